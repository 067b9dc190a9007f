/* The exports: what other programs find in them, and what `points` reads back. */
#include "support/support.h"

static outcome export(const char *job, const char *outputs)
{
    put_file("job.vz", job, -1);
    const outcome o = shell(FORMAT("$VIZURA run job.vz -o %s", outputs));
    ck_assert_msg(o.code == 0, "%s", o.err);
    return o;
}

static const char *rendered(const char *job, vz_format format)
{
    vz_protocol *protocol = run(job);
    const char *bytes = vz_protocol_render(protocol, format, NULL);
    ck_assert_msg(bytes, "%s", vz_protocol_messages(protocol));
    return bytes;
}

static const char *const extensions[] = {
    [VZ_FORMAT_CSV] = "csv",     [VZ_FORMAT_DXF] = "dxf", [VZ_FORMAT_GEOJSON] = "geojson",
    [VZ_FORMAT_LANDXML] = "xml", [VZ_FORMAT_STX] = "stx", [VZ_FORMAT_PKT] = "pkt"};

/* Leaves the export in the folder as out.EXTENSION, and returns its statements. */
static const char *read_back(const char *job, vz_format format, const char *system)
{
    const char *name = FORMAT("out.%s", extensions[format]);
    put_file(name, rendered(job, format), -1);
    vz_protocol *read = vz_read_file(FORMAT("%s/%s", folder(), name),
                                     (const char *[]){FORMAT("system=%s", system), NULL});
    const char *statements = vz_protocol_statements(read);
    ck_assert_msg(statements, "%s", vz_protocol_messages(read));
    statements = FORMAT("%s", statements);
    vz_protocol_free(read);
    return statements;
}

/* Prague, and places on the central meridians; the latitudes follow from the meridian arcs. */
static const struct {
    const char *system, *figures, *code;
    double longitude, latitude;
} places[] = {{"s-jtsk", "743000 1043000", "5514", 14.418, 50.087},
              {"pl-2000", "5800000 5500000", "2176", 15, 52.334},
              {"pl-2000", "5800000 6500000", "2177", 18, 52.334},
              {"pl-2000", "5800000 7500000", "2178", 21, 52.334},
              {"pl-2000", "5800000 8500000", "2179", 24, 52.334},
              {"htrs96", "500000 5000000", "3765", 16.5, 45.140},
              {"d96", "500000 100000", "3794", 15, 46.040}};

START_TEST(gdal_puts_the_points_on_the_earth)
{
    const char *job =
        FORMAT("system %s\npoint S %s\nstation S orientation=0\nsight N dir=0 dist=1\n"
               "polar S",
               places[_i].system, places[_i].figures);
    put_file("out.geojson", rendered(job, VZ_FORMAT_GEOJSON), -1);
    const outcome o = shell("ogr2ogr -f GeoJSON -t_srs EPSG:4326 /vsistdout/ out.geojson");
    const json_t *at = find(parsed(o.out), "features/1/geometry/coordinates");
    assert_near(json_number_value(json_array_get(at, 0)), places[_i].longitude, 0.002, "longitude");
    assert_near(json_number_value(json_array_get(at, 1)), places[_i].latitude, 0.002, "latitude");
    ASSERT_HAS(rendered(job, VZ_FORMAT_LANDXML), FORMAT("epsgCode=\"%s\"", places[_i].code));
}

START_TEST(a_local_system_is_not_taken_for_wgs_84)
{
    const char *job = "point A 10 20\npoint B 15 50\ninverse A B";
    ASSERT_HAS(read_back(job, VZ_FORMAT_GEOJSON, "local"), "point B 15.000 50.000");
    const outcome o = shell("ogrinfo -al -so out.geojson");
    ASSERT_HAS(o.out, "ENGCRS[\"local\"");
    ASSERT_LACKS(o.out, "WGS 84");
    ASSERT_LACKS(rendered(job, VZ_FORMAT_LANDXML), "epsgCode");
}

