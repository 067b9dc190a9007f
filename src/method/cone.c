#include "solver/cone.h"
#include "method/method.h"
#include "reference/cone.h"
#include "solver/station.h"
#include "work/outline.h"

#include <math.h>

typedef struct {
    vz_real direction, distance; /* NULL without axis= */
    vz_real orientation;         /* NULL unless the station is placed in plan */
    vz_site station;
    vz_real height; /* of the instrument's centre, or NULL */
} axis;

/* The sights to one edge. Its lowest and highest fix the plane, and the others check it. */
typedef struct {
    GPtrArray *sights;
    const vz_edge_sight *first, *second;
    int hand; /* 1 for the right edge, -1 for the left */
    const char *prefix;
    vz_tangent_plane plane;
    vz_cone_plane solved;
    vz_real taper, tau; /* positive if it narrows upwards */
    vz_real radius;     /* at the instrument's height, with the axis */
} side;

static vz_cone_sight angles_of(const vz_edge_sight *e)
{
    return (vz_cone_sight){e->sight.dir, e->sight.elevation};
}

static axis take_axis(vz_work *w, const vz_job_station *station, const vz_word *name)
{
    axis a = {0};
    const bool sighted = vz_aims_at(station, name->text);
    const bool measured = vz_job_distances(w->job, station->name, name->text) != NULL;
    const bool located = vz_job_find(w->job, station->name) && vz_job_find(w->job, name->text);
    if (vz_job_find(w->job, station->name))
        a.station = vz_take_point(w, 1, NULL);
    const vz_site foot = located && !(sighted && measured)
                             ? vz_site_named(w, name->text, name->where)
                             : (vz_site){0};
    a.direction = sighted ? vz_take_sight_to(w, station, name->text).dir : NULL;
    a.distance = measured ? vz_take_distance(w, "d_0", station->name, name->text).value : NULL;
    if (vz_ready(w) && a.station.at.y && vz_can_orient(w, station, NULL))
        a.orientation = vz_orient(w, station, a.station, NULL, "").value;
    if (vz_ready(w) && foot.at.y && vz_need_apart(w, a.station, foot)) {
        const vz_leg leg = vz_leg_between(a.station.at, foot.at);
        a.distance = measured ? a.distance : leg.distance;
        a.direction =
            sighted || !a.orientation ? a.direction : vz_wrap(vz_sub(leg.bearing, a.orientation));
    }
    if (vz_ready(w) && (!a.direction || !a.distance))
        vz_refuse(w, name->where,
                  "the %s from %s to the axis %s is not known; add 'sight %s dir=... dist=...', or "
                  "give both points and orient the station",
                  a.direction ? "distance" : "direction", station->name, name->text, name->text);
    if (a.station.h)
        a.height = station->hi ? vz_add(a.station.h, vz_of(w, station->hi)) : a.station.h;
    return a;
}

static void choose_pair(side *s)
{
    const vz_edge_sight *lowest = s->sights->pdata[0];
    const vz_edge_sight *highest = s->sights->pdata[1];
    for (int pass = 0; pass < 2 && s->sights->len > 2; pass++)
        VZ_EACH(const vz_edge_sight *, e, s->sights) {
            const double v = vz_approximate(e->sight.elevation);
            if (pass == 0 && v < vz_approximate(lowest->sight.elevation))
                lowest = e;
            if (pass == 1 && e != lowest &&
                (highest == lowest || v > vz_approximate(highest->sight.elevation)))
                highest = e;
        }
    s->first = lowest;
    s->second = highest;
}

static int hand_of(const vz_edge_sight *e, const axis *a)
{
    return vz_sign(vz_sin(vz_sub(e->sight.dir, a->direction)));
}

/* With the axis known, it and not the label tells the edge. */
static bool on_one_side(vz_work *w, side *s, const axis *a)
{
    const int hand = hand_of(s->first, a);
    VZ_EACH(const vz_edge_sight *, e, s->sights)
        if (hand_of(e, a) != hand || hand == 0) {
            vz_unsolved(w, VZ_SHEET_DEGENERATE,
                        "The sights %s and %s are marked as one edge, but do not pass on one side "
                        "of the axis. Paired, they would give a meaningless angle.",
                        s->first->label, e == s->first ? s->second->label : e->label);
            return false;
        }
    if (hand != s->hand)
        vz_note(w, "The sights marked %s pass on the other side of the axis, and are taken so.",
                vz_edge_name(w, (vz_edge)s->hand));
    s->hand = hand;
    return true;
}

