#include "protocol/data.h"

#include "survey/sights.h"
#include "write/table.h"

/* A file with more points that the job does not use has only the used ones listed. */
enum {
    MOST_UNUSED = 100
};

void vz_put_quality(vz_work *w, int quality)
{
    vz_put_text(w, quality ? (char[]){(char)('0' + quality), '\0'} : NULL);
}

static void note_skipped(vz_work *w, const vz_source *source)
{
    g_autoptr(GString) lines = g_string_new("");
    for (guint i = 0; i < MIN(source->skipped->len, 12); i++)
        g_string_append_printf(lines, "%s%d", i ? ", " : "",
                               g_array_index(source->skipped, int, i));
    vz_note(w, "%s: lines passed over as titles, comments or codes (%u): %s%s", source->name,
            source->skipped->len, lines->str, source->skipped->len > 12 ? ", …" : ".");
}

void vz_put_reading_notes(vz_work *w)
{
    VZ_EACH(const vz_source *, source, w->job->sources) {
        if (source->format)
            vz_note(w, "%s was read as %s; rows: %zu.", source->name, source->format, source->rows);
        if (source->whole_sha256)
            vz_note(w,
                    "%s: such a file may list owners, so only its geometry is attached, on the "
                    "same lines as in the whole file.",
                    source->name);
        if (source->columns && source->columns_guessed)
            vz_note(w,
                    "%s has no header; its columns were taken as the name, then %s; points: %zu.",
                    source->name, source->columns, source->rows);
        else if (source->columns)
            vz_note(w, "%s names its columns, in the order %s; points: %zu.", source->name,
                    source->columns, source->rows);
        if (source->coded && source->columns_guessed)
            vz_note(w, "%s: a lone digit after the coordinates was taken as a quality code.",
                    source->name);
        if (source->guessed)
            vz_note(w, "%s names no encoding and is not UTF-8; it was read as %s.", source->name,
                    source->encoding);
        if (source->own_coordinates > 0)
            vz_note(
                w,
                "%s: the coordinates that the instrument stored beside its readings are not used.",
                source->name);
        if (source->skipped)
            note_skipped(w, source);
        for (guint i = 0; source->remarks && i < source->remarks->len; i++) {
            const vz_remark *remark = source->remarks->pdata[i];
            vz_add_block(w, (vz_block){.note = vz_printf(w->arena, "%s: %s%s%s.", source->name,
                                                         vz_phrase(w, remark->phrase),
                                                         remark->detail ? " " : "",
                                                         remark->detail ? remark->detail : "")});
        }
    }
}

static void put_locals(vz_work *w)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS},
                                        {N_("Chainage"), "w", VZ_LENGTH},
                                        {N_("Offset"), "u", VZ_LENGTH},
                                        {N_("Line"), NULL, VZ_WORDS},
                                        VZ_END};
    static const vz_column plain[] = {{N_("Point"), NULL, VZ_WORDS},
                                      {NULL, "u", VZ_LENGTH},
                                      {NULL, "w", VZ_LENGTH},
                                      {N_("Line"), NULL, VZ_WORDS},
                                      VZ_END};
    VZ_EACH(const vz_job_local *, point, w->job->locals) {
        if (point->on_line)
            vz_open_table(w, "Points of survey lines", columns);
        else
            vz_open_table(w, "Points of local systems", plain);
        vz_put_text(w, point->name);
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, point->on_line ? point->x : point->y)));
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, point->on_line ? point->y : point->x)));
        vz_put_text(w, vz_line_name(w, point->where));
    }
}

/* For each file, how many of its points are left out. */
static const size_t *count_unlisted(vz_work *w)
{
    size_t *counts = vz_alloc(w->arena, w->job->sources->len * sizeof *counts);
    VZ_EACH(const vz_job_point *, point, w->job->given)
        counts[vz_file_number(w, point->where)] += !point->sought;
    for (guint i = 0; i < w->job->sources->len; i++)
        if (i == 0 || counts[i] <= MOST_UNUSED || vz_predates(w->job, "0.3.0"))
            counts[i] = 0;
    return counts;
}

static const vz_quantity *as_given(vz_work *w, vz_exact length)
{
    return length ? vz_print(w, vz_given(VZ_LENGTH, vz_of(w, length))) : NULL;
}

