/* The calculator, which holds reals. */
#ifndef VZ_REFERENCE_CALC_H
#define VZ_REFERENCE_CALC_H

#include "reference/types.h"

/* A calculator owns its reals, and belongs to one thread. */
vz_calc *vz_calc_new(void);
void vz_calc_free(vz_calc *calc);
vz_doubts vz_calc_doubts(const vz_calc *calc);
/* Puts earlier doubts back, after a question whose answer is not used. */
void vz_calc_set_doubts(vz_calc *calc, vz_doubts doubts);
vz_calc *vz_calc_of(vz_real x);
/* Frees the reals made since the mark, so that a long table needs no more memory than a row. */
unsigned vz_calc_mark(const vz_calc *calc);
void vz_calc_release(vz_calc *calc, unsigned mark);
/* No later release frees the reals made so far. */
void vz_calc_keep(vz_calc *calc);

#endif
