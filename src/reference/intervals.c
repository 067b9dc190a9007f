#include "reference/intervals.h"

typedef struct {
    size_t count;
    __mpfi_struct items[];
} intervals;

static void free_intervals(void *pointer)
{
    intervals *all = pointer;
    for (size_t i = 0; i < all->count; i++)
        mpfi_clear(all->items + i);
    g_free(all);
}

mpfi_ptr vz_intervals(vz_arena *arena, size_t count, mpfr_prec_t precision)
{
    intervals *all = g_malloc(sizeof *all + count * sizeof *all->items);
    all->count = count;
    for (mpfi_ptr item = all->items; item < all->items + count; item++) {
        mpfi_init2(item, precision);
        mpfr_set_zero(&item->left, 1);
        mpfr_set_zero(&item->right, -1);
    }
    vz_own(arena, all, free_intervals);
    return all->items;
}

void vz_widen(mpfi_ptr range, double by)
{
    MPFR_DECL_INIT(amount, 53);
    mpfr_set_d(amount, isnan(by) ? HUGE_VAL : by, MPFR_RNDU);
    if (by == 0)
        return;
    /* mpfi_increase would call malloc. Zeros get the signs that MPFI expects. */
    mpfr_sub(&range->left, &range->left, amount, MPFR_RNDD);
    mpfr_add(&range->right, &range->right, amount, MPFR_RNDU);
    if (mpfr_zero_p(&range->left))
        mpfr_set_zero(&range->left, 1);
    if (mpfr_zero_p(&range->right))
        mpfr_set_zero(&range->right, -1);
}

void vz_set_span(mpfi_ptr range, vz_span span)
{
    mpfi_set_d(range, span.mid);
    vz_widen(range, span.rad);
}

void vz_add_product(mpfi_ptr sum, mpfi_srcptr a, mpfi_srcptr b, mpfi_ptr scratch)
{
    mpfi_mul(scratch, a, b);
    mpfi_add(sum, sum, scratch);
}

/* From one end of the angle, since neither function changes by more than that does. */
void vz_unit_vector(mpfi_ptr vector, mpfi_srcptr angle)
{
    mpfi_set(vector, angle);
    const mpfr_prec_t precision = mpfi_get_prec(vector);
    MPFR_DECL_INIT(error, 53);
    MPFR_DECL_INIT(last_place, 53);
    mpfr_set_ui_2exp(last_place, 1, -precision, MPFR_RNDU);
    mpfr_sub(error, &vector->right, &vector->left, MPFR_RNDU);
    mpfr_add(error, error, last_place, MPFR_RNDU);
    mpfr_sin_cos(&vector[0].left, &vector[1].left, &vector->right, MPFR_RNDN);
    for (int k = 0; k < 2; k++) {
        mpfr_set(&vector[k].right, &vector[k].left, MPFR_RNDU);
        mpfi_increase(vector + k, error);
    }
}

/* L D L^T, with L^T above the diagonal. */
static bool factorise(mpfi_ptr m, size_t n, size_t band, mpfi_ptr scratch)
{
    for (size_t k = 0; k < n; k++) {
        mpfi_ptr row = m + k * n;
        if (!mpfi_bounded_p(row + k) || mpfr_sgn(&row[k].left) <= 0)
            return false;
        const size_t end = MIN(n, k + band + 1);
        for (size_t i = k + 1; i < end; i++) {
            mpfi_div(scratch + 1, row + i, row + k);
            for (size_t j = i; j < end; j++) {
                mpfi_mul(scratch, scratch + 1, row + j);
                mpfi_sub(m + i * n + j, m + i * n + j, scratch);
            }
            mpfi_set(row + i, scratch + 1);
        }
    }
    return true;
}

bool vz_invert_intervals(mpfi_ptr matrix, size_t size, size_t band)
{
    vz_arena *arena = vz_arena_new();
    mpfi_ptr scratch = vz_intervals(arena, 2, mpfi_get_prec(matrix));
    const bool definite = factorise(matrix, size, band, scratch);
    for (size_t k = size; definite && k-- > 0;) {
        mpfi_ptr row = matrix + k * size;
        mpfi_inv(row + k, row + k);
        for (size_t i = size; i-- > k;) {
            mpfi_set_ui(scratch + 1, 0);
            for (size_t j = k + 1; j < MIN(size, k + band + 1); j++)
                vz_add_product(scratch + 1, row + j, matrix + j * size + i, scratch);
            if (i == k)
                mpfi_sub(row + k, row + k, scratch + 1);
            else
                mpfi_neg(matrix + i * size + k, scratch + 1);
        }
        for (size_t i = k + 1; i < size; i++)
            mpfi_set(row + i, matrix + i * size + k);
    }
    vz_arena_free(arena);
    return definite;
}

void vz_snap(mpfi_ptr range, long exponent)
{
    if (!mpfi_bounded_p(range))
        return;
    MPFR_DECL_INIT(width, 53);
    MPFR_DECL_INIT(middle, 512);
    mpfr_sub(width, &range->right, &range->left, MPFR_RNDU);
    if (!mpfr_zero_p(width))
        exponent = MAX(exponent, mpfr_get_exp(width) + 1);
    mpfi_mid(middle, range);
    mpfr_mul_2si(middle, middle, -exponent, MPFR_RNDN);
    mpfr_rint(middle, middle, MPFR_RNDN);
    mpfi_set_fr(range, middle);
    vz_widen(range, 1);
    mpfi_mul_2si(range, range, exponent);
}
