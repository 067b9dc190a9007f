/* The limits on the accuracy of adjusted points. Standard deviations are tested as they are printed. */
#include "method/adjust/problem.h"

#include "write/check.h"

/* The Czech decree asks for a share of good points only where there are more. */
enum {
    FEW_POINTS = 20
};

static const vz_quantity *error_of(const vz_adjustment *n, guint point, bool height)
{
    const vz_new_point *shown = &n->rows[point].shown;
    if (n->one_station && point > 0)
        return NULL;
    return height ? shown->sigma_h : shown->m_pos;
}

/* NULL if no point has one. */
static vz_real largest_error(vz_work *w, const vz_adjustment *n, bool height, const char **name)
{
    const vz_quantity *largest = NULL;
    for (guint i = 0; i < n->network->points->len; i++) {
        const vz_quantity *q = error_of(n, i, height);
        if (q && (!largest || vz_as_printed(q) > vz_as_printed(largest))) {
            largest = q;
            *name = vz_point_at(n, i)->name;
        }
    }
    return largest ? vz_as_shown(w, largest) : NULL;
}

static vz_value as_error(vz_real value)
{
    return vz_finer(vz_as(VZ_LENGTH, value), 1);
}

/* Of the points whose mean coordinate error is under half its limit. */
static void check_share(vz_work *w, const vz_adjustment *n, vz_limit of_each)
{
    vz_real bound = vz_over(vz_sq(of_each.value), 2);
    long all = 0;
    long good = 0;
    const unsigned mark = vz_calc_mark(w->calc);
    for (guint i = 0; i < n->network->points->len; i++)
        if (error_of(n, i, false)) {
            all++;
            good += vz_compare(vz_sq(vz_as_shown(w, error_of(n, i, false))), bound) < 0;
            vz_calc_release(w->calc, mark);
        }
    if (all > FEW_POINTS)
        vz_at_least(w, "control_share", "Per cent of the points within half that limit",
                    vz_finer(vz_as(VZ_COUNT, vz_over(vz_int(w, 100 * good), all)), 1),
                    vz_limit_for(w, VZ_LIMIT_CONTROL_SHARE));
}

void vz_check_control(vz_work *w, const vz_adjustment *n)
{
    const char *name = NULL;
    vz_real position = largest_error(w, n, false, &name);
    if (position)
        vz_at_most(w, "m_pos", vz_say(w, "Mean position error of %s", name), as_error(position),
                   vz_limit_for(w, VZ_LIMIT_M_POS));
    if (n->one_station)
        return;
    if (position) {
        const vz_limit limit = vz_limit_for(w, VZ_LIMIT_CONTROL_XY);
        vz_at_most(w, "control_position",
                   vz_say(w, "Position error of control, largest at %s", name), as_error(position),
                   vz_limit_for(w, VZ_LIMIT_CONTROL_POSITION));
        vz_at_most(w, "control_xy",
                   vz_say(w, "Mean coordinate error of control, largest at %s", name),
                   as_error(vz_sqrt(vz_over(vz_sq(position), 2))), limit);
        if (limit.value)
            check_share(w, n, limit);
    }
    vz_real height = largest_error(w, n, true, &name);
    if (height)
        vz_at_most(w, "control_height", vz_say(w, "Height error of control, largest at %s", name),
                   as_error(height), vz_limit_for(w, VZ_LIMIT_CONTROL_HEIGHT));
}
