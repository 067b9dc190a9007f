/* A network in doubles: metres from a local origin, and radians. */
#ifndef VZ_NETWORK_MODEL_H
#define VZ_NETWORK_MODEL_H

#include "network/problem.h"

typedef struct {
    double at[VZ_AXES_OF_A_POINT];
} vz_net_place;

typedef struct {
    vz_obs_kind kind;
    guint from, to, back, set;
    double value; /* an observed coordinate is reduced to the origin too */
    double sigma; /* also of one of a block */
    double hi, ht, scale, curvature;
} vz_measured;

/* Observations that are correlated with each other and with no others. Each observation is in one
 * group, most of them alone; a block of the network may fall into several. */
typedef struct {
    guint first, count, band;
    const double *covariances; /* laid out as in vz_obs_block */
} vz_group;

typedef struct {
    const vz_network *network;
    guint points, observations, sets, groups;
    vz_net_place origin; /* whole metres */
    vz_net_place *given; /* NAN where there is none */
    vz_measured *measured;
    vz_group *group;
} vz_model;

vz_model *vz_model_of(vz_arena *arena, const vz_network *network);

vz_role vz_role_of(const vz_model *model, guint point, int axis);
bool vz_is_angular(vz_obs_kind kind);

/* The distinct roles `to`, `from` and `back`, as far as the kind has them. Returns how many. */
int vz_points_of(const vz_measured *measured, guint points[3]);

/* An observation equation at a place. */
typedef struct {
    double residual; /* computed less observed; of an angle, within half a turn */
    vz_net_place
        slope[3]; /* by the coordinates of vz_points_of; by a direction's orientation it is -1 */
} vz_obs_equation;

/* False if the sight has no length there. `orientation` counts only for a direction. */
bool vz_linearise(const vz_measured *measured, const vz_net_place *places, double orientation,
                  vz_obs_equation *equation);

#endif
