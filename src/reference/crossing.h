/* Places on a line, and its crossings, by lengths and by the equations of lines and circles. */
#ifndef VZ_REFERENCE_CROSSING_H
#define VZ_REFERENCE_CROSSING_H

#include "reference/plane.h"

/* The line from a to b, which are apart, moved to its right. */
typedef struct {
    vz_xy a, b;
    vz_real offset;
    vz_leg leg;
} vz_ruler;

/* Both are taken on the line before it is moved. */
vz_real vz_chainage_of(const vz_ruler *l, vz_xy point);
vz_real vz_offset_of(const vz_ruler *l, vz_xy point);

/* The point of the moved line. */
vz_xy vz_at_chainage(const vz_ruler *l, vz_real chainage);

/* False for parallel lines. */
bool vz_rulers_meet(const vz_ruler *l, const vz_ruler *m, vz_xy *point);

typedef struct {
    vz_real middle, aside; /* the chainage and the offset of the centre */
    vz_real gap;           /* by which the moved line misses the circle; negative if it cuts it */
    int count;             /* 0, 1 or 2. The rest is set only if there is a crossing */
    vz_real half;          /* of the chord */
    vz_real angle;         /* between the line and the circle, from 0 to 90 */
    vz_real chainages[2];  /* rising */
} vz_secant;

vz_secant vz_secant_of(const vz_ruler *l, vz_xy centre, vz_real radius);

/* Whether a point of the circle through the three lies on their arc, or at an end of it. */
bool vz_lies_on_arc(const vz_xy arc[3], vz_xy point);

#endif
