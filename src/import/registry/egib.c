/* The Polish register of land, EGiB, in GML by the schemas of 2015 and 2021. It is read from its
 * extract. */
#include "import/enter.h"
#include "import/registry/names.h"
#include "import/xml.h"

#include <string.h>

typedef struct {
    vz_where where;
    bool is_parcel;
    const char *id, *label;
    const char *flaw; /* why it is of no use, or NULL */
    vz_exact area;
    GPtrArray *parts;
    GString *code;
    GChecksum *digest; /* of its texts, to tell a repeat */
} feature;

typedef struct {
    vz_reader *reader;
    vz_arena *scratch;
    GPtrArray *open;  /* the names of the elements */
    GArray *run;      /* vz_ring_point, of the point or the piece of a ring that is open */
    GArray *ring;     /* so far, with its last corner */
    bool in_hectares; /* the element that was opened last */
    int dimension;
    bool has_system;
    feature feature;
    GHashTable *seen;
    GPtrArray *points, *parcels;
} egib;

static bool recognises(const vz_reader *reader)
{
    return reader->source->whole_sha256 && reader->source->xml;
}

static bool is(const char *name, const char *other)
{
    return strcmp(name, other) == 0;
}

static void spoil(egib *e, const char *flaw)
{
    e->feature.flaw = e->feature.flaw ? e->feature.flaw : flaw;
}

/* EPSG 2176 to 2179 are the zones of PL-2000. Any other can only be taken as local. */
static bool take_system(egib *e, const char *name, vz_where where)
{
    vz_job *job = e->reader->job;
    const gint64 code = g_ascii_strtoll(name + strlen("EPSG:"), NULL, 10);
    const bool first = !e->has_system;
    e->has_system = true;
    if (code >= 2176 && code <= 2179 && (first || job->system != vz_systems))
        return vz_enter_system(e->reader, "pl-2000", where);
    if (job->system == vz_systems && (code < 2176 || code > 2179) && code != 4326 && code != 4258)
        return true;
    return vz_error(job->messages, where,
                    "the file is not all in PL-2000 (here %s); ask for it in that system, or write "
                    "'system local' for another plane one",
                    code ? name : "an unknown system");
}

static bool on_open(void *context, const vz_xml_element *element)
{
    egib *e = context;
    feature *f = &e->feature;
    const char *name = element->name;
    const char *system = vz_xml_attribute(element, "srsName");
    const char *dimension = vz_xml_attribute(element, "srsDimension");
    const char *unit = vz_xml_attribute(element, "uom");
    g_ptr_array_add(e->open, g_strdup(name));
    if (e->open->len == 2) {
        *f = (feature){element->where, is(name, "EGB_DzialkaEwidencyjna"),
                       .parts = vz_list(e->scratch), .code = g_string_truncate(f->code, 0),
                       .digest = f->digest};
        g_checksum_reset(f->digest);
        g_array_set_size(e->run, 0);
        g_array_set_size(e->ring, 0);
        e->dimension = 2;
    }
    e->dimension = dimension ? *dimension - '0' : e->dimension;
    e->in_hectares = !unit || is(unit, "ha");
    if (unit && is(unit, "?"))
        spoil(e, "its area is neither in ha nor in m2");
    if (is(name, "other"))
        spoil(e, "its geometry has more than points, lines and arcs of its own");
    return !system || take_system(e, system, element->where);
}

/* North comes first. */
static void take_positions(egib *e, char *text)
{
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    const guint count = g_strv_length(words);
    const guint step = e->dimension == 3 ? 3 : 2;
    if (e->dimension != (int)step || count % step != 0)
        spoil(e, "its coordinates are not all numbers, or not in pairs");
    for (guint i = 0; i < count && !e->feature.flaw; i += step) {
        vz_arena *arena = e->reader->job->arena;
        const vz_ring_point p = {.y = vz_read_number(arena, words[i + 1]).value,
                                 .x = vz_read_number(arena, words[i]).value};
        if (p.y && p.x)
            g_array_append_val(e->run, p);
        else
            spoil(e, "its coordinates are not all numbers, or not in pairs");
    }
}

