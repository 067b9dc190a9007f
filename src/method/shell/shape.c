/* The tables of a fitted shape. */
#include "method/shell/problem.h"
#include "survey/carry.h"

#include <math.h>

/* The shape as the solver's coefficients give it; not a number where it has none. */
static void solved_shape(const vz_shell_problem *p, const vz_shell_solution *s, double *values)
{
    const vz_quadric q = s->solved.quadric;
    const double coefficients[] = {q.a11, q.a22, q.a33, q.a12, q.a13,
                                   q.a23, q.a14, q.a24, q.a34, q.a44};
    for (int i = 0; i < VZ_SHAPE_VALUES; i++)
        values[i] = i < VZ_COEFFICIENTS ? coefficients[i] : nan("");
    const vz_shell_axes axes = vz_shell_axes_of(q);
    const vz_vector c = vz_quadric_centre(q).vector;
    if (axes.status != VZ_OK)
        return;
    values[VZ_SHAPE_TILT_Y] = atan(axes.lean.y) * 180 / G_PI;
    values[VZ_SHAPE_TILT_X] = atan(axes.lean.x) * 180 / G_PI;
    values[VZ_SHAPE_TILT] = atan(hypot(axes.lean.y, axes.lean.x)) * 180 / G_PI;
    if (p->model == VZ_FIT_CONE || s->fit.type == VZ_NO_CENTRE)
        return;
    const double level = q.a44 + q.a14 * c.y + q.a24 * c.x + q.a34 * c.h;
    values[VZ_SHAPE_Y] = c.y;
    values[VZ_SHAPE_X] = c.x;
    values[VZ_SHAPE_H] = c.h;
    values[VZ_SHAPE_A] = sqrt(fabs(level / axes.least));
    values[VZ_SHAPE_B] = sqrt(fabs(level / axes.most));
    values[VZ_SHAPE_C] = sqrt(fabs(level / axes.along));
}

typedef struct {
    const char *name, *text, *symbol;
    vz_kind kind;
    int extra;
} figure;

static figure figure_at(vz_work *w, int index, bool centred)
{
    static const char *const symbols[] = {"a_11", "a_22", "a_33", "a_12", "a_13",
                                          "a_23", "a_14", "a_24", "a_34", "a_44"};
    if (index < VZ_COEFFICIENTS)
        return (figure){vz_coefficient_names[index], index == 0 ? vz_say(w, "Coefficients") : NULL,
                        symbols[index], VZ_RATIO, index < VZ_A14 ? 1 : -1 - 2 * (index == VZ_A44)};
    const figure figures[] = {
        {"y", centred ? vz_say(w, "Centre") : vz_say(w, "Axis at the origin's height"), "y",
         VZ_LENGTH, 0},
        {"x", NULL, "x", VZ_LENGTH, 0},
        {"h", NULL, "H", VZ_LENGTH, 0},
        {"a", centred ? vz_say(w, "Level semi-axes") : vz_say(w, "Radius there"), "a", VZ_LENGTH,
         0},
        {"b", NULL, "b", VZ_LENGTH, 0},
        {"c", vz_say(w, "Upright semi-axis"), "c", VZ_LENGTH, 0},
        {"a_bearing", vz_say(w, "Bearing of a"), NULL, VZ_AXIS, -2},
        {"tau", vz_say(w, "Half-angle, narrowing upwards"), "τ", VZ_ANGLE, 0},
        {"apex", vz_say(w, "Height of the apex"), NULL, VZ_LENGTH, 0},
        {"tilt_y", vz_say(w, "Tilt towards +y"), NULL, VZ_ANGLE, 0},
        {"tilt_x", vz_say(w, "Tilt towards +x"), NULL, VZ_ANGLE, 0},
        {"tilt", vz_say(w, "Tilt"), NULL, VZ_ANGLE, 0},
        {"tilt_bearing", vz_say(w, "Bearing of the tilt"), NULL, VZ_BEARING, -2}};
    return figures[index - VZ_COEFFICIENTS];
}

static vz_value value_of(const vz_shell_problem *p, const vz_fit *fit, int index, figure f,
                         double solved)
{
    const vz_real origins[VZ_SHAPE_VALUES] = {[VZ_SHAPE_Y] = p->origin.y,
                                              [VZ_SHAPE_X] = p->origin.x,
                                              [VZ_SHAPE_H] = p->origin.h,
                                              [VZ_SHAPE_APEX] = p->origin.h};
    vz_real exact =
        origins[index] ? vz_add(fit->values[index], origins[index]) : fit->values[index];
    if (f.kind == VZ_BEARING || f.kind == VZ_AXIS)
        exact = f.kind == VZ_AXIS ? vz_over(vz_wrap(vz_times(exact, 2)), 2) : vz_wrap(exact);
    vz_value value =
        vz_finer(isnan(solved) ? vz_as(f.kind, exact) : vz_both(f.kind, exact, solved), f.extra);
    value.origin = origins[index];
    return value;
}

