/* Fitting a quadric to sights along its outline, to measured points, or to both.
 *
 * The steps of the fit are proved, and so is that it touches only the observations, however many,
 * and memory of a fixed size. That it converges is not: it says when it has. */
#ifndef VIZURA_SHELL_H
#define VIZURA_SHELL_H

#include "quadric.h"

#include <stddef.h>

typedef enum {
    VZ_ROUND = 0,   /**< a surface of revolution about a vertical axis */
    VZ_TILTED = 1,  /**< the same about any steep axis */
    VZ_GENERAL = 2, /**< any quadric with a11 = 1 */
    VZ_CONE = 3     /**< a circular cone or cylinder about any steep axis */
} vz_shell_model;

typedef struct {
    vz_vector at;    /**< the measured point, or the instrument's centre */
    vz_vector sight; /**< from vz_sight_vector; unused for a point */
    int edge;        /**< 0 for a point; -1 for the left outline and 1 for the right */
    double sigma;    /**< of the point, in metres; or of the direction, in degrees */
    double sigma_v;  /**< of the elevation, in degrees */
    double length;   /**< if positive, a tangent length to use instead of the surface's */
} vz_shell_observation;

typedef struct {
    vz_status status;
    vz_quadric quadric;
    double squares; /**< the sum of the squared residuals, each over its standard deviation */
} vz_shell_result;

/** The principal direction of a quadric that is nearest to the vertical, and its eigenvalues. */
typedef struct {
    vz_status status;
    vz_point lean;      /**< the axis is (lean.y, lean.x, 1) */
    double along;       /**< the eigenvalue of that axis */
    double least, most; /**< the other two */
} vz_shell_axes;

#ifdef __FRAMAC__
#include "shell.acsl"
#endif

/** A point near the axis, at the mean height of the observations. Returns VZ_OK, or VZ_DEGENERATE
 * if they do not locate it, as sights from one station do not. */
/*@ requires readable: \valid_read(observations + (0 .. count - 1));
    assigns            \nothing;
    ensures  decided:  \result.status \in {VZ_OK, VZ_DEGENERATE};
*/
VZ_API vz_vector_result vz_shell_origin(const vz_shell_observation *observations, size_t count);

/** The weighted fit, for observations reduced to an origin within a metre or so of that point. It
 * needs no starting values. Returns VZ_OK; VZ_DEGENERATE for too few stations (two, or three for a
 * general quadric, unless there are points) or a rank defect; VZ_UNSETTLED if it does not converge;
 * VZ_INVALID for an unknown model. */
/*@ requires readable: \valid_read(observations + (0 .. count - 1));
    assigns            \nothing;
    ensures  refused:  \result.status == VZ_INVALID <==> model > VZ_CONE;
    ensures  decided:  \result.status \in {VZ_OK, VZ_DEGENERATE, VZ_UNSETTLED, VZ_INVALID};
    ensures  stations: model <= VZ_CONE && !Determining(observations, count, model) ==> \result.status == VZ_DEGENERATE;
    ensures  squares:  \result.status == VZ_OK ==> \result.squares >= 0;
*/
VZ_API vz_shell_result vz_shell_fit(const vz_shell_observation *observations, size_t count,
                                    vz_shell_model model);

/** Returns VZ_OK, or VZ_UNSETTLED where no axis stands out, as for a sphere. */
/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_UNSETTLED};
    ensures axis:    \result.status == VZ_OK ==> NearlyPrincipal(q, \result.lean, \result.along);
    ensures across:  \result.status == VZ_OK ==> Across(q, \result.lean, \result.least, \result.most);
    ensures plumb:   Plumb(q) ==> \result.status == VZ_OK;
*/
VZ_API vz_shell_axes vz_shell_axes_of(vz_quadric q);

#endif
