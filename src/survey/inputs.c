#include "survey/inputs.h"

#include "survey/carry.h"
#include "survey/draw.h"
#include "write/table.h"

#include <string.h>

static const char *point_hint(vz_work *w, const char *name)
{
    static const char *const remedy = "give it with 'point', or compute it, above this line";
    /* A near miss among numbered points is another point, not a slip. */
    if (w->job->messages->errors > 20 || g_ascii_isdigit(name[strlen(name) - 1]))
        return remedy;
    g_autoptr(GPtrArray) names = vz_point_names(w);
    return vz_suggest(w->arena, name, names, remedy);
}

/* False if the point cannot be used. */
static bool usable(vz_work *w, const vz_job_point *point, const vz_word *word)
{
    if (point ? point->state == VZ_POINT_REFUSED : w->job->file_refused)
        w->refused = true;
    else if (!point && g_hash_table_contains(w->job->network.heights, word->text))
        vz_refuse(w, word->where,
                  "%s has only a height; give it a position with 'point', or compute one, above "
                  "this line",
                  word->text);
    else if (!point)
        vz_refuse(w, word->where, "unknown point '%s'; %s", word->text, point_hint(w, word->text));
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

bool vz_known(const vz_work *w, const char *name)
{
    const vz_job_point *point = vz_job_find(w->job, name);
    return point && (point->state == VZ_POINT_GIVEN || point->state == VZ_POINT_COMPUTED);
}

/* A given point keeps the setting in force at its own line, if there was one. */
static vz_site given_site(vz_work *w, const vz_job_point *p)
{
    vz_exact sigma = p->sigma ? p->sigma : w->settings->sigma_point;
    const vz_where own = {.file = p->name, .line = -1};
    return (vz_site){
        p->name,
        {vz_uncertain(w, p->y, sigma, p->y, own, VZ_READ_Y),
         vz_uncertain(w, p->x, sigma, p->x, own, VZ_READ_X)},
        vz_uncertain(w, p->h, p->sigma_h ? p->sigma_h : sigma, p->h, own, VZ_READ_HEIGHT)};
}

vz_site vz_site_of(vz_work *w, const vz_job_point *p)
{
    const bool given = p->state == VZ_POINT_GIVEN;
    const vz_site site =
        given ? given_site(w, p)
              : (vz_site){p->name,
                          {vz_inherit(w, p->y, p->name), vz_inherit(w, p->x, p->name)},
                          vz_inherit(w, p->h, p->name)};
    w->sheet->inherits = w->sheet->inherits || !given;
    if (!w->origin.y)
        w->origin = (vz_xy){vz_of(w, p->y), vz_of(w, p->x)};
    return site;
}

vz_site vz_site_named(vz_work *w, const char *name, vz_where where)
{
    const vz_job_point *point = vz_job_find(w->job, name);
    if (!usable(w, point, &(vz_word){.text = name, .where = where}))
        return (vz_site){.name = name};
    return vz_site_of(w, point);
}

vz_site vz_take_point(vz_work *w, size_t index, const char *role)
{
    return vz_take_named(w, vz_word_at(w->statement, index), role);
}

vz_site vz_take_named(vz_work *w, const vz_word *word, const char *role)
{
    static const vz_column columns[] = {{N_("In formulas"), NULL, VZ_WORDS},
                                        {N_("Point"), NULL, VZ_WORDS},
                                        VZ_AXES,
                                        {N_("Height"), "H", VZ_LENGTH},
                                        VZ_END};
    const vz_site site = vz_site_named(w, word->text, word->where);
    if (!site.at.y)
        return site;
    vz_open_table(w, "Given", columns);
    vz_put_formula(w, role);
    vz_put_text(w, site.name);
    vz_put_given_point(w, site.at);
    vz_put(w, vz_given(VZ_LENGTH, site.h));
    vz_echo(w, 3, vz_job_find(w->job, site.name)->state == VZ_POINT_GIVEN);
    w->table->listing = true;
    return site;
}

void vz_need_height(vz_work *w, size_t index, vz_site site)
{
    if (site.at.y && !site.h)
        vz_refuse(w, vz_word_at(w->statement, index)->where,
                  "%s has no height; add it to 'point %s'", site.name, site.name);
}

GPtrArray *vz_point_names(vz_work *w)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    VZ_EACH(const vz_job_point *, point, w->job->given)
        if (!point->rival)
            g_ptr_array_add(names, g_strdup(point->name));
    VZ_EACH(const vz_new_point *, point, w->run->document->new_points)
        if (point->y)
            g_ptr_array_add(names, g_strdup(point->name));
    return names;
}

void vz_need_distinct(vz_work *w, size_t first, size_t last)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = first; i <= last; i++)
        if (!g_hash_table_add(seen, g_strdup(vz_name(w, i))))
            vz_refuse(w, vz_word_at(w->statement, i)->where,
                      "%s is named twice; the points must differ", vz_name(w, i));
}

void vz_missing(vz_work *w, const char *first, const char *second, const char *format, ...)
{
    const vz_where *cause = g_hash_table_lookup(w->job->blocked, first);
    if (!cause && second)
        cause = g_hash_table_lookup(w->job->blocked, second);
    va_list arguments;
    va_start(arguments, format);
    if (w->job->file_refused)
        w->refused = true;
    else if (!cause)
        vz_refuse(w, w->statement->keyword.where, "%s", vz_vprintf(w->arena, format, arguments));
    else if (vz_ready(w))
        vz_unsolved(w, VZ_SHEET_SKIPPED,
                    "Not computed: it needs observations that line %d of the job did not derive.",
                    cause->line);
    va_end(arguments);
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
