#include "solver/resect2.h"
#include "method/method.h"
#include "reference/resect2.h"
#include "solver/plane.h"
#include "survey/heights.h"
#include "survey/scale.h"
#include "survey/setups.h"

#include <math.h>

typedef struct {
    const char *name;
    vz_job_station *station;
    const char *prefix; /* of the set-up's results */
    vz_site a, b;
    vz_sight to_a, to_b;
    vz_real hi;
    vz_real m_a, m_b; /* the factors from the ground to the grid; both NULL without a scale */
    vz_resect2_data data;
    vz_resect2_figure figure;
    vz_resect2_result solved;
    bool agree; /* the solver has the same number of solutions */
} problem;

static vz_real target_height(vz_work *w, size_t index, vz_site site, vz_sight sight)
{
    vz_need_height(w, index, site);
    return site.h && sight.ht ? vz_add(site.h, sight.ht) : NULL;
}

static vz_real factor_of(vz_work *w, const problem *p, vz_sight sight)
{
    return vz_of(w, sight.first ? vz_scale_of_ranging(w, p->station, sight.first) : NULL);
}

/* The heights give distances on the ground. A sight rises as much over its length in the grid. */
static void reduce_to_grid(vz_work *w, problem *p)
{
    vz_real m_a = factor_of(w, p, p->to_a);
    vz_real m_b = factor_of(w, p, p->to_b);
    if (!m_a && !m_b)
        return;
    p->m_a = m_a ? m_a : vz_int(w, 1);
    p->m_b = m_b ? m_b : vz_int(w, 1);
    p->data.v_a = vz_atan(vz_div(vz_tan(p->data.v_a), p->m_a));
    p->data.v_b = vz_atan(vz_div(vz_tan(p->data.v_b), p->m_b));
    p->data.curvature = vz_div(p->data.curvature, vz_mul(p->m_a, p->m_b));
}

static bool take(vz_work *w, problem *p)
{
    const vz_job_station *station = p->station;
    const vz_sight to_a = p->to_a = vz_take_sight_to(w, station, p->a.name);
    const vz_sight to_b = p->to_b = vz_take_sight_to(w, station, p->b.name);
    vz_need_elevation(w, station, to_a);
    vz_need_elevation(w, station, to_b);
    p->hi = vz_instrument_height(w, station);
    p->data = (vz_resect2_data){p->a.at,
                                p->b.at,
                                target_height(w, 1, p->a, to_a),
                                target_height(w, 2, p->b, to_b),
                                vz_wrap(vz_sub(to_b.dir, to_a.dir)),
                                to_a.elevation,
                                to_b.elevation,
                                vz_curvature(w)};
    if (vz_ready(w) && !vz_predates(w->job, "0.3.0"))
        reduce_to_grid(w, p);
    return vz_ready(w);
}

static vz_resect2_result solve(vz_work *w, const vz_resect2_data *d)
{
    return vz_resect2((vz_resect2_problem){vz_local(w, d->a), vz_local(w, d->b),
                                           vz_approximate(d->height_a), vz_approximate(d->height_b),
                                           vz_approximate(d->phi), vz_approximate(d->v_a),
                                           vz_approximate(d->v_b), vz_approximate(d->curvature)});
}

static bool agree(const vz_resect2_figure *f, vz_status status)
{
    static const vz_status by_count[] = {VZ_NONE, VZ_OK, VZ_AMBIGUOUS};
    return f->degenerate ? status == VZ_DEGENERATE : f->count <= 2 && status == by_count[f->count];
}

static bool curved(const problem *p)
{
    return vz_sign(p->data.curvature) != 0;
}

/* Sights that are level or in one line fit a station, if at all, by the earth's curvature alone. The
 * reference seeks no such station, so only the solver can tell that there may be one. */
static bool fixed_by_curvature(const problem *p)
{

    return p->solved.status == VZ_UNSETTLED && !p->figure.tau &&
           vz_compare(p->data.v_a, vz_mul(p->data.v_b, vz_cos(p->figure.inner))) == 0;
}

