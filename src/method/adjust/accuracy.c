/* Adjusted coordinates and orientations, with standard deviations and ellipses. */
#include "method/adjust/problem.h"

#include <math.h>

/* With more pairs, each point is held against its nearest neighbour alone. */
enum {
    MOST_PAIRS = 1000
};

/* Square metres. A datum leaves some variances at 0, whose digits would be those of the rounding. */
#define NEGLIGIBLE 1e-13

static vz_real covariance(vz_work *w, const vz_adjustment *n, vz_net_coordinate a,
                          vz_net_coordinate b)
{
    vz_real c = vz_adjusted_covariance(n->adjusted, w->calc, a, b);
    return n->factor ? vz_mul(c, n->factor) : c;
}

static const vz_quantity *root_of(vz_work *w, vz_kind kind, vz_real variance)
{
    vz_value sigma = vz_finer(vz_as_sigma(kind, vz_sqrt(vz_abs(variance))), 1);
    sigma.spread = vz_approximate(variance) > NEGLIGIBLE;
    return vz_print(w, sigma);
}

/* By the arctangent of a small quotient, which asks no sign of a covariance that may be 0. */
static const vz_quantity *bearing_of(vz_work *w, vz_real twice_yx, vz_real difference)
{
    const double across = vz_approximate(twice_yx);
    const double along = vz_approximate(difference);
    vz_real twice =
        fabs(along) > 0.9 * fabs(across)
            ? vz_plus(vz_atan(vz_div(twice_yx, difference)), along > 0 ? 0 : 180)
            : vz_plus(vz_neg(vz_atan(vz_div(difference, twice_yx))), across > 0 ? 90 : 270);
    vz_value bearing = vz_finer(vz_as(VZ_AXIS, vz_over(twice, 2)), -3);
    if (vz_approximate(twice) < 0 && vz_sign(vz_printed(w, bearing)) < 0)
        bearing.exact = vz_plus(bearing.exact, 180);
    return vz_print(w, bearing);
}

/* Of a point, or of the way to it from another. */
static void print_ellipse(vz_work *w, const vz_adjustment *n, vz_net_coordinate y,
                          vz_point_row *row)
{
    vz_net_coordinate x = y;
    x.axis = VZ_AXIS_X;
    vz_real yy = covariance(w, n, y, y);
    vz_real xx = covariance(w, n, x, x);
    vz_real twice_yx = vz_times(covariance(w, n, y, x), 2);
    vz_real sum = vz_add(yy, xx);
    vz_real difference = vz_sub(xx, yy);
    vz_real spread = vz_hypot(difference, twice_yx);
    if (!y.relative) {
        row->shown.sigma_y = root_of(w, VZ_LENGTH, yy);
        row->shown.sigma_x = root_of(w, VZ_LENGTH, xx);
        row->shown.m_pos = root_of(w, VZ_LENGTH, sum);
    }
    row->major = root_of(w, VZ_LENGTH, vz_over(vz_add(sum, spread), 2));
    row->minor = root_of(w, VZ_LENGTH, vz_over(vz_sub(sum, spread), 2));
    /* Where the axes agree within a thousandth, their direction says nothing. */
    if (1000 * vz_approximate(spread) > vz_approximate(sum) && vz_approximate(sum) > NEGLIGIBLE)
        row->bearing = bearing_of(w, twice_yx, difference);
}

static const vz_quantity *coordinate(vz_work *w, const vz_adjustment *n, guint point, int axis)
{
    return vz_print(w, vz_as(VZ_LENGTH, vz_adjusted_coordinate(n->adjusted, w->calc, point, axis)));
}

