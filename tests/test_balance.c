/* The balance of parts against their whole. */
#include "support/support.h"

/* 3,000 m², whose slanting sides carry the rounded points E to J. */
#define FIELD                                                                            \
    "decimals length=2\npoint A 0 0\npoint B 0 30\npoint C 100 37\npoint D 100 7\n"      \
    "point E 33.33 32.33\npoint F 33.33 2.33\npoint G 66.67 34.67\npoint H 66.67 4.67\n" \
    "point I 33.33 17\npoint J 66.67 20\narea W A B C D\n"
#define THIRDS "area 1 A B E F\narea 2 H G E F\narea 3 G C D H\n"

static json_t *last_sheet(json_t *record)
{
    json_t *sheets = find(record, "computations");
    return json_array_get(sheets, json_array_size(sheets) - 1);
}

static bool tiles(const char *job)
{
    json_t *record = record_of(job);
    return passes(record, json_array_size(find(record, "computations")) - 1, "tiling");
}

#define ROUND                                                                            \
    "point M 50 50\npoint N 20 44.04\npoint L 9 38.43\npoint K 80 44.04\npoint O 20 0\n" \
    "point Q 100 32\npoint R 100 0\npoint S 0 32\n"

static const struct {
    const char *job;
    bool tiles;
} layouts[] = {
    {THIRDS "balance W 1 2 3", true},
    {"area 1 A B E F\narea 2 F I J H\narea 4 I E G J\narea 3 G C D H\nbalance W 1 2 3 4", true},
    {"point e 33.33 32.34\narea 1 A B e F\narea 2 E C D F\nbalance W 1 2", true},
    {"point X 40 10\narea 1 I J X\narea 2 A B C D less=1\nbalance W 2", false},
    {"point X 40 10\narea 1 I J X\narea 2 A B C D less=1\nbalance W 1 2", true},
    {THIRDS "balance W 1 3", false},
    {THIRDS "area 4 A B G H\nbalance W 4 2 3", false},
    /* A gap and an overlap of the same size. */
    {THIRDS "area 4 A B E F\nbalance W 1 4 3", false},
    {"point e 33.36 32.34\narea 1 A B e F\narea 2 E C D F\nbalance W 1 2", false},
    {"point e 33.33 32.36\narea 1 A B e F\narea 2 e C D F\nbalance W 1 2", false},
    {"point e 33.33 32.36\narea 1 A B e F\narea 2 e C D F\nbalance W 1 2 tolerance=3cm", true},
    {"area 1 A B E I F arcs=I\narea 2 E C D F\nbalance W 1 2", true},
    {"point i 35 17\narea 1 A B E i F arcs=i\narea 2 E C D F\nbalance W 1 2", false},
    {"point i 35 17\narea 1 A B E i F arcs=i\narea 2 E C D F i arcs=i\nbalance W 1 2", true},
    {"point i 35 17\narea 1 A B E i F arcs=i\narea 2 E C D F i\nbalance W 1 2", false},
    {ROUND
     "area V A S M Q R arcs=M\narea 1 A S L N O arcs=L\narea 2 O N K Q R arcs=K\nbalance V 1 2",
     true},
    {ROUND "area V A S M Q R arcs=M\narea 1 A S N O\narea 2 O N K Q R arcs=K\nbalance V 1 2",
     false},
};

START_TEST(only_a_tiling_passes)
{
    ck_assert_int_eq(tiles(FORMAT(FIELD "%s\n", layouts[_i].job)), layouts[_i].tiles);
}
END_TEST

#define FIRM_FIRST                                                                   \
    "point a 0 0 quality=3\npoint b 0 30 quality=3\npoint e 33.33 32.33 quality=3\n" \
    "point f 33.33 2.33 quality=4\narea 1 a b e f\n"

/* The thirds have 999.90, 1000.20 and 999.90 m². */
static const struct {
    const char *head, *tail, *finals, *change;
    bool passes;
} registers[] = {
    {"rules cz\nquality 8", "balance W 1 2 3 registered=3020", "1007 1007 1006", "0", true},
    {"rules cz\nquality 8", "balance W 1 2 3 registered=2998", "999 1000 999", "0", true},
    {"rules cz\nquality 8", FIRM_FIRST "balance W 1 2 3 registered=3021", "1000 1011 1010", "0",
     true},
    {"rules cz\nquality 8", "area W A B C D registered=3030\nbalance W 1 2 3", "1010 1010 1010",
     "0", true},
    {"rules cz\nquality 8", "balance W 1 2 3 registered=3020 spread=none", "1000 1000 1000", "-20",
     true},
    {"rules cz\nquality 8", "balance W 1 2 3 registered=3200", "1000 1000 1000", "-200", false},
    {"rules cz", "balance W 1 2 3 registered=3002", "1000 1000 1000", "-2", true},
    {"rules cz", "balance W 1 2 3 registered=3003", "1000 1000 1000", "-3", false},
    {"rules cz", "balance W 1 2 3 registered=3001 spread=all", "1000 1001 1000", "0", true},
    {"rules pl", "balance W 1 2 3 registered=3020", "1000 1000 1000", "-20", true},
    {"", "balance W 1 2 3 registered=3001 spread=all", "1000.23 1000.54 1000.23", "0.00", true},
    /* One part would have to take 120 m², and may take 87. */
    {"rules cz\nquality 8",
     FIRM_FIRST "point g 66.67 34.67 quality=3\npoint h 66.67 4.67 quality=3\narea 2 e g h f\n"
                "balance W 1 2 3 registered=3120",
     "1000 1000 1000", "-120", true},
};

START_TEST(the_difference_is_spread_as_the_rules_say)
{
    json_t *record =
        record_of(FORMAT("%s\n" FIELD THIRDS "%s\n", registers[_i].head, registers[_i].tail));
    json_t *results = find(last_sheet(record), "results");
    ck_assert_str_eq(FORMAT("%s %s %s", printed(results, "1.final"), printed(results, "2.final"),
                            printed(results, "3.final")),
                     registers[_i].finals);
    ck_assert_str_eq(printed(results, "change"), registers[_i].change);
    ck_assert_str_eq(string_at(record, "verdict"), registers[_i].passes ? "passed" : "failed");
}
END_TEST

START_TEST(polish_parts_are_corrected_for_the_projection)
{
    json_t *record = record_of("system pl-2000\nrules pl\npoint A 5600000 7499800\n"
                               "point B 5600300 7499800\npoint C 5600300 7500200\n"
                               "point D 5600000 7500200\narea W A B C D\narea 1 A B C\n"
                               "area 2 A C D\nbalance W 1 2\n");
    ck_assert_str_eq(printed(last_sheet(record), "results/sum"), "120018.48");
    ck_assert_str_eq(printed(last_sheet(record), "results/1.final"), "60009");
}
END_TEST

static const char *const refused[][2] = {{"balance W 1 9", "unknown area '9'"},
                                         {"balance W 1 1", "twice"},
                                         {"balance W", "PART is missing"},
                                         {"balance W 1 tolerance=20", "would hide a gap"},
                                         {"balance W 1 tolerance=0", "above zero"}};

START_TEST(a_wrong_statement_is_refused)
{
    ASSERT_HAS(errors_of(FORMAT(FIELD THIRDS "%s\n", refused[_i][0])), refused[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, only_a_tiling_passes, layouts);
    ADD_LOOP(tests, the_difference_is_spread_as_the_rules_say, registers);
    tcase_add_test(tests, polish_parts_are_corrected_for_the_projection);
    ADD_LOOP(tests, a_wrong_statement_is_refused, refused);
}
