#include "solver/connect.h"
#include "method/method.h"
#include "reference/centre.h"
#include "reference/triangle.h"
#include "survey/centring.h"

enum {
    MOST_BASES = 2
};

typedef struct {
    vz_real length, at_first, at_second;
    vz_sides sides;
    vz_point_result solved;
} base;

typedef struct {
    vz_site spire, distant;
    size_t bases;
    const char *names[MOST_BASES + 1]; /* of the ground points */
    base base[MOST_BASES];
    vz_real epsilon;
    vz_leg orientation;
    vz_real ranges[MOST_BASES + 1]; /* a, b and c */
    double solved_ranges[MOST_BASES + 1];
} problem;

static vz_base_angles angles_of(const base *b)
{
    return (vz_base_angles){vz_approximate(b->at_first), vz_approximate(b->at_second)};
}

static bool take(vz_work *w, problem *p)
{
    vz_need_distinct(w, 0, p->bases + 2);
    if (!vz_ready(w))
        return false;
    p->spire = vz_take_point(w, 0, "P_1");
    p->distant = vz_take_point(w, 1, "P_2");
    for (size_t i = 0; i <= p->bases; i++) {
        p->names[i] = vz_name(w, i + 2);
        vz_promise(w, p->names[i]);
    }
    p->epsilon = vz_take_angle(w, p->names[0], p->spire.name, p->distant.name);
    for (size_t i = 0; i < p->bases; i++) {
        p->base[i].at_first = vz_take_angle(w, p->names[i], p->names[i + 1], p->spire.name);
        p->base[i].at_second = vz_take_angle(w, p->names[i + 1], p->spire.name, p->names[i]);
    }
    for (size_t i = 0; i < p->bases; i++)
        p->base[i].length =
            vz_take_distance(w, i == 0 ? "z_1" : "z_2", p->names[i], p->names[i + 1]).value;
    return vz_ready(w) && vz_need_apart(w, p->spire, p->distant);
}

static void angle_step(vz_work *w, const char *symbol, const char *at, const char *from,
                       const char *to, vz_real angle)
{
    vz_step(w, vz_say(w, "At %s from %s to %s", at, from, to), symbol, vz_given(VZ_BEARING, angle));
}

/* False if the sights from a base do not meet. */
static bool solve_bases(vz_work *w, problem *p)
{
    static const char *const symbols[][2] = {{"β_1", "β_2"}, {"β_3", "β_4"}};
    const char *spire = p->spire.name;
    vz_steps(w, "Clockwise angles");
    angle_step(w, "ε", p->names[0], spire, p->distant.name, p->epsilon);
    for (size_t i = 0; i < p->bases; i++) {
        angle_step(w, symbols[i][0], p->names[i], p->names[i + 1], spire, p->base[i].at_first);
        angle_step(w, symbols[i][1], p->names[i + 1], spire, p->names[i], p->base[i].at_second);
    }
    for (size_t i = 0; i < p->bases; i++) {
        base *b = &p->base[i];
        b->sides = vz_sides_of(b->length, b->at_first, b->at_second);
        b->solved = vz_base_sides(vz_approximate(b->length), angles_of(b));
        if (!b->sides.meet) {
            /* Doubles cannot tell parallel sights from sights that meet very far away. */
            vz_check_status(w, b->solved.status == VZ_NONE ||
                                   b->solved.point.y > 1e12 * vz_approximate(b->length));
            vz_unsolved(w, VZ_SHEET_NONE,
                        "The sights from %s and %s to %s do not meet in one point.", p->names[i],
                        p->names[i + 1], spire);
            return false;
        }
        vz_check_status(w, b->solved.status == VZ_OK);
    }
    return true;
}

