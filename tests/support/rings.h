/* Synthetic networks of each kind of observation and defect. */
#ifndef VZ_RINGS_H
#define VZ_RINGS_H

#include "support/dense.h"

#define KIND(name) (1U << VZ_OBS_##name)
#define MOTION(name) (1U << VZ_##name)
#define SHIFTS (MOTION(SHIFT_Y) | MOTION(SHIFT_X))
#define VECTOR (KIND(DY) | KIND(DX) | KIND(DH))

typedef struct {
    unsigned kinds;
    guint fixed;
    unsigned motions;
} design;

extern const design designs[15];

/* Points on a wavy ring, of which each sights the next four. The last two are not datum points. */
void add_ring(synthetic *net, design d, guint count, double east);

#endif
