/* The sights and points that a shell is fitted to. */
#include "method/shell/problem.h"

static GPtrArray *take_points(vz_work *w, const vz_word *pattern)
{
    GPtrArray *sites = vz_list(w->arena);
    g_auto(GStrv) patterns = g_strsplit(pattern->text, ",", -1);
    g_autoptr(GPtrArray) names = vz_point_names(w);
    VZ_EACH(const char *, name, names) {
        char **matching = patterns;
        while (*matching && !g_pattern_match_simple(*matching, name))
            matching++;
        if (!*matching)
            continue;
        vz_site *site = VZ_NEW(w->arena, vz_site);
        *site = vz_site_named(w, name, pattern->where);
        if (site->at.y && !site->h)
            vz_refuse(w, pattern->where, "%s has no height; add it, or narrow the pattern", name);
        g_ptr_array_add(sites, site);
    }
    if (sites->len == 0)
        vz_refuse(
            w, pattern->where,
            "no point matches '%s'; in a pattern, * stands for any text and ? for one character",
            pattern->text);
    return sites;
}

/* Without standard deviations, all observations weigh the same: a second, or a millimetre. */
static void weigh(vz_work *w, vz_shell_problem *p)
{
    size_t with = 0;
    for (vz_fit_observation *o = p->observations; o < p->observations + p->count; o++)
        with += o->sigma && (!o->sight.y || o->sigma_v);
    p->weighted = with == p->count;
    if (!p->weighted && p->edges->len > 0 && p->edges->len < p->count)
        vz_refuse(w, w->statement->keyword.where,
                  "sights and points need weights to be fitted together; add 'sigma dir=... v=... "
                  "dist=...'");
    for (vz_fit_observation *o = p->observations; o < p->observations + p->count && !p->weighted;
         o++)
        o->sigma = o->sigma_v = vz_ratio(w->calc, 1, o->sight.y ? 3600 : 1000);
}

bool vz_take_shell(vz_work *w, vz_shell_problem *p, vz_surface *design)
{
    const size_t stations = w->statement->words->len - 1;
    const vz_word *pattern = vz_option(w->statement, "points");
    const vz_word *design_name = vz_option(w->statement, "design");
    w->brief = true;
    p->edges = stations > 0 ? vz_take_edges(w, 1, stations, true) : vz_list(w->arena);
    const GPtrArray *points = pattern ? take_points(w, pattern) : vz_list(w->arena);
    p->designed = design_name && vz_take_surface(w, design_name, design);
    if (stations == 0 && !pattern)
        vz_refuse(w, w->statement->end,
                  "there is nothing to fit; name stations with edge sights, or points=PATTERN");
    if (!vz_ready(w))
        return false;
    p->observations = vz_alloc(w->arena, (p->edges->len + points->len) * sizeof *p->observations);
    p->labels = vz_alloc(w->arena, (p->edges->len + points->len) * sizeof *p->labels);
    VZ_EACH(const vz_edge_sight *, e, p->edges) {
        p->labels[p->count] = e->label;
        p->observations[p->count++] = (vz_fit_observation){
            e->from, vz_sight_of(e->bearing, e->sight.elevation), vz_own_deviation(e->sight.dir),
            vz_own_deviation(e->sight.elevation), NULL};
    }
    vz_real sigma = w->settings->sigma_dist && mpq_sgn(w->settings->sigma_dist) > 0
                        ? vz_of(w, w->settings->sigma_dist)
                        : NULL;
    VZ_EACH(const vz_site *, site, points) {
        p->labels[p->count] = site->name;
        const vz_where own = {.file = site->name};
        const vz_xy at = vz_point_as_read(w, site->at, sigma, own);
        p->observations[p->count++] = (vz_fit_observation){
            .at = {at.y, at.x, vz_as_read(w, site->h, sigma, own, VZ_READ_HEIGHT)}, .sigma = sigma};
    }
    weigh(w, p);
    return vz_ready(w);
}
