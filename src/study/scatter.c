/* How good a survey is: the scatter of its draws, beside what linear propagation promises. */
#include "protocol/run.h"
#include "study/draws.h"
#include "study/map.h"
#include "work/chart.h"

#include <math.h>
#include <string.h>

enum {
    USUAL_SAMPLES = 1000,
    MOST_VALUES = 1 << 28,
    MOST_CHARTS = 6,
    MOST_MAPS = 12,
    MOST_DOTS = 400
};

/* The ellipse of this many standard deviations holds 95 % of a normal scatter. */
#define REACH_95 2.4477

/* Metres and degrees. */
typedef struct {
    double major, minor, bearing, height;
    bool inherits;
} linear;

typedef struct {
    vz_report report;
    GHashTable *linears; /* by the name of a point; NULL for one that has none */
    GPtrArray *maps;
    GArray *followed;
    vz_draws draws;
    size_t compared, failing;
} study;

static void note_point(void *context, vz_work *w, const char *name, vz_xy at, vz_real height)
{
    study *s = context;
    const unsigned mark = vz_calc_mark(w->calc);
    vz_ellipse e;
    linear *l = NULL;
    /* The mean of several determinations has no ellipse. */
    if (!g_hash_table_contains(s->linears, name) && vz_point_ellipse(at, &e)) {
        vz_real sigma_h = vz_deviation(height);
        l = VZ_NEW(w->arena, linear);
        *l = (linear){vz_approximate(e.major), vz_approximate(e.minor),
                      e.bearing ? vz_approximate(e.bearing) : 0,
                      sigma_h ? vz_approximate(sigma_h) : (double)NAN, w->sheet->inherits};
    }
    g_hash_table_insert(s->linears, vz_printf(w->arena, "%s", name), l);
    vz_calc_release(w->calc, mark);
}

static void note_sheet(void *context, vz_work *w)
{
    study *s = context;
    vz_ground_map *map = s->maps->len < MOST_MAPS ? vz_map_of(w) : NULL;
    if (map)
        g_ptr_array_add(s->maps, map);
}

static void follow(study *s, vz_followed figure)
{
    g_array_append_val(s->followed, figure);
}

static GHashTable *results_of(vz_arena *arena, const vz_sheet *sheet)
{
    GHashTable *results = vz_map(arena);
    for (guint i = 0; i < sheet->results->len; i++) {
        vz_result *r = &g_array_index(sheet->results, vz_result, i);
        g_hash_table_insert(results, r->name, r);
    }
    return results;
}

/* That of LABEL.name is LABEL.sigma_name. */
static const vz_result *sigma_of(GHashTable *results, const char *name)
{
    const char *dot = strrchr(name, '.');
    const int stem = dot ? (int)(dot - name) + 1 : 0;
    g_autofree char *key = g_strdup_printf("%.*ssigma_%s", stem, name, name + stem);
    return g_hash_table_lookup(results, key);
}

/* Those with a standard deviation, and the main figures of computations that have none. */
static bool worth_following(const study *s, const vz_sheet *sheet, GHashTable *results,
                            const char *name)
{
    static const char *const plain[] = {
        "area", "perimeter", "distance", "bearing", "orientation", "f_angle", "f_y", "f_x", NULL};
    const char *dot = strrchr(name, '.');
    const char *last = dot ? dot + 1 : name;
    g_autofree char *owner = dot ? g_strndup(name, (gsize)(dot - name)) : g_strdup(sheet->name);
    if (strlen(last) == 1 && strchr("yxh", *last) && g_hash_table_lookup(s->linears, owner))
        return false;
    return sigma_of(results, name) || g_strv_contains(plain, name);
}