START_TEST(two_zones_get_no_code)
{
    const outcome o = export("system pl-2000\npoint A 5800000 6600000\npoint B 5800000 7400000\n"
                             "inverse A B",
                             "out.geojson");
    ASSERT_HAS(o.err, "one zone of PL-2000");
    ASSERT_LACKS(get_file("out.geojson", NULL), "EPSG");
}

/* Codes that look like heights and quality codes, and texts that look like markup. */
static const char labelled[] =
    "system s-jtsk\n%s\npoint S 743000 1043000 200 code=PBPP\n"
    "station S orientation=0 hi=0\n"
    "sight 1 dir=0 dist=10 v=0 ht=0 code=12.5 description=\"roh <b> & \"\"dům\"\" \\ 1;2\"\n"
    "sight 2 dir=100 dist=10 code=12\nsight 3 dir=200 dist=10 code=4\n"
    "sight =4 dir=300 dist=10 description=\"=A1 plot\"\n"
    "sight \"5 a\" dir=0 dist=20 code=\"ROH BUD\" description=-5\nsight 6 dir=0 dist=30\npolar S";

static const vz_format lists[] = {VZ_FORMAT_CSV, VZ_FORMAT_STX, VZ_FORMAT_PKT, VZ_FORMAT_GEOJSON,
                                  VZ_FORMAT_LANDXML};

START_TEST(points_come_back_with_codes_and_qualities)
{
    for (int graded = 0; graded < 2; graded++) {
        const char *back =
            read_back(FORMAT(labelled, graded ? "rules cz\nquality 4" : ""), lists[_i], "s-jtsk");
        const char *const rows[][2] = {
            {"1 743000.000 1043010.000 200.000",
             " code=12.5 description=\"roh <b> & \"\"dům\"\" \\ 1;2\""},
            {"2 743010.000 1043000.000", " code=12"},
            {"3 743000.000 1042990.000", " code=4"},
            {"\"=4\" 742990.000 1043000.000", " description=\"=A1 plot\""},
            {"\"5 a\" 743000.000 1043020.000", " code=\"ROH BUD\" description=-5"},
            {"6 743000.000 1043030.000", ""}};
        for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
            ASSERT_HAS(back, FORMAT("point %s%s%s # line", rows[i][0], graded ? " quality=4" : "",
                                    rows[i][1]));
    }
}

START_TEST(a_description_does_not_change_the_separator)
{
    const char *job = "point S 0 0\nstation S orientation=0\n"
                      "sight 1 dir=0 dist=5 description=\"pole 12 13 a;1;2;b|3|4\"\npolar S";
    ASSERT_HAS(read_back(job, lists[_i], "local"),
               "point 1 0.000 5.000 description=\"pole 12 13 a;1;2;b|3|4\"");
}

START_TEST(each_format_has_the_labels_in_its_own_way)
{
    const char *job = FORMAT(labelled, "rules cz\nsigma dist=5mm dir=10cc");
    const char *csv = rendered(job, VZ_FORMAT_CSV);
    ASSERT_HAS(csv, "name,Y,X,H,quality,code,description\n");
    ASSERT_HAS(csv, "'=4,742990.000,1043000.000,,3,,\"'=A1 plot\"\n");
    ASSERT_HAS(rendered(job, VZ_FORMAT_STX), "\r\n2 743010.000 1043000.000 3 12\r\n");
    ASSERT_HAS(rendered(job, VZ_FORMAT_STX), "d\xF9m");
    ASSERT_HAS(rendered(job, VZ_FORMAT_PKT), "\r\n2 743010.000 1043000.000 - 3 12\r\n");
    ASSERT_HAS(rendered(job, VZ_FORMAT_DXF),
               "CODES 10 -743010.000 20 -1043000.000 30 0 40 0.5 1 12");
    const char *xml = rendered(job, VZ_FORMAT_LANDXML);
    ASSERT_HAS(xml, "desc=\"roh &#60;b&#62; &#38; &#34;dům&#34; \\ 1;2\" surveyOrder=\"3\"");
    ASSERT_HAS(xml, "northingStdError=\"0.0050\"");
    ASSERT_HAS(xml, ">-1043010.000 -743000.000 200.000</CgPoint>");
    json_t *features = find(parsed(rendered(job, VZ_FORMAT_GEOJSON)), "features");
    ck_assert_str_eq(string_at(features, "0/properties/code"), "PBPP");
    assert_near(json_number_value(find(features, "1/properties/sigma_n")), 0.005, 1e-9, "along");
    assert_near(json_number_value(find(features, "2/properties/sigma_e")), 0.005, 1e-9, "along");
}

