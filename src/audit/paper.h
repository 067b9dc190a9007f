/* Holds a stored PDF against the protocol that its inputs give. */
#ifndef VZ_AUDIT_PAPER_H
#define VZ_AUDIT_PAPER_H

#include "audit/findings.h"
#include "protocol/protocol.h"

/* False if that cannot be done here, and the messages say why. */
bool vz_compare_pdf(vz_findings *f, vz_messages *messages, const vz_source *stored, FILE *pdf,
                    vz_protocol *fresh);

/* Without bytes if there is none of that name. */
vz_file vz_attachment(vz_arena *arena, FILE *pdf, const char *name);

#endif
