/* Given and computed points, and the distances measured between them. */
#include "base/phrase.h"
#include "job/ranges.h"
#include "job/remark.h"

#include <string.h>

/* A point is given once more under a further name, when that is first asked for. */
static vz_job_point *by_alias(const vz_job *job, const char *name)
{
    void *alias = NULL;
    void *point = NULL;
    if (!g_hash_table_lookup_extended(job->extras.aliases, name, &alias, &point))
        return NULL;
    vz_job_point *twin = VZ_NEW(job->arena, vz_job_point);
    *twin = *(const vz_job_point *)point;
    twin->name = alias;
    g_hash_table_insert(job->points, alias, twin);
    g_ptr_array_add(job->given, twin);
    return twin;
}

vz_job_point *vz_job_find(const vz_job *job, const char *name)
{
    vz_job_point *point = g_hash_table_lookup(job->points, name);
    point = point ? point : by_alias(job, name);
    if (point)
        point->sought = true;
    return point;
}

static vz_job_point *enter(vz_job *job, GHashTable *map, vz_job_point point)
{
    vz_job_point *stored = VZ_NEW(job->arena, vz_job_point);
    char *name = vz_copy(job->arena, point.name, strlen(point.name));
    *stored = point;
    stored->name = name;
    g_hash_table_replace(map, name, stored);
    return stored;
}

vz_job_point *vz_job_store(vz_job *job, vz_job_point point)
{
    return enter(job, job->points, point);
}

vz_job_point *vz_job_store_height(vz_job *job, vz_job_point point)
{
    const vz_job_point *earlier = g_hash_table_lookup(job->network.heights, point.name);
    if (earlier)
        point.held = earlier->state == VZ_POINT_GIVEN ? earlier : earlier->held;
    return enter(job, job->network.heights, point);
}

void vz_job_approximate(vz_job *job, vz_job_point point)
{
    enter(job, job->network.approximate, point);
}

static bool same_number(vz_exact a, vz_exact b)
{
    return !a || !b || mpq_equal(a, b);
}

static vz_exact negative_of(vz_job *job, vz_exact value)
{
    mpq_t negative;
    mpq_init(negative);
    mpq_neg(negative, value);
    vz_exact kept = vz_keep(job->arena, negative);
    mpq_clear(negative);
    return kept;
}

/* Each file may have its own signs, where the figures leave no doubt that they are S-JTSK. */
static bool has_own_signs(vz_job *job, const vz_job_point *point)
{
    static const char *const phrase = N_("its coordinates are negative, and are printed positive");
    if (g_strcmp0(point->where.file, job->first_signed->where.file) == 0 ||
        !vz_in_range(job->system, mpq_get_d(point->y), mpq_get_d(point->x)))
        return false;
    if (job->negated)
        return true;
    vz_source *source = job->sources->pdata[job->sources->len - 1];
    if (g_strcmp0(point->where.file, source->path) != 0)
        source = job->sources->pdata[0];
    for (guint i = 0; source->remarks && i < source->remarks->len; i++)
        if (((const vz_remark *)source->remarks->pdata[i])->phrase == phrase)
            return true;
    vz_source_remark(job->arena, source, phrase, NULL);
    return true;
}

bool vz_job_settle_signs(vz_job *job, vz_job_point *point)
{
    const bool negated = mpq_sgn(point->y) < 0 || mpq_sgn(point->x) < 0;
    if (mpq_sgn(point->y) * mpq_sgn(point->x) < 0)
        return vz_error(job->messages, point->where,
                        "the coordinates of %s have mixed signs; in S-JTSK give both positive",
                        point->name);
    const bool other = job->first_signed && negated != job->negated;
    if (other && !has_own_signs(job, point))
        return vz_error(job->messages, point->where,
                        "mixed sign conventions: %s is %s, but %s at %s:%d is not; in S-JTSK give "
                        "all coordinates positive",
                        point->name, negated ? "negative" : "positive", job->first_signed->name,
                        job->first_signed->where.file, job->first_signed->where.line);
    if (!other)
        job->negated = negated;
    if (negated) {
        point->y = negative_of(job, point->y);
        point->x = negative_of(job, point->x);
    }
    return true;
}

static void give_again(vz_job *job, vz_job_point *earlier, vz_job_point point)
{
    const bool own_sigma = point.sigma != job->settings->sigma_point;
    if (earlier->state != VZ_POINT_GIVEN) {
        vz_error(job->messages, point.where,
                 "%s was computed at line %d; give it above that line, or under another name",
                 point.name, earlier->where.line);
    } else if (same_number(earlier->y, point.y) && same_number(earlier->x, point.x) &&
               same_number(earlier->h, point.h)) {
        earlier->h = earlier->h ? earlier->h : point.h;
        earlier->sigma = own_sigma || !earlier->sigma ? point.sigma : earlier->sigma;
        earlier->sigma_h = point.sigma_h ? point.sigma_h : earlier->sigma_h;
    } else {
        vz_warning(job->messages, point.where,
                   "%s is given at another position at %s:%d; remove or rename one of the two",
                   point.name, earlier->where.file, earlier->where.line);
        point.rival = earlier;
        g_ptr_array_add(job->given, vz_job_store(job, point));
    }
}

vz_exact vz_job_sigma(vz_job *job, const vz_word *word)
{
    vz_exact sigma = vz_job_length(job, word);
    if (!sigma || mpq_sgn(sigma) >= 0)
        return sigma;
    vz_error(job->messages, word->where,
             "'%s' is negative; give a standard deviation such as 5mm, or 0 for none", word->text);
    return NULL;
}

void vz_job_give(vz_job *job, vz_job_point point)
{
    point.sigma = point.sigma ? point.sigma : job->settings->sigma_point;
    vz_job_point *earlier = g_hash_table_lookup(job->points, point.name);
    if (!point.y || !point.x || (job->system->south && !vz_job_settle_signs(job, &point))) {
        point.state = VZ_POINT_REFUSED;
        vz_job_store(job, point);
    } else if (earlier && earlier->y && earlier->state != VZ_POINT_REFUSED) {
        give_again(job, earlier, point);
    } else {
        vz_job_point *stored = vz_job_store(job, point);
        g_ptr_array_add(job->given, stored);
        job->first_signed = job->first_signed ? job->first_signed : stored;
    }
}

static char *ends_key(const char *a, const char *b)
{
    return strcmp(a, b) < 0 ? g_strconcat(a, "\n", b, NULL) : g_strconcat(b, "\n", a, NULL);
}

const GPtrArray *vz_job_distances(const vz_job *job, const char *a, const char *b)
{
    g_autofree char *key = ends_key(a, b);
    return g_hash_table_lookup(job->distances_by_ends, key);
}

bool vz_job_forget_distances(vz_job *job, const char *a, const char *b)
{
    g_autofree char *key = ends_key(a, b);
    const GPtrArray *all = g_hash_table_lookup(job->distances_by_ends, key);
    for (guint i = 0; all && i < all->len; i++)
        ((vz_job_distance *)all->pdata[i])->replaced = true;
    return g_hash_table_remove(job->distances_by_ends, key);
}

void vz_job_add_distance(vz_job *job, vz_job_distance *distance)
{
    g_autofree char *key = ends_key(distance->from, distance->to);
    g_ptr_array_add(vz_list_at(job->arena, job->distances_by_ends, key), distance);
}
