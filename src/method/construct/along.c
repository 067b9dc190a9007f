#include "method/construct/baseline.h"

static void compute(vz_work *w)
{
    const char *name = vz_name(w, 0);
    vz_baseline l = {.from = "A", .to = "B", .index = "", .suffix = ""};
    vz_promise(w, name);
    vz_take_baseline(w, &l, 1, vz_option(w->statement, "offset"));
    vz_real chainage = vz_take_length(w, vz_word_at(w->statement, 3));
    if (!vz_ready(w) || !vz_lay_baseline(w, &l))
        return;
    const vz_chainage_result solved =
        vz_stake(l.solver.a, l.solver.b, vz_approximate(chainage), l.solver.offset);
    const vz_xy point = vz_at_chainage(&l.exact, chainage);
    const vz_fix fix = vz_fix_of(w, point, &solved.point);
    vz_check_status(w, solved.status == VZ_OK);
    vz_baseline_steps(w, &l, &solved.base);
    vz_record(w, "chainage", vz_step(w, "Chainage", "w", vz_given(VZ_LENGTH, chainage)));
    vz_within_step(w, "", &l, chainage);
    vz_staking_steps(w, &l, N_("From A"), fix);
    vz_deliver(w, name, "", fix);
    vz_tell_place(w, &l, name, chainage);
    vz_tell_unscaled(w);
    vz_propagate_accuracy(w, point);
    vz_check_on_baseline(w, &l, point, chainage);
    vz_sketch_reach(w, &l, chainage);
    vz_sketch_point(w, name, point, VZ_MARK_NEW);
}

const vz_method vz_along_method = {
    "along NAME A B DISTANCE [offset=LENGTH]", N_("Point on a line"),
    N_("The point has the chainage and the offset asked for, and no other point has."), compute};
