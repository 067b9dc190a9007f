/* The factor from a length on the ground to one in the national grid; see specs/grid.md. */
#ifndef VZ_SURVEY_GRID_H
#define VZ_SURVEY_GRID_H

#include "write/value.h"

/* One end of a line. Any of the three may be NULL. */
typedef struct {
    const char *name;
    vz_exact y, x, h;
} vz_line_end;

typedef struct {
    vz_line_end from, to;
    /* Of a sight with a vertical angle, whose length is horizontal at its target; else NULL. */
    vz_real length, rise;
    vz_exact hi, ht;
} vz_ground_line;

typedef enum {
    VZ_GRID_OK,
    VZ_GRID_UNPLACED, /* neither end has a position */
    VZ_GRID_OUTSIDE,  /* the system's range */
    VZ_GRID_NO_HEIGHT /* the factor is that of the projection alone */
} vz_grid_status;

/* The last three are in mm/km. Only the shares are not rounded. */
typedef struct {
    vz_grid_status status;
    vz_xy middle;
    vz_real level;
    vz_real of_projection, of_height, total;
} vz_grid_factor;

/* The job's system is a national one. */
vz_grid_factor vz_grid_factor_of(vz_work *w, const vz_settings *settings, vz_ground_line line);

#endif
