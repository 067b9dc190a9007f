/* Whether the observations determine the unknowns, and which points they leave loose.
 *
 * A small pivot does not tell: that of a long traverse is less than the rounding in that of a singular
 * grid. So a random vector is stripped of all that the observations see, by x -= N^-1 A^T P A x. Of a
 * determined network nothing is left, and otherwise a motion that changes no observation. */
#include "base/random.h"
#include "network/workings.h"

#include <math.h>

enum {
    MOST_STRIPPINGS = 40
};

/* Of a vector whose scaled components began at about 1. */
static const double NOTHING = 1e-6;

/* Returns the largest scaled component that is left in x. */
static double strip(const vz_solution *s, bool geometric, uint64_t seed, double *x)
{
    vz_random random = vz_random_branch((vz_random){1}, seed);
    g_autofree double *seen = VZ_SCRATCH(double, (size_t)s->unknowns);
    for (int j = 0; j < s->unknowns; j++)
        x[j] = s->pinned[j] ? 0
                            : s->scale[j] * vz_either_sign(&random) * vz_uniform(&random, 0.5, 1.5);
    double left = HUGE_VAL;
    for (int i = 0; i < MOST_STRIPPINGS && left > NOTHING / 100; i++) {
        vz_normal_times(s, geometric, x, seen);
        vz_solve_normal(s, seen);
        const double before = left;
        double change = 0;
        left = 0;
        for (int j = 0; j < s->unknowns; j++) {
            x[j] -= seen[j];
            left = isnan(x[j]) ? HUGE_VAL : fmax(left, fabs(x[j]) / s->scale[j]);
            change = fmax(change, fabs(seen[j]) / s->scale[j]);
        }
        if (geometric ? change < NOTHING / 100 : left > before / 4)
            break;
    }
    return left;
}

/* Scaling each unknown by itself hides a point that is loose exactly along an axis. */
static bool is_lopsided(const vz_solution *s)
{
    for (int j = 1; j < s->unknowns; j++) {
        const vz_net_unknown u = s->unknown[j];
        if (u.axis == VZ_ORIENTATION || u.axis == VZ_AXIS_Y || s->of_point[u.index][VZ_AXIS_Y] < 0)
            continue;
        const double ratio = s->scale[j] / s->scale[j - 1];
        if (ratio > 1e6 || ratio < 1e-6)
            return true;
    }
    return false;
}

/* Adds what is new in one more motion of the point. */
static void add_freedom(vz_loose *loose, vz_net_place motion)
{
    for (int k = 0; k <= loose->freedoms && k < VZ_AXES_OF_A_POINT; k++) {
        const double *along = k < loose->freedoms ? loose->along[k].at : motion.at;
        const double share =
            motion.at[0] * along[0] + motion.at[1] * along[1] + motion.at[2] * along[2];
        if (k < loose->freedoms) {
            for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
                motion.at[axis] -= share * along[axis];
        } else if (share > NOTHING * NOTHING) {
            for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
                loose->along[k].at[axis] = motion.at[axis] / sqrt(share);
            loose->freedoms++;
            return;
        }
    }
}

static void find_loose(vz_solution *s)
{
    vz_choose_pins(s, true);
    vz_form_normal(s, true);
    bool factorised = false;
    for (int power = -47; !factorised && power < 0; power += 3)
        factorised = vz_factorise_normal(s, ldexp(1, power));
    const size_t size = (size_t)s->unknowns;
    g_autofree double *left = VZ_SCRATCH(double, VZ_AXES_OF_A_POINT *size);
    for (size_t k = 0; factorised && k < VZ_AXES_OF_A_POINT; k++)
        strip(s, true, k, left + k * size);
    for (guint point = 0; point < s->model->points; point++) {
        vz_loose loose = {.point = point};
        for (size_t k = 0; k < VZ_AXES_OF_A_POINT; k++) {
            vz_net_place motion = {{0}};
            for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
                const int j = s->of_point[point][axis];
                motion.at[axis] = j < 0 ? 0 : left[k * size + (size_t)j] / s->scale[j];
            }
            add_freedom(&loose, motion);
        }
        if (loose.freedoms > 0)
            g_array_append_val(s->loose, loose);
    }
}

static bool factorise_pinned(vz_solution *s)
{
    vz_choose_pins(s, false);
    vz_form_normal(s, false);
    g_autofree double *x = VZ_SCRATCH(double, (size_t)s->unknowns);
    return vz_factorise_normal(s, 0) && strip(s, false, 0, x) < NOTHING;
}

vz_net_status vz_factorise_determined(vz_solution *solution)
{
    bool regular = factorise_pinned(solution);
    if (!regular || is_lopsided(solution)) {
        find_loose(solution);
        if (solution->loose->len > 0)
            return VZ_NET_UNDETERMINED;
        regular = regular && factorise_pinned(solution);
    }
    for (guint p = 0; p < solution->parts->len; p++)
        if (!g_array_index(solution->parts, vz_part, p).held)
            return VZ_NET_NO_DATUM;
    return regular ? VZ_NET_SOLVED : VZ_NET_ILL_WEIGHTED;
}
