/* The list of what the job has changed in its files. */
#ifndef VZ_PROTOCOL_CHANGES_H
#define VZ_PROTOCOL_CHANGES_H

#include "write/work.h"

/* Enters it in the document; and then prints it. */
void vz_list_changes(vz_work *w);
void vz_put_changes(vz_work *w);

#endif
