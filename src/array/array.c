/* The build compiles this file as one unit with the solvers, which are inlined into each loop. */
#include "array/array.h"

#include "array/threads.h"

/* Worth the start of a thread. */
enum {
    PIECE = 1 << 14
};

/* Field by field, because the copy of a whole struct keeps a loop from being vectorised. */
static vz_point point_at(const vz_point *points, size_t i)
{
    return (vz_point){points[i].y, points[i].x};
}

static void put_point(vz_point *points, size_t i, vz_point point)
{
    points[i].y = point.y;
    points[i].x = point.x;
}

static void arc_at(const vz_arc_arrays *p, size_t i)
{
    const vz_arc_result r =
        vz_arc(point_at(p->a, i), point_at(p->b, i), p->ra[i], p->rb[i], p->side[i]);
    p->status[i] = r.status;
    put_point(p->point, i, r.point);
}

static void resect2_on(double curvature, const vz_resect2_arrays *p, size_t i)
{
    const vz_resect2_result r = vz_resect2(
        (vz_resect2_problem){point_at(p->a, i), point_at(p->b, i), p->height_a[i], p->height_b[i],
                             p->angle[i], p->elevation_a[i], p->elevation_b[i], curvature});
    p->status[i] = r.status;
    put_point(p->first, i, r.first.point);
    put_point(p->second, i, r.second.point);
    p->first_height[i] = r.first.height;
    p->second_height[i] = r.second.height;
}

/* With the constant, the compiler drops the iteration. */
static void flat_resect2_at(const vz_resect2_arrays *p, size_t i)
{
    resect2_on(0, p, i);
}

static void curved_resect2_rows(void *arrays, size_t first, size_t end)
{
    const vz_resect2_arrays *p = arrays;
    for (size_t i = first; i < end; i++)
        resect2_on(p->curvature, p, i);
}

static void tangent_at(const vz_tangent_arrays *p, size_t i)
{
    const vz_vector_result sight = vz_sight_vector(p->bearing[i], p->elevation[i]);
    const vz_tangent_result r = vz_tangent(p->quadric, p->station, sight.vector);
    p->status[i] = sight.status == VZ_OK ? r.status : sight.status;
    p->length[i] = r.length;
}

static void polar_at(const vz_polar_arrays *p, size_t i)
{
    const vz_point_result r = vz_polar(point_at(p->from, i), p->bearing[i], p->distance[i]);
    p->status[i] = r.status;
    put_point(p->point, i, r.point);
}

static void inverse_at(const vz_inverse_arrays *p, size_t i)
{
    const vz_inverse_result r = vz_inverse(point_at(p->from, i), point_at(p->to, i));
    p->status[i] = r.status;
    p->bearing[i] = r.bearing;
    p->distance[i] = r.distance;
}

static void intersect_at(const vz_intersect_arrays *p, size_t i)
{
    const vz_intersect_result r =
        vz_intersect(point_at(p->a, i), p->bearing_a[i], point_at(p->b, i), p->bearing_b[i]);
    p->status[i] = r.status;
    put_point(p->point, i, r.point);
}

static void resect_at(const vz_resect_arrays *p, size_t i)
{
    const vz_point_result r =
        vz_resect(point_at(p->a, i), point_at(p->b, i), point_at(p->c, i), p->alpha[i], p->beta[i]);
    p->status[i] = r.status;
    put_point(p->point, i, r.point);
}

static void by_near_at(const vz_centre_arrays *p, size_t i)
{
    const vz_centre_result r = vz_centre_by_near(p->e[i], p->angle[i], p->distance[i]);
    p->status[i] = r.status;
    p->theta[i] = r.first.theta;
    p->other[i] = r.first.far;
}

static void by_far_at(const vz_centre_arrays *p, size_t i)
{
    const vz_centre_result r = vz_centre_by_far(p->e[i], p->angle[i], p->distance[i]);
    p->status[i] = r.status;
    p->theta[i] = r.first.theta;
    p->other[i] = r.first.near;
}

static void connect_at(const vz_connect_arrays *p, size_t i)
{
    const vz_connect_result r =
        vz_connect_first(point_at(p->spire, i), point_at(p->distant, i), p->range[i], p->angle[i]);
    p->status[i] = r.status;
    put_point(p->first, i, r.first);
    put_point(p->second, i, r.second);
}

static void cone_at(const vz_cone_arrays *p, size_t i)
{
    const vz_cone_plane r = vz_cone_plane_of(p->direction_1[i], p->elevation_1[i],
                                             p->direction_2[i], p->elevation_2[i]);
    p->status[i] = r.status;
    p->tau[i] = r.tau;
}

