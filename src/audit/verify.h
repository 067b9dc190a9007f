/* Recomputes a stored protocol from what is attached to it, and compares. */
#ifndef VZ_AUDIT_VERIFY_H
#define VZ_AUDIT_VERIFY_H

#include "audit/findings.h"
#include "protocol/protocol.h"

struct vz_verification {
    vz_messages *messages; /* whose arena owns it all */
    vz_outcome outcome;
    vz_source *source;
    vz_findings findings;  /* if the outcome is VZ_PASSED or VZ_FAILED */
    const vz_file *inputs; /* the job, then its files; NULL if there is no record */
    size_t input_count;
    vz_protocol *today; /* NULL until it is needed */
};

/* `source` may be NULL after an error. */
vz_verification *vz_verify(vz_messages *messages, vz_source *source);

/* The stored job as this version computes it; NULL if there is no record. */
vz_protocol *vz_protocol_today(vz_verification *v);

#endif
