/* The inside of a ledger, shared by ledger.c, which enters figures, and covariance.c. */
#ifndef VZ_ENTRIES_H
#define VZ_ENTRIES_H

#include "base/arena.h"
#include "reference/caveats.h"
#include "reference/wide.h"

/* Intervals would widen by a factor at each station of a chain. So covariances are computed in
 * floats, twice: as they are, and with a padding added to each figure's variance that outweighs
 * all that was lost in it. What the padding grows to bounds what the losses do. */
#define VZ_LOSS 0x1p-104   /* the most that a figure loses, as a share of its scale */
#define VZ_PADDING 0x1p-64 /* as a share of the squared scale */

typedef struct {
    vz_wide plain, padded;
} vz_moment;

typedef struct {
    vz_wide coefficient;
    unsigned entry;
} vz_term;

typedef struct {
    vz_moment variance;
    double reach; /* not below the standard deviation */
    double slack; /* nor this below that of what the terms miss */
    vz_caveats caveats;
    unsigned oldest;         /* it depends on no entry before this one */
    unsigned figures, count; /* of the terms, those in figures come first; each kind is in order */
    vz_term terms[];
} vz_form;

enum {
    VZ_MOST_USERS = 13
};

typedef struct {
    const vz_form *form; /* NULL for a source */
    unsigned used;
    unsigned *users; /* the first VZ_MOST_USERS figures that have a term in this source */
} vz_account;

struct vz_ledger {
    vz_arena *arena;
    GArray *accounts;   /* by entry */
    GArray *open;       /* the terms of the next figure */
    double slack, size; /* their slack, and the sum of their reaches */
    GHashTable *keys;
    GHashTable *known; /* moments; see covariance.c */
    GArray *wanted;
    vz_wide one;
};

static inline vz_account *vz_account_of(const struct vz_ledger *ledger, unsigned entry)
{
    return &g_array_index(ledger->accounts, vz_account, entry);
}

#endif
