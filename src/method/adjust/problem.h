/* A network on its way through a sheet. */
#ifndef VZ_METHOD_ADJUST_PROBLEM_H
#define VZ_METHOD_ADJUST_PROBLEM_H

#include "network/adjusted.h"
#include "write/table.h"

typedef enum {
    VZ_USE_STORED,
    VZ_USE_SHOWN,     /* it has a row, but its name means another point */
    VZ_USE_INSTRUMENT /* the place of an instrument, beside the mark of the same name */
} vz_point_use;

typedef struct {
    vz_point_use use;
    guint mark; /* the point itself, unless it is an instrument */
} vz_point_part;

/* The printed figures of a point, which are NULL for what is not adjusted. */
typedef struct {
    vz_new_point shown;
    const vz_quantity *major, *minor, *bearing;
} vz_point_row;

typedef struct {
    const vz_network *network;
    GArray *parts;      /* vz_point_part of each point; NULL if all are stored */
    GPtrArray *remarks; /* for the leading page */
    const char *gap;    /* a point that is held fixed although it has errors, or NULL */
    /* Flags that are to be set once the sheet prints their readings as typed; or NULL. */
    GPtrArray *as_typed;
    const char *prefix; /* of the results */
    bool one_station;
    struct vz_repeats *repeats; /* or NULL */

    const vz_adjusted *adjusted;
    vz_real factor; /* on the covariances; NULL for 1 */
    guint *order;   /* of the points in tables and lists */
    vz_point_row *rows;
    struct vz_observation_row *observations;
} vz_adjustment;

/* The last three are NULL for an observation that no other checks. */
typedef struct vz_observation_row {
    const vz_quantity *residual, *redundancy, *normalised, *noticeable;
} vz_observation_row;

static inline const vz_net_point *vz_point_at(const vz_adjustment *n, guint index)
{
    return &g_array_index(n->network->points, vz_net_point, index);
}

static inline const vz_observation *vz_observation_at(const vz_adjustment *n, guint index)
{
    return &g_array_index(n->network->observations, vz_observation, index);
}

static inline vz_point_part vz_part_of(const vz_adjustment *n, guint point)
{
    return n->parts ? g_array_index(n->parts, vz_point_part, point)
                    : (vz_point_part){VZ_USE_STORED, point};
}

static inline bool vz_is_adjusted(vz_role role)
{
    return role == VZ_ROLE_FREE || role == VZ_ROLE_DATUM;
}

/* sheet.c: returns whether there is a result. */
bool vz_write_adjustment(vz_work *w, vz_adjustment *n);

/* accuracy.c */
void vz_print_points(vz_work *w, vz_adjustment *n);
void vz_put_adjusted_points(vz_work *w, const vz_adjustment *n);
void vz_put_orientations(vz_work *w, const vz_adjustment *n);
void vz_put_relative_ellipses(vz_work *w, const vz_adjustment *n, const GArray *links);

/* residuals.c */
/* The number that is printed, by which figures are ranked on every machine alike. */
double vz_as_printed(const vz_quantity *q);
/* The same, exactly. */
vz_real vz_as_shown(vz_work *w, const vz_quantity *q);
void vz_print_observations(vz_work *w, vz_adjustment *n, vz_real critical);
/* Those with the largest normalised residuals, the worst first, as guint. */
GArray *vz_worst_observations(vz_work *w, const vz_adjustment *n, guint most);
void vz_put_worst(vz_work *w, const vz_adjustment *n, const GArray *worst);
void vz_put_observations(vz_work *w, const vz_adjustment *n);
/* Such as "Direction A – B". */
const char *vz_observation_name(vz_work *w, const vz_adjustment *n, guint index);
const char *vz_file_and_line(vz_work *w, vz_where where);
vz_kind vz_unit_of(vz_obs_kind kind);

/* findings.c */
void vz_put_failure(vz_work *w, const vz_adjustment *n);
/* `worst` is NULL without a result. */
void vz_put_blunders(vz_work *w, const vz_adjustment *n, const GArray *worst, bool failed);
void vz_put_assumed_datum(vz_work *w, const vz_adjustment *n);
void vz_warn_of_starts(vz_work *w, const vz_adjustment *n);

/* unchecked.c */
void vz_put_unchecked(vz_work *w, const vz_adjustment *n);
/* For tests that pass. `worst` is the observation with the largest normalised residual. */
void vz_put_bluntness(vz_work *w, const vz_adjustment *n, guint worst, vz_real critical);

/* plan.c */
typedef struct {
    guint from, to;
    bool measured; /* its length is */
} vz_link;
/* The pairs of marks that an observation joins in plan, each once. */
GArray *vz_links_of(vz_work *w, const vz_adjustment *n);
void vz_put_network_plan(vz_work *w, const vz_adjustment *n, const GArray *links);

/* control.c */
void vz_check_control(vz_work *w, const vz_adjustment *n);

/* store.c */
void vz_store_network(vz_work *w, const vz_adjustment *n);
/* An adjusted coordinate with its errors, for this sheet; or NULL. `joint` starts as NULL. */
struct vz_joint;
vz_real vz_coordinate_with_errors(vz_work *w, const vz_adjustment *n, struct vz_joint **joint,
                                  guint point, int axis);

#endif
