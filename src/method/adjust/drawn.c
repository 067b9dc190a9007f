#include "method/adjust/drawn.h"

#include "survey/draw.h"

#include <math.h>

/* By the Cholesky factor, whose rows take the places of the covariances. */
void vz_correlate(const vz_obs_block *block, double *errors)
{
    const size_t width = (size_t)block->band + 1;
    g_autofree double *factor = VZ_SCRATCH(double, width * block->count);
    g_autofree double *units = VZ_SCRATCH(double, block->count);
    for (size_t i = 0; i < width * block->count; i++)
        factor[i] = block->covariances[i] ? mpq_get_d(block->covariances[i]) : 0;
    for (size_t i = 0; i < block->count; i++) {
        units[i] = errors[i];
        errors[i] = 0;
    }
    for (size_t i = 0; i < block->count; i++) {
        double *row = &factor[i * width];
        const size_t length = MIN(width, block->count - i);
        const double root = sqrt(fmax(row[0], 1e-30));
        for (size_t k = 0; k < length; k++) {
            row[k] /= root;
            errors[i + k] += row[k] * units[i];
        }
        for (size_t k = 1; k < length; k++)
            for (size_t j = k; j < length; j++)
                row[k * width + j - k] -= row[k] * row[j];
    }
}

void vz_draw_network(vz_work *w, const vz_network *network)
{
    if (!w->run->observer)
        return;
    vz_observation *all = (vz_observation *)(void *)network->observations->data;
    const guint count = network->observations->len;
    g_autofree double *errors = VZ_SCRATCH(double, count);
    const unsigned mark = vz_calc_mark(w->calc);
    for (guint i = 0; i < count; i++) {
        /* A line may hold many observations, so each is drawn by its number. */
        const vz_where key = {.file = "", .line = (int)i};
        errors[i] = vz_approximate(vz_as_read(w, vz_int(w, 0), vz_int(w, 1), key, VZ_READ_Y)) *
                    (all[i].variance ? sqrt(mpq_get_d(all[i].variance)) : 1);
        vz_calc_release(w->calc, mark);
    }
    for (guint k = 0; k < network->blocks->len; k++) {
        const vz_obs_block *block = &g_array_index(network->blocks, vz_obs_block, k);
        vz_correlate(block, errors + block->first);
    }
    for (guint i = 0; i < count; i++) {
        all[i].value = vz_kept(w, vz_moved(w, vz_of(w, all[i].value), errors[i]));
        vz_calc_release(w->calc, mark);
    }
}
