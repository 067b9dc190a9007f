/* A PDF's objects, as qpdf lists them: nothing may have been added but signatures. */
#ifndef VZ_AUDIT_STRUCTURE_H
#define VZ_AUDIT_STRUCTURE_H

#include "audit/findings.h"
#include "sheet/figure.h"

#include <stdio.h>

/* Where a visible signature stands, in points from the lower left corner. */
typedef struct {
    size_t page; /* from 1 */
    vz_box box;
} vz_place;

typedef struct {
    size_t pages, attachments;
    GArray *places;
    FILE *bare; /* the PDF without its signatures; NULL if it cannot be read */
} vz_structure;

/* Lists the signatures among the findings, and all else that Vizura does not write as differences. */
vz_structure vz_structure_of(vz_findings *f, FILE *pdf);

#endif
