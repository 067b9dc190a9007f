/* Recomputes a stored protocol from what is attached to it, and compares. */
#ifndef VZ_AUDIT_VERIFY_H
#define VZ_AUDIT_VERIFY_H

#include "base/values.h"
#include "job/source.h"

/* `version` is that of this library; a protocol of an earlier one may have another layout. The
 * outcome is that of vz_verification_outcome. */
vz_outcome vz_verify(vz_source *source, const char *version, GString *report,
                     vz_messages *messages);

#endif
