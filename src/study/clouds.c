/* Charts of the drawn positions of a point. */
#include "study/scatter.h"
#include "write/chart.h"

#include <math.h>

enum {
    MOST_CHARTS = 6,
    MOST_DOTS = 400
};

static void put_chart(vz_scatter *s, size_t figure)
{
    const char *name = g_array_index(s->followed, vz_followed, figure).name;
    const vz_linear *l = g_hash_table_lookup(s->linears, name);
    const double mm = s->report.run.job->system->south ? -1000 : 1000;
    vz_chart *chart = vz_blank_chart(&s->report.w, name, "east [mm]", "north [mm]");
    chart->true_scale = true;
    chart->legend = l ? "line: the linear ellipse for 95 %" : NULL;
    for (size_t i = 0; i < s->draws.samples && chart->dots->len < MOST_DOTS; i++)
        if (!isnan(vz_offset_at(s, i, figure)))
            vz_chart_dot(
                chart,
                (vz_spot){mm * vz_offset_at(s, i, figure), mm * vz_offset_at(s, i, figure + 1)}, 0);
    GArray *spots = l ? vz_chart_line(&s->report.w, chart, VZ_LINE_BASE) : NULL;
    for (int degrees = 0; l && degrees <= 360; degrees += 5) {
        const double along = mm * VZ_REACH_95 * l->major * cos(degrees * M_PI / 180);
        const double across = mm * VZ_REACH_95 * l->minor * sin(degrees * M_PI / 180);
        const double turn = l->bearing * M_PI / 180;
        const vz_spot spot = {along * sin(turn) + across * cos(turn),
                              along * cos(turn) - across * sin(turn)};
        g_array_append_val(spots, spot);
    }
    if (chart->dots->len > 0)
        vz_add_block(&s->report.w, (vz_block){.chart = chart});
}

/* Of the points that scatter most. */
void vz_put_clouds(vz_scatter *s)
{
    const json_t *rows = vz_report_list(&s->report, "points");
    bool *shown = vz_alloc(s->report.w.arena, json_array_size(rows) * sizeof *shown);
    for (size_t n = 0; n < MIN(json_array_size(rows), MOST_CHARTS); n++) {
        size_t widest = 0;
        double most = -1;
        for (size_t i = 0; i < json_array_size(rows); i++) {
            const double error =
                json_number_value(json_object_get(json_array_get(rows, i), "m_pos_drawn"));
            widest = !shown[i] && error > most ? i : widest;
            most = shown[i] ? most : fmax(most, error);
        }
        shown[widest] = true;
        put_chart(s, 3 * widest);
    }
}
