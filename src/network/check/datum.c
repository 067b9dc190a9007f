#include "network/check/datum.h"

#include "network/check/factors.h"
#include "solver/accept.h"

/* The sum of the amounts of the fields up to which the curvature of the misfit is bounded. */
#define MOST_AMOUNTS 0x1p-48

vz_exact vz_datum_value(const vz_candidate *c, int unknown)
{
    const vz_net_unknown u = c->solution->unknown[unknown];
    if (u.axis == VZ_ORIENTATION)
        return NULL;
    const vz_net_point *point = &g_array_index(c->network->points, vz_net_point, u.index);
    const vz_role role = u.axis == VZ_AXIS_H ? point->height : point->plan;
    return role == VZ_ROLE_DATUM ? point->given[u.axis] : NULL;
}

static void velocity_of(mpfi_ptr velocity, vz_candidate *c, const vz_motions *m, int k,
                        vz_net_unknown u, double radius)
{
    const vz_field *field = m->fields + k;
    mpfi_set_q(velocity, u.axis == VZ_ORIENTATION ? field->turn : field->matrix[u.axis][3]);
    for (int column = 0; column < VZ_AXES_OF_A_POINT && u.axis != VZ_ORIENTATION; column++) {
        if (mpq_sgn(field->matrix[u.axis][column]) == 0)
            continue;
        mpfi_sub_q(c->scratch, vz_candidate_place(c, u.index) + column, m->centre[column]);
        vz_widen(c->scratch, radius);
        mpfi_mul_q(c->scratch, c->scratch, field->matrix[u.axis][column]);
        mpfi_add(velocity, velocity, c->scratch);
    }
}

void vz_velocity(mpfi_ptr velocity, vz_candidate *c, const vz_motions *m, int k, int unknown,
                 double radius)
{
    velocity_of(velocity, c, m, k, c->solution->unknown[unknown], radius);
}

void vz_invert_datum(mpfi_ptr inverse, vz_candidate *c, const vz_motions *m, double radius)
{
    const size_t size = (size_t)m->part->defect;
    vz_arena *arena = vz_arena_new();
    mpfi_ptr row = vz_intervals(arena, size, c->precision);
    for (const int *j = m->part->unknowns; j < m->part->unknowns + m->part->count; j++)
        for (size_t l = 0; l < size && vz_datum_value(c, *j); l++) {
            vz_velocity(row + l, c, m, (int)l, *j, radius);
            for (size_t k = 0; k <= l; k++)
                vz_add_product(inverse + k * size + l, row + k, row + l, c->scratch);
        }
    if (!vz_invert_intervals(inverse, size, size))
        for (size_t at = 0; at < size * size; at++)
            vz_widen(inverse + at, HUGE_VAL);
    vz_arena_free(arena);
}

/* Half the sum of the squared misfits of the datum coordinates, as a function of the amounts. */
typedef struct {
    vz_candidate *c;
    const vz_motions *m;
    int size;
    double radius;
    vz_span matrices[VZ_MOTIONS][3][3];
    double norm; /* at least 1, and any row sum of a field's matrix with lengths in extents */
    mpfi_ptr gradient, miss, velocity, scratch;
    vz_span_matrix hessian;
    vz_span_matrix pins; /* the same without misfits, for the pinned unknowns */
    int pinned, counted;
    bool inside;
} misfit;

static void measure_fields(misfit *f)
{
    f->norm = 1;
    for (int k = 0; k < f->size; k++)
        for (int row = 0; row < 3; row++) {
            double sum = 0;
            for (int column = 0; column <= 3; column++) {
                mpfi_set_q(f->scratch, f->m->fields[k].matrix[row][column]);
                const vz_span entry = vz_span_of(f->scratch);
                sum += vz_span_size(entry) / (column < 3 ? 1 : f->m->extent);
                if (column < 3)
                    f->matrices[k][row][column] = entry;
            }
            f->norm = fmax(f->norm, vz_up(sum));
        }
}

static vz_span velocity_span(misfit *f, int k, vz_net_unknown u)
{
    velocity_of(f->velocity, f->c, f->m, k, u, f->radius);
    return vz_span_of(f->velocity);
}

static void add_outer_product(vz_span_matrix matrix, const vz_span *vector)
{
    vz_span *entry = matrix.entries;
    for (int l = 0; l < matrix.pattern->size; l++)
        for (int k = 0; k <= l; k++, entry++)
            *entry = vz_span_add_product(*entry, vector[k], vector[l]);
}

