/* The table of computing statements. */
#ifndef VZ_METHOD_METHODS_H
#define VZ_METHOD_METHODS_H

#include "method/method.h"

/* Ends with NULL. */
extern const vz_method *const vz_methods[];

#endif
