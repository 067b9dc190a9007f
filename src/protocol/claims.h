/* The sheet that holds somebody else's results against the job's own. */
#ifndef VZ_CLAIMS_H
#define VZ_CLAIMS_H

#include "method/method.h"

/* It follows the last computation of a job that has claims. */
void vz_audit_claims(vz_run *run);

#endif
