#include "support/support.h"

/* C is at 461092.39486..., 100976.56734...; on the left at 461048.41..., 101082.12.... */
#define ARC                                                                                        \
    "point A 461000 101000\npoint B 461120 101050\ndistance A C 95.32\ndistance B C 78.45\narc C " \
    "A B side=right\n"
#define LEG                                                                                \
    "point A 0 0\npoint B 30 40\nstation A orientation=0\nsight N dir=50 dist=100\npolar " \
    "A\ninverse A B\n"

static const struct {
    const char *job, *says;
    vz_outcome outcome;
} claims[] = {{ARC "claim C 461092.39 100976.567",
               "C.y 461092.39 461092.395 -0.0049 m right to its last digit", VZ_PASSED},
              {ARC "claim C 461092.40 100976.567",
               "C.y 461092.40 461092.395 0.0051 m within the limit", VZ_PASSED},
              {ARC "claim C 461092 100977",
               "C.y 461092 461092.395 -0.3949 m right to its last digit", VZ_PASSED},
              {ARC "claim C 461092.42 100976.567", "0.0251 m REFUTED", VZ_FAILED},
              {ARC "limit claim_length 3cm\nclaim C 461092.42 100976.567",
               "0.0251 m within the limit", VZ_PASSED},
              {ARC "claim C 100976.567 461092.395", "fits with the axes swapped", VZ_FAILED},
              {"point A 0 0\npoint B 6 0\ndistance A C 5\ndistance B C 5\narc C A B "
               "side=right\nclaim C 3.00 4.00",
               "fits the other side", VZ_FAILED},
              {LEG "claim N 76.604 64.279", "gon and degrees are confused", VZ_FAILED},
              {LEG "claim A-B.bearing 36.8699", "gon and degrees are confused", VZ_FAILED},
              {LEG "claim A-B.bearing 40.967", "right to its last digit", VZ_PASSED},
              {"angles dms\npoint A 0 0\npoint B 30 40\ninverse A B\nclaim A-B.bearing 36-52-12",
               "right to its last digit", VZ_PASSED},
              {"point A 0 0\npoint B 0 9\ninverse A B\nclaim A-B.bearing 399.9999",
               "within the limit", VZ_PASSED},
              {"system pl-2000\npoint A 0 0\nstation A orientation=0\nsight N dir=0 dist=5\npolar "
               "A\nclaim N 5.00 0.00",
               "N.X 5.00 5.000 0.0000 m right", VZ_PASSED},
              {LEG "claim N 70.711 70.711 12.00\nclaim Z 1 2",
               "does not determine them: N.H, Z.y, Z.x", VZ_FAILED}};

START_TEST(each_figure_gets_its_verdict)
{
    ASSERT_HAS(text_of(claims[_i].job), claims[_i].says);
    ck_assert_int_eq(vz_protocol_outcome(run(claims[_i].job)), claims[_i].outcome);
}

START_TEST(a_mere_error_is_given_no_slip)
{
    ASSERT_LACKS(text_of(ARC "claim C 461093.395 100976.567"), " fits ");
}

START_TEST(a_wrong_claim_is_refused_at_its_line)
{
    ASSERT_HAS(errors_of(LEG "claim A-B.length 50"),
               ":7:18: error: the job has no result 'A-B.length'");
    ASSERT_HAS(errors_of(LEG "claim A-B.distance fifty"), ":7:20: error: 'fifty'");
}

START_TEST(a_list_is_audited_and_not_used)
{
    put_file("theirs.csv", "bod;X;Y\nC;100 976,57;461 092,50\n", -1);
    json_t *r = command_record("claims theirs.csv\n" ARC);
    ck_assert_str_eq(printed(r, "computations/1/results/C.y.off"), "0.1051");
    ck_assert_str_eq(printed(r, "points/C/y"), "461092.395");
    ck_assert_str_eq(string_at(r, "verdict"), "failed");
}

START_TEST(the_published_base_is_refuted)
{
    ASSERT_HAS(text_of(example("claim")), "T.d 1411.21 1414.214 -3.0036 m REFUTED");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, each_figure_gets_its_verdict, claims);
    tcase_add_test(tests, a_mere_error_is_given_no_slip);
    tcase_add_test(tests, a_wrong_claim_is_refused_at_its_line);
    tcase_add_test(tests, a_list_is_audited_and_not_used);
    tcase_add_test(tests, the_published_base_is_refuted);
}
