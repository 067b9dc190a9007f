/* The scatter of the draws beside what linear propagation promises. */
#include "study/scatter.h"

#include <math.h>
#include <string.h>

/* That of LABEL.name is LABEL.sigma_name. */
const vz_result *vz_sigma_of(GHashTable *results, const char *name)
{
    const char *dot = strrchr(name, '.');
    const int stem = dot ? (int)(dot - name) + 1 : 0;
    g_autofree char *key = g_strdup_printf("%.*ssigma_%s", stem, name, name + stem);
    return g_hash_table_lookup(results, key);
}

/* About the measured value, so that a bias counts. */
typedef struct {
    size_t count;
    double mean, rms;
} moments;

/* Of a figure times `own`, plus the next one times `next`. */
static moments moments_of(const vz_scatter *s, size_t figure, double own, double next)
{
    moments m = {0};
    for (size_t i = 0; i < s->draws.samples; i++) {
        const double offset = own * vz_offset_at(s, i, figure) +
                              (next != 0 ? next * vz_offset_at(s, i, figure + 1) : 0);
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

/* A sheet that the run adds by itself is not observed, and has only checks. */
static vz_inheritance inheritance_of(const vz_scatter *s, size_t sheet)
{
    return sheet < s->inheritances->len ? g_array_index(s->inheritances, vz_inheritance, sheet)
                                        : VZ_OWN_ERRORS;
}

/* For a length that rests on this many rounded figures, in the draw and as measured. */
static double slack_of(const vz_scatter *s, size_t sheet, int figures)
{
    return inheritance_of(s, sheet) == VZ_OWN_ERRORS
               ? 1e-9
               : 0.3 * figures * pow(10, -s->draws.measured->first->length_decimals);
}

static bool often_unsolved(const vz_scatter *s, size_t solved)
{
    return 100 * solved < 99 * s->draws.samples;
}

static const char *verdict_on(vz_scatter *s, size_t solved, bool agree, size_t sheet)
{
    static const char *const causes[] = {[VZ_OWN_ERRORS] = "fails: not linear",
                                         [VZ_CARRIED_ERRORS] = "fails: rounding, or not linear",
                                         [VZ_UNCARRIED_ERRORS] = "fails: inherited errors"};
    s->compared++;
    const bool lost = often_unsolved(s, solved);
    s->failing += lost || !agree;
    if (lost)
        return "fails: often unsolved";
    if (agree)
        return "holds";
    return causes[inheritance_of(s, sheet)];
}

static double share_inside(const vz_scatter *s, size_t figure, const vz_linear *l, vz_point axis,
                           size_t solved)
{
    size_t inside = 0;
    for (size_t i = 0; i < s->draws.samples; i++) {
        const vz_point p = {vz_offset_at(s, i, figure), vz_offset_at(s, i, figure + 1)};
        inside += hypot((p.y * axis.y + p.x * axis.x) / l->major,
                        (p.y * axis.x - p.x * axis.y) / l->minor) <= VZ_REACH_95;
    }
    return 100.0 * (double)inside / (double)solved;
}

static json_t *point_row(vz_scatter *s, size_t figure)
{
    const vz_followed *f = &g_array_index(s->followed, vz_followed, figure);
    const vz_linear none = {(double)NAN, (double)NAN, 0, (double)NAN, SIZE_MAX};
    const vz_linear *own = g_hash_table_lookup(s->linears, f->name);
    const vz_linear *l = own ? own : &none;
    const vz_point axis = {sin(l->bearing * M_PI / 180), cos(l->bearing * M_PI / 180)};
    const moments along = moments_of(s, figure, axis.y, axis.x);
    const moments across = moments_of(s, figure, axis.x, -axis.y);
    const double slack = slack_of(s, l->sheet, 1);
    const moments height = moments_of(s, figure + 2, 1, 0);
    const bool agree = agrees(along, l->major, slack) && agrees(across, l->minor, slack);
    return json_pack(
        "{ss sf sf sI so so so so so so so so so so so ss? ss?}", "name", f->name, "y",
        f[0].quantity->value, "x", f[1].quantity->value, "solved", (json_int_t)along.count,
        "m_pos_linear", vz_report_number(hypot(l->major, l->minor)), "m_pos_drawn",
        vz_report_number(hypot(along.rms, across.rms)), "major_linear", vz_report_number(l->major),
        "major_drawn", vz_report_number(own ? along.rms : l->major), "minor_linear",
        vz_report_number(l->minor), "minor_drawn", vz_report_number(own ? across.rms : l->minor),
        "bearing_deg", own ? json_real(l->bearing) : json_null(), "bias",
        vz_report_number(hypot(along.mean, across.mean)), "inside_95",
        own ? vz_report_number(share_inside(s, figure, l, axis, along.count)) : json_null(),
        "h_linear", vz_report_number(l->height), "h_drawn",
        f[2].axis == 2 ? vz_report_number(height.rms) : json_null(), "linear",
        own || often_unsolved(s, along.count) ? verdict_on(s, along.count, agree, l->sheet) : NULL,
        "linear_h",
        isnan(l->height) ? NULL
                         : verdict_on(s, height.count, agrees(height, l->height, slack), l->sheet));
}

static json_t *height_row(vz_scatter *s, size_t figure)
{
    const vz_followed *f = &g_array_index(s->followed, vz_followed, figure);
    const vz_linear *l = g_hash_table_lookup(s->linears, f->name);
    const moments m = moments_of(s, figure, 1, 0);
    return json_pack(
        "{ss sI so so ss?}", "name", f->name, "solved", (json_int_t)m.count, "h_linear",
        l ? vz_report_number(l->height) : json_null(), "h_drawn", vz_report_number(m.rms),
        "linear_h",
        l ? verdict_on(s, m.count, agrees(m, l->height, slack_of(s, l->sheet, 1)), l->sheet)
          : NULL);
}

static void put_points(vz_scatter *s)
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
                                               {"linear_h", "Linear propagation", NULL, 0},
                                               {0}};
    json_t *rows = vz_report_list(&s->report, "points");
    json_t *levelled = json_array();
    for (size_t i = 0; i < s->draws.measured->document->new_points->len; i++) {
        const bool placed = g_array_index(s->followed, vz_followed, 3 * i).axis == 0;
        json_t *row = placed ? point_row(s, 3 * i) : height_row(s, 3 * i);
        if (json_is_real(json_object_get(row, "h_drawn")))
            json_array_append(levelled, row);
        json_array_append_new(placed ? rows : vz_report_list(&s->report, "heights"), row);
    }
    vz_report_table(&s->report,
                    "New points: the linear error and ellipse, each beside the drawn one", columns,
                    rows, 0);
    vz_report_table(&s->report, "Standard deviations of heights", heights, levelled, 0);
    json_decref(levelled);
}

