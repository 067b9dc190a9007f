/* The Czech VFK: names, boundaries, states, and what a protocol withholds. */
#include "support/verifying.h"

#define HEAD "&HVERZE;\"5.0\"\n&HCODEPAGE;\"WE8ISO8859P2\"\n&HJMENO;\"SECRET\"\n"
#define PAR                                                                                       \
    "&BPAR;ID N30;STAV_DAT N2;DATUM_ZANIKU D;PRIZNAK_KONTEXTU N1;PAR_TYPE T10;KATUZE_KOD N6;"     \
    "DRUH_CISLOVANI_PAR N1;KMENOVE_CISLO_PAR N5;PODDELENI_CISLA_PAR N3;VYMERA_PARCELY N9;TEL_ID " \
    "N30;POPIS T100\n"
#define POINTS(block)                                                                    \
    "&B" block                                                                           \
    ";ID N30;STAV_DAT N2;KATUZE_KOD N6;CISLO_ZPMZ N5;CISLO_BODU N12;SOURADNICE_Y N10.2;" \
    "SOURADNICE_X N10.2;KODCHB_KOD N2\n"
#define HP "&BHP;ID N30;STAV_DAT N2;PRIZNAK_KONTEXTU N1;PAR_ID_1 N30;PAR_ID_2 N30\n"
#define SBP "&BSBP;STAV_DAT N2;BP_ID N30;PORADOVE_CISLO_BODU N38;HP_ID N30;PARAMETRY_SPOJENI T100\n"
#define OWNERS                                      \
    "&BOPSUB;ID N30;JMENO T100;POZNAMKA T100\n"     \
    "&DOPSUB;1;\"SECRET \xA9\x81\";\"a;\"\"b\xA4\n" \
    "&DSOBR;99;0;600016;7;99;700099;1000099;3\"\n"

/* A point of sketch 7, so many metres into a square of 100 m. */
#define POINT(id, y, x) "&DSOBR;" #id ";0;600016;7;" #id ";700" y ";1000" x ";3\n"
#define PARCEL(id, state, series, number, area)                                    \
    "&DPAR;" #id ";" #state ";\"\";3;\"PKN\";600016;" #series ";" number ";" #area \
    ";424242;\"SECRET\"\n"
#define JOINT(state, line, order, point, join) \
    "&DSBP;" #state ";" #point ";" #order ";" #line ";\"" join "\"\n"
#define LINE(state, context, id, parcel) "&DHP;" #id ";" #state ";" #context ";9;" #parcel "\n"
#define SIDE(id, a, b) LINE(0, 3, id, 1) JOINT(0, id, 1, a, "4") JOINT(0, id, 2, b, "4")
#define THREE(state, id, a, b, c, join) \
    LINE(state, 3, id, 1)               \
    JOINT(state, id, 3, c, "") JOINT(state, id, 1, a, join) JOINT(state, id, 2, b, join)

/* Lines 13 to 23 are the points, and line 24 is the parcel 12/3. */
#define START                                                                         \
    HEAD OWNERS PAR POINTS("SPOL") HP SBP "\n" POINTS("SOBR") POINT(1, "000", "000")  \
        POINT(2, "100", "000") POINT(3, "100", "100") POINT(4, "000", "100")          \
            POINT(5, "150", "050") POINT(6, "010", "010") POINT(7, "030", "010")      \
                POINT(8, "010", "030") POINT(9, "050", "050") POINT(10, "140", "040") \
                    POINT(11, "130", "050") PARCEL(1, 0, 2, "12;3", 10000)
#define OPEN_SQUARE SIDE(1, 1, 2) SIDE(3, 4, 3) SIDE(4, 4, 1)
#define SQUARE OPEN_SQUARE SIDE(2, 3, 2)
#define TRIANGLE(a, b, c) THREE(0, 5, a, b, c, "4") SIDE(6, a, c)

