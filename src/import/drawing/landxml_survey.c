/* LandXML's set-ups and raw observations. */
#include "base/phrase.h"
#include "import/drawing/landxml_tree.h"
#include "import/enter.h"

#include <math.h>
#include <string.h>

/* How near a reading leads to its stored point: degrees, and metres across. */
#define SAME_BEARING 0.05
#define SAME_SPOT 0.03

/* `kind` is angularUnit or directionUnit, which are the radian unless the file says otherwise. */
static vz_exact angle(const vz_lx *file, const vz_lx_node *node, const char *attribute,
                      const char *kind)
{
    static const struct {
        const char *name;
        vz_unit_of_file unit;
    } units[] = {{"grads", VZ_UNIT_GON},
                 {"decimal degrees", VZ_UNIT_DEGREE},
                 {"decimal dd.mm.ss", VZ_UNIT_DD_MMSS}};
    const char *text = vz_lx_attribute(node, attribute);
    if (!text)
        return NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (vz_lx_says(file->units, kind, units[i].name))
            return vz_figure_in(file->reader, text, units[i].unit, attribute, node->where);
    vz_exact radians = vz_figure_in(file->reader, text, VZ_UNIT_METRE, attribute, node->where);
    if (radians &&
        (fabs(mpq_get_d(radians)) > 2 * G_PI + 0.001 ||
         (vz_lx_attribute(file->units, kind) && !vz_lx_says(file->units, kind, "radians")))) {
        vz_error(file->reader->job->messages, node->where,
                 "the unit of the %s '%s' is not known; in <Units>, give the %s as radians, grads, "
                 "decimal degrees or decimal dd.mm.ss",
                 attribute, text, kind);
        return NULL;
    }
    return radians ? vz_figure_rounded(file->reader, mpq_get_d(radians) * 180 / G_PI, 9) : NULL;
}

bool vz_lx_is_void(const vz_lx_node *node)
{
    for (; node; node = node->parent)
        if (vz_lx_says(node, "status", "deleted") || vz_lx_says(node, "unused", "true") ||
            vz_lx_says(node, "unused", "1"))
            return true;
    return false;
}

static const vz_lx_node *setup_of(const vz_lx *file, const vz_lx_node *node)
{
    for (; node && !vz_lx_is(node, "InstrumentSetup"); node = node->parent) {
        const char *id = vz_lx_attribute(node, "setupID");
        if (id)
            return g_hash_table_lookup(file->setups, id);
    }
    return node;
}

static char *station_name(const vz_lx_node *setup)
{
    char *name = vz_lx_attribute(setup, "stationName");
    return name ? name : vz_lx_attribute(setup, "id");
}

const char *vz_lx_name_of(const vz_lx *file, const vz_lx_node *point)
{
    const char *names[] = {vz_lx_is(point, "InstrumentPoint") ? station_name(point->parent) : NULL,
                           vz_lx_attribute(point, "pntRef"), vz_lx_attribute(point, "name"),
                           vz_lx_attribute(point, "desc")};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (names[i])
            return names[i];
    return vz_lx_name_by_place(file, point);
}

/* The name of its child of that kind, or NULL. */
static const char *named_in(const vz_lx *file, const vz_lx_node *node, const char *kind)
{
    const vz_lx_node *point = vz_lx_child(node, kind);
    return point ? vz_lx_name_of(file, point) : NULL;
}

static bool is_reading(const vz_lx_node *node)
{
    return vz_lx_is(node, "RawObservation") && !vz_lx_is_void(node);
}

static vz_job_point station_point(const vz_lx *file, const vz_lx_node *setup)
{
    const vz_lx_node *first = setup->first;
    /* It stands first, or after a Feature; a search of all children would be one for each reading. */
    const vz_lx_node *node = vz_lx_is(first, "Feature") ? first->next : first;
    const vz_job_point point = vz_lx_point(file, vz_lx_is(node, "InstrumentPoint") ? node : NULL);
    return point.y || !station_name(setup)
               ? point
               : vz_lx_point(file, g_hash_table_lookup(file->points, station_name(setup)));
}

