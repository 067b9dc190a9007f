#include "network/start/loci.h"

#include "solver/arc.h"
#include "solver/intersect.h"
#include "solver/observations.h"
#include "solver/resect.h"
#include "solver/station.h"

enum {
    MOST_BUNDLES = 8
};

static void add(vz_loci *loci, vz_locus locus)
{
    if (loci->count == VZ_MOST_LOCI || !isfinite(locus.value) || !isfinite(locus.sigma))
        return;
    /* Room is kept for other points than one that was observed again and again. */
    int alike = 0;
    for (int i = loci->count - 1; i >= 0 && loci->of[i].source == locus.source; i--)
        alike += loci->of[i].kind == locus.kind;
    if (alike < 3) {
        loci->of[loci->count++] = locus;
        loci->spheres += locus.kind == VZ_ON_SPHERE;
    }
}

/* A length that only the heights of its ends turn into a ring. */
static void add_inclined(const vz_frame *f, guint p, const vz_tie *t, vz_locus l, vz_loci *loci)
{
    const vz_rough from = f->height[t->from];
    const vz_rough to = f->height[t->to];
    const double rise = to.value - from.value + t->lift;
    const double doubt = hypot(from.sigma, to.sigma);
    if (isnan(rise) && t->kind == VZ_TIE_SLOPE && !isnan(f->height[l.source].value)) {
        l.kind = VZ_ON_SPHERE;
        l.a.h = f->height[l.source].value;
        if (f->upright)
            l.a.h += p == t->to ? -t->lift : t->lift;
        else
            l.sigma += fabs(t->lift);
    } else if (t->kind == VZ_TIE_SLOPE) {
        l.value = sqrt(t->value * t->value - rise * rise);
        l.sigma = hypot(t->sigma * t->value, doubt * rise) / l.value;
    } else {
        const double tangent = tan(t->value / VZ_DEGREES_PER_RADIAN);
        l.value = rise * tangent;
        l.sigma = hypot(doubt * tangent,
                        rise * (1 + tangent * tangent) * t->sigma / VZ_DEGREES_PER_RADIAN);
        if (!(l.sigma < l.value / 20))
            return;
    }
    add(loci, l);
}

/* The point's own directions count as angles between those that follow each other. */
typedef struct {
    const vz_tie *first[MOST_BUNDLES], *last[MOST_BUNDLES];
    int rays[MOST_BUNDLES], count;
} own_rays;

static void add_angle(const vz_frame *f, const vz_tie *a, const vz_tie *b, vz_loci *loci)
{
    if (a->to != b->to)
        add(loci, (vz_locus){VZ_ON_ARC, a->to, b->to, f->spot[a->to].at, f->spot[b->to].at,
                             b->value - a->value, a->sigma + b->sigma,
                             fmax(f->spot[a->to].sigma, f->spot[b->to].sigma)});
}

static void add_own(const vz_frame *f, const vz_tie *t, own_rays *own, vz_loci *loci)
{
    int i = 0;
    while (i < own->count && own->first[i]->bundle != t->bundle)
        i++;
    if (i == MOST_BUNDLES)
        return;
    if (i == own->count)
        own->first[own->count++] = t;
    else
        add_angle(f, own->last[i], t, loci);
    own->last[i] = t;
    own->rays[i]++;
}

static void add_tie(const vz_frame *f, guint p, const vz_tie *t, own_rays *own, vz_loci *loci)
{
    const guint q = t->from == p ? t->to : t->from;
    vz_locus l = {VZ_ON_RING, q, q, f->spot[q].at, {0, 0, 0}, t->value, t->sigma, f->spot[q].sigma};
    if (!f->upright) {
        if (t->kind == VZ_TIE_SLOPE)
            add_inclined(f, p, t, l, loci);
    } else if (t->kind == VZ_TIE_RAY) {
        const vz_rough o = f->orientation[t->bundle];
        l.kind = VZ_ON_RAY;
        l.value += o.value + (t->from == p ? 180 : 0);
        l.sigma += o.sigma;
        if (!isnan(o.value))
            add(loci, l);
        else if (t->from == p)
            add_own(f, t, own, loci);
    } else if (f->scaled && t->kind == VZ_TIE_LEVEL) {
        add(loci, l);
    } else if (f->scaled && t->kind != VZ_TIE_RISE) {
        add_inclined(f, p, t, l, loci);
    }
}

