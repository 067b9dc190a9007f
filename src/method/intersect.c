#include "solver/intersect.h"
#include "method/method.h"
#include "reference/triangle.h"
#include "survey/heights.h"
#include "survey/setups.h"

typedef struct {
    vz_site site;
    const vz_job_station *station;
    vz_sight sight;
    vz_orientation orientation;
    vz_real bearing;
    double solved;
} ray;

static void take_rays(vz_work *w, ray *rays)
{
    GHashTable *except = vz_map(w->arena);
    g_hash_table_add(except, vz_printf(w->arena, "%s", vz_name(w, 0)));
    for (size_t i = 0; i < 2; i++)
        rays[i].site = vz_take_point(w, i + 1, i ? "B" : "A");
    for (size_t i = 0; i < 2; i++) {
        rays[i].station = vz_need_station(w, rays[i].site.name, vz_name(w, 0), NULL);
        if (rays[i].station && vz_need_orientation(w, rays[i].station, i + 1))
            rays[i].sight = vz_take_sight_to(w, rays[i].station, vz_name(w, 0));
    }
    w->brief = true;
    for (size_t i = 0; i < 2 && vz_ready(w) && !vz_predates(w->job, "0.3.0"); i++)
        rays[i].site = vz_take_setup(w, rays[i].station, rays[i].site);
    for (size_t i = 0; i < 2 && vz_ready(w) && vz_need_apart(w, rays[0].site, rays[1].site); i++) {
        const vz_orientation o =
            vz_orient(w, rays[i].station, rays[i].site, except, i ? "b." : "a.");
        if (!o.value && vz_ready(w))
            vz_refuse(
                w, vz_word_at(w->statement, i + 1)->where,
                "station %s is oriented only on the point to be determined; add a sight to another",
                rays[i].site.name);
        if (o.value) {
            rays[i].orientation = o;
            rays[i].site.h = o.height;
            rays[i].bearing = vz_wrap(vz_add(o.value, rays[i].sight.dir));
            rays[i].solved = o.solved + vz_degrees(rays[i].sight.dir);
        }
    }
}

/* Before 0.3.0: the mean of the heights from the ends that have one and a vertical angle; or NULL. */
static vz_real height_steps(vz_work *w, const ray *rays, const vz_real *distances)
{
    vz_real sum = NULL;
    long count = 0;
    for (size_t i = 0; i < 2; i++)
        if (rays[i].site.h && rays[i].sight.elevation) {
            vz_real ground = w->settings->scale ? vz_div(distances[i], vz_of(w, w->settings->scale))
                                                : distances[i];
            vz_real height =
                vz_add(rays[i].site.h, vz_height_difference(w, rays[i].station, rays[i].sight,
                                                            (vz_measure){.unscaled = ground}));
            vz_step(w, vz_say(w, "Height from %s", rays[i].site.name),
                    w->settings->radius ? "H + i + s tan v + (1 − k) s² / (2 R) − l"
                                        : "H + i + s tan v − l",
                    vz_as(VZ_LENGTH, height));
            sum = sum ? vz_add(sum, height) : height;
            count++;
        }
    return sum ? vz_over(sum, count) : NULL;
}

static vz_real tested_height(vz_work *w, const ray *rays, vz_xy at)
{
    vz_levelling l = {.at = {vz_name(w, 0), at, NULL},
                      .prefix = "",
                      .is_new = true,
                      .explained = vz_failed_checks(w->sheet) > 0};
    for (size_t i = 0; i < 2; i++)
        vz_level_sight(w, &l, rays[i].station, rays[i].sight, rays[i].site, (vz_measure){0}, true);
    if (l.sights)
        vz_formula(w, "Height, with the unscaled distance",
                   w->settings->radius ? "H = H_S + i + s tan v + (1 − k) s² / (2 R) − l"
                                       : "H = H_S + i + s tan v − l");
    return vz_settle_height(w, &l);
}

/* Both orientations change together. The remedy is that of the one which moves its ray more. */
static void check_weights(vz_work *w, const ray *rays, vz_sides sides, vz_xy at)
{
    const vz_orientation *moved = NULL;
    double most = -1;
    vz_real bearings[2];
    for (size_t i = 0; i < 2; i++) {
        const vz_orientation *o = &rays[i].orientation;
        bearings[i] = o->other ? vz_wrap(vz_add(o->other, rays[i].sight.dir)) : rays[i].bearing;
        if (!o->other)
            continue;
        const double across = fabs(vz_approximate(vz_mul(
            vz_wrap_signed(vz_sub(o->other, o->value)), i ? sides.from_second : sides.from_first)));
        moved = across > most ? o : moved;
        most = MAX(most, across);
    }
    if (!moved)
        return;
    const vz_sides other = vz_sides_by_bearings(vz_leg_between(rays[0].site.at, rays[1].site.at),
                                                bearings[0], bearings[1]);
    /* Rays that would no longer meet lose the point altogether. */
    vz_check_weights(w, moved, vz_name(w, 0),
                     other.meet ? vz_length_between(at, vz_polar_point(rays[0].site.at, bearings[0],
                                                                       other.from_first))
                                : sides.from_first);
}

