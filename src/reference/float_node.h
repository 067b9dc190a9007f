/* The inside of a float, shared by floats.c and float_bounds.c. */
#ifndef VZ_FLOAT_NODE_H
#define VZ_FLOAT_NODE_H

#include "reference/jets.h"

#include <glib.h>

struct vz_float_node {
    struct vz_floats *pool;
    mpfr_t value;
    vz_jet *jet; /* in a bounded pool it stands for the value; otherwise NULL */
};

struct vz_floats {
    GPtrArray *all;
    unsigned used;
    int bits;
    bool bounded;
};

/* Its value is still to be set. */
struct vz_float_node *vz_float_new(struct vz_floats *pool);

#endif
