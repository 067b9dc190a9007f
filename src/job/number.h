/* Numbers, lengths and angles as people type them, read exactly. */
#ifndef VZ_NUMBER_H
#define VZ_NUMBER_H

#include "base/exact.h"

typedef enum {
    VZ_GON,
    VZ_DEG,
    VZ_DMS,
    VZ_DD_MMSS
} vz_angles;

/* Either a value, or a problem: the rest of a sentence that begins with the quoted word. */
typedef struct {
    vz_exact value;
    const char *problem;
} vz_reading;

vz_reading vz_read_number(vz_arena *arena, const char *word);
/* The same for a variance, which may be as large as the square of any number. */
vz_reading vz_read_square(vz_arena *arena, const char *word);
/* Metres. */
vz_reading vz_read_length(vz_arena *arena, const char *word);
/* Degrees. `angles` is the unit of a word without a suffix. */
vz_reading vz_read_angle(vz_arena *arena, const char *word, vz_angles angles);

#endif
