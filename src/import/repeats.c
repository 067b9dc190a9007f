#include "import/repeats.h"
#include "base/phrase.h"
#include "import/entries.h"
#include "job/remark.h"

#include <math.h>

/* In metres: the most by which measurements of one point are taken to differ. */
static const double widest = 0.10, highest = 0.20;

enum {
    STEPS = 10000, /* to the metre, in a mean */
    MOST_LINES = 12
};

struct vz_repeats {
    vz_arena *arena;
    vz_reader *reader;
    GHashTable *tables;  /* in which a row first stood, counted from 1 */
    GHashTable *by_name; /* lists of vz_job_point */
    GPtrArray *lists;    /* the same, in the file's order */
};

vz_repeats *vz_repeats_new(vz_arena *arena, vz_reader *reader)
{
    vz_repeats *r = VZ_NEW(arena, vz_repeats);
    *r = (vz_repeats){arena, reader, vz_map(arena), vz_map(arena), vz_list(arena)};
    return r;
}

bool vz_is_copy(vz_repeats *r, const vz_job_point *point, unsigned table)
{
    char *key = vz_printf(r->arena, "%a %a %a %s", mpq_get_d(point->y), mpq_get_d(point->x),
                          point->h ? mpq_get_d(point->h) : (double)NAN, point->name);
    const unsigned first = GPOINTER_TO_UINT(g_hash_table_lookup(r->tables, key));
    if (first == 0)
        g_hash_table_insert(r->tables, key, GUINT_TO_POINTER(table + 1));
    return first > 0 && first <= table;
}

void vz_add_measurement(vz_repeats *r, vz_job_point point, vz_label label)
{
    vz_reader *reader = r->reader;
    reader->source->rows++;
    if (vz_drops_point(reader, point.name, point.where))
        return;
    vz_job_point *kept = VZ_NEW(r->arena, vz_job_point);
    *kept = point;
    kept->name = vz_printf(r->arena, "%s", vz_edited_name(reader, point.name, point.where));
    vz_job_label(reader->job, kept->name, label);
    GPtrArray *list = vz_list_at(r->arena, r->by_name, kept->name);
    if (list->len == 0)
        g_ptr_array_add(r->lists, list);
    g_ptr_array_add(list, kept);
}

typedef struct {
    vz_exact mean; /* NULL if no measurement has this figure */
    double spread;
} summary;

/* To the nearest step, a half away from zero. */
static vz_exact rounded(vz_arena *arena, mpq_ptr value)
{
    mpz_ptr top = mpq_numref(value);
    mpz_ptr bottom = mpq_denref(value);
    const int sign = mpz_sgn(top);
    mpz_mul_si(top, top, 2L * STEPS * sign);
    mpz_add(top, top, bottom);
    mpz_mul_ui(bottom, bottom, 2);
    mpz_fdiv_q(top, top, bottom);
    mpz_mul_si(top, top, sign);
    mpz_set_ui(bottom, STEPS);
    mpq_canonicalize(value);
    return vz_keep(arena, value);
}

static summary summed(vz_arena *arena, const GPtrArray *list, int axis)
{
    mpq_t sum;
    mpq_init(sum);
    unsigned long count = 0;
    vz_exact low = NULL;
    vz_exact high = NULL;
    VZ_EACH(const vz_job_point *, p, list) {
        vz_exact figure = (vz_exact[]){p->y, p->x, p->h}[axis];
        if (!figure)
            continue;
        mpq_add(sum, sum, figure);
        count++;
        low = low && mpq_cmp(low, figure) < 0 ? low : figure;
        high = high && mpq_cmp(high, figure) > 0 ? high : figure;
    }
    summary s = {low, 0};
    if (low && !mpq_equal(low, high)) {
        mpz_mul_ui(mpq_denref(sum), mpq_denref(sum), count);
        s.mean = rounded(arena, sum);
        mpq_sub(sum, high, low);
        s.spread = mpq_get_d(sum);
    }
    mpq_clear(sum);
    return s;
}

static void remark_on(vz_repeats *r, const GPtrArray *list, const summary *s)
{
    const vz_job *job = r->reader->job;
    g_autoptr(GString) text = g_string_new(((const vz_job_point *)list->pdata[0])->name);
    for (guint i = 0; i < MIN(list->len, MOST_LINES); i++)
        g_string_append_printf(text, "%s%u:%d", i ? ", " : " (", job->sources->len - 1,
                               ((const vz_job_point *)list->pdata[i])->where.line);
    g_string_append_printf(text, "%s): Δ%s %.0f mm, Δ%s %.0f mm",
                           list->len > MOST_LINES ? ", …" : "", job->system->y, 1000 * s[0].spread,
                           job->system->x, 1000 * s[1].spread);
    if (s[2].mean)
        g_string_append_printf(text, ", ΔH %.0f mm", 1000 * s[2].spread);
    vz_source_remark(job->arena, r->reader->source, N_("the mean of the measurements is used for"),
                     text->str);
}

/* Returns how far apart they lie in position, or a negative number if no mean is taken. */
static double enter_mean(vz_repeats *r, const GPtrArray *list)
{
    vz_job *job = r->reader->job;
    summary s[3] = {0};
    for (int axis = 0; list->len > 1 && axis < 3; axis++)
        s[axis] = summed(job->arena, list, axis);
    const double apart = hypot(s[0].spread, s[1].spread);
    if (list->len == 1 || apart > widest + 1e-9 || s[2].spread > highest + 1e-9) {
        VZ_EACH(const vz_job_point *, p, list)
            vz_job_give(job, *p);
        return -1;
    }
    vz_job_point mean = *(const vz_job_point *)list->pdata[0];
    mean.y = s[0].mean;
    mean.x = s[1].mean;
    mean.h = s[2].mean;
    VZ_EACH(const vz_job_point *, p, list)
        mean.quality = MAX(mean.quality, p->quality);
    vz_job_give(job, mean);
    r->reader->source->rows -= list->len - 1;
    remark_on(r, list, s);
    return apart;
}

void vz_enter_means(vz_repeats *r)
{
    const vz_job_point *worst = NULL;
    double most = 0;
    unsigned means = 0;
    VZ_EACH(const GPtrArray *, list, r->lists) {
        const double apart = enter_mean(r, list);
        means += apart >= 0;
        if (apart >= most) {
            most = apart;
            worst = list->pdata[0];
        }
    }
    if (worst && !vz_option(r->reader->statement, "repeated"))
        vz_warning(r->reader->job->messages, worst->where,
                   "points measured more than once get their mean (%u), and the measurements of %s "
                   "differ most, by %.0f mm; confirm it with repeated=mean, or 'exclude' one",
                   means, worst->name, 1000 * most);
}
