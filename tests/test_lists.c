/* Coordinate lists: headings, the range of a system, RTK protocols, and formats that are not read. */
#include "job/release.h"
#include "protocol/lines.h"
#include "support/support.h"

static outcome command(const char *list, const char *job)
{
    put_file("list", list, -1);
    put_file("job.vz", job, -1);
    return shell("$VIZURA run job.vz");
}

static outcome listing(const char *list, const char *options)
{
    put_file("list", list, -1);
    return shell(FORMAT("$VIZURA read list %s", options));
}

#define CZ_A "741200.15 1043500.42"
#define CZ_B "741230.15 1043540.42"
#define CZ "point A " CZ_A
#define PL "point A 5788400.25 7500120.75"
#define HR "point A 459300.25 5074400.75"
#define SI "point A 462300.25 101200.75"

/* The system, the list, a statement that it must give, and its warning if it has one. */
static const char *const understood[][4] = {
    {"d96", "Točka;N_TM;E_TM;H\nA;101200,75;462300,25;298,4\n", SI " 298.4"},
    {"d96", "Št. točke;n (D96/TM);e (D96/TM);Koda\nA;101200.75;462300.25;MZ\n", SI " code=MZ"},
    {"htrs96", "Broj točke;N HTRS96;E HTRS96;h;H\nA;5074400.75;459300.25;166.7;121.3\n",
     HR " 121.3", "from 'H', not from 'h'"},
    {"htrs96", "Naziv\tSjever\tIstok\tOpis\nA\t5074400.75\t459300.25\tmeđa\n",
     HR " description=međa"},
    {"pl-2000", "Lp Nr Y X Rzędna Kod\n1 A 7500120.75 5788400.25 99.5 GRP\n", PL " 99.5 code=GRP"},
    {"pl-2000", "Nazwa;Wsp. Y;Wsp. X\nA;7500120.75;5788400.25\n", PL},
    {"s-jtsk", "Označenie;Súradnica X;Súradnica Y;Kód kvality\nA;1043500.42;741200.15;3.0\n",
     CZ " quality=3"},
    {"s-jtsk", "Č. bodu  X JTSK  Y JTSK  Kód kvality  Popis\nA 1043500.42 741200.15 3 roh domu\n",
     CZ " quality=3 description=\"roh domu\""},
    {"local", "Punktnummer;Hochwert;Rechtswert;Höhe\nA;2.5;1.5;3.5\n", "point A 1.5 2.5 3.5"},
    {"local", "# Rechts Hoch\nA 1.5 2.5 3.5\n", "point A 1.5 2.5 3.5"},
    {"local", "Liste Hoch Rechts\nA 2.5 1.5 3.5\n", "point A 1.5 2.5 3.5"},
    {"local", "A 1.5 2.5 3.5\n# Rechts Hoch\nB 7.5 8.5 9.5\n", "point A 1.5 2.5 3.5"},
    {"local", "Point X Y\nA 2.5 1.5\n", "point A 1.5 2.5"},
    {"local", "P N E Z\nA 2.5 1.5 3.5\n", "point A 1.5 2.5 3.5"},
    {"local", "Code Name Y X\n7 A 1.5 2.5\n", "point A 1.5 2.5 code=7"},
    {"local", "Pt ID,Local N,Local E,Height,Elevation\nA,2.5,1.5,48.5,3.5\n", "point A 1.5 2.5 3.5",
     "from 'Elevation', not from 'Height'"},
    {"local", "Name,X,Y,Z,Northing,Easting,Elevation\nA,4e6,1e6,5e6,2.5,1.5,3.5\n",
     "point A 1.5 2.5 3.5", "from 'Elevation', not from 'Z'"},
    {"local", "name,y,x,h,code\nA,1.5,2.5,-9999.000,P\n", "point A 1.5 2.5 code=P"},
    /* GIS. */
    {"s-jtsk", "X,Y,name\n-741200.15,-1043500.42,A\n", CZ},
    {"s-jtsk", "X,Y,name\n-1043500.42,-741200.15,A\n", CZ},
    {"pl-2000", "fid,X,Y,nazwa\n1,7500120.75,5788400.25,A\n", PL},
    {"htrs96", "X,Y,Z,name\n459300.25,5074400.75,5.5,A\n", HR " 5.5"},
    {"local", "OBJECTID,name,POINT_X,POINT_Y\n1,A,1.5,2.5\n", "point A 1.5 2.5"},
    {"s-jtsk", "WKT,name\n\"POINT Z (-741200.15 -1043500.42 5.5)\",A\n", CZ " 5.5"},
    {"htrs96",
     "Name,Easting,Northing,Elevation,Longitude,Latitude,Ellipsoidal height,Easting RMS,Base "
     "easting\nA,459300.25,5074400.75,121.3,15.9,45.8,166.7,0.01,459000\n",
     HR " 121.3"},
    /* No header. */
    {"s-jtsk", CZ_A " 251.3 A\n" CZ_B " 252.1 B\n", CZ " 251.3"},
    {"s-jtsk", CZ_A " 101\n" CZ_B " 102\n", "point 101 " CZ_A},
    {"local", CZ_A " 251.3 101 plot\n" CZ_B " 252.1 102\n", "point 101 " CZ_A " 251.3 code=plot"},
    {"s-jtsk", CZ_A " 251.3\n" CZ_B " 252.1\n", "point 1.2 " CZ_B " 252.1"},
    {"s-jtsk", CZ_A " 251.3 plot\n" CZ_B " 252.1 plot\n", "point 1.2 " CZ_B " 252.1 code=plot"},
    {"s-jtsk", "A " CZ_A " 251.3 3 *PL new fence\r\n-1\r\n\x1A\r\n",
     CZ " 251.3 quality=3 code=PL description=\"new fence\""},
    {"local", "A,1.5,2.5,,12,old stone\n", "point A 1.5 2.5 code=12 description=\"old stone\""},
    {"local", "A 1.5 2.5\n\nPoints in all: one\n", "point A 1.5 2.5"},
    /* Quotes. */
    {"local", "name,y,x,note\nA,1.5,2.5,\"a \"\"b\"\",\r\n\r\nc\"\nB,3.5,4.5\n",
     "point B 3.5 4.5 # line 5"},
    {"local", "name,y,x,note\nA,1.5,2.5,\"open\nB,3.5,4.5,\"open\n", "point B 3.5 4.5"}};

