/* How good the arithmetic of a method is. */
#include "study/bounds.h"
#include "write/chart.h"
#include "write/table.h"

#include <math.h>
#include <string.h>

enum {
    USUAL_SAMPLES = 20000,
    APPROXIMATION_SHARE = 10, /* their errors are large and smooth, and need fewer */
    FEWEST_TO_JUDGE = 200
};

static const struct {
    const vz_subject *method, *second; /* another result of it, or an approximation to it */
} studies[] = {{&vz_arc_subject, NULL},
               {&vz_resect2_subject, &vz_flat_earth_subject},
               {&vz_centre_subject, &vz_small_angle_subject},
               {&vz_connect_subject, NULL},
               {&vz_cone_subject, &vz_misprint_subject},
               {&vz_touch_subject, &vz_classical_subject},
               {&vz_resect_subject, NULL},
               {&vz_area_subject, NULL},
               {&vz_polar_subject, NULL},
               {&vz_inverse_subject, &vz_bearing_subject},
               {&vz_intersect_subject, NULL}};

const char vz_studied_methods[] =
    "arc resect2 centre connect cone touch resect area polar inverse intersect";

typedef struct {
    vz_report *report;
    const vz_subject *subject;
    vz_study_options options;
    vz_trial *trials;
    size_t judged, lost; /* bins */
} analysis;

static size_t study_of(const char *name)
{
    size_t i = 0;
    while (i < G_N_ELEMENTS(studies) && strcmp(studies[i].method->name, name) != 0)
        i++;
    return i;
}

bool vz_is_studied_method(const char *name)
{
    /* In 0.2.0 these could only name a job file, so such a file still wins. */
    static const char *const younger[] = {"polar", "inverse", "intersect", NULL};
    if (g_strv_contains(younger, name) && g_file_test(name, G_FILE_TEST_IS_REGULAR))
        return false;
    return study_of(name) < G_N_ELEMENTS(studies);
}

static const char *unit_of(const vz_subject *s)
{
    if (strcmp(s->unit, "s") == 0)
        return "″";
    return strcmp(s->unit, "m2") == 0 ? "m²" : s->unit;
}

static const char *name_of(const vz_subject *s, int formula)
{
    return formula == VZ_OURS ? s->our_name : s->their_name;
}

static const char *frame_name(const vz_subject *s, int frame)
{
    if (!s->framed)
        return NULL;
    return frame == VZ_ANY ? "all" : (const char *[]){"local", "grid"}[frame];
}

static vz_errors add_row(analysis *a, int frame, int bin, int formula)
{
    const vz_subject *s = a->subject;
    const vz_errors e = vz_errors_of(a->trials, a->options.samples, frame, bin, formula);
    const char *range =
        bin == VZ_ANY ? "all"
                      : vz_printf(a->report->w.arena, "%g to %g", s->edges[bin], s->edges[bin + 1]);
    if (!s->approximation && bin != VZ_ANY)
        range = vz_printf(a->report->w.arena, bin + 1 < VZ_MOST_BINS ? "1e%d" : "1e%d up", bin);
    json_array_append_new(
        vz_report_list(a->report, "errors"),
        json_pack("{ss ss? ss so so ss sI sI ss so so so so so so}", "subject", s->name, "frame",
                  frame_name(s, frame), "bin", range, "from",
                  bin == VZ_ANY ? json_null() : json_real(s->edges[bin]), "to",
                  bin == VZ_ANY ? json_null() : json_real(s->edges[bin + 1]), "formula",
                  name_of(s, formula), "samples", (json_int_t)e.samples, "missed",
                  (json_int_t)e.missed, "unit", s->unit, "median", vz_report_number(e.error[0]),
                  "p99", vz_report_number(e.error[1]), "worst", vz_report_number(e.error[2]),
                  "median_ulps", vz_report_number(e.ulps[0]), "p99_ulps",
                  vz_report_number(e.ulps[1]), "worst_ulps", vz_report_number(e.ulps[2])));
    return e;
}

