/* ASCII DXF, from R12 on: the points and closed lines of its model space. */
#include "base/phrase.h"
#include "import/drawing/dxf_groups.h"
#include "import/drawing/dxf_names.h"
#include "import/enter.h"
#include "job/ranges.h"

#include <math.h>
#include <string.h>

/* Group codes. */
enum {
    WORDS = 1,
    TAG = 2,
    MORE_WORDS = 3,
    LAYER = 8,
    X = 10,
    ALIGNED_X = 11,
    Y = 20,
    Z = 30,
    TEXT_HEIGHT = 40,
    BULGE = 42,
    PAPER = 67,
    FLAGS = 70,
    ALIGNMENT = 72,
    VERTICAL_ALIGNMENT = 73,
    VERTICES = 90,
    PATH = 92,
    PATH_VERTICES = 93,
    PATH_END = 97,
    EXTRUSION = 210
};

enum {
    CLOSED = 1,
    POLYLINE_PATH = 2,
    IN_SPACE = 8,
    SPLINE_OR_MESH = 4 | 16 | 64,
    MOST_KINDS = 12
};

/* By $INSUNITS. */
static const vz_size header_units[] = {{"0", 1, 1},        {"1", 127, 5000},   {"2", 381, 1250},
                                       {"4", 1, 1000},     {"5", 1, 100},      {"6", 1, 1},
                                       {"7", 1000, 1},     {"10", 1143, 1250}, {"14", 1, 10},
                                       {"21", 1200, 3937}, {NULL, 0, 0}};
static const vz_size option_units[] = {{"m", 1, 1},       {"mm", 1, 1000},   {"cm", 1, 100},
                                       {"in", 127, 5000}, {"ft", 381, 1250}, {"us-ft", 1200, 3937},
                                       {NULL, 0, 0}};

typedef struct {
    vz_reader *reader;
    vz_dxf_file file;
    vz_dxf_drawing drawing;
    const vz_size *unit;
    bool swapped;
    GTree *passed;        /* how many of each kind */
    vz_dxf_mark *mark;    /* of the last entity, or NULL */
    vz_dxf_shape *parcel; /* the same, if it is on Vizura's own layer */
} dxf;

static vz_where place_of(const dxf *d, const vz_dxf_group *group)
{
    return (vz_where){d->reader->source->path, group->line, 1};
}

static void pass_over(dxf *d, const char *kind)
{
    g_tree_insert(d->passed, g_strdup(kind),
                  GINT_TO_POINTER(GPOINTER_TO_INT(g_tree_lookup(d->passed, kind)) + 1));
}

/* For what decides no coordinate. */
static double roughly(const vz_dxf_entity *entity, int code)
{
    g_autofree char *text = g_strdelimit(g_strdup(vz_dxf_value(entity, code)), ",", '.');
    const double value = g_ascii_strtod(text, NULL);
    return fabs(value) < 1e12 ? value : 0;
}

static double in_metres(const vz_size *unit, double figure)
{
    return figure * (double)unit->numerator / (double)unit->denominator;
}

/* 1 if its own plane is the drawing's, -1 if that is seen from below, and 0 if it is tilted. */
static int facing(const vz_dxf_entity *entity)
{
    if (fabs(roughly(entity, EXTRUSION)) + fabs(roughly(entity, EXTRUSION + 10)) > 1e-10)
        return 0;
    return roughly(entity, EXTRUSION + 20) < 0 ? -1 : 1;
}

static vz_exact figure(dxf *d, const vz_dxf_group *group, int sign)
{
    if (!group)
        return NULL;
    vz_exact value =
        vz_drawn_figure(d->reader, group->value, d->unit, "coordinate", place_of(d, group));
    return sign > 0
               ? value
               : vz_figure_difference(d->reader, vz_keep_ratio(d->drawing.scratch, 0, 1), value);
}

