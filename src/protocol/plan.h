/* One plan of the whole job, made of its sheets' sketches. */
#ifndef VZ_PROTOCOL_PLAN_H
#define VZ_PROTOCOL_PLAN_H

#include "write/work.h"

typedef struct {
    const vz_figure *figure; /* NULL if no sheet has a sketch in the job's system */
    const vz_figure *whole;  /* the sketch that it shows with its labels, or NULL */
} vz_plan;

vz_plan vz_plan_of(vz_work *w);

/* Whether a sheet's sketch shows more than the plan does. */
bool vz_adds_to_plan(vz_plan plan, const vz_figure *sketch);

#endif
