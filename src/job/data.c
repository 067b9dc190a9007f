/* The statements that give points and distances. */
#include "job/job.h"

#include <string.h>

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

bool vz_job_settle_signs(vz_job *job, vz_job_point *point)
{
    const bool negated = mpq_sgn(point->y) < 0 || mpq_sgn(point->x) < 0;
    if (mpq_sgn(point->y) * mpq_sgn(point->x) < 0)
        return vz_error(job->messages, point->where,
                        "the coordinates of %s have mixed signs; in S-JTSK give both positive",
                        point->name);
    if (job->first_signed && negated != job->negated)
        return vz_error(job->messages, point->where,
                        "mixed sign conventions: %s is %s, but %s at %s:%d is not; in S-JTSK give "
                        "all coordinates positive",
                        point->name, negated ? "negative" : "positive", job->first_signed->name,
                        job->first_signed->where.file, job->first_signed->where.line);
    job->negated = negated;
    if (negated) {
        point->y = negative_of(job, point->y);
        point->x = negative_of(job, point->x);
    }
    return true;
}

static void give_again(vz_job *job, vz_job_point *earlier, vz_job_point point)
{
    if (earlier->state != VZ_POINT_GIVEN) {
        vz_error(job->messages, point.where,
                 "%s was computed at line %d; give it above that line, or under another name",
                 point.name, earlier->where.line);
    } else if (same_number(earlier->y, point.y) && same_number(earlier->x, point.x) &&
               same_number(earlier->h, point.h)) {
        earlier->h = earlier->h ? earlier->h : point.h;
    } else {
        vz_warning(job->messages, point.where,
                   "%s is given at another position at %s:%d; remove or rename one of the two",
                   point.name, earlier->where.file, earlier->where.line);
        point.rival = earlier;
        g_ptr_array_add(job->given, vz_job_store(job, point));
    }
}

void vz_job_give(vz_job *job, vz_job_point point)
{
    vz_job_point *earlier = vz_job_find(job, point.name);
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

static void give_point(vz_job *job, const vz_statement *statement)
{
    const vz_word *name = vz_word_at(statement, 0);
    const vz_word *quality = vz_option(statement, "quality");
    if (!name)
        return;
    vz_exact first = vz_job_length(job, vz_word_at(statement, 1));
    vz_exact second = vz_job_length(job, vz_word_at(statement, 2));
    vz_job_give(job,
                (vz_job_point){.name = name->text,
                               .y = job->system->x_first ? second : first,
                               .x = job->system->x_first ? first : second,
                               .h = vz_job_length(job, vz_word_at(statement, 3)),
                               .quality = quality ? MAX(g_ascii_digit_value(*quality->text), 0) : 0,
                               .where = name->where});
}

/* A chainage comes before its offset, as x does before y in some systems. */
static void give_local(vz_job *job, const vz_statement *statement)
{
    const bool on_line = vz_word_is(&statement->keyword, "offset");
    const bool x_first = on_line || job->system->x_first;
    if (!vz_word_at(statement, 0))
        return;
    vz_exact first = vz_job_length(job, vz_word_at(statement, 1));
    vz_exact second = vz_job_length(job, vz_word_at(statement, 2));
    vz_job_local *point = VZ_NEW(job->arena, vz_job_local);
    *point = (vz_job_local){vz_printf(job->arena, "%s", vz_word_at(statement, 0)->text),
                            x_first ? second : first,
                            x_first ? first : second,
                            vz_word_at(statement, 0)->where,
                            job->settings,
                            on_line};
    g_ptr_array_add(job->locals, point);
    g_ptr_array_add(job->open_locals, point);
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
    return g_hash_table_remove(job->distances_by_ends, key);
}

void vz_job_add_distance(vz_job *job, vz_job_distance *distance)
{
    g_autofree char *key = ends_key(distance->from, distance->to);
    g_ptr_array_add(vz_list_at(job->arena, job->distances_by_ends, key), distance);
}

static void give_distance(vz_job *job, const vz_statement *statement)
{
    const vz_word *from = vz_word_at(statement, 0);
    const vz_word *to = vz_word_at(statement, 1);
    const vz_word *word = vz_word_at(statement, 2);
    if (!to)
        return;
    if (strcmp(from->text, to->text) == 0)
        vz_error(job->messages, to->where, "both ends are %s; name two points", to->text);
    /* An eccentricity may be zero; any other use of such a distance is refused. */
    vz_exact value = vz_job_length(job, word);
    vz_job_distance *distance = VZ_NEW(job->arena, vz_job_distance);
    *distance = (vz_job_distance){
        .from = vz_printf(job->arena, "%s", from->text),
        .to = vz_printf(job->arena, "%s", to->text),
        .value = value && mpq_sgn(value) == 0 ? value : vz_job_positive(job, word, value),
        .where = word ? word->where : statement->end,
        .settings = job->settings};
    g_ptr_array_add(job->distances, distance);
    vz_job_add_distance(job, distance);
}

#define LIST_OPTIONS                                                                   \
    "[columns=NAMES] [separator=blank|tab|comma|semicolon|bar] [decimal=point|comma] " \
    "[encoding=NAME]"

const vz_job_statement vz_data_statements[] = {
    {"point NAME Y X [H] [quality=1|2|3|4|5|6|7|8]", "a given point", give_point, true},
    {"points FILE " LIST_OPTIONS, "a coordinate list", vz_give_points, false},
    {"book FILE [columns=NAMES] [encoding=NAME]", "a field book: Leica GSI or MAPA2", vz_give_book,
     false},
    {"offset NAME CHAINAGE OFFSET", "a point of a survey line", give_local, true},
    {"local NAME Y X", "a point of a local system", give_local, true},
    {"distance A B VALUE", "a measured horizontal distance", give_distance, true},
    {"station NAME [hi=HEIGHT] [orientation=ANGLE]", "opens a set of sights", vz_give_station,
     true},
    {"sight NAME [dir=ANGLE] [v=ANGLE] [z=ANGLE] [dist=LENGTH] [slope=LENGTH] [ht=HEIGHT] "
     "[edge=left|right] [use=orientation|detail]",
     "one reading from the open station", vz_give_sight, true},
    {"surface NAME hyperboloid|quadric y=Y x=X h=H [a=LENGTH] [b=LENGTH] [c=LENGTH] [a11=N] "
     "[a22=N] [a33=N] [a12=N] [a13=N] [a23=N] [a14=N] [a24=N] [a34=N] [a44=N]",
     "a design surface", vz_give_surface, true},
    {"claim NAME FIGURE [X] [H]", "a point, or NAME.RESULT, to be audited", vz_give_claim, false},
    {"claims FILE " LIST_OPTIONS, "a coordinate list to be audited", vz_give_points, false},
    {NULL, NULL, NULL, false},
};