/* Its y is NULL after an error. `owner` begins the entity or the vertex. */
static vz_job_point position(dxf *d, const vz_dxf_group *owner, const vz_dxf_group *x,
                             const vz_dxf_group *y, int sign)
{
    vz_job_point point = {.where = place_of(d, owner)};
    if (!x || !y) {
        vz_error(d->reader->job->messages, point.where,
                 "a coordinate is missing here (group %d); save the drawing again from the CAD "
                 "program",
                 x ? Y : X);
        return point;
    }
    vz_exact right = figure(d, x, sign);
    vz_exact up = figure(d, y, 1);
    if (right && up) {
        point.y = d->swapped ? up : right;
        point.x = d->swapped ? right : up;
    }
    return point;
}

static const char *shown(const dxf *d, const vz_dxf_entity *entity, int code)
{
    return vz_dxf_shown(d->drawing.scratch, vz_dxf_value(entity, code), false);
}

static void add_text(dxf *d, vz_dxf_text text)
{
    if (!*text.words)
        return;
    vz_dxf_text *kept = VZ_NEW(d->drawing.scratch, vz_dxf_text);
    *kept = text;
    g_ptr_array_add(d->drawing.texts, kept);
}

static bool is_name_tag(const char *tag)
{
    static const char *const tags[] = {"POINT", "PT",    "PT#",   "PNT",    "PN", "BOD",
                                       "PUNKT", "TOCKA", "LABEL", "POINT#", NULL};
    return g_strv_contains(tags, tag) || vz_dxf_purpose_of(tag) == VZ_DXF_NAME;
}

static void take_attribute(dxf *d, vz_dxf_mark *mark, const vz_dxf_entity *attribute)
{
    const char *tag = shown(d, attribute, TAG);
    const char *words = shown(d, attribute, WORDS);
    const vz_dxf_purpose purpose = vz_dxf_purpose_of(tag);
    if (!*words)
        return;
    if (is_name_tag(tag))
        mark->point.name = mark->point.name ? mark->point.name : words;
    else if (purpose == VZ_DXF_CODE)
        mark->label.code = words;
    else if (purpose == VZ_DXF_DESCRIPTION)
        mark->label.description = words;
    else if (purpose != VZ_DXF_HEIGHT)
        add_text(d, (vz_dxf_text){.words = words, .layer = tag, .at = mark->at});
    else if (!mark->point.h && vz_read_number(d->drawing.scratch, words).value)
        /* It is written for a reader, so not in millimetres. */
        mark->point.h =
            vz_drawn_figure(d->reader, words, in_metres(d->unit, 1) < 0.2 ? option_units : d->unit,
                            "height", place_of(d, attribute->groups));
}

/* A POINT, or an INSERT with the entities that belong to it. */
static vz_dxf_mark *take_mark(dxf *d, const vz_dxf_entity *entity, guint parts)
{
    const bool block = vz_dxf_is(entity, "INSERT");
    const int sign = block ? facing(entity) : 1;
    const char *layer = shown(d, entity, LAYER);
    /* A block at the origin is a drawing in itself; Defpoints are those of dimensions. */
    if (sign == 0 || g_ascii_strcasecmp(layer, "Defpoints") == 0 ||
        (block && parts == 0 && roughly(entity, X) == 0 && roughly(entity, Y) == 0)) {
        pass_over(d, entity->groups->value);
        return NULL;
    }
    vz_dxf_mark *mark = VZ_NEW(d->drawing.scratch, vz_dxf_mark);
    mark->point = position(d, entity->groups, vz_dxf_find(entity, X), vz_dxf_find(entity, Y), sign);
    if (!mark->point.y)
        return NULL;
    vz_exact height = figure(d, vz_dxf_find(entity, Z), sign);
    mark->point.h = height && mpq_sgn(height) != 0 ? height : NULL;
    mark->at = vz_xy_of(&mark->point);
    mark->block = block;
    mark->own = strcmp(layer, "GIVEN_POINTS") == 0 || strcmp(layer, "NEW_POINTS") == 0;
    mark->label.code = mark->own || strcmp(layer, "0") == 0 ? NULL : layer;
    for (guint i = 1; i <= parts; i++)
        take_attribute(d, mark, entity + i);
    g_ptr_array_add(d->drawing.marks, mark);
    return mark;
}

