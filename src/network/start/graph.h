/* What was observed between each pair of points, in metres and degrees. */
#ifndef VZ_START_GRAPH_H
#define VZ_START_GRAPH_H

#include "network/model.h"

#define VZ_NOBODY G_MAXUINT

enum {
    VZ_NORTH /* the bundle of the bearings */
};

typedef enum {
    VZ_TIE_RAY,    /* a direction of a bundle */
    VZ_TIE_LEVEL,  /* a horizontal distance */
    VZ_TIE_SLOPE,  /* one that cannot be reduced by what else the pair has */
    VZ_TIE_RISE,   /* from mark to mark */
    VZ_TIE_ZENITH, /* one without a distance */
    VZ_TIE_KINDS
} vz_tie_kind;

typedef struct {
    vz_tie_kind kind;
    guint from, to;
    guint bundle;
    double value, sigma;
    double lift; /* of the last sight's two ends: the target's height less the instrument's */
} vz_tie;

/* One end of a pair. */
typedef struct {
    guint other;
    guint first, count; /* its ties, which run either way */
} vz_link;

/* Directions at one station with one orientation: a set, or angles that share their arms. */
typedef struct {
    const vz_model *model;
    guint points, bundles;
    vz_tie *tie;
    vz_link *link;
    guint *links_at; /* those of point p run from links_at[p] to links_at[p + 1] */
    vz_net_place *known, *known_sigma; /* fixed or observed coordinates, or NAN */
} vz_graph;

#define VZ_EACH_LINK(l, graph, p)                                   \
    for (const vz_link *(l) = (graph)->link + (graph)->links_at[p]; \
         (l) < (graph)->link + (graph)->links_at[(p) + 1]; (l)++)
#define VZ_EACH_TIE(t, graph, l)                        \
    for (const vz_tie *(t) = (graph)->tie + (l)->first; \
         (t) < (graph)->tie + (l)->first + (l)->count; (t)++)

/* `weight` is as in vz_start_plan. */
vz_graph vz_graph_of(vz_arena *arena, const vz_model *model, const double *weight);

/* The pair's first tie of that kind, or NULL. */
const vz_tie *vz_tie_of(const vz_graph *graph, const vz_link *link, vz_tie_kind kind);

#endif
