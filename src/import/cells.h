/* The lines and fields of a coordinate list, as text. */
#ifndef VZ_IMPORT_CELLS_H
#define VZ_IMPORT_CELLS_H

#include "import/reader.h"

/* Whether the line is empty, a rule or a comment. */
bool vz_is_remark(const char *line, char separator);
/* Whether the field is digits, with whatever marks and signs. */
bool vz_looks_numeric(const char *field);
/* Whether two neighbours look numeric. */
bool vz_is_row(const GPtrArray *fields);

/* Empty where the row has no such column. */
const char *vz_field_at(const GPtrArray *fields, int column);

/* The mark that the figure itself shows to be decimal, or 0. */
char vz_decimal_mark(const char *text);
/* Drops the marks that group thousands: those before exactly three digits. */
const char *vz_ungrouped(vz_arena *arena, const char *text, char mark);
/* Its value, near enough to tell what it is; NAN if it is no figure. */
double vz_roughly(vz_arena *arena, const char *text);

/* Where a quoted field runs over several lines, the first gets them all and the rest become empty. */
void vz_join_quoted(GStrv lines, char separator);

#endif
