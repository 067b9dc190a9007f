/* Taking a method's data from the job. Each taking is entered on the sheet; if it fails, it
 * refuses the job or skips the sheet, which vz_ready then tells. */
#ifndef VZ_INPUTS_H
#define VZ_INPUTS_H

#include "work/work.h"

typedef struct {
    const char *name;
    vz_xy at;  /* at.y is NULL if the point could not be taken */
    vz_real h; /* or NULL */
} vz_site;

typedef struct {
    vz_real value;
    vz_real sigma; /* NULL if the job gives none */
} vz_measure;

/* The known point that the statement's word names; formulas call it `role`, which may be NULL. */
vz_site vz_take_point(vz_work *w, size_t index, const char *role);

/* Refuses a statement whose words first to last do not all differ. */
void vz_need_distinct(vz_work *w, size_t first, size_t last);

/* The mean of the horizontal distances measured between two points, times the scale factor. */
vz_measure vz_take_distance(vz_work *w, const char *symbol, const char *from, const char *to);

/* If the points coincide, makes the sheet degenerate and returns false. */
bool vz_need_apart(vz_work *w, vz_site a, vz_site b);

#endif
