#include "network/start/pose.h"

#include "base/random.h"
#include "network/start/loci.h"
#include "solver/moments.h"
#include "solver/station.h"

#include <stdlib.h>

enum {
    MOST_ANCHORS = 64,
    SAMPLES = 60
};

typedef struct {
    vz_anchor of[MOST_ANCHORS];
    int count;
    bool in_space, scaled, mirrored;
} fitting;

static const vz_pose no_pose = {.miss = (double)NAN};

vz_vector vz_posed(const vz_pose *pose, vz_vector v)
{
    const vz_vector d = vz_plus(v, -1, pose->from);
    return vz_plus(pose->to, 1,
                   (vz_vector){vz_inner(pose->row[0], d), vz_inner(pose->row[1], d),
                               vz_inner(pose->row[2], d)});
}

vz_pose vz_pose_about(vz_anchor pivot, double turn, double scale)
{
    const vz_point t = vz_polar((vz_point){0, 0}, turn, scale).point;
    return (vz_pose){pivot.local, pivot.world, {{t.x, t.y, 0}, {-t.y, t.x, 0}, {0, 0, 1}}, 0};
}

static vz_pose helmert(const fitting *f, const int *which, int count)
{
    const vz_anchor origin = f->of[which[0]];
    const double hand = f->mirrored ? -1 : 1;
    vz_moments m = {0};
    for (int i = 0; i < count; i++) {
        const vz_vector from = vz_plus(f->of[which[i]].local, -1, origin.local);
        const vz_vector to = vz_plus(f->of[which[i]].world, -1, origin.world);
        m = vz_moments_add(m, (vz_point){hand * from.y, from.x}, vz_plan_of(to));
    }
    const vz_similarity s = f->scaled ? vz_congruence_fit(m) : vz_similarity_fit(m);
    if (s.status != VZ_OK)
        return no_pose;
    return (vz_pose){origin.local,
                     vz_plus(origin.world, 1, (vz_vector){s.shift.y, s.shift.x, 0}),
                     {{hand * s.cosine, s.sine, 0}, {-hand * s.sine, s.cosine, 0}, {0, 0, 1}},
                     0};
}

static vz_pose by_triads(const fitting *f, const int *which)
{
    const vz_anchor *a = &f->of[which[0]];
    const vz_anchor *b = &f->of[which[1]];
    const vz_anchor *c = &f->of[which[2]];
    vz_vector local[3];
    vz_vector world[3];
    if (!vz_triad(a->local, b->local, c->local, local) ||
        !vz_triad(a->world, b->world, c->world, world))
        return no_pose;
    vz_pose pose = {.from = a->local, .to = a->world};
    for (int k = 0; k < 3; k++) {
        const double hand = k == 2 && f->mirrored ? -1 : 1;
        pose.row[0] = vz_plus(pose.row[0], hand * world[k].y, local[k]);
        pose.row[1] = vz_plus(pose.row[1], hand * world[k].x, local[k]);
        pose.row[2] = vz_plus(pose.row[2], hand * world[k].h, local[k]);
    }
    return pose;
}

static double miss_at(const fitting *f, const vz_pose *pose, int i)
{
    const vz_vector v = vz_plus(vz_posed(pose, f->of[i].local), -1, f->of[i].world);
    return sqrt(vz_inner(v, v));
}

static int rising(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The greatest miss but for a quarter of the anchors, or one if enough others check each other. */
static double miss_of(const fitting *f, const vz_pose *pose)
{
    double misses[MOST_ANCHORS];
    for (int i = 0; i < f->count; i++)
        misses[i] = miss_at(f, pose, i);
    qsort(misses, (size_t)f->count, sizeof *misses, rising);
    const int least = f->in_space ? 4 : 3;
    return misses[f->count - 1 - (f->count > least ? f->count / 4 : 0)];
}

static vz_pose best_sampled(const fitting *f)
{
    vz_random random = {1};
    vz_pose best = no_pose;
    for (int sample = 0; sample < (f->count > 2 ? SAMPLES : 1); sample++) {
        int which[3] = {0, 1, 2};
        for (int k = 0; k < 3 && sample > 0; k++)
            which[k] = (int)vz_uniform(&random, 0, f->count) % f->count;
        vz_pose pose = f->in_space ? by_triads(f, which) : helmert(f, which, 2);
        if (isnan(pose.miss))
            continue;
        pose.miss = miss_of(f, &pose);
        if (isnan(best.miss) || pose.miss < best.miss)
            best = pose;
    }
    return best;
}

static vz_pose fitted(const GArray *anchors, fitting f)
{
    f.count = (int)MIN(anchors->len, MOST_ANCHORS);
    for (int i = 0; i < f.count; i++)
        f.of[i] = g_array_index(anchors, vz_anchor, (gsize)i * anchors->len / (gsize)f.count);
    if (f.count < (f.in_space ? 3 : 2))
        return no_pose;
    const vz_pose best = best_sampled(&f);
    if (f.in_space || isnan(best.miss))
        return best;
    int which[MOST_ANCHORS] = {0};
    int count = 0;
    for (int i = 0; i < f.count; i++)
        if (miss_at(&f, &best, i) <= 3 * best.miss + 1e-6)
            which[count++] = i;
    vz_pose pose = helmert(&f, which, count);
    if (isnan(pose.miss))
        return best;
    pose.miss = miss_of(&f, &pose);
    return pose;
}

vz_pose vz_pose_in_plan(const GArray *anchors, bool scaled, bool mirrored)
{
    return fitted(anchors, (fitting){.scaled = scaled, .mirrored = mirrored});
}

vz_pose vz_pose_in_space(const GArray *anchors, bool mirrored)
{
    return fitted(anchors, (fitting){.in_space = true, .mirrored = mirrored});
}
