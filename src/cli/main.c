/* The vizura command. */

#include "cli/help.h"
#include "cli/memory.h"
#include "cli/request.h"

#include <errno.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Frees the protocol. */
static int deliver(vz_protocol *protocol, const vz_request *request)
{
    const GPtrArray *outputs = request->outputs;
    vz_outcome outcome =
        vz_protocol_write(protocol, (const char *const *)outputs->pdata, outputs->len);
    if (outcome <= VZ_FAILED && (request->json || outputs->len == 0))
        outcome =
            vz_protocol_print(protocol, request->json ? VZ_FORMAT_JSON : VZ_FORMAT_TEXT, stdout);
    (void)fputs(vz_protocol_messages(protocol), stderr);
    if (outcome == VZ_FAILED && outputs->len > 0 && request->subject)
        (void)fputs("vizura: the protocol is written, and its verdict is FAILED; its first page "
                    "names the sheets\n",
                    stderr);
    vz_protocol_free(protocol);
    return (int)outcome;
}

static void show_progress(size_t begun, size_t count)
{
    static size_t shown = SIZE_MAX;
    if (shown != 100 * begun / count)
        (void)fprintf(stderr, "\r%3zu %% of %zu samples  ", shown = 100 * begun / count, count);
}

static void show_stage(const char *stage, int step)
{
    (void)fprintf(stderr, "\r%50s\r%.40s %.0d", "", stage, step);
}

static int run(const vz_request *request)
{
    const bool watched = isatty(STDERR_FILENO);
    vz_protocol *protocol = vz_run_watched(request->subject, watched ? show_stage : NULL);
    if (watched)
        (void)fprintf(stderr, "\r%50s\r", "");
    return deliver(protocol, request);
}

static int study(vz_request *request)
{
    const char *subject = request->subject;
    if (!g_strv_contains(vz_study_methods(), subject) && !strpbrk(subject, "./-") &&
        access(subject, F_OK) != 0)
        return vz_unknown("no job file, and no method to study, is named", subject,
                          vz_study_methods());
    request->study.progress = isatty(STDERR_FILENO) ? show_progress : NULL;
    vz_protocol *protocol = vz_study(subject, &request->study);
    if (request->study.progress)
        (void)fprintf(stderr, "\r%30s\r", "");
    return deliver(protocol, request);
}

static vz_outcome write_afresh(vz_protocol *protocol, const GPtrArray *outputs)
{
    const vz_outcome outcome =
        vz_protocol_write(protocol, (const char *const *)outputs->pdata, outputs->len);
    (void)fputs(vz_protocol_messages(protocol), stderr);
    return outcome;
}

static int verify(const vz_request *request)
{
    vz_verification *v = vz_verify_file(request->subject);
    vz_outcome outcome = vz_verification_outcome(v);
    (void)fputs(request->json ? vz_verification_json(v) : vz_verification_report(v), stdout);
    (void)fputs(vz_verification_messages(v), stderr);
    if (request->strict && vz_verification_level(v) == VZ_RECORD_VERIFIED) {
        (void)fputs("vizura: --strict asks for more than the record\n", stderr);
        outcome = VZ_FAILED;
    }
    if (request->outputs->len > 0 && vz_verification_protocol(v)) {
        const vz_outcome written = write_afresh(vz_verification_protocol(v), request->outputs);
        outcome = written > VZ_FAILED ? written : outcome;
    }
    vz_verification_free(v);
    return (int)outcome;
}

static int compute(vz_command command, char **arguments)
{
    g_autoptr(GPtrArray) outputs = g_ptr_array_new();
    vz_request request = {.outputs = outputs, .study.seed = 1};
    if (!vz_read_request(command, arguments, &request))
        return VZ_REFUSED;
    if (command == VZ_STUDY)
        return study(&request);
    if (command == VZ_VERIFY)
        return verify(&request);
    return command == VZ_RUN ? run(&request) : deliver(vz_proofs(), &request);
}

static int example(char **arguments)
{
    if (!arguments[0]) {
        vz_print_examples();
        return VZ_PASSED;
    }
    if (arguments[1])
        return vz_misuse("one example at a time, so not also", arguments[1], "remove it");
    const char *text = vz_example_text(arguments[0]);
    if (!text)
        return vz_unknown("unknown example", arguments[0], vz_example_names());
    (void)fputs(text, stdout);
    return VZ_PASSED;
}

static int read_file(char **arguments)
{
    arguments += arguments[0] && strcmp(arguments[0], "--") == 0;
    if (!arguments[0])
        return vz_misuse("no file after", "read", "write 'vizura read day1.gsi'");
    g_autoptr(GPtrArray) options = g_ptr_array_new();
    for (char **word = arguments + 1; *word; word++)
        g_ptr_array_add(options, *word + strspn(*word, "-"));
    g_ptr_array_add(options, NULL);
    vz_protocol *protocol = vz_read_file(arguments[0], (const char *const *)options->pdata);
    const vz_outcome outcome = vz_protocol_outcome(protocol);
    if (vz_protocol_statements(protocol))
        (void)fputs(vz_protocol_statements(protocol), stdout);
    (void)fputs(vz_protocol_messages(protocol), stderr);
    vz_protocol_free(protocol);
    return (int)outcome;
}

static int dispatch(char **arguments)
{
    if (!arguments[0]) {
        (void)fputs("vizura: error: no command; write 'vizura run JOB', or see 'vizura --help'\n",
                    stderr);
        return VZ_REFUSED;
    }
    for (char **word = arguments; *word && strcmp(*word, "--") != 0; word++)
        if (strcmp(*word, "--help") == 0 || strcmp(*word, "-h") == 0 ||
            strcmp(arguments[0], "help") == 0) {
            vz_print_help();
            return VZ_PASSED;
        }
    if (strcmp(arguments[0], "--version") == 0) {
        (void)printf("vizura %s\n", vz_version());
        return VZ_PASSED;
    }
    if (strcmp(arguments[0], "run") == 0)
        return compute(VZ_RUN, arguments + 1);
    if (strcmp(arguments[0], "study") == 0)
        return compute(VZ_STUDY, arguments + 1);
    if (strcmp(arguments[0], "proofs") == 0)
        return compute(VZ_PROOFS, arguments + 1);
    if (strcmp(arguments[0], "verify") == 0)
        return compute(VZ_VERIFY, arguments + 1);
    if (strcmp(arguments[0], "read") == 0)
        return read_file(arguments + 1);
    if (strcmp(arguments[0], "example") == 0)
        return example(arguments + 1);
    return vz_unknown(
        "unknown command", arguments[0],
        VZ_WORDS("run", "read", "study", "verify", "proofs", "example", "--help", "--version"));
}

int main(int argc, char **argv)
{
    /* A file size limit is then an error like a full disk. */
    (void)signal(SIGXFSZ, SIG_IGN);
    vz_watch_memory();
    const int code = dispatch(argv + (argc > 0));
    if (fflush(stdout) != 0 || ferror(stdout)) {
        (void)fprintf(stderr, "vizura: error: cannot write to standard output: %s\n",
                      strerror(errno));
        return VZ_TROUBLE;
    }
    return code;
}
