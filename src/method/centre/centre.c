#include "method/centre/problem.h"
#include "survey/scale.h"

static void put_formulas(vz_work *w, const problem *p)
{
    /* By the end at which the angle is known, then by that from which the distance is. */
    static const char *const formulas[2][2] = {
        {"θ = atan2(e sin ε, s′ − e cos ε),  s = √(s′² + e² − 2 s′ e cos ε)",
         "θ = arcsin(e sin ε / s),  s′ = e cos ε + s cos θ"},
        {"θ = arcsin(e sin γ / s′),  s = e cos γ + s′ cos θ",
         "θ = atan2(e sin γ, s − e cos γ),  s′ = √(s² + e² − 2 s e cos γ)"}};
    bool shown[2][2] = {{false}};
    VZ_EACH(const triangle *, t, p->triangles) {
        if (!shown[t->at_mark][t->from_mark])
            vz_formula(
                w, vz_say(w, "From %s and %s", t->at_mark ? "γ" : "ε", t->from_mark ? "s" : "s′"),
                formulas[t->at_mark][t->from_mark]);
        shown[t->at_mark][t->from_mark] = true;
    }
    vz_formula(w, "The book's small angle, from the same two", "θ_0 = ρ e sin ε / s");
    vz_note(w,
            "ε is clockwise at %s from %s to the far point, and γ at %s from the far point to %s. "
            "s is the distance from %s, and s′ from %s.",
            p->e.eccentric, p->e.mark, p->e.mark, p->e.eccentric, p->e.mark, p->e.eccentric);
}

static void put_triangle(vz_work *w, const problem *p, const triangle *t, int root)
{
    static const vz_column columns[] = {{N_("Far point"), NULL, VZ_WORDS},
                                        {NULL, "γ", VZ_ANGLE},
                                        {NULL, "ε", VZ_ANGLE},
                                        {NULL, "s", VZ_LENGTH},
                                        {NULL, "s′", VZ_LENGTH},
                                        {NULL, "θ", VZ_ANGLE},
                                        {NULL, "m", VZ_ANGLE},
                                        {NULL, "θ_0", VZ_ANGLE},
                                        {NULL, "θ_0 − θ", VZ_ANGLE},
                                        VZ_END};
    const char *key =
        t->roots.count == 2 ? vz_printf(w->arena, "%d.%s", root + 1, t->name) : t->name;
    vz_real theta = t->roots.roots[root].theta;
    const double solved = root == 0 ? t->solved.first.theta : t->solved.second.theta;
    vz_real small = vz_mul(vz_rho(w->calc), vz_div(vz_mul(p->e.e, vz_sin(t->angle)), t->distance));
    vz_open_table(w, "Centring corrections", columns);
    vz_put_text(w, t->name);
    vz_put(w, vz_as(VZ_BEARING, t->at_mark ? t->angle : NULL));
    vz_record_of(w, key, "epsilon", vz_put(w, vz_as(VZ_BEARING, vz_centring_angle(t, root))));
    vz_record_of(w, key, "s", vz_put(w, vz_centring_distance(t, root, true)));
    vz_record_of(w, key, "s_eccentric", vz_put(w, vz_centring_distance(t, root, false)));
    /* A far point between the two is half a turn off either way. */
    vz_record_of(
        w, key, "theta",
        vz_put(w, vz_finer(vz_both(VZ_ANGLE, theta, solved >= 180 ? solved - 360 : solved), 1)));
    vz_record_of(w, key, "sigma_theta",
                 vz_put(w, vz_finer(vz_as_sigma(VZ_ANGLE, vz_deviation(theta)), 1)));
    vz_record_of(w, key, "theta_small", vz_put(w, vz_finer(vz_as(VZ_ANGLE, small), 1)));
    vz_record_of(w, key, "small_error",
                 vz_put(w, vz_finer(vz_as(VZ_ANGLE, vz_sub(small, theta)), 1)));
}

