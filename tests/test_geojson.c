/* GeoJSON as GIS programs write it. */
#include "support/support.h"

#define CRS(name) "\"crs\": {\"type\": \"name\", \"properties\": {\"name\": \"" name "\"}},"
#define KROVAK CRS("urn:ogc:def:crs:EPSG::5514")
#define LOCAL CRS("local")
#define FEATURE(properties, type, coordinates)                                                   \
    "{\"type\": \"Feature\", \"properties\": {" properties "}, \"geometry\": {\"type\": \"" type \
    "\", \"coordinates\": " coordinates "}}"
#define POINT(properties, coordinates) FEATURE(properties, "Point", coordinates)
#define NAMED "\"name\": \"A\""
#define SQUARE "[[0, 0], [10, 0], [10, 10], [10, 10], [0, 10], [0, 0]]"
#define ARC ", \"arcs\": \"MULTICURVE(CIRCULARSTRING(0 0,5 -0.004,10 0))\""

/* Its statements, then its messages. The features begin on line 3. */
static const char *understood(const char *head, const char *features, const char *system)
{
    const char *text =
        FORMAT("{\"type\": \"FeatureCollection\",\n%s\"features\": [\n%s\n]}\n", head, features);
    vz_protocol *read = vz_read_memory(&(vz_file){"f.geojson", text, strlen(text)},
                                       (const char *[]){FORMAT("system=%s", system), NULL});
    const char *statements = vz_protocol_statements(read);
    const char *all =
        FORMAT("%s%s", statements ? statements : "refused\n", vz_protocol_messages(read));
    vz_protocol_free(read);
    return all;
}

typedef struct {
    const char *head, *features, *system, *outcome;
} sample;

static const sample accepted[] = {
    {KROVAK, POINT(NAMED, "[-10, -20]"), "local", "point A 10.000 20.000"},
    {KROVAK, POINT(NAMED, "[-741234.560000000055879, -1043000.1, 2e2]"), "local",
     "system s-jtsk point A 741234.560 1043000.100 200.000 # line 3"},
    {KROVAK, POINT(NAMED, "[-741234.123456789012, -1043000]"), "s-jtsk", "741234.123456789012"},
    {CRS("EPSG:5513"), POINT(NAMED, "[1043000, 741234]"), "local", "A 741234.000 1043000.000"},
    {CRS("urn:ogc:def:crs,crs:EPSG:6.3:2178,crs:EPSG::9651"), POINT(NAMED, "[7500000, 5800000]"),
     "local", "system pl-2000 point A 5800000.000 7500000.000"},
    {"", POINT(NAMED, "[500000, 100000]"), "d96", "point A 500000.000 100000.000"},
    {CRS("EPSG:32633"), POINT(NAMED, "[500000, 5500000]"), "local", "is read as local metres"},
    {LOCAL,
     POINT(
         "\"fid\": 1, \"id\": 9, \"\\u010c\\u00edslo bodu\": 4001.0, \"KK\": 3.0, \"Kód\": \"K\", "
         "\"popis\": \"a\\nb \\\"c\\\" \\ud83d\\ude00\", \"vyska\": \"12,5\", \"more\": [{\"x\": "
         "\"]\"}]",
         "[1, 2]"),
     "local", "point 4001 1.000 2.000 12.500 quality=3 code=K description=\"a b \"\"c\"\" 😀\""},
    {LOCAL, POINT(NAMED ", \"H\": null", "[1, 2, 0]"), "local", "point A 1.000 2.000 # line"},
    {LOCAL, POINT(NAMED, "[1, 2, 0]"), "local", "point A 1.000 2.000 0.000"},
    {LOCAL, POINT("\"name\": null, \"id\": 5", "[1, 2]"), "local", "point 5 1.000"},
    {LOCAL, POINT(NAMED ", \"id\": 1", "[1, 2]") "," POINT("\"id\": 2", "[3, 4]"), "local",
     "point 1.f2 3.000"},
    {LOCAL, POINT(NAMED ", \"bod\": 1", "[1, 2]"), "local", "named by 'name', not by 'bod'"},
    {LOCAL, FEATURE(NAMED, "MultiPoint", "[[1, 2]]"), "local", "point A 1.000 2.000"},
    {LOCAL, FEATURE(NAMED, "MultiPoint", "[[1, 2], [3, 4]]"), "local", "point A:2 3.000 4.000"},
    {LOCAL, POINT(NAMED, "[1, 2]") ",\n" FEATURE("", "LineString", "[[1, 2], [3, 4]]"), "local",
     "are not read: 1 (1:4)"},
    {LOCAL,
     FEATURE("\"id\": 1, \"parcela\": \"12/3\", \"vymera\": 99, \"area\": 5", "MultiPolygon",
             "[[" SQUARE ", [[1, 1], [2, 1], [2, 2], [1, 1]]]]") "," POINT(NAMED, "[10.0, 0]"),
     "local", "parcel 12/3 1.c1 A 1.c2 1.c3 registered=99 # line 3 hole 12/3 1.c4 1.c5 1.c6"},
    {LOCAL,
     FEATURE(NAMED, "MultiPolygon", "[[[[20, 1], [22, 1], [22, 2], [20, 1]]], [" SQUARE "]]"),
     "local", "parcel A:1 1.c1 1.c2 1.c3 1.c4 # line 3 parcel A:2 1.c5"},
    {LOCAL,
     FEATURE(NAMED ARC, "Polygon",
             "[[[2.5, -0.003], [5, -0.004], [10, 0], [5, 9], [0, 0], [2.5, -0.003]]]"),
     "local", "parcel A 1.c1 1.c2 1.c3 1.c4 arcs=1.c1 #"},
    {LOCAL,
     FEATURE(NAMED ARC, "Polygon", "[[[0, 0], [2.5, -1], [5, -0.004], [10, 0], [5, 9], [0, 0]]]"),
     "local", "1.c5 # line 3 f.geojson:3:1: warning: the polygon no longer follows 1"}};

