/* DXF as a file of points and parcels. In these drawings, | ends a line. */
#include "support/books.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are joined as strings */
#define SECTION(name, text) "0|SECTION|2|" name "|" text "0|ENDSEC|"
#define BODY(text) SECTION("ENTITIES", text) "0|EOF|"
#define UNITS(code) SECTION("HEADER", "9|$INSUNITS|70|" code "|")
#define CODE_PAGE(name) SECTION("HEADER", "9|$DWGCODEPAGE|3|" name "|")
#define AT(x, y) "10|" #x "|20|" #y "|"
#define POINT(x, y) "0|POINT|8|0|" AT(x, y)
#define TEXT_ON(layer, x, y, words) "0|TEXT|8|" layer "|" AT(x, y) "40|0.5|1|" words "|"
#define TEXT(x, y, words) TEXT_ON("0", x, y, words)
#define ATTRIB(tag, words) "0|ATTRIB|" AT(0, 0) "1|" words "|2|" tag "|"
#define INSERT(x, y, rest) "0|INSERT|8|MARKS|66|1|2|B|" AT(x, y) rest "0|SEQEND|"
#define RING_ON(layer, text) "0|LWPOLYLINE|8|" layer "|70|1|" text
#define RING(text) RING_ON("0", text)
#define VERTEX(x, y) "0|VERTEX|" AT(x, y)
#define SQUARE AT(0, 0) AT(20, 0) AT(20, 20) AT(0, 20)
#define SHED AT(5, 5) AT(15, 5) AT(15, 15) AT(5, 15)
#define PATH(text) "92|2|72|0|73|1|93|4|" text "97|0|"
#define HATCH(text) "0|HATCH|" AT(0, 0) "2|SOLID|70|1|" text "75|0|98|1|" AT(99, 99)
#define MIRRORED "210|0|220|0|230|-1|"
/* NOLINTEND(bugprone-macro-parentheses) */

static void draw(const char *drawing, const char *line_end)
{
    g_auto(GStrv) lines = g_strsplit(drawing, "|", -1);
    g_autofree char *text = g_strjoinv(line_end, lines);
    put_file("d", text, -1);
}

