#include "network/faults/cause.h"

#include <math.h>

/* A slip explains a blunder if it leaves no more than so many standard deviations. */
static const double FITS = 4;

enum {
    MOST_TOGETHER = 12
};

typedef struct {
    const vz_solution *solution;
    double unit; /* the standard deviation of unit weight */
    guint count;
    guint index[MOST_TOGETHER];
    double sigma[MOST_TOGETHER]; /* of each one's misclosure */
} inquiry;

static double orientation_of(const vz_solution *s, const vz_measured *m)
{
    return m->kind == VZ_OBS_DIRECTION ? s->orientation[m->set] : 0;
}

/* Of the sum of row times unknown. The row is overwritten. */
static double variance_of(const vz_solution *s, double *row)
{
    double *x = g_memdup2(row, sizeof(double) * ((gsize)s->unknowns + 1));
    vz_solve_normal(s, x);
    double variance = 0;
    for (int j = 0; j < s->unknowns; j++) {
        variance += x[j] * row[j];
        row[j] = 0;
    }
    g_free(x);
    return fmax(variance, 0);
}

static double sigma_of_misclosure(const vz_solution *s, const vz_measured *m)
{
    vz_obs_equation e;
    if (!vz_linearise(m, s->place, orientation_of(s, m), &e))
        return m->sigma;
    double *row = g_new0(double, (gsize)s->unknowns + 1);
    guint points[3];
    for (int k = vz_points_of(m, points) - 1; k >= 0; k--)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
            if (s->of_point[points[k]][axis] >= 0)
                row[s->of_point[points[k]][axis]] += e.slope[k].at[axis];
    if (m->kind == VZ_OBS_DIRECTION && s->of_set[m->set] >= 0)
        row[s->of_set[m->set]] = -1;
    const double variance = variance_of(s, row);
    g_free(row);
    return sqrt(m->sigma * m->sigma + variance);
}

static double misclosure_of(const vz_solution *s, const vz_measured *m)
{
    vz_obs_equation e;
    return vz_linearise(m, s->place, orientation_of(s, m), &e) ? -e.residual : HUGE_VAL;
}

static bool can_take(const vz_model *model, const vz_measured *m, guint point)
{
    const bool vertical = m->kind == VZ_OBS_DH || m->kind == VZ_OBS_H;
    const bool spatial = m->kind == VZ_OBS_SLOPE || m->kind == VZ_OBS_ZENITH;
    return (vertical || vz_role_of(model, point, VZ_AXIS_Y) != VZ_ROLE_NONE) &&
           (!(vertical || spatial) || vz_role_of(model, point, VZ_AXIS_H) != VZ_ROLE_NONE);
}

/* The worst misclosure, in standard deviations, with another point in one role. */
static double misfit_with(const inquiry *q, vz_cause role, guint point)
{
    const vz_solution *s = q->solution;
    double worst = 0;
    double turn = (double)NAN; /* of a set that is left out as a whole */
    for (guint k = 0; k < q->count; k++) {
        vz_measured m = s->model->measured[q->index[k]];
        if (!can_take(s->model, &m, point) || (role == VZ_CAUSE_BACK && m.kind != VZ_OBS_ANGLE) ||
            (role == VZ_CAUSE_STATION && m.kind >= VZ_OBS_Y))
            return HUGE_VAL;
        guint *slot = role == VZ_CAUSE_BACK ? &m.back : &m.to;
        *(role == VZ_CAUSE_STATION ? &m.from : slot) = point;
        double miss = misclosure_of(s, &m);
        if (isinf(miss))
            return miss;
        if (m.kind == VZ_OBS_DIRECTION && s->pinned[s->of_set[m.set]]) {
            turn = isnan(turn) ? miss : turn;
            miss = remainder(miss - turn, 2 * G_PI) / 2;
        }
        worst = fmax(worst, fabs(miss) / q->sigma[k]);
    }
    return worst;
}

/* Among many points one fits by chance. So it must be the only one that comes near to fitting,
 * of those that are not much further off than the one that was named. */
