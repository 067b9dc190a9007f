/* JSON, read in place: a number keeps its digits, and every value knows its line. */
#ifndef VZ_IMPORT_JSON_TEXT_H
#define VZ_IMPORT_JSON_TEXT_H

#include "job/source.h"

/* Where a value begins. All functions accept one that is missing, whose `at` is NULL. */
typedef struct {
    const char *at;
    int line;
} vz_json;

/* The one value of a decoded source; a missing one after an error. */
vz_json vz_json_root(vz_messages *messages, const vz_source *source);

/* Of an array, its elements; of an object, its keys and their values by turns. */
vz_json vz_json_first(vz_json container);
vz_json vz_json_next(vz_json value);
#define VZ_EACH_JSON(item, array) \
    for (vz_json item = vz_json_first(array); (item).at; (item) = vz_json_next(item))

vz_json vz_json_member(vz_json object, const char *key);

bool vz_json_is_array(vz_json value);
bool vz_json_is_object(vz_json value);
bool vz_json_is_number(vz_json value);
/* Whether it is that string, written without escapes. */
bool vz_json_says(vz_json value, const char *text);

/* The digits of a number, or a string on one line, trimmed and composed. Empty for all else. */
const char *vz_json_text(vz_arena *arena, vz_json value);

#endif
