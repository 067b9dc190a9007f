/* GeoJSON: points and polygons, and what their properties say of them. */
#include "base/phrase.h"
#include "import/enter.h"
#include "import/geojson_parts.h"
#include "import/headings.h"

#include <string.h>

enum {
    NAME,
    HEIGHT,
    QUALITY,
    CODE,
    DESCRIPTION,
    PARCEL_NAME,
    REGISTERED,
    ARCS,
    ROLES
};

/* What the name of a property suggests. Of several for a role, the first of the highest rank holds. */
typedef struct {
    const char *key;
    int role; /* or -1 */
    int rank;
} meaning;

/* One choice holds for all points, and one for all parcels, so that no two kinds of names mix. */
typedef struct {
    const meaning *of[ROLES];
    const meaning *rival; /* that could name them as well; or NULL */
} choice;

typedef struct {
    vz_geojson file;
    GHashTable *meanings; /* by key */
    choice choices[2];    /* for points, and for parcels */
    unsigned others, nameless;
    vz_where first_other, first_nameless;
} reading;

// NOLINTBEGIN(bugprone-suspicious-missing-comma): long lists of names
static const struct {
    int role, rank;
    const char *keys;
} own_words[] = {
    {NAME, -1, " id "},
    {NAME, -2, " fid objectid gid gmlid "},
    {NAME, 1, " text "},
    {DESCRIPTION, 2, " descriptio "}, /* as a shapefile cuts it */
    {PARCEL_NAME, 4,
     " parcel parcelno parcelnumber parcela cisloparcely parcelnicislo parcis dzialka nrdzialki "
     "numerdzialki cestica brojcestice kc stparcele stevilkaparcele "},
    {PARCEL_NAME, 0, " iddzialki nationalcadastralreference "},
    {REGISTERED, 0, " registered registeredarea vymera vymeraparcely areavalue "},
    {ARCS, 0, " arcs "},
};
// NOLINTEND(bugprone-suspicious-missing-comma)

static meaning meaning_of(vz_arena *arena, const char *key)
{
    static const int roles[VZ_COLUMN_DESCRIPTION + 1] = {[VZ_COLUMN_NAME] = NAME,
                                                         [VZ_COLUMN_Y] = -1,
                                                         [VZ_COLUMN_X] = -1,
                                                         [VZ_COLUMN_H] = HEIGHT,
                                                         [VZ_COLUMN_QUALITY] = QUALITY,
                                                         [VZ_COLUMN_CODE] = CODE,
                                                         [VZ_COLUMN_DESCRIPTION] = DESCRIPTION};
    const vz_heading heading = vz_heading_of(arena, key);
    const char *padded = vz_printf(arena, " %s ", heading.key);
    for (size_t i = 0; i < G_N_ELEMENTS(own_words); i++)
        if (strstr(own_words[i].keys, padded))
            return (meaning){key, own_words[i].role, own_words[i].rank};
    const bool known = heading.role >= 0 && heading.role <= VZ_COLUMN_DESCRIPTION;
    return (meaning){key, known ? roles[heading.role] : -1, heading.rank};
}

static const meaning *known_meaning(reading *r, vz_arena *scratch, vz_json key)
{
    const char *text = vz_json_text(scratch, key);
    meaning *known = g_hash_table_lookup(r->meanings, text);
    if (!known) {
        char *kept = vz_printf(r->file.arena, "%s", text);
        known = VZ_NEW(r->file.arena, meaning);
        *known = meaning_of(scratch, kept);
        g_hash_table_insert(r->meanings, kept, known);
    }
    return known;
}

/* A property that is always empty does not count, but for a height, where that says something. */
static void weigh_properties(reading *r, const vz_feature *feature)
{
    vz_arena *scratch = vz_arena_new();
    choice *c = &r->choices[feature->parcel];
    for (vz_json key = vz_json_first(feature->properties); key.at;
         key = vz_json_next(vz_json_next(key))) {
        const meaning *m = known_meaning(r, scratch, key);
        const int role = m->role == PARCEL_NAME && feature->parcel ? NAME : m->role;
        if (role < 0 || c->of[role] == m ||
            (role != HEIGHT && !*vz_json_text(scratch, vz_json_next(key))))
            continue;
        if (role == NAME && c->of[role] && m->rank >= c->of[role]->rank)
            c->rival = m->rank == c->of[role]->rank ? m : NULL;
        if (!c->of[role] || m->rank > c->of[role]->rank)
            c->of[role] = m;
    }
    vz_arena_free(scratch);
}