static void compare_common_sides(vz_work *w, const problem *p)
{
    vz_real difference = vz_sub(p->base[0].sides.from_second, p->base[1].sides.from_first);
    vz_real sigma = vz_misclosure_deviation(w, difference, NULL);
    vz_record(w, "b_difference",
              vz_step(w, "Their difference", "b_1 − b_2", vz_as(VZ_LENGTH, difference)));
    vz_record(w, "sigma_b_difference",
              vz_step(w, "Its standard deviation", "m_f = √Σ (m_i ∂(b_1 − b_2)/∂l_i)²",
                      vz_finer(vz_as_sigma(VZ_LENGTH, sigma), 1)));
    vz_at_most(w, "common_side", "The two values of the common side", vz_as(VZ_LENGTH, difference),
               vz_limit_at(w, VZ_LIMIT_COMMON_SIDE, NULL, sigma));
}

static void range_steps(vz_work *w, problem *p)
{
    const base *first = &p->base[0];
    const base *last = &p->base[p->bases - 1];
    const bool two = p->bases == 2;
    p->ranges[1] = two ? vz_over(vz_add(first->sides.from_second, last->sides.from_first), 2)
                       : first->sides.from_second;
    p->ranges[0] = vz_mul(p->ranges[1], vz_div(vz_sin(first->at_second), vz_sin(first->at_first)));
    p->ranges[2] = vz_mul(p->ranges[1], vz_div(vz_sin(last->at_first), vz_sin(last->at_second)));
    const double b =
        two ? (first->solved.point.x + last->solved.point.y) / 2 : first->solved.point.x;
    p->solved_ranges[0] = b * first->solved.point.y / first->solved.point.x;
    p->solved_ranges[1] = b;
    p->solved_ranges[2] = b * last->solved.point.x / last->solved.point.y;

    for (size_t i = 0; i <= p->bases; i++)
        vz_sight_is_long(w, p->names[i], p->spire.name, p->ranges[i]);
    vz_steps(w, vz_say(w, "Distances from %s", p->spire.name));
    vz_record(w, "b1",
              vz_step(w, "Common side", "b_1 = z_1 sin β_1 / sin(β_1 + β_2)",
                      vz_both(VZ_LENGTH, first->sides.from_second, first->solved.point.x)));
    if (two) {
        vz_record(w, "b2",
                  vz_step(w, NULL, "b_2 = z_2 sin β_4 / sin(β_3 + β_4)",
                          vz_both(VZ_LENGTH, last->sides.from_first, last->solved.point.y)));
        compare_common_sides(w, p);
    }
    const char *const formulas[] = {"a = b sin β_2 / sin β_1",
                                    two ? "b = (b_1 + b_2) / 2" : "b = b_1",
                                    "c = b sin β_3 / sin β_4"};
    static const char *const results[] = {"a", "b", "c"};
    static const size_t order[] = {1, 0, 2};
    for (const size_t *i = order; i <= order + p->bases; i++)
        vz_record(w, results[*i],
                  vz_step(w, vz_say(w, "To %s", p->names[*i]), formulas[*i],
                          vz_both(VZ_LENGTH, p->ranges[*i], p->solved_ranges[*i])));
}

static void check_points(vz_work *w, const problem *p, const vz_xy *points)
{
    static const char *const names[][2] = {{"beta1", "beta2"}, {"beta3", "beta4"}};
    static const char *const symbols[][2] = {{"β₁", "β₂"}, {"β₃", "β₄"}};
    vz_check_angle(w, "epsilon", "ε",
                   (vz_xy[]){vz_printed_point(w, points[0]), p->spire.at, p->distant.at},
                   p->epsilon);
    for (size_t i = 0; i < p->bases; i++) {
        const vz_xy first = vz_printed_point(w, points[i]);
        const vz_xy second = vz_printed_point(w, points[i + 1]);
        vz_check_angle(w, names[i][0], symbols[i][0], (vz_xy[]){first, second, p->spire.at},
                       p->base[i].at_first);
        vz_check_angle(w, names[i][1], symbols[i][1], (vz_xy[]){second, p->spire.at, first},
                       p->base[i].at_second);
        vz_check_crossing(w, vz_say(w, "Acute angle at %s over base %zu", p->spire.name, i + 1),
                          vz_abs(p->base[i].sides.apex));
    }
    vz_check_dilution(w, vz_shift_per_radian(points[0]), p->ranges[0]);
}

