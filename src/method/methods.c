#include "method/methods.h"

extern const vz_method vz_inverse_method, vz_arc_method, vz_resect2_method, vz_centre_method,
    vz_connect_method, vz_traverse_method, vz_cone_method, vz_touch_method, vz_shell_method,
    vz_polar_method, vz_free_method, vz_intersect_method, vz_resect_method, vz_offsets_method,
    vz_transform_method, vz_area_method, vz_divide_method, vz_balance_method, vz_check_method,
    vz_setout_method, vz_circle_method, vz_adjust_method, vz_cross_method, vz_foot_method,
    vz_along_method;

const vz_method *const vz_methods[] = {
    &vz_inverse_method,   &vz_polar_method,   &vz_free_method,
    &vz_intersect_method, &vz_resect_method,  &vz_offsets_method,
    &vz_transform_method, &vz_area_method,    &vz_divide_method,
    &vz_balance_method,   &vz_check_method,   &vz_setout_method,
    &vz_cross_method,     &vz_foot_method,    &vz_along_method,
    &vz_circle_method,    &vz_arc_method,     &vz_resect2_method,
    &vz_centre_method,    &vz_connect_method, &vz_traverse_method,
    &vz_adjust_method,    &vz_cone_method,    &vz_touch_method,
    &vz_shell_method,     &vz_gama_method,    NULL};
