#include "network/start/locate.h"

#include "network/start/loci.h"
#include "solver/station.h"

/* An observation disagrees beyond so many standard deviations. */
static const double LIMIT = 5;

enum {
    MOST_PAIRED = 12,
    MOST_CANDIDATES = 140
};

typedef struct {
    vz_vector at; /* its h is NAN in plan */
    double cost, misfit;
    int agreeing, disagreeing;
    bool two_sources;
    double sigma, strength; /* the second is 0 where all loci run alike, and 1 at best */
} candidate;

static bool counts(const vz_locus *l, vz_vector at)
{
    return l->kind != VZ_ON_SPHERE || !isnan(at.h);
}

static candidate scored(const vz_loci *loci, vz_vector at)
{
    candidate c = {.at = at};
    guint source = VZ_NOBODY;
    for (const vz_locus *l = loci->of; l < loci->of + loci->count; l++) {
        if (!counts(l, at))
            continue;
        const vz_miss m = vz_miss_of(l, at);
        /* Nobody sights the point that he stands on. */
        const bool upon =
            l->kind != VZ_ON_RING && l->kind != VZ_ON_SPHERE &&
            (fabs(at.y - l->a.y) + fabs(at.x - l->a.x) < 1e-5 ||
             (l->kind == VZ_ON_ARC && fabs(at.y - l->b.y) + fabs(at.x - l->b.x) < 1e-5));
        const double z = upon ? 1e9 : fmin(fabs(m.off) / (LIMIT * m.sigma), 1e9);
        const double cost = z <= 1 ? z * z : 1 + fmin(log(z), 7) / 4;
        c.cost += cost;
        if (z > 1) {
            c.disagreeing++;
            c.misfit += cost;
            continue;
        }
        c.agreeing++;
        c.two_sources |= l->kind == VZ_ON_ARC || (source != VZ_NOBODY && source != l->source);
        source = l->source;
    }
    return c;
}

typedef struct {
    double yy, yx, yh, xx, xh, hh;
} matrix;

static void add_square(matrix *n, vz_vector g, double w)
{
    *n = (matrix){n->yy + w * g.y * g.y, n->yx + w * g.y * g.x, n->yh + w * g.y * g.h,
                  n->xx + w * g.x * g.x, n->xh + w * g.x * g.h, n->hh + w * g.h * g.h};
}

static matrix inverse(matrix n, bool plan)
{
    if (plan)
        n.hh = 1;
    const matrix a = {n.xx * n.hh - n.xh * n.xh, n.yh * n.xh - n.yx * n.hh,
                      n.yx * n.xh - n.yh * n.xx, n.yy * n.hh - n.yh * n.yh,
                      n.yx * n.yh - n.yy * n.xh, n.yy * n.xx - n.yx * n.yx};
    const double d = n.yy * a.yy + n.yx * a.yx + n.yh * a.yh;
    return (matrix){a.yy / d, a.yx / d, a.yh / d, a.xx / d, a.xh / d, plan ? 0 : a.hh / d};
}

/* One step of least squares on the loci within `reach` standard deviations; and the cut's quality. */
static vz_vector stepped(const vz_loci *loci, candidate *c, double reach)
{
    matrix normal = {0};
    matrix shape = {0};
    vz_vector r = {0, 0, 0};
    double slack = 0;
    double variance = 0;
    double squares = 0;
    double weights = 0;
    int used = 0;
    for (const vz_locus *l = loci->of; l < loci->of + loci->count; l++) {
        const vz_miss m = vz_miss_of(l, c->at);
        if (!counts(l, c->at) || !(fabs(m.off) <= reach * m.sigma))
            continue;
        const double w = 1 / (m.sigma * m.sigma);
        add_square(&normal, m.across, w);
        add_square(&shape, m.across, 1);
        r = vz_plus(r, -w * m.off, m.across);
        weights += w;
        slack += w * l->slack * l->slack;
        variance += w * fmin(m.sigma * m.sigma - l->slack * l->slack,
                             l->kind == VZ_ON_ARC ? 1e-6 : (double)INFINITY);
        squares += w * m.off * m.off;
        used++;
    }
    const matrix q = inverse(normal, isnan(c->at.h));
    const matrix s = inverse(shape, isnan(c->at.h));
    const double spread = s.yy + s.xx + s.hh;
    c->strength = spread > 0 ? fmin(1, 2 / spread) : 0;
    /* What counts is the error against the neighbours, which grows as in a random walk. */
    c->sigma = sqrt(fmax(slack + variance / fmax(c->strength, 1e-4), 2 * squares) / weights);
    if (!(c->sigma >= 0))
        c->sigma = 1;
    if (used < 2 || c->strength < 1e-9)
        return c->at;
    return (vz_vector){c->at.y + q.yy * r.y + q.yx * r.x + q.yh * r.h,
                       c->at.x + q.yx * r.y + q.xx * r.x + q.xh * r.h,
                       c->at.h + q.yh * r.y + q.xh * r.x + q.hh * r.h};
}

static candidate refined(const vz_loci *loci, candidate c)
{
    static const double reaches[] = {100, 10};
    for (size_t i = 0; i < G_N_ELEMENTS(reaches); i++) {
        const candidate next = scored(loci, stepped(loci, &c, reaches[i]));
        if (next.cost < c.cost && isfinite(next.at.y + next.at.x) &&
            isfinite(next.at.h) == isfinite(c.at.h))
            c = next;
    }
    stepped(loci, &c, LIMIT);
    return c;
}

