/* The parts of a protocol around its sheets. */
#ifndef VZ_PAGES_H
#define VZ_PAGES_H

#include "write/work.h"

/* Complete a document that holds its sheets: first for the record, then for the paper. */
void vz_add_verdict(vz_run *run);
void vz_add_pages(vz_run *run);

#endif