/* Each point takes three places, the last of them for its height or again for x. */
static void choose_figures(study *s, const vz_run *run)
{
    VZ_EACH(const vz_new_point *, p, run->document->new_points) {
        follow(s, (vz_followed){p->name, -1, 0, p->y});
        follow(s, (vz_followed){p->name, -1, 1, p->x});
        follow(s, (vz_followed){p->name, -1, p->h ? 2 : 1, p->h ? p->h : p->x});
    }
    VZ_EACH(const vz_sheet *, sheet, run->document->sheets) {
        GHashTable *results = results_of(run->job->arena, sheet);
        for (guint i = 0; sheet->status == VZ_SHEET_OK && i < sheet->results->len; i++) {
            const vz_result *r = &g_array_index(sheet->results, vz_result, i);
            if (worth_following(s, sheet, results, r->name))
                follow(s, (vz_followed){r->name, (int)sheet_at, 0, r->quantity});
        }
    }
}

static double offset_at(const study *s, size_t draw, size_t figure)
{
    return (double)s->draws.offsets[draw * s->followed->len + figure];
}

/* About the measured value, so that a bias counts. */
typedef struct {
    size_t count;
    double mean, rms;
} moments;

/* Of a figure times `own`, plus the next one times `next`. */
static moments moments_of(const study *s, size_t figure, double own, double next)
{
    moments m = {0};
    for (size_t i = 0; i < s->draws.samples; i++) {
        const double offset =
            own * offset_at(s, i, figure) + (next != 0 ? next * offset_at(s, i, figure + 1) : 0);
        if (!isnan(offset))
            m = (moments){m.count + 1, m.mean + offset, m.rms + offset * offset};
    }
    return (moments){m.count, m.mean / (double)m.count, sqrt(m.rms / (double)m.count)};
}

/* Within a tenth, or four standard errors of the sample; `slack` covers figures handed on as printed. */
static bool agrees(moments m, double sigma, double slack)
{
    return fabs(m.rms - sigma) <= sigma * fmax(0.1, 4 / sqrt(2.0 * (double)m.count)) + slack;
}

static const char *verdict_on(study *s, size_t solved, bool agree, bool inherits)
{
    s->compared++;
    const bool lost = 100 * solved < 99 * s->draws.samples;
    s->failing += lost || !agree;
    if (lost)
        return "fails: often unsolved";
    if (agree)
        return "holds";
    return inherits ? "fails: inherited errors" : "fails: not linear";
}

static double share_inside(const study *s, size_t figure, const linear *l, vz_point axis,
                           size_t solved)
{
    size_t inside = 0;
    for (size_t i = 0; i < s->draws.samples; i++) {
        const vz_point p = {offset_at(s, i, figure), offset_at(s, i, figure + 1)};
        inside += hypot((p.y * axis.y + p.x * axis.x) / l->major,
                        (p.y * axis.x - p.x * axis.y) / l->minor) <= REACH_95;
    }
    return 100.0 * (double)inside / (double)solved;
}

static json_t *point_row(study *s, size_t figure)
{
    const vz_followed *f = &g_array_index(s->followed, vz_followed, figure);
    const linear none = {(double)NAN, (double)NAN, 0, (double)NAN, false};
    const linear *own = g_hash_table_lookup(s->linears, f->name);
    const linear *l = own ? own : &none;
    const vz_point axis = {sin(l->bearing * M_PI / 180), cos(l->bearing * M_PI / 180)};
    const moments along = moments_of(s, figure, axis.y, axis.x);
    const moments across = moments_of(s, figure, axis.x, -axis.y);
    const double slack =
        l->inherits ? 0.3 * pow(10, -s->draws.measured->first->length_decimals) : 1e-9;
    const bool agree = agrees(along, l->major, slack) && agrees(across, l->minor, slack);
    return json_pack(
        "{ss sf sf sI so so so so so so so so so so so ss?}", "name", f->name, "y",
        f[0].quantity->value, "x", f[1].quantity->value, "solved", (json_int_t)along.count,
        "m_pos_linear", vz_report_number(hypot(l->major, l->minor)), "m_pos_drawn",
        vz_report_number(hypot(along.rms, across.rms)), "major_linear", vz_report_number(l->major),
        "major_drawn", vz_report_number(own ? along.rms : l->major), "minor_linear",
        vz_report_number(l->minor), "minor_drawn", vz_report_number(own ? across.rms : l->minor),
        "bearing_deg", own ? json_real(l->bearing) : json_null(), "bias",
        vz_report_number(hypot(along.mean, across.mean)), "inside_95",
        own ? vz_report_number(share_inside(s, figure, l, axis, along.count)) : json_null(),
        "h_linear", vz_report_number(l->height), "h_drawn",
        f[2].axis == 2 ? vz_report_number(moments_of(s, figure + 2, 1, 0).rms) : json_null(),
        "linear", own ? verdict_on(s, along.count, agree, l->inherits) : NULL);
}

