#include "solver/inverse.h"
#include "method/method.h"

static void compute(vz_work *w)
{
    w->sheet->name = vz_printf(w->arena, "%s-%s", vz_name(w, 0), vz_name(w, 1));
    const vz_site a = vz_take_point(w, 0, "A");
    const vz_site b = vz_take_point(w, 1, "B");
    if (!vz_ready(w))
        return;

    const vz_inverse_result solved = vz_inverse(vz_local(w, a.at), vz_local(w, b.at));
    const bool apart = vz_need_apart(w, a, b);
    vz_check_status(w, solved.status == (apart ? VZ_OK : VZ_DEGENERATE));
    if (!apart)
        return;

    const vz_leg leg = vz_leg_between(a.at, b.at);
    const vz_differences differences = vz_difference_steps(w, "A", "B", leg);
    vz_record(w, "dy", differences.dy);
    vz_record(w, "dx", differences.dx);
    vz_check_bearing(w, leg);

    vz_steps(w, "Result");
    vz_record(w, "bearing",
              vz_step(w, "Bearing", "σ = atan2(Δy, Δx)",
                      vz_both(VZ_BEARING, leg.bearing, solved.bearing)));
    vz_deviation_step(w, "sigma_bearing", "m_σ", VZ_ANGLE, leg.bearing);
    vz_record(w, "distance",
              vz_step(w, "Distance", "d = √(Δy² + Δx²)",
                      vz_both(VZ_LENGTH, leg.distance, solved.distance)));
    vz_deviation_step(w, "sigma_distance", "m_d", VZ_LENGTH, leg.distance);

    vz_sketch_line(w, a.at, b.at, VZ_LINE_BASE, "d");
    vz_sketch_point(w, a.name, a.at, VZ_MARK_GIVEN);
    vz_sketch_point(w, b.name, b.at, VZ_MARK_GIVEN);
}

const vz_method vz_inverse_method = {
    "inverse A B", N_("Bearing and distance"),
    N_("Going the distance on the bearing leads from the first point to the second."), compute};
