/* Least-squares networks, from the file to JSON. */
#include "bench.h"
#include "import/gama/gama.h"
#include "network/solution.h"

#include <math.h>

enum {
    USUAL_SIDE = 50
};

typedef struct {
    int side;
    bool xml, approximate;
} grid;

typedef struct {
    double y, x;
} spot;

static void add_point(GString *text, grid g, int index, spot at, vz_random *random)
{
    const int last = g.side * g.side - 1;
    const bool fixed =
        index <= 1 || index == g.side - 1 || index == last - (g.side - 1) || index == last;
    const double y = at.y + !fixed * vz_uniform(random, -0.05, 0.05);
    const double x = at.x + !fixed * vz_uniform(random, -0.05, 0.05);
    if (g.xml && (fixed || g.approximate))
        g_string_append_printf(text, "<point id='%d' y='%.4f' x='%.4f' %s='xy'/>\n", index, y, x,
                               fixed ? "fix" : "adj");
    else if (g.xml)
        g_string_append_printf(text, "<point id='%d' adj='xy'/>\n", index);
    else if (fixed || g.approximate)
        g_string_append_printf(text, "%s %d %.4f %.4f\n", fixed ? "point" : "approx", index, y, x);
}

/* A direction to each of the eight neighbours, and a distance to the nearest four. */
static void add_station(GString *text, grid g, int index, const spot *spots, vz_random *random)
{
    const double orientation = vz_uniform(random, 0, 400);
    g_string_append_printf(text, g.xml ? "<obs from='%d'>\n" : "station %d\n", index);
    for (int k = 0; k < 9; k++) {
        const int row = index / g.side + k / 3 - 1;
        const int column = index % g.side + k % 3 - 1;
        const int target = row * g.side + column;
        if (k == 4 || MIN(row, column) < 0 || MAX(row, column) >= g.side)
            continue;
        const spot d = {spots[target].y - spots[index].y, spots[target].x - spots[index].x};
        const double direction =
            atan2(d.y, d.x) * 200 / G_PI - orientation + 0.001 * vz_gaussian(random);
        const double distance = hypot(d.y, d.x) + 0.002 * vz_gaussian(random);
        g_string_append_printf(text,
                               g.xml ? "<direction to='%d' val='%.5f'/>" : "sight %d dir=%.5f",
                               target, fmod(round(direction * 1e5) + 8e7, 4e7) / 1e5);
        if (k % 2 == 1 && g.xml)
            g_string_append_printf(text, "<distance to='%d' val='%.4f'/>", target, distance);
        else if (k % 2 == 1)
            g_string_append_printf(text, " dist=%.4f", distance);
        g_string_append_c(text, '\n');
    }
    g_string_append(text, g.xml ? "</obs>\n" : "");
}

static void write_grid(const char *name, grid g)
{
    vz_random random = {1};
    const int count = g.side * g.side;
    g_autofree spot *spots = VZ_SCRATCH(spot, (size_t)count);
    g_autoptr(GString) text = g_string_new(
        g.xml ? "<?xml version='1.0'?>\n<gama-local><network><parameters sigma-apr='1'/>\n"
                "<points-observations direction-stdev='10' distance-stdev='2'>\n"
              : "sigma dir=10cc dist=2mm\n");
    for (int i = 0; i < count; i++) {
        const int row = i / g.side;
        spots[i].y = 400000 + 150 * (i % g.side) + round(vz_uniform(&random, -3e4, 3e4)) / 1000;
        spots[i].x = 100000 + 150 * row + round(vz_uniform(&random, -3e4, 3e4)) / 1000;
        add_point(text, g, i, spots[i], &random);
    }
    for (int i = 0; i < count; i++)
        add_station(text, g, i, spots, &random);
    g_string_append(text, g.xml ? "</points-observations></network></gama-local>\n" : "adjust\n");
    write_file(name, text);
}

/* The time of a failed adjustment would mean nothing. */
static void require_enclosed(const char *name)
{
    g_autofree char *line = g_strdup_printf(
        "sh -c '\"$VIZURA\" run %s --json >record.json; grep -q sigma_y record.json && "
        "grep -q enclosed record.json || exit 2'",
        name);
    run_command(&(command){line, 0});
}

static void factorise(void *context)
{
    const vz_solution *solution = context;
    if (!vz_factorise(solution->factor, solution->normal))
        g_error("the normal matrix is singular");
}

static vz_solution *solution_of(vz_arena *arena, const char *name)
{
    vz_messages *messages = vz_messages_new(arena);
    vz_source *source = vz_source_read(messages, name, VZ_LARGEST_FILE);
    const vz_gama *file =
        source && vz_source_decode_xml(messages, source) ? vz_read_gama(messages, source) : NULL;
    if (!file)
        g_error("%s", vz_messages_text(messages));
    const vz_model *model = vz_model_of(arena, &file->network);
    vz_solution *solution = vz_solution_new(arena, model, model->given);
    if (vz_solve(solution) != VZ_NET_SOLVED)
        g_error("%s has no solution", name);
    return solution;
}

