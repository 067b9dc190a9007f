#include "centre.h"

#include "plane.h"

#define FINITE_CENTRING(c) (vz_finite((c).theta) && vz_finite((c).near) && vz_finite((c).far))

/* v leads from the mark to the far point, in the frame of the sight. */
/*@ requires length: far > 0 && Sq(far) == Dot(v, v);
    assigns          \nothing;
    ensures  heads:  Sq(Sin(\result)) + Sq(Cos(\result)) == 1 &&
                     far * Sin(\result) == v.y && far * Cos(\result) == v.x;
    ensures  range:  -180 <= \result <= 180;
*/
static double angle_of(vz_point v, double far)
{
    return vz_signed_angle((vz_point){v.y / far, v.x / far});
}

vz_centre_result vz_centre_by_near(double e, double angle, double near)
/*@ ghost (double rival, double sine, double cosine) */
{
    if (!vz_finite(e) || !vz_finite(near) || e < 0 || near <= 0)
        return (vz_centre_result){.status = VZ_INVALID};
    const vz_point t = vz_direction(angle);
    const vz_point v = {e * t.y, near - e * t.x};
    const double far = vz_root(vz_dot(v, v));
    /*@ assert same: Closes(e, angle, near, rival, sine, cosine) ==>
                         Sq(rival) == Sq(far) && rival == far; */
    if (far <= 0)
        return (vz_centre_result){.status = VZ_DEGENERATE};
    const vz_centring c = {angle_of(v, far), near, far};
    if (FINITE_CENTRING(c))
        return (vz_centre_result){.status = VZ_OK, .first = c};
    //@ assert overflow: \false;
    return (vz_centre_result){.status = VZ_INVALID};
}

/* The foot of the mark on the sight lies `foot` from the vertex, and the mark `across` from it. */
/*@ requires triangle: e >= 0 && far > 0 && Sq(across) + Sq(foot) == Sq(e);
    assigns            \nothing;
    ensures  decided:  \result.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_NONE};
    ensures  one:      \result.status == VZ_OK <==> e < far || (e == far && foot > 0);
    ensures  both:     \result.status == VZ_AMBIGUOUS <==> e > far && foot > 0 && -far < across < far;
    ensures  chord:    \result.status != VZ_NONE ==>
                           \result.value > 0 && Sq(across) + Sq(\result.value) == Sq(far) &&
                           foot + \result.value > 0;
    ensures  two:      \result.status == VZ_AMBIGUOUS ==> foot - \result.value > 0;
    ensures  complete: near > 0 && Sq(near - foot) + Sq(across) == Sq(far) && near != foot ==>
                           (\result.status != VZ_NONE && near == foot + \result.value) ||
                           (\result.status == VZ_AMBIGUOUS && near == foot - \result.value);
*/
static vz_value_result half_chord(double e, double far, double across,
                                  double foot) /*@ ghost (double near) */
{
    const double squared = (far - across) * (far + across);
    /* Signs decide whether a root is positive, since its value may round either way. */
    if (squared <= 0 || (e >= far && foot <= 0))
        return (vz_value_result){.status = VZ_NONE};
    if (e > far)
        return (vz_value_result){VZ_AMBIGUOUS, vz_root(squared)};
    return (vz_value_result){VZ_OK, vz_root(squared)};
}

vz_centre_result vz_centre_by_far(double e, double angle, double far)
/*@ ghost (double near, double sine, double cosine) */
{
    if (!vz_finite(e) || !vz_finite(angle) || !vz_finite(far) || e < 0 || far <= 0)
        return (vz_centre_result){.status = VZ_INVALID};
    const vz_point t = vz_direction(angle);
    const double across = e * t.y;
    const double foot = e * t.x;
    //@ assert forward: e > 0 ==> (foot > 0 <==> t.x > 0);
    /*@ assert rival: Closes(e, angle, near, far, sine, cosine) ==>
                          Sq(near - foot) + Sq(across) == Sq(far) &&
                          (near == foot <==> cosine == 0); */
    const vz_value_result half = half_chord(e, far, across, foot) /*@ ghost (near) */;
    if (half.status == VZ_NONE)
        return (vz_centre_result){.status = VZ_NONE};
    const vz_centring first = {angle_of((vz_point){across, half.value}, far), foot + half.value,
                               far};
    const vz_centring second = {angle_of((vz_point){across, -half.value}, far), foot - half.value,
                                far};
    if (FINITE_CENTRING(first) && FINITE_CENTRING(second))
        return (vz_centre_result){half.status, first, second};
    //@ assert overflow: \false;
    return (vz_centre_result){.status = VZ_INVALID};
}
