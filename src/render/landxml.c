/* Points and parcels as LandXML 1.2, which puts north before east. */
#include "render/ground.h"
#include "render/render.h"

#include <string.h>

static void put_attribute(GString *out, const char *name, const char *text)
{
    if (!text)
        return;
    g_string_append_printf(out, " %s=\"", name);
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        if (c == '\t' || c == '\n' || c == '&' || c == '<' || c == '>' || c == '"')
            g_string_append_printf(out, "&#%u;", c);
        else if (c < ' ' || c == 0xFFFE || c == 0xFFFF) /* XML cannot hold these at all */
            g_string_append_printf(out, "[U+%04X]", c);
        else
            g_string_append_unichar(out, c);
    }
    g_string_append_c(out, '"');
}

static const char *digits_of(const vz_quantity *figure)
{
    return figure ? figure->printed : NULL;
}

static void put_point(GString *out, const vz_ground *ground, const vz_new_point *p)
{
    const bool x_east = strchr("ew", *ground->document->compass);
    const vz_map_place at = vz_east_north(ground, p->y, p->x);
    g_string_append(out, "    <CgPoint");
    put_attribute(out, "name", p->name);
    put_attribute(out, "code", p->code);
    put_attribute(out, "desc", p->description);
    if (p->quality)
        g_string_append_printf(out, " surveyOrder=\"%d\"", p->quality);
    put_attribute(out, "northingStdError", digits_of(x_east ? p->sigma_y : p->sigma_x));
    put_attribute(out, "eastingStdError", digits_of(x_east ? p->sigma_x : p->sigma_y));
    put_attribute(out, "elevationStdError", digits_of(p->sigma_h));
    g_string_append_printf(out, ">%s %s%s%s</CgPoint>\n", at.north, at.east, p->h ? " " : "",
                           p->h ? p->h->printed : "");
}

static void put_points(GString *out, const vz_ground *ground, const GPtrArray *points,
                       const char *attributes)
{
    bool any = false;
    VZ_EACH(const vz_new_point *, p, points) {
        if (!p->y)
            continue;
        if (!any)
            g_string_append_printf(out, "  <CgPoints %s>\n", attributes);
        any = true;
        put_point(out, ground, p);
    }
    g_string_append(out, any ? "  </CgPoints>\n" : "");
}

static bool same_figure(const vz_quantity *a, const vz_quantity *b)
{
    return g_ascii_strtod(a->printed, NULL) == g_ascii_strtod(b->printed, NULL);
}

/* NULL if it is no point, or one that has moved since the area was computed. */
static const char *reference_to(const vz_ground *ground, const vz_parcel_corner *corner)
{
    const vz_new_point *p = corner->name ? g_hash_table_lookup(ground->points, corner->name) : NULL;
    return p && same_figure(p->y, corner->y) && same_figure(p->x, corner->x) ? p->name : NULL;
}

static void put_end(GString *out, const vz_ground *ground, const char *element,
                    const vz_parcel_corner *corner)
{
    const vz_map_place at = vz_east_north(ground, corner->y, corner->x);
    g_string_append_printf(out, "<%s", element);
    put_attribute(out, "pntRef", reference_to(ground, corner));
    g_string_append_printf(out, ">%s %s</%s>", at.north, at.east, element);
}

static void put_property(GString *out, const char *label, const char *value)
{
    if (!value)
        return;
    g_string_append_printf(out, "<Property label=\"%s\"", label);
    put_attribute(out, "value", value);
    g_string_append(out, "/>");
}

/* A centre has no end in decimals, so the point that defines the arc goes with it. */
static void put_curve(GString *out, const vz_ground *ground, const vz_parcel_ring *ring, guint i)
{
    const char *compass = ground->document->compass;
    const vz_parcel_corner *through = vz_ring_corner(ring, i + 1);
    const double angle = vz_side_angle(compass, ring, i) + vz_side_angle(compass, ring, i + 1);
    const vz_spot from = vz_corner_spot(compass, vz_ring_corner(ring, i));
    const vz_spot to = vz_corner_spot(compass, vz_ring_corner(ring, i + 2));
    const vz_spot half = {(to.east - from.east) / 2, (to.north - from.north) / 2};
    const double radius = hypot(half.east, half.north) / fabs(sin(angle / 2));
    g_string_append_printf(out,
                           "<Curve rot=\"%s\" crvType=\"arc\" radius=\"%.6f\" length=\"%.6f\">",
                           angle > 0 ? "ccw" : "cw", radius, radius * fabs(angle));
    put_end(out, ground, "Start", vz_ring_corner(ring, i));
    g_string_append_printf(out, "<Center>%.6f %.6f</Center>",
                           from.north + half.north + half.east / tan(angle / 2),
                           from.east + half.east - half.north / tan(angle / 2));
    put_end(out, ground, "End", vz_ring_corner(ring, i + 2));
    const vz_map_place at = vz_east_north(ground, through->y, through->x);
    g_string_append(out, "<Feature code=\"vizura\">");
    put_property(out, "through", reference_to(ground, through));
    put_property(out, "throughNorthEast", vz_printf(ground->arena, "%s %s", at.north, at.east));
    g_string_append(out, "</Feature></Curve>\n");
}

