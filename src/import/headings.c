#include "import/headings.h"

#include <string.h>

/* Of several headings for one role, the first of the highest rank holds. */
typedef enum {
    VAGUE,
    FAIR,
    USUAL,
    SURE
} rank;

typedef struct {
    const char *text, *key;
    int role; /* or -1 */
    rank rank;
    bool outranked;
} heading;

/* Keys are in lower case, without accents, blanks or marks. */
// NOLINTBEGIN(bugprone-suspicious-missing-comma): long lists of headings
static const struct {
    int role;
    rank rank;
    bool in_0_2;
    const char *keys;
} vocabulary[] = {
    {VZ_COLUMN_NAME, USUAL, true,
     " name point id pt no nr number pointid pointname pointno pointnumber bod cb cislo cislobodu "
     "punkt numer numerpunktu nrpunktu tocka broj brojtocke st stevilka stevilkatocke bodu punktu "
     "tocke "},
    {VZ_COLUMN_NAME, FAIR, false,
     " ptid ptno ptname ptnum pointnr pointnum pnt pid pn cbodu cisbodu cislobod uplnecislo "
     "uplnecislobodu oznaceni oznacenibodu oznacenie oznaceniebodu nazev nazevbodu nazov "
     "nazovbodu idbodu nrpkt pkt nazwa nazwapunktu idpunktu oznaczenie oznaczeniepunktu br brtocke "
     "naziv nazivtocke ime imetocke oznakatocke sttocke idtocke punktnummer punktnr pktnr "
     "punktname punktid pnr nummer "},
    {VZ_COLUMN_NAME, VAGUE, false, " label oznaka station stanovisko "},
    {VZ_COLUMN_Y, SURE, true, " east easting "},
    {VZ_COLUMN_Y, USUAL, true, " y e coordy ycoord ycoordinate souradnicey "},
    {VZ_COLUMN_Y, FAIR, false, " eastings pointx vychod wschod istok istocno vzhod ost rechts rw "},
    {VZ_COLUMN_X, SURE, true, " north northing "},
    {VZ_COLUMN_X, USUAL, true, " x n coordx xcoord xcoordinate souradnicex "},
    {VZ_COLUMN_X, FAIR, false, " northings pointy sever polnoc sjever sjeverno nord hoch hw "},
    {VZ_COLUMN_H, USUAL, true, " h z elev elevation altitude vyska wysokosc visina heighth "},
    {VZ_COLUMN_H, FAIR, true, " height "},
    {VZ_COLUMN_H, FAIR, false,
     " el alt pointz orthoheight orthometricheight orthohgt orthoht nadmorskavyska nadmvyska "
     "vyskabodu rzedna wysokoscnormalna hnorm kota nadmorskavisina ortometrijskavisina hohe "
     "hoehe "},
    {VZ_COLUMN_QUALITY, USUAL, true, " quality kk kodkvality kvalita "},
    {VZ_COLUMN_QUALITY, FAIR, false,
     " qualitycode kkv kodkv kodkvalitybodu kodchb kodchbkod tridapresnosti triedapresnosti "},
    {VZ_COLUMN_CODE, USUAL, false,
     " code pointcode ptcode featurecode fcode kod kodbodu kodpunktu kodtocke koda kodatocke sifra "
     "punktcode "},
    {VZ_COLUMN_DESCRIPTION, USUAL, false,
     " description desc descr pointdescription popis popisbodu opis opispunktu opistocke "
     "beschreibung "},
    {VZ_COLUMN_DESCRIPTION, FAIR, false,
     " note notes remark remarks comment poznamka pozn uwagi uwaga napomena opomba opombe "
     "bemerkung "},
    {VZ_COLUMN_SOLUTION, USUAL, false,
     " solution solutionstatus solutiontype fixtype reseni typreseni riesenie rozwiazanie "
     "typrozwiazania rjesenje resitev losung "},
    {VZ_COLUMN_SOLUTION, FAIR, false, " status "},
    {VZ_COLUMN_SERIAL, USUAL, false, " fid objectid gid lp poradi poradie rb rbr zapst lfdnr "},
    {VZ_COLUMN_WKT, USUAL, false, " wkt wktgeom geometry geom thegeom "},
};

