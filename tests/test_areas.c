/* Areas with arcs and holes, from parcels, and with parts taken out. */
#include "reference/overlay.h"
#include "support/support.h"

/* Its sides are 100 m. The others lie within it or around it. */
#define SQUARE                                                                                    \
    "point A 0 0\npoint B 100 0\npoint C 100 100\npoint D 0 100\npoint E 150 50\npoint O 50 50\n" \
    "point 1 10 10\npoint 2 30 10\npoint 3 30 30\npoint 4 10 30\n"

static const char *last(json_t *record, const char *path)
{
    return FORMAT("computations/%zu/%s", json_array_size(find(record, "computations")) - 1, path);
}

static double result(json_t *record, const char *name)
{
    return value_at(record, last(record, FORMAT("results/%s", name)));
}

static const char *digits(json_t *record, const char *name)
{
    return printed(record, last(record, FORMAT("results/%s", name)));
}

static const struct {
    const char *job;
    double area, perimeter;
} shapes[] = {
    {"area P A B E C D arcs=E", 10000 + 1250 * G_PI, 300 + 50 * G_PI},
    {"area P E B A D C E arcs=E", 10000 + 1250 * G_PI, 300 + 50 * G_PI},
    {"area P A B O C D arcs=O", 10000 - 1250 * G_PI, 300 + 50 * G_PI},
    {"area P B E C arcs=E", 1250 * G_PI, 100 + 50 * G_PI},
    {"area P B E C O arcs=E,O", 2500 * G_PI, 100 * G_PI},
    /* Three quarters of a disc, with the corner far from the middle of its arc. */
    {"point Z 100 50\npoint M 130 10\narea P Z B M O arcs=M", 1875 * G_PI, 100 + 75 * G_PI},
    /* A crescent, whose arcs share both ends. */
    {"point M 125 50\narea P B E C M arcs=E,M", 1250 * G_PI - (3906.25 * 0.9272952180016122 - 1875),
     50 * G_PI + 125 * 0.9272952180016122},
    /* An arc that runs into its neighbours along their tangents, and turns back there. */
    {"point M 50 50\npoint F 0 60\npoint G 100 60\narea P A M B G F arcs=M", 6000 - 1250 * G_PI,
     220 + 50 * G_PI},
    {"parcel P A B E C D arcs=E\nhole P 1 2 3 4\narea P", 9600 + 1250 * G_PI, 300 + 50 * G_PI},
    {"parcel P A B E C D\narea P arcs=E", 10000 + 1250 * G_PI, 300 + 50 * G_PI},
    {"parcel P A B C D A\nhole P 1 2 3 4 arcs=2,4\narea P", 10000 - 200 * G_PI, 400},
    {"parcel P A B C D\nhole P 1 2 3 4\narea P A B C D", 10000, 400},
    {"area H 1 2 3 4\narea P A B C D less=H", 9600, 400},
    {"area H A B O\narea G O C B\narea P D C B A less=H,G", 5000, 400},
    {"point F 20 0\npoint G 60 0\narea H F G O\narea P A B C D less=H", 9000, 400},
    /* A disc that touches all four sides. */
    {"point F 80 10\npoint G 90 20\npoint I 20 90\npoint J 10 20\narea H F G I J arcs=G,J\n"
     "area P A B C D less=H",
     10000 - 2500 * G_PI, 400},
    /* A part that shares some of an arc. */
    {"point F 130 10\npoint G 130 90\narea H F E G arcs=E\narea P B E C arcs=E less=H",
     1250 * G_PI - (2500 * 0.9272952180016122 - 1200), 100 + 50 * G_PI},
    /* A courtyard stays with the parcel, unless it is taken out too. */
    {"area Y 1 2 3 4\narea H A B D less=Y\narea P A B C D less=H", 5400, 400},
    {"area Y 1 2 3 4\narea H A B D less=Y\narea P A B C D less=H,Y", 5000, 400},
    {"parcel P A B C D\nhole P 1 2 3 4\nparcel H A B D\nhole H 4 3 2 1\narea H\narea P less=H",
     5000, 400},
    {"area H 1 2 3\narea H 1 2 3 4\narea P A B C D less=H", 9600, 400}};

