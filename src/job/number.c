/* The value of what scan.c has found in a word. */
#include "job/number.h"

#include "job/scan.h"

#include <string.h>

/* Magnitudes stay below this, which leaves a double a tenth of a micrometre. */
#define LARGEST_VALUE 1000000000UL

/* Stands for the message about a word that is no number, length or angle at all. */
static const char malformed[] = "";

typedef struct {
    const char *suffix;
    unsigned long numerator, denominator;
} unit;

static void scale(mpq_ptr value, unsigned long numerator, unsigned long denominator)
{
    if (numerator == denominator)
        return;
    mpz_mul_ui(mpq_numref(value), mpq_numref(value), numerator);
    mpz_mul_ui(mpq_denref(value), mpq_denref(value), denominator);
    mpq_canonicalize(value);
}

static void set_decimal(mpq_ptr value, const vz_decimal *decimal)
{
    mpz_ptr numerator = mpq_numref(value);
    mpz_set_ui(numerator, 0);
    for (int i = 0; i < decimal->count;) {
        unsigned long group = 0;
        unsigned long power = 1;
        for (; i < decimal->count && power < LARGEST_VALUE; i++, power *= 10)
            group = 10 * group + decimal->digits[i];
        mpz_mul_ui(numerator, numerator, power);
        mpz_add_ui(numerator, numerator, group);
    }
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)ABS(decimal->exponent));
    if (decimal->exponent > 0) {
        mpz_mul(numerator, numerator, mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
}

static bool whole(mpq_srcptr value)
{
    return mpz_cmp_ui(mpq_denref(value), 1) == 0;
}

/* This and the functions below return the problem, or NULL. */
static const char *fault_of(const vz_scanned *s)
{
    static const char *const faults[] = {
        [VZ_MALFORMED] = malformed,
        [VZ_TWO_MARKS] = ("has two decimal marks; write it without thousands separators, and "
                          "separate words by blanks"),
        [VZ_TOO_MANY_DIGITS] = "has more than 60 digits; round it",
        [VZ_HUGE_EXPONENT] = "has an exponent beyond 99; check the figure"};
    return faults[s->status];
}

static const char *in_unit(mpq_ptr value, const vz_scanned *s, const unit *units)
{
    if (s->notation != VZ_SUFFIXED)
        return malformed;
    if (s->status != VZ_SCANNED)
        return fault_of(s);
    for (; units->suffix; units++)
        if (strcmp(s->suffix, units->suffix) == 0) {
            set_decimal(value, s->parts);
            scale(value, units->numerator, units->denominator);
            return NULL;
        }
    return malformed;
}

/* Adds degrees (place 0), minutes (1) or seconds (2). */
static const char *add_part(mpq_ptr value, mpq_ptr part, int place, bool leading)
{
    if (!leading && mpq_cmp_ui(part, 60, 1) >= 0)
        return place == 1 ? "has 60 minutes or more; correct the angle"
                          : "has 60 seconds or more; correct the angle";
    for (int i = 0; i < place; i++)
        scale(part, 1, 60);
    mpq_add(value, value, part);
    return NULL;
}

static const char *add_parts(mpq_ptr value, const vz_scanned *s)
{
    mpq_t part;
    mpq_init(part);
    const char *problem = NULL;
    for (int i = 0; i < s->count && !problem; i++) {
        set_decimal(part, &s->parts[i]);
        problem = s->parts[i].last || whole(part)
                      ? add_part(value, part, s->parts[i].place, i == 0)
                      : "has decimals before its last part; write it as 26-34-00.5";
    }
    mpq_clear(part);
    return problem ? problem : fault_of(s);
}

/* 26.34005: two digits of minutes, then seconds. */
static const char *unpack_calculator_form(mpq_ptr value)
{
    mpq_t rest;
    mpq_t part;
    mpq_inits(rest, part, NULL);
    mpq_swap(rest, value);
    const char *problem = NULL;
    for (int place = 0; place < 2 && !problem; place++) {
        mpz_fdiv_q(mpq_numref(part), mpq_numref(rest), mpq_denref(rest));
        mpz_set_ui(mpq_denref(part), 1);
        mpq_sub(rest, rest, part);
        scale(rest, 100, 1);
        problem = add_part(value, part, place, place == 0);
    }
    problem = problem ? problem : add_part(value, rest, 2, false);
    mpq_clears(rest, part, NULL);
    return problem;
}

static const char *in_degrees(mpq_ptr value, const vz_scanned *s, vz_angles angles)
{
    static const unit units[] = {{"", 1, 1},     {"g", 9, 10},       {"gon", 9, 10},
                                 {"c", 9, 1000}, {"mgon", 9, 10000}, {"cc", 9, 100000},
                                 {"deg", 1, 1},  {"d", 1, 1},        {NULL, 0, 0}};
    if (s->notation == VZ_SEPARATED && angles == VZ_GON)
        return "looks like degrees, minutes and seconds, but the job is in gon; put 'angles dms' "
               "above it, or write it as 26°34'00\"";
    if (s->notation != VZ_SUFFIXED)
        return add_parts(value, s);
    const char *problem = in_unit(value, s, units);
    if (problem || *s->suffix)
        return problem;
    if (angles == VZ_DD_MMSS)
        return unpack_calculator_form(value);
    if (angles == VZ_DMS && !whole(value))
        return "could be decimal degrees or dd.mmss; write it as 26-34-00 or 26.5°, or change "
               "'angles'";
    if (angles == VZ_GON)
        scale(value, 9, 10);
    return NULL;
}

/* Reads an angle if `units` is NULL. */
static vz_reading read_word(vz_arena *arena, const char *word, const unit *units, vz_angles angles,
                            const char *otherwise)
{
    const vz_scanned s = vz_scan((const unsigned char *)word, strlen(word));
    mpq_t value;
    mpq_init(value);
    const char *problem = units ? in_unit(value, &s, units) : in_degrees(value, &s, angles);
    if (!problem && mpq_cmp_ui(value, LARGEST_VALUE, 1) >= 0)
        problem = "is 1,000,000,000 or more; check the figure and its decimal mark";
    if (s.negative)
        mpq_neg(value, value);
    const vz_reading reading = {problem ? NULL : vz_keep(arena, value),
                                problem == malformed ? otherwise : problem};
    mpq_clear(value);
    return reading;
}

vz_reading vz_read_number(vz_arena *arena, const char *word)
{
    static const unit plain[] = {{"", 1, 1}, {NULL, 0, 0}};
    return read_word(arena, word, plain, VZ_DEG, "is not a number; write it as 12.5 or 12,5");
}

vz_reading vz_read_square(vz_arena *arena, const char *word)
{
    const vz_scanned s = vz_scan((const unsigned char *)word, strlen(word));
    if (s.status != VZ_SCANNED || s.notation != VZ_SUFFIXED || *s.suffix)
        return vz_read_number(arena, word);
    mpq_t value;
    mpq_init(value);
    set_decimal(value, s.parts);
    const bool fits = mpq_get_d(value) < (double)LARGEST_VALUE * LARGEST_VALUE;
    if (s.negative)
        mpq_neg(value, value);
    const vz_reading reading = {fits ? vz_keep(arena, value) : NULL,
                                fits ? NULL : "is 1e18 or more; check the figure"};
    mpq_clear(value);
    return reading;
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
