#include "study/map.h"

#include "study/subject.h"
#include "write/chart.h"

#include <math.h>
#include <string.h>

enum {
    COLUMNS = 68,
    ROWS = 52,
    DARKEST = 5,
    STEEPEST = 45 /* degrees; or the best place would always be right under a target */
};

typedef double error_at(const vz_ground_map *m, vz_point p);

struct vz_ground_map {
    const vz_sheet *sheet;
    error_at *error;
    size_t count;
    const char *names[3];
    vz_point known[3];
    double heights[3];
    bool placed;
    vz_point point;
    double height;
    double dist, ppm, dir, v; /* standard deviations, in metres and radians */
    double scale;
};

static double sine_at(const vz_ground_map *m, vz_point p)
{
    return fabs(sin(vz_angle_at(p, m->known[0], m->known[1]) / VZ_DEGREES));
}

static double by_distances(const vz_ground_map *m, vz_point p)
{
    return hypot(m->dist + m->ppm * 1e-6 * vz_apart(p, m->known[0]),
                 m->dist + m->ppm * 1e-6 * vz_apart(p, m->known[1])) /
           sine_at(m, p);
}

static double by_bearings(const vz_ground_map *m, vz_point p)
{
    return M_SQRT2 * m->dir * hypot(vz_apart(p, m->known[0]), vz_apart(p, m->known[1])) /
           sine_at(m, p);
}

/* The gradients of the three directions make a triangle: M is sigma times the root of the sum of its
 * squared sides, over twice its area. */
static double by_directions(const vz_ground_map *m, vz_point p)
{
    vz_point g[3];
    for (size_t i = 0; i < 3; i++)
        g[i] = vz_walk((vz_point){0, 0}, vz_heading(p, m->known[i]), 1 / vz_apart(p, m->known[i]));
    return m->dir * hypot(hypot(vz_apart(g[0], g[1]), vz_apart(g[1], g[2])), vz_apart(g[2], g[0])) /
           fabs(2 * vz_area(g, 3).value);
}

/* Formula (16) of Dezelak. */
static double by_elevations(const vz_ground_map *m, vz_point p)
{
    const double a = vz_apart(p, m->known[0]);
    const double b = vz_apart(p, m->known[1]);
    const double c = cos(vz_angle_at(p, m->known[0], m->known[1]) / VZ_DEGREES);
    const double u = (m->heights[0] - m->height) / a;
    const double w = (m->heights[1] - m->height) / b;
    if (fmax(fabs(u), fabs(w)) > tan(STEEPEST / VZ_DEGREES) && vz_apart(p, m->point) > 0)
        return HUGE_VAL;
    const double level = sqrt(u * u + w * w - 2 * u * w * c) * a * b * M_SQRT2 * m->dir;
    const double upright =
        vz_apart(m->known[0], m->known[1]) * hypot(a * (1 + u * u), b * (1 + w * w)) * m->v;
    return hypot(level, upright) / fabs(u * (b - a * c) + w * (a - b * c));
}

static double value_of(vz_exact value)
{
    return value ? mpq_get_d(value) : 0;
}

/* Of the first solution, if there are two. */
static const vz_quantity *result_of(const vz_sheet *sheet, const char *name)
{
    for (guint i = 0; i < sheet->results->len; i++) {
        const vz_result *r = &g_array_index(sheet->results, vz_result, i);
        const char *dot = strrchr(r->name, '.');
        if (strcmp(dot && sheet->status != VZ_SHEET_OK ? dot + 1 : r->name, name) == 0)
            return r->quantity;
    }
    return NULL;
}

static error_at *formula_for(const vz_ground_map *m)
{
    const char *method = m->sheet->method;
    if (strcmp(method, "arc") == 0)
        return m->dist > 0 || m->ppm > 0 ? by_distances : NULL;
    if (m->dir > 0 && strcmp(method, "resect2") == 0)
        return m->v > 0 && m->placed ? by_elevations : NULL;
    if (m->dir > 0 && strcmp(method, "resect") == 0)
        return by_directions;
    return m->dir > 0 && strcmp(method, "intersect") == 0 ? by_bearings : NULL;
}

