/* A point's accuracy on a sheet. */
#ifndef VZ_SURVEY_ACCURACY_H
#define VZ_SURVEY_ACCURACY_H

#include "solver/accuracy.h"
#include "write/value.h"

void vz_check_position_error(vz_work *w, const char *name, const vz_ellipse *e);

/* The table of a point's accuracy, with results named prefix + m_pos and so on, and the check of
 * m_pos. The three formulas are those of the variances and the covariance; both they and
 * `solved` are NULL where the reference alone has propagated the errors. */
void vz_show_accuracy(vz_work *w, const char *caption, const char *prefix, const vz_ellipse *e,
                      const vz_accuracy *solved, const char *const formulas[3]);

/* That table and the ellipse on the sketch, from the reference, if the job gives the sigmas. */
void vz_propagate_accuracy(vz_work *w, vz_xy point);

/* A step for the standard deviation of the result above it, if that has one. */
void vz_deviation_step(vz_work *w, const char *name, const char *symbol, vz_kind kind, vz_real x);

/* The standard deviation of a misclosure, or the mean error of a vector if x is not NULL. It is
 * never below that by the sheet alone: carried errors can cancel, but rounding stays. */
vz_real vz_misclosure_deviation(vz_work *w, vz_real y, vz_real x);

#endif
