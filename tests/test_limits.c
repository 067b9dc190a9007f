/* Input beyond the limits of docs/jobs.md, and input that a fuzzer found to break something. */
#include "support/support.h"

static const struct {
    const char *make, *says;
} excesses[] = {
    {"truncate -s 129M list", "list: error: the file is larger than 128 MiB"},
    {"{ echo A 1 2; head -c 65537 /dev/zero | tr '\\0' 7; } >list",
     "list:2:1: error: the line is longer than 64 KiB"},
    {"head -c 1048577 /dev/zero | tr '\\0' 7 >>job.vz",
     "job.vz:3:1: error: the line is longer than 1024 KiB"},
    {"yes '' | head -n 4000001 >list",
     "list:4000001:1: error: the file has more than 4,000,000 lines"},
    {"truncate -s 100M list; printf 'points list\\npoints list\\n' >>job.vz",
     "job.vz:4:8: error: with 'list' the job's files are larger than 256 MiB"},
    {"{ echo A 1.0 2.0; yes B 1.0 x | head -n 5000; } >list", "and more; mend these first"},
    {"{ echo station S; yes sight A dir=1 | head -n 1001; } >job.vz",
     "job.vz:1002:7: error: A is read more than 1,000 times"},
    {"printf '\\357\\273\\277A 0.0 0.0\\nB 3.0 4.0 x\\364\\220\\200\\200\\n' >list",
     "list:2:1: error: this is not text in UTF-8"},
    {"printf '\\377\\376A\\0\\n\\0\\n\\1\\n\\1\\0\\330A\\0' >list",
     "list:2:1: error: this is not text in UTF-16LE"},
};

START_TEST(it_is_refused_with_its_place)
{
    put_file("job.vz", "points list\ninverse A B\n", -1);
    const outcome o = shell(FORMAT(
        "%s; $VIZURA run job.vz 2>errors; code=$?; tail -n 3 errors; head -n 3 errors; exit $code",
        excesses[_i].make));
    ck_assert_int_eq(o.code, 2);
    ASSERT_HAS(o.out, excesses[_i].says);
}

START_TEST(a_left_station_may_have_no_direction_to_test)
{
    json_t *record =
        record_of("point A 0 0\npoint B 30 40\ninverse A B\nstation A\nsight B dist=50\n");
    ck_assert_str_eq(string_at(record, "computations/1/method"), "unused");
    ck_assert_str_eq(string_at(record, "verdict"), "passed");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_left_station_may_have_no_direction_to_test);
    ADD_LOOP(tests, it_is_refused_with_its_place, excesses);
}
