#include "solver/centre.h"
#include "method/method.h"
#include "reference/centre.h"
#include "work/eccentricity.h"

#include <string.h>

/* The triangle of the eccentric point, the mark and one far point. */
typedef struct {
    const char *name;
    vz_job_station *station; /* at the eccentric point, with a sight to the far one; or NULL */
    bool at_mark;            /* the centring angle is gamma, not epsilon */
    bool from_mark;          /* the known distance is s, not s' */
    bool measured;           /* and does not come from coordinates */
    vz_real angle, distance;
    vz_centre_roots roots;
    vz_centre_result solved;
} triangle;

/* A sight from, or to, the eccentric point. */
typedef struct {
    vz_job_station *station;
    vz_job_sight *first;
    vz_sight sight;
    const triangle *t;
    bool towards;
} movable;

typedef struct {
    vz_eccentricity e;
    GPtrArray *triangles, *sights;
} problem;

static bool same(const char *a, const char *b)
{
    return a && g_strcmp0(a, b) == 0;
}

static bool is_far(const problem *p, const char *name)
{
    return !same(p->e.eccentric, name) && !same(p->e.mark, name) && !same(p->e.base[0], name) &&
           !same(p->e.base[1], name);
}

static vz_real epsilon_of(const triangle *t, int root)
{
    return t->at_mark ? vz_wrap(vz_plus(vz_neg(vz_add(t->angle, t->roots.roots[root].theta)), 180))
                      : t->angle;
}

/* s from the mark, or s' from the eccentric point. */
static vz_value distance_of(const triangle *t, int root, bool from_mark)
{
    const vz_centring *solved = root == 0 ? &t->solved.first : &t->solved.second;
    const vz_centre_root *r = &t->roots.roots[root];
    return from_mark == t->at_mark ? vz_both(VZ_LENGTH, r->near, solved->near)
                                   : vz_both(VZ_LENGTH, r->far, solved->far);
}

static void take_distance(vz_work *w, const problem *p, triangle *t)
{
    const char *ends[] = {p->e.eccentric, p->e.mark};
    for (size_t i = 0; i < 2; i++)
        if (vz_job_distances(w->job, ends[i], t->name)) {
            t->distance = vz_take_distance(w, i == 0 ? "s′" : "s", ends[i], t->name).value;
            t->from_mark = i == 1;
            t->measured = true;
            return;
        }
    for (size_t i = 2; i-- > 0;)
        if (vz_job_find(w->job, ends[i]) && vz_job_find(w->job, t->name)) {
            const vz_site from = vz_site_named(w, ends[i], w->statement->keyword.where);
            const vz_site to = vz_site_named(w, t->name, w->statement->keyword.where);
            if (from.at.y && to.at.y && vz_need_apart(w, from, to))
                t->distance = vz_length_between(from.at, to.at);
            t->from_mark = i == 1;
            return;
        }
    vz_missing(w, t->name, p->e.mark,
               "the distance to %s is not known; add 'distance %s %s VALUE' or 'distance %s %s "
               "VALUE', or give the coordinates of %s and %s",
               t->name, p->e.mark, t->name, p->e.eccentric, t->name, p->e.mark, t->name);
}

static void solve(vz_work *w, const problem *p, triangle *t)
{
    static const vz_status by_count[] = {VZ_NONE, VZ_OK, VZ_AMBIGUOUS};
    const bool by_near = t->from_mark == t->at_mark;
    const double angle = vz_approximate(t->angle);
    const double distance = vz_approximate(t->distance);
    t->roots =
        (by_near ? vz_centre_roots_by_near : vz_centre_roots_by_far)(p->e.e, t->angle, t->distance);
    t->solved = by_near ? vz_centre_by_near(p->e.solved, angle, distance)
                        : vz_centre_by_far(p->e.solved, angle, distance);
    vz_check_status(
        w, t->solved.status ==
               (by_near && t->roots.count == 0 ? VZ_DEGENERATE : by_count[t->roots.count]));
}

