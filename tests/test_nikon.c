/* Nikon RAW. Station 1 is at east 1000, north 2000 and height 100; 2 is north of it. */
#include "support/journals.h"

#define HEADER(lengths, angles, order)                                                    \
    "CO,Nikon RAW data format V2.00\nCO,Dist Units: " lengths "\nCO,Angle Units: " angles \
    "\nCO,Coord Order: " order "\n"
#define POINTS "UP,1,,2000.000,1000.000,100.000,\nUP,2,,2100.000,1000.000,100.000,\n"
#define START HEADER("Metres", "DDDMMSS", "NEZ") POINTS
#define SET_UP START "ST,1,,2,,1.500,0.0000,30.0000\n"
#define SHOT "SS,5,1.300,50.000,120.0000,90.0000,10:00:00,KERB\n"
#define FIVE "5 1050.000 2000.000 100.200"
#define UP_30 "5 1043.301 2000.000 125.200"

static const computed_case computed[] = {
    {SET_UP SHOT "\x1A\r\n", "", FIVE},
    {SET_UP "SS,5,1.3,50,120.3,90\n", "", "5 1049.998 1999.564 100.200"},
    {"Waiting to receive\n" HEADER(
         "Metres", "Gons",
         "ENZ") "MP,1,,1000,2000,100,\n"
                "ST,1,,,,1.5,50,0\nF1,,1.5,,0,110,10:00:00\nCP,5,,1.3,50,50,100,10:00:00,\n",
     "", FIVE},
    {HEADER("US Feet", "Mil6400", "NEZ") POINTS "ST,1,,2,,0,0,0\nSS,5,0,100000,1600,1600\n", "",
     "5 30784.862 609.601 30.480"},
    {SET_UP "CO,Zero VA: Horizontal\nSS,5,1.3,50,120,30\nF2,5,1.3,50,300,150\n", "", UP_30},
    {SET_UP "CO,Zero VA: Compass\nF2,5,1.3,50,300,30\n", "", UP_30},
    {START "CO,Zero azimuth: South\nST,1,,,,1.5,180,30\n" SHOT, "", FIVE},
    /* The set-up's readings are on another circle than the rest. */
    {START "CO,HA Raw data: Azimuth\nST,1,,2,,1.5,0,0\nF1,2,1.5,100,13.1726,90\n"
           "F2,2,1.5,100,193.1726,270\nSS,5,1.3,50,90,90\n",
     "", FIVE},
    {HEADER("Metres", "Gons", "NEZ") "UP,2,,2100,1000,100\nUP,3,,2000,1100,100\n"
                                     "RE,1,,2000.04,1000.04,100\nST,1,,2,,1.5,0,0\nF1,2,1.5,100,7,"
                                     "100\nF1,3,1.5,100,107,100\n"
                                     "SS,5,1.3,50,100,100\n",
     "", FIVE},
    {SET_UP "F1,2,1.5,100,13.1726,90\nF1,5,1.3,50,120,90\nF2,5,1.3,50,300,270\n", "", FIVE},
    {SET_UP "*SS,5,1.3,70,10,90,09:00:00,\n" SHOT, "", FIVE},
    {SET_UP "SO,5,77,1.3,50,120,90,10:00:00,\nSO,,78,1.3,9,9,90,10:00:00,\n", "", FIVE},
    {SET_UP "CO,Scale Factor: 0.999000\n" SHOT, "", "5 1049.950 2000.000 100.200"},
    {SET_UP "CO,Temp:20C Press:760mmHg Prism:30\nCO,Scale: 1:500\n" SHOT, "", FIVE},
    {START
     "ST,1,,,,1.5,0,30\nSS,4,1.3,9,9,90\nCO,Remote BM Calc.Z=200.000 -Stn Point Updated\n" SHOT,
     "", "5 1050.000 2000.000 200.200"},
    {START "ST,1,,,,1.5,0,30\n" SHOT "CO,Remote BM Calc.Z=200.000 -Stn Point Updated\n"
           "SS,6,1.3,9,9,90\n",
     "", FIVE},
    {SET_UP SHOT "ST,5,,1,,1.3,270,0\nSS,6,1.3,10,90,90\n", "", "6 1050.000 2010.000 100.200"},
    {SET_UP SHOT, "correct ht=2 lines=8\ncorrect 1 hi=1.6", "5 1050.000 2000.000 99.600"}};

START_TEST(a_book_gives_its_points)
{
    assert_computed(computed[_i]);
}

static const said_case said[] = {
    {SET_UP SHOT, "", 0, "KERB"},
    {SET_UP "SS,5,1.3,50,120,90,CORNER\n", "", 0, "CORNER"},
    {SET_UP "CO,C&R correction: ON\n" SHOT, "", 0, "'earth refraction=0.13'"},
    {SET_UP SHOT "CO,O/S MSR:5 0.0 120.0 87.0\n", "", 0, "offset points"},
    {START "ST,1,,2,,1.5,65,30\n" SHOT, "", 0, "does not fit its coordinates in line 6"},
    {HEADER("Feet", "DDDMMSS", "NEZ") POINTS "ST,1,,2,,1.5,0,30\n" SHOT, "", 0, "international"},
    {SET_UP SHOT "SS,6,1.3,9,9,90\nMP,5,,2000,1050,100.2\n", "", 0, "5 was measured above"},
    {SET_UP "XY,5,1,2\n" SHOT, "", 2, "f:8:1: error: the record 'XY,5,1,2' is not understood"},
    {SET_UP "SS,5,1.3,50,120.7500,90\n", "", 2, "f:8:1: error: the direction '120.7500'"},
    {SET_UP "SS,,1.3,50,120,90\n", "", 2, "the reading has no name"},
    {HEADER("Links", "Gons", "NEZ"), "", 2, "'Dist Units: Links' is not understood"},
    {HEADER("Metres", "Mil6000", "NEZ"), "", 2, "'Angle Units: Mil6000' is not understood"},
    {"CO,Nikon RAW data format V2.00\nST,1,,,,1.5,0,0\n", "", 2, "gives the unit of angles"},
    {SET_UP SHOT "UP,2,,2100,1005,100\n", "", 2, "2 is given at another position"},
    {SET_UP SHOT
     "MP,1,,0,0,0\nST,1,,,,1.5,0,0\nSS,6,1.3,9,9,90\nST,6,,1,,1.5,189,0\nSS,7,1.3,9,9,90\n",
     "", 2, "this sight is ambiguous"}};

START_TEST(what_matters_is_said)
{
    assert_said(said[_i]);
}

START_TEST(under_points_the_last_coordinates_of_a_name_hold)
{
    const char *text = points_text(SET_UP SHOT "CC,2,,2040,1030,7,\n", "1", "2");
    ASSERT_HAS(text, "2 1030.000 2040.000 7.000");
    ASSERT_HAS(text, "a later line hold for the point 2 (1:9)");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_book_gives_its_points, computed);
    ADD_LOOP(tests, what_matters_is_said, said);
    tcase_add_test(tests, under_points_the_last_coordinates_of_a_name_hold);
}
