#include "base/guest.h"

vz_host vz_enter(void)
{
    vz_host host = {.neutral = newlocale(LC_ALL_MASK, "C", (locale_t)0),
                    .least = mpfr_get_emin(),
                    .most = mpfr_get_emax(),
                    .flags = mpfr_flags_save()};
    host.callers = uselocale(host.neutral);
    (void)fegetenv(&host.arithmetic);
    (void)fesetenv(FE_DFL_ENV);
    mpfr_set_emin(MPFR_EMIN_DEFAULT);
    mpfr_set_emax(MPFR_EMAX_DEFAULT);
    return host;
}

void vz_leave(const vz_host *host)
{
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    mpfr_set_emin(host->least);
    mpfr_set_emax(host->most);
    mpfr_flags_restore(host->flags, MPFR_FLAGS_ALL);
    (void)fesetenv(&host->arithmetic);
    uselocale(host->callers);
    if (host->neutral)
        freelocale(host->neutral);
}
