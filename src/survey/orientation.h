/* Orienting a station's circle on its sights to known points. */
#ifndef VZ_ORIENTATION_H
#define VZ_ORIENTATION_H

#include "survey/sights.h"

typedef struct {
    vz_real value; /* the bearing of the circle's zero; NULL if the station is not oriented */
    double solved;
    vz_sight backsight; /* the first sight that it rests on; without a target if it was fixed */
    GHashTable *used;   /* the first readings of all those sights */
    vz_real height;     /* of the station, its own or from its sights; or NULL */
    vz_real other; /* the value under `weights distance`; NULL where vz_check_weights is not due */
    const char *remedy; /* for that check */
} vz_orientation;

/* Whether this is a direction to a known point that is not in the set `except`, which may be NULL. */
bool vz_orients(const vz_work *w, const vz_job_station *station, const vz_job_sight *sight,
                GHashTable *except);

/* Whether it is fixed, or has such a sight. */
bool vz_can_orient(const vz_work *w, const vz_job_station *station, GHashTable *except);

/* Enters the orientation on the sheet with its residuals and their checks, and the sights on the
 * sketch; then the heights of the backsights. Its result is named prefix + orientation. */
vz_orientation vz_orient(vz_work *w, const vz_job_station *station, vz_site at, GHashTable *except,
                         const char *prefix);

/* The same in plan alone, and without seeking a blunder: for a station that was just solved. */
vz_orientation vz_orient_in_plan(vz_work *w, const vz_job_station *station, vz_site at,
                                 GHashTable *except, const char *prefix);

/* `shift` is how far the point would move if the orientation were o->other. */
void vz_check_weights(vz_work *w, const vz_orientation *o, const char *point, vz_real shift);

/* Refuses the station, which the statement's word names, if it cannot be oriented. */
bool vz_need_orientation(vz_work *w, const vz_job_station *station, size_t index);

/* Tests the number of sights that an orientation rests on, if the rules ask for that. */
void vz_check_backsights(vz_work *w, vz_orientation orientation);

#endif
