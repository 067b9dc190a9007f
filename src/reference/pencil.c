#include "reference/pencil.h"

#include "reference/area.h"
#include "reference/vector.h"

#include <math.h>

/* Radians of an arc between two posts, which then lie within 0.00005 radii of it. */
#define STEP 0.02

static vz_post *post_at(vz_pencil *p, guint index)
{
    return &g_array_index(p->posts, vz_post, index);
}

/* Near the point that fraction along an arc of this angle. */
static vz_xy near_arc(vz_xy from, vz_xy chord, double angle, double fraction)
{
    vz_calc *calc = vz_calc_of(from.y);
    const double size = sin(fraction * angle / 2) / sin(angle / 2);
    const double turn = (fraction - 1) * angle / 2;
    const double y = size * vz_approximate(chord.y);
    const double x = size * vz_approximate(chord.x);
    return vz_shifted(from, (vz_xy){vz_double(calc, y * cos(turn) + x * sin(turn)),
                                    vz_double(calc, x * cos(turn) - y * sin(turn))});
}

/* Each piece gets an equal share of the area that the pieces miss, so none is lost. */
static void add_arc(vz_pencil *p, vz_post post, vz_xy to, vz_bow bow)
{
    const vz_xy from = post.at;
    const double angle = vz_approximate(bow.angle) * G_PI / 180;
    const int count = 2 + (int)(fabs(angle) / STEP);
    const guint first = p->posts->len;
    vz_real missed = vz_add(post.swept, vz_times(bow.area, 2));
    double lack = vz_approximate(missed);
    post.span = 1.0 / count;
    for (int i = 1; i <= count; i++) {
        const vz_xy next = i < count ? near_arc(from, vz_way(from, to), angle, i * post.span) : to;
        post.swept = vz_outer(post.at, next);
        lack -= vz_approximate(post.swept);
        g_array_append_val(p->posts, post);
        post.at = next;
        post.place += post.span;
        post.corner = false;
    }
    vz_real share = vz_double(vz_calc_of(from.y), lack / count);
    for (guint i = first; i < p->posts->len; i++) {
        post_at(p, i)->before = post.before;
        post_at(p, i)->swept = vz_add(post_at(p, i)->swept, share);
        post.before = vz_add(post.before, post_at(p, i)->swept);
    }
}

static void add_fence(vz_pencil *p, vz_ring ring)
{
    vz_real zero = vz_integer(vz_calc_of(p->origin.y), 0);
    vz_fence f = {.first = p->posts->len, .chords = zero, .bows = zero};
    for (size_t i = 0; i < ring.count; i++) {
        const vz_course *c = &ring.courses[i];
        const vz_xy to = vz_way(p->origin, c->to);
        vz_post post = {.at = vz_way(p->origin, c->from),
                        .course = c,
                        .corner = true,
                        .place = (double)i,
                        .span = 1,
                        .before = f.chords,
                        .bows = f.bows};
        post.swept = vz_outer(post.at, to);
        f.chords = vz_add(f.chords, post.swept);
        if (c->via.y) {
            const vz_bow bow = vz_bow_through(c->from, c->via, c->to);
            add_arc(p, post, to, bow);
            f.bows = vz_add(f.bows, vz_times(bow.area, 2));
        } else {
            g_array_append_val(p->posts, post);
        }
    }
    f.count = p->posts->len - f.first;
    for (guint i = 0; i < f.count; i++) {
        vz_post *post = post_at(p, f.first + i);
        post->x = vz_approximate(post->at.x);
        post->next = f.first + (i + 1) % f.count;
        post->previous = f.first + (i + f.count - 1) % f.count;
    }
    g_array_append_val(p->fences, f);
}

typedef struct {
    vz_beam beam;
    vz_post *post;
} passing;

static vz_xy backwards(vz_xy u)
{
    return (vz_xy){vz_neg(u.y), vz_neg(u.x)};
}

/* Parallel beams run from left to right. The others turn clockwise, through half a turn from +x. */
static int in_turn(const void *first, const void *second, void *pencil)
{
    const vz_beam *a = &((const passing *)first)->beam;
    const vz_beam *b = &((const passing *)second)->beam;
    vz_calc *calc = vz_calc_of(a->way.y);
    const unsigned mark = vz_calc_mark(calc);
    const int order = vz_sign(((const vz_pencil *)pencil)->pivot.y ? vz_outer(b->way, a->way)
                                                                   : vz_off_beam(*b, a->at));
    vz_calc_release(calc, mark);
    return order;
}

static void rank_posts(vz_pencil *p, vz_xy direction)
{
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(passing));
    for (guint i = 0; i < p->posts->len; i++) {
        passing one = {{post_at(p, i)->at, direction}, post_at(p, i)};
        one.post->flip = 1;
        if (p->pivot.y) {
            const vz_xy way = vz_way(p->pivot, one.post->at);
            one.post->flip = vz_sign(vz_sign(way.y) != 0 ? way.y : way.x);
            one.beam = (vz_beam){p->pivot, one.post->flip > 0 ? way : backwards(way)};
        }
        if (one.post->flip != 0)
            g_array_append_val(all, one);
    }
    g_array_sort_with_data(all, in_turn, p);
    for (guint i = 0; i < all->len; i++) {
        const passing *one = &g_array_index(all, passing, i);
        if (i == 0 || in_turn(one - 1, one, p) != 0)
            g_array_append_val(p->beams, one->beam);
        one->post->rank = (int)p->beams->len - 1;
    }
}

