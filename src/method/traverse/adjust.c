/* Spreads the misclosures of a traverse, by the reference and by the solver. */
#include "method/traverse/problem.h"
#include "solver/inverse.h"

#include <math.h>
#include <string.h>

vz_real vz_backsight_bearing(vz_work *w, vz_orientation o)
{
    return o.value ? vz_wrap(vz_add(o.value, vz_traverse_zero(w, o))) : NULL;
}

static double turn(double degrees)
{
    return fmod(fmod(degrees, 360) + 360, 360);
}

static double solved_bearing(vz_work *w, vz_orientation o)
{
    return turn(o.solved + vz_degrees(vz_traverse_zero(w, o)));
}

/* The bearings of a chain; the last one has that of the closing sight too. */
static size_t bearings_in(const problem *p, const chain *c)
{
    return c->to - c->from + (c->to == p->legs && p->last);
}

/* Without an orientation at its start, a trial run on the bearing 0 shows how far to turn. */
static vz_real first_bearing(vz_work *w, const problem *p, const chain *c)
{
    if (c->oriented == BY_START)
        return vz_backsight_bearing(w, p->at_start);
    vz_traverse_bearings(p->lines + c->from, bearings_in(p, c), vz_int(w, 0), NULL);
    if (c->oriented == BY_BEARING)
        return vz_sub(p->corners[c->leg].stated, p->lines[c->leg].bearing);
    if (c->oriented == BY_END)
        return vz_sub(vz_backsight_bearing(w, p->at_end), p->lines[p->legs].bearing);
    vz_traverse_steps(p->lines, p->legs, p->start.at);
    return vz_sub(vz_leg_between(p->start.at, p->end.at).bearing,
                  vz_leg_between(p->start.at, p->lines[p->legs].point).bearing);
}

/* The angles since the last known bearing share the misclosure. Where both ends are one station,
 * the angle that orients the ring takes no correction. */
static void close_angles(vz_work *w, problem *p)
{
    const chain *c = &p->chains[p->chain_count - 1];
    if (!p->last || c->oriented == BY_END)
        return;
    const size_t skip = c->oriented == BY_BEARING ? c->leg + 1 : p->first == p->last;
    p->skipped = skip;
    p->corrected = p->legs + 1 - skip;
    p->f_angle = vz_traverse_bearings(p->lines + skip, p->corrected,
                                      skip ? vz_plus(p->lines[skip - 1].bearing, -180)
                                           : vz_backsight_bearing(w, p->at_start),
                                      vz_backsight_bearing(w, p->at_end));
}

bool vz_adjust_traverse(vz_work *w, problem *p)
{
    vz_traverse_line *lines = p->lines;
    for (const chain *c = p->chains; c < p->chains + p->chain_count; c++)
        vz_traverse_bearings(lines + c->from, bearings_in(p, c), first_bearing(w, p, c), NULL);
    close_angles(w, p);
    vz_traverse_steps(lines, p->legs, p->start.at);
    if (!p->end.at.y)
        return true;
    p->f = (vz_xy){vz_sub(p->end.at.y, lines[p->legs].point.y),
                   vz_sub(p->end.at.x, lines[p->legs].point.x)};
    p->rate = vz_traverse_spread(lines, p->legs, p->f, p->by_differences);
    lines[p->legs].point = p->end.at;
    return p->rate.y != NULL;
}

static void turn_chain(const problem *p, solution *s, const chain *c, double backsight)
{
    s->ok = vz_traverse_turn(s->angles + c->from, bearings_in(p, c), backsight,
                             s->unadjusted + c->from) == VZ_OK &&
            s->ok;
}

static void carry(vz_work *w, const problem *p, solution *s, const double *bearings)
{
    s->ok = vz_traverse_carry(bearings, s->distances, p->legs, vz_local(w, p->start.at),
                              p->by_differences ? VZ_BY_DIFFERENCES : VZ_BY_LENGTH,
                              s->carried) == VZ_OK &&
            s->ok;
}

static double solved_first_bearing(vz_work *w, const problem *p, solution *s, const chain *c)
{
    if (c->oriented == BY_START)
        return solved_bearing(w, p->at_start);
    turn_chain(p, s, c, 0);
    if (c->oriented == BY_BEARING)
        return turn(vz_degrees(p->corners[c->leg].stated) - s->unadjusted[c->leg]);
    if (c->oriented == BY_END)
        return turn(solved_bearing(w, p->at_end) - s->unadjusted[p->legs]);
    carry(w, p, s, s->unadjusted);
    const vz_point start = vz_local(w, p->start.at);
    const vz_point trial = {s->carried[p->legs].y, s->carried[p->legs].x};
    return turn(vz_inverse(start, vz_local(w, p->end.at)).bearing -
                vz_inverse(start, trial).bearing);
}

solution vz_solve_traverse(vz_work *w, const problem *p)
{
    const size_t n = p->legs + 1;
    solution s = {.angles = vz_alloc(w->arena, n * sizeof(double)),
                  .distances = vz_alloc(w->arena, n * sizeof(double)),
                  .unadjusted = vz_alloc(w->arena, n * sizeof(double)),
                  .bearings = vz_alloc(w->arena, n * sizeof(double)),
                  .carried = vz_alloc(w->arena, n * sizeof(vz_carried)),
                  .points = vz_alloc(w->arena, n * sizeof(vz_point)),
                  .ok = true};
    for (size_t i = 0; i < n; i++) {
        s.angles[i] = p->lines[i].angle ? vz_degrees(p->lines[i].angle) : 0;
        s.distances[i] = i < p->legs ? vz_approximate(p->lines[i].distance) : 0;
    }
    for (const chain *c = p->chains; c < p->chains + p->chain_count; c++)
        turn_chain(p, &s, c, solved_first_bearing(w, p, &s, c));
    memcpy(s.bearings, s.unadjusted, n * sizeof(double));
    if (p->f_angle) {
        const vz_value_result f =
            vz_traverse_orient(s.unadjusted + p->skipped, p->corrected,
                               solved_bearing(w, p->at_end), s.bearings + p->skipped);
        s.f_angle = f.value;
        s.ok = s.ok && f.status == VZ_OK;
    }
    carry(w, p, &s, s.bearings);
    for (size_t i = 0; i < n; i++)
        s.points[i] = (vz_point){s.carried[i].y, s.carried[i].x};
    if (p->end.at.y)
        s.ok = vz_traverse_close(s.carried, p->legs, vz_local(w, p->end.at), s.points) == VZ_OK &&
               s.ok;
    return s;
}
