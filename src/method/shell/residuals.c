/* How well a shell fits its observations. */
#include "method/shell/problem.h"

#include <math.h>

/* A longer table would not be read; the record then holds only these too. */
enum {
    MOST_ROWS = 2000,
    MOST_NAMED = 20
};

vz_real vz_put_shell_statistics(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s)
{
    const long redundancy = (long)p->count - vz_fit_unknowns(p->model);
    vz_real s0 = redundancy > 0 ? vz_sqrt(vz_over(s->fit.squares, redundancy)) : NULL;
    vz_steps(w, "The fit");
    vz_record(w, "y0", vz_step(w, "Origin", "y_0", vz_as(VZ_LENGTH, p->origin.y)));
    vz_record(w, "x0", vz_step(w, NULL, "x_0", vz_as(VZ_LENGTH, p->origin.x)));
    vz_record(w, "h0", vz_step(w, NULL, "H_0", vz_as(VZ_LENGTH, p->origin.h)));
    vz_record(w, "count",
              vz_step(w, "Sights and points", "n", vz_as(VZ_COUNT, vz_int(w, (long)p->count))));
    vz_step(w, "Unknowns", "u", vz_as(VZ_COUNT, vz_int(w, vz_fit_unknowns(p->model))));
    const vz_value value =
        vz_finer(vz_both(VZ_COUNT, s0, sqrt(s->solved.squares / (double)MAX(redundancy, 1))), 3);
    vz_record(w, "s0",
              vz_step(w, "Error of unit weight", "s_0 = √(Σ r² / (n − u)),  r = F / m_F", value));
    if (!s0)
        vz_note(w, "There are only as many observations as unknowns, so nothing checks them.");
    else if (p->weighted)
        vz_at_most(w, "s0", "Error of unit weight", value,
                   vz_limit_at(w, VZ_LIMIT_S0, vz_int(w, redundancy), NULL));
    else if (p->edges->len > 0)
        vz_note(w, "The job gives no standard deviations of both angles. So s₀ is that of an "
                   "angle, in seconds of arc, and the others are estimated from it.");
    else
        vz_note(w, "The job gives no standard deviation of distances. So s₀ is that of a point, in "
                   "millimetres, and the others are estimated from it.");
    vz_at_most(w, "condition", "Inflation of errors by the layout",
               vz_finer(vz_as(VZ_COUNT, s->fit.condition), 1), vz_limit_for(w, VZ_LIMIT_CONDITION));
    return s0;
}

static void put_residual(vz_work *w, const vz_shell_problem *p, size_t i, const vz_fit_residual *r,
                         bool outlier)
{
    static const vz_column columns[] = {{N_("Sight or point"), NULL, VZ_WORDS},
                                        {NULL, "l", VZ_LENGTH},
                                        VZ_AXES,
                                        {NULL, "H", VZ_LENGTH},
                                        {NULL, "r", VZ_COUNT},
                                        {NULL, "", VZ_WORDS},
                                        {N_("From the fit"), NULL, VZ_LENGTH},
                                        {N_("From the design"), NULL, VZ_LENGTH},
                                        VZ_END};
    const char *label = p->labels[i];
    const vz_quantity *y = vz_print(w, vz_as(VZ_LENGTH, vz_add(r->point.y, p->origin.y)));
    const vz_quantity *x = vz_print(w, vz_as(VZ_LENGTH, vz_add(r->point.x, p->origin.x)));
    vz_open_table(w, "Touching points, residuals and normal deviations, positive outside", columns);
    vz_put_text(w, label);
    vz_record_of(w, label, "l", vz_put(w, vz_as(VZ_LENGTH, r->length)));
    vz_put_pair(w, y, x);
    vz_record_of(w, label, "y", y);
    vz_record_of(w, label, "x", x);
    vz_record_of(w, label, "h", vz_put(w, vz_as(VZ_LENGTH, vz_add(r->point.h, p->origin.h))));
    vz_record_of(w, label, "residual", vz_put(w, vz_finer(vz_as(VZ_COUNT, r->residual), 1)));
    vz_put_strong(w, outlier ? "*" : NULL);
    const vz_quantity *fitted = vz_put(w, vz_as(VZ_LENGTH, r->deviation));
    const vz_quantity *designed = vz_put(w, vz_as(VZ_LENGTH, r->from_design));
    vz_record_of(w, label, "off", p->designed ? designed : fitted);
}

