/* Where the blunder in the heights of a traverse probably is. */
#include "method/traverse/culprits.h"
#include "method/traverse/profile.h"

#include <math.h>

/* Of the limit: what sound work leaves at the most. */
static const double noise = 0.25;

typedef struct {
    vz_work *w;
    const problem *p;
    const profile *h;
    size_t disagreeing; /* legs */
    double limit;
    GArray *suspects;
} inquiry;

/* `change` is what it would add to the sum of the rises, and `mends` counts the legs. */
static bool fits(const inquiry *q, double change, size_t mends, double *misfit)
{
    *misfit = q->h->f ? fabs(q->h->solved_f - change) / q->limit : 0;
    return mends == q->disagreeing && *misfit <= 1;
}

static double gap_of(const slope *s)
{
    return s->ahead.mean && s->back.mean ? s->ahead.solved - s->back.solved : 0;
}

static const char *rise_from(vz_work *w, size_t from, size_t to)
{
    return vz_say(w, "the rise measured from %s to %s", vz_name(w, from), vz_name(w, to));
}

/* Of a leg that was seen from both ends, either sight is dropped. */
static void try_both_ways(const inquiry *q, size_t i)
{
    const slope *s = &q->h->slopes[i];
    double misfit = 0;
    if (fits(q, -gap_of(s) / 2, 1, &misfit))
        vz_add_culprit(q->suspects, (culprit){rise_from(q->w, i, i + 1), misfit, false, {0}});
    if (fits(q, gap_of(s) / 2, 1, &misfit))
        vz_add_culprit(q->suspects, (culprit){rise_from(q->w, i + 1, i), misfit, false, {0}});
}

static void try_one_way(const inquiry *q, size_t i)
{
    const bool ahead = q->h->slopes[i].ahead.mean != NULL;
    const char *text = rise_from(q->w, ahead ? i : i + 1, ahead ? i + 1 : i);
    if (q->disagreeing == q->h->slopes[i].disagrees)
        vz_add_culprit(q->suspects, (culprit){text, 0, false, {0}});
}

/* A wrong height of an instrument, or of the target over the same mark, parts both its legs alike. */
static void try_station(const inquiry *q, size_t before, size_t i)
{
    const slope *in = &q->h->slopes[before];
    const slope *out = &q->h->slopes[i];
    double misfit = 0;
    if (in->disagrees && out->disagrees && gap_of(in) * gap_of(out) > 0 &&
        fabs(gap_of(in) - gap_of(out)) < fabs(gap_of(in) + gap_of(out)) / 4 &&
        fits(q, (gap_of(in) - gap_of(out)) / 2, 2, &misfit))
        vz_add_culprit(q->suspects,
                       (culprit){vz_say(q->w, "the height of the instrument or the target at %s",
                                        vz_name(q->w, i)),
                                 misfit,
                                 false,
                                 {0}});
}

static void try_ends(const inquiry *q)
{
    const problem *p = q->p;
    double misfit = 0;
    if (q->disagreeing > 0 || p->closed)
        return;
    for (size_t i = 0; i <= p->legs; i += p->legs)
        vz_add_culprit(
            q->suspects,
            (culprit){vz_say(q->w, "the height of %s", vz_name(q->w, i)), 0, false, {0}});
    if (fits(q, 2 * vz_approximate(vz_sub(p->end.h, p->start.h)), 0, &misfit) && misfit < noise / 2)
        vz_add_culprit(q->suspects, (culprit){vz_say(q->w, "the heights of %s and %s, exchanged",
                                                     p->start.name, p->end.name),
                                              misfit,
                                              true,
                                              {0}});
}

void vz_blame_heights(vz_work *w, const problem *p, const profile *h, vz_real limit)
{
    inquiry q = {w, p, h, 0, limit ? vz_approximate(limit) : 0, vz_new_culprits(w)};
    for (size_t i = 0; i < p->legs; i++)
        q.disagreeing += h->slopes[i].disagrees;
    if (q.disagreeing == 0 && !(limit && vz_compare(vz_abs(h->f), limit) > 0))
        return;
    for (size_t i = 0; i < p->legs; i++) {
        const slope *s = &h->slopes[i];
        if (s->ahead.mean && s->back.mean && s->disagrees)
            try_both_ways(&q, i);
        else if (h->lines[i].rise && !(s->ahead.mean && s->back.mean))
            try_one_way(&q, i);
        if (i > 0 || p->closed)
            try_station(&q, (i + p->legs - 1) % p->legs, i);
    }
    try_ends(&q);
    vz_name_culprits(w, q.suspects, noise, true);
}
