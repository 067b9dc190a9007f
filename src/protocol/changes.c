#include "protocol/changes.h"
#include "write/table.h"

static const struct {
    const char *keyword, *phrase;
} kinds[] = {[VZ_EXCLUDED] = {"excluded", N_("excluded")},
             [VZ_DIRECTION_EXCLUDED] = {"dir_excluded", N_("direction excluded")},
             [VZ_DISTANCE_EXCLUDED] = {"dist_excluded", N_("distance excluded")},
             [VZ_COORDINATES_EXCLUDED] = {"coordinates_excluded", N_("coordinates excluded")},
             [VZ_RENAMED] = {"renamed", N_("renamed")},
             [VZ_TARGET_HEIGHT] = {"ht", N_("target height")},
             [VZ_INSTRUMENT_HEIGHT] = {"hi", N_("instrument height")}};

static const char *height_text(vz_work *w, vz_exact height)
{
    return height ? vz_spell(w, vz_given(VZ_LENGTH, vz_of(w, height))) : NULL;
}

void vz_list_changes(vz_work *w)
{
    GArray *all = w->run->document->changes = vz_array(w->arena, sizeof(vz_listed_change));
    VZ_EACH(const vz_change *, change, w->job->extras.changes) {
        const vz_edit *edit = change->edit;
        const vz_source *source = w->job->sources->pdata[vz_file_number(w, change->where)];
        const vz_listed_change listed = {.file = source->name,
                                         .point = change->name,
                                         .line = change->where.line,
                                         .job_line = edit->where.line,
                                         .change = kinds[edit->kind].keyword,
                                         .was = height_text(w, change->height),
                                         .now = edit->new_name ? edit->new_name
                                                               : height_text(w, edit->height),
                                         .reason = edit->reason};
        g_array_append_val(all, listed);
    }
}

void vz_put_changes(vz_work *w)
{
    static const vz_column columns[] = {{N_("Line"), NULL, VZ_WORDS},
                                        {N_("Point"), NULL, VZ_WORDS},
                                        {N_("Change"), NULL, VZ_WORDS},
                                        {N_("Recorded"), NULL, VZ_WORDS},
                                        {N_("Used"), NULL, VZ_WORDS},
                                        {N_("Reason"), NULL, VZ_WORDS},
                                        {N_("Line of the job"), NULL, VZ_WORDS},
                                        VZ_END};
    VZ_EACH(const vz_change *, change, w->job->extras.changes) {
        const vz_listed_change *listed =
            &g_array_index(w->run->document->changes, vz_listed_change, change_at);
        vz_open_table(w, "Changes that the job makes to its files", columns);
        vz_put_text(w, vz_line_name(w, change->where));
        vz_put_text(w, listed->point);
        vz_put_text(w, vz_phrase(w, kinds[change->edit->kind].phrase));
        vz_put_text(w, listed->was);
        vz_put_text(w, listed->now);
        vz_put_text(w, listed->reason);
        vz_put_text(w, vz_line_name(w, change->edit->where));
    }
}
