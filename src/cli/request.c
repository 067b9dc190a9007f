#include "cli/request.h"

#include <stdio.h>
#include <string.h>

int vz_misuse(const char *cause, const char *word, const char *remedy)
{
    (void)fprintf(stderr, "vizura: error: %s '%s'; %s\n", cause, word, remedy);
    return VZ_REFUSED;
}

int vz_unknown(const char *cause, const char *word, const char *const *known)
{
    const char *likely = vz_likely_word(word, known);
    g_autoptr(GString) remedy = g_string_new("there are:");
    for (; *known; known++)
        g_string_append_printf(remedy, " %s", *known);
    if (likely)
        g_string_printf(remedy, "did you mean '%s'?", likely);
    return vz_misuse(cause, word, remedy->str);
}

static bool refused(const char *cause, const char *word, const char *remedy)
{
    vz_misuse(cause, word, remedy);
    return false;
}

static bool is_option(const char *word, const char *name)
{
    return g_str_has_prefix(word, name) && strchr("=", word[strlen(name)]);
}

/* The number follows an equals sign, or is the next word. */
static bool take_number(char ***word, guint64 least, guint64 most, guint64 *number)
{
    const char *option = **word;
    const char *equals = strchr(option, '=');
    const char *text = equals ? equals + 1 : (*word)[1];
    *word += !equals && text;
    g_autofree char *remedy = g_strdup_printf(
        "give a whole number from %" G_GUINT64_FORMAT " to %" G_GUINT64_FORMAT, least, most);
    return (text && g_ascii_string_to_unsigned(text, 10, least, most, number, NULL)) ||
           refused("no number in range for", option, remedy);
}

static bool take_option(vz_command command, char ***word, vz_request *request)
{
    guint64 number = 0;
    bool taken = true;
    if (strcmp(**word, "--json") == 0) {
        request->json = true;
    } else if (command == VZ_VERIFY && strcmp(**word, "--strict") == 0) {
        request->strict = true;
    } else if (strcmp(**word, "-o") == 0) {
        if (!(*word)[1])
            return refused("no file after", "-o", "write -o protocol.pdf");
        g_ptr_array_add(request->outputs, *++*word);
    } else if (command == VZ_STUDY && is_option(**word, "--samples")) {
        taken = take_number(word, 1, VZ_MOST_SAMPLES, &number);
        request->study.samples = number;
    } else if (command == VZ_STUDY && is_option(**word, "--seed")) {
        taken = take_number(word, 0, G_MAXUINT32, &number);
        request->study.seed = (guint32)number;
    } else if (command == VZ_STUDY && is_option(**word, "--threads")) {
        taken = take_number(word, 1, 256, &number);
        request->study.threads = (unsigned)number;
    } else if (command == VZ_VERIFY) {
        vz_unknown("unknown option", **word, VZ_WORDS("--strict", "--json", "-o", "--help"));
        return false;
    } else {
        vz_unknown("unknown option", **word,
                   command == VZ_STUDY
                       ? VZ_WORDS("--samples", "--seed", "--threads", "--json", "-o", "--help")
                       : VZ_WORDS("--json", "-o", "--help"));
        return false;
    }
    return taken;
}

/* Once there is a subject and an -o, further words are outputs too. */
static bool take_word(vz_command command, char *word, vz_request *request)
{
    if (command != VZ_PROOFS && !request->subject)
        request->subject = word;
    else if (request->outputs->len > 0)
        g_ptr_array_add(request->outputs, word);
    else if (command == VZ_VERIFY)
        return refused("one file at a time, so not also", word, "remove it");
    else
        return refused(command == VZ_PROOFS ? "'proofs' takes no job, so not"
                                            : "one job at a time, so not also",
                       word, "put -o before an output file");
    return true;
}

bool vz_read_request(vz_command command, char **arguments, vz_request *request)
{
    bool options = true;
    for (char **word = arguments; *word; word++) {
        /* Before it had options, verify took any word for a file. */
        const bool option =
            options && **word == '-' && strcmp(*word, "-") != 0 &&
            !(command == VZ_VERIFY && !arguments[1] && g_file_test(*word, G_FILE_TEST_EXISTS));
        if (option && strcmp(*word, "--") == 0)
            options = false;
        else if (!(option ? take_option(command, &word, request)
                          : take_word(command, *word, request)))
            return false;
    }
    if (request->subject || command == VZ_PROOFS)
        return true;
    if (command == VZ_VERIFY)
        return refused("no file after", "verify", "write 'vizura verify protocol.pdf'");
    if (command == VZ_STUDY)
        return refused("no job file or method after", "study",
                       "write 'vizura study JOB', or try 'vizura study arc'");
    return refused("no job file after", "run", "write 'vizura run JOB', or try 'vizura example'");
}
