/* The form of a traverse, with its misclosures and their checks. */
#include "method/traverse/problem.h"

static const vz_column form[] = {{N_("Point"), NULL, VZ_WORDS},
                                 {N_("Angle"), "ω", VZ_ANGLE},
                                 {NULL, "v_w", VZ_ANGLE},
                                 {N_("Bearing"), "σ", VZ_ANGLE},
                                 {N_("Leg"), "s", VZ_LENGTH},
                                 {NULL, "Δy", VZ_LENGTH},
                                 {NULL, "v_y", VZ_LENGTH},
                                 {NULL, "Δx", VZ_LENGTH},
                                 {NULL, "v_x", VZ_LENGTH},
                                 VZ_AXES,
                                 VZ_END};

static void put_empty(vz_work *w, int count)
{
    for (int i = 0; i < count; i++)
        vz_put_text(w, NULL);
}

static void put_line(vz_work *w, const problem *p, const solution *s, size_t i)
{
    const vz_traverse_line *l = &p->lines[i];
    const bool fixed = i == 0 || (i == p->legs && p->end.at.y);
    const bool has_bearing = i < p->legs || p->last;
    vz_put_strong(w, vz_name(w, i));
    vz_put(w, vz_as(VZ_BEARING, p->corners[i].turns ? l->angle : NULL));
    vz_put(w, vz_as(VZ_ANGLE, l->angle_correction));
    vz_record_of(w, p->corners[i].label, i == p->legs ? "closing_bearing" : "bearing",
                 vz_put(w, vz_both(VZ_BEARING, has_bearing ? l->bearing : NULL, s->bearings[i])));
    vz_put_measured(w, p->measures[i]);
    vz_put(w, vz_as(VZ_LENGTH, l->step.y));
    vz_put(w, vz_as(VZ_LENGTH, l->correction.y));
    vz_put(w, vz_as(VZ_LENGTH, l->step.x));
    vz_put(w, vz_as(VZ_LENGTH, l->correction.x));
    const vz_fix fix = vz_fix_of(w, l->point, fixed ? NULL : &s->points[i]);
    vz_put_pair(w, vz_print(w, fix.y), vz_print(w, fix.x));
}

void vz_put_traverse(vz_work *w, const problem *p, const solution *s)
{
    vz_open_table(w, "Traverse (a row holds a point and the leg that leaves it)", form);
    if (p->corners[0].turns) {
        vz_put_text(w, p->at_start.backsight.target ? p->at_start.backsight.target
                                                    : vz_say(w, "zero"));
        put_empty(w, 2);
        vz_put(w, vz_as(VZ_BEARING, vz_wrap(vz_plus(vz_backsight_bearing(w, p->at_start), 180))));
        put_empty(w, 7);
    }
    for (size_t i = 0; i <= p->legs; i++)
        put_line(w, p, s, i);
    if (p->last) {
        vz_put_text(w, p->at_end.backsight.target ? p->at_end.backsight.target : vz_say(w, "zero"));
        put_empty(w, 10);
    }
}

void vz_put_traverse_formulas(vz_work *w, const problem *p)
{
    if (p->chain_count < p->legs || p->corners[0].turns || p->last || p->legs == 1)
        vz_formula(w, "Bearing",
                   p->f_angle ? "σ = σ_0 + ω + v_w − {180},  v_w = f_w / n"
                              : "σ = σ_0 + ω − {180}");
    vz_formula(w, "Coordinate differences", "Δy = s sin σ,  Δx = s cos σ");
    if (p->f.y)
        vz_formula(w, "Corrections",
                   p->by_differences ? "v_y = f_y |Δy| / Σ |Δy|,  v_x = f_x |Δx| / Σ |Δx|"
                                     : "v_y = f_y s / L,  v_x = f_x s / L");
}

static void tell_of_returns(vz_work *w, const problem *p)
{
    for (size_t i = 1; i <= p->legs; i++) {
        const size_t here = p->corners[i].before;
        const size_t behind = p->corners[i - 1].before;
        if (here < i && behind == here + 1)
            vz_note(w, "The leg %s – %s is run both ways, so no misclosure checks it.",
                    vz_name(w, here), vz_name(w, behind));
    }
}

static bool returns(const problem *p)
{
    for (size_t i = 0; i <= p->legs; i++)
        if (p->corners[i].before < i)
            return true;
    return false;
}

