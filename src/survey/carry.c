#include "survey/carry.h"

#include "survey/joint.h"

enum {
    MOST_NAMED = 8
};

static void free_ledger(void *ledger)
{
    vz_ledger_free(ledger);
}

bool vz_carries(vz_work *w)
{
    if (w->settings->errors_by_sheet || vz_predates(w->job, "0.3.0"))
        return false;
    if (!w->job->ledger)
        w->job->ledger = vz_own(w->job->arena, vz_ledger_new(), free_ledger);
    vz_calc_carry(w->calc, w->job->ledger);
    return true;
}

static vz_exact filed(vz_work *w, vz_exact kept, vz_real errors)
{
    if (kept && vz_carries(w))
        vz_file_errors(errors, kept);
    return kept;
}

vz_exact vz_hand_on(vz_work *w, vz_value value)
{
    return filed(w, vz_kept(w, vz_printed(w, value)), value.exact);
}

vz_exact vz_hand_on_exact(vz_work *w, vz_real rational)
{
    return filed(w, vz_kept(w, rational), rational);
}

vz_real vz_inherit(vz_work *w, vz_exact kept, const char *name)
{
    if (!kept || !vz_carries(w))
        return vz_of(w, kept);
    vz_joint_enter(w->job, kept);
    return vz_inheriting(vz_of(w, kept), kept, name);
}

void vz_tell_gaps(vz_work *w)
{
    const GPtrArray *gaps = vz_calc_gaps(w->calc);
    g_autoptr(GString) names = g_string_new("");
    for (guint i = 0; gaps && i < gaps->len; i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "",
                               i < MOST_NAMED ? (const char *)gaps->pdata[i] : "...");
    if (gaps)
        vz_note(w, "The standard deviations leave out errors that are not known: those of %s.",
                names->str);
}
