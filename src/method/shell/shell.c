#include "method/shell/problem.h"

static void tell_evidence(vz_work *w, const vz_fit *shown, const vz_fit *exact)
{
    if (!shown->enclosed)
        vz_note(w, "These figures are recomputed, not enclosed: the reference repeats the fit by "
                   "another route at two precisions, which agree. "
                   "That the iteration converges is not proved; here it did.");
    else if (shown->estimated || exact->estimated)
        vz_note(w, "The fit is enclosed, but some of its figures have no close bounds and are only "
                   "recomputed. The record marks them.");
    else
        vz_note(w, "These figures are enclosed: the reference shows that exactly one surface close "
                   "to this one meets the conditions of the fit.");
}

static void fit(vz_work *w, vz_shell_problem *p)
{
    vz_surface design;
    vz_shell_solution exact;
    vz_shell_solution classical;
    if (!vz_take_shell(w, p, &design) || !vz_locate_shell(w, p, &design) ||
        !vz_solve_shell(w, p, &exact))
        return;
    const bool old =
        vz_word_is(vz_option(w->statement, "tangent"), "classical") && p->edges->len > 0;
    if (old) {
        vz_use_classical_lengths(w, p, &exact);
        if (!vz_solve_shell(w, p, &classical))
            return;
    }
    const vz_shell_solution *s = old ? &classical : &exact;
    vz_real s0 = vz_put_shell_statistics(w, p, s);
    vz_tell_shell_type(w, &s->fit);
    vz_put_shape(w, p, s, old ? &exact : NULL, p->weighted ? vz_int(w, 1) : s0);
    tell_evidence(w, &s->fit, &exact.fit);
    vz_put_shell_residuals(w, p, s, s0);
}

static void compute(vz_work *w)
{
    static const char *const models[] = {[VZ_FIT_ROUND] = "round",
                                         [VZ_FIT_TILTED] = "tilted",
                                         [VZ_FIT_GENERAL] = "general",
                                         [VZ_FIT_CONE] = "cone"};
    vz_shell_problem p = {0};
    while (!vz_word_is(vz_option(w->statement, "model"), models[p.model]))
        p.model++;
    fit(w, &p);
    if (!vz_ready(w)) {
        vz_job_block(w->job, vz_name(w, 0), w->statement->keyword.where);
        w->figure = NULL;
    }
}

const vz_method vz_shell_method = {
    "shell NAME [STATION...] [points=PATTERN] model=round|tilted|general|cone "
    "[tangent=exact|classical] [design=SURFACE]",
    N_("Fitted shell"),
    N_("Each step has the least sum of squares over all observations, and the last one is "
       "negligible. Convergence is not proved; the result is checked afterwards."),
    compute};