START_TEST(a_shape_has_its_area_and_perimeter)
{
    json_t *r = record_of(FORMAT(SQUARE "%s", shapes[_i].job));
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
    assert_near(result(r, "area"), shapes[_i].area, 1e-8, shapes[_i].job);
    assert_near(result(r, "perimeter"), shapes[_i].perimeter, 1e-9, shapes[_i].job);
    ck_assert_str_eq(digits(r, "area"), FORMAT("%.2f", shapes[_i].area));
}

static const char *const faults[][2] = {
    {"point M -10 50\narea P A B M C D arcs=M", "cross or touch"},
    /* The arc touches the far side in one point. */
    {"point F 0 50\npoint G 100 50\npoint M 20 40\narea P A M B G F arcs=M", "A – B and G – F"},
    {"point M 130 10\narea P B E C M arcs=E,M", "B – C and C – B"},
    {"point M 150 0\narea P A M B C arcs=M", "cross or touch"},
    {"point M 100 0\narea P A M B C arcs=M", "M and B have the same coordinates"},
    {"parcel P A B C D\nhole P B E C\narea P", "Hole 1 is not inside"},
    {"parcel P A B C D\nhole P 1 2 3 4\nhole P 1 2 O\narea P", "Holes 1 and 2 overlap"},
    {"parcel P A B C D\nhole P 1 3 2 4\narea P", "cross or touch"},
    {"parcel P A B O C D O\narea P", "cross or touch"},
    {"parcel P A B C\nhole P A B C\narea P", "Nothing is left of P"},
    {"area H A B C D\narea P 1 2 3 4 less=H", "H is not inside P"},
    {"point F 100.001 50\narea H 1 2 F\narea P A B C D less=H", "H is not inside P"},
    /* All its corners are the parcel's, but it fills a notch. */
    {"area H B O C\narea P A B O C D less=H", "H is not inside P"},
    {"point F 99 50\npoint G 100 80\narea H 2 F G 3 arcs=F\narea P A B C D less=H",
     "H is not inside"},
    {"area H B O C\narea P A B O C D arcs=O less=H", "H is not inside P"},
    {"parcel P A B C D\nhole P 1 2 3 4\narea H A B D\narea P less=H", "H is not inside P"},
    {"parcel P A B C D\nhole P 1 2 3 4\narea H 1 2 3 4\narea P less=H", "H is not inside P"},
    {"area H 1 2 3 4\narea G 4 3 2 1\narea P A B C D less=H,G", "H and G overlap"},
    {"area H 1 2 3 4\narea G A B D\narea P A B C D less=H,G", "H and G overlap"},
    {"area H A B C\narea G A C D\narea P A B C D less=H,G", "Nothing is left of P"}};

START_TEST(a_faulty_figure_has_no_area)
{
    const char *job = FORMAT(SQUARE "%s", faults[_i][0]);
    json_t *r = record_of(job);
    ck_assert_str_eq(string_at(r, "verdict"), "failed");
    ck_assert_str_eq(string_at(r, last(r, "status")), "degenerate");
    ck_assert_ptr_null(find(r, last(r, "results/area")));
    ASSERT_HAS(text_of(job), faults[_i][1]);
}

static const char *const refusals[][2] = {
    {"area P", "unknown parcel 'P'"},
    {"area P A B", "fewer than three corners"},
    {"parcel P A B X\narea P", ":11:1: error: unknown point 'X'"},
    {"area P A B C arcs=E", "'E' is not one of the corners"},
    {"area P A B E C arcs=B,E", "B and E are neighbours"},
    {"area P A B E C arcs=C,A", "C and A are neighbours"},
    {"area P A B E C arcs=E,", "a name is missing in arcs="},
    {"area P A B C less=P", "unknown area 'P'"},
    {"parcel H 1 2 3\narea P A B C less=H", "put 'area H' above"},
    {"area H 1 2 3\narea P A B C less=H,H", "H is named twice"},
    {"station A orientation=0\nsight N dir=60 dist=50\npolar A\narea H 1 2 N\nstation B "
     "orientation=0\nsight N dir=329.12 dist=66.4\npolar B\narea P A B C D less=H",
     "N has new coordinates since line 14"}};

START_TEST(a_wrong_statement_is_refused)
{
    ASSERT_HAS(errors_of(FORMAT(SQUARE "%s", refusals[_i][0])), refusals[_i][1]);
}

