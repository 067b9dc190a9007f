#include "reference/centre.h"
#include "study/subject.h"

#include <math.h>

#define JOB                                                                           \
    "distance E C {0}\ndistance C P {2}\nstation E\nsight C dir=0\nsight P dir={1}\n" \
    "centre E C\n"

/* Half of the well-conditioned figures have the small corrections of everyday work. */
static vz_geometry draw(vz_random *random, double t, vz_point origin)
{
    (void)origin;
    const double far = vz_log_uniform(random, 50, 3000);
    const double small = vz_log_uniform(random, 1e-3, 10);
    const bool everyday = vz_closeness(t) > 0.1 && vz_either_sign(random) > 0;
    const double theta = everyday ? small : acos(vz_closeness(t)) * VZ_DEGREES;
    const double inner = (180 - theta) * vz_uniform(random, 0.05, 0.95);
    return (vz_geometry){{far * sin(theta / VZ_DEGREES) / sin(inner / VZ_DEGREES),
                          vz_either_sign(random) > 0 ? inner : 360 - inner, far},
                         1 / cos(theta / VZ_DEGREES)};
}

static vz_geometry draw_by_ratio(vz_random *random, double t, vz_point origin)
{
    (void)origin;
    const double far = vz_log_uniform(random, 50, 3000);
    const double ratio = 0.002 * pow(100, t);
    return (vz_geometry){{ratio * far, vz_uniform(random, 0, 360), far}, ratio};
}

static vz_answer ours(const double *in)
{
    const vz_centre_result r = vz_centre_by_far(in[0], in[1], in[2]);
    return vz_value_answer((vz_value_result){r.status, r.first.theta});
}

static vz_answer theirs(const double *in)
{
    return vz_value_answer(vz_textbook_centre(in[0], in[1], in[2]));
}

static vz_answer small_angle(const double *in)
{
    return (vz_answer){true, {in[0] / in[2] * sin(in[1] / VZ_DEGREES) * VZ_DEGREES}};
}

static vz_truth reference(const vz_real *in)
{
    const vz_centre_roots r = vz_centre_roots_by_far(in[0], in[1], in[2]);
    return (vz_truth){r.count > 0, {{r.roots[0].theta}}};
}

const vz_subject vz_centre_subject = {
    .name = "centre",
    .title = "Reduction to the centre",
    .description = "The correction θ, from the eccentricity e, the angle ε and the distance s at "
                   "the mark. The "
                   "condition is 1 / cos θ. The textbook takes the arc sine of (e / s) sin ε.",
    .unit = "s",
    VZ_BY_CONDITION,
    .draw = draw,
    .ours = ours,
    .theirs = theirs,
    .reference = reference,
    .job = JOB};

const vz_subject vz_small_angle_subject = {
    .name = "small_angle",
    .title = "Approximation: the small angle",
    .description = "The correction taken as θ = ρ (e / s) sin ε. Potužák allows that up to e / s = "
                   "1/17, or 0.059; it "
                   "keeps half a second only up to 1/41, or 0.024.",
    .unit = "s",
    .parameter = "e / s",
    .edges = {0.002, 0.005, 0.01, 0.0244, 0.0588, 0.1, 0.2},
    .approximation = true,
    .our_name = "solver",
    .their_name = "small angle",
    .draw = draw_by_ratio,
    .ours = ours,
    .theirs = small_angle,
    .reference = reference,
    .job = JOB};
