/* A height that is found more than once: its residuals, their check, and the value to go on with. */
#ifndef VZ_SURVEY_HEIGHTS_H
#define VZ_SURVEY_HEIGHTS_H

#include "survey/sights.h"

typedef struct {
    vz_site at;                    /* the point whose height is sought or tested */
    const vz_job_station *station; /* that stands on it; NULL if it is sighted from others */
    GHashTable *except;            /* names that are not to be used, or NULL */
    const char *prefix;            /* of the results */
    bool is_new;                   /* the sheet shows the point as its result */
    bool explained;                /* a blunder in plan is known, so none is sought in height */
    GPtrArray *sights;             /* starts as NULL */
} vz_levelling;

/* Enters a sight between the point and `other`, unless it lacks a vertical angle or `other` a
 * height. It was taken at `from`. A distance without a value is computed from the coordinates;
 * such a sight is only shown, unless it `counts`. */
void vz_level_sight(vz_work *w, vz_levelling *l, const vz_job_station *from, vz_sight sight,
                    vz_site other, vz_measure distance, bool counts);

/* Adds the station's other sights to points with a height, then shows and tests them all. Returns
 * the point's own height, or the mean where it has none that can be used; or NULL. */
vz_real vz_settle_height(vz_work *w, vz_levelling *l);

/* Whether any reading to the target has a vertical angle. */
bool vz_has_elevation(const vz_job_sight *first);

#endif