static void put_points(study *s)
{
    static const vz_report_column columns[] = {{"name", "Point", NULL, 0},
                                               {"m_pos_linear", "M", "m", -4},
                                               {"m_pos_drawn", "drawn", "m", -4},
                                               {"major_linear", "Major", "m", -4},
                                               {"major_drawn", "drawn", "m", -4},
                                               {"minor_linear", "Minor", "m", -4},
                                               {"minor_drawn", "drawn", "m", -4},
                                               {"inside_95", "Inside", "%", -1},
                                               {"linear", "Linear propagation", NULL, 0},
                                               {0}};
    static const vz_report_column heights[] = {{"name", "Point", NULL, 0},
                                               {"h_linear", "Linear", "m", -4},
                                               {"h_drawn", "Drawn", "m", -4},
                                               {0}};
    json_t *rows = vz_report_list(&s->report, "points");
    json_t *levelled = json_array();
    for (size_t i = 0; i < s->draws.measured->document->new_points->len; i++) {
        json_t *row = point_row(s, 3 * i);
        if (json_is_real(json_object_get(row, "h_drawn")))
            json_array_append(levelled, row);
        json_array_append_new(rows, row);
    }
    vz_report_table(&s->report,
                    "New points: the linear error and ellipse, each beside the drawn one", columns,
                    rows, 0, json_array_size(rows));
    vz_report_table(&s->report, "Standard deviations of heights", heights, levelled, 0,
                    json_array_size(levelled));
    json_decref(levelled);
}

static void put_results(study *s)
{
    static const vz_report_column columns[] = {{"line", "Line", NULL, 0},
                                               {"name", "Of", NULL, 0},
                                               {"result", "Result", NULL, 0},
                                               {"unit", "Unit", NULL, 0},
                                               {"value", "Value", NULL, -5},
                                               {"sigma_linear", "Linear", NULL, 3},
                                               {"sigma_drawn", "Drawn", NULL, 3},
                                               {"bias", "Bias", NULL, 2},
                                               {"linear", "Linear propagation", NULL, 0},
                                               {0}};
    const vz_document *d = s->draws.measured->document;
    json_t *rows = vz_report_list(&s->report, "results");
    GHashTable *results = NULL;
    for (size_t i = 3 * (size_t)d->new_points->len; i < s->followed->len; i++) {
        const vz_followed *f = &g_array_index(s->followed, vz_followed, i);
        const vz_sheet *sheet = d->sheets->pdata[f->sheet];
        results =
            results && f[-1].sheet == f->sheet ? results : results_of(s->report.w.arena, sheet);
        const vz_result *own = sigma_of(results, f->name);
        const double sigma = own ? own->quantity->value : (double)NAN;
        const moments m = moments_of(s, i, 1, 0);
        if (own || m.rms > 0)
            json_array_append_new(
                rows,
                json_pack("{si ss ss ss sf sI so so so ss?}", "line", sheet->line, "name",
                          sheet->name, "result", f->name, "unit", f->quantity->unit, "value",
                          f->quantity->value, "solved", (json_int_t)m.count, "sigma_linear",
                          vz_report_number(sigma), "sigma_drawn", vz_report_number(m.rms), "bias",
                          vz_report_number(m.mean), "linear",
                          own ? verdict_on(s, m.count, agrees(m, sigma, 1e-9), sheet->inherits)
                              : NULL));
    }
    vz_report_table(&s->report, "Other results, and their standard deviations", columns, rows, 0,
                    json_array_size(rows));
}

