/* The settings in force, in words. */
#ifndef VZ_CONVENTIONS_H
#define VZ_CONVENTIONS_H

#include "write/work.h"

/* A table of the conventions that differ from those under `earlier`; of all, if that is NULL. */
void vz_put_conventions(vz_work *w, const char *caption, const vz_settings *earlier);

#endif