static void put_results(vz_scatter *s)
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
        results = results && f[-1].sheet == f->sheet
                      ? results
                      : vz_results_by_name(vz_map(s->report.w.arena), sheet);
        const vz_result *own = vz_sigma_of(results, f->name);
        const double sigma = own ? own->quantity->value : (double)NAN;
        const moments m = moments_of(s, i, 1, 0);
        const double slack =
            strcmp(f->quantity->unit, "m") == 0 ? slack_of(s, (size_t)f->sheet, 2) : 1e-9;
        if (own || m.rms > 0)
            json_array_append_new(
                rows,
                json_pack("{si ss ss ss sf sI so so so ss?}", "line", sheet->line, "name",
                          sheet->name, "result", f->name, "unit", f->quantity->unit, "value",
                          f->quantity->value, "solved", (json_int_t)m.count, "sigma_linear",
                          vz_report_number(sigma), "sigma_drawn", vz_report_number(m.rms), "bias",
                          vz_report_number(m.mean), "linear",
                          own ? verdict_on(s, m.count, agrees(m, sigma, slack), (size_t)f->sheet)
                              : NULL));
    }
    vz_report_table(&s->report, "Other results, and their standard deviations", columns, rows, 0);
}

static void put_outcomes(vz_scatter *s)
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
        columns, rows, 0);
}

void vz_put_comparisons(vz_scatter *s)
{
    put_outcomes(s);
    put_points(s);
    put_results(s);
}
