/* Reading JSON that may lack what is asked for. */
#ifndef VZ_JSON_H
#define VZ_JSON_H

#include <jansson.h>

/* Empty if there is no such text. */
static inline const char *vz_text_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

#endif
