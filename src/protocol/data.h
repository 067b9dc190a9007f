/* The section that lists a job's points and observations as they were given. */
#ifndef VZ_PROTOCOL_DATA_H
#define VZ_PROTOCOL_DATA_H

#include "write/work.h"

void vz_put_data(vz_work *w);
void vz_put_reading_notes(vz_work *w);
void vz_put_quality(vz_work *w, int quality);

#endif
