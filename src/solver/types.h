/* What all solvers share.
 *
 * Lengths are metres and angles are degrees. Bearings run clockwise from +x to +y: y is east and
 * x is north, or both are reversed.
 *
 * A solver allocates nothing, keeps no state and accepts every double. Where its status promises
 * numbers they are finite; where it does not, the other fields mean nothing. An array may be NULL:
 * a solver that needs an element of it returns VZ_INVALID.
 *
 * The comment that opens with an at sign above a function is its ACSL contract, proved over the
 * real numbers. Its predicates are defined in the specs folder of the source.
 */
#ifndef VIZURA_TYPES_H
#define VIZURA_TYPES_H

#ifdef __cplusplus
#define VZ_API extern "C" __attribute__((visibility("default")))
#elif defined(__GNUC__) && !defined(__FRAMAC__)
#define VZ_API __attribute__((visibility("default")))
#else
#define VZ_API
#endif

/** An angle of more degrees than this counts as an overflow. */
#define VZ_LARGEST_ANGLE 0x1p40

/** A point, or a vector, in plan. */
typedef struct {
    double y, x;
} vz_point;

/** A point, or a vector, in space. */
typedef struct {
    double y, x, h;
} vz_vector;

typedef enum {
    VZ_OK = 0,         /**< solved */
    VZ_TOUCHING = 1,   /**< solved, where two solutions merge into one; its error is unbounded */
    VZ_AMBIGUOUS = 2,  /**< two solutions fit equally well */
    VZ_NONE = 3,       /**< nothing fits the observations */
    VZ_DEGENERATE = 4, /**< the figure determines nothing, as when given points coincide */
    VZ_INVALID = 5,    /**< an argument is outside its range or not finite, or a result overflows */
    VZ_UNSETTLED = 6   /**< an iteration did not converge, or may have missed a solution */
} vz_status;

typedef struct {
    vz_status status;
    vz_point point;
} vz_point_result;

typedef struct {
    vz_status status;
    double value;
} vz_value_result;

/** A side of a line, as seen from its first point towards its second. */
typedef enum {
    VZ_RIGHT = 0,
    VZ_LEFT = 1
} vz_side;

#ifdef __FRAMAC__
#include "plane.acsl"
#endif

#endif
