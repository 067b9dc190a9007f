#include "method/shell.h"

#include "method/method.h"

#include <math.h>

/* A longer table would not be read; the record then holds only these too. */
enum {
    MOST_ROWS = 2000,
    MOST_NAMED = 20
};

static GPtrArray *take_points(vz_work *w, const vz_word *pattern)
{
    GPtrArray *sites = vz_list(w->arena);
    g_auto(GStrv) patterns = g_strsplit(pattern->text, ",", -1);
    g_autoptr(GPtrArray) names = vz_point_names(w);
    VZ_EACH(const char *, name, names) {
        char **matching = patterns;
        while (*matching && !g_pattern_match_simple(*matching, name))
            matching++;
        if (!*matching)
            continue;
        vz_site *site = VZ_NEW(w->arena, vz_site);
        *site = vz_site_named(w, name, pattern->where);
        if (site->at.y && !site->h)
            vz_refuse(w, pattern->where, "%s has no height; add it, or narrow the pattern", name);
        g_ptr_array_add(sites, site);
    }
    if (sites->len == 0)
        vz_refuse(
            w, pattern->where,
            "no point matches '%s'; in a pattern, * stands for any text and ? for one character",
            pattern->text);
    return sites;
}

/* Without standard deviations, all observations weigh the same: a second, or a millimetre. */
static void weigh(vz_work *w, vz_shell_problem *p)
{
    size_t with = 0;
    for (vz_fit_observation *o = p->observations; o < p->observations + p->count; o++)
        with += o->sigma && (!o->sight.y || o->sigma_v);
    p->weighted = with == p->count;
    if (!p->weighted && p->edges->len > 0 && p->edges->len < p->count)
        vz_refuse(w, w->statement->keyword.where,
                  "sights and points need weights to be fitted together; add 'sigma dir=... v=... "
                  "dist=...'");
    for (vz_fit_observation *o = p->observations; o < p->observations + p->count && !p->weighted;
         o++)
        o->sigma = o->sigma_v = vz_ratio(w->calc, 1, o->sight.y ? 3600 : 1000);
}

static bool take(vz_work *w, vz_shell_problem *p, vz_surface *design)
{
    const size_t stations = w->statement->words->len - 1;
    const vz_word *pattern = vz_option(w->statement, "points");
    const vz_word *design_name = vz_option(w->statement, "design");
    w->brief = true;
    p->edges = stations > 0 ? vz_take_edges(w, 1, stations, true) : vz_list(w->arena);
    const GPtrArray *points = pattern ? take_points(w, pattern) : vz_list(w->arena);
    p->designed = design_name && vz_take_surface(w, design_name, design);
    if (stations == 0 && !pattern)
        vz_refuse(w, w->statement->end,
                  "there is nothing to fit; name stations with edge sights, or points=PATTERN");
    if (!vz_ready(w))
        return false;
    p->observations = vz_alloc(w->arena, (p->edges->len + points->len) * sizeof *p->observations);
    p->labels = vz_alloc(w->arena, (p->edges->len + points->len) * sizeof *p->labels);
    VZ_EACH(const vz_edge_sight *, e, p->edges) {
        p->labels[p->count] = e->label;
        p->observations[p->count++] = (vz_fit_observation){
            e->from, vz_sight_of(e->bearing, e->sight.elevation), vz_deviation(e->sight.dir),
            vz_deviation(e->sight.elevation), NULL};
    }
    vz_real sigma = w->settings->sigma_dist && mpq_sgn(w->settings->sigma_dist) > 0
                        ? vz_of(w, w->settings->sigma_dist)
                        : NULL;
    VZ_EACH(const vz_site *, site, points) {
        p->labels[p->count] = site->name;
        const vz_where own = {.file = site->name};
        const vz_xy at = vz_point_as_read(w, site->at, sigma, own);
        p->observations[p->count++] = (vz_fit_observation){
            .at = {at.y, at.x, vz_as_read(w, site->h, sigma, own, VZ_READ_HEIGHT)}, .sigma = sigma};
    }
    weigh(w, p);
    return vz_ready(w);
}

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

