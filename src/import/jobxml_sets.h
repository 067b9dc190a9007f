/* The stations and readings of a Trimble JobXML file. */
#ifndef VZ_IMPORT_JOBXML_SETS_H
#define VZ_IMPORT_JOBXML_SETS_H

#include "import/jobxml_records.h"

void vz_jxl_enter_sets(const vz_jxl *file);

#endif