static outcome compute(const char *rows, const char *job, const char *options)
{
    put_file("map.vfk", FORMAT("%s%s&K\n", START, rows), -1);
    put_file("job.vz", FORMAT("points map.vfk%s%s\n", *job == ' ' ? "" : "\n", job), -1);
    return shell(FORMAT("$VIZURA run job.vz %s", options));
}

static json_t *record_for(const char *rows, const char *job)
{
    const outcome o = compute(rows, job, "-o p.json");
    ck_assert_msg(o.code <= 1, "%s", o.err);
    return parsed(get_file("p.json", NULL));
}

#define CANCEL_SIDE_2 OPEN_SQUARE LINE(0, 1, 2, 1) JOINT(0, 2, 1, 2, "3") JOINT(0, 2, 2, 3, "3")
#define PLAN CANCEL_SIDE_2 PARCEL(1, 1, 2, "12;3", 12500) THREE(1, 7, 2, 5, 3, "4")

static const struct {
    const char *rows, *name;
    double area;
} areas[] = {
    {SQUARE, "12/3", 10000},
    {SQUARE, "600016:12/3", 10000},
    {SQUARE SQUARE PARCEL(1, 0, 2, "12;3", 10000), "12/3", 10000},
    {SQUARE "&DPAR;2;0;\"\";3;\"PZE\";600016;2;12;3;5;;\"\"\n", "12/3", 10000},
    {SQUARE "&DPAR;1;0;\"01.01.2000\";3;\"PKN\";600016;2;12;3;5;;\"\"\n", "12/3", 10000},
    {SQUARE THREE(-1, 7, 2, 5, 3, "4") "&DHP;8;0;3;1;1\n", "12/3", 10000},
    {TRIANGLE(6, 7, 8) SQUARE, "12/3", 9800},
    {SQUARE TRIANGLE(1, 7, 8), "12/3", 9600},
    {OPEN_SQUARE THREE(0, 2, 3, 5, 2, "16"), "12/3", 10000 + 1250 * G_PI},
    /* The hole lies between the arc and its chords. */
    {OPEN_SQUARE THREE(0, 2, 3, 5, 2, "16") POINT(12, "130", "020") TRIANGLE(12, 10, 11), "12/3",
     9850 + 1250 * G_PI},
    {THREE(0, 1, 1, 2, 3, "15"), "12/3", 5000 * G_PI},
    {SQUARE LINE(0, 3, 5, 1) JOINT(0, 5, 1, 9, "15 10.0"), "12/3", 10000 - 100 * G_PI},
    {TRIANGLE(5, 10, 11) SQUARE, "12/3:1", 10000},
    {TRIANGLE(5, 10, 11) SQUARE, "12/3:2", 100},
    {PLAN, "12/3", 10000},
    {PLAN, "12/3:new", 12500},
    {SQUARE PARCEL(9, 0, 1, "12;3", 1) "&DHP;5;0;3;9;\n&DHP;1;0;3;9;1\n", "12/3", 10000},
    {SQUARE PARCEL(9, 0, 1, "12;3", 1), "st.12/3", 10000},
    {SQUARE PARCEL(9, 0, 1, "12;", 1), "\"st. 12\"", 10000},
    {SQUARE "&DSPOL;2;0;600016;7;2;700101;1000000;3\n", "12/3", 10000},
};

START_TEST(a_parcel_has_its_area)
{
    json_t *record = record_for(areas[_i].rows, FORMAT("area %s", areas[_i].name));
    assert_near(value_at(record, "computations/0/results/area"), areas[_i].area, 1e-6, "area");
}

