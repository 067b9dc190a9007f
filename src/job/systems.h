/* The coordinate systems. */
#ifndef VZ_JOB_SYSTEMS_H
#define VZ_JOB_SYSTEMS_H

#include <stdbool.h>

typedef struct {
    const char *keyword, *name;
    const char *y, *x;  /* what the axes are called */
    bool x_first;       /* in what is typed and printed */
    bool south;         /* x points south and y west, and GIS programs write both negative */
    char compass[3];    /* where +x and +y point: two of n, e, s and w */
    bool of_file;       /* a network's file states it */
    bool crossed;       /* the record calls y x, and x y */
    bool anticlockwise; /* from +x to +y, seen from above */
} vz_system;

/* The first is the local one. */
extern const vz_system vz_systems[];

static inline bool vz_is_national(const vz_system *system)
{
    return system != vz_systems && !system->of_file;
}

#endif
