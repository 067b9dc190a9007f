/* The new points of a division, and its two parts from the coordinates as printed. */
#include "method/area/measure.h"
#include "method/area/projection.h"
#include "method/divide/problem.h"
#include "method/method.h"
#include "reference/vector.h"

#include <string.h>

/* An end as the parts have it. One that is printed as a corner is that corner. */
typedef struct {
    const char *name;
    size_t course;
    bool corner;
} joint;

typedef struct {
    vz_land land;
    vz_measured *rings;
    vz_value area;
} part;

const char *vz_where_on_boundary(vz_work *w, const vz_division *d, const vz_cut_end *end)
{
    const vz_course *c = &vz_boundary_of(d).courses[end->course];
    return end->corner ? c->start : vz_printf(w->arena, "%s – %s", c->start, c->end);
}

static joint joint_of(vz_work *w, const vz_division *d, const vz_cut_end *end, const char *name)
{
    const vz_ring ring = vz_boundary_of(d);
    const vz_xy printed = vz_printed_point(w, end->at);
    for (size_t i = 0; i < 2; i++) {
        const size_t k = (end->course + i) % ring.count;
        if (end->corner || vz_same_place(printed, vz_printed_point(w, ring.courses[k].from)))
            return (joint){ring.courses[k].start, k, true};
    }
    return (joint){name, end->course, false};
}

static void add_corner(GArray *ring, const char *name, bool on_arc)
{
    g_array_append_val(ring, ((vz_corner){name, on_arc}));
}

/* The vz_corners along the boundary from one end to the other. */
static GArray *ring_between(vz_work *w, const vz_division *d, joint first, joint last)
{
    const vz_boundary *b = vz_boundary_at(&d->ground, 0);
    GArray *ring = vz_array(w->arena, sizeof(vz_corner));
    const vz_site *site = b->sites;
    for (size_t k = 0; k < first.course; k++)
        site += b->ring.courses[k].via.y ? 2 : 1;
    add_corner(ring, first.name, false);
    for (size_t k = first.course; k != last.course; k = (k + 1) % b->ring.count) {
        const vz_course *c = &b->ring.courses[k];
        site = k == 0 ? b->sites : site;
        if (c->via.y)
            add_corner(ring, site[1].name, true);
        add_corner(ring, c->end, false);
        site += c->via.y ? 2 : 1;
    }
    if (!last.corner)
        add_corner(ring, last.name, false);
    return ring;
}

/* With the holes that are in the part that is cut off, or else with the others. */
static vz_land land_within(vz_work *w, const vz_division *d, const GArray *ring, const bool *holes,
                           bool cut_off)
{
    vz_land land = vz_new_land(w, cut_off ? d->part : d->rest);
    GArray *places = vz_array(w->arena, sizeof(vz_where));
    vz_add_boundary(w, &land, ring, g_array_append_val(places, w->statement->keyword.where));
    for (guint i = 1; i < d->ground.boundaries->len; i++)
        if (holes[i] == cut_off)
            g_array_append_vals(land.boundaries, vz_boundary_at(&d->ground, i), 1);
    if (vz_ready(w))
        vz_need_sound(w, &land);
    return land;
}

