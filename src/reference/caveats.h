/* What the errors of a figure do not promise. It passes to all that is made from the figure. */
#ifndef VZ_CAVEATS_H
#define VZ_CAVEATS_H

#include <stdbool.h>

typedef struct {
    const char *gap; /* names something whose errors are left out, or is NULL */
    bool recomputed; /* the bounds of a coefficient are an estimate */
} vz_caveats;

#endif
