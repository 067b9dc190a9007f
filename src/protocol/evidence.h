/* The section that says why the figures can be trusted, and how far. */
#ifndef VZ_PROTOCOL_EVIDENCE_H
#define VZ_PROTOCOL_EVIDENCE_H

#include "write/work.h"

void vz_put_evidence(vz_work *w);

#endif
