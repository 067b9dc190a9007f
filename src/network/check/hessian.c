#include "network/check/hessian.h"

#include <stdlib.h>

vz_bends vz_bends_new(vz_arena *arena, const vz_candidate *c)
{
    const vz_pattern *p = &c->solution->pattern;
    const size_t bytes = (size_t)p->start[p->size] * sizeof(vz_span);
    size_t *first = vz_alloc(arena, ((size_t)c->observations + 1) * sizeof *first);
    vz_term terms[VZ_MOST_TERMS];
    for (guint i = 0; i < c->observations; i++)
        first[i + 1] = first[i] + (size_t)vz_terms_of(c, i, terms);
    return (vz_bends){vz_alloc(arena, first[c->observations] * sizeof(vz_coefficient)),
                      first,
                      {p, vz_alloc(arena, bytes)},
                      {p, vz_alloc(arena, bytes)},
                      vz_alloc(arena, bytes),
                      VZ_BOX};
}

double vz_reach(const vz_coefficient *factors, size_t count, double radius)
{
    double sum = 0;
    for (size_t k = 0; k < count; k++)
        sum = vz_up(sum + vz_span_size(factors[k].by));
    return vz_up(sum * radius);
}

void vz_weighted_row(const vz_bends *b, const vz_candidate *c, guint observation, GArray *list)
{
    const vz_weight_row *row = c->weights + observation;
    const size_t *first = b->first + row->first;
    g_array_set_size(list, (guint)(first[row->count] - first[0]));
    for (guint j = 0; j < row->count; j++)
        for (size_t k = first[j]; k < first[j + 1]; k++)
            g_array_index(list, vz_coefficient, k - first[0]) = (vz_coefficient){
                b->factors[k].unknown, vz_span_mul(b->factors[k].by, row->spans[j])};
}

/* A component that is 0 but for the candidate's last bits becomes 0, so that those do not show. */
static vz_span in_box(mpfi_srcptr component)
{
    const vz_span span = vz_span_of(component);
    return vz_span_size(span) < VZ_BOX ? (vz_span){0, 3 * VZ_BOX} : vz_span_wider(span, 2 * VZ_BOX);
}

/* Of each leg. */
static void differentiate(vz_candidate *c, guint i, vz_derivatives *d)
{
    const vz_obs_kind kind = vz_observation_at(c->network, i)->kind;
    if (vz_is_linear(kind))
        return;
    mpfi_srcptr legs = vz_legs_of(c, i, 0);
    vz_span leg[3] = {in_box(legs), in_box(legs + 1)};
    if (kind == VZ_OBS_SLOPE || kind == VZ_OBS_ZENITH) {
        leg[VZ_AXIS_H] = in_box(legs + VZ_AXIS_H);
        vz_sight_derivatives(leg, vz_shape_of_sight(c, i), kind == VZ_OBS_ZENITH, d);
    } else {
        (kind == VZ_OBS_DISTANCE ? vz_distance_derivatives : vz_bearing_derivatives)(leg, d);
    }
    if (kind != VZ_OBS_ANGLE)
        return;
    vz_bearing_derivatives((vz_span[]){in_box(legs + 3), in_box(legs + 4)}, d + 1);
    for (int j = 0; j < 2; j++) {
        d[1].first[j] = vz_span_neg(d[1].first[j]);
        for (int k = 0; k < 2; k++)
            d[1].second[j][k] = vz_span_neg(d[1].second[j][k]);
    }
}

static void set_row(vz_bends *b, const vz_candidate *c, guint i, const vz_derivatives *d)
{
    vz_term terms[VZ_MOST_TERMS];
    const int count = vz_terms_of(c, i, terms);
    for (int k = 0; k < count; k++) {
        const int slope = (unsigned char)terms[k].slope;
        const vz_span by = slope == VZ_UNIT_SLOPE ? vz_span_at(1) : d[slope / 3].first[slope % 3];
        b->factors[b->first[i] + (size_t)k] =
            (vz_coefficient){terms[k].unknown, terms[k].sign > 0 ? by : vz_span_neg(by)};
    }
}

