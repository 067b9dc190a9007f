#include "api/vizura.h"
#include "api/arguments.h"
#include "audit/dossier.h"
#include "base/guest.h"
#include "base/temporary.h"
#include "protocol/reading.h"
#include "study/study.h"

const char *vz_version(void)
{
    return VZ_VERSION;
}

static bool open_file(vz_protocol *p, const char *path)
{
    return vz_argument_given(p->messages, path, "the path") &&
           vz_protocol_open(p, vz_source_read(p->messages, path, VZ_LARGEST_FILE), (vz_supply){0});
}

static bool open_memory(vz_protocol *p, const vz_file *job, vz_supply supply)
{
    bool given = vz_file_given(p->messages, job);
    for (size_t i = 0; given && i < supply.count; i++)
        given = vz_file_given(p->messages, supply.files ? &supply.files[i] : NULL);
    return given &&
           vz_protocol_open(p, vz_source_of(p->messages, job->name, job->bytes, job->size), supply);
}

vz_protocol *vz_run_watched(const char *path, void (*progress)(const char *stage, int step))
{
    VZ_AS_GUEST;
    vz_protocol *protocol = vz_protocol_new();
    if (open_file(protocol, path)) {
        protocol->job->progress = progress;
        vz_protocol_compute(protocol);
    }
    return protocol;
}

vz_protocol *vz_run_file(const char *path)
{
    return vz_run_watched(path, NULL);
}

static vz_protocol *run_memory(const vz_file *job, vz_supply supply)
{
    VZ_AS_GUEST;
    vz_protocol *protocol = vz_protocol_new();
    if (open_memory(protocol, job, supply))
        vz_protocol_compute(protocol);
    return protocol;
}

vz_protocol *vz_run_text(const char *path, const char *bytes, size_t size)
{
    return run_memory(&(vz_file){path, bytes, size}, (vz_supply){0});
}

vz_protocol *vz_run_memory(const vz_file *job, const vz_file *files, size_t count)
{
    return run_memory(job, (vz_supply){VZ_BY_NAME, files, count});
}

static bool take_options(vz_protocol *p, const vz_study_options *given, vz_study_options *options)
{
    *options = given ? *given : (vz_study_options){.seed = 1};
    return options->samples <= VZ_MOST_SAMPLES ||
           vz_error(p->messages, (vz_where){.file = "vizura"},
                    "there are too many samples; give %d or fewer", VZ_MOST_SAMPLES);
}

vz_protocol *vz_study(const char *subject, const vz_study_options *options)
{
    VZ_AS_GUEST;
    vz_protocol *protocol = vz_protocol_new();
    vz_study_options taken;
    if (!take_options(protocol, options, &taken))
        return protocol;
    if (subject && vz_is_studied_method(subject)) {
        vz_protocol_open_empty(protocol);
        protocol->document = vz_method_study(protocol->job, subject, taken);
    } else if (open_file(protocol, subject)) {
        protocol->document = vz_job_study(protocol->job, taken);
    }
    return protocol;
}

vz_protocol *vz_study_memory(const vz_file *job, const vz_file *files, size_t count,
                             const vz_study_options *options)
{
    VZ_AS_GUEST;
    vz_protocol *protocol = vz_protocol_new();
    vz_study_options taken;
    if (take_options(protocol, options, &taken) &&
        open_memory(protocol, job, (vz_supply){VZ_BY_NAME, files, count}))
        protocol->document = vz_job_study(protocol->job, taken);
    return protocol;
}

vz_protocol *vz_read_file(const char *path, const char *const *options)
{
    VZ_AS_GUEST;
    vz_protocol *protocol = vz_protocol_new();
    if (vz_argument_given(protocol->messages, path, "the path"))
        vz_protocol_read(protocol, path, NULL, options);
    return protocol;
}

vz_protocol *vz_read_memory(const vz_file *file, const char *const *options)
{
    VZ_AS_GUEST;
    vz_protocol *protocol = vz_protocol_new();
    if (vz_file_given(protocol->messages, file))
        vz_protocol_read(protocol, file->name, file, options);
    return protocol;
}

const char *vz_protocol_statements(const vz_protocol *protocol)
{
    return protocol ? protocol->statements : NULL;
}

vz_protocol *vz_proofs(void)
{
    VZ_AS_GUEST;
    vz_protocol *protocol = vz_protocol_new();
    vz_protocol_open_empty(protocol);
    protocol->document = vz_dossier(protocol->job);
    return protocol;
}

vz_outcome vz_protocol_outcome(const vz_protocol *protocol)
{
    return protocol ? vz_outcome_of(protocol) : VZ_REFUSED;
}

const char *vz_protocol_messages(vz_protocol *protocol)
{
    return protocol ? vz_messages_text(protocol->messages)
                    : "vizura: error: the protocol is NULL; pass one\n";
}

const char *vz_protocol_render(vz_protocol *protocol, vz_format format, size_t *size)
{
    VZ_AS_GUEST;
    size_t count = 0;
    const char *bytes = protocol ? vz_rendered(protocol, format, &count) : NULL;
    if (size)
        *size = bytes ? count : 0;
    return bytes;
}

vz_outcome vz_protocol_print(vz_protocol *protocol, vz_format format, FILE *stream)
{
    VZ_AS_GUEST;
    return protocol && vz_argument_given(protocol->messages, stream, "the stream")
               ? vz_print_protocol(protocol, format, stream)
               : VZ_REFUSED;
}

vz_outcome vz_protocol_write(vz_protocol *protocol, const char *const *paths, size_t count)
{
    VZ_AS_GUEST;
    bool given = protocol != NULL;
    for (size_t i = 0; given && i < count; i++)
        given = vz_argument_given(protocol->messages, paths ? paths[i] : NULL, "a path");
    return given ? vz_write_protocol(protocol, paths, count) : VZ_REFUSED;
}

void vz_protocol_free(vz_protocol *protocol)
{
    if (protocol)
        vz_arena_free(protocol->arena);
}

void vz_abandon(void)
{
    vz_temporary_remove_all();
}