/* N and M are on slanting sides, and K is on N - M. Their rounding varies with the chainage. */
static const char *strips(double chainage)
{
    return FORMAT("point A 0 0\npoint B 103.17 21.49\npoint C 88.03 97.61\npoint D -14.29 80.33\n"
                  "along N A B %.2f\nalong M D C 31.7\nalong K N M 40\nfoot L K B C\n"
                  "area H A N M D\narea G N B L K\n",
                  chainage);
}

START_TEST(a_corner_computed_on_a_side_counts_as_on_it)
{
    const char *job = strips(20 + 1.37 * _i);
    const double rest = result(record_of(FORMAT("%sarea R K L C M", job)), "area");
    job = FORMAT("%sarea R A B C D less=H,G\n", job);
    assert_near(result(record_of(job), "area"), rest, 0.1, "what is left");
    ck_assert_str_eq(
        string_at(record_of(FORMAT("%sarea W A B C D\nbalance W H G R", job)), "verdict"),
        "passed");
}

START_TEST(the_sheet_names_a_corner_that_it_put_into_a_side)
{
    const char *job = SQUARE "point F 100.0009 50\narea H 1 2 F\narea P A B C D less=H";
    ASSERT_HAS(text_of(job), "F P B C 0.00090");
    assert_near(result(record_of(job), "area"), 10000 + 0.045 - 400, 1e-8, "with the sliver");
    ASSERT_LACKS(text_of(SQUARE "point F 99.9995 50\narea H 1 2 F\narea P A B C D less=H"),
                 "lying on a side");
}

START_TEST(a_constructed_corner_brings_no_deviation_of_its_own)
{
    json_t *r = record_of(strips(20));
    ck_assert_ptr_null(find(r, last(r, "results/sigma_area")));
    r = record_of(FORMAT("sigma point=1cm\n%s", strips(20)));
    ck_assert_double_gt(result(r, "sigma_area"), 0.1);
}

START_TEST(an_unsolved_part_skips_the_whole)
{
    json_t *r = record_of(SQUARE "area H 1 2 3 4\narea H 1 3 2 4\narea P A B C D less=H");
    ck_assert_str_eq(string_at(r, last(r, "status")), "skipped");
}

/* Each zone is a triangle less all the zones within it, whose rings must not pile up. */
START_TEST(nested_zones_take_each_other_out)
{
    const char *job = "point O 0 0\n";
    const char *inner = "";
    for (int i = 1; i <= 24; i++) {
        job = FORMAT("%spoint Y%d %d 0\npoint X%d 0 %d\narea Z%d O Y%d X%d %s\n", job, i, i, i, i,
                     i, i, i, inner);
        inner = FORMAT("%s%sZ%d", inner, i > 1 ? "," : "less=", i);
    }
    ck_assert_str_eq(digits(record_of(job), "area"), "23.50");
}

START_TEST(a_parcel_brings_its_registered_area)
{
    const char *job =
        "rules cz\nquality 3\n" SQUARE "parcel P A B C D registered=9603\nhole P 1 2 3 4\n";
    json_t *r = record_of(FORMAT("%sarea P", job));
    ck_assert_str_eq(digits(r, "difference"), "-3.00");
    ck_assert_str_eq(digits(r, "area_gross"), "10000.00");
    ck_assert(check_named(r, 0, "area") && !passes(r, 0, "area"));
    ck_assert(passes(record_of(FORMAT("%sarea P registered=9602", job)), 0, "area"));
}

/* The circle through (0, 0), (0.001, 0) and (0, 200) has the last two for a diameter. */
START_TEST(an_arc_may_be_nearly_a_full_circle)
{
    json_t *r = record_of("decimals area=5\npoint A 700000 1000000\npoint B 700000.001 1000000\n"
                          "point M 700000 1000200\narea P A M B arcs=M");
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
    ck_assert_str_eq(digits(r, "area"), "31415.92654");
    ck_assert_str_eq(digits(r, "perimeter"), "628.319");
    ck_assert_str_eq(digits(r, "M.radius"), "100.000");
}