static void put_rows(analysis *a, const char *caption, size_t first)
{
    const vz_subject *s = a->subject;
    const char *unit = unit_of(s);
    const vz_report_column columns[] = {
        {"bin", s->parameter, NULL, 0},
        {"formula", "formula", NULL, 0},
        {"samples", "n", NULL, 0},
        {"missed", "missed", NULL, 0},
        {"median", "median", unit, 2},
        {"p99", "99 %", unit, 2},
        {"worst", "worst", unit, 2},
        {s->approximation ? NULL : "median_ulps", "median", "ulp", 2},
        {"p99_ulps", "99 %", "ulp", 2},
        {"worst_ulps", "worst", "ulp", 2},
        {0}};
    const json_t *rows = vz_report_list(a->report, "errors");
    vz_report_table(a->report, caption, columns, rows, first);
}

/* A bin is lost by more answers missed, or by twice the error beyond a few roundings. */
static void judge(analysis *a, vz_errors ours, vz_errors theirs)
{
    if (a->subject->approximation || ours.samples < FEWEST_TO_JUDGE)
        return;
    a->judged++;
    a->lost += ours.missed > theirs.missed + ours.samples / 100 ||
               (ours.error[0] > 2 * theirs.error[0] && ours.ulps[0] > 1) ||
               (ours.error[1] > 2 * theirs.error[1] && ours.ulps[1] > 4);
}

static void plot(analysis *a, vz_chart *chart, GArray *const lines[2], int bin, vz_errors e,
                 int formula)
{
    const double *edges = a->subject->edges;
    for (int i = 0; i < 2 && e.error[i] > 0; i++) {
        const vz_spot spot = {log10(edges[bin] * edges[bin + 1]) / 2, log10(e.error[i])};
        g_array_append_val(lines[i], spot);
        vz_chart_dot(chart, spot, formula == VZ_OURS ? 0.3 : -0.45);
    }
}

/* The chart is added to the paper later, so that those of both frames share a line. */
static vz_chart *put_frame(analysis *a, int frame)
{
    const vz_subject *s = a->subject;
    vz_work *w = &a->report->w;
    const char *caption = !s->framed ? NULL
                                     : (const char *[]){"Local coordinates, near 1500 m",
                                                        "Grid coordinates, near 7,400 km"}[frame];
    vz_chart *chart = vz_blank_chart(w, caption ? caption : "Error", s->parameter,
                                     vz_printf(w->arena, "error [%s]", unit_of(s)));
    chart->logarithmic = true;
    chart->legend =
        vz_printf(w->arena, "filled: %s; open: %s; dashed: 99 %%", s->our_name, s->their_name);
    GArray *lines[2][2];
    for (int i = 0; i < 4; i++)
        lines[i / 2][i % 2] = vz_chart_line(w, chart, i % 2 ? VZ_LINE_HELPER : VZ_LINE_MEASURED);
    const size_t first = json_array_size(vz_report_list(a->report, "errors"));
    for (int bin = 0; bin < VZ_MOST_BINS; bin++) {
        const vz_errors ours = add_row(a, frame, bin, VZ_OURS);
        const vz_errors theirs = add_row(a, frame, bin, VZ_THEIRS);
        judge(a, ours, theirs);
        plot(a, chart, lines[VZ_OURS], bin, ours, VZ_OURS);
        plot(a, chart, lines[VZ_THEIRS], bin, theirs, VZ_THEIRS);
    }
    put_rows(a, caption, first);
    return chart;
}

/* NULL if the formula never had an answer. */
static const char *add_worst(analysis *a, int formula)
{
    const vz_trial *worst = NULL;
    for (const vz_trial *t = a->trials; t < a->trials + a->options.samples; t++)
        if (t->error[formula] > (worst ? worst->error[formula] : -1))
            worst = t;
    if (!worst)
        return NULL;
    const vz_subject *s = a->subject;
    const char *job =
        vz_trial_job(a->report->w.arena, s, a->options.seed, (size_t)(worst - a->trials));
    json_array_append_new(vz_report_list(a->report, "worst"),
                          json_pack("{ss ss sf ss ss}", "subject", s->name, "formula",
                                    name_of(s, formula), "error", worst->error[formula], "unit",
                                    s->unit, "job", job));
    return job;
}

static void put_job(vz_report *r, const char *caption, const char *job)
{
    static const vz_report_column columns[] = {{"line", "", NULL, 0}, {0}};
    g_auto(GStrv) lines = g_strsplit(job, "\n", -1);
    json_t *rows = json_array();
    for (char **line = lines; **line; line++)
        json_array_append_new(rows, json_pack("{ss}", "line", *line));
    vz_report_table(r, caption, columns, rows, 0);
    r->w.table->headless = true;
    r->w.table->verbatim = true;
    json_decref(rows);
}

