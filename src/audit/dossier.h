/* The proof record, proofs/record.json, which is compiled in. */
#ifndef VZ_DOSSIER_H
#define VZ_DOSSIER_H

#include "write/work.h"

/* `job` is an empty one, for the form. */
vz_document *vz_dossier(vz_job *job);

#endif
