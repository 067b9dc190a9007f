/* The Polish EGiB in GML: both schemas, surfaces, names, and what a protocol withholds. */
#include "support/verifying.h"

#define EGB(name, text) "<egb:" name ">" text "</egb:" name ">"
#define GML(name, text) "<gml:" name ">" text "</gml:" name ">"
#define MEMBER(name, text) GML("featureMember", EGB(name, text)) "\n"
#define IN(code, name, text) \
    "<gml:" name " gml:id='SECRET' srsName='urn:ogc:def:crs:EPSG::" code "'>" text "</gml:" name ">"
#define HEAD                                                                                  \
    "<?xml version='1.0' encoding='UTF-8'?><!-- SECRET -->\n<gml:FeatureCollection "          \
    "xmlns:gml='http://www.opengis.net/gml/3.2'\nxmlns:xlink='http://www.w3.org/1999/xlink' " \
    "xmlns:egb='ewidencjaGruntowIBudynkow:1.0'>\n" MEMBER(                                    \
        "EGB_OsobaFizyczna", EGB("pesel", "42424242424") "\n" EGB("pierwszeImie", "SECRET ż"))
#define AT(x, y) " 5800" x " 7500" y
// NOLINTBEGIN(bugprone-macro-parentheses): these join string literals
#define PARCEL(id, shape, rest)      \
    MEMBER("EGB_DzialkaEwidencyjna", \
           EGB("idDzialki", id) EGB("geometria", shape) EGB("numerKW", "SECRET") rest)
#define POINT(id, at, rest)                                                                 \
    MEMBER("EGB_PunktGraniczny", EGB("geometria", IN("2178", "Point", GML("pos", at))) EGB( \
                                     "idPunktu", id) EGB("dodatkoweInformacje", "SECRET") rest)
#define RING(text) GML("LinearRing", GML("posList", text))
#define CURVE(text) GML("Ring", GML("curveMember", GML("Curve", GML("segments", text))))
#define POLYGON(ring, holes) IN("2178", "Polygon", GML("exterior", ring) holes)
// NOLINTEND(bugprone-macro-parentheses)
#define OPEN AT("100", "000") AT("000", "000") AT("000", "100") AT("100", "100")
#define SQUARE POLYGON(RING(OPEN AT("100", "000")), "")
#define SMALL RING(AT("010", "010") AT("030", "010") AT("010", "030") AT("010", "010"))
#define FAR RING(AT("210", "010") AT("230", "010") AT("210", "030") AT("210", "010"))
#define ARC GML("posList", AT("100", "100") AT("150", "050") AT("100", "000"))
#define ID "146501_1.0001.12/3"
#define HECTARE "<egb:poleEwidencyjne uom='ha'>1.0000</egb:poleEwidencyjne>"
#define TWO_PARTS \
    GML("MultiSurface", GML("surfaceMember", SQUARE) GML("surfaceMember", POLYGON(FAR, "")))

/* The members begin on line 6. */
static outcome compute(const char *members, const char *job, const char *options)
{
    put_file("map.gml", FORMAT("%s%s</gml:FeatureCollection>\n", HEAD, members), -1);
    put_file("job.vz", FORMAT("points map.gml\n%s\n", job), -1);
    return shell(FORMAT("$VIZURA run job.vz %s", options));
}