/* The boundary runs clockwise, and the holes follow it the other way round. */
static void put_geometry(GString *out, const vz_ground *ground, const GArray *part, int indent)
{
    g_string_append_printf(out, "%*s<CoordGeom>\n", indent, "");
    for (guint k = 0; k < part->len; k++) {
        const vz_parcel_ring ring = g_array_index(part, vz_parcel_ring, k);
        for (guint i = 0; i < ring.corners->len; i++) {
            g_string_append_printf(out, "%*s", indent + 2, "");
            if (vz_ring_corner(&ring, i + 1)->on_arc) {
                put_curve(out, ground, &ring, i++);
                continue;
            }
            g_string_append(out, "<Line>");
            put_end(out, ground, "Start", vz_ring_corner(&ring, i));
            put_end(out, ground, "End", vz_ring_corner(&ring, i + 1));
            g_string_append(out, "</Line>\n");
        }
    }
    g_string_append_printf(out, "%*s</CoordGeom>\n", indent, "");
}

static void put_parts(GString *out, const vz_ground *ground, const char *name,
                      const GPtrArray *parts)
{
    g_string_append(out, "      <Parcels>\n");
    VZ_EACH(const GArray *, part, parts) {
        g_string_append(out, "        <Parcel");
        put_attribute(out, "name", vz_printf(ground->arena, "%s:%u", name, part_at + 1));
        g_string_append(out, " parcelType=\"Part\">\n");
        put_geometry(out, ground, part, 10);
        g_string_append(out, "        </Parcel>\n");
    }
    g_string_append(out, "      </Parcels>\n");
}

static void put_parcel(GString *out, const vz_ground *ground, const vz_parcel *parcel)
{
    const GPtrArray *parts = vz_map_pieces(ground->arena, ground->document->compass, parcel, true);
    g_string_append(out, "    <Parcel");
    put_attribute(out, "name", parcel->name);
    put_attribute(out, "area", digits_of(parcel->area));
    put_attribute(out, "parcelType", parts->len == 1 ? "Single" : "Multipart");
    g_string_append(out, ">\n");
    if (parts->len == 1)
        put_geometry(out, ground, parts->pdata[0], 6);
    else
        put_parts(out, ground, parcel->name, parts);
    g_string_append(out, "      <Feature code=\"vizura\">");
    put_property(out, "area", digits_of(parcel->area));
    put_property(out, "corrected", digits_of(parcel->corrected));
    put_property(out, "registered", digits_of(parcel->registered));
    g_string_append(out, "</Feature>\n    </Parcel>\n");
}

/* The schema demands a date and a time, and the same job must give the same bytes. */
static void put_head(GString *out, const vz_ground *ground)
{
    const vz_document *document = ground->document;
    g_string_append(
        out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
             "<LandXML xmlns=\"http://www.landxml.org/schema/LandXML-1.2\" version=\"1.2\" "
             "date=\"1970-01-01\" time=\"00:00:00\">\n"
             "  <Units>\n"
             "    <Metric areaUnit=\"squareMeter\" linearUnit=\"meter\" volumeUnit=\"cubicMeter\" "
             "temperatureUnit=\"celsius\" pressureUnit=\"milliBars\"/>\n"
             "  </Units>\n"
             "  <CoordinateSystem");
    put_attribute(out, "name", document->system_name);
    if (ground->epsg)
        g_string_append_printf(out, " epsgCode=\"%d\"", ground->epsg);
    g_string_append(out, "/>\n");
    if (*document->title) {
        g_string_append(out, "  <Project");
        put_attribute(out, "name", document->title);
        g_string_append(out, "/>\n");
    }
    g_string_append_printf(out, "  <Application name=\"Vizura\" version=\"%s\"/>\n",
                           document->version);
}

bool vz_render_landxml(GString *out, const vz_document *document, vz_messages *messages)
{
    const vz_ground ground = vz_ground_of(document, messages);
    vz_warn_of_heights(document, messages, "LandXML");
    put_head(out, &ground);
    put_points(out, &ground, ground.given, "name=\"given\" state=\"existing\"");
    put_points(out, &ground, document->new_points, "name=\"new\" state=\"proposed\"");
    g_string_append(out, ground.parcels->len > 0 ? "  <Parcels>\n" : "");
    VZ_EACH(const vz_parcel *, parcel, ground.parcels)
        put_parcel(out, &ground, parcel);
    g_string_append(out, ground.parcels->len > 0 ? "  </Parcels>\n" : "");
    g_string_append(out, "</LandXML>\n");
    vz_arena_free(ground.arena);
    return true;
}