/* Without the zeros that end a figure. */
static const char *plainly(const char *text)
{
    g_autoptr(GRegex) zeros = g_regex_new("(\\.\\d*[1-9])0+\\b", 0, 0, NULL);
    return vz_own(arena, g_regex_replace(zeros, text, -1, 0, "\\1", 0, NULL), g_free);
}

START_TEST(a_list_is_understood)
{
    const outcome o = listing(understood[_i][1], FORMAT("system=%s", understood[_i][0]));
    if (understood[_i][3])
        ASSERT_HAS(o.err, understood[_i][3]);
    else
        ck_assert_str_eq(o.err, "");
    ASSERT_HAS(plainly(o.out), understood[_i][2]);
}

static const struct {
    const char *system, *list;
    int code;
    const char *says;
} doubted[] = {
    {"pl-2000", "A 7500120.0 5788400.0\n", 2, "swapped; name the columns, as in columns=name,y,x"},
    {"s-jtsk", "A -1043500.4 -741200.1\n", 2, "swapped; name the columns, as in columns=name,x,y"},
    {"d96", "name;E;N\nA;101200.0;462300.0\n", 2, "fits with its coordinates swapped"},
    {"s-jtsk", "A " CZ_A "\nB 1043540.4 741230.1\n", 0,
     "list:2:1: warning: B (Y 1043540, X 741230)"},
    {"htrs96", "A -459300.0 -5074400.0\n", 0, "fits when negated"},
    {"d96", "A 459300.0 5074400.0\n", 0, "write 'system htrs96'"},
    {"s-jtsk", "A 1000.0 2000.0\nB 1.0 2.0\n", 0, "like 1 more of this file, lies outside"},
    {"local", "X,Y,name\n-741200.1,-1043500.4,A\n", 0, "look like a GIS export"},
    {"local", "Name,X,Y,Z\nA,3970000.1,1020000.2,4870000.3\n", 2, "geocentric"},
    {"local", "1000.15 2000.42 25.30 101\n", 2, "columns=y,x,h,name"},
    {"local", "10.01 1000.00 2000.00 25.30\n", 0, "may be a name or a coordinate"},
    {"s-jtsk", "1 101 " CZ_A "\n", 2, "columns=name,-,y,x,h or columns=-,name,y,x,h"},
    {"local", "Pont;Észak;Kelet\nA;1.5;2.5\n", 0, "list:1:1: warning: if this line is a header"},
    {"local", "id,name,y,x\n1,A,1.5,2.5\n", 0, "named by 'id', not by 'name'"},
    {"local", "name,E [ft],N [ft]\nA,1.5,2.5\n", 0, "are read as metres"},
    {"local", "name E N ell h H\nA 1.5 2.5 48.5 3.5\n", 2, "'h' may be a column"},
    {"local", "name,E,N,Solution status\nA,1.5,2.5,FIX\nB,2.5,3.5,FLOAT\n", 0,
     "tolerance: B (1:3);"},
    {"local", "name,y,x\nA,(100.50),(200.50)\nB,1.5,2.5\n", 2, "list:2:1: error: the coordinate"},
    {"local", "A 1.5 2.5\n-1\nB 2.5 3.5\n", 2, "list:2:1: error: the row has no coordinate"},
    {"s-jtsk", "A " CZ_A "\n---\nText\nB 741230.15\n", 2, "list:4:1: error"},
    {"s-jtsk", "A " CZ_A "\n\nB old fence " CZ_B "\n", 2, "list:3:1: error"},
    {"local", "A 1.5 2.5\n\x1A\nB 2.5 3.5\n", 2, "control character U+001A"}};

