/* XML, and what the reader of GNU Gama's files makes of it. */
#include "import/gama/gama.h"
#include "import/xml.h"
#include "support/support.h"

#define POINTS                                                                                \
    "<point id='A' x='0' y='0' z='5' fix='xyz'/><point id='B' x='90' y='7' z='6' fix='XYZ'/>" \
    "<point id='C' adj='xyz'/>"

static vz_messages *messages;

static const vz_gama *read_bytes(const char *bytes, size_t size)
{
    messages = vz_messages_new(arena);
    vz_source *source = vz_source_of(messages, "n.gkf", bytes, size);
    ck_assert(vz_source_is_xml(source));
    return vz_source_decode_xml(messages, source) ? vz_read_gama(messages, source) : NULL;
}

/* The data begin on line 2. */
static const char *file_of(const char *network, const char *defaults, const char *data)
{
    return FORMAT("<gama-local><network %s><points-observations %s>" POINTS "\n%s\n"
                  "</points-observations></network></gama-local>",
                  network, defaults, data);
}

static const vz_gama *read_well(const char *text)
{
    const vz_gama *gama = read_bytes(text, strlen(text));
    ck_assert_msg(gama, "%s", vz_messages_text(messages));
    return gama;
}

static const vz_observation *observation(const vz_gama *g, guint index)
{
    ck_assert_uint_lt(index, g->network.observations->len);
    return &g_array_index(g->network.observations, vz_observation, index);
}

static const vz_net_point *point(const vz_gama *g, guint index)
{
    ck_assert_uint_lt(index, g->network.points->len);
    return &g_array_index(g->network.points, vz_net_point, index);
}

static void assert_is(vz_exact value, double expected)
{
    ck_assert_ptr_nonnull(value);
    assert_near(mpq_get_d(value), expected, 1e-14 * fabs(expected), "a figure");
}

#define MM 1e-3
#define CC 9e-5
#define SECOND (1.0 / 3600)

static const struct {
    const char *element;
    vz_obs_kind kind;
    double value, sigma;
} singles[] = {
    {"<distance to='C' val=' 4000 '/>", VZ_OBS_DISTANCE, 4000, (3 + 2 * 8) * MM},
    {"<s-distance to='C' val='1e2' stdev='4'/>", VZ_OBS_SLOPE, 100, 4 * MM},
    {"<s-distance to='C' val='1000' stdev=''/>", VZ_OBS_SLOPE, 1000, 5 * MM},
    {"<angle bs='B' fs='C' val='50'/>", VZ_OBS_ANGLE, 45, 7 * CC},
    {"<angle to='B' rs='C' val='45-30-36'/>", VZ_OBS_ANGLE, 45.51, 7 * SECOND},
    {"<angle bs='B' fs='C' val='-0-29-60.0' stdev='2'/>", VZ_OBS_ANGLE, 359.5, 2 * SECOND},
    {"<angle bs='B' fs='C' val='5e-1'/>", VZ_OBS_ANGLE, 0.45, 7 * CC},
    {"<azimuth to='C' val='410'/>", VZ_OBS_BEARING, 9, 8 * CC},
    {"<z-angle to='C' val='310'/>", VZ_OBS_ZENITH, 81, 9 * CC},
    {"<dh from='A' to='C' val='-1.5' dist='0.25'/>", VZ_OBS_DH, -1.5, 5 * MM},
    {"<dh from='A' to='C' val='0' dist='0.25' stdev='2'/>", VZ_OBS_DH, 0, 2 * MM}};

START_TEST(values_and_weights_come_in_metres_and_degrees)
{
    const vz_gama *g = read_well(file_of(
        "", "distance-stdev='3 2 1.5' angle-stdev='7' azimuth-stdev='8' zenith-angle-stdev='9'",
        FORMAT("<obs from='A'>%s</obs>", singles[_i].element)));
    const vz_observation *o = observation(g, 0);
    ck_assert_int_eq(o->kind, singles[_i].kind);
    assert_is(o->value, singles[_i].value);
    assert_is(o->variance, singles[_i].sigma * singles[_i].sigma);
    ck_assert_str_eq(point(g, o->from)->name, "A");
    ck_assert_str_eq(point(g, o->to)->name, "C");
    ck_assert_int_eq(o->where.line, 2);
}
END_TEST

