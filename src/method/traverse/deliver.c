/* The new points of a traverse, with their standard deviations. */
#include "method/traverse/profile.h"
#include "survey/carry.h"

/* Each point depends on every observation. In a short traverse each is traced back to them, which
 * keeps a variance exact where it can be, but costs by the square of the legs. */
enum {
    MOST_LEGS_TRACED = 12,
    MOST_LEGS_TRACED_BY_SHEET = 100
};

static void free_ledger(void *ledger)
{
    vz_ledger_free(ledger);
}

/* Whether each point's errors are to follow from those of the point before. Where none are carried
 * between sheets, that takes a ledger for this sheet alone. */
static bool goes_stepwise(vz_work *w, const problem *p)
{
    if (vz_carries(w))
        return p->legs > MOST_LEGS_TRACED;
    if (p->legs <= MOST_LEGS_TRACED_BY_SHEET || vz_predates(w->job, "0.3.0"))
        return false;
    vz_calc_carry(w->calc, vz_own(w->arena, vz_ledger_new(), free_ledger));
    return true;
}

/* What depends on many legs, and is not itself a point. */
static void gather_sums(const problem *p, const profile *h)
{
    vz_gather(p->lines[p->skipped].angle_correction);
    vz_gather(p->rate.y);
    vz_gather(p->rate.x);
    vz_gather(h->rate);
    vz_gather(h->lines ? h->lines[0].h : NULL);
}

static void sketch_route(vz_work *w, const problem *p)
{
    for (size_t i = 0; i < p->legs; i++)
        vz_sketch_line(w, p->lines[i].point, p->lines[i + 1].point, VZ_LINE_MEASURED, NULL);
    vz_sketch_point(w, p->start.name, p->start.at, VZ_MARK_GIVEN);
    if (p->end.at.y)
        vz_sketch_point(w, p->end.name, p->end.at, VZ_MARK_GIVEN);
}

void vz_deliver_traverse(vz_work *w, const problem *p, const solution *s, const profile *h)
{
    const bool stepwise = goes_stepwise(w, p);
    const bool costly = !stepwise && p->legs > MOST_LEGS_TRACED_BY_SHEET;
    if (stepwise)
        gather_sums(p, h);
    for (size_t i = 1; i < p->legs + !p->end.at.y; i++) {
        const unsigned mark = vz_calc_mark(w->calc);
        vz_ellipse ellipse;
        vz_fix fix = vz_fix_of(w, p->lines[i].point, &s->points[i]);
        fix.costly = costly;
        if (stepwise)
            vz_gather(p->lines[i - 1].bearing);
        if (h->lines && !h->slopes[i].known)
            fix.h = vz_both(VZ_LENGTH, h->lines[i].h, h->heights[i]);
        if (!costly && vz_point_ellipse(p->lines[i].point, &ellipse)) {
            fix.accuracy = &ellipse;
            vz_sketch_ellipse(w, p->lines[i].point, &ellipse);
        }
        vz_deliver(w, vz_name(w, i), vz_printf(w->arena, "%s.", p->corners[i].label), fix);
        vz_sketch_point(w, vz_name(w, i), p->lines[i].point, VZ_MARK_NEW);
        vz_calc_release(w->calc, mark);
    }
    if (costly && vz_deviation(p->length))
        vz_note(w, "The standard deviations of the points are computed for up to %d legs only.",
                MOST_LEGS_TRACED_BY_SHEET);
    sketch_route(w, p);
}
