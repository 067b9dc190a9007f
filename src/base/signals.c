#include "base/signals.h"

#include <stddef.h>

static const int enders[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ, 0};

sigset_t vz_hold_signals(void)
{
    sigset_t held;
    sigset_t before;
    sigemptyset(&held);
    for (const int *number = enders; *number; number++)
        sigaddset(&held, *number);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    return before;
}

bool vz_interrupted(void)
{
    sigset_t pending;
    sigpending(&pending);
    for (const int *number = enders; *number; number++) {
        struct sigaction action;
        if (sigismember(&pending, *number) == 1 && sigaction(*number, NULL, &action) == 0 &&
            action.sa_handler != SIG_IGN)
            return true;
    }
    return false;
}

void vz_release_signals(const sigset_t *before)
{
    pthread_sigmask(SIG_SETMASK, before, NULL);
}
