#include "solver/arc.h"
#include "method/method.h"
#include "reference/arc.h"
#include "survey/carry.h"

typedef struct {
    const char *name;
    vz_site a, b;
    vz_measure ra, rb;
    bool by_angles;
    vz_arc_triangle triangle;
} problem;

/* One of the two points, as the reference has it, and as the solver finds it from either end. */
typedef struct {
    int hand;
    vz_arc_routes routes;
    vz_xy from_a, from_b;
    vz_arc_result solved, solved_back;
} solution;

static vz_arc_result solve(vz_work *w, vz_site a, vz_site b, vz_measure ra, vz_measure rb, int hand)
{
    return vz_arc(vz_local(w, a.at), vz_local(w, b.at), vz_approximate(ra.value),
                  vz_approximate(rb.value), hand > 0 ? VZ_RIGHT : VZ_LEFT);
}

static solution solution_of(vz_work *w, const problem *p, int hand)
{
    const vz_arc_routes routes = vz_arc_routes_of(&p->triangle, hand);
    return (solution){hand,
                      routes,
                      p->by_angles ? routes.angles_a : routes.offsets_a,
                      p->by_angles ? routes.angles_b : routes.offsets_b,
                      solve(w, p->a, p->b, p->ra, p->rb, hand),
                      solve(w, p->b, p->a, p->rb, p->ra, -hand)};
}

static void base_steps(vz_work *w, const problem *p, vz_arc_result solved)
{
    const vz_leg base = p->triangle.base;
    vz_difference_steps(w, "A", "B", base);
    vz_record(w, "base",
              vz_step(w, "Base", "d = √(Δy² + Δx²)",
                      solved.status == VZ_NONE ? vz_as(VZ_LENGTH, base.distance)
                                               : vz_both(VZ_LENGTH, base.distance, solved.base)));
    vz_record(
        w, "bearing",
        vz_step(w, "Bearing of the base", "σ = atan2(Δy, Δx)", vz_as(VZ_BEARING, base.bearing)));
    vz_check_bearing(w, base);
}

static void triangle_steps(vz_work *w, const problem *p, vz_arc_result solved)
{
    const vz_arc_triangle *t = &p->triangle;
    if (p->by_angles) {
        vz_record(w, "alpha",
                  vz_step(w, "Angle at A", "α = arccos((a² + d² − b²) / (2 a d))",
                          vz_as(VZ_ANGLE, t->alpha)));
        vz_record(w, "beta",
                  vz_step(w, "Angle at B", "β = arccos((b² + d² − a²) / (2 b d))",
                          vz_as(VZ_ANGLE, t->beta)));
    } else {
        vz_record(w, "p",
                  vz_step(w, "Along the base from A", "p = (d² + a² − b²) / (2 d)",
                          vz_both(VZ_LENGTH, t->p, solved.along)));
        vz_record(w, "q",
                  vz_step(w, "Along the base from B", "q = (d² + b² − a²) / (2 d)",
                          vz_both(VZ_LENGTH, t->q, solved.base - solved.along)));
        vz_record(w, "offset",
                  vz_step(w, "Offset from the base", "h = √(a² − p²)",
                          vz_both(VZ_LENGTH, t->h, solved.across)));
    }
    vz_record(w, "gamma",
              vz_step(w, "Angle at the new point", "γ = arccos((a² + b² − d²) / (2 a b))",
                      vz_as(VZ_ANGLE, t->gamma)));
}

static void point_steps(vz_work *w, const problem *p, const solution *s)
{
    /* Right, then left: y and x from A, y and x from B. */
    static const char *const offsets[2][4] = {
        {"y = y_A + (p Δy + h Δx) / d", "x = x_A + (p Δx − h Δy) / d",
         "y = y_B − (q Δy − h Δx) / d", "x = x_B − (q Δx + h Δy) / d"},
        {"y = y_A + (p Δy − h Δx) / d", "x = x_A + (p Δx + h Δy) / d",
         "y = y_B − (q Δy + h Δx) / d", "x = x_B − (q Δx − h Δy) / d"}};
    static const char *const angles[4] = {"y = y_A + a sin σ_A", "x = x_A + a cos σ_A",
                                          "y = y_B + b sin σ_B", "x = x_B + b cos σ_B"};
    const bool right = s->hand > 0;
    const char *const *formulas = p->by_angles ? angles : offsets[!right];
    if (p->triangle.solutions == 2)
        vz_steps(w, right ? vz_say(w, "The point to the right of the line from A to B")
                          : vz_say(w, "The point to the left of the line from A to B"));
    if (p->by_angles)
        vz_step(w, "Bearing from A", right ? "σ_A = σ + α" : "σ_A = σ − α",
                vz_as(VZ_BEARING, s->routes.bearing_a));
    vz_step(w, "From A", formulas[0], vz_y_of(w, s->from_a, &s->solved.point));
    vz_step(w, NULL, formulas[1], vz_x_of(w, s->from_a, &s->solved.point));
    if (p->by_angles)
        vz_step(w, "Bearing from B", right ? "σ_B = σ + {180} − β" : "σ_B = σ + {180} + β",
                vz_as(VZ_BEARING, s->routes.bearing_b));
    vz_step(w, "From B, as a check", formulas[2], vz_y_of(w, s->from_b, &s->solved_back.point));
    vz_step(w, NULL, formulas[3], vz_x_of(w, s->from_b, &s->solved_back.point));
}

