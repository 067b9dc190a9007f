/* Minimal constraints for a part with a defect, and the motion from them onto its datum points. */
#include "network/workings.h"

#include <math.h>
#include <string.h>

enum {
    WELL_OBSERVED = 8,
    MOST_MOVES = 200,
    TERMS_OF_A_FLOW = 24
};

bool vz_in_datum(const vz_solution *solution, int unknown)
{
    const vz_net_unknown u = solution->unknown[unknown];
    return u.axis != VZ_ORIENTATION &&
           vz_role_of(solution->model, u.index, u.axis) == VZ_ROLE_DATUM &&
           !isnan(solution->model->given[u.index].at[u.axis]);
}

/* So much of a motion moves the part by about a metre. */
static double unit_of(const vz_motion *motion, double reach)
{
    double size = 0;
    for (int kind = 0; kind < VZ_MOTIONS; kind++)
        size = fmax(size, fabs(motion->amount[kind]) * (kind < VZ_TURN ? 1 : reach));
    return 1 / size;
}

static double dot(const double *a, const double *b, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Picks `defect` of the part's unknowns that together stop all its motions, each time the one that
 * stops most, times its `liking`. False if those that are liked at all do not suffice. */
static bool pick(const vz_solution *s, const vz_part *part, const double *liking, int *picked)
{
    const size_t d = (size_t)part->defect;
    const size_t count = (size_t)part->count;
    const double reach = vz_reach_of(s, part);
    g_autofree double *moved = VZ_SCRATCH(double, count *d);
    for (size_t m = 0; m < d; m++) {
        const double unit = unit_of(&part->motion[m], reach);
        for (size_t k = 0; k < count; k++)
            moved[k * d + m] = unit * vz_moved_by(s, part, &part->motion[m], part->unknowns[k]);
    }
    for (size_t m = 0; m < d; m++) {
        double best = 0;
        double taken[VZ_MOTIONS] = {0};
        for (size_t k = 0; k < count; k++) {
            const double square = dot(moved + k * d, moved + k * d, d);
            if (square > 1e-14 && square * liking[part->unknowns[k]] > best) {
                best = square * liking[part->unknowns[k]];
                picked[m] = part->unknowns[k];
                memcpy(taken, moved + k * d, sizeof(double) * d);
            }
        }
        if (best == 0)
            return false;
        for (size_t k = 0; k < count; k++) {
            const double share = dot(moved + k * d, taken, d) / dot(taken, taken, d);
            for (size_t j = 0; j < d; j++)
                moved[k * d + j] -= share * taken[j];
        }
    }
    return true;
}

/* In each part, the observation between two points whose lesser count of observations is greatest. */
static void favour_a_line(const vz_solution *s, const int *observed, double *liking)
{
    g_autofree const vz_design_row **line = VZ_SCRATCH(const vz_design_row *, s->parts->len);
    g_autofree int *best = VZ_SCRATCH(int, s->parts->len);
    for (guint i = 0; i < s->model->observations; i++) {
        const vz_design_row *row = &s->workings->row[i];
        if (row->count < 4)
            continue;
        const int least = MIN(observed[row->unknown[0]], observed[row->unknown[3]]);
        const int part = s->part_of[row->unknown[0]];
        if (least > best[part]) {
            best[part] = least;
            line[part] = row;
        }
    }
    for (guint p = 0; p < s->parts->len; p++)
        for (int k = 0; line[p] && k < line[p]->count; k++) {
            const vz_net_unknown u = s->unknown[line[p]->unknown[k]];
            for (int axis = 0; u.axis != VZ_ORIENTATION && axis < VZ_AXES_OF_A_POINT; axis++)
                if (s->of_point[u.index][axis] >= 0)
                    liking[s->of_point[u.index][axis]] = 1e12;
        }
}

/* One point that is free to move is undetermined, unless it is observed and a datum point. */
static bool is_one_point(const vz_solution *s, const vz_part *part)
{
    const vz_net_unknown *first = NULL;
    for (int k = 0; k < part->count; k++) {
        const vz_net_unknown *u = &s->unknown[part->unknowns[k]];
        if (u->axis == VZ_ORIENTATION)
            continue;
        if (first && u->index != first->index)
            return false;
        first = u;
    }
    return true;
}

void vz_choose_pins(vz_solution *solution, bool together)
{
    const size_t count = (size_t)solution->unknowns;
    g_autofree int *observed = VZ_SCRATCH(int, count);
    g_autofree double *liking = VZ_SCRATCH(double, count);
    g_autofree double *in_datum = VZ_SCRATCH(double, count);
    for (guint i = 0; i < solution->model->observations; i++)
        for (int k = 0; k < solution->workings->row[i].count; k++)
            observed[solution->workings->row[i].unknown[k]]++;
    for (int j = 0; j < solution->unknowns; j++) {
        const bool orientation = solution->unknown[j].axis == VZ_ORIENTATION;
        const double often = MIN(observed[j], WELL_OBSERVED);
        liking[j] = orientation ? 0 : often * often * often * often;
        in_datum[j] = observed[j] > 0 && vz_in_datum(solution, j);
        solution->pinned[j] = orientation && observed[j] == 0;
    }
    if (together)
        favour_a_line(solution, observed, liking);
    solution->defect = 0;
    for (guint p = 0; p < solution->parts->len; p++) {
        vz_part *part = &g_array_index(solution->parts, vz_part, p);
        int picked[VZ_MOTIONS] = {0};
        if (part->defect == 0)
            continue;
        part->held = pick(solution, part, in_datum, picked);
        if ((!part->held && is_one_point(solution, part)) ||
            !pick(solution, part, liking, picked)) {
            part->defect = 0;
            part->held = true;
        }
        for (int m = 0; m < part->defect; m++)
            solution->pinned[picked[m]] = true;
        solution->defect += part->defect;
    }
}

double *vz_datum_weights(const vz_solution *solution, const vz_part *part)
{
    const size_t d = (size_t)part->defect;
    const size_t count = (size_t)part->count;
    double *k = g_new0(double, count *d + 1);
    for (size_t m = 0; m < d; m++)
        for (size_t i = 0; i < count; i++)
            if (vz_in_datum(solution, part->unknowns[i]))
                k[m * count + i] = vz_moved_by(solution, part, &part->motion[m], part->unknowns[i]);
    /* B = Q R with orthogonal columns in Q, and then K = Q (Q^T Q)^-1 R^-T. */
    double r[VZ_MOTIONS][VZ_MOTIONS] = {{0}};
    for (size_t m = 0; m < d; m++) {
        double *column = k + m * count;
        const double square = dot(column, column, count);
        for (size_t later = m + 1; later < d; later++) {
            r[m][later] = dot(column, k + later * count, count) / square;
            for (size_t i = 0; i < count; i++)
                k[later * count + i] -= r[m][later] * column[i];
        }
        for (size_t i = 0; i < count; i++)
            column[i] /= square;
    }
    for (size_t m = d; m-- > 0;)
        for (size_t later = m + 1; later < d; later++)
            for (size_t i = 0; i < count; i++)
                k[m * count + i] -= r[m][later] * k[later * count + i];
    return k;
}

/* The motion that would bring the datum coordinates nearest, if it moved them in straight lines. */
static vz_motion best_motion(const vz_solution *s, const vz_part *part)
{
    g_autofree double *weights = vz_datum_weights(s, part);
    vz_motion sum = {0};
    for (int m = 0; m < part->defect; m++) {
        double amount = 0;
        for (int i = 0; i < part->count; i++) {
            const vz_net_unknown u = s->unknown[part->unknowns[i]];
            if (vz_in_datum(s, part->unknowns[i]))
                amount += weights[(size_t)m * (size_t)part->count + (size_t)i] *
                          (s->model->given[u.index].at[u.axis] - s->place[u.index].at[u.axis]);
        }
        for (int kind = 0; kind < VZ_MOTIONS; kind++)
            sum.amount[kind] += amount * part->motion[m].amount[kind];
    }
    double angle = 1;
    for (int kind = VZ_TURN; kind < VZ_MOTIONS; kind++)
        angle = fmax(angle, fabs(sum.amount[kind]));
    for (int kind = 0; kind < VZ_MOTIONS; kind++)
        sum.amount[kind] /= angle;
    return sum;
}

/* Where a point gets to that follows the motion, less where it began: the series of the exponential.
 * So a turn is a true rotation, and changes no observation however large it is. */
static vz_net_place flow(const double a[VZ_MOTIONS], vz_net_place term)
{
    vz_net_place sum = {{0}};
    for (int k = 1; k <= TERMS_OF_A_FLOW; k++) {
        const double y = term.at[VZ_AXIS_Y];
        const double x = term.at[VZ_AXIS_X];
        const double h = term.at[VZ_AXIS_H];
        term = (vz_net_place){{a[VZ_SCALE] * y + a[VZ_TURN] * x + a[VZ_TILT_Y] * h,
                               a[VZ_SCALE] * x - a[VZ_TURN] * y + a[VZ_TILT_X] * h,
                               a[VZ_STRETCH] * h - a[VZ_TILT_Y] * y - a[VZ_TILT_X] * x}};
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
            term.at[axis] = (term.at[axis] + (k == 1 ? a[VZ_SHIFT_Y + axis] : 0)) / k;
            sum.at[axis] += term.at[axis];
        }
        if (dot(term.at, term.at, VZ_AXES_OF_A_POINT) < 1e-34)
            break;
    }
    return sum;
}

