/* Standard deviations and covariance matrices, turned into square metres and degrees. */
#include "import/gama/draft.h"

#include <math.h>
#include <mpfr.h>
#include <string.h>

enum {
    LARGEST_EXPONENT = 10,
    BITS_OF_A_ROOT = 128
};

/* In metres or degrees. */
static const struct {
    unsigned long numerator, denominator;
} units[] = {[VZ_GAMA_MM] = {1, 1000}, [VZ_GAMA_CC] = {9, 100000}, [VZ_GAMA_SECOND] = {1, 3600}};

static const char *const defaults[VZ_OBS_KINDS] = {
    [VZ_OBS_DIRECTION] = "direction-stdev", [VZ_OBS_BEARING] = "azimuth-stdev",
    [VZ_OBS_ANGLE] = "angle-stdev",         [VZ_OBS_ZENITH] = "zenith-angle-stdev",
    [VZ_OBS_DISTANCE] = "distance-stdev",   [VZ_OBS_SLOPE] = "distance-stdev"};

static void convert(mpq_ptr value, vz_gama_unit first, vz_gama_unit second)
{
    mpz_mul_ui(mpq_numref(value), mpq_numref(value),
               units[first].numerator * units[second].numerator);
    mpz_mul_ui(mpq_denref(value), mpq_denref(value), units[first].denominator);
    mpz_mul_ui(mpq_denref(value), mpq_denref(value), units[second].denominator);
    mpq_canonicalize(value);
}

void vz_gama_read_defaults(vz_gama_draft *d)
{
    const vz_where where = d->element->where;
    memset((void *)d->variances, 0, sizeof d->variances);
    for (int kind = 0; kind < VZ_OBS_KINDS; kind++)
        if (defaults[kind] && kind != VZ_OBS_DISTANCE && kind != VZ_OBS_SLOPE)
            d->stdevs[kind] = vz_gama_number(d, defaults[kind]);
    const char *text = vz_gama_text(d, "distance-stdev");
    g_auto(GStrv) words = g_strsplit(text ? text : "", " ", 4);
    vz_exact terms[3] = {NULL, NULL, NULL};
    for (size_t i = 0; i < G_N_ELEMENTS(terms) && words[i]; i++)
        terms[i] = vz_gama_figure(d, words[i], "distance-stdev", false, where);
    if (g_strv_length(words) > 3 || (terms[2] && fabs(mpq_get_d(terms[2])) > LARGEST_EXPONENT))
        vz_error(d->messages, where,
                 "distance-stdev=\"%s\" is not supported; write \"a b c\" for a + b D^c mm, with "
                 "c at most %d",
                 text, LARGEST_EXPONENT);
    else
        d->exponent = terms[2];
    d->stdevs[VZ_OBS_DISTANCE] = d->stdevs[VZ_OBS_SLOPE] = terms[0];
    d->per_km = terms[1];
}

/* Exact for a whole exponent. Any other power is irrational, and is rounded. */
static void raise_to(mpq_ptr value, vz_exact exponent)
{
    if (mpz_cmp_ui(mpq_denref(exponent), 1) == 0) {
        const unsigned long times = mpz_get_ui(mpq_numref(exponent));
        mpz_pow_ui(mpq_numref(value), mpq_numref(value), times);
        mpz_pow_ui(mpq_denref(value), mpq_denref(value), times);
        if (mpq_sgn(exponent) < 0)
            mpq_inv(value, value);
        return;
    }
    MPFR_DECL_INIT(base, BITS_OF_A_ROOT);
    MPFR_DECL_INIT(power, BITS_OF_A_ROOT);
    mpfr_set_q(base, value, MPFR_RNDN);
    mpfr_set_q(power, exponent, MPFR_RNDN);
    mpfr_pow(base, base, power, MPFR_RNDN);
    mpfr_get_q(value, base);
}

