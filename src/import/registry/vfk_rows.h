/* The rows of a VFK's extract. Each has its block's columns in the order given here. */
#ifndef VZ_IMPORT_REGISTRY_VFK_ROWS_H
#define VZ_IMPORT_REGISTRY_VFK_ROWS_H

#include "import/rings.h"

typedef enum {
    VZ_VFK_SOBR,
    VZ_VFK_SPOL,
    VZ_VFK_PAR,
    VZ_VFK_HP,
    VZ_VFK_SBP,
    VZ_VFK_BLOCKS
} vz_vfk_block;

enum {
    VZ_VFK_ID,
    VZ_VFK_STATE,
    /* SOBR, SPOL and PAR */
    VZ_VFK_DISTRICT = 2,
    VZ_VFK_NUMBER,
    /* SOBR and SPOL */
    VZ_VFK_Y = 4,
    VZ_VFK_X,
    VZ_VFK_SKETCH,
    VZ_VFK_SHEET,
    VZ_VFK_QUALITY,
    /* PAR, HP and SBP */
    VZ_VFK_CONTEXT = 5,
    /* PAR */
    VZ_VFK_SUBDIVISION = 4,
    VZ_VFK_SERIES = 6,
    VZ_VFK_AREA,
    /* HP */
    VZ_VFK_LEFT = 2,
    VZ_VFK_RIGHT,
    VZ_VFK_TYPE,
    /* SBP, whose ID is its line's */
    VZ_VFK_POINT = 2,
    VZ_VFK_ORDER,
    VZ_VFK_JOIN,
    VZ_VFK_COLUMNS = 9
};

typedef struct {
    const char *name;
    const char *columns[VZ_VFK_COLUMNS + 1]; /* one that may be missing begins with ? */
} vz_vfk_layout;

extern const vz_vfk_layout vz_vfk_layouts[VZ_VFK_BLOCKS];

typedef struct {
    const char *field[VZ_VFK_COLUMNS];
    vz_where where;
    bool planned, cancelled;
} vz_vfk_row;

typedef struct {
    vz_reader *reader;
    vz_arena *scratch;
    GPtrArray *rows[VZ_VFK_BLOCKS];
    /* vz_ring_point by ID: the present ones and the planned. One with no y is in doubt. */
    GHashTable *points[2];
} vz_vfk;

#endif
