#include "write/check.h"

#include "write/sketch.h"
#include "write/table.h"

#include <math.h>

enum {
    MOST_ALIKE = 8
};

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
        .text = vz_phrase(w, text),
        .value = vz_print(w, value),
        .limit = vz_print(w, bound),
        .unit = vz_unit_label(w, value.kind),
        .relation = direction > 0 ? "≤" : "≥",
        .origin = vz_phrase(w, limit.origin),
        .rule = vz_phrase(w, limit.rule),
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
    vz_real least = vz_acute(angle);
    if (!vz_at_least(w, "intersection_angle", text, vz_as(VZ_ANGLE, least),
                     vz_limit_for(w, VZ_LIMIT_INTERSECTION_ANGLE)))
        vz_note(w,
                "Weak geometry: the lines cross at only %s, so a small error in the "
                "observations moves the point far.",
                vz_spell(w, vz_as(VZ_ANGLE, least)));
}

bool vz_check_dilution(vz_work *w, vz_real shift, vz_real length)
{
    const vz_value dilution = vz_finer(vz_as(VZ_COUNT, vz_div(shift, length)), 1);
    const bool strong = vz_at_most(w, "dilution", "Magnification of angle errors by the geometry",
                                   dilution, vz_limit_for(w, VZ_LIMIT_DILUTION));
    if (!strong)
        vz_note(w, "Weak geometry: an error of %s in the angles moves the point by about %s.",
                vz_spell(w, vz_as(VZ_ANGLE, vz_times(vz_last_digit(w, VZ_ANGLE), 10))),
                vz_spell(w, vz_as(VZ_LENGTH,
                                  vz_div(vz_mul(shift, vz_times(vz_last_digit(w, VZ_ANGLE), 10)),
                                         vz_rho(w->calc)))));
    return strong;
}

void vz_check_angle(vz_work *w, const char *name, const char *symbol, const vz_xy at[3],
                    vz_real measured)
{
    const vz_leg from = vz_leg_between(at[0], at[1]);
    const vz_leg to = vz_leg_between(at[0], at[2]);
    vz_real shorter = vz_compare(from.distance, to.distance) < 0 ? from.distance : to.distance;
    if (vz_sign(shorter) > 0)
        vz_at_most(
            w, name, vz_say(w, "Angle %s, by the coordinates, less measured", symbol),
            vz_as(VZ_ANGLE, vz_wrap_signed(vz_sub(vz_sub(to.bearing, from.bearing), measured))),
            vz_rounding_limit_at(w, vz_over(shorter, 2)));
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
               (vz_limit){.value = vz_int(w, 0), .origin = N_("cross-validation")});
}

void vz_blame(vz_work *w, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vz_add_block(w, (vz_block){.note = vz_vprintf(w->arena, vz_phrase(w, format), arguments),
                               .strong = true,
                               .blame = true});
    va_end(arguments);
}

void vz_check_status(vz_work *w, bool agree)
{
    if (!agree)
        fail_on(w, "cross_validation_status", "Solver and reference differ on the solutions");
}

/* The checks of one name. */
typedef struct {
    size_t count;
    const vz_check *tightest;
} family;

static double load_of(const vz_check *check)
{
    return check->limit->value > 0 ? fabs(check->value->value) / check->limit->value : 0;
}

GHashTable *vz_check_families(vz_arena *arena, const vz_sheet *sheet)
{
    GHashTable *families = vz_map(arena);
    for (guint i = 0; i < sheet->checks->len; i++) {
        const vz_check *check = &g_array_index(sheet->checks, vz_check, i);
        family *f = g_hash_table_lookup(families, check->name);
        if (!f) {
            f = VZ_NEW(arena, family);
            g_hash_table_insert(families, vz_printf(arena, "%s", check->name), f);
        }
        if (f->count++ == 0 || load_of(check) > load_of(f->tightest))
            f->tightest = check;
    }
    return families;
}

bool vz_is_one_of_many(GHashTable *families, const vz_check *check)
{
    const family *f = g_hash_table_lookup(families, check->name);
    return check->passed && f->count > MOST_ALIKE && check != f->tightest;
}

void vz_check_is_tabled(vz_work *w)
{
    g_array_index(w->sheet->checks, vz_check, w->sheet->checks->len - 1).tabled = true;
}

static void put_checks(vz_work *w)
{
    static const vz_column columns[] = {{N_("Check"), NULL, VZ_WORDS},
                                        {N_("Value"), NULL, VZ_WORDS},
                                        {NULL, "", VZ_WORDS},
                                        {N_("Limit"), NULL, VZ_WORDS},
                                        {N_("Unit"), NULL, VZ_WORDS},
                                        {N_("Formula"), NULL, VZ_WORDS},
                                        {N_("Origin of the limit"), NULL, VZ_WORDS},
                                        {N_("Verdict"), NULL, VZ_WORDS},
                                        VZ_END};
    GHashTable *families = vz_check_families(w->arena, w->sheet);
    size_t hidden = 0;
    for (guint i = 0; i < w->sheet->checks->len; i++) {
        const vz_check *check = &g_array_index(w->sheet->checks, vz_check, i);
        if (vz_is_one_of_many(families, check)) {
            hidden++;
            continue;
        }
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
    if (hidden > 0)
        vz_note(w, "Further checks of the same kinds, all passed: %zu.", hidden);
}

static void mark_as_verdict(vz_work *w, guint first)
{
    for (guint i = first; i < w->sheet->section.blocks->len; i++)
        g_array_index(w->sheet->section.blocks, vz_block, i).verdict = true;
}

void vz_conclude(vz_work *w)
{
    if (w->worst >= 0) {
        vz_at_most(w, "cross_validation", "Solver against reference, in last digits",
                   vz_finer(vz_as(VZ_COUNT, vz_double(w->calc, w->worst)), 4),
                   (vz_limit){.value = vz_ratio(w->calc, 1, 2), .origin = N_("cross-validation")});
        /* A copy of its own, which verify may change. */
        vz_check *check = &g_array_index(w->sheet->checks, vz_check, w->sheet->checks->len - 1);
        w->sheet->cross_validation = VZ_NEW(w->arena, vz_quantity);
        *w->sheet->cross_validation = *check->value;
        check->value = w->sheet->cross_validation;
    }
    const vz_doubts doubts = vz_calc_doubts(w->calc);
    if (doubts.undefined)
        fail_on(w, "reference_bounded", "The reference found no bounds for a value");
    guint first = w->sheet->section.blocks->len;
    put_checks(w);
    mark_as_verdict(w, first);
    w->sheet->borders = doubts.borders;
    if (doubts.borders > 0)
        vz_note(w,
                "A value on this sheet could not be told from a tie or a limit at %d bits, and "
                "is treated as equal to it.",
                doubts.bits);
    first = w->sheet->section.blocks->len;
    const size_t failed = vz_failed_checks(w->sheet);
    if (failed > 0)
        vz_add_block(w, (vz_block){.note = vz_say(w, "Failed checks: %zu of %u.", failed,
                                                  w->sheet->checks->len),
                                   .strong = true});
    else if (w->sheet->status == VZ_SHEET_OK)
        vz_note(w, "All checks pass.");
    mark_as_verdict(w, first);
    vz_add_sketch(w);
}
