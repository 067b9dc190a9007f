/* Seeded traverses with one planted blunder. TRIALS=N runs so many of each, and prints the counts. */
#include "support/support.h"

#include <stdio.h>

enum {
    MOST_LEGS = 10
};

typedef enum {
    BOTH_ENDS,
    WITH_SIGMAS,
    ONE_END,
    LOOP,
    DEED,
    KINDS
} kind;

typedef enum {
    ANGLE,
    LENGTH,
    AXES,
    NUMBERS,
    TARGETS,
    RISE,
    TWO_BLUNDERS,
    BLUNDERS
} blunder;

/* The points 0 to legs, then the backsights of the start and of the end. */
typedef struct {
    kind kind;
    int legs;
    vz_point at[MOST_LEGS + 3], given[MOST_LEGS + 3];
    double angle[MOST_LEGS + 1], length[MOST_LEGS + 1], rise[MOST_LEGS + 1]; /* blunders */
    int exchanged; /* the station whose targets are, or -1 */
} survey;

static int any(int low, int high)
{
    return low + (int)uniform(0, high - low + 1);
}

/* Of either sign, and even in its logarithm. */
static double size_between(double low, double high)
{
    return exp(uniform(log(low), log(high))) * (any(0, 1) ? 1 : -1);
}

static vz_point step(vz_point from, double bearing, double length)
{
    return (vz_point){from.y + length * sin(bearing), from.x + length * cos(bearing)};
}

static survey sound_survey(kind k)
{
    survey s = {.kind = k, .legs = any(4, MOST_LEGS), .at = {{741000, 1043000}}, .exchanged = -1};
    double heading = uniform(0, 2 * G_PI);
    for (int i = 0; i < s.legs; i++) {
        heading += k == LOOP ? 2 * G_PI / s.legs + uniform(-0.3, 0.3) : uniform(-1, 1);
        s.at[i + 1] = step(s.at[i], heading, uniform(60, 250));
    }
    s.at[s.legs] = s.at[k == LOOP ? 0 : s.legs];
    s.at[s.legs + 1] = step(s.at[0], uniform(0, 2 * G_PI), uniform(300, 1500));
    s.at[s.legs + 2] = step(s.at[s.legs], uniform(0, 2 * G_PI), uniform(300, 1500));
    memcpy(s.given, s.at, sizeof s.at);
    return s;
}

static int name_of(const survey *s, int i)
{
    return s->kind == LOOP && i == s->legs ? 0 : i;
}

/* On level ground, with 3 mgon, 5 mm and, in height, 1 cm of noise. */
static void sight(GString *job, const survey *s, int from, int to, int booked)
{
    const bool leg = to <= s->legs;
    const bool ahead = to == from + 1 ? leg : to == s->legs + 2;
    g_string_append_printf(job, "sight %d dir=%.5f", name_of(s, booked),
                           fmod(bearing_between(s->at[from], s->at[to]) / 0.9 + 400 +
                                    (ahead ? s->angle[from] : 0) + 0.003 * gaussian(),
                                400));
    if (leg)
        g_string_append_printf(job, " dist=%.4f z=100 ht=%.3f",
                               apart(s->at[from], s->at[to]) + s->length[MIN(from, to)] +
                                   0.005 * gaussian(),
                               5 + (ahead ? s->rise[from] : 0) + 0.01 * gaussian());
    g_string_append_c(job, '\n');
}

static void put_station(GString *job, const survey *s, int i)
{
    const int back = i > 0 ? i - 1 : s->legs + 1;
    const int ahead = i < s->legs ? i + 1 : s->legs + 2;
    if (i < s->legs || s->kind != LOOP)
        g_string_append_printf(job, "station %d hi=5%s\n", i,
                               s->kind == DEED ? " orientation=0" : "");
    if (s->kind != DEED)
        sight(job, s, i, back, i == s->exchanged ? ahead : back);
    if (i < s->legs || s->kind <= WITH_SIGMAS)
        sight(job, s, i, ahead, i == s->exchanged ? back : ahead);
}

static const char *job_of(const survey *s)
{
    g_autoptr(GString) job =
        g_string_new(s->kind == WITH_SIGMAS ? "sigma dir=30cc dist=5mm\n" : "");
    for (int i = 0; i <= s->legs + 2; i++)
        if ((i == 0 || i >= s->legs) && name_of(s, i) == i)
            g_string_append_printf(job, "point %d %.4f %.4f 300\n", i, s->given[i].y,
                                   s->given[i].x);
    put_station(job, s, 0);
    if (s->kind == LOOP)
        put_station(job, s, s->legs);
    for (int i = 1; i < s->legs + (s->kind != LOOP); i++)
        put_station(job, s, i);
    g_string_append(job, "traverse");
    for (int i = 0; i <= s->legs; i++)
        g_string_append_printf(job, " %d", name_of(s, i));
    return FORMAT("%s\n", job->str);
}

