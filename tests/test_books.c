/* Field books of lines: GSI, MAPA2, M5 and GTS-7. */
#include "support/books.h"

#define KNOWN "point S 1000 2000 100\npoint B 1000 2100\n"

#define GSI_STATION "410001+00000002 42....+0000000S 43....+00001500"
#define GSI_B "110002+0000000B 21.322+00000000 22.322+10000000 31..00+00100000"
#define GSI_N "110003+0000000N 21.322+10000000 22.322+10000000 31..00+00050000"
#define GSI_AT " 84..10+01000000 85..10+02000000 86..10+00100000"
#define GSI_ZEROS " 84..10+00000000 85..10+00000000 86..10+00000000"
#define GSI_HT " 87..10+00002000"

#define M5(block, a, b, c) "For M5|Adr 00001|" block "|" a "|" b "|" c "| \n"
#define M5_TEXT(text, a, b) M5("TI  " text, a, b, "")
#define M5_POINT(code, name, a, b, c) M5("PI1           " code "           " name, a, b, c)
#define M5_HEIGHTS M5_TEXT("INPUT", "th 2.000 m", "ih 1.500 m")
#define M5_S M5_POINT("S    ", "S", "Y 1000.000 m", "X 2000.000 m", "Z 100.000 m")
#define M5_KNOWN                                                     \
    M5_TEXT("KN STAT", "", "")                                       \
    M5_POINT("A    ", "B", "", "Hz 130.0000 gon", "V1 100.0000 gon") \
    M5_S M5_TEXT("", "", "Om 270.0000 gon") M5_TEXT("POLAR", "", "") M5_HEIGHTS
#define M5_N(a, b, c) M5_POINT("     ", "N", a, b, c)
#define M5_READ M5_N("SD 50.000 m", "Hz 100.0000 gon", "V1 100.0000 gon")

#define GTS "JOB     A\nUNITS   M,G\nSTN     S,1.500,\n"
#define GTS_XYZ "XYZ     1000.000,2000.000,100.000\n"
#define GTS_B "BS      B,2.000\nHV      30.0000,100.0000\n"
#define GTS_N "SS      N,2.000,\nSD      130.0000,100.0000,50.000\n"

