/* The divide statement: which cut it takes, or why it takes none. */
#include "method/area/measure.h"
#include "method/divide/problem.h"
#include "method/method.h"

static vz_solution solution_at(const GArray *all, guint index)
{
    return g_array_index(all, vz_solution, index);
}

/* Takes out the cuts that end on an arc or cross a hole, and returns one of them; or NULL. */
static const vz_found_cut *set_aside(GArray *all)
{
    const vz_found_cut *blocked = NULL;
    for (guint i = all->len; i-- > 0;)
        if (solution_at(all, i).cut->obstacle) {
            blocked = solution_at(all, i).cut;
            g_array_remove_index(all, i);
        }
    return blocked;
}

static void refuse_blocked(vz_work *w, const vz_found_cut *c)
{
    const vz_where where = vz_option(w->statement, "area")->where;
    if (c->kind == VZ_CUT_ON_ARC)
        vz_refuse(w, where,
                  "the cut would end on the arc from %s to %s, which 'divide' does not split; give "
                  "the parcel straight sides there, or choose another cut",
                  c->obstacle->start, c->obstacle->end);
    else
        vz_refuse(
            w, where,
            "the cut would cross a hole or a part taken out, at its side from %s to %s, which "
            "'divide' does not split; divide the parcel with that left in, or choose another cut",
            c->obstacle->start, c->obstacle->end);
}

static void note_blocked(vz_work *w, const vz_found_cut *c)
{
    if (c->kind == VZ_CUT_ON_ARC)
        vz_note(w, "A further cut would end on the arc %s – %s. It is not computed.",
                c->obstacle->start, c->obstacle->end);
    else
        vz_note(w, "A further cut would cross a hole, at its side %s – %s. It is not computed.",
                c->obstacle->start, c->obstacle->end);
}

/* The first and the last that the part has of the boundary's corners, besides the ends of its cut. */
static const char *corners_of(vz_work *w, const vz_division *d, const vz_found_cut *c)
{
    const vz_ring ring = vz_boundary_of(d);
    const char *first = ring.courses[c->to.course].end;
    const char *last =
        ring.courses[(c->from.course + ring.count - c->from.corner) % ring.count].start;
    if (c->from.corner && (c->to.course + 1) % ring.count == c->from.course)
        return NULL;
    return first == last ? first : vz_printf(w->arena, "%s … %s", first, last);
}

static void list_solutions(vz_work *w, const vz_division *d, const GArray *all)
{
    static const vz_column columns[] = {{N_("Solution"), NULL, VZ_WORDS},
                                        {N_("Corners of the part, clockwise"), NULL, VZ_WORDS},
                                        {N_("Point"), NULL, VZ_WORDS},
                                        {N_("On the side, or at the corner"), NULL, VZ_WORDS},
                                        VZ_AXES,
                                        VZ_END};
    for (guint i = 0; i < all->len; i++) {
        const vz_solution s = solution_at(all, i);
        const char *number = vz_printf(w->arena, "%u", i + 1);
        for (size_t k = 0; k < 2; k++) {
            const char *name = vz_name(w, 2 + k);
            const char *prefix = vz_printf(w->arena, "solution%s.%s", number, name);
            const vz_quantity *y = vz_print(w, vz_as(VZ_LENGTH, s.ends[k]->at.y));
            const vz_quantity *x = vz_print(w, vz_as(VZ_LENGTH, s.ends[k]->at.x));
            vz_open_table(w, "Cuts that give the area", columns);
            vz_put_text(w, k ? NULL : number);
            vz_put_text(w, k ? NULL : corners_of(w, d, s.cut));
            vz_put_text(w, name);
            vz_put_text(w, vz_where_on_boundary(w, d, s.ends[k]));
            vz_put_pair(w, y, x);
            vz_record_of(w, prefix, "y", y);
            vz_record_of(w, prefix, "x", x);
        }
        if (i + 1 != d->solution)
            vz_sketch_line(w, s.ends[0]->at, s.ends[1]->at, VZ_LINE_HELPER, number);
    }
}

