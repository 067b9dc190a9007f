/* The coordinate system of a GeoJSON file, and its positions. */
#include "base/phrase.h"
#include "import/enter.h"
#include "import/geojson_parts.h"

#include <math.h>
#include <string.h>

enum {
    DIGITS_OF_A_DOUBLE = 15
};

static const struct {
    const char *keyword;
    long code;
    bool any_order;
} systems[] = {{"s-jtsk", 5514, false},   {"s-jtsk", 5221, false},  {"s-jtsk", 8353, false},
               {"s-jtsk", 102067, false}, {"s-jtsk", 5513, true},   {"s-jtsk", 2065, true},
               {"s-jtsk", 8352, true},    {"pl-2000", 2176, false}, {"pl-2000", 2177, false},
               {"pl-2000", 2178, false},  {"pl-2000", 2179, false}, {"htrs96", 3765, false},
               {"d96", 3794, false}};

#define REMEDY                                                                            \
    "save the layer in the job's plane system, in QGIS or as in 'ogr2ogr -t_srs EPSG:%s " \
    "new.geojson "                                                                        \
    "old.geojson'"

static const char *code_to_suggest(const vz_system *system)
{
    static const char *const codes[][2] = {
        {"pl-2000", "2178"}, {"htrs96", "3765"}, {"d96", "3794"}};
    for (size_t i = 0; i < G_N_ELEMENTS(codes); i++)
        if (strcmp(system->keyword, codes[i][0]) == 0)
            return codes[i][1];
    return "5514";
}

/* The first, in "EPSG:5514" or "urn:ogc:def:crs:EPSG:6.3:5514" or a URL; or 0. */
static long code_in(const char *name)
{
    g_autoptr(GRegex) regex =
        g_regex_new("(?i)(?:^|(?:EPSG|ESRI)(?:[:/][\\d.]*[:/]|:))(\\d{4,6})(?![\\d.])", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, name, 0, &match))
        return 0;
    g_autofree char *digits = g_match_info_fetch(match, 1);
    return (long)g_ascii_strtoll(digits, NULL, 10);
}

/* Longitudes, then latitudes. */
static const double earth[4] = {-180, 180, -90, 90};
static const double central_europe[4] = {12, 25, 42, 56};

/* Whether the first position of every feature lies there. */
static bool fits_degrees(const vz_geojson *file, const double box[4])
{
    bool any = false;
    VZ_EACH(const vz_feature *, feature, file->features) {
        vz_json first = feature->coordinates;
        while (vz_json_is_array(first))
            first = vz_json_first(first);
        const vz_json second = vz_json_next(first);
        if (!vz_json_is_number(first) || !vz_json_is_number(second))
            continue;
        const double east = g_ascii_strtod(first.at, NULL);
        const double north = g_ascii_strtod(second.at, NULL);
        if (east < box[0] || east > box[1] || north < box[2] || north > box[3])
            return false;
        any = true;
    }
    return any;
}

static bool take_other(vz_geojson *file, const char *name, long code, vz_where where)
{
    vz_job *job = file->reader->job;
    const char *suggested = code_to_suggest(job->system);
    if (fits_degrees(file, earth))
        return vz_error(job->messages, where, "these are longitudes and latitudes; " REMEDY "%s",
                        suggested,
                        *name ? ""
                              : ". If they are local metres, add \"crs\": {\"type\": \"name\", "
                                "\"properties\": {\"name\": \"local\"}} before \"features\"");
    if (!*name)
        return true;
    if (code == 3857 || code == 3395 || code == 900913 || code == 102100)
        return vz_error(job->messages, where,
                        "the file is in the Mercator projection of web maps, whose metres are not "
                        "those on the ground; " REMEDY,
                        suggested);
    if (vz_is_national(job->system))
        return vz_error(job->messages, where,
                        "the file is in '%.60s', but the job's system is %s; " REMEDY, name,
                        job->system->name, suggested);
    vz_warning(job->messages, where,
               "'%.60s' is not one of Vizura's systems, so the file is read as local metres, east "
               "then north; check that its unit is the metre",
               name);
    return true;
}

bool vz_geojson_system(vz_geojson *file, vz_json root)
{
    const vz_json crs = vz_json_member(root, "crs");
    const vz_json properties = vz_json_member(crs, "properties");
    const vz_where where = vz_geojson_where(file, crs.at ? crs : root);
    const char *name = vz_json_text(file->arena, vz_json_member(properties, "name"));
    if (!*name)
        name = vz_json_text(file->arena, vz_json_member(properties, "code"));
    if (!*name)
        name = vz_json_text(file->arena, vz_json_member(properties, "href"));
    if (!*name)
        name = vz_json_text(file->arena, crs);
    if (g_ascii_strncasecmp(name, "local", strlen("local")) == 0 ||
        g_str_has_prefix(name, "ENGCRS"))
        return true;
    const long code = code_in(name);
    for (size_t i = 0; i < G_N_ELEMENTS(systems); i++)
        if (code == systems[i].code && !fits_degrees(file, central_europe)) {
            file->any_order = systems[i].any_order;
            return vz_enter_system(file->reader, systems[i].keyword, where);
        }
    return take_other(file, name, code, where);
}

static int significant_digits(const char *text)
{
    int count = 0;
    for (text += strspn(text, "-0."); *text && !g_ascii_isalpha(*text); text++)
        count += g_ascii_isdigit(*text);
    return count;
}

/* GDAL writes the double for 741234.56 as 741234.560000000055879. */
vz_exact vz_geojson_figure(const vz_geojson *file, const char *text, const char *what,
                           vz_where where)
{
    char *end = NULL;
    char shortest[G_ASCII_DTOSTR_BUF_SIZE];
    const double value =
        significant_digits(text) > DIGITS_OF_A_DOUBLE ? g_ascii_strtod(text, &end) : 0;
    if (end && !*end && isfinite(value) &&
        g_ascii_strtod(g_ascii_formatd(shortest, sizeof shortest, "%.15g", value), NULL) == value) {
        text = shortest;
        vz_enter_remark(file->reader,
                        N_("long figures that are short decimals in binary form were taken as "
                           "those decimals"),
                        NULL);
    }
    return vz_figure_in(file->reader, text, VZ_UNIT_METRE, what, where);
}

bool vz_geojson_position(const vz_geojson *file, vz_arena *scratch, vz_json position,
                         vz_job_point *point)
{
    vz_exact figures[3] = {NULL};
    size_t count = 0;
    bool numbers = vz_json_is_array(position);
    point->where = vz_geojson_where(file, position);
    VZ_EACH_JSON(item, position) {
        numbers = numbers && vz_json_is_number(item);
        if (numbers && count < G_N_ELEMENTS(figures)) {
            figures[count] = vz_geojson_figure(file, vz_json_text(scratch, item), "coordinate",
                                               vz_geojson_where(file, item));
            if (!figures[count])
                return false;
        }
        count++;
    }
    if (!numbers || count < 2)
        return vz_error(file->reader->job->messages, point->where,
                        "a position is two or three numbers, as in [east, north, height]; correct "
                        "it, or export the file again");
    if (count > 3 && !memchr(position.at, '.', strcspn(position.at, "]")))
        return vz_error(file->reader->job->messages, point->where,
                        "this position seems to have decimal commas; write them as points");
    /* In S-JTSK, X is the larger everywhere. */
    const bool swap = file->any_order && fabs(mpq_get_d(figures[0])) > fabs(mpq_get_d(figures[1]));
    point->y = figures[swap];
    point->x = figures[!swap];
    point->h = figures[2];
    return true;
}
