#include "network/check/weights.h"

#include "network/model.h"

enum {
    MOST_BITS = 8192
};

vz_exact vz_given_covariance(const vz_network *network, const vz_weight_row *rows, guint i, guint j)
{
    const vz_obs_block *block = rows[i].block;
    if (!block)
        return vz_observation_at(network, i)->variance;
    const guint apart = MAX(i, j) - MIN(i, j);
    const size_t row = MIN(i, j) - block->first;
    return apart > block->band ? NULL : block->covariances[row * (block->band + 1) + apart];
}

/* A group ends where no covariance reaches on. */
static guint group_end(const vz_network *network, const vz_weight_row *rows, guint first)
{
    const vz_obs_block *block = rows[first].block;
    guint end = first + 1;
    for (guint i = first; block && i < end; i++)
        for (guint j = end; j < block->first + block->count && j - i <= block->band; j++) {
            vz_exact covariance = vz_given_covariance(network, rows, i, j);
            if (covariance && mpq_sgn(covariance) != 0)
                end = j + 1;
        }
    return end;
}

static bool tight(mpfi_srcptr matrix, size_t size, mpfr_prec_t precision)
{
    MPFR_DECL_INIT(width, 53);
    for (size_t i = 0; i < size; i++) {
        mpfi_diam_rel(width, matrix + i * size + i);
        if (!mpfr_number_p(width) || mpfr_cmp_ui_2exp(width, 1, -precision) > 0)
            return false;
    }
    return true;
}

/* Elimination widens intervals, so it takes as many bits as it needs. */
static void invert_group(const vz_network *network, const vz_weight_row *rows, guint first)
{
    const size_t size = rows[first].count;
    mpfi_ptr weights = rows[first].weights;
    const mpfr_prec_t precision = mpfi_get_prec(weights);
    bool done = false;
    for (mpfr_prec_t bits = precision + 63; !done && bits <= MOST_BITS; bits *= 2) {
        vz_arena *arena = vz_arena_new();
        mpfi_ptr matrix = vz_intervals(arena, size * size, bits);
        for (size_t at = 0; at < size * size; at++) {
            vz_exact covariance = vz_given_covariance(network, rows, first + (guint)(at / size),
                                                      first + (guint)(at % size));
            if (covariance)
                mpfi_set_q(matrix + at, covariance);
        }
        done = vz_invert_intervals(matrix, size, rows[first].block->band) &&
               tight(matrix, size, precision);
        for (size_t at = 0; done && at < size * size; at++)
            mpfi_set(weights + at, matrix + at);
        vz_arena_free(arena);
    }
    for (size_t at = 0; !done && at < size * size; at++)
        vz_widen(weights + at, HUGE_VAL);
}

static void weigh_group(const vz_network *network, vz_weight_row *rows, guint first,
                        mpfi_srcptr rho)
{
    const guint end = first + rows[first].count;
    if (end > first + 1) {
        invert_group(network, rows, first);
    } else {
        mpfi_set_q(rows[first].weights, vz_given_covariance(network, rows, first, first));
        mpfi_inv(rows[first].weights, rows[first].weights);
    }
    for (guint i = first; i < end; i++)
        for (guint j = first; j < end; j++) {
            mpfi_ptr weight = rows[i].weights + (j - first);
            const int angles = vz_is_angular(vz_observation_at(network, i)->kind) +
                               vz_is_angular(vz_observation_at(network, j)->kind);
            if (angles > 0)
                mpfi_mul(weight, weight, rho + angles - 1);
            rows[i].spans[j - first] = vz_span_of(weight);
        }
}

vz_weight_row *vz_weights_of(vz_arena *arena, const vz_network *network, mpfr_prec_t precision)
{
    const guint count = network->observations->len;
    vz_weight_row *rows = vz_alloc(arena, count * sizeof *rows);
    for (guint b = 0; network->blocks && b < network->blocks->len; b++) {
        const vz_obs_block *block = &g_array_index(network->blocks, vz_obs_block, b);
        for (guint i = 0; i < block->count; i++)
            rows[block->first + i].block = block;
    }
    size_t entries = 0;
    for (guint i = 0, first = 0, end = 0; i < count; i++) {
        if (i == end)
            end = group_end(network, rows, first = i);
        rows[i].first = first;
        entries += rows[i].count = end - first;
    }
    mpfi_ptr weights = vz_intervals(arena, entries, precision);
    vz_span *spans = vz_alloc(arena, entries * sizeof *spans);
    entries = 0;
    for (guint i = 0; i < count; entries += rows[i++].count) {
        rows[i].weights = weights + entries;
        rows[i].spans = spans + entries;
    }
    mpfi_ptr rho = vz_intervals(arena, 2, precision);
    mpfi_const_pi(rho);
    mpfi_ui_div(rho, 180, rho);
    mpfi_sqr(rho + 1, rho);
    for (guint first = 0; first < count; first += rows[first].count)
        weigh_group(network, rows, first, rho);
    return rows;
}

void vz_weigh_intervals(const vz_weight_row *rows, guint count, mpfi_srcptr v, mpfi_ptr weighted,
                        mpfi_ptr scratch)
{
    for (guint i = 0; i < count; i++) {
        mpfi_mul(weighted + i, rows[i].weights, v + rows[i].first);
        for (guint j = 1; j < rows[i].count; j++)
            vz_add_product(weighted + i, rows[i].weights + j, v + rows[i].first + j, scratch);
    }
}
