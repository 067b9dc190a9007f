/* Holding back the signals that end a program until its temporary files are gone. */
#ifndef VZ_SIGNALS_H
#define VZ_SIGNALS_H

#include <signal.h>
#include <stdbool.h>

/* Returns the mask to restore. */
sigset_t vz_hold_signals(void);
/* Whether a signal that is not ignored is being held back. */
bool vz_interrupted(void);
void vz_release_signals(const sigset_t *before);

#endif
