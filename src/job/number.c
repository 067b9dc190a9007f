#include "job/number.h"

#include <stdbool.h>
#include <string.h>

enum {
    MOST_DIGITS = 60,
    LARGEST_EXPONENT = 99
};

/* Magnitudes stay below this, which leaves a double a tenth of a micrometre. */
#define LARGEST_VALUE 1000000000UL

typedef struct {
    const char *at;
    const char *problem;
    mpq_t value, part;
} scanner;

typedef struct {
    const char *suffix;
    unsigned long numerator, denominator;
} unit;

static const char *const minus_signs[] = {"-", "−", "–", NULL};
static const char *const degree_signs[] = {"°", "º", "˚", NULL};
static const char *const second_signs[] = {"\"", "''", "″", "”", "“", "’’", "′′", NULL};
static const char *const minute_signs[] = {"'", "′", "’", "´", NULL};
static const char *const separators[] = {"-", ":", "–", NULL};
static const char *const group_spaces[] = {"\u00A0", "\u202F", "\u2009", NULL};

static bool take(scanner *s, const char *const *signs)
{
    for (; *signs; signs++)
        if (g_str_has_prefix(s->at, *signs)) {
            s->at += strlen(*signs);
            return true;
        }
    return false;
}

static bool fail(scanner *s, const char *problem)
{
    if (!s->problem)
        s->problem = problem;
    return false;
}

static void scale(mpq_ptr value, unsigned long numerator, unsigned long denominator)
{
    mpz_mul_ui(mpq_numref(value), mpq_numref(value), numerator);
    mpz_mul_ui(mpq_denref(value), mpq_denref(value), denominator);
    mpq_canonicalize(value);
}

/* A no-break space before exactly three digits groups thousands. */
static void skip_grouping(scanner *s)
{
    const char *start = s->at;
    if (take(s, group_spaces) && strspn(s->at, "0123456789") != 3)
        s->at = start;
}

static bool scan_exponent(scanner *s, long *exponent)
{
    if (g_ascii_tolower(*s->at) != 'e')
        return true;
    const char *digits = s->at + 1 + (s->at[1] == '-' || s->at[1] == '+');
    if (!g_ascii_isdigit(*digits))
        return true;
    char *end = NULL;
    const gint64 typed = g_ascii_strtoll(s->at + 1, &end, 10);
    s->at = end;
    if (typed > LARGEST_EXPONENT || typed < -LARGEST_EXPONENT)
        return fail(s, "has an exponent beyond 99; check the figure");
    *exponent += typed;
    return true;
}

/* An unsigned decimal, into s->part. */
static bool scan_decimal(scanner *s)
{
    int digits = 0;
    long exponent = 0;
    bool fraction = false;
    mpz_ptr numerator = mpq_numref(s->part);
    mpq_set_ui(s->part, 0, 1);
    for (;; s->at++) {
        if (!fraction && digits > 0)
            skip_grouping(s);
        if ((*s->at == '.' || *s->at == ',') && fraction)
            return fail(s, "has two decimal marks; write it without thousands separators, and "
                           "separate words by blanks");
        if (*s->at == '.' || *s->at == ',') {
            fraction = true;
            continue;
        }
        if (!g_ascii_isdigit(*s->at))
            break;
        if (++digits > MOST_DIGITS)
            return fail(s, "has more than 60 digits; round it");
        mpz_mul_ui(numerator, numerator, 10);
        mpz_add_ui(numerator, numerator, (unsigned long)(*s->at - '0'));
        exponent -= fraction;
    }
    if (digits == 0 || !scan_exponent(s, &exponent))
        return false;
    mpz_ui_pow_ui(mpq_denref(s->part), 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(numerator, numerator, mpq_denref(s->part));
        mpz_set_ui(mpq_denref(s->part), 1);
    }
    mpq_canonicalize(s->part);
    return true;
}

static bool whole(mpq_srcptr value)
{
    return mpz_cmp_ui(mpq_denref(value), 1) == 0;
}

/* The rest of the word is one of these units, in which s->part is meant. */
static bool in_unit(scanner *s, const unit *units)
{
    for (; units->suffix; units++)
        if (g_ascii_strcasecmp(s->at, units->suffix) == 0) {
            mpq_set(s->value, s->part);
            scale(s->value, units->numerator, units->denominator);
            return true;
        }
    return false;
}

/* Adds s->part as degrees (place 0), minutes (1) or seconds (2). */
static bool add_sexagesimal(scanner *s, int place, bool leading)
{
    if (!leading && mpq_cmp_ui(s->part, 60, 1) >= 0)
        return fail(s, place == 1 ? "has 60 minutes or more; correct the angle"
                                  : "has 60 seconds or more; correct the angle");
    if (*s->at && !whole(s->part))
        return fail(s, "has decimals before its last part; write it as 26-34-00.5");
    for (int i = 0; i < place; i++)
        scale(s->part, 1, 60);
    mpq_add(s->value, s->value, s->part);
    return true;
}

