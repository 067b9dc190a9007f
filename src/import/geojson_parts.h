/* The parts of the GeoJSON reader. */
#ifndef VZ_IMPORT_GEOJSON_PARTS_H
#define VZ_IMPORT_GEOJSON_PARTS_H

#include "import/json_text.h"
#include "import/rings.h"

typedef struct {
    vz_json whole, properties, coordinates;
    bool parcel, multiple;
    guint number; /* in the file, from 1 */
} vz_feature;

typedef struct {
    vz_reader *reader;
    vz_arena *arena;     /* until the file is read */
    GPtrArray *features; /* those with points or polygons */
    bool any_order;      /* of the two coordinates, as in S-JTSK by south and west */
} vz_geojson;

static inline vz_where vz_geojson_where(const vz_geojson *file, vz_json value)
{
    return (vz_where){file->reader->source->path, value.line, 1};
}

/* Takes the system that the file names, and refuses degrees. False after an error. */
bool vz_geojson_system(vz_geojson *file, vz_json root);

/* A figure as GIS programs write it; NULL after an error, and if the text is empty. */
vz_exact vz_geojson_figure(const vz_geojson *file, const char *text, const char *what,
                           vz_where where);

/* Sets y, x, perhaps h, and `where`. False after an error. */
bool vz_geojson_position(const vz_geojson *file, vz_arena *scratch, vz_json position,
                         vz_job_point *point);

/* The parts of a polygon or a multipolygon, as import/rings.h has them; NULL after an error.
 * `arcs` is the WKT of arcs that the rings follow in short chords, or empty. */
GPtrArray *vz_geojson_parts(const vz_geojson *file, vz_arena *scratch, const vz_feature *feature,
                            const char *arcs);

#endif
