/* The computing statements. */
#ifndef VZ_METHOD_H
#define VZ_METHOD_H

#include "work/chart.h"
#include "work/check.h"
#include "work/distances.h"
#include "work/noise.h"
#include "work/orientation.h"
#include "work/points.h"
#include "work/sights.h"
#include "work/sketch.h"
#include "work/table.h"

typedef struct {
    const char *usage;
    const char *title;
    const char *proved; /* for the protocol's evidence, in a surveyor's words */
    /* Takes its data, runs solver and reference, and fills the sheet. The statement fits usage. */
    void (*compute)(vz_work *w);
} vz_method;

extern const vz_method vz_inverse_method, vz_arc_method, vz_resect2_method, vz_centre_method,
    vz_connect_method, vz_traverse_method, vz_cone_method, vz_touch_method, vz_shell_method,
    vz_polar_method, vz_free_method, vz_intersect_method, vz_resect_method, vz_offsets_method,
    vz_transform_method, vz_area_method, vz_check_method, vz_setout_method, vz_circle_method;

/* Ends with NULL. */
extern const vz_method *const vz_methods[];

#endif
