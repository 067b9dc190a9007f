#include "job/job.h"

#include <string.h>

/* The encoding statement is needed before the text exists, so it is sought in the bytes. */
static const char *declared_encoding(vz_arena *arena, const vz_source *source)
{
    g_autoptr(GRegex) regex = g_regex_new("(?:^|[\\r\\n])[ \\t]*encoding[ \\t]+\"?([-\\w.:]+)",
                                          G_REGEX_RAW | G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, source->bytes, 0, &match))
        return NULL;
    return vz_own(arena, g_match_info_fetch(match, 1), g_free);
}

vz_job *vz_job_open(vz_messages *messages, vz_source *source)
{
    static const vz_settings defaults = {
        .angles = VZ_GON, .length_decimals = 3, .area_decimals = 2, .angle_decimals = -1};
    vz_arena *arena = messages->arena;
    source->name = "job.vz";
    if (!vz_source_decode(messages, source, declared_encoding(arena, source)))
        return NULL;
    vz_job *job = VZ_NEW(arena, vz_job);
    *job = (vz_job){
        .arena = arena,
        .messages = messages,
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
    };
    g_ptr_array_add(job->sources, source);
    return job;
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
    return accepted(job, word, vz_read_angle(job->arena, word->text, job->settings->angles));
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
