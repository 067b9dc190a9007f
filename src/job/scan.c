#include "scan.h"

enum {
    END = -1,
    OTHER = 0xFFFD
};

/* What is left of a word. */
typedef struct {
    const unsigned char *bytes;
    size_t at, size;
} cursor;

typedef struct {
    int code; /* of Unicode; or END */
    size_t next;
} character;

typedef struct {
    vz_scan_status status;
    size_t next;
    vz_decimal decimal;
} decimal_result;

/*@ predicate Readable{L}(cursor c) = c.at <= c.size && \valid_read(c.bytes + (0 .. c.size - 1)); */

/*@ requires readable: Readable(c);
    assigns            \nothing;
    ensures  byte:     ahead < c.size - c.at ? 0 <= \result <= 255 : \result == END;
*/
static int byte_at(cursor c, size_t ahead)
{
    return ahead < c.size - c.at ? c.bytes[c.at + ahead] : END;
}

/* No sign of a number takes more than three bytes. */
/*@ requires readable: Readable(c);
    assigns            \nothing;
    ensures  advances: c.at == c.size ? \result.code == END && \result.next == c.at :
                                        \result.code >= 0 && c.at < \result.next <= c.size;
*/
static character peek(cursor c)
{
    const int first = byte_at(c, 0);
    const int second = byte_at(c, 1) - 0x80;
    const int third = byte_at(c, 2) - 0x80;
    if (first < 0x80)
        return (character){first, first == END ? c.at : c.at + 1};
    if (first >= 0xC2 && first < 0xE0 && second >= 0 && second < 64)
        return (character){(first - 0xC0) * 64 + second, c.at + 2};
    if (first == 0xE2 && second >= 0 && second < 64 && third >= 0 && third < 64)
        return (character){0x2000 + second * 64 + third, c.at + 3};
    return (character){OTHER, c.at + 1};
}

/*@ assigns        \nothing;
    ensures digit: \result != 0 <==> '0' <= code <= '9';
*/
static bool is_digit(int code)
{
    return code >= '0' && code <= '9';
}

/* A no-break space before exactly three digits groups thousands. */
/*@ requires readable: Readable(c);
    assigns            \nothing;
    ensures  within:   c.at <= \result <= c.size;
*/
static size_t after_grouping(cursor c)
{
    const character space = peek(c);
    const cursor rest = {c.bytes, space.next, c.size};
    if (space.code != 0xA0 && space.code != 0x202F && space.code != 0x2009)
        return c.at;
    const bool three =
        is_digit(byte_at(rest, 0)) && is_digit(byte_at(rest, 1)) && is_digit(byte_at(rest, 2));
    return three && !is_digit(byte_at(rest, 3)) ? rest.at : c.at;
}

/*@ requires readable: Readable(c) && Decimal(d) && -VZ_MOST_DIGITS <= d.exponent <= 0;
    assigns            \nothing;
    ensures  within:   c.at <= \result.next <= c.size;
    ensures  decimal:  \result.status <= VZ_HUGE_EXPONENT && Decimal(\result.decimal);
*/
static decimal_result with_exponent(cursor c, vz_decimal d)
{
    const int letter = byte_at(c, 0);
    const int sign = byte_at(c, 1);
    const size_t lead = sign == '-' || sign == '+' ? 2 : 1;
    if (!is_digit(byte_at(c, lead)) || (letter != 'e' && letter != 'E'))
        return (decimal_result){VZ_SCANNED, c.at, d};
    int typed = 0;
    /*@ loop invariant within: \at(c.at, Pre) <= c.at <= c.size && 0 <= typed <= VZ_LARGEST_EXPONENT;
        loop assigns   c.at, typed;
        loop variant   c.size - c.at;
    */
    for (c.at += lead;; c.at++) {
        const int code = byte_at(c, 0);
        if (!is_digit(code))
            break;
        typed = 10 * typed + (code - '0');
        if (typed > VZ_LARGEST_EXPONENT)
            return (decimal_result){VZ_HUGE_EXPONENT, c.at, d};
    }
    d.exponent += sign == '-' ? -typed : typed;
    return (decimal_result){VZ_SCANNED, c.at, d};
}

/* Without a sign. */
/*@ requires readable: Readable(c);
    assigns            \nothing;
    ensures  within:   c.at <= \result.next <= c.size && \result.status <= VZ_HUGE_EXPONENT;
    ensures  decimal:  \result.status == VZ_SCANNED ==> Decimal(\result.decimal);
*/
static decimal_result decimal_at(cursor c)
{
    vz_decimal d = {0};
    bool fraction = false;
    /*@ loop invariant within: \at(c.at, Pre) <= c.at <= c.size;
        loop invariant count:  0 <= d.count <= VZ_MOST_DIGITS && -d.count <= d.exponent <= 0 && d.place == 0;
        loop invariant digits: \forall integer k; 0 <= k < d.count ==> d.digits[k] <= 9;
        loop assigns   c.at, d, fraction;
        loop variant   c.size - c.at;
    */
    for (;; c.at++) {
        if (!fraction && d.count > 0)
            c.at = after_grouping(c);
        const int code = byte_at(c, 0);
        if (code == '.' || code == ',') {
            if (fraction)
                return (decimal_result){VZ_TWO_MARKS, c.at, d};
            fraction = true;
            continue;
        }
        if (!is_digit(code))
            break;
        if (d.count == VZ_MOST_DIGITS)
            return (decimal_result){VZ_TOO_MANY_DIGITS, c.at, d};
        d.digits[d.count++] = (unsigned char)(code - '0');
        d.exponent -= fraction ? 1 : 0;
    }
    if (d.count == 0)
        return (decimal_result){VZ_MALFORMED, c.at, d};
    return with_exponent(c, d);
}