/* For the plan and the exports. */
static const vz_new_point *keep_given(vz_work *w, const vz_job_point *point, bool unlisted)
{
    const vz_label label = vz_job_label_of(w->job, point->name);
    vz_new_point *kept = VZ_NEW(w->arena, vz_new_point);
    *kept = (vz_new_point){.name = point->name,
                           .y = as_given(w, point->y),
                           .x = as_given(w, point->x),
                           .h = as_given(w, point->h),
                           .sigma_y = as_given(w, point->sigma),
                           .sigma_h = point->h ? as_given(w, point->sigma_h) : NULL,
                           .quality = point->quality,
                           .code = label.code,
                           .description = label.description,
                           .unlisted = unlisted};
    kept->sigma_x = kept->sigma_y;
    g_ptr_array_add(w->run->document->given_points, kept);
    return kept;
}

static void put_points(vz_work *w)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS},
                                        VZ_AXES,
                                        {N_("Height"), "H", VZ_LENGTH},
                                        {N_("Quality"), NULL, VZ_WORDS},
                                        {N_("Line"), NULL, VZ_WORDS},
                                        {N_("Remark"), NULL, VZ_WORDS},
                                        VZ_END};
    const unsigned mark = vz_calc_mark(w->calc);
    const size_t *left_out = count_unlisted(w);
    VZ_EACH(const vz_job_point *, point, w->job->given) {
        const guint file = vz_file_number(w, point->where);
        const bool of_registry = ((const vz_source *)w->job->sources->pdata[file])->whole_sha256;
        const bool unlisted = left_out[file] > 0 && !point->sought;
        if (unlisted && of_registry)
            continue;
        const vz_new_point *kept = keep_given(w, point, unlisted);
        vz_calc_release(w->calc, mark);
        if (unlisted)
            continue;
        vz_open_table(w, "Given points", columns);
        vz_put_text(w, point->name);
        vz_put_pair(w, kept->y, kept->x);
        vz_put_quantity(w, kept->h);
        vz_put_quality(w, point->quality);
        vz_put_text(w, vz_line_name(w, point->where));
        if (point->rival)
            vz_put_strong(w, vz_say(w, "differs from line %d", point->rival->where.line));
        else
            vz_put_text(w, of_registry ? kept->code : NULL);
    }
    VZ_EACH(const vz_source *, source, w->job->sources)
        if (left_out[source_at] > 0)
            vz_note(w,
                    "%s: further points, which the job does not use and which are not listed: %zu.",
                    source->name, left_out[source_at]);
}

static bool on_a_sheet(const vz_work *w, const vz_job_distance *distance)
{
    return distance && distance->shown && !vz_predates(w->job, "0.3.0");
}

static void put_distances(vz_work *w)
{
    static const vz_column columns[] = {{N_("From"), NULL, VZ_WORDS},
                                        {N_("To"), NULL, VZ_WORDS},
                                        {N_("Distance"), NULL, VZ_LENGTH},
                                        {N_("Line"), NULL, VZ_WORDS},
                                        VZ_END};
    VZ_EACH(const vz_job_distance *, distance, w->job->distances) {
        if (on_a_sheet(w, distance))
            continue;
        vz_open_table(w, "Horizontal distances", columns);
        vz_put_text(w, distance->from);
        vz_put_text(w, distance->to);
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, distance->value)));
        vz_put_text(w, vz_line_name(w, distance->where));
    }
}

static void put_sights(vz_work *w, const vz_job_station *station)
{
    static const vz_column columns[] = {
        {N_("Station"), NULL, VZ_WORDS},     {NULL, "i", VZ_LENGTH},
        {N_("Orientation"), NULL, VZ_ANGLE}, {N_("Target"), NULL, VZ_WORDS},
        {N_("Edge"), NULL, VZ_WORDS},        {N_("Round"), NULL, VZ_WORDS},
        {N_("Direction"), NULL, VZ_ANGLE},   {N_("Elevation"), NULL, VZ_ANGLE},
        {N_("Zenith"), NULL, VZ_ANGLE},      {N_("Distance"), NULL, VZ_LENGTH},
        {N_("Slope"), NULL, VZ_LENGTH},      {NULL, "l", VZ_LENGTH},
        {N_("Line"), NULL, VZ_WORDS},        VZ_END};
    const unsigned mark = vz_calc_mark(w->calc);
    size_t rows = 0;
    VZ_EACH(const vz_job_sight *, s, station->sights) {
        /* A sheet may have a reading's circles. */
        const bool wanted = !s->in_form || s->v || (s->dist && !on_a_sheet(w, s->distance)) ||
                            s->slope || s->ht ||
                            (rows == 0 && (station->hi || station->orientation));
        if (!s->settings || !wanted)
            continue;
        const bool first = rows++ == 0 && (s_at == 0 || !vz_predates(w->job, "0.3.0"));
        vz_open_table(w, "Sights (i: instrument height, l: target height)", columns);
        vz_put_strong(w, first ? station->name : NULL);
        vz_put(w, vz_given(VZ_LENGTH, first ? vz_of(w, station->hi) : NULL));
        vz_put(w, vz_given(VZ_ANGLE, first ? vz_of(w, station->orientation) : NULL));
        vz_put_text(w, s->target);
        vz_put_text(w, vz_edge_name(w, s->edge));
        vz_put_text(w, station->in_rounds ? vz_printf(w->arena, "%d", s->round + 1) : NULL);
        vz_put(w, vz_given(VZ_ANGLE, s->in_form ? NULL : vz_of(w, s->dir)));
        vz_put(w, vz_given(VZ_ANGLE, vz_of(w, s->v)));
        vz_put(w, vz_given(VZ_ANGLE, s->in_form ? NULL : vz_of(w, s->z)));
        vz_put(w, vz_given(VZ_LENGTH, on_a_sheet(w, s->distance) ? NULL : vz_of(w, s->dist)));
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, s->slope)));
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, s->ht)));
        vz_put_text(w, vz_line_name(w, s->where));
        vz_calc_release(w->calc, mark);
    }
}

