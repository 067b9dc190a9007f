/* RW5. Station 1 is at east 1000, north 2000 and height 100; 2 is north of it. */
#include "support/journals.h"

#define HEADER(mode) "JB,NMTEST,DT01-01-2026,TM10:00:00\nMO," mode "\n"
#define USUAL HEADER("AD0,UN1,SF1.0,EC0,EO0.0,AU0")
#define TWO "SP,PN2,N 2100.0,E 1000.0,EL100.0,--\n"
#define STATION "OC,OP1,N 2000.0,E 1000.0,EL100.0,--\nLS,HI1.5,HR1.3\n"
#define START USUAL TWO STATION
#define SET_UP START "BK,OP1,BP2,BS,BC0.0000\n"
#define SHOT "SS,OP1,FP5,AR90.0000,ZE90.0000,SD50.0,--KERB,TOP\n"
#define FIVE "5 1050.000 2000.000 100.200"
#define ROUND(zero, five, zero_2, five_2)                                          \
    "BD,OP1,FP2,AR" zero "\nFD,OP1,FP5,AR" five ",ZE90,SD50\nFR,OP1,FP5,AR" five_2 \
    ",ZE270,SD50\nBR,OP1,FP2,AR" zero_2 "\n"
#define GNSS(name, north) \
    "GPS,PN" name ",LA45.1,LN-66.0,EL23.4,--\n--GS,PN" name ",N " north ",E 1000.0,EL100.0,--\n"

static const computed_case computed[] = {
    {SET_UP SHOT "--SS,OP1,FP5,AR10,ZE90,SD70\n--LS,HI9,HR9\n", "", FIVE},
    {"--JB,NMTEST\n--MO,AD0,UN2,AU1\n" TWO STATION
     "BK,OP1,BP2,BS0,BC20\nSS,OP1,FP5,AR120,ZE100,SD100000\n",
     "", "5 30784.862 609.601 30.541"},
    {HEADER("AD1,UN1,SF0.999") STATION "BK,OP1,BP,BS180,BC0\n" SHOT, "",
     "5 1049.950 2000.000 100.200"},
    {SET_UP "--TS Scale: 0.99900000\n" SHOT, "", "5 1049.950 2000.000 100.200"},
    {SET_UP "SS,OP1,FP5,AL270,VA30,SD50\n", "", "5 1043.301 2000.000 125.200"},
    {SET_UP "SS,OP1,FP5,DL90,ZE90,HD50\n", "", FIVE},
    {SET_UP "SS,OP1,FP5,DR270,CE1,HD50\n", "", "5 1050.000 2000.000 -"},
    {START "BK,OP1,BP2,BS,BC30\nSS,OP1,FP4,AZ90,ZE90,SD9\nSS,OP1,FP5,AR120,ZE90,SD50\n", "", FIVE},
    {START "BK,OP1,BP2,BS0,BC30\nSS,OP1,FP5,AZ90,ZE90,SD50\n", "", FIVE},
    {START "SS,OP1,FP5,BRS30.0000W,ZE90,SD50\n", "", "5 975.000 1956.699 100.200"},
    {SET_UP "TR,OP1,FP5,AR90,ZE90,SD50\nSS,OP5,FP6,AR90,ZE90,SD10\n", "",
     "6 1050.000 2010.000 100.400"},
    {SET_UP ROUND("0", "90", "180", "270") ROUND("60", "150", "240", "330"), "", FIVE},
    {SET_UP "RB,OP1,BP2,AR0,ZE90,SD100,HR1.5\nRF,OP1,FP5,AR90,ZE90,SD50,HR1.3\n"
            "SS,OP1,FP5,AR90,ZE90,SD50.05\n",
     "", FIVE},
    {USUAL TWO "SP,PN3,N 2000,E 1100,EL100\nLS,HI1.5,HR1.5\nRS,PN2,CR7,ZE90,SD100\n"
               "RS,PN3,CR97,ZE90,SD100\nSP,PN1,N 2000.04,E 1000.04,EL100\n"
               "OC,OP1,N 2000.04,E 1000.04,EL100\nLS,HR1.3\nBK,OP1,BP2,BS0,BC0\n" SHOT,
     "", FIVE},
    {SET_UP "SS,OP1,FP5,AR10,ZE90,SD70\nDP,PN5\n" SHOT, "", FIVE},
    {SET_UP "OF,AR88,ZE90,SD50\nOF,LR1.7,--Left / Right Offset\n" SHOT, "", FIVE},
    {USUAL GNSS("2", "1900.0") GNSS("2", "2100.0") STATION "BK,OP1,BP2,BS,BC0\n" SHOT, "", FIVE},
    /* The station gets its height after the first shots. */
    {USUAL TWO "OC,OP1,N 2000,E 1000,EL0\nLS,HI1.5,HR1.3\nBK,OP1,BP2,BS,BC0\n" SHOT STATION, "",
     FIVE},
    /* A backsight that was only set. */
    {USUAL "SP,PN2,N 2100,E 1000,EL130\n" STATION
           "BK,OP1,BP2,BS,BC0\nBD,OP1,FP2,AR0,ZE90.0000,SD0.000\n" SHOT,
     "distance 1 2 100", FIVE},
    {SET_UP "FD,OP1,FPX,AR34,ZE-61.5811,SD90,--771.2,--\n" SHOT, "exclude X", FIVE}};

