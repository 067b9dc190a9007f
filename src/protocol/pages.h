/* The parts of a protocol around its sheets. */
#ifndef VZ_PAGES_H
#define VZ_PAGES_H

#include "work/work.h"

/* Complete a document that holds its sheets: first for the record, then for the paper. */
void vz_add_verdict(vz_run *run);
void vz_add_pages(vz_run *run);

/* The sections, each on a desk that is open. */
void vz_put_data(vz_work *w);
void vz_put_reading_notes(vz_work *w);
void vz_put_quality(vz_work *w, int quality);
void vz_put_evidence(vz_work *w);

/* The fixed words, the title block and the inputs. */
void vz_fill_form(vz_work *w);

#endif
