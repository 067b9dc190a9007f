/* The limits that checks are made against. */
#ifndef VZ_LIMITS_H
#define VZ_LIMITS_H

#include <stdbool.h>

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
    VZ_LIMIT_RESIDUAL,
    VZ_LIMIT_LINE_LENGTH,
    VZ_LIMIT_CHECK_DISTANCE,
    VZ_LIMIT_AREA,
    VZ_LIMIT_STATION_ANGLE,
    VZ_LIMIT_ORIENTATIONS,
    VZ_LIMIT_POLAR_LENGTH,
    VZ_LIMIT_TRAVERSE_LENGTH,
    VZ_LIMIT_OPEN_LENGTH,
    VZ_LIMIT_OPEN_BENDS,
    VZ_LIMIT_CLAIM_LENGTH,
    VZ_LIMIT_CLAIM_ANGLE,
    VZ_LIMIT_CLAIM_AREA,
    VZ_LIMIT_HEIGHT,
    VZ_LIMIT_REPEAT_HEIGHT,
    VZ_LIMIT_ROUNDS,
    VZ_LIMIT_F_H,
    VZ_LIMIT_WEIGHTS,
    VZ_LIMIT_UNUSED_DIRECTION,
    VZ_LIMIT_UNUSED_DISTANCE,
    VZ_LIMIT_UNUSED_HEIGHT,
    VZ_LIMIT_NORMALISED,
    VZ_LIMIT_CONTROL_POSITION,
    VZ_LIMIT_CONTROL_HEIGHT,
    VZ_LIMIT_CONTROL_XY,
    VZ_LIMIT_CONTROL_SHARE,
    VZ_LIMIT_COUNT
} vz_limit_id;

typedef enum {
    VZ_IN_METRES,
    VZ_IN_GON,
    VZ_IN_ONES
} vz_limit_unit;

/* A formula is printed as it stands, and evaluated: numbers, + · / √ and brackets, m for the
 * quality code's m_xy, and any other letter for the length or count that the limit grows with. */
typedef struct {
    const char *name; /* in the limit statement */
    const char *text; /* in the protocol */
    vz_limit_unit unit;
    const char *fallback; /* a formula wide enough to catch only blunders; NULL: none */
} vz_limit_kind;

extern const vz_limit_kind vz_limit_kinds[VZ_LIMIT_COUNT];

typedef struct {
    vz_limit_id limit;
    int quality; /* 0 for all */
    const char *formula, *origin;
} vz_rule;

typedef struct {
    const char *keyword, *name;
    const vz_rule *rules; /* ends with a null formula */
    int best_quality, worst_quality;
    const char *m_xy[9]; /* by quality code, or NULL */
    const char
        *attestation; /* above the verifier's signature, in the language of the law; or NULL */
    const char *traverse_note, *area_note; /* or NULL */
    const char *control_note;              /* where an adjustment moves given points; or NULL */
    bool hectares;
    bool spreads_areas; /* a balance corrects those that are not from good coordinates */
} vz_rule_set;

/* Ends with a null keyword. */
extern const vz_rule_set vz_rule_sets[];

#endif
