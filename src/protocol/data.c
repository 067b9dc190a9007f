/* The section that lists a job's points and observations as they were given. */
#include "protocol/pages.h"

#include "work/sights.h"
#include "work/table.h"

static void put_line(vz_work *w, vz_where where)
{
    g_autofree char *line = g_strdup_printf("%d", where.line);
    vz_put_text(w, line);
}

static void put_points(vz_work *w)
{
    static const vz_column columns[] = {{"Point", NULL, VZ_WORDS},  VZ_AXES,
                                        {"Height", "H", VZ_LENGTH}, {"Line", NULL, VZ_WORDS},
                                        {"Remark", NULL, VZ_WORDS}, VZ_END};
    const unsigned mark = vz_calc_mark(w->calc);
    VZ_EACH(const vz_job_point *, point, w->job->given) {
        vz_open_table(w, "Given points", columns);
        vz_put_text(w, point->name);
        vz_put_given_point(w, (vz_xy){vz_of(w, point->y), vz_of(w, point->x)});
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, point->h)));
        put_line(w, point->where);
        vz_put_strong(w, point->rival ? vz_say(w, "differs from line %d", point->rival->where.line)
                                      : NULL);
        vz_calc_release(w->calc, mark);
    }
}

static void put_distances(vz_work *w)
{
    static const vz_column columns[] = {{"From", NULL, VZ_WORDS},
                                        {"To", NULL, VZ_WORDS},
                                        {"Distance", NULL, VZ_LENGTH},
                                        {"Line", NULL, VZ_WORDS},
                                        VZ_END};
    VZ_EACH(const vz_job_distance *, distance, w->job->distances) {
        vz_open_table(w, "Horizontal distances", columns);
        vz_put_text(w, distance->from);
        vz_put_text(w, distance->to);
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, distance->value)));
        put_line(w, distance->where);
    }
}

static void put_sights(vz_work *w, const vz_job_station *station)
{
    static const vz_column columns[] = {{"Station", NULL, VZ_WORDS},
                                        {NULL, "i", VZ_LENGTH},
                                        {"Orientation", NULL, VZ_ANGLE},
                                        {"Target", NULL, VZ_WORDS},
                                        {"Edge", NULL, VZ_WORDS},
                                        {"Direction", NULL, VZ_ANGLE},
                                        {"Elevation", NULL, VZ_ANGLE},
                                        {"Zenith", NULL, VZ_ANGLE},
                                        {"Distance", NULL, VZ_LENGTH},
                                        {"Slope", NULL, VZ_LENGTH},
                                        {NULL, "l", VZ_LENGTH},
                                        {"Line", NULL, VZ_WORDS},
                                        VZ_END};
    const unsigned mark = vz_calc_mark(w->calc);
    VZ_EACH(const vz_job_sight *, s, station->sights) {
        if (!s->settings)
            continue;
        const bool first = s_at == 0;
        vz_open_table(w, "Sights (i: instrument height, l: target height)", columns);
        vz_put_strong(w, first ? station->name : NULL);
        vz_put(w, vz_given(VZ_LENGTH, first ? vz_of(w, station->hi) : NULL));
        vz_put(w, vz_given(VZ_ANGLE, first ? vz_of(w, station->orientation) : NULL));
        vz_put_text(w, s->target);
        vz_put_text(w, vz_edge_name(w, s->edge));
        vz_put(w, vz_given(VZ_ANGLE, vz_of(w, s->dir)));
        vz_put(w, vz_given(VZ_ANGLE, vz_of(w, s->v)));
        vz_put(w, vz_given(VZ_ANGLE, vz_of(w, s->z)));
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, s->dist)));
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, s->slope)));
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, s->ht)));
        put_line(w, s->where);
        vz_calc_release(w->calc, mark);
    }
}

void vz_put_data(vz_work *w)
{
    put_points(w);
    put_distances(w);
    VZ_EACH(const vz_job_station *, station, w->job->stations)
        put_sights(w, station);
}
