/* How good a survey is: runs it as measured, chooses the figures to follow, and draws. */
#include "study/scatter.h"

#include "protocol/run.h"
#include "study/map.h"
#include "survey/carry.h"

#include <math.h>
#include <string.h>

enum {
    USUAL_SAMPLES = 1000,
    MOST_VALUES = 1 << 28,
    MOST_MAPS = 12
};

static void note_point(void *context, vz_work *w, const char *name, vz_xy at, vz_real height)
{
    vz_scatter *s = context;
    const unsigned mark = vz_calc_mark(w->calc);
    vz_ellipse e;
    vz_linear *l = NULL;
    vz_real sigma_h = vz_deviation(height);
    if (!at.y && sigma_h) {
        l = VZ_NEW(w->arena, vz_linear);
        *l = (vz_linear){.height = vz_approximate(sigma_h), .sheet = s->inheritances->len};
    } else if (at.y && vz_point_ellipse(at, &e)) {
        l = VZ_NEW(w->arena, vz_linear);
        *l = (vz_linear){vz_approximate(e.major), vz_approximate(e.minor),
                         e.bearing ? vz_approximate(e.bearing) : 0,
                         sigma_h ? vz_approximate(sigma_h) : (double)NAN, s->inheritances->len};
    }
    g_hash_table_insert(s->linears, vz_printf(w->arena, "%s", name), l);
    vz_calc_release(w->calc, mark);
}

static void note_sheet(void *context, vz_work *w)
{
    vz_scatter *s = context;
    vz_inheritance inheritance = VZ_OWN_ERRORS;
    if (w->sheet->inherits)
        inheritance =
            vz_carries(w) && !vz_calc_gaps(w->calc) ? VZ_CARRIED_ERRORS : VZ_UNCARRIED_ERRORS;
    g_array_append_val(s->inheritances, inheritance);
    vz_ground_map *map = s->maps->len < MOST_MAPS ? vz_map_of(w) : NULL;
    if (map)
        g_ptr_array_add(s->maps, map);
}

static void follow(vz_scatter *s, vz_followed figure)
{
    g_array_append_val(s->followed, figure);
}

/* Those with a standard deviation, and the main figures of computations that have none. */
static bool worth_following(const vz_scatter *s, const vz_sheet *sheet, GHashTable *results,
                            const char *name)
{
    static const char *const plain[] = {
        "area", "perimeter", "distance", "bearing", "orientation", "f_angle", "f_y", "f_x", NULL};
    const char *dot = strrchr(name, '.');
    const char *last = dot ? dot + 1 : name;
    g_autofree char *owner = dot ? g_strndup(name, (gsize)(dot - name)) : g_strdup(sheet->name);
    if (strlen(last) == 1 && strchr("yxh", *last) && g_hash_table_lookup(s->linears, owner))
        return false;
    return vz_sigma_of(results, name) || g_strv_contains(plain, name);
}

/* Each point takes three places, the last of them for its height or again for x. Those with only
 * a height come last, and have it in all three. */
static void choose_figures(vz_scatter *s, const vz_run *run)
{
    VZ_EACH(const vz_new_point *, p, run->document->new_points)
        if (p->y) {
            follow(s, (vz_followed){p->name, -1, 0, p->y});
            follow(s, (vz_followed){p->name, -1, 1, p->x});
            follow(s, (vz_followed){p->name, -1, p->h ? 2 : 1, p->h ? p->h : p->x});
        }
    VZ_EACH(const vz_new_point *, p, run->document->new_points)
        for (int i = 0; i < 3 && !p->y; i++)
            follow(s, (vz_followed){p->name, -1, 2, p->h});
    VZ_EACH(const vz_sheet *, sheet, run->document->sheets) {
        GHashTable *results = vz_results_by_name(vz_map(run->job->arena), sheet);
        for (guint i = 0; sheet->status == VZ_SHEET_OK && i < sheet->results->len; i++) {
            const vz_result *r = &g_array_index(sheet->results, vz_result, i);
            if (worth_following(s, sheet, results, r->name))
                follow(s, (vz_followed){r->name, (int)sheet_at, 0, r->quantity});
        }
    }
}

static bool can_study(const vz_scatter *s, vz_job *job, const vz_observer *observer, size_t samples)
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

vz_document *vz_job_study(vz_job *job, vz_study_options options)
{
    static const char *const lists[] = {"computations", "points", "heights",
                                        "results",      "map",    NULL};
    vz_scatter s = {.linears = vz_map(job->arena),
                    .inheritances = vz_array(job->arena, sizeof(vz_inheritance)),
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
        "value; so were the given points, the centring and the heights of a set-up, where they "
        "have "
        "a standard deviation. "
        "A drawn figure is the root mean square about "
        "the measured result, and along "
        "the linear ellipse's axes. Inside is the share within the linear ellipse for 95 %%.",
        options.samples, options.seed);
    vz_report_say(r,
                  "Linear propagation holds where the drawn figure is within a tenth of it, or "
                  "within the sample's own uncertainty. It fails "
                  "where over 1 %% of the draws have no single result; where a computation "
                  "inherits errors that its sheet "
                  "leaves out; and where the geometry is not linear over the size of the errors.");
    if (s.draws.measured->document->sheets->len > 1)
        vz_report_say(r, "Results are handed on as printed. That rounding is a part of the "
                         "scatter, which may fall into clusters, but not of the linear figures. "
                         "More 'decimals' take it away.");
    if (observer.without_sigma > 0)
        vz_report_say(r, "Some observations have no standard deviation, and were held at their "
                         "measured values.");
    vz_put_comparisons(&s);
    vz_put_clouds(&s);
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
