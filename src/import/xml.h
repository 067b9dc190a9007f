/* XML as a stream of elements. Nothing but the file itself is read, and no entity is declared. */
#ifndef VZ_IMPORT_XML_H
#define VZ_IMPORT_XML_H

#include "job/source.h"

/* Its strings last until the handler returns. */
typedef struct {
    const char *space, *name; /* the namespace is empty if there is none */
    /* Names and values by turns, then NULL. A name in a namespace is "SPACE NAME". */
    const char *const *attributes;
    vz_where where;
} vz_xml_element;

/* A handler that returns false ends the reading. `text` and `close` may be NULL. */
typedef struct {
    bool (*open)(void *context, const vz_xml_element *element);
    /* The text between two tags, whole, unless it is all blank; and where its first line is. */
    bool (*text)(void *context, const char *text, vz_where where);
    bool (*close)(void *context);
} vz_xml_handlers;

/* The source is decoded. Returns whether it was read to its end, and reports what is not XML. */
bool vz_xml_read(vz_messages *messages, const vz_source *source, const vz_xml_handlers *handlers,
                 void *context);

/* The name of the root element, for the caller to free; NULL if the bytes are not XML up to there. */
char *vz_xml_root(const vz_source *source);

/* The value, or NULL. */
const char *vz_xml_attribute(const vz_xml_element *element, const char *name);

#define VZ_XML_BLANKS " \t\r\n"

#endif
