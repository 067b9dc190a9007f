#include "support/precise.h"

#include "support/support.h"

typedef struct {
    const vz_solution *s;
    const vz_network *network;
    vz_floats *pool;
    vz_calc *calc;
    floats x;
} problem;

static floats zeros(const problem *p, size_t rows, size_t columns)
{
    const floats m = {rows, columns, vz_alloc(arena, rows * columns * sizeof(vz_float))};
    for (size_t i = 0; i < rows * columns; i++)
        m.at[i] = vz_float_of(p->pool, 0);
    return m;
}

static floats times(const problem *p, floats a, floats b)
{
    const floats c = zeros(p, a.rows, b.columns);
    for (size_t i = 0; i < a.rows; i++)
        for (size_t k = 0; k < a.columns; k++)
            for (size_t j = 0, used = vz_fvalue(entry(a, i, k)) != 0; used && j < b.columns; j++)
                vz_fadd_product(entry(c, i, j), entry(a, i, k), entry(b, k, j));
    return c;
}

static floats turned(const problem *p, floats a)
{
    const floats t = zeros(p, a.columns, a.rows);
    for (size_t i = 0; i < a.rows * a.columns; i++)
        vz_fset(entry(t, i % a.columns, i / a.columns), a.at[i]);
    return t;
}

/* By sweeping the pivots of a copy, which leaves the negative of the inverse. */
static floats inverse_of(const problem *p, floats matrix)
{
    const floats a = turned(p, matrix);
    for (size_t k = 0; k < a.rows; k++) {
        vz_float pivot = vz_fdiv(vz_float_of(p->pool, -1), entry(a, k, k));
        for (size_t i = 0; i < a.rows; i++) {
            vz_float share = vz_fmul(entry(a, i, k), pivot);
            for (size_t j = 0, used = i != k && vz_fvalue(share) != 0; used && j < a.rows; j++)
                if (j != k)
                    vz_fadd_product(entry(a, i, j), share, entry(a, k, j));
        }
        for (size_t i = 0; i < a.rows; i++)
            a.at[i * a.rows + k] = vz_fmul(entry(a, i, k), vz_ftimes(pivot, -1));
        for (size_t i = 0; i < a.rows; i++)
            vz_fset(entry(a, k, i), entry(a, i, k));
        vz_fset(entry(a, k, k), pivot);
    }
    for (size_t i = 0; i < a.rows * a.rows; i++)
        a.at[i] = vz_ftimes(a.at[i], -1);
    return a;
}

static vz_float given(const problem *p, vz_exact value, double otherwise)
{
    return value ? vz_float_from(p->pool, vz_rational(p->calc, value))
                 : vz_float_of(p->pool, otherwise);
}

static vz_exact given_coordinate(const problem *p, guint point, int axis)
{
    return g_array_index(p->network->points, vz_net_point, point).given[axis];
}

static vz_float coordinate(const problem *p, guint point, int axis)
{
    const int j = p->s->of_point[point][axis];
    return j >= 0 ? p->x.at[j] : given(p, given_coordinate(p, point, axis), 0);
}

static vz_float difference(const problem *p, guint to, guint from, int axis)
{
    return vz_fsub(coordinate(p, to, axis), coordinate(p, from, axis));
}

static vz_float computed(const problem *p, const vz_observation *o)
{
    if (o->kind >= VZ_OBS_Y)
        return coordinate(p, o->to, (int)o->kind - VZ_OBS_Y);
    if (o->kind >= VZ_OBS_DY)
        return difference(p, o->to, o->from, (int)o->kind - VZ_OBS_DY);
    const vz_float leg[] = {difference(p, o->to, o->from, 0), difference(p, o->to, o->from, 1)};
    if (o->kind == VZ_OBS_ANGLE)
        return vz_fsub(vz_fatan2(leg[0], leg[1]), vz_fatan2(difference(p, o->back, o->from, 0),
                                                            difference(p, o->back, o->from, 1)));
    if (o->kind <= VZ_OBS_BEARING)
        return vz_fsub(vz_fatan2(leg[0], leg[1]), o->kind == VZ_OBS_BEARING
                                                      ? given(p, NULL, 0)
                                                      : p->x.at[p->s->of_set[o->set]]);
    vz_float level = vz_fdiv(vz_fsqrt(vz_fdot(leg, leg, 2)), given(p, o->scale, 1));
    vz_float marks =
        vz_fadd(difference(p, o->to, o->from, 2), vz_fsub(given(p, o->ht, 0), given(p, o->hi, 0)));
    const vz_float sight[] = {
        level, vz_fsub(marks, vz_fmul(given(p, o->curvature, 0), vz_fmul(level, level)))};
    if (o->kind == VZ_OBS_ZENITH)
        return vz_fatan2(sight[0], sight[1]);
    return o->kind == VZ_OBS_SLOPE ? vz_fsqrt(vz_fdot(sight, sight, 2)) : level;
}