static void add_feature(reading *r, vz_json whole, guint number)
{
    const vz_json geometry = vz_json_member(whole, "geometry");
    const vz_json type = vz_json_member(geometry, "type");
    const bool polygons = vz_json_says(type, "MultiPolygon");
    const vz_feature feature = {whole,
                                vz_json_member(whole, "properties"),
                                vz_json_member(geometry, "coordinates"),
                                .parcel = polygons || vz_json_says(type, "Polygon"),
                                .multiple = polygons || vz_json_says(type, "MultiPoint"),
                                .number = number};
    if (!feature.parcel && !feature.multiple && !vz_json_says(type, "Point")) {
        if (r->others++ == 0)
            r->first_other = vz_geojson_where(&r->file, whole);
    } else if (!vz_json_is_array(feature.coordinates)) {
        vz_error(r->file.reader->job->messages, vz_geojson_where(&r->file, geometry),
                 "the geometry has no \"coordinates\" in brackets; correct it, or export the file "
                 "again");
    } else {
        vz_feature *kept = VZ_NEW(r->file.arena, vz_feature);
        *kept = feature;
        if (!vz_json_is_object(kept->properties))
            kept->properties = (vz_json){0};
        g_ptr_array_add(r->file.features, kept);
        weigh_properties(r, kept);
    }
}

/* The text for each role, which is empty if the feature has none. */
static void take_properties(reading *r, vz_arena *scratch, const vz_feature *feature,
                            const char *texts[ROLES])
{
    const choice *c = &r->choices[feature->parcel];
    for (int role = 0; role < ROLES; role++)
        texts[role] = "";
    for (vz_json key = vz_json_first(feature->properties); key.at;
         key = vz_json_next(vz_json_next(key))) {
        const meaning *m = known_meaning(r, scratch, key);
        for (int role = 0; role < ROLES; role++) {
            if (c->of[role] != m)
                continue;
            const vz_json value = vz_json_next(key);
            const char *text = vz_json_text(scratch, value);
            /* GIS programs write a whole number of a real column as 4001.0. */
            const bool whole = vz_json_is_number(value) && g_str_has_suffix(text, ".0");
            texts[role] = whole ? vz_copy(scratch, text, strlen(text) - 2) : text;
        }
    }
    if (!c->of[NAME])
        texts[NAME] = vz_json_text(scratch, vz_json_member(feature->whole, "id"));
    if (*texts[NAME])
        return;
    texts[NAME] =
        vz_printf(scratch, "%u.f%u", r->file.reader->job->sources->len - 1, feature->number);
    if (r->nameless++ == 0)
        r->first_nameless = vz_geojson_where(&r->file, feature->whole);
}

static int quality_in(const char *text)
{
    return *text >= '1' && *text <= '8' && (!text[1] || strcmp(text + 1, ".0") == 0) ? *text - '0'
                                                                                     : 0;
}

/* In a layer with heights, a point without one gets a third coordinate of 0. */
static void read_point(reading *r, vz_arena *scratch, vz_json position, const char *name,
                       const char *const texts[ROLES])
{
    vz_job_point point = {.name = name, .quality = quality_in(texts[QUALITY])};
    if (vz_geojson_position(&r->file, scratch, position, &point) && r->choices[0].of[HEIGHT] &&
        (!point.h || mpq_sgn(point.h) == 0))
        point.h = vz_geojson_figure(&r->file, texts[HEIGHT], "height", point.where);
    vz_enter_point(r->file.reader, point, (vz_label){texts[CODE], texts[DESCRIPTION]});
}

