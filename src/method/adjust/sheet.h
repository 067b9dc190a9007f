/* Adjusts a ready network, writes its sheet, and stores its points. */
#ifndef VZ_METHOD_ADJUST_SHEET_H
#define VZ_METHOD_ADJUST_SHEET_H

#include "network/problem.h"
#include "write/work.h"

/* The axes are named by the job's system, and angles are printed in the unit of w->settings. Every point
 * with a coordinate that is free or of the datum is stored. A `where` has the path of one of the job's
 * sources. What is on the sheet already is moved behind its leading page. */
void vz_write_network(vz_work *w, const vz_network *network);

#endif
