/* The library is a guest in its caller's thread: it sets what it depends on, and puts it back. */
#ifndef VZ_BASE_GUEST_H
#define VZ_BASE_GUEST_H

#include <fenv.h>
#include <locale.h>
#include <mpfr.h>

typedef struct {
    locale_t callers, neutral;
    fenv_t arithmetic;
    mpfr_exp_t least, most;
    mpfr_flags_t flags;
} vz_host;

vz_host vz_enter(void);

/* Also frees what MPFR keeps for the thread, which may end without another call. */
void vz_leave(const vz_host *host);

/* From here to the end of the block. */
#define VZ_AS_GUEST __attribute__((cleanup(vz_leave), unused)) const vz_host host = vz_enter()

#endif
