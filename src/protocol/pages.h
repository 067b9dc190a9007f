/* The parts of a protocol around its sheets. */
#ifndef VZ_PAGES_H
#define VZ_PAGES_H

#include "work/work.h"

/* Completes a document that holds its sheets. `settings` are those of the first sheet. */
void vz_add_pages(vz_run *run, const vz_settings *settings);

/* The sections, each on a desk that is open. */
void vz_put_data(vz_work *w);
void vz_put_reading_notes(vz_work *w);
void vz_put_quality(vz_work *w, int quality);
void vz_put_evidence(vz_work *w);

/* The fixed words, the title block and the inputs. */
void vz_fill_form(vz_work *w);

#endif