static void record(vz_work *w, const side *s, const char *name, const vz_quantity *q)
{
    vz_record(w, vz_printf(w->arena, "%s%s", s->prefix, name), q);
}

static void check_further_sights(vz_work *w, const side *s)
{
    VZ_EACH(const vz_edge_sight *, e, s->sights) {
        if (e == s->first || e == s->second)
            continue;
        vz_real residual = vz_plane_residual(&s->plane, angles_of(e));
        const vz_value value = vz_as(VZ_ANGLE, residual ? residual : vz_int(w, 90));
        vz_record_of(w, e->label, "residual", vz_print(w, value));
        vz_at_most(w, "edge",
                   vz_say(w, "Direction of %s, less that of the tangent plane", e->label), value,
                   vz_limit_at(w, VZ_LIMIT_EDGE, NULL, vz_deviation(residual)));
    }
}

/* `magnitude`: nothing but the label would tell the sign. */
static bool plane_steps(vz_work *w, side *s, bool magnitude)
{
    s->plane = vz_tangent_plane_of(angles_of(s->first), angles_of(s->second));
    s->solved = vz_cone_plane_of(
        vz_approximate(s->first->sight.dir), vz_approximate(s->first->sight.elevation),
        vz_approximate(s->second->sight.dir), vz_approximate(s->second->sight.elevation));
    vz_check_status(w, s->solved.status == (s->plane.level ? VZ_OK : VZ_DEGENERATE));
    if (!s->plane.level) {
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "The sights %s and %s are one line or both level, and fix no tangent plane.",
                    s->first->label, s->second->label);
        return false;
    }
    s->taper = vz_times(s->plane.drift, s->hand);
    const int narrows = vz_sign(s->taper);
    s->tau = vz_atan(magnitude ? vz_abs(s->taper) : s->taper);
    vz_steps(w, vz_say(w, "The %s edge, from the sights %s (1) and %s (2)",
                       vz_edge_name(w, (vz_edge)s->hand), s->first->label, s->second->label));
    vz_step(w, "Slopes of the sights", "t_1 = tan v_1", vz_as(VZ_RATIO, s->plane.t1));
    vz_step(w, NULL, "t_2 = tan v_2", vz_as(VZ_RATIO, s->plane.t2));
    vz_step(w, "Angle between them", "Δ = ε_2 − ε_1", vz_given(VZ_ANGLE, s->plane.delta));
    vz_step(w, "Auxiliary value", "p = t_1² + t_2² − 2 t_1 t_2 cos Δ",
            vz_finer(vz_as(VZ_RATIO, s->plane.p), 2));
    record(w, s, "level_direction",
           vz_step(w, "Direction of the level tangent",
                   "ε_M = ε_1 + arctan(t_1 sin Δ / (t_1 cos Δ − t_2))",
                   vz_as(VZ_BEARING, s->plane.level)));
    record(w, s, "tau",
           vz_step(w, "Half-angle",
                   narrows < 0 && !magnitude ? "τ = −arctan(|sin Δ| / √p)"
                                             : "τ = arctan(|sin Δ| / √p)",
                   vz_both(VZ_ANGLE, s->tau, magnitude ? s->solved.tau : narrows * s->solved.tau)));
    record(w, s, "sigma_tau",
           vz_step(w, "Its standard deviation", "m = √Σ (m_i ∂τ/∂l_i)²",
                   vz_as(VZ_ANGLE, vz_deviation(s->tau))));
    if (narrows == 0)
        vz_note(w, "This edge is vertical: the body is a cylinder, and has no apex.");
    else
        vz_note(w, "%s",
                narrows > 0 ? vz_say(w, "By this edge, the body narrows upwards.")
                            : vz_say(w, "By this edge, the body widens upwards."));
    check_further_sights(w, s);
    vz_at_most(w, "dilution", "Magnification of angle errors by the geometry",
               vz_finer(vz_as(VZ_COUNT, vz_div(vz_shift_per_radian((vz_xy){s->tau, vz_int(w, 0)}),
                                               vz_rho(w->calc))),
                        1),
               vz_limit_for(w, VZ_LIMIT_DILUTION));
    return true;
}

