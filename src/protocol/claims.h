/* The sheet that holds somebody else's results against the job's own. */
#ifndef VZ_CLAIMS_H
#define VZ_CLAIMS_H

#include "method/method.h"

/* No statement runs it; it follows the last computation of a job that has claims. */
extern const vz_method vz_claim_method;

#endif