/* The solutions, 0 or 1, that the solver before 0.3.0 found on that branch; -2 if it did not settle. */
static int found_before(vz_work *w, const vz_resect2_data *d, double sign)
{
    const vz_point to_a = vz_direction(vz_approximate(d->v_a));
    const vz_point to_b = vz_direction(vz_approximate(d->v_b));
    const vz_point t = vz_direction(vz_approximate(d->phi));
    const vz_point base = vz_between(vz_local(w, d->a), vz_local(w, d->b));
    const double u = to_a.y / to_a.x;
    const double v = to_b.y / to_b.x;
    const double along = u - v * t.x;
    const double steepness = along * along + v * t.y * (v * t.y);
    const double given = vz_approximate(d->height_a) - vz_approximate(d->height_b);
    double rise = given;
    for (int pass = 0; pass < 200 && steepness > 0; pass++) {
        const double square = steepness * vz_dot(base, base) - rise * t.y * rise * t.y;
        const double root = sign * sqrt(fmax(square, 0));
        const double a = (rise * along + v * root) / steepness;
        const double b = (rise * (u * t.x - v) + u * root) / steepness;
        const double next = given - vz_approximate(d->curvature) * (a - b) * (a + b);
        if (fabs(next - rise) <= VZ_RESECT2_SLACK)
            return square >= 0 && a > 0 && b > 0;
        rise = next;
    }
    return steepness > 0 ? -2 : 0;
}

/* Before 0.3.0 the solver did not know when it was unsure, and gave the solutions that its
 * iteration found. Only the count matters here: the digits were the reference's. */
static void settle_as_before(vz_work *w, problem *p)
{
    if (!vz_predates(w->job, "0.3.0") || p->figure.count > 2)
        return;
    if (curved(p) && !p->figure.degenerate &&
        found_before(w, &p->data, 1) + found_before(w, &p->data, -1) != p->figure.count) {
        p->solved.status = VZ_UNSETTLED;
        return;
    }
    if (p->solved.status != VZ_UNSETTLED)
        return;
    p->solved.status = p->figure.degenerate
                           ? VZ_DEGENERATE
                           : (vz_status[]){VZ_NONE, VZ_OK, VZ_AMBIGUOUS}[p->figure.count];
    for (int i = 0; i < p->figure.count; i++) {
        const vz_resect2_root *r = &p->figure.roots[i];
        *(i ? &p->solved.second : &p->solved.first) =
            (vz_resect2_solution){.point = vz_local(w, r->from_a),
                                  .height = vz_approximate(r->height_a),
                                  .to_a = vz_approximate(r->a),
                                  .to_b = vz_approximate(r->b)};
    }
}

static void common_steps(vz_work *w, const problem *p)
{
    const vz_resect2_figure *f = &p->figure;
    vz_difference_steps(w, "A", "B", f->base);
    vz_record_under(w, p->prefix, "d",
                    vz_step(w, "Base", "d = √(Δy² + Δx²)", vz_as(VZ_LENGTH, f->base.distance)));
    vz_record_under(
        w, p->prefix, "bearing",
        vz_step(w, "Bearing of the base", "σ = atan2(Δy, Δx)", vz_as(VZ_BEARING, f->base.bearing)));
    vz_record_under(w, p->prefix, "dh",
                    vz_step(w, "Height difference of the targets", "ΔH = (H_A + l_A) − (H_B + l_B)",
                            vz_given(VZ_LENGTH, f->rise)));
    vz_record_under(w, p->prefix, "phi",
                    vz_step(w, "Angle from A to B", "ω", vz_given(VZ_BEARING, p->data.phi)));
    vz_step(w, "Angle in the triangle", "φ = min(ω, {360} − ω)", vz_given(VZ_ANGLE, f->inner));
    if (p->m_a) {
        vz_step(w, "Scale", "m_A", vz_given(VZ_RATIO, p->m_a));
        vz_step(w, NULL, "m_B", vz_given(VZ_RATIO, p->m_b));
    }
    vz_step(w, "Slopes of the sights", p->m_a ? "u = tan v_A / m_A" : "u = tan v_A",
            vz_as(VZ_RATIO, f->u));
    vz_step(w, NULL, p->m_a ? "w = tan v_B / m_B" : "w = tan v_B", vz_as(VZ_RATIO, f->w));
    vz_step(w, "Auxiliary values", "p = u² + w² − 2 u w cos φ", vz_finer(vz_as(VZ_RATIO, f->p), 2));
    vz_step(w, NULL, "τ = atan2(w sin φ, u − w cos φ)", vz_as(VZ_BEARING, f->tau));
    if (curved(p))
        vz_step(w, "Curvature and refraction, per km",
                p->m_a ? "K = (1 − k) / (2 R m_A m_B)" : "K = (1 − k) / (2 R)",
                vz_finer(vz_as(VZ_RATIO, vz_times(p->data.curvature, 1000)), 2));
}