bool vz_lx_readings_show_east_first(const vz_lx *file)
{
    /* Faults are reported when the figures are read for good. */
    vz_job quiet = *file->reader->job;
    quiet.arena = vz_arena_new();
    quiet.messages = vz_messages_new(quiet.arena);
    vz_reader reader = *file->reader;
    reader.job = &quiet;
    vz_lx trial = *file;
    trial.reader = &reader;
    int votes = 0;
    VZ_EACH(const vz_lx_node *, node, file->nodes) {
        const vz_lx_node *setup = is_reading(node) ? setup_of(file, node) : NULL;
        if (!setup)
            continue;
        const vz_job_point from = station_point(&trial, setup);
        const vz_job_point to = vz_lx_point(&trial, vz_lx_child(node, "TargetPoint"));
        vz_exact direction = angle(&trial, node, "horizAngle", "angularUnit");
        if (!from.y || !to.y || !direction)
            continue;
        const vz_xy a = vz_xy_of(&from);
        const vz_xy b = vz_xy_of(&to);
        const double bearing = atan2(b.east - a.east, b.north - a.north) * 180 / G_PI;
        const double slack = SAME_BEARING + atan2(SAME_SPOT, vz_xy_apart(a, b)) * 180 / G_PI;
        const bool straight = fabs(remainder(bearing - mpq_get_d(direction), 180)) < slack;
        const bool swapped = fabs(remainder(90 - bearing - mpq_get_d(direction), 180)) < slack;
        votes += swapped && !straight ? 1 : -1;
    }
    vz_arena_free(quiet.arena);
    return votes > 0;
}

GHashTable *vz_lx_measured(const vz_lx *file)
{
    GHashTable *known = vz_map(file->scratch);
    GHashTable *measured = vz_map(file->scratch);
    GHashTable *backsights = vz_map(file->scratch); /* "SETUP NAME" */
    VZ_EACH(const vz_lx_node *, node, file->nodes)
        if (vz_lx_is(node, "BacksightPoint"))
            g_hash_table_add(backsights,
                             vz_printf(file->scratch, "%p %s", (const void *)setup_of(file, node),
                                       vz_lx_name_of(file, node)));
    VZ_EACH(const vz_lx_node *, node, file->nodes) {
        const vz_lx_node *setup = is_reading(node) ? setup_of(file, node) : NULL;
        const char *name = setup ? named_in(file, node, "TargetPoint") : NULL;
        if (!name || !station_name(setup))
            continue;
        const vz_lx_node *stored = g_hash_table_lookup(file->points, name);
        g_hash_table_add(known, station_name(setup));
        if (vz_lx_says(node, "purpose", "backsight") || vz_lx_says(node, "purpose", "check") ||
            vz_lx_says(stored, "pntSurv", "control") ||
            vz_lx_says(stored, "role", "control point") ||
            g_hash_table_contains(backsights,
                                  vz_printf(file->scratch, "%p %s", (const void *)setup, name)))
            g_hash_table_add(known, vz_printf(file->scratch, "%s", name));
        else if (!g_hash_table_contains(known, name) && vz_lx_attribute(node, "horizAngle") &&
                 (vz_lx_attribute(node, "slopeDistance") || vz_lx_attribute(node, "horizDistance")))
            g_hash_table_add(measured, vz_printf(file->scratch, "%s", name));
    }
    return measured;
}

typedef struct {
    vz_lx *file;
    const vz_lx_node *open; /* the set-up */
    GHashTable *waiting; /* by a set-up's attributes: a Backsight that came before it was opened */
    GHashTable *targets; /* each TargetSetup, by id */
} survey;

static void enter_backsight(const vz_lx *file, const vz_lx_node *node)
{
    vz_enter_backsight(file->reader, named_in(file, node, "BacksightPoint"),
                       angle(file, node, "azimuth", "directionUnit"),
                       angle(file, node, "circle", "angularUnit"), node->where);
}

static void open_setup(survey *s, const vz_lx_node *setup)
{
    const vz_lx *file = s->file;
    const vz_lx_node *backsight = g_hash_table_lookup(s->waiting, setup->attributes);
    s->open = setup;
    vz_enter_station(file->reader, station_name(setup), setup->where);
    vz_enter_instrument_height(file->reader, vz_lx_length(file, setup, "instrumentHeight"),
                               setup->where);
    vz_exact bearing = angle(file, setup, "orientationAzimuth", "directionUnit");
    vz_exact circle = angle(file, setup, "circleAzimuth", "directionUnit");
    if (backsight)
        enter_backsight(file, backsight);
    else if (bearing && (circle || mpq_sgn(bearing) == 0))
        vz_enter_backsight(file->reader, NULL, bearing, circle ? circle : bearing, setup->where);
}

static bool is_not_zero(const vz_lx_node *node, const char *attribute)
{
    const char *text = vz_lx_attribute(node, attribute);
    return text && strpbrk(text, "123456789");
}

