/* How far the choice of weights in the orientation of an end moves the points of a traverse. */
#include "method/traverse/problem.h"

static void check(vz_work *w, const problem *p, const problem *other, const vz_orientation *o)
{
    size_t farthest = 0;
    vz_real most = NULL;
    for (size_t i = 1; i < p->legs + !p->end.at.y; i++) {
        vz_real shift = vz_length_between(p->lines[i].point, other->lines[i].point);
        if (!most || vz_approximate(shift) > vz_approximate(most)) {
            most = shift;
            farthest = i;
        }
    }
    if (most)
        vz_check_weights(w, o, vz_name(w, farthest), most);
}

static double turn_of(const vz_orientation *o)
{
    return o->other ? vz_approximate(vz_abs(vz_wrap_signed(vz_sub(o->other, o->value)))) : -1;
}

/* The setting holds for both ends at once. The remedy is that of the end that it turns more. */
void vz_check_traverse_weights(vz_work *w, const problem *p)
{
    if (!p->at_start.other && !p->at_end.other)
        return;
    g_autofree vz_traverse_line *lines = g_memdup2(p->lines, (p->legs + 1) * sizeof *lines);
    problem other = *p;
    other.lines = lines;
    other.at_start.value = p->at_start.other ? p->at_start.other : p->at_start.value;
    other.at_end.value = p->at_end.other ? p->at_end.other : p->at_end.value;
    if (vz_adjust_traverse(w, &other))
        check(w, p, &other,
              turn_of(&p->at_start) >= turn_of(&p->at_end) ? &p->at_start : &p->at_end);
}
