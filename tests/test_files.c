/* Coordinate lists and field books in; CSV and DXF out. */
#include "support/support.h"

static outcome command(const char *job, const char *arguments)
{
    put_file("job.vz", job, -1);
    return shell(FORMAT("$VIZURA run job.vz %s", arguments));
}

static const struct {
    const char *text, *options, *encoding;
} lists[] = {
    {"Věž_1 1000.5 2000.25 10\nB 1003.5 2004.25\n", "", "UTF-8"},
    {"Věž_1\t1000.5\t2000.25\rB\t1003.5\t2004.25", "", "UTF-16"},
    {"Seznam 2026\r\n\r\nČíslo bodu;X;Y\r\nVěž_1;2000,25;1000,5\r\n;;\r\nB;2 004,25;1 003,5\r\n",
     "", "WINDOWS-1250"},
    {"\xEF\xBB\xBFname,code,N,E\n\"Věž_1\",7,2000.25,1000.5\nB,8,\"2,004.25\",1003.5\n", "",
     "UTF-8"},
    {"Číslo bodu  X [m]  Y [m]\nVěž_1 2000.25 1000.5\nB 2004.25 1003.5\n", "", "UTF-8"},
    {"name code y x\nVěž_1 12 1000.5 2000.25\nB 13 1003.5 2004.25\n", "columns=name,-,y,x",
     "UTF-8"},
    {"quality;h;x;y;name\n3;10;2000,25;1000,5;Věž_1\n;;2004,25;1003,5;B\n", "", "UTF-8"},
    {"Věž_1|1000.5|2000.25\nB|1003.5|2004.25\n", "encoding=ISO-8859-2", "ISO-8859-2"}};

START_TEST(a_list_is_read_however_it_was_saved)
{
    gsize size = 0;
    g_autofree char *bytes =
        g_convert(lists[_i].text, -1, lists[_i].encoding, "UTF-8", NULL, &size, NULL);
    put_file("list.txt", bytes, (gssize)size);
    json_t *r = command_record(FORMAT(
        "points list.txt %s\nstation Věž_1\nsight B dir=0\nsight N dir=0 dist=10\npolar Věž_1",
        lists[_i].options));
    ck_assert_str_eq(printed(r, "points/N/y"), "1006.500");
    ck_assert_str_eq(printed(r, "points/N/x"), "2008.250");
}

START_TEST(what_was_guessed_or_passed_over_is_stated)
{
    put_file("list.txt", "My points\nV\xEC\x9E 0.0 0.0\nB 3.0 4.0\n", -1);
    const char *text = command("points list.txt\ninverse Věž B", "").out;
    ASSERT_HAS(text, "has no header");
    ASSERT_HAS(text, "is not UTF-8");
    ASSERT_HAS(text, "lines passed over as titles, comments or codes (1): 1");
}

static const char *const refused[][3] = {
    {"points", "A 1.0 2.0\nB 3.0\n", "file:2:1: error: the row has no coordinate"},
    {"points", "A 1.0 2.0\nB 3.0 4.O\n", "file:2:1: error: the coordinate '4.O'"},
    {"points", "A;1.5;2.5\nB;3,5;4,5\n", "decimal=point or decimal=comma"},
    {"points", "A,1000,50,2000,25\n", "columns="},
    {"points", "1000.5 2000.5 10.5\n", "may be a name or a coordinate"},
    {"points", "name kind y x h\nA 12 1000.0 2000.0 100.0\n",
     "file:1:1: error: 'kind' may be a column"},
    {"points", "name,lat,lon\nA,50.1,14.4\n", "latitudes"},
    {"book", "110001+0000000N 21.102+10000000 31..00+000\n", "'31..00+000' is not a GSI word"},
    {"book", "110001+0000000N 21.102+10000000\n", "station"},
    {"book", "1 S 1.5\nN 10.0 1.5 100.0 2.0\n/\n-2\n", "columns="}};

START_TEST(a_doubtful_file_is_refused_with_its_line_and_a_remedy)
{
    put_file("file", refused[_i][1], -1);
    const outcome o =
        command(FORMAT("%s file\npoint P 0 0\npoint Q 1 1\ninverse P Q", refused[_i][0]), "");
    ck_assert_int_eq(o.code, 2);
    ASSERT_HAS(o.err, refused[_i][2]);
}

#define BACKSIGHT "110002+0000000B 21.102+00000000\n"
#define DETAIL "110003+0000000N 21.102+10000000 22.102+10000000 31..00+00010000 87..10+00001500\n"

