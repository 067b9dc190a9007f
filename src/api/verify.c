#include "api/verify.h"
#include "api/arguments.h"
#include "audit/verify.h"
#include "base/guest.h"

struct vz_verification {
    vz_messages *messages;
    vz_outcome outcome;
    const char *report;
};

static vz_verification *verify(vz_messages *messages, vz_source *source)
{
    vz_verification *v = VZ_NEW(messages->arena, vz_verification);
    GString *report = g_string_new("");
    v->messages = messages;
    v->outcome = source ? vz_verify(source, VZ_VERSION, report, messages) : VZ_REFUSED;
    v->report = vz_own(messages->arena, g_string_free(report, FALSE), g_free);
    return v;
}

vz_verification *vz_verify_file(const char *path)
{
    VZ_AS_GUEST;
    vz_messages *m = vz_messages_new(vz_arena_new());
    return verify(m, vz_argument_given(m, path, "the path")
                         ? vz_source_read(m, path, VZ_LARGEST_PROTOCOL)
                         : NULL);
}

vz_verification *vz_verify_memory(const vz_file *file)
{
    VZ_AS_GUEST;
    vz_messages *m = vz_messages_new(vz_arena_new());
    return verify(m, vz_file_given(m, file) ? vz_source_of(m, file->name, file->bytes, file->size)
                                            : NULL);
}

vz_outcome vz_verification_outcome(const vz_verification *verification)
{
    return verification ? verification->outcome : VZ_REFUSED;
}

const char *vz_verification_report(const vz_verification *verification)
{
    return verification ? verification->report : "";
}

const char *vz_verification_messages(vz_verification *verification)
{
    return verification ? vz_messages_text(verification->messages)
                        : "vizura: error: the verification is NULL; pass one\n";
}

void vz_verification_free(vz_verification *verification)
{
    if (verification)
        vz_arena_free(verification->messages->arena);
}
