#include "survey/accuracy.h"
#include "survey/carry.h"
#include "write/check.h"
#include "write/sketch.h"
#include "write/table.h"

#include <math.h>

void vz_check_position_error(vz_work *w, const char *name, const vz_ellipse *e)
{
    vz_at_most(w, "m_pos", vz_say(w, "Mean position error of %s", name),
               vz_as_sigma(VZ_LENGTH, e->position), vz_limit_for(w, VZ_LIMIT_M_POS));
}

void vz_show_accuracy(vz_work *w, const char *caption, const char *prefix, const vz_ellipse *e,
                      const vz_accuracy *solved, const char *const formulas[3])
{
    /* Variances range over many powers of ten, so they get four digits whatever their size. */
    const double trace = vz_approximate(vz_sq(e->position));
    const int extra = (trace > 0 ? 3 - (int)floor(log10(trace)) : 0) - w->settings->area_decimals;
    static const char *const propagated[] = {"v_y = Σ (m_i ∂y/∂l_i)²", "v_x = Σ (m_i ∂x/∂l_i)²",
                                             "c = Σ m_i² (∂y/∂l_i)(∂x/∂l_i)"};
    const bool both = solved != NULL;
    formulas = both ? formulas : propagated;
    solved = both ? solved : &(const vz_accuracy){.status = VZ_OK};
    const vz_covariance c = solved->covariance;
    struct {
        const char *name, *text, *formula;
        vz_value value;
    } rows[] = {
        {"var_y", vz_say(w, "Variances"), formulas[0],
         vz_finer(vz_both(VZ_AREA, e->variances.yy, c.yy), extra)},
        {"var_x", NULL, formulas[1], vz_finer(vz_both(VZ_AREA, e->variances.xx, c.xx), extra)},
        {"cov_yx", vz_say(w, "Covariance"), formulas[2],
         vz_finer(vz_both(VZ_AREA, e->variances.yx, c.yx), extra)},
        {"sigma_y", vz_say(w, "Standard deviations"), "m_y = √v_y",
         vz_both_sigma(VZ_LENGTH, e->sigma_y, solved->sigma_y)},
        {"sigma_x", NULL, "m_x = √v_x", vz_both_sigma(VZ_LENGTH, e->sigma_x, solved->sigma_x)},
        {"m_pos", vz_say(w, "Mean position error"), "M = √(v_y + v_x)",
         vz_both_sigma(VZ_LENGTH, e->position, solved->position)},
        {"ellipse_a", vz_say(w, "Error ellipse, semi-axes"), "√((M² + √((v_x − v_y)² + 4 c²)) / 2)",
         vz_both_sigma(VZ_LENGTH, e->major, solved->major)},
        {"ellipse_b", NULL, "√((M² − √((v_x − v_y)² + 4 c²)) / 2)",
         vz_both_sigma(VZ_LENGTH, e->minor, solved->minor)},
        {"ellipse_bearing", vz_say(w, "Bearing of the major axis"), "atan2(2 c, v_x − v_y) / 2",
         vz_finer(vz_both(VZ_AXIS, e->bearing, solved->bearing), -3)},
    };
    vz_check_status(w, solved->status == VZ_OK);
    vz_steps(w, caption);
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        rows[i].value.solved = both;
        vz_record_under(w, prefix, rows[i].name,
                        vz_step(w, rows[i].text, rows[i].formula, rows[i].value));
    }
    vz_check_position_error(w, w->sheet->name, e);
}

void vz_propagate_accuracy(vz_work *w, vz_xy point)
{
    vz_ellipse ellipse;
    if (!vz_point_ellipse(point, &ellipse))
        return;
    vz_show_accuracy(w, vz_say(w, "Accuracy"), "", &ellipse, NULL, NULL);
    vz_sketch_ellipse(w, point, &ellipse);
}

void vz_deviation_step(vz_work *w, const char *name, const char *symbol, vz_kind kind, vz_real x)
{
    vz_record(w, name,
              vz_step(w, "Its standard deviation", symbol, vz_as_sigma(kind, vz_deviation(x))));
}

vz_real vz_misclosure_deviation(vz_work *w, vz_real y, vz_real x)
{
    vz_ellipse e = {0};
    vz_real whole = x && vz_point_ellipse((vz_xy){y, x}, &e) ? e.position : NULL;
    whole = x ? whole : vz_deviation(y);
    if (!whole || !vz_carries(w))
        return whole;
    vz_real own = vz_own_deviation(y);
    vz_real other = vz_own_deviation(x);
    if (other)
        own = own ? vz_hypot(own, other) : other;
    return own && vz_approximate(own) > vz_approximate(whole) * (1 - 1e-12) ? own : whole;
}
