/* Taking sights from the job; see inputs.h. Repeated readings are averaged, the second face being
 * turned into the first, and every round onto the first. */
#ifndef VZ_SIGHTS_H
#define VZ_SIGHTS_H

#include "survey/distances.h"
#include "survey/elevations.h"

typedef struct {
    const char *target;
    vz_real dir, elevation; /* NULL where there is no reading */
    vz_real ht;             /* 0 if none was typed; see vz_take_vertical */
    vz_job_sight *first;    /* of its readings; NULL for one that is still to be derived */
    bool typed;             /* its direction is one reading, as it was typed */
    bool discordant;        /* its readings fail a check */
    vz_pole_reading *poles; /* NULL unless the vertical readings differ in the pole height */
    long elevations;        /* their number */
} vz_sight;

/* Whether the station has a reading of the direction to the target. */
bool vz_aims_at(const vz_job_station *station, const char *target);

/* The latest station of that name with directions to both targets (the second may be NULL). */
vz_job_station *vz_find_station(const vz_work *w, const char *name, const char *a, const char *b);
/* The same, but says what is missing if there is none. */
vz_job_station *vz_need_station(vz_work *w, const char *name, const char *a, const char *b);

/* `first` is a target's first reading. It may open a table, and a station's rounds may add checks of
 * other targets. */
vz_sight vz_take_sight(vz_work *w, const vz_job_station *station, vz_job_sight *first);
/* The same, but its direction does not count as used. */
vz_sight vz_take_for_height(vz_work *w, const vz_job_station *station, vz_job_sight *first);
/* For a target that the station aims at. */
vz_sight vz_take_sight_to(vz_work *w, const vz_job_station *station, const char *target);

/* Refuses a sight without an elevation. */
bool vz_need_elevation(vz_work *w, const vz_job_station *station, vz_sight sight);

/* From the station's mark up to the target's, for a sight with an elevation. */
vz_real vz_height_difference(vz_work *w, const vz_job_station *station, vz_sight sight,
                             vz_measure distance);

/* For a method that uses the elevation itself: shows and tests the height differences of a target read at
 * several pole heights, as vz_height_difference does. The distance is horizontal and unscaled. */
void vz_check_pole_heights(vz_work *w, const vz_job_station *station, vz_sight sight,
                           vz_real distance);

/* The clockwise angle at a station, in [0, 360); NULL if it could not be taken. */
vz_real vz_take_angle(vz_work *w, const char *at, const char *from, const char *to);

/* Hands a computed sight on to later statements, as printed. elevation and ht may be NULL. */
void vz_derive_sight(vz_work *w, vz_job_station *station, vz_sight sight);
vz_job_station *vz_derive_station(vz_work *w, const char *name);

#endif
