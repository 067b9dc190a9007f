/* The inside of a real, shared by real.c, which builds reals, and enclose.c, which bounds them. */
#ifndef VZ_NODE_H
#define VZ_NODE_H

#include "reference/real.h"

#include <glib.h>
#include <mpfi.h>

typedef enum {
    VZ_OP_RATIONAL, /* exact is the value */
    VZ_OP_SURD,     /* exact is the value times its own magnitude, and no square */
    VZ_OP_ADD,
    VZ_OP_MUL,
    VZ_OP_DIV,
    VZ_OP_NEG,
    VZ_OP_ABS,
    VZ_OP_SQ,
    VZ_OP_SQRT,
    VZ_OP_SIN,
    VZ_OP_ATAN
} vz_op;

struct vz_node {
    vz_calc *calc;
    vz_op op;
    vz_real a, b;
    mpq_t exact;
    mpfr_prec_t precision; /* of range; 0 while range is not initialised */
    mpfi_t range;
};

struct vz_calc {
    GPtrArray *nodes;
    vz_doubts doubts;
};

/* A node whose exact part is 0. */
vz_real vz_node_new(vz_calc *calc, vz_op op, vz_real a, vz_real b);

#endif
