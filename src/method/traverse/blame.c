/* The one angle, bearing or leg of a traverse without which it would close. */
#include "method/traverse/inquiry.h"

#include <string.h>

/* The part of the limit that sound work may leave. Angles that nothing closes leave more. */
static double noise_of(const inquiry *q, vz_real sigma)
{
    if (sigma)
        return 2.5 * vz_approximate(sigma) / q->line_limit;
    return q->p->f_angle || q->p->chain_count == q->p->legs ? 0.3 : 0.5;
}

/* With the angular misclosure spread. */
static double complex adjusted_misclosure(const inquiry *q)
{
    const vz_carried last = q->s->carried[q->p->legs];
    return q->end - complex_of((vz_point){last.y, last.x});
}

static bool by_chord(const inquiry *q)
{
    return q->p->chains->oriented == BY_CHORD;
}

/* The traverse is computed to the point from both ends; they meet only where the blunder is. The
 * other angles' share of the misclosure is then turned there too, which widens the limit across. */
static gap gap_at_angle(const inquiry *q, size_t i)
{
    const double complex arm = q->points[q->p->legs] - q->points[i];
    const double complex turn = heading(q->f_angle);
    const double complex left = q->end - q->points[i] - arm * turn;
    const double complex slack = (EAST * arm - q->lever) * turn * q->angle_limit;
    if (cabs(slack) == 0)
        return (gap){left / q->line_limit, 0};
    const double complex turned = left * conj(slack) / cabs(slack);
    return (gap){creal(turned) / hypot(q->line_limit, cabs(slack)) +
                     EAST * cimag(turned) / q->line_limit,
                 0};
}

/* The legs between two points are turned as far as serves best. */
static gap gap_after_turning(const inquiry *q, size_t from, size_t to)
{
    const double complex arm = q->points[to] - q->points[from];
    if (by_chord(q)) {
        const double rest = cabs(q->points[from] - q->points[0]);
        const double chord = cabs(q->end - q->points[0]);
        return (gap){fmax(0, fmax(chord - rest - cabs(arm), fabs(rest - cabs(arm)) - chord)) /
                         q->line_limit,
                     0};
    }
    return (gap){(cabs(arm + adjusted_misclosure(q)) - cabs(arm)) / q->line_limit,
                 q->f_angle / q->angle_limit};
}

static void try_angle(const inquiry *q, const chain *c, size_t i)
{
    const problem *p = q->p;
    const bool shares = p->f_angle && i >= p->skipped;
    const bool behind = c->oriented == BY_END || (c->oriented == BY_BEARING && i <= c->leg);
    gap g = gap_after_turning(q, behind ? c->from : i, behind ? i : c->to);
    if (shares)
        g = gap_at_angle(q, i);
    if (closes(g))
        vz_add_culprit(q->suspects,
                       (culprit){vz_say(q->w, "the angle at %s", vz_name(q->w, i)), misfit_of(g),
                                 false, vz_as(VZ_ANGLE, shares ? p->f_angle : NULL)});
}

static void try_bearing(const inquiry *q, const chain *c)
{
    const size_t leg = c->oriented == BY_BEARING ? c->leg : 0;
    const bool shares = q->p->f_angle && c->to == q->p->legs;
    const gap g = shares ? gap_at_angle(q, c->from) : gap_after_turning(q, c->from, c->to);
    if (closes(g))
        vz_add_culprit(q->suspects, (culprit){vz_say(q->w, "the bearing %s – %s",
                                                     vz_name(q->w, leg), vz_name(q->w, leg + 1)),
                                              misfit_of(g),
                                              false,
                                              {0}});
}

/* A wrong length leaves a misclosure along its own leg. */
static void try_length(const inquiry *q, size_t i)
{
    const problem *p = q->p;
    const double complex along = adjusted_misclosure(q) * heading(-radians(q->s->bearings[i]));
    const gap g = {by_chord(q) ? 0 : cimag(along) / q->line_limit, q->f_angle / q->angle_limit};
    if (!closes(g) || q->s->distances[i] + creal(along) <= 0)
        return;
    const vz_traverse_line *l = &p->lines[i];
    vz_real correction =
        vz_div(vz_add(vz_mul(p->f.y, l->step.y), vz_mul(p->f.x, l->step.x)), l->distance);
    vz_add_culprit(
        q->suspects,
        (culprit){vz_say(q->w, "the length %s – %s", vz_name(q->w, i), vz_name(q->w, i + 1)),
                  misfit_of(g), false, vz_as(VZ_LENGTH, by_chord(q) ? NULL : correction)});
}