/* Most observations have the variance of the one before, and share it. */
static vz_exact kept_variance(vz_gama_draft *d, vz_gama_unit unit)
{
    convert(d->a, unit, unit);
    if (!d->last_variance || !mpq_equal(d->a, d->last_variance))
        d->last_variance = vz_keep(d->arena, d->a);
    return d->last_variance;
}

static vz_exact squared(vz_gama_draft *d, vz_exact stdev, vz_gama_unit unit)
{
    const double size = mpq_get_d(stdev);
    mpq_mul(d->a, stdev, stdev);
    return size >= 1e-9 && size < 1e9 ? kept_variance(d, unit) : NULL;
}

vz_exact vz_gama_variance(vz_gama_draft *d, const vz_observation *o, vz_gama_note *note)
{
    vz_exact own = vz_gama_number(d, "stdev");
    vz_exact km = o->kind == VZ_OBS_DH ? vz_gama_number(d, "dist") : NULL;
    if (km && mpq_sgn(km) < 0)
        vz_error(d->messages, d->element->where,
                 "'dist' is negative; give the kilometres levelled");
    if (!own && km && mpq_sgn(km) > 0) {
        note->by_length = true;
        mpq_set(d->a, km);
        return kept_variance(d, note->unit);
    }
    vz_exact stdev = own ? own : d->stdevs[o->kind];
    if (!stdev)
        return NULL;
    if (own)
        return squared(d, own, note->unit);
    if (d->per_km && note->unit == VZ_GAMA_MM) {
        mpq_set_ui(d->b, 1, 1000);
        mpq_mul(d->b, d->b, o->value);
        if (d->exponent)
            raise_to(d->b, d->exponent);
        mpq_mul(d->b, d->b, d->per_km);
        mpq_add(d->b, d->b, stdev);
        return squared(d, d->b, note->unit);
    }
    vz_exact *variance = &d->variances[o->kind][note->unit];
    *variance = *variance ? *variance : squared(d, stdev, note->unit);
    return *variance;
}

static bool group_is_sound(const vz_gama_draft *d)
{
    return d->messages->errors == d->group.errors_before;
}

static guint count_in(vz_gama_draft *d, const char *name)
{
    guint64 count = 0;
    if (vz_gama_needs(d, name) &&
        !g_ascii_string_to_unsigned(d->word->str, 10, 0, G_MAXINT, &count, NULL))
        vz_error(d->messages, d->element->where, "%s=\"%s\" is not a count; write a whole number",
                 name, d->word->str);
    return (guint)count;
}

void vz_gama_open_matrix(vz_gama_draft *d)
{
    const guint count = d->observations->len - d->group.first;
    const guint dim = count_in(d, "dim");
    const guint band = count_in(d, "band");
    d->group.has_matrix = true;
    d->group.matrix = (vz_obs_block){d->group.first, dim, band, NULL, d->element->where};
    if (group_is_sound(d) && dim != count)
        vz_error(d->messages, d->element->where,
                 "dim is %u, but the <%s> of line %d has %u observed values; give a row for each",
                 dim, d->group.element, d->group.where.line, count);
    else if (group_is_sound(d) && band >= dim)
        vz_error(
            d->messages, d->element->where,
            "band is %u, and must be less than dim; it counts the places right of the diagonal",
            band);
}

/* Cholesky's method within the band. */
static bool is_positive_definite(vz_arena *scratch, const vz_obs_block *m)
{
    const size_t width = (size_t)m->band + 1;
    double *u = vz_alloc(scratch, m->count * width * sizeof *u);
    for (size_t i = 0; i < m->count * width; i++)
        u[i] = m->covariances[i] ? mpq_get_d(m->covariances[i]) : 0;
    for (size_t i = 0; i < m->count; i++) {
        const double *row = u + i * width;
        vz_exact variance = m->covariances[i * width];
        if (!variance || !(row[0] > 1e-14 * fabs(mpq_get_d(variance))))
            return false;
        for (size_t j = 1; j < width && i + j < m->count; j++) {
            const double factor = row[j] / row[0];
            for (size_t k = j; k < width && factor != 0; k++)
                u[(i + j) * width + k - j] -= factor * row[k];
        }
    }
    return true;
}

