/* Splits a line of a job into words. */
#ifndef VZ_LANGUAGE_SPLIT_H
#define VZ_LANGUAGE_SPLIT_H

#include "job/statement.h"

/* NULL for a line without words. */
vz_statement *vz_statement_split(vz_arena *arena, const char *line, size_t length, vz_where where);

#endif
