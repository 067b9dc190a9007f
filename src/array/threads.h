/* Sharing numbered pieces of work among threads. */
#ifndef VZ_THREADS_H
#define VZ_THREADS_H

#include <stddef.h>

typedef struct {
    /* Does the items from `first` up to `end`, on any thread. */
    void (*work)(void *context, size_t first, size_t end);
    /* Called between pieces, on the caller's thread alone; may be NULL. */
    void (*progress)(size_t begun, size_t count);

    void *context;
    size_t count, piece;
} vz_task;

/* 0 threads are one for each processor that the process may use. If one cannot be started, the
 * others do its share. */
void vz_share(vz_task task, unsigned threads);

#endif
