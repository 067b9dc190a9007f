#include "write/chart.h"

static const char *axis_name(vz_work *w, const char *name, vz_kind kind)
{
    const char *unit =
        kind == VZ_ANGLE && w->settings->angles != VZ_GON ? "°" : vz_unit_label(w, kind);
    return unit ? vz_printf(w->arena, "%s [%s]", name, unit) : name;
}

vz_chart *vz_blank_chart(vz_work *w, const char *title, const char *across, const char *up)
{
    vz_chart *chart = VZ_NEW(w->arena, vz_chart);
    *chart = (vz_chart){.title = title,
                        .across = across,
                        .up = up,
                        .lines = vz_array(w->arena, sizeof(vz_line)),
                        .dots = vz_array(w->arena, sizeof(vz_blob))};
    return chart;
}

vz_chart *vz_new_chart(vz_work *w, const char *title, const char *across, vz_kind across_kind,
                       const char *up, vz_kind up_kind)
{
    vz_chart *chart = vz_blank_chart(w, vz_phrase(w, title), axis_name(w, across, across_kind),
                                     axis_name(w, up, up_kind));
    vz_add_block(w, (vz_block){.chart = chart});
    return chart;
}

GArray *vz_chart_line(vz_work *w, vz_chart *chart, vz_line_style style)
{
    const vz_line line = {vz_array(w->arena, sizeof(vz_spot)), style, NULL};
    g_array_append_val(chart->lines, line);
    return line.spots;
}

void vz_chart_dot(vz_chart *chart, vz_spot at, double size)
{
    const vz_blob dot = {at, size, NULL};
    g_array_append_val(chart->dots, dot);
}
