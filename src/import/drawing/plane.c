#include "import/drawing/plane.h"
#include "base/phrase.h"
#include "import/enter.h"

#include <math.h>
#include <string.h>

enum {
    STEPS = 100000000, /* to the unit, in a figure that is kept */
    ARC_DECIMALS = 6
};

/* Metres. */
#define SAME_PLACE 1e-6
#define STRAIGHT 1e-5 /* the rise of an arc that is taken as its chord */
#define SAME_CIRCLE 5e-5
#define FARTHEST 1e9

const vz_size *vz_size_named(const vz_size *table, const char *name)
{
    while (table->name && g_ascii_strcasecmp(table->name, name) != 0)
        table++;
    return table->name ? table : NULL;
}

static void drop_noise(mpq_ptr value)
{
    mpz_ptr above = mpq_numref(value);
    mpz_ptr below = mpq_denref(value);
    mpz_mul_ui(above, above, 2UL * STEPS);
    mpz_add(above, above, below);
    mpz_mul_2exp(below, below, 1);
    mpz_fdiv_q(above, above, below);
    mpz_set_ui(below, STEPS);
}

vz_exact vz_drawn_figure(vz_reader *reader, const char *text, const vz_size *unit, const char *what,
                         vz_where where)
{
    if (!text)
        return NULL;
    vz_arena *scratch = vz_arena_new();
    vz_reading reading = vz_read_square(scratch, text);
    vz_exact kept = NULL;
    if (reading.value) {
        mpq_t value;
        mpq_init(value);
        mpq_set(value, reading.value);
        drop_noise(value);
        mpz_mul_ui(mpq_numref(value), mpq_numref(value), unit->numerator);
        mpz_mul_ui(mpq_denref(value), mpq_denref(value), unit->denominator);
        mpq_canonicalize(value);
        kept = fabs(mpq_get_d(value)) < FARTHEST ? vz_keep(reader->job->arena, value) : NULL;
        reading.problem = "is 1,000,000,000 or more; check the figure and its unit";
        mpq_clear(value);
    }
    if (!kept)
        vz_error(reader->job->messages, where, "the %s '%s' %s", what, text, reading.problem);
    vz_arena_free(scratch);
    return kept;
}

bool vz_east_first(vz_reader *reader, bool usually)
{
    static const char *const roles[] = {"y", "x", "h", "name", NULL};
    const vz_word *option = vz_option(reader->statement, "columns");
    int column[G_N_ELEMENTS(roles)];
    if (!option || vz_read_columns(reader->job, option, "y,x", roles, column) == 0)
        return usually;
    if (column[0] < 0 || column[1] < 0 || (column[2] >= 0 && column[2] < MAX(column[0], column[1])))
        vz_error(reader->job->messages, option->where,
                 "only the order of the axes can be chosen in this file; write columns=y,x or "
                 "columns=x,y");
    const bool first = column[0] < column[1];
    if (first != usually)
        vz_enter_remark(reader, N_("its axes were exchanged, as the job asks"), NULL);
    return first;
}

vz_xy vz_xy_of(const vz_job_point *point)
{
    return (vz_xy){mpq_get_d(point->y), mpq_get_d(point->x)};
}

static vz_xy from_to(vz_xy a, vz_xy b)
{
    return (vz_xy){b.east - a.east, b.north - a.north};
}

static double cross(vz_xy a, vz_xy b)
{
    return a.east * b.north - a.north * b.east;
}

static double dot(vz_xy a, vz_xy b)
{
    return a.east * b.east + a.north * b.north;
}

double vz_xy_apart(vz_xy a, vz_xy b)
{
    return sqrt(dot(from_to(a, b), from_to(a, b)));
}

vz_loop *vz_empty_loop(vz_arena *arena)
{
    vz_loop *loop = VZ_NEW(arena, vz_loop);
    loop->vertices = vz_array(arena, sizeof(vz_vertex));
    return loop;
}

