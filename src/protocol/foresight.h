/* The scale of the grid depends on where a line lies, which the job has yet to compute. So such a
 * job is first run unseen, for its positions and heights. */
#ifndef VZ_PROTOCOL_FORESIGHT_H
#define VZ_PROTOCOL_FORESIGHT_H

#include "job/job.h"

/* The same job, still to be run. Its messages go unheard. */
vz_job *vz_open_rehearsal(vz_arena *scratch, const vz_job *job);

/* Keeps in `job` where the rehearsal has put its points and set-ups. */
void vz_keep_foresight(vz_job *job, const vz_job *rehearsal);

#endif