static const struct {
    const char *members, *name;
    double area;
} areas[] = {
    {PARCEL(ID, SQUARE, HECTARE), "12/3", 10000},
    {PARCEL(ID, SQUARE, "") PARCEL(ID, SQUARE, ""), ID, 10000},
    {PARCEL("146501_1.0001.AR_2.12/3", SQUARE, ""), "12/3", 10000},
    {PARCEL(ID, SQUARE, "") PARCEL("146501_1.0002.12/3", POLYGON(FAR, ""), ""),
     "146501_1.0002.12/3", 200},
    {PARCEL(ID, POLYGON(FAR, ""), EGB("koniecWersjaObiekt", "2020-01-01"))
         PARCEL(ID, SQUARE, "<egb:koniecObiekt nilReason='missing'/>"),
     "12/3", 10000},
    {PARCEL(ID, POLYGON(RING(OPEN AT("100", "100") AT("100", "000")), GML("interior", SMALL)), ""),
     "12/3", 9800},
    {PARCEL(ID, POLYGON(CURVE(GML("LineStringSegment", GML("posList", OPEN)) GML("Arc", ARC)), ""),
            ""),
     "12/3", 10000 + 1250 * G_PI},
    {PARCEL(ID, POLYGON(CURVE(GML("Circle", ARC)), ""), ""), "12/3", 2500 * G_PI},
    {PARCEL(ID, GML("Surface", GML("patches", GML("PolygonPatch", GML("exterior", FAR)))), ""),
     "12/3", 200},
    {PARCEL(ID, GML("MultiSurface", GML("surfaceMember", SQUARE)), ""), "12/3", 10000},
    {PARCEL(ID, TWO_PARTS, HECTARE), "12/3:2", 200},
    {PARCEL(ID,
            POLYGON(GML("LinearRing",
                        "<gml:posList srsDimension='3'>" AT("000", "000") " 9\n" AT(
                            "020", "000") " 9" AT("000", "020") " 9" AT("000",
                                                                        "000") " 9</gml:posList>"),
                    ""),
            ""),
     "12/3", 200},
};

START_TEST(a_parcel_has_its_area)
{
    const outcome o = compute(areas[_i].members, FORMAT("area %s", areas[_i].name), "-o p.json");
    ck_assert_msg(o.code == 0, "%s", o.err);
    assert_near(value_at(parsed(get_file("p.json", NULL)), "computations/0/results/area"),
                areas[_i].area, 1e-6, "area");
    assert_outcome("$VIZURA verify p.json", 0, "is an extract");
}

static const char *const refusals[][2] = {
    {PARCEL(ID, POLYGON(RING(OPEN), ""), ""),
     "map.gml:6 gives no single boundary of 12/3: a ring of it does not close"},
    {PARCEL(ID, POLYGON(RING(OPEN " 5800100"), ""), ""), "not in pairs"},
    {PARCEL(ID, POLYGON(RING(OPEN " SECRET 1"), ""), ""), "not all numbers"},
    {PARCEL(ID, POLYGON(CURVE(GML("SECRET", ARC)), ""), ""), "more than points, lines and arcs"},
    {PARCEL(
         ID,
         GML("MultiSurface", GML("surfaceMember", SQUARE) "<gml:surfaceMember xlink:href='#a'/>"),
         ""),
     "more than points, lines and arcs"},
    {PARCEL(ID, POLYGON(CURVE(GML("Arc", ARC) GML("Arc", ARC)), ""), ""), "do not meet"},
    {PARCEL(ID, "", ""), "it has no surface"},
    {PARCEL(ID, TWO_PARTS, ""), "2 separate parts"},
    {PARCEL(ID, SQUARE, "<egb:poleEwidencyjne uom='a'>100</egb:poleEwidencyjne>"), "neither in ha"},
    {PARCEL(ID, SQUARE, "") PARCEL(ID, POLYGON(FAR, ""), ""), "2 parcels have that number"},
    {PARCEL(ID, SQUARE, "") PARCEL("146501_1.0002.12/3", SQUARE, ""), "as in " ID},
    {PARCEL("SECRET", SQUARE, ""), "no valid idDzialki"},
    {POINT("1", "SECRET", ""), "'exclude lines=6'"},
    {PARCEL(ID, SQUARE, "") PARCEL("1", IN("2180", "Polygon", GML("exterior", FAR)), ""),
     "EPSG:2180"},
    {PARCEL(ID, IN("4326", "Polygon", GML("exterior", FAR)), ""), "EPSG:4326"},
    {"<egb:a>SECRET & SECRET</egb:a>", "not well-formed"},
    {"", "holds no point"},
};

START_TEST(what_is_unclear_is_refused)
{
    const outcome o = compute(refusals[_i][0], "area 12/3", "");
    ck_assert_int_eq(o.code, 2);
    ASSERT_HAS(o.err, refusals[_i][1]);
    ASSERT_LACKS(o.err, "SECRET");
}

