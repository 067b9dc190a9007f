/* The observation equations of a network; specs/network.md derives them.
 *
 * An observed angle is passed as its vector from vz_direction. Each function returns VZ_OK;
 * VZ_DEGENERATE where the observation has no derivative, as when its points coincide; or VZ_INVALID.
 *
 * The ghost parameter `moved` stands for any other place of a point. The contracts say that the
 * derivatives predict the change that this makes, but for a remainder of second order. */
#ifndef VZ_OBSERVATIONS_H
#define VZ_OBSERVATIONS_H

#include "types.h"

/* The double nearest to 180 / pi. */
#define VZ_DEGREES_PER_RADIAN 0x1.ca5dc1a63c1f8p5

/* Corrections e to the unknowns should meet: the sum of derivative times e = misclosure. */
typedef struct {
    vz_status status;
    double misclosure;  /* observed less computed: metres, or degrees in [-180, 180] */
    vz_vector from, to; /* the computed value's derivatives by these points, per metre */
    vz_point back;      /* and by the first target of an angle */
    double orientation; /* and by the orientation of a direction's set, per degree */
} vz_linearised;

/* A sight runs from hi above one point to ht above the other. Its level length d is that of the
 * coordinates over `scale`, and the points differ in height by `curvature` d^2 more than it rises. */
typedef struct {
    double hi, ht, scale, curvature;
} vz_sight_model;

#ifdef __FRAMAC__
#include "network.acsl"
#endif

/* Of one coordinate, `to` less `from`. For an observed coordinate, `from` is 0. The derivatives are
 * -1 and 1. */
/*@ assigns         \nothing;
    ensures solved: \result.status == VZ_OK;
    ensures closes: from + observed == to + \result.value;
*/
vz_value_result vz_difference_misclosure(double from, double to, double observed);

/*@ assigns             \nothing;
    ensures decided:    Apart(from, to) ? \result.status == VZ_OK : \result.status == VZ_DEGENERATE;
    ensures misclosure: \result.status == VZ_OK ==> Distance(from, to, observed - \result.misclosure);
    ensures derivative: \result.status == VZ_OK && Distance(from, moved, length) ==>
                            Stretches(observed - \result.misclosure, length, Dist2(to, moved),
                                      Predicted(\result.to.y, \result.to.x, to, moved));
    ensures others:     \result.status == VZ_OK ==> OfTwoPoints(\result) && \result.to.h == 0 && \result.orientation == 0;
*/
vz_linearised vz_distance_equation(vz_point from, vz_point to,
                                   double observed) /*@ ghost (vz_point moved, double length) */;

/*@ requires unit:       Unit(observed);
    assigns              \nothing;
    ensures  decided:    Apart(from, to) ? \result.status == VZ_OK : \result.status == VZ_DEGENERATE;
    ensures  misclosure: \result.status == VZ_OK ==> Misses(to.y - from.y, to.x - from.x, observed, \result.misclosure);
    ensures  derivative: \result.status == VZ_OK ==> \forall vz_point moved;
                             Swings(to.y - from.y, to.x - from.x, moved.y - from.y, moved.x - from.x,
                                    Predicted(\result.to.y, \result.to.x, to, moved));
    ensures  others:     \result.status == VZ_OK ==> OfTwoPoints(\result) && \result.to.h == 0 && \result.orientation == 0;
*/
vz_linearised vz_bearing_equation(vz_point from, vz_point to, vz_point observed);

/* The bearing less the orientation, which is a vector too. */
/*@ requires unit:       Unit(observed) && Unit(orientation);
    assigns              \nothing;
    ensures  decided:    Apart(from, to) ? \result.status == VZ_OK : \result.status == VZ_DEGENERATE;
    ensures  misclosure: \result.status == VZ_OK ==>
                             Misses(RightOf(orientation, from, to), AheadOf(orientation, from, to), observed, \result.misclosure);
    ensures  derivative: \result.status == VZ_OK ==> \forall vz_point moved;
                             Swings(RightOf(orientation, from, to), AheadOf(orientation, from, to),
                                    RightOf(orientation, from, moved), AheadOf(orientation, from, moved),
                                    Predicted(\result.to.y, \result.to.x, to, moved));
    ensures  oriented:   \result.status == VZ_OK ==> \forall vz_point turned;
                             Swings(RightOf(orientation, from, to), AheadOf(orientation, from, to),
                                    RightOf(turned, from, to), AheadOf(turned, from, to),
                                    \result.orientation * VZ_DEGREES_PER_RADIAN * Cross(orientation, turned));
    ensures  others:     \result.status == VZ_OK ==> OfTwoPoints(\result) && \result.to.h == 0;
*/
vz_linearised vz_direction_equation(vz_point from, vz_point to, vz_point orientation,
                                    vz_point observed);