static void put_outcomes(study *s)
{
    static const vz_report_column columns[] = {
        {"line", "Line", NULL, 0},         {"method", "Method", NULL, 0},
        {"name", "Of", NULL, 0},           {"status", "As measured", NULL, 0},
        {"passed", "Passed", NULL, 0},     {"failed", "A check fails", NULL, 0},
        {"none", "No solution", NULL, 0},  {"skipped", "Skipped", NULL, 0},
        {"two", "Two solutions", NULL, 0}, {0}};
    const GPtrArray *sheets = s->draws.measured->document->sheets;
    json_t *rows = vz_report_list(&s->report, "computations");
    VZ_EACH(const vz_sheet *, sheet, sheets) {
        json_int_t n[2 * VZ_DRAW_TWO] = {0};
        for (size_t i = 0; i < s->draws.samples; i++)
            n[s->draws.outcomes[i * sheets->len + sheet_at]]++;
        const json_int_t *two = n + VZ_DRAW_TWO;
        json_array_append_new(
            rows,
            json_pack("{si ss ss ss sI sI sI sI sI}", "line", sheet->line, "method", sheet->method,
                      "name", sheet->name, "status", vz_status_name(sheet->status), "passed",
                      n[VZ_DRAW_PASSED] + two[VZ_DRAW_PASSED], "failed",
                      n[VZ_DRAW_FAILED] + two[VZ_DRAW_FAILED], "none", n[VZ_DRAW_NONE], "skipped",
                      n[VZ_DRAW_SKIPPED], "two",
                      two[VZ_DRAW_PASSED] + two[VZ_DRAW_FAILED] + two[VZ_DRAW_SKIPPED]));
    }
    vz_report_table(
        &s->report,
        "How the draws ended; those with two solutions are solved only if the job picks one",
        columns, rows, 0, json_array_size(rows));
}

static void put_chart(study *s, size_t figure)
{
    const char *name = g_array_index(s->followed, vz_followed, figure).name;
    const linear *l = g_hash_table_lookup(s->linears, name);
    const double mm = s->report.run.job->system->south ? -1000 : 1000;
    vz_chart *chart = vz_blank_chart(&s->report.w, name, "east [mm]", "north [mm]");
    chart->true_scale = true;
    chart->legend = l ? "line: the linear ellipse for 95 %" : NULL;
    for (size_t i = 0; i < s->draws.samples && chart->dots->len < MOST_DOTS; i++)
        if (!isnan(offset_at(s, i, figure)))
            vz_chart_dot(chart,
                         (vz_spot){mm * offset_at(s, i, figure), mm * offset_at(s, i, figure + 1)},
                         0);
    GArray *spots = l ? vz_chart_line(&s->report.w, chart, VZ_LINE_BASE) : NULL;
    for (int degrees = 0; l && degrees <= 360; degrees += 5) {
        const double along = mm * REACH_95 * l->major * cos(degrees * M_PI / 180);
        const double across = mm * REACH_95 * l->minor * sin(degrees * M_PI / 180);
        const double turn = l->bearing * M_PI / 180;
        const vz_spot spot = {along * sin(turn) + across * cos(turn),
                              along * cos(turn) - across * sin(turn)};
        g_array_append_val(spots, spot);
    }
    if (chart->dots->len > 0)
        vz_add_block(&s->report.w, (vz_block){.chart = chart});
}

