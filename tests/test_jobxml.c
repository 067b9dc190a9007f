/* Trimble's JobXML, as a book and as a list. */
#include "support/books.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are joined as strings */
#define TAG(name, text) "<" name ">" text "</" name ">"
#define RECORD(name, id, text) "<" name " ID='" id "'>" text "</" name ">\n"
#define FILE_OF(book, rest) "<JOBFile>\n" TAG("FieldBook", book) rest "</JOBFile>\n"
#define GRID(name, east, north, height) \
    TAG(name, TAG("North", north) TAG("East", east) TAG("Elevation", height))
#define POINT(id, name, text) RECORD("PointRecord", id, TAG("Name", name) text)
#define CIRCLE(dir, z, distance) \
    TAG("Circle",                \
        TAG("HorizontalCircle", dir) TAG("VerticalCircle", z) TAG("EDMDistance", distance))
#define STATION(id, text) \
    RECORD("StationRecord", id, TAG("StationName", "S") TAG("TheodoliteHeight", "1.5") text)
#define TARGET(id, constant, height) \
    RECORD("TargetRecord", id, TAG("PrismConstant", constant) TAG("TargetHeight", height))
#define BACK(id, circle, correction)                                  \
    RECORD("BackBearingRecord", id,                                   \
           TAG("BackSight", "B") TAG("Face1HorizontalCircle", circle) \
               TAG("OrientationCorrection", correction))
#define BACKSIGHT(name, circle) POINT("7", name, TAG("Classification", "BackSight") circle)
#define SYSTEM(type, text) \
    TAG("Environment", TAG("CoordinateSystem", TAG("Projection", TAG("Type", type) text)))
#define REDUCED(id, name, grid) TAG("Point", TAG("ID", id) TAG("Name", name) grid)
#define AIR(text) RECORD("AtmosphereRecord", "a", TAG("PPM", "400") text)
#define ROUND RECORD("StartRoundRecord", "r", "")

#define S POINT("1", "S", GRID("Grid", "1000", "2000", "100"))
#define B POINT("2", "B", GRID("Grid", "1000", "2100", "99.5"))
#define Q POINT("3", "Q", GRID("Grid", "900", "2000", "99.5"))
#define POLE TARGET("t", "0", "2")
#define SET_UP S STATION("s", "") POLE BACK("b", "30", "330")
#define OWN GRID("ComputedGrid", "1050", "2000", "99.5")
#define N_AT(distance, text) POINT("9", "N", CIRCLE("120", "90", distance) text)
#define N N_AT("50", "")
/* NOLINTEND(bugprone-macro-parentheses) */

/* Each puts N at 1050, 2000, 99.5; and a part of its protocol. */
static const char *const books[][2] = {
    {FILE_OF(SET_UP N_AT("50", TAG("Code", "PLOT") OWN),
             TAG("Reductions", REDUCED("9", "N", GRID("Grid", "1", "2", "3")))),
     "Trimble JobXML"},
    {FILE_OF(SET_UP N_AT("50", TAG("Code", "A&amp;B")), ""), "A&B"},
    {FILE_OF(SET_UP TARGET("u", "-0.0344", "2") TARGET("v", "0", "9")
                 N_AT("50.0344", TAG("TargetID", "u")),
             ""),
     "prism constant -0.0344"},
    {FILE_OF(S AIR("") STATION("s", TAG("AtmosphereID", "a")) POLE BACK("b", "30", "-30")
                 N_AT("49.98", ""),
             ""),
     "atmosphere"},
    {FILE_OF(S AIR(TAG("ApplyPPMToRawDistances", "false")) STATION("s", TAG("AtmosphereID", "a"))
                 POLE BACK("b", "30", "-30") N,
             ""),
     ""},
    {FILE_OF(S STATION("s", TAG("ScaleFactor", "1.0002")) POLE BACK("b", "30", "330")
                 N_AT("49.98", ""),
             SYSTEM("ScaleOnly", TAG("Scale", "1.0002"))),
     "1.00040004"},
    {FILE_OF(SET_UP N_AT("49.98", OWN), SYSTEM("TransverseMercator", TAG("Scale", "0.9999"))),
     "factor of the projection"},
    {FILE_OF(SET_UP N_AT("70", TAG("Deleted", "true"))
                 N POINT("8", "N", CIRCLE("300", "270", "50")),
             ""),
     "deleted"},
    {FILE_OF(SET_UP N POINT("8", "N",
                            TAG("Method", "MeanTurnedAngle")
                                TAG("MTA", TAG("HorizontalCircle", "90")) OWN),
             ""),
     ""},
    {FILE_OF(S STATION("s", "") N_AT("50.03", OWN), ""), "prism constant -0.0300"},
    {FILE_OF(SET_UP N_AT("50", TAG("Method", "DistanceOffset") OWN), ""), ""},
    /* The known backsight overrules the recorded correction. */
    {FILE_OF(B S STATION("s", "") POLE BACK("b", "30", "0") N, ""), ""},
    /* The circle is set to the bearing after the backsight was read. */
    {FILE_OF(B S STATION("s", "") POLE BACK("a", "77", "") BACKSIGHT("B", CIRCLE("77", "90", "100"))
                 BACK("b", "30", "330") N,
             ""),
     ""},
    {FILE_OF(B SET_UP ROUND BACKSIGHT("B", CIRCLE("30", "90", "100")) N ROUND BACKSIGHT(
                 "B", CIRCLE("90", "90", "100")) POINT("8", "N", CIRCLE("180", "90", "50")),
             ""),
     "round"},
    {FILE_OF(
         B Q POINT("4", "W", GRID("Grid", "1", "2", "3")) STATION("s", "") POLE BACK("a", "30", "")
             BACKSIGHT("B", CIRCLE("30", "90", "100")) BACKSIGHT("Q", CIRCLE("300", "90", "100"))
                 POINT("1", "S", TAG("Method", "Resection") GRID("Grid", "1000.03", "2000", "100"))
                     BACK("b", "30", "330") N,
         ""),
     "Free station"},
    /* Of two GNSS positions, the reductions choose. */
    {FILE_OF(POINT("0", "S", GRID("ComputedGrid", "7", "8", "9")) STATION("s", "")
                 POLE BACK("b", "30", "330") N,
             TAG("Reductions", REDUCED("5", "S", GRID("Grid", "1000", "2000", "100")))),
     ""}};

