#include "method/method.h"
#include "method/shared/fitting.h"

#include <math.h>

static bool ties(const vz_work *w, const vz_job_station *station, const vz_job_sight *first)
{
    return vz_orients(w, station, first, NULL) &&
           vz_job_distances(w->job, station->name, first->target);
}

static const vz_job_station *find_set(vz_work *w, const char *name)
{
    const GPtrArray *sets = vz_job_stations(w->job, name);
    for (guint i = sets ? sets->len : 0; i-- > 0;) {
        const vz_job_station *station = sets->pdata[i];
        size_t count = 0;
        VZ_EACH(const vz_job_sight *, first, station->targets)
            count += ties(w, station, first);
        if (count >= 2)
            return station;
    }
    vz_missing(w, name, NULL,
               "station %s needs a direction and a distance to each of two known points; add them, "
               "or use 'resect'",
               name);
    return NULL;
}

/* The angle between two sights to known points that is nearest to a right one. */
static void check_angles(vz_work *w, const vz_job_station *station, vz_orientation o)
{
    g_autoptr(GPtrArray) directions = g_ptr_array_new();
    vz_real best = NULL;
    VZ_EACH(vz_job_sight *, first, station->targets) {
        if (!g_hash_table_contains(o.used, first))
            continue;
        vz_real dir = vz_take_sight(w, station, first).dir;
        VZ_EACH(struct vz_node *, other, directions) {
            best = vz_wider(best, vz_acute(vz_sub(dir, other)));
        }
        g_ptr_array_add(directions, dir);
    }
    if (best)
        vz_at_least(w, "station_angle", "Best acute angle between two sights",
                    vz_as(VZ_ANGLE, best), vz_limit_for(w, VZ_LIMIT_STATION_ANGLE));
}

/* A distant point without a distance still fixes the rotation best. */
static void add_directions(vz_work *w, const vz_job_station *station, vz_fitting *f)
{
    const vz_xy origin = {vz_int(w, 0), vz_int(w, 0)};
    const vz_xy *known = vz_fitting_known(w, f);
    const vz_helmert first_fit = vz_helmert_of(f->local, known, f->count, f->scaled);
    if (!first_fit.scale)
        return;
    VZ_EACH(vz_job_sight *, first, station->targets) {
        if (!vz_orients(w, station, first, NULL) || ties(w, station, first))
            continue;
        const vz_site site = vz_site_named(w, first->target, first->where);
        const vz_sight sight = vz_take_sight(w, station, first);
        if (!vz_ready(w))
            return;
        vz_real length = vz_length_between(vz_helmert_point(&first_fit, origin), site.at);
        length = f->scaled ? vz_div(length, first_fit.scale) : length;
        vz_fitting_add(f, site, vz_polar_point(origin, sight.dir, length));
        vz_note(w, "%s has no measured distance; it is taken from a first fit without that point.",
                site.name);
    }
}

static void compute(vz_work *w)
{
    const char *name = vz_name(w, 0);
    const vz_job_station *station = find_set(w, name);
    vz_promise(w, name);
    if (!station)
        return;
    const vz_xy origin = {vz_int(w, 0), vz_int(w, 0)};
    vz_fitting fitting = vz_fitting_new(w, station->targets->len,
                                        vz_word_is(vz_option(w->statement, "model"), "similarity"));
    vz_real heights = vz_int(w, 0);
    vz_real longest = heights;
    long levelled = 0;
    VZ_EACH(vz_job_sight *, first, station->targets)
        if (vz_orients(w, station, first, NULL))
            vz_take_sight(w, station, first);
    VZ_EACH(vz_job_sight *, first, station->targets) {
        if (!ties(w, station, first))
            continue;
        const vz_site site = vz_site_named(w, first->target, first->where);
        const vz_sight sight = vz_take_sight(w, station, first);
        const vz_measure distance = vz_take_sight_distance(w, station, first->target);
        if (!vz_ready(w))
            return;
        vz_fitting_add(&fitting, site, vz_polar_point(origin, sight.dir, distance.value));
        longest =
            vz_approximate(distance.value) > vz_approximate(longest) ? distance.value : longest;
        if (site.h && sight.elevation) {
            heights =
                vz_add(heights, vz_sub(site.h, vz_height_difference(w, station, sight, distance)));
            levelled++;
        }
    }
    vz_formula(w, "Local system of the station", "u = s sin ψ,  w = s cos ψ");
    if (levelled > 0)
        vz_formula(w, "Height, as the mean over the points",
                   w->settings->radius ? "H = H_P + l − i − s tan v − (1 − k) s² / (2 R)"
                                       : "H = H_P + l − i − s tan v");
    add_directions(w, station, &fitting);
    if (!vz_ready(w) || !vz_fitting_solve(w, &fitting))
        return;

    vz_ellipse ellipse;
    vz_fix fix = vz_fitted(w, &fitting, origin, &ellipse);
    const vz_xy at = {fix.y.exact, fix.x.exact};
    fix.h = vz_as(VZ_LENGTH, levelled > 0 ? vz_over(heights, levelled) : NULL);
    vz_deliver(w, name, "", fix);
    if (fix.accuracy)
        vz_sketch_ellipse(w, at, &ellipse);
    vz_sketch_point(w, name, at, VZ_MARK_NEW);
    vz_check_dilution(w, vz_shift_per_radian(at), longest);
    w->quiet = true;
    const vz_orientation o =
        vz_orient(w, station, (vz_site){name, vz_printed_point(w, at), NULL}, NULL, "");
    if (o.value)
        check_angles(w, station, o);
}

const vz_method vz_free_method = {"free STATION [model=congruent|similarity]", N_("Free station"),
                                  N_("No other transformation of its kind has a smaller sum of "
                                     "squared residuals on the common points."),
                                  compute};
