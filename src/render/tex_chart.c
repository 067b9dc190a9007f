/* A chart in TikZ, half a line wide. pgfplots would double the time that a protocol takes. */
#include "render/tex.h"

#include <math.h>

/* The plotting area, as in reports/form.tex. */
#define WIDTH 68.0
#define HEIGHT 52.0

typedef struct {
    double low, high;
} range;

static void include(range *across, range *up, vz_spot spot)
{
    *across = (range){fmin(across->low, spot.east), fmax(across->high, spot.east)};
    *up = (range){fmin(up->low, spot.north), fmax(up->high, spot.north)};
}

static range spanning(range r, double span)
{
    const double middle = (r.low + r.high) / 2;
    return (range){middle - span / 2, middle + span / 2};
}

static double span_of(range r)
{
    return fmax(1.12 * (r.high - r.low), 0.1);
}

static double on_paper(range r, double value, double size)
{
    return (value - r.low) / (r.high - r.low) * size;
}

static void put_ticks(vz_tex *tex, const char *command, range r, double size)
{
    const double step = vz_tex_round_up((r.high - r.low) / 6);
    for (long i = (long)ceil(r.low / step); (double)i * step <= r.high; i++)
        g_string_append_printf(tex->out, "\\%s{%.2f}{%.10g}\n", command,
                               on_paper(r, (double)i * step, size), (double)i * step);
}

void vz_tex_chart(vz_tex *tex, const vz_chart *chart)
{
    range across = {HUGE_VAL, -HUGE_VAL};
    range up = across;
    for (guint i = 0; i < chart->dots->len; i++)
        include(&across, &up, g_array_index(chart->dots, vz_blob, i).at);
    for (guint i = 0; i < chart->lines->len; i++) {
        const GArray *spots = g_array_index(chart->lines, vz_line, i).spots;
        for (guint j = 0; j < spots->len; j++)
            include(&across, &up, g_array_index(spots, vz_spot, j));
    }
    const double common =
        chart->true_scale ? fmax(span_of(across) / WIDTH, span_of(up) / HEIGHT) : 0;
    across = spanning(across, fmax(span_of(across), common * WIDTH));
    up = spanning(up, fmax(span_of(up), common * HEIGHT));

    vz_tex_command(tex, "vzChart", chart->title, chart->across, chart->up,
                   chart->legend ? chart->legend : "", NULL);
    put_ticks(tex, "vzTickAcross", across, WIDTH);
    put_ticks(tex, "vzTickUp", up, HEIGHT);
    for (guint i = 0; i < chart->lines->len; i++) {
        const vz_line *line = &g_array_index(chart->lines, vz_line, i);
        g_string_append_printf(tex->out, "\\draw[%s] ", vz_tex_line_style(line->style));
        for (guint j = 0; j < line->spots->len; j++) {
            const vz_spot spot = g_array_index(line->spots, vz_spot, j);
            g_string_append_printf(tex->out, "%s(%.2f,%.2f)", j ? "--" : "",
                                   on_paper(across, spot.east, WIDTH),
                                   on_paper(up, spot.north, HEIGHT));
        }
        g_string_append(tex->out, ";\n");
    }
    for (guint i = 0; i < chart->dots->len; i++) {
        const vz_blob *dot = &g_array_index(chart->dots, vz_blob, i);
        g_string_append_printf(tex->out, "\\vzBlob{%s}{%.2f}{%.2f}{%.2f}\n",
                               dot->size < 0 ? "stroke" : "fill",
                               on_paper(across, dot->at.east, WIDTH),
                               on_paper(up, dot->at.north, HEIGHT), 0.3 + 1.2 * fabs(dot->size));
    }
    g_string_append(tex->out, "\\vzChartEnd\n");
}