#ifdef __x86_64__
#define AVX2 target("avx2")
#define AVX512 target("avx512f,avx512dq,avx512vl,avx512bw")
#define SUPPORTS(feature) __builtin_cpu_supports(feature)
#else
#define AVX2 unused
#define AVX512 unused
#define SUPPORTS(feature) 0
#endif

unsigned vz_vector_bits(vz_effort effort)
{
    const unsigned most = effort.vector_bits ? effort.vector_bits : 512;
    if (most >= 512 && SUPPORTS("avx512f") && SUPPORTS("avx512dq") && SUPPORTS("avx512vl") &&
        SUPPORTS("avx512bw"))
        return 512;
    return most >= 256 && SUPPORTS("avx2") ? 256 : 128;
}

#define LOOP(name, type, element, processor)                                                     \
    __attribute__((flatten, processor)) static void name(void *arrays, size_t first, size_t end) \
    {                                                                                            \
        const type own = *(const type *)arrays;                                                  \
        _Pragma("omp simd") for (size_t i = first; i < end; i++) element(&own, i);               \
    }

/* Defines the function `name`, which applies `element` by the best of three loops. */
#define LOOPS(name, type, element)                                                                \
    LOOP(element##_128, type, element, nothrow)                                                   \
    LOOP(element##_256, type, element, AVX2)                                                      \
    LOOP(element##_512, type, element, AVX512)                                                    \
    static void name(void *arrays, size_t count, vz_effort effort)                                \
    {                                                                                             \
        void (*const loops[])(void *, size_t, size_t) = {element##_128, element##_256,            \
                                                         element##_512};                          \
        vz_share((vz_task){loops[vz_vector_bits(effort) / 256], .context = arrays, count, PIECE}, \
                 effort.threads);                                                                 \
    }

static vz_status refuse_elements(vz_status *status, size_t count)
{
    for (size_t i = 0; status && i < count; i++)
        status[i] = VZ_INVALID;
    return count > 0 ? VZ_INVALID : VZ_OK;
}

/* Defines the public function `name`. `present` says that no array of `p` but `status` is NULL. */
#define ARRAY_FORM(name, type, element, present)                \
    LOOPS(element##_all, type, element)                         \
    vz_status name(type arrays, size_t count, vz_effort effort) \
    {                                                           \
        const type *p = &arrays;                                \
        if (!p->status || !(present))                           \
            return refuse_elements(p->status, count);           \
        element##_all(&arrays, count, effort);                  \
        return VZ_OK;                                           \
    }

ARRAY_FORM(vz_arc_array, vz_arc_arrays, arc_at,
           p->a && p->b && p->ra && p->rb && p->side && p->point)
ARRAY_FORM(vz_tangent_array, vz_tangent_arrays, tangent_at, p->bearing && p->elevation && p->length)
ARRAY_FORM(vz_polar_array, vz_polar_arrays, polar_at,
           p->from && p->bearing && p->distance && p->point)
ARRAY_FORM(vz_inverse_array, vz_inverse_arrays, inverse_at,
           p->from && p->to && p->bearing && p->distance)
ARRAY_FORM(vz_intersect_array, vz_intersect_arrays, intersect_at,
           p->a && p->b && p->bearing_a && p->bearing_b && p->point)
ARRAY_FORM(vz_resect_array, vz_resect_arrays, resect_at,
           p->a && p->b && p->c && p->alpha && p->beta && p->point)
ARRAY_FORM(vz_centre_by_near_array, vz_centre_arrays, by_near_at,
           p->e && p->angle && p->distance && p->theta && p->other)
ARRAY_FORM(vz_centre_by_far_array, vz_centre_arrays, by_far_at,
           p->e && p->angle && p->distance && p->theta && p->other)
ARRAY_FORM(vz_connect_first_array, vz_connect_arrays, connect_at,
           p->spire && p->distant && p->range && p->angle && p->first && p->second)
ARRAY_FORM(vz_cone_array, vz_cone_arrays, cone_at,
           p->direction_1 && p->elevation_1 && p->direction_2 && p->elevation_2 && p->tau)

LOOPS(flat_resect2_array, vz_resect2_arrays, flat_resect2_at)

vz_status vz_resect2_array(vz_resect2_arrays arrays, size_t count, vz_effort effort)
{
    const vz_resect2_arrays *p = &arrays;
    if (!(p->a && p->b && p->height_a && p->height_b && p->angle && p->elevation_a &&
          p->elevation_b && p->status && p->first && p->second && p->first_height &&
          p->second_height))
        return refuse_elements(p->status, count);
    if (arrays.curvature == 0)
        flat_resect2_array(&arrays, count, effort);
    else
        vz_share((vz_task){curved_resect2_rows, .context = &arrays, count, PIECE}, effort.threads);
    return VZ_OK;
}
