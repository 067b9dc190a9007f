#include "method/centre/eccentricity.h"

#include "reference/triangle.h"
#include "solver/intersect.h"
#include "solver/inverse.h"
#include "survey/centring.h"
#include "survey/distances.h"
#include "write/check.h"
#include "write/table.h"

#include <string.h>

/* A point in the frame of the base, which runs from the origin along +x. */
typedef struct {
    vz_xy at;
    vz_point solved;
} corner;

static bool same(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

/* Whether the two ends of a taped base both see the point. */
static bool sees(const vz_work *w, const char *first, const char *second, const char *point)
{
    return vz_job_distances(w->job, first, second) && vz_find_station(w, first, second, point) &&
           vz_find_station(w, second, first, point);
}

static bool find_base(const vz_work *w, vz_eccentricity *e)
{
    for (int from_eccentric = 0; from_eccentric < 2; from_eccentric++)
        VZ_EACH(const vz_job_station *, station, w->job->stations) {
            if (same(station->name, e->eccentric) || !vz_aims_at(station, e->mark))
                continue;
            VZ_EACH(const vz_job_sight *, sight, station->targets)
                if (same(sight->target, e->eccentric) == from_eccentric &&
                    sees(w, station->name, sight->target, e->mark) &&
                    (from_eccentric || sees(w, station->name, sight->target, e->eccentric))) {
                    e->base[0] = station->name;
                    e->base[1] = sight->target;
                    return true;
                }
        }
    return false;
}

static bool intersect(vz_work *w, const vz_eccentricity *e, const char *name, vz_real length,
                      corner *c)
{
    vz_real at_first = vz_take_angle(w, e->base[0], e->base[1], name);
    vz_real at_second = vz_take_angle(w, e->base[1], name, e->base[0]);
    const vz_sides sides = vz_sides_of(length, at_first, at_second);
    if (!sides.meet) {
        vz_unsolved(w, VZ_SHEET_NONE, "The sights from %s and %s to %s do not meet in one point.",
                    e->base[0], e->base[1], name);
        return false;
    }
    vz_sight_is_long(w, e->base[0], name, sides.from_first);
    vz_sight_is_long(w, e->base[1], name, sides.from_second);
    const vz_intersect_result solved =
        vz_intersect((vz_point){0, 0}, vz_approximate(at_first),
                     (vz_point){0, vz_approximate(length)}, 180 - vz_approximate(at_second));
    vz_check_status(w, solved.status == VZ_OK);
    *c = (corner){vz_polar_point((vz_xy){vz_int(w, 0), vz_int(w, 0)}, at_first, sides.from_first),
                  solved.point};
    vz_steps(w, vz_say(w, "%s from the auxiliary base %s – %s", name, e->base[0], e->base[1]));
    vz_step(w, vz_say(w, "At %s from %s to %s", e->base[0], e->base[1], name), "α",
            vz_given(VZ_BEARING, at_first));
    vz_step(w, vz_say(w, "At %s from %s to %s", e->base[1], name, e->base[0]), "β",
            vz_given(VZ_BEARING, at_second));
    vz_step(w, "Across the base", "u = z sin α sin β / sin(α + β)",
            vz_finer(vz_both(VZ_LENGTH, c->at.y, c->solved.y), 1));
    vz_step(w, "Along the base", "w = z cos α sin β / sin(α + β)",
            vz_finer(vz_both(VZ_LENGTH, c->at.x, c->solved.x), 1));
    vz_check_crossing(w, vz_say(w, "Acute angle between the sights to %s", name),
                      vz_abs(sides.apex));
    return true;
}

static void from_base(vz_work *w, vz_eccentricity *e)
{
    vz_real length = vz_take_distance(w, "z", e->base[0], e->base[1]).value;
    for (size_t i = 0; i < 2; i++) {
        vz_take_angle(w, e->base[i], e->base[1 - i], e->mark);
        if (!same(e->base[1], e->eccentric))
            vz_take_angle(w, e->base[i], e->base[1 - i], e->eccentric);
    }
    if (!vz_ready(w))
        return;
    const vz_xy ends[] = {{vz_int(w, 0), vz_int(w, 0)}, {vz_int(w, 0), length}};
    const bool at_end = same(e->base[1], e->eccentric);
    corner mark;
    corner eccentric = {ends[1], {0, vz_approximate(length)}};
    if (!intersect(w, e, e->mark, length, &mark) ||
        (!at_end && !intersect(w, e, e->eccentric, length, &eccentric)))
        return;
    const vz_leg leg = vz_leg_between(eccentric.at, mark.at);
    e->e = leg.distance;
    e->solved = vz_inverse(eccentric.solved, mark.solved).distance;
    for (size_t i = 0; i < 2U - at_end; i++) {
        const vz_leg back = vz_leg_between(eccentric.at, ends[i]);
        e->to_mark[i] = vz_sub(leg.bearing, back.bearing);
        e->to_base[i] = back.distance;
    }
    vz_step(w, "Eccentricity", at_end ? "e = √(u² + (w − z)²)" : "e = √(Δu² + Δw²)",
            vz_finer(vz_both(VZ_LENGTH, e->e, e->solved), 1));
    vz_step(w, "Its standard deviation", "m_e",
            vz_finer(vz_as_sigma(VZ_LENGTH, vz_deviation(e->e)), 1));
}

vz_eccentricity vz_find_eccentricity(vz_work *w, const char *eccentric, const char *mark)
{
    vz_eccentricity e = {.eccentric = eccentric, .mark = mark};
    const GPtrArray *tapings = vz_job_distances(w->job, eccentric, mark);
    if (tapings) {
        e.tapings = tapings->len;
        e.e = vz_take_eccentricity(w, "e", eccentric, mark).value;
        e.solved = e.e ? vz_approximate(e.e) : 0;
    } else if (find_base(w, &e)) {
        from_base(w, &e);
    } else {
        vz_missing(
            w, eccentric, mark,
            "the eccentricity between %s and %s is not known; add 'distance %s %s VALUE', or "
            "sight both from the ends of a taped base",
            eccentric, mark, eccentric, mark);
    }
    return e;
}

void vz_note_centring_rules(vz_work *w, const vz_eccentricity *e)
{
    /* Potuzak's table: below so many millimetres, read the angle to so many seconds. */
    static const long table[][2] = {{10, 3600}, {100, 600}, {1000, 60}, {10000, 10}, {100000, 1}};
    size_t row = 0;
    while (row + 1 < G_N_ELEMENTS(table) &&
           vz_compare(e->e, vz_ratio(w->calc, table[row][0], 1000)) >= 0)
        row++;
    vz_note(w, "By Potužák's rules, this eccentricity needs its centring angle to %s or better.",
            vz_spell(w, vz_as(VZ_ANGLE, vz_ratio(w->calc, table[row][1], 3600))));
    const size_t wanted = vz_compare(e->e, vz_int(w, 20)) < 0 ? 2 : 3;
    if (vz_compare(e->e, vz_ratio(w->calc, 4, 1000)) < 0)
        vz_note(w, "Under 4 mm it counts as negligible; it is applied all the same.");
    else if (e->tapings > 0 && e->tapings < wanted)
        vz_add_block(w, (vz_block){.note = vz_say(
                                       w, "They ask for it to be taped %zu times; the job has %zu.",
                                       wanted, e->tapings),
                                   .strong = true});
}