static bool locate(vz_work *w, vz_shell_problem *p, const vz_surface *design)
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

static bool solve(vz_work *w, const vz_shell_problem *p, vz_shell_solution *s)
{
    static const vz_shell_model models[] = {[VZ_FIT_ROUND] = VZ_ROUND,
                                            [VZ_FIT_TILTED] = VZ_TILTED,
                                            [VZ_FIT_GENERAL] = VZ_GENERAL,
                                            [VZ_FIT_CONE] = VZ_CONE};
    s->solved = vz_shell_fit(in_doubles(w, p, (vz_xyh){0}), p->count, models[p->model]);
    s->residuals = vz_alloc(w->arena, p->count * sizeof *s->residuals);
    if (s->solved.status == VZ_DEGENERATE)
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "Rank defect: the observations do not fix all unknowns of this model. Observe "
                    "more levels or from more sides, or take a simpler model.");
    else if (s->solved.status != VZ_OK ||
             !vz_fit_again(p->observations, p->count, p->model, p->designed ? p->design : NULL,
                           &s->fit, s->residuals))
        vz_unsolved(w, VZ_SHEET_NONE,
                    "The fit does not converge. Look for a blunder or a wrong edge, or take a "
                    "simpler model.");
    return vz_ready(w);
}

/* The old method: each length reaches to the axis, which is taken from the exact fit. */
static void use_classical_lengths(vz_work *w, vz_shell_problem *p, const vz_shell_solution *exact)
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

/* `factor` is what the standard deviations are multiplied by, or NULL to leave them out. */
static void put_shape(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s,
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
    solved_shape(p, s, solved);
    vz_job_surface *surface = vz_job_add_surface(w->job, vz_name(w, 0));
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
        vz_record(w, vz_printf(w->arena, "sigma_%s", f.name),
                  vz_put(w, vz_finer(vz_as(plain, factor ? vz_mul(factor, fit->sigmas[i]) : NULL),
                                     f.extra + (f.kind == VZ_LENGTH))));
        vz_record(w, vz_printf(w->arena, "bias_%s", f.name),
                  vz_put(w, vz_as(f.kind, biased ? vz_sub(fit->values[i], unbiased->fit.values[i])
                                                 : NULL)));
        vz_put_text(w, vz_unit_label(w, f.kind));
        if (i < VZ_COEFFICIENTS)
            surface->coefficients[i] = vz_kept(w, vz_printed(w, value));
    }
    vz_formula(w, "With y, x, z from the origin",
               "F = a_11 y² + a_22 x² + a_33 z² + 2 (a_12 y x + a_13 y z + a_23 x z + a_14 y + "
               "a_24 x + a_34 z) + a_44");
}

static void tell_type(vz_work *w, const vz_fit *fit)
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

/* Returns s0, or NULL without redundancy. */
static vz_real put_statistics(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s)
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

static void put_residuals(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s,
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

static void fit(vz_work *w, vz_shell_problem *p)
{
    vz_surface design;
    vz_shell_solution exact;
    vz_shell_solution classical;
    if (!take(w, p, &design) || !locate(w, p, &design) || !solve(w, p, &exact))
        return;
    const bool old =
        vz_word_is(vz_option(w->statement, "tangent"), "classical") && p->edges->len > 0;
    if (old) {
        use_classical_lengths(w, p, &exact);
        if (!solve(w, p, &classical))
            return;
    }
    const vz_shell_solution *s = old ? &classical : &exact;
    vz_real s0 = put_statistics(w, p, s);
    tell_type(w, &s->fit);
    put_shape(w, p, s, old ? &exact : NULL, p->weighted ? vz_int(w, 1) : s0);
    vz_note(w, "These figures are recomputed, not enclosed: the reference repeats the fit by "
               "another route at two precisions, which agree. "
               "That the iteration converges is not proved; here it did.");
    put_residuals(w, p, s, s0);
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
       "negligible. Convergence is not proved, and the figures are recomputed, not enclosed."),
    compute};
