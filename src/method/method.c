#include "method/method.h"

const vz_method *const vz_methods[] = {&vz_inverse_method, &vz_arc_method, NULL};