/* Of the points that scatter most. */
static void put_charts(study *s)
{
    const json_t *rows = vz_report_list(&s->report, "points");
    bool *shown = vz_alloc(s->report.w.arena, json_array_size(rows) * sizeof *shown);
    for (size_t n = 0; n < MIN(json_array_size(rows), MOST_CHARTS); n++) {
        size_t widest = 0;
        double most = -1;
        for (size_t i = 0; i < json_array_size(rows); i++) {
            const double error =
                json_number_value(json_object_get(json_array_get(rows, i), "m_pos_drawn"));
            widest = !shown[i] && error > most ? i : widest;
            most = shown[i] ? most : fmax(most, error);
        }
        shown[widest] = true;
        put_chart(s, 3 * widest);
    }
}

static bool can_study(const study *s, vz_job *job, const vz_observer *observer, size_t samples)
{
    const vz_where where = {((const vz_source *)job->sources->pdata[0])->path, 1, 1};
    const size_t figures = s->followed->len + s->draws.measured->document->sheets->len;
    if (observer->with_sigma == 0)
        return vz_error(job->messages, where,
                        "no observation that the job uses has a standard deviation, so there is "
                        "nothing to draw; "
                        "add a line such as 'sigma dir=10cc v=10cc dist=3mm+2ppm'");
    return samples <= MOST_VALUES / figures ||
           vz_error(job->messages, where,
                    "the job has too many results for %zu draws; give --samples %zu or fewer",
                    samples, MOST_VALUES / figures);
}

vz_document *vz_study_job(vz_job *job, vz_study_options options)
{
    static const char *const lists[] = {"computations", "points", "results", "map", NULL};
    study s = {.linears = vz_map(job->arena),
               .maps = vz_list(job->arena),
               .followed = vz_array(job->arena, sizeof(vz_followed))};
    vz_observer observer = {.stored = note_point, .computed = note_sheet, .context = &s};
    options.samples = options.samples ? options.samples : USUAL_SAMPLES;
    s.draws = (vz_draws){.measured = vz_run_job(job, &observer), .followed = s.followed};
    if (!s.draws.measured)
        return NULL;
    choose_figures(&s, s.draws.measured);
    if (!can_study(&s, job, &observer, options.samples))
        return NULL;
    vz_draw_all(&s.draws, options);

    vz_report *r = &s.report;
    vz_report_begin(r, job, "job", options);
    json_object_set_new(r->record, "sha256",
                        json_string(((const vz_source *)job->sources->pdata[0])->sha256));
    vz_report_say(
        r,
        "The whole job was run %zu times with the seed %u, each observation drawn from a normal "
        "distribution about its measured "
        "value. Given points count as free of error. A drawn figure is the root mean square about "
        "the measured result, and along "
        "the linear ellipse's axes. Inside is the share within the linear ellipse for 95 %%.",
        options.samples, options.seed);
    vz_report_say(r,
                  "Linear propagation holds where the drawn figure is within a tenth of it, or "
                  "within the sample's own uncertainty. It fails "
                  "where over 1 %% of the draws have no single result; where a computation "
                  "inherits errors from earlier ones, which its sheet "
                  "leaves out; and where the geometry is not linear over the size of the errors.");
    if (observer.without_sigma > 0)
        vz_report_say(r, "Some observations have no standard deviation, and were held at their "
                         "measured values.");
    put_outcomes(&s);
    put_points(&s);
    put_results(&s);
    put_charts(&s);
    vz_report_list(r, "maps");
    VZ_EACH(const vz_ground_map *, map, s.maps)
        vz_put_map(r, map);
    json_object_set_new(r->record, "linear_fails", json_integer((json_int_t)s.failing));
    if (s.compared == 0)
        return vz_report_end(r, "NOT COMPARED", "No result has a linear standard deviation.",
                             lists);
    return vz_report_end(r, s.failing ? "LINEAR FAILS" : "LINEAR HOLDS",
                         vz_printf(job->arena, "Linear propagation holds for %zu of %zu results.",
                                   s.compared - s.failing, s.compared),
                         lists);
}