/* A flat segment is two thirds of its chord times its height. */
START_TEST(an_arc_may_be_nearly_or_wholly_straight)
{
    for (int power = 0; power < 12; power++) {
        const double height = power ? pow(10, -power) : 0;
        const char *job = FORMAT(SQUARE "point M %.11f 50\narea P A B M C D arcs=M", 100 + height);
        json_t *r = record_of(job);
        ck_assert_msg(strcmp(string_at(r, "verdict"), "passed") == 0, "height %g", height);
        assert_near(result(r, "area"), 10000 + 200 * height / 3, 1e-5, "area");
        assert_has(text_of(job), "taken as straight", power == 0);
        assert_has(text_of(job), "too flat for the solver", power > 3);
    }
}

START_TEST(the_solver_finds_random_arcs)
{
    for (int i = 0; i < 2000; i++) {
        const vz_point centre = {uniform(-500, 500), uniform(-500, 500)};
        const double radius = uniform(1, 300);
        const double start = uniform(0, 2 * G_PI);
        const double angle = uniform(0.05, 2 * G_PI - 0.05) * (i % 2 ? 1 : -1);
        const double shares[] = {0, uniform(0.1, 0.9), 1};
        vz_point p[3];
        for (int k = 0; k < 3; k++)
            p[k] = (vz_point){centre.y + radius * sin(start + angle * shares[k]),
                              centre.x + radius * cos(start + angle * shares[k])};
        const vz_segment_result s = vz_segment(p[0], p[1], p[2]);
        ck_assert(s.status == VZ_OK && apart(s.centre, centre) < 1e-7 &&
                  fabs(s.length - radius * fabs(angle)) < 1e-7 &&
                  fabs(s.area - radius * radius * (angle - sin(angle)) / 2) < 1e-6);
    }
    const vz_point origin = {0, 0};
    ck_assert_int_eq(vz_segment(origin, (vz_point){1, 1}, (vz_point){3, 3}).status, VZ_DEGENERATE);
    ck_assert_int_eq(vz_segment(origin, (vz_point){nan(""), 1}, (vz_point){3, 3}).status,
                     VZ_INVALID);
}

static json_t *with_moved_corner(const char *head, int moved, double by)
{
    static const double at[] = {0, 0, 100, 0, 130, 35, 100, 90, 0, 100, 40, 30};
    GString *job = g_string_new(head);
    for (int i = 0; i < 12; i += 2)
        g_string_append_printf(job, "point %d %.4f %.4f\n", i / 2, at[i] + (moved == i) * by,
                               at[i + 1] + (moved == i + 1) * by);
    json_t *record = record_of(FORMAT("%sarea H 0 1 5\narea P 0 1 2 3 4 arcs=2 less=H", job->str));
    g_string_free(job, TRUE);
    return record;
}

/* The part shares two corners with the whole, whose errors partly cancel. */
START_TEST(standard_deviations_are_those_of_moving_each_corner)
{
    json_t *r = with_moved_corner("sigma point=0.05\n", -1, 0);
    double area = 0;
    double perimeter = 0;
    for (int i = 0; i < 12; i++) {
        json_t *moved = with_moved_corner("", i, 1e-4);
        area = hypot(area, (result(moved, "area") - result(r, "area")) * 500);
        perimeter = hypot(perimeter, (result(moved, "perimeter") - result(r, "perimeter")) * 500);
    }
    assert_near(result(r, "sigma_area"), area, 1e-4, "area");
    assert_near(result(r, "sigma_perimeter"), perimeter, 1e-5, "perimeter");
}

static const char *polish(double x, double y, const char *rest)
{
    return FORMAT(
        "system pl-2000\nrules pl\npoint A %.0f %.0f\npoint B %.0f %.0f\npoint C %.0f %.0f\n"
        "point D %.0f %.0f\n%s",
        x - 150, y - 200, x + 150, y - 200, x + 150, y + 200, x - 150, y + 200, rest);
}

/* The scales are those of PROJ 9.1, from `proj -I -V`. */
static const double scales[][3] = {{5600000, 7500000, 0.99992300}, {5540000, 7420000, 1.00000158},
                                   {5980000, 5440000, 0.99996716}, {6080000, 6595000, 1.00003369},
                                   {5435000, 8380000, 1.00009984}, {5640000, 8690000, 1.00036616}};

