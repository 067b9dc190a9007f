#include "method/method.h"

const vz_method *const vz_methods[] = {
    &vz_inverse_method,  &vz_arc_method,  &vz_resect2_method, &vz_centre_method, &vz_connect_method,
    &vz_traverse_method, &vz_cone_method, &vz_touch_method,   &vz_shell_method,  NULL};
