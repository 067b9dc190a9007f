/* Dividing a parcel by a straight cut. */
#include "solver/cut.h"
#include "support/support.h"

/* Q is a square of 100 m. L lacks its upper right quarter. U has a notch from above, 40 m wide and
 * 60 m deep, between arms of 30 m. */
#define SHAPES                                                                                    \
    "point A 0 0\npoint B 100 0\npoint C 100 100\npoint D 0 100\npoint O 50 50\npoint E 100 50\n" \
    "point F 50 100\npoint G 70 100\npoint H 70 40\npoint I 30 40\npoint J 30 100\n"              \
    "point 1 10 10\npoint 2 30 10\npoint 3 30 30\npoint 4 10 30\npoint M 150 50\n"                \
    "parcel Q A B C D\nparcel L A B E O F D\nparcel U A B C G H I J D\n"

static size_t last_sheet(json_t *record)
{
    return json_array_size(find(record, "computations")) - 1;
}

static const char *status_of(json_t *record)
{
    return string_at(record, FORMAT("computations/%zu/status", last_sheet(record)));
}

static const char *path_of(json_t *record, const char *name)
{
    return FORMAT("computations/%zu/results/%s", last_sheet(record), name);
}

static double result(json_t *record, const char *name)
{
    return value_at(record, path_of(record, name));
}

static vz_point end_of(json_t *record, const char *name)
{
    return (vz_point){result(record, FORMAT("%s.y", name)), result(record, FORMAT("%s.x", name))};
}

static int solutions_listed(json_t *record)
{
    int count = 0;
    while (find(record, path_of(record, FORMAT("solution%d.N1.y", count + 1))))
        count++;
    return count;
}

#define HOLE "hole Q 1 2 3 4\n"
#define BULGE "parcel R A B M C D arcs=M\n"

