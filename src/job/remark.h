/* Sentences for the protocol on how a file was taken. */
#ifndef VZ_JOB_REMARK_H
#define VZ_JOB_REMARK_H

#include "job/source.h"

/* A phrase marked with N_(), and a detail to follow it or NULL. */
void vz_source_remark(vz_arena *arena, vz_source *source, const char *phrase, const char *detail);

#endif
