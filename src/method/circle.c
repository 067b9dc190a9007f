#include "method/method.h"
#include "reference/helmert.h"
#include "solver/moments.h"
#include "survey/carry.h"

static vz_circle_result solve(vz_work *w, const vz_xy *points, size_t count)
{
    vz_moments moments = {0};
    for (size_t i = 0; i < count; i++) {
        const vz_point p = vz_local(w, points[i]);
        moments = vz_moments_add(moments, p, (vz_point){p.y * p.y + p.x * p.x, 0});
    }
    return vz_circle_fit(moments);
}

static void put_residuals(vz_work *w, const vz_xy *points, size_t count, vz_xy centre,
                          vz_real radius)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS},
                                        {N_("Distance"), "s", VZ_LENGTH},
                                        {N_("Residual"), "s − r", VZ_LENGTH},
                                        VZ_END};
    vz_real squares = vz_int(w, 0);
    vz_real largest = NULL;
    size_t worst = 0;
    for (size_t i = 0; i < count; i++) {
        vz_real distance = vz_length_between(centre, points[i]);
        vz_real residual = vz_sub(distance, radius);
        vz_open_table(w, "Distances from the centre", columns);
        vz_put_text(w, vz_name(w, i + 1));
        vz_put(w, vz_as(VZ_LENGTH, distance));
        vz_record_of(w, vz_name(w, i + 1), "off", vz_put(w, vz_as(VZ_LENGTH, residual)));
        squares = vz_add(squares, vz_sq(residual));
        if (!largest || vz_approximate(vz_sq(residual)) > vz_approximate(vz_sq(largest))) {
            largest = residual;
            worst = i;
        }
        vz_sketch_point(w, vz_name(w, i + 1), points[i], VZ_MARK_OTHER);
    }
    if (count <= 3)
        return;
    vz_record(w, "s0",
              vz_step(w, "Error of a point", "s_0 = √(Σ (s − r)² / (n − 3))",
                      vz_as_sigma(VZ_LENGTH, vz_sqrt(vz_over(squares, (long)count - 3)))));
    vz_at_most(w, "residual", vz_say(w, "Largest residual, at %s", vz_name(w, worst + 1)),
               vz_as(VZ_LENGTH, largest), vz_limit_for(w, VZ_LIMIT_RESIDUAL));
}

/* Each coordinate counts as an observation with this standard deviation. */
static vz_xy *observed(vz_work *w, const vz_xy *points, size_t count, vz_real sigma)
{
    vz_xy *all = vz_alloc(w->arena, count * sizeof *all);
    for (size_t i = 0; i < count; i++)
        all[i] =
            (vz_xy){vz_observed_length(points[i].y, sigma), vz_observed_length(points[i].x, sigma)};
    return all;
}

/* Gives the circle the errors that its points inherit, beside those of `sigma`, which may be NULL.
 * False if they inherit none. */
static bool carry(vz_work *w, const vz_xy *points, size_t count, vz_real sigma, vz_xy *centre,
                  vz_real *radius)
{
    bool any = false;
    for (size_t i = 0; i < count; i++)
        any = any || vz_has_errors(points[i].y);
    if (!any)
        return false;
    vz_xy *all = vz_alloc(w->arena, count * sizeof *all);
    vz_real zero = vz_int(w, 0);
    for (size_t i = 0; i < count; i++)
        all[i] = sigma ? (vz_xy){vz_add(points[i].y, vz_observed_length(zero, sigma)),
                                 vz_add(points[i].x, vz_observed_length(zero, sigma))}
                       : points[i];
    return vz_circle_through(all, count, centre, radius);
}

static void compute(vz_work *w)
{
    const size_t count = w->statement->words->len - 1;
    vz_xy *points = vz_alloc(w->arena, count * sizeof *points);
    vz_need_distinct(w, 0, count);
    vz_promise(w, vz_name(w, 0));
    vz_real sigma = vz_of(w, w->settings->sigma_dist);
    /* Without a standard deviation, one of a metre still shows how good the layout is. */
    vz_real nominal = sigma && vz_sign(sigma) > 0 ? sigma : vz_int(w, 1);
    for (size_t i = 0; i < count; i++)
        points[i] = vz_point_as_read(w, vz_take_point(w, i + 1, NULL).at, sigma,
                                     (vz_where){.file = vz_name(w, i + 1)});
    vz_xy centre;
    vz_real radius = NULL;
    if (!vz_ready(w))
        return;
    if (!vz_circle_through(observed(w, points, count, nominal), count, &centre, &radius)) {
        vz_unsolved(w, VZ_SHEET_DEGENERATE, "The points lie on one line, and fix no circle.");
        return;
    }
    const vz_circle_result solved = solve(w, points, count);
    vz_ellipse ellipse;
    vz_point_ellipse(centre, &ellipse);
    vz_real inflation = vz_div(ellipse.position, nominal);
    vz_real position = sigma ? vz_mul(sigma, inflation) : NULL;
    vz_real sigma_radius = sigma ? vz_mul(sigma, vz_div(vz_deviation(radius), nominal)) : NULL;
    if (carry(w, points, count, sigma, &centre, &radius)) {
        position = vz_point_ellipse(centre, &ellipse) ? ellipse.position : NULL;
        sigma_radius = vz_deviation(radius);
    } else if (nominal != sigma) {
        centre = (vz_xy){vz_observed_length(centre.y, NULL), vz_observed_length(centre.x, NULL)};
        radius = vz_observed_length(radius, NULL);
    }
    vz_check_status(w, solved.status == VZ_OK);
    vz_formula(w, "Least squares", "Σ ((y − y_0)² + (x − x_0)² − r²)² → min");
    vz_deliver(w, vz_name(w, 0), "", vz_fix_of(w, centre, &solved.centre));
    vz_job_find(w->job, vz_name(w, 0))->radius = vz_hand_on(w, vz_as(VZ_LENGTH, radius));
    vz_record(w, "radius", vz_step(w, "Radius", "r", vz_both(VZ_LENGTH, radius, solved.radius)));
    vz_record(w, "sigma_radius",
              vz_step(w, "Its standard deviation", "m_r", vz_as_sigma(VZ_LENGTH, sigma_radius)));
    vz_record(w, "m_pos", vz_step(w, "Mean position error", "M", vz_as_sigma(VZ_LENGTH, position)));
    put_residuals(w, points, count, centre, radius);
    vz_at_most(w, "condition", "Inflation of errors by the layout",
               vz_finer(vz_as(VZ_COUNT, inflation), 1), vz_limit_for(w, VZ_LIMIT_CONDITION));
    vz_sketch_arc(w, centre, radius, vz_int(w, 0), 180);
    vz_sketch_point(w, vz_name(w, 0), centre, VZ_MARK_NEW);
}

const vz_method vz_circle_method = {
    "circle NAME P1 P2 P3...", N_("Fitted circle"),
    N_("No other circle has a smaller sum of squares of the residuals in the squared distances."),
    compute};