static double move_part(vz_solution *s, const vz_part *part)
{
    const vz_motion motion = best_motion(s, part);
    vz_net_place by = {{0}};
    const vz_net_unknown *last = NULL;
    double farthest = 0;
    for (int i = 0; i < part->count; i++) {
        const vz_net_unknown *u = &s->unknown[part->unknowns[i]];
        if (u->axis == VZ_ORIENTATION) {
            s->orientation[u->index] += motion.amount[VZ_TURN];
            continue;
        }
        /* The coordinates of a point follow each other. */
        if (!last || last->index != u->index) {
            for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
                by.at[axis] = s->place[u->index].at[axis] - part->centre.at[axis];
            by = flow(motion.amount, by);
        }
        last = u;
        s->place[u->index].at[u->axis] += by.at[u->axis];
        farthest = isnan(by.at[u->axis]) ? HUGE_VAL : fmax(farthest, fabs(by.at[u->axis]));
    }
    return farthest;
}

double vz_move_onto_datum(vz_solution *solution)
{
    double farthest = 0;
    for (guint p = 0; p < solution->parts->len; p++) {
        const vz_part *part = &g_array_index(solution->parts, vz_part, p);
        double sum = 0;
        double before = HUGE_VAL;
        for (int i = 0; part->defect > 0 && i < MOST_MOVES && isfinite(sum); i++) {
            const double step = move_part(solution, part);
            sum += step;
            if (step < 1e-12 || (step < 1e-8 && step >= before))
                break;
            before = step;
        }
        farthest = fmax(farthest, sum);
    }
    return farthest;
}
