/* Which cuts have their part where the job wants it, and the order of their ends. */
#include "method/divide/problem.h"
#include "reference/vector.h"

vz_xy vz_guide_of(const vz_division *d)
{
    if (d->rule == VZ_THROUGH)
        return d->a.at;
    const vz_xy line = vz_way(d->a.at, d->b.at);
    return d->rule == VZ_PARALLEL ? line : vz_to_the_right(line);
}

/* An end of the cut belongs to both parts. */
static bool has_place(const vz_found_cut *c, double place)
{
    if (c->to.place <= c->from.place)
        return c->to.place <= place && place <= c->from.place;
    return c->to.place <= place || place <= c->from.place;
}

static vz_real clamped(vz_real value, vz_real most)
{
    if (vz_sign(value) < 0)
        return vz_times(most, 0);
    return vz_compare(value, most) > 0 ? most : value;
}

/* A place on the way from A to B if all of that is boundary, or else -1. */
static double place_of_line(const vz_division *d)
{
    const vz_ring ring = vz_boundary_of(d);
    const vz_xy line = vz_way(d->a.at, d->b.at);
    vz_real whole = vz_inner(line, line);
    vz_real left = whole;
    double place = -1;
    for (size_t i = 0; i < ring.count; i++) {
        const vz_course *c = &ring.courses[i];
        if (c->via.y || vz_side_of(d->a.at, d->b.at, c->from) != 0 ||
            vz_side_of(d->a.at, d->b.at, c->to) != 0)
            continue;
        vz_real shared = vz_abs(vz_sub(clamped(vz_inner(line, vz_way(d->a.at, c->from)), whole),
                                       clamped(vz_inner(line, vz_way(d->a.at, c->to)), whole)));
        place = vz_sign(shared) > 0 ? (double)i + 0.5 : place;
        left = vz_sub(left, shared);
    }
    return vz_sign(left) == 0 ? place : -1;
}

static bool is_wanted(const vz_division *d, const vz_found_cut *c, double line_place)
{
    if (d->corner >= 0 && !has_place(c, d->corner))
        return false;
    if (d->rule == VZ_PERPENDICULAR)
        return vz_sign(vz_outer(vz_way(c->from.at, c->to.at), vz_way(d->b.at, d->a.at))) > 0;
    if (line_place >= 0)
        return has_place(c, line_place);
    return d->rule == VZ_THROUGH || vz_side_of(c->from.at, c->to.at, d->a.at) >= 0;
}

/* Whether `from` is N1. Where the ends are equally near, it is. */
static bool begins_at_from(const vz_division *d, const vz_found_cut *c)
{
    const vz_xy cut = vz_way(c->from.at, c->to.at);
    if (d->rule == VZ_PARALLEL)
        return vz_sign(vz_inner(cut, vz_guide_of(d))) > 0;
    vz_real beyond =
        vz_inner(cut, vz_shifted(vz_way(d->a.at, c->from.at), vz_way(d->a.at, c->to.at)));
    return vz_approximate(vz_div(beyond, vz_inner(cut, cut))) > -1e-20;
}

static int round_the_boundary(const void *first, const void *second)
{
    const vz_solution *a = first;
    const vz_solution *b = second;
    const int end = a->ends[0]->place == b->ends[0]->place;
    return (a->ends[end]->place > b->ends[end]->place) -
           (a->ends[end]->place < b->ends[end]->place);
}

/* Within half a last digit. */
static bool are_close(vz_work *w, const vz_cut_end *a, const vz_cut_end *b)
{
    const vz_xy way = vz_way(a->at, b->at);
    return hypot(vz_approximate(way.y), vz_approximate(way.x)) <
           vz_approximate(vz_last_digit(w, VZ_LENGTH)) / 2;
}

/* A cut that halves the parcel is found from both its ends, and is one solution. The part that is
 * named has the first side of the boundary, where that begins. */
static bool is_other_half(vz_work *w, const GArray *all, const vz_found_cut *c)
{
    if (has_place(c, 1e-7))
        return false;
    for (guint i = 0; i < all->len; i++) {
        const vz_found_cut *other = g_array_index(all, vz_solution, i).cut;
        if (has_place(other, 1e-7) && are_close(w, &c->from, &other->to) &&
            are_close(w, &c->to, &other->from))
            return true;
    }
    return false;
}

GArray *vz_solutions_among(vz_work *w, const vz_division *d, const GArray *cuts)
{
    const double line_place = d->rule == VZ_PARALLEL ? place_of_line(d) : -1;
    GArray *all = vz_array(w->arena, sizeof(vz_solution));
    for (guint i = 0; i < cuts->len; i++) {
        const vz_found_cut *c = &g_array_index(cuts, vz_found_cut, i);
        if (!is_wanted(d, c, line_place))
            continue;
        const bool forward = begins_at_from(d, c);
        const vz_solution s = {c, {forward ? &c->from : &c->to, forward ? &c->to : &c->from}};
        g_array_append_val(all, s);
    }
    for (guint i = all->len; i-- > 0;)
        if (is_other_half(w, all, g_array_index(all, vz_solution, i).cut))
            g_array_remove_index(all, i);
    g_array_sort(all, round_the_boundary);
    return all;
}