/* Returns the worst job of the formula under study. */
static const char *put_subject(analysis *a)
{
    const vz_subject *s = a->subject;
    vz_report *r = a->report;
    a->trials = vz_try(s, vz_range_of(s), a->options);
    vz_report_section(r, s->title);
    vz_report_say(r, "%s", s->description);
    json_array_append_new(vz_report_list(r, "subjects"),
                          json_pack("{ss ss ss ss}", "name", s->name, "title", s->title,
                                    "description", s->description, "binned_by", s->parameter));
    const size_t first = json_array_size(vz_report_list(r, "errors"));
    add_row(a, VZ_ANY, VZ_ANY, VZ_OURS);
    add_row(a, VZ_ANY, VZ_ANY, VZ_THEIRS);
    put_rows(a, "All samples", first);
    vz_put_bound(r, s, a->trials, a->options.samples);
    const vz_chart *charts[2] = {put_frame(a, 0), NULL};
    charts[1] = s->framed ? put_frame(a, 1) : NULL;
    for (size_t i = 0; i < 2; i++)
        if (charts[i] && charts[i]->dots->len > 0)
            vz_add_block(&r->w, (vz_block){.chart = charts[i]});
    const char *jobs[2] = {add_worst(a, VZ_OURS), NULL};
    jobs[VZ_THEIRS] = add_worst(a, VZ_THEIRS);
    if (jobs[s->approximation])
        put_job(r,
                s->approximation ? "Its worst case, as a job" : "The solver's worst case, as a job",
                jobs[s->approximation]);
    g_free(a->trials);
    return jobs[s->approximation];
}

vz_document *vz_method_study(vz_job *job, const char *name, vz_study_options options)
{
    static const char *const lists[] = {"errors", "bounds", NULL};
    const size_t study = study_of(name);
    options.samples = options.samples ? options.samples : USUAL_SAMPLES;
    vz_report r;
    vz_report_begin(&r, job, "method", options);
    json_object_set_new(r.record, "method", json_string(name));
    vz_report_say(&r,
                  "Vizura's solver and the textbook's formula get the same doubles, in %zu "
                  "geometries drawn with the seed %u. "
                  "The reference takes those doubles exactly, and encloses the true result with "
                  "MPFR at 128 bits or more. So these "
                  "are errors of the arithmetic alone, not of any measurement.",
                  options.samples, options.seed);
    vz_report_say(&r,
                  "A bin of the condition is a decade, named by its start. An ulp is the spacing "
                  "of doubles at the result, or at its largest coordinate. A "
                  "sample is missed if the formula "
                  "finds no solution where there is one; samples without one are left out. The "
                  "solver loses a bin of at least %d samples if it misses "
                  "1 %% more, or if its median or 99th percentile is over twice the textbook's and "
                  "over 1 or 4 ulp.",
                  FEWEST_TO_JUDGE);
    analysis a = {.report = &r, .subject = studies[study].method, .options = options};
    const char *worst = put_subject(&a);
    a.subject = studies[study].second;
    if (a.subject && a.subject->approximation)
        a.options.samples = MAX(options.samples / APPROXIMATION_SHARE, 1);
    if (a.subject)
        put_subject(&a);
    vz_document *d = r.run.document;
    d->title = studies[study].method->title;
    g_array_set_size(d->entries, 0);
    if (worst)
        g_array_index(d->inputs, vz_input, 0) =
            (vz_input){"worst.vz", "worst.vz", worst, strlen(worst), .text = worst};
    json_object_set_new(r.record, "bins_judged", json_integer((json_int_t)a.judged));
    json_object_set_new(r.record, "bins_lost", json_integer((json_int_t)a.lost));
    if (a.judged == 0)
        return vz_report_end(&r, "NOT JUDGED", "No bin has enough samples to compare the formulas.",
                             lists);
    return vz_report_end(
        &r, a.lost ? "SOLVER LOSES" : "SOLVER HOLDS",
        vz_printf(job->arena, "Bins lost to the textbook: %zu of %zu.", a.lost, a.judged), lists);
}