/* What may stand before or after an axis: a word for coordinate, or the name of a system. */
static const char *const ornaments[] = {
    "coordinate", "coord",      "souradnice", "suradnica", "suradnice", "sour",  "wspolrzedna",
    "wsp",        "koordinata", "koordinate", "koord",     "wert",      "local", "grid",
    "sjtsk",      "jtsk",       "krovak",     "bpv",       "03",        "5514",  "puwg",
    "pl2000",     "2000",       "evrf2007",   "kron86",    "htrs96",    "htrs",  "hvrs71",
    "d96",        "svs2010",    "utm",        "tm",        "gk"};
// NOLINTEND(bugprone-suspicious-missing-comma)

enum {
    LONGEST_KEY = 40,
    MOST_WORDS = 3
};

static bool is_among(const char *keys, const char *key)
{
    char padded[LONGEST_KEY + 3];
    return g_snprintf(padded, sizeof padded, " %s ", key) < (int)sizeof padded &&
           strstr(keys, padded);
}

static bool is_figure(int role)
{
    return role >= VZ_COLUMN_Y && role <= VZ_COLUMN_H;
}

static const char *key_of(vz_arena *arena, const char *text)
{
    char *key = vz_own(arena, g_str_to_ascii(text, "C"), g_free);
    const bool metres = g_str_has_suffix(key, "_m") || g_str_has_suffix(key, " m");
    size_t length = 0;
    for (const char *at = key; *at && *at != '[' && *at != '('; at++)
        if (g_ascii_isalnum(*at))
            key[length++] = g_ascii_tolower(*at);
    key[length - (metres && length > 0)] = '\0';
    return key;
}

static heading looked_up(const char *text, const char *key, bool as_0_2)
{
    for (size_t i = 0; i < G_N_ELEMENTS(vocabulary); i++)
        if ((vocabulary[i].in_0_2 || !as_0_2) && is_among(vocabulary[i].keys, key))
            return (heading){text, key, vocabulary[i].role, as_0_2 ? USUAL : vocabulary[i].rank,
                             false};
    return (heading){text, key, -1, VAGUE, false};
}

/* The key less one ornament, or NULL. */
static const char *plainer(vz_arena *arena, const char *key)
{
    for (size_t i = 0; strlen(key) <= LONGEST_KEY && i < G_N_ELEMENTS(ornaments); i++) {
        if (g_str_has_prefix(key, ornaments[i]))
            return key + strlen(ornaments[i]);
        if (g_str_has_suffix(key, ornaments[i]))
            return vz_copy(arena, key, strlen(key) - strlen(ornaments[i]));
    }
    return NULL;
}

static heading heading_of(vz_arena *arena, const char *text, bool as_0_2)
{
    heading whole = looked_up(text, key_of(arena, text), as_0_2);
    /* Beside H, a small h is the height above the ellipsoid. */
    if (!as_0_2 && strcmp(whole.key, "h") == 0 && *text == 'h')
        whole.rank = VAGUE;
    if (whole.role >= 0 || as_0_2)
        return whole;
    for (const char *key = plainer(arena, whole.key); key; key = plainer(arena, key)) {
        const heading bare = looked_up(text, key, false);
        if (is_figure(bare.role))
            return (heading){text, key, bare.role, FAIR, false};
    }
    return whole;
}

vz_heading vz_heading_of(vz_arena *arena, const char *text)
{
    const heading h = heading_of(arena, text, false);
    return (vz_heading){h.key, h.role, (int)h.rank};
}

