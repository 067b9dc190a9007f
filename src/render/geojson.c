/* Points and parcels as GeoJSON, one feature to a line, with the crs member of its 2008 form. */
#include "render/ground.h"
#include "render/render.h"

#include <string.h>

/* Metres between an arc and the chords that stand for it, and radians that a chord spans at least. */
#define SAGITTA 1e-4
#define FINEST_STEP 1e-4

static void put_string(GString *out, const char *text)
{
    g_string_append_c(out, '"');
    for (; *text; text++)
        if ((unsigned char)*text < ' ')
            g_string_append_printf(out, "\\u%04x", (unsigned)*text);
        else if (*text == '"' || *text == '\\')
            g_string_append_printf(out, "\\%c", *text);
        else
            g_string_append_c(out, *text);
    g_string_append_c(out, '"');
}

static void put_text(GString *out, const char *key, const char *text)
{
    if (!text)
        return;
    g_string_append_printf(out, ", \"%s\": ", key);
    put_string(out, text);
}

static void put_figure(GString *out, const char *key, const vz_quantity *figure)
{
    if (figure)
        g_string_append_printf(out, ", \"%s\": %s", key, figure->printed);
}

static void begin_feature(GString *out, const char *name, const char *kind)
{
    g_string_append(out, out->str[out->len - 1] == '[' ? "\n" : ",\n");
    g_string_append(out, "{\"type\": \"Feature\", \"properties\": {\"name\": ");
    put_string(out, name);
    put_text(out, "kind", kind);
}

static void put_point(GString *out, const vz_ground *ground, const vz_new_point *p,
                      const char *kind)
{
    const bool x_east = strchr("ew", *ground->document->compass);
    begin_feature(out, p->name, kind);
    /* In a layer with heights, GIS programs give the other points a third coordinate of 0. */
    g_string_append_printf(out, ", \"H\": %s", p->h ? p->h->printed : "null");
    if (p->quality)
        g_string_append_printf(out, ", \"quality\": %d", p->quality);
    put_text(out, "code", p->code);
    put_text(out, "description", p->description);
    put_figure(out, "sigma_e", x_east ? p->sigma_x : p->sigma_y);
    put_figure(out, "sigma_n", x_east ? p->sigma_y : p->sigma_x);
    put_figure(out, "m_pos", p->m_pos);
    put_figure(out, "sigma_h", p->sigma_h);
    if (!p->y) {
        g_string_append(out, "}, \"geometry\": null}");
        return;
    }
    const vz_map_place at = vz_east_north(ground, p->y, p->x);
    g_string_append_printf(out,
                           "}, \"geometry\": {\"type\": \"Point\", \"coordinates\": [%s, %s%s%s]}}",
                           at.east, at.north, p->h ? ", " : "", p->h ? p->h->printed : "");
}

/* The spots strictly within the side that begins at that corner. */
static void put_chords(GString *out, const char *compass, const vz_parcel_ring *ring, guint corner)
{
    const double angle = vz_side_angle(compass, ring, corner);
    if (angle == 0)
        return;
    const vz_spot from = vz_corner_spot(compass, vz_ring_corner(ring, corner));
    const vz_spot to = vz_corner_spot(compass, vz_ring_corner(ring, corner + 1));
    const double radius =
        hypot(to.east - from.east, to.north - from.north) / fabs(2 * sin(angle / 2));
    g_autoptr(GArray) spots = g_array_new(FALSE, FALSE, sizeof(vz_spot));
    g_array_append_val(spots, from);
    vz_bend_to(spots, to, angle, fmax(sqrt(8 * SAGITTA / radius), FINEST_STEP));
    for (guint i = 1; i + 1 < spots->len; i++)
        g_string_append_printf(out, "[%.6f, %.6f], ", g_array_index(spots, vz_spot, i).east,
                               g_array_index(spots, vz_spot, i).north);
}

static vz_map_place corner_at(const vz_ground *ground, const vz_parcel_ring *ring, guint index)
{
    const vz_parcel_corner *corner = vz_ring_corner(ring, index);
    return vz_east_north(ground, corner->y, corner->x);
}

/* Also adds its arcs to `arcs`, in WKT. */
static void put_ring(GString *out, GString *arcs, const vz_ground *ground,
                     const vz_parcel_ring *ring)
{
    const guint count = ring->corners->len;
    g_string_append_c(out, '[');
    for (guint i = 0; i <= count; i++) {
        const vz_map_place at = corner_at(ground, ring, i);
        g_string_append_printf(out, "[%s, %s]%s", at.east, at.north, i < count ? ", " : "]");
        if (i < count)
            put_chords(out, ground->document->compass, ring, i);
        if (i == count || !vz_ring_corner(ring, i)->on_arc)
            continue;
        const vz_map_place start = corner_at(ground, ring, i + count - 1);
        const vz_map_place end = corner_at(ground, ring, i + 1);
        g_string_append_printf(arcs, "%sCIRCULARSTRING(%s %s,%s %s,%s %s)", arcs->len ? "," : "",
                               start.east, start.north, at.east, at.north, end.east, end.north);
    }
}

static void put_parcel(GString *out, const vz_ground *ground, const vz_parcel *parcel)
{
    const GPtrArray *parts = vz_map_pieces(ground->arena, ground->document->compass, parcel, false);
    g_autoptr(GString) rings = g_string_new("");
    g_autoptr(GString) arcs = g_string_new("");
    VZ_EACH(const GArray *, part, parts) {
        g_string_append(rings, part_at ? ", [" : "[");
        for (guint i = 0; i < part->len; i++) {
            g_string_append(rings, i ? ", " : "");
            put_ring(rings, arcs, ground, &g_array_index(part, vz_parcel_ring, i));
        }
        g_string_append_c(rings, ']');
    }
    begin_feature(out, parcel->name, "parcel");
    put_figure(out, "area", parcel->area);
    put_figure(out, "corrected", parcel->corrected);
    put_figure(out, "registered", parcel->registered);
    if (arcs->len > 0)
        g_string_append_printf(out, ", \"arcs\": \"MULTICURVE(%s)\"", arcs->str);
    g_string_append_printf(
        out,
        parts->len == 1 ? "}, \"geometry\": {\"type\": \"Polygon\", \"coordinates\": %s}}"
                        : "}, \"geometry\": {\"type\": \"MultiPolygon\", \"coordinates\": [%s]}}",
        rings->str);
}

bool vz_render_geojson(GString *out, const vz_document *document, vz_messages *messages)
{
    const vz_ground ground = vz_ground_of(document, messages);
    g_string_append(out, "{\n\"type\": \"FeatureCollection\",\n"
                         "\"crs\": {\"type\": \"name\", \"properties\": {\"name\": ");
    /* A file that names no system is taken to be in WGS 84. */
    put_string(out, ground.epsg ? vz_printf(ground.arena, "urn:ogc:def:crs:EPSG::%d", ground.epsg)
                                : vz_printf(ground.arena, "LOCAL_CS[\"%s\",UNIT[\"metre\",1]]",
                                            document->system_name));
    g_string_append(out, "}},\n\"features\": [");
    VZ_EACH(const vz_new_point *, p, ground.given)
        put_point(out, &ground, p, "given");
    VZ_EACH(const vz_new_point *, p, document->new_points)
        put_point(out, &ground, p, "new");
    VZ_EACH(const vz_parcel *, parcel, ground.parcels)
        put_parcel(out, &ground, parcel);
    g_string_append(out, "\n]\n}\n");
    vz_arena_free(ground.arena);
    return true;
}