/* The job above the book, the book, and a part of the protocol. Each puts N at 1050, 2000, 99.5. */
static const char *const books[][3] = {
    {"point B 1000 2100",
     "110001+0000000S 21.322+00000000 22.322+10000000" GSI_AT " 88..10+00001500\n" GSI_B
     "\n" GSI_N GSI_HT,
     ""},
    {KNOWN, GSI_STATION "\n110002+0000000B 21.322+00000000" GSI_ZEROS "\n" GSI_N GSI_ZEROS GSI_HT,
     ""},
    {KNOWN,
     GSI_STATION "\n410002+00000003 42....+00001000\n" GSI_B
                 "\n410002+00000003 42....+00002000\n" GSI_N,
     "Word 42 of code blocks"},
    {KNOWN, GSI_STATION "\n" GSI_B "\n410002+00000013 42....+0002.000\n" GSI_N, "Word 42"},
    {KNOWN, GSI_STATION "\n" GSI_B "\n410002+00000003 42....+00000007 43....+00002000\n" GSI_N,
     "Word 43"},
    {KNOWN, GSI_STATION " 44....+00002000\n" GSI_B "\n" GSI_N,
     "block is taken as the target height"},
    {"point S 1000 2000 100\npoint 4002 1000 2100",
     GSI_STATION " 44....+00004002\n110002+00004002 21.322+00000000\n" GSI_N GSI_HT,
     "taken as its backsight"},
    {KNOWN, GSI_STATION "\n410002+00000003 42....+00001000\n" GSI_B GSI_HT "\n" GSI_N, "87 holds"},
    {KNOWN, GSI_STATION "\n" GSI_B "\n410002+00000003 42....+00001000\n" GSI_N GSI_HT, ""},
    {KNOWN, GSI_STATION "\n" GSI_B "\n" GSI_N " 71....+0ROH BUD" GSI_HT, "ROH BUD"},
    {KNOWN, GSI_STATION "\n" GSI_B "\n" GSI_N GSI_HT " 71....+0000Věž1", "Věž1"},
    {KNOWN,
     GSI_STATION "\n" GSI_B
                 "\n*110003+000000000000000N 71....+00000ROH BUDOVY1 21.322+0000000010000000 "
                 "22.322+0000000010000000 31..00+0000000000050000 87..10+0000000000002000",
     "ROH BUDOVY1"},
    {KNOWN,
     "110001+0000000S 84..10+-------- 85..10+-------- 88..10+00001500" GSI_HT "\n" GSI_B "\n" GSI_N,
     ""},
    {KNOWN, GSI_STATION "\n" GSI_B GSI_ZEROS "\n" GSI_N GSI_ZEROS GSI_HT, ""},
    {"point B 1000 2100", GSI_STATION "\n" GSI_B GSI_AT "\n" GSI_N GSI_AT GSI_HT, ""},
    {"",
     GSI_STATION "\n" GSI_B " 84..10+00005000 85..10+00005000\n" GSI_N GSI_AT GSI_HT
                 " 88..10+00001500",
     "1.3"},
    {KNOWN, "410001+00000002 42....+       S 43....+0001.500\n" GSI_B "\n" GSI_N GSI_HT, ""},

    {KNOWN, "1 S *NV 1.5\nB 100 2 0 100\n-1\nN 50 2 100 100\n/\n-2\n", ""},
    {KNOWN, "1 S 1.5 *\nB 100 2 0 100\n-1\nN 50 2 100 100 *PLOT by the road\n/\n-2\n", "PLOT"},
    {KNOWN, "1 S 1.5 *NV a b\nB 100 2 0 100\n-1\nN 50 2 100 100*PLOT\n/\n-2\n", "PLOT"},
    {KNOWN, "1 S 1.5 NV\nB 100 2 0 100\n-1\nN 50 2 100 100 PLOT\n/\n-2\n", "PLOT"},

    {"", M5_KNOWN M5_READ M5_N("Y 1.000 m", "X 2.000 m", "Z 3.000 m"), "are not used"},
    {"", M5_KNOWN M5_POINT("    A", "N", "SD 50.000 m", "Hz 90.0000 DMS", "V1 1600.0 mil"), ""},
    {"", M5_KNOWN M5_POINT(" PLOT", "N", "SD 164.042 ft", "Hz 270.0 DEG", "V1 300.0 grd"), "PLOT"},
    {"", M5_KNOWN M5_N("SD 50.000 m", "Hz 300.0 gon", "V2 200.0 gon"), ""},
    {"",
     M5_KNOWN M5_TEXT("INPUT", "th 7.000 m", "") M5_N("SD 50.2494 m", "Hz 100.0 gon", "V4 10.00 %"),
     ""},
    {"",
     M5_KNOWN M5_TEXT("INPUT", "th 7.000 m", "")
         M5_N("SD 50.2494 m", "Hz 100.0 gon", "V3 6.3451 gon"),
     ""},
    {"",
     M5_KNOWN M5_TEXT("INPUT", "m 1.0004", "") M5_N("SD 49.980 m", "Hz 100.0 gon", "V1 100.0 gon"),
     "1.0004"},
    {"",
     M5_KNOWN M5_TEXT("INPUT", "m 1.0004", "") M5_N("HD 50.000 m", "Hz 100.0 gon", "Z 99.500 m"),
     ""},
    {"", M5_KNOWN M5_N("HD 50.000 m", "Hz 100.0 gon", "h -0.500 m"), "include ih and th"},
    {"", M5_KNOWN M5_READ M5_N("HD 50.900 m", "Hz 100.0 gon", "h -0.500 m"), ""},
    /* The job's backsight corrects the instrument's bearings. */
    {"point B 1100 2000", M5_KNOWN M5_N("SD 50.000 m", "Hz 0.0 gon", "V1 100.0 gon"), ""},
    {"",
     M5_TEXT("", "05 2", "") M5_POINT("S    ", "S", "X 1000.000 m", "Y 2000.000 m", "Z 7.000 m")
         M5_POINT("S    ", "S", "", "", "Z 100.000 m") M5_HEIGHTS M5_READ,
     ""},
    {"",
     M5_KNOWN M5_TEXT("", "21 20", "22 1")
         M5("PI1            N        PLOT   ", "SD 50.000 m", "Hz 100.0 gon", "V1 100.0 gon"),
     "PLOT"},
    /* The second station is computed from the first, and oriented on it. */
    {"",
     M5_HEIGHTS M5_POINT("S    ", "B", "Y 1000.000 m", "X 2100.000 m", "Z 100.500 m")
         M5_POINT("     ", "S", "SD 100.000 m", "Hz 200.0 gon", "V1 100.0 gon")
             M5_POINT("     ", "S", "Y 1000.004 m", "X 2000.000 m", "Z 100.000 m")
                 M5_TEXT("KN STAT", "", "") M5_POINT("A    ", "B", "", "Hz 130.0 gon", "")
                     M5_POINT("S    ", "S", "Y 1000.004 m", "X 2000.000 m", "Z 100.000 m") M5_TEXT(
                         "", "", "Om 260.0 gon") M5_N("SD 50.000 m", "Hz 90.0 gon", "V1 100.0 gon"),
     "Om is added"},
    /* A free station is solved again, whatever the instrument made of it. */
    {"",
     M5_HEIGHTS M5_TEXT("UN STAT", "", "")
         M5_POINT("A    ", "P", "Y 1000.000 m", "X 2100.000 m", "Z 99.500 m")
             M5_POINT("A    ", "P", "SD 100.000 m", "Hz 10.0 gon", "V1 100.0 gon")
                 M5_POINT("B    ", "Q", "Y 900.000 m", "X 2000.000 m", "Z 99.500 m")
                     M5_POINT("B    ", "Q", "SD 100.000 m", "Hz 310.0 gon", "V1 100.0 gon")
                         M5_POINT("S    ", "S", "Y 1000.030 m", "X 2000.000 m", "")
                             M5_TEXT("", "m 1.000000", "Om 390.0 gon") M5_READ,
     "Free station"},
    {"",
     M5_KNOWN M5_TEXT("KN STAT", "", "") M5_POINT("A    ", "B", "", "Hz 7.0 gon", "V1 100.0 gon")
         M5_TEXT("POLAR", "", "") M5_READ,
     "passed over"},

    {KNOWN,
     GTS GTS_B "SS      N,2.000,PLOT\nCTL     X\nSD      130.0000,100.0000,50.000\nOFFSET  0,0,0\n",
     "PLOT"},
    {"", "TopSURV v6\n" GTS GTS_XYZ "BKB     B,0.0000,30.0000\n" GTS_N "XYZ     1,2,3\n",
     "are not used"},
    {"", GTS GTS_XYZ "BKB     B,7.0000,30.0000\nXYZ     1000,2100,\n" GTS_B GTS_N, ""},
    {KNOWN,
     "UNITS   F,D\nSTN     S,4.921\nBS      B\nHV      10.30305,90.0000\nSS      N,6.561\nSD      "
     "280.30305,270.0000,164.042\n",
     "0.3048"},
    {KNOWN, GTS GTS_B "SS      N,7.000\nHD      130.0000,50.000,5.000\n", ""},
    {KNOWN,
     GTS "SCALE   1.0004,1.0005,637\n" GTS_B "SS      N,2.000\nSD      130.0000,100.0000,49.980\n",
     "1.0004"},
    {KNOWN, GTS GTS_B "SS      N,2.000\nHV      130.0000,102.5000\n" GTS_N,
     "only its direction; line 7"},
    {"",
     "UNITS   M,G\nSTN     B,1.500\nXYZ     1000,2100,100.5\nBKB     ,0,0\nFS      S,2.000\nSD     "
     " 200,100,100\nSTN     S,1.500\nXYZ     1000,2100,100.5\nBS      B,1.000\nHV      "
     "30,100\n" GTS_N,
     "repeats from another"},
    {"point B 1000 2100\npoint Q 900 2000",
     "UNITS   M,G\nRES_OBS B,2\nSD      0,100,100\nRES_OBS Q,2\nSD      300,100,100\nSTN     "
     "S,1.500\n" GTS_XYZ "BKB     B,0,30\n" GTS_N,
     ""}};