static bool kept(const vz_solution *s, int i, int j)
{
    return i <= j && !s->pinned[i] && !s->pinned[j];
}

static bool add_entry(vz_span_matrix m, int i, int j, vz_span a, vz_span b)
{
    const int at = vz_sparse_entry(m.pattern, i, j);
    if (at >= 0)
        m.entries[at] = vz_span_add_product(m.entries[at], a, b);
    return at >= 0;
}

/* Adds its row of J times its row of P J to the normal matrix, and its second derivatives times P v
 * to the other. */
static bool add_observation(vz_bends *b, const vz_candidate *c, guint i, const vz_derivatives *d,
                            const GArray *list)
{
    const vz_coefficient *weighted = (const vz_coefficient *)(void *)list->data;
    const vz_coefficient *row = b->factors + b->first[i];
    const vz_span pull =
        vz_span_wider(vz_span_of(c->weighted + i), vz_reach(weighted, list->len, b->box));
    vz_term terms[VZ_MOST_TERMS];
    const int count = vz_terms_of(c, i, terms);
    bool fits = !vz_is_angular(vz_observation_at(c->network, i)->kind) ||
                vz_span_size(vz_span_of(c->residuals + i)) + vz_reach(row, (size_t)count, VZ_BOX) <
                    3.141592;
    for (int k = 0; k < count; k++) {
        const vz_term t = terms[k];
        for (const vz_coefficient *w = weighted; w < weighted + list->len; w++)
            if (kept(c->solution, t.unknown, w->unknown))
                fits &= add_entry(b->normal, t.unknown, w->unknown, row[k].by, w->by);
        for (const vz_term *u = terms; u < terms + count && t.slope != VZ_UNIT_SLOPE; u++)
            if (u->slope / 3 == t.slope / 3 && kept(c->solution, t.unknown, u->unknown))
                fits &= add_entry(b->hessian, t.unknown, u->unknown,
                                  t.sign == u->sign ? pull : vz_span_neg(pull),
                                  d[t.slope / 3].second[t.slope % 3][u->slope % 3]);
    }
    return fits;
}

static bool is_power_of_two(double x)
{
    int exponent = 0;
    return frexp(x, &exponent) == 0.5 && abs(exponent) < 200;
}

static bool scale_and_pin(vz_bends *b, const vz_solution *s)
{
    const vz_pattern *p = &s->pattern;
    bool exact = true;
    for (int j = 0; j < p->size; j++) {
        exact &= is_power_of_two(s->scale[j]);
        for (int at = p->start[j]; at < p->start[j + 1]; at++) {
            const double scale = s->scale[j] * s->scale[p->row[at]];
            vz_span *normal = b->normal.entries + at;
            *normal =
                p->row[at] == j && s->pinned[j] ? vz_span_at(1) : vz_span_scaled(*normal, scale);
            b->bending[at] = b->hessian.entries[at];
            b->hessian.entries[at] =
                vz_span_add(*normal, vz_span_scaled(b->hessian.entries[at], scale));
        }
    }
    return exact;
}

bool vz_bend(vz_bends *b, vz_candidate *c)
{
    const vz_pattern *p = b->normal.pattern;
    for (int at = 0; at < p->start[p->size]; at++)
        b->normal.entries[at] = b->hessian.entries[at] = vz_span_at(0);
    g_autoptr(GArray) list = g_array_sized_new(false, false, sizeof(vz_coefficient), VZ_MOST_TERMS);
    bool fits = true;
    for (guint i = 0; i < c->observations; i++) {
        const vz_weight_row *group = c->weights + i;
        vz_derivatives d[2] = {0};
        for (guint j = i + group->count; i == group->first && --j > i;) {
            differentiate(c, j, d);
            set_row(b, c, j, d);
        }
        differentiate(c, i, d);
        set_row(b, c, i, d);
        vz_weighted_row(b, c, i, list);
        fits &= add_observation(b, c, i, d, list);
    }
    return scale_and_pin(b, c->solution) && fits;
}
