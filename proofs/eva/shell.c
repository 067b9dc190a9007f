#include "harness.h"

static vz_shell_observation observations[ELEMENTS];

static void origin(void)
{
    const vz_vector_result r = vz_shell_origin(observations, any_count());
    if (r.status == VZ_OK)
        vector_is_finite(r.vector);
}

static void fit(void)
{
    const vz_shell_result r = vz_shell_fit(observations, any_count(), (vz_shell_model)any_int);
    if (r.status == VZ_OK) {
        vector_is_finite((vz_vector){r.quadric.a11, r.quadric.a22, r.quadric.a33});
        vector_is_finite((vz_vector){r.quadric.a12, r.quadric.a13, r.quadric.a23});
        vector_is_finite((vz_vector){r.quadric.a14, r.quadric.a24, r.quadric.a34});
        point_is_finite((vz_point){r.quadric.a44, r.squares});
    }
}

static void missing(void)
{
    const size_t count = any_count();
    const vz_status status = any_int ? vz_shell_origin(NULL, count).status
                                     : vz_shell_fit(NULL, count, (vz_shell_model)any_int).status;
    //@ assert unsolved: status > VZ_AMBIGUOUS;
    (void)status;
}

static void axes(void)
{
    const vz_shell_axes r = vz_shell_axes_of(ANY_QUADRIC);
    if (r.status == VZ_OK) {
        point_is_finite(r.lean);
        vector_is_finite((vz_vector){r.along, r.least, r.most});
    }
}

int main(void)
{
    for (size_t i = 0; i < ELEMENTS; i++)
        observations[i] = (vz_shell_observation){ANY_VECTOR, ANY_VECTOR, any_int, ANY, ANY, ANY};
    if (any_int)
        origin();
    else if (any_int)
        fit();
    else if (any_int)
        missing();
    else
        axes();
    return 0;
}