/* Vizura writes them right after the point, and on it. */
static bool take_own_label(vz_dxf_mark *mark, const char *layer, const char *words, vz_xy at)
{
    if (!mark || !mark->own || !*words || vz_xy_apart(mark->at, at) > 1e-6)
        return false;
    if (strcmp(layer, "LABELS") == 0)
        mark->point.name = words;
    else if (strcmp(layer, "CODES") == 0)
        mark->label.code = words;
    else if (strcmp(layer, "DESCRIPTIONS") == 0)
        mark->label.description = words;
    else if (strcmp(layer, "QUALITIES") == 0 && *words >= '1' && *words <= '8' && !words[1])
        mark->point.quality = *words - '0';
    else
        return false;
    return true;
}

/* Returns the point if it is one of its own labels. */
static vz_dxf_mark *take_text(dxf *d, const vz_dxf_entity *entity)
{
    const bool formatted = vz_dxf_is(entity, "MTEXT");
    const int sign = formatted ? 1 : facing(entity);
    const bool aligned =
        !formatted && vz_dxf_find(entity, ALIGNED_X) &&
        (vz_dxf_flags(entity, ALIGNMENT) || vz_dxf_flags(entity, VERTICAL_ALIGNMENT));
    const double right = in_metres(d->unit, sign * roughly(entity, X + aligned));
    const double up = in_metres(d->unit, roughly(entity, Y + aligned));
    const vz_xy at = d->swapped ? (vz_xy){up, right} : (vz_xy){right, up};
    const int code = formatted && vz_dxf_find(entity, MORE_WORDS) ? MORE_WORDS : WORDS;
    const char *words = vz_dxf_shown(d->drawing.scratch, vz_dxf_value(entity, code), formatted);
    const char *layer = shown(d, entity, LAYER);
    if (take_own_label(d->mark, layer, words, at))
        return d->mark;
    if (d->parcel && *words && strcmp(layer, "PARCEL_LABELS") == 0)
        d->parcel->name = words;
    if (sign != 0 && fabs(right) < 1e9 && fabs(up) < 1e9)
        add_text(d, (vz_dxf_text){
                        .words = words,
                        .layer = layer,
                        .at = at,
                        .height = fmin(in_metres(d->unit, roughly(entity, TEXT_HEIGHT)), 1000)});
    return NULL;
}

/* Adds the vertices among these groups. */
static void add_vertices(dxf *d, vz_loop *loop, const vz_dxf_entity *part, int sign)
{
    static const vz_size plain = {"", 1, 1};
    const vz_dxf_group *end = part->groups + part->count;
    for (const vz_dxf_group *g = part->groups; g < end; g++) {
        if (g->code == X || (g->code == Y && g[-1].code != X)) {
            const vz_dxf_group *y = g + 1 < end && g[1].code == Y ? g + 1 : NULL;
            vz_vertex vertex = {.point = position(d, g, g->code == X ? g : NULL, y, sign)};
            if (!vertex.point.y)
                return;
            vertex.at = vz_xy_of(&vertex.point);
            g_array_append_val(loop->vertices, vertex);
        } else if (g->code == BULGE && loop->vertices->len > 0 &&
                   vz_drawn_figure(d->reader, g->value, &plain, "bulge", place_of(d, g))) {
            vz_vertex_at(loop, loop->vertices->len - 1)->bulge =
                roughly(&(vz_dxf_entity){g, 1}, BULGE) * (d->swapped ? -sign : sign);
        }
    }
}

static void check_count(dxf *d, const vz_dxf_entity *part, int code, const vz_loop *loop)
{
    const vz_dxf_group *count = vz_dxf_find(part, code);
    if (count && vz_dxf_flags(part, code) != loop->vertices->len)
        vz_error(d->reader->job->messages, place_of(d, count),
                 "%s vertices are announced, but %u can be read; save the drawing again from the "
                 "CAD program",
                 count->value, loop->vertices->len);
}

