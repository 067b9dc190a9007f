/* A reading is raw: it lacks the prism constant, the atmosphere, the scale and the orientation. What
 * the file does not record of these is found from the coordinates that the instrument computed. */
#include "import/jobxml_sets.h"
#include "base/phrase.h"
#include "import/enter.h"

#include <math.h>
#include <string.h>

static const double DEGREE = G_PI / 180;
static const double SAME_CIRCLE = 0.01;     /* degrees */
static const double SAME_LENGTH = 0.01;     /* metres */
static const double LARGEST_CONSTANT = 0.1; /* metres */
static const double FARTHEST_FACTOR = 0.002;
static const double FARTHEST_FLAT = 150; /* metres, at which curvature is 1.5 mm */

typedef struct {
    const vz_jxl_record *record, *station, *back_bearing, *target;
    const char *name;
    bool backsight, begins_round;
    vz_job_sight sight;
    /* From the station to the instrument's own coordinates; NAN if either has none. */
    double distance, bearing, rise;
} reading;

typedef struct {
    const vz_jxl *file;
    vz_reader *reader;
    GArray *set;         /* of reading */
    GHashTable *circles; /* the first of them to each name, as its index + 1 */
    bool has_detail;
    GHashTable *unused; /* "STATION NAME" of backsights that the operator left out */
    bool told_of_targets, told_of_curvature, told_of_projection;
} book;

static double number(vz_exact value)
{
    return value ? mpq_get_d(value) : (double)NAN;
}

static double figure(const book *b, const vz_jxl_record *record, const char *path)
{
    return number(vz_jxl_figure(b->file, record, path));
}

static const char *station_name(const reading *r)
{
    return vz_jxl_text(r->station, "StationName");
}

static const vz_jxl_record *atmosphere_of(const book *b, const reading *r)
{
    return vz_jxl_linked(b->file, r->station, "AtmosphereID", VZ_JXL_ATMOSPHERE);
}

static char *residual_key(const book *b, const vz_jxl_record *station, const char *name)
{
    return vz_printf(b->file->scratch, "%p %s", (const void *)station, name);
}

/* As the first face reads it. */
static double direction_of(const reading *r)
{
    return number(r->sight.dir) + (number(r->sight.z) > 180 ? 180 : 0);
}

static double level_distance(const reading *r)
{
    return number(r->sight.slope) * fabs(sin(number(r->sight.z) * DEGREE));
}

static vz_exact opposite(const book *b, vz_exact angle)
{
    vz_arena *arena = b->reader->job->arena;
    return vz_on_circle(arena, angle, 1, vz_keep_ratio(arena, 180, 1));
}

static vz_exact backsight_reading(const book *b, const vz_jxl_record *back_bearing)
{
    vz_exact first = vz_jxl_figure(b->file, back_bearing, "Face1HorizontalCircle");
    vz_exact second = vz_jxl_figure(b->file, back_bearing, "Face2HorizontalCircle");
    return first || !second ? first : opposite(b, second);
}

static void take_own_coordinates(const book *b, reading *r, vz_job_point station)
{
    const vz_job_point own = vz_jxl_point(b->file, r->record);
    const double dy = number(own.y) - number(station.y);
    const double dx = number(own.x) - number(station.x);
    r->distance = hypot(dy, dx);
    r->bearing = atan2(dy, dx) / DEGREE;
    r->rise = number(own.h) - number(station.h);
    b->reader->source->own_coordinates += own.y != NULL;
}

static void add_constant(const book *b, reading *r, vz_exact constant)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (!r->sight.slope || !constant || mpq_sgn(constant) == 0)
        return;
    r->sight.slope = vz_figure_sum(b->reader, r->sight.slope, constant);
    vz_enter_remark(b->reader, N_("Slope distances are corrected by the prism constant"),
                    g_ascii_formatd(text, sizeof text, "%.4f", number(constant)));
}

static void take_figures(const book *b, reading *r)
{
    const vz_jxl *file = b->file;
    const vz_jxl_record *air = atmosphere_of(b, r);
    vz_job_sight *s = &r->sight;
    *s = (vz_job_sight){.target = r->name,
                        .dir = vz_jxl_figure(file, r->record, "Circle/HorizontalCircle"),
                        .z = vz_jxl_figure(file, r->record, "Circle/VerticalCircle"),
                        .slope = vz_jxl_figure(file, r->record, "Circle/EDMDistance"),
                        .ht = vz_jxl_figure(file, r->target, "TargetHeight"),
                        .where = r->record->where};
    s->slope = s->slope && mpq_sgn(s->slope) != 0 ? s->slope : NULL;
    if (s->dir && !s->z && vz_jxl_is(r->record, "Circle/Face", "Face2"))
        s->dir = opposite(b, s->dir);
    const double air_adds = number(s->slope) * figure(b, air, "PPM") * 1e-6;
    if (fabs(air_adds) > 0 && !vz_jxl_is(air, "ApplyPPMToRawDistances", "false")) {
        s->slope = vz_figure_sum(b->reader, s->slope, vz_figure_rounded(b->reader, air_adds, 6));
        vz_enter_remark(
            b->reader,
            N_("Slope distances are corrected for the atmosphere, as the book records it"), NULL);
    }
    add_constant(b, r, vz_jxl_figure(file, r->target, "PrismConstant"));
    s->detail = vz_jxl_is(r->record, "Classification", "Check") ||
                vz_jxl_is(r->record, "Classification", "Stakeout");
}

