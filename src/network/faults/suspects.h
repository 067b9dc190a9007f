/* What might be wrong in a network, the likeliest first. */
#ifndef VZ_FAULTS_SUSPECTS_H
#define VZ_FAULTS_SUSPECTS_H

#include "network/faults/trials.h"

typedef enum {
    VZ_SUSPECT_OBSERVATIONS, /* one, or those of one sight or vector */
    VZ_SUSPECT_SETUP,        /* all of one set-up */
    VZ_SUSPECT_STATION,      /* a set-up that belongs to the point `other` */
    VZ_SUSPECT_INSTRUMENT,   /* a set-up whose instrument height is too large by `excess` */
    VZ_SUSPECT_POSITION,     /* of the given point `first` */
    VZ_SUSPECT_HEIGHT
} vz_suspect_kind;

typedef struct {
    vz_suspect_kind kind;
    guint first, count;
    vz_minimum without; /* once tried */
    guint other;
    double excess, sigma;
} vz_suspect;

/* Whether a trial leaves its observations out. Otherwise it has another model. */
static inline bool vz_is_left_out(const vz_suspect *suspect)
{
    return suspect->kind <= VZ_SUSPECT_SETUP;
}

/* Each of these appends to a list of vz_suspect what it does not have yet. A `score` tells for each
 * observation how badly it fits. */
void vz_suspect_worst(GArray *list, const vz_solution *solution, const double *score, guint most);
void vz_suspect_points(GArray *list, const vz_solution *solution, const double *score, guint most);
/* The sight and the set-up that an observation belongs to. */
void vz_suspect_around(GArray *list, const vz_solution *solution, guint observation, bool setup);
/* The height of the instrument that it was taken with, if that bears on two targets. */
void vz_suspect_instrument(GArray *list, const vz_solution *solution, guint observation);
/* The stations that its set-up may belong to: those observed with most of its targets. */
void vz_suspect_stations(GArray *list, const vz_solution *solution, guint observation, guint most);
/* An observation of each of the set-ups that fit worst. Returns how many there are. */
guint vz_worst_setups(const vz_solution *solution, const double *score, guint *found, guint most);
/* The observations that share a point with it. */
void vz_suspect_beside(GArray *list, const vz_solution *solution, guint observation, guint most);

/* Fills in a score by the misclosures at a start, which a blunder has not bent. */
void vz_score_start(const vz_solution *solution, const vz_net_place *start, double *score);

#endif
