#include "study/trials.h"

#include "array/threads.h"
#include "base/guest.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Inputs are multiples of two to the minus this, so that a job can state them exactly. */
enum {
    PLACES = 48
};

typedef struct {
    const vz_subject *subject;
    vz_range range;
    guint32 seed;
    vz_trial *trials;
} batch;

static int frame_of(const vz_subject *subject, size_t index)
{
    return subject->framed && index % 2;
}

static vz_geometry geometry_of(const vz_subject *subject, guint32 seed, size_t index)
{
    static const vz_point origins[] = {{1500, 1500}, {7425000, 5548000}};
    vz_random random = vz_random_branch((vz_random){seed}, index);
    const double t = vz_uniform(&random, 0, 1);
    vz_geometry g = subject->draw(&random, t, origins[frame_of(subject, index)]);
    for (size_t i = 0; i < VZ_MOST_INPUTS; i++)
        g.inputs[i] = ldexp(round(ldexp(g.inputs[i], PLACES)), -PLACES);
    return g;
}

/* The difference is taken in the reference, so the error is not itself rounded away. */
static double off_by(vz_calc *calc, double value, vz_real truth)
{
    return fabs(vz_approximate(vz_sub(vz_double(calc, value), truth)));
}

static void measure(vz_calc *calc, vz_answer answer, const vz_truth *truth, double *error,
                    double *ulps)
{
    *error = *ulps = (double)NAN;
    for (int root = 0; answer.found && root < truth->count; root++) {
        double off = 0;
        double size = 0;
        for (size_t i = 0; i < 3 && truth->values[root][i]; i++) {
            off = hypot(off, off_by(calc, answer.values[i], truth->values[root][i]));
            size = fmax(size, fabs(vz_approximate(truth->values[root][i])));
        }
        if (!(off >= *error)) {
            *error = off;
            *ulps = off / (nextafter(size, HUGE_VAL) - size);
        }
    }
}

/* That of the worse coordinate. */
static double bounded_error(vz_calc *calc, const vz_proved *proved, const double *inputs,
                            const vz_truth *truth)
{
    const vz_answer answer = proved->call(inputs);
    double least = (double)NAN;
    for (int root = 0; answer.found && root < truth->count; root++) {
        double off = 0;
        for (size_t i = 0; i < 3 && truth->values[root][i]; i++)
            off = fmax(off, off_by(calc, answer.values[i], truth->values[root][i]));
        if (strcmp(proved->unit, "relative") == 0)
            off /= vz_approximate(truth->values[root][0]);
        least = fmin(least, off);
    }
    return least / proved->times;
}

static vz_trial try_one(vz_calc *calc, const batch *b, size_t index)
{
    const vz_subject *s = b->subject;
    const vz_geometry g = geometry_of(s, b->seed, index);
    vz_real exact[VZ_MOST_INPUTS];
    for (size_t i = 0; i < VZ_MOST_INPUTS; i++)
        exact[i] = vz_double(calc, g.inputs[i]);
    const vz_truth truth = s->reference(exact);
    vz_trial trial = {.frame = frame_of(s, index), .bin = truth.count > 0 ? 0 : -1};
    while (trial.bin >= 0 && trial.bin + 1 < VZ_MOST_BINS && g.parameter >= s->edges[trial.bin + 1])
        trial.bin++;
    for (int formula = VZ_OURS; formula <= VZ_THEIRS; formula++) {
        measure(calc, (formula == VZ_OURS ? s->ours : s->theirs)(g.inputs), &truth,
                &trial.error[formula], &trial.ulps[formula]);
        trial.error[formula] *= strcmp(s->unit, "s") == 0 ? 3600 : 1;
    }
    trial.in_range = s->proved.inside && s->proved.inside(g.inputs, &b->range);
    if (trial.in_range)
        trial.bounded_error = bounded_error(calc, &s->proved, g.inputs, &truth);
    return trial;
}

static void try_some(void *context, size_t first, size_t end)
{
    VZ_AS_GUEST;
    const batch *b = context;
    vz_calc *calc = vz_calc_new();
    for (size_t i = first; i < end; i++) {
        b->trials[i] = try_one(calc, b, i);
        vz_calc_release(calc, 0);
    }
    vz_calc_free(calc);
}

vz_trial *vz_try(const vz_subject *subject, vz_range range, vz_study_options options)
{
    batch b = {subject, range, options.seed, g_new(vz_trial, options.samples)};
    vz_share((vz_task){try_some, options.progress, &b, options.samples, 32}, options.threads);
    return b.trials;
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* By nearest rank. */
static void rank(GArray *values, double *out)
{
    static const size_t percents[] = {50, 99, 100};
    g_array_sort(values, ascending);
    for (size_t i = 0; i < G_N_ELEMENTS(percents); i++)
        out[i] = values->len
                     ? g_array_index(values, double, (values->len * percents[i] + 99) / 100 - 1)
                     : (double)NAN;
}

vz_errors vz_errors_of(const vz_trial *trials, size_t count, int frame, int bin, int formula)
{
    g_autoptr(GArray) errors = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) ulps = g_array_new(FALSE, FALSE, sizeof(double));
    vz_errors e = {0};
    for (const vz_trial *t = trials; t < trials + count; t++) {
        if (t->bin < 0 || (frame != VZ_ANY && t->frame != frame) ||
            (bin != VZ_ANY && t->bin != bin))
            continue;
        e.samples++;
        if (!isnan(t->error[formula])) {
            g_array_append_vals(errors, &t->error[formula], 1);
            g_array_append_vals(ulps, &t->ulps[formula], 1);
        }
    }
    e.missed = e.samples - errors->len;
    rank(errors, e.error);
    rank(ulps, e.ulps);
    return e;
}

char *vz_trial_job(vz_arena *arena, const vz_subject *subject, guint32 seed, size_t index)
{
    const vz_geometry g = geometry_of(subject, seed, index);
    g_autoptr(GString) job = g_string_new(subject->job);
    for (size_t i = 0; i < VZ_MOST_INPUTS; i++) {
        char digits[PLACES + 16];
        size_t length = strlen(g_ascii_formatd(digits, sizeof digits,
                                               vz_printf(arena, "%%.%df", PLACES), g.inputs[i]));
        while (digits[length - 1] == '0')
            length--;
        digits[length - (digits[length - 1] == '.')] = '\0';
        g_string_replace(job, vz_printf(arena, "{%zu}", i), digits, 0);
    }
    return vz_printf(
        arena,
        "# Sample %zu of the study %s with the seed %u. The figures are its doubles, exactly.\n"
        "angles deg\ndecimals length=6 angle=8 area=4\n%s",
        index, subject->name, seed, job->str);
}
