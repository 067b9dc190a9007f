#include "vertex.h"

#include "plane.h"

typedef struct {
    double along, across;
} offsets;

/*@ requires angle: Unit(t);
    requires base:  base > 0 && Sq(base) == Sq(ra) + Sq(rb) - 2 * ra * rb * t.x;
    assigns         \nothing;
    ensures  to_a:  Sq(\result.along) + Sq(\result.across) == Sq(ra);
    ensures  to_b:  Sq(base - \result.along) + Sq(\result.across) == Sq(rb);
    ensures  area:  \result.across * base == ra * rb * t.y;
*/
static offsets offsets_of(double base, double ra, double rb, vz_point t)
{
    return (offsets){ra * (ra - rb * t.x) / base, ra * rb * t.y / base};
}

vz_point vz_vertex(vz_point a, vz_point b, double ra, double rb, vz_point t)
{
    const double base = vz_distance(a, b);
    const offsets o = offsets_of(base, ra, rb, t);
    const vz_point corner = vz_place(a, b, base, o.along, o.across);
    //@ assert cyclic: Turn(corner, a, b) == Turn(a, b, corner);
    //@ assert cosines: 2 * Reach(corner, a, b) == Dist2(a, corner) + Dist2(b, corner) - Dist2(a, b);
    return corner;
}