START_TEST(a_polish_area_is_corrected_for_the_projection)
{
    json_t *r = record_of(polish(scales[_i][0], scales[_i][1], "area P A B C D"));
    ck_assert_str_eq(digits(r, "area"), "120000.00");
    assert_near(result(r, "grid_scale"), scales[_i][2], 6e-9, "scale");
    assert_near(result(r, "area_corrected"), 120000 / pow(scales[_i][2], 2), 2e-3, "area");
}

START_TEST(the_polish_register_is_held_against_the_corrected_area)
{
    const char *job = polish(5600000, 7500000, "limit area 1\narea P A B C D registered=120018");
    ck_assert_str_eq(digits(record_of(job), "difference"), "-18.00");
    ck_assert_str_eq(digits(record_of(job), "difference_corrected"), "0.48");
    ck_assert(passes(record_of(job), 0, "area"));
    ASSERT_HAS(text_of(job), "12.0018");
    ASSERT_LACKS(text_of(job), "is not applied");
    job = polish(1000, 1000, "area P A B C D");
    ck_assert_ptr_null(find(record_of(job), "computations/0/results/area_corrected"));
    ASSERT_HAS(text_of(job), "P lies in no zone of PL-2000");
}

/* A half disc has its centroid 4 r / (3 pi) from its centre. */
START_TEST(the_scale_is_taken_at_the_centroid)
{
    ASSERT_HAS(text_of(polish(5600000, 7400000, "point M 5600090 7400320\narea P C M D arcs=M")),
               "5600000.000 7400263.662");
    ASSERT_HAS(text_of(polish(5600000, 7400000, "area H A D B\narea P A B C D less=H")),
               "5600050.000 7400066.667");
}

/* From the vertices and bulges of a polyline, as a CAD program would. */
static double drawn_area(const char *polyline)
{
    g_auto(GStrv) vertices = g_strsplit(polyline, "VERTEX\n8\n", -1);
    const guint count = g_strv_length(vertices) - 1;
    double sum = 0;
    for (guint i = 0; i < count; i++) {
        g_auto(GStrv) a = g_strsplit(vertices[1 + i], "\n", 10);
        g_auto(GStrv) b = g_strsplit(vertices[1 + (i + 1) % count], "\n", 10);
        const vz_point from = {g_ascii_strtod(a[2], NULL), g_ascii_strtod(a[4], NULL)};
        const vz_point to = {g_ascii_strtod(b[2], NULL), g_ascii_strtod(b[4], NULL)};
        const double angle = strcmp(a[7], "42") == 0 ? 4 * atan(g_ascii_strtod(a[8], NULL)) : 0;
        sum += (from.y * to.x - to.y * from.x) / 2;
        if (angle != 0)
            sum += pow(apart(from, to) / sin(angle / 2), 2) * (angle - sin(angle)) / 8;
    }
    return fabs(sum);
}

/* The rings of P in order: + for ground and - for a hole, each with its number of vertices. */
static const char *const drawings[][3] = {
    {"local", "point M 180 10\nparcel P A B M C D arcs=M\nhole P 1 2 3 4 arcs=2,4\narea P", "+5-4"},
    {"s-jtsk", "point M 180 10\nparcel P A B M C D arcs=M\nhole P 1 2 3 4 arcs=2,4\narea P",
     "+5-4"},
    {"pl-2000", "area P A B O C D arcs=O", "+5"},
    {"local", "point F 20 0\npoint G 60 0\narea H F G O\narea P A B C D less=H", "+7"},
    {"local", "point F 20 0\narea H F 2 1\narea P A B C D less=H", "+5-3"},
    {"local", "point F 130 10\npoint G 130 90\narea H F E G arcs=E\narea P B E C arcs=E less=H",
     "+6"},
    {"local", "area H B E C O arcs=E,O\narea P A B E C D arcs=E less=H", "+5"},
    {"local", "point F 20 0\npoint G 40 0\npoint I 60 0\narea H O F G I\narea P A B C D less=H",
     "+7"},
    /* Cut in two, and cut in four by a disc. */
    {"local", "point F 70 0\npoint G 80 0\narea H F G C\narea Y 1 2 3\narea P A B C D less=H,Y",
     "+4-3+3"},
    {"local",
     "point F 80 10\npoint G 90 20\npoint I 20 90\npoint J 10 20\narea H F G I J arcs=G,J\n"
     "area P A B C D less=H",
     "+4+6+4+6"},
    /* A courtyard, within and at the boundary. */
    {"local", "area Y 1 2 3 4\narea H A B D less=Y\narea P A B C D less=H", "+3+4"},
    {"local", "point F 20 0\narea Y A F 1\narea H A B D less=Y\narea P A B C D less=H", "+3+3"},
    /* What was taken out of the part lies outside the whole. */
    {"local",
     "area Y B E C O\narea H A B E C D less=Y\npoint M 110 50\narea P A B M C D arcs=M less=H",
     "+4"}};