static floats design_at(const problem *p, floats v)
{
    const floats a = zeros(p, v.rows, p->x.rows);
    for (size_t i = 0; i < a.rows; i++) {
        const vz_observation *o = &g_array_index(p->network->observations, vz_observation, i);
        const unsigned mark = vz_floats_mark(p->pool);
        vz_float value = computed(p, o);
        vz_float miss = vz_fsub(value, given(p, o->value, 0));
        vz_fset(v.at[i], vz_fplus(miss, -360 * round(vz_fvalue(miss) / 360)));
        for (size_t j = 0; j < a.columns; j++) {
            const guint point = p->s->unknown[j].index;
            vz_float kept = p->x.at[j];
            p->x.at[j] = vz_fplus(kept, 0x1p-190);
            if (point == o->from || point == o->to || (o->kind == VZ_OBS_ANGLE && point == o->back))
                vz_fset(entry(a, i, j), vz_ftimes(vz_fsub(computed(p, o), value), 0x1p190));
            p->x.at[j] = kept;
        }
        vz_floats_release(p->pool, mark);
    }
    return a;
}

static floats variances_of(const problem *p)
{
    const GArray *all = p->network->observations;
    const floats c = zeros(p, all->len, all->len);
    for (size_t i = 0; i < c.rows; i++)
        vz_fset(entry(c, i, i), given(p, g_array_index(all, vz_observation, i).variance, 0));
    for (guint b = 0; b < p->network->blocks->len; b++) {
        const vz_obs_block block = g_array_index(p->network->blocks, vz_obs_block, b);
        for (size_t at = 0; at < (size_t)block.count * (block.band + 1); at++) {
            const size_t i = block.first + at / (block.band + 1);
            const size_t j = i + at % (block.band + 1);
            if (block.covariances[at])
                c.at[i * c.rows + j] = c.at[j * c.rows + i] = given(p, block.covariances[at], 0);
        }
    }
    return c;
}

/* Returns the length of the step. With `out`, it also fills that in. */
static double step(const problem *p, floats weights, precise *out)
{
    const floats v = zeros(p, weights.rows, 1);
    const floats a = design_at(p, v);
    const floats pa = times(p, weights, a);
    const floats normal = times(p, turned(p, a), pa);
    const floats right = times(p, turned(p, pa), v);
    const floats held = turned(p, normal);
    vz_float loosely = vz_float_of(p->pool, p->s->defect > 0 ? 0x1p-80 : 0);
    for (size_t j = 0; j < p->x.rows; j++) {
        const vz_net_unknown u = p->s->unknown[j];
        if (!vz_in_datum(p->s, (int)j))
            continue;
        vz_fset(entry(held, j, j), vz_fadd(entry(held, j, j), loosely));
        vz_fadd_product(right.at[j], loosely,
                        vz_fsub(p->x.at[j], given(p, given_coordinate(p, u.index, u.axis), 0)));
    }
    const floats m = inverse_of(p, held);
    const floats change = times(p, m, right);
    double length = 0;
    for (size_t j = 0; j < p->x.rows; j++) {
        vz_fset(p->x.at[j], vz_fsub(p->x.at[j], change.at[j]));
        length += fabs(vz_fvalue(change.at[j]));
    }
    if (out) {
        const floats weighted = times(p, weights, v);
        const floats shown = times(p, a, times(p, m, turned(p, pa)));
        *out = (precise){p->x,
                         v,
                         weighted,
                         times(p, m, times(p, normal, m)),
                         weights,
                         shown,
                         times(p, weights, shown),
                         vz_fdot(v.at, weighted.at, (int)v.rows)};
    }
    return length;
}

static void free_pool(void *pool)
{
    vz_floats_free(pool);
}

precise solve_precisely(const vz_solution *solution, vz_calc *calc)
{
    problem p = {solution,
                 solution->model->network,
                 vz_own(arena, vz_floats_new(383), free_pool),
                 calc,
                 {0}};
    p.x = zeros(&p, (size_t)solution->unknowns, 1);
    for (size_t j = 0; j < p.x.rows; j++) {
        const vz_net_unknown u = solution->unknown[j];
        p.x.at[j] = vz_float_of(p.pool, u.axis == VZ_ORIENTATION
                                            ? solution->orientation[u.index] * 180 / G_PI
                                            : solution->place[u.index].at[u.axis] +
                                                  solution->model->origin.at[u.axis]);
    }
    const floats weights = inverse_of(&p, variances_of(&p));
    const unsigned mark = vz_floats_mark(p.pool);
    for (int round = 0; step(&p, weights, NULL) > 0x1p-90; round++) {
        ck_assert_int_lt(round, 40);
        vz_floats_release(p.pool, mark);
    }
    precise out;
    step(&p, weights, &out);
    return out;
}
