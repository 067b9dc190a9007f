/* The differences between a stored record and that of the same job computed again. */
#ifndef VZ_AUDIT_COMPARE_H
#define VZ_AUDIT_COMPARE_H

#include "audit/findings.h"

#include <jansson.h>

void vz_compare_records(vz_findings *f, json_t *stored, json_t *fresh);
void vz_compare_files(vz_findings *f, const char *name, vz_file attached, vz_file recorded);

#endif
