/* The table of computing statements. */
#ifndef VZ_METHOD_METHODS_H
#define VZ_METHOD_METHODS_H

#include "method/method.h"

/* Ends with NULL. */
extern const vz_method *const vz_methods[];

/* One of them. Without a word, it takes the job itself for its file. */
extern const vz_method vz_gama_method;

#endif
