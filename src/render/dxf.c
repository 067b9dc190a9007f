/* Points, parcels and their labels as DXF R12, with east to the right and north up. */
#include "render/ground.h"
#include "render/render.h"

#include <string.h>

/* Metres. */
#define TEXT_HEIGHT "0.5"

typedef struct {
    GString *out;
    const char *compass;
} drawing;

/* `group` is that of the drawing's x. */
static void put_coordinate(const drawing *d, int group, char towards, const char *digits)
{
    const bool negative = (*digits == '-') != (towards == 's' || towards == 'w');
    g_string_append_printf(d->out, "%d\n%s%s\n", strchr("ew", towards) ? group : group + 10,
                           negative ? "-" : "", digits + (*digits == '-'));
}

static void put_place(const drawing *d, int group, const char *y, const char *x, const char *h)
{
    const bool x_east = strchr("ew", *d->compass);
    put_coordinate(d, group, d->compass[!x_east], x_east ? x : y);
    put_coordinate(d, group, d->compass[x_east], x_east ? y : x);
    g_string_append_printf(d->out, "%d\n%s\n", group + 20, h);
}

static void begin_entity(const drawing *d, const char *kind, const char *layer, const char *y,
                         const char *x, const char *h)
{
    g_string_append_printf(d->out, "0\n%s\n8\n%s\n", kind, layer);
    put_place(d, 10, y, x, h);
}

/* GDAL shows a Unicode escape as it stands, so the code page carries what it can. */
static void put_character(GString *out, const char *at)
{
    const gunichar c = g_utf8_get_char(at);
    g_autofree char *byte =
        g_convert(at, g_utf8_next_char(at) - at, "WINDOWS-1250", "UTF-8", NULL, NULL, NULL);
    const bool control = c < 0x20 || c == '\\' || c == '^' || (c == '%' && at[1] == '%');
    if (c > 0xFFFF)
        g_string_append_printf(out, "[U+%X]", c);
    else if (control || !byte)
        g_string_append_printf(out, "\\U+%04X", c);
    else
        g_string_append(out, byte);
}

static void put_label(const drawing *d, const char *layer, const char *y, const char *x,
                      const char *text)
{
    begin_entity(d, "TEXT", layer, y, x, "0");
    g_string_append(d->out, "40\n" TEXT_HEIGHT "\n1\n");
    for (const char *at = text; *at; at = g_utf8_next_char(at))
        put_character(d->out, at);
    g_string_append_c(d->out, '\n');
}

/* A point's texts all stand at the point, each justified into another quadrant. */
static void put_beside(const drawing *d, const vz_new_point *p, const char *layer, const char *text,
                       bool left, bool below)
{
    if (!text)
        return;
    put_label(d, layer, p->y->printed, p->x->printed, text);
    g_string_append_printf(d->out, "72\n%d\n", left ? 2 : 0);
    put_place(d, 11, p->y->printed, p->x->printed, "0");
    g_string_append_printf(d->out, "73\n%d\n", below ? 3 : 0);
}

static void put_points(const drawing *d, const GPtrArray *points, const char *layer)
{
    VZ_EACH(const vz_new_point *, p, points) {
        if (!p->y)
            continue;
        begin_entity(d, "POINT", layer, p->y->printed, p->x->printed, p->h ? p->h->printed : "0");
        put_label(d, "LABELS", p->y->printed, p->x->printed, p->name);
        const char quality[] = {(char)('0' + p->quality), '\0'};
        put_beside(d, p, "CODES", p->code, true, false);
        put_beside(d, p, "DESCRIPTIONS", p->description, false, true);
        put_beside(d, p, "QUALITIES", p->quality ? quality : NULL, true, true);
    }
}

/* A corner on an arc stays a vertex, with a part of the arc on either side. */
static void put_ring(const drawing *d, const vz_parcel_ring *ring, const char *layer)
{
    g_string_append_printf(d->out, "0\nPOLYLINE\n8\n%s\n66\n1\n10\n0\n20\n0\n30\n0\n70\n1\n",
                           layer);
    for (guint i = 0; i < ring->corners->len; i++) {
        const vz_parcel_corner *p = vz_ring_corner(ring, i);
        const double bulge = tan(vz_side_angle(d->compass, ring, i) / 4);
        begin_entity(d, "VERTEX", layer, p->y->printed, p->x->printed, "0");
        if (bulge != 0)
            g_string_append_printf(d->out, "42\n%.15f\n", bulge);
    }
    g_string_append_printf(d->out, "0\nSEQEND\n8\n%s\n", layer);
}

static void put_parcel_label(const drawing *d, const vz_parcel *parcel)
{
    const vz_parcel_ring *boundary = &g_array_index(parcel->outline, vz_parcel_ring, 0);
    double y = 0;
    double x = 0;
    for (guint i = 0; i < boundary->corners->len; i++) {
        y += vz_ring_corner(boundary, i)->y->value / boundary->corners->len;
        x += vz_ring_corner(boundary, i)->x->value / boundary->corners->len;
    }
    if (!vz_is_polygon(parcel)) {
        const vz_spot middle = vz_parcel_middle("ne", parcel);
        y = middle.east;
        x = middle.north;
    }
    char at[2][32];
    g_snprintf(at[0], sizeof at[0], "%.2f", y);
    g_snprintf(at[1], sizeof at[1], "%.2f", x);
    put_label(d, "PARCEL_LABELS", at[0], at[1], parcel->name);
}

static void put_piece(const drawing *d, const vz_parcel *piece)
{
    for (guint i = 0; i < piece->outline->len; i++) {
        const vz_parcel_ring *ring = &g_array_index(piece->outline, vz_parcel_ring, i);
        put_ring(d, ring, ring->hole ? "PARCEL_HOLES" : "PARCELS");
    }
    put_parcel_label(d, piece);
}

/* With one name for several pieces, a reader would take the piece that holds it for the whole. */
static void put_parcel(const drawing *d, const vz_parcel *parcel)
{
    vz_arena *arena = vz_arena_new();
    const GPtrArray *pieces = vz_map_pieces(arena, d->compass, parcel, false);
    if (pieces->len == 1)
        put_piece(d, parcel);
    else
        VZ_EACH(GArray *, piece, pieces)
            put_piece(d, &(vz_parcel){.name = vz_printf(arena, "%s:%u", parcel->name, piece_at + 1),
                                      .rings = parcel->rings,
                                      .outline = piece});
    vz_arena_free(arena);
}

bool vz_render_dxf(GString *out, const vz_document *document, vz_messages *messages)
{
    (void)messages;
    const drawing d = {out, document->compass};
    g_string_append(out, "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$DWGCODEPAGE\n3\nANSI_"
                         "1250\n9\n$PDMODE\n70\n32\n9\n$"
                         "PDSIZE\n40\n0.3\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n");
    put_points(&d, document->given_points, "GIVEN_POINTS");
    put_points(&d, document->new_points, "NEW_POINTS");
    VZ_EACH(const vz_parcel *, parcel, document->parcels)
        put_parcel(&d, parcel);
    g_string_append(out, "0\nENDSEC\n0\nEOF\n");
    return true;
}
