#include "protocol/verdicts.h"
#include "write/check.h"
#include "write/table.h"

#include <string.h>

/* So that they fit the first page. */
enum {
    MOST_FAILURES = 12,
    MOST_BLAMES = 4
};

const char *vz_fault_of(vz_work *w, const vz_sheet *sheet)
{
    switch (sheet->status) {
    case VZ_SHEET_AMBIGUOUS:
        return vz_say(w, "TWO SOLUTIONS");
    case VZ_SHEET_NONE:
        return vz_say(w, "NO SOLUTION");
    case VZ_SHEET_DEGENERATE:
        return vz_say(w, "DEGENERATE");
    case VZ_SHEET_SKIPPED:
        return vz_say(w, "SKIPPED");
    default:
        return vz_failed_checks(sheet) > 0 ? vz_say(w, "FAILS") : NULL;
    }
}

bool vz_is_self_check(const vz_check *check)
{
    return !check->rule && strcmp(check->name, "claim") != 0;
}

void vz_put_verdict(vz_work *w, bool passed)
{
    if (passed)
        vz_put_text(w, vz_say(w, "passes"));
    else
        vz_put_strong(w, vz_say(w, "FAILS"));
}

static void put_comparison(vz_work *w, const vz_check *check)
{
    vz_put_text(w, check->text);
    vz_put_quantity(w, check->value);
    vz_put_text(w, check->relation);
    vz_put_quantity(w, check->limit);
    vz_put_text(w, check->unit);
}

/* The number of the earlier sheet that made the same check of an orientation, or NULL. */
static const char *made_before(vz_work *w, const vz_sheet *sheet, const vz_check *check,
                               GHashTable *seen)
{
    if (!check->passed || !g_str_has_prefix(check->name, "orientation") ||
        strcmp(check->name, "orientations") == 0)
        return NULL;
    char *key = vz_printf(w->arena, "%s\n%s\n%s", check->text, check->value->printed,
                          check->limit->printed);
    if (!g_hash_table_contains(seen, key))
        g_hash_table_insert(seen, key, vz_printf(w->arena, "%s", sheet->section.number));
    const char *number = g_hash_table_lookup(seen, key);
    return strcmp(number, sheet->section.number) == 0 ? NULL : number;
}

void vz_put_checks(vz_work *w, const vz_sheet *sheet, GHashTable *seen)
{
    static const vz_column columns[] = {{N_("Check"), NULL, VZ_WORDS},
                                        {N_("Value"), NULL, VZ_WORDS},
                                        {NULL, "", VZ_WORDS},
                                        {N_("Limit"), NULL, VZ_WORDS},
                                        {N_("Unit"), NULL, VZ_WORDS},
                                        {N_("Verdict"), NULL, VZ_WORDS},
                                        VZ_END};
    GHashTable *families = vz_check_families(w->arena, sheet);
    size_t own = 0;
    size_t hidden = 0;
    const char *earlier = NULL;
    for (guint i = 0; i < sheet->checks->len; i++) {
        const vz_check *check = &g_array_index(sheet->checks, vz_check, i);
        if (check->passed && vz_is_self_check(check)) {
            own++;
        } else if (vz_is_one_of_many(families, check) || (check->passed && check->tabled)) {
            hidden++;
        } else if (made_before(w, sheet, check, seen)) {
            earlier = made_before(w, sheet, check, seen);
        } else {
            vz_open_table(w, NULL, columns);
            put_comparison(w, check);
            vz_put_verdict(w, check->passed);
        }
    }
    const size_t failed = vz_failed_checks(sheet);
    const char *const parts[] = {
        earlier ? vz_say(w, "The orientation is checked on sheet %s.", earlier) : NULL,
        hidden ? vz_say(w, "Further checks that pass: %zu.", hidden) : NULL,
        own ? vz_say(w, "Checks of the arithmetic that pass: %zu.", own) : NULL,
        failed ? vz_say(w, "Failed checks: %zu of %u.", failed, sheet->checks->len) : NULL,
        !failed && sheet->checks->len > 0 && sheet->status == VZ_SHEET_OK
            ? vz_say(w, "All checks pass.")
            : NULL};
    const char *line = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        if (parts[i])
            line = line ? vz_printf(w->arena, "%s %s", line, parts[i]) : parts[i];
    if (line)
        vz_add_block(w, (vz_block){.note = line, .strong = failed > 0});
}

/* `check` is NULL for a sheet without a solution. */
static void put_failure(vz_work *w, const vz_sheet *sheet, const vz_check *check)
{
    static const vz_column columns[] = {
        {N_("Sheet"), NULL, VZ_WORDS},       {N_("Line"), NULL, VZ_WORDS},
        {N_("Computation"), NULL, VZ_WORDS}, {N_("Check"), NULL, VZ_WORDS},
        {N_("Value"), NULL, VZ_WORDS},       {NULL, "", VZ_WORDS},
        {N_("Limit"), NULL, VZ_WORDS},       {N_("Unit"), NULL, VZ_WORDS},
        {N_("Verdict"), NULL, VZ_WORDS},     VZ_END};
    vz_open_table(w, "What failed", columns);
    vz_put_text(w, sheet->section.number);
    vz_put_text(w, vz_printf(w->arena, "%d", sheet->line));
    vz_put_text(w, sheet->section.heading);
    put_comparison(w, check ? check : &(vz_check){0});
    vz_put_strong(w, check ? vz_say(w, "FAILS") : vz_fault_of(w, sheet));
}

/* Where they do not all fit, each sheet has its first one listed before any has its second. */
static size_t failures_per_sheet(const vz_document *d)
{
    size_t all = 0;
    size_t sheets = 0;
    VZ_EACH(const vz_sheet *, sheet, d->sheets) {
        const size_t own = vz_failed_checks(sheet) + (sheet->status != VZ_SHEET_OK);
        all += own;
        sheets += own > 0;
    }
    return all <= MOST_FAILURES ? all : MAX(MOST_FAILURES / MAX(sheets, 1), 1);
}

static void put_blames(vz_work *w)
{
    size_t count = 0;
    VZ_EACH(const vz_sheet *, sheet, w->run->document->sheets)
        for (guint i = 0; i < sheet->section.blocks->len; i++) {
            const vz_block *block = &g_array_index(sheet->section.blocks, vz_block, i);
            if (block->blame && count++ < MOST_BLAMES)
                vz_add_block(w,
                             (vz_block){.note = vz_printf(w->arena, "%s %s: %s", vz_say(w, "Sheet"),
                                                          sheet->section.number, block->note),
                                        .strong = true});
        }
}

void vz_put_failures(vz_work *w)
{
    const size_t most = failures_per_sheet(w->run->document);
    size_t listed = 0;
    size_t omitted = 0;
    VZ_EACH(const vz_sheet *, sheet, w->run->document->sheets)
        for (guint i = 0, own = 0; i <= sheet->checks->len; i++) {
            const vz_check *check = i > 0 ? &g_array_index(sheet->checks, vz_check, i - 1) : NULL;
            if (check ? check->passed : sheet->status == VZ_SHEET_OK)
                continue;
            if (own++ < most && listed++ < MOST_FAILURES)
                put_failure(w, sheet, check);
            else
                omitted++;
        }
    if (omitted > 0)
        vz_add_block(
            w, (vz_block){.note = vz_say(w, "Further failures, on their sheets: %zu.", omitted),
                          .strong = true});
    put_blames(w);
}