static void take_area(egib *e, const char *text)
{
    vz_exact area = vz_read_number(e->scratch, text).value;
    if (!area || mpq_sgn(area) < 0) {
        spoil(e, "its area is no number");
        return;
    }
    mpq_t metres;
    mpq_init(metres);
    mpq_set_ui(metres, e->in_hectares ? 10000 : 1, 1);
    mpq_mul(metres, metres, area);
    e->feature.area = mpq_sgn(area) > 0 ? vz_keep(e->reader->job->arena, metres) : NULL;
    mpq_clear(metres);
}

static bool on_text(void *context, const char *text, vz_where where)
{
    static const char *const codes[][2] = {
        {"sposobPozyskania", "SPD"},   {"spelnienieWarunkowDokl", "ISD"},
        {"zrodloDanychZRD", "ZRD"},    {"bladPolozeniaWzgledemOsnowy", "BPP"},
        {"rodzajStabilizacji", "STB"}, {"kodStabilizacji", "STB"}};
    (void)where;
    egib *e = context;
    feature *f = &e->feature;
    const char *name = e->open->pdata[e->open->len - 1];
    g_autofree char *copy = g_strdup(text);
    g_checksum_update(f->digest, (const guchar *)text, (gssize)strlen(text) + 1);
    if (is(name, "pos") || is(name, "posList") || is(name, "coordinates"))
        take_positions(e, is(name, "coordinates") ? g_strdelimit(copy, ",", ' ') : copy);
    else if (is(name, "poleEwidencyjne") || is(name, "powierzchniaEwidencyjna"))
        take_area(e, text);
    else if (strchr(text, '?'))
        return true;
    else if (is(name, f->is_parcel ? "idDzialki" : "idPunktu"))
        f->id = vz_copy(e->scratch, text, strlen(text));
    else if (is(name, "oznWMaterialeZrodlowym"))
        f->label = vz_copy(e->scratch, text, strlen(text));
    for (size_t i = 0; i < G_N_ELEMENTS(codes); i++)
        if (is(name, codes[i][0]))
            g_string_append_printf(f->code, "%s%s%.2s", f->code->len ? " " : "", codes[i][1], text);
    return true;
}

static vz_ring_point *corner(const GArray *ring, guint index)
{
    return &g_array_index(ring, vz_ring_point, index);
}

static void close_piece(egib *e, bool arcs)
{
    const GArray *run = e->run;
    if (run->len < 2 || (arcs && run->len % 2 == 0))
        spoil(e, "a side of it has too few points");
    else if (e->ring->len > 0 && !vz_same_place(corner(e->ring, e->ring->len - 1), corner(run, 0)))
        spoil(e, "its sides do not meet");
    for (guint i = 0; i < run->len; i++) {
        corner(run, i)->on_arc = arcs && i % 2 == 1;
        if (e->ring->len == 0 || !vz_same_place(corner(e->ring, e->ring->len - 1), corner(run, i)))
            g_array_append_vals(e->ring, corner(run, i), 1);
    }
    g_array_set_size(e->run, 0);
}

static void close_circle(egib *e)
{
    const GArray *circle = e->run->len == 3 && e->ring->len == 0
                               ? vz_round_ring_through(e->reader, e->scratch, corner(e->run, 0))
                               : NULL;
    if (circle)
        g_array_append_vals(g_array_append_vals(e->ring, circle->data, 4), circle->data, 1);
    else
        spoil(e, "a circle of it is not one through three points");
    g_array_set_size(e->run, 0);
}

