/* Reals, and the figures that a calculator keeps of them. */
#ifndef VZ_REFERENCE_TYPES_H
#define VZ_REFERENCE_TYPES_H

#include <gmp.h>
#include <stdbool.h>

enum {
    VZ_FIRST_PRECISION = 128,
    VZ_LAST_PRECISION = 2048
};

typedef struct vz_calc vz_calc;
typedef struct vz_node *vz_real;

typedef struct {
    int borders;    /* questions that the last precision left open */
    int bits;       /* that precision */
    bool undefined; /* a question was asked of an unbounded value, such as a division by zero */
} vz_doubts;

typedef struct {
    vz_real y, x;
} vz_xy;

typedef struct {
    vz_real yy, xx, yx;
} vz_variances;

typedef struct {
    vz_variances variances;
    vz_real sigma_y, sigma_x, position, major, minor;
    vz_real bearing; /* of the major axis, in [0, 180); NULL if the ellipse is nearly a circle */
} vz_ellipse;

#endif
