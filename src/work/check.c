#include "work/check.h"

#include "work/table.h"

/* direction is 1 for a value that must not exceed its limit, and -1 for the reverse. */
static bool add_check(vz_work *w, const char *name, const char *text, vz_value value,
                      vz_limit limit, int direction)
{
    if (!limit.value)
        return true;
    vz_value bound = vz_finer(vz_as(value.kind, limit.value), value.extra);
    bound.given = vz_as_rational(limit.value) != NULL;
    const vz_check check = {
        .name = name,
        .text = text,
        .value = vz_print(w, value),
        .limit = vz_print(w, bound),
        .unit = vz_unit_label(w, value.kind),
        .relation = direction > 0 ? "≤" : "≥",
        .origin = limit.origin,
        .rule = limit.rule,
        .formula = limit.formula,
        .passed = vz_compare(vz_abs(value.exact), limit.value) != direction,
    };
    g_array_append_val(w->sheet->checks, check);
    return check.passed;
}

bool vz_at_most(vz_work *w, const char *name, const char *text, vz_value value, vz_limit limit)
{
    return add_check(w, name, text, value, limit, 1);
}

bool vz_at_least(vz_work *w, const char *name, const char *text, vz_value value, vz_limit limit)
{
    return add_check(w, name, text, value, limit, -1);
}

void vz_check_crossing(vz_work *w, const char *text, vz_real angle)
{
    vz_real least = vz_compare(angle, vz_int(w, 90)) > 0 ? vz_plus(vz_neg(angle), 180) : angle;
    if (!vz_at_least(w, "intersection_angle", text, vz_as(VZ_ANGLE, least),
                     vz_limit_for(w, VZ_LIMIT_INTERSECTION_ANGLE)))
        vz_note(w,
                "Weak geometry: the lines cross at only %s, so a small error in the "
                "observations moves the point far.",
                vz_spell(w, vz_as(VZ_ANGLE, least)));
}

void vz_check_dilution(vz_work *w, vz_real shift, vz_real length)
{
    const vz_value dilution = vz_finer(vz_as(VZ_COUNT, vz_div(shift, length)), 1);
    if (!vz_at_most(w, "dilution", "Magnification of angle errors by the geometry", dilution,
                    vz_limit_for(w, VZ_LIMIT_DILUTION)))
        vz_note(w, "Weak geometry: an error of %s in the angles moves the point by about %s.",
                vz_spell(w, vz_as(VZ_ANGLE, vz_times(vz_last_digit(w, VZ_ANGLE), 10))),
                vz_spell(w, vz_as(VZ_LENGTH,
                                  vz_div(vz_mul(shift, vz_times(vz_last_digit(w, VZ_ANGLE), 10)),
                                         vz_rho(w->calc)))));
}

void vz_check_bearing(vz_work *w, vz_leg leg)
{
    const vz_value turned = vz_as(VZ_BEARING, vz_turned_bearing(leg));
    vz_step(w, "Check of the bearing", "σ′ = atan2(Δx + Δy, Δx − Δy)", turned);
    vz_real difference =
        vz_sub(vz_printed(w, turned), vz_printed(w, vz_as(VZ_BEARING, leg.bearing)));
    vz_at_most(
        w, "bearing_45",
        vz_say(w, "Bearing against σ′ − %s", w->settings->angles == VZ_GON ? "50 gon" : "45°"),
        vz_as(VZ_ANGLE, vz_wrap_signed(vz_plus(difference, -45))),
        vz_rounding_limit(w, VZ_ANGLE, 1));
}

static void fail_on(vz_work *w, const char *name, const char *text)
{
    vz_at_most(w, name, text, vz_as(VZ_COUNT, vz_int(w, 1)),
               (vz_limit){.value = vz_int(w, 0), .origin = "cross-validation"});
}

void vz_check_status(vz_work *w, bool agree)
{
    if (!agree)
        fail_on(w, "cross_validation_status", "Solver and reference differ on the solutions");
}

static void put_checks(vz_work *w)
{
    static const vz_column columns[] = {{"Check", NULL, VZ_WORDS},
                                        {"Value", NULL, VZ_WORDS},
                                        {NULL, "", VZ_WORDS},
                                        {"Limit", NULL, VZ_WORDS},
                                        {"Unit", NULL, VZ_WORDS},
                                        {"Formula", NULL, VZ_WORDS},
                                        {"Origin of the limit", NULL, VZ_WORDS},
                                        {"Verdict", NULL, VZ_WORDS},
                                        VZ_END};
    for (guint i = 0; i < w->sheet->checks->len; i++) {
        const vz_check *check = &g_array_index(w->sheet->checks, vz_check, i);
        vz_open_table(w, "Checks", columns);
        vz_put_text(w, check->text);
        vz_put_quantity(w, check->value);
        vz_put_text(w, check->relation);
        vz_put_quantity(w, check->limit);
        vz_put_text(w, check->unit);
        vz_put_formula(w, check->formula);
        vz_put_text(w, check->origin);
        if (check->passed)
            vz_put_text(w, vz_say(w, "passes"));
        else
            vz_put_strong(w, vz_say(w, "FAILS"));
    }
}

void vz_conclude(vz_work *w)
{
    if (w->worst >= 0)
        vz_at_most(w, "cross_validation", "Solver against reference, in last digits",
                   vz_finer(vz_as(VZ_COUNT, vz_double(w->calc, w->worst)), 4),
                   (vz_limit){.value = vz_ratio(w->calc, 1, 2), .origin = "cross-validation"});
    const vz_doubts doubts = vz_calc_doubts(w->calc);
    if (doubts.undefined)
        fail_on(w, "reference_bounded", "The reference found no bounds for a value");
    put_checks(w);
    w->sheet->borders = doubts.borders;
    if (doubts.borders > 0)
        vz_note(w,
                "A value on this sheet could not be told from a tie or a limit at %d bits, and "
                "is treated as equal to it.",
                doubts.bits);
    const size_t failed = vz_failed_checks(w->sheet);
    if (failed > 0)
        vz_add_block(w, (vz_block){.note = vz_say(w, "Failed checks: %zu of %u.", failed,
                                                  w->sheet->checks->len),
                                   .strong = true});
    else if (w->sheet->status == VZ_SHEET_OK)
        vz_note(w, "All checks pass.");
    if (w->figure)
        vz_add_block(w, (vz_block){.figure = w->figure});
}
