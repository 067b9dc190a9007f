#include "method/construct/baseline.h"

static void compute(vz_work *w)
{
    const char *name = vz_name(w, 0);
    vz_baseline l = {.from = "A", .to = "B", .index = "", .suffix = ""};
    vz_promise(w, name);
    const vz_site p = vz_take_parent(w, vz_word_at(w->statement, 1), "P");
    vz_take_baseline(w, &l, 2, NULL);
    if (!vz_ready(w) || !vz_lay_baseline(w, &l))
        return;
    const vz_chainage_result solved = vz_perpendicular(vz_local(w, p.at), l.solver.a, l.solver.b);
    vz_real chainage = vz_chainage_of(&l.exact, p.at);
    vz_real offset = vz_offset_of(&l.exact, p.at);
    const vz_xy point = vz_at_chainage(&l.exact, chainage);
    const vz_fix fix = vz_fix_of(w, point, &solved.point);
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
    vz_within_step(w, "", &l, chainage);
    vz_staking_steps(w, &l, N_("From A"), fix);
    vz_deliver(w, name, "", fix);
    vz_tell_place(w, &l, name, chainage);
    vz_tell_unscaled(w);
    vz_propagate_accuracy(w, point);
    vz_check_on_baseline(w, &l, point, chainage);
    vz_sketch_reach(w, &l, chainage);
    vz_sketch_line(w, point, p.at, VZ_LINE_HELPER, "u");
    vz_sketch_point(w, p.name, p.at, VZ_MARK_GIVEN);
    vz_sketch_point(w, name, point, VZ_MARK_NEW);
}

const vz_method vz_foot_method = {
    "foot NAME P A B", N_("Foot of a perpendicular"),
    N_("The foot lies on the line, at a right angle to the point, and no other point does."),
    compute};
