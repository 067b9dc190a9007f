#include "solver/resect.h"
#include "method/method.h"
#include "reference/resect.h"

#include <math.h>

/* Degrees. So near to the danger circle, the last digit of an angle decides whether any point fits. */
#define ON_THE_CIRCLE 0.01

static void show_point(vz_work *w, const vz_site *sites, const vz_resection *r,
                       const vz_real *angles, vz_point solved)
{
    static const char *const checks[] = {"alpha", "beta"};
    const vz_fix fix = vz_fix_of(w, r->point, &solved);
    vz_step(w, "Bearing from B",
            "tan σ = (a sin β sin p + c sin α sin q) / (a sin β cos p + c sin α cos q)",
            vz_as(VZ_BEARING, r->bearing));
    vz_step(w, "Distance to B", "s = a sin(p − σ) / sin α = c sin(σ − q) / sin β",
            vz_as(VZ_LENGTH, r->distance));
    vz_step(w, "Point", "y = y_B + s sin σ", fix.y);
    vz_step(w, NULL, "x = x_B + s cos σ", fix.x);
    vz_deliver(w, vz_name(w, 0), "", fix);
    vz_propagate_accuracy(w, r->point);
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

static void compute(vz_work *w)
{
    static const char *const roles[] = {"A", "B", "C"};
    vz_site sites[3];
    vz_real angles[2];
    vz_need_distinct(w, 0, 3);
    if (!vz_ready(w))
        return;
    vz_promise(w, vz_name(w, 0));
    for (size_t i = 0; i < 3; i++)
        sites[i] = vz_take_point(w, i + 1, roles[i]);
    for (size_t i = 0; i < 2; i++)
        angles[i] = vz_take_angle(w, vz_name(w, 0), sites[i].name, sites[i + 1].name);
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
    vz_record(w, "danger",
              vz_step(w, "Angle off the danger circle", "p − q,  p = σ_A + α,  q = σ_C − β",
                      vz_as(VZ_ANGLE, r.danger)));
    for (size_t i = 0; i < 3; i++) {
        vz_sketch_point(w, sites[i].name, sites[i].at, VZ_MARK_GIVEN);
        if (i != 1)
            vz_sketch_line(w, sites[1].at, sites[i].at, VZ_LINE_BASE, i ? "c" : "a");
    }
    if (r.bearing) {
        vz_check_status(w, solved.status == VZ_OK);
        show_point(w, sites, &r, angles, solved.point);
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

const vz_method vz_resect_method = {
    "resect T A B C", N_("Resection from three points"),
    N_("The station reproduces both angles, and off the danger circle no other point does."),
    compute};
