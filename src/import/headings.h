/* What the headings of a coordinate list mean. */
#ifndef VZ_IMPORT_HEADINGS_H
#define VZ_IMPORT_HEADINGS_H

#include "base/arena.h"
#include "import/columns.h"

/* False if the fields do not name both coordinates. With `as_0_2`, only that release's headings
 * are known. */
bool vz_read_header(vz_arena *arena, const GPtrArray *fields, bool blanks, bool as_0_2,
                    vz_header *header);

#endif
