#include "firm.h"

#include "plane.h"

/*@ assigns      \nothing;
    ensures off: \result != 0 <==> OffTarget(u, w, base2, rise, curvature);
*/
static bool off_target(double u, double w, double base2, double rise, double curvature)
{
    const double bend = curvature * base2;
    const double size = (u * u + w * w) * base2 + rise * rise + bend * bend;
    return vz_magnitude((rise + bend) * (rise + bend) - w * w * base2) > 0x1p-16 * size;
}

bool vz_firm(figure f)
{
    const double along = f.u - f.w * f.t.x;
    const double across = f.w * f.t.y;
    const double lift = f.rise * f.t.y;
    const double bend = f.curvature * f.base2;
    return (along * along + across * across) * f.base2 >=
               (1 + 0x1p-10) * lift * lift + 0x1p13 * bend * bend + 0x1p-24 &&
           bend * bend < 0x1p40 * f.t.y * f.t.y &&
           off_target(f.u, f.w, f.base2, f.rise, f.curvature) &&
           off_target(f.w, f.u, f.base2, -f.rise, f.curvature);
}

/*@ ghost
    /@ assigns        \nothing;
       ensures sides: Unit(t) ==> Sq(a - b * t.x) <= Opposite(t.x, a, b) &&
                                  Sq(b - a * t.x) <= Opposite(t.x, a, b) && 0 <= Opposite(t.x, a, b);
       ensures parts: Unit(t) ==> Sq((Sq(a) - Sq(b)) * t.y) <= Sq(Opposite(t.x, a, b)) &&
                                  Sq(2 * a * b - t.x * (Sq(a) + Sq(b))) <= Sq(Opposite(t.x, a, b));
    @/
    static void triangle_bounds(vz_point t, double a, double b)
    {
        /@ assert unit: Unit(t) ==> Sq(a * t.y) + Sq(a * t.x) == Sq(a) &&
                        Sq(b * t.y) + Sq(b * t.x) == Sq(b); @/
        /@ assert parts: Unit(t) ==> Sq((Sq(a) - Sq(b)) * t.y) + Sq(2 * a * b - t.x * (Sq(a) +
                         Sq(b))) ==
                                     Sq(Opposite(t.x, a, b)); @/
    }

    /@ assigns         \nothing;
       ensures square: Sq(x) >= 0;
       ensures order:  (-y <= x <= y ==> Sq(x) <= Sq(y)) && (y >= 0 && Sq(x) <= Sq(y) ==>
                           -y <= x <= y);
    @/
    static void squares(double x, double y) {}

    /@ assigns       \nothing;
       ensures less: x <= y ==> x * Sq(by) <= y * Sq(by);
    @/
    static void times_square(double x, double y, double by) {}

    /@ assigns        \nothing;
       ensures ratio: x * by == y * z && least <= Sq(by) && Sq(z) <= most ==>
                          Sq(x) * least <= Sq(y) * most;
    @/
    static void quotient_bound(double x, double by, double y, double z, double least, double most)
    {
        times_square(least, by * by, x);
        times_square(z * z, most, y);
        /@ assert squared: x * by == y * z ==> Sq(x * by) == Sq(y * z); @/
    }

    /@ assigns        \nothing;
       ensures small: share == k * apart && Sq(apart * sine) <= Sq(base2) ==>
                          Sq(share * sine) <= Sq(k * base2);
       ensures bound: Sq(share * sine) < 0x1p40 * Sq(sine) ==> -0x1p20 <= share <= 0x1p20;
    @/
    static void small_share(double k, double apart, double sine, double base2, double share) {}

    /@ assigns        \nothing;
       ensures split: Sq(x - y) <= (1 + 0x1p-10) * Sq(x) + 1025 * Sq(y);
    @/
    static void split_square(double x, double y)
    {
        squares(x + 1024 * y, 0);
    }

    void vz_stays_firm(figure f, double a, double b)
    {
        const double bend = f.curvature * f.base2;
        const double lift = f.rise * f.t.y;
        const double share = f.curvature * (a * a - b * b);
        /@ assert steep: FirmFigure(f) ==>
                             Discriminant(f, f.rise) >= 0x1p-10 * Sq(lift) + 0x1p13 * Sq(bend) +
                                 0x1p-24; @/
        triangle_bounds(f.t, a, b);
        /@ assert across: Unit(f.t) && Spanned(f, a, b) ==>
                              Sq((a * a - b * b) * f.t.y) <= Sq(f.base2); @/
        small_share(f.curvature, a * a - b * b, f.t.y, f.base2, share);
        /@ assert flattened: Flattened(f, a, b) == f.rise - share; @/
        /@ assert lifted: Sq(Flattened(f, a, b) * f.t.y) == Sq(lift - share * f.t.y); @/
        split_square(lift, share * f.t.y);
        squares(bend, 0);
        squares(lift, 0);
    }

    // Of two stations, the differences of their ranges follow from that of their rises.
    /@ assigns       \nothing;
       ensures to_a: Opposite(c, ra, rb) == Opposite(c, a, b) &&
                     sum == u * (rb + b - c * (ra + a)) + w * (ra + a - c * (rb + b)) &&
                     step == u * (ra - a) - w * (rb - b) ==>
                         (ra - a) * sum == step * (rb + b - c * (ra + a)) &&
                         (b - rb) * sum == step * (ra + a - c * (rb + b)) &&
                         2 * (ra * b - rb * a) * sum == step * Opposite(c, ra + a, rb + b) &&
                         k * (Sq(ra) - Sq(rb) - Sq(a) + Sq(b)) * sum ==
                         step * k * (2 * (ra + a) * (rb + b) - c * (Sq(ra + a) + Sq(rb + b)));
    @/
    static void differences(double u, double w, double c, double k, double ra, double rb, double a,
                            double b, double sum, double step) {}

    /@ assigns         \nothing;
       ensures share:  Steady(f, way, ra, rb) && OnBranch(f, way, a, b) ==>
                           Sq(Flattened(f, ra, rb) - Flattened(f, a, b)) * Floor(f) <=
                           Sq(Rise(f, ra, rb) - Rise(f, a, b)) * 16 * Sq(f.curvature * f.base2);
       ensures ranges: Steady(f, way, ra, rb) && OnBranch(f, way, a, b) ==>
                           \let most = 0x1p26 * Sq(Rise(f, ra, rb) - Rise(f, a, b)) * f.base2;
                           Sq(ra - a) <= most && Sq(rb - b) <= most &&
                           Sq(ra * b - rb * a) <= most * f.base2;
    @/
    static void two_stations(figure f, double way, double ra, double rb, double a, double b)
    {
        const double c = f.t.x;
        const double sa = ra + a;
        const double sb = rb + b;
        const double own = f.u * (rb - ra * c) + f.w * (ra - rb * c);
        const double sum = f.u * (sb - sa * c) + f.w * (sa - sb * c);
        const double step = f.u * (ra - a) - f.w * (rb - b);
        const double bend = f.curvature * f.base2;
        const double share = f.curvature * (ra * ra - rb * rb - a * a + b * b);
        const double opposite = sa * sa + sb * sb - 2 * sa * sb * c;
        const double turn = 2 * sa * sb - c * (sa * sa + sb * sb);
        differences(f.u, f.w, c, f.curvature, ra, rb, a, b, sum, step);
        triangle_bounds(f.t, sa, sb);
        triangle_bounds(f.t, ra - a, rb - b);
        squares(opposite, 4 * f.base2);
        squares(own, sum);
        squares(own, -sum);
        squares(bend, 0);
        /@ assert turn: Unit(f.t) && Spanned(f, ra, rb) && Spanned(f, a, b) ==>
                            Sq(turn) <= 16 * Sq(f.base2); @/
        /@ assert bent: Sq(turn) <= 16 * Sq(f.base2) ==>
                            Sq(f.curvature * turn) <= 16 * bend * bend; @/
        /@ assert moved: Spanned(f, ra, rb) && Spanned(f, a, b) ==>
                             share * sum == step * f.curvature * turn; @/
        quotient_bound(share, sum, step, f.curvature * turn, 0x1p12 * bend * bend +
            0x1p-24, 16 * bend * bend);
        /@ assert share: Sq(Flattened(f, ra, rb) - Flattened(f, a, b)) * Floor(f) ==
                         Sq(share) * (0x1p12 * bend * bend + 0x1p-24); @/
        /@ assert step: Sq(Rise(f, ra, rb) - Rise(f, a, b)) * Sq(bend) == Sq(step) * bend * bend; @/
        quotient_bound(ra - a, sum, step, sb - c * sa, 0x1p-24, 4 * f.base2);
        quotient_bound(b - rb, sum, step, sa - c * sb, 0x1p-24, 4 * f.base2);
        quotient_bound(2 * (ra * b - rb * a), sum, step, opposite, 0x1p-24, 16 * f.base2 * f.base2);
    }

    /@ assigns            \nothing;
       ensures sixteenth: Sq(x) * (0x1p12 * Sq(bend) + 0x1p-24) <= Sq(step) * 16 * Sq(bend) ==>
                              16 * \abs(x) <= \abs(step);
    @/
    static void sixteenth(double x, double step, double bend)
    {
        times_square(step * step, 256 * x * x, bend);
        squares(step, 0);
        squares(16 * x, step);
        squares(16 * x, -step);
    }

    void vz_contracts(figure f, double way, double ra, double rb, double a, double b)
    {
        two_stations(f, way, ra, rb, a, b);
        sixteenth(f.curvature * (a * a - b * b - ra * ra + rb * rb), f.u * (ra - a) - f.w * (rb - b),
                  f.curvature * f.base2);
    }

    // If the range a is slight, b is nearly the base.
    /@ assigns       \nothing;
       ensures base: -1 <= c <= 1 && a > 0 && b > 0 && Opposite(c, a, b) == base2 &&
                     Sq(a) <= 0x1p-44 * base2 ==>
                         base2 >= 0 && -0x1p-20 * base2 <= Sq(b) - base2 <= 0x1p-20 * base2 &&
                         -0x1p-20 * base2 <= Sq(a) - Sq(b) + base2 <= 0x1p-20 * base2;
    @/
    static void nearly_base(double c, double base2, double a, double b)
    {
        /@ assert cosine: -1 <= c <= 1 && a > 0 && b > 0 ==> -a * b <= a * b * c <= a * b; @/
        squares(0x1p11 * a - 0x1p-11 * b, 0);
        squares(a, 0);
    }

    /@ assigns        \nothing;
       ensures small: Sq(a) <= 0x1p-44 * base2 && -0x1p-20 * base2 <= rest <= 0x1p-20 * base2 ==>
                          Sq(a * u + k * rest) <= 0x1p-43 * Sq(u) * base2 + 0x1p-39 * Sq(k * base2);
    @/
    static void small_gap(double u, double k, double base2, double a, double rest)
    {
        squares(rest, 0x1p-20 * base2);
        /@ assert slope: Sq(a) <= 0x1p-44 * base2 ==> Sq(a * u) <= 0x1p-44 * Sq(u) * base2; @/
        /@ assert bend: Sq(rest) <= Sq(0x1p-20 * base2) ==>
                            Sq(k * rest) <= 0x1p-40 * Sq(k * base2); @/
        squares(a * u - k * rest, 0);
    }

    /@ assigns     \nothing;
       ensures on: base2 >= 0 && -0x1p-20 * base2 <= Sq(b) - base2 <= 0x1p-20 * base2 &&
                   gap == rise + k * base2 + b * w &&
                   Sq(gap) <= 0x1p-43 * Sq(u) * base2 + 0x1p-39 * Sq(k * base2) ==>
                       !OffTarget(u, w, base2, rise, k);
    @/
    static void on_target(double u, double w, double k, double base2, double rise, double b,
                          double gap)
    {
        /@ assert far: -0x1p-20 * base2 <= Sq(b) - base2 <= 0x1p-20 * base2 ==>
                           (1 - 0x1p-20) * Sq(w) * base2 <= Sq(b * w) <= (1 +
                               0x1p-20) * Sq(w) * base2; @/
        /@ assert size: (Sq(u) + Sq(w)) * base2 == Sq(u) * base2 + Sq(w) * base2; @/
        /@ assert signs: base2 >= 0 ==> Sq(u) * base2 >= 0 && Sq(w) * base2 >= 0; @/
        /@ assert level: gap == rise + k * base2 + b * w ==>
                             Sq(rise + k * base2) == Sq(gap - b * w); @/
        squares(0x1p10 * gap - 0x1p-10 * b * w, 0);
        squares(0x1p10 * gap + 0x1p-10 * b * w, 0);
        squares(gap, 0);
        squares(rise, 0);
        squares(k * base2, 0);
    }

    /@ assigns      \nothing;
       ensures off: -1 <= c <= 1 && a > 0 && b > 0 && Opposite(c, a, b) == base2 &&
                    a * u - b * w + k * (Sq(a) - Sq(b)) == rise && OffTarget(u, w, base2, rise, k) ==>
                        Sq(a) > 0x1p-44 * base2;
    @/
    static void stands_off(double u, double w, double c, double k, double base2, double rise,
                           double a,
                           double b)
    {
        const double rest = a * a - b * b + base2;
        /@ assert gap: k * (Sq(a) - Sq(b)) == k * rest - k * base2; @/
        nearly_base(c, base2, a, b);
        small_gap(u, k, base2, a, rest);
        on_target(u, w, k, base2, rise, b, a * u + k * rest);
    }

    /@ assigns       \nothing;
       ensures same: a > 0 && Sq(r - a) < Sq(a) ==> r > 0;
    @/
    static void keeps_ahead(double r, double a) {}

    /@ assigns         \nothing;
       ensures bounds: -0x1p-35 <= step <= 0x1p-35 && 0 <= base2 <= Sq(sum) ==>
                           Sq(step) * base2 <= 0x1p-70 * base2 &&
                           Sq(step) * Sq(base2) <= 0x1p-70 * base2 * Sq(sum) && 0 <= base2 * Sq(sum);
    @/
    static void small_step(double step, double base2, double sum)
    {
        squares(step, 0x1p-35);
        times_square(step * step, 0x1p-70, base2);
        /@ assert longer: 0 <= base2 <= Sq(sum) ==> 0 <= Sq(base2) <= base2 * Sq(sum); @/
    }

    void vz_one_on_branch(figure f, double way, ranges r, double a, double b)
    {
        /@ assert cosine: Unit(f.t) ==> -1 <= f.t.x <= 1; @/
        /@ assert triangle: -1 <= f.t.x && a > 0 && b > 0 ==> Opposite(f.t.x, a, b) <= Sq(a + b); @/
        triangle_bounds(f.t, a, b);
        vz_contracts(f, way, r.a, r.b, a, b);
        two_stations(f, way, r.a, r.b, a, b);
        small_step(f.u * (r.a - a) - f.w * (r.b - b), f.base2, a + b);
        stands_off(f.u, f.w, f.t.x, f.curvature, f.base2, f.rise, a, b);
        stands_off(f.w, f.u, f.t.x, f.curvature, f.base2, -f.rise, b, a);
        keeps_ahead(r.a, a);
        keeps_ahead(r.b, b);
    }
*/
