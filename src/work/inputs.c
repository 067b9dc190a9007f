#include "work/inputs.h"

#include "work/check.h"
#include "work/table.h"

#include <string.h>

static const char *point_hint(vz_work *w, const char *name)
{
    static const char *const remedy = "give it with 'point', or compute it, above this line";
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    /* A near miss among numbered points is another point, not a slip. */
    if (w->job->messages->errors > 20 || g_ascii_isdigit(name[strlen(name) - 1]))
        return remedy;
    VZ_EACH(const vz_job_point *, point, w->job->given)
        g_ptr_array_add(names, vz_printf(w->arena, "%s", point->name));
    return vz_suggest(w->arena, name, names, remedy);
}

/* False if the point cannot be used. */
static bool usable(vz_work *w, const vz_job_point *point, const vz_word *word)
{
    if (!point)
        vz_refuse(w, word->where, "unknown point '%s'; %s", word->text, point_hint(w, word->text));
    else if (point->state == VZ_POINT_REFUSED)
        w->refused = true;
    else if (point->rival)
        vz_refuse(w, word->where,
                  "%s has two positions, at %s:%d and at %s:%d; remove or rename one of them",
                  point->name, point->rival->where.file, point->rival->where.line,
                  point->where.file, point->where.line);
    else if (point->state == VZ_POINT_UNSOLVED)
        vz_unsolved(w, VZ_SHEET_SKIPPED, "Not computed: line %d of the job did not determine %s.",
                    point->where.line, point->name);
    else
        return true;
    return false;
}

vz_site vz_take_point(vz_work *w, size_t index, const char *role)
{
    static const vz_column columns[] = {{"In formulas", NULL, VZ_WORDS},
                                        {"Point", NULL, VZ_WORDS},
                                        VZ_AXES,
                                        {"Height", "H", VZ_LENGTH},
                                        VZ_END};
    const vz_word *word = vz_word_at(w->statement, index);
    const vz_job_point *point = vz_job_find(w->job, word->text);
    if (!usable(w, point, word))
        return (vz_site){.name = word->text};
    const vz_site site = {
        point->name, {vz_of(w, point->y), vz_of(w, point->x)}, vz_of(w, point->h)};
    if (!w->origin.y)
        w->origin = site.at;
    vz_open_table(w, "Given", columns);
    vz_put_formula(w, role);
    vz_put_text(w, site.name);
    vz_put_given_point(w, site.at);
    vz_put(w, vz_given(VZ_LENGTH, site.h));
    return site;
}

void vz_need_distinct(vz_work *w, size_t first, size_t last)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = first; i <= last; i++)
        if (!g_hash_table_add(seen, g_strdup(vz_name(w, i))))
            vz_refuse(w, vz_word_at(w->statement, i)->where,
                      "%s is named twice; the points must differ", vz_name(w, i));
}

/* An observation keeps the setting in force at its own line, if there was one. */
static vz_real distance_sigma(vz_work *w, const vz_job_distance *distance)
{
    const vz_settings *s = distance->settings->sigma_dist ? distance->settings : w->settings;
    if (!s->sigma_dist)
        return NULL;
    return vz_add(vz_of(w, s->sigma_dist),
                  vz_over(vz_mul(vz_of(w, s->sigma_ppm), vz_of(w, distance->value)), 1000000));
}

static vz_real distance_scale(vz_work *w, const vz_job_distance *distance)
{
    return vz_of(w, distance->settings->scale ? distance->settings->scale : w->settings->scale);
}

static void put_distance(vz_work *w, const char *symbol, const char *from, const char *to,
                         vz_real measured, vz_value reduced, vz_real sigma)
{
    static const vz_column columns[] = {{"In formulas", NULL, VZ_WORDS},
                                        {"From", NULL, VZ_WORDS},
                                        {"To", NULL, VZ_WORDS},
                                        {"Distance", NULL, VZ_LENGTH},
                                        {"Reduced", NULL, VZ_LENGTH},
                                        {"Std. deviation", NULL, VZ_LENGTH},
                                        VZ_END};
    vz_open_table(w, "Measured distances", columns);
    vz_put_formula(w, symbol);
    vz_put_text(w, from);
    vz_put_text(w, to);
    vz_put(w, vz_given(VZ_LENGTH, measured));
    vz_put(w, reduced);
    vz_put(w, vz_finer(vz_as(VZ_LENGTH, sigma), 1));
}

vz_measure vz_take_distance(vz_work *w, const char *symbol, const char *from, const char *to)
{
    const GPtrArray *all = vz_job_distances(w->job, from, to);
    if (!all) {
        vz_refuse(w, w->statement->keyword.where,
                  "no distance between %s and %s; add 'distance %s %s VALUE' above this line", from,
                  to, from, to);
        return (vz_measure){0};
    }
    vz_real sum = vz_int(w, 0);
    vz_real variance = sum;
    vz_real least = NULL;
    vz_real most = NULL;
    VZ_EACH(const vz_job_distance *, distance, all) {
        if (!distance->value) {
            w->refused = true;
            return (vz_measure){0};
        }
        vz_real measured = vz_of(w, distance->value);
        vz_real scale = distance_scale(w, distance);
        vz_real value = scale ? vz_mul(measured, scale) : measured;
        vz_real sigma = distance_sigma(w, distance);
        put_distance(w, all->len == 1 ? symbol : NULL, distance->from, distance->to, measured,
                     vz_finer(vz_as(VZ_LENGTH, scale ? value : NULL), 1), sigma);
        sum = vz_add(sum, value);
        variance = variance && sigma ? vz_add(variance, vz_sq(sigma)) : NULL;
        least = least && vz_compare(least, value) < 0 ? least : value;
        most = most && vz_compare(most, value) > 0 ? most : value;
    }
    const vz_measure mean = {vz_over(sum, all->len),
                             variance ? vz_over(vz_sqrt(variance), all->len) : NULL};
    if (all->len > 1) {
        put_distance(w, symbol, vz_say(w, "mean"), NULL, NULL,
                     vz_finer(vz_as(VZ_LENGTH, mean.value), 1), mean.sigma);
        vz_at_most(w, "repeat_distance", vz_say(w, "Spread of the distances %s – %s", from, to),
                   vz_as(VZ_LENGTH, vz_sub(most, least)),
                   vz_limit_for(w, VZ_LIMIT_REPEAT_DISTANCE));
    }
    return mean;
}

bool vz_need_apart(vz_work *w, vz_site a, vz_site b)
{
    if (vz_sign(vz_length_between(a.at, b.at)) > 0)
        return true;
    vz_unsolved(w, VZ_SHEET_DEGENERATE,
                "%s and %s have the same coordinates, so there is no direction between them.",
                a.name, b.name);
    return false;
}
