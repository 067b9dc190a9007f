/* A document with its job, its messages and the formats that it was rendered in. */
#ifndef VZ_PROTOCOL_PROTOCOL_H
#define VZ_PROTOCOL_PROTOCOL_H

#include "base/values.h"
#include "protocol/files.h"
#include "write/work.h"

#include <stdio.h>

enum {
    VZ_FORMAT_COUNT = VZ_FORMAT_SETOUT + 1
};

struct vz_protocol {
    vz_arena *arena;
    vz_messages *messages;
    vz_job *job;           /* NULL if it could not be opened */
    vz_document *document; /* NULL if the job is refused */
    vz_run *unpaged;       /* until a format needs the pages around the sheets */
    const vz_source
        *stored; /* the protocol that its job came out of, which is never overwritten; or NULL */
    const char *statements; /* of a file that was only read, in place of a document; or NULL */
    vz_output rendered[VZ_FORMAT_COUNT];
    struct vz_index *index; /* of its points and results, once a program asks for one */
};

/* Freeing its arena frees it. */
vz_protocol *vz_protocol_new(void);

/* `source` may be NULL after an error. Returns whether there is a job. */
bool vz_protocol_open(vz_protocol *protocol, vz_source *source, vz_supply supply);

/* For a document that needs the form, but computes no job. */
void vz_protocol_open_empty(vz_protocol *protocol);

void vz_protocol_compute(vz_protocol *protocol);

/* Completes the document for the paper. */
void vz_protocol_page(vz_protocol *protocol);

/* These do what vz_protocol_outcome, _render, _print and _write promise, for arguments that are not NULL. */
vz_outcome vz_outcome_of(const vz_protocol *protocol);
const char *vz_rendered(vz_protocol *protocol, vz_format format, size_t *size);
vz_outcome vz_print_protocol(vz_protocol *protocol, vz_format format, FILE *stream);
vz_outcome vz_write_protocol(vz_protocol *protocol, const char *const *paths, size_t count);

#endif
