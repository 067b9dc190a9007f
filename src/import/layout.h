/* How a coordinate list is laid out: its separator, header and columns. */
#ifndef VZ_LAYOUT_H
#define VZ_LAYOUT_H

#include "import/cells.h"
#include "import/headings.h"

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

/* Also joins the lines of a quoted field into the first of them. False after an error. */
bool vz_find_layout(vz_reader *reader, vz_layout *layout);

/* Whether that line is the header of another table. If so, the layout becomes that table's. */
bool vz_next_table(vz_reader *reader, vz_layout *layout, size_t line, vz_arena *scratch);

#endif
