/* From a file in GNU Gama's XML to its protocol. */
#include "protocol/protocol.h"
#include "support/verifying.h"

typedef struct {
    const char *axes; /* where x and y point */
    int sense;        /* 1 is clockwise */
} frame;

/* The component of a ground vector along the frame's x (0) or y (1). */
static double along(frame f, int axis, double east, double north)
{
    const char to = f.axes[axis];
    return (strchr("ns", to) ? north : east) * (strchr("ne", to) ? 1 : -1);
}

static const char *pair(frame f, const char *prefix, double east, double north)
{
    return FORMAT("%sx='%.4f' %sy='%.4f'", prefix, along(f, 0, east, north), prefix,
                  along(f, 1, east, north));
}

static double turned(frame f, double gon)
{
    return f.sense > 0 ? gon : 400 - gon;
}

/* The covariances of east, north and up, in the frame's axes. */
static const char *matrix(frame f, int dim)
{
    static const double ground[3][3] = {{16, 9, -5}, {9, 36, 11}, {-5, 11, 64}};
    const double rows[3][3] = {{along(f, 0, 1, 0), along(f, 0, 0, 1), 0},
                               {along(f, 1, 1, 0), along(f, 1, 0, 1), 0},
                               {0, 0, 1}};
    const char *text = FORMAT("<cov-mat dim='%d' band='%d'>", dim, dim - 1);
    for (int i = 0; i < dim; i++)
        for (int j = i; j < dim; j++) {
            double sum = 0;
            for (int k = 0; k < 9; k++)
                sum += rows[i][k / 3] * ground[k / 3][k % 3] * rows[j][k % 3];
            text = FORMAT("%s %g", text, sum);
        }
    return FORMAT("%s</cov-mat>", text);
}

/* On the ground, C is at 300 east and 900 north, and B at 700 and 600; both are a few mm off. */
static const char *survey(frame f)
{
    return FORMAT(
        "<gama-local><network axes-xy='%s' angles='%s-handed'>\n"
        "<description>\n  Three points\n  by the river\n</description>\n"
        "<points-observations direction-stdev='10' angle-stdev='15' distance-stdev='4'>\n"
        "<point id='A' %s z='10' fix='xyz'/><point id='B' adj='xyz'/><point id='C' adj='xyz'/>\n"
        "<obs from='A'><direction to='C' val='%.4f'/><direction to='B' val='%.4f'/>\n"
        "<distance to='B' val='400.006'/><azimuth to='B' val='%.4f' stdev='20'/></obs>\n"
        "<obs from='B'><angle bs='A' fs='C' val='%.4f'/><distance to='C' val='499.995'/>\n"
        "<cov-mat dim='2' band='1'>200 %d 16</cov-mat></obs>\n"
        "<obs from='A'><z-angle to='B' val='100.0012' stdev='20'/>"
        "<s-distance to='C' val='300.004'/></obs>\n"
        "<vectors><vec from='B' to='C' %s dz='0.007'/>%s</vectors>\n"
        "<coordinates><point id='C' %s/>%s</coordinates>\n"
        "</points-observations></network></gama-local>\n",
        f.axes, f.sense > 0 ? "left" : "right", pair(f, "", 300, 600), turned(f, 30),
        turned(f, 130.0011), turned(f, 99.9985), turned(f, 40.9675), 30 * f.sense,
        pair(f, "d", -400.005, 300.003), matrix(f, 3), pair(f, "", 300.004, 899.994), matrix(f, 2));
}

static const frame usual = {"ne", 1};

static const vz_figure *plan_of(vz_protocol *protocol)
{
    vz_protocol_page(protocol);
    VZ_EACH(const vz_section *, section, protocol->document->sections)
        for (guint i = 0; i < section->blocks->len; i++)
            if (g_array_index(section->blocks, vz_block, i).figure)
                return g_array_index(section->blocks, vz_block, i).figure;
    ck_abort_msg("there is no plan");
    return NULL;
}

