#include "import/jobxml_records.h"
#include "import/xml.h"

#include <string.h>

struct vz_jxl_field {
    const char *path, *text;
    int line;
    struct vz_jxl_field *next;
};

static const struct {
    const char *path;
    vz_jxl_kind kind;
} kinds[] = {{"/JOBFile/FieldBook/PointRecord", VZ_JXL_POINT},
             {"/JOBFile/Reductions/Point", VZ_JXL_REDUCED},
             {"/JOBFile/FieldBook/StationRecord", VZ_JXL_STATION},
             {"/JOBFile/FieldBook/BackBearingRecord", VZ_JXL_BACK_BEARING},
             {"/JOBFile/FieldBook/TargetRecord", VZ_JXL_TARGET},
             {"/JOBFile/FieldBook/AtmosphereRecord", VZ_JXL_ATMOSPHERE},
             {"/JOBFile/FieldBook/StartRoundRecord", VZ_JXL_ROUND},
             {"/JOBFile/FieldBook/StationResiduals/ResidualsRecord", VZ_JXL_RESIDUAL},
             {"/JOBFile/FieldBook/ProjectionRecord", VZ_JXL_PROJECTION},
             {"/JOBFile/Environment/CoordinateSystem", VZ_JXL_PROJECTION}};

static const char wanted[] =
    "ID Name Code Description1 Description2 Method SurveyMethod Classification Deleted Grid/North "
    "Grid/East Grid/Elevation ComputedGrid/North ComputedGrid/East ComputedGrid/Elevation "
    "Circle/HorizontalCircle Circle/VerticalCircle Circle/EDMDistance Circle/Face "
    "MTA/HorizontalCircle StationID BackBearingID TargetID StationName TheodoliteHeight "
    "AtmosphereID ScaleFactor BackSight Face1HorizontalCircle Face2HorizontalCircle "
    "OrientationCorrection PrismConstant TargetHeight PPM ApplyPPMToRawDistances "
    "ApplyEarthCurvatureCorrection ApplyRefractionCorrection RefractionCoefficient PointName "
    "ObservationUsedInSolutionFor Projection/Type Projection/Scale "
    "Projection/ApplySeaLevelCorrection";

typedef struct {
    vz_jxl *file;
    GHashTable *wanted;
    GString *path;
    vz_jxl_record *record; /* that is open, or NULL */
    gsize record_length;   /* of its path */
} parser;

static bool on_open(void *context, const vz_xml_element *element)
{
    parser *p = context;
    vz_jxl *file = p->file;
    g_string_append(g_string_append_c(p->path, '/'), element->name);
    for (size_t i = 0; !p->record && i < G_N_ELEMENTS(kinds); i++) {
        if (strcmp(p->path->str, kinds[i].path) != 0)
            continue;
        const char *id = vz_xml_attribute(element, "ID");
        p->record = VZ_NEW(file->scratch, vz_jxl_record);
        *p->record = (vz_jxl_record){.kind = kinds[i].kind, .where = element->where};
        p->record_length = p->path->len;
        g_ptr_array_add(file->records, p->record);
        if (id)
            g_hash_table_insert(file->by_id, vz_copy(file->scratch, id, strlen(id)), p->record);
    }
    return true;
}

static bool on_text(void *context, const char *text, vz_where where)
{
    const parser *p = context;
    if (!p->record || p->path->len == p->record_length || p->path->len - p->record_length > 40)
        return true;
    const char *path = g_hash_table_lookup(p->wanted, p->path->str + p->record_length + 1);
    if (!path)
        return true;
    if (vz_jxl_text(p->record, path))
        return vz_error(p->file->reader->job->messages, where,
                        "the record has <%s> twice; export the file again", path);
    char *copy = g_strdelimit(vz_copy(p->file->scratch, text, strlen(text)), VZ_XML_BLANKS, ' ');
    struct vz_jxl_field *field = VZ_NEW(p->file->scratch, struct vz_jxl_field);
    *field = (struct vz_jxl_field){path, g_strstrip(copy), where.line, p->record->fields};
    p->record->fields = field;
    return true;
}

static bool on_close(void *context)
{
    parser *p = context;
    if (p->path->len == p->record_length)
        p->record = NULL;
    gsize length = p->path->len;
    while (p->path->str[--length] != '/')
        continue;
    g_string_truncate(p->path, length);
    return true;
}

/* The instrument's order: its reductions, then control points, then the first measurement. */
static int rank_of(const vz_jxl_record *record)
{
    return record->kind == VZ_JXL_REDUCED ? 2 : vz_jxl_is(record, "Classification", "Control");
}