/* False if it is open, or no plane figure. */
static bool add_polyline(dxf *d, GPtrArray *loops, const vz_dxf_entity *entity, guint parts)
{
    const unsigned flags = vz_dxf_flags(entity, FLAGS);
    const bool light = vz_dxf_is(entity, "LWPOLYLINE");
    const int sign = !light && flags & IN_SPACE ? 1 : facing(entity);
    if (sign == 0 || (!light && flags & SPLINE_OR_MESH))
        return false;
    vz_loop *loop = vz_empty_loop(d->drawing.scratch);
    if (light) {
        add_vertices(d, loop, entity, sign);
        check_count(d, entity, VERTICES, loop);
    }
    for (guint i = 1; i <= parts; i++)
        if (vz_dxf_find(entity + i, X))
            add_vertices(d, loop, entity + i, sign);
        else
            position(d, entity[i].groups, NULL, NULL, sign);
    const guint count = loop->vertices->len;
    g_ptr_array_add(loops, loop);
    return count > 1 &&
           (flags & CLOSED ||
            vz_xy_apart(vz_vertex_at(loop, 0)->at, vz_vertex_at(loop, count - 1)->at) < 1e-6) &&
           vz_close_loop(loop);
}

/* GDAL writes a polygon so. False unless all its paths are polylines. */
static bool add_hatch(dxf *d, GPtrArray *loops, const vz_dxf_entity *entity)
{
    const int sign = facing(entity);
    for (guint i = 0; i < entity->count; i++) {
        vz_dxf_entity path = {entity->groups + i, 1};
        if (path.groups->code != PATH)
            continue;
        if (sign == 0 || !(vz_dxf_flags(&path, PATH) & POLYLINE_PATH))
            return false;
        while (i + path.count < entity->count && path.groups[path.count].code != PATH &&
               path.groups[path.count].code < PATH_END)
            path.count++;
        vz_loop *loop = vz_empty_loop(d->drawing.scratch);
        add_vertices(d, loop, &path, sign);
        check_count(d, &path, PATH_VERTICES, loop);
        if (!vz_close_loop(loop))
            return false;
        g_ptr_array_add(loops, loop);
    }
    return loops->len > 0 && vz_order_loops(loops);
}

/* Returns it if it is on Vizura's own layer, where its holes and its name follow it. */
static vz_dxf_shape *take_shape(dxf *d, const vz_dxf_entity *entity, guint parts)
{
    vz_dxf_shape *shape = VZ_NEW(d->drawing.scratch, vz_dxf_shape);
    *shape = (vz_dxf_shape){.layer = shown(d, entity, LAYER),
                            .loops = vz_list(d->drawing.scratch),
                            .where = place_of(d, entity->groups),
                            .hatch = vz_dxf_is(entity, "HATCH")};
    if (shape->hatch ? !add_hatch(d, shape->loops, entity)
                     : !add_polyline(d, shape->loops, entity, parts)) {
        pass_over(d, entity->groups->value);
        return NULL;
    }
    if (d->parcel && strcmp(shape->layer, "PARCEL_HOLES") == 0) {
        g_ptr_array_add(d->parcel->loops, shape->loops->pdata[0]);
        return d->parcel;
    }
    g_ptr_array_add(d->drawing.shapes, shape);
    return strcmp(shape->layer, "PARCELS") == 0 ? shape : NULL;
}

static bool is_on_paper(const vz_dxf_entity *entity)
{
    return vz_dxf_flags(entity, PAPER) == 1;
}

static void take_entity(dxf *d, const vz_dxf_entity *entity, guint parts)
{
    vz_dxf_mark *mark = NULL;
    vz_dxf_shape *parcel = NULL;
    if (is_on_paper(entity))
        vz_enter_remark(d->reader, N_("its paper space is passed over"), NULL);
    else if (vz_dxf_is(entity, "POINT") || vz_dxf_is(entity, "INSERT"))
        mark = take_mark(d, entity, parts);
    else if (vz_dxf_is(entity, "TEXT") || vz_dxf_is(entity, "MTEXT"))
        mark = take_text(d, entity);
    else if (vz_dxf_is(entity, "POLYLINE") || vz_dxf_is(entity, "LWPOLYLINE") ||
             vz_dxf_is(entity, "HATCH"))
        parcel = take_shape(d, entity, parts);
    else
        pass_over(d, entity->groups->value);
    d->mark = mark;
    d->parcel = parcel;
}