void vz_tell_traverse_kind(vz_work *w, const problem *p)
{
    const bool by_bearings = p->chain_count > 1 || p->chains->oriented == BY_BEARING;
    if (!p->end.at.y && returns(p))
        vz_note(w, "An open traverse: only its loops are checked, where it returns to a point.");
    else if (!p->end.at.y && by_bearings)
        vz_note(w, "An open traverse: nothing checks its bearings or its distances.");
    else if (!p->end.at.y)
        vz_note(w, "An open traverse: nothing checks its angles or its distances.");
    else if (p->closed)
        vz_note(w, "A closed traverse. Its misclosures show no error of orientation or of scale.");
    else if (by_bearings)
        vz_note(w, "A traverse by stated bearings, tied at both ends.");
    else if (p->first && p->last)
        vz_note(w, "A traverse tied and oriented at both ends.");
    else if (p->first || p->last)
        vz_note(w,
                "A traverse tied at both ends and oriented at %s only, so it has no angular "
                "misclosure.",
                p->first ? p->start.name : p->end.name);
    else
        vz_note(w, "A traverse tied at both ends and oriented at neither. It is turned onto the "
                   "line between them, so only its length is checked.");
    tell_of_returns(w, p);
}

void vz_show_traverse_length(vz_work *w, const problem *p)
{
    vz_record(w, "length", vz_step(w, "Length", "L = Σ s", vz_as(VZ_LENGTH, p->length)));
}

verdict vz_show_misclosures(vz_work *w, const problem *p, const solution *s)
{
    vz_steps(w, "Misclosures, known less computed");
    vz_show_traverse_length(w, p);
    verdict v = {.angle_passes = true};
    if (p->f_angle) {
        const vz_value f_angle = vz_both(VZ_ANGLE, p->f_angle, s->f_angle);
        vz_real sigma = vz_misclosure_deviation(w, p->f_angle, NULL);
        vz_record(
            w, "f_angle",
            vz_step(w, vz_say(w, "Angular, over n = %zu angles", p->corrected), "f_w", f_angle));
        vz_step(w, "Its standard deviation", "m_f", vz_as_sigma(VZ_ANGLE, sigma));
        const vz_limit limit =
            vz_limit_at(w, VZ_LIMIT_F_ANGLE, vz_int(w, (long)p->corrected), sigma);
        v.angle = limit.value;
        v.angle_passes = vz_at_most(w, "f_angle", "Angular misclosure", f_angle, limit);
    }
    const vz_point end = vz_local(w, p->end.at);
    const vz_carried last = s->carried[p->legs];
    const vz_value f = vz_as(VZ_LENGTH, vz_hypot(p->f.y, p->f.x));
    vz_real sigma = vz_misclosure_deviation(w, p->f.y, p->f.x);
    vz_record(
        w, "f_y",
        vz_step(w, "Linear", "f_y = y_n − y_1 − Σ Δy", vz_both(VZ_LENGTH, p->f.y, end.y - last.y)));
    vz_record(
        w, "f_x",
        vz_step(w, NULL, "f_x = x_n − x_1 − Σ Δx", vz_both(VZ_LENGTH, p->f.x, end.x - last.x)));
    vz_record(w, "f_linear", vz_step(w, NULL, "f = √(f_y² + f_x²)", f));
    vz_step(w, "Its mean error", "m_f", vz_as_sigma(VZ_LENGTH, sigma));
    const vz_limit limit = vz_limit_at(w, VZ_LIMIT_F_LINEAR, p->length, sigma);
    v.line = limit.value;
    v.sigma = sigma;
    v.line_passes = vz_at_most(w, "f_linear", "Linear misclosure", f, limit);
    return v;
}

void vz_check_traverse_extent(vz_work *w, const problem *p)
{
    const vz_rule_set *rules = w->settings->rules;
    const bool open = !p->end.at.y;
    vz_at_most(w, open ? "open_length" : "traverse_length", "Length", vz_as(VZ_LENGTH, p->length),
               vz_limit_for(w, open ? VZ_LIMIT_OPEN_LENGTH : VZ_LIMIT_TRAVERSE_LENGTH));
    if (open)
        vz_at_most(w, "open_bends", "Bends of an open traverse",
                   vz_as(VZ_COUNT, vz_int(w, (long)p->legs - 1)),
                   vz_limit_for(w, VZ_LIMIT_OPEN_BENDS));
    else if (rules && rules->traverse_note)
        vz_add_block(w, (vz_block){.note = vz_phrase(w, rules->traverse_note), .strong = true});
}
