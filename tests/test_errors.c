/* Carried errors. The right values come from difference quotients: each typed figure of a job is
 * moved in turn, and the whole job is run again. */
#include "support/support.h"

#define SIGMAS "sigma dir=10cc v=20cc dist=4mm point=7mm height=3mm\n"
#define FINE "decimals length=9 angle=9 area=9\n"

/* A traverse, a free station on its points, and detail that is determined from both. */
#define SURVEY                                                                             \
    "point A 1000 1000 100\npoint B 1000 1400 110\npoint E 1300 1010 103\n"                \
    "station A hi=1.5\nsight B dir=0\nsight 1 dir=90 z=99 slope=101.26 ht=1.3\n"           \
    "station 1 hi=1.6\nsight A dir=0\nsight 2 dir=222.6 z=100.5 slope=102 ht=1.4\n"        \
    "sight 11 dir=120 z=85 slope=40 ht=2\nsight 12 dir=180 z=98 slope=60 ht=2.1\n"         \
    "station 2 hi=1.4\nsight 1 dir=0\nsight E dir=178.7 z=98.7 slope=100.97 ht=1.2\n"      \
    "traverse A 1 2 E\npolar 1\n"                                                          \
    "station F hi=1.7\nsight 1 dir=0 dist=70.2 v=1 ht=1.1\nsight 2 dir=103.6 dist=70.2\n"  \
    "sight 21 dir=200 dist=30 v=3 ht=1.9\nsight 12 dir=20 dist=85 v=2 ht=1.8 use=detail\n" \
    "free F\npolar F\n"

static const char *const jobs[] = {
    SURVEY "area P 11 12 21 1\ninverse 11 21\ndistance 12 21 99\ncheck\nsetout 2 A 11 21\n",
    SURVEY "distance 11 C 90\ndistance 21 C 80\narc C 11 21 side=left\ninverse C F\n",
    SURVEY "local 11 0 0\nlocal 2 10 110\nlocal 21 -80 90\nlocal T 30 40\nlocal U -9 4\n"
           "transform 11 2 21\ninverse T U\n",
    SURVEY "station R\nsight 11 dir=0\nsight 2 dir=90\nsight 21 dir=220\nresect R 11 2 21\n",
    SURVEY "station 11\nsight 2 dir=0\nsight X dir=340\nstation 2\nsight 11 dir=0\n"
           "sight X dir=70\nintersect X 11 2\ninverse X 12\n",
};

static const char *const examples[] = {
    "spire",    "connect", "centre",  "touch", "polar",  "free",  "intersect", "resect",
    "traverse", "arc",     "offsets", "area",  "setout", "cross", "foot",      "along"};

/* The standard deviation of a word of a statement, or 0. `value` receives where its number starts. */
static double sigma_of(char **words, int index, const char **value)
{
    static const struct {
        const char *key;
        double sigma;
    } keys[] = {{"dir=", 0.001},   {"v=", 0.002},  {"z=", 0.002}, {"dist=", 0.004},
                {"slope=", 0.004}, {"hi=", 0.003}, {"ht=", 0.003}};
    *value = words[index];
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        if (g_str_has_prefix(words[index], keys[i].key)) {
            *value += strlen(keys[i].key);
            return g_str_has_prefix(words[index], "h") && g_ascii_strtod(*value, NULL) == 0
                       ? 0
                       : keys[i].sigma;
        }
    if (strchr(words[index], '='))
        return 0;
    if (strcmp(words[0], "point") == 0)
        return index > 1 ? 0.007 : 0;
    if (strcmp(words[0], "local") == 0 || strcmp(words[0], "offset") == 0)
        return index > 1 ? 0.004 : 0;
    return strcmp(words[0], "distance") == 0 && index == 3 ? 0.004 : 0;
}

/* The job without its own sigmas and comments, with one figure moved by a hundredth of its
 * standard deviation; NULL if it has no such figure. */
static const char *moved(const char *job, int figure, int sign)
{
    g_auto(GStrv) lines = g_strsplit(job, "\n", -1);
    g_autoptr(GString) out = g_string_new(SIGMAS FINE);
    int count = 0;
    for (char **line = lines; *line; line++) {
        (*line)[strcspn(*line, "#")] = '\0';
        g_auto(GStrv) words = g_regex_split_simple(" +", g_strstrip(*line), 0, 0);
        if (!*words ||
            g_strv_contains((const char *[]){"sigma", "decimals", "title", NULL}, *words))
            continue;
        for (int i = 0; words[i]; i++) {
            const char *value = NULL;
            const double sigma = sigma_of(words, i, &value);
            const double number = g_ascii_strtod(value, NULL) + sign * sigma / 100;
            if (sigma > 0 && count++ == figure)
                g_string_append_printf(out, "%.*s%.9f ", (int)(value - words[i]), words[i],
                                       g_str_has_prefix(words[i], "dir=") ? fmod(number + 400, 400)
                                                                          : number);
            else
                g_string_append_printf(out, "%s ", words[i]);
        }
        g_string_append_c(out, '\n');
    }
    return figure < count ? FORMAT("%s", out->str) : NULL;
}

