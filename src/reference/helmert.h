/* Transformations and circles by least squares, about the centroids. */
#ifndef VZ_HELMERT_H
#define VZ_HELMERT_H

#include "reference/plane.h"

#include <stddef.h>

typedef struct {
    vz_xy from, to;   /* the centroids */
    vz_real scale;    /* that which fits best, also if it is not applied; NULL if nothing fits */
    vz_real rotation; /* added to bearings, from -180 to 180 */
    vz_real sine, cosine; /* times the scale that is applied */
} vz_helmert;

vz_helmert vz_helmert_of(const vz_xy *from, const vz_xy *to, size_t count, bool scaled);
vz_xy vz_helmert_point(const vz_helmert *h, vz_xy point);

/* False for points on one line. */
bool vz_circle_through(const vz_xy *points, size_t count, vz_xy *centre, vz_real *radius);

#endif
