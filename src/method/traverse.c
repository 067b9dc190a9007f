#include "solver/traverse.h"
#include "method/method.h"
#include "reference/traverse.h"
#include "solver/inverse.h"

#include <math.h>
#include <string.h>

/* The accuracy of each point depends on every observation, so its cost grows with the square. */
enum {
    MOST_LEGS_WITH_ACCURACY = 100
};

typedef struct {
    size_t legs;
    vz_site start, end; /* end.at.y is NULL for an open traverse */
    bool closed, by_differences;
    GHashTable *names;                  /* of its points, on which it is not oriented */
    const vz_job_station *first, *last; /* the stations that orient it, or NULL */
    vz_orientation at_start, at_end;
    vz_traverse_line *lines;
    vz_real length, f_angle;
    size_t corrected; /* the number of angles that share f_angle */
    vz_xy f;          /* f.y is NULL for an open traverse */
} problem;

typedef struct {
    double *angles, *distances, *bearings;
    vz_carried *carried;
    vz_point *points;
    double f_angle;
    bool ok;
} solution;

static const vz_job_station *orienting(const vz_work *w, const problem *p, size_t at,
                                       size_t towards)
{
    const GPtrArray *all = vz_job_stations(w->job, vz_name(w, at));
    for (guint i = all ? all->len : 0; i-- > 0;)
        if (vz_aims_at(all->pdata[i], vz_name(w, towards)) &&
            vz_can_orient(w, all->pdata[i], p->names))
            return all->pdata[i];
    return NULL;
}

static void take_ends(vz_work *w, problem *p)
{
    const char *end = vz_name(w, p->legs);
    const vz_job_point *known = vz_job_find(w->job, end);
    p->closed = strcmp(vz_name(w, 0), end) == 0 && p->legs > 2;
    vz_need_distinct(w, 0, p->legs - p->closed);
    p->start = vz_take_point(w, 0, NULL);
    /* From an inaccessible point, a provisional end is to be determined, not tied to. */
    const vz_job_station *from = vz_find_station(w, p->start.name, vz_name(w, 1), NULL);
    const bool provisional =
        known && known->state == VZ_POINT_PROVISIONAL && from && from->backsight;
    if (p->closed)
        p->end = p->start;
    else if (known && !provisional)
        p->end = vz_take_point(w, p->legs, NULL);
    for (size_t i = 0; i <= p->legs; i++) {
        /* The two ends may orient each other, unless they are neighbours. */
        if (p->legs == 1 || (i > 0 && i < p->legs) || p->closed || !p->end.at.y)
            g_hash_table_add(p->names, vz_printf(w->arena, "%s", vz_name(w, i)));
        if (i > 0)
            vz_promise(w, vz_name(w, i));
    }
    p->first = orienting(w, p, 0, 1);
    p->last = p->end.at.y ? orienting(w, p, p->legs, p->legs - 1) : NULL;
    if (vz_ready(w) && !p->first && !p->last && (p->closed || !p->end.at.y) &&
        vz_need_station(w, p->start.name, vz_name(w, 1), NULL))
        vz_missing(w, p->start.name, NULL,
                   "nothing orients this traverse: station %s has no sight to a known point; add "
                   "one, or orientation=",
                   p->start.name);
}

/* The direction from which an end's angle is counted: a known point's, or the circle's zero. */
static vz_real zero_of(vz_work *w, vz_orientation o)
{
    return o.backsight.target ? o.backsight.dir : vz_int(w, 0);
}