static const struct {
    const char *job;
    vz_point n1, n2;
    double area, rest;
} cuts[] = {
    {"divide P Q N1 N2 area=2500 parallel=A,B", {0, 25}, {100, 25}, 2500, 7500},
    {"divide P Q N1 N2 area=1/4 parallel=B,A", {100, 25}, {0, 25}, 2500, 7500},
    {"area Q A D C B\ndivide P Q N1 N2 area=1/4 parallel=A,B", {0, 25}, {100, 25}, 2500, 7500},
    {"divide P Q N1 N2 area=2000 perpendicular=A,B", {20, 0}, {20, 100}, 2000, 8000},
    {"divide P Q N1 N2 area=2000 perpendicular=C,D", {80, 100}, {80, 0}, 2000, 8000},
    {"area T A B D\ndivide P T N1 N2 area=3/4 parallel=A,B", {0, 50}, {50, 50}, 3750, 1250},
    /* A line outside the parcel, and one across it. */
    {"point V 0 -9\npoint W 5 -9\ndivide P Q N1 N2 area=100 parallel=V,W",
     {0, 1},
     {100, 1},
     100,
     9900},
    {"divide P Q N1 N2 area=9200 parallel=A,C corner=B", {0, 60}, {40, 100}, 9200, 800},
    /* To a corner, along a side, and from corner to corner. */
    {"divide P L N1 N2 area=5000 parallel=A,B", {0, 50}, {50, 50}, 5000, 2500},
    {"divide P L N1 N2 area=5000 parallel=O,E corner=B", {0, 50}, {50, 50}, 5000, 2500},
    {"divide P L N1 N2 area=6000 parallel=A,B", {0, 70}, {50, 70}, 6000, 1500},
    {"divide P Q N1 N2 area=1/2 perpendicular=A,C", {0, 100}, {100, 0}, 5000, 5000},
    /* The line goes on through the other arm, but the cut does not. */
    {"divide P U N1 N2 area=600 parallel=D,J", {0, 80}, {30, 80}, 600, 7000},
    {"divide P U N1 N2 area=7000 parallel=A,B corner=D", {70, 80}, {100, 80}, 7000, 600},
    {"divide P U N1 N2 area=7000 parallel=A,B solution=1", {0, 80}, {30, 80}, 7000, 600},
    {"divide P U N1 N2 area=5800 parallel=A,B solution=2", {70, 40}, {100, 40}, 5800, 1800},
    /* Through a corner, a point of a side, a point within and one outside. */
    {"divide P Q N1 N2 area=2000 through=A corner=B", {0, 0}, {100, 40}, 2000, 8000},
    {"divide P Q N1 N2 area=2000 through=A solution=1", {0, 0}, {40, 100}, 2000, 8000},
    {"divide P Q N1 N2 area=1/2 through=A", {0, 0}, {100, 100}, 5000, 5000},
    {"divide P Q N1 N2 area=3000 through=E corner=B", {100, 50}, {0, 10}, 3000, 7000},
    {"divide P L N1 N2 area=1000 through=O corner=F", {50, 50}, {10, 100}, 1000, 6500},
    {"divide P Q N1 N2 area=225 through=1 solution=1", {0, 15}, {30, 0}, 225, 9775},
    {"divide P Q N1 N2 area=200 through=1", {0, 20}, {20, 0}, 200, 9800},
    {"divide P Q N1 N2 area=3000 through=M corner=A", {100, 40}, {0, 20}, 3000, 7000},
    /* A hole on either side, and touched; a part taken out along the boundary. */
    {HOLE "divide P Q N1 N2 area=1/2 parallel=A,B", {0, 52}, {100, 52}, 4800, 4800},
    {HOLE "divide P Q N1 N2 area=500 parallel=A,B", {0, 5}, {100, 5}, 500, 9100},
    {HOLE "divide P Q N1 N2 area=2600 parallel=A,B", {0, 30}, {100, 30}, 2600, 7000},
    {HOLE "divide P Q N1 N2 area=1000 parallel=A,B", {0, 10}, {100, 10}, 1000, 8600},
    {"area K O E C F\narea Q less=K\ndivide P Q N1 N2 area=6000 parallel=A,B",
     {0, 70},
     {50, 70},
     6000,
     1500},
    /* An arc on either side, and a cut between its ends. */
    {BULGE "divide P R N1 N2 area=2000 parallel=A,D", {20, 0}, {20, 100}, 2000, 8000 + 1250 * G_PI},
    {BULGE "divide P R N1 N2 area=4926.990816987 perpendicular=B,A",
     {90, 0},
     {90, 100},
     1000 + 1250 * G_PI,
     9000},
    {BULGE "divide P R N1 N2 area=10000 parallel=A,D", {100, 0}, {100, 100}, 10000, 1250 * G_PI},
    {"divide K Q S T area=1/4 parallel=A,B\ndivide P K-rest N1 N2 area=1/3 parallel=S,T",
     {0, 50},
     {100, 50},
     2500,
     5000}};

START_TEST(a_cut_has_its_ends_and_its_parts)
{
    json_t *r = record_of(FORMAT(SHAPES "%s", cuts[_i].job));
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
    assert_near(apart(end_of(r, "N1"), cuts[_i].n1), 0, 1e-8, cuts[_i].job);
    assert_near(apart(end_of(r, "N2"), cuts[_i].n2), 0, 1e-8, cuts[_i].job);
    assert_near(result(r, "area"), cuts[_i].area, 1e-8, cuts[_i].job);
    assert_near(result(r, "rest.area"), cuts[_i].rest, 1e-8, cuts[_i].job);
}

static const struct {
    const char *job, *status;
    int listed;
} unsolved[] = {{"divide P Q N1 N2 area=10000 parallel=A,B", "none", 0},
                {"divide P Q N1 N2 area=20000 through=A", "none", 0},
                {"divide P U N1 N2 area=4000 parallel=A,B", "none", 0},
                {"divide P U N1 N2 area=5000 parallel=A,B", "none", 0},
                {"divide P Q N1 N2 area=199 through=1", "none", 0},
                {"divide P Q N1 N2 area=100 parallel=A,B solution=2", "none", 1},
                {"divide P U N1 N2 area=7000 parallel=A,B", "ambiguous", 2},
                {"divide P Q N1 N2 area=2000 through=A", "ambiguous", 2},
                {"divide P Q N1 N2 area=225 through=1", "ambiguous", 2},
                {"divide P Q N1 N2 area=1/2 through=O", "ambiguous", 0},
                {BULGE "divide P R N1 N2 area=3000 through=A", "ambiguous", 1},
                {"point Z 0 0\ndivide P Q N1 N2 area=9 parallel=A,Z", "degenerate", 0},
                {"divide P Q N1 N2 area=0.001 parallel=A,B", "degenerate", 0},
                {"parcel X A C B D\ndivide P X N1 N2 area=9 parallel=A,B", "degenerate", 0},
                {"divide K U S T area=5000 parallel=A,B\ndivide P K-rest N1 N2 area=9 parallel=A,B",
                 "skipped", 0}};