/* Each sets up 1.6 m above S (100, 200, -0.092), and sights N at a right angle from B. */
static const char *const books[][2] = {
    {"",
     "110001+0000000S 84..10+00100000 85..10+00200000 86..10-00000092 88..10+00001600\n" BACKSIGHT
         DETAIL},
    {"", "110001+0000000S 25.342+20904010 84..10+00100000 85..10+00200000 86..10-00000092 "
         "88..10+00001600\n110002+0000000B 21.102+00003000\n" DETAIL},
    {"point S 100 200 -0.092",
     "410001+00000002 42....+0000000S 43....+00001600\n" BACKSIGHT DETAIL},
    {"point S 100 200 -0.092\nstation S hi=1.6", BACKSIGHT DETAIL},
    {"station S hi=1.6",
     "110001+0000000S 81..10+00100000 82..10+00200000 83..10-00000092\n" BACKSIGHT
     "110003+0000000N 21.103+09000000 22.104+09000000 32..06+00100000 87..10+00001500\n"},
    {"point S 100 200 -0.092\nstation S hi=1.6",
     "*110002+000000000000000B 21.102+0000000000000000\r\n*110003+000000000000000N "
     "21.105+0000000016000000 "
     "22.102+0000000010000000 31..00+0000000000010000 87..10+0000000000001500\r\n"},
    {"point S 100 200 -0.092",
     "9999\n1 S 1.6\nB 100 1.5 0 100\n-1\nN 10 1.5 100 100 * fence\n/\n-2\n"}};

START_TEST(a_book_gives_its_stations_units_and_signs)
{
    put_file("book", books[_i][1], -1);
    json_t *r = command_record(FORMAT("point B 100 300\n%s\nbook book\npolar S", books[_i][0]));
    ck_assert_str_eq(printed(r, "points/N/y"), "110.000");
    ck_assert_str_eq(printed(r, "points/N/x"), "200.000");
    ck_assert_str_eq(printed(r, "points/N/h"), "0.008");
}

static const char *const systems[] = {"local", "s-jtsk", "pl-2000", "htrs96", "d96"};

START_TEST(the_csv_reads_back_and_holds_no_formula)
{
    const char *head = FORMAT("system %s\npoint S 1000 2000 5\n", systems[_i]);
    const char *tail = "inverse S \"=1+1\"\ninverse S a,b\n";
    const char *job = FORMAT("%sstation S orientation=0 hi=0\nsight \"=1+1\" dir=30 dist=50 v=1 "
                             "ht=0\nsight a,b dir=70 dist=20\npolar S\n%s",
                             head, tail);
    json_t *first = command_record(job);
    ck_assert_int_eq(command(job, "-o new.csv").code, 0);
    ASSERT_HAS(get_file("new.csv", NULL), "'=1+1,");
    json_t *again = command_record(FORMAT("%spoints new.csv\n%s", head, tail));
    ck_assert(
        json_equal(find(first, "computations/1/results"), find(again, "computations/0/results")));
    ck_assert(
        json_equal(find(first, "computations/2/results"), find(again, "computations/1/results")));
}

START_TEST(gdal_opens_the_dxf)
{
    const char *job =
        "system s-jtsk\npoint A 700000 1000000\npoint B 700010 1000000\nstation A orientation=0\n"
        "sight Věž%%d dir=0 dist=20\npolar A\narea 12/3 A B Věž%%d";
    ck_assert_int_eq(command(job, "-o plan.dxf").code, 0);
    const outcome o = shell("ogrinfo -al plan.dxf");
    ck_assert_int_eq(o.code, 0);
    ck_assert_str_eq(o.err, "");
    ASSERT_HAS(o.out, "(-700000 -1000020 0)");
    ASSERT_HAS(o.out, "-1000000 0,-700010 -1000000 0,-700000 -1000020 0,-700000 -1000000 0)");
    ASSERT_HAS(o.out, "Text (String) = 12/3");
    ASSERT_HAS(o.out, "Text (String) = Věž");
    ASSERT_LACKS(o.out, "°");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_list_is_read_however_it_was_saved, lists);
    tcase_add_test(tests, what_was_guessed_or_passed_over_is_stated);
    ADD_LOOP(tests, a_doubtful_file_is_refused_with_its_line_and_a_remedy, refused);
    ADD_LOOP(tests, a_book_gives_its_stations_units_and_signs, books);
    ADD_LOOP(tests, the_csv_reads_back_and_holds_no_formula, systems);
    tcase_add_test(tests, gdal_opens_the_dxf);
}