START_TEST(a_file_is_read_as_it_is_meant)
{
    const char *all = understood(accepted[_i].head, accepted[_i].features, accepted[_i].system);
    ASSERT_HAS(all, accepted[_i].outcome);
    ASSERT_LACKS(all, "refused");
}

static const sample refused[] = {
    {"", POINT(NAMED, "[14.4, 50.1]"), "local", "longitudes and latitudes"},
    {CRS("urn:ogc:def:crs:OGC:1.3:CRS84"), POINT(NAMED, "[16, 45]"), "htrs96", "-t_srs EPSG:3765"},
    {KROVAK, POINT(NAMED, "[14.4, 50.1]"), "s-jtsk", "longitudes and latitudes"},
    {CRS("EPSG:3857"), POINT(NAMED, "[1600000, 6400000]"), "local", "web maps"},
    {CRS("EPSG:2180"), POINT(NAMED, "[600000, 500000]"), "pl-2000", ":2:1: error: the file is in"},
    {KROVAK, POINT(NAMED, "[-741234, -1043000]"), "d96", "the file is in S-JTSK"},
    {KROVAK, POINT(NAMED, "[-1043000, -741234]"), "s-jtsk", "swapped"},
    {LOCAL, POINT(NAMED, "\n[1]"), "local", ":4:1: error: a position is two or three numbers"},
    {LOCAL, POINT(NAMED, "[1, null]"), "local", "a position is"},
    {LOCAL, POINT(NAMED, "[1, 1e400]"), "local", "the coordinate '1e400'"},
    {LOCAL, POINT(NAMED, "[741234,56, 1043000,10]"), "local", "decimal"},
    {LOCAL, POINT(NAMED, "7"), "local", "no \"coordinates\""},
    {LOCAL, POINT(NAMED ", \"H\": \"high\"", "[1, 2]"), "local", "the height 'high'"},
    {LOCAL, FEATURE(NAMED, "Polygon", "[[[0, 0], [1, 0], [1, 1], [0, 1]]]"), "local", "ends where"},
    {LOCAL, FEATURE(NAMED, "Polygon", SQUARE), "local", "a position is"},
    {LOCAL, POINT(NAMED, "[1, 2]") "\n" POINT(NAMED, "[1, 2]"), "local",
     ":4:1: error: this is not"},
    {LOCAL, POINT("\"name\": \"a\\x\"", "[1, 2]"), "local", "a text that closes"},
    {LOCAL, "[", "local", "this is not JSON"},
    {LOCAL, "]}\n{\"a\": [", "local", "not as a sequence"},
    {LOCAL, "", "local", "holds no point"}};

START_TEST(a_doubtful_file_is_refused_with_the_cause)
{
    const char *all = understood(refused[_i].head, refused[_i].features, refused[_i].system);
    ASSERT_HAS(all, refused[_i].outcome);
    ASSERT_HAS(all, "refused");
}

START_TEST(a_cut_or_bottomless_file_is_refused)
{
    const char *whole = "{\"type\": \"FeatureCollection\", " LOCAL
                        "\"features\": [" POINT("\"name\": \"\\u0041\\\\\"", "[-1.5e0, 2]") "]}";
    for (size_t size = 30; size <= strlen(whole); size++) {
        vz_protocol *read = vz_read_memory(&(vz_file){"f", whole, size}, NULL);
        ck_assert_int_eq(vz_protocol_outcome(read), size < strlen(whole) ? VZ_REFUSED : VZ_PASSED);
        vz_protocol_free(read);
    }
    g_autofree char *brackets = g_strnfill(100000, '[');
    ASSERT_HAS(understood(LOCAL, brackets, "local"), "nested no deeper");
}

START_TEST(an_export_survives_gdal_and_verifies)
{
    put_file("first.vz",
             "system s-jtsk\npoint A 743000.13 1043000.56 200.07\npoint B 743100.01 1043000.99\n"
             "point M 743050.33 1042980.77 quality=4 code=K\npoint C 743060.6 1043100.1\n"
             "area 7/1 A M B C arcs=M",
             -1);
    put_file("again.vz", "points b.geojson\narea 7/1", -1);
    const outcome o = shell("$VIZURA run first.vz -o a.geojson first.json && "
                            "ogr2ogr -dim XYZ a.gpkg a.geojson && ogr2ogr b.geojson a.gpkg && "
                            "$VIZURA run again.vz -o again.json && $VIZURA verify again.json && "
                            "$VIZURA read b.geojson");
    ck_assert_msg(o.code == 0, "%s", o.err);
    ASSERT_HAS(o.out, "point M 743050.330 1042980.770 quality=4 code=K");
    ck_assert(
        json_equal(find(parsed(get_file("first.json", NULL)), "computations/0/results/area/low"),
                   find(parsed(get_file("again.json", NULL)), "computations/0/results/area/low")));
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_file_is_read_as_it_is_meant, accepted);
    ADD_LOOP(tests, a_doubtful_file_is_refused_with_the_cause, refused);
    tcase_add_test(tests, a_cut_or_bottomless_file_is_refused);
    tcase_add_test(tests, an_export_survives_gdal_and_verifies);
}
