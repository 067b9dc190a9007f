/* The known points of a traverse, tried with swapped axes, exchanged numbers or a wrong coordinate. */
#include "method/traverse/inquiry.h"

#include <string.h>

/* Among more given points, one would fit by chance, and the search would take long. */
enum {
    MOST_TRIED_AS_END = 2000,
    MOST_TRIED_AS_BACKSIGHT = 50,
    MOST_EXCHANGED = 30
};

typedef struct {
    const char *name;
    double complex at;
} place;

typedef struct {
    size_t place;
    double dir;
} pointing;

typedef struct {
    const inquiry *q;
    GArray *places; /* the start, the end unless it is the start, and their backsights */
    size_t end;
    GArray *at_start, *at_end; /* of pointing */
    double complex origin;
} frame;

static place *place_at(const frame *f, size_t index)
{
    return &g_array_index(f->places, place, index);
}

static double complex position_of(const frame *f, const vz_job_point *point)
{
    return complex_of((vz_point){mpq_get_d(point->y), mpq_get_d(point->x)}) - f->origin;
}

static size_t index_of(const frame *f, const char *name)
{
    size_t i = 0;
    while (i < f->places->len && strcmp(place_at(f, i)->name, name) != 0)
        i++;
    return i;
}

static size_t add_place(const frame *f, const char *name, double complex at)
{
    const size_t index = index_of(f, name);
    if (index == f->places->len)
        g_array_append_val(f->places, ((place){name, at}));
    return index;
}

/* None where the orientation is fixed. */
static GArray *pointings(const frame *f, const vz_job_station *station, vz_orientation o)
{
    vz_work *w = f->q->w;
    GArray *all = vz_array(w->arena, sizeof(pointing));
    if (!station || station->orientation || !o.backsight.target)
        return all;
    VZ_EACH(vz_job_sight *, sight, station->targets)
        if (g_hash_table_contains(o.used, sight) && all->len < MOST_EXCHANGED) {
            const pointing p = {
                add_place(f, sight->target, position_of(f, vz_job_find(w->job, sight->target))),
                radians(vz_degrees(vz_take_sight(w, station, sight).dir))};
            g_array_append_val(all, p);
        }
    return all;
}

/* How far the orientation turns, with the places as they are now. */
static double turn_of(const frame *f, size_t station, const GArray *all, vz_orientation o)
{
    double complex sum = 0;
    for (guint i = 0; i < all->len; i++) {
        const pointing *p = &g_array_index(all, pointing, i);
        sum += heading(carg(place_at(f, p->place)->at - place_at(f, station)->at) - p->dir -
                       radians(o.solved));
    }
    return carg(sum);
}

/* What turns with the start's orientation or the end's is rigid; stated bearings stay. */
static gap gap_of(const frame *f)
{
    const inquiry *q = f->q;
    const problem *p = q->p;
    const chain *first = p->chains;
    const chain *last = first + p->chain_count - 1;
    const double complex chord = place_at(f, f->end)->at - place_at(f, 0)->at;
    double complex carried = q->points[p->legs] - q->points[0];
    if (first->oriented == BY_CHORD)
        return (gap){(cabs(chord) - cabs(carried)) / q->line_limit, 0};
    const double at_start = turn_of(f, 0, f->at_start, p->at_start);
    const double at_end = turn_of(f, f->end, f->at_end, p->at_end);
    if (first->oriented == BY_START)
        carried += (q->points[first->to] - q->points[0]) * (heading(at_start) - 1);
    if (last->oriented == BY_END)
        carried += (q->points[p->legs] - q->points[last->from]) * (heading(at_end) - 1);
    const double turned = last->oriented == BY_START ? at_start : 0;
    const double f_angle = p->f_angle ? remainder(q->f_angle + at_end - turned, 2 * G_PI) : 0;
    return (gap){(chord - carried - f_angle * q->lever * heading(turned)) / q->line_limit,
                 f_angle / q->angle_limit};
}

static void swap_axes(const frame *f, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++)
        place_at(f, i)->at = EAST * conj(place_at(f, i)->at + f->origin) - f->origin;
}

