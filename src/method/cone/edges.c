/* The tangent plane of each edge, and the half-angle. */
#include "method/cone/problem.h"

static vz_cone_sight angles_of(const vz_edge_sight *e)
{
    return (vz_cone_sight){e->sight.dir, e->sight.elevation};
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

void vz_record_of_edge(vz_work *w, const side *s, const char *name, const vz_quantity *q)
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

bool vz_tangent_plane_steps(vz_work *w, side *s, bool magnitude)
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
    vz_record_of_edge(w, s, "level_direction",
                      vz_step(w, "Direction of the level tangent",
                              "ε_M = ε_1 + arctan(t_1 sin Δ / (t_1 cos Δ − t_2))",
                              vz_as(VZ_BEARING, s->plane.level)));
    vz_record_of_edge(
        w, s, "tau",
        vz_step(w, "Half-angle",
                narrows < 0 && !magnitude ? "τ = −arctan(|sin Δ| / √p)"
                                          : "τ = arctan(|sin Δ| / √p)",
                vz_both(VZ_ANGLE, s->tau, magnitude ? s->solved.tau : narrows * s->solved.tau)));
    vz_record_of_edge(w, s, "sigma_tau",
                      vz_step(w, "Its standard deviation", "m = √Σ (m_i ∂τ/∂l_i)²",
                              vz_as_sigma(VZ_ANGLE, vz_deviation(s->tau))));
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

void vz_draw_edges(vz_work *w, const side *sides, size_t count)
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

void vz_combine_edges(vz_work *w, const side *sides)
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
    vz_record(
        w, "sigma_tau",
        vz_step(w, "Their standard deviations", "m", vz_as_sigma(VZ_ANGLE, vz_deviation(tau))));
    vz_record(w, "sigma_lean", vz_step(w, NULL, "m", vz_as_sigma(VZ_ANGLE, vz_deviation(lean))));
}

size_t vz_sort_edges(vz_work *w, const GPtrArray *edges, side *sides)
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
