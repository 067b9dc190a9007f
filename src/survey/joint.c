#include "survey/joint.h"

#include "reference/ledger.h"

#include <math.h>

/* A figure with less than this share of its variance to itself follows from the earlier ones, as the
 * last coordinates of a datum do. */
#define DEPENDENT 1e-11

/* A row of the Cholesky factor, which grows by one with each figure that has an error of its own. */
typedef struct {
    guint number;
    unsigned source;
    const double *row;
} pivot;

struct vz_joint {
    vz_joint_covariance *covariance;
    void *context;
    const char *gap;
    GArray *pivots;
};

typedef struct {
    vz_joint *joint;
    guint number;
} member;

vz_joint *vz_joint_new(vz_job *job, vz_joint_covariance *covariance, void *context, const char *gap)
{
    vz_joint *joint = VZ_NEW(job->arena, vz_joint);
    *joint = (vz_joint){covariance, context, gap, vz_array(job->arena, sizeof(pivot))};
    if (!job->network.pending)
        job->network.pending =
            vz_own(job->arena, g_hash_table_new(NULL, NULL), (GDestroyNotify)g_hash_table_unref);
    return joint;
}

void vz_joint_add(vz_job *job, vz_joint *joint, vz_exact kept, guint number)
{
    member *m = VZ_NEW(job->arena, member);
    *m = (member){joint, number};
    g_hash_table_insert(job->network.pending, GSIZE_TO_POINTER(GPOINTER_TO_SIZE(kept)), m);
}

static void extend(vz_job *job, const member *m, double *row)
{
    vz_joint *joint = m->joint;
    const guint count = joint->pivots->len;
    const double variance = joint->covariance(joint->context, m->number, m->number);
    double rest = variance;
    for (guint i = 0; i < count; i++) {
        const pivot *p = &g_array_index(joint->pivots, pivot, i);
        double sum = joint->covariance(joint->context, m->number, p->number);
        for (guint k = 0; k < i; k++)
            sum -= row[k] * p->row[k];
        row[i] = sum / p->row[i];
        rest -= row[i] * row[i];
    }
    if (rest <= DEPENDENT * fabs(variance) || rest < 1e-20)
        return;
    row[count] = sqrt(rest);
    const pivot own = {m->number, vz_ledger_source(job->ledger), row};
    g_array_append_val(joint->pivots, own);
}

void vz_joint_enter(vz_job *job, vz_exact kept)
{
    const member *m = job->network.pending ? g_hash_table_lookup(job->network.pending, kept) : NULL;
    if (!m)
        return;
    g_hash_table_remove(job->network.pending, kept);
    const GArray *pivots = m->joint->pivots;
    double *row = vz_alloc(job->arena, (pivots->len + 1) * sizeof *row);
    extend(job, m, row);
    mpfi_t coefficient;
    mpfi_init2(coefficient, 64);
    for (guint i = 0; i < pivots->len; i++) {
        mpfi_set_d(coefficient, row[i]);
        vz_ledger_term(job->ledger, g_array_index(pivots, pivot, i).source, coefficient);
    }
    mpfi_clear(coefficient);
    vz_ledger_file(job->ledger, kept,
                   vz_ledger_figure(job->ledger, (vz_caveats){m->joint->gap, .recomputed = true}));
}
