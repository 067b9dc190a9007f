/* The study of a job, shared by its parts. */
#ifndef VZ_SCATTER_H
#define VZ_SCATTER_H

#include "study/draws.h"
#include "study/report.h"

/* The ellipse of this many standard deviations holds 95 % of a normal scatter. */
#define VZ_REACH_95 2.4477

typedef enum {
    VZ_OWN_ERRORS,      /* a sheet rests on nothing else */
    VZ_CARRIED_ERRORS,  /* it rests on earlier results, which were rounded */
    VZ_UNCARRIED_ERRORS /* and its standard deviations leave out errors that are drawn */
} vz_inheritance;

/* Metres and degrees. */
typedef struct {
    double major, minor, bearing, height;
    size_t sheet; /* that stored the point */
} vz_linear;

typedef struct {
    vz_report report;
    GHashTable *linears;  /* by the name of a point; NULL for one that has none */
    GArray *inheritances; /* by sheet */
    GPtrArray *maps;
    GArray *followed; /* three places for each point, then the results */
    vz_draws draws;
    size_t compared, failing;
} vz_scatter;

static inline double vz_offset_at(const vz_scatter *s, size_t draw, size_t figure)
{
    return (double)s->draws.offsets[draw * s->followed->len + figure];
}

/* Among a sheet's results: the standard deviation of that one, or NULL. */
const vz_result *vz_sigma_of(GHashTable *results, const char *name);

/* The tables, and then the charts, which are chosen from them. */
void vz_put_comparisons(vz_scatter *s);
void vz_put_clouds(vz_scatter *s);

#endif
