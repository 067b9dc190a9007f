#include "network/check/motions.h"

/* Linear conditions on the amounts of the kinds of motion, in reduced echelon form. */
typedef struct {
    vz_exact centre[VZ_AXES_OF_A_POINT];
    bool led[VZ_MOTIONS], tied;
    unsigned barred; /* kinds that have been set to 0; `tied` if the stretch has to the scale */
    mpq_t rows[VZ_MOTIONS + 1][VZ_MOTIONS]; /* row k leads with kind k; the last is being added */
    mpq_t factor, product;
} conditions;

/* Where each kind stands in the matrix of a field. */
static const struct {
    int kind, row, column, sign;
} layout[] = {{VZ_SHIFT_Y, 0, 3, 1}, {VZ_SHIFT_X, 1, 3, 1}, {VZ_SHIFT_H, 2, 3, 1},
              {VZ_TURN, 0, 1, 1},    {VZ_TURN, 1, 0, -1},   {VZ_STRETCH, 2, 2, 1},
              {VZ_SCALE, 0, 0, 1},   {VZ_SCALE, 1, 1, 1},   {VZ_TILT_Y, 0, 2, 1},
              {VZ_TILT_Y, 2, 0, -1}, {VZ_TILT_X, 1, 2, 1},  {VZ_TILT_X, 2, 1, -1}};

enum {
    TILTS = 1 << VZ_TILT_Y | 1 << VZ_TILT_X,
    TURN = 1 << VZ_TURN,
    SCALE = 1 << VZ_SCALE,
    STRETCH = 1 << VZ_STRETCH
};

static void eliminate(conditions *s, mpq_t *row, int lead)
{
    mpq_set(s->factor, row[lead]);
    for (int k = 0; k < VZ_MOTIONS && mpq_sgn(s->factor) != 0; k++) {
        mpq_mul(s->product, s->factor, s->rows[lead][k]);
        mpq_sub(row[k], row[k], s->product);
    }
}

/* Takes in the last row, which is 0 afterwards. */
static void add_condition(conditions *s)
{
    mpq_t *row = s->rows[VZ_MOTIONS];
    for (int k = 0; k < VZ_MOTIONS; k++)
        if (s->led[k])
            eliminate(s, row, k);
    int lead = 0;
    while (lead < VZ_MOTIONS && mpq_sgn(row[lead]) == 0)
        lead++;
    if (lead == VZ_MOTIONS)
        return;
    for (int k = 0; k < VZ_MOTIONS; k++)
        mpq_div(s->rows[lead][k], row[k], row[lead]);
    for (int k = 0; k <= VZ_MOTIONS; k++)
        if (k != lead)
            eliminate(s, s->rows[k], lead);
    s->led[lead] = true;
}

static void bar(conditions *s, unsigned kinds)
{
    for (int k = 0; k < VZ_MOTIONS; k++)
        if ((kinds & ~s->barred) >> k & 1) {
            mpq_set_ui(s->rows[VZ_MOTIONS][k], 1, 1);
            add_condition(s);
        }
    s->barred |= kinds;
}

static void tie_stretch_to_scale(conditions *s)
{
    if (s->tied)
        return;
    mpq_set_si(s->rows[VZ_MOTIONS][VZ_STRETCH], 1, 1);
    mpq_set_si(s->rows[VZ_MOTIONS][VZ_SCALE], -1, 1);
    add_condition(s);
    s->tied = true;
}

static bool is_fixed(const vz_net_point *point, int axis)
{
    return (axis == VZ_AXIS_H ? point->height : point->plan) == VZ_ROLE_FIXED && point->given[axis];
}

/* A coordinate that is not of the part must stay. Only a tilt mixes plan and height, so it is barred
 * if the other of them is not fixed. */
