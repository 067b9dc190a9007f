/* A network to be adjusted, as plain exact data. Lengths are metres and angles degrees. Bearings run
 * clockwise from +x towards +y, and h is up; a reader of other axes turns its figures into these. */
#ifndef VZ_NETWORK_PROBLEM_H
#define VZ_NETWORK_PROBLEM_H

#include "base/exact.h"
#include "base/messages.h"

enum {
    VZ_AXIS_Y,
    VZ_AXIS_X,
    VZ_AXIS_H,
    VZ_AXES_OF_A_POINT
};

typedef enum {
    VZ_ROLE_NONE, /* the point has no such coordinate */
    VZ_ROLE_FIXED,
    VZ_ROLE_FREE,
    VZ_ROLE_DATUM /* free; where the network has a defect, these stay as near as they can to `given` */
} vz_role;

typedef struct {
    const char *name;
    vz_role plan, height;
    vz_exact given[VZ_AXES_OF_A_POINT]; /* of a free one, a starting value or NULL */
    vz_where where;
} vz_net_point;

typedef enum {
    VZ_OBS_DIRECTION, /* the bearing from `from` to `to`, less the orientation of its set */
    VZ_OBS_BEARING,
    VZ_OBS_ANGLE,    /* at `from`: the bearing to `to` less that to `back` */
    VZ_OBS_DISTANCE, /* horizontal */
    VZ_OBS_SLOPE,    /* this and the next run from hi above `from` to ht above `to` */
    VZ_OBS_ZENITH,   /* in the first face */
    VZ_OBS_DY,       /* these three are `to` less `from` */
    VZ_OBS_DX,
    VZ_OBS_DH,
    VZ_OBS_Y, /* these three are coordinates of `to`, as of a weighted point */
    VZ_OBS_X,
    VZ_OBS_H,
    VZ_OBS_KINDS
} vz_obs_kind;

typedef struct {
    vz_obs_kind kind;
    guint from, to, back; /* indices of points */
    guint set;            /* of a direction, from 0 */
    vz_exact value;
    vz_exact variance; /* NULL for one of a block */
    vz_exact hi, ht;   /* NULL is 0 */
    /* Of a slope distance or a zenith angle; NULL are 1 and 0. The level distance d is that of the
     * coordinates over `scale`, and the sight gains `curvature` d^2 in height. */
    vz_exact scale, curvature;
    vz_where where;
} vz_observation;

/* Observations that follow each other and are correlated. */
typedef struct {
    guint first, count, band;
    const vz_exact *covariances; /* row i has band + 1 places, from the diagonal on; NULL is 0 */
    vz_where where;
} vz_obs_block;

typedef struct {
    GArray *points, *observations, *blocks;
    guint sets;
    vz_exact sigma_apriori; /* of unit weight, which scales pvv and s0; NULL is 1 */
    bool aposteriori;       /* standard deviations are scaled by the s0 that is found */
    vz_exact confidence;    /* of the tests; NULL is 0.95 */
} vz_network;

#endif
