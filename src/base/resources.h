/* The files of reports/, and what is proved, which embed.sh compiles into the library. */
#ifndef VZ_RESOURCES_H
#define VZ_RESOURCES_H

#include <stdbool.h>

typedef struct {
    const char *name; /* the path, without reports/ */
    const unsigned char *text;
} vz_resource;

/* Ends with a null name. */
extern const vz_resource vz_resources[];

/* SHA-256 over the solver sources and the specifications of this build. */
extern const char vz_solver_hash[];

/* The file's text, or NULL. */
const char *vz_resource_text(const char *name);

/* Whether the record is that of the solver sources and specifications of this build. */
bool vz_build_is_proved(void);

#endif