static const char *const refusals[][3] = {
    {OPEN_SQUARE, "area 12/3",
     "map.vfk:24 gives no single boundary of 12/3: its lines break off at 7-"},
    {SQUARE SIDE(5, 6, 7), "area 12/3", "break off"},
    {"", "area 12/3", "no line of the file bounds it"},
    {SQUARE PARCEL(1, 1, 2, "12;3", 5), "area 12/3:new", "no line of the file bounds it"},
    {OPEN_SQUARE LINE(0, 3, 2, 1), "area 12/3", "its side of line 34 has no points"},
    {OPEN_SQUARE SIDE(2, 2, 77), "area 12/3", "the point of line 36 is not in the file"},
    {OPEN_SQUARE THREE(0, 2, 3, 5, 2, "11"), "area 12/3", "is a curve"},
    {OPEN_SQUARE LINE(0, 3, 2, 1) JOINT(0, 2, 1, 2, "4") JOINT(0, 2, 3, 3, "4"), "area 12/3",
     "a point is missing or repeated before line 36"},
    {THREE(0, 1, 1, 9, 3, "15"), "area 12/3", "no whole line, arc or circle"},
    {SQUARE POINT(2, "101", "000"), "area 12/3", "at two positions"},
    {SQUARE PARCEL(1, 0, 2, "12;3", 9), "area 12/3", "more than once, and differently"},
    {SQUARE PARCEL(2, 0, 2, "12;3", 9), "area 600016:12/3", "more than once, and differently"},
    {SQUARE TRIANGLE(5, 10, 11), "area 12/3",
     "2 separate parts; compute 12/3:1 to 12/3:2, and add them up (registered: 10000 m²)"},
    {SQUARE "&DPAR;2;0;\"\";3;\"PKN\";600024;2;12;3;5;;\"\"\n", "area 12/3",
     "2 parcels have that number; write it in full, as in 600016:12/3"},
    {"&DSOBR;20;0;600024;7;1;700500;1000000;3\n", "inverse 7-1 7-2", "unknown point '7-1'"},
    {"&DSOBR;20;0;600016;7;20;SECRET;1000000;3\n", "",
     "map.vfk:25:1: error: this is no row of SOBR"},
    {"&DSOBR;20;0;600016;7;20;700000;10000\n", "", "'exclude lines=25'"},
    {"&DSOBR;20;0;600016;7;20;700000;;3\n", "", "a coordinate is missing"},
    {"&DSOBR;20;0;600016;7;20;700000;1000000;12\n", "", "not one of 1 to 8"},
    {"&DPAR;2;0;\"\";3;\"PKN\";600016;2;;5;;5;424242;\"SECRET\"\n", "", "no row of PAR"},
    {"&DHP;1,6E+09;0;3;1;2\n", "", "no row of HP"},
    {"SECRET\n", "", "map.vfk:25:1: error"},
    {"&BSOBR;ID N30;SECRET T9\n", "", "the block SOBR has no column KATUZE_KOD"},
    {"&HZMENY;1\n", "", "only the changes"},
};

START_TEST(what_is_unclear_is_refused)
{
    const outcome o = compute(refusals[_i][0], refusals[_i][1], "");
    ck_assert_int_eq(o.code, 2);
    ASSERT_HAS(o.err, refusals[_i][2]);
    ASSERT_LACKS(o.err, "SECRET");
}

START_TEST(points_have_the_numbers_that_are_typed)
{
    compute("&DSOBR;20;0;600024;7;1;700500;1000000;\n&DSOBR;21;0;600016;;501;700501;1000000;\n"
            "&DSPOL;21;0;600016;;501;700501.00;1000000;4\n&DSOBR;22;0;600016;8;1;700502;1000000;\n"
            "&DSPOL;22;0;600016;8;1;700502.3;1000000;3\n&DSOBR;23;0;600016;;;700503;1000000;8\n",
            "", "");
    const char *out = shell("$VIZURA read map.vfk").out;
    ASSERT_HAS(out,
               "system s-jtsk point 600016000070001 700000.000 1000000.000 quality=3 # line 13 "
               "point 7-2 ");
    ASSERT_HAS(out, "point 600024000070001 700500.000");
    ASSERT_HAS(out, "point 501 700501.000 1000000.000 quality=4 # line 26");
    ASSERT_HAS(out, "point 8-1 700502.000 1000000.000 # line 28");
    ASSERT_HAS(out, "point 8-1:measured 700502.300 1000000.000 quality=3 # line 29");
    ASSERT_HAS(out, "point 1.30 700503.000 1000000.000 quality=8");
    ASSERT_LACKS(out, "7-99");
    ASSERT_HAS(shell("$VIZURA read map.vfk names=full").out, "point 600016000070002 ");
}