static void take_entities(dxf *d)
{
    const GArray *all = d->file.entities;
    for (guint i = 0; i < all->len && !vz_enough_errors(d->reader->job->messages); i++) {
        const vz_dxf_entity *entity = &g_array_index(all, vz_dxf_entity, i);
        const char *part = vz_dxf_is(entity, "POLYLINE") ? "VERTEX"
                           : vz_dxf_is(entity, "INSERT") ? "ATTRIB"
                                                         : "";
        guint parts = 0;
        while (i + parts + 1 < all->len && vz_dxf_is(entity + parts + 1, part))
            parts++;
        if (!vz_dxf_is(entity, "SEQEND"))
            take_entity(d, entity, parts);
        i += parts;
    }
}

/* Whether in that unit most of the drawing lies in the job's system, or in any if that is local. */
static bool lies_in_range(const dxf *d, const vz_size *unit)
{
    const vz_system *system = d->reader->job->system;
    int votes = 0;
    for (guint i = 0; i < d->file.entities->len; i++) {
        const vz_dxf_entity *entity = &g_array_index(d->file.entities, vz_dxf_entity, i);
        /* A hatch has its vertices after an origin of 0. */
        const vz_dxf_group *path = vz_dxf_is(entity, "HATCH") ? vz_dxf_find(entity, PATH) : NULL;
        const vz_dxf_entity rest =
            path ? (vz_dxf_entity){path, entity->count - (guint)(path - entity->groups)} : *entity;
        const double a = fabs(in_metres(unit, roughly(&rest, X)));
        const double b = fabs(in_metres(unit, roughly(&rest, Y)));
        const bool fits = system == vz_systems
                              ? vz_system_at(a, b) || vz_system_at(b, a)
                              : vz_in_range(system, a, b) || vz_in_range(system, b, a);
        if (a > 0 && !is_on_paper(entity))
            votes += fits ? 1 : -1;
    }
    return votes > 0;
}

/* CAD programs and GDAL write their template's inches or millimetres over a drawing in metres. */
static bool settle_unit(dxf *d)
{
    const vz_word *option = vz_option(d->reader->statement, "units");
    const char *stated = d->file.units.value ? d->file.units.value : "0";
    const bool usual = strcmp(stated, "1") == 0 || strcmp(stated, "4") == 0;
    const bool local = d->reader->job->system == vz_systems;
    d->unit =
        option ? vz_size_named(option_units, option->text) : vz_size_named(header_units, stated);
    const bool metres = d->unit && d->unit->numerator == d->unit->denominator;
    if (!option && !metres && (usual || !local) && !(local && *stated == '4') &&
        lies_in_range(d, option_units)) {
        d->unit = option_units;
        vz_enter_remark(d->reader,
                        N_("its header names another unit, but only in metres does it lie in the "
                           "system's range"),
                        NULL);
    } else if (!d->unit || (!option && usual && !lies_in_range(d, d->unit))) {
        return vz_error(d->reader->job->messages, place_of(d, &d->file.units),
                        "the drawing's unit is %s ($INSUNITS %s), as programs also write over "
                        "metres; say which is meant with units=m%s, or name the 'system'",
                        !d->unit         ? "unusual"
                        : *stated == '1' ? "the inch"
                                         : "the millimetre",
                        stated,
                        !d->unit         ? ""
                        : *stated == '1' ? " or units=in"
                                         : " or units=mm");
    } else if (!metres) {
        vz_enter_remark(
            d->reader, N_("its unit of length, in metres:"),
            vz_printf(d->drawing.scratch, "%lu/%lu", d->unit->numerator, d->unit->denominator));
    }
    return true;
}

