/* The points of a job's network: which are fixed, weighted, free or of the datum. */
#include "method/adjust/gathering.h"

#include "survey/inputs.h"

static vz_gathered_point *known_at(const vz_gathering *g, guint index)
{
    return &g_array_index(g->known, vz_gathered_point, index);
}

static vz_net_point *point_at(const vz_gathering *g, guint index)
{
    return &g_array_index(g->network->points, vz_net_point, index);
}

static guint add_point(vz_gathering *g, vz_net_point point, vz_gathered_point known,
                       vz_point_part part)
{
    known.group = g->known->len;
    g_array_append_val(g->network->points, point);
    g_array_append_val(g->known, known);
    g_array_append_val(g->n->parts, part);
    return known.group;
}

/* A free station takes all known points as they are. A network finds again those that its own
 * observations gave. */
static const vz_job_point *held_point(const vz_gathering *g, const vz_job_point *p)
{
    if (!p || !p->y || (g->station && g_str_equal(p->name, g->station->name)))
        return NULL;
    if (g->station || p->state == VZ_POINT_GIVEN || p->constructed)
        return p;
    return p->held;
}

static void take_start(vz_net_point *point, const vz_job_point *from)
{
    if (from && from->y && !point->given[VZ_AXIS_Y]) {
        point->given[VZ_AXIS_Y] = from->y;
        point->given[VZ_AXIS_X] = from->x;
        point->where = from->where;
    }
    if (from && !point->given[VZ_AXIS_H])
        point->given[VZ_AXIS_H] = from->h;
}

guint vz_point_index(vz_gathering *g, const char *name, vz_where where)
{
    const guint number = GPOINTER_TO_UINT(g_hash_table_lookup(g->indices, name));
    if (number)
        return number - 1;
    vz_job *job = g->w->job;
    const vz_job_point *p = vz_job_find(job, name);
    const vz_job_point *mark = g_hash_table_lookup(job->network.heights, name);
    if (p && (p->rival || p->state == VZ_POINT_REFUSED))
        vz_site_named(g->w, name, where);
    vz_gathered_point known = {.plan = held_point(g, p)};
    known.height = known.plan && known.plan->h ? known.plan : NULL;
    if (!known.height && mark)
        known.height = g->station || mark->state == VZ_POINT_GIVEN ? mark : mark->held;
    vz_net_point point = {.name = name, .where = where};
    take_start(&point, known.height);
    take_start(&point, known.plan);
    take_start(&point, g_hash_table_lookup(job->network.approximate, name));
    take_start(&point, p);
    take_start(&point, mark);
    const guint index = add_point(g, point, known, (vz_point_part){VZ_USE_STORED, g->known->len});
    g_hash_table_insert(g->indices, g_strdup(name), GUINT_TO_POINTER(index + 1));
    return index;
}

guint vz_unknown_twin(vz_gathering *g, guint point, vz_point_use use)
{
    vz_net_point twin = {.name = point_at(g, point)->name, .where = point_at(g, point)->where};
    for (int axis = 0; axis < VZ_AXIS_H; axis++)
        twin.given[axis] = point_at(g, point)->given[axis];
    return add_point(g, twin, (vz_gathered_point){0},
                     (vz_point_part){use, use == VZ_USE_INSTRUMENT ? point : g->known->len});
}

void vz_gather_datum(vz_gathering *g)
{
    VZ_EACH(const vz_word *, word, g->w->job->network.datum) {
        const guint index = vz_point_index(g, word->text, word->where);
        const vz_net_point *point = point_at(g, index);
        known_at(g, index)->datum = g->free_network = true;
        g->placed_datum[0] |= point->given[VZ_AXIS_Y] != NULL;
        g->placed_datum[1] |= point->given[VZ_AXIS_H] != NULL;
    }
}

static guint first_of_group(const vz_gathering *g, guint index)
{
    while (known_at(g, index)->group != index)
        index = known_at(g, index)->group = known_at(g, known_at(g, index)->group)->group;
    return index;
}

void vz_join_heights(vz_gathering *g, guint a, guint b, bool levelled)
{
    known_at(g, a)->levelled |= levelled;
    known_at(g, b)->levelled |= levelled;
    a = first_of_group(g, a);
    b = first_of_group(g, b);
    known_at(g, MAX(a, b))->group = MIN(a, b);
}

/* Lists write 0 for a height that is not known. */
static bool means_none(const vz_gathering *g, const vz_gathered_point *known)
{
    const vz_job_point *p = known->height;
    return p && !known->levelled && p->state == VZ_POINT_GIVEN && mpq_sgn(p->h) == 0 &&
           vz_file_number(g->w, p->where) > 0;
}

