/* The command, from its start to its end. */
#include "bench.h"

#include <mpfr.h>

enum {
    POINTS = SINES
};

void sines(void *unused)
{
    (void)unused;
    MPFR_DECL_INIT(angle, 128);
    MPFR_DECL_INIT(sine, 128);
    MPFR_DECL_INIT(cosine, 128);
    MPFR_DECL_INIT(step, 128);
    mpfr_const_pi(step, MPFR_RNDN);
    mpfr_div_ui(step, step, POINTS / 2, MPFR_RNDN);
    for (unsigned long i = 1; i <= POINTS; i++) {
        mpfr_mul_ui(angle, step, i, MPFR_RNDN);
        mpfr_sin_cos(sine, cosine, angle, MPFR_RNDN);
    }
}

static double ratio(command first, command second, int turns)
{
    double seconds[2];
    race((contender[]){{run_command, &first, NULL}, {run_command, &second, NULL}}, 2, turns,
         seconds);
    return seconds[0] / seconds[1];
}

void bench_commands(void)
{
    g_autoptr(GString) text = g_string_new("");
    polar_job(text, POINTS);
    write_file("polar.vz", text);
    command polar = {"\"$VIZURA\" run polar.vz --json", 0};
    double seconds[2];
    race_on_processor((contender[]){{run_command, &polar, NULL}, {sines, NULL, NULL}}, 2, 4,
                      seconds);
    report("100,000 polar points to JSON, each: times one mpfr_sin_cos", seconds[0] / seconds[1],
           "x", "<=", 25);
    report("  and its peak memory", polar.bytes / POINTS / 1000, "KB", "<=", 2);

    g_string_prepend(text, "sigma dir=10cc dist=3mm+2ppm\n");
    write_file("polar.vz", text);
    race_on_processor((contender[]){{run_command, &polar, NULL}, {sines, NULL, NULL}}, 2, 2,
                      seconds);
    report("  with a standard deviation for each point", seconds[0] / seconds[1], "x", "<=", 48);
    report("  and its peak memory", polar.bytes / POINTS / 1000, "KB", NULL, 0);

    g_string_assign(text, "sigma dist=5mm\npoint A 461000 101000\npoint B 461120 101050\n"
                          "distance A C 95.32\ndistance B C 78.45\narc C A B side=right\n");
    write_file("arc.vz", text);
    report("study arc on two threads: as fast as on one",
           ratio((command){"\"$VIZURA\" study arc --threads 1", 0},
                 (command){"\"$VIZURA\" study arc --threads 2", 0}, 5),
           "x", ">=", 1.8);
    report("study of a job on two threads: as fast as on one",
           ratio((command){"\"$VIZURA\" study arc.vz --samples 3000 --threads 1", 0},
                 (command){"\"$VIZURA\" study arc.vz --samples 3000 --threads 2", 0}, 9),
           "x", ">=", 1.8);

    g_string_assign(text, "\\documentclass{article}\\begin{document}\\null\\end{document}\n");
    write_file("empty.tex", text);
    report("a PDF of one computation: times lualatex on an empty page",
           ratio((command){"\"$VIZURA\" run arc.vz -o arc.pdf", 0},
                 (command){"lualatex --interaction=batchmode empty.tex", 0}, 3),
           "x", "<=", 8);
}
