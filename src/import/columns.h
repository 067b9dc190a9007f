/* How a coordinate list is laid out: its separator, header and columns. */
#ifndef VZ_IMPORT_COLUMNS_H
#define VZ_IMPORT_COLUMNS_H

#include <stdbool.h>
#include <stddef.h>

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
    const char *heights[2]; /* that of the heights, and another before it */
    const char *last_code;  /* between blanks, of codes that only their place in the line shows */
} vz_header;

/* The lines that are looked at to find the layout. */
enum {
    VZ_SAMPLE = 200
};

typedef struct {
    char separator;     /* a blank stands for any run of them */
    size_t start;       /* the first line below the title and the header */
    const char *header; /* its line, or NULL */
    vz_header has;      /* its columns, from whatever source */
    bool certain; /* from a header or from columns=; otherwise the fourth field may be anything */
    bool rearranged; /* without either, the figures showed that no name comes first */
    bool as_0_2;     /* it is read as that release did */
} vz_layout;

#endif