static void close_ring(egib *e, bool hole)
{
    GPtrArray *parts = e->feature.parts;
    const guint count = e->ring->len;
    if (count < 4 || !vz_same_place(corner(e->ring, 0), corner(e->ring, count - 1))) {
        spoil(e, "a ring of it does not close");
    } else if (hole && parts->len == 0) {
        spoil(e, "it has a hole before its boundary");
    } else {
        if (!hole)
            g_ptr_array_add(parts, vz_list(e->scratch));
        g_ptr_array_add(parts->pdata[parts->len - 1],
                        g_array_append_vals(vz_array(e->scratch, sizeof(vz_ring_point)),
                                            e->ring->data, count - 1));
    }
    g_array_set_size(e->ring, 0);
}

/* What follows the unit, the precinct and perhaps the sheet. */
static const char *number_of(const char *id)
{
    const char *dot = strrchr(id, '.');
    return dot && dot[1] ? dot + 1 : id;
}

static void close_point(egib *e)
{
    const feature *f = &e->feature;
    const char *number = f->id ? number_of(f->id) : f->label;
    if (f->flaw || e->run->len != 1) {
        vz_enter_unusable(e->reader, number, f->where, "this boundary point is of no use: %s",
                          f->flaw ? f->flaw : "it has no single position");
        return;
    }
    vz_registry_point *p = VZ_NEW(e->scratch, vz_registry_point);
    *p = (vz_registry_point){*corner(e->run, 0), number, f->id,
                             vz_copy(e->scratch, f->code->str, f->code->len), f->where};
    if (g_hash_table_add(
            e->seen, vz_key_of_place(e->scratch, f->id ? f->id : (number ? number : ""), &p->at)))
        g_ptr_array_add(e->points, p);
}

static void close_parcel(egib *e)
{
    const feature *f = &e->feature;
    if (!f->id) {
        vz_enter_unusable(e->reader, NULL, f->where, "this parcel has no valid idDzialki");
        return;
    }
    if (f->parts->len == 0)
        spoil(e, "it has no surface");
    else if (e->run->len > 0 || e->ring->len > 0)
        spoil(e, "its geometry has more than rings");
    vz_registry_parcel *p = VZ_NEW(e->scratch, vz_registry_parcel);
    *p = (vz_registry_parcel){number_of(f->id),          f->id,  NULL, f->area, f->where,
                              f->flaw ? NULL : f->parts, f->flaw};
    if (g_hash_table_add(e->seen, vz_printf(e->scratch, "%s", g_checksum_get_string(f->digest))))
        g_ptr_array_add(e->parcels, p);
}

static bool on_close(void *context)
{
    egib *e = context;
    g_autofree char *name = g_ptr_array_steal_index(e->open, e->open->len - 1);
    if (e->open->len == 1)
        (e->feature.is_parcel ? close_parcel : close_point)(e);
    else if (is(name, "LinearRing") || g_str_has_prefix(name, "LineString") ||
             g_str_has_prefix(name, "Arc"))
        close_piece(e, *name == 'A');
    else if (is(name, "Circle"))
        close_circle(e);
    else if (is(name, "exterior") || is(name, "interior"))
        close_ring(e, is(name, "interior"));
    return !vz_enough_errors(e->reader->job->messages);
}

static void read_egib(vz_reader *reader)
{
    vz_arena *scratch = vz_arena_new();
    g_autoptr(GPtrArray) open = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) code = g_string_new("");
    g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_SHA256);
    egib e = {.reader = reader,
              .scratch = scratch,
              .open = open,
              .run = vz_array(scratch, sizeof(vz_ring_point)),
              .ring = vz_array(scratch, sizeof(vz_ring_point)),
              .feature = {.code = code, .digest = digest},
              .seen = vz_map(scratch),
              .points = vz_list(scratch),
              .parcels = vz_list(scratch)};
    reader->source->format = "EGiB GML";
    if (vz_xml_read(reader->job->messages, reader->source,
                    &(vz_xml_handlers){on_open, on_text, on_close}, &e)) {
        vz_enter_registry_points(reader, scratch, e.points);
        vz_enter_registry_parcels(reader, scratch, e.parcels);
    }
    vz_arena_free(scratch);
}

const vz_file_format vz_egib_format = {"EGiB GML", recognises, read_egib, .as_points = true};