static vz_real deviation_of(const vz_shell_problem *p, const vz_fit_residual *r)
{
    return p->designed ? r->from_design : r->deviation;
}

static double size_of(vz_real value)
{
    return value ? fabs(vz_approximate(value)) : -1;
}

/* `unit` is what a residual's standard deviation is taken to be, or NULL if that is not known. */
static void check_residuals(vz_work *w, const vz_shell_problem *p, const vz_fit_residual *all,
                            vz_real unit, vz_limit limit)
{
    size_t worst = 0;
    size_t furthest = 0;
    vz_real squares = vz_int(w, 0);
    for (size_t i = 0; i < p->count; i++) {
        vz_real deviation = deviation_of(p, &all[i]);
        worst = size_of(all[i].residual) > size_of(all[worst].residual) ? i : worst;
        furthest = size_of(deviation) > size_of(deviation_of(p, &all[furthest])) ? i : furthest;
        squares = squares && deviation ? vz_add(squares, vz_sq(deviation)) : NULL;
    }
    const vz_value largest = vz_as(VZ_LENGTH, deviation_of(p, &all[furthest]));
    vz_steps(w, p->designed ? vz_say(w, "Deviations from the design")
                            : vz_say(w, "Deviations from the fit"));
    vz_record(
        w, "rms",
        vz_step(w, "Root mean square", "√(Σ d² / n)",
                vz_as(VZ_LENGTH, squares ? vz_sqrt(vz_over(squares, (long)p->count)) : NULL)));
    vz_record(w, "largest",
              vz_step(w, vz_say(w, "Largest, at %s", p->labels[furthest]), "d", largest));
    if (!squares)
        vz_note(w, "A deviation is left blank where the point is too far from the surface to have "
                   "a nearest point on it.");
    if (largest.exact)
        vz_at_most(w, "deviation", vz_say(w, "Largest deviation, at %s", p->labels[furthest]),
                   largest, vz_limit_for(w, VZ_LIMIT_DEVIATION));
    if (unit)
        vz_at_most(w, "outlier",
                   vz_say(w, "Largest residual, in standard deviations, at %s", p->labels[worst]),
                   vz_finer(vz_as(VZ_COUNT, vz_div(all[worst].residual, unit)), 1), limit);
}

void vz_put_shell_residuals(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s,
                            vz_real s0)
{
    const vz_fit_residual *all = s->residuals;
    /* Error-free data leave residuals that are rounding, among which none stands out. */
    vz_real estimated = s0 && vz_approximate(s0) > 1e-3 ? s0 : NULL;
    vz_real unit = p->weighted ? vz_int(w, 1) : estimated;
    /* Its argument is the number of digits in n, since chance gives larger residuals among more. */
    const vz_limit limit =
        vz_limit_at(w, VZ_LIMIT_OUTLIER, vz_int(w, (long)floor(log10((double)p->count)) + 1), NULL);
    const double threshold = unit ? vz_approximate(vz_mul(unit, limit.value)) : HUGE_VAL;
    const size_t every = (p->count + MOST_ROWS - 1) / MOST_ROWS;
    g_autoptr(GString) outliers = g_string_new("");
    size_t found = 0;
    for (size_t i = 0; i < p->count; i++)
        if (size_of(all[i].residual) > threshold && found++ < MOST_NAMED)
            g_string_append_printf(outliers, "%s%s", found > 1 ? ", " : "", p->labels[i]);
    check_residuals(w, p, all, unit, limit);
    if (found > 0)
        vz_add_block(w, (vz_block){.note = vz_say(w, "Outliers, marked * (%zu): %s%s", found,
                                                  outliers->str, found > MOST_NAMED ? ", …" : "."),
                                   .strong = true});
    vz_draw_shell(w, p, s);
    if (every > 1)
        vz_note(w, "All observations are fitted; the table lists one in %zu, and the outliers.",
                every);
    for (size_t i = 0, listed = 0; i < p->count; i++) {
        const bool outlier = size_of(all[i].residual) > threshold;
        if (i % every == 0 || (outlier && listed++ < MOST_ROWS))
            put_residual(w, p, i, &all[i], outlier);
    }
}
