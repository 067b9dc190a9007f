#include "method/method.h"
#include "solver/station.h"
#include "survey/setups.h"

/* With more points, their lines and full marks would bury the sketch. */
enum {
    MOST_DRAWN_IN_FULL = 60
};

typedef struct {
    const vz_job_station *station;
    vz_site at;
    vz_orientation orientation;
    bool crowded;
    bool as_before;                /* 0.3.0 */
    GString *lacking, *discordant; /* names of the targets that give no point */
    size_t computed;
    const vz_job_sight *longest;
    double longest_distance;
} setup;

static void list_name(GString *names, const char *name)
{
    g_string_append_printf(names, "%s%s", names->len ? ", " : "", name);
}

static vz_fix fix_of(vz_work *w, const setup *s, vz_sight sight, vz_measure distance,
                     vz_real bearing)
{
    const vz_point_result solved =
        vz_polar(vz_local(w, s->at.at), s->orientation.solved + vz_degrees(sight.dir),
                 vz_approximate(distance.value));
    vz_fix fix = vz_fix_of(w, vz_polar_point(s->at.at, bearing, distance.value), &solved.point);
    fix.detail = true;
    if (s->at.h && sight.elevation)
        fix.h =
            vz_as(VZ_LENGTH, vz_add(s->at.h, vz_height_difference(w, s->station, sight, distance)));
    return fix;
}

static void put_deviations(vz_work *w, const char *name, const vz_ellipse *e, vz_real height,
                           vz_new_point *shown)
{
    if (e->position) {
        shown->sigma_y = vz_print(w, vz_as_sigma(VZ_LENGTH, e->sigma_y));
        shown->sigma_x = vz_print(w, vz_as_sigma(VZ_LENGTH, e->sigma_x));
        vz_record_of(w, name, "sigma_y", shown->sigma_y);
        vz_record_of(w, name, "sigma_x", shown->sigma_x);
    }
    shown->sigma_h = vz_put(w, vz_as_sigma(VZ_LENGTH, vz_deviation(height)));
    vz_record_of(w, name, "sigma_h", shown->sigma_h);
}

static void put_point(vz_work *w, setup *s, vz_sight sight, vz_measure distance)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS},
                                        {N_("Direction"), NULL, VZ_ANGLE},
                                        {N_("Bearing"), "σ", VZ_ANGLE},
                                        {N_("Distance"), "s", VZ_LENGTH},
                                        VZ_AXES,
                                        {NULL, "H", VZ_LENGTH},
                                        {NULL, "M", VZ_LENGTH},
                                        {NULL, "m_H", VZ_LENGTH},
                                        VZ_END};
    static const vz_column columns_before[] = {{N_("Point"), NULL, VZ_WORDS},
                                               {N_("Direction"), NULL, VZ_ANGLE},
                                               {N_("Bearing"), "σ", VZ_ANGLE},
                                               {N_("Distance"), "s", VZ_LENGTH},
                                               VZ_AXES,
                                               {NULL, "H", VZ_LENGTH},
                                               {NULL, "M", VZ_LENGTH},
                                               VZ_END};
    vz_real bearing = vz_wrap(vz_add(s->orientation.value, sight.dir));
    const vz_fix fix = fix_of(w, s, sight, distance, bearing);
    const vz_xy at = {fix.y.exact, fix.x.exact};
    vz_new_point shown = vz_print_fix(w, fix);
    vz_ellipse e = {0};
    if (vz_point_ellipse(at, &e))
        vz_check_position_error(w, sight.target, &e);
    vz_open_table(w, "Result", s->as_before ? columns_before : columns);
    vz_put_strong(w, sight.target);
    vz_put(w, vz_given(VZ_BEARING, sight.dir));
    vz_echo(w, 1, sight.typed);
    vz_put(w, vz_as(VZ_BEARING, bearing));
    vz_record_of(w, sight.target, "dist", vz_put(w, vz_as(VZ_LENGTH, distance.value)));
    vz_echo(w, 1, distance.typed != NULL);
    vz_put_pair(w, shown.y, shown.x);
    vz_put_quantity(w, shown.h);
    shown.m_pos = vz_put(w, vz_as_sigma(VZ_LENGTH, e.position));
    vz_record_of(w, sight.target, "m_pos", shown.m_pos);
    if (!s->as_before)
        put_deviations(w, sight.target, &e, fix.h.exact, &shown);
    vz_store_point(w, sight.target, fix, shown);
    vz_sketch_point(w, sight.target, at, s->crowded ? VZ_MARK_DOT : VZ_MARK_NEW);
    if (!s->crowded)
        vz_sketch_line(w, s->at.at, at, VZ_LINE_FAINT, NULL);
    if (!s->crowded && e.position)
        vz_sketch_ellipse(w, at, &e);
    s->computed++;
}

