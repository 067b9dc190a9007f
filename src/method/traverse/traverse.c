#include "method/traverse/profile.h"

static void show(vz_work *w, const problem *p, const solution *s, profile *h)
{
    const bool recent = !vz_predates(w->job, "0.3.0");
    vz_tell_traverse_kind(w, p);
    vz_put_traverse(w, p, s);
    if (h->lines)
        vz_put_traverse_heights(w, p, h);
    vz_put_traverse_formulas(w, p);
    if (h->lines)
        vz_check_rises(w, p, h);
    verdict v = {.angle_passes = true, .line_passes = true};
    if (p->f.y) {
        v = vz_show_misclosures(w, p, s);
    } else if (recent) {
        vz_steps(w, NULL);
        w->table->headless = true;
        vz_show_traverse_length(w, p);
    }
    if (h->lines)
        vz_show_height_misclosure(w, p, h);
    if (recent && !(v.angle_passes && v.line_passes))
        vz_blame_traverse(w, p, s, v);
}

static void compute(vz_work *w)
{
    problem p = {.legs = w->statement->words->len - 1,
                 .by_differences = vz_word_is(vz_option(w->statement, "spread"), "differences"),
                 .names = vz_map(w->arena)};
    p.lines = vz_alloc(w->arena, (p.legs + 1) * sizeof *p.lines);
    w->sheet->name = vz_printf(w->arena, "%s-%s", vz_name(w, 0), vz_name(w, p.legs));
    w->brief = true;
    if (!vz_take_traverse(w, &p))
        return;
    if (!vz_adjust_traverse(w, &p)) {
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "The traverse runs along an axis, so its misclosure cannot be spread by the "
                    "coordinate differences. Use spread=length.");
        return;
    }
    const solution s = vz_solve_traverse(w, &p);
    vz_check_status(w, s.ok);
    profile h = {0};
    if (!vz_predates(w->job, "0.3.0")) {
        vz_check_surplus_angles(w, &p);
        vz_take_end_heights(w, &p);
        h = vz_take_rises(w, &p);
    }
    if (!vz_ready(w))
        return;
    if (h.lines) {
        vz_pass_over_zero_heights(w, &p, &h);
        vz_carry_heights(w, &p, &h);
    }
    show(w, &p, &s, &h);
    if (p.chains->oriented == BY_CHORD)
        vz_at_most(
            w, "dilution", "Length of the traverse over that of its chord",
            vz_finer(vz_as(VZ_COUNT, vz_div(p.length, vz_length_between(p.start.at, p.end.at))), 1),
            vz_limit_for(w, VZ_LIMIT_DILUTION));
    vz_check_traverse_weights(w, &p);
    vz_check_traverse_extent(w, &p);
    vz_deliver_traverse(w, &p, &s, &h);
}

const vz_method vz_traverse_method = {
    "traverse P1 P2... [spread=length|differences]", N_("Traverse"),
    N_("For any number of legs: each bearing, point and height follows from the one before, the "
       "misclosures are spread as stated, and the adjusted traverse closes exactly."),
    compute};
