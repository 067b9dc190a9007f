/* The arguments of the commands. */
#ifndef VZ_REQUEST_H
#define VZ_REQUEST_H

#include "vizura.h"

#include <glib.h>

typedef enum {
    VZ_RUN,
    VZ_STUDY,
    VZ_VERIFY,
    VZ_PROOFS
} vz_command;

typedef struct {
    const char *subject; /* a job, a method or a protocol; NULL for the proofs */
    bool json, strict;
    GPtrArray *outputs;
    vz_study_options study;
} vz_request;

/* False after an error. */
bool vz_read_request(vz_command command, char **arguments, vz_request *request);

/* Both print an error, and return the exit code. `known` ends with NULL. */
int vz_misuse(const char *cause, const char *word, const char *remedy);
int vz_unknown(const char *cause, const char *word, const char *const *known);
#define VZ_WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

#endif