/* The direction of the mark on the circle of a station at the eccentric point, or NULL. */
static vz_real direction_of_mark(vz_work *w, const problem *p, const vz_job_station *station)
{
    if (vz_aims_at(station, p->e.mark))
        return vz_take_sight_to(w, station, p->e.mark).dir;
    for (size_t i = 0; i < 2; i++)
        if (p->e.to_mark[i] && vz_aims_at(station, p->e.base[i]))
            return vz_add(vz_take_sight_to(w, station, p->e.base[i]).dir, p->e.to_mark[i]);
    VZ_EACH(const triangle *, t, p->triangles)
        if (t->station == station && t->at_mark && t->roots.count == 1)
            return vz_sub(vz_take_sight_to(w, station, t->name).dir, epsilon_of(t, 0));
    return NULL;
}

static bool has_angle_at_mark(const vz_work *w, const problem *p, const triangle *t)
{
    return !(t->station && vz_aims_at(t->station, p->e.mark)) &&
           vz_find_station(w, p->e.mark, t->name, p->e.eccentric);
}

static void take_triangle(vz_work *w, const problem *p, triangle *t)
{
    vz_real mark = t->station && !t->at_mark ? direction_of_mark(w, p, t->station) : NULL;
    if (t->at_mark)
        t->angle = vz_take_angle(w, p->e.mark, t->name, p->e.eccentric);
    else if (mark)
        t->angle = vz_wrap(vz_sub(vz_take_sight_to(w, t->station, t->name).dir, mark));
    else
        vz_missing(w, p->e.eccentric, t->name,
                   "station %s has no sight to %s, so the centring angle for %s is not known; "
                   "sight %s and %s from %s, or %s and %s from %s",
                   p->e.eccentric, t->station ? p->e.mark : t->name, t->name, p->e.mark, t->name,
                   p->e.eccentric, t->name, p->e.eccentric, p->e.mark);
    if (t->angle && t->distance && vz_ready(w))
        solve(w, p, t);
}

/* station is NULL where any station at the eccentric point will do. */
static triangle *triangle_for(vz_work *w, problem *p, const char *name, vz_job_station *station)
{
    VZ_EACH(triangle *, t, p->triangles)
        if (same(t->name, name) && (!station || t->station == station))
            return t;
    triangle *t = VZ_NEW(w->arena, triangle);
    *t = (triangle){.name = name,
                    .station = station ? station : vz_find_station(w, p->e.eccentric, name, NULL)};
    t->at_mark = has_angle_at_mark(w, p, t);
    g_ptr_array_add(p->triangles, t);
    return t;
}

static void add_movable(vz_work *w, problem *p, vz_job_station *station, vz_job_sight *first,
                        bool towards)
{
    if (!first || first->edge || first->moved || !vz_aims_at(station, first->target))
        return;
    movable *m = VZ_NEW(w->arena, movable);
    *m = (movable){station, first, vz_take_sight(w, station, first),
                   towards ? triangle_for(w, p, station->name, NULL)
                           : triangle_for(w, p, first->target, station),
                   towards};
    g_ptr_array_add(p->sights, m);
}

static void gather(vz_work *w, problem *p)
{
    VZ_EACH(vz_job_station *, station, w->job->stations) {
        if (!same(station->name, p->e.eccentric))
            continue;
        if (vz_aims_at(station, p->e.mark))
            vz_take_sight_to(w, station, p->e.mark);
        VZ_EACH(vz_job_sight *, first, station->targets)
            if (is_far(p, first->target))
                add_movable(w, p, station, first, false);
    }
    VZ_EACH(vz_job_station *, station, w->job->stations)
        if (is_far(p, station->name))
            add_movable(w, p, station, vz_job_sight_to(station, p->e.eccentric, VZ_EDGE_NONE),
                        true);
    /* A distance alone is reduced too, if the mark gives its angle. */
    VZ_EACH(const vz_job_station *, station, w->job->stations)
        VZ_EACH(const vz_job_sight *, first, station->targets)
            if (same(station->name, p->e.mark) && is_far(p, first->target) &&
                vz_aims_at(station, p->e.eccentric) && vz_aims_at(station, first->target) &&
                vz_job_distances(w->job, p->e.eccentric, first->target))
                triangle_for(w, p, first->target, NULL);
    if (p->triangles->len == 0)
        vz_missing(w, p->e.eccentric, NULL,
                   "no direction is observed at or towards %s, so there is nothing to reduce; put "
                   "its sights above this line",
                   p->e.eccentric);
}