vz_pencil vz_pencil_over(vz_region ground, vz_xy guide, bool pivot)
{
    vz_pencil p = {.origin = ground.rings->courses->from,
                   .posts = g_array_new(FALSE, FALSE, sizeof(vz_post)),
                   .fences = g_array_new(FALSE, FALSE, sizeof(vz_fence)),
                   .beams = g_array_new(FALSE, FALSE, sizeof(vz_beam))};
    if (pivot)
        p.pivot = vz_way(p.origin, guide);
    for (size_t i = 0; i < ground.count; i++)
        add_fence(&p, ground.rings[i]);
    rank_posts(&p, guide);
    return p;
}

void vz_pencil_clear(vz_pencil *pencil)
{
    g_array_unref(pencil->posts);
    g_array_unref(pencil->fences);
    g_array_unref(pencil->beams);
}

int vz_line_count(const vz_pencil *pencil)
{
    return 2 * (int)pencil->beams->len - !pencil->pivot.y;
}

int vz_hand_of(const vz_post *post, int line)
{
    return post->flip * ((2 * post->rank > line) - (2 * post->rank < line));
}

void vz_beams_around(const vz_pencil *pencil, int line, vz_beam around[2])
{
    const vz_beam *beams = &g_array_index(pencil->beams, vz_beam, 0);
    const guint index = (guint)line / 2;
    around[0] = around[1] = beams[index];
    if (line % 2 == 0) {
        vz_xy *varied = pencil->pivot.y ? &around[1].way : &around[1].at;
        *varied = vz_shifted(*varied, vz_to_the_right(around[0].way));
    } else if (index + 1 < pencil->beams->len) {
        around[1] = beams[index + 1];
    } else {
        around[1].way = backwards(beams[0].way);
    }
}

vz_beam vz_beam_between(const vz_beam around[2], vz_real t)
{
    return (vz_beam){vz_partway(around[0].at, around[1].at, t),
                     vz_partway(around[0].way, around[1].way, t)};
}

vz_real vz_off_beam(vz_beam beam, vz_xy point)
{
    return vz_outer(beam.way, vz_way(beam.at, point));
}

static vz_hit hit_at(guint post, vz_xy at, vz_beam beam)
{
    return (vz_hit){.post = post, .at = at, .along = vz_inner(beam.way, vz_way(beam.at, at))};
}

/* A side that a beam runs along has the pivot on it, where the beams next to that one meet it. */
vz_hit vz_hit_after(const vz_pencil *pencil, guint post, vz_beam beam)
{
    const vz_xy from = vz_post_at(pencil, post)->at;
    const vz_xy to = vz_post_at(pencil, vz_post_at(pencil, post)->next)->at;
    vz_real across = vz_outer(vz_way(from, to), beam.way);
    return hit_at(post,
                  vz_sign(across) == 0
                      ? beam.at
                      : vz_partway(from, to, vz_div(vz_off_beam(beam, from), across)),
                  beam);
}

static int by_along(const void *a, const void *b)
{
    return vz_compare(((const vz_hit *)a)->along, ((const vz_hit *)b)->along);
}

/* The ground is on the right of both sides at a convex corner, and of either at another. */
static bool enters_at(const vz_pencil *p, const vz_post *post, int line)
{
    const vz_post *previous = vz_post_at(p, post->previous);
    const vz_post *next = vz_post_at(p, post->next);
    const bool of_first = vz_hand_of(previous, line) > 0;
    const bool of_second = vz_hand_of(next, line) < 0;
    return vz_side_of(previous->at, post->at, next->at) > 0 ? of_first && of_second
                                                            : of_first || of_second;
}

GArray *vz_hits_of(const vz_pencil *pencil, int line, vz_beam beam)
{
    GArray *hits = g_array_new(FALSE, FALSE, sizeof(vz_hit));
    for (guint i = 0; i < vz_fence_at(pencil, 0)->count; i++) {
        const vz_post *post = vz_post_at(pencil, i);
        const int hand = vz_hand_of(post, line);
        if (hand != 0 && hand != -vz_hand_of(vz_post_at(pencil, post->next), line))
            continue;
        vz_hit hit = hand == 0 ? hit_at(i, post->at, beam) : vz_hit_after(pencil, i, beam);
        hit.at_post = hand == 0;
        hit.enters = hand == 0 ? enters_at(pencil, post, line) : hand > 0;
        g_array_append_val(hits, hit);
    }
    g_array_sort(hits, by_along);
    return hits;
}

/* Whether the ray from the point towards +y crosses the way from a to b. */
static bool in_the_way(vz_xy a, vz_xy b, vz_xy point)
{
    const bool down = vz_compare(a.x, point.x) > 0;
    return down != (vz_compare(b.x, point.x) > 0) && down == (vz_side_of(a, b, point) > 0);
}

bool vz_is_fenced(const vz_pencil *pencil, const vz_hit *from, const vz_hit *to, vz_xy point)
{
    const double x = vz_approximate(point.x);
    const guint first = to ? vz_post_at(pencil, to->post)->next : 0;
    const guint last = from ? from->post : vz_post_at(pencil, 0)->previous;
    const vz_xy start = vz_post_at(pencil, first)->at;
    const vz_xy end = vz_post_at(pencil, last)->at;
    bool within = in_the_way(end, from ? from->at : start, point);
    if (from && to)
        within ^= in_the_way(from->at, to->at, point) != in_the_way(to->at, start, point);
    for (guint i = first; i != last; i = vz_post_at(pencil, i)->next) {
        const vz_post *a = vz_post_at(pencil, i);
        const vz_post *b = vz_post_at(pencil, a->next);
        if (fmin(a->x, b->x) <= x && x <= fmax(a->x, b->x))
            within ^= in_the_way(a->at, b->at, point);
    }
    return within;
}
