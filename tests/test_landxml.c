/* LandXML as a file of points and parcels, and as a field book. */
#include "support/books.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are joined as strings */
#define WITH(name, attributes, text) "<" name " " attributes ">" text "</" name ">\n"
#define TAG(name, text) "<" name ">" text "</" name ">"
#define FILE_IN(units, text) TAG("LandXML", TAG("Units", "<" units "/>") "\n" text)
#define METRIC "Metric linearUnit='meter' areaUnit='squareMeter' "
#define FILE_OF(text) FILE_IN(METRIC, text)
#define POINT(name, text) WITH("CgPoint", "name='" name "'", text)
#define POINTS(text) TAG("CgPoints", text)
#define SYSTEM(code) "<CoordinateSystem epsgCode='" code "'/>"
#define ENDS(a, b) "<Start pntRef='" #a "'/><End pntRef='" #b "'/>"
#define LINE(a, b) TAG("Line", ENDS(a, b))
#define SIDE(a, b) TAG("Line", TAG("Start", a) TAG("End", b))
#define CURVE(attributes, a, b) WITH("Curve", attributes, ENDS(a, b) "<Center pntRef='M'/>")
#define PARCEL(attributes, sides, rest) WITH("Parcel", attributes, TAG("CoordGeom", sides) rest)
#define CORNERS                                                                        \
    POINTS(POINT("A", "0 0") POINT("B", "0 20") POINT("C", "20 20") POINT("D", "20 0") \
               POINT("M", "0 10"))
#define LAND(attributes, sides, rest) \
    CORNERS TAG("Parcels", PARCEL("name='P' " attributes, sides, rest))
#define THREE LINE(B, C) LINE(C, D) LINE(D, A)
#define SQUARE LINE(A, B) THREE
#define SHED SIDE("5 5", "5 15") SIDE("5 15", "15 5") SIDE("15 5", "5 5")
#define NESTED TAG("Parcels", PARCEL("name='Q'", SHED, ""))

#define S POINT("S", "2000 1000 100")
#define KNOWN POINT("B", "2100 1000 99.5")
#define SETUP(attributes, text) \
    WITH("InstrumentSetup", "id='s' stationName='S' instrumentHeight='1.5' " attributes, text)
#define READING(attributes, point) \
    WITH("RawObservation", "setupID='s' targetHeight='2' " attributes, point)
#define TO(name) "<TargetPoint name='" name "'/>"
#define N_AT(dir, z, point) \
    READING("horizAngle='" dir "' zenithAngle='" z "' slopeDistance='50'", point)
#define N N_AT("120", "90", TO("N"))
#define BACK WITH("Backsight", "circle='30'", "<BacksightPoint pntRef='B'/>")
#define SURVEY_IN(unit, points, text) FILE_IN(METRIC unit, POINTS(points) TAG("Survey", text))
#define SURVEY(points, text) \
    SURVEY_IN("angularUnit='decimal degrees' directionUnit='decimal degrees'", points, text)
/* NOLINTEND(bugprone-macro-parentheses) */

