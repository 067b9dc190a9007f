/* Rounds. Each has its own zero, so a reading is the direction plus the turn of its round. The turns
 * follow by least squares, and directions are handed on as the first round's circle would show them. */
#ifndef VZ_SURVEY_ROUNDS_H
#define VZ_SURVEY_ROUNDS_H

#include "survey/readings.h"
#include "write/limits.h"

/* What holds for a station's rounds on every sheet. Its doubles only choose; no figure rests on them. */
typedef struct vz_round_plan {
    int count; /* of rounds, with those that have no direction */
    int base;  /* the first that has one */
    struct {
        const vz_job_sight *first; /* its first direction, or NULL */
        bool placed;               /* common targets lead from it to the base */
        double turn;               /* roughly */
    } rounds[VZ_MOST_ROUNDS];
    GPtrArray *ties;       /* the first readings of the targets that the turns rest on */
    const vz_sheet *sheet; /* that has the form, or NULL */
} vz_round_plan;

typedef struct {
    const vz_job_station *station;
    vz_round_plan *plan;
    vz_real turns[VZ_MOST_ROUNDS]; /* NULL for the base, and for a round without a direction */
    GHashTable *ties;              /* their directions, so that a reading has one error */
} vz_rounds;

/* One target in one round. */
typedef struct {
    const vz_job_sight *first; /* of its readings with a direction */
    double rough;              /* the direction in the first face, which tells the faces apart */
    vz_real dir;               /* the mean of the faces, on the round's own circle */
    vz_real spread;            /* NULL for a single reading */
} vz_pointing;

/* One target in all the rounds that have a direction to it. */
typedef struct {
    int count;
    vz_pointing in[VZ_MOST_ROUNDS];
} vz_series;

/* Refuses the job if a round is not joined to the others. The reals outlast any vz_calc_release. */
vz_rounds *vz_solve_rounds(vz_work *w, const vz_job_station *station);

/* From the readings as typed, without errors. */
void vz_typed_series(vz_work *w, const vz_rounds *rounds, const vz_job_sight *first,
                     vz_series *series);
/* The next reading of the pointing, or NULL. */
const vz_job_sight *vz_next_in_round(const vz_job_sight *reading);
bool vz_in_second_face(const vz_pointing *pointing, const vz_job_sight *reading);

/* On the circle of the base. */
vz_real vz_turned_back(const vz_rounds *rounds, const vz_pointing *pointing);
vz_readings vz_over_rounds(vz_work *w, const vz_rounds *rounds, const vz_series *series);

/* The mean over the rounds, with its errors; NULL if no direction to the target was typed. */
vz_real vz_direction_in_rounds(vz_work *w, const vz_rounds *rounds, const vz_job_sight *first);

/* For the spread of the rounds to a target, which may be NULL. */
vz_limit vz_rounds_limit(vz_work *w, const vz_job_sight *first);

#endif