/* The sign of degrees (code 0), minutes (1) or seconds (2), as editors bend them; or none (-1). */
/*@ requires readable: Readable(c);
    assigns            \nothing;
    ensures  within:   -1 <= \result.code <= 2 && c.at <= \result.next <= c.size;
*/
static character place_sign(cursor c)
{
    const character sign = peek(c);
    const character after = peek((cursor){c.bytes, sign.next, c.size});
    switch (sign.code) {
    case 0xB0:
    case 0xBA:
    case 0x2DA:
        return (character){0, sign.next};
    case '"':
    case 0x2033:
    case 0x201C:
    case 0x201D:
        return (character){2, sign.next};
    case '\'':
    case 0x2019:
    case 0x2032:
        return after.code == sign.code ? (character){2, after.next} : (character){1, sign.next};
    case 0xB4:
        return (character){1, sign.next};
    default:
        return (character){-1, c.at};
    }
}

/* Where it ends; here, if there is none. */
/*@ requires readable: Readable(c);
    assigns            \nothing;
    ensures  within:   c.at <= \result <= c.size;
*/
static size_t after_separator(cursor c)
{
    const character sign = peek(c);
    return sign.code == '-' || sign.code == ':' || sign.code == 0x2013 ? sign.next : c.at;
}

/*@ predicate Scanned(vz_scanned s) =
        0 <= s.count <= VZ_MOST_PARTS && s.suffix[4] == 0 && s.status <= VZ_HUGE_EXPONENT &&
        \forall integer k; 0 <= k < s.count ==> Decimal(s.parts[k]);
*/

/*@ requires readable: Readable(c) && Scanned(s);
    assigns            \nothing;
    ensures  scanned:  Scanned(\result) && \result.count == s.count;
*/
static vz_scanned with_suffix(cursor c, vz_scanned s)
{
    if (c.size - c.at > 4)
        s.status = VZ_MALFORMED;
    /*@ loop invariant index: 0 <= i <= 4 && s.suffix[4] == 0 && s.status <= VZ_HUGE_EXPONENT;
        loop assigns   i, s.suffix[0 .. 3], s.status;
        loop variant   4 - i;
    */
    for (size_t i = 0; i < 4; i++) {
        const int code = byte_at(c, i);
        if (code >= 'a' && code <= 'z')
            s.suffix[i] = (char)code;
        else if (code >= 'A' && code <= 'Z')
            s.suffix[i] = (char)(code - 'A' + 'a');
        else if (code != END)
            s.status = VZ_MALFORMED;
    }
    return s;
}

/* What follows a part of an angle: its own place, or -1 if it has none; and where the next begins. */
/*@ requires readable: Readable(c) && -1 <= before <= 2;
    assigns            \nothing;
    ensures  place:    (\result.code == -1 || before < \result.code <= 2) && c.at <= \result.next <= c.size;
*/
static character place_of(cursor c, vz_notation notation, int before)
{
    character place = {before + 1, c.at};
    if (c.at < c.size && notation == VZ_SIGNED) {
        place = place_sign(c);
    } else if (c.at < c.size) {
        place.next = after_separator(c);
        if (place.next == c.at || place.next == c.size)
            place.code = -1;
    }
    if (place.code <= before || place.code > 2)
        place.code = -1;
    return place;
}

/*@ requires readable: Readable(c) && Scanned(s) && s.count == 0;
    assigns            \nothing;
    ensures  scanned:  Scanned(\result) && (\result.status == VZ_SCANNED ==> \result.count > 0);
*/
static vz_scanned with_places(cursor c, vz_scanned s)
{
    int before = -1;
    /*@ loop invariant within: c.at <= c.size && -1 <= before <= 2 && s.count <= before + 1;
        loop invariant parts:  Scanned(s);
        loop assigns   c.at, s, before;
        loop variant   2 - before;
    */
    for (;;) {
        decimal_result part = decimal_at(c);
        c.at = part.next;
        const character place = place_of(c, s.notation, before);
        s.status = part.status;
        if (s.status == VZ_SCANNED && place.code < 0)
            s.status = VZ_MALFORMED;
        if (s.status != VZ_SCANNED)
            return s;
        c.at = place.next;
        before = place.code;
        part.decimal.place = place.code;
        part.decimal.last = c.at == c.size;
        s.parts[s.count++] = part.decimal;
        if (c.at == c.size)
            return s;
    }
}

vz_scanned vz_scan(const unsigned char *bytes, size_t size)
{
    cursor c = {bytes, 0, size};
    vz_scanned s = {.notation = VZ_SUFFIXED};
    const character sign = peek(c);
    s.negative = sign.code == '-' || sign.code == 0x2212 || sign.code == 0x2013;
    if (s.negative || sign.code == '+')
        c.at = sign.next;
    const decimal_result first = decimal_at(c);
    const cursor rest = {bytes, first.next, size};
    s.status = first.status;
    if (s.status != VZ_SCANNED)
        return s;
    if (place_sign(rest).code >= 0)
        s.notation = VZ_SIGNED;
    else if (after_separator(rest) > rest.at)
        s.notation = VZ_SEPARATED;
    if (s.notation != VZ_SUFFIXED)
        return with_places(c, s);
    s.parts[0] = first.decimal;
    s.parts[0].last = true;
    s.count = 1;
    return with_suffix(rest, s);
}
