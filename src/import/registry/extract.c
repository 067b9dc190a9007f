#include "import/registry/extract.h"
#include "import/registry/draft.h"

enum {
    DIGITS = 64 /* of a SHA-256 */
};

#define BEFORE_HASH "Vizura's extract of a file with the SHA-256 "

/* UTF-16 and UTF-32 as UTF-8, up to a flaw; any other bytes as they are. */
static GBytes *narrowed(const vz_source *source)
{
    const char *encoding =
        memchr(source->bytes, 0, MIN(source->size, 256)) ? vz_evident_encoding(source) : NULL;
    gsize good = source->size;
    gsize size = 0;
    char *text = NULL;
    for (int i = 0; i < 2 && !text && encoding && strcmp(encoding, "UTF-8") != 0; i++)
        text = g_convert(source->bytes, (gssize)good, "UTF-8", encoding, &good, &size, NULL);
    if (!text)
        return g_bytes_new_static(source->bytes, source->size);
    /* What follows a flaw must not be lost in silence, so a damaged row stands for it. */
    GString *narrow = g_string_new_len(text, (gssize)size);
    g_free(text);
    return g_string_free_to_bytes(
        g_string_append(narrow, source->size - good > 3 ? "\n&DSOBR;?" : ""));
}

static vz_file file_of(const vz_source *source, GBytes *narrow)
{
    gsize size = 0;
    const char *bytes = g_bytes_get_data(narrow, &size);
    return (vz_file){source->path, bytes ? bytes : "", size};
}

bool vz_is_registry_file(const vz_source *source)
{
    g_autoptr(GBytes) narrow = narrowed(source);
    const vz_file text = file_of(source, narrow);
    return vz_looks_like_vfk(text.bytes, text.size) || vz_looks_like_egib(text.bytes, text.size);
}

/* The last line. Its check is no signature: it keeps an extract that somebody has edited from
 * passing for that of the original by mishap. */
static void close_extract(GString *text, bool xml, const char *whole)
{
    g_string_append_printf(text, "\n%s" BEFORE_HASH "%s", xml ? "<!-- " : "&HVIZURA;\"", whole);
    g_autofree char *check = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, -1);
    g_string_append_printf(text, ", check %.16s%s\n", check, xml ? " -->" : "\"");
}

/* The hash that the file's last line claims, or NULL. */
static const char *claimed_hash(vz_arena *arena, const vz_source *source)
{
    const char *at = strstr(source->bytes + source->size - MIN(source->size, 200), BEFORE_HASH);
    at = at ? at + strlen(BEFORE_HASH) : "";
    return strspn(at, "0123456789abcdef") == DIGITS ? vz_copy(arena, at, DIGITS) : NULL;
}

bool vz_keep_only_geometry(vz_messages *messages, vz_source *source)
{
    g_autoptr(GBytes) narrow = narrowed(source);
    const vz_file text = file_of(source, narrow);
    const bool xml = !vz_looks_like_vfk(text.bytes, text.size);
    if (xml && !vz_looks_like_egib(text.bytes, text.size))
        return true;
    g_autoptr(GString) out = g_string_new("");
    vz_extract extract = {out, 1};
    if (!(xml ? vz_extract_egib(messages, source, &extract)
              : vz_extract_vfk(messages, text, &extract)))
        return false;
    const gsize body = out->len;
    source->whole_sha256 = claimed_hash(messages->arena, source);
    if (source->whole_sha256) {
        close_extract(out, xml, source->whole_sha256);
        if (out->len == source->size && memcmp(out->str, source->bytes, out->len) == 0)
            return true;
    }
    source->whole_sha256 = vz_own(
        messages->arena,
        g_compute_checksum_for_data(G_CHECKSUM_SHA256, (const guchar *)source->bytes, source->size),
        g_free);
    close_extract(g_string_truncate(out, body), xml, source->whole_sha256);
    source->size = out->len;
    source->bytes = vz_own(messages->arena, g_string_free(g_steal_pointer(&out), FALSE), g_free);
    return true;
}
