/* The orthogonal method and the transformations: one fit, of points typed in two ways. */
#include "method/method.h"
#include "method/shared/fitting.h"
#include "survey/scale.h"

static vz_xy local_of(vz_work *w, const vz_job_local *point)
{
    const vz_settings *s = point->settings->sigma_dist ? point->settings : w->settings;
    vz_real sigma = vz_of(w, s->sigma_dist);
    const vz_xy p =
        vz_point_as_read(w, (vz_xy){vz_of(w, point->y), vz_of(w, point->x)}, sigma, point->where);
    return (vz_xy){vz_observed_length(p.y, sigma), vz_observed_length(p.x, sigma)};
}

/* Takes the common points out of `rest`, which holds the local points by name. */
static void take_common(vz_work *w, vz_fitting *f, GHashTable *rest, const char *keyword)
{
    for (size_t i = 0; i < w->statement->words->len; i++) {
        const vz_word *word = vz_word_at(w->statement, i);
        const vz_site site = vz_site_named(w, word->text, word->where);
        const vz_job_local *local = g_hash_table_lookup(rest, word->text);
        if (!local)
            vz_refuse(w, word->where,
                      "%s has no place in the local system; add '%s %s ...' above this line",
                      word->text, keyword, word->text);
        else if (local->y && local->x)
            vz_fitting_add(f, site, local_of(w, local));
        g_hash_table_remove(rest, word->text);
    }
}

static void check_length(vz_work *w, const vz_fitting *f)
{
    const size_t last = f->count - 1;
    vz_real measured = vz_length_between(f->local[0], f->local[last]);
    vz_real known = vz_length_between(f->sites[0].at, f->sites[last].at);
    vz_real scale = w->settings->grid ? vz_scale_between(w, f->sites[0], f->sites[last]) : NULL;
    vz_real reduced = scale ? vz_mul(measured, scale) : NULL;
    const vz_value difference = vz_as(VZ_LENGTH, vz_sub(reduced ? reduced : measured, known));
    vz_steps(w, vz_say(w, "From %s to %s", f->sites[0].name, f->sites[last].name));
    vz_step(w, "Length in the local system", "s", vz_as(VZ_LENGTH, measured));
    vz_step(w, "Reduced to the grid", "m s", vz_as(VZ_LENGTH, reduced));
    vz_step(w, "Length from coordinates", "d", vz_as(VZ_LENGTH, known));
    vz_record(w, "length_difference",
              vz_step(w, "Their difference", reduced ? "m s − d" : "s − d", difference));
    vz_at_most(w, "line_length", "Length of the survey line", difference,
               vz_limit_at(w, VZ_LIMIT_LINE_LENGTH, measured, NULL));
    vz_sketch_line(w, f->sites[0].at, f->sites[last].at, VZ_LINE_BASE, NULL);
}

static void deliver(vz_work *w, const vz_fitting *f, const vz_job_local *point, bool offsets)
{
    const unsigned mark = vz_calc_mark(w->calc);
    const vz_xy local = local_of(w, point);
    vz_ellipse ellipse;
    const vz_fix fix = vz_fitted(w, f, local, &ellipse);
    const vz_xy at = {fix.y.exact, fix.x.exact};
    vz_deliver(w, point->name, vz_printf(w->arena, "%s.", point->name), fix);
    vz_sketch_point(w, point->name, at, VZ_MARK_NEW);
    if (offsets) {
        const vz_xy foot = vz_helmert_point(&f->exact, (vz_xy){vz_int(w, 0), local.x});
        vz_sketch_line(w, foot, at, VZ_LINE_MEASURED, NULL);
        vz_sketch_line(w, f->sites[0].at, foot, VZ_LINE_FAINT, NULL);
    }
    vz_calc_release(w->calc, mark);
}

static void transform(vz_work *w, bool offsets)
{
    const size_t common = w->statement->words->len;
    const GPtrArray *points = w->job->open_locals;
    GHashTable *rest = vz_map(w->arena);
    vz_fitting fitting =
        vz_fitting_new(w, common, !vz_word_is(vz_option(w->statement, "model"), "congruent"));
    w->job->open_locals = vz_list(w->arena);
    w->sheet->name = vz_printf(w->arena, "%s-%s", vz_name(w, 0), vz_name(w, common - 1));
    VZ_EACH(vz_job_local *, point, points) {
        w->refused = w->refused || !point->y || !point->x;
        if (!g_hash_table_insert(rest, vz_printf(w->arena, "%s", point->name), point))
            vz_refuse(w, point->where, "%s stands twice in this local system; remove or rename one",
                      point->name);
    }
    vz_need_distinct(w, 0, common - 1);
    take_common(w, &fitting, rest, offsets ? "offset" : "local");
    VZ_EACH(const vz_job_local *, point, points)
        vz_promise(w, point->name);
    if (offsets)
        vz_note(w,
                "In the local system, w is the chainage and u the offset, positive to the right.");
    if (!vz_ready(w) || !vz_fitting_solve(w, &fitting))
        return;
    const vz_helmert *h = &fitting.exact;
    const vz_real parameters[] = {h->from.y, h->from.x, h->to.y, h->to.x, h->sine, h->cosine};
    for (size_t i = 0; i < G_N_ELEMENTS(parameters); i++)
        vz_gather(parameters[i]);
    if (offsets)
        check_length(w, &fitting);
    VZ_EACH(const vz_job_local *, point, points)
        if (g_hash_table_contains(rest, point->name))
            deliver(w, &fitting, point, offsets);
}

static void compute_offsets(vz_work *w)
{
    transform(w, true);
}

static void compute_transform(vz_work *w)
{
    transform(w, false);
}

const vz_method vz_offsets_method = {"offsets A B...", N_("Orthogonal method"),
                                     N_("No other transformation of its kind has a smaller sum of "
                                        "squared residuals on the common points."),
                                     compute_offsets};

const vz_method vz_transform_method = {"transform A B... [model=similarity|congruent]",
                                       N_("Transformation"),
                                       N_("No other transformation of its kind has a smaller sum "
                                          "of squared residuals on the common points."),
                                       compute_transform};