START_TEST(an_unsolved_division_stores_nothing)
{
    json_t *r = record_of(FORMAT(SHAPES "%s", unsolved[_i].job));
    ck_assert_str_eq(status_of(r), unsolved[_i].status);
    ck_assert_int_eq(solutions_listed(r), unsolved[_i].listed);
    ck_assert_ptr_null(find(r, "points/N1"));
}

static const struct {
    const char *job, *error;
} refused[] = {
    {"divide P Q N1 N2 area=9", "nothing says how the cut runs"},
    {"divide P Q N1 N2 area=9 parallel=A,B through=A", "each fix the cut"},
    {"divide P Q N1 N2 area=9 parallel=A", "a line needs two points"},
    {"divide P Q N1 N2 area=9 parallel=A,Z", "unknown point 'Z'"},
    {"divide P Q N1 N2 area=3/2 parallel=A,B", "leaves nothing"},
    {"divide P Q N1 N2 area=1/0 parallel=A,B", "'0'"},
    {"divide P Q N1 N2 area=-4 parallel=A,B", "'-4'"},
    {"divide P X N1 N2 area=9 parallel=A,B", "unknown area 'X'"},
    {"divide P Q N1 N1 area=9 parallel=A,B", "N1"},
    {"divide P Q N1 O area=9 parallel=A,B", "O is a point already"},
    {"divide P Q O N2 area=9 through=O", "O is not on the boundary"},
    {"divide P Q N1 N2 area=9 through=A corner=O", "O is not a corner"},
    {"divide P Q N1 N2 area=9 through=A solution=0", "not the number of a solution"},
    {"divide P Q N1 N2 area=9 through=A rest=P", "both parts are named P"},
    {HOLE "divide P Q N1 N2 area=1001 parallel=A,B", "would cross a hole"},
    {HOLE "divide P Q N1 N2 area=2599 parallel=A,B", "would cross a hole"},
    {HOLE "divide P Q N1 N2 area=1/2 through=A", "would cross a hole"},
    {BULGE "divide P R N1 N2 area=1/2 parallel=A,B", "would end on the arc from C to B"},
    {BULGE "divide P R N1 N2 area=10001 parallel=A,D", "would end on the arc"},
    {BULGE "divide P R N1 N2 area=9 through=M", "M lies within an arc"},
    {"area T A E C\narea Q less=T\ndivide P Q N1 N2 area=9 parallel=A,B", "lies in 2 pieces"}};

START_TEST(a_wrong_division_is_refused)
{
    ASSERT_HAS(errors_of(FORMAT(SHAPES "%s", refused[_i].job)), refused[_i].error);
}

START_TEST(the_areas_are_those_of_the_printed_coordinates)
{
    json_t *r = record_of(SHAPES "decimals length=2\ndivide P Q N1 N2 area=1/3 parallel=A,B");
    assert_near(result(r, "area"), 3333, 1e-9, "part");
    assert_near(result(r, "difference"), -1.0 / 3, 1e-9, "difference");
    assert_near(result(r, "rest.area"), 6667, 1e-9, "rest");
    ck_assert(passes(r, 0, "part_area") && passes(r, 0, "cross_validation"));
    r = record_of(SHAPES "divide P Q N1 N2 area=1/4 parallel=A,B rest=R\narea Z A B C D less=R");
    assert_near(result(r, "area"), 2500, 1e-9, "less the rest");
}

START_TEST(a_point_that_was_put_on_a_side_is_an_end)
{
    json_t *r =
        record_of("point A 0 0\npoint B 97 13\npoint C 90 80\npoint D -7 71\narea Q A B C D\n"
                  "along P A B 40\ndivide K Q P N2 area=1/2 through=P rest=R\nbalance Q K R");
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
    ck_assert_ptr_null(find(r, "computations/2/results/P.y"));
}

