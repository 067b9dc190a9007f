/* A book that breaks off inside its last reading. */
#ifndef VZ_IMPORT_ENDING_H
#define VZ_IMPORT_ENDING_H

#include "import/reader.h"

/* Warns if that reading's line has no end, and fewer figures or decimals than its like above. */
void vz_check_ending(const vz_reader *reader, vz_where reading);

#endif
