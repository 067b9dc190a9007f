/* What is wrong with a network, as plain data, and the phrases that say it. */
#ifndef VZ_NETWORK_FINDINGS_H
#define VZ_NETWORK_FINDINGS_H

#include "network/problem.h"

typedef enum {
    /* Of single points. */
    VZ_LACK_UNOBSERVED,
    VZ_LACK_ONE_DIRECTION,
    VZ_LACK_ONE_DISTANCE,
    VZ_LACK_ONE_ANGLE,
    VZ_LACK_HEIGHT,
    VZ_LACK_GEOMETRY, /* enough observations, which do not cross; or a part that can bend */
    /* Of the whole network, or of a part. */
    VZ_LACK_CONNECTION,
    VZ_LACK_POSITION,
    VZ_LACK_ROTATION,
    VZ_LACK_SCALE,
    VZ_LACK_LEVEL,
    VZ_LACK_TILT,
    /* These two are determined. */
    VZ_LACK_SIDE, /* two places fit alike */
    VZ_LACK_START,
    VZ_LACK_KINDS
} vz_lack_kind;

typedef struct {
    vz_lack_kind kind;
    GArray *points; /* guint, rising; at least one */
} vz_lack;

typedef enum {
    VZ_CAUSE_UNKNOWN,
    VZ_CAUSE_TARGET,  /* it fits if `to` is `other` */
    VZ_CAUSE_BACK,    /* it fits if `back` is `other` */
    VZ_CAUSE_STATION, /* it fits if `from` is `other` */
    VZ_CAUSE_HALF_TURN,
    VZ_CAUSE_FACE,
    VZ_CAUSE_DECIMAL,
    VZ_CAUSE_SIGN,
    VZ_CAUSE_INSTRUMENT, /* the height of the set-up's instrument is too large by `size` */
    /* Of the given point `other`, and not of an observation. */
    VZ_CAUSE_SWAPPED_AXES,
    VZ_CAUSE_POSITION,
    VZ_CAUSE_HEIGHT,
    VZ_CAUSES
} vz_cause;

typedef struct {
    vz_cause cause;
    bool of_point;     /* one of the last three causes */
    bool of_setup;     /* all of the set-up that `observation` is in; `size` is in metres */
    guint observation; /* unless `of_point` */
    guint other;       /* a point, if the cause names one */
    /* As read, less what the rest of the network gives: metres or degrees. Of a point, the length of
     * `shift`, which is that difference by axis. */
    double size, shift[VZ_AXES_OF_A_POINT];
    double sigma;     /* of `size` */
    double statistic; /* size over sigma, without sign */
    GArray *alike; /* guint: the other observations that would explain it as well; may be empty */
    GArray *alike_points; /* guint: and the given points */
} vz_blunder;

typedef struct {
    GArray *lacks; /* vz_lack; if there is one, there is no result */
    GArray
        *blunders; /* vz_blunder, the likeliest first; every observation is still in the result */
    GArray *bad_starts; /* guint: points whose given starting values were set aside */
    /* guint: datum points without coordinates. They got them in a frame of the network's own. */
    GArray *assumed_datum;
} vz_findings;

/* English, to be translated. Its one %s takes the names of the points. */
const char *vz_lack_phrase(vz_lack_kind kind);

/* The same, whose %s, if it has one, takes the name of `other`. NULL for an unknown cause. */
const char *vz_cause_phrase(vz_cause cause);

#endif