/* A drawing, the options, and a part of its statements. */
static const char *const understood[][3] = {
    {BODY("0|POINT|8|FENCE|" AT(-741200.15, -1043500.42) "30|251.3|"), "system=s-jtsk",
     "point 1.6 741200.15 1043500.42 251.3 code=FENCE"},
    {"999|a comment|" BODY(POINT(1.100000000000001, 2E1) "30|0.0|"), "", "point 1.8 1.1 20 #"},
    {BODY(POINT(1, 2)), "columns=x,y", "point 1.6 2 1 #"},
    {SECTION("BLOCKS", POINT(7, 7)) BODY(POINT(1, 2) POINT(3, 4) "67|1|0|LINE|0|LINE|"), "",
     "points named by their line in the file: 1."},
    {BODY(POINT(1, 2) "0|LINE|0|ARC|0|LINE|"), "", "not read: 1 ARC, 2 LINE."},
    /* Units. */
    {UNITS("2") BODY(POINT(100, 200)), "", " 30.48 60.96 #"},
    {UNITS("4") BODY(POINT(1500, 2000)), "units=mm", " 1.5 2 #"},
    {UNITS("1") BODY(POINT(1500, 2000)), "units=m", " 1500 2000 #"},
    {UNITS("1") BODY(POINT(-741200, -1043500)), "", " -741200 -1043500 #"},
    {UNITS("4") BODY(POINT(-741200, -1043500)), "system=s-jtsk", " 741200 1043500 #"},
    {UNITS("4") BODY(POINT(-741200150, -1043500420)), "system=s-jtsk", " 741200.15 1043500.42 #"},
    /* Blocks. */
    {BODY(INSERT(1, 2, ATTRIB("VYSKA", "9,5") ATTRIB("CISLO", "7") ATTRIB("DESC", "nail"))), "",
     "point 7 1 2 9.5 code=MARKS description=nail"},
    {BODY(INSERT(1, 2, "30|-5|" MIRRORED ATTRIB("PT#", "A"))), "", "point A -1 2 5 "},
    {BODY(POINT(1, 2) MIRRORED), "", " 1 2 #"},
    {BODY(POINT(1, 2) "30|3|" INSERT(1, 2, ATTRIB("NAME", "A"))), "", "point A 1 2 3 "},
    {BODY(POINT(1, 2) INSERT(1, 2, "") TEXT(1.3, 2, "8")), "", "point 8 1 2 #"},
    {BODY(INSERT(1, 2, ATTRIB("A1", "17"))), "", "point 17 1 2 "},
    /* Names from texts. */
    {BODY(POINT(1, 2) TEXT(1.3, 2.3, "12") TEXT(1.3, 1.5, "251.30") TEXT(1, 3, "a wall")), "",
     "point 12 1 2 #"},
    {BODY(POINT(1, 2) TEXT_ON("KODY", 1, 2, "5") TEXT_ON("CISLA", 1.5, 2, "12")), "",
     "point 12 1 2 #"},
    {BODY(POINT(1, 2) TEXT(9, 9, "12") "72|2|11|1|21|2|"), "", "point 12 1 2 #"},
    {BODY(POINT(1, 2) TEXT(-1, 2, "12") MIRRORED), "", "point 12 1 2 #"},
    {BODY(POINT(1, 2) "0|MTEXT|" AT(1, 2) "40|1|1|\\A1;{\\fArial;\\L12}\\P251.3|"), "",
     "point 12 1 2 #"},
    {BODY(POINT(1, 2) TEXT(1, 2, "%%u\\U+010D1")), "", "point č1 1 2 #"},
    {CODE_PAGE("ANSI_1250") BODY(POINT(1, 2) TEXT(1, 2, "\xE8")), "", "point č 1 2 #"},
    {CODE_PAGE("ansi_1252") BODY(POINT(1, 2) TEXT(1, 2, "\xE8")), "", "point è 1 2 #"},
    {CODE_PAGE("dos852") BODY(POINT(1, 2) TEXT(1, 2, "\x9F")), "", "point č 1 2 #"},
    /* None where it is in doubt. */
    {BODY(POINT(1, 2) TEXT(3, 2, "12")), "", "point 1.6 1 2 #"},
    {BODY(POINT(1, 2) TEXT(1.3, 2, "12") TEXT(1, 2.4, "13")), "", "point 1.6 1 2 #"},
    {BODY(POINT(1, 2) POINT(2, 2) TEXT(1.4, 2, "12")), "", "by their line in the file: 2."},
    {BODY(POINT(1, 2) POINT(2, 2) TEXT(1.9, 2, "12") TEXT(2.9, 2, "13") POINT(3, 2)), "",
     "point 1.14 2 2 #"},
    {BODY(POINT(1, 2) POINT(9, 2) TEXT(1, 2, "OAK") TEXT(9, 2, "OAK")), "",
     "by their line in the file: 2."},
    {BODY(RING(SQUARE) TEXT(3, 3, "1/2") TEXT(9, 9, "1/3")), "", "parcel 1.6 "},
    {BODY(RING(AT(0, 0) "42|-0.5|" AT(20, 0) AT(20, 20) AT(0, 20)) TEXT(10, 2, "1/2")), "",
     "parcel 1.6 "},
    {BODY(RING(SQUARE) POINT(0, 0) POINT(20, 0.00001) TEXT(0.3, 0.3, "1") TEXT(20, 0, "2")
              TEXT(9, 9, "77/1") TEXT(9, 7, "meadow")),
     "", "parcel 77/1 1 2 1.c1 1.c2 #"},
};

START_TEST(a_drawing_is_understood)
{
    draw(understood[_i][0], _i % 2 ? "\r\n" : "\n");
    const outcome o = shell(FORMAT("$VIZURA read d %s", understood[_i][1]));
    ck_assert_str_eq(o.err, "");
    ASSERT_HAS(without_zeros(o.out), understood[_i][2]);
}

#define NAME TEXT(2, 2, "P")
#define HALF_DISC (50 * G_PI)

static const struct {
    const char *entities;
    double area;
} parcels[] = {
    {RING("90|4|" SQUARE) NAME, 400},
    {"0|LWPOLYLINE|70|0|" SQUARE AT(0, 0) NAME, 400},
    {RING(AT(0, 0) "42|1|" AT(20, 0) AT(20, 20) AT(0, 20)) TEXT(10, -5, "P"), 400 + HALF_DISC},
    {RING(SQUARE "42|-1|") TEXT(15, 10, "P"), 400 - HALF_DISC},
    {RING(SQUARE "42|1|" MIRRORED) TEXT(5, 10, "P"), 400 + HALF_DISC},
    {RING(AT(0, 0) "42|1|" AT(20, 0) "42|1|") TEXT(10, 0, "P"), 2 * HALF_DISC},
    {"0|POLYLINE|66|1|" AT(0, 0) "70|1|" VERTEX(0, 0) "42|1|" VERTEX(20, 0) VERTEX(20, 0)
         VERTEX(0, 20) "0|SEQEND|" NAME,
     200 + HALF_DISC},
    {HATCH(PATH(SHED) PATH(SQUARE)) NAME, 300},
    {HATCH(PATH(SQUARE)) RING(SQUARE) NAME, 400},
    {RING(SQUARE) RING(SHED) TEXT(9, 9, "P"), 100},
    {RING_ON("PARCELS", SQUARE) RING_ON("PARCELS", SHED) TEXT_ON("PARCEL_LABELS", 2, 2, "P"), 400},
    {RING_ON("PARCELY", SQUARE) RING(SHED) TEXT(9, 9, "P"), 400},
};

