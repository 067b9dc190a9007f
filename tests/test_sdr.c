/* Sokkia SDR33 and SDR2x. Station 1 is at east 1000, north 2000 and height 100; 2 is north of it. */
#include "support/journals.h"

#define HEADER(options) "00NMSDR20     V03-05    01-Jan-26 10:00 " options "\n"
#define INSTRUMENT(zero, figures) \
    "01NM:                000000                0000003" zero figures "\n"
#define STATION "02TP00012000.000  1000.000  100.000   1.500\n03NM1.300\n"
#define TWO "08KI00022100.000  1000.000  100.000\n"
#define START HEADER("113111") TWO STATION
#define SET_UP START "07TP000100020.0       30.0\n"
#define SHOT "09F10001000550.000    90.0      120.0     KERB\n"
#define FIVE "5 1050.000 2000.000 100.200"
#define FREE                                                                            \
    HEADER("113111")                                                                    \
    TWO "08KI00032000.000  1100.000  100.000\n03NM1.500\n"                              \
        "09F100010002100.000   90.0      10.0\n09F100010003100.000   90.0      100.0\n" \
        "02RS00012000.040  1000.040  100.000   1.500\n07RS000100020.0       10.0\n"

static const computed_case computed[] = {
    {SET_UP SHOT, "", FIVE},
    {"\2\r\n00NMSDR33 V04-04.02     01-Jan-26 10:00 213121\r\n"
     "02TP           ST  A1000.000        2000.000        100.000         1.500\r\n"
     "07TP           ST  A              OR50.0000         0.0000\r\n\r\n03NM1.300\r\n"
     "09F1           ST  A             00750.000          100.0000        50.0000\r\n\00312345\r\n",
     "", "007 1050.000 2000.000 100.200"},
    {"Job 7\n00NMSDR20     V03-05    01-Янв-26 10:00 413111\n" STATION
     "09F10001000550.000    1600.0    1600.0\n",
     "", FIVE},
    {HEADER("123111") STATION "09F100010005100000.0  90.0      90.0\n", "",
     "5 30784.800 609.600 30.541"},
    {HEADER("123111") "13DU3:US Feet:\n" STATION "09F100010005100000.0  90.0      90.0\n", "",
     "5 30784.862 609.601 30.541"},
    {SET_UP "09F20001000550.000    240.0     300.0\n", "", "5 1043.301 2000.000 75.200"},
    {SET_UP INSTRUMENT("2", "") "09F10001000550.000    330.0     120.0\n"
                                "09F20001000550.000    210.0     300.0\n",
     "", "5 1043.301 2000.000 75.200"},
    {SET_UP
     "01KI1A name that is long900723A name that is long90072312     0.000     0.000     0.000\n"
     "09F10001000550.000    30.0      120.0\n",
     "", "5 1043.301 2000.000 125.200"},
    {SET_UP "06NM0.9990\n" SHOT, "", "5 1049.950 2000.000 100.200"},
    {SET_UP INSTRUMENT("1", "                    -30.0") SHOT, "", "5 1049.970 2000.000 100.200"},
    {SET_UP INSTRUMENT("1", "                    -30.0") "13PCP.C. mm Applied: -30.000\n" SHOT, "",
     FIVE},
    {SET_UP "DD09F10001000570.000    90.0      10.0\n13F100010005 70.0\n05NM1013.0    15.0\n" SHOT,
     "", FIVE},
    /* The collector's results are no given points, whatever they say. */
    {SET_UP SHOT "08TP00052000.500  1050.500  100.200\n", "", FIVE},
    {SET_UP SHOT "02TP00052000.500  1050.500  100.900   1.300\n07TP00050001270.0     0.0\n"
                 "09F10005000610.000    90.0      90.0\n",
     "", "6 1050.000 2010.000 100.200"},
    {FREE "09F10001000550.000    90.0      100.0\n", "", "5 1050.000 2000.000 100.000"},
    /* Reduced readings have bearings, and go from mark to mark. */
    {SET_UP "09MC0001000550.000    90.0      90.0\n", "", "5 1050.000 2000.000 100.000"},
    {SET_UP "11TP0001000590.0      50.000    -2.500\n", "", "5 1050.000 2000.000 97.500"},
    {SET_UP SHOT "09MC0001000550.050    90.0      90.0\n11TP0001000590.0      50.050    0.0\n", "",
     FIVE},
    /* Two sets on different circles, oriented afterwards on an azimuth. */
    {HEADER("113111") STATION "12SC0001  2\n09F100010009          89.0      10.0\n"
                              "09F10001000550.000    90.0      100.0\n12SC0001  2\n"
                              "09F100010009          89.0      70.0\n"
                              "09F10001000550.000    90.0      160.0\n07SC000100090.0       70.0\n",
     "", FIVE},
    /* One name for two set-ups. */
    {SET_UP SHOT
     "02TP00010.000     0.000     0.000     1.300\n09F10001000610.000    90.0      90.0\n",
     "", "6 10.000 0.000 0.000"},
    {SET_UP "27NMroad\n" SHOT, "exclude lines=6", FIVE},
    {SET_UP SHOT "08TP00052000.500  1050.500  100.200\n", "rename 5 50 lines=6",
     "50 1050.000 2000.000 100.200"}};

