/* Figures with a joint covariance, such as adjusted coordinates. Each enters the ledger only when a
 * later sheet takes it, at a cost that grows with the square of the number taken before. */
#ifndef VZ_SURVEY_JOINT_H
#define VZ_SURVEY_JOINT_H

#include "write/work.h"

typedef struct vz_joint vz_joint;

/* Of the figures with these two numbers. The context must live as long as the job. */
typedef double vz_joint_covariance(void *context, guint first, guint second);

/* `gap` names something whose errors the covariances leave out, or is NULL. */
vz_joint *vz_joint_new(vz_job *job, vz_joint_covariance *covariance, void *context,
                       const char *gap);

void vz_joint_add(vz_job *job, vz_joint *joint, vz_exact kept, guint number);

/* Files the errors of such a figure in the job's ledger, if they are not there yet. */
void vz_joint_enter(vz_job *job, vz_exact kept);

#endif