START_TEST(a_doubt_is_voiced)
{
    const outcome o = listing(doubted[_i].list, FORMAT("system=%s", doubted[_i].system));
    ASSERT_HAS(o.err, doubted[_i].says);
    ck_assert_int_eq(o.code, doubted[_i].code);
}

START_TEST(typed_points_are_held_against_the_range)
{
    const outcome o = command("", "system s-jtsk\npoint A 0 0\npoint B 30 40\ninverse A B");
    ck_assert_int_eq(o.code, 0);
    ASSERT_HAS(o.err, "job.vz:2:7: warning: A (Y 0, X 0)");
    ASSERT_HAS(o.out, "outside the range of the coordinate system: A, B.");
    ASSERT_HAS(errors_of("system pl-2000\npoint A 7500120 5788400\npoint B 7500150 5788440\n"
                         "inverse A B"),
               "swapped; type X first");
}

START_TEST(each_file_has_its_own_signs)
{
    const outcome o = command("B -741230.15 -1043540.42\n",
                              "system s-jtsk\n" CZ "\npoints list\npoint C " CZ_B "\ninverse A B");
    ck_assert_str_eq(o.err, "");
    ASSERT_HAS(o.out, "40.9666");
    ASSERT_HAS(o.out, "1-list: its coordinates are negative");
}