vz_vertex *vz_vertex_at(const vz_loop *loop, guint index)
{
    return &g_array_index(loop->vertices, vz_vertex, index % loop->vertices->len);
}

/* The middle of the side from a to b. */
static vz_xy apex(const vz_vertex *a, const vz_vertex *b)
{
    const vz_xy chord = from_to(a->at, b->at);
    return (vz_xy){a->at.east + (chord.east + a->bulge * chord.north) / 2,
                   a->at.north + (chord.north - a->bulge * chord.east) / 2};
}

static void widen(vz_box *box, vz_xy at, double margin)
{
    box->low =
        (vz_xy){fmin(box->low.east, at.east - margin), fmin(box->low.north, at.north - margin)};
    box->high =
        (vz_xy){fmax(box->high.east, at.east + margin), fmax(box->high.north, at.north + margin)};
}

static void drop_repeats(vz_loop *loop)
{
    guint kept = 0;
    for (guint i = 0; i < loop->vertices->len; i++) {
        const vz_vertex *v = vz_vertex_at(loop, i);
        if (kept > 0 && vz_xy_apart(vz_vertex_at(loop, kept - 1)->at, v->at) < SAME_PLACE)
            vz_vertex_at(loop, kept - 1)->bulge = v->bulge;
        else
            *vz_vertex_at(loop, kept++) = *v;
    }
    if (kept > 1 &&
        vz_xy_apart(vz_vertex_at(loop, kept - 1)->at, vz_vertex_at(loop, 0)->at) < SAME_PLACE)
        kept--;
    g_array_set_size(loop->vertices, kept);
}

/* Between an arc and its chord. A series stands for the arc tangent, which libm may round otherwise
 * on another machine. */
static double segment_area(double chord, double bulge)
{
    const double square = bulge * bulge;
    const double ratio = square / (1 + square);
    if (square < 1e-6)
        return chord * chord * bulge / 3;
    double quarter = 0;
    double term = bulge / (1 + square);
    const double step = square > 1 ? 1 - ratio : ratio;
    for (int n = 1; n < 50; n++) {
        quarter += term;
        term *= step * 2 * n / (2 * n + 1);
    }
    if (square > 1)
        quarter = copysign(G_PI / 2, bulge) - quarter;
    return chord * chord * (quarter * (1 + square) * (1 + square) - bulge * (1 - square)) /
           (8 * square);
}

bool vz_close_loop(vz_loop *loop)
{
    drop_repeats(loop);
    if (loop->vertices->len < 2)
        return false;
    const vz_xy origin = vz_vertex_at(loop, 0)->at;
    double area = 0;
    bool curved = false;
    loop->box = (vz_box){origin, origin};
    for (guint i = 0; i < loop->vertices->len; i++) {
        vz_vertex *a = vz_vertex_at(loop, i);
        const vz_vertex *b = vz_vertex_at(loop, i + 1);
        const double chord = vz_xy_apart(a->at, b->at);
        const double rise = fabs(a->bulge) * chord / 2;
        const vz_xy middle = apex(a, b);
        if (!(fabs(middle.east) < FARTHEST && fabs(middle.north) < FARTHEST))
            return false;
        a->bulge = rise < STRAIGHT ? 0 : a->bulge;
        curved = curved || a->bulge != 0;
        widen(&loop->box, a->at, rise);
        widen(&loop->box, b->at, rise);
        area += cross(from_to(origin, a->at), from_to(origin, b->at)) / 2 +
                segment_area(chord, a->bulge);
    }
    loop->area = fabs(area);
    return curved || loop->vertices->len > 2;
}

/* Nought on the circle of the arc from a to b, and negative inside it. */
static double power(const vz_vertex *a, const vz_vertex *b, vz_xy at)
{
    const vz_xy to_a = from_to(at, a->at);
    const vz_xy to_b = from_to(at, b->at);
    return dot(to_a, to_b) - cross(to_a, to_b) * (1 - a->bulge * a->bulge) / (2 * a->bulge);
}

