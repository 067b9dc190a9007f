/* A cut by the proved solvers, between the two sides that the reference has found. */
#include "method/area/measure.h"
#include "method/divide/problem.h"
#include "solver/area.h"
#include "solver/cut.h"
#include "write/check.h"

/* Of a side, by which doubles may put an end beyond its corner. */
#define SLACK 1e-6

static double in_doubles(vz_value area)
{
    return area.solved ? area.solver : vz_approximate(area.exact);
}

/* What the part has beyond the quadrilateral at its cut. */
static double fixed_area(vz_work *w, const vz_division *d, const vz_found_cut *c)
{
    const vz_ring ring = vz_boundary_of(d);
    const vz_measured whole = vz_measure_ring(w, vz_boundary_at(&d->ground, 0));
    const size_t first = c->to.course + !c->to.corner;
    const size_t count = (c->from.course + ring.count - first) % ring.count + 1;
    vz_point *corners = vz_alloc(w->arena, count * sizeof(vz_point));
    double area = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t k = (first + i) % ring.count;
        corners[i] = vz_local(w, ring.courses[k].from);
        if (ring.courses[k].via.y && i + 1 < count)
            area += in_doubles(whole.courses[k].area);
    }
    for (guint i = 1; i < d->ground.boundaries->len; i++)
        if (c->holes[i])
            area -= in_doubles(vz_measure_ring(w, vz_boundary_at(&d->ground, i)).area);
    return count > 2 ? area + vz_area(corners, count).value : area;
}

/* At a corner, a line across the cut stands for the side, which may be an arc or run along the cut. */
static vz_border border_at(vz_work *w, const vz_division *d, const vz_cut_end *end, bool forward,
                           vz_point cut)
{
    const vz_course *c = &vz_boundary_of(d).courses[end->course];
    const vz_point from = vz_local(w, c->from);
    const vz_point to = vz_local(w, c->to);
    if (end->corner)
        return (vz_border){from, {from.y + cut.x, from.x - cut.y}};
    return forward ? (vz_border){from, to} : (vz_border){to, from};
}

static double apart(vz_point a, vz_point b)
{
    return hypot(b.y - a.y, b.x - a.x);
}

bool vz_solve_cut(vz_work *w, const vz_division *d, vz_real area, vz_solution s, vz_point solved[2])
{
    const vz_found_cut *c = s.cut;
    const vz_point from = vz_local(w, c->from.at);
    const vz_point to = vz_local(w, c->to.at);
    const vz_point cut = {to.y - from.y, to.x - from.x};
    const vz_point a = vz_local(w, d->a.at);
    if (d->rule == VZ_THROUGH && fabs(apart(a, from) - apart(a, to)) < 1e-6 * apart(from, to)) {
        vz_note(w,
                "%s is the middle of the cut, where turning that hardly changes the area. The "
                "ends are weakly determined, and come from the reference alone.",
                d->a.name);
        return false;
    }
    const vz_border p = border_at(w, d, &c->from, true, cut);
    const vz_border q = border_at(w, d, &c->to, false, cut);
    const double left = vz_approximate(area) - fixed_area(w, d, c);
    const vz_xy guide = vz_guide_of(d);
    const vz_cut_result r =
        d->rule == VZ_THROUGH
            ? vz_cut_through(p, q, left, a, SLACK)
            : vz_cut_parallel(p, q, left,
                              (vz_point){vz_approximate(guide.y), vz_approximate(guide.x)}, SLACK);
    const bool found = r.status == VZ_OK || r.status == VZ_AMBIGUOUS;
    vz_check_status(w, found);
    const bool first = apart(r.first.on_p, from) + apart(r.first.on_q, to) <=
                       apart(r.second.on_p, from) + apart(r.second.on_q, to);
    const vz_cut *same = first ? &r.first : &r.second;
    solved[s.ends[0] != &c->from] = same->on_p;
    solved[s.ends[0] == &c->from] = same->on_q;
    return found;
}
