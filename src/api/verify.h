/* Recomputing a stored protocol from what is attached to it. */
#ifndef VIZURA_VERIFY_H
#define VIZURA_VERIFY_H

#include "types.h"
#include "values.h"

/** A .pdf or .json; "-" is standard input. Neither returns NULL. */
VZ_API vz_verification *vz_verify_file(const char *path);
VZ_API vz_verification *vz_verify_memory(const vz_file *file);

/** VZ_PASSED: it is what its inputs give, whatever its own verdict. VZ_FAILED: the report names the
 * differences. Otherwise the messages say why there is no report. */
VZ_API vz_outcome vz_verification_outcome(const vz_verification *verification);

VZ_API vz_level vz_verification_level(const vz_verification *verification);

/** The stored job as this version computes it; NULL if there is no record. The verification owns it. */
VZ_API vz_protocol *vz_verification_protocol(vz_verification *verification);

/** The verification owns these texts. Unless the outcome is VZ_PASSED or VZ_FAILED, the report is
 * empty and the JSON gives the cause. */
VZ_API const char *vz_verification_report(vz_verification *verification);
VZ_API const char *vz_verification_json(vz_verification *verification);
VZ_API const char *vz_verification_messages(vz_verification *verification);

/** Accepts NULL. */
VZ_API void vz_verification_free(vz_verification *verification);

#endif