static void infer_target(book *b, reading *r, double scale)
{
    vz_job_sight *s = &r->sight;
    const double zenith = number(s->z) * DEGREE;
    const double constant = r->distance / scale / fabs(sin(zenith)) - number(s->slope);
    const bool found = fabs(constant) <= LARGEST_CONSTANT;
    if (found) {
        vz_enter_remark(b->reader,
                        N_("Where no target is recorded, the prism constant and the target height "
                           "are taken from the instrument's own coordinates"),
                        NULL);
        add_constant(b, r, vz_figure_rounded(b->reader, constant, 4));
        const double ht =
            figure(b, r->station, "TheodoliteHeight") + number(s->slope) * cos(zenith) - r->rise;
        s->ht = isfinite(ht) ? vz_figure_rounded(b->reader, ht, 3) : NULL;
    }
    if (!found || !b->told_of_targets)
        vz_warning(b->reader->job->messages, s->where,
                   "the reading has no TargetRecord, so its prism constant and target height are "
                   "%s; export the whole job",
                   found ? "inferred from its ComputedGrid" : "missing");
    b->told_of_targets = true;
}

static int by_value(gconstpointer a, gconstpointer b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The instrument's scale of a projection, and its reduction to sea level, depend on the place. */
static vz_exact scale_of(book *b)
{
    const reading *first = &g_array_index(b->set, reading, 0);
    const vz_jxl_record *projection = b->file->projection;
    const bool plain = !projection || vz_jxl_is(projection, "Projection/Type", "ScaleOnly");
    const double own = figure(b, first->station, "ScaleFactor");
    const double job = plain ? figure(b, projection, "Projection/Scale") : (double)NAN;
    vz_exact stated =
        vz_figure_rounded(b->reader, (isnan(own) ? 1 : own) * (isnan(job) ? 1 : job), 10);
    if (plain && !vz_jxl_is(projection, "Projection/ApplySeaLevelCorrection", "true"))
        return stated;
    g_autoptr(GArray) ratios = g_array_new(FALSE, FALSE, sizeof(double));
    for (const reading *r = first; r < first + b->set->len; r++) {
        const double ratio = r->distance / level_distance(r);
        if (r->target && fabs(ratio - 1) <= FARTHEST_FACTOR)
            g_array_append_val(ratios, ratio);
    }
    if (ratios->len > 0) {
        g_array_sort(ratios, by_value);
        if (!b->reader->job->settings->scale)
            vz_enter_remark(
                b->reader,
                N_("The factor of the projection is taken from the instrument's own coordinates"),
                NULL);
        return vz_figure_rounded(b->reader, g_array_index(ratios, double, ratios->len / 2), 7);
    }
    if (!b->told_of_projection && !b->reader->job->settings->scale &&
        !vz_jxl_is(projection, "Projection/Type", "NoProjection")) {
        vz_warning(b->reader->job->messages, first->station->where,
                   "the file does not show the factor of its projection at this station; put a "
                   "'scale' above the book");
        b->told_of_projection = true;
    }
    return stated;
}

/* `turn` is the bearing of the circle's zero by the instrument's coordinates, or NAN. */
static void enter_backsight(const book *b, const reading *r, double turn)
{
    vz_reader *reader = b->reader;
    vz_exact correction = vz_jxl_figure(b->file, r->back_bearing, "OrientationCorrection");
    vz_exact circle = backsight_reading(b, r->back_bearing);
    const char *name = vz_jxl_text(r->back_bearing, "BackSight");
    /* A grid may count to the south and the west. */
    if (correction && fabs(remainder(turn - number(correction), 360)) > 179)
        correction = opposite(b, correction);
    if (!correction && !isnan(turn)) {
        correction = vz_figure_rounded(reader, turn, 6);
        if (!r->back_bearing)
            vz_enter_remark(reader,
                            N_("Where no backsight is recorded, the orientation is taken from the "
                               "instrument's own coordinates"),
                            NULL);
    }
    if (!circle && correction) {
        name = NULL;
        circle = vz_figure_rounded(reader, 0, 0);
    }
    vz_enter_backsight(reader, name, vz_figure_sum(reader, circle, correction), circle,
                       (r->back_bearing ? r->back_bearing : r->station)->where);
}

static bool is_direct(const reading *r)
{
    static const char *const methods[] = {"DirectReading", "AverageMeasurements", "AngleOnly",
                                          "HorizontalAngleOnly", NULL};
    const char *method = vz_jxl_text(r->record, "Method");
    return !method || g_strv_contains(methods, method);
}

/* How far the reading lands from the instrument's own coordinates; NAN if that is not known. */
static double miss_of(const book *b, const reading *r, double scale, double turn)
{
    const double along = level_distance(r) * scale - r->distance;
    const double across =
        remainder(direction_of(r) + turn - r->bearing, 360) * DEGREE * r->distance;
    const double up = figure(b, r->station, "TheodoliteHeight") - number(r->sight.ht) +
                      number(r->sight.slope) * cos(number(r->sight.z) * DEGREE) - r->rise;
    const double curvature = r->distance * r->distance / VZ_EARTH_RADIUS;
    return is_direct(r) ? fabs(along) : hypot(hypot(along, across), fabs(up) > curvature ? up : 0);
}

static void tell_of_curvature(book *b, const reading *r)
{
    const vz_jxl_record *air = atmosphere_of(b, r);
    if (b->told_of_curvature || b->reader->job->settings->radius ||
        !(level_distance(r) > FARTHEST_FLAT) ||
        !vz_jxl_is(air, "ApplyEarthCurvatureCorrection", "true"))
        return;
    const char *refraction = vz_jxl_is(air, "ApplyRefractionCorrection", "true")
                                 ? vz_jxl_text(air, "RefractionCoefficient")
                                 : NULL;
    vz_warning(
        b->reader->job->messages, r->record->where,
        "the instrument's heights allow for the earth's curvature, and the job's do not; put "
        "'earth refraction=%s' above the book",
        refraction ? refraction : "0");
    b->told_of_curvature = true;
}

static void enter_readings(book *b, double scale, double turn)
{
    bool told = false;
    for (guint i = 0; i < b->set->len; i++) {
        reading *r = &g_array_index(b->set, reading, i);
        if (!r->target && r->sight.slope)
            infer_target(b, r, scale);
        const double miss = miss_of(b, r, scale, turn);
        if (!is_direct(r) && !(miss <= SAME_LENGTH)) {
            vz_enter_unusable(b->reader, r->name, r->record->where,
                              "%s was measured by the method %s, and no ComputedGrid confirms that "
                              "its Circle is the point's own",
                              r->name, vz_jxl_text(r->record, "Method"));
            continue;
        }
        if (miss > SAME_LENGTH && !told)
            vz_warning(b->reader->job->messages, r->record->where,
                       "the instrument's own coordinates of %s are %.0f mm from its reading; look "
                       "for a correction that the file does not record",
                       r->name, miss * 1000);
        told |= miss > SAME_LENGTH;
        tell_of_curvature(b, r);
        r->sight.detail |=
            r->backsight && g_hash_table_contains(b->unused, residual_key(b, r->station, r->name));
        r->sight.backsight = r->backsight && !r->sight.detail;
        vz_enter_instrument_height(
            b->reader, vz_jxl_figure(b->file, r->station, "TheodoliteHeight"), r->station->where);
        if (r->begins_round)
            vz_enter_round(b->reader, r->record->where);
        vz_enter_sight(b->reader, r->sight, vz_jxl_label(b->file, r->record));
    }
}

static void enter_set(book *b)
{
    if (b->set->len == 0)
        return;
    reading *first = &g_array_index(b->set, reading, 0);
    const vz_job_point at =
        vz_jxl_point(b->file, g_hash_table_lookup(b->file->best, station_name(first)));
    /* The orientation is final once a detail point is read. */
    const reading *oriented = first;
    const reading *aim = NULL;
    for (reading *r = first; r < first + b->set->len; r++) {
        take_own_coordinates(b, r, at);
        oriented = oriented->backsight && !r->begins_round ? r : oriented;
        if (is_direct(r) && r->sight.dir && r->distance > 0 && (!aim || aim->backsight))
            aim = r;
    }
    double turn = aim ? aim->bearing - direction_of(aim) : (double)NAN;
    vz_exact scale = scale_of(b);
    vz_enter_station(b->reader, station_name(first), first->station->where);
    vz_enter_scale(b->reader, scale, first->station->where);
    enter_backsight(b, oriented, turn);
    turn = aim ? turn : figure(b, oriented->back_bearing, "OrientationCorrection");
    enter_readings(b, number(scale), turn);
    g_array_set_size(b->set, 0);
    g_hash_table_remove_all(b->circles);
    b->has_detail = false;
}

/* The instrument writes its station and its backsight anew whenever a setting changes. */
static bool continues_set(const book *b, const reading *r)
{
    if (b->set->len == 0)
        return true;
    const reading *last = &g_array_index(b->set, reading, b->set->len - 1);
    if (strcmp(station_name(last), station_name(r)) != 0)
        return false;
    if (r->back_bearing == last->back_bearing)
        return r->station == last->station || r->back_bearing;
    const char *name = vz_jxl_text(r->back_bearing, "BackSight");
    const guint index = name ? GPOINTER_TO_UINT(g_hash_table_lookup(b->circles, name)) : 0;
    const double was =
        index ? direction_of(&g_array_index(b->set, reading, index - 1)) : (double)NAN;
    const bool turned =
        fabs(remainder(was - number(backsight_reading(b, r->back_bearing)), 360)) > SAME_CIRCLE;
    if (r->station == last->station && (r->begins_round || (!b->has_detail && !turned)))
        return true;
    return !r->backsight && !turned &&
           figure(b, r->back_bearing, "OrientationCorrection") ==
               figure(b, last->back_bearing, "OrientationCorrection");
}

/* Without a link, a reading belongs to the last such record above it. False if it links to none. */
static bool follow(const book *b, const reading *r, const char *path, vz_jxl_kind kind,
                   const vz_jxl_record **record)
{
    if (!vz_jxl_text(r->record, path))
        return true;
    *record = vz_jxl_linked(b->file, r->record, path, kind);
    if (!*record)
        vz_enter_unusable(b->reader, r->name, r->record->where,
                          "the record of this reading's %s is not in the file", path);
    return *record != NULL;
}

static void add_reading(book *b, reading r)
{
    r.name = vz_jxl_text(r.record, "Name");
    r.name = r.name ? r.name : vz_name_by_line(b->reader, r.record->where);
    r.backsight = vz_jxl_is(r.record, "Classification", "BackSight");
    if (!follow(b, &r, "StationID", VZ_JXL_STATION, &r.station) ||
        !follow(b, &r, "TargetID", VZ_JXL_TARGET, &r.target) ||
        !follow(b, &r, "BackBearingID", VZ_JXL_BACK_BEARING, &r.back_bearing))
        return;
    if (!station_name(&r)) {
        vz_enter_unusable(b->reader, r.name, r.record->where, "the reading has no named station");
        return;
    }
    if (vz_jxl_text(r.station, "AtmosphereID") && !atmosphere_of(b, &r)) {
        vz_enter_unusable(b->reader, r.name, r.record->where,
                          "the record of its station's AtmosphereID is not in the file");
        return;
    }
    take_figures(b, &r);
    if (!continues_set(b, &r))
        enter_set(b);
    g_array_append_val(b->set, r);
    if (!g_hash_table_contains(b->circles, r.name))
        g_hash_table_insert(b->circles, vz_printf(b->file->scratch, "%s", r.name),
                            GUINT_TO_POINTER(b->set->len));
    b->has_detail |= !r.backsight;
}

void vz_jxl_enter_sets(const vz_jxl *file)
{
    book b = {.file = file,
              .reader = file->reader,
              .set = vz_array(file->scratch, sizeof(reading)),
              .circles = vz_map(file->scratch),
              .unused = vz_map(file->scratch)};
    reading next = {0};
    VZ_EACH(const vz_jxl_record *, record, file->records) {
        if (vz_enough_errors(file->reader->job->messages))
            break;
        if (record->kind == VZ_JXL_STATION) {
            next = (reading){.station = record, .target = next.target};
        } else if (record->kind == VZ_JXL_BACK_BEARING) {
            next.back_bearing = record;
        } else if (record->kind == VZ_JXL_TARGET) {
            next.target = record;
        } else if (record->kind == VZ_JXL_ROUND) {
            next.begins_round = true;
        } else if (vz_jxl_text(record, "PointName") &&
                   (vz_jxl_is(record, "ObservationUsedInSolutionFor", "NotUsed") ||
                    vz_jxl_is(record, "ObservationUsedInSolutionFor", "VerticalOnly"))) {
            g_hash_table_add(b.unused,
                             residual_key(&b, next.station, vz_jxl_text(record, "PointName")));
        } else if (vz_jxl_is_reading(record) && !vz_jxl_is_deleted(record)) {
            next.record = record;
            add_reading(&b, next);
            next.begins_round = false;
        }
    }
    enter_set(&b);
}