static const vz_resect2_solution *solution_of(const problem *p, int index)
{
    if (!p->agree)
        return NULL;
    return index == 0 ? &p->solved.first : &p->solved.second;
}

static vz_value length(vz_real exact, const vz_resect2_solution *s, double solver)
{
    return s ? vz_both(VZ_LENGTH, exact, solver) : vz_as(VZ_LENGTH, exact);
}

static vz_fix fix_of(vz_work *w, const problem *p, int index)
{
    const vz_resect2_root *r = &p->figure.roots[index];
    const vz_resect2_solution *s = solution_of(p, index);
    vz_fix fix = vz_fix_of(w, r->from_a, s ? &s->point : NULL);
    fix.h = length(vz_sub(r->height_a, p->hi), s, s ? s->height - vz_approximate(p->hi) : 0);
    return fix;
}

static void root_steps(vz_work *w, const problem *p, int index, const char *prefix)
{
    const vz_resect2_root *r = &p->figure.roots[index];
    const vz_resect2_solution *s = solution_of(p, index);
    const char *rise = curved(p) ? "ΔH′" : "ΔH";
    const bool right = vz_compare(p->data.phi, vz_int(w, 180)) <= 0;
    const vz_fix fix = fix_of(w, p, index);
    vz_steps(w, p->figure.count > 1 ? vz_say(w, "Solution %d", index + 1) : vz_say(w, "Solution"));
    if (curved(p))
        vz_step(w, "Height difference, by iteration", "ΔH′ = ΔH − K (a² − b²)",
                vz_finer(vz_as(VZ_LENGTH, r->rise), 2));
    vz_step(w, "Angle at B",
            vz_printf(w->arena, "α = τ %s arcsin(%s sin φ / (d √p))",
                      r->branch < 0 ? "+ {180} −" : "+", rise),
            vz_as(VZ_ANGLE, r->alpha));
    vz_record(
        w, vz_printf(w->arena, "%sa", prefix),
        vz_step(w, "Distance to A",
                r->alpha ? "a = d sin α / sin φ" : vz_printf(w->arena, "a u − b w = %s", rise),
                length(r->a, s, s ? s->to_a : 0)));
    vz_record(w, vz_printf(w->arena, "%sb", prefix),
              vz_step(w, "Distance to B",
                      r->alpha ? "b = d sin(α + φ) / sin φ" : "|a − b cos φ| = d",
                      length(r->b, s, s ? s->to_b : 0)));
    vz_step(w, "Bearing from A",
            right ? "σ_A = σ + atan2(b sin φ, a − b cos φ)"
                  : "σ_A = σ − atan2(b sin φ, a − b cos φ)",
            vz_as(VZ_BEARING, r->bearing_a));
    vz_step(w, "From A", "y = y_A + a sin σ_A", fix.y);
    vz_step(w, NULL, "x = x_A + a cos σ_A", fix.x);
    vz_step(w, NULL, curved(p) ? "H = H_A + l_A − i − a u − K a²" : "H = H_A + l_A − i − a u",
            fix.h);
    vz_step(w, "From B, as a check", "y = y_B + b sin(σ_A + ω)", vz_y_of(w, r->from_b, NULL));
    vz_step(w, NULL, "x = x_B + b cos(σ_A + ω)", vz_x_of(w, r->from_b, NULL));
    vz_step(w, NULL, curved(p) ? "H = H_B + l_B − i − b w − K b²" : "H = H_B + l_B − i − b w",
            vz_as(VZ_LENGTH, vz_sub(r->height_b, p->hi)));
}

static void show_accuracy(vz_work *w, const problem *p, int index, const char *prefix)
{
    const vz_resect2_root *r = &p->figure.roots[index];
    vz_ellipse ellipse;
    if (r->branch == 0 || !vz_point_ellipse(r->from_a, &ellipse))
        return;
    vz_show_accuracy(w,
                     prefix != p->prefix ? vz_say(w, "Accuracy of solution %d", index + 1)
                                         : vz_say(w, "Accuracy"),
                     prefix, &ellipse, NULL, NULL);
    vz_record(w, vz_printf(w->arena, "%sm_h", prefix),
              vz_step(w, "Height error", "m_H = √Σ (m_i ∂H/∂l_i)²",
                      vz_as_sigma(VZ_LENGTH, vz_deviation(vz_sub(r->height_a, p->hi)))));
    vz_sketch_ellipse(w, r->from_a, &ellipse);
}

