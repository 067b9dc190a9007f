/* The vizura command. */
#include "audit/verify.h"
#include "cli/help.h"
#include "protocol/protocol.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

static int misuse(const char *cause, const char *word, const char *remedy)
{
    (void)fprintf(stderr, "vizura: error: %s '%s'; %s\n", cause, word, remedy);
    return VZ_REFUSED;
}

/* `known` is a list of words with blanks between. */
static int unknown(const char *cause, const char *word, const char *known)
{
    vz_arena *arena = vz_arena_new();
    g_auto(GStrv) words = g_strsplit(known, " ", -1);
    GPtrArray *candidates = vz_list(arena);
    for (char **candidate = words; *candidate; candidate++)
        g_ptr_array_add(candidates, *candidate);
    misuse(cause, word,
           vz_suggest(arena, word, candidates, vz_printf(arena, "there are: %s", known)));
    vz_arena_free(arena);
    return VZ_REFUSED;
}

/* Without a path, the proof dossier. */
static int run_job(const char *path, bool json, const GPtrArray *outputs)
{
    vz_protocol *protocol = path ? vz_run_file(path) : vz_run_dossier();
    vz_outcome outcome =
        vz_protocol_write(protocol, (const char *const *)outputs->pdata, outputs->len);
    if (outcome <= VZ_FAILED && (json || outputs->len == 0)) {
        const char *text =
            vz_protocol_render(protocol, json ? VZ_FORMAT_JSON : VZ_FORMAT_TEXT, NULL);
        if (text)
            (void)fputs(text, stdout);
        else
            outcome = VZ_TROUBLE;
    }
    (void)fputs(vz_protocol_messages(protocol), stderr);
    if (outcome == VZ_FAILED && outputs->len > 0 && path)
        (void)fputs("vizura: the protocol is written, and its verdict is FAILED; its first page "
                    "names the sheets\n",
                    stderr);
    vz_protocol_free(protocol);
    return (int)outcome;
}

static int run(char **arguments, bool of_job)
{
    g_autoptr(GPtrArray) outputs = g_ptr_array_new();
    const char *path = NULL;
    bool json = false;
    bool options = true;
    bool after_output = false;
    for (char **word = arguments; *word; word++) {
        if (!options || **word != '-' || strcmp(*word, "-") == 0) {
            if (!of_job && !after_output)
                return misuse("'proofs' takes no job, so not", *word,
                              "put -o before an output file");
            if (path && !after_output)
                return misuse("one job at a time, so not also", *word,
                              "put -o before an output file");
            if (path || !of_job)
                g_ptr_array_add(outputs, *word);
            else
                path = *word;
        } else if (strcmp(*word, "--") == 0) {
            options = false;
        } else if (strcmp(*word, "--json") == 0) {
            json = true;
        } else if (strcmp(*word, "-o") != 0) {
            return unknown("unknown option", *word, "--json -o --help");
        } else if (!word[1]) {
            return misuse("no file after", "-o", "write -o protocol.pdf");
        } else {
            g_ptr_array_add(outputs, *++word);
            after_output = true;
        }
    }
    if (!path && of_job)
        return misuse("no job file after", "run",
                      "write 'vizura run JOB', or try 'vizura example'");
    return run_job(path, json, outputs);
}

static int verify(char **arguments)
{
    arguments += g_strcmp0(arguments[0], "--") == 0;
    if (!arguments[0])
        return misuse("no file after", "verify", "write 'vizura verify protocol.pdf'");
    if (arguments[1])
        return misuse("one file at a time, so not also", arguments[1], "remove it");
    vz_arena *arena = vz_arena_new();
    vz_messages *messages = vz_messages_new(arena);
    g_autoptr(GString) report = g_string_new("");
    const vz_outcome outcome = vz_verify(arguments[0], vz_version(), report, messages);
    (void)fputs(report->str, stdout);
    (void)fputs(vz_messages_text(messages), stderr);
    vz_arena_free(arena);
    return (int)outcome;
}

static int example(char **arguments)
{
    if (!arguments[0]) {
        vz_print_examples();
        return VZ_PASSED;
    }
    if (arguments[1])
        return misuse("one example at a time, so not also", arguments[1], "remove it");
    const char *text = vz_example_text(arguments[0]);
    if (!text) {
        g_autofree char *names = vz_example_names();
        return unknown("unknown example", arguments[0], names);
    }
    (void)fputs(text, stdout);
    return VZ_PASSED;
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
        return run(arguments + 1, true);
    if (strcmp(arguments[0], "proofs") == 0)
        return run(arguments + 1, false);
    if (strcmp(arguments[0], "verify") == 0)
        return verify(arguments + 1);
    if (strcmp(arguments[0], "example") == 0)
        return example(arguments + 1);
    return unknown("unknown command", arguments[0], "run verify proofs example --help --version");
}

int main(int argc, char **argv)
{
    /* A file size limit is then an error like a full disk. */
    (void)signal(SIGXFSZ, SIG_IGN);
    const int code = dispatch(argv + (argc > 0));
    if (fflush(stdout) != 0 || ferror(stdout)) {
        (void)fprintf(stderr, "vizura: error: cannot write to standard output: %s\n",
                      g_strerror(errno));
        return VZ_TROUBLE;
    }
    return code;
}
