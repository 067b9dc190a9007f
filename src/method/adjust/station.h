/* A free station by least squares. */
#ifndef VZ_METHOD_ADJUST_STATION_H
#define VZ_METHOD_ADJUST_STATION_H

#include "write/work.h"

/* All of `free STATION model=adjusted`. */
void vz_adjust_station(vz_work *w);

#endif
