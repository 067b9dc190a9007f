/* Testing one unused observation. */
#ifndef VZ_METHOD_UNUSED_TESTS_H
#define VZ_METHOD_UNUSED_TESTS_H

#include "method/method.h"

typedef struct {
    vz_work *w;
    long tested;
    GPtrArray *references; /* the sights that orient the directions, as text */
    GArray *untested;      /* the vz_where of each */
} vz_leftovers;

typedef struct {
    const char *from, *to, *what, *name;
    vz_where where;
    vz_value computed, difference;
    vz_limit limit;
} vz_unused_row;

/* Without a limit, the row is only shown. */
void vz_put_unused(vz_leftovers *l, vz_unused_row r);
/* Its coordinates are NULL if it has none. `station` is the set that stood on it, or NULL. */
vz_site vz_located(vz_work *w, const char *name, const vz_job_station *station);

/* The first reading to that target whose direction, or elevation, nothing has used; or NULL. */
const vz_job_sight *vz_unused_direction(const vz_job_sight *first);
const vz_job_sight *vz_unused_elevation(const vz_job *job, const vz_job_station *station,
                                        const vz_job_sight *first);
bool vz_is_unused_distance(const vz_job *job, const vz_job_distance *distance);
bool vz_is_unused_stated(const vz_job_observation *o);

void vz_test_stated(vz_leftovers *l, const vz_job_observation *o);
void vz_test_directions(vz_leftovers *l, const vz_job_station *station);
void vz_test_distance(vz_leftovers *l, vz_job_distance *distance);
void vz_test_heights(vz_leftovers *l, const vz_job_station *station);

#endif
