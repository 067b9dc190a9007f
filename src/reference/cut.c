/* specs/cut.md derives the quadratic. All areas here are doubled. */
#include "reference/cut.h"

#include "reference/pencil.h"
#include "reference/vector.h"

#include <math.h>

enum {
    SAMPLES = 16,
    HALVINGS = 30
};

typedef struct {
    vz_real a, b, c;
} polynomial;

/* An end lies the fraction `over` / `under` along the side after its post. Both are linear in t. */
typedef struct {
    guint post;
    polynomial over, under;
} slide;

typedef struct {
    vz_pencil pencil;
    vz_calc *calc;
    vz_real area;
    double tolerance; /* of an area by the posts of arcs */
    bool holds_pivot;
    GArray *found;
    int line;
    vz_beam around[2], beam;
    /* Of the chord in hand. For each ring: 1 if it is on the right, -1 if on the left, 0 if crossed. */
    int *hands;
    bool *crossings; /* for each post of a hole that is crossed: whether the way from it is */
    const vz_course *hole;
} search;

/* A chord with the part on its right: that is the beam's right if `hand` is 1. */
typedef struct {
    const vz_hit *from, *to;
    int hand;
    slide start, end;
} chord;

static polynomial constant(vz_calc *calc, long c)
{
    return (polynomial){vz_integer(calc, 0), vz_integer(calc, 0), vz_integer(calc, c)};
}

static vz_real value_at(polynomial p, vz_real t)
{
    return vz_add(vz_mul(vz_add(vz_mul(p.a, t), p.b), t), p.c);
}

/* sum + k p q, where p and q are linear. */
static polynomial with_product(polynomial sum, vz_real k, polynomial p, polynomial q)
{
    return (polynomial){vz_add(sum.a, vz_mul(k, vz_mul(p.b, q.b))),
                        vz_add(sum.b, vz_mul(k, vz_add(vz_mul(p.b, q.c), vz_mul(p.c, q.b)))),
                        vz_add(sum.c, vz_mul(k, vz_mul(p.c, q.c)))};
}

static const vz_post *post_at(const search *s, guint index)
{
    return vz_post_at(&s->pencil, index);
}

static vz_xy end_of_side(const search *s, guint post)
{
    return post_at(s, post_at(s, post)->next)->at;
}

static polynomial through_both(const search *s, vz_real first, vz_real second)
{
    return (polynomial){vz_integer(s->calc, 0), vz_sub(second, first), first};
}

/* An end at a corner slides too, so that it gets its errors. */
static slide slide_of(const search *s, const vz_hit *hit)
{
    const vz_post *post = post_at(s, hit->post);
    if (hit->at_post && post->flip == 0)
        return (slide){hit->post, constant(s->calc, 0), constant(s->calc, 1)};
    const bool along = hit->at_post && vz_hand_of(post_at(s, post->next), s->line) == 0;
    const guint side = along ? post->previous : hit->post;
    const vz_xy from = post_at(s, side)->at;
    const vz_xy way = vz_way(from, end_of_side(s, side));
    return (slide){
        side, through_both(s, vz_off_beam(s->around[0], from), vz_off_beam(s->around[1], from)),
        through_both(s, vz_outer(way, s->around[0].way), vz_outer(way, s->around[1].way))};
}

static vz_real area_of(const vz_fence *f)
{
    return vz_add(f->chords, f->bows);
}

/* Swept from one post to another. Arcs are summed apart, so that it is exact if there is none. */
static vz_real swept_between(const search *s, guint first, guint last)
{
    const vz_fence *all = vz_fence_at(&s->pencil, 0);
    const vz_post *a = post_at(s, first);
    const vz_post *b = post_at(s, last);
    if (first <= last)
        return vz_add(vz_sub(b->before, a->before), vz_sub(b->bows, a->bows));
    return vz_add(vz_add(vz_sub(all->chords, a->before), b->before),
                  vz_add(vz_sub(all->bows, a->bows), b->bows));
}

