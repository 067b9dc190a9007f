/* Boundaries that a file gives as loose sides, as circles or in several parts. A ring is a GArray
 * of vz_ring_point, the first not repeated; a part is a GPtrArray of rings, its boundary first. */
#ifndef VZ_IMPORT_RINGS_H
#define VZ_IMPORT_RINGS_H

#include "import/reader.h"

typedef struct {
    const char *name; /* NULL: the file's point at that position, or else a new one */
    vz_exact y, x;
    int quality; /* of a new one */
    bool on_arc;
} vz_ring_point;

typedef struct {
    const vz_ring_point *ends[2];
    const vz_ring_point *through; /* NULL if it is straight */
} vz_ring_side;

bool vz_same_place(const vz_ring_point *a, const vz_ring_point *b);

/* Joins the sides, in either sense, and adds the rings to `rings`. Returns an end at which no side
 * goes on, or NULL if all rings close. */
const vz_ring_point *vz_chain_sides(vz_arena *arena, const GArray *sides, GPtrArray *rings);

/* A circle as two arcs, whose new points are the job's. NULL if there is no such circle. */
GArray *vz_round_ring_through(vz_reader *reader, vz_arena *arena, const vz_ring_point points[3]);
GArray *vz_round_ring_about(vz_reader *reader, vz_arena *arena, const vz_ring_point *centre,
                            vz_exact radius);

/* Tells boundaries from holes. Returns the parts, the largest first. */
GPtrArray *vz_parts_of(vz_arena *arena, const GPtrArray *rings);

/* One part is the parcel. Several are NAME:1, NAME:2 and so on, and NAME says so. */
vz_job_parcel *vz_enter_parts(vz_reader *reader, const char *name, vz_exact registered,
                              vz_where where, const GPtrArray *parts);

#endif
