/* The pictures of a fitted shell. They are drawn in doubles, and carry no certified figure. */
#include "method/shell/problem.h"

#include "write/chart.h"
#include "write/sketch.h"

#include <math.h>

enum {
    MOST_DOTS = 1500,
    MOST_SIGHTS = 120,
    BANDS = 16,
    PIECES = 48
};

typedef struct {
    vz_vector at;
    double bearing;         /* radians, from the axis */
    double from_fit, shown; /* metres; the second is from the design if there is one */
} sample;

typedef struct {
    vz_quadric q;
    vz_vector origin;
    GArray *samples;
    double low, high;
} scene;

static vz_point axis_at(vz_quadric q, double h)
{
    const double y = q.a13 * h + q.a14;
    const double x = q.a23 * h + q.a24;
    const double determinant = q.a11 * q.a22 - q.a12 * q.a12;
    return (vz_point){(q.a12 * x - q.a22 * y) / determinant, (q.a12 * y - q.a11 * x) / determinant};
}

/* From the axis to the surface; 0 where it has none. */
static double radius_at(vz_quadric q, double h, double bearing)
{
    const vz_point c = axis_at(q, h);
    const double s = sin(bearing);
    const double t = cos(bearing);
    const double at_axis =
        (q.a13 * h + q.a14) * c.y + (q.a23 * h + q.a24) * c.x + (q.a33 * h + 2 * q.a34) * h + q.a44;
    return sqrt(fmax(-at_axis / (q.a11 * s * s + 2 * q.a12 * s * t + q.a22 * t * t), 0));
}

static scene scene_of(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s)
{
    scene c = {s->solved.quadric, vz_vector_of(p->origin), vz_array(w->arena, sizeof(sample)),
               HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < p->count; i += (p->count + MOST_DOTS - 1) / MOST_DOTS) {
        const vz_fit_residual *r = &s->residuals[i];
        const vz_vector at = vz_vector_of(r->point);
        const vz_point axis = axis_at(c.q, at.h);
        const double from_fit = r->deviation ? vz_approximate(r->deviation) : 0;
        const sample one = {at, atan2(at.y - axis.y, at.x - axis.x), from_fit,
                            r->from_design ? vz_approximate(r->from_design) : from_fit};
        g_array_append_val(c.samples, one);
        c.low = fmin(c.low, at.h);
        c.high = fmax(c.high, at.h);
    }
    return c;
}

static vz_xy on_ground(vz_work *w, const vz_shell_problem *p, double y, double x)
{
    return (vz_xy){vz_add(p->origin.y, vz_double(w->calc, y)),
                   vz_add(p->origin.x, vz_double(w->calc, x))};
}

static void draw_plan(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s,
                      const scene *c)
{
    for (int ring = 0; ring < 2; ring++) {
        const double h = ring ? c->high : c->low;
        const vz_point axis = axis_at(c->q, h);
        GArray *line = vz_sketch_path(w, ring ? VZ_LINE_MEASURED : VZ_LINE_BASE);
        for (int i = 0; i <= PIECES; i++) {
            const double t = 2 * G_PI * i / PIECES;
            vz_sketch_through(w, line,
                              on_ground(w, p, axis.y + radius_at(c->q, h, t) * sin(t),
                                        axis.x + radius_at(c->q, h, t) * cos(t)));
        }
    }
    /* An odd stride keeps both edges. */
    for (size_t i = 0; i < p->count; i += (p->count / MOST_SIGHTS) * 2 + 1) {
        const vz_vector at = vz_vector_of(s->residuals[i].point);
        const vz_vector from = vz_vector_of(p->observations[i].at);
        if (i < p->edges->len)
            vz_sketch_line(w, on_ground(w, p, from.y, from.x), on_ground(w, p, at.y, at.x),
                           VZ_LINE_FAINT, NULL);
        else
            vz_sketch_point(w, NULL, on_ground(w, p, at.y, at.x), VZ_MARK_DOT);
    }
    vz_sketch_point(w, vz_name(w, 0),
                    on_ground(w, p, axis_at(c->q, c->low).y, axis_at(c->q, c->low).x),
                    VZ_MARK_OTHER);
    vz_note(w, "Plan, with the lowest (heavy) and the highest section of the fitted surface:");
    vz_add_block(w, (vz_block){.figure = w->figure});
    w->figure = NULL;
}

static void draw_elevation(vz_work *w, const scene *c)
{
    vz_chart *chart = vz_new_chart(w, "Side view", vz_say(w, "y from the origin"), VZ_LENGTH,
                                   vz_say(w, "height"), VZ_LENGTH);
    chart->true_scale = true;
    chart->legend = vz_say(w, "Observations are turned about the axis into the plane.");
    for (int side = -1; side <= 1; side++) {
        GArray *line = vz_chart_line(w, chart, side ? VZ_LINE_MEASURED : VZ_LINE_HELPER);
        for (int i = 0; i <= PIECES; i++) {
            const double h = c->low + (c->high - c->low) * i / PIECES;
            const vz_spot spot = {axis_at(c->q, h).y + side * radius_at(c->q, h, G_PI / 2),
                                  c->origin.h + h};
            g_array_append_val(line, spot);
        }
    }
    for (guint i = 0; i < c->samples->len; i++) {
        const sample *s = &g_array_index(c->samples, sample, i);
        const vz_point axis = axis_at(c->q, s->at.h);
        vz_chart_dot(
            chart,
            (vz_spot){axis.y + copysign(hypot(s->at.y - axis.y, s->at.x - axis.x), s->bearing),
                      c->origin.h + s->at.h},
            0);
    }
}

