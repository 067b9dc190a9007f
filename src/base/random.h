/* Random numbers that depend on a seed and a few keys alone, so that any thread can draw any sample. */
#ifndef VZ_RANDOM_H
#define VZ_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} vz_random;

/* Another, independent stream for each key. */
vz_random vz_random_branch(vz_random from, uint64_t key);

/* From low up to high; the second is even in the logarithm. */
double vz_uniform(vz_random *random, double low, double high);
double vz_log_uniform(vz_random *random, double low, double high);
/* -1 or 1. */
double vz_either_sign(vz_random *random);
/* With mean 0 and standard deviation 1. */
double vz_gaussian(vz_random *random);

#endif
