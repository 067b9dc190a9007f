/* How a coordinate list is laid out: its separator, header and columns. */
#ifndef VZ_LAYOUT_H
#define VZ_LAYOUT_H

#include "import/reader.h"

enum {
    VZ_COLUMN_NAME,
    VZ_COLUMN_Y,
    VZ_COLUMN_X,
    VZ_COLUMN_H,
    VZ_COLUMN_QUALITY,
    VZ_COLUMN_ROLES
};

typedef struct {
    char separator;              /* a blank stands for any run of them */
    size_t start;                /* the first line below the title and the header */
    const char *header;          /* or NULL */
    int column[VZ_COLUMN_ROLES]; /* -1 for one that the list lacks */
    bool certain; /* from a header or from columns=; otherwise the fourth field may be anything */
} vz_layout;

/* False after an error. */
bool vz_find_layout(vz_reader *reader, vz_layout *layout);

/* Whether the line is empty, a rule or a comment. */
bool vz_is_remark(const char *line, char separator);
/* Whether the field is digits, with whatever marks and signs. */
bool vz_looks_numeric(const char *field);

#endif