bool vz_loop_holds(const vz_loop *loop, vz_xy at)
{
    bool inside = false;
    for (guint i = 0; i < loop->vertices->len; i++) {
        const vz_vertex *a = vz_vertex_at(loop, i);
        const vz_vertex *b = vz_vertex_at(loop, i + 1);
        const vz_xy chord = from_to(a->at, b->at);
        double left = cross(chord, from_to(a->at, at));
        /* On the chord, it counts as a little to the east, or else to the north. */
        if (left == 0)
            left = chord.north != 0 ? -chord.north : chord.east;
        if ((a->at.north > at.north) != (b->at.north > at.north) && left * chord.north > 0)
            inside = !inside;
        if (left * a->bulge < 0 && power(a, b, at) < 0)
            inside = !inside;
    }
    return inside;
}

bool vz_order_loops(GPtrArray *loops)
{
    for (guint i = 1; i < loops->len; i++) {
        vz_loop *loop = loops->pdata[i];
        if (loop->area > ((const vz_loop *)loops->pdata[0])->area) {
            loops->pdata[i] = loops->pdata[0];
            loops->pdata[0] = loop;
        }
    }
    const vz_box box = ((const vz_loop *)loops->pdata[0])->box;
    VZ_EACH(const vz_loop *, loop, loops)
        for (guint i = 0; i < loop->vertices->len; i++) {
            const vz_xy at = vz_vertex_at(loop, i)->at;
            if (at.east < box.low.east || at.east > box.high.east || at.north < box.low.north ||
                at.north > box.high.north)
                return false;
        }
    return true;
}

/* An arc turns by twice the angle under which the rest of its circle sees it. */
double vz_bulge_beside(vz_xy a, vz_xy b, vz_xy c)
{
    const vz_xy p = from_to(c, a);
    const vz_xy q = from_to(c, b);
    return cross(p, q) / (sqrt(dot(p, p) * dot(q, q)) + dot(p, q));
}

static bool curves_to(const vz_vertex *a, const vz_vertex *b, const vz_vertex *third)
{
    const double misfit = fabs(vz_bulge_beside(a->at, b->at, third->at) - a->bulge);
    return a->bulge != 0 && misfit * vz_xy_apart(a->at, b->at) / 2 < SAME_CIRCLE;
}

static void enter_vertex(vz_reader *reader, vz_job_parcel *parcel, const vz_vertex *v, bool on_arc)
{
    if (v->point.name)
        vz_enter_corner(reader, parcel, (vz_corner){v->point.name, on_arc});
    else
        vz_enter_corner_at(reader, parcel, v->point, on_arc);
}

void vz_enter_loop(vz_reader *reader, vz_job_parcel *parcel, const vz_loop *loop)
{
    const guint count = loop->vertices->len;
    vz_enter_ring(reader, parcel);
    for (guint i = 0; i < count; i++) {
        const vz_vertex *a = vz_vertex_at(loop, i);
        const vz_vertex *b = vz_vertex_at(loop, i + 1);
        const vz_vertex *c = vz_vertex_at(loop, i + 2);
        enter_vertex(reader, parcel, a, false);
        if (i + 1 < count && count > 2 &&
            (b->on_arc || (curves_to(a, b, c) && curves_to(b, c, a) && !c->on_arc))) {
            enter_vertex(reader, parcel, b, true);
            i++;
            continue;
        }
        if (a->bulge == 0)
            continue;
        const vz_xy middle = apex(a, b);
        vz_enter_corner_at(
            reader, parcel,
            (vz_job_point){.y = vz_figure_rounded(reader, middle.east, ARC_DECIMALS),
                           .x = vz_figure_rounded(reader, middle.north, ARC_DECIMALS),
                           .where = a->point.where},
            true);
        vz_enter_remark(reader, N_("each arc was given a corner in its middle"), NULL);
    }
}
