#include "network/precision.h"

#include "network/quantile.h"
#include "network/workings.h"

#include <math.h>
#include <string.h>

/* An observation is checked if at least this share of its error shows in the residuals. */
static const double LEAST_CONTROL = 1e-5;
static const double RISK_OF_MISSING = 0.2;

/* From the pins' covariances Q to the datum's, S Q S^T with S = I - G K^T, for the motions G and the K
 * of vz_datum_weights; and the columns of Q that were last solved for. */
struct vz_regauge {
    int *first; /* each part's first motion among all */
    double *qk; /* Q K, by motions */
    double *kqk;
    int solved[VZ_AXES_OF_A_POINT], next;
    double *column[VZ_AXES_OF_A_POINT];
};

static const vz_part *part_at(const vz_solution *s, int index)
{
    return &g_array_index(s->parts, vz_part, index);
}

static const double *column_of(const vz_precision *p, int j)
{
    struct vz_regauge *r = p->regauge;
    for (int k = 0; k < VZ_AXES_OF_A_POINT; k++)
        if (r->solved[k] == j)
            return r->column[k];
    double *column = r->column[r->next];
    r->solved[r->next] = j;
    r->next = (r->next + 1) % VZ_AXES_OF_A_POINT;
    memset(column, 0, sizeof(double) * (size_t)p->solution->unknowns);
    column[j] = 1;
    vz_solve_normal(p->solution, column);
    return column;
}

static double pinned_covariance(const vz_precision *p, int i, int j)
{
    const vz_solution *s = p->solution;
    double value = 0;
    if (s->pinned[i] || s->pinned[j])
        return 0;
    if (vz_selected_entry(p->inverse, i, j, &value))
        return value * s->scale[i] * s->scale[j];
    return column_of(p, j)[i];
}

static void prepare_datum(vz_arena *arena, const vz_solution *s, struct vz_regauge *r)
{
    const size_t size = (size_t)s->unknowns;
    const size_t defect = (size_t)s->defect;
    r->first = vz_alloc(arena, sizeof(int) * (s->parts->len + 1));
    r->qk = vz_alloc(arena, sizeof(double) * defect * size);
    r->kqk = vz_alloc(arena, sizeof(double) * defect * defect);
    for (int p = 0; p < (int)s->parts->len; p++) {
        const vz_part *part = part_at(s, p);
        r->first[p + 1] = r->first[p] + part->defect;
        g_autofree double *weights = vz_datum_weights(s, part);
        for (int m = 0; m < part->defect; m++) {
            const size_t own = (size_t)r->first[p] + (size_t)m;
            const double *k = weights + (size_t)m * (size_t)part->count;
            for (int i = 0; i < part->count; i++)
                r->qk[own * size + (size_t)part->unknowns[i]] = k[i];
            vz_solve_normal(s, r->qk + own * size);
            for (size_t other = 0; other <= own; other++) {
                double sum = 0;
                for (int i = 0; i < part->count; i++)
                    sum += k[i] * r->qk[other * size + (size_t)part->unknowns[i]];
                r->kqk[own * defect + other] = r->kqk[other * defect + own] = sum;
            }
        }
    }
}

/* An unknown's row of G. */
typedef struct {
    size_t first, count;
    double by[VZ_MOTIONS];
} moved;

static moved moved_of(const vz_precision *p, int unknown)
{
    const vz_solution *s = p->solution;
    const vz_part *part = part_at(s, s->part_of[unknown]);
    moved g = {(size_t)p->regauge->first[s->part_of[unknown]], (size_t)part->defect, {0}};
    for (size_t m = 0; m < g.count; m++)
        g.by[m] = vz_moved_by(s, part, &part->motion[m], unknown);
    return g;
}

double vz_net_covariance(vz_precision *precision, int i, int j)
{
    if (i < 0 || j < 0)
        return 0;
    const struct vz_regauge *r = precision->regauge;
    const size_t size = (size_t)precision->solution->unknowns;
    const size_t defect = (size_t)precision->solution->defect;
    const moved a = moved_of(precision, i);
    const moved b = moved_of(precision, j);
    double value = pinned_covariance(precision, i, j);
    for (size_t m = 0; m < a.count; m++) {
        value -= a.by[m] * r->qk[(a.first + m) * size + (size_t)j];
        for (size_t n = 0; n < b.count; n++)
            value += a.by[m] * r->kqk[(a.first + m) * defect + b.first + n] * b.by[n];
    }
    for (size_t n = 0; n < b.count; n++)
        value -= b.by[n] * r->qk[(b.first + n) * size + (size_t)i];
    return i == j ? fmax(value, 0) : value;
}