START_TEST(a_book_and_its_statements_put_the_point_in_its_place)
{
    ASSERT_HAS(assert_book_gives_n(books[_i][0], books[_i][1]), books[_i][2]);
}

/* The book, the message, and the statement that lifts it. */
static const char *const refused[][3] = {
    {M5_KNOWN M5_READ M5_N("Tv 0.250 m", "", ""), "book:8:1: error: the label 'Tv'",
     "exclude lines=8"},
    {M5_KNOWN M5_READ M5_N("SD 50.000 yd", "Hz 1.0 gon", ""), "in a known unit", "exclude lines=8"},
    {M5_KNOWN M5_READ M5_N("SD 50.000 m", "Hz 1.0 m", ""), "in a known unit", "exclude lines=8"},
    {M5_KNOWN M5_READ M5_N("Rb 1.250 m", "HD 20.0 m", ""), "levelling", "exclude lines=8"},
    {M5_KNOWN M5_READ M5_TEXT("SET", "Hz 0.0 gon", ""), "names no point", "exclude lines=8"},
    {M5_KNOWN M5_READ "For M5|Adr 00008|PI1    M|SD 50.0", "cut short", "exclude lines=8"},
    {M5_KNOWN M5_READ "For M5|Adr 00008|PI1    M|SD 5.0 m|Hz 1.0 gon|V1 99.0 gon|e", "faulty",
     "exclude lines=8"},
    {M5_KNOWN M5_READ M5_N("SD 50.0 m", "Hz 100.0 gon", "V1 -61.0 gon"), "to N is negative",
     "exclude lines=8"},
    {GTS GTS_B GTS_N "OFFSET  0.25,0,0\n", "the point that line 7 reads", "exclude lines=8"},
    {GTS GTS_B GTS_N "HZSET   0\n", "'HZSET' is not known", "exclude lines=8"},
    {GTS GTS_B GTS_N "SS      M,2\nSD      1,100,5,250\n", "4 figures, not 3", "exclude M"},
    {GTS "SD      1,100,5\n" GTS_B GTS_N, "names this reading", "exclude lines=4"},
    {"STN     S,1.5\n" GTS_B GTS_N, "UNITS", NULL},
    {"UNITS   M,R\nSTN     S,1.5\n" GTS_B GTS_N, "the units 'M,R'", NULL},
    {GSI_STATION "\n" GSI_B " 21.322+00000000\n", "one too many", NULL},
    {GSI_STATION "\n110002+0000000B 21.322+0000 22.322+10000000\n", "'21.322+0000' is not", NULL},
    {GSI_STATION "\n110002+0000000B 21.322+0000 000\n", "not a measurement", NULL}};

