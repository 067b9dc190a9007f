/* libFuzzer's target. VZ_READER names what the bytes are: job, list, book, network or record. The job's
 * files are in memory, so no input can name a path. */
#include "vizura.h"

#include <glib.h>
#include <stdint.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void run(const char *job, size_t size, const vz_file *file)
{
    vz_protocol *protocol = vz_run_memory(&(vz_file){"job.vz", job, size}, file, 1);
    for (vz_format format = VZ_FORMAT_TEXT; format <= VZ_FORMAT_SETOUT; format++)
        if (format != VZ_FORMAT_PDF)
            vz_protocol_render(protocol, format, NULL);
    vz_protocol_messages(protocol);
    vz_protocol_free(protocol);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *reader = g_getenv("VZ_READER");
    const char *job = g_strcmp0(reader, "list") == 0 ? "points f\ninverse A B\n"
                                                     : "point B 9 9\nstation S\nbook f\npolar S\n";
    const vz_file file = {"f", (const char *)data, size};
    if (g_strcmp0(reader, "record") == 0)
        vz_verification_free(vz_verify_memory(&file));
    else if (g_strcmp0(reader, "job") == 0 || g_strcmp0(reader, "network") == 0)
        run(file.bytes, size, &file);
    else
        run(job, strlen(job), &file);
    return 0;
}