START_TEST(a_dxf_has_the_outline_with_its_arcs_and_holes)
{
    put_file("job.vz", FORMAT("system %s\n" SQUARE "%s", drawings[_i][0], drawings[_i][1]), -1);
    ck_assert_int_eq(shell("$VIZURA run job.vz -o job.dxf -o job.json").code, 0);
    g_auto(GStrv) parcels = g_strsplit(get_file("job.dxf", NULL), "PARCEL_LABELS", -1);
    /* Each piece of P is followed by its own label. */
    guint first = g_strv_length(parcels) - 2;
    while (first > 0 && strstr(parcels[first], "\n1\nP:"))
        first--;
    g_autofree char *pieces = g_strjoinv("", parcels + first);
    g_auto(GStrv) rings = g_strsplit(pieces, "POLYLINE\n8\n", -1);
    const char *found = "";
    double area = 0;
    for (char **ring = rings + 1; *ring; ring++) {
        const bool hole = g_str_has_prefix(*ring, "PARCEL_HOLES");
        g_auto(GStrv) vertices = g_strsplit(*ring, "VERTEX", -1);
        found = FORMAT("%s%c%u", found, hole ? '-' : '+', g_strv_length(vertices) - 1);
        area += hole ? -drawn_area(*ring) : drawn_area(*ring);
    }
    assert_near(area, result(parsed(get_file("job.json", NULL)), "area"), 1e-5, "area");
    ck_assert_str_eq(found, drawings[_i][2]);
}

/* Random rings on a coarse grid, where much touches, against a fine polygon of each in doubles. */
enum {
    GRID = 5,
    MOST_COURSES = 4,
    PIECES = 40
};

typedef struct {
    vz_course courses[MOST_COURSES];
    vz_ring ring;
    vz_point fine[MOST_COURSES * PIECES];
} random_ring;

static vz_xy grid_point(vz_calc *calc, int low, int high)
{
    return (vz_xy){vz_integer(calc, (long)floor(uniform(low, high + 1))),
                   vz_integer(calc, (long)floor(uniform(low, high + 1)))};
}

static vz_point in_doubles(vz_xy p)
{
    return (vz_point){vz_approximate(p.y), vz_approximate(p.x)};
}

static void trace(const vz_course *c, vz_point *fine)
{
    const vz_point a = in_doubles(c->from);
    const vz_point b = in_doubles(c->to);
    const vz_segment_result s =
        c->via.y ? vz_segment(a, in_doubles(c->via), b) : (vz_segment_result){0};
    for (int i = 0; i < PIECES; i++) {
        const double t = (double)i / PIECES;
        const double to = (bearing_between(s.centre, a) + 2 * t * s.half_angle) * G_PI / 180;
        fine[i] = c->via.y
                      ? (vz_point){s.centre.y + s.radius * sin(to), s.centre.x + s.radius * cos(to)}
                      : (vz_point){a.y + t * (b.y - a.y), a.x + t * (b.x - a.x)};
    }
}

/* False if it is no ring. */
static bool draw_ring(vz_calc *calc, random_ring *r, int low, int high)
{
    r->ring = (vz_ring){r->courses, (size_t)uniform(2, MOST_COURSES + 1)};
    for (size_t i = 0; i < r->ring.count; i++)
        r->courses[i] = (vz_course){.from = grid_point(calc, low, high)};
    for (size_t i = 0; i < r->ring.count; i++) {
        vz_course *c = &r->courses[i];
        const vz_xy via = grid_point(calc, low, high);
        c->to = r->courses[(i + 1) % r->ring.count].from;
        if (vz_sign(vz_length_between(c->from, c->to)) == 0)
            return false;
        if (uniform(0, 1) < 0.4 && vz_side_of(c->from, via, c->to) != 0)
            c->via = via;
        trace(c, r->fine + i * PIECES);
    }
    size_t first = 0;
    size_t second = 0;
    return !vz_ring_crosses(r->ring, &first, &second);
}