START_TEST(a_job_without_labels_keeps_its_csv)
{
    ck_assert_str_eq(rendered("point S 0 0\nstation S orientation=0\nsight 1 dir=0 dist=5\npolar S",
                              VZ_FORMAT_CSV),
                     "name,y,x,H\n1,0.000,5.000,\n");
}

START_TEST(a_polish_list_has_x_first)
{
    const char *job = "system pl-2000\npoint A 5800000 7500000\npoint 測 5800010 7500000 99\n"
                      "inverse A 測";
    ASSERT_HAS(export(job, "out.pkt").err, "is in UTF-8");
    ASSERT_HAS(get_file("out.pkt", NULL), "測 5800010.000 7500000.000 99.000");
}

static const char corners[] =
    "system s-jtsk\npoint A 743000 1043000\npoint B 743100 1043000\npoint C 743100 1043100\n"
    "point D 743000 1043100\npoint M 743050 1042980\npoint E 743020 1043020\n"
    "point F 743060 1043020\npoint G 743060 1043060\npoint H 743020 1043060\n"
    "point I 743030 1043030\npoint J 743040 1043030\npoint K 743040 1043040\n"
    "point U 743000 1043070\npoint V 743100 1043070\npoint W 743000 1043080\n"
    "point X 743100 1043080\n";

/* Each defines P, and says how to get its area from what is read back. */
static const struct {
    const char *job, *again;
} parcels[] = {
    {"parcel P A M B C D arcs=M registered=10574\nhole P E F G\narea P", "area P"},
    {"area P M B C D A arcs=M", "area P"},
    {"area P E F G H arcs=F,H", "area P"},
    {"area Q U V C D\narea P A M B C D arcs=M less=Q", "area P"},
    {"area Q A M B F arcs=M\narea P D C B M A arcs=M less=Q", "area P"},
    {"area Q A F E\narea P A B C D less=Q", "area P"},
    {"area Q U V X W\narea P A B C D less=Q", "area P:1\narea P:2"},
    {"area Q A F C G\narea P A B C D less=Q", "area P:1\narea P:2"},
    {"area R I J K\narea Q E F G H less=R\narea P A B C D less=Q", "area P:1\narea P:2"}};

static double sum_of_areas(json_t *record, const char *prefix)
{
    double sum = 0;
    const json_t *all = find(record, "computations");
    for (size_t i = 0; i < json_array_size(all); i++)
        if (g_str_has_prefix(string_at(json_array_get(all, i), "name"), prefix))
            sum += value_at(json_array_get(all, i), "results/area");
    return sum;
}

START_TEST(a_parcel_comes_back_with_its_area)
{
    const char *job = FORMAT("%s%s", corners, parcels[_i].job);
    const double area = sum_of_areas(record_of(job), "P");
    for (vz_format format = VZ_FORMAT_DXF; format <= VZ_FORMAT_LANDXML; format++) {
        const char *back = read_back(job, format, "s-jtsk");
        assert_near(sum_of_areas(record_of(FORMAT("%s%s", back, parcels[_i].again)), "P"), area,
                    format == VZ_FORMAT_DXF ? 1e-4 : 1e-6, extensions[format]);
        if (format == VZ_FORMAT_DXF)
            continue;
        ASSERT_LACKS(back, "1.c1");
        assert_has(back, "arcs=M registered=10574", _i == 0);
    }
}

