#include "survey/trial.h"
#include "solver/moments.h"
#include "solver/resect.h"

#include <math.h>

/* The usual sizes of residuals, in metres and radians. They rank explanations, and test nothing. */
#define USUAL_LENGTH 0.02
#define USUAL_ANGLE 4e-5

enum {
    ITERATIONS = 5
};

static const vz_misfit no_fit = {.load = INFINITY};

static double apart(vz_point a, vz_point b)
{
    return hypot(b.y - a.y, b.x - a.x);
}

static bool has_direction(const vz_tie *tie)
{
    return !tie->left_out && !isnan(tie->dir);
}

static bool has_distance(const vz_tie *tie)
{
    return !tie->left_out && !isnan(tie->distance);
}

static bool is_common(const vz_trial_fit *t, const vz_tie *tie)
{
    return t->sighted ? has_direction(tie) && has_distance(tie) : !tie->left_out;
}

static vz_point local_of(const vz_trial_fit *t, const vz_tie *tie)
{
    return t->sighted ? (vz_point){tie->distance * sin(tie->dir), tie->distance * cos(tie->dir)}
                      : tie->local;
}

static vz_point less(vz_point a, vz_point b)
{
    return (vz_point){a.y - b.y, a.x - b.x};
}

/* Helmert's fit of the common points. False with fewer than two. `origin` gets the local origin. */
static bool transform(const vz_trial_fit *t, vz_misfit *m, vz_point *origin, double *scale)
{
    const vz_tie *first = NULL;
    vz_moments moments = {0};
    for (const vz_tie *tie = t->ties; tie < t->ties + t->count; tie++)
        if (is_common(t, tie)) {
            first = first ? first : tie;
            moments = vz_moments_add(moments, less(local_of(t, tie), local_of(t, first)),
                                     less(tie->known, first->known));
        }
    if (!first || moments.count < 2)
        return false;
    const vz_similarity s = t->scaled ? vz_similarity_fit(moments) : vz_congruence_fit(moments);
    *m = s.status == VZ_OK ? (vz_misfit){0} : no_fit;
    for (const vz_tie *tie = t->ties; tie < t->ties + t->count; tie++)
        if (is_common(t, tie))
            vz_misfit_add(m,
                          apart(vz_transformed(s, less(local_of(t, tie), local_of(t, first))).point,
                                less(tie->known, first->known)),
                          t->residual_limit, USUAL_LENGTH);
    m->redundancy = 2 * m->redundancy - 3 - t->scaled;
    const vz_point zero = vz_transformed(s, less((vz_point){0, 0}, local_of(t, first))).point;
    *origin = (vz_point){zero.y + first->known.y, zero.x + first->known.x};
    *scale = hypot(s.sine, s.cosine);
    return true;
}

static double single_orientation(const vz_tie *tie, vz_point at)
{
    return atan2(tie->known.y - at.y, tie->known.x - at.x) - tie->dir;
}

static double usual_direction(double distance)
{
    return hypot(USUAL_ANGLE, USUAL_LENGTH / distance);
}

/* The mean with the sheet's weights, or with those of the usual errors. */
static double orientation_of(const vz_trial_fit *t, vz_point at, bool best)
{
    double first = NAN;
    double moment = 0;
    double weights = 0;
    if (!isnan(t->orientation))
        return t->orientation;
    for (const vz_tie *tie = t->ties; tie < t->ties + t->count; tie++)
        if (has_direction(tie)) {
            const double distance = apart(at, tie->known);
            const double as_set = t->by_distance ? distance : 1;
            const double weight = best ? pow(usual_direction(distance), -2) : as_set;
            first = isnan(first) ? single_orientation(tie, at) : first;
            moment += weight * remainder(single_orientation(tie, at) - first, 2 * G_PI);
            weights += weight;
        }
    return first + moment / weights;
}

