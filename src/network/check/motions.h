/* The motions of a part of a network that leave each of its observations exactly as it is. */
#ifndef VZ_CHECK_MOTIONS_H
#define VZ_CHECK_MOTIONS_H

#include "network/check/candidate.h"

/* A point p moves with the velocity `matrix` (p - centre, 1), and each orientation with `turn`. */
typedef struct {
    vz_exact matrix[VZ_AXES_OF_A_POINT][VZ_AXES_OF_A_POINT + 1], turn;
} vz_field;

typedef struct {
    const vz_part *part;
    vz_exact centre[VZ_AXES_OF_A_POINT];
    double extent; /* a power of two, and more than any coordinate is from the centre */
    vz_field fields[VZ_MOTIONS]; /* one for each of the part's; a shift is by the extent */
} vz_motions;

/* One for each part, of which those without a defect are empty. `exact` is cleared if the network's
 * data do not bear out a motion of the solution, which is then taken as it is. */
vz_motions *vz_motions_of(vz_arena *arena, const vz_candidate *c, bool *exact);

#endif