START_TEST(a_book_gives_its_points)
{
    assert_computed(computed[_i]);
}

static const said_case said[] = {
    {SET_UP SHOT, "", 0, "KERB"},
    {SET_UP SHOT "08TP00072000.500  1050.500  100.200\n", "", 0, "instrument computed them: 7."},
    {SET_UP "13CPC and R crn: Y\n" SHOT, "", 0, "curvature and refraction; the job does not."},
    {HEADER("113111") "10NMJOB             121112\n" STATION SHOT, "", 0, "to sea level"},
    {SET_UP SHOT "13OSD 1.000 Dirn <\n", "", 0, "offset points"},
    {SET_UP "27NMroad\n" SHOT, "", 2, "f:6:1: error: the record '27NMroad' is not understood"},
    {SET_UP "09XX0001000550.000    90.0      120.0\n", "", 2, "'exclude lines=6'"},
    {SET_UP "04CL0.001     0.002\n" SHOT, "", 2, "collimation is not applied"},
    {SET_UP "10NMJOB             122111\n05NM1013.0    35.0\n" SHOT, "", 2, "pressure"},
    {SET_UP INSTRUMENT("1", "0.100") SHOT, "", 2, "offset of a distance meter"},
    {SET_UP "12SC0001  1  12\n" SHOT, "", 2, "marked as bad"},
    {SET_UP "09F100010005 50.000 90.0 120.0\n", "", 2, "f:6:1: error: the slope distance"},
    {SET_UP "09F100010005\n", "", 2, "the reading has no figures"},
    {HEADER("313111") STATION SHOT, "", 2, "looks like degrees"},
    {HEADER("913111") STATION SHOT, "", 2, "f:1:1: error: the header"},
    {START "07TP00010009          30.0\n" SHOT, "", 2, "it sights no known point"}};

START_TEST(what_matters_is_said)
{
    assert_said(said[_i]);
}

START_TEST(an_excluded_reading_is_not_replaced_by_its_stored_result)
{
    const outcome o = run_book(SET_UP SHOT "08TP00052000.000  1050.777  100.200\n"
                                           "09F10001000620.000    90.0      120.0\n",
                               "exclude lines=6", "");
    ck_assert_int_eq(o.code, 0);
    ASSERT_LACKS(o.out, "1050.777");
}

START_TEST(under_points_the_stored_results_are_given)
{
    const char *text =
        points_text(SET_UP SHOT "08TP00052040.000  1030.000  100.200   KERB\n", "1", "5");
    ASSERT_HAS(text, "5 1030.000 2040.000 100.200");
    ASSERT_HAS(text, "50.000");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_book_gives_its_points, computed);
    ADD_LOOP(tests, what_matters_is_said, said);
    tcase_add_test(tests, an_excluded_reading_is_not_replaced_by_its_stored_result);
    tcase_add_test(tests, under_points_the_stored_results_are_given);
}
