/* The instrument stands beside its mark by one error, which all readings of the set-up share. */
#ifndef VZ_CENTRING_H
#define VZ_CENTRING_H

#include "survey/draw.h"

/* Those in force at its first sight; NULL if a computation derived it. */
const vz_settings *vz_settings_of_setup(const vz_job_station *station);

/* The value with what that adds to a reading: a direction, an elevation, or a distance made horizontal. */
vz_real vz_centred(vz_work *w, const vz_job_station *station, const vz_job_sight *sight,
                   vz_real value, vz_reading_kind kind);

/* An angle's share depends on the length of its sight. Where that was not measured and one end is
 * new, the method gives it before it asks for a standard deviation; NULL if centring has no effect. */
void vz_sight_is_long(vz_work *w, const char *from, const char *to, vz_real length);
/* The same for all sights between a new point and known ones. */
void vz_locate(vz_work *w, const char *name, vz_xy at);

#endif
