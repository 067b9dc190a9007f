/* The formulas as books print them, in doubles with libm. Studies and benchmarks hold the solvers
 * against these. Angles are degrees, and each checks its input as a careful program would. */
#ifndef VZ_TEXTBOOK_H
#define VZ_TEXTBOOK_H

#include "solver/solver.h"

vz_point_result vz_textbook_polar(vz_point from, double bearing, double distance);

/* Pythagoras, and the arc tangent. */
vz_inverse_result vz_textbook_inverse(vz_point from, vz_point to);

/* Two lines, by the tangents of their bearings. */
vz_point_result vz_textbook_intersect(vz_point a, double bearing_a, vz_point b, double bearing_b);

/* The law of cosines, then a polar point. */
vz_point_result vz_textbook_arc(vz_point a, vz_point b, double ra, double rb, vz_side side);

/* Dezelak's route through the triangle's angles, on a flat earth. */
vz_resect2_result vz_textbook_resect2(vz_resect2_problem p);

/* The sine rule: the correction from the distance at the mark. */
vz_value_result vz_textbook_centre(double e, double angle, double far);

/* The sine rule twice, then a polar point from the spire. */
vz_point_result vz_textbook_connect(vz_point spire, vz_point distant, double base,
                                    vz_base_angles angles, double angle);

/* Formula (3) of Jovicic, Lapaine and Petrovic. */
vz_value_result vz_textbook_cone(double direction_1, double elevation_1, double direction_2,
                                 double elevation_2);

/* Formula (10) of Jasinska and Preweda, for x^2/a^2 + y^2/b^2 - h^2/c^2 = 1. */
vz_value_result vz_textbook_tangent(double a, double b, double c, vz_vector station, double bearing,
                                    double elevation);

/* Cassini's auxiliary points. */
vz_point_result vz_textbook_resect(vz_point a, vz_point b, vz_point c, double alpha, double beta);

/* Gauss's trapezoids, on the coordinates as they are. */
double vz_textbook_area(const vz_point *corners, size_t count);

#endif
