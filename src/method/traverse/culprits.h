/* The single blunders that would explain a failed check, and the note that names the likeliest. */
#ifndef VZ_METHOD_TRAVERSE_CULPRITS_H
#define VZ_METHOD_TRAVERSE_CULPRITS_H

#include "method/method.h"

typedef struct {
    const char *text;
    double misfit;       /* what it leaves unexplained, in units of the limits */
    bool exact;          /* it has no free amount, so that it hardly fits by chance */
    vz_value correction; /* to be added to it; `exact` is NULL where none is to be shown */
} culprit;

GArray *vz_new_culprits(vz_work *w);

/* One whose text is NULL is passed over. */
void vz_add_culprit(GArray *suspects, culprit suspect);

/* Names those that fit best. Misfits within `noise` of each other, in quadrature, count as equal. */
void vz_name_culprits(vz_work *w, GArray *suspects, double noise, bool in_height);

#endif