static bool take(vz_work *w, problem *p)
{
    vz_need_distinct(w, 0, 1);
    if (vz_ready(w))
        p->e = vz_find_eccentricity(w, vz_name(w, 0), vz_name(w, 1));
    if (!vz_ready(w))
        return false;
    gather(w, p);
    VZ_EACH(triangle *, t, p->triangles)
        take_distance(w, p, t);
    /* An angle at the mark comes first, since it can orient the other sights. */
    for (int at_mark = 1; at_mark >= 0; at_mark--)
        VZ_EACH(triangle *, t, p->triangles)
            if (t->at_mark == at_mark)
                take_triangle(w, p, t);
    return vz_ready(w);
}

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
    vz_record_of(w, key, "epsilon", vz_put(w, vz_as(VZ_BEARING, epsilon_of(t, root))));
    vz_record_of(w, key, "s", vz_put(w, distance_of(t, root, true)));
    vz_record_of(w, key, "s_eccentric", vz_put(w, distance_of(t, root, false)));
    /* A far point between the two is half a turn off either way. */
    vz_record_of(
        w, key, "theta",
        vz_put(w, vz_finer(vz_both(VZ_ANGLE, theta, solved >= 180 ? solved - 360 : solved), 1)));
    vz_record_of(w, key, "sigma_theta",
                 vz_put(w, vz_finer(vz_as(VZ_ANGLE, vz_deviation(theta)), 1)));
    vz_record_of(w, key, "theta_small", vz_put(w, vz_finer(vz_as(VZ_ANGLE, small), 1)));
    vz_record_of(w, key, "small_error",
                 vz_put(w, vz_finer(vz_as(VZ_ANGLE, vz_sub(small, theta)), 1)));
}

/* Lays the triangle out in local coordinates from the printed figures. */
static void check_triangle(vz_work *w, const problem *p, const triangle *t)
{
    vz_real theta = t->roots.roots[0].theta;
    vz_real s = distance_of(t, 0, true).exact;
    const vz_xy eccentric = {vz_int(w, 0), vz_int(w, 0)};
    const vz_xy mark = vz_polar_point(
        eccentric, vz_neg(vz_printed(w, vz_as(VZ_BEARING, epsilon_of(t, 0)))), p->e.e);
    const vz_xy far = {vz_int(w, 0), vz_printed(w, distance_of(t, 0, false))};
    vz_limit limit = vz_rounding_limit_at(w, s);
    limit.value = vz_mul(limit.value, vz_plus(vz_div(p->e.e, s), 1));
    vz_at_most(w, "layout", vz_say(w, "θ for %s, by local coordinates, less computed", t->name),
               vz_as(VZ_ANGLE, vz_wrap_signed(vz_sub(vz_leg_between(mark, far).bearing, theta))),
               limit);
    /* Only a large eccentricity can make the figure weak. */
    if (vz_compare(vz_times(p->e.e, 2), s) > 0)
        vz_check_dilution(w, vz_shift_per_radian(vz_polar_point(eccentric, theta, s)), s);
}

static vz_sight reduced(const movable *m, const char *mark)
{
    vz_sight sight = m->sight;
    sight.target = m->towards ? mark : sight.target;
    sight.dir = vz_wrap(vz_add(sight.dir, m->t->roots.roots[0].theta));
    /* The height difference stays, over another distance. */
    if (sight.elevation)
        sight.elevation =
            vz_atan(vz_div(vz_mul(vz_tan(sight.elevation), distance_of(m->t, 0, false).exact),
                           distance_of(m->t, 0, true).exact));
    return sight;
}

