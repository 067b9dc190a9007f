/* The arguments of the commands that write a document. */
#ifndef VZ_REQUEST_H
#define VZ_REQUEST_H

#include "study/study.h"

typedef enum {
    VZ_RUN,
    VZ_STUDY,
    VZ_PROOFS
} vz_command;

typedef struct {
    const char *subject; /* a job or a method; NULL for the proofs */
    bool json;
    GPtrArray *outputs;
    vz_study_options study;
} vz_request;

/* False after an error. */
bool vz_read_request(vz_command command, char **arguments, vz_request *request);

/* Both print an error, and return the exit code. `known` is a list of words with blanks between. */
int vz_misuse(const char *cause, const char *word, const char *remedy);
int vz_unknown(const char *cause, const char *word, const char *known);

#endif
