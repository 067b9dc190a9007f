/* Benchmarks. Each figure is a ratio of two things that are timed in turns, in one run. */
#ifndef VZ_BENCH_H
#define VZ_BENCH_H

#include "base/random.h"

#include <glib.h>
#include <stdbool.h>

typedef struct {
    void (*run)(void *context);
    void *context;
    void (*prepare)(void *context); /* not timed; may be NULL */
} contender;

/* The least seconds of each, over that many turns. */
void race(const contender *contenders, size_t count, int turns, double *seconds);
/* The same in processor time, user and system, which other programs disturb less. */
void race_on_processor(const contender *contenders, size_t count, int turns, double *seconds);

/* `relation` is ">=" or "<=", or NULL for a figure without a target. */
void report(const char *what, double figure, const char *unit, const char *relation, double target);

void bench_arrays(void);
void bench_fit(void);
void bench_commands(void);
void bench_errors(void);
void bench_growth(void);
void bench_networks(void);

enum {
    SINES = 100000
};

/* So many of mpfr_sin_cos at 128 bits. */
void sines(void *unused);

/* A shell command in the benchmark's own folder, with $VIZURA set. */
typedef struct {
    const char *line;
    double bytes; /* its peak memory, once it has run */
} command;

void run_command(void *context);
void write_file(const char *name, const GString *text);

/* Jobs that grow with their argument. */
void polar_job(GString *job, int size);
void chain_job(GString *job, int stations);

#endif
