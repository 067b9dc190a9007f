/* Set-ups. A tripod that is put up again under one name need not stand where it stood, so each set
 * that is solved as a station keeps its own position. The name means the one solved last. */
#ifndef VZ_SURVEY_SETUPS_H
#define VZ_SURVEY_SETUPS_H

#include "survey/points.h"

typedef struct vz_setup {
    const vz_job_point *position; /* NULL on a given point, which is kept */
    bool current;                 /* the stored point is this one's */
    bool blamed;                  /* a sheet has said where its blunder is */
} vz_setup;

/* Whether a method can solve the set. */
typedef bool vz_solvable(const vz_work *w, vz_job_station *station);

/* The solvable sets of that name that are neither solved nor computed yet; failing those, the
 * latest solvable one. The list may be empty. */
GPtrArray *vz_setups_to_solve(vz_work *w, const char *name, vz_solvable *solvable);

/* Heads the part of a sheet for one of that list, and returns the prefix of its results. */
const char *vz_begin_setup(vz_work *w, const GPtrArray *setups, guint index);

/* vz_deliver for a set-up, which is not averaged with another. */
void vz_deliver_setup(vz_work *w, vz_job_station *station, const char *prefix, vz_fix fix);

/* Where the set stood; `named` is the point of its name. One that was not solved stands where the
 * set-up before it stood, or else the one after it. */
vz_site vz_setup_site(vz_work *w, const vz_job_station *station, vz_site named);
/* The same, and says so on the sheet where that is not simply the named point. */
vz_site vz_take_setup(vz_work *w, const vz_job_station *station, vz_site named);

/* Whether the set was solved as a station, and has a position. */
bool vz_is_placed(const vz_job_station *station);

/* Whether there is a distance to the target that no other set of the station's name measured. */
bool vz_has_own_distance(const vz_work *w, const vz_job_station *station, const char *target);
/* The same, but another set's distance serves a set that has no position of its own. */
bool vz_has_distance(const vz_work *w, const vz_job_station *station, const char *target);

#endif