/* The shift of the section in a band of heights: the first harmonic of its deviations. */
static bool section_shift(const scene *c, int band, vz_vector *shift)
{
    double n[3][4] = {{0}};
    double heights = 0;
    for (guint i = 0; i < c->samples->len; i++) {
        const sample *s = &g_array_index(c->samples, sample, i);
        const double row[] = {1, sin(s->bearing), cos(s->bearing), s->from_fit};
        if ((int)round((s->at.h - c->low) / (c->high - c->low) * BANDS) != band)
            continue;
        heights += s->at.h;
        for (int k = 0; k < 12; k++)
            n[k / 4][k % 4] += row[k / 4] * row[k % 4];
    }
    for (int k = 4; k < 12 && n[0][0] > 0; k++)
        n[k / 4][k % 4] -= k % 4 ? n[k / 4][0] * n[0][k % 4] / n[0][0] : 0;
    const double determinant = n[1][1] * n[2][2] - n[1][2] * n[2][1];
    if (n[0][0] < 4 || determinant < 0.01 * n[0][0] * n[0][0])
        return false;
    *shift = (vz_vector){(n[1][3] * n[2][2] - n[2][3] * n[1][2]) / determinant,
                         (n[2][3] * n[1][1] - n[1][3] * n[2][1]) / determinant, heights / n[0][0]};
    return true;
}

static void draw_axis(vz_work *w, const scene *c)
{
    vz_chart *chart = vz_new_chart(w, "Offset of the axis", vz_say(w, "from its lowest point [mm]"),
                                   VZ_RATIO, vz_say(w, "height"), VZ_LENGTH);
    chart->legend = vz_say(w, "Lines: the fit. Dots: observed sections. Solid: y; open: x.");
    const vz_point foot = axis_at(c->q, c->low);
    const vz_point top = axis_at(c->q, c->high);
    const vz_spot y[] = {{0, c->origin.h + c->low},
                         {1000 * (top.y - foot.y), c->origin.h + c->high}};
    const vz_spot x[] = {y[0], {1000 * (top.x - foot.x), y[1].north}};
    g_array_append_vals(vz_chart_line(w, chart, VZ_LINE_MEASURED), y, 2);
    g_array_append_vals(vz_chart_line(w, chart, VZ_LINE_HELPER), x, 2);
    for (int band = 0; band <= BANDS; band++) {
        vz_vector shift;
        if (!section_shift(c, band, &shift))
            continue;
        const vz_point axis = axis_at(c->q, shift.h);
        vz_chart_dot(chart, (vz_spot){1000 * (axis.y - foot.y + shift.y), c->origin.h + shift.h},
                     0.3);
        vz_chart_dot(chart, (vz_spot){1000 * (axis.x - foot.x + shift.x), c->origin.h + shift.h},
                     -0.3);
    }
}

static void draw_deviations(vz_work *w, const scene *c)
{
    const double half_turn = w->settings->angles == VZ_GON ? 200 : 180;
    vz_chart *unrolled =
        vz_new_chart(w, "Deviations on the unrolled shell", vz_say(w, "bearing from the axis"),
                     VZ_ANGLE, vz_say(w, "height"), VZ_LENGTH);
    vz_chart *profile = vz_new_chart(w, "Deviations by height", vz_say(w, "outwards [mm]"),
                                     VZ_RATIO, vz_say(w, "height"), VZ_LENGTH);
    /* Less than a hundredth of a millimetre is drawn as nothing. */
    double largest = 1e-5;
    for (guint i = 0; i < c->samples->len; i++)
        largest = fmax(largest, fabs(g_array_index(c->samples, sample, i).shown));
    unrolled->legend =
        vz_say(w, "Solid: outside; open: inside. Widest: about %.2g mm.", 1000 * largest);
    const vz_spot level[] = {{0, c->origin.h + c->low}, {2 * half_turn, c->origin.h + c->low}};
    const vz_spot plumb[] = {level[0], {0, c->origin.h + c->high}};
    g_array_append_vals(vz_chart_line(w, unrolled, VZ_LINE_FAINT), level, 2);
    g_array_append_vals(vz_chart_line(w, profile, VZ_LINE_MEASURED), plumb, 2);
    for (guint i = 0; i < c->samples->len; i++) {
        const sample *s = &g_array_index(c->samples, sample, i);
        vz_chart_dot(unrolled,
                     (vz_spot){fmod(s->bearing / G_PI + 2, 2) * half_turn, c->origin.h + s->at.h},
                     s->shown / largest);
        vz_chart_dot(profile, (vz_spot){1000 * s->shown, c->origin.h + s->at.h}, 0);
    }
}

void vz_draw_shell(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s)
{
    const scene c = scene_of(w, p, s);
    /* Only a surface whose level sections are ellipses has an axis to draw. */
    if (!(c.q.a11 * c.q.a22 - c.q.a12 * c.q.a12 > 1e-6) || !(c.high > c.low))
        return;
    draw_deviations(w, &c);
    draw_elevation(w, &c);
    draw_axis(w, &c);
    draw_plan(w, p, s, &c);
}
