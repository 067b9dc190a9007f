/* Where the blunder probably is, when known points disagree with what was measured to them. */
#ifndef VZ_SURVEY_BLUNDERS_H
#define VZ_SURVEY_BLUNDERS_H

#include "survey/sights.h"
#include "write/limits.h"

/* What the sights of a station have to fit. */
typedef enum {
    VZ_ON_KNOWN_POINT,
    VZ_FREE_CONGRUENT,
    VZ_FREE_SIMILAR
} vz_standing;

/* `used` holds the first readings of the backsights, which have been taken. */
void vz_blame_backsights(vz_work *w, const vz_job_station *station, vz_site at, GHashTable *used,
                         vz_standing standing);

void vz_blame_common_points(vz_work *w, const vz_site *sites, const vz_xy *local, size_t count,
                            bool scaled);

/* The limit of a backsight's residual. Weighted by distance, a short sight keeps the whole of its
 * centring error and does no harm by it, so the default limit leaves room for that. */
vz_limit vz_orientation_limit(vz_work *w, vz_real distance, bool by_distance);

#endif
