/* Finds the layout of a coordinate list. */
#ifndef VZ_LAYOUT_H
#define VZ_LAYOUT_H

#include "import/cells.h"
#include "import/columns.h"

/* Also joins the lines of a quoted field into the first of them. False after an error. */
bool vz_find_layout(vz_reader *reader, vz_layout *layout);

/* Whether that line is the header of another table. If so, the layout becomes that table's. */
bool vz_next_table(vz_reader *reader, vz_layout *layout, size_t line, vz_arena *scratch);

#endif
