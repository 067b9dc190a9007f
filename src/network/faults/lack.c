#include "network/faults/lack.h"

#include "network/start/marks.h"

#include <math.h>

/* The observations of one point. */
typedef struct {
    bool sighted, sights, measured, otherwise; /* in plan */
    bool levelled;
    bool many_stations;
    guint station;
} tally;

static void count(tally *t, const vz_measured *m, bool is_station)
{
    const vz_obs_kind kind = m->kind;
    t->levelled |=
        kind == VZ_OBS_SLOPE || kind == VZ_OBS_ZENITH || kind == VZ_OBS_DH || kind == VZ_OBS_H;
    if (kind == VZ_OBS_DISTANCE || kind == VZ_OBS_SLOPE) {
        t->measured = true;
    } else if (kind <= VZ_OBS_ANGLE && is_station && kind != VZ_OBS_BEARING) {
        t->sights = true;
    } else if (kind <= VZ_OBS_ANGLE || kind == VZ_OBS_ZENITH) {
        const guint other = is_station ? m->to : m->from;
        t->many_stations |= t->sighted && t->station != other;
        t->sighted = true;
        t->station = other;
    } else if (kind != VZ_OBS_DH && kind != VZ_OBS_H) {
        t->otherwise = true;
    }
}

static tally *tallies_of(const vz_model *model)
{
    tally *tallies = g_new0(tally, model->points + 1);
    for (guint i = 0; i < model->observations; i++) {
        guint points[3];
        const vz_measured *m = &model->measured[i];
        if (m->kind < VZ_OBS_Y && m->from == m->to)
            continue;
        for (int k = vz_points_of(m, points) - 1; k >= 0; k--)
            count(&tallies[points[k]], m, k == 1);
    }
    return tallies;
}

static vz_lack_kind lack_in_plan(tally t)
{
    if (t.otherwise || t.many_stations || (t.sighted && t.measured))
        return VZ_LACK_GEOMETRY;
    if (t.sighted)
        return VZ_LACK_ONE_DIRECTION;
    if (t.sights)
        return VZ_LACK_ONE_ANGLE;
    return t.measured ? VZ_LACK_ONE_DISTANCE : VZ_LACK_UNOBSERVED;
}

/* Sets of kinds, with bit 1 << kind for each. */
static guint lacks_of_point(tally t, bool in_plan, bool in_height)
{
    return (in_plan ? 1U << lack_in_plan(t) : 0) |
           (in_height && (!in_plan || !t.levelled) ? 1U << VZ_LACK_HEIGHT : 0);
}

static guint lacks_of_loose(tally t, const vz_loose *loose)
{
    bool in_plan = false;
    bool in_height = false;
    for (int k = 0; k < loose->freedoms; k++) {
        in_plan |= hypot(loose->along[k].at[VZ_AXIS_Y], loose->along[k].at[VZ_AXIS_X]) > 1e-3;
        in_height |= fabs(loose->along[k].at[VZ_AXIS_H]) > 1e-3;
    }
    return lacks_of_point(t, in_plan, in_height);
}

typedef struct {
    guint point; /* one of them */
    bool several;
    int in_plan, in_height;     /* coordinates */
    int datum_plan, datum_high; /* those with given values */
} census;

static census census_of(const vz_solution *s, const vz_part *part, const vz_standing *standings)
{
    census c = {0};
    for (int i = 0; i < part->count; i++) {
        const vz_net_unknown u = s->unknown[part->unknowns[i]];
        if (u.axis == VZ_ORIENTATION || (standings && standings[u.index].mark != u.index))
            continue;
        c.several |= c.in_plan + c.in_height > 0 && u.index != c.point;
        c.point = u.index;
        ++*(u.axis == VZ_AXIS_H ? &c.in_height : &c.in_plan);
        *(u.axis == VZ_AXIS_H ? &c.datum_high : &c.datum_plan) += vz_in_datum(s, part->unknowns[i]);
    }
    return c;
}

/* Whether any point is fixed or in the datum, or any coordinate observed, along that axis. */
static bool has_control(const vz_model *model, int axis)
{
    for (guint p = 0; p < model->points; p++)
        if (vz_role_of(model, p, axis) == VZ_ROLE_FIXED ||
            (vz_role_of(model, p, axis) == VZ_ROLE_DATUM && !isnan(model->given[p].at[axis])))
            return true;
    for (guint i = 0; i < model->observations; i++)
        if ((int)model->measured[i].kind == VZ_OBS_Y + axis)
            return true;
    return false;
}

/* The fixed points that a part is observed with. */
typedef struct {
    guint first;
    int count; /* up to 2 */
} mooring;

