/* The types that <vizura/vizura.h> passes. */
#ifndef VIZURA_VALUES_H
#define VIZURA_VALUES_H

#include <stdbool.h>
#include <stddef.h>

/** A computed job, a study or the proof dossier. */
typedef struct vz_protocol vz_protocol;

/** A stored protocol, held against what its inputs give. */
typedef struct vz_verification vz_verification;

/** These are also the command's exit codes. */
typedef enum {
    VZ_PASSED = 0,  /**< all is computed and all checks pass */
    VZ_FAILED = 1,  /**< the protocol records a failed check, or a computation left unsolved */
    VZ_REFUSED = 2, /**< the input is wrong; there is no protocol */
    VZ_TROUBLE = 3  /**< something else went wrong, such as a full disk */
} vz_outcome;

typedef enum {
    VZ_FORMAT_TEXT = 0,
    VZ_FORMAT_JSON = 1,
    VZ_FORMAT_LATEX = 2,
    VZ_FORMAT_PDF = 3,     /**< runs lualatex */
    VZ_FORMAT_CSV = 4,     /**< the new points; if there are none, the setting-out elements */
    VZ_FORMAT_DXF = 5,     /**< points, parcels and labels */
    VZ_FORMAT_GEOJSON = 6, /**< points and parcels */
    VZ_FORMAT_LANDXML = 7, /**< the same */
    VZ_FORMAT_STX = 8,     /**< a coordinate list for Groma */
    VZ_FORMAT_PKT = 9,     /**< one for C-Geo */
    VZ_FORMAT_SETOUT = 10  /**< the setting-out elements, as CSV */
} vz_format;

typedef enum {
    VZ_NOT_VERIFIED = 0,
    VZ_RECORD_VERIFIED = 1, /**< all is right, but the pages could not be made again */
    VZ_VERIFIED = 2
} vz_level;

/** A file in memory. */
typedef struct {
    const char *name;
    const char *bytes;
    size_t size;
} vz_file;

typedef enum {
    VZ_ENCLOSED = 0,  /**< the bounds are rigorous */
    VZ_RECOMPUTED = 1 /**< they are an estimate */
} vz_grade;

/** A figure of a protocol. The library makes these, and may add members at the end. */
typedef struct {
    const char *printed;
    const char *low, *high; /**< decimal bounds on the exact value */
    const char *unit;       /**< m, m2, gon, deg or 1; deg also where `printed` is in seconds */
    double value; /**< the solver's, or the middle of the bounds where only the reference has it */
    vz_grade grade;
    bool tie_assumed; /**< it could not be told from a tie at the last precision */
} vz_quantity;

enum {
    VZ_MOST_SAMPLES = 10000000
};

typedef struct {
    size_t samples; /**< 0: the usual number */
    unsigned seed;
    unsigned threads; /**< 0: one for each processor; no figure depends on it */
    void (*progress)(size_t begun, size_t count); /**< called on the caller's thread; or NULL */
} vz_study_options;

#endif