START_TEST(gdal_finds_the_parcels_valid)
{
    g_autoptr(GString) job = g_string_new(corners);
    for (size_t i = 0; i < G_N_ELEMENTS(parcels); i++) {
        g_auto(GStrv) pieces = g_strsplit(parcels[i].job, " P", -1);
        g_autofree char *named = g_strjoinv(FORMAT(" P%zu", i), pieces);
        g_string_append_printf(job, "%s\n", named);
    }
    put_file("out.geojson", rendered(job->str, VZ_FORMAT_GEOJSON), -1);
    const outcome o =
        shell("ogrinfo -q -dialect sqlite -sql \"select count(*) n from out where name "
              "like 'P_' and ST_IsValid(geometry) = 1 and abs(ST_Area(geometry) - "
              "area) < 0.02\" out.geojson");
    ASSERT_HAS(o.out, FORMAT("n (Integer) = %zu", G_N_ELEMENTS(parcels)));
}

/* The arc rises 20 over a chord of 100, so its radius is 72.5. */
START_TEST(landxml_has_true_curves)
{
    const char *xml = rendered(FORMAT("%s%s", corners, parcels[0].job), VZ_FORMAT_LANDXML);
    ASSERT_HAS(xml, "<Curve rot=\"cw\" crvType=\"arc\" radius=\"72.500000\"");
    ASSERT_HAS(xml, "<Start pntRef=\"B\">-1043000.000 -743100.000</Start>"
                    "<Center>-1043052.500000 -743050.000000</Center><End pntRef=\"A\">");
}

static const char staked[] = "point S 0 0 10\npoint B 0 50\npoint 7 30 30 12 code=K\n"
                             "setout S B 7\nangles dms\nsetout B S 7\n";

START_TEST(a_setting_out_job_has_its_elements)
{
    ck_assert_str_eq(
        rendered(staked, VZ_FORMAT_CSV),
        "name,y,x,H,code,description,station,backsight,bearing,angle,distance,chainage,"
        "offset,dh,angles\n"
        "7,30.000,30.000,12.000,K,,S,B,50.0000,50.0000,42.426,30.000,30.000,2.000,gon\n"
        "7,30.000,30.000,12.000,K,,B,S,123-41-24.2,303-41-24.2,36.056,20.000,-30.000,,dms\n");
    ASSERT_HAS(read_back(staked, VZ_FORMAT_CSV, "local"), "point 7 30.000 30.000 12.000 code=K");
}

START_TEST(new_points_and_elements_can_both_be_had)
{
    const char *job = FORMAT("%sstation S orientation=0\nsight N dir=0 dist=5\npolar S", staked);
    ASSERT_HAS(export(job, "a.csv").err, "add -o a.setout.csv");
    ck_assert_str_eq(export(job, "a.csv A.SETOUT.CSV").err, "");
    ck_assert_str_eq(get_file("a.csv", NULL), "name,y,x,H\nN,0.000,5.000,\n");
    ASSERT_HAS(get_file("A.SETOUT.CSV", NULL), "S,B,50.0000");
}

START_TEST(a_report_has_no_exports)
{
    vz_protocol *proofs = vz_proofs();
    ck_assert_ptr_null(vz_protocol_render(proofs, VZ_FORMAT_GEOJSON, NULL));
    ck_assert_int_eq(vz_protocol_print(proofs, VZ_FORMAT_LANDXML, stdout), VZ_REFUSED);
    vz_protocol_free(proofs);
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, gdal_puts_the_points_on_the_earth, places);
    tcase_add_test(tests, a_local_system_is_not_taken_for_wgs_84);
    tcase_add_test(tests, two_zones_get_no_code);
    ADD_LOOP(tests, points_come_back_with_codes_and_qualities, lists);
    ADD_LOOP(tests, a_description_does_not_change_the_separator, lists);
    tcase_add_test(tests, each_format_has_the_labels_in_its_own_way);
    tcase_add_test(tests, a_job_without_labels_keeps_its_csv);
    tcase_add_test(tests, a_polish_list_has_x_first);
    ADD_LOOP(tests, a_parcel_comes_back_with_its_area, parcels);
    tcase_add_test(tests, gdal_finds_the_parcels_valid);
    tcase_add_test(tests, landxml_has_true_curves);
    tcase_add_test(tests, a_setting_out_job_has_its_elements);
    tcase_add_test(tests, new_points_and_elements_can_both_be_had);
    tcase_add_test(tests, a_report_has_no_exports);
}
