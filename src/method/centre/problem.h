/* What the files of the centre statement share. */
#ifndef VZ_METHOD_CENTRE_PROBLEM_H
#define VZ_METHOD_CENTRE_PROBLEM_H

#include "method/centre/eccentricity.h"
#include "method/method.h"
#include "reference/centre.h"
#include "solver/centre.h"

/* The triangle of the eccentric point, the mark and one far point. */
typedef struct {
    const char *name;
    vz_job_station *station; /* at the eccentric point, with a sight to the far one; or NULL */
    bool at_mark;            /* the centring angle is gamma, not epsilon */
    bool from_mark;          /* the known distance is s, not s' */
    bool measured;           /* and does not come from coordinates */
    vz_real angle, distance;
    vz_centre_roots roots;
    vz_centre_result solved;
} triangle;

/* A sight from, or to, the eccentric point. */
typedef struct {
    vz_job_station *station;
    vz_job_sight *first;
    vz_sight sight;
    const triangle *t;
    bool towards;
} movable;

typedef struct {
    vz_eccentricity e;
    GPtrArray *triangles, *sights;
} problem;

static inline bool same(const char *a, const char *b)
{
    return a && g_strcmp0(a, b) == 0;
}

/* triangles.c */
vz_real vz_centring_angle(const triangle *t, int root);

/* s from the mark, or s' from the eccentric point. */
vz_value vz_centring_distance(const triangle *t, int root, bool from_mark);
void vz_solve_centring(vz_work *w, const problem *p, triangle *t);

/* take.c */
bool vz_take_centring(vz_work *w, problem *p);

/* reduce.c */
void vz_move_to_centre(vz_work *w, const problem *p);

#endif
