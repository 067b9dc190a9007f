/* Carries heights along a traverse, by the reference and by the solver. */
#include "solver/heights.h"
#include "method/traverse/profile.h"

/* Legs that all have a rise. */
typedef struct {
    size_t from, to;
} stretch;

/* That of an end or, failing both, of the first known point between. Returns its index. */
static size_t set_known_height(vz_work *w, const problem *p, profile *h, stretch s)
{
    if (h->slopes[s.from].known || h->slopes[s.to].known)
        return h->slopes[s.from].known ? s.from : s.to;
    for (size_t i = MAX(s.from, 1); i <= MIN(s.to, p->legs - 1) && s.from < s.to; i++)
        if (vz_known(w, vz_name(w, i)) && vz_job_find(w->job, vz_name(w, i))->h) {
            h->lines[i].h = vz_site_named(w, vz_name(w, i), vz_word_at(w->statement, i)->where).h;
            h->slopes[i].known = true;
            return i;
        }
    return s.from;
}

/* A trial run from the height 0 shows where to start. */
static void solve(vz_work *w, const problem *p, profile *h, stretch s, size_t known)
{
    const size_t legs = s.to - s.from;
    vz_carried_height *levels = vz_alloc(w->arena, (legs + 1) * sizeof *levels);
    double *distances = vz_alloc(w->arena, (legs + 1) * sizeof *distances);
    for (size_t i = 0; i < legs; i++)
        distances[i] = vz_approximate(p->lines[s.from + i].distance);
    bool ok = vz_heights_carry(h->rises + s.from, distances, legs, 0, levels) == VZ_OK;
    const double start =
        h->lines[known].h ? vz_approximate(h->lines[known].h) - levels[known - s.from].h : 0;
    ok = ok && vz_heights_carry(h->rises + s.from, distances, legs, start, levels) == VZ_OK;
    for (size_t i = 0; i <= legs; i++)
        h->heights[s.from + i] = levels[i].h;
    if (h->f) {
        const double end = p->start.h && p->end.h ? vz_approximate(p->end.h) : start;
        h->solved_f = end - levels[legs].h;
        ok = ok && vz_heights_close(levels, legs, end, h->heights) == VZ_OK;
    }
    vz_check_status(w, ok);
}

static void carry(vz_work *w, const problem *p, profile *h, stretch s)
{
    const size_t known = set_known_height(w, p, h, s);
    const bool whole = s.from == 0 && s.to == p->legs;
    if (whole && p->start.h && p->end.h)
        h->f = vz_traverse_spread_rises(h->lines, p->legs, vz_sub(p->end.h, p->start.h), &h->rate);
    else if (whole && p->closed)
        h->f = vz_traverse_spread_rises(h->lines, p->legs, vz_int(w, 0), &h->rate);
    if (h->lines[known].h)
        vz_traverse_heights(h->lines + s.from, s.to - s.from, known - s.from);
    if (s.to == p->legs && p->end.h)
        h->lines[s.to].h = p->end.h;
    solve(w, p, h, s, known);
    /* A loop that takes its height from a point on the way keeps that point's. */
    const double shift =
        h->f && h->lines[known].h ? vz_approximate(h->lines[known].h) - h->heights[known] : 0;
    for (size_t i = s.from; i <= s.to; i++)
        h->heights[i] += shift;
}

void vz_carry_heights(vz_work *w, const problem *p, profile *h)
{
    h->lines[0].h = p->start.h;
    h->lines[p->legs].h = p->end.h;
    h->slopes[0].known = p->start.h != NULL;
    h->slopes[p->legs].known = p->end.h != NULL;
    for (size_t from = 0, to = 0; to <= p->legs; to++)
        if (!h->lines[to].rise) {
            carry(w, p, h, (stretch){from, to});
            from = to + 1;
        }
}