void vz_print_points(vz_work *w, vz_adjustment *n)
{
    n->rows = vz_alloc(w->arena, n->network->points->len * sizeof *n->rows);
    const unsigned mark = vz_calc_mark(w->calc);
    for (guint i = 0; i < n->network->points->len; i++) {
        vz_point_row *row = &n->rows[i];
        const vz_net_coordinate h = {.point = i, .axis = VZ_AXIS_H};
        if (vz_part_of(n, i).use == VZ_USE_INSTRUMENT)
            continue;
        if (vz_is_adjusted(vz_point_at(n, i)->plan)) {
            row->shown.y = coordinate(w, n, i, VZ_AXIS_Y);
            row->shown.x = coordinate(w, n, i, VZ_AXIS_X);
            print_ellipse(w, n, (vz_net_coordinate){.point = i, .axis = VZ_AXIS_Y}, row);
        }
        if (vz_is_adjusted(vz_point_at(n, i)->height)) {
            row->shown.h = coordinate(w, n, i, VZ_AXIS_H);
            row->shown.sigma_h = root_of(w, VZ_LENGTH, covariance(w, n, h, h));
        }
        vz_calc_release(w->calc, mark);
    }
}

/* A free station's own results have no name before them. */
static void put_ellipse(vz_work *w, const vz_adjustment *n, const char *name,
                        const vz_point_row *row)
{
    static const char *const suffixes[] = {"ellipse_a", "ellipse_b", "ellipse_bearing"};
    const vz_quantity *const figures[] = {row->major, row->minor, row->bearing};
    for (size_t i = 0; i < G_N_ELEMENTS(figures); i++) {
        vz_put_quantity(w, figures[i]);
        if (n->one_station && row == n->rows)
            vz_record_under(w, n->prefix, suffixes[i], figures[i]);
        else
            vz_record_of(w, name, suffixes[i], figures[i]);
    }
}

void vz_put_adjusted_points(vz_work *w, const vz_adjustment *n)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS}, VZ_AXES,
                                        {NULL, "H", VZ_LENGTH},        {NULL, "m_1", VZ_LENGTH},
                                        {NULL, "m_2", VZ_LENGTH},      {NULL, "M", VZ_LENGTH},
                                        {NULL, "m_H", VZ_LENGTH},      {NULL, "a", VZ_LENGTH},
                                        {NULL, "b", VZ_LENGTH},        {NULL, "α", VZ_ANGLE},
                                        {NULL, "", VZ_WORDS},          VZ_END};
    const vz_system *system = w->job->system;
    for (guint place = 0; place < n->network->points->len; place++) {
        const guint i = n->order[place];
        const vz_net_point *p = vz_point_at(n, i);
        const vz_new_point *shown = &n->rows[i].shown;
        if (!shown->y && !shown->h)
            continue;
        vz_open_table(w, "Adjusted points (a, b, α: the standard error ellipse)", columns);
        for (guint k = 0; k < 2 && w->table->cells->len == 0; k++)
            g_array_index(w->table->heads, vz_head, 4 + k).symbol =
                vz_printf(w->arena, "m_%s", (k == 0) == system->x_first ? system->x : system->y);
        vz_put_strong(w, p->name);
        vz_put_pair(w, shown->y, shown->x);
        vz_put_quantity(w, shown->h);
        vz_put_pair(w, shown->sigma_y, shown->sigma_x);
        vz_put_quantity(w, shown->m_pos);
        vz_put_quantity(w, shown->sigma_h);
        put_ellipse(w, n, p->name, &n->rows[i]);
        const bool datum = n->adjusted->solution->defect > 0 &&
                           (p->plan == VZ_ROLE_DATUM || p->height == VZ_ROLE_DATUM);
        vz_put_text(w, datum ? vz_say(w, "datum") : NULL);
    }
}

