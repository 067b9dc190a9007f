/* Other programs' protocols. A line "#= PATH FIGURE" of a job states what its source prints. */
#include "support/support.h"

static const char *const jobs[] = {"area",      "check",     "circle",    "free",
                                   "intersect", "offsets_a", "offsets_b", "offsets_c",
                                   "polar",     "resect",    "transform"};

START_TEST(each_figure_agrees_with_its_source_within_one_unit)
{
    char *job = NULL;
    ck_assert(g_file_get_contents(FORMAT("tests/cases/worked/%s.vz", jobs[_i]), &job, NULL, NULL));
    json_t *record = record_of(vz_own(arena, job, g_free));
    assert_cross_validated(record);
    int figures = 0;
    for (const char *at = job; (at = strstr(at, "\n#= ")); figures++) {
        at += strlen("\n#= ");
        const char *path = vz_copy(arena, at, strcspn(at, " "));
        char *end = NULL;
        const double figure = g_ascii_strtod(at + strlen(path), &end);
        const char *mark = at + strlen(path) + strcspn(at + strlen(path), ".\n");
        const double unit = mark < end ? pow(10, (double)(mark + 1 - end)) : 1;
        assert_near(value_at(record, path), figure, unit * 1.001, path);
    }
    ck_assert_int_ge(figures, 2);
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, each_figure_agrees_with_its_source_within_one_unit, jobs);
}