static bool take(vz_work *w, problem *p)
{
    take_ends(w, p);
    vz_traverse_line *lines = p->lines;
    for (size_t i = 1; i < p->legs; i++)
        lines[i].angle = vz_take_angle(w, vz_name(w, i), vz_name(w, i - 1), vz_name(w, i + 1));
    vz_real ahead = p->first ? vz_take_sight_to(w, p->first, vz_name(w, 1)).dir : NULL;
    vz_real behind = p->last ? vz_take_sight_to(w, p->last, vz_name(w, p->legs - 1)).dir : NULL;
    for (size_t i = 0; i < p->legs; i++)
        lines[i].distance = vz_take_distance(w, NULL, vz_name(w, i), vz_name(w, i + 1)).value;
    if (vz_ready(w) && p->first)
        p->at_start = vz_orient(w, p->first, p->start, p->names, "start.");
    if (vz_ready(w) && p->last)
        p->at_end =
            p->last == p->first ? p->at_start : vz_orient(w, p->last, p->end, p->names, "end.");
    if (!vz_ready(w) || (!p->first && !p->last && !vz_need_apart(w, p->start, p->end)))
        return false;
    lines[0].angle = p->first ? vz_wrap(vz_sub(ahead, zero_of(w, p->at_start))) : vz_int(w, 0);
    lines[p->legs].angle = p->last ? vz_wrap(vz_sub(zero_of(w, p->at_end), behind)) : NULL;
    p->length = lines[0].distance;
    for (size_t i = 1; i < p->legs; i++)
        p->length = vz_add(p->length, lines[i].distance);
    return true;
}

static vz_real sight_bearing(vz_work *w, vz_orientation o)
{
    return o.value ? vz_wrap(vz_add(o.value, zero_of(w, o))) : NULL;
}

static double turn(double degrees)
{
    return fmod(fmod(degrees, 360) + 360, 360);
}

static double solved_bearing(vz_work *w, vz_orientation o)
{
    return turn(o.solved + vz_degrees(zero_of(w, o)));
}

/* Where both ends are one station, the angle that orients the ring takes no correction. */
static size_t first_corrected(const problem *p)
{
    return p->first && p->first == p->last ? 1 : 0;
}

/* Without an orientation at the start, a trial run on the bearing 0 shows how far to turn. */
static vz_real first_bearing(vz_work *w, const problem *p)
{
    vz_traverse_bearings(p->lines, p->legs + (p->last != NULL), vz_int(w, 0), NULL);
    if (p->last)
        return vz_sub(sight_bearing(w, p->at_end), p->lines[p->legs].bearing);
    vz_traverse_steps(p->lines, p->legs, p->start.at);
    return vz_sub(vz_leg_between(p->start.at, p->end.at).bearing,
                  vz_leg_between(p->start.at, p->lines[p->legs].point).bearing);
}

static bool adjust(vz_work *w, problem *p)
{
    vz_traverse_line *lines = p->lines;
    const size_t count = p->legs + (p->last != NULL);
    const size_t skip = first_corrected(p);
    vz_traverse_bearings(lines, count,
                         p->first ? sight_bearing(w, p->at_start) : first_bearing(w, p), NULL);
    if (p->first && p->last) {
        p->corrected = count - skip;
        p->f_angle = vz_traverse_bearings(lines + skip, p->corrected,
                                          skip ? vz_plus(lines[0].bearing, -180)
                                               : sight_bearing(w, p->at_start),
                                          sight_bearing(w, p->at_end));
    }
    vz_traverse_steps(lines, p->legs, p->start.at);
    if (!p->end.at.y)
        return true;
    p->f = (vz_xy){vz_sub(p->end.at.y, lines[p->legs].point.y),
                   vz_sub(p->end.at.x, lines[p->legs].point.x)};
    const bool spread = vz_traverse_spread(lines, p->legs, p->f, p->by_differences);
    lines[p->legs].point = p->end.at;
    return spread;
}

static void turn_and_carry(vz_work *w, const problem *p, solution *s, double backsight)
{
    const size_t count = p->legs + (p->last != NULL);
    double *unadjusted = vz_alloc(w->arena, (p->legs + 1) * sizeof(double));
    s->ok = vz_traverse_turn(s->angles, count, backsight, unadjusted) == VZ_OK && s->ok;
    memcpy(s->bearings, unadjusted, count * sizeof(double));
    if (p->first && p->last) {
        const size_t skip = first_corrected(p);
        const vz_value_result f = vz_traverse_orient(
            unadjusted + skip, count - skip, solved_bearing(w, p->at_end), s->bearings + skip);
        s->f_angle = f.value;
        s->ok = s->ok && f.status == VZ_OK;
    }
    s->ok = vz_traverse_carry(s->bearings, s->distances, p->legs, vz_local(w, p->start.at),
                              p->by_differences ? VZ_BY_DIFFERENCES : VZ_BY_LENGTH,
                              s->carried) == VZ_OK &&
            s->ok;
}

