/* The station and sight statements. */
#include "language/data.h"
#include "language/sigmas.h"

#include <string.h>

void vz_give_station(vz_job *job, const vz_statement *statement)
{
    const vz_word *name = vz_word_at(statement, 0);
    vz_job_station *station =
        vz_job_add_station(job, name ? name->text : "", statement->keyword.where);
    station->hi = vz_job_length(job, vz_option(statement, "hi"));
    station->orientation = vz_job_angle(job, vz_option(statement, "orientation"));
    station->preset = vz_job_angle(job, vz_option(statement, "preset"));
    job->open_station = station;
    const vz_job_point at = {.y = vz_job_length(job, vz_option(statement, "y")),
                             .x = vz_job_length(job, vz_option(statement, "x")),
                             .h = vz_job_length(job, vz_option(statement, "h")),
                             .where = statement->keyword.where};
    if (at.y && at.x)
        vz_job_place(job, station, at);
    else if ((at.y || at.x || at.h) && job->messages->errors == job->errors_before_line)
        vz_error(job->messages, statement->end, "the position is incomplete; give both y= and x=");
}

void vz_give_label(vz_job *job, const vz_statement *statement)
{
    const vz_word *code = vz_option(statement, "code");
    const vz_word *description = vz_option(statement, "description");
    vz_job_label(job, vz_word_at(statement, 0)->text,
                 (vz_label){code ? code->text : NULL, description ? description->text : NULL});
}

static void refuse_pair(vz_job *job, const vz_statement *statement, const char *a, const char *b)
{
    if (vz_option(statement, a) && vz_option(statement, b))
        vz_error(job->messages, vz_option(statement, b)->key_where,
                 "%s= and %s= exclude each other; keep one of them", a, b);
}

static vz_exact positive_length(vz_job *job, const vz_word *word)
{
    return vz_job_positive(job, word, vz_job_length(job, word));
}

static void refuse_oddities(vz_job *job, const vz_statement *statement, vz_job_sight *sight)
{
    const vz_word *vertical = vz_option(statement, sight->v ? "v" : "z");
    refuse_pair(job, statement, "v", "z");
    refuse_pair(job, statement, "dist", "slope");
    refuse_pair(job, statement, "edge", "dist");
    refuse_pair(job, statement, "edge", "slope");
    if (!vz_job_level_sight(job, sight) && vertical)
        vz_error(
            job->messages, vertical->where,
            "'%s' is vertical or beyond; v= counts up from the horizon, z= down from the zenith",
            vertical->text);
    if (sight->slope && !vz_option(statement, "v") && !vertical)
        vz_error(job->messages, vz_option(statement, "slope")->key_where,
                 "a slope distance needs its vertical angle; add z= or v=, or write dist=");
    guint options = 0;
    VZ_EACH(const vz_word *, option, statement->options)
        options += !g_str_has_prefix(option->key, "sigma") && strcmp(option->key, "code") != 0 &&
                   strcmp(option->key, "description") != 0;
    if (options == 0 && statement->words->len == 1)
        vz_error(job->messages, statement->end,
                 "the sight measures nothing; add dir=, z=, v=, dist= or slope=");
    if (!sight->edge && strcmp(sight->target, job->open_station->name) == 0)
        vz_error(job->messages, sight->where, "station %s sights itself; correct one of the names",
                 sight->target);
}

void vz_give_sight(vz_job *job, const vz_statement *statement)
{
    const vz_word *name = vz_word_at(statement, 0);
    const vz_word *edge = vz_option(statement, "edge");
    if (!job->open_station) {
        vz_error(job->messages, statement->keyword.where,
                 "a sight belongs to a station; put 'station NAME' above it");
        job->open_station = vz_job_add_station(job, "", statement->keyword.where);
    }
    if (!name)
        return;
    vz_job_sight sight = {.target = name->text,
                          .dir = vz_job_angle(job, vz_option(statement, "dir")),
                          .v = vz_job_angle(job, vz_option(statement, "v")),
                          .z = vz_job_angle(job, vz_option(statement, "z")),
                          .dist = positive_length(job, vz_option(statement, "dist")),
                          .slope = positive_length(job, vz_option(statement, "slope")),
                          .ht = vz_job_length(job, vz_option(statement, "ht")),
                          .backsight = vz_word_is(vz_option(statement, "use"), "orientation"),
                          .detail = vz_word_is(vz_option(statement, "use"), "detail"),
                          .where = name->where,
                          .settings = vz_own_settings(job, statement)};
    if (edge)
        sight.edge = vz_word_is(edge, "left") ? VZ_EDGE_LEFT : VZ_EDGE_RIGHT;
    refuse_oddities(job, statement, &sight);
    sight.refused = job->messages->errors > job->errors_before_line;
    vz_job_add_sight(job, job->open_station, sight);
    vz_give_label(job, statement);
}

void vz_give_round(vz_job *job, const vz_statement *statement)
{
    if (job->open_station)
        vz_job_next_round(job, job->open_station, statement->keyword.where);
    else
        vz_error(job->messages, statement->keyword.where,
                 "a round belongs to a station; put 'station NAME' above it");
}