/* At `from`, the bearing to `to` less that to `back`. */
/*@ requires unit:       Unit(observed);
    assigns              \nothing;
    ensures  decided:    Apart(from, back) && Apart(from, to) ? \result.status == VZ_OK : \result.status == VZ_DEGENERATE;
    ensures  misclosure: \result.status == VZ_OK ==>
                             Misses(Turn(from, back, to), Reach(from, back, to), observed, \result.misclosure);
    ensures  derivative: \result.status == VZ_OK ==> \forall vz_point moved;
                             Swings(Turn(from, back, to), Reach(from, back, to), Turn(from, back, moved),
                                    Reach(from, back, moved), Predicted(\result.to.y, \result.to.x, to, moved));
    ensures  backsight:  \result.status == VZ_OK ==> \forall vz_point moved;
                             Swings(Turn(from, back, to), Reach(from, back, to), Turn(from, moved, to),
                                    Reach(from, moved, to), Predicted(\result.back.y, \result.back.x, back, moved));
    ensures  others:     \result.status == VZ_OK ==> Rigid(\result) && \result.to.h == 0 && \result.orientation == 0;
*/
vz_linearised vz_angle_equation(vz_point from, vz_point back, vz_point to, vz_point observed);

/* The ghosts w and w2 are the sights to `to` and to `moved`. A scale must be positive. */
/*@ assigns             \nothing;
    ensures refused:    model.scale <= 0 ==> \result.status == VZ_INVALID;
    ensures decided:    model.scale > 0 && IsSight(w, from, to, model) ==>
                            \result.status == (Length2(w) > 0 ? VZ_OK : VZ_DEGENERATE);
    ensures misclosure: \result.status == VZ_OK && IsSight(w, from, to, model) ==>
                            IsRoot(observed - \result.misclosure, Length2(w));
    ensures derivative: \result.status == VZ_OK && IsSight(w, from, to, model) && IsSight(w2, from, moved, model) &&
                        IsRoot(length, Length2(w2)) ==>
                            Stretches(observed - \result.misclosure, length, Step2(w, w2),
                                      PredictedOnEarth(\result.to, to, moved, model.curvature, w, w2));
    ensures others:     \result.status == VZ_OK ==> OfTwoPoints(\result) && \result.orientation == 0;
*/
vz_linearised vz_slope_equation(
    vz_vector from, vz_vector to, vz_sight_model model,
    double observed) /*@ ghost (vz_vector moved, vz_vector w, vz_vector w2, double length) */;

/* A plumb sight is VZ_DEGENERATE. The ghosts d and d2 are the level lengths of w and w2. */
/*@ requires unit:       Unit(observed);
    assigns              \nothing;
    ensures  refused:    model.scale <= 0 ==> \result.status == VZ_INVALID;
    ensures  decided:    model.scale > 0 && IsSight(w, from, to, model) ==>
                             \result.status == (Level2(w) > 0 ? VZ_OK : VZ_DEGENERATE);
    ensures  misclosure: \result.status == VZ_OK && IsSight(w, from, to, model) && IsRoot(d, Level2(w)) ==>
                             Misses(d, w.h, observed, \result.misclosure);
    ensures  derivative: \result.status == VZ_OK && IsSight(w, from, to, model) && IsSight(w2, from, moved, model) &&
                         IsRoot(d, Level2(w)) && IsRoot(d2, Level2(w2)) ==>
                             Tilts(w, d, w2, d2, PredictedOnEarth(\result.to, to, moved, model.curvature, w, w2));
    ensures  others:     \result.status == VZ_OK ==> OfTwoPoints(\result) && \result.orientation == 0;
*/
vz_linearised vz_zenith_equation(
    vz_vector from, vz_vector to, vz_sight_model model,
    vz_point
        observed) /*@ ghost (vz_vector moved, vz_vector w, vz_vector w2, double d, double d2) */;

#endif