/* Why it cannot be used, or NULL. */
static const char *fault_of(const vz_lx_node *node, const vz_lx_node *setup, const char *name)
{
    const vz_lx_node *offsets = vz_lx_child(node, "OffsetVals");
    if (!station_name(setup))
        return "the file lacks the InstrumentSetup of this reading";
    if (!name)
        return "the reading has no TargetPoint";
    if (is_not_zero(offsets, "offsetInOut") || is_not_zero(offsets, "offsetLeftRight") ||
        is_not_zero(offsets, "offsetUpDown"))
        return "a reading with offsets is not supported";
    if (!vz_lx_attribute(node, "horizAngle") && vz_lx_attribute(node, "azimuth"))
        return "a reading with an azimuth and no horizAngle is not supported";
    return NULL;
}

static void enter_reading(survey *s, const vz_lx_node *node)
{
    const vz_lx *file = s->file;
    const vz_lx_node *setup = setup_of(file, node);
    const vz_lx_node *point = vz_lx_child(node, "TargetPoint");
    const char *name = named_in(file, node, "TargetPoint");
    const char *fault = fault_of(node, setup, name);
    if (fault) {
        vz_enter_unusable(file->reader, name, node->where, "%s", fault);
        return;
    }
    if (setup != s->open)
        open_setup(s, setup);
    const char *id = vz_lx_attribute(node, "targetSetupID");
    const vz_lx_node *pole = id ? g_hash_table_lookup(s->targets, id) : NULL;
    vz_job_sight sight = {
        .target = name,
        .dir = angle(file, node, "horizAngle", "angularUnit"),
        .z = angle(file, node, "zenithAngle", "angularUnit"),
        .ht = vz_lx_length(file, pole && !vz_lx_attribute(node, "targetHeight") ? pole : node,
                           "targetHeight"),
        .slope = vz_lx_length(file, node, "slopeDistance"),
        .dist = vz_lx_length(file, node, "horizDistance"),
        .backsight = vz_lx_says(node, "purpose", "backsight"),
        .where = node->where};
    if (!sight.z && sight.dist) {
        sight.z = vz_zenith_of(file->reader, sight.dist, vz_lx_length(file, node, "vertDistance"));
        sight.slope = NULL;
    }
    const vz_lx_node *stored = g_hash_table_lookup(file->points, name);
    const vz_lx_node *labelled = stored ? stored : point;
    const char *description = vz_lx_attribute(labelled, "desc");
    vz_enter_sight(
        file->reader, sight,
        (vz_label){vz_lx_attribute(labelled, "code"), description == name ? NULL : description});
}

/* Writers differ in whether the distances include these. */
static void warn_of_corrections(const vz_lx *file)
{
    VZ_EACH(const vz_lx_node *, node, file->nodes)
        if (is_not_zero(node, "prismConstant") ||
            (vz_lx_is(node, "Corrections") && node->attributes[0])) {
            vz_warning(file->reader->job->messages, node->where,
                       "the file lists corrections, and does not say whether its distances include "
                       "them; they are taken to, so check that on a known distance");
            vz_enter_remark(file->reader,
                            N_("its distances are taken to include the corrections that it lists"),
                            NULL);
            return;
        }
}

void vz_lx_enter_readings(vz_lx *file)
{
    g_autoptr(GHashTable) waiting = g_hash_table_new(NULL, NULL);
    survey s = {file, NULL, waiting, vz_map(file->scratch)};
    VZ_EACH(vz_lx_node *, node, file->nodes)
        if (vz_lx_is(node, "TargetSetup") && vz_lx_attribute(node, "id"))
            g_hash_table_insert(s.targets, vz_lx_attribute(node, "id"), node);
    warn_of_corrections(file);
    VZ_EACH(vz_lx_node *, node, file->nodes) {
        const bool backsight = vz_lx_is(node, "Backsight");
        if ((!backsight && !vz_lx_is(node, "RawObservation")) ||
            vz_enough_errors(file->reader->job->messages))
            continue;
        const vz_lx_node *setup = setup_of(file, node);
        if (vz_lx_is_void(node)) {
            vz_enter_remark(file->reader, N_("Records marked as deleted are not used"), NULL);
            vz_source_skip(file->reader->job->arena, file->reader->source, node->where.line);
        } else if (!backsight) {
            enter_reading(&s, node);
        } else if (!setup) {
            vz_enter_unusable(
                file->reader, NULL, node->where,
                "the file does not say to which InstrumentSetup this Backsight belongs");
        } else if (setup == s.open) {
            enter_backsight(file, node);
        } else {
            g_hash_table_insert(waiting, setup->attributes, node);
        }
    }
}
