/* Carries the errors of the stations, their orientations and the points into a fitted shell. The
 * weights stay those of the observations alone. */
#include "method/shell/problem.h"
#include "survey/carry.h"
#include "survey/centring.h"

bool vz_shell_inherits(vz_work *w, const vz_shell_problem *p)
{
    bool any = p->weighted && p->edges->len > 0;
    for (const vz_fit_observation *o = p->observations; o < p->observations + p->count; o++)
        any = any || vz_has_errors(o->at.y) || vz_has_errors(o->at.h);
    return any && vz_carries(w);
}

static vz_real dot(vz_xyh a, vz_xyh b)
{
    return vz_add(vz_add(vz_mul(a.y, b.y), vz_mul(a.x, b.x)), vz_mul(a.h, b.h));
}

/* A real with the errors of that residual. A tangent's point may slide along it at no cost. */
static vz_real residual_errors(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s,
                               size_t i, vz_real factor)
{
    const vz_fit_observation *o = &p->observations[i];
    const vz_xyh gradient = s->influences[i].gradient;
    vz_real inherited = dot(gradient, o->at);
    if (!o->sight.y || !p->weighted)
        return vz_add(inherited, vz_observed_length(vz_int(w, 0), factor));
    return vz_add(inherited, vz_mul(s->residuals[i].length, dot(gradient, o->sight)));
}

/* Each unknown as a real that has its errors; its value means nothing. */
static void unknowns_of(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s,
                        vz_real factor, vz_real *unknowns)
{
    const int count = vz_fit_unknowns(p->model);
    for (int k = 0; k < count; k++)
        unknowns[k] = vz_int(w, 0);
    for (size_t i = 0; i < p->count; i++) {
        vz_real residual = vz_with_errors_of(vz_int(w, 0), residual_errors(w, p, s, i, factor));
        for (int k = 0; k < count; k++)
            unknowns[k] = vz_add(unknowns[k], vz_mul(s->influences[i].on[k], residual));
    }
    for (int k = 0; k < count; k++)
        vz_gather(unknowns[k]);
}

void vz_shell_sigmas(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s,
                     vz_real factor, vz_real *sigmas, vz_real *errors)
{
    const vz_fit *fit = &s->fit;
    const bool carried = factor && s->influences;
    vz_real unknowns[VZ_MOST_UNKNOWNS] = {0};
    VZ_EACH(const vz_edge_sight *, e, p->edges)
        vz_sight_is_long(w, e->station->name, e->sight.target, s->residuals[e_at].length);
    if (carried)
        unknowns_of(w, p, s, factor, unknowns);
    for (int i = 0; i < VZ_SHAPE_VALUES; i++) {
        errors[i] = carried && fit->sigmas[i] ? vz_int(w, 0) : NULL;
        for (int k = 0; errors[i] && k < vz_fit_unknowns(p->model); k++)
            errors[i] = fit->slopes[i][k]
                            ? vz_add(errors[i], vz_mul(fit->slopes[i][k], unknowns[k]))
                            : NULL;
        sigmas[i] = vz_deviation(errors[i]);
        if (!sigmas[i] && factor && fit->sigmas[i])
            sigmas[i] = vz_mul(factor, fit->sigmas[i]);
    }
    /* A tilt of zero has no derivative, but is as uncertain as its components. */
    if (carried && sigmas[VZ_SHAPE_TILT] && !fit->tilted)
        sigmas[VZ_SHAPE_TILT] = vz_sqrt(
            vz_over(vz_add(vz_sq(sigmas[VZ_SHAPE_TILT_Y]), vz_sq(sigmas[VZ_SHAPE_TILT_X])), 2));
}
