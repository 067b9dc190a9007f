/* Holding two formulas against the reference, over many geometries. */
#ifndef VZ_TRIALS_H
#define VZ_TRIALS_H

#include "study/study.h"
#include "study/subject.h"

enum {
    VZ_OURS,
    VZ_THEIRS,
    VZ_ANY = -1 /* for a frame or a bin */
};

typedef struct {
    int frame; /* 0 for local coordinates, 1 for those of a national grid */
    int bin;   /* -1 if the reference has no solution */
    /* In the subject's unit, and in units in the last place of the result's largest coordinate. NaN
     * where the formula has no answer. */
    double error[2], ulps[2];
    bool in_range;        /* of the subject's proved bound */
    double bounded_error; /* as that bound counts it; NaN if the solver has no answer */
} vz_trial;

typedef struct {
    size_t samples, missed;
    double error[3],
        ulps[3]; /* the median, the 99th percentile and the worst; NaN if all are missed */
} vz_errors;

/* The caller frees the options.samples trials. */
vz_trial *vz_try(const vz_subject *subject, vz_range range, vz_study_options options);

vz_errors vz_errors_of(const vz_trial *trials, size_t count, int frame, int bin, int formula);

/* The geometry of that trial, as a job with its exact figures. */
char *vz_trial_job(vz_arena *arena, const vz_subject *subject, guint32 seed, size_t index);

#endif
