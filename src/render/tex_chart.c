/* A chart in TikZ, half a line wide. pgfplots would double the time that a protocol takes. */
#include "render/tex.h"

#include <math.h>

/* The plotting area, as in reports/form.tex. */
#define WIDTH 68.0
#define HEIGHT 52.0

typedef struct {
    double low, high;
} range;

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

static void put_ticks(vz_tex *tex, const char *command, range r, double size, bool exponents)
{
    double step = vz_tex_round_up((r.high - r.low) / 6);
    step = exponents ? ceil(step) : step;
    for (long i = (long)ceil(r.low / step); (double)i * step <= r.high; i++)
        g_string_append_printf(tex->out, "\\%s{%.2f}{%s%.10g%s}\n", command,
                               on_paper(r, (double)i * step, size), exponents ? "\\vzPower{" : "",
                               (double)i * step, exponents ? "}" : "");
}

static void choose_ranges(const vz_chart *chart, range *across, range *up)
{
    const vz_shading *s = chart->shading;
    if (s) {
        *across = (range){s->corner.east, s->corner.east + s->columns * s->cell};
        *up = (range){s->corner.north, s->corner.north + s->rows * s->cell};
        return;
    }
    vz_box box = VZ_EMPTY_BOX;
    for (guint i = 0; i < chart->dots->len; i++)
        vz_box_include(&box, g_array_index(chart->dots, vz_blob, i).at);
    for (guint i = 0; i < chart->lines->len; i++) {
        const GArray *spots = g_array_index(chart->lines, vz_line, i).spots;
        for (guint j = 0; j < spots->len; j++)
            vz_box_include(&box, g_array_index(spots, vz_spot, j));
    }
    *across = (range){box.left, box.right};
    *up = (range){box.bottom, box.top};
    const double common =
        chart->true_scale ? fmax(span_of(*across) / WIDTH, span_of(*up) / HEIGHT) : 0;
    /* Two decades hold two ticks. */
    const double least = chart->logarithmic ? 2 : 0;
    *across = spanning(*across, fmax(span_of(*across), fmax(common * WIDTH, least)));
    *up = spanning(*up, fmax(span_of(*up), fmax(common * HEIGHT, least)));
}

/* A run of equal cells is one rectangle. */
static void put_shading(vz_tex *tex, const vz_shading *s)
{
    const double width = WIDTH / s->columns;
    const double height = HEIGHT / s->rows;
    for (int row = 0; row < s->rows; row++) {
        const unsigned char *shades = s->shades + (ptrdiff_t)row * s->columns;
        for (int first = 0, end = 1; first < s->columns; first = end++) {
            while (end < s->columns && shades[end] == shades[first])
                end++;
            if (shades[first] > 0)
                g_string_append_printf(tex->out, "\\vzShade{%.2f}{%.2f}{%.2f}{%.2f}{%.2f}\n",
                                       1 - 0.11 * shades[first], first * width, row * height,
                                       (end - first) * width, height);
        }
    }
    g_string_append(tex->out, "\\vzFrame\n");
}

void vz_tex_chart(vz_tex *tex, const vz_chart *chart)
{
    range across;
    range up;
    choose_ranges(chart, &across, &up);
    vz_tex_command(tex, "vzChart", chart->title, chart->across, chart->up,
                   chart->legend ? chart->legend : "", NULL);
    if (chart->shading)
        put_shading(tex, chart->shading);
    put_ticks(tex, "vzTickAcross", across, WIDTH, chart->logarithmic);
    put_ticks(tex, "vzTickUp", up, HEIGHT, chart->logarithmic);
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
        if (dot->name) {
            g_string_append_printf(tex->out, "\\vzBlobName{%.2f}{%.2f}{",
                                   on_paper(across, dot->at.east, WIDTH),
                                   on_paper(up, dot->at.north, HEIGHT));
            vz_tex_text(tex, dot->name);
            g_string_append(tex->out, "}\n");
        }
    }
    g_string_append(tex->out, "\\vzChartEnd\n");
}
