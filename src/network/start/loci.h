/* The lines, circles and spheres on which the observations put a point, and where they meet. */
#ifndef VZ_START_LOCI_H
#define VZ_START_LOCI_H

#include "network/start/frame.h"

typedef enum {
    VZ_ON_RAY,    /* from a, at the bearing `value` */
    VZ_ON_RING,   /* about a in plan */
    VZ_ON_ARC,    /* from which b is seen at the angle `value` from a */
    VZ_ON_SPHERE, /* about a */
} vz_locus_kind;

typedef struct {
    vz_locus_kind kind;
    guint source, second; /* the points a and b */
    vz_vector a, b;
    double value, sigma;
    double slack; /* the standard deviation of a and b */
} vz_locus;

enum {
    VZ_MOST_LOCI = 64
};

typedef struct {
    vz_locus of[VZ_MOST_LOCI];
    int count, spheres;
} vz_loci;

void vz_gather_loci(const vz_frame *frame, guint p, vz_loci *loci);

/* How far a place is off a locus, across it, in metres. */
typedef struct {
    double off, sigma;
    vz_vector across; /* the gradient of `off` */
} vz_miss;

vz_miss vz_miss_of(const vz_locus *locus, vz_vector at);

/* These give up to two places. Circles and spheres that miss each other give where they come nearest. */
int vz_meet_in_plan(const vz_locus *first, const vz_locus *second, vz_vector places[2]);
int vz_meet_in_space(const vz_locus *a, const vz_locus *b, const vz_locus *c, vz_vector places[2]);

static inline vz_vector vz_plus(vz_vector a, double times, vz_vector b)
{
    return (vz_vector){a.y + times * b.y, a.x + times * b.x, a.h + times * b.h};
}

static inline double vz_inner(vz_vector a, vz_vector b)
{
    return a.y * b.y + a.x * b.x + a.h * b.h;
}

/* Unit vectors: from a towards b, across that towards c, and normal to both. False if the three
 * points lie in a line. */
bool vz_triad(vz_vector a, vz_vector b, vz_vector c, vz_vector axes[3]);

#endif
