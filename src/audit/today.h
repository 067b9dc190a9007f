/* What this version would say otherwise of the job of an earlier protocol. */
#ifndef VZ_AUDIT_TODAY_H
#define VZ_AUDIT_TODAY_H

#include "audit/findings.h"
#include "protocol/protocol.h"

void vz_compare_with_today(vz_findings *f, const vz_document *then, vz_protocol *today);

#endif
