/* The limits that checks are made against. */
#ifndef VZ_LIMITS_H
#define VZ_LIMITS_H

typedef enum {
    VZ_LIMIT_INTERSECTION_ANGLE,
    VZ_LIMIT_DILUTION,
    VZ_LIMIT_M_POS,
    VZ_LIMIT_REPEAT_ANGLE,
    VZ_LIMIT_REPEAT_DISTANCE,
    VZ_LIMIT_REPEAT_POINT,
    VZ_LIMIT_ORIENTATION,
    VZ_LIMIT_ORIENTATION_DISTANCE,
    VZ_LIMIT_COMMON_SIDE,
    VZ_LIMIT_F_ANGLE,
    VZ_LIMIT_F_LINEAR,
    VZ_LIMIT_EDGE,
    VZ_LIMIT_DEVIATION,
    VZ_LIMIT_S0,
    VZ_LIMIT_OUTLIER,
    VZ_LIMIT_CONDITION,
    VZ_LIMIT_COUNT
} vz_limit_id;

typedef enum {
    VZ_IN_METRES,
    VZ_IN_GON,
    VZ_IN_ONES
} vz_limit_unit;

/* A formula is printed as it stands, and evaluated: numbers, + · / √ and brackets, and one letter
 * for the length or count that the limit grows with. */
typedef struct {
    const char *name; /* in the limit statement */
    const char *text; /* in the protocol */
    vz_limit_unit unit;
    const char *fallback; /* a formula wide enough to catch only blunders; NULL: none */
} vz_limit_kind;

extern const vz_limit_kind vz_limit_kinds[VZ_LIMIT_COUNT];

#endif