static bool by_another_point(const inquiry *q, vz_cause role, vz_blunder *b)
{
    const vz_solution *s = q->solution;
    const vz_measured *m = &s->model->measured[q->index[0]];
    const vz_net_place *stays = &s->place[role == VZ_CAUSE_STATION ? m->to : m->from];
    const bool alone = q->count == 1 && vz_is_angular(m->kind) && s->model->points > 50;
    const double reach = alone ? 4 * vz_places_apart(s->place[m->from], s->place[m->to]) : HUGE_VAL;
    guint fitting = 0;
    int near = 0;
    double least = HUGE_VAL;
    for (guint p = 0; p < s->model->points; p++) {
        const double misfit =
            vz_places_apart(*stays, s->place[p]) <= reach ? misfit_with(q, role, p) : HUGE_VAL;
        near += misfit < 5 * FITS;
        if (misfit < least) {
            least = misfit;
            fitting = p;
        }
    }
    if (near != 1 || least > FITS)
        return false;
    b->cause = role;
    b->other = fitting;
    return true;
}

static bool fits_as(const inquiry *q, guint k, double value)
{
    vz_measured m = q->solution->model->measured[q->index[k]];
    m.value = value;
    return fabs(misclosure_of(q->solution, &m)) <= FITS * q->sigma[k];
}

static vz_cause slip_in(const inquiry *q, guint k)
{
    const vz_measured *m = &q->solution->model->measured[q->index[k]];
    const double v = m->value;
    if (m->kind >= VZ_OBS_Y)
        return VZ_CAUSE_UNKNOWN;
    if (m->kind <= VZ_OBS_ANGLE && fits_as(q, k, v + G_PI))
        return VZ_CAUSE_HALF_TURN;
    if (vz_is_angular(m->kind) && fits_as(q, k, -v))
        return VZ_CAUSE_FACE;
    if (m->kind == VZ_OBS_ZENITH && fits_as(q, k, G_PI - v))
        return VZ_CAUSE_FACE;
    if (m->kind >= VZ_OBS_DY && fits_as(q, k, -v))
        return VZ_CAUSE_SIGN;
    for (int places = -3; places <= 3; places++) {
        const double moved = v * pow(10, places);
        /* What is all but 0 would fit any value. */
        if (places != 0 && fabs(moved) > 5 * FITS * q->sigma[k] &&
            (!vz_is_angular(m->kind) || fabs(moved) < 2 * G_PI) && fits_as(q, k, moved))
            return VZ_CAUSE_DECIMAL;
    }
    return VZ_CAUSE_UNKNOWN;
}

static vz_blunder blunder_in(const inquiry *q, guint k)
{
    const vz_measured *m = &q->solution->model->measured[q->index[k]];
    const double unit = vz_is_angular(m->kind) ? 180 / G_PI : 1;
    double size = misclosure_of(q->solution, m);
    size = isfinite(size) ? size : m->value; /* its ends coincide */
    return (vz_blunder){.observation = q->index[k],
                        .size = size * unit,
                        .sigma = q->sigma[k] * unit,
                        .statistic = fabs(size) / q->sigma[k]};
}

/* Its size is how far the right station lies from the one that is named, or 0 if it is not known. */
static vz_blunder blunder_of_station(const vz_solution *s, const vz_model *given, guint first,
                                     vz_blunder b)
{
    const vz_measured *m = &given->measured[first];
    b.of_setup = true;
    b.observation = first;
    b.size = b.cause ? vz_places_apart(s->place[m->from], s->place[b.other]) : 0;
    b.statistic = HUGE_VAL;
    return b;
}