static void put_reduced(vz_work *w, const problem *p, const movable *m, const movable *before)
{
    static const vz_column columns[] = {{N_("From"), NULL, VZ_WORDS},
                                        {N_("To"), NULL, VZ_WORDS},
                                        {N_("Measured"), NULL, VZ_ANGLE},
                                        {NULL, "θ", VZ_ANGLE},
                                        {N_("Direction"), NULL, VZ_ANGLE},
                                        {N_("Angle from the row above"), NULL, VZ_ANGLE},
                                        {N_("Elevation"), NULL, VZ_ANGLE},
                                        {N_("Distance"), NULL, VZ_LENGTH},
                                        VZ_END};
    const vz_sight sight = reduced(m, p->e.mark);
    const char *from = m->towards ? m->station->name : p->e.mark;
    const char *key = vz_printf(w->arena, "%s-%s", from, sight.target);
    const bool follows = before && before->station == m->station;
    vz_open_table(w, "Result: reduced to the centre", columns);
    vz_put_strong(w, from);
    vz_put_strong(w, sight.target);
    vz_put(w, vz_given(VZ_BEARING, m->sight.dir));
    vz_put(w, vz_as(VZ_ANGLE, m->t->roots.roots[0].theta));
    vz_record_of(w, key, "dir",
                 vz_put(w, vz_both(VZ_BEARING, sight.dir,
                                   vz_degrees(m->sight.dir) + m->t->solved.first.theta)));
    vz_record_of(
        w, follows ? vz_printf(w->arena, "%s-%s", before->t->name, key) : key, "angle",
        vz_put(w,
               vz_as(VZ_BEARING,
                     follows ? vz_wrap(vz_sub(sight.dir, reduced(before, p->e.mark).dir)) : NULL)));
    vz_record_of(w, key, "v", vz_put(w, vz_as(VZ_ANGLE, sight.elevation)));
    vz_record_of(w, key, "dist", vz_put(w, distance_of(m->t, 0, true)));
}

static void move_observations(vz_work *w, const problem *p)
{
    const movable *before = NULL;
    vz_job_station *at_mark = NULL;
    VZ_EACH(const movable *, m, p->sights) {
        put_reduced(w, p, m, before);
        if (!m->towards && (!before || before->station != m->station)) {
            at_mark = vz_derive_station(w, p->e.mark);
            at_mark->hi = m->station->hi;
            at_mark->orientation = m->station->orientation;
        }
        vz_derive_sight(w, m->towards ? m->station : at_mark, reduced(m, p->e.mark));
        m->first->moved = true;
        before = m;
    }
    GHashTable *done = vz_map(w->arena);
    VZ_EACH(const triangle *, t, p->triangles)
        if (t->measured && !t->from_mark &&
            g_hash_table_add(done, vz_printf(w->arena, "%s", t->name)))
            vz_derive_distance(w, p->e.mark, t->name, distance_of(t, 0, true).exact);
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
            vz_real bearing = vz_plus(epsilon_of(t, 0), 90);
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
    if (!take(w, p))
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
        else if (t->roots.grazes)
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
        move_observations(w, p);
    vz_note_centring_rules(w, &p->e);
    sketch(w, p);
}

static void compute(vz_work *w)
{
    problem p = {.triangles = vz_list(w->arena), .sights = vz_list(w->arena)};
    w->sheet->name = vz_printf(w->arena, "%s", vz_name(w, 1));
    centre(w, &p);
    if (!vz_ready(w))
        vz_job_block(w->job, vz_name(w, 1), w->statement->keyword.where);
}

const vz_method vz_centre_method = {"centre E C", N_("Reduction to the centre"),
                                    N_("The reduced direction and distance lead from the mark to "
                                       "the far point, in every quadrant; no "
                                       "second triangle is missed."),
                                    compute};