START_TEST(a_book_gives_its_points)
{
    assert_computed(computed[_i]);
}

static const said_case said[] = {
    {SET_UP SHOT, "", 0, "KERB,TOP"},
    {SET_UP "SS,OP1,FP5,AR90,ZE90,SD50\nFC,PN5,FNTREE\n", "", 0, "TREE"},
    {SET_UP SHOT GNSS("G", "5.0") "--HRMS:0.2, STATUS:FLOAT\n", "", 0, "is not fixed: G."},
    {HEADER("UN1,EC1") TWO STATION "BK,OP1,BP2,BS,BC0\n" SHOT, "", 0, "curvature"},
    /* A backsight that has drifted is no new round. */
    {SET_UP ROUND("0", "90", "180", "270") "BD,OP1,FP2,AR0.3000\nSS,OP1,FP6,AR9,ZE90,SD9\n", "", 1,
     "FAILED"},
    {START "BK,OP1,BP9,BS,BC0\n" SHOT, "", 2, "it sights no known point"},
    {SET_UP "SU,GH1,DE2\n" SHOT, "", 2, "f:7:1: error: the record 'SU,GH1,DE2' is not understood"},
    {SET_UP "SS,OP1,FP5,AR90,ZE90,SD50,LR2\n", "", 2, "a field that is not understood"},
    {SET_UP "SS,OP1,FP5,AR90,CE1,SD50\n", "", 2, "a field that is not understood"},
    {SET_UP SHOT "OF,LR1.7\n", "", 2, "f:8:1: error: no reading to the point follows"},
    {SET_UP SHOT "GPS,PN7,LA45.1,LN-66.0,EL23.4,--\n", "", 2, "no plane coordinates"},
    {SET_UP SHOT "RS,PN2,CR7\n", "", 2, "no OC record"},
    {SET_UP SHOT "DP,PN2\n", "", 2, "2 is deleted, though"},
    {HEADER("UN1,EO0.5") STATION SHOT, "", 2, "the offset EO"},
    {HEADER("UN7") STATION SHOT, "", 2, "the setting UN"},
    {"JB,NMTEST\n" STATION SHOT, "", 2, "gives the unit of lengths"},
    {HEADER("UN1,AU1") TWO STATION "BK,OP1,BP2,BS,BC0\nSS,OP1,FP5,AR9,ZE90.5452,SD9\n"
                                   "SS,OP1,FP6,AR9,ZE91.2303,SD9\nSS,OP1,FP7,AR9,ZE89.4843,SD9\n",
     "", 2, "f:2:1: error: AU1 means gon"}};

START_TEST(what_matters_is_said)
{
    assert_said(said[_i]);
}

START_TEST(under_points_gnss_points_and_stations_are_given)
{
    const char *text = points_text(SET_UP SHOT "SS,OP1,FP6,QQ1\n" GNSS("G", "2050.0"), "1", "G");
    ASSERT_HAS(text, "G 1000.000 2050.000 100.000");
    ASSERT_HAS(text, "1 1000.000 2000.000 100.000");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_book_gives_its_points, computed);
    ADD_LOOP(tests, what_matters_is_said, said);
    tcase_add_test(tests, under_points_gnss_points_and_stations_are_given);
}