vz_ground_map *vz_map_of(vz_work *w)
{
    const vz_settings *s = w->settings;
    const vz_quantity *at[] = {result_of(w->sheet, "y"), result_of(w->sheet, "x"),
                               result_of(w->sheet, "h"), result_of(w->sheet, "m_pos")};
    vz_ground_map *m = VZ_NEW(w->arena, vz_ground_map);
    *m = (vz_ground_map){.sheet = w->sheet,
                         .placed = at[0] && at[1],
                         .height = at[2] ? at[2]->value : 0,
                         .dist = value_of(s->sigma_dist),
                         .ppm = value_of(s->sigma_ppm),
                         .dir = (value_of(s->sigma_dir) + value_of(s->sigma_angle) / M_SQRT2) /
                                VZ_DEGREES,
                         .v = value_of(s->sigma_v) / VZ_DEGREES,
                         .scale = 1};
    m->error = formula_for(m);
    if (!m->error || w->refused || w->sheet->status == VZ_SHEET_SKIPPED)
        return NULL;
    for (; m->count + 1 < w->statement->words->len; m->count++) {
        const vz_job_point *p = vz_job_find(w->job, vz_name(w, m->count + 1));
        m->names[m->count] = p->name;
        m->known[m->count] = (vz_point){value_of(p->y), value_of(p->x)};
        m->heights[m->count] = value_of(p->h);
    }
    if (at[0] && at[1])
        m->point = (vz_point){at[0]->value, at[1]->value};
    /* Repeated readings and the number of backsights show in the sheet's own figure. */
    if (m->placed && at[3] && isnormal(at[3]->value / m->error(m, m->point)))
        m->scale = at[3]->value / m->error(m, m->point);
    return vz_apart(m->known[0], m->known[1]) > 0 ? m : NULL;
}

/* North is up, and the first known point is the origin. */
static vz_spot spot_of(const vz_report *r, const vz_ground_map *m, vz_point p)
{
    const double sign = r->run.job->system->south ? -1 : 1;
    return (vz_spot){sign * (p.y - m->known[0].y), sign * (p.x - m->known[0].x)};
}

static vz_point ground_of(const vz_report *r, const vz_ground_map *m, const vz_shading *s,
                          size_t cell)
{
    const double sign = r->run.job->system->south ? -1 : 1;
    const size_t row = cell / COLUMNS;
    return (vz_point){m->known[0].y +
                          sign * (s->corner.east + ((double)(cell % COLUMNS) + 0.5) * s->cell),
                      m->known[0].x + sign * (s->corner.north + ((double)row + 0.5) * s->cell)};
}

/* Marks the points, and lays the grid around them. */
static vz_shading *frame(vz_report *r, const vz_ground_map *m, vz_chart *chart)
{
    vz_box box = VZ_EMPTY_BOX;
    for (size_t i = 0; i < m->count + m->placed; i++) {
        const vz_blob dot = {spot_of(r, m, i < m->count ? m->known[i] : m->point),
                             i < m->count ? 0.5 : -0.6,
                             i < m->count ? m->names[i] : m->sheet->name};
        g_array_append_val(chart->dots, dot);
        vz_box_include(&box, dot.at);
    }
    vz_shading *s = VZ_NEW(r->w.arena, vz_shading);
    const double cell = 2.2 * fmax((box.right - box.left) / COLUMNS, (box.top - box.bottom) / ROWS);
    *s = (vz_shading){
        {(box.left + box.right - COLUMNS * cell) / 2, (box.bottom + box.top - ROWS * cell) / 2},
        cell,
        COLUMNS,
        ROWS,
        vz_alloc(r->w.arena, (size_t)COLUMNS * ROWS)};
    return s;
}

