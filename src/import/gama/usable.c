/* Leaves out what Gama leaves out, and makes the network of the rest. */
#include "import/gama/draft.h"

#include <string.h>

enum {
    PLAN = 1,
    HEIGHT = 2
};

static unsigned parts_of(vz_obs_kind kind)
{
    if (kind == VZ_OBS_SLOPE || kind == VZ_OBS_ZENITH)
        return PLAN | HEIGHT;
    return kind == VZ_OBS_DH || kind == VZ_OBS_H ? HEIGHT : PLAN;
}

static guint ends_of(const vz_observation *o, guint ends[3])
{
    guint count = 0;
    if (o->kind < VZ_OBS_Y)
        ends[count++] = o->from;
    if (o->kind == VZ_OBS_ANGLE)
        ends[count++] = o->back;
    ends[count++] = o->to;
    return count;
}

static vz_gama_point *point_at(const vz_gama_draft *d, guint index)
{
    return &g_array_index(d->points, vz_gama_point, index);
}

static vz_observation *observation_at(const vz_gama_draft *d, guint index)
{
    return &g_array_index(d->observations, vz_observation, index);
}

/* The components of one element are listed once for each reason. */
static void omit(vz_gama_draft *d, guint index, vz_gama_omission omission)
{
    const vz_observation *o = observation_at(d, index);
    GArray *all = d->gama->omissions;
    const vz_gama_omission *last =
        all->len > 0 ? &g_array_index(all, vz_gama_omission, all->len - 1) : NULL;
    if (last && last->where.line == o->where.line && last->where.column == o->where.column &&
        g_strcmp0(last->axes, omission.axes) == 0)
        return;
    guint ends[3];
    const guint count = ends_of(o, ends);
    omission.points = point_at(d, ends[0])->point.name;
    for (guint i = 1; i < count; i++)
        omission.points =
            vz_printf(d->arena, "%s – %s", omission.points, point_at(d, ends[i])->point.name);
    omission.element = g_array_index(d->notes, vz_gama_note, index).element;
    omission.where = o->where;
    if (omission.axes && strcmp(omission.element, "vec") == 0)
        omission.part = *omission.axes == 'z' ? "dz" : "dx, dy";
    else if (omission.axes && strcmp(omission.element, "point") == 0)
        omission.part = *omission.axes == 'z' ? "z" : "x, y";
    g_array_append_val(all, omission);
}

static bool has_its_points(vz_gama_draft *d, guint index)
{
    const vz_observation *o = observation_at(d, index);
    guint ends[3];
    const guint count = ends_of(o, ends);
    for (guint i = 0; i < count; i++) {
        const vz_gama_point *p = point_at(d, ends[i]);
        const unsigned idle =
            parts_of(o->kind) & ((p->point.plan ? 0 : PLAN) | (p->point.height ? 0 : HEIGHT));
        if (!idle)
            continue;
        const char *axes = idle & PLAN ? "xy" : "z";
        omit(d, index,
             (vz_gama_omission){.reason = p->declared ? VZ_GAMA_IDLE : VZ_GAMA_UNDECLARED,
                                .point = p->point.name,
                                .axes = p->declared ? axes : NULL});
        return false;
    }
    return true;
}

static void omit_lone_directions(vz_gama_draft *d, bool *used)
{
    /* One more than the first target of each set; and whether it has another. */
    guint *targets = vz_alloc(d->scratch, d->sets * sizeof(guint));
    bool *sound = vz_alloc(d->scratch, d->sets * sizeof(bool));
    for (guint i = 0; i < d->observations->len; i++) {
        const vz_observation *o = observation_at(d, i);
        if (!used[i] || o->kind != VZ_OBS_DIRECTION)
            continue;
        targets[o->set] = targets[o->set] ? targets[o->set] : o->to + 1;
        sound[o->set] = sound[o->set] || targets[o->set] != o->to + 1;
    }
    for (guint i = 0; i < d->observations->len; i++) {
        const vz_observation *o = observation_at(d, i);
        if (used[i] && o->kind == VZ_OBS_DIRECTION && !sound[o->set]) {
            used[i] = false;
            omit(d, i, (vz_gama_omission){.reason = VZ_GAMA_LONE});
        }
    }
}

static vz_role settled_role(vz_gama_draft *d, const vz_net_point *p, unsigned part, bool observed)
{
    const vz_role role = part == PLAN ? p->plan : p->height;
    const char *axes = part == PLAN ? "xy" : "z";
    if (role == VZ_ROLE_FIXED && p->given[part == PLAN ? VZ_AXIS_X : VZ_AXIS_H])
        return role;
    if (role == VZ_ROLE_FIXED && observed)
        vz_error(d->messages, p->where,
                 "the point '%s' is fixed in %s, but has no such value; give it, or write "
                 "adj=\"%s\"",
                 p->name, axes, axes);
    if (role > VZ_ROLE_FIXED && !observed) {
        const vz_gama_omission omission = {VZ_GAMA_UNOBSERVED, "point", p->name, p->name, axes,
                                           p->where,           NULL};
        g_array_append_val(d->gama->omissions, omission);
    }
    return observed ? role : VZ_ROLE_NONE;
}

static int by_place(vz_where a, vz_where b)
{
    return a.line != b.line ? a.line - b.line : a.column - b.column;
}