void vz_put_orientations(vz_work *w, const vz_adjustment *n)
{
    static const vz_column columns[] = {{N_("Station"), NULL, VZ_WORDS},
                                        {N_("Line"), NULL, VZ_WORDS},
                                        {N_("Orientation"), NULL, VZ_ANGLE},
                                        {NULL, "m", VZ_ANGLE},
                                        VZ_END};
    g_autofree bool *done = VZ_SCRATCH(bool, n->network->sets + 1);
    const unsigned mark = vz_calc_mark(w->calc);
    for (guint i = 0; i < n->network->observations->len; i++) {
        const vz_observation *o = vz_observation_at(n, i);
        if (o->kind != VZ_OBS_DIRECTION || done[o->set])
            continue;
        done[o->set] = true;
        vz_real variance = vz_adjusted_orientation_variance(n->adjusted, w->calc, o->set);
        vz_real turn = vz_adjusted_orientation(n->adjusted, w->calc, o->set);
        /* Reduced by what is printed, since an orientation of exactly 0 has no sign to find. */
        vz_real turns = vz_floor(vz_over(vz_printed(w, vz_as(VZ_ANGLE, turn)), 360));
        vz_open_table(w, "Orientations", columns);
        vz_put_text(w, vz_point_at(n, o->from)->name);
        vz_put_text(w, vz_line_name(w, o->where));
        vz_record_under(w, n->one_station ? n->prefix : NULL, "orientation",
                        vz_put(w, vz_as(VZ_BEARING, vz_sub(turn, vz_times(turns, 360)))));
        vz_put_quantity(w,
                        root_of(w, VZ_ANGLE, n->factor ? vz_mul(variance, n->factor) : variance));
        vz_calc_release(w->calc, mark);
    }
}

static double length_of(const vz_adjustment *n, const vz_link *link)
{
    const vz_new_point *a = &n->rows[link->from].shown;
    const vz_new_point *b = &n->rows[link->to].shown;
    const double dy = vz_as_printed(a->y) - vz_as_printed(b->y);
    const double dx = vz_as_printed(a->x) - vz_as_printed(b->x);
    return sqrt(dy * dy + dx * dx);
}

/* Keeps the links that are the shortest of one of their ends. */
static void keep_nearest(const vz_adjustment *n, GPtrArray *pairs)
{
    g_autofree double *least = VZ_SCRATCH(double, n->network->points->len);
    g_autofree const vz_link **nearest = VZ_SCRATCH(const vz_link *, n->network->points->len);
    VZ_EACH(const vz_link *, link, pairs) {
        const double length = length_of(n, link);
        for (int end = 0; end < 2; end++) {
            const guint point = end ? link->to : link->from;
            if (!nearest[point] || length < least[point]) {
                nearest[point] = link;
                least[point] = length;
            }
        }
    }
    guint count = 0;
    VZ_EACH(vz_link *, link, pairs)
        if (nearest[link->from] == link || nearest[link->to] == link)
            pairs->pdata[count++] = link;
    g_ptr_array_set_size(pairs, (gint)count);
}

void vz_put_relative_ellipses(vz_work *w, const vz_adjustment *n, const GArray *links)
{
    static const vz_column columns[] = {{N_("From"), NULL, VZ_WORDS}, {N_("To"), NULL, VZ_WORDS},
                                        {NULL, "a", VZ_LENGTH},       {NULL, "b", VZ_LENGTH},
                                        {NULL, "α", VZ_ANGLE},        VZ_END};
    g_autoptr(GPtrArray) pairs = g_ptr_array_new();
    for (guint i = 0; i < links->len; i++) {
        vz_link *link = &g_array_index(links, vz_link, i);
        if (n->rows[link->from].shown.y && n->rows[link->to].shown.y)
            g_ptr_array_add(pairs, link);
    }
    const bool many = pairs->len > MOST_PAIRS;
    if (many)
        keep_nearest(n, pairs);
    const unsigned mark = vz_calc_mark(w->calc);
    VZ_EACH(const vz_link *, link, pairs) {
        const char *from = vz_point_at(n, link->from)->name;
        const char *to = vz_point_at(n, link->to)->name;
        g_autofree char *name = g_strconcat(from, "-", to, NULL);
        vz_point_row row = {0};
        print_ellipse(w, n, (vz_net_coordinate){link->to, VZ_AXIS_Y, true, link->from}, &row);
        vz_open_table(w,
                      many ? N_("Relative ellipses, of each point to its nearest neighbour")
                           : N_("Relative ellipses"),
                      columns);
        vz_put_text(w, from);
        vz_put_text(w, to);
        put_ellipse(w, n, name, &row);
        vz_calc_release(w->calc, mark);
    }
}
