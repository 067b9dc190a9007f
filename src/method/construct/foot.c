#include "method/construct/baseline.h"

static void compute(vz_work *w)
{
    vz_baseline l = {.from = "A", .to = "B", .index = "", .suffix = ""};
    vz_promise(w, vz_name(w, 0));
    const vz_site p = vz_take_parent(w, vz_word_at(w->statement, 1), "P");
    vz_take_baseline(w, &l, 2, NULL);
    if (!vz_ready(w) || !vz_lay_baseline(w, &l))
        return;
    const vz_chainage_result solved = vz_perpendicular(vz_local(w, p.at), l.solver.a, l.solver.b);
    vz_real chainage = vz_chainage_of(&l.exact, p.at);
    vz_real offset = vz_offset_of(&l.exact, p.at);
    vz_check_status(w, solved.status == VZ_OK);
    vz_baseline_steps(w, &l, &solved.base);
    vz_record(w, "chainage",
              vz_step(w, "Chainage", "w = (y_P − y_A) sin σ + (x_P − x_A) cos σ",
                      vz_both(VZ_LENGTH, chainage, solved.chainage)));
    vz_deviation_step(w, "sigma_chainage", "m_w", VZ_LENGTH, chainage);
    vz_record(w, "offset",
              vz_step(w, "Offset, positive to the right",
                      "u = (y_P − y_A) cos σ − (x_P − x_A) sin σ",
                      vz_both(VZ_LENGTH, offset, solved.offset)));
    vz_deviation_step(w, "sigma_offset", "m_u", VZ_LENGTH, offset);
    vz_deliver_staked(w, &l, chainage, &solved.point);
    vz_sketch_line(w, vz_at_chainage(&l.exact, chainage), p.at, VZ_LINE_HELPER, "u");
    vz_sketch_point(w, p.name, p.at, VZ_MARK_GIVEN);
}

const vz_method vz_foot_method = {
    "foot NAME P A B", N_("Foot of a perpendicular"),
    N_("The foot lies on the line, at a right angle to the point, and no other point does."),
    compute};
