/* Where a mark lies from its eccentric point: taped, or found from an auxiliary base. */
#ifndef VZ_ECCENTRICITY_H
#define VZ_ECCENTRICITY_H

#include "survey/sights.h"

typedef struct {
    const char *eccentric, *mark;
    vz_real e; /* NULL if it could not be taken */
    double solved;
    size_t tapings; /* 0 if it comes from a base */
    /* The ends of that base, of which the second may be the eccentric point; or NULL. */
    const char *base[2];
    /* The clockwise angles at the eccentric point from each of them to the mark. */
    vz_real to_mark[2];
    vz_real to_base[2]; /* the distances from there to those ends, or NULL */
} vz_eccentricity;

vz_eccentricity vz_find_eccentricity(vz_work *w, const char *eccentric, const char *mark);

/* The book's rules on taping it, and on the precision of the centring angle. */
void vz_note_centring_rules(vz_work *w, const vz_eccentricity *e);

#endif