/* Returns the words that name it; NULL if this kind of traverse cannot have it, or cannot show it. */
static const char *plant(survey *s, blunder b)
{
    const int i = any(1, s->legs - 1);
    const int next = name_of(s, i + 1);
    const int end = any(0, 1) * s->legs;
    const int other = s->kind == DEED ? s->legs : s->legs + any(0, s->kind == ONE_END ? 1 : 2);
    switch (b) {
    case ANGLE:
        s->angle[i] = size_between(0.2, 50);
        return s->kind == DEED ? FORMAT("the bearing %d – %d", i, next)
                               : FORMAT("the angle at %d", i);
    case LENGTH:
        s->length[i] = size_between(0.5, 30);
        return FORMAT("the length %d – %d", i, next);
    case AXES:
        s->given[end] = (vz_point){s->at[end].x, s->at[end].y};
        return s->kind == LOOP ? NULL : FORMAT("the axes of %d,", end);
    case NUMBERS:
        s->given[0] = s->at[other];
        s->given[other] = s->at[0];
        return s->kind == LOOP ? NULL : FORMAT("the numbers 0 and %d,", other);
    case TARGETS:
        s->exchanged = i;
        return s->kind == DEED ? NULL : FORMAT("exchanged at station %d", i);
    case RISE:
        s->rise[i] = size_between(0.5, 4);
        return s->kind == DEED ? NULL : FORMAT("the rise measured from %d to %d", i, next);
    default:
        s->angle[i] = size_between(0.2, 50);
        s->length[any(0, s->legs - 1)] = size_between(0.5, 30);
        return "No single blunder";
    }
}

typedef enum {
    ALONE,
    AMONG_SEVERAL,
    NOT_LOCATED,
    ANOTHER,
    PASSES,
    OUTCOMES
} finding;

static finding finding_of(const char *job, const char *words, blunder b)
{
    g_autoptr(GRegex) blanks = g_regex_new("\\s+", 0, 0, NULL);
    g_autofree char *text = g_regex_replace_literal(blanks, text_of(job), -1, 0, " ", 0, NULL);
    g_autofree char *whole =
        g_strconcat(words, g_ascii_isdigit(words[strlen(words) - 1]) ? "\\b" : "", NULL);
    g_autofree char *alone = g_strconcat("Probable blunder: [^.]*", whole, NULL);
    if (!strstr(text, "FAILS"))
        return PASSES;
    if (g_regex_match_simple(whole, text, 0, 0))
        return b == TWO_BLUNDERS || g_regex_match_simple(alone, text, 0, 0) ? ALONE : AMONG_SEVERAL;
    return strstr(text, "Probable blunder") || strstr(text, "Any one of") ? ANOTHER : NOT_LOCATED;
}

START_TEST(the_planted_blunder_is_named)
{
    static const char *const kinds[] = {"both ends", "with sigmas", "one end", "loop", "deed"};
    static const char *const blunders[] = {"angle",   "length", "axes", "numbers",
                                           "targets", "rise",   "two"};
    const kind k = (kind)(_i / BLUNDERS);
    const blunder b = (blunder)(_i % BLUNDERS);
    const char *asked = g_getenv("TRIALS");
    const int trials = asked ? (int)g_ascii_strtoll(asked, NULL, 10) : 12;
    int count[OUTCOMES] = {0};
    for (int i = 0; i < trials; i++) {
        survey s = sound_survey(k);
        const char *words = plant(&s, b);
        if (!words)
            return;
        count[finding_of(job_of(&s), words, b)]++;
    }
    if (asked)
        printf(
            "%-12s %-8s alone %3d  among several %3d  not located %3d  another %3d  passes %3d\n",
            kinds[k], blunders[b], count[ALONE], count[AMONG_SEVERAL], count[NOT_LOCATED],
            count[ANOTHER], count[PASSES]);
    if (b == TWO_BLUNDERS)
        return;
    ck_assert_int_le(count[ANOTHER], trials / 12);
    ck_assert_int_ge(count[ALONE] + count[AMONG_SEVERAL], trials * 2 / 3);
}

START_TEST(sound_work_is_not_blamed)
{
    for (int i = 0; i < 10; i++) {
        const survey s = sound_survey((kind)_i);
        ASSERT_LACKS(text_of(job_of(&s)), "blunder:");
        ck_assert_str_eq(string_at(record_of(job_of(&s)), "verdict"), "passed");
    }
}

START_TEST(a_wrong_coordinate_and_a_mirrored_list_are_named)
{
    survey s = sound_survey(BOTH_ENDS);
    s.given[s.legs].y += 100;
    ASSERT_HAS(text_of(job_of(&s)), FORMAT("Probable blunder: the coordinate y of %d.", s.legs));
    for (int i = 0; i <= s.legs + 2; i++)
        s.given[i] = (vz_point){s.at[i].x, s.at[i].y};
    ASSERT_HAS(text_of(job_of(&s)), "the axes of all known points, swapped");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_planted_blunder_is_named, 0, KINDS * BLUNDERS);
    tcase_add_loop_test(tests, sound_work_is_not_blamed, 0, KINDS);
    tcase_add_test(tests, a_wrong_coordinate_and_a_mirrored_list_are_named);
}
