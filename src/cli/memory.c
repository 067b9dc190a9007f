/* GLib, GMP and Jansson each die their own way when an allocation fails, and GLib needs memory to
 * say so. The command therefore stands between them all and the GNU C library's allocator. */
#include "cli/memory.h"
#include "vizura.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

/* Given back for the clean-up. Small enough to lie in the heap, where that will look for it. */
enum {
    RESERVE = 100000
};
static _Atomic(void *) reserve;

void vz_watch_memory(void)
{
    reserve = malloc(RESERVE);
}

#if defined __GLIBC__ && !defined __SANITIZE_ADDRESS__
static void *checked(void *memory, size_t size)
{
    static const char message[] = "vizura: error: out of memory; allow it more, or split the job\n";
    static _Thread_local bool cleaning;
    static atomic_flag ending = ATOMIC_FLAG_INIT;
    if (memory || size == 0 || cleaning)
        return memory;
    while (atomic_flag_test_and_set(&ending))
        pause();
    cleaning = true;
    free(atomic_exchange(&reserve, NULL));
    vz_abandon();
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    _exit(VZ_TROUBLE);
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl*,readability-inconsistent-*): the C library's names
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
void *__libc_memalign(size_t alignment, size_t size);

VZ_API void *malloc(size_t size)
{
    return checked(__libc_malloc(size), size);
}

VZ_API void *calloc(size_t count, size_t size)
{
    return checked(__libc_calloc(count, size), count && size);
}

VZ_API void *realloc(void *memory, size_t size)
{
    return checked(__libc_realloc(memory, size), size);
}

VZ_API int posix_memalign(void **memory, size_t alignment, size_t size)
{
    *memory = checked(__libc_memalign(alignment, size), size);
    return *memory ? 0 : ENOMEM;
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl*,readability-inconsistent-*)
#endif