static gap gap_if_swapped(const frame *f, size_t from, size_t to)
{
    swap_axes(f, from, to);
    const gap g = gap_of(f);
    swap_axes(f, from, to);
    return g;
}

static void try_swapped_axes(const frame *f)
{
    vz_work *w = f->q->w;
    for (size_t i = 0; i < f->places->len; i++) {
        const gap g = gap_if_swapped(f, i, i + 1);
        if (closes(g))
            vz_add_culprit(f->q->suspects,
                           (culprit){vz_say(w, "the axes of %s, swapped", place_at(f, i)->name),
                                     misfit_of(g),
                                     true,
                                     {0}});
    }
    const gap g = gap_if_swapped(f, 0, f->places->len);
    if (closes(g))
        vz_add_culprit(
            f->q->suspects,
            (culprit){vz_say(w, "the axes of all known points, swapped"), misfit_of(g), true, {0}});
}

static void exchange(place *a, place *b)
{
    const double complex at = a->at;
    a->at = b->at;
    b->at = at;
}

static void try_exchange(const frame *f, place *a, place *b, bool telling)
{
    exchange(a, b);
    const gap g = gap_of(f);
    exchange(a, b);
    if (closes(g))
        vz_add_culprit(f->q->suspects, (culprit){vz_say(f->q->w, "the numbers %s and %s, exchanged",
                                                        a->name, b->name),
                                                 misfit_of(g),
                                                 telling,
                                                 {0}});
}

static void try_exchanged_numbers(const frame *f)
{
    const GPtrArray *given = f->q->w->job->given;
    for (size_t i = 0; i < f->places->len; i++) {
        for (size_t k = i + 1; k < f->places->len; k++)
            try_exchange(f, place_at(f, i), place_at(f, k), true);
        const bool telling = i <= f->end && f->q->p->chains->oriented != BY_CHORD;
        if (given->len > (telling ? MOST_TRIED_AS_END : MOST_TRIED_AS_BACKSIGHT))
            continue;
        VZ_EACH(const vz_job_point *, point, given)
            if (point->y && point->x && index_of(f, point->name) == f->places->len)
                try_exchange(f, place_at(f, i), &(place){point->name, position_of(f, point)},
                             telling);
    }
}

/* Moves an end along an axis to where the traverse closes best, by Gauss and Newton's steps. */
static void try_coordinate(const frame *f, place *end, double complex axis, const char *symbol)
{
    static const double step = 0.001;
    const double complex given = end->at;
    for (int i = 0; i < 6; i++) {
        const gap here = gap_of(f);
        end->at += step * axis;
        const gap there = gap_of(f);
        const gap rate = {there.line - here.line, there.angle - here.angle};
        const double square = misfit_of(rate) * misfit_of(rate);
        if (square > 0)
            end->at -= step * axis *
                       (creal(there.line * conj(rate.line)) + there.angle * rate.angle) / square;
    }
    const gap g = gap_of(f);
    end->at = given;
    if (closes(g))
        vz_add_culprit(f->q->suspects,
                       (culprit){vz_say(f->q->w, "the coordinate %s of %s", symbol, end->name),
                                 misfit_of(g),
                                 false,
                                 {0}});
}

void vz_try_known_points(const inquiry *q)
{
    vz_work *w = q->w;
    const problem *p = q->p;
    frame f = {
        .q = q,
        .places = vz_array(w->arena, sizeof(place)),
        .origin = complex_of((vz_point){vz_approximate(w->origin.y), vz_approximate(w->origin.x)})};
    add_place(&f, p->start.name, q->points[0]);
    f.end = add_place(&f, p->end.name, q->end);
    f.at_start = pointings(&f, p->first, p->at_start);
    f.at_end = pointings(&f, p->last, p->at_end);
    try_swapped_axes(&f);
    try_exchanged_numbers(&f);
    for (size_t i = 0; i <= f.end && !p->closed; i++) {
        try_coordinate(&f, place_at(&f, i), EAST, w->job->system->y);
        try_coordinate(&f, place_at(&f, i), 1, w->job->system->x);
    }
}
