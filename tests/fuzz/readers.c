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

/* The size of the input picks the job, so that each reader also meets a system and the edits. */
static void read_and_run(const vz_file *file, int list)
{
    static const char *const jobs[][3] = {
        {"station S\nbook f\npoint Z 9 9\ncompute\n", "system s-jtsk\nbook f\ncompute\n",
         "book f\nexclude lines=9\nrename B C\ncorrect S hi=1\ncompute\n"},
        {"points f\ninverse A B\n", "system s-jtsk\npoints f\ninverse A B\n",
         "points f\nexclude lines=3\nrename A C\ninverse C B\n"}};
    const char *job = jobs[list][file->size % 3];
    vz_protocol_free(vz_read_memory(file, (const char *[]){list ? "as=points" : "as=book", NULL}));
    run(job, strlen(job), file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *reader = g_getenv("VZ_READER");
    const vz_file file = {"f", (const char *)data, size};
    if (g_strcmp0(reader, "record") == 0)
        vz_verification_free(vz_verify_memory(&file));
    else if (g_strcmp0(reader, "job") == 0 || g_strcmp0(reader, "network") == 0)
        run(file.bytes, size, &file);
    else
        read_and_run(&file, g_strcmp0(reader, "list") == 0);
    return 0;
}
