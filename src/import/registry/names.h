/* A registry's points and parcels go by their short numbers where these are unique in the file, and
 * otherwise by their full ones. */
#ifndef VZ_IMPORT_REGISTRY_NAMES_H
#define VZ_IMPORT_REGISTRY_NAMES_H

#include "import/rings.h"

typedef struct {
    vz_ring_point at;          /* its name is set when it is entered */
    const char *number, *full; /* each may be NULL */
    const char *code;          /* or NULL */
    vz_where where;
} vz_registry_point;

typedef struct {
    const char *number, *full;
    const char *alias; /* another way to type the number, or NULL */
    vz_exact registered;
    vz_where where;
    const GPtrArray *parts; /* NULL if it has no boundary */
    const char *lack;       /* why not */
} vz_registry_parcel;

/* Equal for the same text at the same position. */
char *vz_key_of_place(vz_arena *arena, const char *text, const vz_ring_point *at);

void vz_enter_registry_points(vz_reader *reader, vz_arena *scratch, const GPtrArray *points);
void vz_enter_registry_parcels(vz_reader *reader, vz_arena *scratch, const GPtrArray *parcels);

#endif