/* A file, the options, and a part of its statements or of its messages. */
static const char *const understood[][3] = {
    {FILE_OF(POINTS(WITH("CgPoint", "name='A' code='K' desc='a&amp;b'", "\n 2.5\t1 3\n"))), "",
     "point A 1 2.5 3 code=K description=a&b"},
    {FILE_OF(POINTS(POINT("A", "2 1"))), "columns=y,x", "point A 2 1 #"},
    {FILE_IN("Imperial linearUnit='USSurveyFoot'", POINTS(POINT("A", "3937 7874 3937"))), "",
     "point A 2400 1200 1200 #"},
    {FILE_OF(SYSTEM("5514") POINTS(POINT("A", "-1043500.42 -741200.15"))), "",
     "system s-jtsk point A 741200.15 1043500.42 #"},
    {FILE_OF(SYSTEM("28356") POINTS(S)), "", "EPSG:28356"},
    {FILE_OF(POINTS(S) POINTS("<CgPoint pntRef='S'/><CgPoint name='T' pntRef='S'/>")), "",
     "point T 1000 2000 100 #"},
    {FILE_OF(POINTS(TAG("CgPoint", "1 2") TAG("CgPoint", "3 4"))), "", "point 1.2.33 4 3 #"},
    {FILE_OF(POINTS(S) TAG("Surfaces", POINT("T", "x"))), "", "not read: Surfaces."},
    {FILE_OF(POINTS(WITH("CgPoint", "name='A' surveyOrder='3'", "2 1"))), "", "point A 1 2 #"},
    {TAG("LandXML", POINTS(S)), "", "warning: the file has no <Units>"},
    {FILE_OF(LAND("area='401'", SQUARE, "<Center pntRef='M'/>")), "",
     "parcel P A B C D registered=401 #"},
    {FILE_IN("Metric linearUnit='meter' areaUnit='hectare'", LAND("area='0.04'", SQUARE, "")), "",
     "registered=400 #"},
    {FILE_IN("Imperial linearUnit='foot' areaUnit='acre'", LAND("area='1'", SQUARE, "")), "",
     "registered=4046.8564224 #"},
    {FILE_OF(LAND("", SIDE("0 0", "0 20") SIDE("0 20", "9 9") SIDE("9 9.0002", "0 0"), "")), "",
     "parcel P A B 1.c1 #"},
    {FILE_OF(LAND("owner='the town'", SQUARE, "")), "", "warning: the file names owners"},
    {SURVEY(S, SETUP("", N_AT("120", "90", WITH("TargetPoint", "name='N'", "1 2")))), "as=points",
     "point N 2 1 #"},
    /* No boundary is better than a wrong one. */
    {FILE_OF(LAND("", THREE, "")), "", "parcels without one closed boundary: P."},
    {FILE_OF(LAND("area='9'", THREE, "")), "", "because its lines do not close"},
    {FILE_OF(LAND("", LINE(A, X) THREE, "")), "", "a point of it is missing"},
    {FILE_OF(LAND("", TAG("Spiral", ENDS(A, B)) THREE, "")), "", "a Spiral is not supported"},
    {FILE_OF(LAND("", CURVE("", A, B) THREE, "")), "", "lacks its Center or its rot"},
    {FILE_OF(LAND("", CURVE("rot='cw' radius='11'", A, B) THREE, "")), "", "length disagree"},
    {FILE_OF(LAND("", CURVE("rot='cw' length='21'", A, B) THREE, "")), "", "length disagree"},
    {FILE_OF(LAND("", SQUARE SIDE("30 0", "30 5") SIDE("30 5", "35 0") SIDE("35 0", "30 0"), "")),
     "", "several separate parts"},
};

START_TEST(a_file_is_understood)
{
    put_file("f", understood[_i][0], -1);
    const outcome o = shell(FORMAT("$VIZURA read f %s", understood[_i][1]));
    ck_assert_msg(o.code == 0, "%s", o.err);
    ASSERT_HAS(without_zeros(FORMAT("%s%s", o.out, o.err)), understood[_i][2]);
}

#define HALF_DISC (50 * G_PI)

static const struct {
    const char *land;
    double area;
} parcels[] = {
    {LAND("", LINE(B, A) LINE(B, C) LINE(D, C) LINE(D, A), ""), 400},
    {LAND("", CURVE("rot='ccw' radius='10' length='31.416'", A, B) THREE, ""), 400 + HALF_DISC},
    {LAND("", CURVE("rot='cw'", A, B) THREE, ""), 400 - HALF_DISC},
    {LAND("", THREE CURVE("rot='cw'", B, A), ""), 400 + HALF_DISC},
    /* Three quarters of a circle, and its two radii. */
    {LAND("",
          WITH("Curve", "rot='ccw'", TAG("Start", "0 10") TAG("Center", "0 0") TAG("End", "-10 0"))
              SIDE("-10 0", "0 0") LINE(A, M),
          ""),
     1.5 * HALF_DISC},
    {LAND("", THREE TAG("IrregularLine", ENDS(A, B) TAG("PntList2D", "0 0 -2 5 -2 15 0 20")), ""),
     430},
    {LAND("", THREE TAG("IrregularLine", ENDS(B, A) TAG("PntList3D", "-2 15 7 -2 5 7")), ""), 430},
    {LAND("", SHED SQUARE, ""), 350},
    {LAND("", SQUARE, TAG("CoordGeom", SHED)), 350},
    {LAND("area='350'", SQUARE, NESTED), 350},
    {LAND("area='400'", SQUARE, NESTED), 400},
};

static double area_of(const char *job)
{
    return value_at(command_record(job), "computations/0/results/area");
}

START_TEST(a_parcel_gives_its_area)
{
    put_file("f", FORMAT(FILE_OF("%s"), parcels[_i].land), -1);
    assert_near(area_of("points f\narea P\n"), parcels[_i].area, 1e-4, "area");
}