static void describe_observations(inquiry *q, const vz_suspect *suspect, GArray *blunders)
{
    const vz_solution *s = q->solution;
    for (guint i = suspect->first; q->count < MIN(suspect->count, MOST_TOGETHER); i++) {
        q->index[q->count] = i;
        q->sigma[q->count++] = q->unit * sigma_of_misclosure(s, &s->model->measured[i]);
    }
    vz_blunder renamed = {0};
    if (suspect->kind == VZ_SUSPECT_SETUP) {
        by_another_point(q, VZ_CAUSE_STATION, &renamed);
        vz_blunder b = blunder_of_station(s, s->model, suspect->first, renamed);
        b.statistic = misfit_with(q, VZ_CAUSE_STATION, s->model->measured[suspect->first].from);
        g_array_append_val(blunders, b);
        return;
    }
    bool gross = false;
    for (guint k = 0; k < q->count; k++)
        gross |= blunder_in(q, k).statistic > 10 * FITS;
    for (vz_cause role = VZ_CAUSE_TARGET; role <= VZ_CAUSE_STATION; role++)
        if (gross && !renamed.cause)
            by_another_point(q, role, &renamed);
    for (guint k = 0; k < q->count; k++) {
        vz_blunder b = blunder_in(q, k);
        if (q->count > 1 && b.statistic < 3)
            continue;
        /* The simpler slip is the likelier: in a row of points, one lies half a turn from another. */
        b.cause = b.statistic > 5 * FITS && !(renamed.cause && q->count > 1) ? slip_in(q, k)
                                                                             : VZ_CAUSE_UNKNOWN;
        if (!b.cause) {
            b.cause = renamed.cause;
            b.other = renamed.other;
        }
        const bool leads = !gross && blunders->len > 0 &&
                           b.statistic > g_array_index(blunders, vz_blunder, 0).statistic;
        g_array_insert_val(blunders, leads ? 0 : blunders->len, b);
    }
}

static vz_blunder blunder_of_point(const inquiry *q, const vz_model *given,
                                   const vz_suspect *suspect)
{
    const vz_solution *s = q->solution;
    const guint p = suspect->first;
    const bool height = suspect->kind == VZ_SUSPECT_HEIGHT;
    vz_blunder b = {
        .cause = height ? VZ_CAUSE_HEIGHT : VZ_CAUSE_POSITION, .of_point = true, .other = p};
    double *row = g_new0(double, (gsize)s->unknowns + 1);
    for (int axis = height ? VZ_AXIS_H : VZ_AXIS_Y; axis <= (height ? VZ_AXIS_H : VZ_AXIS_X);
         axis++) {
        b.shift[axis] = given->given[p].at[axis] - s->place[p].at[axis];
        b.size = hypot(b.size, b.shift[axis]);
        row[s->of_point[p][axis]] = b.shift[axis];
    }
    b.sigma = fmax(q->unit * sqrt(variance_of(s, row)) / fmax(b.size, 1e-9), 1e-6);
    b.statistic = b.size / b.sigma;
    g_free(row);
    const double *origin = given->origin.at;
    const double *typed = given->given[p].at;
    const vz_net_place swapped = {{typed[1] + origin[1] - origin[0],
                                   typed[0] + origin[0] - origin[1], s->place[p].at[VZ_AXIS_H]}};
    if (!height && b.statistic > 10 * FITS &&
        vz_places_apart(swapped, s->place[p]) < 3 * FITS * b.sigma + 1e-4 * b.size)
        b.cause = VZ_CAUSE_SWAPPED_AXES;
    return b;
}

void vz_describe(const vz_solution *solution, const vz_model *given, const vz_suspect *suspect,
                 GArray *blunders)
{
    const vz_minimum fit = {solution->squares, solution->redundancy, NULL};
    inquiry q = {.solution = solution, .unit = sqrt(vz_unit_variance(fit))};
    if (vz_is_left_out(suspect)) {
        describe_observations(&q, suspect, blunders);
        return;
    }
    vz_blunder b = {.cause = VZ_CAUSE_STATION, .other = suspect->other};
    if (suspect->kind == VZ_SUSPECT_STATION)
        b = blunder_of_station(solution, given, suspect->first, b);
    else if (suspect->kind == VZ_SUSPECT_INSTRUMENT)
        b = (vz_blunder){.cause = VZ_CAUSE_INSTRUMENT,
                         .of_setup = true,
                         .observation = suspect->first,
                         .size = suspect->excess,
                         .sigma = q.unit * suspect->sigma,
                         .statistic = fabs(suspect->excess) / (q.unit * suspect->sigma)};
    else
        b = blunder_of_point(&q, given, suspect);
    g_array_append_val(blunders, b);
}