/* What the leg gains if the distances that were read at this point are left out. */
static double change_without(const inquiry *q, size_t at, size_t leg)
{
    double all = 0;
    double others = 0;
    size_t count = 0;
    const GPtrArray *distances =
        vz_job_distances(q->w->job, vz_name(q->w, leg), vz_name(q->w, leg + 1));
    VZ_EACH(const vz_job_distance *, d, distances) {
        const double value =
            mpq_get_d(d->value) * (d->elevation ? cos(radians(mpq_get_d(d->elevation))) : 1);
        const bool own = d->station && strcmp(d->from, vz_name(q->w, at)) == 0;
        all += value / distances->len;
        others += own ? 0 : value;
        count += !own;
    }
    return count > 0 ? q->s->distances[leg] * (others / (double)count / all - 1) : 0;
}

static const char *target_beside(const inquiry *q, size_t i, bool ahead)
{
    if (i == (ahead ? q->p->legs : 0))
        return ahead ? q->p->at_end.backsight.target : q->p->at_start.backsight.target;
    return vz_name(q->w, ahead ? i + 1 : i - 1);
}

/* Backsight and foresight booked under each other's number: the angle runs the other way. */
static void try_exchanged_targets(const inquiry *q, const chain *c, size_t i)
{
    const problem *p = q->p;
    const bool ring = p->closed && p->first == p->last && i == p->legs;
    const char *back = target_beside(q, i, false);
    const char *ahead = target_beside(q, i, true);
    if (!back || !ahead || ring || p->chain_count > 1 || c->oriented != BY_START)
        return;
    const double turn = -2 * radians(q->s->angles[i]);
    double complex arm = q->points[p->legs] - q->points[i];
    double complex at = q->points[i];
    if (i < p->legs)
        arm += change_without(q, i, i) * heading(radians(q->s->unadjusted[i]));
    if (i > 0)
        at += change_without(q, i, i - 1) * heading(radians(q->s->unadjusted[i - 1]));
    const gap g = {(q->end - at - arm * heading(turn)) / (q->line_limit * 2),
                   p->f_angle ? remainder(q->f_angle - turn, 2 * G_PI) / q->angle_limit : 0};
    if (closes(g))
        vz_add_culprit(q->suspects,
                       (culprit){vz_say(q->w, "the numbers %s and %s, exchanged at station %s",
                                        back, ahead, vz_name(q->w, i)),
                                 misfit_of(g),
                                 true,
                                 {0}});
}

static void try_chain(const inquiry *q, const chain *c)
{
    const problem *p = q->p;
    if (c->oriented == BY_BEARING || (c->oriented == BY_START && !p->corners->turns))
        try_bearing(q, c);
    for (size_t i = c->from; i <= c->to; i++) {
        if (p->corners[i].turns) {
            try_angle(q, c, i);
            try_exchanged_targets(q, c, i);
        }
        if (i < c->to)
            try_length(q, i);
    }
}

void vz_blame_traverse(vz_work *w, const problem *p, const solution *s, verdict v)
{
    g_autofree double complex *points = g_new(double complex, p->legs + 1);
    inquiry q = {.w = w,
                 .p = p,
                 .s = s,
                 .points = points,
                 .end = complex_of(vz_local(w, p->end.at)),
                 .line_limit = vz_approximate(v.line),
                 .angle_limit = v.angle ? radians(vz_approximate(v.angle)) : 1,
                 .f_angle = radians(s->f_angle),
                 .suspects = vz_new_culprits(w)};
    points[0] = complex_of(vz_local(w, p->start.at));
    for (size_t i = 0; i < p->legs; i++)
        points[i + 1] = points[i] + s->distances[i] * heading(radians(s->unadjusted[i]));
    for (size_t i = p->skipped; p->f_angle && i <= p->legs; i++)
        q.lever += EAST * (points[p->legs] - points[i]) / (double)p->corrected;
    for (size_t i = 0; i < p->chain_count; i++)
        try_chain(&q, &p->chains[i]);
    vz_try_known_points(&q);
    vz_name_culprits(w, q.suspects, noise_of(&q, v.sigma), false);
}