/* Only A is uncertain. As it moves along the cut, it moves N1 by a quarter of that, and the area by
 * 25 m times half of this. The second cut ends at the corner E. */
START_TEST(the_new_points_carry_the_errors_and_the_quality)
{
    json_t *r = record_of(FORMAT("rules cz\npoint C 100 100 quality=6\npoint D 0 100\n"
                                 "point A 0 0 sigma=0.04\npoint B 100 0\npoint E 100 75\n"
                                 "area Q A B %s C D\ndivide P Q N1 N2 area=2500 parallel=D,C",
                                 _i ? "E" : ""));
    assert_near(result(r, "N1.sigma_y"), 0.01, 1e-9, "along the cut");
    assert_near(result(r, "N1.sigma_x"), 0.01 * 12.5 / 100, 1e-9, "across it");
    ck_assert_int_eq(json_integer_value(find(r, "points/N1/quality")), 6);
}

START_TEST(ends_that_are_weakly_determined_have_no_standard_deviation)
{
    const char *job = "sigma point=0.02\n" SHAPES "divide P Q N1 N2 area=200 through=1";
    json_t *r = record_of(job);
    ck_assert_ptr_null(find(r, path_of(r, "N1.m_pos")));
    ASSERT_HAS(text_of(job), "1 is the middle of the cut");
}

START_TEST(a_polish_part_is_corrected_for_the_projection)
{
    json_t *r = record_of("system pl-2000\npoint A 5600000 7499800\npoint B 5600000 7500200\n"
                          "point C 5600900 7500200\npoint D 5600900 7499800\narea Q A B C D\n"
                          "divide P Q N1 N2 area=120000 parallel=A,B");
    ck_assert_str_eq(printed(r, path_of(r, "area_corrected")), "120018.48");
    ck_assert_str_eq(printed(r, path_of(r, "rest.area_corrected")), "240036.96");
}

START_TEST(the_solver_tells_its_cases_apart)
{
    const vz_border left = {{0, 0}, {0, 100}};
    const vz_border right = {{100, 0}, {100, 100}};
    const vz_border base = {{0, 0}, {100, 0}};
    const vz_point east = {1, 0};
    assert_near(vz_cut_parallel(left, right, 2500, east, 0).first.on_q.x, 25, 1e-12, "height");
    ck_assert_int_eq(vz_cut_parallel(left, right, 10001, east, 0).status, VZ_NONE);
    ck_assert_int_eq(vz_cut_parallel(left, right, 10001, east, 0.001).status, VZ_OK);
    ck_assert_int_eq(vz_cut_parallel(left, right, NAN, east, 0).status, VZ_INVALID);
    ck_assert_int_eq(vz_cut_through(left, base, 225, (vz_point){10, 10}, 0).status, VZ_AMBIGUOUS);
    ck_assert_int_eq(vz_cut_through(left, right, 5000, (vz_point){50, 50}, 0).status,
                     VZ_DEGENERATE);
}

/* The brute force: one end of a cut is walked round the boundary, and the other is found by a ray. */
enum {
    CORNERS = 11,
    STEPS = 150,
    MOST_CUTS = 32
};

typedef enum {
    ALONG_SIDE,
    ALONG_LINE,
    ACROSS,
    FROM_CORNER,
    FROM_POINT,
    KINDS
} kind;

typedef struct {
    vz_point corners[CORNERS], a, b; /* clockwise */
    kind kind;
    double area;
    int count;
    vz_point ends[MOST_CUTS][2];
} trial;

typedef struct {
    int side; /* that the ray reaches, or -1 if this is no cut that counts */
    vz_point from, to;
    double excess;
} shot;

