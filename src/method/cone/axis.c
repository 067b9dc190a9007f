/* What a known axis adds: the radius, the apex and the touching points. */
#include "method/cone/problem.h"
#include "solver/station.h"
#include "survey/setups.h"

axis vz_take_axis(vz_work *w, const vz_job_station *station, const vz_word *name)
{
    axis a = {0};
    const bool sighted = vz_aims_at(station, name->text);
    const bool measured = vz_job_distances(w->job, station->name, name->text) != NULL;
    const bool located = vz_job_find(w->job, station->name) && vz_job_find(w->job, name->text);
    if (vz_job_find(w->job, station->name))
        a.station = vz_take_point(w, 1, NULL);
    if (!vz_predates(w->job, "0.3.0"))
        a.station = vz_take_setup(w, station, a.station);
    const vz_site foot = located && !(sighted && measured)
                             ? vz_site_named(w, name->text, name->where)
                             : (vz_site){0};
    a.direction = sighted ? vz_take_sight_to(w, station, name->text).dir : NULL;
    a.distance = measured ? vz_take_distance(w, "d_0", station->name, name->text).value : NULL;
    if (vz_ready(w) && a.station.at.y && vz_can_orient(w, station, NULL)) {
        const vz_orientation o = vz_orient(w, station, a.station, NULL, "");
        a.orientation = o.value;
        a.station.h = o.height;
    }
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
        a.height = vz_add(a.station.h, vz_instrument_height(w, station));
    return a;
}

static int hand_of(const vz_edge_sight *e, const axis *a)
{
    return vz_sign(vz_sin(vz_sub(e->sight.dir, a->direction)));
}

bool vz_on_one_side(vz_work *w, side *s, const axis *a)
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

bool vz_axis_steps(vz_work *w, side *s, const axis *a)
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
    vz_record_of_edge(w, s, "radius",
                      vz_step(w, "Radius at the instrument's height",
                              s->hand > 0 ? "R = d_0 sin(ε_M − ε_0)" : "R = d_0 sin(ε_0 − ε_M)",
                              vz_both(VZ_LENGTH, s->radius, solved.radius)));
    vz_record_of_edge(w, s, "sigma_radius",
                      vz_step(w, "Its standard deviation", "m_R",
                              vz_as_sigma(VZ_LENGTH, vz_deviation(s->radius))));
    vz_record_of_edge(w, s, "apex",
                      vz_step(w, "Apex, above the instrument", "z = R / tan τ",
                              vz_both(VZ_LENGTH, apex, solved.radius / solved.taper)));
    vz_record_of_edge(
        w, s, "sigma_apex",
        vz_step(w, "Its standard deviation", "m_z", vz_as_sigma(VZ_LENGTH, vz_deviation(apex))));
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
    vz_record_of(w, e->label, "sigma_l", vz_put(w, vz_as_sigma(VZ_LENGTH, vz_deviation(length))));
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
    fix.informs = true;
    fix.h = vz_as(VZ_LENGTH, a->height && rise ? vz_add(a->height, rise) : NULL);
    if (a->orientation)
        vz_deliver(w, name, prefix, fix);
    vz_sketch_point(w, name, at, VZ_MARK_NEW);
}

void vz_show_cone_points(vz_work *w, const side *sides, size_t count, const axis *a)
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
