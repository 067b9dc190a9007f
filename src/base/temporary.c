#include "base/temporary.h"

#include <ftw.h>
#include <stdatomic.h>
#include <stdio.h>

/* A fixed table, since memory may have run out. More are made all the same, and not noted. */
enum {
    MOST_NOTED = 256
};
static _Atomic(const char *) noted[MOST_NOTED];

static void replace(const char *old, const char *new)
{
    for (size_t i = 0; i < MOST_NOTED; i++) {
        const char *expected = old;
        if (atomic_compare_exchange_strong(&noted[i], &expected, new))
            return;
    }
}

void vz_temporary_note(const char *path)
{
    replace(NULL, path);
}

void vz_temporary_forget(const char *path)
{
    replace(path, NULL);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

void vz_temporary_remove(const char *path)
{
    if (remove(path) != 0)
        nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    vz_temporary_forget(path);
}

void vz_temporary_remove_all(void)
{
    for (size_t i = 0; i < MOST_NOTED; i++) {
        const char *path = atomic_load(&noted[i]);
        if (path)
            vz_temporary_remove(path);
    }
}