void vz_gather_loci(const vz_frame *frame, guint p, vz_loci *loci)
{
    own_rays own = {0};
    loci->count = loci->spheres = 0;
    VZ_EACH_LINK(l, frame->graph, p)
        if (vz_has_spot(frame, l->other))
            VZ_EACH_TIE(t, frame->graph, l)
                add_tie(frame, p, t, &own, loci);
    for (int i = 0; i < own.count; i++)
        if (own.rays[i] > 3)
            add_angle(frame, own.last[i], own.first[i], loci);
}

static vz_miss miss_of_arc(const vz_locus *l, vz_vector at)
{
    const vz_point u = {l->a.y - at.y, l->a.x - at.x};
    const vz_point w = {l->b.y - at.y, l->b.x - at.x};
    const double uu = u.y * u.y + u.x * u.x;
    const double ww = w.y * w.y + w.x * w.x;
    const vz_point g = {u.x / uu - w.x / ww, w.y / ww - u.y / uu};
    const double size = sqrt(g.y * g.y + g.x * g.x);
    const double angle = atan2(w.y * u.x - w.x * u.y, u.y * w.y + u.x * w.x);
    const double off = vz_half_turns(angle * VZ_DEGREES_PER_RADIAN - l->value);
    const double sigma = l->sigma / VZ_DEGREES_PER_RADIAN + l->slack / sqrt(fmin(uu, ww));
    return (vz_miss){off / VZ_DEGREES_PER_RADIAN / size, sigma / size, {g.y / size, g.x / size, 0}};
}

vz_miss vz_miss_of(const vz_locus *locus, vz_vector at)
{
    if (locus->kind == VZ_ON_ARC)
        return miss_of_arc(locus, at);
    const vz_vector v = {at.y - locus->a.y, at.x - locus->a.x,
                         locus->kind == VZ_ON_SPHERE ? at.h - locus->a.h : 0};
    const double d = sqrt(vz_inner(v, v));
    const double slack = locus->slack * locus->slack + 1e-12;
    if (locus->kind != VZ_ON_RAY)
        return (vz_miss){d - locus->value,
                         sqrt(locus->sigma * locus->sigma + slack),
                         {v.y / d, v.x / d, v.h / d}};
    const double per_degree = d / VZ_DEGREES_PER_RADIAN;
    const double off = vz_half_turns(atan2(v.y, v.x) * VZ_DEGREES_PER_RADIAN - locus->value);
    return (vz_miss){
        off * per_degree, sqrt(pow(locus->sigma * per_degree, 2) + slack), {v.x / d, -v.y / d, 0}};
}

static vz_vector in_plan(vz_point p)
{
    return (vz_vector){p.y, p.x, (double)NAN};
}

/* An arc as its whole circle, or as a line where it is all but straight. */
static vz_locus plain(const vz_locus *l)
{
    if (l->kind != VZ_ON_ARC)
        return *l;
    const double angle = l->value / VZ_DEGREES_PER_RADIAN;
    const vz_point half = {(l->b.y - l->a.y) / 2, (l->b.x - l->a.x) / 2};
    vz_locus r = *l;
    if (fabs(sin(angle)) < 1e-6) {
        r.value = atan2(half.y, half.x) * VZ_DEGREES_PER_RADIAN;
        return r;
    }
    r.kind = VZ_ON_RING;
    r.a.y += half.y + half.x / tan(angle);
    r.a.x += half.x - half.y / tan(angle);
    r.value = hypot(half.y, half.x) / fabs(sin(angle));
    return r;
}

static int line_and_ring(const vz_locus *line, const vz_locus *ring, vz_vector places[2])
{
    const vz_point from = vz_plan_of(line->a);
    const vz_point unit = vz_polar((vz_point){0, 0}, line->value, 1).point;
    const vz_point v = {ring->a.y - from.y, ring->a.x - from.x};
    const double foot = v.y * unit.y + v.x * unit.x;
    const double aside = v.y * unit.x - v.x * unit.y;
    const double half = sqrt(fmax(0, ring->value * ring->value - aside * aside));
    int count = 0;
    for (int side = 1; side >= (half > 0 ? -1 : 1); side -= 2) {
        const double along = foot + side * half;
        if (along > 1e-9 * half || line->kind == VZ_ON_ARC)
            places[count++] = in_plan(vz_polar(from, line->value, along).point);
    }
    return count;
}

/* How far from a, towards b, the common chord of two circles crosses. */
static double chord_at(double base, double ra, double rb)
{
    return (base * base + ra * ra - rb * rb) / (2 * base);
}

