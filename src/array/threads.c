#define _GNU_SOURCE // NOLINT: for sched_getaffinity
#include "array/threads.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

enum {
    MOST_THREADS = 256
};

typedef struct {
    vz_task task;
    atomic_size_t next;
} queue;

static void take_pieces(queue *q, bool caller)
{
    const vz_task *t = &q->task;
    for (size_t first = 0; (first = atomic_fetch_add(&q->next, t->piece)) < t->count;) {
        if (caller && t->progress)
            t->progress(first, t->count);
        t->work(t->context, first, t->count - first < t->piece ? t->count : first + t->piece);
    }
}

static void *help(void *shared)
{
    take_pieces(shared, false);
    return NULL;
}

static unsigned processors(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (unsigned)CPU_COUNT(&allowed) : 1;
}

void vz_share(vz_task task, unsigned threads)
{
    queue q = {task, 0};
    pthread_t helpers[MOST_THREADS];
    size_t started = 0;
    if (threads == 0 && task.count > task.piece)
        threads = processors();
    while (started + 1 < threads && started < MOST_THREADS &&
           (started + 1) * task.piece < task.count &&
           pthread_create(&helpers[started], NULL, help, &q) == 0)
        started++;
    take_pieces(&q, true);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
}