static void show_point(vz_work *w, const ray *rays, vz_sides sides,
                       const vz_intersect_result *solved)
{
    const char *name = vz_name(w, 0);
    const vz_xy from_a = vz_polar_point(rays[0].site.at, rays[0].bearing, sides.from_first);
    const vz_xy from_b = vz_polar_point(rays[1].site.at, rays[1].bearing, sides.from_second);
    vz_fix fix = vz_fix_of(w, from_a, &solved->point);
    vz_record(w, "gamma",
              vz_step(w, "Angle at the new point", "γ = |σ_B − σ_A|",
                      vz_as(VZ_ANGLE, vz_abs(sides.apex))));
    vz_record(w, "a",
              vz_step(w, "Distance to A", "a = d |sin(σ_B − σ)| / sin γ",
                      vz_both(VZ_LENGTH, sides.from_first, solved->from_a)));
    vz_record(w, "b",
              vz_step(w, "Distance to B", "b = d |sin(σ_A − σ)| / sin γ",
                      vz_both(VZ_LENGTH, sides.from_second, solved->from_b)));
    vz_step(w, "From A", "y = y_A + a sin σ_A", fix.y);
    vz_step(w, NULL, "x = x_A + a cos σ_A", fix.x);
    vz_step(w, "From B, as a check", "y = y_B + b sin σ_B", vz_y_of(w, from_b, &solved->point));
    vz_step(w, NULL, "x = x_B + b cos σ_B", vz_x_of(w, from_b, &solved->point));
    fix.h = vz_as(VZ_LENGTH,
                  vz_predates(w->job, "0.3.0")
                      ? height_steps(w, rays, (vz_real[]){sides.from_first, sides.from_second})
                      : tested_height(w, rays, from_a));
    vz_deliver(w, name, "", fix);
    vz_propagate_accuracy(w, from_a);
    vz_at_most(w, "both_ends", "Point from A against point from B",
               vz_as(VZ_LENGTH,
                     vz_length_between(vz_printed_point(w, from_a), vz_printed_point(w, from_b))),
               vz_rounding_limit(w, VZ_LENGTH, 1));
    vz_check_crossing(w, vz_say(w, "Acute angle between the sights to %s", name),
                      vz_abs(sides.apex));
    check_weights(w, rays, sides, from_a);
    vz_sketch_line(w, rays[0].site.at, from_a, VZ_LINE_HELPER, "a");
    vz_sketch_line(w, rays[1].site.at, from_a, VZ_LINE_HELPER, "b");
    vz_sketch_point(w, name, from_a, VZ_MARK_NEW);
}

static void compute(vz_work *w)
{
    ray rays[2] = {0};
    vz_need_distinct(w, 0, 2);
    if (!vz_ready(w))
        return;
    vz_promise(w, vz_name(w, 0));
    take_rays(w, rays);
    if (!vz_ready(w))
        return;
    const vz_leg base = vz_leg_between(rays[0].site.at, rays[1].site.at);
    const vz_sides sides = vz_sides_by_bearings(base, rays[0].bearing, rays[1].bearing);
    const vz_intersect_result solved = vz_intersect(vz_local(w, rays[0].site.at), rays[0].solved,
                                                    vz_local(w, rays[1].site.at), rays[1].solved);
    vz_steps(w, "Computation");
    vz_difference_steps(w, "A", "B", base);
    vz_step(w, "Base", "d = √(Δy² + Δx²)", vz_as(VZ_LENGTH, base.distance));
    vz_step(w, "Bearing of the base", "σ = atan2(Δy, Δx)", vz_as(VZ_BEARING, base.bearing));
    vz_step(w, "Bearing from A", "σ_A = o + ψ",
            vz_both(VZ_BEARING, rays[0].bearing, rays[0].solved));
    vz_step(w, "Bearing from B", "σ_B = o + ψ",
            vz_both(VZ_BEARING, rays[1].bearing, rays[1].solved));
    vz_sketch_line(w, rays[0].site.at, rays[1].site.at, VZ_LINE_BASE, "d");
    vz_sketch_point(w, rays[0].site.name, rays[0].site.at, VZ_MARK_GIVEN);
    vz_sketch_point(w, rays[1].site.name, rays[1].site.at, VZ_MARK_GIVEN);
    if (sides.meet) {
        vz_check_status(w, solved.status == VZ_OK);
        show_point(w, rays, sides, &solved);
    } else {
        const bool parallel = vz_sign(vz_sin(vz_sub(rays[0].bearing, rays[1].bearing))) == 0;
        vz_unsolved(w, parallel ? VZ_SHEET_DEGENERATE : VZ_SHEET_NONE,
                    "The sights from %s and %s to %s do not meet in one point.", rays[0].site.name,
                    rays[1].site.name, vz_name(w, 0));
    }
}

const vz_method vz_intersect_method = {
    "intersect C A B", N_("Forward intersection"),
    N_("The point lies ahead on both sights; where none is reported, none exists."), compute};
