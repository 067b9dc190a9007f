/* The proof record, proofs/record.json, which is compiled in. */
#ifndef VZ_DOSSIER_H
#define VZ_DOSSIER_H

#include "work/work.h"

/* Whether the record is that of the solver sources and specifications of this build. */
bool vz_build_is_proved(void);

/* `job` is an empty one, for the form. */
vz_document *vz_dossier(vz_job *job);

#endif
