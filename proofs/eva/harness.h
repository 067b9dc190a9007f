/* Calls solvers with every double there is, NaN and the infinities included. */
#ifndef VZ_HARNESS_H
#define VZ_HARNESS_H

#include "solver.h"

static volatile double any_double;
static volatile int any_int;

#define ANY any_double
#define ANY_POINT ((vz_point){ANY, ANY})
#define OR_NULL(array) (any_int ? (array) : NULL)

/* Arrays have up to this many elements here. For any length, memory safety is proved by WP. */
enum {
    ELEMENTS = 8
};

static inline size_t any_count(void)
{
    const int count = any_int;
    return count >= 0 && count <= ELEMENTS ? (size_t)count : 0;
}

/* An assertion that Eva cannot decide fails the proof. */
static inline void is_finite(double v)
{
    /*@ assert finite: \is_finite(v); */
    (void)v;
}

static inline void point_is_finite(vz_point p)
{
    is_finite(p.y);
    is_finite(p.x);
}

static inline void accuracy_is_finite(vz_accuracy e)
{
    is_finite(e.covariance.yy);
    is_finite(e.covariance.xx);
    is_finite(e.covariance.yx);
    is_finite(e.sigma_y);
    is_finite(e.sigma_x);
    is_finite(e.position);
    is_finite(e.major);
    is_finite(e.minor);
    is_finite(e.bearing);
}

#define ANY_VECTOR ((vz_vector){ANY, ANY, ANY})
#define ANY_QUADRIC ((vz_quadric){ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY})

static inline void vector_is_finite(vz_vector v)
{
    is_finite(v.y);
    is_finite(v.x);
    is_finite(v.h);
}

#endif
