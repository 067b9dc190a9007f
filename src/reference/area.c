#include "reference/area.h"

#include <glib.h>
#include <math.h>

typedef struct {
    size_t side;
    double left, right, bottom, top;
} extent;

vz_real vz_area_term(const vz_xy *corners, size_t count, size_t i)
{
    return vz_mul(vz_sub(corners[i].x, corners[0].x),
                  vz_sub(corners[(i + 1) % count].y, corners[(i + count - 1) % count].y));
}

static int turn(vz_xy a, vz_xy b, vz_xy c)
{
    return vz_compare(vz_mul(vz_sub(b.x, a.x), vz_sub(c.y, a.y)),
                      vz_mul(vz_sub(b.y, a.y), vz_sub(c.x, a.x)));
}

static bool lies_on(vz_xy a, vz_xy b, vz_xy p)
{
    return turn(a, b, p) == 0 && vz_compare(p.y, a.y) * vz_compare(p.y, b.y) <= 0 &&
           vz_compare(p.x, a.x) * vz_compare(p.x, b.x) <= 0;
}

static bool meet(const vz_xy *corners, size_t count, size_t i, size_t j)
{
    const vz_xy a = corners[i];
    const vz_xy b = corners[(i + 1) % count];
    const vz_xy c = corners[j];
    const vz_xy d = corners[(j + 1) % count];
    /* Neighbours share a corner, and are at fault only if one folds back on the other. */
    if ((i + 1) % count == j)
        return lies_on(a, b, d) || lies_on(c, d, a);
    if ((j + 1) % count == i)
        return lies_on(a, b, c) || lies_on(c, d, b);
    return (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) ||
           lies_on(a, b, c) || lies_on(a, b, d) || lies_on(c, d, a) || lies_on(c, d, b);
}

static int from_the_left(const void *a, const void *b)
{
    const double difference = ((const extent *)a)->left - ((const extent *)b)->left;
    return (difference > 0) - (difference < 0);
}

/* Rounding keeps the order of coordinates, so sides whose boxes are apart in doubles are apart. */
bool vz_sides_cross(const vz_xy *corners, size_t count, size_t *first, size_t *second)
{
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(extent));
    for (size_t i = 0; i < count; i++) {
        const double y[] = {vz_approximate(corners[i].y),
                            vz_approximate(corners[(i + 1) % count].y)};
        const double x[] = {vz_approximate(corners[i].x),
                            vz_approximate(corners[(i + 1) % count].x)};
        const extent e = {i, fmin(y[0], y[1]), fmax(y[0], y[1]), fmin(x[0], x[1]),
                          fmax(x[0], x[1])};
        g_array_append_val(all, e);
    }
    g_array_sort(all, from_the_left);
    vz_calc *calc = vz_calc_of(corners->y);
    const unsigned mark = vz_calc_mark(calc);
    const extent *end = &g_array_index(all, extent, 0) + count;
    for (const extent *a = end - count; a < end; a++)
        for (const extent *b = a + 1; b < end && b->left <= a->right; b++) {
            const bool found = b->bottom <= a->top && a->bottom <= b->top &&
                               meet(corners, count, a->side, b->side);
            vz_calc_release(calc, mark);
            if (found) {
                *first = MIN(a->side, b->side);
                *second = MAX(a->side, b->side);
                return true;
            }
        }
    return false;
}
