#include "write/value.h"

#include "write/digits.h"

#include <math.h>
#include <string.h>

enum {
    RATIO_DECIMALS = 8,
    MOST_GIVEN_DECIMALS = 10,
    LARGEST_SMALL_POWER = 9
};

vz_value vz_as(vz_kind kind, vz_real exact)
{
    return (vz_value){.kind = kind, .exact = exact};
}

vz_value vz_given(vz_kind kind, vz_real exact)
{
    return (vz_value){.kind = kind, .exact = exact, .given = true};
}

vz_value vz_both(vz_kind kind, vz_real exact, double solver)
{
    return (vz_value){.kind = kind, .exact = exact, .solved = true, .solver = solver};
}

vz_value vz_as_sigma(vz_kind kind, vz_real exact)
{
    return (vz_value){.kind = kind, .exact = exact, .spread = true};
}

vz_value vz_both_sigma(vz_kind kind, vz_real exact, double solver)
{
    return (vz_value){
        .kind = kind, .exact = exact, .spread = true, .solved = true, .solver = solver};
}

vz_value vz_finer(vz_value value, int extra)
{
    value.extra += extra;
    return value;
}

vz_value vz_y_of(vz_work *w, vz_xy point, const vz_point *solved)
{
    vz_value value = solved ? vz_both(VZ_LENGTH, point.y, solved->y) : vz_as(VZ_LENGTH, point.y);
    value.origin = w->origin.y;
    return value;
}

vz_value vz_x_of(vz_work *w, vz_xy point, const vz_point *solved)
{
    vz_value value = solved ? vz_both(VZ_LENGTH, point.x, solved->x) : vz_as(VZ_LENGTH, point.x);
    value.origin = w->origin.x;
    return value;
}

static bool angular(vz_kind kind)
{
    return kind == VZ_ANGLE || kind == VZ_BEARING || kind == VZ_AXIS;
}

static bool sexagesimal(const vz_work *w, vz_kind kind)
{
    return angular(kind) && (w->settings->angles == VZ_DMS || w->settings->angles == VZ_DD_MMSS);
}

static bool in_gon(const vz_work *w, vz_kind kind)
{
    return angular(kind) && w->settings->angles == VZ_GON;
}

/* Degrees after which the kind repeats, or 0. */
static long period_of(vz_kind kind)
{
    return kind == VZ_BEARING ? 360 : 180 * (kind == VZ_AXIS);
}

static int usual_decimals(const vz_work *w, vz_kind kind)
{
    const vz_settings *s = w->settings;
    if (angular(kind) && s->angle_decimals < 0)
        return sexagesimal(w, kind) ? 1 : 4;
    if (angular(kind))
        return s->angle_decimals;
    if (kind == VZ_LENGTH || kind == VZ_AREA)
        return kind == VZ_LENGTH ? s->length_decimals : s->area_decimals;
    return kind == VZ_RATIO ? RATIO_DECIMALS : 0;
}

static vz_real in_record_unit(const vz_work *w, vz_kind kind, vz_real x)
{
    return in_gon(w, kind) ? vz_mul(x, vz_ratio(w->calc, 10, 9)) : x;
}

static vz_real power_of_ten(vz_work *w, int exponent)
{
    long small = 1;
    for (int i = 0; i < MIN(exponent, LARGEST_SMALL_POWER); i++)
        small *= 10;
    if (exponent <= LARGEST_SMALL_POWER)
        return vz_int(w, small);
    mpq_t power;
    mpq_init(power);
    mpz_ui_pow_ui(mpq_numref(power), 10, (unsigned long)exponent);
    vz_real result = vz_rational(w->calc, power);
    mpq_clear(power);
    return result;
}

/* How many units of the last digit make one metre, or one degree. */
static vz_real digits_per_unit(vz_work *w, vz_kind kind, int decimals)
{
    vz_real power = power_of_ten(w, decimals);
    return sexagesimal(w, kind) ? vz_times(power, 3600) : in_record_unit(w, kind, power);
}

/* Below a nanometre there is only rounding, and the usual decimals stay. */
static int decimals_of_spread(vz_work *w, vz_value value, int usual)
{
    const double size = fabs(vz_approximate(value.exact));
    double digits = size * vz_approximate(digits_per_unit(w, value.kind, usual));
    int decimals = usual;
    for (; digits < 9.95 && size > (value.kind == VZ_RATIO ? 1e-15 : 1e-9); decimals++)
        digits *= 10;
    return decimals;
}

static int decimals_of(vz_work *w, vz_value value)
{
    const int usual = MAX(usual_decimals(w, value.kind) + value.extra, 0);
    if (value.spread && !vz_predates(w->job, "0.3.0"))
        return decimals_of_spread(w, value, usual);
    if (!value.given)
        return usual;
    for (int decimals = usual; decimals <= MAX(usual, MOST_GIVEN_DECIMALS); decimals++) {
        mpq_srcptr count =
            vz_as_rational(vz_mul(value.exact, digits_per_unit(w, value.kind, decimals)));
        if (!count)
            break;
        if (mpz_cmp_ui(mpq_denref(count), 1) == 0)
            return decimals;
    }
    return usual + 2;
}

