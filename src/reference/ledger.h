/* The errors of a whole job. An entry is a source, which is independent and has the variance 1, or
 * a figure, whose error is a linear form in earlier entries. Entries are numbered from 1.
 *
 * Any joint covariance can be entered: its Cholesky factor is such a list of forms.
 * specs/errors.md derives the bounds. */
#ifndef VZ_LEDGER_H
#define VZ_LEDGER_H

#include "reference/caveats.h"

#include <mpfi.h>

typedef struct vz_ledger vz_ledger;

vz_ledger *vz_ledger_new(void);
void vz_ledger_free(vz_ledger *ledger);

unsigned vz_ledger_source(vz_ledger *ledger);

/* Adds a term with a bounded coefficient to the next figure. An entry may come several times. */
void vz_ledger_term(vz_ledger *ledger, unsigned entry, mpfi_srcptr coefficient);

/* Whether the coefficients so far are as narrow as the ledger's own losses. */
bool vz_ledger_is_tight(const vz_ledger *ledger);
void vz_ledger_drop_terms(vz_ledger *ledger);

/* Enters the figure of those terms. */
unsigned vz_ledger_figure(vz_ledger *ledger, vz_caveats caveats);
vz_caveats vz_ledger_caveats(const vz_ledger *ledger, unsigned figure);

/* Encloses the covariance of two figures. */
void vz_ledger_covariance(vz_ledger *ledger, unsigned a, unsigned b, mpfi_ptr range);

/* The entry that is filed under an address; 0 if there is none. */
unsigned vz_ledger_find(const vz_ledger *ledger, const void *key);
void vz_ledger_file(vz_ledger *ledger, const void *key, unsigned entry);

#endif
