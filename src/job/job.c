#include "job/job.h"

#include "base/phrase.h"

#include <string.h>

/* Encoding and language hold for the whole job wherever they stand, so they are sought first. */
static const char *declared(vz_arena *arena, const char *text, const char *keyword)
{
    const size_t length = strlen(keyword);
    for (const char *at = text; *at; at += strcspn(at, "\r\n")) {
        at += strspn(at, " \t\r\n");
        const size_t gap =
            g_ascii_strncasecmp(at, keyword, length) == 0 ? strspn(at + length, " \t") : 0;
        const char *value = gap > 0 ? at + length + gap + (at[length + gap] == '"') : "";
        const size_t size = strspn(value, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_.:");
        if (size > 0)
            return vz_copy(arena, value, size);
    }
    return NULL;
}

vz_job *vz_job_open(vz_messages *messages, vz_source *source)
{
    static const vz_settings defaults = {
        .angles = VZ_GON, .length_decimals = 3, .area_decimals = 2, .angle_decimals = -1};
    vz_arena *arena = messages->arena;
    source->name = "job.vz";
    if (!vz_source_lines_fit(messages, source, VZ_LONGEST_LINE) ||
        !vz_source_decode(messages, source, declared(arena, source->bytes, "encoding")))
        return NULL;
    vz_job *job = VZ_NEW(arena, vz_job);
    *job = (vz_job){
        .arena = arena,
        .messages = messages,
        .size = source->size,
        .sources = vz_list(arena),
        .system = vz_systems,
        .settings = &defaults,
        .points = vz_map(arena),
        .given = vz_list(arena),
        .distances = vz_list(arena),
        .distances_by_ends = vz_map(arena),
        .stations = vz_list(arena),
        .stations_by_name = vz_map(arena),
        .blocked = vz_map(arena),
        .surfaces = vz_map(arena),
        .claims = vz_list(arena),
        .locals = vz_list(arena),
        .open_locals = vz_list(arena),
        .encoding = declared(arena, source->text, "encoding"),
    };
    const char *language = declared(arena, source->text, "language");
    job->language = language ? vz_own(arena, g_ascii_strdown(language, -1), g_free) : "en";
    job->catalogue = vz_catalogue(arena, job->language);
    g_ptr_array_add(job->sources, source);
    return job;
}

vz_job *vz_job_again(vz_arena *arena, const vz_job *job)
{
    vz_messages *unheard = vz_messages_new(arena);
    GPtrArray *files = vz_list(arena);
    const vz_source *own = job->sources->pdata[0];
    VZ_EACH(const vz_source *, source, job->sources)
        if (source != own)
            g_ptr_array_add(files, vz_own(arena, g_bytes_new_static(source->bytes, source->size),
                                          (GDestroyNotify)g_bytes_unref));
    vz_job *again = vz_job_open(unheard, vz_source_of(unheard, "job.vz", own->bytes, own->size));
    again->attached = files;
    return again;
}

static vz_exact accepted(vz_job *job, const vz_word *word, vz_reading reading)
{
    if (reading.problem)
        vz_error(job->messages, word->where, "'%s' %s", word->text, reading.problem);
    return reading.value;
}

/* An empty word has had its error from the usage. */
static bool present(const vz_word *word)
{
    return word && *word->text;
}

vz_exact vz_job_number(vz_job *job, const vz_word *word)
{
    return present(word) ? accepted(job, word, vz_read_number(job->arena, word->text)) : NULL;
}

vz_exact vz_job_length(vz_job *job, const vz_word *word)
{
    return present(word) ? accepted(job, word, vz_read_length(job->arena, word->text)) : NULL;
}

vz_exact vz_job_angle(vz_job *job, const vz_word *word)
{
    if (!present(word))
        return NULL;
    vz_angles angles = job->settings->angles;
    if (job->slip == VZ_SLIP_ANGLE_UNIT && (angles == VZ_GON || angles == VZ_DEG))
        angles = angles == VZ_GON ? VZ_DEG : VZ_GON;
    return accepted(job, word, vz_read_angle(job->arena, word->text, angles));
}

vz_exact vz_job_positive(vz_job *job, const vz_word *word, vz_exact value)
{
    if (!value || mpq_sgn(value) > 0)
        return value;
    vz_error(job->messages, word->where, "'%s' is not above zero; correct it", word->text);
    return NULL;
}

vz_job_point *vz_job_find(const vz_job *job, const char *name)
{
    return g_hash_table_lookup(job->points, name);
}

vz_job_point *vz_job_store(vz_job *job, vz_job_point point)
{
    vz_job_point *stored = VZ_NEW(job->arena, vz_job_point);
    char *name = vz_copy(job->arena, point.name, strlen(point.name));
    *stored = point;
    stored->name = name;
    g_hash_table_replace(job->points, name, stored);
    return stored;
}

void vz_job_block(vz_job *job, const char *name, vz_where where)
{
    vz_where *kept = VZ_NEW(job->arena, vz_where);
    *kept = where;
    g_hash_table_insert(job->blocked, vz_copy(job->arena, name, strlen(name)), kept);
}

guint vz_read_columns(vz_job *job, const vz_word *option, const char *usual,
                      const char *const *roles, int *column)
{
    g_auto(GStrv) names = g_strsplit(option ? option->text : usual, ",", -1);
    for (size_t role = 0; roles[role]; role++)
        column[role] = -1;
    for (int i = 0; names[i]; i++) {
        size_t role = 0;
        while (roles[role] && g_ascii_strcasecmp(roles[role], names[i]) != 0)
            role++;
        if (roles[role] && column[role] < 0) {
            column[role] = i;
        } else if (option && strcmp(names[i], "-") != 0) {
            vz_error(job->messages, option->where,
                     "the column '%s' is unknown or named twice; write them as in columns=%s, with "
                     "- for one to pass over",
                     names[i], usual);
            return 0;
        }
    }
    return g_strv_length(names);
}