/* The part's area less the one wanted, times both denominators. Holes that are crossed are left in. */
static polynomial excess_of(const search *s, const chord *c)
{
    const vz_post *p = post_at(s, c->start.post);
    const vz_post *q = post_at(s, c->end.post);
    const vz_xy u = vz_way(p->at, end_of_side(s, c->start.post));
    const vz_xy v = vz_way(q->at, end_of_side(s, c->end.post));
    vz_real fixed = vz_add(swept_between(s, c->end.post, c->start.post), vz_outer(p->at, q->at));
    for (guint i = 1; i < s->pencil.fences->len; i++)
        if (s->hands[i] == c->hand)
            fixed = vz_sub(fixed, vz_abs(area_of(vz_fence_at(&s->pencil, i))));
    polynomial sum = constant(s->calc, 0);
    sum = with_product(sum, vz_sub(fixed, s->area), c->start.under, c->end.under);
    sum = with_product(sum, vz_add(vz_outer(u, q->at), p->swept), c->start.over, c->end.under);
    sum = with_product(sum, vz_sub(vz_outer(p->at, v), q->swept), c->start.under, c->end.over);
    return with_product(sum, vz_outer(u, v), c->start.over, c->end.over);
}

static vz_cut_end end_at(const search *s, const vz_hit *hit, slide on, vz_real t)
{
    const vz_post *post = post_at(s, hit->post);
    vz_real fraction = vz_div(value_at(on.over, t), value_at(on.under, t));
    const vz_xy at = vz_partway(post_at(s, on.post)->at, end_of_side(s, on.post), fraction);
    const double beyond = hit->at_post ? 0 : CLAMP(vz_approximate(fraction), 1e-6, 1 - 1e-6);
    return (vz_cut_end){vz_shifted(s->pencil.origin, at),
                        (size_t)(post->course - post_at(s, 0)->course),
                        hit->at_post && post->corner, post->place + beyond * post->span};
}

static void add_cut(search *s, const chord *c, vz_real t, vz_cut_kind kind,
                    const vz_course *obstacle)
{
    const vz_found_cut cut = {kind, end_at(s, c->from, c->start, t), end_at(s, c->to, c->end, t),
                              obstacle, g_new0(bool, s->pencil.fences->len)};
    for (guint i = 1; i < s->pencil.fences->len; i++)
        cut.holes[i] = s->hands[i] == c->hand;
    g_array_append_val(s->found, cut);
}

static void add_if_between(search *s, const chord *c, vz_real t, vz_cut_kind kind)
{
    if (vz_sign(t) > 0 && vz_sign(vz_plus(t, -1)) < 0)
        add_cut(s, c, t, kind, NULL);
}

static void solve_between(search *s, const chord *c, polynomial e)
{
    const bool linear = vz_sign(e.a) == 0;
    if (linear && vz_sign(e.b) == 0) {
        if (vz_sign(e.c) == 0)
            add_cut(s, c, vz_ratio(s->calc, 1, 2), VZ_CUT_ENDLESS, NULL);
        return;
    }
    vz_real square = vz_sub(vz_sq(e.b), vz_times(vz_mul(e.a, e.c), 4));
    if (vz_sign(square) == 0)
        add_if_between(s, c, vz_div(e.b, vz_times(e.a, -2)), VZ_CUT_MERGED);
    if (vz_sign(square) <= 0)
        return;
    vz_real half = vz_over((vz_approximate(e.b) < 0 ? vz_sub : vz_add)(e.b, vz_sqrt(square)), -2);
    add_if_between(s, c, vz_div(e.c, half), VZ_CUT_PLAIN);
    if (!linear)
        add_if_between(s, c, vz_div(half, e.a), VZ_CUT_PLAIN);
}

/* Newton's step is zero, but it has the errors. */
static void solve_on_beam(search *s, const chord *c, polynomial e)
{
    if (vz_sign(e.c) != 0)
        return;
    if (vz_sign(e.b) == 0)
        add_cut(s, c, vz_integer(s->calc, 0), VZ_CUT_MERGED, NULL);
    else
        add_cut(s, c, vz_neg(vz_div(e.c, e.b)), VZ_CUT_PLAIN, NULL);
}

