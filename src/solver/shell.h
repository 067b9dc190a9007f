/* Fitting a quadric to sights along its outline, to measured points, or to both.
 *
 * It is proved that the fit is the iteration of Gauss and Newton on all the observations, however
 * many, in memory of a fixed size. That it converges is not: it says when it has. */
#ifndef VIZURA_SHELL_H
#define VIZURA_SHELL_H

#include "shell_types.h"

/** A point near the axis, at the mean height of the observations: the centre of the least-squares
 * circle of the sights in plan, or else of the points. Returns VZ_OK; VZ_DEGENERATE if they do
 * not locate it, as sights from one station do not; or VZ_INVALID for NULL, unless count is 0. */
/*@ requires readable: observations == \null || \valid_read(observations + (0 .. count - 1));
    assigns            \nothing;
    ensures  missing:  observations == \null && count > 0 ==> \result.status == VZ_INVALID;
    ensures  decided:  observations != \null || count == 0 ==> \result.status \in {VZ_OK, VZ_DEGENERATE};
    ensures  none:     \result.status == VZ_DEGENERATE ==> count == 0 ||
                           (NoCircleOfSights(observations, count) && NoCircle(observations, count, VZ_CIRCLE_OF_POINTS));
    ensures  centre:   \result.status == VZ_OK ==> count > 0 && \exists vz_row c; Locates(c, observations, count) &&
                           \result.vector.y == observations->at.y + c.v[0] && \result.vector.x == observations->at.x + c.v[1];
    ensures  height:   \result.status == VZ_OK ==>
                           \result.vector.h == MeanHeight(observations, count, \result.vector.y, \result.vector.x);
*/
VZ_API vz_vector_result vz_shell_origin(const vz_shell_observation *observations, size_t count);

/** The weighted fit, for observations reduced to an origin within a metre or so of that point. It
 * needs no starting values. Returns VZ_OK; VZ_DEGENERATE for too few stations (two, or three for a
 * general quadric, unless there are points) or a rank defect; VZ_UNSETTLED if it does not converge
 * in 100 rounds, or comes to a surface on which an observation has no touching point or no
 * variance; VZ_INVALID for an unknown model, or for NULL unless count is 0. */
/*@ requires readable: observations == \null || \valid_read(observations + (0 .. count - 1));
    assigns            \nothing;
    ensures  refused:  \result.status == VZ_INVALID <==> model > VZ_CONE || (observations == \null && count > 0);
    ensures  decided:  \result.status \in {VZ_OK, VZ_DEGENERATE, VZ_UNSETTLED, VZ_INVALID};
    ensures  stations: model <= VZ_CONE && (observations != \null || count == 0) &&
                           !Determining(observations, count, model) ==> \result.status == VZ_DEGENERATE;
    ensures  squares:  \result.status == VZ_OK ==> \result.squares >= 0;
    ensures  solved:   \result.status == VZ_OK ==> \exists integer rounds, vz_row t, vz_quadric q;
                           Reached(observations, count, model, rounds, t, q) && 0 <= rounds < 100 &&
                           Concludes(observations, count, model, t, q, \result.quadric, \result.squares);
    ensures  defect:   \result.status == VZ_DEGENERATE && Determining(observations, count, model) ==>
                           \exists integer rounds, vz_row t, vz_quadric q;
                               Reached(observations, count, model, rounds, t, q) && 0 <= rounds < 100 &&
                               AllWeighable(observations, count, q) && NoStep(observations, count, model, t, q);
    ensures  given_up: \result.status == VZ_UNSETTLED ==> \exists integer rounds, vz_row t, vz_quadric q;
                           Reached(observations, count, model, rounds, t, q) && 0 <= rounds <= 100 &&
                           (rounds == 100 || !AllWeighable(observations, count, q));
*/
VZ_API vz_shell_result vz_shell_fit(const vz_shell_observation *observations, size_t count,
                                    vz_shell_model model);

/** The axis to which Rayleigh's iteration leads from the vertical. That is the vertical itself if it
 * is a principal direction; it need not be the nearest of the three where none is steep. Returns
 * VZ_OK; or VZ_UNSETTLED if an estimate of the eigenvalue is also one of the horizontal section, as
 * for a sphere, or after 100 rounds. */
/*@ assigns           \nothing;
    ensures decided:  \result.status \in {VZ_OK, VZ_UNSETTLED};
    ensures axis:     \result.status == VZ_OK ==> NearlyPrincipal(q, \result.lean, \result.along);
    ensures across:   \result.status == VZ_OK ==> Across(q, \result.lean, \result.least, \result.most);
    ensures plumb:    Plumb(q) ==> \result.status == VZ_OK && \result.lean.y == 0 && \result.lean.x == 0 &&
                                   \result.along == q.a33;
    ensures sphere:   OfSection(q, q.a33) ==> \result.status == VZ_UNSETTLED;
    ensures iterated: \result.status == VZ_OK ==> !OfSection(q, \result.along) &&
                          \exists integer rounds; 0 <= rounds < 100 && Estimate(q, rounds, \result.along);
    ensures given_up: \result.status == VZ_UNSETTLED ==>
                          \exists integer rounds, real v; Estimate(q, rounds, v) && 0 <= rounds <= 100 &&
                                                          (rounds == 100 || OfSection(q, v));
*/
VZ_API vz_shell_axes vz_shell_axes_of(vz_quadric q);

#endif