#define LABEL(text) EGB("oznWMaterialeZrodlowym", text)
#define ALL                                                                              \
    PARCEL(ID, SQUARE,                                                                   \
           "<egb:powierzchniaEwidencyjna uom='ha'>0.9999</egb:powierzchniaEwidencyjna>") \
    POINT("146501_1.0001.77", AT("100", "000"),                                          \
          EGB("zrodloDanychZRD", "1") EGB("bladPolozeniaWzgledemOsnowy", "2")            \
              EGB("kodStabilizacji", "3"))                                               \
    POINT("", AT("000", "000"),                                                          \
          LABEL("8a") EGB("sposobPozyskania", "1") EGB("spelnienieWarunkowDokl", "2"))   \
    POINT("", AT("000", "100"), LABEL("SECRET"))                                         \
    POINT("146501_1.0001.5", AT("500", "000"), "")                                       \
    POINT("146501_1.0002.5", AT("600", "000"), "")                                       \
    MEMBER("PrezentacjaGraficzna", EGB("geometria", GML("Point", GML("pos", AT("050", "050")))))

START_TEST(points_keep_their_numbers_and_codes)
{
    ASSERT_HAS(compute(ALL, "area 12/3", "").out, "77 5800100.000 7500000.000 1:7 ZRD1 BPP2 STB3");
    const char *out = shell("$VIZURA read map.gml").out;
    ASSERT_HAS(out, "system pl-2000");
    ASSERT_HAS(out, "point 8a 5800000.000 7500000.000 code=\"SPD1 ISD2\" # line 8");
    ASSERT_HAS(out, "point 146501_1.0002.5 5800600.000");
    ASSERT_HAS(out, "parcel 12/3 77 8a 1.9 1.c1 registered=9999 # line 6");
    ASSERT_LACKS(out, "5800050");
    ASSERT_HAS(
        shell("tr -d '\\n' <map.gml | sed 's/>8a</></; s/xmlns:xl/ &/' >m; $VIZURA read m").out,
        "parcel 12/3 77 1.1 1.1:2 1.c1");
}

static const char *const savings[] = {"cat", "sed 's/$/\\r/'",
                                      "sed s/UTF-8/UTF-16/ | iconv -f utf-8 -t utf-16",
                                      "sed s/UTF-8/ISO-8859-2/ | iconv -f utf-8 -t latin2"};

START_TEST(only_the_geometry_is_attached)
{
    compute(ALL, "area 12/3", "");
    const outcome o = shell(
        FORMAT("<map.gml %s >m && mv m map.gml && $VIZURA run job.vz -o p.json", savings[_i]));
    ck_assert_msg(o.code == 0, "%s", o.err);
    json_t *record = parsed(get_file("p.json", NULL));
    gsize size = 0;
    g_autofree char *bytes = (char *)g_base64_decode(string_at(record, "files/0/base64"), &size);
    ck_assert_str_eq(vz_copy(arena, bytes, size), string_at(record, "files/0/text"));
    ASSERT_LACKS(get_file("p.json", NULL), "SECRET");
    ASSERT_LACKS(get_file("p.json", NULL), "42424242424");
    g_auto(GStrv) lines = g_strsplit(string_at(record, "files/0/text"), "\n", -1);
    ASSERT_HAS(lines[6], "146501_1.0001.77");
    ASSERT_HAS(shell("sha256sum map.gml").out, string_at(record, "files/0/whole_sha256"));
    assert_outcome("$VIZURA verify p.json", 0, "VERIFIED");
}

START_TEST(no_other_use_quotes_it)
{
    compute(ALL, "", "");
    ASSERT_HAS(shell("$VIZURA run map.gml").err, "not a job");
    const outcome o = shell("(echo title; cat map.gml) >m; $VIZURA read m");
    ASSERT_HAS(o.err, "not well-formed");
    ASSERT_LACKS(o.err, "SECRET");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_parcel_has_its_area, areas);
    ADD_LOOP(tests, what_is_unclear_is_refused, refusals);
    tcase_add_test(tests, points_keep_their_numbers_and_codes);
    ADD_LOOP(tests, only_the_geometry_is_attached, savings);
    tcase_add_test(tests, no_other_use_quotes_it);
}
