/* Reading a protocol's points, results and checks. The names are those of the JSON record. The
 * protocol owns all that is returned; what it lacks is NULL. Structs may grow at the end. */
#ifndef VIZURA_RESULTS_H
#define VIZURA_RESULTS_H

#include "types.h"
#include "values.h"

/** The new points, in the order of their first determination. */
VZ_API size_t vz_point_count(const vz_protocol *protocol);
VZ_API const char *vz_point_name(const vz_protocol *protocol, size_t index);

/** `figure` is "y", "x", "h", "sigma_y", "sigma_x", "m_pos" or "sigma_h". */
VZ_API const vz_quantity *vz_point_figure(vz_protocol *protocol, const char *point,
                                          const char *figure);

/** 0 if it has none. */
VZ_API int vz_point_quality(vz_protocol *protocol, const char *point);

typedef struct {
    const char *name, *text;
    const vz_quantity *value, *limit;
    const char *relation; /**< "≤" or "≥", between the value's magnitude and the limit */
    const char *origin;
    bool passed;
} vz_checked;

/** One sheet of the protocol. */
typedef struct {
    const char *method, *name;
    const char *status; /**< ok, ambiguous, none, degenerate or skipped */
    int line;
    size_t result_count, check_count;
    const char *const *result_names;
    const vz_checked *checks;
} vz_computation;

VZ_API size_t vz_computation_count(const vz_protocol *protocol);
VZ_API const vz_computation *vz_computation_at(vz_protocol *protocol, size_t index);

/** The last one of that name. `method` may be NULL for any. */
VZ_API const vz_computation *vz_computation_named(vz_protocol *protocol, const char *method,
                                                  const char *name);

VZ_API const vz_quantity *vz_computation_result(const vz_computation *computation,
                                                const char *name);

/** Of several checks of that name, the first that fails; or else the first. */
VZ_API const vz_checked *vz_computation_check(const vz_computation *computation, const char *name);

#endif
