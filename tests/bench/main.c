/* Usage: bench VIZURA FOLDER [arrays|fit|commands|errors|growth|networks].
 * Exits with 1 if a target is missed. */
#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static int missed;

/* Microseconds, of this process and of the children that have ended. */
static gint64 processor_time(void)
{
    gint64 sum = 0;
    for (int children = 0; children < 2; children++) {
        struct rusage used = {0};
        (void)getrusage(children ? RUSAGE_CHILDREN : RUSAGE_SELF, &used);
        sum += (used.ru_utime.tv_sec + used.ru_stime.tv_sec) * G_USEC_PER_SEC +
               used.ru_utime.tv_usec + used.ru_stime.tv_usec;
    }
    return sum;
}

static void race_by(gint64 (*now)(void), const contender *contenders, size_t count, int turns,
                    double *seconds)
{
    for (int turn = 0; turn < turns; turn++)
        for (size_t i = 0; i < count; i++) {
            const contender *c = &contenders[i];
            if (c->prepare)
                c->prepare(c->context);
            const gint64 start = now();
            c->run(c->context);
            seconds[i] = fmin(turn ? seconds[i] : HUGE_VAL, 1e-6 * (double)(now() - start));
        }
}

void race(const contender *contenders, size_t count, int turns, double *seconds)
{
    race_by(g_get_monotonic_time, contenders, count, turns, seconds);
}

void race_on_processor(const contender *contenders, size_t count, int turns, double *seconds)
{
    race_by(processor_time, contenders, count, turns, seconds);
}

void report(const char *what, double figure, const char *unit, const char *relation, double target)
{
    (void)printf("%-62s %8.2f %-3s", what, figure, unit);
    if (relation) {
        const bool met = *relation == '>' ? figure >= target : figure <= target;
        (void)printf(" %s %-4g %s", relation, target, met ? "met" : "MISSED");
        missed += !met;
    }
    (void)printf("\n");
    (void)fflush(stdout);
}

/* Through time(1), because a child's own peak would begin at this process's. Exit code 1 is a protocol too. */
void run_command(void *context)
{
    command *c = context;
    g_autofree char *line =
        g_strdup_printf("exec /usr/bin/time -q -f %%M -o peak %s >/dev/null 2>errors", c->line);
    g_autofree char *peak = NULL;
    char shell[] = "/bin/sh";
    char option[] = "-c";
    int status = 0;
    if (!g_spawn_sync(NULL, (char *[]){shell, option, line, NULL}, NULL,
                      G_SPAWN_LEAVE_DESCRIPTORS_OPEN, NULL, NULL, NULL, NULL, &status, NULL) ||
        !WIFEXITED(status) || WEXITSTATUS(status) > 1 ||
        !g_file_get_contents("peak", &peak, NULL, NULL))
        g_error("'%s' failed; see the file 'errors'", c->line);
    c->bytes = 1024 * g_ascii_strtod(peak, NULL);
}

void write_file(const char *name, const GString *text)
{
    if (!g_file_set_contents(name, text->str, (gssize)text->len, NULL))
        g_error("cannot write %s", name);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } groups[] = {{"arrays", bench_arrays}, {"fit", bench_fit},       {"commands", bench_commands},
                  {"errors", bench_errors}, {"growth", bench_growth}, {"networks", bench_networks}};
    if (argc < 3 || !g_setenv("VIZURA", argv[1], TRUE) || chdir(argv[2]) != 0)
        return 2;
    for (size_t i = 0; i < G_N_ELEMENTS(groups); i++)
        if (argc == 3 || strcmp(argv[3], groups[i].name) == 0)
            groups[i].run();
    return missed > 0;
}