static void add_coordinate(misfit *f, int unknown, vz_exact given)
{
    const vz_net_unknown u = f->c->solution->unknown[unknown];
    mpfi_sub_q(f->miss, vz_value_of(f->c, unknown), given);
    vz_widen(f->miss, f->radius);
    vz_span moves[3][VZ_MOTIONS] = {0};
    for (int k = 0; k < f->size; k++)
        for (int axis = 0; axis < 3; axis++) {
            moves[axis][k] = velocity_span(f, k, (vz_net_unknown){u.index, axis});
            if (axis == u.axis)
                vz_add_product(f->gradient + k, f->velocity, f->miss, f->scratch);
        }
    add_outer_product(f->hessian, moves[u.axis]);
    const vz_span half = vz_span_scaled(vz_span_of(f->miss), 0.5);
    const double extent = f->m->extent;
    const double spread = vz_up(f->norm * f->norm * f->norm * MOST_AMOUNTS * extent *
                                (10 * extent + 4 * vz_span_size(half)));
    vz_span *entry = f->hessian.entries;
    for (int l = 0; l < f->size; l++)
        for (int k = 0; k <= l; k++, entry++) {
            vz_span bend = vz_span_at(0);
            for (int axis = 0; axis < 3; axis++) {
                bend = vz_span_add_product(bend, f->matrices[k][u.axis][axis], moves[axis][l]);
                bend = vz_span_add_product(bend, f->matrices[l][u.axis][axis], moves[axis][k]);
            }
            *entry = vz_span_wider(vz_span_add_product(*entry, half, bend), spread);
        }
    f->counted++;
}

static void add_unknown(misfit *f, int unknown)
{
    const vz_net_unknown u = f->c->solution->unknown[unknown];
    vz_exact given = vz_datum_value(f->c, unknown);
    if (given)
        add_coordinate(f, unknown, given);
    if (u.axis != VZ_ORIENTATION) {
        mpfi_sub_q(f->miss, vz_value_of(f->c, unknown), f->m->centre[u.axis]);
        f->inside &= vz_span_size(vz_span_wider(vz_span_of(f->miss), f->radius)) <= f->m->extent;
    }
    if (!f->c->solution->pinned[unknown])
        return;
    vz_span moves[VZ_MOTIONS] = {0};
    for (int k = 0; k < f->size; k++)
        moves[k] = vz_span_scaled(velocity_span(f, k, u), 1 / f->m->extent);
    add_outer_product(f->pins, moves);
    f->pinned++;
}

static misfit misfit_at(vz_arena *arena, vz_candidate *c, const vz_motions *m, double radius)
{
    const int size = m->part->defect;
    mpfi_ptr numbers = vz_intervals(arena, 3 + (size_t)size, c->precision);
    misfit f = {.c = c,
                .m = m,
                .size = size,
                .radius = radius,
                .miss = numbers,
                .velocity = numbers + 1,
                .scratch = numbers + 2,
                .gradient = numbers + 3,
                .hessian = vz_dense_matrix(arena, size),
                .pins = vz_dense_matrix(arena, size),
                .inside = true};
    measure_fields(&f);
    for (int k = 0; k < m->part->count; k++)
        add_unknown(&f, m->part->unknowns[k]);
    return f;
}

double vz_approach_datum(vz_candidate *c, const vz_motions *m)
{
    vz_arena *arena = vz_arena_new();
    misfit f = misfit_at(arena, c, m, 0);
    vz_ldl *factor = vz_ldl_new(f.hessian.pattern);
    double amounts[VZ_MOTIONS] = {0};
    if (vz_factorise_middles(factor, f.hessian, 0)) {
        for (int k = 0; k < f.size; k++)
            amounts[k] = -mpfi_get_d(f.gradient + k);
        vz_ldl_solve(factor, amounts);
    }
    double *steps = vz_alloc(arena, (size_t)m->part->count * sizeof *steps);
    for (int i = 0; i < m->part->count; i++)
        for (int k = 0; k < f.size; k++)
            steps[i] +=
                amounts[k] * velocity_span(&f, k, c->solution->unknown[m->part->unknowns[i]]).mid;
    double longest = 0;
    for (int i = 0; i < m->part->count; i++) {
        vz_move(c, m->part->unknowns[i], steps[i]);
        longest = fmax(longest, fabs(steps[i]));
    }
    vz_ldl_free(factor);
    vz_arena_free(arena);
    return longest;
}

double vz_datum_move(vz_candidate *c, const vz_motions *m, double radius)
{
    vz_arena *arena = vz_arena_new();
    misfit f = misfit_at(arena, c, m, radius);
    const double unit = ldexp(1 / m->extent / m->extent, -ilogb(f.counted + 1));
    for (int at = 0; at < f.hessian.pattern->start[f.size]; at++)
        f.hessian.entries[at] = vz_span_scaled(f.hessian.entries[at], unit);
    double slope = 0;
    for (int k = 0; k < f.size; k++)
        slope = vz_up(slope + vz_span_size(vz_span_of(f.gradient + k)) * unit);
    /* The sum of eight amounts is under three times their Euclidean norm. */
    const vz_value_result amounts =
        vz_error_radius(slope, vz_curvature_of(f.hessian, 0.5), MOST_AMOUNTS / 4);
    const bool shown = amounts.status == VZ_OK && f.inside && f.norm * MOST_AMOUNTS < 0.25 &&
                       f.pinned == f.size && vz_curvature_of(f.pins, 0.5) > 0;
    vz_arena_free(arena);
    return shown ? vz_up(6 * f.norm * amounts.value * m->extent) : HUGE_VAL;
}
