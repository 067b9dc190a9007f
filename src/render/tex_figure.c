/* A sketch in TikZ: at a round scale, north up, with its labels kept clear of each other. */
#include "render/tex.h"

#include <math.h>

#define MARGIN 5.0
#define LABEL_HEIGHT 3.0
/* Along the lower edge, for the scales; see reports/form.tex. */
#define STRIP 7.5

typedef struct {
    vz_tex *tex;
    vz_spot centre;
    double factor; /* millimetres per metre */
    double width, height;
    GHashTable *named; /* the labels that are drawn */
    GArray *taken;     /* boxes of marks and labels */
    GArray *ink;       /* spots along the lines, which a label had better avoid */
} canvas;

double vz_tex_round_up(double value)
{
    static const double steps[] = {1, 2, 2.5, 5};
    const double power = pow(10, floor(log10(value)));
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++)
        if (steps[i] * power >= value * (1 - 1e-9))
            return steps[i] * power;
    return 10 * power;
}

/* The plan of a network leaves room for larger ellipses. */
static double margin_of(const vz_figure *figure)
{
    return figure->tallest > 0 ? 1.8 * MARGIN : MARGIN;
}

static void choose_scale(canvas *c, const vz_figure *figure)
{
    vz_box b = VZ_EMPTY_BOX;
    for (guint i = 0; i < figure->marks->len; i++)
        vz_box_include(&b, g_array_index(figure->marks, vz_mark, i).at);
    for (guint i = 0; i < figure->lines->len; i++) {
        const GArray *spots = g_array_index(figure->lines, vz_line, i).spots;
        for (guint j = 0; j < spots->len; j++)
            vz_box_include(&b, g_array_index(spots, vz_spot, j));
    }
    /* A known point is shown if it is no further off than the rest of the figure is large. */
    const double size = hypot(b.right - b.left, b.top - b.bottom);
    for (guint i = 0; i < figure->rays->len; i++) {
        const vz_ray *ray = &g_array_index(figure->rays, vz_ray, i);
        vz_box_include(&b, ray->from);
        if (!(size > 0 && isfinite(size)) ||
            hypot(ray->to.east - ray->from.east, ray->to.north - ray->from.north) <= size)
            vz_box_include(&b, ray->to);
    }
    guint named = 0;
    for (guint i = 0; i < figure->marks->len; i++)
        named += g_array_index(figure->marks, vz_mark, i).name != NULL;
    double tallest = figure->small ? 30 : CLAMP(7.5 * named, 40, named > 60 ? 200 : 135);
    tallest = figure->tallest > 0 ? figure->tallest : tallest;
    c->width = figure->small ? VZ_SKETCH_WIDTH : VZ_TEXT_WIDTH;
    const double needed =
        fmax((b.right - b.left) / (c->width - 4 * MARGIN), (b.top - b.bottom) / tallest);
    c->factor = 1000 / vz_tex_round_up(1000 * fmax(needed, 1e-6));
    c->centre = (vz_spot){(b.left + b.right) / 2, (b.bottom + b.top) / 2};
    c->height = fmax((b.top - b.bottom) * c->factor, 12) + 2 * margin_of(figure) + STRIP;
}

static vz_spot on_paper(const canvas *c, vz_spot spot)
{
    return (vz_spot){c->width / 2 + (spot.east - c->centre.east) * c->factor,
                     (c->height + STRIP) / 2 + (spot.north - c->centre.north) * c->factor};
}

static void put_spot(const canvas *c, vz_spot paper)
{
    g_string_append_printf(c->tex->out, "(%.2f,%.2f)", paper.east, paper.north);
}

const char *vz_tex_line_style(vz_line_style style)
{
    static const char *const styles[] = {[VZ_LINE_BASE] = "base line",
                                         [VZ_LINE_MEASURED] = "measured",
                                         [VZ_LINE_HELPER] = "helper",
                                         [VZ_LINE_FAINT] = "faint"};
    return styles[style];
}

