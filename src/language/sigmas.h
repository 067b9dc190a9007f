/* Reading standard deviations: the job's, and an observation's own. */
#ifndef VZ_LANGUAGE_SIGMAS_H
#define VZ_LANGUAGE_SIGMAS_H

#include "job/job.h"

/* NULL for a missing word. */
vz_exact vz_angle_sigma(vz_job *job, const vz_word *word);
/* 3mm, 3mm+2ppm or 2ppm. */
void vz_read_distance_sigma(vz_job *job, const vz_word *word, vz_settings *settings);

/* The settings in force, with what the sigma options of a sight or a distance change in them. */
const vz_settings *vz_own_settings(vz_job *job, const vz_statement *statement);
/* Above zero. It warns of a bare number that looks like millimetres. The word may be NULL. */
vz_exact vz_length_sigma(vz_job *job, const vz_word *word);

#endif