/* Each eighth cell, from the north. */
static void put_grid(vz_report *r, const vz_shading *s, const double *errors)
{
    vz_arena *arena = r->w.arena;
    vz_report_column columns[VZ_MOST_COLUMNS] = {{"north", "north, east", "m", 0}};
    json_t *rows = json_array();
    for (int row = ROWS - 2; row >= 0; row -= 8) {
        json_t *line = json_pack("{sf}", "north", s->corner.north + (row + 0.5) * s->cell);
        for (int column = 1; column < COLUMNS; column += 8) {
            const char *key = vz_printf(arena, "%d", column);
            columns[1 + column / 8] = (vz_report_column){
                key, vz_printf(arena, "%.0f", s->corner.east + (column + 0.5) * s->cell), NULL, 2};
            json_object_set_new(line, key, vz_report_number(1000 * errors[row * COLUMNS + column]));
        }
        json_array_append_new(rows, line);
    }
    vz_report_table(r, "Mean position error in mm, by the offsets from the first known point",
                    columns, rows, 0);
    json_decref(rows);
}

void vz_put_map(vz_report *r, const vz_ground_map *m)
{
    vz_arena *arena = r->w.arena;
    vz_chart *chart = vz_blank_chart(&r->w, "Mean position error",
                                     vz_printf(arena, "east of %s [m]", m->names[0]),
                                     vz_printf(arena, "north of %s [m]", m->names[0]));
    vz_shading *s = frame(r, m, chart);
    double errors[COLUMNS * ROWS];
    size_t best = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(errors); i++) {
        const vz_point p = ground_of(r, m, s, i);
        errors[i] = fmin(m->scale * m->error(m, p), HUGE_VAL);
        best = errors[i] < errors[best] ? i : best;
        json_array_append_new(vz_report_list(r, "map"),
                              json_pack("{si ss sf sf so}", "line", m->sheet->line, "name",
                                        m->sheet->name, "y", p.y, "x", p.x, "m_pos",
                                        vz_report_number(errors[i])));
    }
    if (!isfinite(errors[best]))
        return;
    /* Whether the least error is a plateau or a single cell, white stays a usable area. */
    size_t white = 0;
    double bound = 1.25 * errors[best];
    for (size_t i = 0; i < G_N_ELEMENTS(errors); i++)
        white += errors[i] <= bound;
    bound *= white < G_N_ELEMENTS(errors) / 50 ? 2 : 1;
    for (size_t i = 0; i < G_N_ELEMENTS(errors); i++)
        s->shades[i] = (unsigned char)fmin(fmax(ceil(log2(errors[i] / bound)), 0), DARKEST);
    chart->shading = s;
    chart->legend = vz_printf(arena, "white: up to %s mm; each shade doubles it",
                              vz_report_digits(arena, 1000 * bound, 2));
    const vz_point p = ground_of(r, m, s, best);
    const vz_system *system = r->run.job->system;
    vz_report_section(
        r, vz_printf(arena, "Where to put %s: line %d of the job", m->sheet->name, m->sheet->line));
    vz_report_say(
        r,
        "The linear error that the same observations would give elsewhere%s. On this map "
        "it is least, %.1f mm, at %s = %.1f, %s = %.1f.",
        m->error == by_elevations ? ", on level ground and with sights no steeper than 45°" : "",
        1000 * errors[best], system->y, p.y, system->x, p.x);
    if (m->placed && m->error(m, m->point) < COLUMNS * s->cell)
        vz_report_say(r, "Where %s is now, it is %.1f mm.", m->sheet->name,
                      1000 * m->scale * m->error(m, m->point));
    json_array_append_new(vz_report_list(r, "maps"),
                          json_pack("{si ss sf sf sf sf so}", "line", m->sheet->line, "name",
                                    m->sheet->name, "cell", s->cell, "scale", m->scale, "best_y",
                                    p.y, "best_x", p.x, "best_m_pos",
                                    vz_report_number(errors[best])));
    vz_add_block(&r->w, (vz_block){.chart = chart});
    put_grid(r, s, errors);
}