static void assert_same_plan(const vz_figure *a, const vz_figure *b)
{
    ck_assert(a->ovals->len >= 2 && a->ovals->len == b->ovals->len);
    for (guint i = 0; i < a->ovals->len; i++) {
        const vz_oval *p = &g_array_index(a->ovals, vz_oval, i);
        const vz_oval *q = &g_array_index(b->ovals, vz_oval, i);
        assert_near(p->centre.east, q->centre.east, 1e-4, "east");
        assert_near(p->centre.north, q->centre.north, 1e-4, "north");
        assert_same_angle(2 * p->bearing, 2 * q->bearing, 1e-2, "the ellipse");
    }
}

START_TEST(all_axes_and_senses_give_the_same_ground)
{
    static const char *const axes[] = {"ne", "sw", "es", "wn", "en", "nw", "se", "ws"};
    const frame f = {axes[_i / 2], _i % 2 ? -1 : 1};
    json_t *ground = record_of(survey(usual));
    json_t *record = record_of(survey(f));
    vz_protocol *protocol = run(survey(f));
    const double east = value_at(ground, "points/C/y");
    const double north = value_at(ground, "points/C/x");
    assert_near(hypot(east - 300, north - 900), 0.005, 0.005, "C");
    for (int axis = 0; axis < 2; axis++) {
        const char *name = axis ? "y" : "x";
        const double sigma = fabs(along(f, axis, value_at(ground, "points/C/sigma_y"),
                                        value_at(ground, "points/C/sigma_x")));
        assert_near(value_at(record, FORMAT("points/C/%s", name)), along(f, axis, east, north),
                    1e-7, name);
        assert_near(value_at(record, FORMAT("points/C/sigma_%s", name)), sigma, 1e-7, "sigma");
        assert_near(vz_point_figure(protocol, "C", name)->value, along(f, axis, east, north), 1e-7,
                    name);
        assert_near(vz_point_figure(protocol, "C", FORMAT("sigma_%s", name))->value, sigma, 1e-7,
                    "sigma");
    }
    ck_assert_str_eq(printed(record, "points/C/h"), printed(ground, "points/C/h"));
    ck_assert_str_eq(printed(record, "computations/0/results/pvv"),
                     printed(ground, "computations/0/results/pvv"));
    ASSERT_HAS(vz_protocol_render(protocol, VZ_FORMAT_CSV, NULL), "name,x,y,H");
    ASSERT_HAS(vz_protocol_render(protocol, VZ_FORMAT_CSV, NULL),
               FORMAT("C,%s,%s,", printed(record, "points/C/x"), printed(record, "points/C/y")));
    vz_protocol *plain = run(survey(usual));
    const char *drawing = vz_protocol_render(protocol, VZ_FORMAT_DXF, NULL);
    ck_assert_str_eq(drawing, vz_protocol_render(plain, VZ_FORMAT_DXF, NULL));
    ASSERT_HAS(drawing, "GIVEN_POINTS 10 300.00000 20 600.00000");
    assert_same_plan(plan_of(protocol), plan_of(plain));
}
END_TEST

START_TEST(the_protocol_states_the_files_conventions)
{
    const char *text = text_of(survey((frame){"sw", -1}));
    ASSERT_HAS(text, "x points to the south and y to the west");
    ASSERT_HAS(text, "anticlockwise, bearings from +y");
    ASSERT_HAS(text, "azimuths count from north, and are printed as bearings from +y");
    ASSERT_HAS(text, "Description: Three points by the river");
    ck_assert_str_eq(run(survey(usual))->document->title, "Three points");
}
END_TEST