START_TEST(a_point_answers_to_the_number_in_a_field_book)
{
    json_t *record = record_for(SQUARE, "station 600016000070001\nsight 000070004 dir=0\n"
                                        "sight N dir=100 dist=10\ncompute\ninverse N 7-2");
    ck_assert_str_eq(printed(record, "computations/1/results/distance"), "90.000");
}
END_TEST

START_TEST(the_statements_give_the_same_check)
{
    json_t *record = record_for(TRIANGLE(6, 7, 8) SQUARE, "rules cz\narea 12/3");
    const char *statements = shell("$VIZURA read map.vfk").out;
    ASSERT_HAS(statements, "registered=10000 # line 24");
    ck_assert_str_eq(string_at(record, "verdict"), "failed");
    ck_assert(json_equal(
        find(record, "computations/0/checks"),
        find(record_of(FORMAT("%s\nrules cz\narea 12/3\n", statements)), "computations/0/checks")));
}

static const char *const savings[] = {"cat",
                                      "sed 's/$/\\r/'",
                                      "tr '\\n' '\\r'",
                                      "iconv -f latin2 -t utf-8",
                                      "iconv -f latin2 -t utf-16",
                                      "sed '/^&[BD][PSH]/s/$/;;/'",
                                      "sed '24s/600016/600\\xa4\\n016/; 11d'"};

START_TEST(only_the_geometry_is_attached)
{
    compute(SQUARE, "area 12/3", "");
    ck_assert_int_eq(shell(FORMAT("export LC_ALL=C; <map.vfk %s >m && mv m map.vfk && $VIZURA run "
                                  "job.vz -o p.json -o p.tex -o p.txt",
                                  savings[_i]))
                         .code,
                     0);
    json_t *record = parsed(get_file("p.json", NULL));
    const char *text = string_at(record, "files/0/text");
    gsize size = 0;
    g_autofree char *bytes = (char *)g_base64_decode(string_at(record, "files/0/base64"), &size);
    ck_assert_str_eq(vz_copy(arena, bytes, size), text);
    ASSERT_HAS(text, "&DPAR;1;0;600016;12;3;3;2;10000 ");
    ASSERT_LACKS(text, "SECRET");
    ASSERT_LACKS(text, "424242");
    ASSERT_LACKS(get_file("p.tex", NULL), "534543524554");
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    ASSERT_HAS(lines[35], "&DSBP;2;0;2;2;4");
    const char *whole = FORMAT("%.64s", shell("sha256sum map.vfk").out);
    ck_assert_str_eq(string_at(record, "files/0/whole_sha256"), whole);
    ASSERT_HAS(get_file("p.txt", NULL), FORMAT("the whole file %s", whole));
    ASSERT_HAS(get_file("p.txt", NULL), "only its geometry is attached");
    ASSERT_HAS(shell("$VIZURA read map.vfk").out, FORMAT("%s # SHA-256 of the extract: %s", whole,
                                                         string_at(record, "files/0/sha256")));
    assert_outcome("$VIZURA verify p.json", 0, FORMAT("%s is its own claim", whole));
}

/* Of a corner, of a point that is not used, of the hash, and by adding to it. */
static const char *const edits[][2] = {{"700100;1000100", "700100;1000101"},
                                       {"700150", "700151"},
                                       {"SHA-256 ", "SHA-256 0"},
                                       {"&K", "&K;SECRET"}};

