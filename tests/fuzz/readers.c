/* libFuzzer's target. VZ_READER names what the bytes are: job, list, book or record. The job's files
 * are attached, so no input can name a path. */
#include "audit/verify.h"
#include "protocol/protocol.h"

#include <stdint.h>
#include <string.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void run(const char *job, size_t size, GBytes *file)
{
    g_autoptr(GBytes) bytes = g_bytes_new(job, size);
    g_autoptr(GPtrArray) files = g_ptr_array_new();
    g_ptr_array_add(files, file);
    vz_protocol *protocol = vz_run_attached(bytes, files, 0);
    for (vz_format format = VZ_FORMAT_TEXT; format <= VZ_FORMAT_DXF; format++)
        if (format != VZ_FORMAT_PDF)
            vz_protocol_render(protocol, format, NULL);
    vz_protocol_messages(protocol);
    vz_protocol_free(protocol);
}

static void verify(const char *record, size_t size)
{
    g_autofree char *path = NULL;
    close(g_file_open_tmp(NULL, &path, NULL));
    g_file_set_contents_full(path, record, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0600, NULL);
    g_autoptr(GString) report = g_string_new("");
    vz_arena *arena = vz_arena_new();
    vz_verify(path, size % 2 ? vz_version() : "999.0.0", report, vz_messages_new(arena));
    vz_arena_free(arena);
    unlink(path);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *reader = g_getenv("VZ_READER");
    const char *job = g_strcmp0(reader, "list") == 0 ? "points f\ninverse A B\n"
                                                     : "point B 9 9\nstation S\nbook f\npolar S\n";
    g_autoptr(GBytes) file = g_bytes_new(data, size);
    if (g_strcmp0(reader, "record") == 0)
        verify((const char *)data, size);
    else if (g_strcmp0(reader, "job") == 0)
        run((const char *)data, size, file);
    else
        run(job, strlen(job), file);
    return 0;
}