static solution solve(vz_work *w, const problem *p)
{
    const size_t n = p->legs + 1;
    solution s = {vz_alloc(w->arena, n * sizeof(double)),
                  vz_alloc(w->arena, n * sizeof(double)),
                  vz_alloc(w->arena, n * sizeof(double)),
                  vz_alloc(w->arena, n * sizeof(vz_carried)),
                  vz_alloc(w->arena, n * sizeof(vz_point)),
                  0,
                  true};
    for (size_t i = 0; i < n; i++) {
        s.angles[i] = p->lines[i].angle ? vz_degrees(p->lines[i].angle) : 0;
        s.distances[i] = i < p->legs ? vz_approximate(p->lines[i].distance) : 0;
    }
    turn_and_carry(w, p, &s, p->first ? solved_bearing(w, p->at_start) : 0);
    if (!p->first && p->last) {
        turn_and_carry(w, p, &s, turn(solved_bearing(w, p->at_end) - s.bearings[p->legs]));
    } else if (!p->first) {
        const vz_point start = vz_local(w, p->start.at);
        const vz_point trial = {s.carried[p->legs].y, s.carried[p->legs].x};
        turn_and_carry(w, p, &s,
                       turn(vz_inverse(start, vz_local(w, p->end.at)).bearing -
                            vz_inverse(start, trial).bearing));
    }
    for (size_t i = 0; i < n; i++)
        s.points[i] = (vz_point){s.carried[i].y, s.carried[i].x};
    if (p->end.at.y)
        s.ok = vz_traverse_close(s.carried, p->legs, vz_local(w, p->end.at), s.points) == VZ_OK &&
               s.ok;
    return s;
}

static const vz_column form[] = {{N_("Point"), NULL, VZ_WORDS},
                                 {N_("Angle"), "ω", VZ_ANGLE},
                                 {NULL, "v_w", VZ_ANGLE},
                                 {N_("Bearing"), "σ", VZ_ANGLE},
                                 {N_("Leg"), "s", VZ_LENGTH},
                                 {NULL, "Δy", VZ_LENGTH},
                                 {NULL, "v_y", VZ_LENGTH},
                                 {NULL, "Δx", VZ_LENGTH},
                                 {NULL, "v_x", VZ_LENGTH},
                                 VZ_AXES,
                                 VZ_END};

static void put_empty(vz_work *w, int count)
{
    for (int i = 0; i < count; i++)
        vz_put_text(w, NULL);
}

static void put_line(vz_work *w, const problem *p, const solution *s, size_t i)
{
    const vz_traverse_line *l = &p->lines[i];
    const bool fixed = i == 0 || (i == p->legs && p->end.at.y);
    const bool has_bearing = i < p->legs || p->last;
    vz_put_strong(w, vz_name(w, i));
    vz_put(w, vz_as(VZ_BEARING, i > 0 || p->first ? l->angle : NULL));
    vz_put(w, vz_as(VZ_ANGLE, l->angle_correction));
    vz_record_of(w, vz_name(w, i), i == p->legs ? "closing_bearing" : "bearing",
                 vz_put(w, vz_both(VZ_BEARING, has_bearing ? l->bearing : NULL, s->bearings[i])));
    vz_put(w, vz_as(VZ_LENGTH, l->distance));
    vz_put(w, vz_as(VZ_LENGTH, l->step.y));
    vz_put(w, vz_as(VZ_LENGTH, l->correction.y));
    vz_put(w, vz_as(VZ_LENGTH, l->step.x));
    vz_put(w, vz_as(VZ_LENGTH, l->correction.x));
    const vz_fix fix = vz_fix_of(w, l->point, fixed ? NULL : &s->points[i]);
    vz_put_pair(w, vz_print(w, fix.y), vz_print(w, fix.x));
}