/* B is the mean of 11.004 and 11.000, weighted 4 to 1. */
static const char levelling[] =
    "<gama-local><network><parameters sigma-apr='2' sigma-act='apriori'/><points-observations>\n"
    "<point id='A' z='10' fix='z'/><point id='B' adj='xyz'/><height-differences>\n"
    "<dh from='A' to='B' val='1.004' dist='1'/><dh from='B' to='A' val='-1' dist='4'/>\n"
    "<dh from='A' to='8' val='1' dist='1'/>\n"
    "</height-differences></points-observations></network></gama-local>";

START_TEST(a_levelled_point_has_a_height_alone)
{
    json_t *record = record_of(levelling);
    ck_assert_str_eq(printed(record, "points/B/h"), "11.00320");
    assert_near(value_at(record, "points/B/sigma_h"), 0.002 * sqrt(0.8), 1e-8, "sigma");
    assert_near(value_at(record, "computations/0/results/pvv"), 3.2, 1e-6, "pvv");
    ck_assert_ptr_null(find(record, "points/B/x"));
    ck_assert_str_eq(string_at(record, "computations/0/method"), "adjust");
    vz_protocol *protocol = run(levelling);
    ASSERT_HAS(vz_protocol_render(protocol, VZ_FORMAT_CSV, NULL), "B,,,11.00320");
    ASSERT_LACKS(vz_protocol_render(protocol, VZ_FORMAT_DXF, NULL), "POINT");
    ASSERT_HAS(vz_protocol_messages(protocol), ":4:1: warning: <dh> is left out");
    ASSERT_HAS(text_of(levelling), "4 dh A – 8 the point 8 is not declared");
    ASSERT_HAS(text_of(levelling), "2 point B no observation determines its xy");
}
END_TEST

static const char *network_of(const char *data)
{
    return FORMAT("<gama-local><network axes-xy='en'><points-observations distance-stdev='5'>\n"
                  "<point id='A' x='10' y='20' z='5' fix='xy' adj='Z'/>\n"
                  "<point id='B' x='110.000001' y='20' fix='xy'/><point id='C' adj='xy'/>\n"
                  "%s</points-observations></network></gama-local>",
                  data);
}

START_TEST(the_summary_says_what_is_left_out)
{
    const char *file = network_of("<vectors><vec from='A' to='C' dx='1' dy='2' dz='3'/>"
                                  "<cov-mat dim='3' band='0'>1 1 1</cov-mat></vectors>");
    ASSERT_HAS(vz_protocol_messages(run(file)), "warning: dz of <vec> is left out");
    ASSERT_HAS(text_of(file), "Sheet 1: Observations and coordinates that are left out, and listed "
                              "at the end of this sheet: 2.");
    ASSERT_HAS(text_of(file), "4 vec: dz A – C z of the point C is neither");
    ck_assert_str_eq(printed(record_of(file), "computations/0/results/left_out"), "2");
    ck_assert_str_eq(printed(record_of(file), "points/C/x"), "11.00000");
    ASSERT_LACKS(text_of(survey(usual)), "left out");
}
END_TEST

START_TEST(given_points_are_listed_as_typed)
{
    const char *text =
        text_of(network_of("<point id='D' z='7' adj='z'/><obs from='A'><distance to='B' val='100'/>"
                           "<dh to='D' val='2' stdev='1'/></obs>"));
    ASSERT_HAS(
        text, "A 10.00000 20.00000 5.00000 fix=xy adj=Z 2 B 110.000001 20.00000 fix=xy 3 Left out");
    ASSERT_LACKS(text, "not repeated here");
    ASSERT_LACKS(text, "adj in upper case");
}
END_TEST

START_TEST(a_failure_has_its_remedy_in_the_files_words)
{
    const char *text = text_of(
        network_of("<obs from='C'><distance to='A' val='80'/><distance to='B' val='80'/></obs>"));
    ASSERT_HAS(text, "FAILED");
    ASSERT_HAS(text, "approximate coordinates are the x, y and z of a point with adj");
}
END_TEST

