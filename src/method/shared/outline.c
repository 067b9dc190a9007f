#include "method/shared/outline.h"

#include "survey/carry.h"
#include "survey/noise.h"
#include "survey/orientation.h"
#include "survey/setups.h"
#include "write/sketch.h"
#include "write/table.h"

vz_xyh vz_xyh_less(vz_xyh a, vz_xyh b)
{
    return (vz_xyh){vz_sub(a.y, b.y), vz_sub(a.x, b.x), vz_sub(a.h, b.h)};
}

vz_vector vz_vector_of(vz_xyh v)
{
    return (vz_vector){vz_approximate(v.y), vz_approximate(v.x), vz_approximate(v.h)};
}

vz_quadric vz_quadric_from(const vz_real *q)
{
    double d[VZ_COEFFICIENTS];
    for (int i = 0; i < VZ_COEFFICIENTS; i++)
        d[i] = vz_approximate(q[i]);
    return (vz_quadric){d[0], d[1], d[2], d[3], d[4], d[5], d[6], d[7], d[8], d[9]};
}

static void take_from(vz_work *w, const vz_job_station *station, GPtrArray *edges)
{
    VZ_EACH(vz_job_sight *, first, station->targets) {
        if (!first->edge)
            continue;
        vz_edge_sight *e = VZ_NEW(w->arena, vz_edge_sight);
        *e = (vz_edge_sight){.label = first->target,
                             .station = station,
                             .edge = first->edge,
                             .sight = vz_take_sight(w, station, first)};
        if (!e->sight.dir || !e->sight.elevation) {
            if (!first->refused)
                vz_refuse(w, first->where,
                          "the edge sight %s needs both its angles; add dir=, and v= or z=",
                          first->target);
            continue;
        }
        g_ptr_array_add(edges, e);
    }
}

static void place(vz_work *w, size_t index, vz_site named, GPtrArray *edges)
{
    const vz_job_station *station = NULL;
    vz_real orientation = NULL;
    vz_site site = named;
    VZ_EACH(vz_edge_sight *, e, edges) {
        if (g_strcmp0(e->station->name, site.name) != 0)
            continue;
        if (e->station != station && vz_need_orientation(w, e->station, index) && vz_ready(w)) {
            site = vz_predates(w->job, "0.3.0") ? named : vz_take_setup(w, e->station, named);
            const vz_orientation o =
                vz_orient(w, e->station, site, NULL, vz_printf(w->arena, "%s.", site.name));
            orientation = o.value;
            site.h = o.height;
            if (vz_ready(w))
                vz_need_height(w, index, site);
            vz_gather(site.h);
        }
        station = e->station;
        if (!vz_ready(w))
            continue;
        e->from = (vz_xyh){site.at.y, site.at.x, vz_add(site.h, vz_instrument_height(w, station))};
        e->bearing = vz_wrap(vz_add(orientation, e->sight.dir));
    }
}

/* Lengthens the labels that several sights share: by station if `by_station`, else by edge. */
static void tell_apart(vz_work *w, GPtrArray *edges, bool by_station)
{
    GHashTable *first_with = vz_map(w->arena);
    GHashTable *shared = vz_map(w->arena);
    VZ_EACH(vz_edge_sight *, e, edges) {
        char *label = vz_printf(w->arena, "%s", e->label);
        const vz_edge_sight *first = g_hash_table_lookup(first_with, label);
        if (!first)
            g_hash_table_insert(first_with, label, e);
        else if (!by_station || first->station != e->station)
            g_hash_table_add(shared, label);
    }
    VZ_EACH(vz_edge_sight *, e, edges) {
        if (!g_hash_table_contains(shared, e->label))
            continue;
        const GPtrArray *sets = vz_job_stations(w->job, e->station->name);
        const char *set = sets->len > 1 ? vz_printf(w->arena, "@%d", e->station->where.line) : "";
        e->label = by_station ? vz_printf(w->arena, "%s%s-%s", e->station->name, set, e->label)
                              : vz_printf(w->arena, "%s-%s", e->label,
                                          e->edge == VZ_EDGE_LEFT ? "L" : "R");
    }
}

