/* What carrying errors costs a detail point, at the end of chains of stations. */
#include "bench.h"

enum {
    POINTS = 20000
};

#define SIGMAS "sigma dir=10cc v=10cc dist=3mm+2ppm\n"

void chain_job(GString *job, int stations)
{
    g_string_append(job, SIGMAS "point T-1 742000 1042000\npoint T0 742000 1043000 200\n");
    for (int i = 0; i < stations; i++)
        g_string_append_printf(job,
                               "station T%d hi=1.5\nsight T%d dir=0\n"
                               "sight T%d dir=%s dist=151.234 z=99.8 ht=1.5\npolar T%d\n",
                               i, i - 1, i + 1, i % 2 ? "182.8766" : "217.1234", i);
}

static void write_job(const char *name, const char *settings, int stations, int points)
{
    vz_random random = {1};
    g_autoptr(GString) job = g_string_new(settings);
    chain_job(job, stations);
    g_string_append_printf(job, "station T%d hi=1.5\nsight T%d dir=0\n", stations, stations - 1);
    for (int i = 0; i < points; i++) {
        const double direction = vz_uniform(&random, 0, 400);
        const double zenith = vz_uniform(&random, 95, 105);
        g_string_append_printf(job, "sight %d dir=%.4f z=%.4f dist=%.3f ht=1.3\n", i, direction,
                               zenith, vz_uniform(&random, 5, 300));
    }
    g_string_append_printf(job, "polar T%d\n", stations);
    write_file(name, job);
}

/* The time of the detail points under these settings, over that after one station by sheet. */
static double cost(const char *settings, int stations)
{
    command runs[] = {{"\"$VIZURA\" run detail.vz --json", 0},
                      {"\"$VIZURA\" run chain.vz --json", 0},
                      {"\"$VIZURA\" run sheet.vz --json", 0}};
    write_job("detail.vz", settings, stations, POINTS);
    write_job("chain.vz", settings, stations, 0);
    write_job("sheet.vz", "errors sheet\n", 1, POINTS);
    double seconds[3];
    race_on_processor((contender[]){{run_command, &runs[0], NULL},
                                    {run_command, &runs[1], NULL},
                                    {run_command, &runs[2], NULL}},
                      3, 3, seconds);
    return (seconds[0] - seconds[1]) / seconds[2];
}

void bench_errors(void)
{
    const double first = cost("", 10);
    report("a detail point after 10 stations: times one under errors sheet", first, "x", "<=", 1.4);
    report("  after 100 stations: times that after 10", cost("", 100) / first, "x", "<=", 1.2);
    report("  after 1,000 stations", cost("", 1000) / first, "x", "<=", 1.2);
    report("  with sigma point, centring and height too",
           cost("sigma point=5mm centring=2mm height=2mm\n", 10) / first, "x", NULL, 0);
}