static int two_rings(const vz_locus *a, const vz_locus *b, vz_vector places[2])
{
    const vz_point from = vz_plan_of(a->a);
    const vz_point to = vz_plan_of(b->a);
    const vz_arc_result right = vz_arc(from, to, a->value, b->value, VZ_RIGHT);
    if (right.status == VZ_NONE) {
        const double base = hypot(to.y - from.y, to.x - from.x);
        const double along = CLAMP(chord_at(base, a->value, b->value), -a->value, a->value);
        places[0] = vz_plus(in_plan(from), along / base, vz_plus(b->a, -1, a->a));
        return 1;
    }
    if (right.status != VZ_OK && right.status != VZ_TOUCHING)
        return 0;
    places[0] = in_plan(right.point);
    places[1] = in_plan(vz_arc(from, to, a->value, b->value, VZ_LEFT).point);
    return 2;
}

static int two_lines(const vz_locus *a, const vz_locus *b, vz_vector places[2])
{
    for (int back_a = 0; back_a <= (a->kind == VZ_ON_ARC); back_a++)
        for (int back_b = 0; back_b <= (b->kind == VZ_ON_ARC); back_b++) {
            const vz_intersect_result r = vz_intersect(vz_plan_of(a->a), a->value + 180 * back_a,
                                                       vz_plan_of(b->a), b->value + 180 * back_b);
            places[0] = in_plan(r.point);
            if (r.status == VZ_OK)
                return 1;
        }
    return 0;
}

int vz_meet_in_plan(const vz_locus *first, const vz_locus *second, vz_vector places[2])
{
    if (first->kind == VZ_ON_SPHERE || second->kind == VZ_ON_SPHERE ||
        (first->kind == second->kind && first->source == second->source &&
         first->second == second->second))
        return 0;
    if (first->kind == VZ_ON_ARC && second->kind == VZ_ON_ARC && first->second == second->source) {
        const vz_point_result r = vz_resect(vz_plan_of(first->a), vz_plan_of(first->b),
                                            vz_plan_of(second->b), first->value, second->value);
        places[0] = in_plan(r.point);
        return r.status == VZ_OK;
    }
    const vz_locus a = plain(first);
    const vz_locus b = plain(second);
    if (a.kind == VZ_ON_RING)
        return b.kind == VZ_ON_RING ? two_rings(&a, &b, places) : line_and_ring(&b, &a, places);
    return b.kind == VZ_ON_RING ? line_and_ring(&a, &b, places) : two_lines(&a, &b, places);
}

bool vz_triad(vz_vector a, vz_vector b, vz_vector c, vz_vector axes[3])
{
    const vz_vector none = {0, 0, 0};
    const vz_vector to_b = vz_plus(b, -1, a);
    const vz_vector to_c = vz_plus(c, -1, a);
    const vz_vector u = vz_plus(none, 1 / sqrt(vz_inner(to_b, to_b)), to_b);
    const vz_vector aside = vz_plus(to_c, -vz_inner(to_c, u), u);
    const vz_vector w = vz_plus(none, 1 / sqrt(vz_inner(aside, aside)), aside);
    axes[0] = u;
    axes[1] = w;
    axes[2] = (vz_vector){u.x * w.h - u.h * w.x, u.h * w.y - u.y * w.h, u.y * w.x - u.x * w.y};
    return vz_inner(aside, aside) > 1e-12 * vz_inner(to_c, to_c);
}

int vz_meet_in_space(const vz_locus *a, const vz_locus *b, const vz_locus *c, vz_vector places[2])
{
    vz_vector axes[3];
    if (!vz_triad(a->a, b->a, c->a, axes))
        return 0;
    const vz_vector to_c = vz_plus(c->a, -1, a->a);
    const double reach = sqrt(vz_inner(to_c, to_c));
    const double along = chord_at(vz_inner(vz_plus(b->a, -1, a->a), axes[0]), a->value, b->value);
    const double aside =
        (chord_at(reach, a->value, c->value) * reach - along * vz_inner(to_c, axes[0])) /
        vz_inner(to_c, axes[1]);
    const double up = sqrt(fmax(0, a->value * a->value - along * along - aside * aside));
    const vz_vector foot = vz_plus(vz_plus(a->a, along, axes[0]), aside, axes[1]);
    places[0] = vz_plus(foot, up, axes[2]);
    places[1] = vz_plus(foot, -up, axes[2]);
    return 2;
}