static vz_cone_contact solved_contact(const side *s, const axis *a, const vz_edge_sight *e)
{
    const vz_vector u =
        vz_sight_vector(vz_approximate(e->sight.dir), vz_approximate(e->sight.elevation)).vector;
    const vz_point foot =
        vz_polar((vz_point){0, 0}, vz_approximate(a->direction), vz_approximate(a->distance)).point;
    return vz_cone_contact_of(s->solved, foot, (vz_point){u.y, u.x}, u.h);
}

/* NULL if the sight would touch behind the station or beyond the apex. */
static vz_real contact_length(const side *s, const axis *a, const vz_edge_sight *e)
{
    vz_real length = vz_contact_length(&s->plane, e->sight.dir, a->direction, a->distance);
    return length && vz_compare(s->radius,
                                vz_mul(s->taper, vz_mul(length, vz_tan(e->sight.elevation)))) > 0
               ? length
               : NULL;
}

static bool axis_steps(vz_work *w, side *s, const axis *a)
{
    s->radius =
        vz_times(vz_mul(a->distance, vz_sin(vz_sub(s->plane.level, a->direction))), s->hand);
    VZ_EACH(const vz_edge_sight *, e, s->sights)
        if (!contact_length(s, a, e)) {
            vz_unsolved(w, VZ_SHEET_NONE,
                        "The sight %s would touch the cone behind the station or beyond its apex.",
                        e->label);
            return false;
        }
    const vz_cone_contact solved = solved_contact(s, a, s->first);
    vz_real apex = vz_sign(s->taper) != 0 ? vz_div(s->radius, s->taper) : NULL;
    vz_check_status(w, solved.status == VZ_OK);
    vz_steps(w, vz_say(w, "The cone by the %s edge", vz_edge_name(w, (vz_edge)s->hand)));
    vz_step(w, "Direction of the axis", "ε_0", vz_as(VZ_BEARING, a->direction));
    vz_step(w, "Distance to the axis", "d_0", vz_as(VZ_LENGTH, a->distance));
    record(w, s, "radius",
           vz_step(w, "Radius at the instrument's height",
                   s->hand > 0 ? "R = d_0 sin(ε_M − ε_0)" : "R = d_0 sin(ε_0 − ε_M)",
                   vz_both(VZ_LENGTH, s->radius, solved.radius)));
    record(w, s, "sigma_radius",
           vz_step(w, "Its standard deviation", "m_R", vz_as(VZ_LENGTH, vz_deviation(s->radius))));
    record(w, s, "apex",
           vz_step(w, "Apex, above the instrument", "z = R / tan τ",
                   vz_both(VZ_LENGTH, apex, solved.radius / solved.taper)));
    record(w, s, "sigma_apex",
           vz_step(w, "Its standard deviation", "m_z", vz_as(VZ_LENGTH, vz_deviation(apex))));
    return true;
}

static void put_contact(vz_work *w, const side *s, const axis *a, const vz_edge_sight *e)
{
    static const vz_column columns[] = {{N_("Sight"), NULL, VZ_WORDS},
                                        {N_("Distance"), "l", VZ_LENGTH},
                                        {NULL, "m", VZ_LENGTH},
                                        {N_("Rise"), NULL, VZ_LENGTH},
                                        {N_("Level semi-axis"), "q", VZ_LENGTH},
                                        {N_("Vertical semi-axis"), NULL, VZ_LENGTH},
                                        VZ_END};
    const vz_cone_contact solved = solved_contact(s, a, e);
    vz_real length = contact_length(s, a, e);
    vz_real level = vz_abs(vz_mul(a->distance, vz_sin(vz_sub(e->sight.dir, a->direction))));
    vz_open_table(w, "Touching points, and the hyperbolas in the sights' vertical planes", columns);
    vz_put_text(w, e->label);
    vz_record_of(w, e->label, "l", vz_put(w, vz_both(VZ_LENGTH, length, solved.length)));
    vz_record_of(w, e->label, "sigma_l", vz_put(w, vz_as(VZ_LENGTH, vz_deviation(length))));
    vz_record_of(
        w, e->label, "rise",
        vz_put(w, vz_both(VZ_LENGTH, vz_mul(length, vz_tan(e->sight.elevation)), solved.rise)));
    vz_record_of(w, e->label, "semi_h", vz_put(w, vz_as(VZ_LENGTH, level)));
    vz_record_of(w, e->label, "semi_v",
                 vz_put(w, vz_as(VZ_LENGTH,
                                 vz_sign(s->taper) != 0 ? vz_div(level, vz_abs(s->taper)) : NULL)));
}

