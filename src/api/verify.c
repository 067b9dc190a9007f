#include "api/verify.h"
#include "api/arguments.h"
#include "audit/verify.h"
#include "base/guest.h"

vz_verification *vz_verify_file(const char *path)
{
    VZ_AS_GUEST;
    vz_messages *m = vz_messages_new(vz_arena_new());
    return vz_verify(m, vz_argument_given(m, path, "the path")
                            ? vz_source_read(m, path, VZ_LARGEST_PROTOCOL)
                            : NULL);
}

vz_verification *vz_verify_memory(const vz_file *file)
{
    VZ_AS_GUEST;
    vz_messages *m = vz_messages_new(vz_arena_new());
    return vz_verify(m,
                     vz_file_given(m, file) ? vz_source_copy(m, *file, VZ_LARGEST_PROTOCOL) : NULL);
}

vz_outcome vz_verification_outcome(const vz_verification *verification)
{
    return verification ? verification->outcome : VZ_REFUSED;
}

static const vz_findings *findings_of(const vz_verification *verification)
{
    return vz_verification_outcome(verification) <= VZ_FAILED ? &verification->findings : NULL;
}

vz_level vz_verification_level(const vz_verification *verification)
{
    return findings_of(verification) ? vz_level_of(findings_of(verification)) : VZ_NOT_VERIFIED;
}

const char *vz_verification_report(vz_verification *verification)
{
    return findings_of(verification) ? vz_findings_text(findings_of(verification)) : "";
}

const char *vz_verification_json(vz_verification *verification)
{
    if (findings_of(verification))
        return vz_findings_json(findings_of(verification));
    return verification ? vz_cause_json(verification->messages->arena, verification->outcome,
                                        vz_messages_text(verification->messages))
                        : "";
}

vz_protocol *vz_verification_protocol(vz_verification *verification)
{
    VZ_AS_GUEST;
    return verification ? vz_protocol_today(verification) : NULL;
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