bool vz_jxl_read(vz_jxl *file)
{
    static const vz_xml_handlers handlers = {on_open, on_text, on_close};
    g_auto(GStrv) paths = g_strsplit(wanted, " ", 0);
    g_autoptr(GString) path = g_string_new("");
    parser p = {.file = file, .wanted = vz_map(file->scratch), .path = path};
    for (char **name = paths; *name; name++)
        g_hash_table_add(p.wanted, vz_copy(file->scratch, *name, strlen(*name)));
    file->records = vz_list(file->scratch);
    file->by_id = vz_map(file->scratch);
    file->best = vz_map(file->scratch);
    if (!vz_xml_read(file->reader->job->messages, file->reader->source, &handlers, &p))
        return false;
    VZ_EACH(vz_jxl_record *, record, file->records) {
        const char *name = vz_jxl_text(record, "Name");
        if (vz_jxl_text(record, "Projection/Type"))
            file->projection = record;
        if (!name || !vz_jxl_has_grid(record) || vz_jxl_is_deleted(record))
            continue;
        const vz_jxl_record *best = g_hash_table_lookup(file->best, name);
        if (!best || rank_of(record) > rank_of(best))
            g_hash_table_insert(file->best, vz_printf(file->scratch, "%s", name), record);
    }
    return true;
}

static const struct vz_jxl_field *field_of(const vz_jxl_record *record, const char *path)
{
    const struct vz_jxl_field *field = record ? record->fields : NULL;
    while (field && (*field->path != *path || strcmp(field->path, path) != 0))
        field = field->next;
    return field;
}

const char *vz_jxl_text(const vz_jxl_record *record, const char *path)
{
    const struct vz_jxl_field *field = field_of(record, path);
    return field ? field->text : NULL;
}

bool vz_jxl_is(const vz_jxl_record *record, const char *path, const char *text)
{
    const char *found = vz_jxl_text(record, path);
    return found && g_ascii_strcasecmp(found, text) == 0;
}

vz_exact vz_jxl_figure(const vz_jxl *file, const vz_jxl_record *record, const char *path)
{
    const struct vz_jxl_field *field = field_of(record, path);
    return field ? vz_figure_in(file->reader, field->text, VZ_UNIT_METRE, path,
                                (vz_where){record->where.file, field->line, 1})
                 : NULL;
}

const vz_jxl_record *vz_jxl_linked(const vz_jxl *file, const vz_jxl_record *record,
                                   const char *path, vz_jxl_kind kind)
{
    const char *id = vz_jxl_text(record, path);
    const vz_jxl_record *linked = id ? g_hash_table_lookup(file->by_id, id) : NULL;
    return linked && linked->kind == kind ? linked : NULL;
}

bool vz_jxl_is_reading(const vz_jxl_record *record)
{
    const char *method = vz_jxl_text(record, "Method");
    return (vz_jxl_text(record, "Circle/HorizontalCircle") ||
            vz_jxl_text(record, "Circle/VerticalCircle") ||
            vz_jxl_text(record, "Circle/EDMDistance")) &&
           !(method && (g_str_has_prefix(method, "MatchedPair") ||
                        g_str_has_prefix(method, "MeanTurnedAngle")));
}

bool vz_jxl_is_deleted(const vz_jxl_record *record)
{
    return vz_jxl_is(record, "Deleted", "true") || vz_jxl_is(record, "Deleted", "1");
}

static bool has_own_grid(const vz_jxl_record *record)
{
    return vz_jxl_text(record, "Grid/East") && vz_jxl_text(record, "Grid/North");
}

bool vz_jxl_has_grid(const vz_jxl_record *record)
{
    return has_own_grid(record) ||
           (vz_jxl_text(record, "ComputedGrid/East") && vz_jxl_text(record, "ComputedGrid/North"));
}

vz_job_point vz_jxl_point(const vz_jxl *file, const vz_jxl_record *record)
{
    if (!vz_jxl_has_grid(record))
        return (vz_job_point){0};
    const bool own = has_own_grid(record);
    const vz_job_point point = {
        .name = vz_jxl_text(record, "Name"),
        .y = vz_jxl_figure(file, record, own ? "Grid/East" : "ComputedGrid/East"),
        .x = vz_jxl_figure(file, record, own ? "Grid/North" : "ComputedGrid/North"),
        .h = vz_jxl_figure(file, record, own ? "Grid/Elevation" : "ComputedGrid/Elevation"),
        .where = record->where};
    return point.x ? point : (vz_job_point){.name = point.name, .where = point.where};
}

vz_label vz_jxl_label(const vz_jxl *file, const vz_jxl_record *record)
{
    const char *first = vz_jxl_text(record, "Description1");
    const char *second = vz_jxl_text(record, "Description2");
    if (first && second)
        first = vz_printf(file->scratch, "%s %s", first, second);
    return (vz_label){vz_jxl_text(record, "Code"), first ? first : second};
}