/* In the job's coordinates if the station is placed, and otherwise in those of its circle. */
static vz_xy in_plan(vz_work *w, const axis *a, vz_real direction, vz_real distance)
{
    if (!a->orientation)
        return vz_polar_point((vz_xy){vz_int(w, 0), vz_int(w, 0)}, direction, distance);
    return vz_polar_point(a->station.at, vz_add(direction, a->orientation), distance);
}

static void deliver(vz_work *w, const axis *a, const char *name, const char *prefix, vz_xy at,
                    vz_real rise)
{
    vz_fix fix = vz_fix_of(w, at, NULL);
    fix.h = vz_as(VZ_LENGTH, a->height && rise ? vz_add(a->height, rise) : NULL);
    if (a->orientation)
        vz_deliver(w, name, prefix, fix);
    vz_sketch_point(w, name, at, VZ_MARK_NEW);
}

static void show_points(vz_work *w, const side *sides, size_t count, const axis *a)
{
    const vz_xy station = in_plan(w, a, a->direction, vz_int(w, 0));
    const vz_xy foot = in_plan(w, a, a->direction, a->distance);
    vz_formula(w, "Distance to a touching point", "l = d_0 cos(ε_M − ε_0) / cos(ε_M − ε)");
    vz_formula(w, "Semi-axes of its hyperbola", "q = d_0 |sin(ε − ε_0)|,  q / |tan τ|");
    vz_real radius = vz_int(w, 0);
    vz_real taper = radius;
    for (const side *s = sides; s < sides + count; s++) {
        VZ_EACH(const vz_edge_sight *, e, s->sights)
            put_contact(w, s, a, e);
        radius = vz_add(radius, s->radius);
        taper = vz_add(taper, s->taper);
    }
    for (const side *s = sides; s < sides + count; s++)
        VZ_EACH(const vz_edge_sight *, e, s->sights) {
            vz_real length = contact_length(s, a, e);
            vz_real rise = vz_mul(length, vz_tan(e->sight.elevation));
            deliver(w, a, e->label, NULL, in_plan(w, a, e->sight.dir, length), rise);
            vz_sketch_line(w, station, in_plan(w, a, e->sight.dir, length), VZ_LINE_MEASURED, NULL);
            vz_sketch_arc(w, foot, vz_sub(s->radius, vz_mul(s->taper, rise)), vz_int(w, 0), 180);
        }
    deliver(w, a, vz_name(w, 0), "", foot, vz_sign(taper) != 0 ? vz_div(radius, taper) : NULL);
    if (a->orientation)
        vz_note(w, "%s is the apex, taken on the given axis.", vz_name(w, 0));
    else
        vz_note(w, "The station is not a known, oriented point, so no coordinates are given.");
    vz_sketch_line(w, station, foot, VZ_LINE_BASE, "d_0");
    vz_sketch_point(w, vz_name(w, 1), station, VZ_MARK_GIVEN);
    w->figure->unoriented = !a->orientation;
}

/* The outline as the telescope sees it. */
static void draw_view(vz_work *w, const side *sides, size_t count)
{
    vz_chart *chart = vz_new_chart(w, "The edges as seen from the station",
                                   vz_say(w, "direction from the first sight"), VZ_ANGLE,
                                   vz_say(w, "elevation"), VZ_ANGLE);
    const double unit = w->settings->angles == VZ_GON ? 0.9 : 1;
    for (const side *s = sides; s < sides + count; s++) {
        GArray *line = vz_chart_line(w, chart, VZ_LINE_MEASURED);
        VZ_EACH(const vz_edge_sight *, e, s->sights) {
            const vz_spot spot = {
                vz_approximate(vz_wrap_signed(vz_sub(e->sight.dir, sides->first->sight.dir))) /
                    unit,
                vz_approximate(e->sight.elevation) / unit};
            vz_chart_dot(chart, spot, 0);
            if (e == s->first || e == s->second)
                g_array_append_val(line, spot);
        }
    }
}

