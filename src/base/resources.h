/* The files of reports/, which embed.sh compiles into the library. */
#ifndef VZ_RESOURCES_H
#define VZ_RESOURCES_H

typedef struct {
    const char *name; /* the path below reports/ */
    const unsigned char *text;
} vz_resource;

/* Ends with a null name. */
extern const vz_resource vz_resources[];

/* The file's text, or NULL. */
const char *vz_resource_text(const char *name);

#endif
