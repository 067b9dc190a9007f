/* What the suites share. They run from the top of the source tree. */
#ifndef VZ_SUPPORT_H
#define VZ_SUPPORT_H

#include "base/arena.h"
#include "vizura.h"

#include <check.h>
#include <jansson.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

/* Each suite defines this; main.c runs it. */
void add_tests(TCase *tests);
#define ADD_LOOP(tests, test, table) tcase_add_loop_test(tests, test, 0, G_N_ELEMENTS(table))

/* Lives as long as one test, like all that the functions below return. */
extern vz_arena *arena;
#define FORMAT(...) vz_printf(arena, __VA_ARGS__)

#define ASSERT_HAS(text, part) assert_has(text, part, true)
#define ASSERT_LACKS(text, part) assert_has(text, part, false)
/* Runs of blanks and line ends count as one blank. */
void assert_has(const char *text, const char *part, bool expected);
void assert_near(double actual, double expected, double tolerance, const char *what);
/* In degrees, a full turn apart being the same. */
void assert_same_angle(double actual, double expected, double tolerance, const char *what);

/* Jobs, through the library. */
vz_protocol *run(const char *job);
json_t *record_of(const char *job);
const char *text_of(const char *job);
/* The job must be refused. */
const char *errors_of(const char *job);
const char *example(const char *name);

json_t *parsed(const char *text);
/* A path such as "points/C/y" or "computations/0/status". All but find fail on a missing one. */
json_t *find(json_t *root, const char *path);
const char *string_at(json_t *root, const char *path);
const char *printed(json_t *root, const char *path);
double value_at(json_t *root, const char *path);
/* The first check of that name in a computation, or NULL; and whether it exists and passes. */
json_t *check_named(json_t *record, size_t computation, const char *name);
bool passes(json_t *record, size_t computation, const char *name);
/* No sheet's solver differs from its reference. */
void assert_cross_validated(json_t *record);

/* Files, in a folder of the test's own. */
const char *folder(void);
const char *put_file(const char *name, const char *bytes, gssize size);
/* NULL if there is no such file. size may be NULL. */
const char *get_file(const char *name, gsize *size);

typedef struct {
    int code; /* the exit code, or 128 plus the signal */
    const char *out, *err;
} outcome;

/* Runs a shell command in that folder, with $VIZURA set to the command under test. */
outcome shell(const char *command);
/* The record that the command prints for a job. */
json_t *command_record(const char *job);

/* The rows of a file of tests/cases, as tables from column to text. */
GPtrArray *read_cases(const char *name);
const char *field(GHashTable *row, const char *column);
double number(GHashTable *row, const char *column);
bool has_status(GHashTable *row, const char *status);

/* A template in which {column} stands for that field of the row. */
const char *filled(const char *template, GHashTable *row);
/* The bounds of a quantity of the record hold the case's value, give or take its 20 digits. */
void assert_encloses(json_t *record, const char *path, const char *expected);

/* Degrees in [0, 360), and metres, by libm. */
double bearing_between(vz_point from, vz_point to);
double apart(vz_point a, vz_point b);
/* The point of that name in a record. */
vz_point point_in(json_t *record, const char *name);

/* Seeded, so that a failure repeats. */
double uniform(double low, double high);
double gaussian(void);

#endif