/* The inaccessible point becomes a station whose directions are bearings. */
static void derive_station(vz_work *w, const problem *p, const vz_real *bearings)
{
    vz_job_station *station = vz_derive_station(w, p->spire.name);
    station->orientation = vz_keep_ratio(w->arena, 0, 1);
    vz_derive_sight(w, station,
                    (vz_sight){.target = p->distant.name,
                               .dir = vz_add(p->orientation.bearing,
                                             vz_observed_angle(vz_int(w, 0), vz_int(w, 0)))});
    station->backsight = p->distant.name;
    for (size_t i = 0; i <= p->bases; i++) {
        vz_derive_sight(w, station, (vz_sight){.target = p->names[i], .dir = bearings[i]});
        if (vz_job_forget_distances(w->job, p->spire.name, p->names[i]))
            vz_note(w, "The computed distance from %s to %s replaces the one given before.",
                    p->spire.name, p->names[i]);
        vz_derive_distance(w, p->spire.name, p->names[i], p->ranges[i]);
    }
    vz_note(w,
            "The points are provisional. %s is now a station oriented on %s, with the bearings and "
            "distances above; "
            "a traverse from it replaces them.",
            p->spire.name, p->distant.name);
}

static void bearing_steps(vz_work *w, const problem *p, vz_real theta, int number,
                          vz_real *bearings)
{
    static const char *const apexes[] = {"ψ_1 = {180} − β_1 − β_2", "ψ_2 = {180} − β_3 − β_4"};
    static const char *const formulas[] = {"σ_1 = σ + γ", "σ_2 = σ_1 + ψ_1", "σ_3 = σ_2 + ψ_2"};
    const char *prefix = number ? vz_printf(w->arena, "%d.", number) : "";
    vz_real gamma = vz_wrap(vz_plus(vz_neg(vz_add(p->epsilon, theta)), 180));
    vz_steps(w, number ? vz_say(w, "Bearings, solution %d", number) : vz_say(w, "Bearings"));
    vz_step(w, vz_say(w, "Angle at %s", p->distant.name),
            number == 2 ? "θ = {180} − arcsin(a sin ε / s)" : "θ = arcsin(a sin ε / s)",
            vz_as(VZ_ANGLE, theta));
    vz_record(w, vz_printf(w->arena, "%sgamma", prefix),
              vz_step(w, vz_say(w, "Angles at %s", p->spire.name), "γ = {180} − ε − θ",
                      vz_as(VZ_BEARING, gamma)));
    bearings[0] = vz_wrap(vz_add(p->orientation.bearing, gamma));
    for (size_t i = 0; i < p->bases; i++) {
        vz_step(w, NULL, apexes[i], vz_given(VZ_ANGLE, p->base[i].sides.apex));
        bearings[i + 1] = vz_wrap(vz_add(bearings[i], p->base[i].sides.apex));
    }
    for (size_t i = 0; i <= p->bases; i++)
        vz_record(w, vz_printf(w->arena, "%s%s.bearing", prefix, p->names[i]),
                  vz_step(w, vz_say(w, "To %s", p->names[i]), formulas[i],
                          vz_as(VZ_BEARING, bearings[i])));
    vz_formula(w, "Points, from the bearing and distance",
               "y = y_P1 + d sin σ_i,  x = x_P1 + d cos σ_i");
}