static double area_of(const char *job)
{
    return value_at(command_record(job), "computations/0/results/area");
}

START_TEST(a_closed_line_is_a_parcel)
{
    draw(FORMAT(BODY("%s"), parcels[_i].entities), _i % 2 ? "\n\n" : "\n");
    assert_near(area_of("points d\narea P\n"), parcels[_i].area, 1e-4, "area");
}

static const char *const refused[][3] = {
    {"0|SECTION|2|ENTITIES|" POINT(1, 2), "", "ends inside a section"},
    {BODY("0|POINT|8|10|1|20|2|"), "", "a DXF group code should stand here"},
    {BODY("0|POINT|10|1|"), "", "d:6:1: error: a coordinate is missing here (group 20)"},
    {BODY(POINT(1, 2x)), "", "d:12:1: error: the coordinate '2x' is not a number"},
    {BODY(RING("90|5|" SQUARE)), "", "5 vertices are announced, but 4"},
    {BODY(RING(SQUARE "42|round|")), "", "the bulge 'round'"},
    {BODY("0|LINE|0|LWPOLYLINE|" SQUARE INSERT(0, 0, "")), "", "only 1 INSERT, 1 LINE, 1 LWPOLY"},
    {BODY(RING(SQUARE "210|0.6|220|0|230|0.8|")), "", "no closed polyline"},
    {BODY(POINT(1, 2)) BODY(POINT(3, 4)), "", "a second drawing follows"},
    {UNITS("4") BODY(POINT(1500, 2000)), "", "units=m or units=mm"},
    {UNITS("19") BODY(POINT(1, 2)), "", "unusual ($INSUNITS 19)"},
    {BODY(POINT(-1043500, -741200)), "system=s-jtsk", "fits with its coordinates swapped"},
    {"AutoCAD Binary DXF\r\n\x1A", "", "is a binary DXF drawing"},
    {"A 1 2|", "units=mm", "only DXF takes units="},
};

START_TEST(a_faulty_drawing_is_refused)
{
    draw(refused[_i][0], "\n");
    const outcome o = shell(FORMAT("$VIZURA read d %s", refused[_i][1]));
    ck_assert_int_ne(o.code, 0);
    ASSERT_HAS(o.err, refused[_i][2]);
}

START_TEST(its_own_drawing_reads_back)
{
    put_file("j",
             "system s-jtsk\npoint Á^1 741000 1043000 250.5\npoint 2.51 741040 1043000\n"
             "point 3 741047 1043011\npoint 4 741040 1043030\npoint 猫 741000 1043030\n"
             "point twin 741000 1043030\n"
             "point a 741010 1043010\npoint b 741030 1043010\npoint c 741020 1043025\n"
             "parcel 7/1 Á^1 2.51 3 4 猫 arcs=3\nhole 7/1 a b c\narea 7/1\n",
             -1);
    const double area =
        value_at(parsed(shell("$VIZURA run j -o d.dxf -o r.json >&2; cat r.json").out),
                 "computations/0/results/area");
    const char *statements = without_zeros(shell("$VIZURA read d.dxf system=s-jtsk").out);
    ASSERT_HAS(statements, "point Á^1 741000 1043000 250.5 #");
    ASSERT_HAS(statements, "point twin 741000 1043030 #");
    ASSERT_HAS(statements, "point 2.51 741040 1043000 #");
    ASSERT_HAS(statements, " arcs=3 #");
    assert_near(area_of("system s-jtsk\npoints d.dxf\narea 7/1\n"), area, 1e-9, "area");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_drawing_is_understood, understood);
    ADD_LOOP(tests, a_closed_line_is_a_parcel, parcels);
    ADD_LOOP(tests, a_faulty_drawing_is_refused, refused);
    tcase_add_test(tests, its_own_drawing_reads_back);
}
