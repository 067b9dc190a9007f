#include "method/cone/problem.h"
#include "survey/centring.h"

static void compute(vz_work *w)
{
    const vz_word *axis_name = vz_option(w->statement, "axis");
    const GPtrArray *edges = vz_take_edges(w, 1, 1, false);
    if (!vz_ready(w))
        return;
    const vz_job_station *station = ((const vz_edge_sight *)edges->pdata[0])->station;
    if (((const vz_edge_sight *)edges->pdata[edges->len - 1])->station != station)
        vz_refuse(w, vz_word_at(w->statement, 1)->where,
                  "the edge sights of %s are in several sets; put them under one 'station'",
                  station->name);
    const axis a = axis_name ? vz_take_axis(w, station, axis_name) : (axis){0};
    /* The half-angle is the same from anywhere. The rest depends on centring as the axis does. */
    VZ_EACH(const vz_edge_sight *, e, edges) {
        vz_sight_is_long(w, station->name, e->sight.target, a.distance);
        if (axis_name)
            vz_promise(w, e->label);
    }
    side sides[2];
    const size_t count = vz_ready(w) ? vz_sort_edges(w, edges, sides) : 0;
    for (side *s = sides; s < sides + count; s++)
        if ((axis_name && !vz_on_one_side(w, s, &a)) ||
            !vz_tangent_plane_steps(w, s, !axis_name && count == 1) ||
            (axis_name && !vz_axis_steps(w, s, &a)))
            return;
    if (count == 2 && sides[0].hand == sides[1].hand)
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "Both edges pass on one side of the axis; check the axis and the labels.");
    if (!vz_ready(w))
        return;
    if (count == 2)
        vz_combine_edges(w, sides);
    else
        vz_note(w, "A lean of the axis across the line of sight enters this angle in full; sights "
                   "to both edges would show it.");
    if (axis_name)
        vz_show_cone_points(w, sides, count, &a);
    else
        vz_draw_edges(w, sides, count);
}

const vz_method vz_cone_method = {"cone NAME STATION [axis=POINT]", N_("Cone from tangent sights"),
                                  N_("Both sights lie in a plane that leans by the half-angle, and "
                                     "each grazes the cone at its touching point."),
                                  compute};