static void check_point(vz_work *w, const problem *p, const solution *s)
{
    const vz_xy printed = vz_printed_point(w, s->from_a);
    const vz_limit limit = vz_rounding_limit(w, VZ_LENGTH, 1);
    vz_at_most(w, "both_ends", "Point from A against point from B",
               vz_as(VZ_LENGTH, vz_length_between(printed, vz_printed_point(w, s->from_b))), limit);
    vz_at_most(w, "distance_a", "Distance from A, by the coordinates, less a",
               vz_as(VZ_LENGTH, vz_sub(vz_length_between(p->a.at, printed), p->ra.value)), limit);
    vz_at_most(w, "distance_b", "Distance from B, by the coordinates, less b",
               vz_as(VZ_LENGTH, vz_sub(vz_length_between(p->b.at, printed), p->rb.value)), limit);
}

/* Whether the point has other errors than those of two independent horizontal distances. */
static bool inherits(vz_work *w, const solution *s, const vz_ellipse *own, vz_ellipse *carried)
{
    if (!vz_carries(w) || !vz_point_ellipse(s->from_a, carried))
        return false;
    const vz_variances a = own->variances;
    const vz_variances b = carried->variances;
    vz_real apart = vz_hypot(vz_hypot(vz_sub(a.yy, b.yy), vz_sub(a.xx, b.xx)), vz_sub(a.yx, b.yx));
    return vz_approximate(apart) > 1e-18 * vz_approximate(vz_add(a.yy, a.xx));
}

static void show_accuracy(vz_work *w, const problem *p, const solution *s, const char *caption,
                          const char *prefix)
{
    static const char *const formulas[] = {
        "v_y = (m_a² (x − x_B)² / b² + m_b² (x − x_A)² / a²) / sin²γ",
        "v_x = (m_a² (y − y_B)² / b² + m_b² (y − y_A)² / a²) / sin²γ",
        "c = −(m_a² (y − y_B)(x − x_B) / b² + m_b² (y − y_A)(x − x_A) / a²) / sin²γ"};
    if (!p->ra.sigma || !p->rb.sigma || p->triangle.solutions < 2 || s->solved.status != VZ_OK)
        return;
    const vz_ellipse ellipse = vz_arc_ellipse(&p->triangle, s->hand, p->ra.sigma, p->rb.sigma);
    vz_ellipse carried;
    if (inherits(w, s, &ellipse, &carried)) {
        vz_show_accuracy(w, caption, prefix, &carried, NULL, NULL);
        vz_sketch_ellipse(w, s->from_a, &carried);
        return;
    }
    const vz_accuracy solved =
        vz_arc_accuracy(vz_local(w, p->a.at), vz_local(w, p->b.at), s->solved.point,
                        vz_approximate(p->ra.sigma), vz_approximate(p->rb.sigma));
    vz_show_accuracy(w, caption, prefix, &ellipse, &solved, formulas);
    vz_sketch_ellipse(w, s->from_a, &ellipse);
}

static void sketch(vz_work *w, const problem *p, const solution *s, vz_mark_style style)
{
    const double a = vz_approximate(p->ra.value);
    const double b = vz_approximate(p->rb.value);
    vz_sketch_line(w, p->a.at, s->from_a, VZ_LINE_MEASURED, "a");
    vz_sketch_line(w, p->b.at, s->from_a, VZ_LINE_MEASURED, "b");
    vz_sketch_arc(w, p->a.at, p->ra.value, s->routes.bearing_a, MIN(8 * (a + b) / a, 40));
    vz_sketch_arc(w, p->b.at, p->rb.value, s->routes.bearing_b, MIN(8 * (a + b) / b, 40));
    vz_sketch_point(w, p->name, s->from_a, style);
}