static gboolean list_kind(gpointer kind, gpointer count, gpointer list)
{
    GString *text = list;
    const bool full = text->len > (gsize)MOST_KINDS * 16;
    if (full)
        g_string_append(text, ", …");
    else
        g_string_append_printf(text, "%s%d %.40s", text->len ? ", " : "", GPOINTER_TO_INT(count),
                               g_str_is_ascii(kind) ? (const char *)kind : "?");
    return full;
}

static void remark_count(const dxf *d, const char *phrase, guint count)
{
    if (count > 0)
        vz_enter_remark(d->reader, phrase, vz_printf(d->drawing.scratch, "%u", count));
}

static void enter_points(const dxf *d)
{
    guint by_text = 0;
    guint by_line = 0;
    VZ_EACH(vz_dxf_mark *, mark, d->drawing.marks) {
        if (mark->dropped)
            continue;
        by_text += mark->choice.text && mark->point.name == mark->choice.text->words;
        by_line += !mark->point.name;
        if (!mark->point.name)
            mark->point.name = vz_name_by_line(d->reader, mark->point.where);
        vz_enter_point(d->reader, mark->point, mark->label);
    }
    remark_count(d, N_("points named by the text beside them:"), by_text);
    remark_count(d, N_("points named by their line in the file:"), by_line);
}

static void enter_parcels(const dxf *d)
{
    guint by_text = 0;
    guint by_line = 0;
    VZ_EACH(const vz_dxf_shape *, shape, d->drawing.shapes) {
        if (shape->dropped)
            continue;
        by_text += shape->by_text;
        by_line += !shape->name;
        vz_job_parcel *parcel = vz_enter_parcel(
            d->reader, shape->name ? shape->name : vz_name_by_line(d->reader, shape->where), NULL,
            shape->where);
        VZ_EACH(const vz_loop *, loop, shape->loops)
            vz_enter_loop(d->reader, parcel, loop);
    }
    remark_count(d, N_("parcels named by the text inside them:"), by_text);
    remark_count(d, N_("parcels named by their line in the file:"), by_line);
    if (by_text + by_line > 1)
        vz_enter_remark(d->reader,
                        N_("a parcel that lies inside another is not subtracted from it"), NULL);
}

static void enter_drawing(dxf *d)
{
    vz_messages *messages = d->reader->job->messages;
    const vz_where file = {.file = d->reader->source->path};
    g_autoptr(GString) passed = g_string_new("");
    g_tree_foreach(d->passed, list_kind, passed);
    if (!vz_dxf_name(&d->drawing)) {
        vz_error(
            messages, file,
            "too many points, texts and closed lines overlap to tell which belong together; save "
            "only the layers that are needed");
    } else if (d->drawing.marks->len + d->drawing.shapes->len == 0) {
        vz_error(messages, file,
                 "the drawing has no point and no closed polyline%s%s; in the CAD program, explode "
                 "blocks, and join lines into closed polylines",
                 passed->len ? ", only " : "", passed->str);
    } else {
        enter_points(d);
        enter_parcels(d);
        if (passed->len > 0)
            vz_enter_remark(d->reader, N_("not read:"), passed->str);
    }
}

static int by_name(gconstpointer a, gconstpointer b, gpointer unused)
{
    (void)unused;
    return strcmp(a, b);
}

static void read_dxf(vz_reader *reader)
{
    const int errors = reader->job->messages->errors;
    vz_arena *scratch = vz_arena_new();
    g_autoptr(GTree) passed = g_tree_new_full(by_name, NULL, g_free, NULL);
    dxf d = {.reader = reader,
             .drawing = {scratch, vz_list(scratch), vz_list(scratch), vz_list(scratch)},
             .swapped = !vz_east_first(reader, true),
             .passed = passed};
    reader->source->format = "DXF";
    if (vz_dxf_parse(reader, scratch, &d.file) && settle_unit(&d))
        take_entities(&d);
    if (reader->job->messages->errors == errors)
        enter_drawing(&d);
    vz_arena_free(scratch);
}

static bool recognises(const vz_reader *reader)
{
    return vz_is_dxf(reader->source->text);
}

const vz_file_format vz_dxf_format = {"DXF", recognises, read_dxf, .as_points = true};
