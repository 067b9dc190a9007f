/* Solves the triangles of an eccentricity. */
#include "method/centre/problem.h"

vz_real vz_centring_angle(const triangle *t, int root)
{
    return t->at_mark ? vz_wrap(vz_plus(vz_neg(vz_add(t->angle, t->roots.roots[root].theta)), 180))
                      : t->angle;
}

vz_value vz_centring_distance(const triangle *t, int root, bool from_mark)
{
    const vz_centring *solved = root == 0 ? &t->solved.first : &t->solved.second;
    const vz_centre_root *r = &t->roots.roots[root];
    return from_mark == t->at_mark ? vz_both(VZ_LENGTH, r->near, solved->near)
                                   : vz_both(VZ_LENGTH, r->far, solved->far);
}

void vz_solve_centring(vz_work *w, const problem *p, triangle *t)
{
    static const vz_status by_count[] = {VZ_NONE, VZ_OK, VZ_AMBIGUOUS};
    const bool by_near = t->from_mark == t->at_mark;
    const double angle = vz_approximate(t->angle);
    const double distance = vz_approximate(t->distance);
    t->roots =
        (by_near ? vz_centre_roots_by_near : vz_centre_roots_by_far)(p->e.e, t->angle, t->distance);
    t->solved = by_near ? vz_centre_by_near(p->e.solved, angle, distance)
                        : vz_centre_by_far(p->e.solved, angle, distance);
    vz_check_status(
        w, t->solved.status ==
               (by_near && t->roots.count == 0 ? VZ_DEGENERATE : by_count[t->roots.count]));
}
