/* A statement's usage line is its help, its grammar and the remedy in its errors. */
#ifndef VZ_USAGE_H
#define VZ_USAGE_H

#include "job/statement.h"

/* Reports all that does not fit a usage such as "arc C A B [side=right|left]". In it, a capital
 * word stands for any word, a|b for a choice, brackets for what may be left out, "..." for more
 * of the same, and TEXT for the rest of the line. */
bool vz_statement_fits(vz_messages *messages, const vz_statement *statement, const char *usage);

#endif
