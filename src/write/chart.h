/* Adding charts to a sheet. */
#ifndef VZ_CHART_H
#define VZ_CHART_H

#include "write/value.h"

/* One that is not yet on the sheet. */
vz_chart *vz_blank_chart(vz_work *w, const char *title, const char *across, const char *up);
/* Adds one. The axes are named, and get the units of their kinds. */
vz_chart *vz_new_chart(vz_work *w, const char *title, const char *across, vz_kind across_kind,
                       const char *up, vz_kind up_kind);
/* Returns the line's spots, to be appended to. */
GArray *vz_chart_line(vz_work *w, vz_chart *chart, vz_line_style style);
void vz_chart_dot(vz_chart *chart, vz_spot at, double size);

#endif
