/* What the solvers of shell.h take and return. */
#ifndef VIZURA_SHELL_TYPES_H
#define VIZURA_SHELL_TYPES_H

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

/** A principal direction of a quadric, sought from the vertical, and its eigenvalues. */
typedef struct {
    vz_status status;
    vz_point lean;      /**< the axis is (lean.y, lean.x, 1) */
    double along;       /**< the eigenvalue of that axis */
    double least, most; /**< the other two */
} vz_shell_axes;

#ifdef __FRAMAC__
#include "fit.acsl"
#endif

#endif