START_TEST(a_record_that_is_not_understood_is_refused_until_the_job_deals_with_it)
{
    const outcome o = compute_book(KNOWN, refused[_i][0], "");
    ck_assert_int_eq(o.code, 2);
    ASSERT_HAS(o.err, refused[_i][1]);
    if (refused[_i][2])
        ck_assert_int_eq(compute_book(KNOWN, refused[_i][0], refused[_i][2]).code, 0);
}

START_TEST(an_unknown_code_block_warns_only_in_a_book_without_target_heights)
{
    const char *book = GSI_STATION "\n410002+00000007 42....+00002000\n" GSI_B "\n" GSI_N;
    ASSERT_HAS(compute_book(KNOWN, book, "").err, "book:2:1: warning: this code block");
    ASSERT_LACKS(compute_book(KNOWN, FORMAT("%s" GSI_HT, book), "").err, "code block");
}

START_TEST(an_odd_reading_that_changes_no_other_point_is_only_announced)
{
    const outcome o = compute_book(
        KNOWN,
        M5_KNOWN M5_READ M5_POINT("     ", "S", "SD 5.0 m", "Hz 0.0 gon", "V1 100.0 gon")
            M5_POINT("     ", "K", "SD 5.0 m", "Hz 0.0 gon", "V1 -61.0 gon"),
        "");
    ck_assert_int_eq(o.code, 0);
    ASSERT_HAS(o.err, "book:8:1: warning: this point bears its station's name");
    ASSERT_HAS(o.out, "S_8 1000.000 2005.000");
    ASSERT_HAS(o.out, "its zenith angle is negative: K");
}

static const char *const lists[] = {"110001+0000000S" GSI_AT "\n" GSI_N GSI_AT
                                    " 81..10+01050000 82..10+02000000\n",
                                    M5_KNOWN M5_READ M5_N("N 2000.000 m", "E 1050.000 m", ""),
                                    GTS GTS_XYZ GTS_N "XYZ     1050.000,2000.000,99.500\n"};

START_TEST(as_a_list_a_book_gives_the_instruments_coordinates)
{
    put_file("book", lists[_i], -1);
    const outcome o = shell("$VIZURA read book as=points");
    ASSERT_HAS(o.out, "point S 1000.000 2000.000 100.000");
    ASSERT_HAS(o.out, "point N 1050.000 2000.000");
}

static const char *const negative[] = {
    "110001+0000000S 84..10-01000000 85..10-02000000\n" GSI_N,
    "110001+0000000S 25.342+00000000 84..10-01000000 85..10-02000000\n" GSI_N,
    M5_POINT("S    ", "S", "Y -1000.000 m", "X -2000.000 m", "") M5_READ,
    GTS "XYZ     -1000,-2000,\nBKB     B,0,30\n" GTS_N};

START_TEST(the_bearings_of_a_book_in_negative_s_jtsk_are_turned_with_its_axes)
{
    ASSERT_HAS(compute_book("system s-jtsk", negative[_i], "").out, "N 950.000 2000.000");
}

START_TEST(a_list_whose_names_are_keywords_stays_a_list)
{
    put_file("list", "BS 1000,5 2000,5\nSD 1003,5 2004,5\n", -1);
    ASSERT_HAS(shell("$VIZURA read list").out, "point SD 1003.500 2004.500");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_odd_reading_that_changes_no_other_point_is_only_announced);
    ADD_LOOP(tests, a_book_and_its_statements_put_the_point_in_its_place, books);
    ADD_LOOP(tests, a_record_that_is_not_understood_is_refused_until_the_job_deals_with_it,
             refused);
    tcase_add_test(tests, an_unknown_code_block_warns_only_in_a_book_without_target_heights);
    ADD_LOOP(tests, as_a_list_a_book_gives_the_instruments_coordinates, lists);
    ADD_LOOP(tests, the_bearings_of_a_book_in_negative_s_jtsk_are_turned_with_its_axes, negative);
    tcase_add_test(tests, a_list_whose_names_are_keywords_stays_a_list);
}
