#include "support/dense.h"

#include "support/support.h"

typedef long double wide;
static const wide TURN = 6.283185307179586476925286766559L;

vz_exact exactly(double value)
{
    mpq_t q;
    mpq_init(q);
    mpq_set_d(q, value);
    vz_exact kept = vz_keep(arena, q);
    mpq_clear(q);
    return kept;
}

static wide widened(vz_exact value, wide otherwise)
{
    return value ? (wide)mpq_get_d(value) : otherwise;
}

/* In radians or metres. `at` has three numbers for each point. */
static wide computed(const vz_observation *o, const wide *at, wide orientation)
{
    const wide *from = at + 3 * (size_t)o->from;
    const wide *to = at + 3 * (size_t)o->to;
    const wide *back = at + 3 * (size_t)o->back;
    const wide d[] = {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
    const wide level = hypotl(d[0], d[1]) / widened(o->scale, 1);
    const wide rise =
        d[2] + widened(o->ht, 0) - widened(o->hi, 0) - widened(o->curvature, 0) * level * level;
    switch (o->kind) {
    case VZ_OBS_DIRECTION:
        return atan2l(d[0], d[1]) - orientation;
    case VZ_OBS_BEARING:
        return atan2l(d[0], d[1]);
    case VZ_OBS_ANGLE:
        return atan2l(d[0], d[1]) - atan2l(back[0] - from[0], back[1] - from[1]);
    case VZ_OBS_DISTANCE:
        return hypotl(d[0], d[1]);
    case VZ_OBS_SLOPE:
        return hypotl(level, rise);
    case VZ_OBS_ZENITH:
        return atan2l(level, rise);
    default:
        return o->kind >= VZ_OBS_Y ? to[o->kind - VZ_OBS_Y] : d[o->kind - VZ_OBS_DY];
    }
}

static wide unit_of(const vz_observation *o)
{
    return o->kind <= VZ_OBS_ANGLE || o->kind == VZ_OBS_ZENITH ? TURN / 360 : 1;
}

synthetic *synthetic_new(void)
{
    synthetic *net = VZ_NEW(arena, synthetic);
    net->network = (vz_network){.points = vz_array(arena, sizeof(vz_net_point)),
                                .observations = vz_array(arena, sizeof(vz_observation)),
                                .blocks = vz_array(arena, sizeof(vz_obs_block))};
    net->truth = vz_array(arena, sizeof(wide));
    return net;
}

guint synthetic_point(synthetic *net, double y, double x, double h, vz_role plan, vz_role height)
{
    const wide at[] = {(wide)(y + 4000), (wide)(x + 1000), (wide)(h + 300)};
    vz_net_point point = {.name = "P", .plan = plan, .height = height};
    for (int axis = 0; axis < 3; axis++) {
        const vz_role role = axis == VZ_AXIS_H ? height : plan;
        if (role != VZ_ROLE_NONE)
            point.given[axis] =
                exactly((double)at[axis] + (role == VZ_ROLE_FIXED ? 0 : uniform(-0.05, 0.05)));
    }
    g_array_append_vals(net->truth, at, 3);
    g_array_append_val(net->network.points, point);
    return net->network.sets++;
}

vz_observation *synthetic_sight(synthetic *net, vz_obs_kind kind, guint from, guint to)
{
    vz_observation o = {.kind = kind, .from = from, .to = to, .set = from};
    o.back = (from + 1) % net->network.points->len;
    const double sigma = uniform(1, 2) * (unit_of(&o) == 1 ? 0.002 : 0.0005);
    const wide value = computed(&o, (const wide *)(void *)net->truth->data, from) / unit_of(&o);
    o.value = exactly((double)value + sigma * gaussian());
    o.variance = exactly(sigma * sigma);
    GArray *all = net->network.observations;
    g_array_append_val(all, o);
    return &g_array_index(all, vz_observation, all->len - 1);
}

void synthetic_correlate(synthetic *net, guint count, guint band)
{
    const guint first = net->network.observations->len - count;
    vz_observation *o = &g_array_index(net->network.observations, vz_observation, first);
    vz_exact *covariances = vz_alloc(arena, sizeof(vz_exact) * count * (band + 1));
    for (guint i = 0; i < count; i++) {
        for (guint k = 0; k <= band && i + k < count; k++)
            covariances[i * (band + 1) + k] =
                exactly(sqrt(mpq_get_d(o[i].variance) * mpq_get_d(o[i + k].variance)) *
                        (k == 0 ? 1 : uniform(-0.45, 0.45) / band));
        o[i].variance = NULL;
    }
    const vz_obs_block block = {
        .first = first, .count = count, .band = band, .covariances = covariances};
    g_array_append_val(net->network.blocks, block);
}

vz_solution *synthetic_solution(const synthetic *net)
{
    const vz_model *model = vz_model_of(arena, &net->network);
    return vz_solution_new(arena, model, model->given);
}

typedef struct {
    size_t rows, columns;
    wide *at;
} matrix;

#define AT(m, i, j) (m).at[(i) * (m).columns + (j)]

static matrix zeros(size_t rows, size_t columns)
{
    return (matrix){rows, columns, vz_own(arena, g_new0(wide, rows * columns + 1), g_free)};
}

static matrix times(matrix a, matrix b)
{
    const matrix c = zeros(a.rows, b.columns);
    for (size_t i = 0; i < a.rows; i++)
        for (size_t k = 0; k < a.columns; k++)
            for (size_t j = 0; AT(a, i, k) != 0 && j < b.columns; j++)
                AT(c, i, j) += AT(a, i, k) * AT(b, k, j);
    return c;
}

static matrix transposed(matrix a)
{
    const matrix t = zeros(a.columns, a.rows);
    for (size_t i = 0; i < a.rows * a.columns; i++)
        AT(t, i % a.columns, i / a.columns) = a.at[i];
    return t;
}

/* In place, of a positive definite matrix. */
static matrix inverted(matrix a)
{
    for (size_t k = 0; k < a.rows; k++) {
        const wide pivot = AT(a, k, k);
        ck_assert(pivot > 0);
        AT(a, k, k) = 1;
        for (size_t j = 0; j < a.rows; j++)
            AT(a, k, j) /= pivot;
        for (size_t i = 0; i < a.rows; i++) {
            const wide share = AT(a, i, k);
            if (i == k || share == 0)
                continue;
            AT(a, i, k) = 0;
            for (size_t j = 0; j < a.rows; j++)
                AT(a, i, j) -= share * AT(a, k, j);
        }
    }
    return a;
}

static const vz_observation *observation(const vz_solution *s, size_t i)
{
    return &g_array_index(s->model->network->observations, vz_observation, i);
}

/* The derivatives, with the residuals in `v`. */
static matrix design(const vz_solution *s, matrix v)
{
    const size_t points = s->model->points;
    const matrix a = zeros(v.rows, (size_t)s->unknowns);
    wide *at = zeros(4, points).at;
    wide *orientation = at + 3 * points;
    for (size_t i = 0; i < 3 * points; i++)
        at[i] = (wide)s->place[i / 3].at[i % 3] + (wide)s->model->origin.at[i % 3];
    for (size_t i = 0; i < points; i++)
        orientation[i] = (wide)s->orientation[i];
    for (size_t i = 0; i < a.rows; i++) {
        const vz_observation *o = observation(s, i);
        v.at[i] = remainderl(
            computed(o, at, orientation[o->set]) - widened(o->value, 0) * unit_of(o), TURN);
        for (size_t j = 0; j < a.columns; j++) {
            const vz_net_unknown u = s->unknown[j];
            if (u.index != o->from && u.index != o->to && u.index != o->back)
                continue;
            wide *x =
                u.axis == VZ_ORIENTATION ? &orientation[u.index] : &at[3 * u.index + (guint)u.axis];
            *x += 0x1p-12L;
            const wide ahead = computed(o, at, orientation[o->set]);
            *x -= 0x1p-11L;
            AT(a, i, j) = remainderl(ahead - computed(o, at, orientation[o->set]), TURN) * 0x1p11L;
            *x += 0x1p-12L;
        }
    }
    return a;
}

/* Leaving out is the limit of a great variance. */
static matrix weights(const vz_solution *s)
{
    const matrix c = zeros(s->model->observations, s->model->observations);
    for (size_t i = 0; i < c.rows; i++)
        AT(c, i, i) = widened(observation(s, i)->variance, 0);
    const GArray *blocks = s->model->network->blocks;
    for (guint b = 0; b < blocks->len; b++) {
        const vz_obs_block block = g_array_index(blocks, vz_obs_block, b);
        for (size_t i = 0; i < block.count; i++)
            for (size_t k = 0; k <= block.band && i + k < block.count; k++)
                AT(c, block.first + i, block.first + i + k) =
                    AT(c, block.first + i + k, block.first + i) =
                        widened(block.covariances[i * (block.band + 1) + k], 0);
    }
    for (size_t i = 0; i < c.rows; i++) {
        const wide factor =
            unit_of(observation(s, i)) / (s->weight[i] > 0 ? sqrtl((wide)s->weight[i]) : 1);
        for (size_t j = 0; j < c.rows; j++) {
            AT(c, i, j) *= factor;
            AT(c, j, i) *= factor;
        }
        AT(c, i, i) *= s->weight[i] > 0 ? 1 : 1e30L;
    }
    return inverted(c);
}

/* The given datum coordinates are observed so loosely that they only choose among equals. With M the
 * inverse of that normal matrix, M N M tends to the covariances in their datum. Returns M A^T P, which
 * turns observations into unknowns, and sets `pull` to the move that those coordinates ask for. */
static matrix estimator(const vz_solution *s, matrix a, matrix p, matrix *pull)
{
    const wide loosely = 1e-2L;
    const matrix atp = times(transposed(a), p);
    const matrix n = times(atp, a);
    const matrix off = zeros(n.rows, 1);
    for (size_t j = 0; j < n.rows; j++) {
        const vz_net_unknown u = s->unknown[j];
        if (u.axis != VZ_ORIENTATION && vz_role_of(s->model, u.index, u.axis) == VZ_ROLE_DATUM) {
            AT(n, j, j) += loosely;
            off.at[j] = loosely *
                        (wide)(s->model->given[u.index].at[u.axis] - s->place[u.index].at[u.axis]);
        }
    }
    *pull = times(inverted(n), off);
    return times(n, atp);
}

static void assert_close(double actual, wide expected, wide tolerance, const char *what)
{
    if (!(fabsl((wide)actual - expected) <= tolerance))
        ck_abort_msg("%s is %.12g, not %.12Lg", what, actual, expected);
}

static void assert_tests(const vz_precision *precision, matrix a, matrix p, matrix v, matrix solver)
{
    const matrix shown = times(a, solver);
    const matrix hidden = times(p, shown);
    const matrix pv = times(p, v);
    wide sum = 0;
    for (size_t i = 0; i < a.rows; i++) {
        const vz_tested *t = &precision->tested[i];
        const wide control = AT(p, i, i) - AT(hidden, i, i);
        assert_close(precision->solution->residual[i], v.at[i], 1e-10L, "a residual");
        if (precision->solution->weight[i] == 0)
            continue;
        sum += 1 - AT(shown, i, i);
        assert_close(t->redundancy, 1 - AT(shown, i, i), 1e-5L, "a redundancy number");
        if (control > 1e-2L * AT(p, i, i)) {
            assert_close(t->normalised, pv.at[i] / sqrtl(control), 1e-4L, "w");
            assert_close(t->blunder, -pv.at[i] / control, 1e-4L / sqrtl(control), "a blunder");
        }
    }
    assert_close(precision->solution->redundancy, sum, 1e-4L, "the redundancy");
    assert_close(precision->solution->squares, times(transposed(v), pv).at[0], 1e-6L, "pvv");
}

void assert_agrees_with_dense(const vz_solution *solution)
{
    ck_assert_int_eq(solution->status, VZ_NET_SOLVED);
    vz_precision *precision = vz_precision_of(arena, solution);
    const matrix v = zeros(solution->model->observations, 1);
    const matrix a = design(solution, v);
    const matrix p = weights(solution);
    matrix pull;
    const matrix solver = estimator(solution, a, p, &pull);
    const matrix step = times(solver, v);
    const matrix q = times(solver, times(inverted(weights(solution)), transposed(solver)));
    for (size_t j = 0; j < q.rows; j++) {
        assert_close(0, step.at[j], 1e-7L, "a further step");
        assert_close(0, pull.at[j], 1e-6L, "a move to the datum");
        for (size_t i = 0; i < q.rows; i++)
            assert_close(vz_net_covariance(precision, (int)i, (int)j), AT(q, i, j),
                         1e-4L * sqrtl(AT(q, i, i) * AT(q, j, j)) + 1e-14L, "a covariance");
    }
    assert_tests(precision, a, p, v, solver);
}