START_TEST(a_network_is_known_by_its_content_and_verifies)
{
    put_file("net.txt", survey((frame){"en", 1}), -1);
    ck_assert_int_eq(shell("$VIZURA run net.txt -o a.json a.pdf").code, 0);
    ck_assert_int_eq(shell("$VIZURA run - --json <net.txt | cmp - a.json").code, 0);
    assert_outcome("$VIZURA verify a.json", 0, "VERIFIED");
    assert_outcome("$VIZURA verify --strict a.pdf", 0, "VERIFIED");
    json_t *record = parsed(get_file("a.json", NULL));
    json_object_set(find(record, "points/C"), "x", find(record, "points/C/y"));
    json_dump_file(record, FORMAT("%s/b.json", folder()), 0);
    assert_outcome("$VIZURA verify b.json", 1, "points");
    record = parsed(get_file("a.json", NULL));
    json_object_set_new(record, "version", json_string("0.2.0"));
    json_dump_file(record, FORMAT("%s/c.json", folder()), 0);
    assert_outcome("$VIZURA verify c.json", 1, "0.2.0 read no XML");
}
END_TEST

START_TEST(a_job_gives_a_network_its_language_and_header)
{
    put_file("net.gkf", survey((frame){"sw", 1}), -1);
    put_file("job.vz",
             "language cs\ntitle Lhota\nsystem s-jtsk\ndecimals length=4\nnetwork net.gkf\n", -1);
    const outcome o = shell("$VIZURA run job.vz");
    ck_assert_int_eq(o.code, 0);
    ASSERT_HAS(o.out, "Lhota");
    ASSERT_HAS(o.out, "S-JTSK: x směřuje na jih a y na západ");
    ASSERT_HAS(o.out, FORMAT("%.4f ", -value_at(record_of(survey(usual)), "points/C/x")));
    assert_outcome("$VIZURA run job.vz -o a.json && rm net.gkf && $VIZURA verify a.json", 0,
                   "VERIFIED");
}
END_TEST

static const struct {
    const char *job, *says;
} misuses[] = {{"points net.gkf\ninverse A B", "write 'network' for 'points'"},
               {"book net.gkf", "write 'network' for 'book'"},
               {"network job.vz", "'job.vz' is not XML"},
               {"network other.gkf", "there is no file 'other.gkf'"},
               {"point D 1 2\nnetwork net.gkf", "leave only settings above it"},
               {"scale 0.9999\nnetwork net.gkf", "remove 'sigma', 'scale' and 'earth'"},
               {"system s-jtsk\nnetwork net.gkf", "not those of S-JTSK"},
               {"network net.gkf\ninverse B C", "job.vz:2:1: error: 'network' ends a job"},
               {"<gama-local><network/></gama-local>", "no observation that can be used"}};

START_TEST(a_misuse_is_refused)
{
    put_file("net.gkf", survey(usual), -1);
    put_file("job.vz", misuses[_i].job, -1);
    assert_outcome("$VIZURA run job.vz", 2, misuses[_i].says);
}
END_TEST

START_TEST(a_study_draws_with_the_files_covariances)
{
    put_file("net.gkf", survey(usual), -1);
    assert_outcome("$VIZURA study net.gkf --samples 150", 0, "holds for 4 of 4 results");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, all_axes_and_senses_give_the_same_ground, 0, 16);
    tcase_add_test(tests, the_protocol_states_the_files_conventions);
    tcase_add_test(tests, a_levelled_point_has_a_height_alone);
    tcase_add_test(tests, the_summary_says_what_is_left_out);
    tcase_add_test(tests, given_points_are_listed_as_typed);
    tcase_add_test(tests, a_failure_has_its_remedy_in_the_files_words);
    tcase_add_test(tests, a_network_is_known_by_its_content_and_verifies);
    tcase_add_test(tests, a_job_gives_a_network_its_language_and_header);
    ADD_LOOP(tests, a_misuse_is_refused, misuses);
    tcase_add_test(tests, a_study_draws_with_the_files_covariances);
}
