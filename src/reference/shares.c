#include "reference/shares.h"

#include <glib.h>

typedef struct {
    vz_real remainder;
    size_t index;
} claim;

static int by_remainder(const void *first, const void *second)
{
    return vz_compare(((const claim *)second)->remainder, ((const claim *)first)->remainder);
}

void vz_share_out(vz_real total, vz_real *sizes, size_t count)
{
    g_autoptr(GArray) claims = g_array_new(FALSE, FALSE, sizeof(claim));
    vz_real sum = vz_integer(vz_calc_of(total), 0);
    vz_real left = total;
    for (size_t i = 0; i < count; i++)
        sum = vz_add(sum, sizes[i]);
    for (size_t i = 0; i < count; i++) {
        vz_real share = vz_div(vz_mul(total, sizes[i]), sum);
        sizes[i] = vz_floor(share);
        left = vz_sub(left, sizes[i]);
        const claim c = {vz_sub(share, sizes[i]), i};
        g_array_append_val(claims, c);
    }
    g_array_sort(claims, by_remainder);
    for (guint i = 0; i < claims->len && vz_sign(vz_plus(left, -(long)i)) > 0; i++) {
        const size_t index = g_array_index(claims, claim, i).index;
        sizes[index] = vz_plus(sizes[index], 1);
    }
}
