#include "audit/findings.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_LISTED = 30
};

char *vz_printable(vz_arena *arena, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *out = g_string_new("");
    for (const char *at = valid; *at; at = g_utf8_next_char(at))
        g_string_append_unichar(out,
                                g_unichar_iscntrl(g_utf8_get_char(at)) ? '?' : g_utf8_get_char(at));
    return vz_own(arena, g_string_free(out, FALSE), g_free);
}

bool vz_differ(vz_findings *f, const char *format, ...)
{
    if (f->count++ >= MOST_LISTED)
        return false;
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(f->differences,
                    vz_printable(f->arena, vz_vprintf(f->arena, format, arguments)));
    va_end(arguments);
    return false;
}

vz_level vz_level_of(const vz_findings *f)
{
    if (f->count > 0)
        return VZ_NOT_VERIFIED;
    return f->not_compared ? VZ_RECORD_VERIFIED : VZ_VERIFIED;
}

static GPtrArray *notes_of(const vz_findings *f)
{
    GPtrArray *notes = vz_list(f->arena);
    if (f->signatures->len > 0)
        g_ptr_array_add(
            notes,
            vz_printf(f->arena, "The cryptography of signatures and time stamps was not checked."));
    if (f->count == 0)
        g_ptr_array_extend(notes, f->extracts, NULL, NULL);
    if (!f->proved)
        g_ptr_array_add(notes, vz_printf(f->arena, "The build that wrote it was not proved."));
    if (strcmp(f->version, "0.1.0") == 0 || strcmp(f->version, "0.2.0") == 0)
        g_ptr_array_add(notes, vz_printf(f->arena,
                                         "The proofs of Vizura %s trusted Z3's nlsat, which is "
                                         "unsound; its digits never did.",
                                         f->version));
    return notes;
}

static void put_signature(GString *out, const vz_signature *s)
{
    g_string_append_printf(out, "Added: the %s '%s'%s%s%s%s, ", s->kind, s->field,
                           *s->signer ? " of " : "", s->signer, *s->time ? ", dated " : "",
                           s->time);
    if (s->page)
        g_string_append_printf(out, "in a signature box on page %zu.\n", s->page);
    else
        g_string_append(out, "invisible.\n");
}

const char *vz_findings_text(const vz_findings *f)
{
    GString *out = g_string_new("");
    VZ_EACH(const char *, difference, f->differences)
        g_string_append_printf(out, "%s\n", difference);
    if (f->count > 0) {
        g_string_append_printf(out, "NOT VERIFIED. Differences from what its inputs give: %zu.\n",
                               f->count);
        return vz_own(f->arena, g_string_free(out, FALSE), g_free);
    }
    g_string_append_printf(
        out, "%sVERIFIED. This is what its inputs give%s%s, and its own verdict is \"%s\".\n",
        f->not_compared ? "RECORD " : "", f->earlier ? " in Vizura " : "",
        f->earlier ? f->version : "", f->verdict);
    if (f->not_compared)
        g_string_append_printf(out, "%s\n", f->not_compared);
    g_string_append_printf(out, "The job's SHA-256 is %s.\n", f->sha256);
    VZ_EACH(const vz_signature *, signature, f->signatures)
        put_signature(out, signature);
    const GPtrArray *notes = notes_of(f);
    VZ_EACH(const char *, note, notes)
        g_string_append_printf(out, "%s\n", note);
    VZ_EACH(const char *, change, f->today)
        g_string_append_printf(out, "Note: %s\n", change);
    return vz_own(f->arena, g_string_free(out, FALSE), g_free);
}

static json_t *texts(const GPtrArray *list)
{
    json_t *array = json_array();
    VZ_EACH(const char *, text, list)
        json_array_append_new(array, json_string(text));
    return array;
}

/* Takes the report. */
static const char *dumped(vz_arena *arena, json_t *report)
{
    const char *text = vz_own(arena, json_dumps(report, JSON_INDENT(1)), free);
    json_decref(report);
    return vz_printf(arena, "%s\n", text);
}

const char *vz_cause_json(vz_arena *arena, vz_outcome outcome, const char *messages)
{
    g_autofree char *cause = g_strchomp(g_utf8_make_valid(messages, -1));
    return dumped(arena, json_pack("{ss ss}", "result",
                                   outcome == VZ_REFUSED ? "refused" : "trouble", "cause", cause));
}

const char *vz_findings_json(const vz_findings *f)
{
    static const char *const levels[] = {"not_verified", "record_verified", "verified"};
    json_t *signatures = json_array();
    VZ_EACH(const vz_signature *, s, f->signatures)
        json_array_append_new(signatures,
                              json_pack("{ss ss ss ss sb sb}", "field", s->field, "kind", s->kind,
                                        "signer", s->signer, "time", s->time, "visible",
                                        s->page > 0, "checked", false));
    json_t *report =
        json_pack("{ss ss sb ss ss sI so ss? so so so}", "result", levels[vz_level_of(f)],
                  "version", f->version, "proved", f->proved, "verdict", f->verdict, "sha256",
                  f->sha256, "difference_count", (json_int_t)f->count, "differences",
                  texts(f->differences), "not_compared", f->count ? NULL : f->not_compared,
                  "signatures", signatures, "notes", texts(notes_of(f)), "today", texts(f->today));
    return dumped(f->arena, report);
}