/* Each puts N at 1050, 2000, 99.5. */
static const char *const books[] = {
    SURVEY(S KNOWN POINT("N", "1 2 3"), SETUP("", BACK N)),
    SURVEY(S KNOWN, SETUP("", BACK) TAG("ObservationGroup",
                                        N READING("status='deleted' horizAngle='7'", TO("N")))),
    SURVEY(S KNOWN, SETUP("", "") READING("purpose='backsight' horizAngle='30' horizDistance='100'",
                                          TO("B")) N),
    SURVEY(S, SETUP("orientationAzimuth='0' circleAzimuth='30'", N)),
    SURVEY_IN("angularUnit='grads'", "",
              SETUP("orientationAzimuth='0'", TAG("InstrumentPoint", "2000 1000 100"))
                  N_AT("100", "100", TO("N"))),
    SURVEY_IN("", S,
              SETUP("orientationAzimuth='0'", N_AT("1.570796326795", "1.570796326795", TO("N")))),
    /* East first. */
    SURVEY(POINT("S", "1000 2000 100"),
           SETUP("orientationAzimuth='0'",
                 N_AT("90", "90", WITH("TargetPoint", "desc='N'", "1050 2000 99.5")))),
};

START_TEST(a_book_gives_its_point)
{
    assert_book_gives_n("", books[_i]);
}

/* A file, its statement, and a part of the error. */
static const char *const refused[][3] = {
    {FILE_OF(POINTS(POINT("A", "1"))), "points", "f:2:11: error: the count of figures, 1,"},
    {FILE_OF(POINTS(POINT("A", "1 2 3 4"))), "points", "the count of figures, 4,"},
    {FILE_OF(POINTS(POINT("A", "1 NaN"))), "points", "'NaN' is not a number"},
    {FILE_OF(POINTS("<CgPoint name='A' latitude='50'/>")), "points", "has no plane coordinates"},
    {FILE_IN("Metric linearUnit='rod'", POINTS(S)), "points", "the linearUnit 'rod'"},
    {FILE_IN("Metric linearUnit='meter'", LAND("area='1'", SQUARE, "")), "points", "the areaUnit"},
    {FILE_OF(SYSTEM("4326") POINTS(S)), "points", "latitudes and longitudes"},
    {FILE_OF(SYSTEM("3794") POINTS(S)), "system s-jtsk\npoints", "the file is in D96/TM"},
    {"<LandXML><CgPoints>" S, "points", "it ends too early"},
    {FILE_OF(POINTS(S)), "book", "without a RawObservation"},
    {SURVEY(S, N), "book", "lacks the InstrumentSetup"},
    {SURVEY_IN("", S, SETUP("", N)), "book", "the unit of the horizAngle '120'"},
    {SURVEY(S, SETUP("", N_AT("1", "90", TO("N") "<OffsetVals offsetInOut='0.2'/>"))), "book",
     "with offsets is not supported"},
};

START_TEST(a_faulty_file_is_refused)
{
    put_file("f", refused[_i][0], -1);
    put_file("j", FORMAT("%s f\n", refused[_i][1]), -1);
    const outcome o = shell("$VIZURA run j");
    ck_assert_int_ne(o.code, 0);
    ASSERT_HAS(o.err, refused[_i][2]);
}

START_TEST(its_own_file_reads_back)
{
    put_file("j",
             "system s-jtsk\nrules cz\n"
             "point 1 741000 1043000 250.5 quality=4 sigma=0.02 code=K description=\"a <nail>\"\n"
             "point 2 741040 1043000\npoint 3 741047 1043011\npoint 4 741040 1043030\n"
             "point 5 741000 1043030\n"
             "point a 741010 1043010\npoint b 741030 1043010\npoint c 741020 1043025\n"
             "parcel 7/1 1 2 3 4 5 arcs=3 registered=1200\nhole 7/1 a b c\narea 7/1\n"
             "area 7/2 a b c\n",
             -1);
    const double area =
        value_at(parsed(shell("$VIZURA run j -o f.xml -o r.json >&2; cat r.json").out),
                 "computations/0/results/area");
    const char *statements = without_zeros(shell("$VIZURA read f.xml").out);
    static const char *const parts[] = {"point 1 741000 1043000 250.5 ",
                                        "quality=4",
                                        "sigma=0.02",
                                        "code=K description=\"a <nail>\"",
                                        "arcs=3 registered=1200 #",
                                        "hole 7/1 "};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        ASSERT_HAS(statements, parts[i]);
    ASSERT_LACKS(statements, "registered=150");
    assert_near(area_of("points f.xml\narea 7/1\n"), area, 1e-9, "area");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_file_is_understood, understood);
    ADD_LOOP(tests, a_parcel_gives_its_area, parcels);
    ADD_LOOP(tests, a_book_gives_its_point, books);
    ADD_LOOP(tests, a_faulty_file_is_refused, refused);
    tcase_add_test(tests, its_own_file_reads_back);
}
