/* Verifying an adjustment whose bounds came from another machine's factorisation. */
#include "support/verifying.h"

#define JOB                                                                       \
    "sigma dist=2mm\npoint A 0 0\npoint B 100 0\npoint C 50 90\napprox P 50 30\n" \
    "distance A P 58.310\ndistance B P 58.312\ndistance C P 60.001\nadjust\n"     \
    "inverse A P\n"

/* The new bounds are counted from the value, which becomes their middle plus `off`. */
static const struct {
    const char *figure;
    double low, high, off;
    vz_outcome outcome;
} bounds[] = {
    {"points/P/sigma_y", -1e-6, 3e-6, 0, VZ_PASSED},
    {"computations/0/results/P.ellipse_a", -1e-6, 3e-6, 0, VZ_PASSED},
    {"computations/0/results/P.ellipse_bearing", -3e-4, 1e-4, 0, VZ_PASSED},
    {"points/P/sigma_y", 1e-6, 3e-6, 0, VZ_FAILED},
    {"points/P/sigma_y", -1e-3, 1e-3, 0, VZ_FAILED},
    {"points/P/sigma_y", -3e-6, 3e-6, 2e-6, VZ_FAILED},
    {"points/P/y", -1e-6, 3e-6, 0, VZ_FAILED},
    {"computations/0/results/unknowns", -0.1, 0.3, 0, VZ_FAILED},
    {"computations/1/results/distance", -1e-6, 3e-6, 0, VZ_FAILED},
    {"computations/1/results/sigma_distance", 1e-6, 1e-6, 0, VZ_PASSED},
    {"computations/1/results/sigma_distance", 1e-3, 1e-3, 0, VZ_FAILED},
};

START_TEST(other_bounds_pass_only_where_a_factorisation_explains_them)
{
    put_file("job.vz", JOB, -1);
    json_t *record =
        parsed(assert_outcome("$VIZURA run job.vz -o r.json >&2 && cat r.json", VZ_PASSED, "pvv"));
    json_t *figure = find(record, bounds[_i].figure);
    ck_assert_ptr_nonnull(figure);
    const double value = json_number_value(find(figure, "value"));
    const double low = value + bounds[_i].low;
    const double high = value + bounds[_i].high;
    json_object_update_new(figure,
                           json_pack("{sf ss ss}", "value", (low + high) / 2 + bounds[_i].off,
                                     "low", FORMAT("%.20f", low), "high", FORMAT("%.20f", high)));
    put_file("r.json", vz_own(arena, json_dumps(record, 0), free), -1);
    assert_outcome("$VIZURA verify r.json", (int)bounds[_i].outcome,
                   bounds[_i].outcome == VZ_PASSED ? "VERIFIED" : bounds[_i].figure);
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, other_bounds_pass_only_where_a_factorisation_explains_them, bounds);
}
