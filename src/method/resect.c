#include "solver/resect.h"
#include "method/method.h"
#include "reference/resect.h"
#include "survey/heights.h"
#include "survey/setups.h"

#include <math.h>

/* Degrees. So near to the danger circle, the last digit of an angle decides whether any point fits. */
#define ON_THE_CIRCLE 0.01

typedef struct {
    vz_job_station *station; /* NULL if the two angles were read in different sets */
    const char *prefix;
    const vz_site *sites;
    vz_real angles[2];
} setup;

static vz_real height_of(vz_work *w, const setup *s, vz_xy at)
{
    const char *name = vz_name(w, 0);
    const vz_job_station *station =
        s->station ? s->station : vz_find_station(w, name, s->sites[1].name, s->sites[2].name);
    vz_levelling l = {
        .at = {name, at, NULL}, .station = station, .prefix = s->prefix, .is_new = true};
    for (size_t i = 0; i < 3; i++) {
        const vz_job_station *from =
            s->station || i > 0 ? station
                                : vz_find_station(w, name, s->sites[0].name, s->sites[1].name);
        vz_level_sight(w, &l, from, vz_take_sight_to(w, from, s->sites[i].name), s->sites[i],
                       (vz_measure){0}, true);
    }
    if (l.sights)
        vz_formula(w, "Height, as the mean over the points",
                   w->settings->radius ? "H = H_P + l − i − s tan v − (1 − k) s² / (2 R)"
                                       : "H = H_P + l − i − s tan v");
    return vz_settle_height(w, &l);
}

static void deliver(vz_work *w, const setup *s, vz_fix fix)
{
    const vz_xy at = {fix.y.exact, fix.x.exact};
    vz_ellipse ellipse;
    if (!vz_predates(w->job, "0.3.0"))
        fix.h = vz_as(VZ_LENGTH, height_of(w, s, at));
    if (*s->prefix && vz_point_ellipse(at, &ellipse))
        fix.accuracy = &ellipse;
    if (s->station)
        vz_deliver_setup(w, s->station, s->prefix, fix);
    else
        vz_deliver(w, vz_name(w, 0), "", fix);
    if (!*s->prefix)
        vz_propagate_accuracy(w, at);
}

static void show_point(vz_work *w, const setup *s, const vz_resection *r, vz_point solved)
{
    const vz_site *sites = s->sites;
    const vz_real *angles = s->angles;
    static const char *const checks[] = {"alpha", "beta"};
    const vz_fix fix = vz_fix_of(w, r->point, &solved);
    vz_step(w, "Bearing from B",
            "tan σ = (a sin β sin p + c sin α sin q) / (a sin β cos p + c sin α cos q)",
            vz_as(VZ_BEARING, r->bearing));
    vz_step(w, "Distance to B", "s = a sin(p − σ) / sin α = c sin(σ − q) / sin β",
            vz_as(VZ_LENGTH, r->distance));
    vz_step(w, "Point", "y = y_B + s sin σ", fix.y);
    vz_step(w, NULL, "x = x_B + s cos σ", fix.x);
    deliver(w, s, fix);
    vz_real longest = r->distance;
    for (size_t i = 0; i < 3; i++) {
        vz_real length = vz_length_between(r->point, sites[i].at);
        longest = vz_approximate(length) > vz_approximate(longest) ? length : longest;
        if (i < 2)
            vz_check_angle(w, checks[i], i ? "β" : "α",
                           (vz_xy[]){vz_printed_point(w, r->point), sites[i].at, sites[i + 1].at},
                           angles[i]);
        vz_sketch_line(w, r->point, sites[i].at, VZ_LINE_HELPER, NULL);
    }
    if (!vz_check_dilution(w, vz_shift_per_radian(r->point), longest) &&
        fabs(vz_approximate(r->danger)) < 5)
        vz_add_block(
            w,
            (vz_block){
                .note = vz_say(
                    w, "The station is next to the danger circle through its three known points."),
                .strong = true});
    vz_real best = NULL;
    const vz_real all[] = {angles[0], angles[1], vz_add(angles[0], angles[1])};
    for (size_t i = 0; i < 3; i++)
        best = vz_wider(best, vz_acute(all[i]));
    vz_at_least(w, "station_angle", "Best acute angle between two sights", vz_as(VZ_ANGLE, best),
                vz_limit_for(w, VZ_LIMIT_STATION_ANGLE));
    vz_sketch_point(w, vz_name(w, 0), r->point, VZ_MARK_NEW);
}

