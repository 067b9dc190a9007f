/* What the headings of a coordinate list mean. */
#ifndef VZ_IMPORT_HEADINGS_H
#define VZ_IMPORT_HEADINGS_H

#include "base/arena.h"

#include <stdbool.h>

enum {
    VZ_COLUMN_NAME,
    VZ_COLUMN_Y,
    VZ_COLUMN_X,
    VZ_COLUMN_H,
    VZ_COLUMN_QUALITY,
    VZ_COLUMN_CODE,
    VZ_COLUMN_DESCRIPTION,
    VZ_COLUMN_SOLUTION, /* of a GNSS receiver: fixed or not */
    VZ_COLUMN_SERIAL,   /* the number of the row */
    VZ_COLUMN_WKT,      /* POINT (east north height) */
    VZ_COLUMN_ROLES
};

typedef struct {
    int column[VZ_COLUMN_ROLES]; /* -1 for one that the list lacks */
    bool lettered; /* the axes are called X and Y, which GIS uses the other way round */
    bool gnss;     /* it has a heading such as PDOP */
    /* Each is a heading, or NULL: */
    const char *doubtful;   /* unknown, between blanks: as a column it would shift a coordinate */
    const char *other_unit; /* of a coordinate that is not in metres */
    const char *names[2];   /* that of the names, and another that could be */
    const char *last_code;  /* between blanks, of codes that only their place in the line shows */
} vz_header;

/* False if the fields do not name both coordinates. With `as_0_2`, only that release's headings
 * are known. */
bool vz_read_header(vz_arena *arena, const GPtrArray *fields, bool blanks, bool as_0_2,
                    vz_header *header);

#endif
