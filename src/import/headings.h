/* What the headings of a coordinate list mean. */
#ifndef VZ_IMPORT_HEADINGS_H
#define VZ_IMPORT_HEADINGS_H

#include "base/arena.h"
#include "import/columns.h"

/* False if the fields do not name both coordinates. With `as_0_2`, only that release's headings
 * are known. */
bool vz_read_header(vz_arena *arena, const GPtrArray *fields, bool blanks, bool as_0_2,
                    vz_header *header);

/* One heading by itself. */
typedef struct {
    const char *key; /* in lower case, without accents, blanks or marks */
    int role;        /* or -1 */
    int rank;        /* from 0 for a vague one to 3 */
} vz_heading;

vz_heading vz_heading_of(vz_arena *arena, const char *text);

#endif
