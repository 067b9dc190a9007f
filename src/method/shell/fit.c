/* Fits a shell, by the solver and by the reference. */
#include "method/shell/problem.h"
#include "network/check/factors.h"

static vz_shell_observation *in_doubles(vz_work *w, const vz_shell_problem *p, vz_xyh origin)
{
    vz_shell_observation *all = vz_alloc(w->arena, p->count * sizeof *all);
    for (size_t i = 0; i < p->count; i++) {
        const vz_fit_observation *o = &p->observations[i];
        const vz_edge_sight *e = i < p->edges->len ? p->edges->pdata[i] : NULL;
        all[i] = (vz_shell_observation){
            .at = vz_vector_of(origin.y ? vz_xyh_less(o->at, origin) : o->at),
            .sigma = vz_approximate(o->sigma),
            .length = o->length ? vz_approximate(o->length) : 0};
        if (e) {
            all[i].sight =
                vz_sight_vector(vz_approximate(e->bearing), vz_approximate(e->sight.elevation))
                    .vector;
            all[i].edge = e->edge;
            all[i].sigma_v = vz_approximate(o->sigma_v);
        }
    }
    return all;
}

/* The same surface about another origin, which lies at `shift` from its own. */
static void move_quadric(const vz_real *q, vz_xyh shift, vz_real *moved)
{
    static const int rows[3][3] = {
        {VZ_A11, VZ_A12, VZ_A13}, {VZ_A12, VZ_A22, VZ_A23}, {VZ_A13, VZ_A23, VZ_A33}};
    const vz_real s[] = {shift.y, shift.x, shift.h};
    for (int i = 0; i < VZ_COEFFICIENTS; i++)
        moved[i] = q[i];
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++)
            moved[VZ_A14 + i] = vz_add(moved[VZ_A14 + i], vz_mul(q[rows[i][j]], s[j]));
        moved[VZ_A44] =
            vz_add(moved[VZ_A44], vz_mul(s[i], vz_add(moved[VZ_A14 + i], q[VZ_A14 + i])));
    }
}

bool vz_locate_shell(vz_work *w, vz_shell_problem *p, const vz_surface *design)
{
    const guint stations = w->statement->words->len - 1;
    const guint needed = p->model == VZ_FIT_GENERAL ? 3 : 2;
    if (p->count == p->edges->len && stations < needed) {
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "Too few stations: this model needs %u, since one fixes at most five unknowns "
                    "however many levels it observes.",
                    needed);
        return false;
    }
    if (p->count < (size_t)vz_fit_unknowns(p->model)) {
        vz_unsolved(w, VZ_SHEET_DEGENERATE, "Too few observations: %zu, for %d unknowns.", p->count,
                    vz_fit_unknowns(p->model));
        return false;
    }
    const vz_xyh first = p->observations->at;
    const vz_vector_result near = vz_shell_origin(in_doubles(w, p, first), p->count);
    if (near.status != VZ_OK) {
        vz_unsolved(w, VZ_SHEET_DEGENERATE, "Rank defect: the observations do not locate an axis.");
        return false;
    }
    p->origin = (vz_xyh){vz_nearest(vz_add(first.y, vz_double(w->calc, near.vector.y))),
                         vz_nearest(vz_add(first.x, vz_double(w->calc, near.vector.x))),
                         vz_nearest(vz_add(first.h, vz_double(w->calc, near.vector.h)))};
    for (size_t i = 0; i < p->count; i++)
        p->observations[i].at = vz_xyh_less(p->observations[i].at, p->origin);
    if (p->designed)
        move_quadric(design->q, vz_xyh_less(p->origin, design->origin), p->design);
    return true;
}

bool vz_solve_shell(vz_work *w, const vz_shell_problem *p, vz_shell_solution *s)
{
    static const vz_shell_model models[] = {[VZ_FIT_ROUND] = VZ_ROUND,
                                            [VZ_FIT_TILTED] = VZ_TILTED,
                                            [VZ_FIT_GENERAL] = VZ_GENERAL,
                                            [VZ_FIT_CONE] = VZ_CONE};
    s->solved = vz_shell_fit(in_doubles(w, p, (vz_xyh){0}), p->count, models[p->model]);
    s->residuals = vz_alloc(w->arena, p->count * sizeof *s->residuals);
    s->influences =
        vz_shell_inherits(w, p) ? vz_alloc(w->arena, p->count * sizeof *s->influences) : NULL;
    if (s->solved.status == VZ_DEGENERATE)
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "Rank defect: the observations do not fix all unknowns of this model. Observe "
                    "more levels or from more sides, or take a simpler model.");
    else if (s->solved.status != VZ_OK ||
             !vz_fit_again(p->observations, p->count, p->model, p->designed ? p->design : NULL,
                           vz_predates(w->job, "0.3.0") ? NULL : vz_dense_radius, &s->fit,
                           s->residuals, s->influences))
        vz_unsolved(w, VZ_SHEET_NONE,
                    "The fit does not converge. Look for a blunder or a wrong edge, or take a "
                    "simpler model.");
    return vz_ready(w);
}

void vz_use_classical_lengths(vz_work *w, vz_shell_problem *p, const vz_shell_solution *exact)
{
    const vz_real *q = exact->fit.values;
    vz_real determinant = vz_sub(vz_mul(q[VZ_A11], q[VZ_A22]), vz_sq(q[VZ_A12]));
    const vz_xy axis = vz_printed_point(
        w, (vz_xy){vz_div(vz_sub(vz_mul(q[VZ_A12], q[VZ_A24]), vz_mul(q[VZ_A22], q[VZ_A14])),
                          determinant),
                   vz_div(vz_sub(vz_mul(q[VZ_A12], q[VZ_A14]), vz_mul(q[VZ_A11], q[VZ_A24])),
                          determinant)});
    for (vz_fit_observation *o = p->observations; o < p->observations + p->edges->len; o++)
        o->length = vz_add(vz_mul(vz_sub(axis.y, o->at.y), o->sight.y),
                           vz_mul(vz_sub(axis.x, o->at.x), o->sight.x));
    vz_note(
        w,
        "Classical tangent lengths: each is the distance along its sight to the axis at y = %s, x "
        "= %s. "
        "They are biased, however many sights there are; the table of the shape shows by how much.",
        vz_spell(w, vz_as(VZ_LENGTH, vz_add(axis.y, p->origin.y))),
        vz_spell(w, vz_as(VZ_LENGTH, vz_add(axis.x, p->origin.x))));
}
