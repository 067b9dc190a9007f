#include "method/construct/curve.h"

#include "method/construct/baseline.h"
#include "reference/helmert.h"
#include "survey/carry.h"

#include <math.h>
#include <string.h>

/* Metres. This near to a tangent or to the end of an arc, rounding may decide the solver's count. */
#define BORDERLINE 1e-6

typedef struct {
    bool is_arc;
    size_t count; /* of its points: the centre, or three on it */
    vz_site sites[3];
    vz_xy through[3];
    vz_xy centre;
    vz_real radius;
    vz_point solved_centre;
    double solved_radius;
    vz_cross_circle_result solved_arc; /* if it has three points */
} curve;

typedef struct {
    vz_real chainage;
    const char *formula; /* of the chainage */
    vz_xy point;
    vz_point solved;
} crossing;

static void take_radius(vz_work *w, curve *c, const vz_word *centre)
{
    const vz_word *radius = vz_option(w->statement, "radius");
    const vz_job_point *stored = vz_job_find(w->job, centre->text);
    if (radius) {
        c->radius = vz_of(w, vz_job_positive(w->job, radius, vz_job_length(w->job, radius)));
        w->refused = w->refused || !c->radius;
    } else if (c->centre.y && stored->radius) {
        c->radius = vz_inherit(w, stored->radius, stored->name);
    } else if (c->centre.y) {
        vz_refuse(w, centre->where,
                  "%s is not the centre of a fitted circle; add radius=, or fit it with 'circle %s "
                  "P1 P2 P3' above this line",
                  centre->text, centre->text);
    }
}

static void take_three(vz_work *w, curve *c, const vz_word *option, char **names)
{
    static const char *const roles[] = {"P", "Q", "R"};
    for (size_t i = 0; i < 3; i++) {
        const vz_word word = {.text = vz_printf(w->arena, "%s", names[i]), .where = option->where};
        if (strcmp(names[i], names[(i + 1) % 3]) == 0)
            vz_refuse(w, option->where, "%s is named twice; the points must differ", names[i]);
        c->sites[i] = vz_take_parent(w, &word, roles[i]);
        c->through[i] = c->sites[i].at;
    }
    if (vz_option(w->statement, "radius"))
        vz_refuse(w, vz_option(w->statement, "radius")->key_where,
                  "three points fix the radius; remove radius=");
}

static void take_curve(vz_work *w, curve *c, const vz_word *option)
{
    g_auto(GStrv) names = g_strsplit(option->text, ",", -1);
    c->is_arc = strcmp(option->key, "arc") == 0;
    c->count = g_strv_length(names);
    if (!c->is_arc && (c->count == 1 || vz_job_find(w->job, option->text))) {
        c->count = 1;
        c->sites[0] = vz_take_parent(w, option, "S");
        c->centre = c->sites[0].at;
        take_radius(w, c, option);
    } else if (c->count == 3 && *names[0] && *names[1] && *names[2]) {
        take_three(w, c, option, names);
    } else {
        vz_refuse(w, option->where, "%s",
                  c->is_arc ? "an arc needs its start, a point on it and its end; write arc=P,Q,R "
                              "with no blank"
                            : "a circle needs its centre or three points on it; write circle=S or "
                              "circle=P,Q,R with no blank");
    }
}

/* Finds the centre and the radius. False if there are none. */
static bool lay_curve(vz_work *w, curve *c, const vz_baseline *l)
{
    for (size_t i = 0; i < c->count; i++)
        vz_sketch_point(w, c->sites[i].name, c->sites[i].at, VZ_MARK_GIVEN);
    if (c->count == 1) {
        c->solved_centre = vz_local(w, c->centre);
        c->solved_radius = vz_approximate(c->radius);
        return true;
    }
    if (!vz_circle_through(c->through, 3, &c->centre, &c->radius)) {
        vz_unsolved(w, VZ_SHEET_DEGENERATE, "The points lie on one line, and fix no circle.");
        return false;
    }
    const vz_cross_arc_result solved =
        vz_cross_arc(l->solver, vz_local(w, c->through[0]), vz_local(w, c->through[1]),
                     vz_local(w, c->through[2]));
    c->solved_centre = solved.centre;
    c->solved_radius = solved.radius;
    c->solved_arc = solved.crossings;
    return true;
}

