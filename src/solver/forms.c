#include "forms.h"

#include "trusted.h"

/* The numerators and denominators of the publication's formulas. */
typedef struct {
    double reach, spread, outside, condition;
} terms;

/*@ predicate Terms(terms t, real scale, real a, real b, real c, vz_vector s, vz_vector e) =
        scale * t.spread == Upright3(a, b, c, e, e) && scale * t.reach == -Upright3(a, b, c, s, e) &&
        scale * t.outside == Upright3(a, b, c, s, s) - Sq(a * b * c) &&
        t.condition * Sq(a * b * c) == Sq(scale) * (t.outside * t.spread - Sq(t.reach));
*/

/*@ assigns        \nothing;
    ensures terms: Terms(\result, 1, a, b, c, s, e);
*/
static terms elliptic_terms(double a, double b, double c, vz_vector s, vz_vector e)
{
    const double a2 = a * a;
    const double b2 = b * b;
    const double c2 = c * c;
    const double plan = s.x * e.y - s.y * e.x;
    const double north = s.h * e.x - s.x * e.h;
    const double east = s.h * e.y - s.y * e.h;
    const double spread = c2 * (b2 * e.x * e.x + a2 * e.y * e.y) - a2 * b2 * e.h * e.h;
    return (terms){a2 * b2 * s.h * e.h - c2 * (b2 * s.x * e.x + a2 * s.y * e.y), spread,
                   -(c2 * (a2 * b2 - b2 * s.x * s.x - a2 * s.y * s.y) + a2 * b2 * s.h * s.h),
                   c2 * plan * plan - b2 * north * north - a2 * east * east - spread};
}

/*@ assigns        \nothing;
    ensures terms: Sq(e.y) + Sq(e.x) == 1 ==> Terms(\result, Sq(a), a, a, c, s, e);
*/
static terms round_terms(double a, double c, vz_vector s, vz_vector e)
{
    const double a2 = a * a;
    const double c2 = c * c;
    const double plan = s.x * e.y - s.y * e.x;
    const double north = s.h * e.x - s.x * e.h;
    const double east = s.h * e.y - s.y * e.h;
    const double spread = c2 - a2 * e.h * e.h;
    const terms t = {a2 * s.h * e.h - c2 * (s.x * e.x + s.y * e.y), spread,
                     -(c2 * (a2 - s.x * s.x - s.y * s.y) + a2 * s.h * s.h),
                     c2 * plan * plan - a2 * (north * north + east * east + spread)};
    //@ ghost const double excess = e.y * e.y + e.x * e.x - 1;
    //@ assert spread: a2 * t.spread + a2 * c2 * excess == Upright3(a, a, c, e, e);
    /*@ assert condition: t.condition * Sq(a * a * c) ==
                          Sq(a2) * (t.outside * t.spread - Sq(t.reach)) + excess * Sq(a2) * c2 * (t.outside + a2 * c2); */
    return t;
}

/*@ requires terms:   t.spread != 0 && t.reach != 0;
    assigns           \nothing;
    ensures  solved:  \result.status == VZ_OK;
    ensures  divided: \result.length * t.spread == t.reach && \result.polar_length * t.reach == t.outside &&
                      \result.condition == t.condition;
*/
static vz_closed_forms forms_of(terms t)
{
    const vz_closed_forms f = {VZ_OK, t.reach / t.spread, t.outside / t.reach, t.condition};
    if (vz_finite(f.length) && vz_finite(f.polar_length) && vz_finite(f.condition))
        return f;
    //@ assert overflow: \false;
    return (vz_closed_forms){.status = VZ_INVALID};
}

vz_closed_forms vz_hyperboloid_forms(double a, double b, double c, vz_vector station,
                                     vz_vector sight)
{
    if (a <= 0 || b <= 0 || c <= 0)
        return (vz_closed_forms){.status = VZ_INVALID};
    const terms t =
        a == b ? round_terms(a, c, station, sight) : elliptic_terms(a, b, c, station, sight);
    if (t.spread == 0 || t.reach == 0)
        return (vz_closed_forms){.status = VZ_DEGENERATE};
    return forms_of(t);
}