static void show_one(vz_work *w, const problem *p, int hand)
{
    const solution s = solution_of(w, p, hand);
    point_steps(w, p, &s);
    vz_deliver(w, p->name, "", vz_fix_of(w, s.from_a, &s.solved.point));
    if (p->triangle.solutions == 1)
        vz_note(w, "The circles touch: the point lies on the line through A and B, and its error "
                   "across that line has no bound.");
    show_accuracy(w, p, &s, vz_say(w, "Accuracy"), "");
    check_point(w, p, &s);
    sketch(w, p, &s, VZ_MARK_NEW);
}

static void show_both(vz_work *w, const problem *p)
{
    const solution right = solution_of(w, p, 1);
    const solution left = solution_of(w, p, -1);
    point_steps(w, p, &right);
    point_steps(w, p, &left);
    vz_show_point(w, vz_say(w, "%s, right", p->name), "right.",
                  vz_fix_of(w, right.from_a, &right.solved.point));
    vz_show_point(w, vz_say(w, "%s, left", p->name), "left.",
                  vz_fix_of(w, left.from_a, &left.solved.point));
    vz_unsolved(w, VZ_SHEET_AMBIGUOUS,
                "Both points fit the distances, so neither is stored. Choose one with side=right "
                "or side=left.");
    show_accuracy(w, p, &right, vz_say(w, "Accuracy on the right"), "right.");
    show_accuracy(w, p, &left, vz_say(w, "Accuracy on the left"), "left.");
    sketch(w, p, &right, VZ_MARK_OTHER);
    sketch(w, p, &left, VZ_MARK_OTHER);
}

static void show_none(vz_work *w, const problem *p)
{
    vz_real d = p->triangle.base.distance;
    vz_real apart = vz_sub(d, vz_add(p->ra.value, p->rb.value));
    if (vz_sign(apart) > 0)
        vz_unsolved(
            w, VZ_SHEET_NONE,
            "The circles do not meet: the two distances together are %s shorter than the base.",
            vz_spell(w, vz_as(VZ_LENGTH, apart)));
    else
        vz_unsolved(
            w, VZ_SHEET_NONE,
            "The circles do not meet: the two distances differ by %s more than the base.",
            vz_spell(w, vz_as(VZ_LENGTH, vz_sub(vz_abs(vz_sub(p->ra.value, p->rb.value)), d))));
    vz_sketch_arc(w, p->a.at, p->ra.value, vz_int(w, 0), 180);
    vz_sketch_arc(w, p->b.at, p->rb.value, vz_int(w, 0), 180);
}

static void compute(vz_work *w)
{
    problem p = {.name = vz_name(w, 0),
                 .by_angles = vz_word_is(vz_option(w->statement, "route"), "angles")};
    vz_need_distinct(w, 0, 2);
    if (!vz_ready(w))
        return;
    vz_promise(w, p.name);
    p.a = vz_take_point(w, 1, "A");
    p.b = vz_take_point(w, 2, "B");
    if (p.a.at.y)
        p.ra = vz_take_distance(w, "a", p.a.name, p.name);
    if (p.b.at.y)
        p.rb = vz_take_distance(w, "b", p.b.name, p.name);
    if (!vz_ready(w))
        return;

    const vz_arc_result solved = solve(w, p.a, p.b, p.ra, p.rb, 1);
    if (!vz_need_apart(w, p.a, p.b)) {
        vz_check_status(w, solved.status == VZ_DEGENERATE);
        return;
    }
    p.triangle = vz_arc_triangle_of(p.a.at, p.b.at, p.ra.value, p.rb.value);
    const int solutions = p.triangle.solutions;
    /* Doubles cannot tell circles that touch from circles that very nearly do. */
    vz_check_status(w, solved.status == VZ_TOUCHING ||
                           solved.status == (solutions == 0 ? VZ_NONE : VZ_OK));
    base_steps(w, &p, solved);
    vz_sketch_line(w, p.a.at, p.b.at, VZ_LINE_BASE, "d");
    vz_sketch_point(w, p.a.name, p.a.at, VZ_MARK_GIVEN);
    vz_sketch_point(w, p.b.name, p.b.at, VZ_MARK_GIVEN);
    if (solutions == 0) {
        show_none(w, &p);
        return;
    }

    triangle_steps(w, &p, solved);
    const vz_word *side = vz_option(w->statement, "side");
    if (side || solutions == 1)
        show_one(w, &p, vz_word_is(side, "left") != (w->job->slip == VZ_SLIP_SOLUTION) ? -1 : 1);
    else
        show_both(w, &p);
    vz_check_crossing(w, "Acute angle between the two distances", p.triangle.gamma);
}

const vz_method vz_arc_method = {
    "arc C A B [side=right|left] [route=offsets|angles]", N_("Arc intersection"),
    N_("The point lies on both circles and on the side asked for; where none is reported, none "
       "exists. The covariance follows from the two standard deviations."),
    compute};