static void draw_line(canvas *c, const vz_line *line, bool arrow)
{
    g_string_append_printf(c->tex->out, "\\draw[%s%s] ", vz_tex_line_style(line->style),
                           arrow ? ",-latex" : "");
    vz_spot from = {0, 0};
    for (guint i = 0; i < line->spots->len; i++) {
        const vz_spot to = on_paper(c, g_array_index(line->spots, vz_spot, i));
        const int steps = i == 0 ? 0 : (int)ceil(hypot(to.east - from.east, to.north - from.north));
        for (int step = 0; step < steps && c->ink->len < 5000; step++) {
            const vz_spot spot = {from.east + (to.east - from.east) * step / steps,
                                  from.north + (to.north - from.north) * step / steps};
            g_array_append_val(c->ink, spot);
        }
        g_string_append(c->tex->out, i == 0 ? "" : "--");
        put_spot(c, to);
        from = to;
    }
    g_string_append(c->tex->out, ";\n");
}

static bool overlap(vz_box a, vz_box b)
{
    return a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;
}

static vz_box around(vz_spot centre, double width, double height)
{
    return (vz_box){centre.east - width / 2, centre.north - height / 2, centre.east + width / 2,
                    centre.north + height / 2};
}

/* How much a label would hide there; HUGE_VAL where it may not stand. */
static double clutter(const canvas *c, vz_box label)
{
    if (label.left < 0.5 || label.right > c->width - 0.5 || label.bottom < STRIP ||
        label.top > c->height - 0.5)
        return HUGE_VAL;
    for (guint i = 0; i < c->taken->len; i++)
        if (overlap(label, g_array_index(c->taken, vz_box, i)))
            return HUGE_VAL;
    double hidden = 0;
    for (guint i = 0; i < c->ink->len; i++)
        hidden += overlap(label, around(g_array_index(c->ink, vz_spot, i), 0.6, 0.6));
    return hidden;
}

/* Opens a node at the clearest place around the spot. A label without a place is left out, and so is one
 * that was drawn before. With no gap, it stands on the spot if it can. */
static bool begin_label(canvas *c, vz_spot at, const char *key, double width, double gap)
{
    if (g_hash_table_contains(c->named, key))
        return false;
    width += 0.8;
    double least = gap > 0 ? HUGE_VAL : clutter(c, around(at, width, LABEL_HEIGHT));
    vz_spot best = at;
    for (int i = 0; i < 36; i++) {
        const int ring = i / 12;
        const double t = G_PI / 6 * (i % 12) + G_PI / 6;
        const double reach = gap + 2.0 * ring;
        const double outward = 1 / fmax(fabs(cos(t)), fabs(sin(t)));
        const vz_spot centre = {at.east + cos(t) * outward * (reach + width / 2),
                                at.north + sin(t) * outward * (reach + LABEL_HEIGHT / 2)};
        const double cost =
            clutter(c, around(centre, width, LABEL_HEIGHT)) + 4 * ring + outward / 10;
        if (cost < least) {
            least = cost;
            best = centre;
        }
    }
    if (isinf(least))
        return false;
    const vz_box label = around(best, width, LABEL_HEIGHT);
    g_array_append_val(c->taken, label);
    g_hash_table_add(c->named, g_strdup(key));
    g_string_append(c->tex->out, "\\node at ");
    put_spot(c, best);
    g_string_append(c->tex->out, " {");
    return true;
}

