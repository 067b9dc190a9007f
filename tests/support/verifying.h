/* For the suites of `verify`. The protocols in tests/cases/format-1 are never made again. */
#ifndef VZ_VERIFYING_H
#define VZ_VERIFYING_H

#include "support/support.h"

/* Copies one of them to the test's folder. */
void fetch(const char *name, const char *as);

/* The command exits so, and says that: in its report, or for a refusal in its errors. Returns the report. */
const char *assert_outcome(const char *command, int code, const char *says);

#endif