static void put_cut(vz_work *w, const vz_division *d, vz_solution s)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS},
                                        {N_("On the side, or at the corner"), NULL, VZ_WORDS},
                                        {N_("From its first corner"), NULL, VZ_LENGTH},
                                        {N_("To its second corner"), NULL, VZ_LENGTH},
                                        VZ_END};
    const vz_xy at = s.ends[0]->at;
    vz_steps(w, "Cut");
    vz_record(w, "length",
              vz_step(w, "Length of the cut", "c",
                      vz_as(VZ_LENGTH, vz_length_between(at, s.ends[1]->at))));
    if (d->rule != VZ_THROUGH) {
        const vz_xy line = vz_way(d->a.at, d->b.at);
        const bool parallel = d->rule == VZ_PARALLEL;
        const vz_value reach =
            vz_as(VZ_LENGTH, vz_div((parallel ? vz_outer : vz_inner)(line, vz_way(d->a.at, at)),
                                    vz_length_between(d->a.at, d->b.at)));
        if (parallel)
            vz_record(w, "offset", vz_step(w, "Its offset to the right of A – B", "e", reach));
        else
            vz_record(w, "chainage", vz_step(w, "Its chainage from A towards B", "e", reach));
    }
    for (size_t i = 0; i < 2; i++) {
        const vz_cut_end *end = s.ends[i];
        const vz_course *c = &vz_boundary_of(d).courses[end->course];
        const char *name = vz_name(w, 2 + i);
        vz_open_table(w, "Ends of the cut", columns);
        vz_put_strong(w, name);
        vz_put_text(w, vz_where_on_boundary(w, d, end));
        for (size_t k = 0; k < 2; k++) {
            vz_real length = end->corner ? NULL : vz_length_between(end->at, k ? c->to : c->from);
            vz_record_of(w, name, k ? "to_second" : "from_first",
                         vz_put(w, vz_as(VZ_LENGTH, length)));
        }
    }
}

static void deliver_end(vz_work *w, const char *name, vz_xy at, const vz_point *solved, bool merged)
{
    if (merged)
        at = (vz_xy){vz_observed_length(at.y, NULL), vz_observed_length(at.x, NULL)};
    vz_ellipse ellipse;
    const vz_fix fix = {.y = vz_y_of(w, at, solved),
                        .x = vz_x_of(w, at, solved),
                        .h = vz_as(VZ_LENGTH, NULL),
                        .accuracy = vz_point_ellipse(at, &ellipse) ? &ellipse : NULL};
    vz_deliver(w, name, vz_printf(w->arena, "%s.", name), fix);
}

static void deliver_ends(vz_work *w, const vz_division *d, vz_real area, vz_solution s,
                         const joint *joints)
{
    vz_point solved[2];
    const bool both = vz_solve_cut(w, d, area, s, solved);
    w->quality = d->quality;
    for (size_t i = 0; i < 2; i++) {
        const char *name = vz_name(w, 2 + i);
        if (!vz_known(w, name))
            deliver_end(w, name, s.ends[i]->at, both ? &solved[i] : NULL,
                        s.cut->kind == VZ_CUT_MERGED);
        vz_sketch_point(w, name, s.ends[i]->at, VZ_MARK_NEW);
    }
    for (size_t i = 0; i < 2; i++)
        if (strcmp(joints[i].name, vz_name(w, 2 + i)) != 0)
            vz_note(w, "%s falls on the corner %s, which the parts keep.", vz_name(w, 2 + i),
                    joints[i].name);
    vz_sketch_line(w, s.ends[0]->at, s.ends[1]->at, VZ_LINE_MEASURED, "c");
}

static part measure_part(vz_work *w, vz_land land)
{
    part p = {land, vz_alloc(w->arena, land.boundaries->len * sizeof(vz_measured)), {0}};
    for (guint i = 0; i < land.boundaries->len; i++) {
        p.rings[i] = vz_measure_ring(w, vz_boundary_at(&land, i));
        p.area = i ? vz_summed(p.area, -1, p.rings[i].area) : p.rings[i].area;
        vz_put_corners(w,
                       i ? vz_say(w, "Corners of hole %u in %s", i, land.name)
                         : vz_say(w, "Corners of %s", land.name),
                       &p.rings[i]);
        vz_put_arcs(w, &p.rings[i]);
        vz_note_flat_arcs(w, &p.rings[i]);
    }
    return p;
}

