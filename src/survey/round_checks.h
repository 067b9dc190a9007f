/* Checks of the readings to one target in a station's rounds. */
#ifndef VZ_SURVEY_ROUND_CHECKS_H
#define VZ_SURVEY_ROUND_CHECKS_H

#include "survey/rounds.h"

/* Whether they all agree. If `entered`, the checks that fail go on the sheet. */
bool vz_check_in_rounds(vz_work *w, const vz_rounds *rounds, const vz_job_sight *first,
                        bool entered);

/* Tests every target, and enters the checks that fail and the nearest to its limit of each kind. */
void vz_check_rounds(vz_work *w, const vz_rounds *rounds);

#endif
