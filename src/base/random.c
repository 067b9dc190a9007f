/* SplitMix64, after Steele, Lea and Flood, "Fast splittable pseudorandom number generators". GLib's
 * generator takes longer to seed than a sample takes to compute. */
#include "base/random.h"

#include <math.h>

static uint64_t next(vz_random *random)
{
    uint64_t z = random->state += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31);
}

vz_random vz_random_branch(vz_random from, uint64_t key)
{
    vz_random mixed = {next(&from) ^ key};
    return (vz_random){next(&mixed)};
}

double vz_uniform(vz_random *random, double low, double high)
{
    return low + (high - low) * 0x1p-53 * (double)(next(random) >> 11);
}

double vz_log_uniform(vz_random *random, double low, double high)
{
    return low * pow(high / low, vz_uniform(random, 0, 1));
}

double vz_either_sign(vz_random *random)
{
    return next(random) >> 63 ? -1 : 1;
}

double vz_gaussian(vz_random *random)
{
    const double radius = sqrt(-2 * log(1 - vz_uniform(random, 0, 1)));
    return radius * cos(vz_uniform(random, 0, 2 * M_PI));
}