static int by_declaration(const void *first, const void *second, void *draft)
{
    return by_place(point_at(draft, *(const guint *)first)->point.where,
                    point_at(draft, *(const guint *)second)->point.where);
}

static int by_omission(const void *first, const void *second)
{
    return by_place(((const vz_gama_omission *)first)->where,
                    ((const vz_gama_omission *)second)->where);
}

/* In the order of their declarations. Returns the new index of each. */
static guint *take_points(vz_gama_draft *d, const bool *used)
{
    unsigned *observed = vz_alloc(d->scratch, d->points->len * sizeof(unsigned));
    for (guint i = 0; i < d->observations->len; i++) {
        guint ends[3];
        for (guint k = used[i] ? ends_of(observation_at(d, i), ends) : 0; k > 0; k--)
            observed[ends[k - 1]] |= parts_of(observation_at(d, i)->kind);
    }
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < d->points->len; i++)
        g_array_append_val(order, i);
    g_array_sort_with_data(order, by_declaration, d);
    guint *places = vz_alloc(d->scratch, d->points->len * sizeof(guint));
    for (guint k = 0; k < order->len; k++) {
        const guint i = g_array_index(order, guint, k);
        vz_net_point p = point_at(d, i)->point;
        p.plan = settled_role(d, &p, PLAN, observed[i] & PLAN);
        p.height = settled_role(d, &p, HEIGHT, observed[i] & HEIGHT);
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
            p.given[axis] = (axis == VZ_AXIS_H ? p.height : p.plan) ? p.given[axis] : NULL;
        places[i] = d->gama->network.points->len;
        if (observed[i])
            g_array_append_val(d->gama->network.points, p);
    }
    return places;
}

/* Returns the new index of each. */
static guint *take_observations(vz_gama_draft *d, const bool *used, const guint *points)
{
    vz_network *n = &d->gama->network;
    guint *places = vz_alloc(d->scratch, d->observations->len * sizeof(guint));
    guint count = 0;
    guint last_set = G_MAXUINT;
    for (guint i = 0; i < d->observations->len; i++) {
        vz_observation o = *observation_at(d, i);
        if (!used[i])
            continue;
        o.from = points[o.from];
        o.to = points[o.to];
        o.back = o.kind == VZ_OBS_ANGLE ? points[o.back] : 0;
        if (o.kind == VZ_OBS_DIRECTION) {
            n->sets += o.set != last_set;
            last_set = o.set;
            o.set = n->sets - 1;
        }
        if (o.variance && g_array_index(d->notes, vz_gama_note, i).by_length) {
            mpq_mul(d->a, n->sigma_apriori, n->sigma_apriori);
            mpq_mul(d->a, d->a, o.variance);
            o.variance = vz_keep(d->arena, d->a);
        }
        d->gama->has_azimuths = d->gama->has_azimuths || o.kind == VZ_OBS_BEARING;
        places[i] = count;
        *observation_at(d, count++) = o;
    }
    n->observations = g_array_set_size(d->observations, count);
    return places;
}

/* The rows from `from` to `to` of a matrix, which no other row is correlated with. */
static void take_rows(vz_gama_draft *d, const vz_obs_block *m, guint from, guint to,
                      const bool *used, const guint *places)
{
    const size_t width = (size_t)m->band + 1;
    const guint count = places[to] - places[from] + 1;
    if (count == 1) {
        observation_at(d, places[from])->variance = m->covariances[from * width];
        return;
    }
    const guint band = MIN(m->band, count - 1);
    vz_exact *kept = vz_alloc(d->arena, count * ((size_t)band + 1) * sizeof(vz_exact));
    for (guint i = from; i <= to; i++)
        for (guint j = i; used[i] && j <= to && j - i < width; j++)
            if (used[j])
                kept[(places[i] - places[from]) * ((size_t)band + 1) + places[j] - places[i]] =
                    m->covariances[i * width + j - i];
    const vz_obs_block block = {places[from], count, band, kept, m->where};
    g_array_append_val(d->gama->network.blocks, block);
}

/* One matrix often serves many independent vectors, and a block's inverse is dense; so it is cut
 * wherever no covariance crosses. `used` and `places` begin at its first row. */
static void take_matrix(vz_gama_draft *d, const vz_obs_block *m, const bool *used,
                        const guint *places)
{
    const size_t width = (size_t)m->band + 1;
    guint from = 0;
    guint reach = 0;
    bool open = false;
    for (guint i = 0; i < m->count; i++) {
        if (!used[i])
            continue;
        from = open ? from : i;
        for (guint j = i; j < m->count && j - i < width; j++)
            if (used[j] && m->covariances[i * width + j - i])
                reach = MAX(reach, j);
        open = reach > i;
        if (!open)
            take_rows(d, m, from, i, used, places);
    }
}

void vz_gama_settle(vz_gama_draft *d)
{
    bool *used = vz_alloc(d->scratch, d->observations->len * sizeof(bool));
    for (guint i = 0; i < d->observations->len; i++)
        used[i] = has_its_points(d, i);
    omit_lone_directions(d, used);
    guint *points = take_points(d, used);
    guint *places = take_observations(d, used, points);
    for (guint i = 0; i < d->blocks->len; i++) {
        const vz_obs_block *m = &g_array_index(d->blocks, vz_obs_block, i);
        take_matrix(d, m, used + m->first, places + m->first);
    }
    g_array_sort(d->gama->omissions, by_omission);
}