static void check_elevation(vz_work *w, const problem *p, vz_real height, vz_real distance,
                            bool to_a, vz_limit limit)
{
    vz_real rise = vz_sub(vz_sub(to_a ? p->data.height_a : p->data.height_b, height),
                          vz_mul(p->data.curvature, vz_sq(distance)));
    vz_at_most(w, to_a ? "elevation_a" : "elevation_b",
               vz_say(w, "Elevation of %s, by the coordinates, less measured", to_a ? "A" : "B"),
               vz_as(VZ_ANGLE, vz_wrap_signed(vz_sub(vz_atan2(rise, distance),
                                                     to_a ? p->data.v_a : p->data.v_b))),
               limit);
}

static void check_root(vz_work *w, const problem *p, int index)
{
    const vz_resect2_root *r = &p->figure.roots[index];
    const vz_xy printed = vz_printed_point(w, r->from_a);
    const vz_leg to_a = vz_leg_between(printed, p->a.at);
    const vz_leg to_b = vz_leg_between(printed, p->b.at);
    vz_real height = vz_add(vz_printed(w, vz_as(VZ_LENGTH, vz_sub(r->height_a, p->hi))), p->hi);
    const bool a_nearer = vz_approximate(r->a) < vz_approximate(r->b);
    const vz_limit limit = vz_rounding_limit_at(w, a_nearer ? r->a : r->b);
    vz_at_most(
        w, "angle", "Angle ω, by the coordinates, less measured",
        vz_as(VZ_ANGLE, vz_wrap_signed(vz_sub(vz_sub(to_b.bearing, to_a.bearing), p->data.phi))),
        limit);
    check_elevation(w, p, height, to_a.distance, true, limit);
    check_elevation(w, p, height, to_b.distance, false, limit);
    vz_check_pole_heights(w, p->station, p->to_a, r->a);
    vz_check_pole_heights(w, p->station, p->to_b, r->b);
    if (r->branch == 0)
        vz_check_crossing(w, "Angle between the two loci of the station", vz_int(w, 0));
    else
        vz_check_dilution(w, vz_shift_per_radian(r->from_a), a_nearer ? r->b : r->a);
}

/* How far the curved earth would move a solution that was computed on a flat one. */
static void show_curvature(vz_work *w, const problem *p, int index, const char *prefix)
{
    const vz_resect2_root *flat = &p->figure.roots[index];
    vz_resect2_data data = p->data;
    data.curvature = vz_ratio(w->calc, 100 - VZ_REFRACTION_PERCENT, 200UL * VZ_EARTH_RADIUS);
    const vz_resect2_figure figure = vz_resect2_figure_of(&data);
    for (const vz_resect2_root *r = figure.roots; r < figure.roots + figure.count; r++)
        if (r->branch == flat->branch) {
            const vz_value shift = vz_as(VZ_LENGTH, vz_length_between(flat->from_a, r->from_a));
            vz_record(w, vz_printf(w->arena, "%searth_shift", prefix), vz_print(w, shift));
            vz_note(
                w,
                "The earth is taken as flat. Curvature and refraction (R = 6371 km, k = 0.13) "
                "would move "
                "solution %d by %s in plan and %s in height; 'earth refraction=0.13' applies them.",
                index + 1, vz_spell(w, shift),
                vz_spell(w, vz_as(VZ_LENGTH, vz_sub(r->height_a, flat->height_a))));
            return;
        }
    vz_note(
        w,
        "The earth is taken as flat. With curvature and refraction, solution %d would not exist.",
        index + 1);
}

static void sketch(vz_work *w, const problem *p, int chosen)
{
    vz_sketch_line(w, p->a.at, p->b.at, VZ_LINE_BASE, "d");
    vz_sketch_point(w, p->a.name, p->a.at, VZ_MARK_GIVEN);
    vz_sketch_point(w, p->b.name, p->b.at, VZ_MARK_GIVEN);
    for (int i = 0; i < p->figure.count; i++) {
        const vz_xy at = p->figure.roots[i].from_a;
        vz_sketch_line(w, at, p->a.at, VZ_LINE_HELPER, "a");
        vz_sketch_line(w, at, p->b.at, VZ_LINE_HELPER, "b");
        vz_sketch_point(
            w, p->figure.count > 1 ? vz_printf(w->arena, "%s (%d)", p->name, i + 1) : p->name, at,
            i == chosen ? VZ_MARK_NEW : VZ_MARK_OTHER);
    }
}