static void put_benchmarks(vz_work *w)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS},
                                        {N_("Height"), "H", VZ_LENGTH},
                                        {N_("Line"), NULL, VZ_WORDS},
                                        VZ_END};
    VZ_EACH(const vz_job_point *, point, w->job->network.benchmarks) {
        vz_open_table(w, "Given heights", columns);
        vz_put_text(w, point->name);
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, point->h)));
        vz_put_text(w, vz_line_name(w, point->where));
    }
}

/* Those that no adjustment has listed. */
static void put_stated(vz_work *w)
{
    static const vz_column columns[] = {{N_("From"), NULL, VZ_WORDS},
                                        {N_("To"), NULL, VZ_WORDS},
                                        {N_("Angle"), NULL, VZ_ANGLE},
                                        {N_("Bearing"), NULL, VZ_ANGLE},
                                        {NULL, "Δy", VZ_LENGTH},
                                        {NULL, "Δx", VZ_LENGTH},
                                        {NULL, "ΔH", VZ_LENGTH},
                                        {N_("Line"), NULL, VZ_WORDS},
                                        VZ_END};
    VZ_EACH(const vz_job_observation *, o, w->job->network.observations) {
        const bool vector = o->kind == VZ_STATED_VECTOR;
        if (o->used[vector ? 2 : 0])
            continue;
        vz_open_table(w, "Further observations", columns);
        vz_put_text(w, o->from);
        vz_put_text(w, o->back ? vz_printf(w->arena, "%s – %s", o->back, o->to) : o->to);
        vz_put(w, vz_given(VZ_ANGLE, vz_of(w, o->kind == VZ_STATED_ANGLE ? o->values[0] : NULL)));
        vz_put(w, vz_given(VZ_ANGLE, vz_of(w, o->kind == VZ_STATED_BEARING ? o->values[0] : NULL)));
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, vector ? o->values[0] : NULL)));
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, o->values[1])));
        vz_put(w, vz_given(VZ_LENGTH, vz_of(w, o->values[o->kind == VZ_STATED_LEVEL ? 0 : 2])));
        vz_put_text(w, vz_line_name(w, o->where));
    }
}

void vz_put_data(vz_work *w)
{
    put_points(w);
    put_benchmarks(w);
    put_distances(w);
    put_stated(w);
    put_locals(w);
    VZ_EACH(const vz_job_station *, station, w->job->stations)
        put_sights(w, station);
    bool moved = false;
    VZ_EACH(const vz_job_distance *, distance, w->job->distances)
        moved = moved || on_a_sheet(w, distance);
    VZ_EACH(const vz_job_station *, station, w->job->stations)
        VZ_EACH(const vz_job_sight *, s, station->sights)
            moved = moved || on_a_sheet(w, s->distance);
    bool adjusted = false;
    VZ_EACH(const vz_sheet *, sheet, w->run->document->sheets)
        adjusted = adjusted || (sheet->adjusted && sheet->status == VZ_SHEET_OK);
    if (adjusted && !w->job->closed)
        vz_note(w, "Observations that a sheet prints as they were measured are not repeated here.");
    else if (moved)
        vz_note(w, "Distances that a sheet prints as they were measured are not repeated here.");
}