/* What a hole that is crossed has within the part. */
static vz_real share_of_hole(const search *s, const vz_fence *f, int hand, vz_beam beam)
{
    guint i = f->first;
    while (!s->crossings[i])
        i++;
    bool within = (vz_hand_of(post_at(s, i), s->line) >= 0) == (hand > 0);
    vz_real sum = vz_integer(s->calc, 0);
    for (guint k = 0; k < f->count; k++, i = post_at(s, i)->next) {
        const vz_post *post = post_at(s, i);
        if (within)
            sum = vz_add(sum, post->swept);
        if (!s->crossings[i])
            continue;
        const vz_xy at = vz_hit_after(&s->pencil, i, beam).at;
        const vz_xy side = vz_way(post->at, end_of_side(s, i));
        vz_real left = vz_div(vz_inner(side, vz_way(at, end_of_side(s, i))), vz_inner(side, side));
        sum = (within ? vz_sub : vz_add)(sum,
                                         vz_add(vz_mul(left, post->swept), vz_outer(beam.at, at)));
        within = !within;
    }
    return vz_times(sum, vz_sign(area_of(f)));
}

/* 0 within the tolerance. */
static int rough_sign(const search *s, const chord *c, polynomial e, double fraction)
{
    const unsigned mark = vz_calc_mark(s->calc);
    vz_real t = vz_double(s->calc, fraction);
    vz_real excess =
        vz_div(value_at(e, t), vz_mul(value_at(c->start.under, t), value_at(c->end.under, t)));
    for (guint i = 1; i < s->pencil.fences->len; i++)
        if (s->hands[i] == 0)
            excess = vz_sub(excess, share_of_hole(s, vz_fence_at(&s->pencil, i), c->hand,
                                                  vz_beam_between(s->around, t)));
    const double rough = vz_approximate(excess);
    vz_calc_release(s->calc, mark);
    return (rough > s->tolerance) - (rough < -s->tolerance);
}

/* Where the sign changes, or -1. The area is monotone unless the cut turns about a point within it. */
static double rough_root(const search *s, const chord *c, polynomial e)
{
    int before = rough_sign(s, c, e, 0);
    if (s->line % 2 == 0)
        return before == 0 ? 0 : -1;
    const int count =
        vz_sign(vz_mul(c->from->along, c->to->along)) < 0 && s->pencil.pivot.y ? SAMPLES : 1;
    for (int i = 1; i <= count; i++) {
        double t = (double)i / count;
        const int sign = rough_sign(s, c, e, t);
        if (sign == 0 && i < count)
            return t;
        if (sign * before < 0) {
            for (int k = 1; k <= HALVINGS; k++)
                t += ldexp(rough_sign(s, c, e, t) == sign ? -1.0 : 1.0, -k) / count;
            return t;
        }
        before = sign;
    }
    return -1;
}

static const vz_course *arc_under(const search *s, const vz_hit *hit)
{
    const vz_post *post = post_at(s, hit->post);
    return post->course->via.y && !(hit->at_post && post->corner) ? post->course : NULL;
}

static void try_chord(search *s, const chord *c)
{
    const polynomial e = excess_of(s, c);
    const vz_course *arc = arc_under(s, c->from) ? arc_under(s, c->from) : arc_under(s, c->to);
    if (!arc && !s->hole) {
        (s->line % 2 ? solve_between : solve_on_beam)(s, c, e);
        return;
    }
    const double t = rough_root(s, c, e);
    if (t >= 0)
        add_cut(s, c, vz_double(s->calc, t), arc ? VZ_CUT_ON_ARC : VZ_CUT_IN_HOLE,
                arc ? arc : s->hole);
}

/* Notes where the chord crosses a hole if the posts on the line are moved to that hand. Returns the
 * last such side, or NULL. */