START_TEST(only_sights_in_space_take_the_heights)
{
    const vz_gama *g = read_well(file_of("", "distance-stdev='3'",
                                         "<obs from='A' from_dh='1.5'>"
                                         "<s-distance to='C' val='9' to_dh='2'/>"
                                         "<s-distance from='B' to='C' val='9' from_dh='0.25'/>"
                                         "<distance to='C' val='9' to_dh='2'/></obs>"));
    assert_is(observation(g, 0)->hi, 1.5);
    assert_is(observation(g, 0)->ht, 2);
    assert_is(observation(g, 1)->hi, 0.25);
    ck_assert_str_eq(point(g, observation(g, 1)->from)->name, "B");
    ck_assert(!observation(g, 1)->ht && !observation(g, 2)->hi && !observation(g, 2)->ht);
}
END_TEST

START_TEST(declarations_add_up)
{
    const vz_gama *g =
        read_well(file_of("", "distance-stdev='3'",
                          "<obs from=' 007  a '><s-distance to='7 a' val='9'/></obs>\n"
                          "<point id='007 a' x='1' y='2' adj='XYz'/><point id='7 a' x='5' y='5' "
                          "adj='xyZ' fix='xy'/>\n"
                          "<point id='007 a' x='3' y='4' z='8'/>"));
    ck_assert_uint_eq(g->network.points->len, 2);
    ck_assert(point(g, 0)->plan == VZ_ROLE_DATUM && point(g, 0)->height == VZ_ROLE_FREE);
    ck_assert(point(g, 1)->plan == VZ_ROLE_FIXED && point(g, 1)->height == VZ_ROLE_DATUM);
    assert_is(point(g, 0)->given[VZ_AXIS_X], 3);
    assert_is(point(g, 0)->given[VZ_AXIS_H], 8);
    ck_assert_str_eq(vz_messages_text(messages), "");
    read_well(file_of("", "", "<point id='A' adj='z'/>"));
    ASSERT_HAS(vz_messages_text(messages), "n.gkf:2:1: warning: this changes the point 'A'");
}
END_TEST

START_TEST(a_matrix_has_the_units_and_faces_of_its_rows)
{
    const vz_gama *g = read_well(file_of("", "",
                                         "<obs from='A'><distance to='C' val='9' stdev='99'/>"
                                         "<distance to='nobody' val='9'/>"
                                         "<z-angle to='C' val='300'/><azimuth to='C' val='1-2-3'/>"
                                         "<distance to='B' val='9'/><cov-mat dim='5' band='2'>"
                                         "10 1 2  20 3 4  30 5 0  40 0  5e9</cov-mat></obs>"));
    ck_assert_uint_eq(g->network.blocks->len, 1);
    const vz_obs_block *b = &g_array_index(g->network.blocks, vz_obs_block, 0);
    ck_assert(b->first == 0 && b->count == 3 && b->band == 2 && !observation(g, 0)->variance);
    assert_is(b->covariances[0], 10 * MM * MM);
    assert_is(b->covariances[1], -2 * MM * CC);
    ck_assert_ptr_null(b->covariances[2]);
    assert_is(b->covariances[3], 30 * CC * CC);
    assert_is(b->covariances[4], -5 * CC * SECOND);
    assert_is(b->covariances[6], 40 * SECOND * SECOND);
    assert_is(observation(g, 3)->variance, 5e9 * MM * MM);
}
END_TEST

START_TEST(what_gama_leaves_out_is_listed)
{
    const vz_gama *g = read_well(
        file_of("", "direction-stdev='5' distance-stdev='3'",
                "<obs from='A'><direction to='C' val='1'/>\n<direction to='C' val='1'/>\n"
                "<direction to='D' val='2'/></obs>\n"
                "<point id='E' x='1' y='1' fix='xy'/><obs from='B'><s-distance to='E' val='3'/>\n"
                "<direction to='E' val='1'/><direction to='C' val='2'/></obs>"));
    static const vz_gama_reason reasons[] = {VZ_GAMA_UNOBSERVED, VZ_GAMA_LONE, VZ_GAMA_LONE,
                                             VZ_GAMA_UNDECLARED, VZ_GAMA_IDLE};
    ck_assert_uint_eq(g->omissions->len, G_N_ELEMENTS(reasons));
    for (guint i = 0; i < g->omissions->len; i++) {
        ck_assert_int_eq(g_array_index(g->omissions, vz_gama_omission, i).reason, reasons[i]);
        ck_assert_int_eq(g_array_index(g->omissions, vz_gama_omission, i).where.line, (int)i + 1);
    }
    ck_assert(g->network.observations->len == 2 && g->network.sets == 1);
    ck_assert_uint_eq(observation(g, 0)->set, 0);
    ck_assert_int_eq(point(g, observation(g, 1)->to)->height, VZ_ROLE_NONE);
}
END_TEST

