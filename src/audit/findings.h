/* What a verification has found. */
#ifndef VZ_AUDIT_FINDINGS_H
#define VZ_AUDIT_FINDINGS_H

#include "base/arena.h"
#include "base/values.h"

typedef struct {
    const char *field;
    const char *kind;          /* signature, time stamp or empty signature field */
    const char *signer, *time; /* as it says of itself; may be empty */
    size_t page;               /* from 1; 0 if it is invisible */
} vz_signature;

typedef struct {
    vz_arena *arena;
    size_t count; /* of the differences, of which the first are listed */
    GPtrArray *differences;
    GPtrArray *signatures;
    GPtrArray *today;                       /* what this version would say otherwise of the job */
    GPtrArray *extracts;                    /* a note on each input that is one */
    const char *not_compared;               /* NULL if all was */
    const char *version, *verdict, *sha256; /* of the stored record */
    bool earlier, proved;
} vz_findings;

/* Valid UTF-8 without control characters, to quote a stranger's file on a terminal. */
char *vz_printable(vz_arena *arena, const char *text);

/* Returns false. */
bool vz_differ(vz_findings *f, const char *format, ...) G_GNUC_PRINTF(2, 3);

vz_level vz_level_of(const vz_findings *f);
const char *vz_findings_text(const vz_findings *f);
const char *vz_findings_json(const vz_findings *f);
/* In its place, where there are no findings. */
const char *vz_cause_json(vz_arena *arena, vz_outcome outcome, const char *messages);

#endif