static vz_misfit sights_from(const vz_trial_fit *t, vz_point at, double scale)
{
    const double printed = orientation_of(t, at, false);
    const double best = orientation_of(t, at, true);
    vz_misfit tested = {0};
    vz_misfit m = {0};
    for (const vz_tie *tie = t->ties; tie < t->ties + t->count; tie++) {
        const double distance = apart(at, tie->known);
        const double single = single_orientation(tie, at);
        if (has_direction(tie)) {
            vz_misfit_add(&tested, remainder(single - printed, 2 * G_PI), tie->dir_limit, 1);
            vz_misfit_add(&m, remainder(single - best, 2 * G_PI), INFINITY,
                          usual_direction(distance));
        }
        if (has_distance(tie)) {
            vz_misfit_add(&tested, distance - tie->distance, tie->distance_limit, 1);
            vz_misfit_add(&m, distance - scale * tie->distance, INFINITY, USUAL_LENGTH);
        }
    }
    m.load = tested.load;
    m.redundancy -= isnan(t->orientation) && !isnan(best);
    return m;
}

/* One step of Gauss and Newton on the directions, with the orientation eliminated. */
static vz_point improved(const vz_trial_fit *t, vz_point at)
{
    const double orientation = orientation_of(t, at, true);
    struct {
        double w, y, x, yy, yx, xx, yv, xv;
    } sum = {0};
    for (const vz_tie *tie = t->ties; tie < t->ties + t->count; tie++)
        if (has_direction(tie)) {
            const double s = apart(at, tie->known);
            const double w = pow(usual_direction(s), -2);
            const double by_y = (tie->known.x - at.x) / (s * s);
            const double by_x = (at.y - tie->known.y) / (s * s);
            const double v = remainder(single_orientation(tie, at) - orientation, 2 * G_PI);
            sum.w += w;
            sum.y += w * by_y;
            sum.x += w * by_x;
            sum.yy += w * by_y * by_y;
            sum.yx += w * by_y * by_x;
            sum.xx += w * by_x * by_x;
            sum.yv += w * by_y * v;
            sum.xv += w * by_x * v;
        }
    const double yy = sum.yy - sum.y * sum.y / sum.w;
    const double yx = sum.yx - sum.y * sum.x / sum.w;
    const double xx = sum.xx - sum.x * sum.x / sum.w;
    const double determinant = yy * xx - yx * yx;
    return (vz_point){at.y + (xx * sum.yv - yx * sum.xv) / determinant,
                      at.x + (yy * sum.xv - yx * sum.yv) / determinant};
}

static double angle_between(const vz_tie *from, const vz_tie *to)
{
    return fmod(remainder(to->dir - from->dir, 2 * G_PI) * 180 / G_PI + 360, 360);
}

static vz_misfit resected(const vz_trial_fit *t)
{
    const vz_tie *three[3];
    size_t count = 0;
    for (const vz_tie *tie = t->ties; tie < t->ties + t->count; tie++) {
        if (has_direction(tie) && count < 3)
            three[count++] = tie;
    }
    if (count < 3)
        return (vz_misfit){0};
    const vz_point_result start =
        vz_resect(three[0]->known, three[1]->known, three[2]->known,
                  angle_between(three[0], three[1]), angle_between(three[1], three[2]));
    if (start.status != VZ_OK)
        return no_fit;
    vz_point at = start.point;
    for (int i = 0; i < ITERATIONS; i++)
        at = improved(t, at);
    vz_misfit m = sights_from(t, at, 1);
    m.redundancy -= 2;
    return m;
}

vz_misfit vz_misfit_of(const vz_trial_fit *t)
{
    vz_misfit fit = no_fit;
    vz_point at = t->at;
    double scale = 1;
    if (t->sighted && !t->floating)
        return sights_from(t, at, scale);
    if (!transform(t, &fit, &at, &scale))
        return t->sighted ? resected(t) : (vz_misfit){0};
    if (!t->sighted)
        return fit;
    vz_misfit m = sights_from(t, at, scale);
    m.load = fmax(m.load, fit.load);
    m.redundancy -= 2 + t->scaled;
    return m;
}