static bool has_all_numbers(vz_gama_draft *d, const char *text)
{
    const vz_obs_block *m = &d->group.matrix;
    const guint64 band = m->band;
    const guint64 wanted = m->count * (band + 1) - band * (band + 1) / 2;
    guint64 count = 0;
    for (; *(text += strspn(text, VZ_XML_BLANKS)); text += strcspn(text, VZ_XML_BLANKS))
        count++;
    return count == wanted ||
           vz_error(d->messages, m->where,
                    "<cov-mat> has %" G_GUINT64_FORMAT " numbers, and its dim and band need "
                    "%" G_GUINT64_FORMAT "; give each row from the diagonal on",
                    count, wanted);
}

static vz_exact covariance(vz_gama_draft *d, vz_exact typed, guint row, guint column)
{
    if (!typed || mpq_sgn(typed) == 0)
        return NULL;
    const vz_gama_note *notes = &g_array_index(d->notes, vz_gama_note, d->group.first);
    mpq_set(d->a, typed);
    convert(d->a, notes[row].unit, notes[column].unit);
    if (notes[row].reversed != notes[column].reversed)
        mpq_neg(d->a, d->a);
    return vz_keep(d->arena, d->a);
}

void vz_gama_fill_matrix(vz_gama_draft *d, const char *text, vz_where where)
{
    vz_obs_block *m = &d->group.matrix;
    if (!group_is_sound(d) || !has_all_numbers(d, text))
        return;
    const size_t width = (size_t)m->band + 1;
    vz_exact *covariances = vz_alloc(d->arena, m->count * width * sizeof(vz_exact));
    where.column = 0;
    for (guint i = 0; i < m->count; i++)
        for (guint j = 0; j < width && i + j < m->count; j++) {
            for (; g_ascii_isspace(*text); text++)
                where.line += *text == '\n';
            const size_t length = strcspn(text, VZ_XML_BLANKS);
            g_string_append_len(g_string_truncate(d->word, 0), text, (gssize)length);
            text += length;
            covariances[i * width + j] =
                covariance(d, vz_gama_figure(d, d->word->str, "cov-mat", true, where), i, i + j);
        }
    m->covariances = covariances;
    if (group_is_sound(d) && !is_positive_definite(d->scratch, m))
        vz_error(d->messages, m->where,
                 "<cov-mat> is not positive definite; check that it lists the upper triangle by "
                 "rows, with variances on the diagonal");
}

static void refuse_weight(vz_gama_draft *d, const vz_observation *o, const vz_gama_note *note)
{
    if (defaults[o->kind])
        vz_error(d->messages, o->where,
                 "<%s> has no standard deviation between 1e-9 and 1e9; give it 'stdev', or give "
                 "<points-observations> '%s'",
                 note->element, defaults[o->kind]);
    else
        vz_error(d->messages, o->where,
                 "<dh> has no standard deviation between 1e-9 and 1e9; give it 'stdev' or 'dist'");
}

void vz_gama_close_group(vz_gama_draft *d)
{
    const vz_gama_group *g = &d->group;
    if (!group_is_sound(d))
        return;
    if (g->has_matrix && !g->matrix.covariances && !has_all_numbers(d, ""))
        return;
    if (g->has_matrix)
        g_array_append_val(d->blocks, g->matrix);
    for (guint i = g->first; i < d->observations->len; i++) {
        vz_observation *o = &g_array_index(d->observations, vz_observation, i);
        const vz_gama_note *note = &g_array_index(d->notes, vz_gama_note, i);
        if (g->has_matrix) {
            o->variance = NULL;
        } else if (strcmp(note->element, "vec") == 0 || strcmp(note->element, "point") == 0) {
            vz_error(d->messages, g->where, "<%s> has no <cov-mat>; add one as its last element",
                     g->element);
            return;
        } else if (!o->variance) {
            refuse_weight(d, o, note);
        }
    }
}
