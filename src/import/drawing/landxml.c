/* LandXML 1.0 to 2.0: its units, its system and its points. */
#include "base/phrase.h"
#include "import/drawing/landxml_tree.h"
#include "import/enter.h"
#include "import/xml.h"

#include <math.h>
#include <string.h>

static bool recognises(const vz_reader *reader)
{
    g_autofree char *root = vz_xml_root(reader->source);
    return g_strcmp0(root, "LandXML") == 0;
}

static bool settle_units(vz_lx *file, const vz_lx_node *root)
{
    static const vz_size lengths[] = {
        {"meter", 1, 1},        {"millimeter", 1, 1000}, {"centimeter", 1, 100},
        {"kilometer", 1000, 1}, {"foot", 381, 1250},     {"USSurveyFoot", 1200, 3937},
        {"inch", 127, 5000},    {"mile", 201168, 125},   {NULL, 0, 0}};
    vz_messages *messages = file->reader->job->messages;
    const vz_lx_node *units = vz_lx_child(root, "Units");
    file->units = units ? units->first : NULL;
    if (!file->units) {
        vz_warning(messages, root->where,
                   "the file has no <Units>, and is read in metres; check that it is");
        vz_enter_remark(file->reader, N_("it names no units, and was read in metres"), NULL);
        file->length = lengths;
        return true;
    }
    const char *name = vz_lx_attribute(file->units, "linearUnit");
    file->length = name ? vz_size_named(lengths, name) : NULL;
    if (!file->length)
        return vz_error(messages, file->units->where,
                        "the linearUnit '%s' is not one of LandXML's; write it as meter, foot or "
                        "USSurveyFoot",
                        name ? name : "");
    if (file->length != lengths)
        vz_enter_remark(file->reader, N_("its unit of length, in metres:"),
                        vz_printf(file->scratch, "%lu/%lu", file->length->numerator,
                                  file->length->denominator));
    return true;
}

static bool settle_system(const vz_lx *file, const vz_lx_node *node)
{
    static const struct {
        const char *codes, *keyword;
    } systems[] = {{" 2065 5221 5513 5514 8352 8353 102067 ", "s-jtsk"},
                   {" 2176 2177 2178 2179 ", "pl-2000"},
                   {" 3765 ", "htrs96"},
                   {" 3794 ", "d96"},
                   {" 4258 4326 4937 4979 ", NULL}};
    vz_job *job = file->reader->job;
    const char *code = vz_lx_attribute(node, "epsgCode");
    code = code ? code + strcspn(code, "123456789") : "";
    if (!*code)
        return true;
    for (size_t i = 0; i < G_N_ELEMENTS(systems); i++) {
        if (!strstr(systems[i].codes, vz_printf(file->scratch, " %s ", code)))
            continue;
        return systems[i].keyword
                   ? vz_enter_system(file->reader, systems[i].keyword, node->where)
                   : vz_error(job->messages, node->where,
                              "the file is in latitudes and longitudes (EPSG:%s); export it in "
                              "the job's plane system",
                              code);
    }
    if (job->system != vz_systems)
        vz_warning(job->messages, node->where,
                   "the file is in EPSG:%s, which Vizura does not know as %s; check that it is",
                   code, job->system->name);
    vz_enter_remark(file->reader, N_("it names its coordinate system as"),
                    vz_printf(file->scratch, "EPSG:%s", code));
    return true;
}

static vz_exact deviation(const vz_lx *file, const vz_lx_node *node, const char *attribute)
{
    vz_exact sigma = vz_lx_length(file, node, attribute);
    if (sigma && mpq_sgn(sigma) < 0)
        vz_error(file->reader->job->messages, node->where,
                 "the %s is negative; give a standard deviation", attribute);
    return sigma && mpq_sgn(sigma) > 0 ? sigma : NULL;
}

/* A given point has one for both coordinates. */
static vz_exact mean_deviation(const vz_lx *file, vz_exact east, vz_exact north)
{
    if (!east || !north || mpq_equal(east, north))
        return east ? east : north;
    const vz_xy both = {mpq_get_d(east), mpq_get_d(north)};
    return vz_figure_rounded(file->reader, vz_xy_apart((vz_xy){0}, both) / G_SQRT2, 6);
}