static void put_form(vz_work *w, const problem *p, const solution *s)
{
    vz_open_table(w, "Traverse (a row holds a point and the leg that leaves it)", form);
    if (p->first) {
        vz_put_text(w, p->at_start.backsight.target ? p->at_start.backsight.target
                                                    : vz_say(w, "zero"));
        put_empty(w, 2);
        vz_put(w, vz_as(VZ_BEARING, vz_wrap(vz_plus(sight_bearing(w, p->at_start), 180))));
        put_empty(w, 7);
    }
    for (size_t i = 0; i <= p->legs; i++)
        put_line(w, p, s, i);
    if (p->last) {
        vz_put_text(w, p->at_end.backsight.target ? p->at_end.backsight.target : vz_say(w, "zero"));
        put_empty(w, 10);
    }
    vz_formula(w, "Bearing",
               p->f_angle ? "σ = σ_0 + ω + v_w − {180},  v_w = f_w / n" : "σ = σ_0 + ω − {180}");
    vz_formula(w, "Coordinate differences", "Δy = s sin σ,  Δx = s cos σ");
    if (p->f.y)
        vz_formula(w, "Corrections",
                   p->by_differences ? "v_y = f_y |Δy| / Σ |Δy|,  v_x = f_x |Δx| / Σ |Δx|"
                                     : "v_y = f_y s / L,  v_x = f_x s / L");
}

static void tell_kind(vz_work *w, const problem *p)
{
    if (!p->end.at.y)
        vz_note(w, "An open traverse: nothing checks its angles or its distances.");
    else if (p->closed)
        vz_note(w, "A closed traverse. Its misclosures show no error of orientation or of scale.");
    else if (p->first && p->last)
        vz_note(w, "A traverse tied and oriented at both ends.");
    else if (p->first || p->last)
        vz_note(w,
                "A traverse tied at both ends and oriented at %s only, so it has no angular "
                "misclosure.",
                p->first ? p->start.name : p->end.name);
    else
        vz_note(w, "A traverse tied at both ends and oriented at neither. It is turned onto the "
                   "line between them, so only its length is checked.");
}

static void show_misclosures(vz_work *w, const problem *p, const solution *s)
{
    vz_steps(w, "Misclosures, known less computed");
    vz_record(w, "length", vz_step(w, "Length", "L = Σ s", vz_as(VZ_LENGTH, p->length)));
    if (p->f_angle) {
        const vz_value f_angle = vz_both(VZ_ANGLE, p->f_angle, s->f_angle);
        vz_real sigma = vz_deviation(p->f_angle);
        vz_record(
            w, "f_angle",
            vz_step(w, vz_say(w, "Angular, over n = %zu angles", p->corrected), "f_w", f_angle));
        vz_step(w, "Its standard deviation", "m_f", vz_as(VZ_ANGLE, sigma));
        vz_at_most(w, "f_angle", "Angular misclosure", f_angle,
                   vz_limit_at(w, VZ_LIMIT_F_ANGLE, vz_int(w, (long)p->corrected), sigma));
    }
    const vz_point end = vz_local(w, p->end.at);
    const vz_carried last = s->carried[p->legs];
    const vz_value f = vz_as(VZ_LENGTH, vz_hypot(p->f.y, p->f.x));
    vz_ellipse e;
    vz_real sigma = vz_point_ellipse(p->f, &e) ? e.position : NULL;
    vz_record(
        w, "f_y",
        vz_step(w, "Linear", "f_y = y_n − y_1 − Σ Δy", vz_both(VZ_LENGTH, p->f.y, end.y - last.y)));
    vz_record(
        w, "f_x",
        vz_step(w, NULL, "f_x = x_n − x_1 − Σ Δx", vz_both(VZ_LENGTH, p->f.x, end.x - last.x)));
    vz_record(w, "f_linear", vz_step(w, NULL, "f = √(f_y² + f_x²)", f));
    vz_step(w, "Its mean error", "m_f", vz_as(VZ_LENGTH, sigma));
    vz_at_most(w, "f_linear", "Linear misclosure", f,
               vz_limit_at(w, VZ_LIMIT_F_LINEAR, p->length, sigma));
}

