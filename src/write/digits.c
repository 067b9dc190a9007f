#include "write/digits.h"

#include <string.h>

enum {
    BOUND_DECIMALS = 24,
    MOST_BOUND_DECIMALS = 800
};

static char *decimal_text(vz_arena *arena, mpz_srcptr count, size_t decimals, bool trimmed)
{
    char few[128];
    const size_t room = mpz_sizeinbase(count, 10) + 2;
    const size_t sign = mpz_sgn(count) < 0;
    const char *digits =
        mpz_get_str(room > sizeof few ? vz_alloc(arena, room) : few, 10, count) + sign;
    size_t length = strlen(digits);
    if (trimmed && mpz_sgn(count) == 0)
        decimals = 0;
    for (; trimmed && decimals > 0 && digits[length - 1] == '0'; decimals--)
        length--;
    const size_t whole = length > decimals ? length - decimals : 0;
    const size_t size = sign + MAX(whole, 1) + (decimals > 0) + decimals;
    char *text = vz_alloc(arena, size + 1);
    for (size_t i = sign + whole; i < size - (length - whole); i++)
        text[i] = '0';
    memset(text, '-', sign);
    memcpy(text + sign, digits, whole);
    if (decimals > 0)
        text[size - decimals - 1] = '.';
    memcpy(text + size - (length - whole), digits + whole, length - whole);
    return text;
}

const char *vz_digits(vz_arena *arena, mpz_srcptr count, vz_digit_form form)
{
    if (!form.seconds)
        return decimal_text(arena, count, (size_t)form.decimals, false);
    mpz_t minutes;
    mpz_t rest;
    mpz_inits(minutes, rest, NULL);
    mpz_ui_pow_ui(rest, 10, (unsigned long)form.decimals);
    mpz_mul_ui(rest, rest, 60);
    mpz_abs(minutes, count);
    mpz_tdiv_qr(minutes, rest, minutes, rest);
    const char *seconds = decimal_text(arena, rest, (size_t)form.decimals, false);
    const unsigned long beyond_degrees = mpz_tdiv_q_ui(rest, minutes, 60);
    const char *text = vz_printf(arena, "%s%s-%02lu-%s%s", mpz_sgn(count) < 0 ? "-" : "",
                                 decimal_text(arena, rest, 0, false), beyond_degrees,
                                 strcspn(seconds, ".") < 2 ? "0" : "", seconds);
    mpz_clears(minutes, rest, NULL);
    return text;
}

/* `step` units of the bound's last place make one last digit of the value; and 3600 of them, for seconds. */
static void cut(mpz_ptr bound, mpz_ptr rounded, mpq_srcptr end, mpz_srcptr step, bool seconds,
                bool upper)
{
    mpz_mul(bound, mpq_numref(end), step);
    mpz_mul_ui(rounded, mpq_denref(end), seconds ? 3600 : 1);
    (upper ? mpz_cdiv_q : mpz_fdiv_q)(bound, bound, rounded);
    mpz_mul_ui(rounded, bound, seconds ? 3600 : 1);
    vz_nearest_quotient(rounded, rounded, step);
}

static void set_texts(vz_arena *arena, vz_quantity *q, mpz_srcptr low, mpz_srcptr high,
                      size_t decimals)
{
    q->low = decimal_text(arena, low, decimals, true);
    q->high = mpz_cmp(low, high) == 0 ? q->low : decimal_text(arena, high, decimals, true);
}

void vz_set_bounds(vz_arena *arena, vz_quantity *q, vz_real scaled, vz_digit_form form)
{
    mpq_srcptr exact = vz_as_rational(scaled);
    if (exact && !form.seconds && mpz_cmp_ui(mpq_denref(exact), 1) == 0) {
        q->low = q->high = decimal_text(arena, mpq_numref(exact), (size_t)form.decimals, true);
        return;
    }
    mpz_srcptr plain[2];
    if (!form.seconds && form.decimals <= BOUND_DECIMALS &&
        vz_plain_bounds(scaled, (unsigned)(BOUND_DECIMALS - form.decimals), plain)) {
        set_texts(arena, q, plain[0], plain[1], BOUND_DECIMALS);
        return;
    }
    mpq_t low;
    mpq_t high;
    mpz_t step;
    mpz_t bounds[2];
    mpz_t rounded[2];
    mpq_inits(low, high, NULL);
    mpz_inits(step, bounds[0], bounds[1], rounded[0], rounded[1], NULL);
    vz_bounds(scaled, low, high);
    size_t decimals = BOUND_DECIMALS;
    while (decimals < (size_t)form.decimals)
        decimals *= 2;
    for (;; decimals *= 2) {
        mpz_ui_pow_ui(step, 10, decimals - (size_t)form.decimals);
        cut(bounds[0], rounded[0], low, step, form.seconds, false);
        cut(bounds[1], rounded[1], high, step, form.seconds, true);
        if (q->tie_assumed || decimals > MOST_BOUND_DECIMALS ||
            mpz_cmp(rounded[0], rounded[1]) == 0)
            break;
    }
    set_texts(arena, q, bounds[0], bounds[1], decimals);
    mpz_clears(step, bounds[0], bounds[1], rounded[0], rounded[1], NULL);
    mpq_clears(low, high, NULL);
}
