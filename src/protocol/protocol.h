/* Protocols that the public interface does not offer. */
#ifndef VZ_PROTOCOL_H
#define VZ_PROTOCOL_H

#include "base/arena.h"
#include "vizura.h"

/* Runs a job whose files are these GBytes, in their order. It opens no path. */
vz_protocol *vz_run_attached(GBytes *job, const GPtrArray *files);

/* What is proved of this build, as a document. It passes if the proof record is this build's. */
vz_protocol *vz_run_dossier(void);

#endif