static void solve(vz_work *w, const setup *s)
{
    const vz_site *sites = s->sites;
    const vz_real *angles = s->angles;
    for (size_t i = 0; i < 3 && vz_ready(w); i++)
        vz_need_apart(w, sites[i], sites[(i + 1) % 3]);
    if (!vz_ready(w))
        return;

    const vz_resection r =
        vz_resection_of(sites[0].at, sites[1].at, sites[2].at, angles[0], angles[1]);
    const vz_point_result solved =
        vz_resect(vz_local(w, sites[0].at), vz_local(w, sites[1].at), vz_local(w, sites[2].at),
                  vz_approximate(angles[0]), vz_approximate(angles[1]));
    vz_step(w, "Angle from A to B", "α", vz_given(VZ_BEARING, angles[0]));
    vz_step(w, "Angle from B to C", "β", vz_given(VZ_BEARING, angles[1]));
    vz_step(w, vz_say(w, "From %s to %s", "B", "A"), "a", vz_as(VZ_LENGTH, r.to_a.distance));
    vz_step(w, NULL, "σ_A", vz_as(VZ_BEARING, r.to_a.bearing));
    vz_step(w, vz_say(w, "From %s to %s", "B", "C"), "c", vz_as(VZ_LENGTH, r.to_c.distance));
    vz_step(w, NULL, "σ_C", vz_as(VZ_BEARING, r.to_c.bearing));
    vz_record_under(w, s->prefix, "danger",
                    vz_step(w, "Angle off the danger circle", "p − q,  p = σ_A + α,  q = σ_C − β",
                            vz_as(VZ_ANGLE, r.danger)));
    for (size_t i = 0; i < 3; i++) {
        vz_sketch_point(w, sites[i].name, sites[i].at, VZ_MARK_GIVEN);
        if (i != 1)
            vz_sketch_line(w, sites[1].at, sites[i].at, VZ_LINE_BASE, i ? "c" : "a");
    }
    if (r.bearing) {
        vz_check_status(w, solved.status == VZ_OK);
        show_point(w, s, &r, solved.point);
    } else if (fabs(vz_approximate(r.danger)) < ON_THE_CIRCLE) {
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "The station is on the danger circle through its three known points, where the "
                    "angles fit a whole arc: its error has no bound.");
    } else {
        vz_check_status(w, solved.status != VZ_OK);
        vz_unsolved(w, VZ_SHEET_NONE,
                    "No station sees the three points at these angles. Check which sight goes to "
                    "which point.");
    }
}

static bool solvable(const vz_work *w, vz_job_station *station)
{
    return !vz_predates(w->job, "0.3.0") && vz_aims_at(station, vz_name(w, 1)) &&
           vz_aims_at(station, vz_name(w, 2)) && vz_aims_at(station, vz_name(w, 3));
}

static void compute(vz_work *w)
{
    static const char *const roles[] = {"A", "B", "C"};
    const char *name = vz_name(w, 0);
    vz_site sites[3];
    vz_need_distinct(w, 0, 3);
    if (!vz_ready(w))
        return;
    vz_promise(w, name);
    for (size_t i = 0; i < 3; i++)
        sites[i] = vz_take_point(w, i + 1, roles[i]);
    const GPtrArray *sets = vz_setups_to_solve(w, name, solvable);
    if (sets->len == 0) {
        setup s = {.prefix = "", .sites = sites};
        for (size_t i = 0; i < 2; i++)
            s.angles[i] = vz_take_angle(w, name, sites[i].name, sites[i + 1].name);
        solve(w, &s);
    }
    for (guint k = 0; k < sets->len && vz_ready(w); k++) {
        setup s = {.station = sets->pdata[k], .prefix = vz_begin_setup(w, sets, k), .sites = sites};
        for (size_t i = 0; i < 2; i++) {
            vz_real from = vz_take_sight_to(w, s.station, sites[i].name).dir;
            s.angles[i] =
                vz_wrap(vz_sub(vz_take_sight_to(w, s.station, sites[i + 1].name).dir, from));
        }
        solve(w, &s);
    }
}

const vz_method vz_resect_method = {
    "resect T A B C", N_("Resection from three points"),
    N_("The station reproduces both angles, and off the danger circle no other point does."),
    compute};