static void take_point(vz_work *w, setup *s, vz_job_sight *first)
{
    const vz_job_station *station = s->station;
    if (!vz_aims_at(station, first->target) || !vz_has_distance(w, station, first->target)) {
        list_name(s->lacking, first->target);
        return;
    }
    const vz_sight sight = vz_take_sight(w, station, first);
    const guint checks = w->sheet->checks->len;
    const vz_measure distance = vz_take_sight_distance(w, station, first->target);
    bool concordant = !sight.discordant;
    for (guint i = checks; i < w->sheet->checks->len; i++)
        concordant = concordant && g_array_index(w->sheet->checks, vz_check, i).passed;
    g_hash_table_remove(w->taken, first);
    if (!concordant) {
        list_name(s->discordant, first->target);
        vz_promise(w, first->target);
    } else if (distance.value && !w->refused) {
        put_point(w, s, sight, distance);
        s->longest = vz_approximate(distance.value) > s->longest_distance ? first : s->longest;
        s->longest_distance = MAX(s->longest_distance, vz_approximate(distance.value));
    }
}

static void check_longest(vz_work *w, const setup *s)
{
    const char *name = s->longest->target;
    const vz_orientation *o = &s->orientation;
    vz_real length = vz_take_sight_distance(w, s->station, name).value;
    vz_at_most(w, "polar_length", vz_say(w, "Longest sight, to %s", name), vz_as(VZ_LENGTH, length),
               vz_limit_for(w, VZ_LIMIT_POLAR_LENGTH));
    if (o->other)
        vz_check_weights(
            w, o, name,
            vz_abs(vz_mul(vz_times(length, 2), vz_sin(vz_over(vz_sub(o->other, o->value), 2)))));
}

static void put_points(vz_work *w, setup *s)
{
    vz_formula(w, "Point", "σ = o + ψ,  y = y_S + s sin σ,  x = x_S + s cos σ");
    if (s->at.h)
        vz_formula(w, "Height, with the unscaled distance",
                   w->settings->radius ? "H = H_S + i + s tan v + (1 − k) s² / (2 R) − l"
                                       : "H = H_S + i + s tan v − l");
    s->as_before = vz_predates(w->job, "0.3.0");
    s->crowded = s->station->targets->len > MOST_DRAWN_IN_FULL;
    w->quiet = true;
    const unsigned mark = vz_calc_mark(w->calc);
    VZ_EACH(vz_job_sight *, first, s->station->targets) {
        if (!first->edge && !first->moved &&
            (first->detail || !g_hash_table_contains(s->orientation.used, first)))
            take_point(w, s, first);
        vz_calc_release(w->calc, mark);
    }

    if (s->longest)
        check_longest(w, s);
    w->quiet = false;
}

static void compute_set(vz_work *w, vz_job_station *station, vz_site at, const char *prefix)
{
    g_autoptr(GString) lacking = g_string_new("");
    g_autoptr(GString) discordant = g_string_new("");
    setup s = {.station = station,
               .at = vz_take_setup(w, station, at),
               .lacking = lacking,
               .discordant = discordant};

    if (!vz_need_orientation(w, station, 0))
        return;
    s.orientation = vz_orient(w, station, s.at, NULL, prefix);
    if (!vz_ready(w))
        return;
    s.at.h = s.orientation.height;
    vz_gather(s.at.h);
    vz_check_backsights(w, s.orientation);
    vz_sketch_point(w, at.name, s.at.at, VZ_MARK_GIVEN);
    put_points(w, &s);
    station->computed = true;
    if (lacking->len > 0)
        vz_note(w, "Not computed, for want of a direction or a distance: %s.", lacking->str);
    if (discordant->len > 0)
        vz_add_block(
            w, (vz_block){
                   .note = vz_say(w, "Not computed, because readings under one name disagree: %s.",
                                  discordant->str),
                   .strong = true});
}

static void compute(vz_work *w)
{
    const vz_site at = vz_take_point(w, 0, "S");
    const GPtrArray *sets = vz_job_stations(w->job, at.name);
    int count = 0;
    w->brief = true;
    for (guint i = 0; sets && i < sets->len; i++) {
        vz_job_station *station = sets->pdata[i];
        if (station->computed || station->waiting || station->targets->len == 0)
            continue;
        count++;
        if (vz_ready(w))
            compute_set(w, station, at, count > 1 ? vz_printf(w->arena, "set%d.", count) : "");
        else
            VZ_EACH(const vz_job_sight *, first, station->targets)
                vz_promise(w, first->target);
    }
    if (count == 0)
        vz_missing(w, at.name, NULL,
                   "station %s has no sights that are still to be computed; put 'station %s' and "
                   "its sights, or a 'book', above this line",
                   at.name, at.name);
}

const vz_method vz_polar_method = {"polar STATION", N_("Polar method"),
                                   N_("The orientation is the mean of the sights, also across "
                                      "zero, and each point lies at its bearing and distance."),
                                   compute};