/* Adds a mark for the ray's end: the point itself, or its name where the ray leaves the paper. */
static void draw_ray(canvas *c, const vz_ray *ray, GArray *marks, GHashTable *marked)
{
    const vz_spot from = on_paper(c, ray->from);
    const vz_spot to = on_paper(c, ray->to);
    const double edge = MARGIN - 2;
    double part = 1;
    if (to.east < edge || to.east > c->width - edge)
        part = (CLAMP(to.east, edge, c->width - edge) - from.east) / (to.east - from.east);
    if (to.north < STRIP + edge || to.north > c->height - edge)
        part = fmin(part, (CLAMP(to.north, STRIP + edge, c->height - edge) - from.north) /
                              (to.north - from.north));
    if (part < 1)
        part = fmin(part, 25 / hypot(to.east - from.east, to.north - from.north));
    const vz_spot ends[] = {ray->from,
                            {ray->from.east + part * (ray->to.east - ray->from.east),
                             ray->from.north + part * (ray->to.north - ray->from.north)}};
    g_autoptr(GArray) spots =
        g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(vz_spot)), ends, 2);
    draw_line(c, &(vz_line){spots, VZ_LINE_HELPER, NULL}, part < 1);
    const vz_mark mark = {ends[1], part < 1 ? VZ_MARK_NONE : VZ_MARK_GIVEN, ray->name};
    if (g_hash_table_add(marked, g_strdup(ray->name)))
        g_array_append_val(marks, mark);
}

static void label_mark(canvas *c, const vz_mark *mark)
{
    const bool area = mark->style == VZ_MARK_AREA;
    g_autofree char *key = g_strconcat(area ? "area " : "point ", mark->name, NULL);
    if (!begin_label(c, on_paper(c, mark->at), key,
                     vz_tex_width_in(mark->name, area ? VZ_BOLD : VZ_SANS), area ? 0 : 1.4))
        return;
    if (area)
        vz_tex_command(c->tex, "vzStrong", mark->name, NULL);
    else
        vz_tex_text(c->tex, mark->name);
    g_string_append(c->tex->out, "};\n");
}

static void draw_marks(canvas *c, const GArray *marks)
{
    static const char *const commands[] = {
        [VZ_MARK_GIVEN] = "vzGiven", [VZ_MARK_NEW] = "vzNew",   [VZ_MARK_OTHER] = "vzOther",
        [VZ_MARK_DOT] = "vzDot",     [VZ_MARK_NONE] = "vzNone", [VZ_MARK_AREA] = "vzNone"};
    /* Of very many dots a sample is drawn, and a smaller one labelled. */
    const guint stride = marks->len / 5000 + 1;
    const guint label_stride = stride * (marks->len / stride / 1000 + 1);
    for (guint i = 0; i < marks->len; i++) {
        const vz_mark *mark = &g_array_index(marks, vz_mark, i);
        if (mark->style == VZ_MARK_DOT && i % stride != 0)
            continue;
        const double size = mark->style == VZ_MARK_DOT ? 0.2 : 2;
        const vz_box covered = around(on_paper(c, mark->at), size, size);
        if (mark->style < VZ_MARK_NONE)
            g_array_append_val(c->taken, covered);
        g_string_append_printf(c->tex->out, "\\%s", commands[mark->style]);
        put_spot(c, on_paper(c, mark->at));
        g_string_append_c(c->tex->out, '\n');
    }
    for (guint i = 0; i < marks->len; i++) {
        const vz_mark *mark = &g_array_index(marks, vz_mark, i);
        if (mark->name && (mark->style != VZ_MARK_DOT || i % label_stride == 0))
            label_mark(c, mark);
    }
}

static void label_line(canvas *c, const vz_line *line)
{
    const vz_spot a = g_array_index(line->spots, vz_spot, 0);
    const vz_spot b = g_array_index(line->spots, vz_spot, line->spots->len - 1);
    const vz_spot middle = {(a.east + b.east) / 2, (a.north + b.north) / 2};
    if (line->label && begin_label(c, on_paper(c, middle), line->label,
                                   vz_tex_formula_extent(line->label).width, 0.7)) {
        vz_tex_formula(c->tex, line->label);
        g_string_append(c->tex->out, "};\n");
    }
}

static void put_scale(const canvas *c, double height, const char *label, double factor)
{
    g_string_append_printf(c->tex->out, "\\vzLegend{%.1f}{", height);
    vz_tex_text(c->tex, label);
    if (factor > 1000)
        g_string_append_printf(c->tex->out, " %.10g : 1}\n", factor / 1000);
    else
        g_string_append_printf(c->tex->out, " 1 : %.10g}\n", 1000 / factor);
}