/* The mean of the polar points. Unlike a point by least squares, it never enlarges the errors of its
 * stations, however many rows of points follow each other. */
static bool by_polars(const vz_loci *loci, candidate *c)
{
    vz_vector sum = {0, 0, (double)NAN};
    int count = 0;
    for (int i = 0; i < loci->count; i++) {
        const vz_locus *ray = &loci->of[i];
        for (int j = 0; ray->kind == VZ_ON_RAY && j < loci->count; j++)
            if (loci->of[j].kind == VZ_ON_RING && loci->of[j].source == ray->source) {
                const vz_point p =
                    vz_polar(vz_plan_of(ray->a), ray->value, loci->of[j].value).point;
                sum = vz_plus(sum, 1, (vz_vector){p.y, p.x, 0});
                count++;
            }
    }
    if (count == 0)
        return false;
    *c = scored(loci, vz_plus((vz_vector){0, 0, 0}, 1.0 / count, sum));
    stepped(loci, c, LIMIT);
    return c->disagreeing == 0;
}

typedef struct {
    candidate of[MOST_CANDIDATES + 2];
    int count;
    bool settled;
} field;

static void enter(field *f, const vz_loci *loci, const vz_vector *places, int count)
{
    for (int i = 0; i < count; i++)
        if (isfinite(places[i].y) && isfinite(places[i].x)) {
            const candidate c = scored(loci, places[i]);
            f->of[f->count++] = c;
            f->settled |= c.disagreeing == 0 && c.agreeing > 4;
        }
    f->settled |= f->count >= MOST_CANDIDATES;
}

static void meet_in_plan(field *f, const vz_loci *loci)
{
    vz_vector places[2];
    /* Of many loci, pairs are taken from all over the list. */
    const int stride = 1 + loci->count / MOST_PAIRED;
    for (int apart = 1; apart < loci->count; apart += apart < 3 ? 1 : stride)
        for (int i = 0; i + apart < loci->count && !f->settled; i += stride)
            enter(f, loci, places, vz_meet_in_plan(&loci->of[i], &loci->of[i + apart], places));
}

static void meet_in_space(field *f, const vz_loci *loci)
{
    const vz_locus *s[8];
    int count = 0;
    for (const vz_locus *l = loci->of; l < loci->of + loci->count && count < 8; l++)
        if (l->kind == VZ_ON_SPHERE && (count == 0 || s[count - 1]->source != l->source))
            s[count++] = l;
    vz_vector places[2];
    for (int k = 2; k < count; k++)
        for (int j = 1; j < k; j++)
            for (int i = 0; i < j && !f->settled; i++)
                enter(f, loci, places, vz_meet_in_space(s[i], s[j], s[k], places));
}

static double apart(vz_vector a, vz_vector b)
{
    const vz_vector v = {a.y - b.y, a.x - b.x, isnan(a.h) ? 0 : a.h - b.h};
    return sqrt(vz_inner(v, v));
}

/* Two places are different answers if the observations fit worse half way between them. */
static bool distinct(const vz_loci *loci, const candidate *a, const candidate *b)
{
    if (apart(a->at, b->at) < 2 * LIMIT * a->sigma)
        return false;
    const vz_vector middle = vz_plus(a->at, 0.5, vz_plus(b->at, -1, a->at));
    return scored(loci, middle).cost > fmax(a->cost, b->cost) + 0.05;
}

/* NULL if there is none; `from` may be NULL. */
static const candidate *best_apart(const field *f, const vz_loci *loci, const candidate *from)
{
    const candidate *best = NULL;
    for (const candidate *c = f->of; c < f->of + f->count; c++)
        if ((!best || c->cost < best->cost - 1e-6) && (!from || distinct(loci, from, c)))
            best = c;
    return best;
}

static vz_fix fix_of(const candidate *c)
{
    const int spare = c->agreeing - (isnan(c->at.h) ? 2 : 3);
    vz_fix fix = {VZ_FIX_BARE, {{c->at, c->sigma}}, {c->misfit}};
    if (c->strength < 0.05 || spare < c->disagreeing)
        fix.grade = VZ_FIX_WEAK;
    else if (spare > c->disagreeing && c->two_sources)
        fix.grade = VZ_FIX_CONFIRMED;
    return fix;
}

vz_fix vz_fix_point(const vz_frame *frame, guint p)
{
    const vz_fix none = {.grade = VZ_FIX_NONE};
    vz_loci loci;
    vz_gather_loci(frame, p, &loci);
    *frame->effort -= 1 + loci.count;
    candidate best;
    if (loci.count < 2)
        return none;
    if (by_polars(&loci, &best))
        return fix_of(&best);
    field f;
    f.count = 0;
    f.settled = false;
    meet_in_space(&f, &loci);
    if (f.count == 0)
        meet_in_plan(&f, &loci);
    *frame->effort -= f.count * loci.count / 4;
    const candidate *first = best_apart(&f, &loci, NULL);
    if (!first)
        return none;
    best = refined(&loci, *first);
    const candidate *second = best_apart(&f, &loci, &best);
    if (!second)
        return fix_of(&best);
    const candidate rival = refined(&loci, *second);
    /* One wrong observation may agree with the wrong place by chance, but not to the millimetre. */
    if (fabs(rival.cost - best.cost) > 0.95 || !distinct(&loci, &best, &rival))
        return fix_of(rival.cost < best.cost ? &rival : &best);
    return (vz_fix){VZ_FIX_FORKED,
                    {{best.at, best.sigma}, {rival.at, rival.sigma}},
                    {best.misfit, rival.misfit}};
}
