/* One plan of the whole job, made of its sheets' sketches. */
#ifndef VZ_PROTOCOL_PLAN_H
#define VZ_PROTOCOL_PLAN_H

#include "write/work.h"

/* NULL if no sheet has a sketch in the job's system. */
const vz_figure *vz_plan_of(vz_work *w);

/* Whether a sheet's sketch shows more than that plan does. */
bool vz_adds_to_plan(const vz_document *document, const vz_figure *sketch);

#endif