static double turn(vz_point a, vz_point b, vz_point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static vz_point between(vz_point a, vz_point b, double t)
{
    return (vz_point){a.y + t * (b.y - a.y), a.x + t * (b.x - a.x)};
}

static vz_point corner(const trial *t, int i)
{
    return t->corners[i % CORNERS];
}

static double whole_of(const trial *t)
{
    double sum = 0;
    for (int i = 0; i < CORNERS; i++)
        sum += turn(t->a, corner(t, i), corner(t, i + 1)) / 2;
    return sum;
}

static bool is_inside(const trial *t, vz_point p)
{
    double angle = 0;
    for (int i = 0; i < CORNERS; i++)
        angle +=
            remainder(bearing_between(p, corner(t, i + 1)) - bearing_between(p, corner(t, i)), 360);
    return angle > 180;
}

static vz_point aim(const trial *t, vz_point from)
{
    const vz_point line = {t->b.y - t->a.y, t->b.x - t->a.x};
    if (t->kind == ACROSS)
        return (vz_point){from.y + line.x, from.x - line.y};
    return t->kind < ACROSS ? (vz_point){from.y + line.y, from.x + line.x} : t->a;
}

static bool counts(const trial *t, shot s, int side, bool inside)
{
    switch (t->kind) {
    case ALONG_SIDE:
        return s.side > side; /* A – B is the last side */
    case ALONG_LINE:
        return turn(s.from, s.to, t->a) > 0;
    case ACROSS:
        return turn(s.from, s.to, t->a) > turn(s.from, s.to, t->b);
    default:
        return !inside || apart(s.from, t->a) + apart(t->a, s.to) < apart(s.from, s.to) + 1e-7;
    }
}

/* The part is on the right, or on the left if `other`. */
static shot shoot(const trial *t, int side, double fraction, bool inside, bool other)
{
    shot s = {-1, between(corner(t, side), corner(t, side + 1), fraction), {0, 0}, 0};
    const vz_point ahead = aim(t, s.from);
    for (int k = 0; k < CORNERS; k++) {
        const double first = turn(s.from, ahead, corner(t, k));
        const double second = turn(s.from, ahead, corner(t, k + 1));
        const vz_point at = between(corner(t, k), corner(t, k + 1), first / (first - second));
        const bool at_pivot = t->kind == FROM_CORNER && k == 0;
        if (k != side && (first * second < 0 || at_pivot) &&
            turn(corner(t, side), corner(t, side + 1), at) > 1e-11 &&
            (s.side < 0 || apart(s.from, at) < apart(s.from, s.to))) {
            s.side = k;
            s.to = at;
        }
    }
    if (s.side < 0 || !counts(t, s, side, inside))
        return (shot){.side = -1};
    vz_point last = s.to;
    for (int k = s.side; k % CORNERS != side; k++) {
        s.excess += turn(s.from, last, corner(t, k + 1)) / 2;
        last = corner(t, k + 1);
    }
    s.excess = (other ? whole_of(t) - s.excess : s.excess) - t->area;
    return s;
}

static bool differ(shot a, shot b)
{
    return a.side != b.side || a.excess * b.excess < 0;
}

static void walk_side(trial *t, int side, bool inside, bool other)
{
    double low = 1e-9;
    shot before = shoot(t, side, low, inside, other);
    while (low < 1 - 1e-9) {
        double high = fmin(low + 1.0 / STEPS, 1 - 1e-9);
        shot after = shoot(t, side, high, inside, other);
        while (differ(before, after) && high - low > 1e-10) {
            const double middle = (low + high) / 2;
            const shot s = shoot(t, side, middle, inside, other);
            *(differ(before, s) ? &high : &low) = middle;
            *(differ(before, s) ? &after : &before) = s;
        }
        if (before.side == after.side && differ(before, after) && t->count < MOST_CUTS) {
            t->ends[t->count][0] = after.from;
            t->ends[t->count++][1] = after.to;
        }
        low = high;
        before = after;
    }
}

static vz_point to_the_centimetre(double y, double x)
{
    return (vz_point){round(y * 100) / 100, round(x * 100) / 100};
}

static trial draw_trial(kind k)
{
    trial t = {.kind = k};
    for (int i = 0; i < CORNERS; i++) {
        const double angle = 2 * G_PI * (i + uniform(-0.4, 0.4)) / CORNERS;
        const double radius = uniform(15, 100);
        t.corners[i] = to_the_centimetre(radius * sin(angle), radius * cos(angle));
    }
    t.a = to_the_centimetre(uniform(-70, 70), uniform(-70, 70));
    t.b = to_the_centimetre(uniform(-70, 70), uniform(-70, 70));
    t.a = k == ALONG_SIDE || k == FROM_CORNER ? t.corners[0] : t.a;
    t.b = k == ALONG_SIDE ? t.corners[CORNERS - 1] : t.b;
    t.area = round(uniform(0.02, 0.98) * whole_of(&t));
    const bool inside = k == FROM_CORNER || is_inside(&t, t.a);
    for (int side = k == FROM_CORNER; side < CORNERS - (k == FROM_CORNER || k == ALONG_SIDE);
         side++) {
        walk_side(&t, side, inside, false);
        if (k == FROM_CORNER)
            walk_side(&t, side, inside, true);
    }
    return t;
}

static const vz_point far = {7420000, 5540000};

static const char *job_of(const trial *t, bool reversed, int solution)
{
    static const char *const rules[] = {"parallel=A,B", "parallel=A,B", "perpendicular=A,B",
                                        "through=A", "through=A"};
    const char *job = FORMAT("point A %.2f %.2f\npoint B %.2f %.2f\n", far.y + t->a.y,
                             far.x + t->a.x, far.y + t->b.y, far.x + t->b.x);
    const char *ring = "";
    for (int i = 0; i < CORNERS; i++) {
        job = FORMAT("%spoint %d %.2f %.2f\n", job, i, far.y + corner(t, i).y,
                     far.x + corner(t, i).x);
        ring = FORMAT("%s %d", ring, reversed ? CORNERS - 1 - i : i);
    }
    return FORMAT("%sparcel Q%s\ndivide P Q N1 N2 area=%.0f %s%s", job, ring, t->area,
                  rules[t->kind], solution ? FORMAT(" solution=%d", solution) : "");
}

static bool is_found(const trial *t, json_t *record)
{
    const vz_point n1 = end_of(record, "N1");
    const vz_point n2 = end_of(record, "N2");
    const vz_point ends[] = {{n1.y - far.y, n1.x - far.x}, {n2.y - far.y, n2.x - far.x}};
    bool found = false;
    for (int i = 0; i < 2 * t->count; i++)
        found = found ||
                apart(t->ends[i / 2][i % 2], ends[0]) + apart(t->ends[i / 2][1 - i % 2], ends[1]) <
                    1e-4;
    return found;
}

START_TEST(the_cuts_of_concave_parcels_are_those_of_a_brute_force)
{
    static const char *const statuses[] = {"none", "ok", "ambiguous"};
    int seen[3] = {0};
    for (int i = 0; i < 30; i++) {
        const trial t = draw_trial((kind)_i);
        const char *job = job_of(&t, i % 2, 0);
        json_t *r = record_of(job);
        seen[MIN(t.count, 2)]++;
        ck_assert_msg(strcmp(status_of(r), statuses[MIN(t.count, 2)]) == 0 &&
                          solutions_listed(r) == (t.count > 1 ? t.count : 0),
                      "%d cuts, but %s with %d:\n%s", t.count, status_of(r), solutions_listed(r),
                      job);
        r = t.count > 1 ? record_of(job_of(&t, i % 2, 1 + i % t.count)) : r;
        ck_assert_msg(t.count == 0 ||
                          (is_found(&t, r) && strcmp(string_at(r, "verdict"), "passed") == 0),
                      "%s", job);
    }
    ck_assert_int_ge((seen[0] > 0) + (seen[1] > 0) + (seen[2] > 0), 2);
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_cut_has_its_ends_and_its_parts, cuts);
    ADD_LOOP(tests, an_unsolved_division_stores_nothing, unsolved);
    ADD_LOOP(tests, a_wrong_division_is_refused, refused);
    tcase_add_test(tests, the_areas_are_those_of_the_printed_coordinates);
    tcase_add_test(tests, a_point_that_was_put_on_a_side_is_an_end);
    tcase_add_loop_test(tests, the_new_points_carry_the_errors_and_the_quality, 0, 2);
    tcase_add_test(tests, ends_that_are_weakly_determined_have_no_standard_deviation);
    tcase_add_test(tests, a_polish_part_is_corrected_for_the_projection);
    tcase_add_test(tests, the_solver_tells_its_cases_apart);
    tcase_add_loop_test(tests, the_cuts_of_concave_parcels_are_those_of_a_brute_force, 0, KINDS);
}
