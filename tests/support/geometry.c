#include "support/support.h"

#include <mpfr.h>

void assert_encloses(json_t *record, const char *path, const char *expected)
{
    MPFR_DECL_INIT(value, 200);
    MPFR_DECL_INIT(bound, 200);
    mpfr_set_str(value, expected, 10, MPFR_RNDN);
    static const char *const ends[] = {"low", "high"};
    for (size_t i = 0; i < 2; i++) {
        mpfr_set_str(bound, string_at(record, FORMAT("%s/%s", path, ends[i])), 10, MPFR_RNDN);
        mpfr_sub(bound, bound, value, MPFR_RNDN);
        assert_near(mpfr_get_d(bound, MPFR_RNDN), 0,
                    1e-19 * fabs(mpfr_get_d(value, MPFR_RNDN)) + 1e-23, path);
    }
    assert_near(value_at(record, path), mpfr_get_d(value, MPFR_RNDN), 1e-6, path);
}

double bearing_between(vz_point from, vz_point to)
{
    return fmod(atan2(to.y - from.y, to.x - from.x) * 180 / G_PI + 360, 360);
}

double apart(vz_point a, vz_point b)
{
    return hypot(a.y - b.y, a.x - b.x);
}

vz_point point_in(json_t *record, const char *name)
{
    return (vz_point){value_at(record, FORMAT("points/%s/y", name)),
                      value_at(record, FORMAT("points/%s/x", name))};
}