START_TEST(a_book_and_its_statements_put_the_point_in_its_place)
{
    ASSERT_HAS(assert_book_gives_n("", books[_i][0]), books[_i][1]);
}

/* The book, its exit code and its message. */
static const struct {
    const char *book;
    int code;
    const char *message;
} doubtful[] = {
    {FILE_OF(SET_UP N_AT("49", TAG("Method", "DistanceOffset") OWN), ""), 2, "DistanceOffset"},
    {FILE_OF(SET_UP N_AT("50", TAG("Method", "Novel")), ""), 2, "book:6:1: error: N was measured"},
    {FILE_OF(SET_UP N_AT("50", TAG("TargetID", "x")), ""), 2, "TargetID is not in the file"},
    {FILE_OF(SET_UP N_AT("50", TAG("StationID", "t")), ""), 2, "StationID is not in the file"},
    {FILE_OF(S POLE N, ""), 2, "no named station"},
    {FILE_OF(SET_UP N_AT("5O", ""), ""), 2, "'5O'"},
    {FILE_OF(SET_UP N_AT("50", CIRCLE("1", "2", "3")), ""), 2, "twice"},
    {FILE_OF(SET_UP POINT("8", "N", TAG("MTA", TAG("HorizontalCircle", "90"))), ""), 2,
     "this mean"},
    {"<JOBFile><FieldBook>" SET_UP N, 2, "ends too early"},
    {FILE_OF(SET_UP N_AT("50.03", OWN), ""), 0, "30 mm from its reading"},
    {FILE_OF(S STATION("s", "") BACK("b", "30", "330") N, ""), 0, "target height are missing"},
    {FILE_OF(SET_UP N, SYSTEM("TransverseMercator", "")), 0, "put a 'scale'"},
    {FILE_OF(SET_UP N POINT("4", "G", TAG("SurveyMethod", "Float") OWN), ""), 0, "no fixed GNSS"},
    {FILE_OF(S AIR(TAG("ApplyEarthCurvatureCorrection", "true"))
                 STATION("s", TAG("AtmosphereID", "a")) POLE BACK("b", "30", "330") N_AT("400", ""),
             ""),
     0, "earth refraction=0"}};

START_TEST(what_may_change_a_result_is_not_passed_over)
{
    const outcome o = compute_book("", doubtful[_i].book, "");
    ck_assert_int_eq(o.code, doubtful[_i].code);
    ASSERT_HAS(o.err, doubtful[_i].message);
}

#define NEGATIVE                                                \
    POINT("1", "S", GRID("Grid", "-600000", "-1100000", "100")) \
    STATION("s", "") POLE BACK("b", "30", "330")

static const char *const krovak[] = {
    FILE_OF(NEGATIVE N, SYSTEM("Krovak", "")),
    FILE_OF(NEGATIVE N_AT("50", GRID("ComputedGrid", "-599950", "-1100000", "")),
            SYSTEM("Krovak", ""))};

START_TEST(bearings_from_the_north_are_turned_for_s_jtsk)
{
    ASSERT_HAS(compute_book("", krovak[_i], "").out, "N 599950.000 1100000.000");
}

START_TEST(a_backsight_that_the_operator_left_out_does_not_orient)
{
    const char *book = FILE_OF(
        B Q SET_UP BACKSIGHT("B", CIRCLE("30", "90", "100"))
            BACKSIGHT("Q", CIRCLE("300.01", "90", "100"))
                TAG("StationResiduals",
                    TAG("ResidualsRecord",
                        TAG("PointName", "Q") TAG("ObservationUsedInSolutionFor", "NotUsed"))) N,
        "");
    assert_book_gives_n("", book);
}

START_TEST(a_list_has_one_position_of_each_name)
{
    put_file(
        "book",
        FILE_OF(SET_UP N_AT("50", OWN) POINT("8", "N", GRID("ComputedGrid", "7", "8", "9"))
                    POINT("6", "D", TAG("Deleted", "true") OWN),
                TAG("Reductions",
                    REDUCED("9", "N", TAG("Code", "PLOT") GRID("Grid", "1050.5", "2000", "")))),
        -1);
    const outcome o = shell("$VIZURA read book as=points");
    ck_assert_str_eq(o.err, "");
    ASSERT_HAS(o.out, "point S 1000.000 2000.000 100.000");
    ASSERT_HAS(o.out, "point N 1050.500 2000.000 code=PLOT");
    ASSERT_LACKS(o.out, "point D");
    ASSERT_LACKS(o.out, "sight");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_book_and_its_statements_put_the_point_in_its_place, books);
    ADD_LOOP(tests, what_may_change_a_result_is_not_passed_over, doubtful);
    ADD_LOOP(tests, bearings_from_the_north_are_turned_for_s_jtsk, krovak);
    tcase_add_test(tests, a_backsight_that_the_operator_left_out_does_not_orient);
    tcase_add_test(tests, a_list_has_one_position_of_each_name);
}