START_TEST(an_edited_extract_does_not_verify)
{
    json_t *record = record_for(SQUARE, "area 12/3");
    const char *whole = FORMAT("%s", string_at(record, "files/0/whole_sha256"));
    g_autoptr(GString) text = g_string_new(string_at(record, "files/0/text"));
    ck_assert_uint_eq(g_string_replace(text, edits[_i][0], edits[_i][1], 1), 1);
    g_autofree char *base64 = g_base64_encode((const guchar *)text->str, text->len);
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, -1);
    json_t *file = find(record, "files/0");
    json_object_set_new(file, "text", json_string(text->str));
    json_object_set_new(file, "base64", json_string(base64));
    json_object_set_new(file, "sha256", json_string(hash));
    ck_assert_int_eq(json_dump_file(record, FORMAT("%s/q.json", folder()), 0), 0);
    assert_outcome("$VIZURA verify q.json", 1, _i ? "whole_sha256" : "results/area");
    put_file("edited", text->str, -1);
    ASSERT_LACKS(shell("$VIZURA read edited").out, whole);
}

START_TEST(a_damaged_row_can_be_excluded)
{
    compute(SQUARE "SECRET\n&DPAR;SECRET\n", "exclude lines=37-38\narea 12/3", "-o p.json");
    ASSERT_LACKS(get_file("p.json", NULL), "SECRET");
    assert_outcome("$VIZURA verify p.json", 0, "VERIFIED");
}

START_TEST(no_other_use_quotes_it)
{
    static const char *const uses[][2] = {
        {"$VIZURA run map.vfk", "not a job"},
        {"$VIZURA read map.vfk as=book", "holds no readings"},
        {"(echo title; tr ';' , <map.vfk) >m; $VIZURA read m", "with semicolons"},
        {"grep -av '^&BPAR' map.vfk >m; $VIZURA read m", "no line &BPAR above"},
        {"head -n 6 map.vfk >m; $VIZURA read m", "holds no point"}};
    compute(SQUARE, "", "");
    for (size_t i = 0; i < G_N_ELEMENTS(uses); i++) {
        const outcome o = shell(uses[i][0]);
        ASSERT_HAS(o.err, uses[i][1]);
        ASSERT_LACKS(o.err, "SECRET");
    }
    ASSERT_HAS(shell("head -n 30 map.vfk >m; $VIZURA read m").err, "does not end with &K");
}

START_TEST(only_used_points_of_a_large_file_are_listed)
{
    g_autoptr(GString) rows = g_string_new(SQUARE);
    g_autoptr(GString) list = g_string_new("");
    for (int i = 100; i < 300; i++) {
        g_string_append_printf(rows, "&DSOBR;%d;0;600016;8;%d;700050;1000050.%d;3\n", i, i, i);
        g_string_append_printf(list, "L%d 700040.00 1000050.%d\n", i, i);
    }
    put_file("list", list->str, -1);
    compute(rows->str, "points list\narea 12/3\nstation 8-100\nsight L101 dist=10",
            "-o p.txt -o p.tex -o p.dxf");
    const char *text = get_file("p.txt", NULL);
    ASSERT_HAS(text, "7-4 700000.000 1000100.000 3 1:16 8-100 700050.000 1000050.100 3 1:37 L101");
    ASSERT_HAS(
        text,
        "1-map.vfk: further points, which the job does not use and which are not listed: 206.");
    ASSERT_HAS(text,
               "2-list: further points, which the job does not use and which are not listed: 199.");
    ASSERT_LACKS(get_file("p.tex", NULL), "8-102");
    ASSERT_LACKS(get_file("p.tex", NULL), "L102");
    ASSERT_LACKS(get_file("p.dxf", NULL), "8-102");
    ASSERT_HAS(get_file("p.dxf", NULL), "L102");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_point_answers_to_the_number_in_a_field_book);
    ADD_LOOP(tests, a_parcel_has_its_area, areas);
    ADD_LOOP(tests, what_is_unclear_is_refused, refusals);
    tcase_add_test(tests, points_have_the_numbers_that_are_typed);
    tcase_add_test(tests, the_statements_give_the_same_check);
    ADD_LOOP(tests, only_the_geometry_is_attached, savings);
    ADD_LOOP(tests, an_edited_extract_does_not_verify, edits);
    tcase_add_test(tests, a_damaged_row_can_be_excluded);
    tcase_add_test(tests, no_other_use_quotes_it);
    tcase_add_test(tests, only_used_points_of_a_large_file_are_listed);
}
