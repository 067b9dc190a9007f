/* Formats that are known and not read. */
#ifndef VZ_IMPORT_FOREIGN_H
#define VZ_IMPORT_FOREIGN_H

#include "job/source.h"

/* Each returns what the file is, with the remedy, to follow its quoted name; or NULL. */

/* Of a file that is not text, by its bytes. */
const char *vz_foreign_bytes(const vz_source *source);
/* Of a decoded file that no reader has recognised. */
const char *vz_foreign_text(const vz_source *source);

#endif