static void hold(conditions *s, const vz_net_point *point, int axis)
{
    for (size_t i = 0; i < G_N_ELEMENTS(layout); i++)
        if (layout[i].row == axis && layout[i].column < 3 && !is_fixed(point, layout[i].column))
            bar(s, 1U << layout[i].kind);
    for (size_t i = 0; i < G_N_ELEMENTS(layout); i++) {
        const int column = layout[i].column;
        mpq_ptr entry = s->rows[VZ_MOTIONS][layout[i].kind];
        if (layout[i].row != axis)
            continue;
        if (column == 3)
            mpq_set_ui(entry, 1, 1);
        else if (is_fixed(point, column))
            mpq_sub(entry, point->given[column], s->centre[column]);
        if (layout[i].sign < 0)
            mpq_neg(entry, entry);
    }
    add_condition(s);
}

static bool is(vz_exact value, unsigned long number)
{
    return !value || mpq_cmp_ui(value, number, 1) == 0;
}

static void keep_value(conditions *s, const vz_observation *o)
{
    static const unsigned changed_by[VZ_OBS_KINDS] = {
        [VZ_OBS_DIRECTION] = TILTS,
        [VZ_OBS_BEARING] = TILTS | TURN,
        [VZ_OBS_ANGLE] = TILTS,
        [VZ_OBS_DISTANCE] = TILTS | SCALE,
        [VZ_OBS_SLOPE] = SCALE | STRETCH,
        [VZ_OBS_ZENITH] = TILTS,
        [VZ_OBS_DY] = TILTS | TURN | SCALE,
        [VZ_OBS_DX] = TILTS | TURN | SCALE,
        [VZ_OBS_DH] = TILTS | STRETCH,
        [VZ_OBS_Y] = TILTS | TURN | SCALE | 1 << VZ_SHIFT_Y,
        [VZ_OBS_X] = TILTS | TURN | SCALE | 1 << VZ_SHIFT_X,
        [VZ_OBS_H] = TILTS | STRETCH | 1 << VZ_SHIFT_H};
    bar(s, changed_by[o->kind]);
    if (o->kind != VZ_OBS_SLOPE && o->kind != VZ_OBS_ZENITH)
        return;
    tie_stretch_to_scale(s);
    const bool parallel = o->hi && o->ht ? mpq_equal(o->hi, o->ht) : is(o->hi, 0) && is(o->ht, 0);
    if (!parallel || !is(o->curvature, 0))
        bar(s, TILTS | SCALE);
    if (!is(o->scale, 1))
        bar(s, TILTS);
}

static void keep_observation(conditions *s, const vz_candidate *c, const vz_observation *o,
                             int part)
{
    keep_value(s, o);
    guint ends[3];
    for (int e = vz_ends_of(o, ends); e-- > 0;)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
            const int unknown = c->solution->of_point[ends[e]][axis];
            const vz_net_point *point = &g_array_index(c->network->points, vz_net_point, ends[e]);
            if (unknown >= 0 && c->solution->part_of[unknown] == part)
                continue;
            if (vz_axes_of(o->kind) >> axis & 1)
                hold(s, point, axis);
            /* A tilt would move what is of the part by what is not. */
            if (!is_fixed(point, axis))
                bar(s, TILTS);
        }
    if (o->kind == VZ_OBS_DIRECTION && c->solution->part_of[c->solution->of_set[o->set]] != part)
        bar(s, TURN);
}

/* The same motion, counted from a centre of whole metres. */
static vz_motion recentred(const vz_part *part, vz_motion motion)
{
    for (size_t i = 0; i < G_N_ELEMENTS(layout); i++)
        if (layout[i].column < 3) {
            const double centre = part->centre.at[layout[i].column];
            motion.amount[layout[i].row] +=
                layout[i].sign * motion.amount[layout[i].kind] * (round(centre) - centre);
        }
    return motion;
}

