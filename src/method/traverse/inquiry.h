/* A traverse that does not close, in doubles: enough to try out blunders, each in constant time.
 * Points and vectors are complex numbers x + iy, so that a turn is a product. */
#ifndef VZ_METHOD_TRAVERSE_INQUIRY_H
#define VZ_METHOD_TRAVERSE_INQUIRY_H

#include "method/traverse/culprits.h"
#include "method/traverse/problem.h"

#include <complex.h>
#include <math.h>

#define EAST ((double complex)I)

typedef struct {
    vz_work *w;
    const problem *p;
    const solution *s;
    double complex *points; /* carried on the unadjusted bearings */
    double complex end;
    double complex lever;           /* what spreading a radian of f_angle adds to the last point */
    double line_limit, angle_limit; /* metres and radians; angle_limit is 1 without f_angle */
    double f_angle;                 /* radians */
    GArray *suspects;
} inquiry;

/* What a traverse fails to close by, in units of the limits. */
typedef struct {
    double complex line;
    double angle;
} gap;

static inline double radians(double degrees)
{
    return degrees * G_PI / 180;
}

/* The unit vector of a bearing in radians. */
static inline double complex heading(double bearing)
{
    return cexp(EAST * bearing);
}

static inline double complex complex_of(vz_point point)
{
    return point.x + EAST * point.y;
}

static inline bool closes(gap g)
{
    return cabs(g.line) <= 1 && fabs(g.angle) <= 1;
}

static inline double misfit_of(gap g)
{
    return hypot(cabs(g.line), g.angle);
}

/* mistaken.c */

/* Tries the known points with swapped axes, exchanged numbers or one wrong coordinate. */
void vz_try_known_points(const inquiry *q);

#endif
