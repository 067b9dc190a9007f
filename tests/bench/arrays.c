/* The array forms on one thread, against a loop over the textbook formula. */
#include "array/array.h"
#include "bench.h"
#include "study/subject.h"

#include <math.h>

/* Too many for the branch predictor to learn, and few enough for the cache. */
enum {
    COUNT = 10000,
    REPEATS = 10
};

static struct {
    vz_point a[COUNT], b[COUNT], first[COUNT], second[COUNT];
    double in[5][COUNT], out[2][COUNT];
    vz_side side[COUNT];
    vz_status status[COUNT];
} d;

static const vz_vector axes = {25, 25.4, 60};
static const vz_vector station = {0, -180, -88.4};

static void lay_out_arc(vz_random *random, size_t i)
{
    const vz_geometry g = vz_arc_subject.draw(random, 0.1, (vz_point){0, 0});
    d.a[i] = vz_point_at(g.inputs);
    d.b[i] = vz_point_at(g.inputs + 2);
    d.in[0][i] = g.inputs[4];
    d.in[1][i] = g.inputs[5];
    d.side[i] = vz_either_sign(random) > 0 ? VZ_RIGHT : VZ_LEFT;
}

static void our_arc(void *effort)
{
    for (int n = 0; n < REPEATS; n++)
        vz_arc_array((vz_arc_arrays){d.a, d.b, d.in[0], d.in[1], d.side, d.status, d.first}, COUNT,
                     *(vz_effort *)effort);
}

static void their_arc(void *unused)
{
    (void)unused;
    for (size_t n = 0; n < (size_t)REPEATS * COUNT; n++) {
        const size_t i = n % COUNT;
        const vz_point_result r =
            vz_textbook_arc(d.a[i], d.b[i], d.in[0][i], d.in[1][i], d.side[i]);
        d.status[i] = r.status;
        d.first[i] = r.point;
    }
}

static void lay_out_resect2(vz_random *random, size_t i)
{
    static const size_t columns[] = {2, 5, 6, 7, 8};
    const vz_geometry g = vz_resect2_subject.draw(random, 0.03, (vz_point){0, 0});
    d.a[i] = vz_point_at(g.inputs);
    d.b[i] = vz_point_at(g.inputs + 3);
    for (size_t k = 0; k < G_N_ELEMENTS(columns); k++)
        d.in[k][i] = g.inputs[columns[k]];
}

static void our_resect2(void *effort)
{
    for (int n = 0; n < REPEATS; n++)
        vz_resect2_array((vz_resect2_arrays){d.a, d.b, d.in[0], d.in[1], d.in[2], d.in[3], d.in[4],
                                             0, d.status, d.first, d.second, d.out[0], d.out[1]},
                         COUNT, *(vz_effort *)effort);
}

static void their_resect2(void *unused)
{
    (void)unused;
    for (size_t n = 0; n < (size_t)REPEATS * COUNT; n++) {
        const size_t i = n % COUNT;
        const vz_resect2_result r = vz_textbook_resect2((vz_resect2_problem){
            d.a[i], d.b[i], d.in[0][i], d.in[1][i], d.in[2][i], d.in[3][i], d.in[4][i], 0});
        d.status[i] = r.status;
        d.first[i] = r.first.point;
        d.second[i] = r.second.point;
        d.out[0][i] = r.first.height;
        d.out[1][i] = r.second.height;
    }
}

static void lay_out_tangent(vz_random *random, size_t i)
{
    d.in[0][i] = vz_uniform(random, -15, 15);
    d.in[1][i] = vz_uniform(random, 0, 33);
}

static void our_tangent(void *effort)
{
    const vz_quadric q = {1 / (axes.y * axes.y), 1 / (axes.x * axes.x), -1 / (axes.h * axes.h),
                          .a44 = -1};
    for (int n = 0; n < REPEATS; n++)
        vz_tangent_array((vz_tangent_arrays){q, station, d.in[0], d.in[1], d.status, d.out[0]},
                         COUNT, *(vz_effort *)effort);
}

static void their_tangent(void *unused)
{
    (void)unused;
    for (size_t n = 0; n < (size_t)REPEATS * COUNT; n++) {
        const size_t i = n % COUNT;
        const vz_value_result r =
            vz_textbook_tangent(axes.x, axes.y, axes.h, station, d.in[0][i], d.in[1][i]);
        d.status[i] = r.status;
        d.out[0][i] = r.value;
    }
}

/* The same whichever of two solutions comes first. */
static double sum_of_results(void)
{
    double sum = 0;
    for (size_t i = 0; i < COUNT; i++)
        sum += (double)d.status[i] + fabs(d.first[i].y) + fabs(d.second[i].y) + d.out[0][i] +
               d.out[1][i];
    return sum;
}

void bench_arrays(void)
{
    static const struct {
        const char *name;
        void (*lay_out)(vz_random *, size_t);
        void (*ours)(void *), (*theirs)(void *);
        double target;
    } cases[] = {{"arc", lay_out_arc, our_arc, their_arc, 10},
                 {"resect2", lay_out_resect2, our_resect2, their_resect2, 4},
                 {"tangent length", lay_out_tangent, our_tangent, their_tangent, 2}};
    const unsigned widest = vz_vector_bits((vz_effort){0});
    for (size_t c = 0; c < G_N_ELEMENTS(cases); c++) {
        vz_random random = {c};
        for (size_t i = 0; i < COUNT; i++)
            cases[c].lay_out(&random, i);
        cases[c].theirs(NULL);
        const double expected = sum_of_results();
        for (vz_effort effort = {1, widest}; effort.vector_bits >= 128; effort.vector_bits /= 2) {
            double seconds[2];
            race((contender[]){{cases[c].theirs, NULL, NULL}, {cases[c].ours, &effort, NULL}}, 2,
                 25, seconds);
            g_assert(fabs(sum_of_results() / expected - 1) < 1e-9);
            g_autofree char *what =
                g_strdup_printf("%s over arrays, %u bits: as fast as the textbook", cases[c].name,
                                effort.vector_bits);
            report(what, seconds[0] / seconds[1], "x", effort.vector_bits == widest ? ">=" : NULL,
                   cases[c].target);
        }
    }
}