static int take_place_sign(scanner *s)
{
    if (take(s, degree_signs))
        return 0;
    if (take(s, second_signs))
        return 2;
    return take(s, minute_signs) ? 1 : -1;
}

/* 26°34'00.5", or any run of its parts. The first number is scanned and has this place. */
static bool scan_signed_parts(scanner *s, int place)
{
    for (bool leading = true; add_sexagesimal(s, place, leading); leading = false) {
        if (!*s->at)
            return true;
        if (!scan_decimal(s))
            return false;
        const int next = *s->at ? take_place_sign(s) : place + 1;
        if (next <= place || next > 2)
            return false;
        place = next;
    }
    return false;
}

/* 26-34-00.5 or 26:34. The degrees and their separator are scanned. */
static bool scan_separated_parts(scanner *s)
{
    if (!add_sexagesimal(s, 0, true) || !scan_decimal(s) || !add_sexagesimal(s, 1, false))
        return false;
    return !*s->at ||
           (take(s, separators) && scan_decimal(s) && !*s->at && add_sexagesimal(s, 2, false));
}

/* 26.34005: two digits of minutes, then seconds. */
static bool unpack_calculator_form(scanner *s)
{
    mpq_t rest;
    mpq_init(rest);
    mpq_set(rest, s->part);
    bool valid = true;
    for (int place = 0; place < 2 && valid; place++) {
        mpz_fdiv_q(mpq_numref(s->part), mpq_numref(rest), mpq_denref(rest));
        mpz_set_ui(mpq_denref(s->part), 1);
        mpq_sub(rest, rest, s->part);
        scale(rest, 100, 1);
        valid = add_sexagesimal(s, place, place == 0);
    }
    mpq_swap(s->part, rest);
    mpq_clear(rest);
    return valid && add_sexagesimal(s, 2, false);
}

static bool scan_angle(scanner *s, vz_angles angles)
{
    static const unit suffixed[] = {{"g", 9, 10},       {"gon", 9, 10},    {"c", 9, 1000},
                                    {"mgon", 9, 10000}, {"cc", 9, 100000}, {"deg", 1, 1},
                                    {"d", 1, 1},        {NULL, 0, 0}};
    if (in_unit(s, suffixed))
        return true;
    const int place = take_place_sign(s);
    if (place >= 0)
        return scan_signed_parts(s, place);
    if (take(s, separators))
        return angles == VZ_GON
                   ? fail(s, "looks like degrees, minutes and seconds, but the job is in gon; put "
                             "'angles dms' above it, or write it as 26°34'00\"")
                   : scan_separated_parts(s);
    if (*s->at)
        return false;
    if (angles == VZ_DD_MMSS)
        return unpack_calculator_form(s);
    if (angles == VZ_DMS && !whole(s->part))
        return fail(s, "could be decimal degrees or dd.mmss; write it as 26-34-00 or 26.5°, or "
                       "change 'angles'");
    mpq_set(s->value, s->part);
    if (angles == VZ_GON)
        scale(s->value, 9, 10);
    return true;
}

/* Reads an angle if `units` is NULL. */
static vz_reading read_word(vz_arena *arena, const char *word, const unit *units, vz_angles angles,
                            const char *otherwise)
{
    scanner s = {.at = word};
    mpq_inits(s.value, s.part, NULL);
    const bool negative = take(&s, minus_signs);
    s.at += !negative && *s.at == '+';
    bool valid = scan_decimal(&s) && (units ? in_unit(&s, units) : scan_angle(&s, angles));
    if (valid && mpq_cmp_ui(s.value, LARGEST_VALUE, 1) >= 0)
        valid = fail(&s, "is 1,000,000,000 or more; check the figure and its decimal mark");
    if (negative)
        mpq_neg(s.value, s.value);
    const vz_reading reading = valid ? (vz_reading){.value = vz_keep(arena, s.value)}
                                     : (vz_reading){.problem = s.problem ? s.problem : otherwise};
    mpq_clears(s.value, s.part, NULL);
    return reading;
}

vz_reading vz_read_number(vz_arena *arena, const char *word)
{
    static const unit plain[] = {{"", 1, 1}, {NULL, 0, 0}};
    return read_word(arena, word, plain, VZ_DEG, "is not a number; write it as 12.5 or 12,5");
}

vz_reading vz_read_length(vz_arena *arena, const char *word)
{
    static const unit lengths[] = {{"", 1, 1},     {"m", 1, 1},     {"mm", 1, 1000},
                                   {"cm", 1, 100}, {"km", 1000, 1}, {NULL, 0, 0}};
    return read_word(arena, word, lengths, VZ_DEG,
                     "is not a number of metres; write it as 12.5, 12,5 or 5mm");
}

vz_reading vz_read_angle(vz_arena *arena, const char *word, vz_angles angles)
{
    return read_word(arena, word, NULL, angles,
                     "is not an angle; write it as 12.5, 12.5g, 10cc, 26-34-00 or 26°34'00\"");
}
