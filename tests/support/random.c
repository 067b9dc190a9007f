#include "support/support.h"

static void free_generator(void *generator)
{
    g_rand_free(generator);
}

double uniform(double low, double high)
{
    static GRand *generator;
    if (!generator)
        generator = vz_own(arena, g_rand_new_with_seed(20261220), free_generator);
    return g_rand_double_range(generator, low, high);
}

double gaussian(void)
{
    const double radius = sqrt(-2 * log(1 - uniform(0, 1)));
    return radius * cos(uniform(0, 2 * G_PI));
}