typedef struct {
    const char *path;
    double printed, variance;
} followed;

static void follow(GArray *all, const char *path, json_t *figures)
{
    const char *name = NULL;
    json_t *sigma = NULL;
    json_object_foreach(figures, name, sigma)
    {
        const char *mark = strstr(name, "sigma_");
        const char *own = mark ? FORMAT("%.*s%s", (int)(mark - name), name, mark + 6) : "";
        const followed f = {FORMAT("%s/%s", path, own),
                            json_real_value(json_object_get(sigma, "value")), 0};
        if (json_object_get(figures, own))
            g_array_append_val(all, f);
    }
}

static void assert_propagated(const char *job)
{
    json_t *record = record_of(moved(job, -1, 0));
    GArray *all = vz_array(arena, sizeof(followed));
    const char *name = NULL;
    json_t *point = NULL;
    json_object_foreach(find(record, "points"), name, point)
    {
        ck_assert_msg(json_object_get(point, "m_pos"), "%s has no m_pos", name);
        follow(all, FORMAT("points/%s", name), point);
    }
    for (size_t i = 0; i < json_array_size(find(record, "computations")); i++) {
        const char *path = FORMAT("computations/%zu/results", i);
        follow(all, path, find(record, path));
    }
    ck_assert_uint_gt(all->len, 0);
    for (int figure = 0; moved(job, figure, 1); figure++) {
        json_t *above = record_of(moved(job, figure, 1));
        json_t *below = record_of(moved(job, figure, -1));
        for (followed *f = (followed *)(void *)all->data, *end = f + all->len; f < end; f++)
            f->variance +=
                pow(50 * remainder(value_at(above, f->path) - value_at(below, f->path), 400), 2);
    }
    for (followed *f = (followed *)(void *)all->data, *end = f + all->len; f < end; f++)
        assert_near(f->printed, sqrt(f->variance), 5e-4 * f->printed + 2e-7, f->path);
}

START_TEST(every_method_inherits)
{
    assert_propagated(jobs[_i]);
}

START_TEST(the_examples_inherit)
{
    assert_propagated(example(examples[_i]));
}

#define STATION "point S 0 0 10\npoint B 0 100\nstation S hi=1.5\nsight B dir=0\n"

/* Across the sight, an offset e of the instrument turns the orientation by e / 100, which moves a
 * point 50 m to the right by e / 2. So v_x = e² + e² / 4, and v_y = e². */
START_TEST(centring_moves_the_station_and_turns_it)
{
    json_t *r = record_of("sigma dir=0.000001cc dist=0.000001mm v=0.000001cc centring=4mm\n" STATION
                          "sight P dir=100 dist=50 v=20 ht=1\npolar S\n");
    assert_near(value_at(r, "points/P/sigma_y"), 0.004, 1e-9, "y");
    assert_near(value_at(r, "points/P/sigma_x"), 0.004 * sqrt(1.25), 1e-9, "x");
    assert_near(value_at(r, "points/P/sigma_h"), 0, 1e-8, "h");
}

START_TEST(a_point_overrides_the_setting)
{
    json_t *r = record_of("sigma point=9mm\npoint A 0 0 1 sigma=3mm sigma_h=1mm\npoint B 0 10 2 "
                          "sigma=4mm\npoint C 5 5 3 sigma=0\ninverse A B\nsetout C B A\n");
    ck_assert_str_eq(string_at(r, "computations/0/results/sigma_distance/low"), "0.005");
    ck_assert_str_eq(string_at(r, "computations/1/results/A.sigma_dh/high"), "0.001");
    ASSERT_HAS(errors_of("point A 0 0 sigma=-1mm\n"), "is negative");
    ASSERT_HAS(errors_of("errors some\n"), "sheet");
}

/* Stations 100 m apart on a line. Each of the n angles turns all that follows it. */
static const char *chain(const char *settings, int n)
{
    g_autoptr(GString) job = g_string_new(settings);
    g_string_append(job, "sigma angle=10cc dist=3mm\npoint -1 0 -100\npoint 0 0 0\n");
    for (int i = 0; i < n; i++)
        g_string_append_printf(job,
                               "station %d\nsight %d dir=0\nsight %d dir=200 dist=100\npolar %d\n",
                               i, i - 1, i + 1, i);
    return FORMAT("%s", job->str);
}

