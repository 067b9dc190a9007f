/* The coordinate systems. */
#ifndef VZ_JOB_SYSTEMS_H
#define VZ_JOB_SYSTEMS_H

#include <stdbool.h>

typedef struct {
    const char *keyword, *name;
    const char *y, *x; /* what the axes are called */
    bool x_first;      /* in what is typed and printed */
    bool south;        /* x points south and y west */
} vz_system;

/* The first is the local one. */
extern const vz_system vz_systems[];

#endif