static const struct {
    const char *data, *says;
} bad_data[] = {
    {"<obs from='A'><gyro to='B'><x/></gyro></obs>",
     "2:15: error: <gyro> is not supported inside <obs>"},
    {"<direction to='B' val='1'/>", "<direction> is not supported inside <points-observations>"},
    {"<obs from='A'><direction from='B' to='C' val='1' stdev='1'/></obs>",
     "attribute 'from' of <direction>"},
    {"<obs><direction to='C' val='1' stdev='1'/></obs>", "has no station"},
    {"<obs><distance to='C' val='1' stdev='1'/></obs>", "has no 'from'"},
    {"<obs from='A'><distance to='C' val='1'/></obs>",
     "give <points-observations> 'distance-stdev'"},
    {"<obs from='A'><distance to='C' val='1' stdev='-2'/></obs>", "no standard deviation"},
    {"<obs from='A'><distance to='C' val='1,5' stdev='1'/></obs>",
     "'1,5' in 'val' is not a number"},
    {"<obs from='A'><distance to='C' val='0' stdev='1'/></obs>", "is not above 0"},
    {"<obs from='A'><distance to='A' val='1' stdev='1'/></obs>", "names the point 'A' twice"},
    {"<obs from='A'><azimuth to='C' val='1-61-0' stdev='1'/></obs>", "'1-61-0' is not an angle"},
    {"<obs from='A'><azimuth to='C' val='1-30' stdev='1'/></obs>", "is not an angle"},
    {"<obs from='A'><z-angle to='C' val='200' stdev='1'/></obs>", "'200' is vertical"},
    {"<obs from='A'>\n\n B 12.5</obs>", "4:1: error: the text 'B 12.5'"},
    {"<point id='D' x='1' adj='xy'/>", "has no 'y'"},
    {"<point id='D' adj='x'/>", "adj=\"x\" is not supported"},
    {"<point id='D&#133;' adj='z'/>", "control character"},
    {"<point id='D' fix='z'/><height-differences><dh from='A' to='D' val='1' stdev='1'/>"
     "</height-differences>",
     "'D' is fixed in z, but has no such value"},
    {"<height-differences><dh from='A' to='C' val='1'/></height-differences>", "'stdev' or 'dist'"},
    {"<vectors><vec from='A' to='C' dx='1' dy='1' dz='1'/></vectors>", "has no <cov-mat>"},
    {"<coordinates><point id='C' z='1'/><cov-mat dim='2' band='0'>1 1</cov-mat></coordinates>",
     "dim is 2"},
    {"<coordinates><point id='C' z='1'/><cov-mat dim='1' band='1'>1</cov-mat></coordinates>",
     "band is 1"},
    {"<coordinates><point id='C' z='1'/><cov-mat dim='1' band='0'/></coordinates>",
     "has 0 numbers"},
    {"<coordinates><point id='C' z='1'/><cov-mat dim='1' band='0'>1</cov-mat><point id='C' z='1'/>"
     "</coordinates>",
     "follows the <cov-mat>"},
    {"<coordinates><point id='C' x='1' y='1'/><cov-mat dim='2' band='1'>1 2 "
     "4</cov-mat></coordinates>",
     "not positive definite"},
    {"<coordinates><point id='C' x='1' y='1'/><cov-mat dim='2' band='1'>\n1 "
     "0\nx</cov-mat></coordinates>",
     "4:1: error: 'x' in 'cov-mat'"},
    {"<obs from='A'>", "3:3: error: the file is not well-formed XML (mismatched tag)"}};

static void assert_refused(const char *text, const char *says)
{
    ck_assert_ptr_null(read_bytes(text, strlen(text)));
    ASSERT_HAS(vz_messages_text(messages), says);
    ck_assert_msg(messages->errors == 1, "%s", vz_messages_text(messages));
}

START_TEST(bad_data_are_refused_once)
{
    assert_refused(file_of("", "", bad_data[_i].data), bad_data[_i].says);
}
END_TEST