/* number is 0 for the only solution, which is stored. */
static void show_solution(vz_work *w, const problem *p, vz_real theta, vz_point solved, int number)
{
    vz_real bearings[MOST_BASES + 1] = {0};
    vz_xy points[MOST_BASES + 1] = {{0}};
    bearing_steps(w, p, theta, number, bearings);
    for (size_t i = 0; i <= p->bases; i++) {
        points[i] = vz_polar_point(p->spire.at, bearings[i], p->ranges[i]);
        if (i > 0) {
            solved =
                vz_connect_next(vz_local(w, p->spire.at), solved, angles_of(&p->base[i - 1])).point;
            vz_sketch_line(w, points[i - 1], points[i], VZ_LINE_MEASURED, i == 1 ? "z_1" : "z_2");
        }
        vz_ellipse ellipse;
        vz_locate(w, p->names[i], points[i]);
        vz_fix fix = vz_fix_of(w, points[i], &solved);
        fix.provisional = true;
        if (vz_point_ellipse(points[i], &ellipse)) {
            fix.accuracy = &ellipse;
            vz_sketch_ellipse(w, points[i], &ellipse);
        }
        if (number)
            vz_show_point(w, p->names[i], vz_printf(w->arena, "%d.%s.", number, p->names[i]), fix);
        else
            vz_deliver(w, p->names[i], vz_printf(w->arena, "%s.", p->names[i]), fix);
        vz_sketch_line(w, p->spire.at, points[i], VZ_LINE_HELPER,
                       vz_printf(w->arena, "%c", (int)('a' + i)));
        vz_sketch_point(w, p->names[i], points[i], number ? VZ_MARK_OTHER : VZ_MARK_NEW);
    }
    vz_sketch_sight(w, points[0], p->distant);
    if (number == 0) {
        check_points(w, p, points);
        derive_station(w, p, bearings);
    }
}

static void connect(vz_work *w, problem *p)
{
    static const vz_status by_count[] = {VZ_NONE, VZ_OK, VZ_AMBIGUOUS};
    if (!take(w, p) || !solve_bases(w, p))
        return;
    range_steps(w, p);
    p->orientation = vz_leg_between(p->spire.at, p->distant.at);
    vz_steps(w, vz_say(w, "From %s to %s", p->spire.name, p->distant.name));
    vz_difference_steps(w, "P1", "P2", p->orientation);
    vz_step(w, "Distance", "s = √(Δy² + Δx²)", vz_as(VZ_LENGTH, p->orientation.distance));
    vz_step(w, "Bearing", "σ = atan2(Δy, Δx)", vz_as(VZ_BEARING, p->orientation.bearing));
    vz_check_bearing(w, p->orientation);

    const vz_centre_roots roots =
        vz_centre_roots_by_far(p->ranges[0], p->epsilon, p->orientation.distance);
    const vz_connect_result solved =
        vz_connect_first(vz_local(w, p->spire.at), vz_local(w, p->distant.at), p->solved_ranges[0],
                         vz_approximate(p->epsilon));
    vz_check_status(w, solved.status == by_count[roots.count]);
    vz_sketch_point(w, p->spire.name, p->spire.at, VZ_MARK_GIVEN);
    for (int i = 0; i < roots.count; i++)
        show_solution(w, p, roots.roots[i].theta, i == 0 ? solved.first : solved.second,
                      roots.count == 2 ? i + 1 : 0);
    if (roots.grazes && !vz_predates(w->job, "0.3.0"))
        vz_unsolved(w, VZ_SHEET_NONE,
                    "Only a triangle with a right angle at %s fits. There two solutions merge and "
                    "the error has no bound, so it is not used.",
                    p->distant.name);
    else if (roots.count == 0)
        vz_unsolved(w, VZ_SHEET_NONE,
                    "No point at the distance a from %s sees it and %s at the angle ε.",
                    p->spire.name, p->distant.name);
    if (roots.count == 2)
        vz_unsolved(w, VZ_SHEET_AMBIGUOUS,
                    "%s is nearer to %s than the ground point is, and two layouts fit. Neither is "
                    "stored; sight a more distant point.",
                    p->distant.name, p->spire.name);
}

static void compute(vz_work *w)
{
    problem p = {.bases = w->statement->words->len > 4 ? 2 : 1};
    connect(w, &p);
    if (!vz_ready(w))
        vz_job_block(w->job, vz_name(w, 0), w->statement->keyword.where);
}

const vz_method vz_connect_method = {
    "connect P1 P2 N1 A [N2]", N_("Connection to an inaccessible point"),
    N_("The points reproduce every measured angle, and no others do. Where the sights are said not "
       "to meet in one point, they do not."),
    compute};