static void check_extent(vz_work *w, const problem *p)
{
    const vz_rule_set *rules = w->settings->rules;
    const bool open = !p->end.at.y;
    vz_at_most(w, open ? "open_length" : "traverse_length", "Length", vz_as(VZ_LENGTH, p->length),
               vz_limit_for(w, open ? VZ_LIMIT_OPEN_LENGTH : VZ_LIMIT_TRAVERSE_LENGTH));
    if (open)
        vz_at_most(w, "open_bends", "Bends of an open traverse",
                   vz_as(VZ_COUNT, vz_int(w, (long)p->legs - 1)),
                   vz_limit_for(w, VZ_LIMIT_OPEN_BENDS));
    else if (rules && rules->traverse_note)
        vz_add_block(w, (vz_block){.note = vz_phrase(w, rules->traverse_note), .strong = true});
}

static void deliver(vz_work *w, const problem *p, const solution *s)
{
    const bool affordable = p->legs <= MOST_LEGS_WITH_ACCURACY;
    for (size_t i = 1; i < p->legs + !p->end.at.y; i++) {
        const unsigned mark = vz_calc_mark(w->calc);
        vz_ellipse ellipse;
        vz_fix fix = vz_fix_of(w, p->lines[i].point, &s->points[i]);
        if (affordable && vz_point_ellipse(p->lines[i].point, &ellipse)) {
            fix.accuracy = &ellipse;
            vz_sketch_ellipse(w, p->lines[i].point, &ellipse);
        }
        vz_deliver(w, vz_name(w, i), vz_printf(w->arena, "%s.", vz_name(w, i)), fix);
        vz_sketch_point(w, vz_name(w, i), p->lines[i].point, VZ_MARK_NEW);
        vz_calc_release(w->calc, mark);
    }
    if (!affordable && vz_deviation(p->length))
        vz_note(w, "The standard deviations of the points are computed for up to %d legs only.",
                MOST_LEGS_WITH_ACCURACY);
    for (size_t i = 0; i < p->legs; i++)
        vz_sketch_line(w, p->lines[i].point, p->lines[i + 1].point, VZ_LINE_MEASURED, NULL);
    vz_sketch_point(w, p->start.name, p->start.at, VZ_MARK_GIVEN);
    if (p->end.at.y)
        vz_sketch_point(w, p->end.name, p->end.at, VZ_MARK_GIVEN);
}

static void compute(vz_work *w)
{
    problem p = {.legs = w->statement->words->len - 1,
                 .by_differences = vz_word_is(vz_option(w->statement, "spread"), "differences"),
                 .names = vz_map(w->arena)};
    p.lines = vz_alloc(w->arena, (p.legs + 1) * sizeof *p.lines);
    w->sheet->name = vz_printf(w->arena, "%s-%s", vz_name(w, 0), vz_name(w, p.legs));
    w->brief = true;
    if (!take(w, &p))
        return;
    if (!adjust(w, &p)) {
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "The traverse runs along an axis, so its misclosure cannot be spread by the "
                    "coordinate differences. Use spread=length.");
        return;
    }
    const solution s = solve(w, &p);
    vz_check_status(w, s.ok);
    tell_kind(w, &p);
    put_form(w, &p, &s);
    if (p.f.y)
        show_misclosures(w, &p, &s);
    if (!p.first && !p.last)
        vz_at_most(
            w, "dilution", "Length of the traverse over that of its chord",
            vz_finer(vz_as(VZ_COUNT, vz_div(p.length, vz_length_between(p.start.at, p.end.at))), 1),
            vz_limit_for(w, VZ_LIMIT_DILUTION));
    check_extent(w, &p);
    deliver(w, &p, &s);
}

const vz_method vz_traverse_method = {
    "traverse P1 P2... [spread=length|differences]", N_("Traverse"),
    N_("For any number of legs: each bearing and point follows from the one before, the "
       "misclosures "
       "are spread as stated, and the adjusted traverse closes exactly."),
    compute};
