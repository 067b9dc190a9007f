/* The parts of a network, and the motions of each that no observation sees. */
#include "network/workings.h"

#include <math.h>
#include <string.h>

/* A motion of about a metre that changes rows of unit length by less than this is not seen. */
static const double UNSEEN = 1e-9;

static int root_of(int *parent, int i)
{
    while (parent[i] != i)
        i = parent[i] = parent[parent[i]];
    return i;
}

static void join(int *parent, int a, int b)
{
    a = root_of(parent, a);
    b = root_of(parent, b);
    parent[MAX(a, b)] = MIN(a, b);
}

static vz_part *part_at(const vz_solution *s, int index)
{
    return &g_array_index(s->parts, vz_part, index);
}

static void label_parts(vz_solution *s)
{
    g_autofree int *parent = VZ_SCRATCH(int, (size_t)s->unknowns);
    for (int j = 0; j < s->unknowns; j++)
        parent[j] = s->unknown[j].axis == VZ_AXIS_X ? j - 1 : j;
    for (guint i = 0; i < s->model->observations; i++) {
        const vz_design_row *row = &s->workings->row[i];
        for (int k = 1; k < row->count; k++)
            join(parent, row->unknown[0], row->unknown[k]);
    }
    g_array_set_size(s->parts, 0);
    for (int j = 0; j < s->unknowns; j++) {
        const int root = root_of(parent, j);
        s->part_of[j] = root == j ? (int)s->parts->len : s->part_of[root];
        if (root == j) {
            const vz_part part = {.held = true};
            g_array_append_val(s->parts, part);
        }
        part_at(s, s->part_of[j])->count++;
    }
}

static void list_members(vz_solution *s)
{
    int *members = s->workings->members;
    for (int p = 0, first = 0; p < (int)s->parts->len; p++) {
        vz_part *part = part_at(s, p);
        part->unknowns = members + first;
        part->motion = s->workings->motions + first;
        first += part->count;
        part->count = 0;
    }
    for (int j = 0; j < s->unknowns; j++) {
        vz_part *part = part_at(s, s->part_of[j]);
        members[part->unknowns - members + part->count++] = j;
    }
}

/* Returns whether it has unknowns both in plan and in height. */
static bool find_centre(const vz_solution *s, vz_part *part)
{
    int count[VZ_AXES_OF_A_POINT] = {0};
    for (int k = 0; k < part->count; k++) {
        const vz_net_unknown u = s->unknown[part->unknowns[k]];
        if (u.axis != VZ_ORIENTATION) {
            part->centre.at[u.axis] += s->place[u.index].at[u.axis];
            count[u.axis]++;
        }
    }
    for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
        part->centre.at[axis] /= MAX(count[axis], 1);
    return count[VZ_AXIS_Y] > 0 && count[VZ_AXIS_H] > 0;
}

double vz_reach_of(const vz_solution *solution, const vz_part *part)
{
    double reach = 1e-3;
    for (int k = 0; k < part->count; k++) {
        const vz_net_unknown u = solution->unknown[part->unknowns[k]];
        if (u.axis != VZ_ORIENTATION)
            reach =
                fmax(reach, fabs(solution->place[u.index].at[u.axis] - part->centre.at[u.axis]));
    }
    return reach;
}

static void unit_motions(const vz_solution *s, const vz_part *part, int unknown,
                         double by[VZ_MOTIONS])
{
    const vz_net_unknown u = s->unknown[unknown];
    memset(by, 0, sizeof(double) * VZ_MOTIONS);
    if (u.axis == VZ_ORIENTATION) {
        by[VZ_TURN] = 1;
        return;
    }
    const double y = s->place[u.index].at[VZ_AXIS_Y] - part->centre.at[VZ_AXIS_Y];
    const double x = s->place[u.index].at[VZ_AXIS_X] - part->centre.at[VZ_AXIS_X];
    const double h = s->place[u.index].at[VZ_AXIS_H] - part->centre.at[VZ_AXIS_H];
    by[VZ_SHIFT_Y + u.axis] = 1;
    if (u.axis == VZ_AXIS_H) {
        by[VZ_STRETCH] = h;
        by[VZ_TILT_Y] = -y;
        by[VZ_TILT_X] = -x;
    } else {
        by[VZ_TURN] = u.axis == VZ_AXIS_Y ? x : -y;
        by[VZ_SCALE] = u.axis == VZ_AXIS_Y ? y : x;
        by[VZ_TILT_Y + u.axis] = h;
    }
}

double vz_moved_by(const vz_solution *solution, const vz_part *part, const vz_motion *motion,
                   int unknown)
{
    double by[VZ_MOTIONS];
    unit_motions(solution, part, unknown, by);
    double sum = 0;
    for (int kind = 0; kind < VZ_MOTIONS; kind++)
        sum += motion->amount[kind] * by[kind];
    return sum;
}