static vz_field field_of(vz_arena *arena, conditions *s, vz_motion motion, double extent)
{
    const int kind = (int)motion.kind;
    mpq_t *amounts = s->rows[VZ_MOTIONS];
    mpq_set_d(s->factor, kind <= VZ_SHIFT_H ? extent : 1);
    for (int k = 0; k < VZ_MOTIONS; k++) {
        if (s->led[kind])
            mpq_set_d(amounts[k], motion.amount[k]);
        else
            mpq_neg(amounts[k], s->rows[k][kind]);
        if (k == kind)
            mpq_set_ui(amounts[k], 1, 1);
        mpq_mul(amounts[k], amounts[k], s->factor);
    }
    vz_field field = {.turn = vz_keep(arena, amounts[VZ_TURN])};
    for (size_t i = 0; i < G_N_ELEMENTS(layout); i++) {
        (layout[i].sign < 0 ? mpq_neg : mpq_set)(s->product, amounts[layout[i].kind]);
        field.matrix[layout[i].row][layout[i].column] = vz_keep(arena, s->product);
    }
    return field;
}

static void centre_on(vz_arena *arena, vz_motions *m, const vz_solution *solution, conditions *s)
{
    for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
        mpq_set_d(s->factor, solution->model->origin.at[axis] + round(m->part->centre.at[axis]));
        s->centre[axis] = m->centre[axis] = vz_keep(arena, s->factor);
    }
    double farthest = 0;
    for (int k = 0; k < m->part->count; k++) {
        const vz_net_unknown u = solution->unknown[m->part->unknowns[k]];
        if (u.axis != VZ_ORIENTATION)
            farthest = fmax(farthest,
                            fabs(solution->place[u.index].at[u.axis] - m->part->centre.at[u.axis]));
    }
    m->extent = ldexp(2, ilogb(farthest + 1.1));
}

static bool find_fields(vz_arena *arena, vz_motions *m, const vz_candidate *c, int part,
                        const GArray *touching)
{
    conditions s = {0};
    mpq_inits(s.factor, s.product, NULL);
    for (int i = 0; i < (VZ_MOTIONS + 1) * VZ_MOTIONS; i++)
        mpq_init(s.rows[i / VZ_MOTIONS][i % VZ_MOTIONS]);
    centre_on(arena, m, c->solution, &s);
    for (guint k = 0; k < touching->len; k++)
        keep_observation(&s, c, vz_observation_at(c->network, g_array_index(touching, guint, k)),
                         part);
    bool exact = true;
    for (int k = 0; k < m->part->defect; k++) {
        exact &= !s.led[m->part->motion[k].kind];
        m->fields[k] = field_of(arena, &s, recentred(m->part, m->part->motion[k]), m->extent);
    }
    for (int i = 0; i < (VZ_MOTIONS + 1) * VZ_MOTIONS; i++)
        mpq_clear(s.rows[i / VZ_MOTIONS][i % VZ_MOTIONS]);
    mpq_clears(s.factor, s.product, NULL);
    return exact;
}

vz_motions *vz_motions_of(vz_arena *arena, const vz_candidate *c, bool *exact)
{
    const GArray *parts = c->solution->parts;
    vz_motions *all = vz_alloc(arena, parts->len * sizeof *all);
    vz_arena *lists = vz_arena_new();
    GArray **touching = vz_alloc(lists, parts->len * sizeof(GArray *));
    for (guint p = 0; p < parts->len; p++) {
        all[p].part = &g_array_index(parts, vz_part, p);
        touching[p] = all[p].part->defect > 0 ? vz_array(lists, sizeof(guint)) : NULL;
    }
    for (guint i = 0; i < c->observations; i++) {
        vz_term terms[VZ_MOST_TERMS];
        for (int k = vz_terms_of(c, i, terms); k-- > 0;) {
            GArray *list = touching[c->solution->part_of[terms[k].unknown]];
            if (list && (list->len == 0 || g_array_index(list, guint, list->len - 1) != i))
                g_array_append_val(list, i);
        }
    }
    for (guint p = 0; p < parts->len; p++)
        if (touching[p])
            *exact &= find_fields(arena, all + p, c, (int)p, touching[p]);
    vz_arena_free(lists);
    return all;
}
