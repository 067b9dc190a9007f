/* The ground of an area on a sheet: its rings, with the points and their errors. */
#ifndef VZ_METHOD_LAND_H
#define VZ_METHOD_LAND_H

#include "reference/overlay.h"
#include "write/value.h"

typedef struct {
    vz_parcel_ring listed; /* as the document has it */
    vz_site *sites;        /* one for each corner */
    vz_ring ring;          /* its courses, from the first corner that is on no arc */
} vz_boundary;

typedef struct {
    const char *name;
    GArray *boundaries; /* vz_boundary, in the order of vz_parcel's rings */
    int quality;        /* of the worst corner */
} vz_land;

vz_land vz_new_land(vz_work *w, const char *name);

/* Adds a ring of vz_corner, which may end in its first again. `places` has a vz_where for each, or one
 * for all. A corner on an arc that is in line with its neighbours becomes a plain one. */
void vz_add_boundary(vz_work *w, vz_land *land, const GArray *given, const GArray *places);

/* Makes the sheet degenerate if one of these rings crosses itself, or if the later ones are not holes
 * in the first. */
void vz_need_sound(vz_work *w, const vz_land *land);

/* The latest `area` of that name. Refuses the job if there is none, or if a corner has moved since;
 * skips the sheet if it was not solved. */
vz_land vz_take_land(vz_work *w, const char *name, vz_where where);

/* These need a sheet that is ready. */
vz_region vz_region_of(vz_work *w, const vz_land *land);
vz_tiling vz_lay_parts(vz_work *w, const vz_land *whole, const GArray *parts);
/* What is left of the whole without the parts, which lie within it and do not overlap. */
vz_land vz_land_less(vz_work *w, const vz_land *whole, const GArray *parts);

void vz_sketch_land(vz_work *w, const vz_land *land);

/* Enters it in the document under its name, and returns it for its figures to be set. Unless the sheet
 * is ready, it is entered as not solved. */
vz_parcel *vz_list_land(vz_work *w, const vz_land *land);

static inline const vz_boundary *vz_boundary_at(const vz_land *land, guint index)
{
    return &g_array_index(land->boundaries, vz_boundary, index);
}

#endif