/* The longest known heading that begins at that word; `count` is set to its words. */
static heading joined(vz_arena *arena, const GPtrArray *words, guint first, guint *count)
{
    const char *text = words->pdata[first];
    heading best = heading_of(arena, text, false);
    *count = 1;
    for (guint n = 1; n < MOST_WORDS && first + n < words->len && !strpbrk(text, "[("); n++) {
        text = vz_printf(arena, "%s %s", text, (const char *)words->pdata[first + n]);
        const heading longer = heading_of(arena, text, false);
        /* "Point X" and "P N" are two columns each. */
        const int last = heading_of(arena, words->pdata[first + n], false).role;
        if (is_figure(last) && (best.role >= 0 || !is_figure(longer.role)))
            break;
        if (longer.role >= 0 && *key_of(arena, words->pdata[first]) &&
            (*key_of(arena, words->pdata[first + n]) || strpbrk(text, "[("))) {
            best = longer;
            *count = n + 1;
        }
    }
    return best;
}

static GArray *headings_of(vz_arena *arena, const GPtrArray *fields, bool blanks, bool as_0_2)
{
    GArray *all = vz_array(arena, sizeof(heading));
    for (guint i = 0, count = 1; i < fields->len; i += count) {
        const heading h = blanks && !as_0_2 ? joined(arena, fields, i, &count)
                                            : heading_of(arena, fields->pdata[i], as_0_2);
        g_array_append_val(all, h);
    }
    return all;
}

static void rank_headings(heading *h, guint count, bool blanks)
{
    rank best[VZ_COLUMN_ROLES] = {VAGUE};
    for (guint i = 0; i < count; i++)
        if (h[i].role >= 0)
            best[h[i].role] = MAX(best[h[i].role], h[i].rank);
    /* Between blanks, a later word may belong to a heading such as "Antenna H". */
    for (guint i = 0; i < count; i++) {
        const int role = h[i].role;
        /* X, Y and Z beside an easting and a northing are geocentric. */
        const bool geocentric = i >= 2 && strcmp(h[i].key, "z") == 0 && h[i - 1].outranked &&
                                h[i - 2].outranked && strcmp(h[i - 2].key, "x") == 0;
        h[i].outranked = geocentric || (role >= 0 && h[i].rank < best[role] &&
                                        (!blanks || (role == VZ_COLUMN_H && h[i].rank == VAGUE)));
        if (h[i].outranked)
            h[i].role = -1;
    }
}

static bool has_names(const heading *h, guint count)
{
    for (guint i = 0; i < count; i++)
        if (h[i].role == VZ_COLUMN_NAME)
            return true;
    return false;
}

static int role_in_count(const heading *h, bool labels)
{
    return h->role > VZ_COLUMN_QUALITY && !labels ? -1 : h->role;
}

/* A unit in brackets is no heading of its own. */
static bool is_unknown(int role, const char *text)
{
    return role < 0 && !strchr("[(", *text);
}

/* Whether a heading gets its role, which the column `earlier` has unless that is -1. Behind the
 * figures, one such as Label does not take the names from an unknown heading before them. */
static bool takes_over(const heading *h, int later, int earlier, bool may)
{
    if (earlier < 0)
        return true;
    return may && earlier < later &&
           (h[later].rank >= USUAL || h[earlier].role >= 0 || h[earlier].outranked);
}

/* Names, coordinates and quality codes. Between blanks a heading may be several words, so there
 * only the known ones are counted. Without a heading for names, they stand before the figures. */
static void place(const heading *h, guint count, bool blanks, vz_header *header)
{
    int *column = header->column;
    const char *unknown = NULL;
    int next = 0;
    bool unknown_before = false;
    const bool named = has_names(h, count);
    bool labels = blanks; /* can still be counted */
    for (guint i = 0; i < count; i++) {
        const int role = role_in_count(&h[i], labels && !unknown && (next > 0 || named));
        labels = labels && !(role > VZ_COLUMN_NAME && column[role] >= 0);
        const bool counted = blanks && h[i].outranked && !unknown && next > 0;
        next += counted;
        if (!counted && next > 0 && is_unknown(role, h[i].text))
            unknown = h[i].text;
        if (blanks && is_figure(role) && column[role] < 0)
            header->doubtful = unknown;
        unknown_before |= role < 0 && next == 0 && h[i].role != VZ_COLUMN_WKT;
        if (role > VZ_COLUMN_NAME && next == 0 && unknown_before)
            column[VZ_COLUMN_NAME] = blanks ? next++ : (int)i - 1;
        const bool renames = role == VZ_COLUMN_NAME && !blanks && unknown_before && next > 1;
        if (role >= 0 && takes_over(h, (int)i, column[role], renames)) {
            column[role] = blanks ? next : (int)i;
            next++;
        }
    }
}