/* The results of the solution that is stored have no prefix. */
static const char *prefix_of(vz_work *w, const problem *p, int index, int chosen)
{
    return index == chosen ? p->prefix : vz_printf(w->arena, "%s%d.", p->prefix, index + 1);
}

static void show_solutions(vz_work *w, const problem *p, int chosen)
{
    const int count = p->figure.count;
    for (int i = 0; i < count; i++)
        root_steps(w, p, i, prefix_of(w, p, i, chosen));
    for (int i = 0; i < count; i++)
        if (i == chosen)
            vz_deliver_setup(w, p->station, p->prefix, fix_of(w, p, i));
        else
            vz_show_point(w, vz_say(w, "solution %d, not stored", i + 1),
                          prefix_of(w, p, i, chosen), fix_of(w, p, i));
    for (int i = 0; i < count; i++)
        if (chosen < 0 || i == chosen) {
            if (!w->settings->radius)
                show_curvature(w, p, i, prefix_of(w, p, i, chosen));
            show_accuracy(w, p, i, prefix_of(w, p, i, chosen));
        }
    if (chosen >= 0 && chosen < count)
        check_root(w, p, chosen);
}

static void solve_setup(vz_work *w, problem p)
{
    if (!take(w, &p))
        return;
    p.solved = solve(w, &p.data);
    if (!vz_need_apart(w, p.a, p.b)) {
        vz_check_status(w, p.solved.status == VZ_DEGENERATE);
        return;
    }
    p.figure = vz_resect2_figure_of(&p.data);
    settle_as_before(w, &p);
    const bool unfixed = fixed_by_curvature(&p);
    p.agree = unfixed || agree(&p.figure, p.solved.status);
    vz_check_status(w, p.agree);

    const int count = p.figure.count;
    const vz_word *choice = vz_option(w->statement, "solution");
    int chosen = count == 1 ? 0 : -1;
    if (choice)
        chosen = vz_word_is(choice, "1") != (w->job->slip == VZ_SLIP_SOLUTION) ? 0 : 1;
    w->sheet->chosen = choice && count > 1;
    common_steps(w, &p);
    show_solutions(w, &p, chosen);
    if (p.figure.degenerate || unfixed)
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "The two sights are level or lie in one line, so they fix no distance.");
    else if (count == 0)
        vz_unsolved(w, VZ_SHEET_NONE,
                    "No station fits the three angles. Check the heights, the signs of the "
                    "vertical angles, and which sight goes to which point.");
    else if (chosen >= count)
        vz_unsolved(w, VZ_SHEET_NONE,
                    "The job asks for solution 2, but there is only one, which is not stored.");
    else if (chosen < 0)
        vz_unsolved(w, VZ_SHEET_AMBIGUOUS,
                    "The solutions fit the observations equally well, so none is stored. Choose "
                    "one with solution=1 or solution=2.");
    sketch(w, &p, chosen);
}

static bool solvable(const vz_work *w, vz_job_station *station)
{
    return !vz_predates(w->job, "0.3.0") && vz_aims_at(station, vz_name(w, 1)) &&
           vz_aims_at(station, vz_name(w, 2)) &&
           vz_has_elevation(vz_job_sight_to(station, vz_name(w, 1), VZ_EDGE_NONE)) &&
           vz_has_elevation(vz_job_sight_to(station, vz_name(w, 2), VZ_EDGE_NONE));
}

static void compute(vz_work *w)
{
    problem p = {.name = vz_name(w, 0), .prefix = ""};
    vz_need_distinct(w, 0, 2);
    if (!vz_ready(w))
        return;
    vz_promise(w, p.name);
    p.a = vz_take_point(w, 1, "A");
    p.b = vz_take_point(w, 2, "B");
    const GPtrArray *sets = vz_setups_to_solve(w, p.name, solvable);
    p.station = sets->len == 0 ? vz_need_station(w, p.name, p.a.name, p.b.name) : NULL;
    if (p.station)
        solve_setup(w, p);
    for (guint i = 0; i < sets->len && (i == 0 || vz_ready(w)); i++) {
        p.station = sets->pdata[i];
        p.prefix = vz_begin_setup(w, sets, i);
        solve_setup(w, p);
    }
}

const vz_method vz_resect2_method = {
    "resect2 T A B [solution=1|2]", N_("Resection from two points"),
    N_("Each solution reproduces the three measured angles, and none is missed. On a curved earth "
       "the solver says where it cannot show that."),
    compute};
