#include "job/job.h"

#include "base/phrase.h"
#include "base/resources.h"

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

static bool decode(vz_messages *messages, vz_source *source)
{
    if (vz_source_is_xml(source))
        return vz_source_decode_xml(messages, source);
    return vz_source_lines_fit(messages, source, VZ_LONGEST_LINE) &&
           vz_source_decode(messages, source, declared(messages->arena, source->bytes, "encoding"));
}

vz_job *vz_job_open(vz_messages *messages, vz_source *source)
{
    static const vz_settings defaults = {
        .angles = VZ_GON, .length_decimals = 3, .area_decimals = 2, .angle_decimals = -1};
    vz_arena *arena = messages->arena;
    if (!decode(messages, source))
        return NULL;
    source->name = source->xml ? "network.gkf" : "job.vz";
    const char *statements = source->xml ? "" : source->text;
    vz_job *job = VZ_NEW(arena, vz_job);
    *job = (vz_job){
        .arena = arena,
        .messages = messages,
        .size = source->size,
        .sources = vz_list(arena),
        .system = vz_systems,
        .proved = vz_build_is_proved(),
        .settings = &defaults,
        .points = vz_map(arena),
        .given = vz_list(arena),
        .distances = vz_list(arena),
        .distances_by_ends = vz_map(arena),
        .stations = vz_list(arena),
        .stations_by_name = vz_map(arena),
        .blocked = vz_map(arena),
        .network = {vz_list(arena), vz_map(arena), vz_map(arena), vz_list(arena), vz_list(arena),
                    NULL},
        .extras = {vz_map(arena),
                   vz_list(arena),
                   vz_map(arena),
                   vz_list(arena),
                   vz_list(arena),
                   {0},
                   vz_map(arena)},
        .surfaces = vz_map(arena),
        .claims = vz_list(arena),
        .locals = vz_list(arena),
        .open_locals = vz_list(arena),
        .encoding = declared(arena, statements, "encoding"),
    };
    const char *language = declared(arena, statements, "language");
    job->language = language ? vz_own(arena, g_ascii_strdown(language, -1), g_free) : "en";
    job->catalogue = vz_catalogue(arena, job->language);
    g_ptr_array_add(job->sources, source);
    return job;
}

vz_job *vz_job_again(vz_arena *arena, const vz_job *job)
{
    vz_messages *unheard = vz_messages_new(arena);
    vz_file *files = vz_alloc(arena, job->sources->len * sizeof *files);
    VZ_EACH(const vz_source *, source, job->sources)
        files[source_at] = (vz_file){source->name, source->bytes, source->size};
    vz_job *again =
        vz_job_open(unheard, vz_source_of(unheard, "job.vz", files->bytes, files->size));
    again->supply = (vz_supply){VZ_IN_ORDER, files + 1, job->sources->len - 1};
    again->release = job->release;
    again->usages = job->usages;
    again->foresight = job->foresight;
    return again;
}

void vz_job_block(vz_job *job, const char *name, vz_where where)
{
    vz_where *kept = VZ_NEW(job->arena, vz_where);
    *kept = where;
    g_hash_table_insert(job->blocked, vz_copy(job->arena, name, strlen(name)), kept);
}

const char *const vz_coefficient_names[10] = {"a11", "a22", "a33", "a12", "a13",
                                              "a23", "a14", "a24", "a34", "a44"};

vz_job_surface *vz_job_add_surface(vz_job *job, const char *name)
{
    vz_job_surface *surface = VZ_NEW(job->arena, vz_job_surface);
    char *key = vz_copy(job->arena, name, strlen(name));
    surface->name = key;
    g_hash_table_replace(job->surfaces, key, surface);
    return surface;
}

void vz_job_add_claim(vz_job *job, const char *name, const vz_word *const figures[3])
{
    vz_job_claim *claim = VZ_NEW(job->arena, vz_job_claim);
    claim->name = vz_printf(job->arena, "%s", name);
    claim->settings = job->settings;
    for (size_t i = 0; i < 3; i++)
        if (figures[i])
            claim->figures[i] = (vz_word){.text = vz_printf(job->arena, "%s", figures[i]->text),
                                          .where = figures[i]->where};
    g_ptr_array_add(job->claims, claim);
    job->idle_setting.line = 0;
}
