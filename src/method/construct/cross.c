#include "method/construct/baseline.h"
#include "method/construct/curve.h"

#include <math.h>

/* Doubles cannot tell parallel lines from lines that very nearly are; the solver then finds a
 * crossing out of all proportion, or one anywhere on lines that coincide. */
static bool parallel_in_doubles(vz_moved_line l, vz_moved_line m, vz_cross_lines_result solved)
{
    const double splay = (l.b.x - l.a.x) * (m.b.y - m.a.y) - (l.b.y - l.a.y) * (m.b.x - m.a.x);
    return solved.status != VZ_OK || fabs(splay) < 1e-6 * solved.base_l * solved.base_m;
}

static void chainage_steps(vz_work *w, const vz_baseline *lines, const vz_real *chainages,
                           const vz_cross_lines_result *solved)
{
    static const char *const formulas[2][2] = {
        {"w_1 = ((y_C − y_A) cos σ_2 − (x_C − x_A) sin σ_2) / sin γ",
         "w_2 = ((y_C − y_A) cos σ_1 − (x_C − x_A) sin σ_1) / sin γ"},
        {"w_1 = ((y_C − y_A) cos σ_2 − (x_C − x_A) sin σ_2 + u_2 − u_1 cos γ) / sin γ",
         "w_2 = ((y_C − y_A) cos σ_1 − (x_C − x_A) sin σ_1 − u_1 + u_2 cos γ) / sin γ"}};
    for (size_t i = 0; i < 2; i++)
        vz_record_under(
            w, "chainage", lines[i].suffix,
            vz_step(w, i ? NULL : N_("Chainage"), formulas[lines[0].moved][i],
                    vz_both(VZ_LENGTH, chainages[i], i ? solved->chainage_m : solved->chainage_l)));
}

static void show_crossing(vz_work *w, const vz_baseline *lines, vz_xy point,
                          const vz_cross_lines_result *solved)
{
    const char *name = vz_name(w, 0);
    const vz_real chainages[] = {vz_chainage_of(&lines[0].exact, point),
                                 vz_chainage_of(&lines[1].exact, point)};
    const vz_leg l = lines[0].exact.leg;
    const vz_leg m = lines[1].exact.leg;
    vz_real gamma = vz_atan2(vz_sub(vz_mul(l.dy, m.dx), vz_mul(l.dx, m.dy)),
                             vz_add(vz_mul(l.dy, m.dy), vz_mul(l.dx, m.dx)));
    const vz_xy from_c = vz_xy_prefer_exact(vz_at_chainage(&lines[1].exact, chainages[1]), point);
    const vz_fix fix = vz_fix_of(w, point, &solved->point);
    vz_record(w, "gamma",
              vz_step(w, "Angle at the new point", "γ = σ_1 − σ_2", vz_as(VZ_BEARING, gamma)));
    chainage_steps(w, lines, chainages, solved);
    const bool first = vz_within_step(w, "", &lines[0], chainages[0]);
    const bool second = vz_within_step(w, "", &lines[1], chainages[1]);
    vz_record(w, "within",
              vz_step(w, "Within both segments (1 yes, 0 no)", NULL,
                      vz_as(VZ_COUNT, vz_int(w, first && second))));
    vz_staking_steps(w, &lines[0], N_("From A"), fix);
    vz_staking_steps(
        w, &lines[1], N_("From C, as a check"),
        (vz_fix){.y = vz_y_of(w, from_c, &solved->point), .x = vz_x_of(w, from_c, &solved->point)});
    vz_deliver(w, name, "", fix);
    for (size_t i = 0; i < 2; i++) {
        vz_tell_place(w, &lines[i], name, chainages[i]);
        vz_check_on_baseline(w, &lines[i], point, NULL);
        vz_sketch_reach(w, &lines[i], chainages[i]);
    }
    vz_tell_unscaled(w);
    vz_propagate_accuracy(w, point);
    vz_check_crossing(w, "Acute angle between the lines", gamma);
    vz_sketch_point(w, name, point, VZ_MARK_NEW);
}

static void cross_lines(vz_work *w)
{
    vz_baseline lines[] = {{.from = "A", .to = "B", .index = "_1", .suffix = "_ab"},
                           {.from = "C", .to = "D", .index = "_2", .suffix = "_cd"}};
    vz_take_baseline(w, &lines[0], 1, vz_option(w->statement, "offset"));
    vz_take_baseline(w, &lines[1], 3, vz_option(w->statement, "offset2"));
    /* The formulas have both offsets, or neither. */
    lines[0].moved = lines[1].moved = lines[0].moved || lines[1].moved;
    if (!vz_ready(w) || !vz_lay_baseline(w, &lines[0]) || !vz_lay_baseline(w, &lines[1]))
        return;
    const vz_cross_lines_result solved = vz_cross_lines(lines[0].solver, lines[1].solver);
    vz_xy point;
    const bool meet = vz_rulers_meet(&lines[0].exact, &lines[1].exact, &point);
    vz_check_status(w, meet ? solved.status == VZ_OK
                            : parallel_in_doubles(lines[0].solver, lines[1].solver, solved));
    vz_baseline_steps(w, &lines[0], meet ? &solved.base_l : NULL);
    vz_baseline_steps(w, &lines[1], meet ? &solved.base_m : NULL);
    if (meet)
        show_crossing(w, lines, point, &solved);
    else
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "The lines %s–%s and %s–%s are parallel, so they do not meet in one point.",
                    lines[0].a.name, lines[0].b.name, lines[1].a.name, lines[1].b.name);
}

static void refuse_option(vz_work *w, const char *key, const char *why)
{
    const vz_word *option = vz_option(w->statement, key);
    if (option)
        vz_refuse(w, option->key_where, "%s= %s; remove it", key, why);
}

static void compute(vz_work *w)
{
    const vz_word *circle = vz_option(w->statement, "circle");
    const vz_word *arc = vz_option(w->statement, "arc");
    const vz_word *third = vz_word_at(w->statement, 3);
    vz_promise(w, vz_name(w, 0));
    if (!circle && !arc && !vz_word_at(w->statement, 4)) {
        vz_refuse(w, w->statement->end,
                  "%s missing; write 'cross NAME A B C D', or give circle= or arc= in place of C D",
                  third ? "D is" : "C and D are");
    } else if (!circle && !arc) {
        refuse_option(w, "radius", "belongs to circle=");
        refuse_option(w, "solution", "belongs to circle= or arc=, as two lines cross only once");
        cross_lines(w);
    } else if (third || (circle && arc)) {
        vz_refuse(w, third ? third->where : arc->key_where,
                  "the line can cross only one figure; keep one of C D, circle= and arc=");
    } else {
        refuse_option(w, "offset2", "moves the line C D, and there is none");
        vz_cross_curve(w, circle ? circle : arc);
    }
}

const vz_method vz_cross_method = {
    "cross NAME A B [C] [D] [offset=LENGTH] [offset2=LENGTH] [circle=POINTS] [radius=LENGTH] "
    "[arc=P,Q,R] [solution=1|2]",
    N_("Crossing of a line"),
    N_("Each point lies on the line and on the other line, the circle or the arc, and none is "
       "missed."),
    compute};