static const struct {
    const char *text, *says;
} bad_files[] = {
    {"\n<LandXML/>", "n.gkf:2:1: error: XML that begins with <LandXML> is not supported"},
    {"<gama-local xmlns='urn:other'/>", "namespace 'urn:other'"},
    {"<gama-local><network/><network/></gama-local>", "a second <network>"},
    {"<gama-local><network axes-xy='nn'/></gama-local>", "one of: ne sw es wn en nw se ws"},
    {"<gama-local><network><parameters latitude='50'/></network></gama-local>", "'latitude' asks"},
    {"<gama-local><network><parameters conf-pr='95'/></network></gama-local>", "not below 1"},
    {"<gama-local><network>", "ends too early"},
    {"<!DOCTYPE gama-local [<!ENTITY a 'b'>]><gama-local/>", "<!ENTITY> is not supported"},
    {"<!DOCTYPE gama-local [<!ENTITY a SYSTEM 'other.txt'>]><gama-local/>", "<!ENTITY> is not"},
    {"<!DOCTYPE gama-local [<!ATTLIST network epoch CDATA '1'>]><gama-local/>",
     "<!ATTLIST> is not"},
    {"<!DOCTYPE gama-local SYSTEM 'x.dtd'><gama-local>&more;</gama-local>", "entity 'more'"},
    {"<!DOCTYPE gama-local SYSTEM 'x.dtd'><gama-local version='1&more;'/>", "entity 'more'"},
    {"<?xml version='1.0' encoding='klingon'?><gama-local>\xE8</gama-local>", "unknown encoding"},
    {"<?xml version='1.0' encoding='utf-8'?>\n<gama-local>\xE8</gama-local>",
     "2:1: error: this is not text in utf-8"}};

START_TEST(bad_files_are_refused_once)
{
    assert_refused(bad_files[_i].text, bad_files[_i].says);
}
END_TEST

static const struct {
    const char *declared, *saved, *name;
} encodings[] = {{"UTF-8", "UTF-8", "Věž"},
                 {"UTF-16", "UTF-16", "Věž"},
                 {"UTF-16", "UTF-16BE", "Věž"},
                 {"ISO-8859-1", "ISO-8859-1", "Süd"},
                 {"iso-8859-2", "ISO-8859-2", "Věž"},
                 {"cp-1250", "WINDOWS-1250", "Věž"},
                 {"windows-1251", "WINDOWS-1251", "Башня"}};

START_TEST(the_declared_encoding_is_read)
{
    const char *text = FORMAT(
        "<?xml version=\"1.0\" encoding = \"%s\"?>\r\n<!DOCTYPE gama-xml SYSTEM 'gama-xml.dtd'>\r\n"
        "<g:gama-xml xmlns:g='http://www.gnu.org/software/gama/gama-local'><g:network>"
        "<g:description>%s<!-- no --> &amp; "
        "<![CDATA[<b>]]></g:description></g:network></g:gama-xml>",
        encodings[_i].declared, encodings[_i].name);
    gsize size = 0;
    g_autofree char *bytes = g_convert(text, -1, encodings[_i].saved, "UTF-8", NULL, &size, NULL);
    const vz_gama *g = read_bytes(bytes, size);
    ck_assert_str_eq(vz_messages_text(messages), "");
    ck_assert_str_eq(g->description, FORMAT("%s & <b>\n", encodings[_i].name));
    ck_assert(vz_is_gama(vz_source_of(messages, "n", bytes, size)));
}
END_TEST

START_TEST(nesting_has_a_limit)
{
    g_autoptr(GString) text = g_string_new("<gama-local>");
    for (int i = 0; i < 1000; i++)
        g_string_append(text, "<a>");
    ck_assert_ptr_null(read_bytes(text->str, text->len));
    ASSERT_HAS(vz_messages_text(messages), "nested more than 256 deep");
}
END_TEST

START_TEST(a_long_file_keeps_its_line_numbers)
{
    g_autofree char *blanks = g_strnfill(9 << 20, ' ');
    assert_refused(file_of("", "", FORMAT("<!--%s-->\n<gyro/>", blanks)), "3:1: error: <gyro>");
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, values_and_weights_come_in_metres_and_degrees, singles);
    tcase_add_test(tests, only_sights_in_space_take_the_heights);
    tcase_add_test(tests, declarations_add_up);
    tcase_add_test(tests, a_matrix_has_the_units_and_faces_of_its_rows);
    tcase_add_test(tests, what_gama_leaves_out_is_listed);
    ADD_LOOP(tests, bad_data_are_refused_once, bad_data);
    ADD_LOOP(tests, bad_files_are_refused_once, bad_files);
    ADD_LOOP(tests, the_declared_encoding_is_read, encodings);
    tcase_add_test(tests, nesting_has_a_limit);
    tcase_add_test(tests, a_long_file_keeps_its_line_numbers);
}