static void bench_usual(vz_solution *solution, bool xml)
{
    write_grid("usual.net", (grid){USUAL_SIDE, xml, true});
    write_grid("bare.net", (grid){USUAL_SIDE, xml, false});
    require_enclosed("usual.net");
    require_enclosed("bare.net");
    command usual = {"\"$VIZURA\" run usual.net --json", 0};
    command bare = {"\"$VIZURA\" run bare.net --json", 0};
    double seconds[4];
    race_on_processor((contender[]){{run_command, &usual, NULL},
                                    {run_command, &bare, NULL},
                                    {sines, NULL, NULL},
                                    {factorise, solution, NULL}},
                      4, 4, seconds);
    const double sine = seconds[2] / SINES * solution->used;
    report(xml ? "2,500 points of Gama's XML to JSON" : "2,500 points of a job to JSON", seconds[0],
           "s", NULL, 0);
    report("  less 8 factorisations, an observation: mpfr_sin_cos",
           (seconds[0] - 8 * seconds[3]) / sine, "x", "<=", 20);
    report("  its peak memory", usual.bytes / 1e6, "MB", "<=", 250);
    report("  without approximate coordinates: time", seconds[1] / seconds[0], "x", "<=", 2);
}

static void bench_tenfold(int side, int turns)
{
    write_grid("usual.net", (grid){side, true, true});
    write_grid("large.net", (grid){(int)lround(side * sqrt(10)), true, true});
    command runs[] = {{"\"$VIZURA\" run usual.net --json", 0},
                      {"\"$VIZURA\" run large.net --json", 0}};
    double seconds[2];
    race_on_processor((contender[]){{run_command, &runs[0], NULL}, {run_command, &runs[1], NULL}},
                      2, turns, seconds);
    g_autofree char *what = g_strdup_printf("ten times %d points of a network: time", side * side);
    report(what, seconds[1] / seconds[0], "x", "<=", 20);
    report("  which is", seconds[1], "s", NULL, 0);
    report("  its peak memory", runs[1].bytes / 1e9, "GB", "<=", 8);
}

/* Nothing braces it between the two fixed points at each end. */
static void write_traverse(const char *name, int count)
{
    vz_random random = {1};
    g_autofree spot *spots = VZ_SCRATCH(spot, (size_t)count);
    g_autoptr(GString) text = g_string_new("sigma dir=10cc dist=2mm\n");
    for (int i = 0; i < count; i++) {
        spots[i].y = 400000 + 100 * i + round(vz_uniform(&random, -2e4, 2e4)) / 1000;
        spots[i].x = 100000 + round(vz_uniform(&random, -4e4, 4e4)) / 1000;
        g_string_append_printf(text, "%s %d %.3f %.3f\n",
                               i < 2 || i >= count - 2 ? "point" : "approx", i, spots[i].y,
                               spots[i].x);
    }
    for (int i = 1; i < count - 1; i++) {
        g_string_append_printf(text, "station %d\n", i);
        for (int target = i - 1; target <= i + 1; target += 2) {
            const spot d = {spots[target].y - spots[i].y, spots[target].x - spots[i].x};
            const double direction = atan2(d.y, d.x) * 200 / G_PI + 0.001 * vz_gaussian(&random);
            g_string_append_printf(text, "sight %d dir=%.5f dist=%.4f\n", target,
                                   fmod(direction + 400, 400),
                                   hypot(d.y, d.x) + 0.002 * vz_gaussian(&random));
        }
    }
    g_string_append(text, "adjust\n");
    write_file(name, text);
}

static void bench_traverse(int count)
{
    write_traverse("usual.net", count);
    write_traverse("large.net", 10 * count);
    require_enclosed("large.net");
    command runs[] = {{"\"$VIZURA\" run usual.net --json", 0},
                      {"\"$VIZURA\" run large.net --json", 0}};
    double seconds[2];
    race_on_processor((contender[]){{run_command, &runs[0], NULL}, {run_command, &runs[1], NULL}},
                      2, 3, seconds);
    g_autofree char *what = g_strdup_printf("ten times %d points of one traverse: time", count);
    report(what, seconds[1] / seconds[0], "x", "<=", 20);
    report("  which is", seconds[1], "s", NULL, 0);
}

void bench_networks(void)
{
    vz_arena *arena = vz_arena_new();
    write_grid("usual.net", (grid){USUAL_SIDE, true, true});
    vz_solution *solution = solution_of(arena, "usual.net");
    bench_usual(solution, true);
    bench_usual(solution, false);
    vz_arena_free(arena);
    bench_traverse(300);
    bench_tenfold(USUAL_SIDE, 2);
    bench_tenfold(2 * USUAL_SIDE, 1);
}