static void enter_point(const vz_lx *file, const vz_lx_node *node, const char *name)
{
    const int errors = file->reader->job->messages->errors;
    vz_job_point point = vz_lx_point(file, node);
    if (!point.y && file->reader->job->messages->errors == errors) {
        vz_enter_unusable(file->reader, name, node->where, "the point %s has no plane coordinates",
                          name);
        return;
    }
    point.name = name;
    point.sigma = mean_deviation(file, deviation(file, node, "eastingStdError"),
                                 deviation(file, node, "northingStdError"));
    point.sigma_h = deviation(file, node, "elevationStdError");
    const char *order = file->own ? vz_lx_attribute(node, "surveyOrder") : NULL;
    if (order && *order >= '1' && *order <= '8' && !order[1])
        point.quality = *order - '0';
    const char *description = vz_lx_attribute(node, "desc");
    vz_enter_point(
        file->reader, point,
        (vz_label){vz_lx_attribute(node, "code"), description == name ? NULL : description});
}

/* NULL if the node gives no point. One with only a pntRef is a member of a group. */
static const char *stored_name(const vz_lx *file, const vz_lx_node *node)
{
    const char *name = vz_lx_attribute(node, "name");
    if (vz_lx_is(node, "CgPoint")) {
        if (!node->text && vz_lx_attribute(node, "pntRef") &&
            (!name || g_hash_table_lookup(file->points, name) != node))
            return NULL;
        name = name ? name : vz_lx_attribute(node, "oID");
        return name ? name : vz_lx_name_by_place(file, node);
    }
    if (!node->text || !(vz_lx_is(node, "TargetPoint") || vz_lx_is(node, "InstrumentPoint") ||
                         vz_lx_is(node, "BacksightPoint")))
        return NULL;
    name = vz_lx_name_of(file, node);
    return g_hash_table_contains(file->points, name) || vz_lx_is_void(node->parent) ? NULL : name;
}

static void enter_points(vz_lx *file)
{
    vz_reader *reader = file->reader;
    GHashTable *measured = reader->book ? vz_lx_measured(file) : vz_map(file->scratch);
    GHashTable *entered = vz_map(file->scratch);
    /* What a station or a backsight was set to goes before what a reading made of it. */
    for (int late = 0; late < 2; late++)
        VZ_EACH(const vz_lx_node *, node, file->nodes) {
            const bool result = vz_lx_is(node, "TargetPoint");
            const char *name = result == late ? stored_name(file, node) : NULL;
            if (!name || vz_enough_errors(reader->job->messages))
                continue;
            if (g_hash_table_contains(measured, name))
                reader->source->own_coordinates++;
            else if (!result || !g_hash_table_contains(entered, name))
                enter_point(file, node, name);
            if (!result)
                g_hash_table_add(entered, vz_printf(file->scratch, "%s", name));
        }
}

static void enter_file(vz_lx *file)
{
    vz_reader *reader = file->reader;
    const int errors = reader->job->messages->errors;
    bool readings = false;
    VZ_EACH(const vz_lx_node *, node, file->nodes) {
        const bool raw = vz_lx_is(node, "RawObservation");
        readings = readings || raw;
        if (raw ? !reader->book
                : g_str_has_suffix(node->name, "Observation") || vz_lx_is(node, "GPSVector"))
            vz_lx_pass_over(file, node->name);
    }
    if (!readings && vz_word_is(&reader->statement->keyword, "book")) {
        vz_error(reader->job->messages, vz_word_at(reader->statement, 0)->where,
                 "'%s' is LandXML without a RawObservation, and reduced ones are not read; write "
                 "'points' for 'book'",
                 vz_word_at(reader->statement, 0)->text);
        return;
    }
    file->east_first = vz_east_first(reader, false);
    if (!vz_option(reader->statement, "columns") && vz_lx_readings_show_east_first(file)) {
        file->east_first = true;
        vz_enter_remark(reader,
                        N_("east was taken to come first, because only so do its readings lead to "
                           "its points"),
                        NULL);
    }
    if (reader->job->messages->errors == errors)
        enter_points(file);
    if (reader->job->messages->errors == errors)
        vz_lx_enter_parcels(file);
    if (reader->job->messages->errors == errors && reader->book)
        vz_lx_enter_readings(file);
    g_ptr_array_add(file->passed, NULL);
    g_autofree char *passed = g_strjoinv(", ", (char **)file->passed->pdata);
    if (*passed)
        vz_enter_remark(reader, N_("not read:"), passed);
}

static void read_landxml(vz_reader *reader)
{
    vz_lx file = {.reader = reader, .scratch = vz_arena_new()};
    reader->source->format = "LandXML";
    if (vz_lx_read(&file)) {
        const vz_lx_node *root = file.nodes->pdata[0];
        file.own = vz_lx_says(vz_lx_child(root, "Application"), "name", "Vizura");
        if (settle_units(&file, root) &&
            settle_system(&file, vz_lx_child(root, "CoordinateSystem")))
            enter_file(&file);
    }
    vz_arena_free(file.scratch);
}

const vz_file_format vz_landxml_format = {"LandXML", recognises, read_landxml, .as_points = true,
                                          .as_book = true};