static void combine_sides(vz_work *w, const side *sides)
{
    const side *left = sides[0].hand < 0 ? &sides[0] : &sides[1];
    const side *right = left == sides ? &sides[1] : &sides[0];
    vz_real tau = vz_over(vz_add(left->tau, right->tau), 2);
    vz_real lean = vz_over(vz_sub(left->tau, right->tau), 2);
    vz_steps(w, "Both edges");
    vz_record(w, "tau", vz_step(w, "Half-angle", "τ = (τ_L + τ_R) / 2", vz_as(VZ_ANGLE, tau)));
    vz_record(
        w, "lean",
        vz_step(w, "Lean of the axis to the right", "λ = (τ_L − τ_R) / 2", vz_as(VZ_ANGLE, lean)));
    vz_record(w, "sigma_tau",
              vz_step(w, "Their standard deviations", "m", vz_as(VZ_ANGLE, vz_deviation(tau))));
    vz_record(w, "sigma_lean", vz_step(w, NULL, "m", vz_as(VZ_ANGLE, vz_deviation(lean))));
}

/* Returns the number of edges that have two sights or more. */
static size_t sort_sides(vz_work *w, const GPtrArray *edges, side *sides)
{
    size_t count = 0;
    for (int hand = -1; hand <= 1; hand += 2) {
        side *s = &sides[count];
        *s = (side){
            .sights = vz_list(w->arena), .hand = hand, .prefix = hand < 0 ? "left." : "right."};
        VZ_EACH(vz_edge_sight *, e, edges)
            if (e->edge == hand)
                g_ptr_array_add(s->sights, e);
        if (s->sights->len == 1)
            vz_note(w,
                    "The sight %s is alone on its edge, and is not used: sights on opposite sides "
                    "are never paired.",
                    ((const vz_edge_sight *)s->sights->pdata[0])->label);
        if (s->sights->len >= 2)
            choose_pair(&sides[count++]);
    }
    if (count == 0)
        vz_unsolved(w, VZ_SHEET_DEGENERATE, "The half-angle needs two sights to one edge.");
    if (count == 1)
        sides->prefix = "";
    return count;
}

static void compute(vz_work *w)
{
    const vz_word *axis_name = vz_option(w->statement, "axis");
    const GPtrArray *edges = vz_take_edges(w, 1, 1, false);
    if (!vz_ready(w))
        return;
    const vz_job_station *station = ((const vz_edge_sight *)edges->pdata[0])->station;
    if (((const vz_edge_sight *)edges->pdata[edges->len - 1])->station != station)
        vz_refuse(w, vz_word_at(w->statement, 1)->where,
                  "the edge sights of %s are in several sets; put them under one 'station'",
                  station->name);
    const axis a = axis_name ? take_axis(w, station, axis_name) : (axis){0};
    VZ_EACH(const vz_edge_sight *, e, edges)
        if (axis_name)
            vz_promise(w, e->label);
    side sides[2];
    const size_t count = vz_ready(w) ? sort_sides(w, edges, sides) : 0;
    for (side *s = sides; s < sides + count; s++)
        if ((axis_name && !on_one_side(w, s, &a)) || !plane_steps(w, s, !axis_name && count == 1) ||
            (axis_name && !axis_steps(w, s, &a)))
            return;
    if (count == 2 && sides[0].hand == sides[1].hand)
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "Both edges pass on one side of the axis; check the axis and the labels.");
    if (!vz_ready(w))
        return;
    if (count == 2)
        combine_sides(w, sides);
    else
        vz_note(w, "A lean of the axis across the line of sight enters this angle in full; sights "
                   "to both edges would show it.");
    if (axis_name)
        show_points(w, sides, count, &a);
    else
        draw_view(w, sides, count);
}

const vz_method vz_cone_method = {"cone NAME STATION [axis=POINT]", N_("Cone from tangent sights"),
                                  N_("Both sights lie in a plane that leans by the half-angle, and "
                                     "each grazes the cone at its touching point."),
                                  compute};