static const vz_course *mark_crossings(search *s, const vz_fence *f, const vz_hit *ends, int moved)
{
    const vz_course *crossed = NULL;
    for (guint i = f->first; i < f->first + f->count; i++) {
        const vz_post *post = post_at(s, i);
        s->crossings[i] = (vz_hand_of(post, s->line) == -moved) !=
                          (vz_hand_of(post_at(s, post->next), s->line) == -moved);
        if (!s->crossings[i])
            continue;
        vz_real along = vz_hit_after(&s->pencil, i, s->beam).along;
        s->crossings[i] =
            vz_compare(ends[0].along, along) <= 0 && vz_compare(along, ends[1].along) <= 0;
        crossed = s->crossings[i] ? post->course : crossed;
    }
    return crossed;
}

/* A hole that only touches the chord comes clear of it when moved to its own hand. */
static void place_holes(search *s, const vz_hit *ends)
{
    s->hole = NULL;
    for (guint i = 1; i < s->pencil.fences->len; i++) {
        const vz_fence *f = vz_fence_at(&s->pencil, i);
        const vz_course *reaches_right = mark_crossings(s, f, ends, -1);
        const vz_course *reaches_left = mark_crossings(s, f, ends, 1);
        s->hands[i] = (reaches_right != NULL) - (reaches_left != NULL);
        if (reaches_right && reaches_left) {
            s->hole = reaches_left;
        } else if (s->hands[i] == 0) {
            const vz_xy on_hole = vz_partway(post_at(s, f->first)->at, end_of_side(s, f->first),
                                             vz_ratio(s->calc, 1, 2));
            s->hands[i] = vz_is_fenced(&s->pencil, &ends[0], &ends[1], on_hole) ? 1 : -1;
        }
    }
}

static void try_line(search *s)
{
    vz_beams_around(&s->pencil, s->line, s->around);
    s->beam = vz_beam_between(s->around, vz_ratio(s->calc, s->line % 2, 2));
    g_autoptr(GArray) hits = vz_hits_of(&s->pencil, s->line, s->beam);
    for (guint i = 0; i + 1 < hits->len; i++) {
        const vz_hit *ends = &g_array_index(hits, vz_hit, i);
        if (!ends[0].enters ||
            (s->holds_pivot && (vz_sign(ends[0].along) > 0 || vz_sign(ends[1].along) < 0)))
            continue;
        place_holes(s, ends);
        const slide slides[] = {slide_of(s, &ends[0]), slide_of(s, &ends[1])};
        try_chord(s, &(chord){&ends[0], &ends[1], 1, slides[0], slides[1]});
        try_chord(s, &(chord){&ends[1], &ends[0], -1, slides[1], slides[0]});
    }
}

static bool holds_pivot(const vz_pencil *p)
{
    for (guint i = 0; i < vz_fence_at(p, 0)->count; i++)
        if (vz_post_at(p, i)->flip == 0)
            return true;
    return p->pivot.y && vz_is_fenced(p, NULL, NULL, p->pivot);
}

static void clear_cut(void *cut)
{
    g_free(((vz_found_cut *)cut)->holes);
}

GArray *vz_find_cuts(vz_region ground, vz_real area, vz_xy guide, bool pivot)
{
    search s = {.pencil = vz_pencil_over(ground, guide, pivot),
                .calc = vz_calc_of(area),
                .area = vz_times(area, 2),
                .found = g_array_new(FALSE, FALSE, sizeof(vz_found_cut))};
    g_autofree int *hands = g_new0(int, ground.count);
    g_autofree bool *crossings = g_new0(bool, s.pencil.posts->len);
    s.hands = hands;
    s.crossings = crossings;
    s.holds_pivot = holds_pivot(&s.pencil);
    s.tolerance = 1e-12 * vz_approximate(area_of(vz_fence_at(&s.pencil, 0)));
    g_array_set_clear_func(s.found, clear_cut);
    for (; s.line < vz_line_count(&s.pencil); s.line++) {
        const unsigned mark = vz_calc_mark(s.calc);
        const guint before = s.found->len;
        try_line(&s);
        if (s.found->len == before)
            vz_calc_release(s.calc, mark);
    }
    vz_pencil_clear(&s.pencil);
    return s.found;
}