static const char protocol[] =
    "PROTOKOL GNSS\nVerze: 1.51\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\nMaska 10 stupnu, anteny 1.80 "
    "2.00 "
    "m\n"
    "Cislo bodu  Y          X           Z       Presnost     PDOP  Kod bodu\n"
    "                                           XY    Z\n"
    "-------------\n"
    "         A  741200.12  1043500.42  251.30  0.008 0.012  1.40  roh domu\n"
    "         B  741230.15  1043540.42  252.10  0.008 0.012  1.40\n"
    "         A# 741200.18  1043500.42  251.31  0.008 0.012  1.40\n"
    "! NoFix ! C 741260.00  1043500.00  250.00  0.500 0.900  6.40\n"
    "         C  741260.50  1043500.00  250.00  0.008 0.012  1.40\n"
    "-------------\n"
    " 3 RTK = sit; 2 5\nHodnoty oznacene # jsou mimo toleranci: 40.00\n\n"
    "ROZDILY\nBod dY dX\nA 0.06 0.00\n\n"
    "VSECHNY BODY\nCislo bodu X Y Z\n"
    "A 1043500.42 741200.12 251.30\nD 1043501.00 741201.00 250.00\n";

START_TEST(an_rtk_protocol_gives_means_and_says_so)
{
    const outcome o = command(protocol, "system s-jtsk\npoints list\ninverse A B");
    ck_assert_int_eq(o.code, 0);
    ASSERT_HAS(o.out, "40.9666");
    ASSERT_HAS(o.out, "points: 5.");
    ASSERT_HAS(o.out, "used for A (1:25, 1:27): ΔY 60 mm, ΔX 0 mm, ΔH 10 mm.");
    ASSERT_HAS(o.out, "out of tolerance: A (1:27), C (1:28).");
    ASSERT_HAS(o.err, "the measurements of A differ most, by 60 mm");
    const char *read = plainly(listing(protocol, "system=s-jtsk").out);
    ASSERT_HAS(read, CZ " 251.305 code=\"roh domu\"");
    ASSERT_HAS(read, "point D 741201.0");
    ASSERT_HAS(shell("$VIZURA run job.vz -o p.json && $VIZURA verify p.json").out, "VERIFIED");
}

START_TEST(a_measurement_is_never_picked_in_silence)
{
    const char *far = command(protocol, "system s-jtsk\npoints list\ninverse C B").err;
    ASSERT_HAS(far, "error: C has two positions, at list:28 and at list:29");
    const char *kept =
        command(protocol, "system s-jtsk\npoints list repeated=keep\ninverse A B").err;
    ASSERT_HAS(kept, "error: A has two positions");
    const outcome o =
        command(protocol, "system s-jtsk\npoints list\nexclude lines=25,28\ninverse A C");
    ck_assert_int_eq(o.code, 0);
    ASSERT_HAS(o.out, "60.321");
    static const char plain[] = "A -1.00 2.00\nA -1.01 2.00\nA -1.01 2.00\nB 0.0 0.0\n";
    ASSERT_HAS(command(plain, "points list\ninverse A B").err, "error: A has two positions");
    ASSERT_HAS(listing(plain, "repeated=mean").out, "point A -1.0067 2");
}

START_TEST(claimed_given_points_are_compared_with_what_is_given)
{
    static const char job[] = "point S 1000 2000\nstation S orientation=0\n"
                              "sight 1 dir=100 dist=50\npolar S\nclaims list";
    const outcome o = command("S 1000.000 2000.000\n1 1050.000 2000.000\n", job);
    ck_assert_int_eq(o.code, 0);
    ASSERT_HAS(o.out, "compared with the given coordinates: S.");
    const outcome wrong = command("S 1000.000 2000.500\n1 1050.000 2000.000\n", job);
    ck_assert_int_eq(wrong.code, 1);
    ASSERT_HAS(wrong.out, "REFUTED");
}

