/* All that looks at the bytes of a number, a length or an angle. It calls no library, and WP proves it
 * free of run-time errors and endless loops for every string of bytes. */
#ifndef VZ_SCAN_H
#define VZ_SCAN_H

#include <stdbool.h>
#include <stddef.h>

enum {
    VZ_MOST_DIGITS = 60,
    VZ_LARGEST_EXPONENT = 99,
    VZ_MOST_PARTS = 3
};

typedef enum {
    VZ_SCANNED,
    VZ_MALFORMED,
    VZ_TWO_MARKS,
    VZ_TOO_MANY_DIGITS,
    VZ_HUGE_EXPONENT
} vz_scan_status;

/* Its digits, each from 0 to 9, times ten to the exponent. */
typedef struct {
    int count;
    unsigned char digits[VZ_MOST_DIGITS];
    int exponent;
    int place; /* in a sexagesimal angle: 0 for degrees, 1 for minutes and 2 for seconds */
    bool last; /* the word ends with it */
} vz_decimal;

typedef enum {
    VZ_SUFFIXED, /* one decimal, and a suffix that may be empty */
    VZ_SIGNED,   /* 26°34'00.5", or any run of its parts */
    VZ_SEPARATED /* 26-34-00.5 or 26:34 */
} vz_notation;

typedef struct {
    vz_scan_status status;
    vz_notation notation;
    bool negative;
    int count; /* of the parts that were scanned in full, also before a fault */
    vz_decimal parts[VZ_MOST_PARTS];
    char suffix[5]; /* in lower case */
} vz_scanned;

/*@ predicate Decimal(vz_decimal d) =
        1 <= d.count <= VZ_MOST_DIGITS && 0 <= d.place <= 2 &&
        -VZ_MOST_DIGITS - VZ_LARGEST_EXPONENT <= d.exponent <= VZ_LARGEST_EXPONENT &&
        \forall integer k; 0 <= k < d.count ==> d.digits[k] <= 9;
*/

/* The bytes need no null at their end, and need not be UTF-8. */
/*@ requires readable: \valid_read(bytes + (0 .. size - 1));
    assigns            \nothing;
    ensures  count:    0 <= \result.count <= VZ_MOST_PARTS && (\result.status == VZ_SCANNED ==> \result.count > 0);
    ensures  parts:    \forall integer k; 0 <= k < \result.count ==> Decimal(\result.parts[k]);
    ensures  suffix:   \result.suffix[4] == 0;
    ensures  status:   \result.status <= VZ_HUGE_EXPONENT;
*/
vz_scanned vz_scan(const unsigned char *bytes, size_t size);

#endif