static mooring *moorings_of(const vz_solution *s)
{
    mooring *moorings = VZ_SCRATCH(mooring, s->parts->len);
    for (guint i = 0; i < s->model->observations; i++) {
        const vz_measured *m = &s->model->measured[i];
        guint points[3];
        const int count = m->kind < VZ_OBS_DH ? vz_points_of(m, points) : 0;
        int unknown = m->kind == VZ_OBS_DIRECTION ? s->of_set[m->set] : -1;
        for (int k = 0; k < count; k++)
            unknown = MAX(unknown, s->of_point[points[k]][VZ_AXIS_Y]);
        for (int k = 0; k < count && unknown >= 0; k++) {
            mooring *own = &moorings[s->part_of[unknown]];
            if (s->of_point[points[k]][VZ_AXIS_Y] >= 0)
                continue;
            if (own->count == 0)
                *own = (mooring){points[k], 1};
            else if (own->first != points[k])
                own->count = 2;
        }
    }
    return moorings;
}

static guint lacks_of_part(const vz_part *part, census c, int moored, const bool control[2])
{
    guint motions = 0;
    for (int k = 0; k < part->defect; k++)
        motions |= 1U << part->motion[k].kind;
    /* Between two fixed points it can only give way like a linkage, whatever that looks like. */
    if (moored == 2)
        motions &= ~(1U << VZ_SHIFT_Y | 1U << VZ_SHIFT_X | 1U << VZ_TURN | 1U << VZ_SCALE);
    const bool adrift = motions & (1U << VZ_SHIFT_Y | 1U << VZ_SHIFT_X) && c.datum_plan == 0;
    const bool afloat = motions & 1U << VZ_SHIFT_H && c.datum_high == 0;
    if (adrift && moored > 0)
        return 1U << VZ_LACK_GEOMETRY;
    if ((adrift && control[0]) || (afloat && control[1] && c.in_plan == 0))
        return 1U << VZ_LACK_CONNECTION;
    guint lacks = (adrift ? 1U << VZ_LACK_POSITION : 0) | (afloat ? 1U << VZ_LACK_LEVEL : 0);
    if (motions & 1U << VZ_TURN && c.datum_plan < 4)
        lacks |= 1U << VZ_LACK_ROTATION;
    if (motions & 1U << VZ_SCALE && c.datum_plan < 4)
        lacks |= 1U << VZ_LACK_SCALE;
    if (motions & (1U << VZ_TILT_Y | 1U << VZ_TILT_X | 1U << VZ_STRETCH) &&
        (c.datum_high < 3 || !lacks))
        lacks |= 1U << VZ_LACK_TILT;
    return lacks ? lacks : 1U << VZ_LACK_GEOMETRY;
}

static void mark_parts(const vz_solution *s, const tally *tallies, const vz_standing *standings,
                       guint *marks)
{
    const bool control[2] = {has_control(s->model, VZ_AXIS_Y), has_control(s->model, VZ_AXIS_H)};
    g_autofree mooring *moorings = moorings_of(s);
    for (guint i = 0; i < s->parts->len; i++) {
        const vz_part *part = &g_array_index(s->parts, vz_part, i);
        if (part->held)
            continue;
        const census c = census_of(s, part, standings);
        guint lacks = lacks_of_part(part, c, moorings[i].count, control);
        if (!c.several) {
            const bool rises = part->defect == 1 && part->motion[0].kind == VZ_SHIFT_H;
            lacks = lacks_of_point(tallies[c.point], c.in_plan > 0 && !rises, c.in_height > 0);
        }
        for (int k = 0; k < part->count; k++)
            if (s->unknown[part->unknowns[k]].axis != VZ_ORIENTATION)
                marks[s->unknown[part->unknowns[k]].index] |= lacks;
    }
}

void vz_find_lacks(vz_arena *arena, const vz_solution *solution, GArray *lacks)
{
    const guint points = solution->model->points;
    const vz_standing *standings = vz_standings_of(arena, solution->model, NULL);
    tally *tallies =
        tallies_of(standings ? vz_on_marks(arena, solution->model, standings) : solution->model);
    for (guint p = 0; standings && p < points; p++)
        tallies[p] = tallies[standings[p].mark];
    guint *marks = g_new0(guint, points + 1);
    mark_parts(solution, tallies, standings, marks);
    for (guint i = 0; i < solution->loose->len; i++) {
        const vz_loose *loose = &g_array_index(solution->loose, vz_loose, i);
        marks[loose->point] |= lacks_of_loose(tallies[loose->point], loose);
    }
    for (guint kind = 0; kind < VZ_LACK_KINDS; kind++) {
        const vz_lack lack = {(vz_lack_kind)kind, vz_array(arena, sizeof(guint))};
        for (guint p = 0; p < points; p++)
            if (marks[p] >> kind & 1)
                g_array_append_val(lack.points, p);
        if (lack.points->len > 0)
            g_array_append_val(lacks, lack);
    }
    g_free(marks);
    g_free(tallies);
}