/* The triangle R of a tall matrix Q R, whose columns have the same lengths and angles. */
typedef struct {
    double at[VZ_MOTIONS][VZ_MOTIONS];
} triangle;

/* By Givens rotations. */
static void add_row(triangle *r, double row[VZ_MOTIONS])
{
    for (int i = 0; i < VZ_MOTIONS; i++) {
        if (fabs(row[i]) < UNSEEN * 1e-5)
            continue;
        const double length = sqrt(r->at[i][i] * r->at[i][i] + row[i] * row[i]);
        const double c = r->at[i][i] / length;
        const double s = row[i] / length;
        for (int j = i; j < VZ_MOTIONS; j++) {
            const double upper = r->at[i][j];
            r->at[i][j] = c * upper + s * row[j];
            row[j] = c * row[j] - s * upper;
        }
    }
}

typedef struct {
    double unit
        [VZ_MOTIONS]; /* of each kind, so much moves the part by about a metre; 0 if it has none */
    triangle moved, seen;
} evidence;

/* Goes through the columns that have a unit. One that the earlier ones make up loses its unit, and the
 * combination that gives nothing is added to `found`. Returns how many those are. */
static int dependent_columns(triangle r, double unit[VZ_MOTIONS], vz_motion *found)
{
    int count = 0;
    triangle made_of = {{{0}}};
    for (int j = 0; j < VZ_MOTIONS; j++)
        made_of.at[j][j] = unit[j];
    for (int j = 0; j < VZ_MOTIONS; j++) {
        double square = 0;
        for (int i = 0; i < VZ_MOTIONS; i++)
            square += r.at[i][j] * r.at[i][j];
        if (unit[j] == 0)
            continue;
        if (square < UNSEEN * UNSEEN) {
            found[count] = (vz_motion){.kind = (vz_motion_kind)j};
            for (int i = 0; i <= j; i++)
                found[count].amount[i] = made_of.at[i][j] / unit[j];
            count++;
            unit[j] = 0;
            continue;
        }
        for (int k = j + 1; k < VZ_MOTIONS; k++) {
            double share = 0;
            for (int i = 0; i < VZ_MOTIONS; i++)
                share += r.at[i][j] * r.at[i][k] / square;
            for (int i = 0; i < VZ_MOTIONS; i++) {
                r.at[i][k] -= share * r.at[i][j];
                made_of.at[i][k] -= share * made_of.at[i][j];
            }
        }
    }
    return count;
}

/* Keeps the kinds that move the part, each in a way of its own. */
static void choose_kinds(const vz_solution *s, vz_part *part, evidence *e)
{
    const bool spatial = find_centre(s, part);
    const double reach = fmax(vz_reach_of(s, part), 1);
    for (int kind = 0; kind < VZ_MOTIONS; kind++) {
        const bool offered = spatial || (kind != VZ_STRETCH && kind < VZ_TILT_Y);
        e->unit[kind] = kind < VZ_TURN ? 1 : offered / reach;
    }
    for (int k = 0; k < part->count; k++) {
        double by[VZ_MOTIONS];
        unit_motions(s, part, part->unknowns[k], by);
        for (int kind = 0; kind < VZ_MOTIONS; kind++)
            by[kind] *= e->unit[kind];
        add_row(&e->moved, by);
    }
    vz_motion idle[VZ_MOTIONS];
    dependent_columns(e->moved, e->unit, idle);
}

static void add_observation(const vz_solution *s, const vz_design_row *row, evidence *all)
{
    const int index = s->part_of[row->unknown[0]];
    const double length = sqrt(vz_row_norm(s, row));
    double change[VZ_MOTIONS] = {0};
    for (int k = 0; k < row->count; k++) {
        double by[VZ_MOTIONS];
        unit_motions(s, part_at(s, index), row->unknown[k], by);
        for (int kind = 0; kind < VZ_MOTIONS; kind++)
            change[kind] += row->slope[k] * by[kind];
    }
    for (int kind = 0; kind < VZ_MOTIONS; kind++)
        change[kind] *= all[index].unit[kind] / length;
    add_row(&all[index].seen, change);
}

void vz_find_parts(vz_solution *solution)
{
    label_parts(solution);
    list_members(solution);
    const int parts = (int)solution->parts->len;
    g_autofree evidence *all = VZ_SCRATCH(evidence, (size_t)parts);
    for (int p = 0; p < parts; p++)
        choose_kinds(solution, part_at(solution, p), &all[p]);
    for (guint i = 0; i < solution->model->observations; i++)
        if (solution->workings->row[i].count > 0)
            add_observation(solution, &solution->workings->row[i], all);
    for (int p = 0; p < parts; p++) {
        vz_part *part = part_at(solution, p);
        vz_motion found[VZ_MOTIONS];
        const int count = dependent_columns(all[p].seen, all[p].unit, found);
        part->defect = MIN(count, part->count);
        memcpy(part->motion, found, sizeof(vz_motion) * (size_t)part->defect);
    }
}
