#include "reference/network.h"

enum {
    TERMS = 32
};

struct vz_equations {
    mpfr_prec_t precision;
    mpfi_ptr series; /* 1, -1/3, 1/5 and so on */
    mpfi_ptr a, b, scratch, squares, length, level, rise, vector, turned;
};

vz_equations *vz_equations_new(vz_arena *arena, mpfr_prec_t precision)
{
    vz_equations *e = VZ_NEW(arena, vz_equations);
    mpfi_ptr t = vz_intervals(arena, 11 + TERMS, precision);
    *e = (vz_equations){precision, t + 11, t,     t + 1, t + 2, t + 3,
                        t + 4,     t + 5,  t + 6, t + 7, t + 9};
    for (long k = 0; k < TERMS; k++) {
        mpfi_set_si(e->series + k, k % 2 ? -1 : 1);
        mpfi_div_si(e->series + k, e->series + k, 2 * k + 1);
    }
    return e;
}

static long exponent_of(mpfr_srcptr x)
{
    return mpfr_zero_p(x) ? G_MININT16 : mpfr_get_exp(x);
}

/* Of a small tangent by its series, whose terms fall and alternate. mpfi_atan takes ten times as long. */
static void arc_tangent(vz_equations *e, mpfi_ptr t)
{
    if (!mpfi_bounded_p(t))
        return;
    const long zeros = -MAX(exponent_of(&t->left), exponent_of(&t->right));
    const long terms = zeros > 0 ? (e->precision / zeros + 1) / 2 + (zeros > e->precision) : TERMS;
    if (terms >= TERMS) {
        mpfi_atan(t, t);
        return;
    }
    mpfi_sqr(e->a, t);
    mpfi_set(e->b, e->series + terms - 1);
    for (long k = terms - 1; k-- > 0;) {
        mpfi_mul(e->scratch, e->b, e->a);
        mpfi_add(e->b, e->scratch, e->series + k);
    }
    mpfi_mul(t, t, e->b);
    vz_widen(t, ldexp(1, (int)-MIN(zeros * (2 * terms + 1), 1000)));
}

/* The vector whose bearing is that of the first less that of the second; or plus, if `adding`. */
static void turn(vz_equations *e, mpfi_ptr out, mpfi_srcptr first, mpfi_srcptr second, bool adding)
{
    mpfi_mul(out, first, second + 1);
    mpfi_mul(e->scratch, first + 1, second);
    (adding ? mpfi_add : mpfi_sub)(out, out, e->scratch);
    mpfi_mul(out + 1, first + 1, second + 1);
    mpfi_mul(e->scratch, first, second);
    (adding ? mpfi_sub : mpfi_add)(out + 1, out + 1, e->scratch);
}

/* From the tangent of half the angle, which has no quadrants. The vector's length is e->length. */
static void angle_from(vz_equations *e, mpfi_srcptr vector, mpfi_srcptr observed, mpfi_ptr residual)
{
    turn(e, e->turned, vector, observed, false);
    mpfi_add(e->a, e->turned + 1, e->length);
    mpfi_div(residual, e->turned, e->a);
    arc_tangent(e, residual);
    mpfi_mul_2ui(residual, residual, 1);
}

static void square_of(vz_equations *e, mpfi_srcptr leg)
{
    mpfi_sqr(e->squares, leg);
    mpfi_sqr(e->scratch, leg + 1);
    mpfi_add(e->squares, e->squares, e->scratch);
}

void vz_enclose_distance(vz_equations *e, mpfi_srcptr leg, mpfi_srcptr observed, mpfi_ptr residual,
                         mpfi_ptr slope)
{
    square_of(e, leg);
    mpfi_sqrt(e->length, e->squares);
    mpfi_div(slope, leg, e->length);
    mpfi_div(slope + 1, leg + 1, e->length);
    if (residual)
        mpfi_sub(residual, e->length, observed);
}

static void bearing_slope(vz_equations *e, mpfi_srcptr leg, bool negated, mpfi_ptr slope)
{
    square_of(e, leg);
    mpfi_neg(e->scratch, leg + negated);
    mpfi_div(slope, negated ? e->scratch : leg + 1, e->squares);
    mpfi_div(slope + 1, negated ? leg : e->scratch, e->squares);
}

void vz_enclose_direction(vz_equations *e, mpfi_srcptr leg, mpfi_srcptr orientation,
                          mpfi_srcptr observed, mpfi_ptr residual, mpfi_ptr slope)
{
    bearing_slope(e, leg, false, slope);
    if (!residual)
        return;
    mpfi_sqrt(e->length, e->squares);
    if (orientation)
        turn(e, e->vector, observed, orientation, true);
    angle_from(e, leg, orientation ? e->vector : observed, residual);
}

void vz_enclose_angle(vz_equations *e, mpfi_srcptr leg, mpfi_srcptr observed, mpfi_ptr residual,
                      mpfi_ptr slope)
{
    bearing_slope(e, leg, false, slope);
    bearing_slope(e, leg + 3, true, slope + 3);
    if (!residual)
        return;
    turn(e, e->vector, leg, leg + 3, false);
    square_of(e, e->vector);
    mpfi_sqrt(e->length, e->squares);
    angle_from(e, e->vector, observed, residual);
}

/* Sets `level` to d^2, and `squares` and `length` to those of the whole sight. */
static void shape_sight(vz_equations *e, mpfi_srcptr leg, vz_sight_shape shape)
{
    square_of(e, leg);
    mpfi_div(e->level, e->squares, shape.squared_scale);
    mpfi_add(e->rise, leg + 2, shape.offset);
    mpfi_mul(e->scratch, shape.curvature, e->level);
    mpfi_sub(e->rise, e->rise, e->scratch);
    mpfi_sqr(e->squares, e->rise);
    mpfi_add(e->squares, e->squares, e->level);
    mpfi_sqrt(e->length, e->squares);
}

/* e->a is twice the derivative by d^2. */
static void level_slope(vz_equations *e, mpfi_srcptr leg, vz_sight_shape shape, mpfi_ptr slope)
{
    mpfi_mul(e->scratch, slope + 2, shape.curvature);
    mpfi_mul_2ui(e->scratch, e->scratch, 1);
    mpfi_sub(e->a, e->a, e->scratch);
    mpfi_div(e->a, e->a, shape.squared_scale);
    mpfi_mul(slope, e->a, leg);
    mpfi_mul(slope + 1, e->a, leg + 1);
}

void vz_enclose_slope(vz_equations *e, mpfi_srcptr leg, vz_sight_shape shape, mpfi_srcptr observed,
                      mpfi_ptr residual, mpfi_ptr slope)
{
    shape_sight(e, leg, shape);
    mpfi_inv(e->a, e->length);
    mpfi_mul(slope + 2, e->rise, e->a);
    level_slope(e, leg, shape, slope);
    if (residual)
        mpfi_sub(residual, e->length, observed);
}

void vz_enclose_zenith(vz_equations *e, mpfi_srcptr leg, vz_sight_shape shape, mpfi_srcptr observed,
                       mpfi_ptr residual, mpfi_ptr slope)
{
    shape_sight(e, leg, shape);
    mpfi_sqrt(e->vector, e->level);
    mpfi_set(e->vector + 1, e->rise);
    mpfi_div(e->a, e->vector, e->squares);
    mpfi_neg(slope + 2, e->a);
    mpfi_mul(e->b, e->vector, e->squares);
    mpfi_div(e->a, e->rise, e->b);
    level_slope(e, leg, shape, slope);
    if (residual)
        angle_from(e, e->vector, observed, residual);
}
