#include "network/start/grow.h"

/* A side is tried for so many points, and through so many further forks. */
enum {
    TRIAL_POINTS = 40,
    TRIAL_DEPTH = 7
};

typedef struct {
    GArray *points;
    guint next;
} queue;

/* Points to be looked at, and those that wait at each grade for something better. */
typedef struct {
    vz_frame *frame;
    queue at[VZ_FIX_NONE];
} front;

static front front_new(vz_frame *frame)
{
    front f = {.frame = frame};
    for (int i = 0; i < VZ_FIX_NONE; i++)
        f.at[i].points = g_array_new(false, false, sizeof(guint));
    return f;
}

static guint pop(front *f, int grade)
{
    queue *q = &f->at[grade];
    while (q->next < q->points->len) {
        const guint p = g_array_index(q->points, guint, q->next++);
        if (grade == VZ_FIX_CONFIRMED)
            f->frame->queued[p] = false;
        if (!vz_has_spot(f->frame, p))
            return p;
    }
    return VZ_NOBODY;
}

static void front_free(front *f)
{
    while (pop(f, VZ_FIX_CONFIRMED) != VZ_NOBODY)
        continue;
    for (int i = 0; i < VZ_FIX_NONE; i++)
        g_array_unref(f->at[i].points);
}

/* A local frame takes in the placed points about it, but does not spread among them. */
static void look_about(front *f, guint p)
{
    vz_frame *frame = f->frame;
    const bool rim = frame->world && vz_has_spot(frame->world, p);
    VZ_EACH_LINK(l, frame->graph, p) {
        const guint q = l->other;
        if (vz_has_spot(frame, q) || frame->queued[q] || (rim && vz_has_spot(frame->world, q)))
            continue;
        frame->queued[q] = true;
        g_array_append_val(f->at[VZ_FIX_CONFIRMED].points, q);
    }
}

static bool awaits_orientation(const vz_frame *frame, const vz_link *l)
{
    VZ_EACH_TIE(t, frame->graph, l)
        if (t->kind == VZ_TIE_RAY && t->from == l->other && t->bundle != VZ_NORTH &&
            isnan(frame->orientation[t->bundle].value))
            return true;
    return false;
}

static void spread(front *f, guint p)
{
    vz_orient_bundles(f->frame, p);
    look_about(f, p);
    VZ_EACH_LINK(l, f->frame->graph, p)
        if (vz_has_spot(f->frame, l->other) && awaits_orientation(f->frame, l) &&
            vz_orient_bundles(f->frame, l->other))
            look_about(f, l->other);
}

static void take(front *f, guint p, const vz_fix *fix, int side)
{
    vz_put_spot(f->frame, p, fix->place[side]);
    f->frame->misfit += fix->misfit[side];
    spread(f, p);
}

/* Places up to `most` points that have one place, and returns how many more it might have. */
static guint advance(front *f, guint most)
{
    int grade = VZ_FIX_CONFIRMED;
    while (most > 0 && grade < VZ_FIX_FORKED) {
        guint p = pop(f, grade);
        if (p == VZ_NOBODY) {
            grade++;
            continue;
        }
        const vz_fix fix = vz_fix_point(f->frame, p);
        if ((int)fix.grade <= grade) {
            take(f, p, &fix, 0);
            most--;
            grade = VZ_FIX_CONFIRMED;
        } else if (fix.grade != VZ_FIX_NONE) {
            g_array_append_val(f->at[fix.grade].points, p);
        }
    }
    return most;
}

static guint next_fork(front *f, vz_fix *fix)
{
    for (;;) {
        const guint p = pop(f, VZ_FIX_FORKED);
        if (p == VZ_NOBODY)
            return p;
        *fix = vz_fix_point(f->frame, p);
        if (fix->grade == VZ_FIX_FORKED)
            return p;
    }
}

typedef struct {
    int depth;
    guint points;
    const queue *forks; /* those met on the way here */
} trial;

/* The least misfit with which the frame goes on from one side of a fork. */
// NOLINTNEXTLINE(misc-no-recursion): at most TRIAL_DEPTH deep
static double tried(vz_frame *frame, guint p, const vz_fix *fix, int side, trial t)
{
    const guint steps = frame->trail->len;
    const double before = frame->misfit;
    front f = front_new(frame);
    if (t.forks)
        g_array_append_vals(f.at[VZ_FIX_FORKED].points,
                            &g_array_index(t.forks->points, guint, t.forks->next),
                            t.forks->points->len - t.forks->next);
    take(&f, p, fix, side);
    const trial deeper = {t.depth - 1, advance(&f, t.points), &f.at[VZ_FIX_FORKED]};
    double misfit = frame->misfit - before;
    vz_fix fork;
    const bool open = t.depth > 0 && deeper.points > 0 && misfit < 3 && *frame->effort > 0;
    const guint q = open ? next_fork(&f, &fork) : VZ_NOBODY;
    if (q != VZ_NOBODY) {
        const double first = tried(frame, q, &fork, 0, deeper);
        misfit += first > 0 ? fmin(first, tried(frame, q, &fork, 1, deeper)) : 0;
    }
    front_free(&f);
    vz_take_back(frame, steps);
    frame->misfit = before;
    return misfit;
}

static bool decide(front *f, guint p, const vz_fix *fix, int depth)
{
    const trial t = {depth, TRIAL_POINTS, NULL};
    const double first = tried(f->frame, p, fix, 0, t);
    const double second = tried(f->frame, p, fix, 1, t);
    if (fabs(first - second) < 1.3)
        return false;
    take(f, p, fix, second < first);
    return true;
}

/* Each fork gets a short trial, and a long one when nothing else is left. */
static void grow_through_forks(front *f, GArray *forks)
{
    queue hard = {g_array_new(false, false, sizeof(guint)), 0};
    for (;;) {
        advance(f, G_MAXUINT);
        vz_fix fix;
        guint p = next_fork(f, &fix);
        if (p != VZ_NOBODY) {
            if (*f->frame->effort <= 0 || !decide(f, p, &fix, 0))
                g_array_append_val(hard.points, p);
            continue;
        }
        if (hard.next == hard.points->len)
            break;
        p = g_array_index(hard.points, guint, hard.next++);
        if (vz_has_spot(f->frame, p))
            continue;
        fix = vz_fix_point(f->frame, p);
        if (fix.grade == VZ_FIX_FORKED &&
            (*f->frame->effort <= 0 || !decide(f, p, &fix, TRIAL_DEPTH)))
            g_array_append_val(forks, p);
    }
    g_array_unref(hard.points);
}

void vz_grow(vz_frame *frame, guint steps, GArray *forks)
{
    front f = front_new(frame);
    for (guint i = steps, end = frame->trail->len; i < end; i++) {
        const vz_step_back step = g_array_index(frame->trail, vz_step_back, i);
        if (step.what != VZ_ORIENTED && vz_has_spot(frame, step.index)) {
            spread(&f, step.index);
        } else if (step.what == VZ_RAISED && !frame->queued[step.index]) {
            frame->queued[step.index] = true;
            g_array_append_val(f.at[VZ_FIX_CONFIRMED].points, step.index);
        }
    }
    grow_through_forks(&f, forks);
    front_free(&f);
}
