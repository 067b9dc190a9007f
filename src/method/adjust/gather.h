/* From what a job has stated to a network. */
#ifndef VZ_METHOD_ADJUST_GATHER_H
#define VZ_METHOD_ADJUST_GATHER_H

#include "method/adjust/problem.h"

/* All observations so far, or those of one set to known points. */
vz_adjustment *vz_gather_network(vz_work *w, vz_job_station *station);
/* NULL unless one end is the station. */
const char *vz_other_end(const vz_job_station *station, const char *from, const char *to);
/* Whether it is an angle or a bearing between a free station and known points. */
bool vz_serves_station(const vz_work *w, const vz_job_station *station,
                       const vz_job_observation *o);

#endif
