#include "cli/help.h"
#include "vizura.h"

#include <string.h>

void vz_print_help(void)
{
    (void)fputs(
        "Usage:\n"
        "  vizura run JOB                            print the protocol as text\n"
        "  vizura run JOB --json                     print the record as JSON\n"
        "  vizura run JOB -o FILE...                 write .pdf, .tex, .txt or .json; export\n"
        "                                            .csv, .setout.csv, .stx (Groma), .pkt\n"
        "                                            (C-Geo), .dxf, .geojson or .xml (LandXML)\n"
        "  vizura run NETWORK.gkf ...                the same for a network in GNU Gama's XML\n"
        "  vizura read FILE [OPTION=VALUE...]        print a list or a book as job statements\n"
        "  vizura verify FILE                        recompute a stored .pdf or .json, and "
        "compare\n"
        "      [--strict] [--json] [-o FILE...]      accept only VERIFIED; report; write it "
        "afresh\n"
        "  vizura study JOB                          how good the survey is: its scatter, and "
        "maps\n"
        "  vizura study METHOD                       how good the arithmetic is; METHOD is one of\n"
        "     ",
        stdout);
    for (const char *const *method = vz_study_methods(); *method; method++)
        (void)printf(" %s", *method);
    (void)fputs("\n      [--samples N] [--seed N] [--threads N] [--json] [-o FILE...]\n"
                "  vizura proofs [--json] [-o FILE...]       what is proved of this build\n"
                "  vizura example [NAME]                     list the example jobs, or print one\n"
                "  vizura --help | --version\n"
                "\nExit codes:\n"
                "  0  all is computed and all checks pass\n"
                "  1  the protocol records a failed check, or a computation left unsolved;\n"
                "     a claim is refuted; a stored protocol differs; the build is not proved\n"
                "  2  the input is refused, and nothing is written\n"
                "  3  something else failed; existing files are intact\n\n",
                stdout);
    (void)fputs(vz_language_help(), stdout);
}

void vz_print_examples(void)
{
    for (const char *const *name = vz_example_names(); *name; name++) {
        const char *comment = vz_example_text(*name) + strlen("# ");
        (void)printf("%-12s%.*s\n", *name, (int)strcspn(comment, "\n"), comment);
    }
}