#define BYTES(text) text, sizeof(text) - 1
static const struct {
    const char *name, *bytes;
    size_t size;
    const char *says;
} foreign[] = {
    {"f", BYTES("50=DEMO\r\n2=4001\r\n3=1.500\r\n"), "a Geodimeter job"},
    {"f", BYTES("00NMSC V10-70       000001\n"), "a Trimble DC file; export the job as JobXML"},
    {"f", BYTES("HEADER\n VERSION 1.31\n"), "Leica IDEX"},
    {"f", BYTES("_'S_(_)1.500_+1_ ?+00010000m0900000+0000000d\n"), "GTS-6"},
    {"f", BYTES("     3.04  OBSERVATION DATA    RINEX VERSION / TYPE\n"), "is RINEX"},
    {"f", BYTES("SWDE.w.2.00.(C) GUGiK 2000;\n"), "is SWDE"},
    {"f", BYTES("<?xml version=\"1.0\"?>\n<kml xmlns=\"k\"></kml>"), "is KML"},
    {"f", BYTES("<gpx version=\"1.1\"></gpx>"), "is GPX"},
    {"f", BYTES("<other/>"), "XML of an unknown kind"},
    {"f", BYTES("AC1027\0\0\0"), "DWG drawing; save it as ASCII DXF"},
    {"f", BYTES("\x08\x09\xFE\x02\0"), "DGN"},
    {"f", BYTES("\0\0\x27\x0A\0\0\0\0"), "shapefile"},
    {"f", BYTES("SQLite format 3\0\x10"), "SQLite"},
    {"f", BYTES("PK\3\4\0\0xl/workbook.xml"), "XLSX"},
    {"f", BYTES("PK\3\4\0\0list.txt"), "ZIP"},
    {"f", BYTES("GRM2\1"), "Groma"},
    {"a.JOB", BYTES("Some maker's own header\0\1\2\3"), "Trimble"},
    {"a.x01", BYTES("Some maker's own header\0\1\2\3"), "Leica DBX"}};

START_TEST(a_known_format_is_named_with_those_that_are_read)
{
    put_file(foreign[_i].name, foreign[_i].bytes, (gssize)foreign[_i].size);
    const outcome o = command("", FORMAT("book %s", foreign[_i].name));
    ck_assert_int_eq(o.code, 2);
    ASSERT_HAS(o.err, foreign[_i].says);
    ASSERT_HAS(o.err, "MAPA2");
}

/* The y of point A, as a release reads the list. */
static double y_as_of(const char *version, const char *list)
{
    static const char text[] = "system d96\npoints list";
    vz_messages *messages = vz_messages_new(arena);
    vz_job *job = vz_job_open(messages, vz_source_of(messages, "job", text, strlen(text)));
    const vz_file file = {"list", list, strlen(list)};
    job->supply = (vz_supply){VZ_BY_NAME, &file, 1};
    vz_job_as_of(job, version);
    vz_run_lines(job, NULL);
    return mpq_get_d(vz_job_find(job, "A")->y);
}

START_TEST(a_stored_protocol_keeps_its_own_reading)
{
    static const char *const lists[] = {"Name;N_TM;E_TM\nA;101200.0;462300.0\n",
                                        "X,Y,name\n462300.0,101200.0,A\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++) {
        assert_near(y_as_of("0.2.0", lists[i]), 101200, 0, "then");
        assert_near(y_as_of(VZ_VERSION, lists[i]), 462300, 0, "today");
    }
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_list_is_understood, understood);
    ADD_LOOP(tests, a_doubt_is_voiced, doubted);
    tcase_add_test(tests, typed_points_are_held_against_the_range);
    tcase_add_test(tests, each_file_has_its_own_signs);
    tcase_add_test(tests, an_rtk_protocol_gives_means_and_says_so);
    tcase_add_test(tests, a_measurement_is_never_picked_in_silence);
    tcase_add_test(tests, claimed_given_points_are_compared_with_what_is_given);
    ADD_LOOP(tests, a_known_format_is_named_with_those_that_are_read, foreign);
    tcase_add_test(tests, a_stored_protocol_keeps_its_own_reading);
}
