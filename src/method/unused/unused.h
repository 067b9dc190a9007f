/* The sheet that holds what no computation has used against the coordinates. */
#ifndef VZ_METHOD_UNUSED_UNUSED_H
#define VZ_METHOD_UNUSED_UNUSED_H

#include "method/method.h"

/* No statement runs it. It is the last sheet of a job for which vz_has_unused holds. */
extern const vz_method vz_unused_method;

bool vz_has_unused(const vz_job *job);

#endif