GPtrArray *vz_take_edges(vz_work *w, size_t first, size_t last, bool placed)
{
    GPtrArray *edges = vz_list(w->arena);
    vz_site *sites = vz_alloc(w->arena, (last + 1) * sizeof *sites);
    vz_need_distinct(w, first, last);
    for (size_t i = first; i <= last && placed; i++)
        sites[i] = vz_take_point(w, i, NULL);
    for (size_t i = first; i <= last; i++) {
        const guint before = edges->len;
        const GPtrArray *sets = vz_job_stations(w->job, vz_name(w, i));
        for (guint k = 0; sets && k < sets->len; k++)
            take_from(w, sets->pdata[k], edges);
        if (edges->len == before && !w->refused)
            vz_refuse(w, vz_word_at(w->statement, i)->where,
                      "station %s has no sight along an outline; add edge=left or edge=right to "
                      "such sights",
                      vz_name(w, i));
    }
    for (size_t i = first; i <= last && placed && vz_ready(w); i++) {
        place(w, i, sites[i], edges);
        vz_sketch_point(w, sites[i].name, sites[i].at, VZ_MARK_GIVEN);
    }
    tell_apart(w, edges, true);
    tell_apart(w, edges, false);
    if (w->settings->radius && edges->len > 0)
        vz_note(w, "Sights along an outline are taken as straight lines: curvature and refraction "
                   "are not applied.");
    return edges;
}

static void put_surface(vz_work *w, const vz_surface *s)
{
    static const char *const symbols[] = {"a_11", "a_22", "a_33", "a_12", "a_13",
                                          "a_23", "a_14", "a_24", "a_34", "a_44"};
    vz_steps(w, vz_say(w, "The surface %s", s->name));
    vz_step(w, s->a ? vz_say(w, "Centre") : vz_say(w, "Origin"), "y_0",
            vz_given(VZ_LENGTH, s->origin.y));
    vz_step(w, NULL, "x_0", vz_given(VZ_LENGTH, s->origin.x));
    vz_step(w, NULL, "H_0", vz_given(VZ_LENGTH, s->origin.h));
    vz_step(w, "Semi-axis along x", "a", vz_given(VZ_LENGTH, s->a));
    vz_step(w, "Semi-axis along y", "b", vz_given(VZ_LENGTH, s->b));
    vz_step(w, "Vertical semi-axis", "c", vz_given(VZ_LENGTH, s->c));
    for (int i = 0; i < VZ_COEFFICIENTS && !s->a; i++)
        vz_step(w, i == 0 ? vz_say(w, "Coefficients") : NULL, symbols[i],
                vz_given(VZ_RATIO, s->q[i]));
}

bool vz_take_surface(vz_work *w, const vz_word *name, vz_surface *s)
{
    const vz_job_surface *given = g_hash_table_lookup(w->job->surfaces, name->text);
    if (!given) {
        vz_missing(
            w, name->text, NULL,
            "unknown surface '%s'; give it with 'surface', or fit it with 'shell', above this line",
            name->text);
        return false;
    }
    if (given->refused) {
        w->refused = true;
        return false;
    }
    *s = (vz_surface){given->name,
                      {vz_of(w, given->y), vz_of(w, given->x), vz_of(w, given->h)},
                      {0},
                      vz_of(w, given->semi_axes[0]),
                      vz_of(w, given->semi_axes[1]),
                      vz_of(w, given->semi_axes[2])};
    for (int i = 0; i < VZ_COEFFICIENTS; i++)
        s->q[i] = s->a            ? vz_int(w, 0)
                  : given->fitted ? vz_inherit(w, given->coefficients[i], given->name)
                                  : vz_of(w, given->coefficients[i]);
    if (s->a) {
        s->q[VZ_A11] = vz_sq(vz_div(s->a, s->b));
        s->q[VZ_A22] = vz_int(w, 1);
        s->q[VZ_A33] = vz_neg(vz_sq(vz_div(s->a, s->c)));
        s->q[VZ_A44] = vz_neg(vz_sq(s->a));
    }
    const bool inside_out = vz_sign(vz_add(s->q[VZ_A11], s->q[VZ_A22])) < 0;
    for (int i = 0; i < VZ_COEFFICIENTS && inside_out; i++)
        s->q[i] = vz_neg(s->q[i]);
    put_surface(w, s);
    return true;
}