/* Lays the triangle out in local coordinates from the printed figures. */
static void check_triangle(vz_work *w, const problem *p, const triangle *t)
{
    vz_real theta = t->roots.roots[0].theta;
    vz_real s = vz_centring_distance(t, 0, true).exact;
    const vz_xy eccentric = {vz_int(w, 0), vz_int(w, 0)};
    const vz_xy mark = vz_polar_point(
        eccentric, vz_neg(vz_printed(w, vz_as(VZ_BEARING, vz_centring_angle(t, 0)))), p->e.e);
    const vz_xy far = {vz_int(w, 0), vz_printed(w, vz_centring_distance(t, 0, false))};
    vz_limit limit = vz_rounding_limit_at(w, s);
    limit.value = vz_mul(limit.value, vz_plus(vz_div(p->e.e, s), 1));
    vz_at_most(w, "layout", vz_say(w, "θ for %s, by local coordinates, less computed", t->name),
               vz_as(VZ_ANGLE, vz_wrap_signed(vz_sub(vz_leg_between(mark, far).bearing, theta))),
               limit);
    /* Only a large eccentricity can make the figure weak. */
    if (vz_compare(vz_times(p->e.e, 2), s) > 0)
        vz_check_dilution(w, vz_shift_per_radian(vz_polar_point(eccentric, theta, s)), s);
}

/* The eccentricity to scale, with the sights cut short. */
static void sketch(vz_work *w, const problem *p)
{
    if (vz_sign(p->e.e) == 0)
        return;
    const vz_xy eccentric = {vz_int(w, 0), vz_int(w, 0)};
    const vz_xy mark = {p->e.e, vz_int(w, 0)};
    vz_real reach = vz_times(p->e.e, 2);
    vz_sketch_line(w, eccentric, mark, VZ_LINE_BASE, "e");
    vz_sketch_point(w, p->e.eccentric, eccentric, VZ_MARK_OTHER);
    vz_sketch_point(w, p->e.mark, mark, VZ_MARK_GIVEN);
    VZ_EACH(const triangle *, t, p->triangles)
        if (t->roots.count > 0) {
            vz_real bearing = vz_plus(vz_centring_angle(t, 0), 90);
            const vz_xy end = vz_polar_point(eccentric, bearing, reach);
            vz_sketch_line(w, eccentric, end, VZ_LINE_MEASURED, NULL);
            vz_sketch_line(w, mark,
                           vz_polar_point(mark, vz_add(bearing, t->roots.roots[0].theta), reach),
                           VZ_LINE_HELPER, NULL);
            vz_sketch_point(w, vz_say(w, "to %s", t->name), end, VZ_MARK_NONE);
        }
    w->figure->unoriented = true;
}

static void centre(vz_work *w, problem *p)
{
    if (!vz_take_centring(w, p))
        return;
    vz_record(w, "e", vz_print(w, vz_both(VZ_LENGTH, p->e.e, p->e.solved)));
    put_formulas(w, p);
    VZ_EACH(const triangle *, t, p->triangles)
        for (int root = 0; root < t->roots.count; root++)
            put_triangle(w, p, t, root);
    VZ_EACH(const triangle *, t, p->triangles)
        if (t->roots.count == 1)
            check_triangle(w, p, t);
        else if (t->roots.count == 2)
            vz_unsolved(w, VZ_SHEET_AMBIGUOUS,
                        "The eccentricity exceeds the distance to %s, and two triangles fit. "
                        "Nothing is reduced.",
                        t->name);
        else if (t->solved.status == VZ_DEGENERATE)
            vz_unsolved(w, VZ_SHEET_DEGENERATE,
                        "%s falls on an end of the eccentricity. Nothing is reduced.", t->name);
        else if (t->roots.grazes && !vz_predates(w->job, "0.3.0"))
            vz_unsolved(w, VZ_SHEET_NONE,
                        "Only a triangle with a right angle at %s fits. There two solutions merge "
                        "and the error has no bound, so it is not used.",
                        t->name);
        else
            vz_unsolved(w, VZ_SHEET_NONE,
                        "No triangle with %s has this eccentricity, angle and distance. Nothing is "
                        "reduced.",
                        t->name);
    if (vz_ready(w))
        vz_move_to_centre(w, p);
    vz_note_centring_rules(w, &p->e);
    sketch(w, p);
}

static void compute(vz_work *w)
{
    problem p = {.triangles = vz_list(w->arena), .sights = vz_list(w->arena)};
    w->sheet->name = vz_printf(w->arena, "%s", vz_name(w, 1));
    vz_scale_as_at(w, vz_name(w, 0), vz_name(w, 1));
    centre(w, &p);
    if (!vz_ready(w))
        vz_job_block(w->job, vz_name(w, 1), w->statement->keyword.where);
}

const vz_method vz_centre_method = {"centre E C", N_("Reduction to the centre"),
                                    N_("The reduced direction and distance lead from the mark to "
                                       "the far point, in every quadrant; no "
                                       "second triangle is missed."),
                                    compute};