void vz_put_shape(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s,
                  const vz_shell_solution *unbiased, vz_real factor)
{
    static const vz_column columns[] = {{N_("Quantity"), NULL, VZ_WORDS},
                                        {N_("Symbol"), NULL, VZ_WORDS},
                                        {N_("Value"), NULL, VZ_WORDS},
                                        {N_("Std. deviation"), NULL, VZ_WORDS},
                                        {N_("Bias"), NULL, VZ_WORDS},
                                        {N_("Unit"), NULL, VZ_WORDS},
                                        VZ_END};
    const vz_fit *fit = &s->fit;
    double solved[VZ_SHAPE_VALUES];
    vz_real sigmas[VZ_SHAPE_VALUES];
    vz_real errors[VZ_SHAPE_VALUES];
    solved_shape(p, s, solved);
    vz_shell_sigmas(w, p, s, factor, sigmas, errors);
    vz_job_surface *surface = vz_job_add_surface(w->job, vz_name(w, 0));
    surface->fitted = true;
    surface->y = vz_kept(w, p->origin.y);
    surface->x = vz_kept(w, p->origin.x);
    surface->h = vz_kept(w, p->origin.h);
    for (int turn = 0; turn < VZ_SHAPE_VALUES; turn++) {
        const int i = (turn + VZ_COEFFICIENTS) % VZ_SHAPE_VALUES;
        if (!fit->values[i] || !fit->sigmas[i])
            continue;
        const figure f = figure_at(w, i, p->model != VZ_FIT_CONE && fit->type != VZ_NO_CENTRE);
        const vz_value value = value_of(p, fit, i, f, solved[i]);
        const bool biased = unbiased && i >= VZ_COEFFICIENTS && unbiased->fit.values[i] &&
                            f.kind != VZ_BEARING && f.kind != VZ_AXIS;
        const vz_kind plain = f.kind == VZ_BEARING || f.kind == VZ_AXIS ? VZ_ANGLE : f.kind;
        vz_open_table(w,
                      i < VZ_COEFFICIENTS ? vz_say(w, "The surface, about the origin")
                                          : vz_say(w, "Result"),
                      columns);
        vz_put_text(w, f.text);
        vz_put_formula(w, f.symbol);
        vz_record(w, f.name, vz_put(w, value));
        vz_record(
            w, vz_printf(w->arena, "sigma_%s", f.name),
            vz_put(w, vz_finer(vz_as_sigma(plain, sigmas[i]), f.extra + (f.kind == VZ_LENGTH))));
        vz_record(w, vz_printf(w->arena, "bias_%s", f.name),
                  vz_put(w, vz_as(f.kind, biased ? vz_sub(fit->values[i], unbiased->fit.values[i])
                                                 : NULL)));
        vz_put_text(w, vz_unit_label(w, f.kind));
        if (i < VZ_COEFFICIENTS)
            surface->coefficients[i] = vz_hand_on_exact(
                w,
                vz_with_errors_of(vz_printed(w, value),
                                  errors[i] ? errors[i] : vz_observed_length(value.exact, NULL)));
    }
    vz_formula(w, "With y, x, z from the origin",
               "F = a_11 y² + a_22 x² + a_33 z² + 2 (a_12 y x + a_13 y z + a_23 x z + a_14 y + "
               "a_24 x + a_34 z) + a_44");
}

void vz_tell_shell_type(vz_work *w, const vz_fit *fit)
{
    const char *const types[] = {
        [VZ_ONE_SHEET] = vz_say(w, "a hyperboloid of one sheet"),
        [VZ_TWO_SHEETS] = vz_say(w, "a hyperboloid of two sheets"),
        [VZ_ELLIPSOID] = vz_say(w, "an ellipsoid"),
        [VZ_CONE_SURFACE] = vz_say(w, "a cone"),
        [VZ_NO_CENTRE] =
            vz_say(w, "one without a single centre, such as a cylinder or a paraboloid")};
    static const char *const names[] = {"hyperboloid_one_sheet", "hyperboloid_two_sheets",
                                        "ellipsoid", "cone", "no_centre"};
    w->sheet->type = names[fit->type];
    vz_add_block(w, (vz_block){.note = vz_say(w, "The fitted surface is %s.", types[fit->type]),
                               .strong = true});
}
