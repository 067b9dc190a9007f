/* A system of coordinates in which points are placed one after another, and taken back if need be. */
#ifndef VZ_START_FRAME_H
#define VZ_START_FRAME_H

#include "network/start/graph.h"
#include "solver/types.h"

#include <math.h>

/* A value with a rough standard deviation; NAN while it is unknown. */
typedef struct {
    double value, sigma;
} vz_rough;

typedef struct {
    vz_vector at; /* h is NAN where it is not meant */
    double sigma;
} vz_rough_place;

typedef struct vz_frame {
    const vz_graph *graph;
    const struct vz_frame *world; /* NULL for the network's own frame */
    bool scaled;                  /* its unit is the metre */
    bool upright;                 /* its h is the vertical; if not, only lengths count */
    vz_rough_place *spot;  /* of each point; y is NAN while it has no place. Its h is unused */
    vz_rough *height;      /* of each point */
    vz_rough *orientation; /* of each bundle */
    GArray *trail;         /* of vz_step_back */
    bool *queued;          /* of each point, for whoever grows the frame */
    double misfit;         /* of the observations that contradicted a placed point */
    gint64 *effort;        /* counts down */
} vz_frame;

typedef struct {
    enum {
        VZ_PLACED,
        VZ_RAISED,
        VZ_ORIENTED
    } what;
    guint index;
} vz_step_back;

vz_frame vz_frame_new(vz_arena *arena, const vz_graph *graph, gint64 *effort);

static inline bool vz_has_spot(const vz_frame *frame, guint p)
{
    return !isnan(frame->spot[p].at.y);
}

static inline vz_point vz_plan_of(vz_vector v)
{
    return (vz_point){v.y, v.x};
}

/* Placing leaves the station's bundles to vz_orient_bundles. */
void vz_put_spot(vz_frame *frame, guint p, vz_rough_place spot);
void vz_put_height(vz_frame *frame, guint p, vz_rough height);
void vz_put_orientation(vz_frame *frame, guint bundle, vz_rough orientation);

/* Undoes all after the first `steps` of the trail. */
void vz_take_back(vz_frame *frame, guint steps);

/* Orients what bundles it can at a placed station, and says whether there was one. */
bool vz_orient_bundles(vz_frame *frame, guint station);

/* The mean of those votes that agree with the one that most agree with. `period` is 360 or 0. */
vz_rough vz_consensus(const vz_rough *votes, int count, double period, int *agreeing);

/* In [-180, 180]. */
static inline double vz_half_turns(double degrees)
{
    return degrees - 360 * rint(degrees / 360);
}

#endif
