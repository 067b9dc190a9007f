#include "../../src/solver/propagation.c"

#include "witness.h"

WITNESS(semi_axes_of)
{
    semi_axes_of((vz_covariance){.yy = 5, .xx = 2, .yx = 2});
}

WITNESS(axis_bearing)
{
    axis_bearing((vz_covariance){.yy = 5, .xx = 2, .yx = 2}, 6);
}

WITNESS(covariance_of_two)
{
    covariance_of_two((vz_point){1, 2}, 3, (vz_point){4, -1}, 5);
}

WITNESS(vz_accuracy_of)
{
    vz_accuracy_of((vz_covariance){.yy = 5, .xx = 2, .yx = 2});
}

WITNESS(vz_accuracy_of_two)
{
    vz_accuracy_of_two((vz_point){1, 2}, 3, (vz_point){4, -1}, 5);
}
