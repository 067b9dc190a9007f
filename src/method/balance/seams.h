/* Whether parts tile a whole, although the corners that were put on its sides are rounded.
 *
 * The boundaries are cut at each corner that lies on them within a tolerance. The parts then tile the whole
 * if each piece is run through as often one way as the other, the whole's backwards. This needs only the
 * four operations and square roots of doubles, so every machine decides alike. */
#ifndef VZ_METHOD_SEAMS_H
#define VZ_METHOD_SEAMS_H

#include "method/area/land.h"

/* A piece of boundary that nothing answers. */
typedef struct {
    const char *land, *from, *to;
} vz_open_seam;

/* `lands` has the whole first. Returns a GArray of vz_open_seam, which is empty for a tiling. */
GArray *vz_open_seams(vz_work *w, const GArray *lands, double tolerance);

#endif