static void place_labels(const heading *h, guint count, int *column)
{
    while (column[VZ_COLUMN_NAME] > 0 && h[column[VZ_COLUMN_NAME]].role > VZ_COLUMN_QUALITY)
        column[VZ_COLUMN_NAME]--;
    if (column[VZ_COLUMN_NAME] >= 0 && h[column[VZ_COLUMN_NAME]].outranked)
        column[VZ_COLUMN_NAME] = -1;
    for (int i = 0; i < (int)count; i++)
        if (h[i].role > VZ_COLUMN_QUALITY && column[h[i].role] < 0 && i != column[VZ_COLUMN_NAME])
            column[h[i].role] = i;
}

static bool has_other_unit(vz_arena *arena, const char *text)
{
    const char *bracket = strpbrk(text, "[(");
    return bracket && is_among(" ft usft ftus ift feet mm cm km deg ", key_of(arena, bracket + 1));
}

static void take_notes(vz_arena *arena, const heading *h, guint count, bool blanks,
                       vz_header *header)
{
    const int *column = header->column;
    bool seen[VZ_COLUMN_ROLES] = {false};
    for (int i = 0; i < (int)count; i++) {
        const int role = h[i].role;
        header->gnss = header->gnss || is_among(" pdop gdop hdop hrms lateralrms solution "
                                                "solutionstatus solutiontype ",
                                                h[i].key);
        if (!blanks &&
            (i == column[VZ_COLUMN_NAME] || (role == VZ_COLUMN_NAME && !header->names[1])))
            header->names[i != column[VZ_COLUMN_NAME]] = h[i].text;
        const int hidden = h[i].outranked ? looked_up(h[i].text, h[i].key, true).role : -1;
        if (hidden == VZ_COLUMN_H && !seen[hidden] && !header->heights[1])
            header->heights[1] = h[i].text;
        if (!is_figure(role) || seen[role])
            continue;
        seen[role] = true;
        if (role == VZ_COLUMN_H)
            header->heights[0] = h[i].text;
        if (role == VZ_COLUMN_Y)
            header->lettered = is_among(" y coordy ycoord ycoordinate souradnicey ", h[i].key);
        if (has_other_unit(arena, h[i].text))
            header->other_unit = h[i].text;
    }
    if (blanks && h[count - 1].role == VZ_COLUMN_CODE && column[VZ_COLUMN_CODE] < 0)
        header->last_code = h[count - 1].text;
}

bool vz_read_header(vz_arena *arena, const GPtrArray *fields, bool blanks, bool as_0_2,
                    vz_header *header)
{
    *header = (vz_header){0};
    int *column = header->column;
    for (int role = 0; role < VZ_COLUMN_ROLES; role++)
        column[role] = -1;
    GArray *all = headings_of(arena, fields, blanks, as_0_2);
    if (all->len == 0)
        return false;
    heading *h = &g_array_index(all, heading, 0);
    rank_headings(h, all->len, blanks);
    place(h, all->len, blanks, header);
    if (!blanks)
        place_labels(h, all->len, column);
    if (!as_0_2)
        take_notes(arena, h, all->len, blanks, header);
    if (column[VZ_COLUMN_Y] >= 0 && column[VZ_COLUMN_X] >= 0) {
        column[VZ_COLUMN_WKT] = -1;
        return true;
    }
    return column[VZ_COLUMN_WKT] >= 0;
}
