/* The fixed words, the title block and the inputs of a document. */
#ifndef VZ_PROTOCOL_FORM_H
#define VZ_PROTOCOL_FORM_H

#include "write/work.h"

void vz_fill_form(vz_work *w);

#endif
