/* Where a line crosses a line, a circle or an arc.
 *
 * The statuses are exact over the reals. In doubles, rounding decides for lines that are parallel,
 * for a tangent and for the end of an arc. */
#ifndef VIZURA_CROSSING_H
#define VIZURA_CROSSING_H

#include "chainage.h"

/** The endless line through a and b, moved to its right by `offset` metres. */
typedef struct {
    vz_point a, b;
    double offset;
} vz_moved_line;

#ifdef __FRAMAC__
#include "crossing.acsl"
#endif

typedef struct {
    vz_status status;
    vz_point point;
    double base_l, base_m;         /**< metres between the two points of each line */
    double chainage_l, chainage_m; /**< within a segment if from 0 to its base */
} vz_cross_lines_result;

typedef struct {
    vz_status status;
    vz_point first, second; /**< in the direction of the line; the same if there is only one */
    double base;            /**< metres between the two points of the line; also with VZ_NONE */
} vz_cross_circle_result;

typedef struct {
    vz_cross_circle_result crossings;
    vz_point centre; /**< this and the radius also with VZ_NONE */
    double radius;
} vz_cross_arc_result;

/** Where two lines meet. Returns VZ_OK, or VZ_DEGENERATE if they are parallel, or the two points of
 * one coincide. */
/*@ assigns          \nothing;
    ensures decided: \result.status == (Splay(l, m) != 0 ? VZ_OK : VZ_DEGENERATE);
    ensures bases:   \result.status == VZ_OK ==>
                         Distance(l.a, l.b, \result.base_l) && Distance(m.a, m.b, \result.base_m);
    ensures on_l:    \result.status == VZ_OK ==>
                         Staked(l.a, l.b, \result.base_l, \result.point, \result.chainage_l, l.offset);
    ensures on_m:    \result.status == VZ_OK ==>
                         Staked(m.a, m.b, \result.base_m, \result.point, \result.chainage_m, m.offset);
    // `rival` is any point at all.
    ensures only:    \result.status == VZ_OK && OnMovedLine(rival, l, \result.base_l) &&
                     OnMovedLine(rival, m, \result.base_m) ==> SamePlace(rival, \result.point);
*/
VZ_API vz_cross_lines_result vz_cross_lines(vz_moved_line l,
                                            vz_moved_line m) /*@ ghost (vz_point rival) */;

/** Where a line meets a circle. Returns VZ_AMBIGUOUS for two points; VZ_TOUCHING for a tangent;
 * VZ_NONE; VZ_DEGENERATE if the line's points coincide; VZ_INVALID unless the radius is positive. */
/*@ assigns             \nothing;
    ensures refused:    radius <= 0 ==> \result.status == VZ_INVALID;
    ensures degenerate: radius > 0 && !Apart(l.a, l.b) ==> \result.status == VZ_DEGENERATE;
    ensures decided:    radius > 0 && Apart(l.a, l.b) ==>
                            \result.status \in {VZ_AMBIGUOUS, VZ_TOUCHING, VZ_NONE} && Distance(l.a, l.b, \result.base);
    ensures meets:      \result.status \in {VZ_AMBIGUOUS, VZ_TOUCHING} ==>
                            OnLineAndCircle(\result.first, l, \result.base, centre, radius) &&
                            OnLineAndCircle(\result.second, l, \result.base, centre, radius);
    ensures ordered:    \result.status == VZ_AMBIGUOUS ==>
                            Reach(l.a, l.b, \result.first) < Reach(l.a, l.b, centre) < Reach(l.a, l.b, \result.second);
    ensures tangent:    \result.status == VZ_TOUCHING ==>
                            SamePlace(\result.first, \result.second) && TangentAt(\result.first, l, centre);
    ensures none:       \result.status == VZ_NONE ==> !OnLineAndCircle(rival, l, \result.base, centre, radius);
    ensures all:        \result.status \in {VZ_AMBIGUOUS, VZ_TOUCHING} &&
                        OnLineAndCircle(rival, l, \result.base, centre, radius) ==>
                            SamePlace(rival, \result.first) || SamePlace(rival, \result.second);
*/
VZ_API vz_cross_circle_result vz_cross_circle(vz_moved_line l, vz_point centre,
                                              double radius) /*@ ghost (vz_point rival) */;

/** Where a line meets the arc that runs from `from` through `via` to `to`, its ends included. The
 * status is that of vz_cross_circle; or VZ_OK if only one of two points is on the arc; or
 * VZ_DEGENERATE if the three lie in a line. */
/*@ assigns             \nothing;
    ensures degenerate: Turn(from, via, to) == 0 || !Apart(l.a, l.b) ==> \result.crossings.status == VZ_DEGENERATE;
    ensures decided:    Turn(from, via, to) != 0 && Apart(l.a, l.b) ==>
                            \result.crossings.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_TOUCHING, VZ_NONE} &&
                            Distance(l.a, l.b, \result.crossings.base);
    ensures circle:     \result.crossings.status != VZ_DEGENERATE ==>
                            Distance(\result.centre, from, \result.radius) &&
                            Distance(\result.centre, via, \result.radius) &&
                            Distance(\result.centre, to, \result.radius);
    ensures meets:      \let c = \result.crossings; c.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_TOUCHING} ==>
                            OnLineAndCircle(c.first, l, c.base, \result.centre, \result.radius) &&
                            OnLineAndCircle(c.second, l, c.base, \result.centre, \result.radius) &&
                            WithinArc(c.first, from, via, to) && WithinArc(c.second, from, via, to);
    ensures ordered:    \let c = \result.crossings; c.status == VZ_AMBIGUOUS ==>
                            Reach(l.a, l.b, c.first) < Reach(l.a, l.b, c.second);
    ensures single:     \let c = \result.crossings; c.status \in {VZ_OK, VZ_TOUCHING} ==> SamePlace(c.first, c.second);
    ensures tangent:    \let c = \result.crossings; c.status \in {VZ_OK, VZ_TOUCHING} ==>
                            (c.status == VZ_TOUCHING <==> TangentAt(c.first, l, \result.centre));
    ensures all:        \let c = \result.crossings; c.status != VZ_DEGENERATE &&
                        OnLineAndCircle(rival, l, c.base, \result.centre, \result.radius) &&
                        WithinArc(rival, from, via, to) ==>
                            c.status != VZ_NONE && (SamePlace(rival, c.first) || SamePlace(rival, c.second));
*/
VZ_API vz_cross_arc_result vz_cross_arc(vz_moved_line l, vz_point from, vz_point via,
                                        vz_point to) /*@ ghost (vz_point rival) */;

#endif
