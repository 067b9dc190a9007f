/* The crossing of a line with a circle or an arc. */
#ifndef VZ_CURVE_H
#define VZ_CURVE_H

#include "method/method.h"

/* `option` is the statement's circle= or arc=. */
void vz_cross_curve(vz_work *w, const vz_word *option);

#endif
