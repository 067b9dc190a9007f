/* Refusing a caller's wrong arguments. */
#ifndef VZ_API_ARGUMENTS_H
#define VZ_API_ARGUMENTS_H

#include "base/values.h"
#include "job/source.h"

/* Both report an error if they return false. */
bool vz_argument_given(vz_messages *messages, const void *argument, const char *name);
bool vz_file_given(vz_messages *messages, const vz_file *file);

#endif
