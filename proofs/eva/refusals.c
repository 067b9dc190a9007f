/* An argument that is no number never gives a success, whatever the others are. Where a solver tests
 * its arguments, an infinity is invalid too. */
#include "harness.h"

#include <math.h>

#define UNKNOWN ((double)NAN)
#define NOWHERE ((vz_point){UNKNOWN, UNKNOWN})

static double wild(void)
{
    if (any_int)
        return UNKNOWN;
    return any_int ? (double)INFINITY : -(double)INFINITY;
}

static vz_status of_wild_argument(void)
{
    vz_carried carried[1];
    switch (any_int) {
    case 0:
        return vz_arc((vz_point){wild(), ANY}, ANY_POINT, ANY, ANY, VZ_LEFT).status;
    case 1:
        return vz_arc(ANY_POINT, (vz_point){ANY, wild()}, ANY, ANY, VZ_LEFT).status;
    case 2:
        return vz_arc(ANY_POINT, ANY_POINT, wild(), ANY, VZ_LEFT).status;
    case 3:
        return vz_arc(ANY_POINT, ANY_POINT, ANY, wild(), VZ_LEFT).status;
    case 4:
        return vz_centre_by_near(wild(), ANY, ANY).status;
    case 5:
        return vz_centre_by_near(ANY, ANY, wild()).status;
    case 6:
        return vz_centre_by_far(wild(), ANY, ANY).status;
    case 7:
        return vz_centre_by_far(ANY, wild(), ANY).status;
    case 8:
        return vz_centre_by_far(ANY, ANY, wild()).status;
    case 9:
        return vz_base_sides(wild(), (vz_base_angles){ANY, ANY}).status;
    case 10:
        return vz_base_sides(ANY, (vz_base_angles){wild(), ANY}).status;
    case 11:
        return vz_base_sides(ANY, (vz_base_angles){ANY, wild()}).status;
    case 12:
        return vz_connect_first(ANY_POINT, ANY_POINT, wild(), ANY).status;
    default:
        return vz_traverse_carry(NULL, NULL, 0, (vz_point){wild(), ANY}, VZ_BY_LENGTH, carried);
    }
}

static vz_status of_unknown_in_plan(void)
{
    switch (any_int) {
    case 0:
        return vz_inverse(NOWHERE, ANY_POINT).status;
    case 1:
        return vz_polar(NOWHERE, ANY, ANY).status;
    case 2:
        return vz_intersect(NOWHERE, ANY, ANY_POINT, ANY).status;
    case 3:
        return vz_resect(ANY_POINT, NOWHERE, ANY_POINT, ANY, ANY).status;
    case 4:
        return vz_centre_by_near(ANY, UNKNOWN, ANY).status;
    case 5:
        return vz_connect_next(NOWHERE, ANY_POINT, (vz_base_angles){ANY, ANY}).status;
    case 6:
        return vz_arc_accuracy(NOWHERE, ANY_POINT, ANY_POINT, ANY, ANY).status;
    case 7:
        return vz_area((vz_point[]){NOWHERE, ANY_POINT, ANY_POINT}, 3).status;
    default:
        return vz_transformed((vz_similarity){VZ_OK, NOWHERE, ANY, ANY}, ANY_POINT).status;
    }
}

static vz_status of_unknown_in_space(void)
{
    const vz_vector lost = {UNKNOWN, UNKNOWN, UNKNOWN};
    vz_quadric q = ANY_QUADRIC;
    q.a14 = UNKNOWN;
    switch (any_int) {
    case 0:
        return vz_sight_vector(UNKNOWN, ANY).status;
    case 1:
        return vz_tangent(ANY_QUADRIC, lost, ANY_VECTOR).status;
    case 2:
        return vz_quadric_centre(q).status;
    case 3:
        return vz_cone_plane_of(UNKNOWN, ANY, ANY, ANY).status;
    default:
        return vz_cone_contact_of((vz_cone_plane){VZ_OK, ANY_POINT, UNKNOWN, ANY}, ANY_POINT,
                                  ANY_POINT, ANY)
            .status;
    }
}

static vz_status of_unknown_in_arrays(void)
{
    double out[2];
    vz_carried carried[2];
    vz_point points[1];
    switch (any_int) {
    case 0:
        return vz_traverse_carry((double[]){UNKNOWN}, (double[]){ANY}, 1, ANY_POINT, VZ_BY_LENGTH,
                                 carried);
    case 1:
        return vz_traverse_close((vz_carried[]){{ANY, ANY, ANY, ANY}}, 0, NOWHERE, points);
    case 2:
        return vz_traverse_turn((double[]){UNKNOWN}, 1, ANY, out);
    case 3:
        return vz_traverse_orient((double[]){UNKNOWN, ANY}, 2, ANY, out).status;
    default:
        return vz_similarity_fit(
                   (vz_moments){.count = ANY, .yy = ANY, .y_to_y = ANY, .to_y = UNKNOWN})
            .status;
    }
}

int main(void)
{
    vz_status status = VZ_OK;
    if (any_int) {
        status = of_wild_argument();
        //@ assert invalid: status == VZ_INVALID;
    } else if (any_int) {
        status = of_unknown_in_plan();
    } else {
        status = any_int ? of_unknown_in_space() : of_unknown_in_arrays();
    }
    //@ assert unsolved: status > VZ_AMBIGUOUS;
    return (int)status;
}