static void circle_steps(vz_work *w, const curve *c, const vz_baseline *l, const vz_secant *s)
{
    const vz_chainage_result foot = vz_perpendicular(c->solved_centre, l->solver.a, l->solver.b);
    vz_baseline_steps(w, l, &foot.base);
    if (c->count == 3) {
        vz_record(w, "centre_y",
                  vz_step(w, "Centre", "y_S", vz_y_of(w, c->centre, &c->solved_centre)));
        vz_record(w, "centre_x", vz_step(w, NULL, "x_S", vz_x_of(w, c->centre, &c->solved_centre)));
    }
    vz_record(w, "radius",
              vz_step(w, "Radius", "r",
                      c->count == 3 ? vz_both(VZ_LENGTH, c->radius, c->solved_radius)
                                    : vz_given(VZ_LENGTH, c->radius)));
    vz_step(w, "Chainage and offset of the centre", "w_S = (y_S − y_A) sin σ + (x_S − x_A) cos σ",
            vz_both(VZ_LENGTH, s->middle, foot.chainage));
    vz_step(w, NULL, "u_S = (y_S − y_A) cos σ − (x_S − x_A) sin σ",
            vz_both(VZ_LENGTH, s->aside, foot.offset));
    vz_step(w, "Half the chord", l->moved ? "h = √(r² − (u_S − u)²)" : "h = √(r² − u_S²)",
            vz_as(VZ_LENGTH, s->half));
    vz_record(w, "gamma",
              vz_step(w, "Angle at the new point", "γ = arcsin(h / r)", vz_as(VZ_ANGLE, s->angle)));
}

/* The solver's points on the whole circle. */
static vz_cross_circle_result solve_circle(vz_work *w, const curve *c, const vz_baseline *l,
                                           const vz_secant *s)
{
    static const vz_status by_count[] = {VZ_NONE, VZ_TOUCHING, VZ_AMBIGUOUS};
    const vz_moved_line line = l->solver;
    vz_cross_circle_result r = vz_cross_circle(line, c->solved_centre, c->solved_radius);
    if (r.status == by_count[s->count])
        return r;
    vz_check_status(w, fabs(vz_approximate(s->gap)) < BORDERLINE);
    const double middle = vz_perpendicular(c->solved_centre, line.a, line.b).chainage;
    r.first = r.second = vz_stake(line.a, line.b, middle, line.offset).point;
    return r;
}

static bool near_an_end(const curve *c, vz_xy point)
{
    return vz_approximate(vz_length_between(point, c->through[0])) < BORDERLINE ||
           vz_approximate(vz_length_between(point, c->through[2])) < BORDERLINE;
}

/* Returns how many count. */
static int find_crossings(vz_work *w, const curve *c, const vz_baseline *l, const vz_secant *s,
                          crossing *found)
{
    const vz_cross_circle_result solved = solve_circle(w, c, l, s);
    bool borderline = fabs(vz_approximate(s->gap)) < BORDERLINE;
    int count = 0;
    for (int i = 0; i < MIN(s->count, 2); i++) {
        const vz_xy point = vz_at_chainage(&l->exact, s->chainages[i]);
        borderline = borderline || (c->is_arc && near_an_end(c, point));
        if (!c->is_arc || vz_lies_on_arc(c->through, point))
            found[count++] = (crossing){s->chainages[i], i ? "w = w_S + h" : "w = w_S − h", point,
                                        i ? solved.second : solved.first};
    }
    if (c->is_arc && !borderline) {
        static const vz_status by_count[] = {VZ_NONE, VZ_OK, VZ_AMBIGUOUS};
        vz_check_status(w, c->solved_arc.status == by_count[count]);
        found[0].solved = c->solved_arc.first;
        found[1].solved = c->solved_arc.second;
    }
    return count;
}

static void crossing_steps(vz_work *w, const vz_baseline *l, const crossing *x, const char *prefix)
{
    vz_record_under(w, prefix, "chainage",
                    vz_step(w, "Chainage", x->formula, vz_as(VZ_LENGTH, x->chainage)));
    vz_within_step(w, prefix, l, x->chainage);
    vz_staking_steps(
        w, l, N_("From A"),
        (vz_fix){.y = vz_y_of(w, x->point, &x->solved), .x = vz_x_of(w, x->point, &x->solved)});
}

static void show_chosen(vz_work *w, const curve *c, const vz_baseline *l, const crossing *x,
                        bool tangent)
{
    const char *name = vz_name(w, 0);
    vz_deliver(w, name, "", vz_fix_of(w, x->point, &x->solved));
    vz_tell_place(w, l, name, x->chainage);
    if (tangent)
        vz_note(w, "The line is a tangent, so the point's error along it has no bound. 'foot' from "
                   "the centre gives the point firmly.");
    vz_tell_unscaled(w);
    if (!tangent)
        vz_propagate_accuracy(w, x->point);
    vz_check_on_baseline(w, l, x->point, NULL);
    vz_real reach = vz_length_between(c->centre, vz_printed_point(w, x->point));
    vz_at_most(w, "on_circle", "Distance from the centre, by the coordinates, less r",
               vz_as(VZ_LENGTH, vz_sub(reach, c->radius)), vz_rounding_limit(w, VZ_LENGTH, 1));
}