/* 1 well within, -1 well without, and 0 near the ring. */
static int place_of(const random_ring *r, vz_point p)
{
    const size_t count = r->ring.count * PIECES;
    int place = -1;
    for (size_t i = 0; i < count; i++) {
        const vz_point a = r->fine[i];
        const vz_point b = r->fine[(i + 1) % count];
        if ((p.y - a.y) * (p.y - b.y) + (p.x - a.x) * (p.x - b.x) < 1e-9)
            return 0;
        if ((a.x > p.x) != (b.x > p.x) && p.y < a.y + (p.x - a.x) / (b.x - a.x) * (b.y - a.y))
            place = -place;
    }
    return place;
}

/* Whether some point of the first ring lies at that place of the second. */
static bool reaches(const random_ring *a, const random_ring *b, int place)
{
    for (size_t i = 0; i < a->ring.count * PIECES; i++)
        if (place_of(b, a->fine[i]) == place)
            return true;
    return false;
}

START_TEST(random_rings_lie_as_their_fine_polygons_do)
{
    vz_calc *calc = vz_calc_new();
    int inside = 0;
    int unseen = 0;
    for (int i = 0; i < 600; i++) {
        random_ring a = {0};
        random_ring b = {0};
        do
            vz_calc_release(calc, 0);
        while (!draw_ring(calc, &a, 0, GRID) || !draw_ring(calc, &b, 1, GRID - 2));
        const vz_region regions[] = {{&a.ring, 1}, {&b.ring, 1}};
        const vz_tiling t = vz_tiling_of(regions[0], regions + 1, 1);
        const vz_tiling back = vz_tiling_of(regions[1], regions, 1);
        const vz_tiling both = vz_tiling_of(regions[0], regions, 2);
        const bool out = reaches(&b, &a, -1) || reaches(&a, &b, 1);
        const bool over = reaches(&b, &a, 1) || reaches(&a, &b, 1);
        ck_assert_msg((t.outside || !out) && (both.overlap || !over), "pair %d", i);
        ck_assert(!t.outside == !back.gap && !t.gap == !back.outside && !both.gap && !t.overlap);
        inside += !t.outside;
        unseen += (t.outside && !out) + (both.overlap && !over);
    }
    /* A sliver escapes the polygons. */
    ck_assert_int_gt(inside, 30);
    ck_assert_int_lt(unseen, 30);
    ck_assert_int_eq(vz_calc_doubts(calc).borders, 0);
    vz_calc_free(calc);
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_shape_has_its_area_and_perimeter, shapes);
    ADD_LOOP(tests, a_faulty_figure_has_no_area, faults);
    ADD_LOOP(tests, a_wrong_statement_is_refused, refusals);
    tcase_add_loop_test(tests, a_corner_computed_on_a_side_counts_as_on_it, 0, 8);
    tcase_add_test(tests, the_sheet_names_a_corner_that_it_put_into_a_side);
    tcase_add_test(tests, a_constructed_corner_brings_no_deviation_of_its_own);
    tcase_add_test(tests, an_unsolved_part_skips_the_whole);
    tcase_add_test(tests, nested_zones_take_each_other_out);
    tcase_add_test(tests, a_parcel_brings_its_registered_area);
    tcase_add_test(tests, an_arc_may_be_nearly_a_full_circle);
    tcase_add_test(tests, an_arc_may_be_nearly_or_wholly_straight);
    tcase_add_test(tests, the_solver_finds_random_arcs);
    tcase_add_test(tests, standard_deviations_are_those_of_moving_each_corner);
    ADD_LOOP(tests, a_polish_area_is_corrected_for_the_projection, scales);
    tcase_add_test(tests, the_polish_register_is_held_against_the_corrected_area);
    tcase_add_test(tests, the_scale_is_taken_at_the_centroid);
    ADD_LOOP(tests, a_dxf_has_the_outline_with_its_arcs_and_holes, drawings);
    tcase_add_test(tests, random_rings_lie_as_their_fine_polygons_do);
}