void vz_net_covariances(vz_precision *precision, guint a, guint b,
                        double covariances[VZ_AXES_OF_A_POINT][VZ_AXES_OF_A_POINT])
{
    const vz_solution *s = precision->solution;
    for (int i = 0; i < VZ_AXES_OF_A_POINT; i++)
        for (int j = 0; j < VZ_AXES_OF_A_POINT; j++)
            covariances[i][j] = vz_net_covariance(precision, s->of_point[a][i], s->of_point[b][j]);
}

/* Of two adjusted observations, which no datum changes. */
static double covariance_of_rows(const vz_precision *p, const vz_design_row *a,
                                 const vz_design_row *b)
{
    double sum = 0;
    for (int i = 0; i < a->count; i++)
        for (int j = a == b ? i : 0; j < b->count; j++)
            sum += (a == b && i != j ? 2 : 1) * a->slope[i] * b->slope[j] *
                   pinned_covariance(p, a->unknown[i], b->unknown[j]);
    return sum;
}

/* With M the covariances of the adjusted observations, Q P = I - M P and P Q P = P - P M P. */
static void test_group(vz_precision *p, guint g, double *scratch)
{
    const vz_solution *s = p->solution;
    const vz_group *group = &s->model->group[g];
    const vz_design_row *rows = s->workings->row + group->first;
    vz_tested *tested = p->tested + group->first;
    double *pm = scratch;
    double *weights = pm + group->count;
    double *diagonal = weights + group->count;
    for (guint j = 0; j < group->count; j++) {
        for (guint i = 0; i < group->count; i++) {
            pm[i] = covariance_of_rows(p, &rows[i], &rows[j]);
            weights[i] = i == j;
        }
        tested[j].variance = fmax(pm[j], 0);
        vz_weigh(s, g, pm);
        vz_weigh(s, g, weights);
        tested[j].redundancy = s->weight[group->first + j] > 0 && s->redundancy > 0 ? 1 - pm[j] : 0;
        diagonal[j] = weights[j];
        for (guint i = 0; i < group->count; i++)
            tested[i].control -= pm[i] * weights[i];
    }
    for (guint j = 0; j < group->count; j++) {
        tested[j].weighted = s->workings->weighted[group->first + j];
        tested[j].control = s->redundancy > 0 ? fmax(tested[j].control + diagonal[j], 0) : 0;
        tested[j].checked = tested[j].control > LEAST_CONTROL * diagonal[j];
    }
    if (group->count == 1)
        tested->redundancy = CLAMP(tested->redundancy, 0, 1);
}

static void test_observations(vz_precision *p)
{
    const vz_solution *s = p->solution;
    const vz_model *model = s->model;
    g_autofree double *scratch = VZ_SCRATCH(double, 3 * (size_t)model->observations);
    for (guint g = 0; g < model->groups; g++)
        test_group(p, g, scratch);
    int checked = 0;
    for (guint i = 0; i < model->observations; i++)
        checked += p->tested[i].checked;
    p->critical = vz_normal_above(vz_risk_of_each(p->confidence, MAX(checked, 1)) / 2);
    const double noticed = p->critical + vz_normal_above(RISK_OF_MISSING);
    for (guint i = 0; i < model->observations; i++) {
        vz_tested *t = &p->tested[i];
        vz_net_share *share = &p->kind[model->measured[i].kind];
        share->count += s->weight[i] > 0;
        share->squares += s->residual[i] * t->weighted;
        share->redundancy += t->redundancy;
        if (t->checked) {
            t->normalised = t->weighted / sqrt(t->control);
            t->blunder = -t->weighted / t->control;
            t->noticeable = noticed / sqrt(t->control);
        }
    }
}

static void free_inverse(void *inverse)
{
    vz_ldl_free(inverse);
}

vz_precision *vz_precision_of(vz_arena *arena, const vz_solution *solution)
{
    if (solution->progress.report)
        solution->progress.report(solution->progress.context, "covariances", solution->steps);
    vz_precision *p = VZ_NEW(arena, vz_precision);
    vz_exact confidence = solution->model->network->confidence;
    p->solution = solution;
    p->confidence = confidence ? mpq_get_d(confidence) : 0.95;
    p->tested = vz_alloc(arena, sizeof(vz_tested) * solution->model->observations);
    p->inverse = vz_own(arena, vz_selected_inverse(solution->factor), free_inverse);
    p->regauge = VZ_NEW(arena, struct vz_regauge);
    for (int k = 0; k < VZ_AXES_OF_A_POINT; k++) {
        p->regauge->solved[k] = -1;
        p->regauge->column[k] = vz_alloc(arena, sizeof(double) * (size_t)solution->unknowns);
    }
    prepare_datum(arena, solution, p->regauge);
    test_observations(p);
    return p;
}
