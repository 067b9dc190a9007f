/* Running a job again and again, on observations drawn from their standard deviations. */
#ifndef VZ_DRAWS_H
#define VZ_DRAWS_H

#include "study/study.h"
#include "write/work.h"

/* A figure of the job as measured, which is followed through the draws. */
typedef struct {
    const char *name; /* of a point or of a result */
    int sheet;        /* of a result; -1 for a point */
    int axis;         /* of a point: 0 for y, 1 for x, 2 for the height */
    const vz_quantity *quantity;
} vz_followed;

typedef enum {
    VZ_DRAW_PASSED,
    VZ_DRAW_FAILED, /* solved, but a check fails */
    VZ_DRAW_NONE,   /* no solution, or degenerate, or refused */
    VZ_DRAW_SKIPPED,
    VZ_DRAW_TWO = 4 /* added to one of the above, where there are two solutions */
} vz_draw_outcome;

typedef struct {
    const vz_run *measured;
    const GArray *followed;
    size_t samples;
    float *offsets; /* by draw, then by figure: less the measured one; NaN where a draw lacks it */
    unsigned char *outcomes; /* by draw, then by sheet */
} vz_draws;

/* Fills the two arrays, which the job's arena owns. */
void vz_draw_all(vz_draws *draws, vz_study_options options);

#endif
