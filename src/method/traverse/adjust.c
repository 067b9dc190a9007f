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

/* Where both ends are one station, the angle that orients the ring takes no correction. */
static size_t first_corrected(const problem *p)
{
    return p->first && p->first == p->last ? 1 : 0;
}

/* Without an orientation at the start, a trial run on the bearing 0 shows how far to turn. */
static vz_real first_bearing(vz_work *w, const problem *p)
{
    vz_traverse_bearings(p->lines, p->legs + (p->last != NULL), vz_int(w, 0), NULL);
    if (p->last)
        return vz_sub(vz_backsight_bearing(w, p->at_end), p->lines[p->legs].bearing);
    vz_traverse_steps(p->lines, p->legs, p->start.at);
    return vz_sub(vz_leg_between(p->start.at, p->end.at).bearing,
                  vz_leg_between(p->start.at, p->lines[p->legs].point).bearing);
}

bool vz_adjust_traverse(vz_work *w, problem *p)
{
    vz_traverse_line *lines = p->lines;
    const size_t count = p->legs + (p->last != NULL);
    const size_t skip = first_corrected(p);
    vz_traverse_bearings(
        lines, count, p->first ? vz_backsight_bearing(w, p->at_start) : first_bearing(w, p), NULL);
    if (p->first && p->last) {
        p->corrected = count - skip;
        p->f_angle = vz_traverse_bearings(lines + skip, p->corrected,
                                          skip ? vz_plus(lines[0].bearing, -180)
                                               : vz_backsight_bearing(w, p->at_start),
                                          vz_backsight_bearing(w, p->at_end));
    }
    vz_traverse_steps(lines, p->legs, p->start.at);
    if (!p->end.at.y)
        return true;
    p->f = (vz_xy){vz_sub(p->end.at.y, lines[p->legs].point.y),
                   vz_sub(p->end.at.x, lines[p->legs].point.x)};
    const bool spread = vz_traverse_spread(lines, p->legs, p->f, p->by_differences);
    lines[p->legs].point = p->end.at;
    return spread;
}

static void turn_and_carry(vz_work *w, const problem *p, solution *s, double backsight)
{
    const size_t count = p->legs + (p->last != NULL);
    double *unadjusted = vz_alloc(w->arena, (p->legs + 1) * sizeof(double));
    s->ok = vz_traverse_turn(s->angles, count, backsight, unadjusted) == VZ_OK && s->ok;
    memcpy(s->bearings, unadjusted, count * sizeof(double));
    if (p->first && p->last) {
        const size_t skip = first_corrected(p);
        const vz_value_result f = vz_traverse_orient(
            unadjusted + skip, count - skip, solved_bearing(w, p->at_end), s->bearings + skip);
        s->f_angle = f.value;
        s->ok = s->ok && f.status == VZ_OK;
    }
    s->ok = vz_traverse_carry(s->bearings, s->distances, p->legs, vz_local(w, p->start.at),
                              p->by_differences ? VZ_BY_DIFFERENCES : VZ_BY_LENGTH,
                              s->carried) == VZ_OK &&
            s->ok;
}

solution vz_solve_traverse(vz_work *w, const problem *p)
{
    const size_t n = p->legs + 1;
    solution s = {vz_alloc(w->arena, n * sizeof(double)),
                  vz_alloc(w->arena, n * sizeof(double)),
                  vz_alloc(w->arena, n * sizeof(double)),
                  vz_alloc(w->arena, n * sizeof(vz_carried)),
                  vz_alloc(w->arena, n * sizeof(vz_point)),
                  0,
                  true};
    for (size_t i = 0; i < n; i++) {
        s.angles[i] = p->lines[i].angle ? vz_degrees(p->lines[i].angle) : 0;
        s.distances[i] = i < p->legs ? vz_approximate(p->lines[i].distance) : 0;
    }
    turn_and_carry(w, p, &s, p->first ? solved_bearing(w, p->at_start) : 0);
    if (!p->first && p->last) {
        turn_and_carry(w, p, &s, turn(solved_bearing(w, p->at_end) - s.bearings[p->legs]));
    } else if (!p->first) {
        const vz_point start = vz_local(w, p->start.at);
        const vz_point trial = {s.carried[p->legs].y, s.carried[p->legs].x};
        turn_and_carry(w, p, &s,
                       turn(vz_inverse(start, vz_local(w, p->end.at)).bearing -
                            vz_inverse(start, trial).bearing));
    }
    for (size_t i = 0; i < n; i++)
        s.points[i] = (vz_point){s.carried[i].y, s.carried[i].x};
    if (p->end.at.y)
        s.ok = vz_traverse_close(s.carried, p->legs, vz_local(w, p->end.at), s.points) == VZ_OK &&
               s.ok;
    return s;
}
