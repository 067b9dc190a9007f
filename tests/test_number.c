#include "job/number.h"
#include "support/support.h"

static const struct {
    vz_angles unit;
    const char *word;
    long seconds_in_thousandths;
} angles[] = {
    {VZ_GON, "100", 324000000},
    {VZ_GON, "12,5", 40500000},
    {VZ_DEG, "12.5g", 40500000},
    {VZ_DMS, "12.5GON", 40500000},
    {VZ_DMS, "10cc", 3240},
    {VZ_DEG, "1mgon", 3240},
    {VZ_DEG, "2c", 64800},
    {VZ_GON, "6\"", 6000},
    {VZ_GON, "6''", 6000},
    {VZ_GON, "90\"", 90000},
    {VZ_GON, "1.5'", 90000},
    {VZ_GON, "1'30\"", 90000},
    {VZ_GON, "26.5°", 95400000},
    {VZ_GON, "26.5deg", 95400000},
    {VZ_DMS, "26-34-00.5", 95640500},
    {VZ_DMS, "26:34:00,5", 95640500},
    {VZ_DMS, "26°34'00.5\"", 95640500},
    {VZ_GON, "26°34′00.5″", 95640500},
    {VZ_DMS, "26º34’00.5”", 95640500},
    {VZ_DMS, "26-34", 95640000},
    {VZ_DMS, "26°34", 95640000},
    {VZ_DMS, "85", 306000000},
    {VZ_DMS, "-0-12-14", -734000},
    {VZ_DMS, "−0°12'14\"", -734000},
    {VZ_DEG, "+1e1", 36000000},
    {VZ_DD_MMSS, "26.34005", 95640500},
    {VZ_DD_MMSS, "26.3", 95400000},
    {VZ_DD_MMSS, "-0.1214", -734000},
};

START_TEST(every_spelling_of_an_angle)
{
    const vz_reading r = vz_read_angle(arena, angles[_i].word, angles[_i].unit);
    ck_assert_msg(r.value, "%s %s", angles[_i].word, r.problem);
    ck_assert_msg(mpq_cmp_si(r.value, angles[_i].seconds_in_thousandths, 3600000) == 0, "%s",
                  angles[_i].word);
}

static const struct {
    vz_angles unit;
    const char *word, *problem;
} bad_angles[] = {
    {VZ_DMS, "12-61-00", "60 minutes"},    {VZ_DMS, "12-00-60", "60 seconds"},
    {VZ_DD_MMSS, "12.6100", "60 minutes"}, {VZ_DD_MMSS, "12.0060", "60 seconds"},
    {VZ_GON, "12°60'", "60 minutes"},      {VZ_DMS, "12.5-30-00", "decimals before"},
    {VZ_DMS, "12.3456", "dd.mmss"},        {VZ_GON, "12-30-00", "angles dms"},
    {VZ_DMS, "12-", "not an angle"},       {VZ_DMS, "12--3", "not an angle"},
    {VZ_DMS, "1-2-3-4", "not an angle"},   {VZ_DMS, "3\"4'", "not an angle"},
    {VZ_GON, "5mm", "not an angle"},       {VZ_GON, "nan", "not an angle"},
    {VZ_GON, "", "not an angle"},
};

START_TEST(impossible_angles_are_refused)
{
    const vz_reading r = vz_read_angle(arena, bad_angles[_i].word, bad_angles[_i].unit);
    ck_assert_msg(!r.value, "%s", bad_angles[_i].word);
    ASSERT_HAS(r.problem, bad_angles[_i].problem);
}

static const struct {
    const char *word;
    long micrometres;
} lengths[] = {{"1.005", 1005000},
               {"1,005", 1005000},
               {".5", 500000},
               {"5.", 5000000},
               {"5mm", 5000},
               {"2.5cm", 25000},
               {"1.2km", 1200000000},
               {"7m", 7000000},
               {"-1E-3", -1000},
               {"−3", -3000000},
               {"1\u00A0234,5", 1234500000}};

START_TEST(lengths_are_exact)
{
    const vz_reading r = vz_read_length(arena, lengths[_i].word);
    ck_assert_msg(r.value && mpq_cmp_si(r.value, lengths[_i].micrometres, 1000000) == 0, "%s",
                  lengths[_i].word);
}

static const char *const bad_lengths[][2] = {
    {"1,234.5", "two decimal marks"},
    {"1.2.3", "two decimal marks"},
    {"1e100", "exponent"},
    {"1e-99999999999999999999", "exponent"},
    {"1e9", "1,000,000,000"},
    {"inf", "not a number"},
    {"0x10", "not a number"},
    {"1O0", "not a number"},
    {"12g", "not a number"},
    {"-", "not a number"},
    {"0.1234567890123456789012345678901234567890123456789012345678901", "60 digits"}};

START_TEST(bad_lengths_are_refused)
{
    const vz_reading r = vz_read_length(arena, bad_lengths[_i][0]);
    ck_assert_ptr_null(r.value);
    ASSERT_HAS(r.problem, bad_lengths[_i][1]);
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, every_spelling_of_an_angle, angles);
    ADD_LOOP(tests, impossible_angles_are_refused, bad_angles);
    ADD_LOOP(tests, lengths_are_exact, lengths);
    ADD_LOOP(tests, bad_lengths_are_refused, bad_lengths);
}
