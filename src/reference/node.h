/* The inside of a real, shared by real.c, which builds reals, and enclose.c, which bounds them. */
#ifndef VZ_NODE_H
#define VZ_NODE_H

#include "reference/asked.h"
#include "reference/ledger.h"
#include "reference/types.h"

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
    VZ_OP_ATAN,
    VZ_OP_RHO,             /* degrees in a radian */
    VZ_OP_RANGE,           /* somewhere from a to b */
    VZ_OP_ENCLOSED,        /* somewhere in its range, which cannot be narrowed */
    VZ_OP_ASKED,           /* the answer to its question */
    VZ_OP_OBSERVED_LENGTH, /* in a trace only: a is the standard deviation, or NULL */
    VZ_OP_OBSERVED_ANGLE,
    VZ_OP_CARRIED /* the same, for an error that is no observation of the sheet */
} vz_op;

/* How a real depends on observations. An exact real forgets its operands, but not these. */
typedef struct {
    vz_op op;    /* VZ_OP_RATIONAL: it does not */
    bool unsure; /* one of them has no standard deviation */
    bool direct; /* its figure has terms in sources only */
    vz_real a, b;
    unsigned figure, source; /* its entries in the ledger, or 0 */
    const void *key;         /* of a source, or NULL */
    const char *gap;         /* names it, if its error is not known */
} vz_trace;

typedef struct {
    vz_question question;
    int effort; /* of its latest answer, or -1 */
} vz_asking;

struct vz_node {
    vz_calc *calc;
    vz_op op;
    vz_real a, b;
    vz_real cosine; /* of the same angle as this sine, and enclosed along with it; or NULL */
    vz_real sine;   /* of which this is that cosine, or NULL */
    vz_trace trace;
    vz_asking *asked; /* or NULL; a spare node keeps the memory */
    bool recomputed;
    unsigned serial; /* greater than those of its operands */
    unsigned place;  /* in the list of the latest sweep */
    mpq_t exact;
    mpfr_prec_t precision; /* of range; 0 while it encloses nothing */
    bool has_range;
    mpfi_t range;
};

struct vz_calc {
    GPtrArray *nodes; /* the live ones, then spare ones whose memory is used again */
    unsigned live, kept;
    GPtrArray *pending; /* the stack of enclose.c */
    vz_doubts doubts;
    bool untraced;
    bool deciding;     /* the precision is being raised for a sign or a rounding */
    vz_ledger *ledger; /* or NULL */
    GPtrArray *gaps;   /* or NULL */
    /* The latest answers, which a method and the list of points both ask for. */
    struct {
        vz_xy point;
        vz_ellipse ellipse;
        vz_real real, deviation;
        unsigned ellipse_mark, deviation_mark;
    } latest;
};

static inline bool vz_is_source(vz_real x)
{
    return x->trace.op >= VZ_OP_OBSERVED_LENGTH;
}

/* A node whose exact part is 0. */
vz_real vz_node_new(vz_calc *calc, vz_op op, vz_real a, vz_real b);

/* A new node of the same value, without a trace. */
vz_real vz_node_copy(vz_real x);

/* The derivative of a traced real by its first operand, or by its second. */
vz_real vz_partial(vz_real x, bool second);

/* Its enclosure, at this precision or a higher one. */
mpfi_srcptr vz_node_range(vz_real x, mpfr_prec_t precision);

/* The middle of an enclosure a good deal tighter than the precision of `approximation`. */
void vz_node_approximate(mpfr_ptr approximation, vz_real x);

#endif
