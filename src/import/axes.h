/* What the figures of a list show of its columns, by the ranges of the coordinate systems. */
#ifndef VZ_IMPORT_AXES_H
#define VZ_IMPORT_AXES_H

#include "import/cells.h"
#include "import/columns.h"

/* Of a list without a header: moves the columns if the coordinates come first, and refuses it if
 * they stand where that cannot be settled. False after an error. */
bool vz_find_coordinates(vz_reader *reader, vz_layout *layout);

/* Of a list with the headings X and Y: exchanges the two if X is the easting. */
void vz_settle_letters(vz_reader *reader, vz_layout *layout);

#endif
