#include "protocol/evidence.h"

#include "method/methods.h"

#include <math.h>
#include <string.h>

/* One digit, rounded up. */
static const char *bound_on(vz_work *w, double distance, const char *unit)
{
    if (distance < 0)
        return NULL;
    const int exponent = distance < 1e-16 ? -16 : (int)floor(log10(distance));
    const int digit = (int)(distance / pow(10, exponent)) + 1;
    return vz_printf(w->arena, "< %de%d %s", digit > 9 ? 1 : digit, exponent + (digit > 9), unit);
}

static bool is_of(const vz_sheet *sheet, const vz_method *method)
{
    const char *keyword = sheet->adjusted ? "adjust" : sheet->method;
    return g_str_has_prefix(method->usage, keyword) && method->usage[strlen(keyword)] == ' ';
}

static void put_adjustments(vz_work *w)
{
    bool any = false;
    VZ_EACH(const vz_sheet *, sheet, w->run->document->sheets)
        any = any || sheet->adjusted;
    if (any)
        vz_note(w,
                "An adjustment is checked in another way. Its solution comes from a sparse "
                "factorisation that is not trusted. The reference then shows that the weighted sum "
                "of squares has one local minimum close to it, and encloses that; the sheet says "
                "where it could not. The size of a blunder and standard deviations that later "
                "sheets inherit are only recomputed; so are the redundancy and s0 of each kind, "
                "among over 2000 observations.");
}

static void put_method(vz_work *w, const vz_method *method)
{
    static const vz_column columns[] = {{N_("Method"), NULL, VZ_WORDS},
                                        {N_("What is proved"), NULL, VZ_WORDS},
                                        {N_("Off in length"), NULL, VZ_WORDS},
                                        {N_("Off in angle"), NULL, VZ_WORDS},
                                        VZ_END};
    bool used = false;
    double length = -1;
    double angle = -1;
    VZ_EACH(const vz_sheet *, sheet, w->run->document->sheets)
        if (is_of(sheet, method)) {
            used = true;
            length = fmax(length, sheet->off_length);
            angle = fmax(angle, sheet->off_angle);
        }
    if (!used)
        return;
    const bool gon = w->settings->angles == VZ_GON;
    vz_open_table(w, NULL, columns);
    vz_put_text(w, vz_phrase(w, method->title));
    vz_put_text(w, vz_phrase(w, method->proved));
    vz_put_text(w, bound_on(w, length, "m"));
    vz_put_text(w, bound_on(w, gon ? angle / 0.9 : angle, gon ? "gon" : "°"));
}

void vz_put_evidence(vz_work *w)
{
    static const vz_column files[] = {
        {N_("Input"), NULL, VZ_WORDS}, {N_("SHA-256"), NULL, VZ_WORDS}, VZ_END};
    vz_note(w, "Each result was computed twice, by programs that share no code. The first, the "
               "solver, has a mathematical proof, checked by machine, that in exact arithmetic it "
               "gives what the table says, and that no input can make it crash. The second, the "
               "reference, takes the figures exactly as typed and encloses the true result between "
               "two bounds, tightened until they agree on every printed digit. The digits on these "
               "pages are the reference's; the table shows how far the solver was off from it.");
    for (const vz_method *const *method = vz_methods; *method; method++)
        put_method(w, *method);
    put_adjustments(w);
    vz_note(w, "Most standard deviations, residuals and intermediate values, and some heights, "
               "come from the reference alone: no proved solver stands beside them.");
    vz_note(w, "Not proved: the reference, the reading of the job and the printing, which are "
               "tested; and the square root and trigonometry, on which the proofs "
               "rely. No computation shows that the observations themselves are right.");
    bool extracts = false;
    VZ_EACH(const vz_source *, source, w->job->sources) {
        vz_open_table(w, NULL, files);
        vz_put_text(w, source->name);
        vz_put_text(w, source->sha256);
        if (!source->whole_sha256)
            continue;
        extracts = true;
        vz_open_table(w, NULL, files);
        vz_put_text(w, vz_say(w, "the whole file"));
        vz_put_text(w, source->whole_sha256);
    }
    if (extracts)
        vz_note(w, "That an extract comes from the whole file can be checked only with that file: "
                   "'vizura read' prints both hashes for it.");
    vz_note(w,
            "Computed with Vizura %s. The PDF carries the inputs and the full record as "
            "attachments. Vizura signs nothing.",
            w->run->document->version);
    for (guint i = 0; i < w->sheet->section.blocks->len; i++)
        g_array_index(w->sheet->section.blocks, vz_block, i).small = true;
}