/* Returns the difference of the area from the one that is wanted. */
static vz_value put_part(vz_work *w, const part *p, const char *prefix, vz_real wanted)
{
    const vz_rule_set *rules = w->settings->rules;
    const guint first = w->sheet->results->len;
    vz_real scale = vz_corrects_areas(w) ? vz_put_scale_at(w, &p->land) : NULL;
    const vz_value difference = vz_as(VZ_AREA, vz_sub(p->area.exact, wanted));
    vz_parcel *parcel = vz_list_land(w, &p->land);
    vz_real area = scale ? vz_div(p->area.exact, vz_sq(scale)) : p->area.exact;
    vz_steps(w, vz_say(w, "%s, from the coordinates as printed", p->land.name));
    parcel->area = vz_step(w, "Area", *prefix ? "P_2" : "P_1", p->area);
    vz_record(w, "area", parcel->area);
    vz_record(w, "difference",
              vz_step(w, "Less the area wanted", *prefix ? "P_2 − (P − S)" : "P_1 − S",
                      vz_finer(difference, MAX(2 - w->settings->area_decimals, 0))));
    if (scale)
        parcel->corrected =
            vz_step(w, "Corrected for the projection",
                    *prefix ? "P_c = P_2 / k²" : "P_c = P_1 / k²", vz_as(VZ_AREA, area));
    vz_record(w, "area_corrected", parcel->corrected);
    if (rules && rules->hectares)
        vz_step(w, "The same in hectares", "ha",
                vz_finer(vz_as(VZ_COUNT, vz_over(area, 10000)), 4));
    parcel->perimeter = vz_step(w, "Perimeter", "Σ s", p->rings->perimeter);
    vz_record(w, "perimeter", parcel->perimeter);
    for (guint i = first; i < w->sheet->results->len; i++) {
        vz_result *result = &g_array_index(w->sheet->results, vz_result, i);
        result->name = vz_printf(w->arena, "%s%s", prefix, result->name);
    }
    if (!scale && vz_corrects_areas(w))
        vz_note(w, "%s lies in no zone of PL-2000, so it has no projection correction.",
                p->land.name);
    return difference;
}

/* Rounding moves an end by less than 1.5 last digits, which changes the area by less than that times
 * half the two sides that meet there. The ring begins and ends with the ends. */
static void check_part(vz_work *w, const part *p, const char *name, vz_value difference)
{
    const vz_measured_course *sides = p->rings->courses;
    const size_t count = p->rings->of->ring.count;
    vz_limit limit = vz_rounding_limit(w, VZ_LENGTH, 1);
    limit.value =
        vz_mul(limit.value, vz_add(vz_add(sides[0].length.exact, sides[count - 2].length.exact),
                                   vz_times(sides[count - 1].length.exact, 2)));
    vz_at_most(w, name, vz_say(w, "Area of %s against the one wanted", p->land.name),
               vz_finer(difference, MAX(3 - w->settings->area_decimals, 0)), limit);
}

static void put_parts(vz_work *w, const vz_land *lands, vz_real whole, vz_real area)
{
    const part cut_off = measure_part(w, lands[0]);
    const part rest = measure_part(w, lands[1]);
    vz_formula(w, "Term", "t_i = (x_i − x_1)(y_k − y_j),  j = i − 1,  k = i + 1");
    check_part(w, &cut_off, "part_area", put_part(w, &cut_off, "", area));
    check_part(w, &rest, "rest_area", put_part(w, &rest, "rest.", vz_sub(whole, area)));
}

void vz_put_division(vz_work *w, const vz_division *d, vz_real whole, vz_real area, vz_solution s)
{
    const joint joints[] = {joint_of(w, d, s.ends[0], vz_name(w, 2)),
                            joint_of(w, d, s.ends[1], vz_name(w, 3))};
    const size_t to = s.ends[1] == &s.cut->to;
    const GArray *rings[] = {ring_between(w, d, joints[to], joints[1 - to]),
                             ring_between(w, d, joints[1 - to], joints[to])};
    if (rings[0]->len < 3 || rings[1]->len < 3) {
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "With the coordinates as printed, the cut does not leave two parts. More "
                    "decimals may mend that.");
        return;
    }
    put_cut(w, d, s);
    deliver_ends(w, d, area, s, joints);
    const vz_land lands[] = {land_within(w, d, rings[0], s.cut->holes, true),
                             land_within(w, d, rings[1], s.cut->holes, false)};
    if (vz_ready(w))
        put_parts(w, lands, whole, area);
    else
        vz_note(w, "With the coordinates as printed, the cut does not leave two parts. More "
                   "decimals may mend that.");
}