static void read_points(reading *r, vz_arena *scratch, const vz_feature *feature,
                        const char *const texts[ROLES])
{
    const vz_json first = vz_json_first(feature->coordinates);
    if (!feature->multiple || !vz_json_next(first).at) {
        read_point(r, scratch, feature->multiple && first.at ? first : feature->coordinates,
                   texts[NAME], texts);
        return;
    }
    unsigned count = 0;
    VZ_EACH_JSON(position, feature->coordinates)
        read_point(r, scratch, position, vz_printf(scratch, "%s:%u", texts[NAME], ++count), texts);
}

static void read_parcel(reading *r, vz_arena *scratch, const vz_feature *feature,
                        const char *const texts[ROLES])
{
    const vz_where where = vz_geojson_where(&r->file, feature->whole);
    vz_exact registered = vz_geojson_figure(&r->file, texts[REGISTERED], "registered area", where);
    const GPtrArray *parts = vz_geojson_parts(&r->file, scratch, feature, texts[ARCS]);
    if (parts)
        vz_enter_parts(r->file.reader, texts[NAME],
                       registered && mpq_sgn(registered) > 0 ? registered : NULL, where, parts);
}

static void read_features(reading *r, bool parcels)
{
    vz_reader *reader = r->file.reader;
    const choice *c = &r->choices[parcels];
    VZ_EACH(const vz_feature *, feature, r->file.features) {
        if (feature->parcel != parcels || vz_enough_errors(reader->job->messages))
            continue;
        vz_arena *scratch = vz_arena_new();
        const char *texts[ROLES];
        take_properties(r, scratch, feature, texts);
        (parcels ? read_parcel : read_points)(r, scratch, feature, texts);
        vz_arena_free(scratch);
    }
    if (c->of[NAME])
        vz_enter_remark(reader,
                        parcels ? N_("the parcels are named by the property")
                                : N_("the points are named by the property"),
                        c->of[NAME]->key);
    if (c->of[NAME] && c->rival)
        vz_warning(reader->job->messages, (vz_where){.file = reader->source->path},
                   "the %s are named by '%s', not by '%s'; for the other, export the layer without "
                   "the first",
                   parcels ? "parcels" : "points", c->of[NAME]->key, c->rival->key);
}

static void report(const reading *r)
{
    vz_reader *reader = r->file.reader;
    if (r->nameless > 0)
        vz_warning(reader->job->messages, r->first_nameless,
                   "features without a name (%u) are numbered as %u.f1, %u.f2 and so on; to name "
                   "them, fill a property 'name'",
                   r->nameless, reader->job->sources->len - 1, reader->job->sources->len - 1);
    if (r->others > 0)
        vz_enter_remark(reader, N_("features that are neither points nor polygons are not read:"),
                        vz_printf(r->file.arena, "%u (%u:%d%s)", r->others,
                                  reader->job->sources->len - 1, r->first_other.line,
                                  r->others > 1 ? ", …" : ""));
}

static void read_geojson(vz_reader *reader)
{
    vz_arena *arena = vz_arena_new();
    reading r = {.file = {reader, arena, vz_list(arena), false}, .meanings = vz_map(arena)};
    const vz_json root = vz_json_root(reader->job->messages, reader->source);
    reader->source->format = "GeoJSON";
    guint number = 0;
    if (vz_json_says(vz_json_member(root, "type"), "Feature"))
        add_feature(&r, root, ++number);
    VZ_EACH_JSON(feature, vz_json_member(root, "features"))
        add_feature(&r, feature, ++number);
    if (root.at && vz_geojson_system(&r.file, root)) {
        read_features(&r, false);
        read_features(&r, true);
        report(&r);
    }
    vz_arena_free(arena);
}

static bool is_geojson(const vz_reader *reader)
{
    const char *text = reader->source->text;
    return !reader->source->xml &&
           (strstr(text, "\"FeatureCollection\"") ||
            (text[strspn(text, " \t\n")] == '{' && strstr(text, "\"Feature\"")));
}

const vz_file_format vz_geojson_format = {"GeoJSON", is_geojson, read_geojson, .as_points = true};
