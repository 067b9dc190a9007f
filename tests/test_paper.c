/* The compact form: what the paper prints once, and what it still prints. */
#include "render/tex.h"
#include "support/support.h"

static size_t count_of(const char *text, const char *part)
{
    size_t count = 0;
    for (const char *at = text; (at = strstr(at, part)); at++)
        count++;
    return count;
}

static const char *parcels(void)
{
    g_autoptr(GString) job = g_string_new("system s-jtsk\nrules cz\n");
    for (int i = 0; i < 30; i++) {
        for (int k = 0; k < 4; k++)
            g_string_append_printf(job, "point %d %d %d\n", 4 * i + k + 1,
                                   745000 + i % 6 * 25 + (k == 1 || k == 2) * 20,
                                   1043000 + i / 6 * 35 + k / 2 * 30);
        g_string_append_printf(job, "area 77/%d %d %d %d %d registered=600\n", i, 4 * i + 1,
                               4 * i + 2, 4 * i + 3, 4 * i + 4);
    }
    return FORMAT("%s", job->str);
}

static const struct {
    const char *name;
    guint64 pages;
} budgets[] = {{"cadastre", 5}, {"arc", 2}, {"traverse", 2}, {NULL, 8}};

START_TEST(a_protocol_keeps_to_its_pages)
{
    put_file("job.vz", budgets[_i].name ? example(budgets[_i].name) : parcels(), -1);
    const outcome o = shell("$VIZURA run job.vz -o p.pdf && qpdf --show-npages p.pdf");
    ck_assert_msg(o.code == 0, "%s", o.err);
    ck_assert_uint_le(g_ascii_strtoull(o.out, NULL, 10), budgets[_i].pages);
}

START_TEST(each_observation_and_orientation_stands_once)
{
    const char *text = text_of(example("cadastre"));
    const char *const once[] = {"222.1851", "84.514",   "221.2139",  "45.503",
                                "56.83",    "259.3859", "P = |Σ t|", "Délka 4001 – 501"};
    for (size_t i = 0; i < G_N_ELEMENTS(once); i++)
        ck_assert_msg(count_of(text, once[i]) == 1, "%s", once[i]);
    ASSERT_HAS(text, "Orientace na stanovisku 4001: jako na listu 1.");
    ASSERT_HAS(text, "4–7. Výměry");
    json_t *record = record_of(example("cadastre"));
    ck_assert(passes(record, 1, "orientation") &&
              find(record, "computations/1/results/orientation"));
    ck_assert_uint_eq(count_of(text_of(example("traverse")), "130.883"), 1);
}

START_TEST(a_changed_setting_parts_a_run_of_areas)
{
    const char *text =
        text_of("point A 0 0\npoint B 10 0\npoint C 10 10\npoint D 0 10\narea p A B C\narea q A C "
                "D registered=50\ndecimals length=1\narea r A B C D\narea s A C B D\n");
    ASSERT_HAS(text, "1–2. Areas");
    ASSERT_HAS(text, "3. Area: r");
    ASSERT_HAS(text, "Changed from here on");
    ASSERT_HAS(text, "4 9 Area: s DEGENERATE");
}

START_TEST(the_summary_begins_with_what_failed)
{
    const char *text = text_of("point A 0 0\npoint B 3 4\ndistance A B 6\ncheck\n");
    ASSERT_HAS(text, "1 4 Check distances A – B -1.000 ≤ 0.300 m FAILS");
    ck_assert(strstr(text, "What failed") < strstr(text, "Conventions"));
    ASSERT_LACKS(text_of(example("arc")), "What failed");
}

START_TEST(a_standard_deviation_has_two_significant_digits)
{
    json_t *record = record_of(FORMAT("decimals length=1\n%s", example("arc")));
    ck_assert_str_eq(printed(record, "computations/1/results/m_pos"), "0.0071");
    ck_assert_str_eq(printed(record, "computations/1/results/ellipse_b"), "0.0047");
}

START_TEST(degrees_line_up_with_whole_numbers)
{
    const char *text = text_of("angles dms\npoint A 0 0\npoint B 300 400\ninverse A B\n");
    const char *bearing = strstr(text, "36-52-11.6");
    const char *distance = strstr(text, "500.000");
    ck_assert_int_eq(g_utf8_strlen(g_strrstr_len(text, bearing - text, "\n"), -1) -
                         g_utf8_strlen(bearing + 2, -1),
                     g_utf8_strlen(g_strrstr_len(text, distance - text, "\n"), -1) -
                         g_utf8_strlen(distance + 3, -1));
}

static const char *const formulas[][2] = {
    {"1 + (2 − 3) / (4 5)", "1 + \\vzFrac{2 − 3}{4 5}"},
    {"1 · (2)(3) / 4 − 5", "1 · \\vzFrac{(2)(3)}{4} − 5"},
    {"(1 + 2)² / 3", "\\vzFrac{(1 + 2)²}{3}"},
    {"√(1 + 2) 3 + √4 5 − 6", "\\vzRoot{1 + 2} 3 + \\vzRoot{4 5} − 6"},
    {"√(1 / 2) / |3 − 4|", "\\vzFrac{\\vzRoot{1 / 2}}{|3 − 4|}"},
    {"sin(1 / 2)", "sin\\vzTall(\\vzFrac{1}{2}\\vzTall)"},
    {"y_A1", "\\vzVar{y}\\vzSub{A1}"}};

START_TEST(a_formula_keeps_its_meaning_as_mathematics)
{
    g_autoptr(GString) out = g_string_new("");
    vz_tex_formula(&(vz_tex){out, NULL}, formulas[_i][0]);
    ck_assert_str_eq(out->str, FORMAT("\\vzFormula{%s}", formulas[_i][1]));
}

START_TEST(one_plan_names_each_point_and_parcel_once)
{
    const char *tex = vz_protocol_render(run(example("cadastre")), VZ_FORMAT_LATEX, NULL);
    const char *const labels[] = {" {4001};",  " {501};",           " {1};", " {9};", "{128/1}};",
                                  "{128/2}};", "\\begin{vzSketch}{"};
    for (size_t i = 0; i < G_N_ELEMENTS(labels); i++)
        ck_assert_msg(count_of(tex, labels[i]) == 1, "%s", labels[i]);
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_protocol_keeps_to_its_pages, budgets);
    ADD_LOOP(tests, a_formula_keeps_its_meaning_as_mathematics, formulas);
    tcase_add_test(tests, each_observation_and_orientation_stands_once);
    tcase_add_test(tests, a_changed_setting_parts_a_run_of_areas);
    tcase_add_test(tests, the_summary_begins_with_what_failed);
    tcase_add_test(tests, a_standard_deviation_has_two_significant_digits);
    tcase_add_test(tests, degrees_line_up_with_whole_numbers);
    tcase_add_test(tests, one_plan_names_each_point_and_parcel_once);
}