/* `chosen` is -1 if the job chooses none of two. */
static void show_crossings(vz_work *w, const curve *c, const vz_baseline *l, const vz_secant *s,
                           const crossing *found, int count, int chosen)
{
    static const char *const prefixes[] = {"1.", "2."};
    count = MIN(count, 2);
    for (int i = 0; i < count; i++) {
        if (count > 1)
            vz_steps(w, vz_say(w, "Solution %d", i + 1));
        crossing_steps(w, l, &found[i], i == chosen ? "" : prefixes[i]);
    }
    for (int i = 0; i < count; i++)
        if (i != chosen)
            vz_show_point(w, vz_say(w, "solution %d, not stored", i + 1), prefixes[i],
                          vz_fix_of(w, found[i].point, &found[i].solved));
    if (chosen >= count)
        vz_unsolved(w, VZ_SHEET_NONE,
                    "The job asks for solution 2, but there is only one, which is not stored.");
    else if (chosen < 0)
        vz_unsolved(
            w, VZ_SHEET_AMBIGUOUS,
            "The line crosses twice, so neither point is stored. Choose one with solution=1 "
            "or solution=2, counted in the direction from %s to %s.",
            l->a.name, l->b.name);
    else
        show_chosen(w, c, l, &found[chosen], s->count == 1);
    vz_check_crossing(w, "Acute angle between the line and the circle", s->angle);
}

static double bearing_to(const curve *c, size_t i)
{
    return vz_approximate(vz_leg_between(c->centre, c->through[i]).bearing);
}

static void sketch_whole_arc(vz_work *w, const curve *c)
{
    const double start = bearing_to(c, 0);
    const double clockwise = fmod(bearing_to(c, 2) - start + 360, 360);
    const double turn =
        fmod(bearing_to(c, 1) - start + 360, 360) < clockwise ? clockwise : clockwise - 360;
    vz_sketch_arc(w, c->centre, c->radius, vz_double(w->calc, start + turn / 2), fabs(turn) / 2);
}

/* The job's plan takes this in. So where a point is stored, it leaves out the rest of a circle and
 * the other crossing, which may be far away. */
static void sketch(vz_work *w, const curve *c, const vz_baseline *l, const crossing *found,
                   int count, int chosen)
{
    const bool stored = chosen >= 0 && chosen < count;
    if (c->is_arc)
        sketch_whole_arc(w, c);
    else if (stored)
        vz_sketch_arc(w, c->centre, c->radius,
                      vz_leg_between(c->centre, found[chosen].point).bearing,
                      MIN(20 * vz_approximate(vz_div(l->exact.leg.distance, c->radius)), 40));
    else
        vz_sketch_arc(w, c->centre, c->radius, vz_int(w, 0), 180);
    for (int i = 0; i < count; i++)
        if (i == chosen || !stored) {
            vz_sketch_reach(w, l, found[i].chainage);
            vz_sketch_point(w, stored ? vz_name(w, 0) : vz_say(w, "Solution %d", i + 1),
                            found[i].point, stored ? VZ_MARK_NEW : VZ_MARK_OTHER);
        }
}

void vz_cross_curve(vz_work *w, const vz_word *option)
{
    vz_baseline l = {.from = "A", .to = "B", .index = "", .suffix = ""};
    curve c = {0};
    vz_take_baseline(w, &l, 1, vz_option(w->statement, "offset"));
    take_curve(w, &c, option);
    if (!vz_ready(w) || !vz_lay_baseline(w, &l) || !lay_curve(w, &c, &l))
        return;
    const vz_secant s = vz_secant_of(&l.exact, c.centre, c.radius);
    crossing found[2] = {0};
    const int count = find_crossings(w, &c, &l, &s, found);
    circle_steps(w, &c, &l, &s);

    const vz_word *choice = vz_option(w->statement, "solution");
    int chosen = count == 1 ? 0 : -1;
    if (choice)
        chosen = vz_word_is(choice, "1") != (w->job->slip == VZ_SLIP_SOLUTION) ? 0 : 1;
    w->sheet->chosen = choice && count > 1;
    sketch(w, &c, &l, found, count, chosen);
    if (count > 0)
        show_crossings(w, &c, &l, &s, found, count, chosen);
    else if (s.count > 0)
        vz_unsolved(w, VZ_SHEET_NONE,
                    "The line meets the circle, but not on the arc from %s through %s to %s.",
                    c.sites[0].name, c.sites[1].name, c.sites[2].name);
    else
        vz_unsolved(w, VZ_SHEET_NONE, "The line passes %s outside the circle.",
                    vz_spell(w, vz_as_sigma(VZ_LENGTH, s.gap)));
}
