/* A course of a boundary: a straight side, or a circular arc. Its points are rational, and every
 * question here is decided exactly. */
#ifndef VZ_REFERENCE_COURSE_H
#define VZ_REFERENCE_COURSE_H

#include "reference/plane.h"

/* Its ends differ. An arc passes through `via`, which is not in line with them. */
typedef struct {
    vz_xy from, via, to;     /* via.y is NULL for a straight one */
    const char *start, *end; /* the names of its ends */
} vz_course;

/* How far along a course, from 0 to 1: a rational, plus or minus the root of one. */
typedef struct {
    vz_real plain, root;
} vz_along;

/* Where one course meets another, or where a stretch that they share begins and ends. */
typedef struct {
    int count;
    vz_along at[2];
    bool overlap; /* they share a stretch */
} vz_contacts;

/* A place next to a point, nearer than any course that does not pass through that. */
typedef struct {
    vz_xy at, towards;
} vz_probe;

/* 1 if c is to the right as seen from a towards b, -1 if to the left, and 0 if in line. */
int vz_side_of(vz_xy a, vz_xy b, vz_xy c);

/* The places are those along the first. */
vz_contacts vz_contacts_of(const vz_course *course, const vz_course *other);

int vz_compare_along(vz_along a, vz_along b);

/* At a half, it is `via`. */
vz_xy vz_point_along(const vz_course *c, vz_real t);

/* The places on the right and on the left of a course, at some point strictly between a and the later b. */
void vz_probes_between(const vz_course *course, vz_along a, vz_along b, vz_probe probes[2]);

/* Whether the ray from a probe towards +y crosses the course an odd number of times. */
bool vz_ray_crosses(vz_probe probe, const vz_course *course);

/* No point of the course is farther than this from its chord. */
double vz_height_bound(const vz_course *course);

#endif