/* Ellipses have a scale of their own, at which the largest is a few millimetres long. */
static void draw_ovals(canvas *c, const vz_figure *figure)
{
    const GArray *ovals = figure->ovals;
    double largest = 0;
    for (guint i = 0; i < ovals->len; i++)
        largest = fmax(largest, g_array_index(ovals, vz_oval, i).major);
    if (largest <= 0)
        return;
    double longest = ovals->len > 2 || c->width < VZ_TEXT_WIDTH ? 3.5 : 5;
    if (figure->tallest > 0)
        longest = CLAMP(40 / sqrt(ovals->len), 3.5, margin_of(figure));
    const double factor = 1000 / vz_tex_round_up(1000 * largest / longest);
    for (guint i = 0; i < ovals->len; i++) {
        const vz_oval *oval = &g_array_index(ovals, vz_oval, i);
        const vz_spot centre = on_paper(c, oval->centre);
        const double t = oval->bearing * G_PI / 180;
        g_string_append(c->tex->out, "\\vzOval");
        put_spot(c, centre);
        g_string_append_printf(c->tex->out, "{%.2f}{%.2f}{%.1f}\n", oval->major * factor,
                               fmax(oval->minor * factor, 0.05), 90 - oval->bearing);
        for (int step = 0; step < 24; step++) {
            const double along = oval->major * factor * cos(G_PI * step / 12);
            const double across = oval->minor * factor * sin(G_PI * step / 12);
            const vz_spot spot = {centre.east + along * sin(t) + across * cos(t),
                                  centre.north + along * cos(t) - across * sin(t)};
            g_array_append_val(c->ink, spot);
        }
    }
    put_scale(c, 1.5, c->tex->document->oval_scale, factor);
}

vz_extent vz_tex_figure_extent(const vz_figure *figure)
{
    canvas c = {0};
    choose_scale(&c, figure);
    return (vz_extent){c.width, c.height};
}

void vz_tex_figure(vz_tex *tex, const vz_figure *figure)
{
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(vz_box));
    g_autoptr(GArray) ink = g_array_new(FALSE, FALSE, sizeof(vz_spot));
    g_autoptr(GHashTable) named = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) marked = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    canvas c = {.tex = tex, .taken = taken, .ink = ink, .named = named};
    choose_scale(&c, figure);
    g_string_append_printf(tex->out, "\\begin{vzSketch}{%.2f}{%.2f}\n", c.width, c.height);
    if (!figure->unoriented) {
        vz_tex_command(tex, "vzNorth", tex->document->north, NULL);
        g_array_append_val(taken, ((vz_box){c.width - 6, c.height - 13, c.width, c.height}));
    }
    for (guint i = 0; i < figure->lines->len; i++)
        draw_line(&c, &g_array_index(figure->lines, vz_line, i), false);
    g_autoptr(GArray) marks = g_array_copy(figure->marks);
    for (guint i = 0; i < marks->len; i++)
        if (g_array_index(marks, vz_mark, i).name &&
            g_array_index(marks, vz_mark, i).style < VZ_MARK_NONE)
            g_hash_table_add(marked, g_strdup(g_array_index(marks, vz_mark, i).name));
    for (guint i = 0; i < figure->rays->len; i++)
        draw_ray(&c, &g_array_index(figure->rays, vz_ray, i), marks, marked);
    draw_ovals(&c, figure);
    draw_marks(&c, marks);
    for (guint i = 0; i < figure->lines->len; i++)
        label_line(&c, &g_array_index(figure->lines, vz_line, i));

    const double bar = vz_tex_round_up(7 / c.factor);
    g_string_append_printf(tex->out, "\\vzBar{%.2f}{%.10g m}\n", bar * c.factor, bar);
    put_scale(&c, 4.3, tex->document->scale, c.factor);
    g_string_append(tex->out, "\\end{vzSketch}\n");
}