void vz_anchor_heights(vz_gathering *g)
{
    for (guint i = 0; i < g->known->len; i++) {
        vz_gathered_point *known = known_at(g, i);
        if (means_none(g, known)) {
            known->height = NULL;
            point_at(g, i)->given[VZ_AXIS_H] = NULL;
        }
        /* A datum without any coordinates is a frame of its own, in height too. */
        const bool anchors = g->free_network
                                 ? known->datum && (point_at(g, i)->given[VZ_AXIS_H] ||
                                                    !(g->placed_datum[0] || g->placed_datum[1]))
                                 : known->height != NULL;
        known_at(g, first_of_group(g, i))->anchored |= anchors || known->levelled;
    }
}

bool vz_has_height_datum(vz_gathering *g, guint point)
{
    return known_at(g, first_of_group(g, point))->anchored;
}

/* NULL for one that is free of error. */
static vz_exact sigma_of(const vz_work *w, const vz_job_point *p, bool height)
{
    vz_exact sigma = p->sigma || !p->y ? p->sigma : w->settings->sigma_point;
    sigma = height && p->sigma_h ? p->sigma_h : sigma;
    return p->state == VZ_POINT_GIVEN && sigma && mpq_sgn(sigma) > 0 ? sigma : NULL;
}

static void observe_given(vz_gathering *g, guint index, const vz_job_point *p, int axis,
                          vz_exact sigma)
{
    static const vz_reading_kind kinds[] = {VZ_READ_Y, VZ_READ_X, VZ_READ_HEIGHT};
    vz_work *w = g->w;
    const unsigned mark = vz_calc_mark(w->calc);
    const vz_observation o = {
        .kind = (vz_obs_kind)(VZ_OBS_Y + axis),
        .from = index,
        .to = index,
        .value =
            vz_kept(w, vz_as_read(w, vz_of(w, point_at(g, index)->given[axis]), vz_of(w, sigma),
                                  (vz_where){.file = p->name, .line = -1}, kinds[axis])),
        .variance = vz_kept(w, vz_sq(vz_of(w, sigma))),
        .where = p->where};
    g_array_append_val(g->network->observations, o);
    vz_calc_release(w->calc, mark);
}

static vz_role role_of(vz_gathering *g, guint index, bool height, guint *weighted)
{
    const vz_gathered_point *known = known_at(g, index);
    const vz_job_point *p = height ? known->height : known->plan;
    if (g->free_network)
        return known->datum && (!g->placed_datum[height] ||
                                point_at(g, index)->given[height ? VZ_AXIS_H : VZ_AXIS_Y])
                   ? VZ_ROLE_DATUM
                   : VZ_ROLE_FREE;
    if (!p)
        return VZ_ROLE_FREE;
    vz_exact sigma = sigma_of(g->w, p, height);
    if (p->state != VZ_POINT_GIVEN && !g->n->gap)
        g->n->gap = p->name;
    for (int axis = height ? VZ_AXIS_H : 0; sigma && axis < VZ_AXIS_H + height; axis++)
        observe_given(g, index, p, axis, sigma);
    *weighted += sigma != NULL;
    return sigma ? VZ_ROLE_FREE : VZ_ROLE_FIXED;
}

static void remark(vz_gathering *g, const char *text)
{
    g_ptr_array_add(g->n->remarks, vz_printf(g->w->arena, "%s", text));
}

void vz_finish_points(vz_gathering *g)
{
    vz_work *w = g->w;
    guint weighted = 0;
    for (guint i = 0; i < g->known->len; i++) {
        vz_net_point *point = point_at(g, i);
        point->plan = point->plan ? role_of(g, i, false, &weighted) : VZ_ROLE_NONE;
        point->height = point->height ? role_of(g, i, true, &weighted) : VZ_ROLE_NONE;
        if (known_at(g, i)->datum && !point->plan && !point->height)
            vz_refuse(w, w->statement->keyword.where,
                      "no observation reaches the datum point %s; correct its name, or take it out "
                      "of 'datum'",
                      point->name);
        if (known_at(g, i)->datum && (point->plan ? point->plan : point->height) == VZ_ROLE_FREE)
            remark(
                g,
                vz_say(w,
                       "%s has no coordinates, so it is no part of the datum. Give it approximate "
                       "ones (approx).",
                       point->name));
    }
    if (g->n->gap) {
        w->sheet->inherits = true;
        remark(g, vz_say(w,
                         "Points from other computations, such as %s, are held fixed. The standard "
                         "deviations leave out their errors.",
                         g->n->gap));
    }
    const vz_rule_set *rules = w->settings->rules;
    if (rules && rules->control_note && !g->station && (weighted > 0 || g->free_network))
        remark(g, vz_phrase(w, rules->control_note));
    if (g->flat > 0)
        remark(g, vz_say(w,
                         "Vertical angles that give no height here, for want of a standard "
                         "deviation (sigma v=): %u.",
                         g->flat));
    if (g->unanchored > 0)
        remark(g, vz_say(w,
                         "Vertical angles and vectors that give no height here, for want of a "
                         "known one: %u.",
                         g->unanchored));
}
