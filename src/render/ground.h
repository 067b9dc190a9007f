/* A document as a map has it: its points and parcels by east and north, in a named system. */
#ifndef VZ_RENDER_GROUND_H
#define VZ_RENDER_GROUND_H

#include "base/messages.h"
#include "sheet/parcel.h"

typedef struct {
    const vz_document *document;
    vz_arena *arena;
    GPtrArray *given;   /* each name once, and none that a new point has */
    GPtrArray *parcels; /* the latest of each name */
    GHashTable *points; /* given and new, by name */
    int epsg;           /* of the system by east and north; 0 if it has none */
} vz_ground;

/* Warns of what an export cannot have. The caller frees its arena. */
vz_ground vz_ground_of(const vz_document *document, vz_messages *messages);

/* The printed digits, with the sign that the direction gives them. */
typedef struct {
    const char *east, *north;
} vz_map_place;

vz_map_place vz_east_north(const vz_ground *ground, const vz_quantity *y, const vz_quantity *x);

vz_spot vz_corner_spot(const char *compass, const vz_parcel_corner *corner);

/* The separate pieces of a parcel, the largest first. Each is a GArray of vz_parcel_ring: its boundary,
 * in that sense on the map, then its holes, in the other. No ring begins within an arc. */
GPtrArray *vz_map_pieces(vz_arena *arena, const char *compass, const vz_parcel *parcel,
                         bool clockwise);

/* For a message about the job as a whole. */
vz_where vz_whole_job(const vz_document *document);

/* For a format that cannot hold a point with only a height. */
void vz_warn_of_heights(const vz_document *document, vz_messages *messages, const char *format);

#endif