static bool is_endless(vz_work *w, const vz_division *d, const GArray *all)
{
    for (guint i = 0; i < all->len; i++) {
        const vz_solution s = solution_at(all, i);
        if (s.cut->kind != VZ_CUT_ENDLESS)
            continue;
        vz_unsolved(w, VZ_SHEET_AMBIGUOUS,
                    "Endlessly many cuts through %s give this area, between the sides %s and %s. "
                    "Choose another point, or a direction.",
                    d->a.name, vz_where_on_boundary(w, d, s.ends[0]),
                    vz_where_on_boundary(w, d, s.ends[1]));
        return true;
    }
    return false;
}

/* Whether there is one solution to take. */
static bool is_settled(vz_work *w, const vz_division *d, const GArray *all,
                       const vz_found_cut *blocked)
{
    if (all->len > 1 || blocked || d->solution > all->len)
        list_solutions(w, d, all);
    if (blocked)
        note_blocked(w, blocked);
    if (blocked && all->len == 0)
        refuse_blocked(w, blocked);
    else if (all->len == 0)
        vz_unsolved(w, VZ_SHEET_NONE,
                    "No such cut within %s parts it in two and leaves this area on that side.",
                    d->ground.name);
    else if (d->solution > all->len)
        vz_unsolved(w, VZ_SHEET_NONE, "The job asks for solution %u, but the last is %u.",
                    d->solution, all->len);
    else if (d->solution == 0 && (all->len > 1 || blocked))
        vz_unsolved(w, VZ_SHEET_AMBIGUOUS,
                    "Several cuts give this area, so none is stored. Choose one with solution=, "
                    "or name a corner of the part with corner=.");
    return vz_ready(w);
}

static void put_rule(vz_work *w, const vz_division *d)
{
    if (d->rule == VZ_PARALLEL)
        vz_note(w, "%s is cut off %s by a line parallel to %s – %s, on that line's side.", d->part,
                d->ground.name, d->a.name, d->b.name);
    else if (d->rule == VZ_PERPENDICULAR)
        vz_note(w, "%s is cut off %s by a line at right angles to %s – %s, on the side of %s.",
                d->part, d->ground.name, d->a.name, d->b.name, d->a.name);
    else
        vz_note(w, "%s is cut off %s by a line through %s.", d->part, d->ground.name, d->a.name);
}

static void divide(vz_work *w, const vz_division *d)
{
    const vz_value whole = vz_land_area(w, &d->ground);
    vz_real area = d->share ? vz_mul(d->wanted, whole.exact) : d->wanted;
    g_autoptr(GArray) cuts =
        vz_find_cuts(vz_region_of(w, &d->ground), area, vz_guide_of(d), d->rule == VZ_THROUGH);
    GArray *all = vz_solutions_among(w, d, cuts);
    const vz_found_cut *blocked = set_aside(all);
    put_rule(w, d);
    vz_steps(w, "Computation");
    vz_record(w, "area_whole", vz_step(w, "Area of the parcel", "P", whole));
    vz_record(w, "area_wanted",
              d->share ? vz_step(w, "Area wanted", vz_printf(w->arena, "S = P · %s", d->share),
                                 vz_as(VZ_AREA, area))
                       : vz_step(w, "Area wanted", "S", vz_given(VZ_AREA, area)));
    if (!is_endless(w, d, all) && is_settled(w, d, all, blocked))
        vz_put_division(w, d, whole.exact, area, solution_at(all, MAX(d->solution, 1) - 1));
}

static void compute(vz_work *w)
{
    const vz_division d = vz_take_division(w);
    vz_parcel *parent = g_hash_table_lookup(w->run->document->parcels_by_name, vz_name(w, 1));
    if (vz_ready(w)) {
        vz_sketch_land(w, &d.ground);
        divide(w, &d);
    }
    if (vz_ready(w) && parent)
        parent->divided = true;
    if (vz_ready(w))
        return;
    const vz_land unsolved[] = {vz_new_land(w, d.part), vz_new_land(w, d.rest)};
    vz_list_land(w, &unsolved[0]);
    vz_list_land(w, &unsolved[1]);
}

const vz_method vz_divide_method = {
    "divide NAME PARCEL N1 N2 area=S [parallel=A,B] [perpendicular=A,B] [through=P] [corner=C] "
    "[solution=N] [rest=NAME]",
    N_("Division"),
    N_("Between two given sides: the ends lie on them, the cut has the direction or passes the "
       "point, and it closes the area that the rest of the part leaves. Which sides those are, and "
       "that no other cut exists, the reference alone finds."),
    compute};