/* An angle that rounds up to its period is 0. */
static vz_real wrapped_count(vz_kind kind, vz_real count, vz_real per_unit)
{
    const long period = period_of(kind);
    return period && vz_compare(count, vz_times(per_unit, period)) == 0 ? vz_times(count, 0)
                                                                        : count;
}

vz_real vz_printed(vz_work *w, vz_value value)
{
    if (!value.exact)
        return NULL;
    vz_real per_unit = digits_per_unit(w, value.kind, decimals_of(w, value));
    vz_real count = vz_nearest(vz_mul(value.exact, per_unit));
    return vz_div(wrapped_count(value.kind, count, per_unit), per_unit);
}

vz_xy vz_printed_point(vz_work *w, vz_xy point)
{
    return (vz_xy){vz_printed(w, vz_as(VZ_LENGTH, point.y)),
                   vz_printed(w, vz_as(VZ_LENGTH, point.x))};
}

vz_real vz_last_digit(vz_work *w, vz_kind kind)
{
    return vz_div(vz_int(w, 1), digits_per_unit(w, kind, usual_decimals(w, kind)));
}

/* Returns the solver's value in full, on the same turn as the reference's. */
static vz_real cross_validate(vz_work *w, vz_value value, vz_real per_unit)
{
    if (!isfinite(value.solver)) {
        w->worst = G_MAXINT;
        return value.exact;
    }
    vz_real solver = vz_double(w->calc, value.solver);
    if (value.origin)
        solver = vz_add(solver, value.origin);
    const long period = period_of(value.kind);
    if (period)
        solver = vz_sub(solver,
                        vz_times(vz_nearest(vz_over(vz_sub(solver, value.exact), period)), period));
    const double off = fabs(vz_approximate(vz_sub(solver, value.exact)));
    w->worst = fmax(w->worst, fmin(off * vz_approximate(per_unit), G_MAXINT));
    if (value.kind == VZ_LENGTH)
        w->sheet->off_length = fmax(w->sheet->off_length, off);
    if (angular(value.kind))
        w->sheet->off_angle = fmax(w->sheet->off_angle, off);
    return solver;
}

static const char *record_unit(const vz_work *w, vz_kind kind)
{
    if (angular(kind))
        return in_gon(w, kind) ? "gon" : "deg";
    if (kind == VZ_LENGTH || kind == VZ_AREA)
        return kind == VZ_LENGTH ? "m" : "m2";
    return "1";
}

const vz_quantity *vz_print(vz_work *w, vz_value value)
{
    const unsigned mark = vz_calc_mark(w->calc);
    const vz_kind kind = value.kind;
    const int decimals = decimals_of(w, value);
    const int borders = vz_calc_doubts(w->calc).borders;
    vz_real per_unit = digits_per_unit(w, kind, decimals);
    vz_real scaled = vz_mul(value.exact, per_unit);
    vz_real count = wrapped_count(kind, vz_nearest(scaled), per_unit);

    vz_quantity *q = VZ_NEW(w->arena, vz_quantity);
    const vz_digit_form notation = {decimals, sexagesimal(w, kind)};
    q->printed = vz_digits(w->arena, mpq_numref(vz_as_rational(count)), notation);
    q->grade = vz_is_recomputed(value.exact) ? VZ_RECOMPUTED : VZ_ENCLOSED;
    q->unit = record_unit(w, kind);
    q->tie_assumed = vz_calc_doubts(w->calc).borders > borders;
    vz_set_bounds(w->arena, q, scaled, notation);
    vz_real shown = value.solved ? cross_validate(w, value, per_unit) : value.exact;
    q->value = vz_approximate(in_record_unit(w, kind, shown));
    vz_calc_release(w->calc, mark);
    return q;
}

const char *vz_unit_label(vz_work *w, vz_kind kind)
{
    if (sexagesimal(w, kind))
        return "° ′ ″";
    if (angular(kind))
        return in_gon(w, kind) ? "gon" : "°";
    if (kind == VZ_LENGTH || kind == VZ_AREA)
        return kind == VZ_LENGTH ? "m" : "m²";
    return NULL;
}

const char *vz_spell(vz_work *w, vz_value value)
{
    const char *digits = vz_print(w, value)->printed;
    const char *unit = vz_unit_label(w, value.kind);
    if (sexagesimal(w, value.kind)) {
        const bool negative = *digits == '-';
        g_auto(GStrv) parts = g_strsplit(digits + negative, "-", 3);
        return vz_printf(w->arena, "%s%s°%s′%s″", negative ? "-" : "", parts[0], parts[1],
                         parts[2]);
    }
    if (!unit)
        return digits;
    return vz_printf(w->arena, "%s%s%s", digits, strcmp(unit, "°") == 0 ? "" : " ", unit);
}
