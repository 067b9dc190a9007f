/* An input file: its bytes as they were saved, and its text as it is read. */
#ifndef VZ_SOURCE_H
#define VZ_SOURCE_H

#include "base/messages.h"
#include "base/values.h"

#include <sys/types.h>

enum {
    VZ_LARGEST_FILE = 128 << 20,
    VZ_LARGEST_JOB = 256 << 20, /* with its files */
    VZ_LARGEST_PROTOCOL = 1 << 30,
    VZ_LONGEST_LINE = 1 << 20,
    VZ_LONGEST_ROW = 1 << 16, /* of a list or a book */
    VZ_MOST_LINES = 4000000
};

typedef struct {
    const char *phrase, *detail; /* the second may be NULL */
} vz_remark;

typedef struct {
    const char *path; /* for messages only: it never enters a protocol */
    const char *name; /* under which it is attached */
    const char *bytes;
    size_t size;
    const char *sha256;
    const char *whole_sha256; /* of the file of which the bytes are an extract, or NULL */
    const char *encoding;
    bool xml;         /* it was decoded as XML */
    bool guessed;     /* nothing in the file names its encoding */
    const char *text; /* UTF-8 in composed form, lines ended by \n */
    /* How a list or a book was read, for the protocol to say. */
    const char *format;  /* of a field book, or NULL */
    const char *columns; /* of a list, or NULL */
    bool columns_guessed, coded;
    size_t rows;
    size_t own_coordinates; /* readings beside which the instrument stored coordinates */
    GArray *skipped;        /* the numbers of the lines that held something else; or NULL */
    GPtrArray *remarks;     /* or NULL */
    bool on_disk;
    dev_t device;
    ino_t inode;
} vz_source;

/* Reads the bytes; "-" is standard input. NULL after an error. */
vz_source *vz_source_read(vz_messages *messages, const char *path, size_t largest);
vz_source *vz_source_copy(vz_messages *messages, vz_file file, size_t largest);
vz_source *vz_source_of(vz_messages *messages, const char *path, const char *bytes, size_t size);

/* Reports a line that is too long, or too many of them. */
bool vz_source_lines_fit(vz_messages *messages, const vz_source *source, size_t longest);

/* The encoding that the bytes themselves show, or NULL. */
const char *vz_evident_encoding(const vz_source *source);

/* Sets the text and the hash. A byte order mark decides; then valid UTF-8; then `encoding`, which may be NULL;
 * and failing those, Windows-1250 is guessed, with a warning. */
bool vz_source_decode(vz_messages *messages, vz_source *source, const char *encoding);

/* Whether it begins as XML does. Such a file names its own encoding, and its lines have any length. */
bool vz_source_is_xml(const vz_source *source);
bool vz_source_decode_xml(vz_messages *messages, vz_source *source);

void vz_source_skip(vz_arena *arena, vz_source *source, int line);

#endif
