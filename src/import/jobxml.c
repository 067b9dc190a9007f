/* Trimble's JobXML, by its schema 5.3. As a list it gives each name's best position. As a book it gives
 * the readings, and those positions that do not follow from them. */
#include "base/phrase.h"
#include "import/enter.h"
#include "import/jobxml_sets.h"
#include "import/xml.h"

static bool recognises(const vz_reader *reader)
{
    g_autofree char *root = vz_xml_root(reader->source);
    return g_strcmp0(root, "JOBFile") == 0;
}

static bool is_point(const vz_jxl_record *record)
{
    return record->kind == VZ_JXL_POINT || record->kind == VZ_JXL_REDUCED;
}

static bool is_mean(const vz_jxl_record *record)
{
    return vz_jxl_text(record, "MTA/HorizontalCircle") ||
           (vz_jxl_text(record, "Circle/HorizontalCircle") && !vz_jxl_is_reading(record));
}

/* The names that the readings determine, and the first other position of each name. */
typedef struct {
    GHashTable *read, *stored;
} origins;

static bool is_result(const origins *o, const vz_jxl_record *record)
{
    const char *name = vz_jxl_text(record, "Name");
    return vz_jxl_is_reading(record) || is_mean(record) ||
           vz_jxl_is(record, "Method", "Resection") ||
           (vz_jxl_is(record, "Classification", "Averaged") && name &&
            g_hash_table_contains(o->read, name));
}

static origins origins_of(const vz_jxl *file)
{
    const origins o = {vz_map(file->scratch), vz_map(file->scratch)};
    VZ_EACH(vz_jxl_record *, record, file->records) {
        const char *name = vz_jxl_text(record, "Name");
        if (record->kind != VZ_JXL_POINT || !name || vz_jxl_is_deleted(record))
            continue;
        if (vz_jxl_is_reading(record) || vz_jxl_is(record, "Method", "Resection"))
            g_hash_table_add(o.read, vz_printf(file->scratch, "%s", name));
        else if (!is_result(&o, record) && vz_jxl_has_grid(record) &&
                 !g_hash_table_contains(o.stored, name))
            g_hash_table_insert(o.stored, vz_printf(file->scratch, "%s", name), record);
    }
    return o;
}

/* The record that gives the name to a book, or NULL if the readings are to. */
static const vz_jxl_record *given_record(const vz_jxl *file, const origins *o, const char *name)
{
    const vz_jxl_record *best = g_hash_table_lookup(file->best, name);
    const vz_jxl_record *stored = g_hash_table_lookup(o->stored, name);
    if (!best || !g_hash_table_contains(o->read, name))
        return best;
    const vz_jxl_record *origin =
        best->kind == VZ_JXL_REDUCED ? vz_jxl_linked(file, best, "ID", VZ_JXL_POINT) : best;
    return stored && !(origin && is_result(o, origin)) ? best : stored;
}

static void enter_point(const vz_jxl *file, const vz_jxl_record *record)
{
    static const char *const poor[] = {"Float", "NetworkFloat", "Autonomous", "WAAS", NULL};
    const vz_job_point point = vz_jxl_point(file, record);
    const vz_jxl_record *origin = vz_jxl_linked(file, record, "ID", VZ_JXL_POINT);
    const char *solution = vz_jxl_text(record, "SurveyMethod");
    if (solution && g_strv_contains(poor, solution) &&
        !vz_jxl_is(origin ? origin : record, "Method", "FromBase"))
        vz_warning(file->reader->job->messages, record->where,
                   "point %s has no fixed GNSS solution (%s); measure it again, or exclude it",
                   point.name, solution);
    vz_enter_point(file->reader, point, vz_jxl_label(file, record));
}

static void enter_points(const vz_jxl *file)
{
    vz_reader *reader = file->reader;
    const origins o = origins_of(file);
    VZ_EACH(const vz_jxl_record *, record, file->records) {
        if (!is_point(record) || vz_enough_errors(reader->job->messages))
            continue;
        const char *name = vz_jxl_text(record, "Name");
        const vz_jxl_record *best = name ? g_hash_table_lookup(file->best, name) : NULL;
        const bool read =
            name && g_hash_table_contains(o.read, vz_printf(file->scratch, "%s", name));
        if (vz_jxl_is_deleted(record)) {
            vz_enter_remark(reader, N_("Records marked as deleted are not used"), NULL);
            vz_source_skip(reader->job->arena, reader->source, record->where.line);
        } else if (reader->book && is_mean(record) && !read) {
            vz_enter_unusable(reader, name, record->where,
                              "the file has this mean, and none of the readings that it is of");
        } else if (best && record == (reader->book ? given_record(file, &o, name) : best)) {
            enter_point(file, record);
        } else if (!best && !(reader->book && vz_jxl_is_reading(record))) {
            vz_source_skip(reader->job->arena, reader->source, record->where.line);
        }
    }
}

static void read_jobxml(vz_reader *reader)
{
    vz_jxl file = {.reader = reader, .scratch = vz_arena_new()};
    reader->source->format = "Trimble JobXML";
    if (vz_jxl_read(&file) && (!vz_jxl_is(file.projection, "Projection/Type", "Krovak") ||
                               vz_enter_system(reader, "s-jtsk", file.projection->where))) {
        enter_points(&file);
        if (reader->book)
            vz_jxl_enter_sets(&file);
    }
    vz_arena_free(file.scratch);
}

const vz_file_format vz_jobxml_format = {"JobXML", recognises, read_jobxml, .as_points = true,
                                         .as_book = true};
