/* The classical form of a station's rounds. */
#ifndef VZ_SURVEY_ROUND_FORM_H
#define VZ_SURVEY_ROUND_FORM_H

#include "survey/rounds.h"

/* Enters it on the sheet, and marks the readings that it prints. */
void vz_put_rounds(vz_work *w, const vz_rounds *rounds);

#endif
