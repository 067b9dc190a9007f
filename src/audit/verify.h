/* Recomputes a stored protocol from what is attached to it, and compares. */
#ifndef VZ_VERIFY_H
#define VZ_VERIFY_H

#include "base/messages.h"
#include "vizura.h"

/* `version` is that of this library; a protocol of an earlier one may have another layout.
 * VZ_PASSED: it is what its inputs give, whatever its own verdict. VZ_FAILED: the report names the
 * differences. Otherwise the messages say why there is no report. */
vz_outcome vz_verify(const char *path, const char *version, GString *report, vz_messages *messages);

#endif