START_TEST(a_long_chain_stays_enclosed)
{
    json_t *r = record_of(chain("", 1000));
    const double across = 100 * 0.001 * G_PI / 200 * sqrt(1000.0 * 1001 * 2001 / 6);
    assert_near(g_ascii_strtod(string_at(r, "points/1000/sigma_y/low"), NULL), across, 1e-12,
                "low");
    assert_near(g_ascii_strtod(string_at(r, "points/1000/sigma_y/high"), NULL), across, 1e-12,
                "high");
    assert_encloses(r, "points/900/sigma_x", "0.09");
}

START_TEST(errors_by_sheet_are_not_carried)
{
    const char *job = chain("errors sheet\nsigma point=1\n", 9);
    ck_assert_str_eq(string_at(record_of(job), "points/9/sigma_x/low"), "0.003");
    ASSERT_HAS(text_of(job), "Errors by sheet");
    ASSERT_HAS(text_of(chain("", 1)), "Errors carried");
    ck_assert_ptr_nonnull(vz_point_figure(run(job), "9", "m_pos"));
    ck_assert_ptr_null(vz_point_figure(run(job), "9", "sigma_h"));
}

START_TEST(unknown_errors_are_named)
{
    const char *job = STATION "sight P dir=100 dist=50\npolar S\nsigma dir=10cc dist=3mm\n"
                              "station P\nsight S dir=0\nsight Q dir=200 dist=9\npolar P\n";
    json_t *r = record_of(job);
    ck_assert_ptr_null(find(r, "points/P/m_pos"));
    assert_near(value_at(r, "points/Q/sigma_y"), 0.003, 1e-9, "Q");
    ASSERT_HAS(text_of(job), "not known: those of P.");
    ASSERT_HAS(strstr(text_of(FORMAT("%sinverse Q B\n", job)), "Bearing and distance: Q-B"),
               "not known: those of P.");
}

START_TEST(a_misclosure_that_cancels_keeps_its_limit)
{
    json_t *r = record_of("sigma dir=10cc dist=3mm\n" STATION
                          "sight 1 dir=123.4567 dist=51.234\npolar S\nstation 1\nsight S dir=0\n"
                          "sight 2 dir=177.7777 dist=66.543\npolar 1\ntraverse S 1 2\n");
    ck_assert(passes(r, 2, "f_linear"));
}

/* More corners than a form holds figures. Those of one station move together. */
START_TEST(an_area_does_not_feel_its_station)
{
    g_autoptr(GString) job = g_string_new("sigma dir=10cc dist=3mm\n" STATION);
    g_autoptr(GString) area = g_string_new("polar S\narea P");
    for (int i = 0; i < 40; i++) {
        g_string_append_printf(job, "sight %d dir=%d dist=50\n", i, 10 * i);
        g_string_append_printf(area, " %d", i);
    }
    json_t *r = record_of(FORMAT("sigma point=0.5\n" FINE "%s%s\n", job->str, area->str));
    assert_near(value_at(r, "computations/1/results/sigma_area"),
                0.003 * 50 * sin(G_PI / 20) * sqrt(40), 1e-8, "area");
}

static const char *const studied[] = {"spire", "resect2", "shell"};

START_TEST(whole_jobs_scatter_as_printed)
{
    put_file("job.vz", FORMAT("sigma point=5mm centring=10mm height=4mm\n%s", example(studied[_i])),
             -1);
    json_t *r = parsed(shell("$VIZURA study job.vz --samples 150 --json").out);
    ck_assert(json_is_integer(find(r, "linear_fails")));
    ck_assert_int_eq(json_integer_value(find(r, "linear_fails")), 0);
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, every_method_inherits, jobs);
    ADD_LOOP(tests, the_examples_inherit, examples);
    tcase_add_test(tests, centring_moves_the_station_and_turns_it);
    tcase_add_test(tests, a_point_overrides_the_setting);
    tcase_add_test(tests, a_long_chain_stays_enclosed);
    tcase_add_test(tests, errors_by_sheet_are_not_carried);
    tcase_add_test(tests, unknown_errors_are_named);
    tcase_add_test(tests, a_misclosure_that_cancels_keeps_its_limit);
    tcase_add_test(tests, an_area_does_not_feel_its_station);
    ADD_LOOP(tests, whole_jobs_scatter_as_printed, studied);
}
