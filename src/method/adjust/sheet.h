/* Adjusts a ready network, writes its sheet, and stores its points. */
#ifndef VZ_METHOD_ADJUST_SHEET_H
#define VZ_METHOD_ADJUST_SHEET_H

#include "network/problem.h"
#include "write/work.h"

/* How the input writes what the network holds; all zeros for a job. Figures are printed and stored in
 * the input's own axes. Angles are printed in the unit of w->settings. The plan has the network's +x
 * at the top, unless the job's system points south. */
typedef struct {
    bool swapped;             /* its x lies along the network's y, and its y along x */
    bool minus_y, minus_x;    /* its own y, or its own x, runs against that axis of the network */
    bool anticlockwise;       /* its directions, angles and bearings are the network's, negated */
    const GPtrArray *remarks; /* translated sentences for the leading page, or NULL */
} vz_net_view;

/* Every coordinate that is free or of the datum is stored, and must be observed. The `where` of an
 * observation has the path of one of the job's sources. */
void vz_write_network(vz_work *w, const vz_network *network, vz_net_view view);

#endif
