#include "survey/round_checks.h"
#include "survey/elevations.h"
#include "write/check.h"

#include <math.h>

typedef enum {
    BETWEEN_ROUNDS,
    WITHIN_A_ROUND,
    VERTICAL,
    KINDS
} kind;

typedef struct {
    vz_real spread; /* NULL if there is nothing to compare */
    vz_limit limit;
    int round;
    int other; /* the only round that it is held against, or -1 */
} finding;

static finding between_rounds(vz_work *w, const vz_rounds *rounds, const vz_job_sight *first,
                              const vz_series *series)
{
    if (series->count < 2)
        return (finding){0};
    const vz_readings all = vz_over_rounds(w, rounds, series);
    finding f = {vz_spread_of(&all), vz_rounds_limit(w, first), series->in[1].first->round,
                 series->count == 2 ? series->in->first->round : -1};
    const double mean = vz_approximate(vz_mean_reading(&all));
    double farthest = -1;
    for (int i = 0; i < series->count && series->count > 2; i++) {
        const double off =
            fabs(vz_signed_degrees(vz_approximate(vz_turned_back(rounds, &series->in[i])) - mean));
        f.round = off > farthest ? series->in[i].first->round : f.round;
        farthest = fmax(farthest, off);
    }
    return f;
}

static void examine(vz_work *w, const vz_rounds *rounds, const vz_job_sight *first,
                    finding found[KINDS])
{
    vz_series series;
    vz_typed_series(w, rounds, first, &series);
    found[BETWEEN_ROUNDS] = between_rounds(w, rounds, first, &series);
    finding *within = &found[WITHIN_A_ROUND];
    *within = (finding){0};
    for (const vz_pointing *p = series.in; p < series.in + series.count; p++)
        if (p->spread && (!within->spread || vz_compare(p->spread, within->spread) > 0))
            *within = (finding){.spread = p->spread, .round = p->first->round};
    const vz_job_sight *farthest = first;
    found[VERTICAL] = (finding){.spread = vz_vertical_spread(w, first, &farthest)};
    found[VERTICAL].round = farthest->round;
    if (within->spread || found[VERTICAL].spread)
        within->limit = found[VERTICAL].limit = vz_limit_for(w, VZ_LIMIT_REPEAT_ANGLE);
}

static bool fails(const finding *f)
{
    return f->spread && vz_compare(f->spread, f->limit.value) > 0;
}

static void enter(vz_work *w, const vz_rounds *rounds, const vz_job_sight *first, kind k,
                  const finding *f)
{
    const char *station = rounds->station->name;
    const char *target =
        first->edge ? vz_printf(w->arena, "%s (%s)", first->target, vz_edge_name(w, first->edge))
                    : first->target;
    const char *text = NULL;
    if (k == VERTICAL)
        text = vz_say(w, "Spread of the vertical angles %s – %s, farthest in round %d", station,
                      target, f->round + 1);
    else if (k == WITHIN_A_ROUND)
        text = vz_say(w, "Spread of the directions %s – %s in round %d", station, target,
                      f->round + 1);
    else if (f->other >= 0)
        text = vz_say(w, "Direction %s – %s, round %d against round %d", station, target,
                      f->round + 1, f->other + 1);
    else
        text = vz_say(w, "Direction %s – %s, round %d against the others", station, target,
                      f->round + 1);
    if (!vz_at_most(w, k == BETWEEN_ROUNDS ? "rounds" : "repeat_angle", text,
                    vz_as(VZ_ANGLE, f->spread), f->limit) &&
        k == WITHIN_A_ROUND)
        vz_suspect_turned_circle(w, rounds->station, first, f->round);
}

bool vz_check_in_rounds(vz_work *w, const vz_rounds *rounds, const vz_job_sight *first,
                        bool entered)
{
    if (!first->again)
        return true;
    finding found[KINDS];
    bool agree = true;
    examine(w, rounds, first, found);
    for (kind k = 0; k < KINDS; k++) {
        if (!fails(&found[k]))
            continue;
        agree = false;
        if (entered)
            enter(w, rounds, first, k, &found[k]);
    }
    return agree;
}

void vz_check_rounds(vz_work *w, const vz_rounds *rounds)
{
    const vz_job_sight *tightest[KINDS] = {0};
    double loads[KINDS] = {0};
    finding found[KINDS];
    const unsigned mark = vz_calc_mark(w->calc);
    VZ_EACH(const vz_job_sight *, first, rounds->station->targets) {
        examine(w, rounds, first, found);
        for (kind k = 0; k < KINDS; k++) {
            if (!found[k].spread)
                continue;
            const double load =
                vz_approximate(found[k].spread) / vz_approximate(found[k].limit.value);
            if (fails(&found[k])) {
                enter(w, rounds, first, k, &found[k]);
                tightest[k] = NULL;
                loads[k] = INFINITY;
            } else if (load >= loads[k]) {
                tightest[k] = first;
                loads[k] = load;
            }
        }
        vz_calc_release(w->calc, mark);
    }
    for (kind k = 0; k < KINDS; k++)
        if (tightest[k]) {
            examine(w, rounds, tightest[k], found);
            enter(w, rounds, tightest[k], k, &found[k]);
        }
}
