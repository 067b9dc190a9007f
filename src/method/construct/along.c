#include "method/construct/baseline.h"

static void compute(vz_work *w)
{
    vz_baseline l = {.from = "A", .to = "B", .index = "", .suffix = ""};
    vz_promise(w, vz_name(w, 0));
    vz_take_baseline(w, &l, 1, vz_option(w->statement, "offset"));
    vz_real chainage = vz_take_length(w, vz_word_at(w->statement, 3));
    if (!vz_ready(w) || !vz_lay_baseline(w, &l))
        return;
    const vz_chainage_result solved =
        vz_stake(l.solver.a, l.solver.b, vz_approximate(chainage), l.solver.offset);
    vz_check_status(w, solved.status == VZ_OK);
    vz_baseline_steps(w, &l, &solved.base);
    vz_record(w, "chainage", vz_step(w, "Chainage", "w", vz_given(VZ_LENGTH, chainage)));
    vz_deliver_staked(w, &l, chainage, &solved.point);
}

const vz_method vz_along_method = {
    "along NAME A B DISTANCE [offset=LENGTH]", N_("Point on a line"),
    N_("The point has the chainage and the offset asked for, and no other point has."), compute};
