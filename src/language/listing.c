#include "language/listing.h"

#include <string.h>

enum {
    MOST_DECIMALS = 12,
    COMMENT_COLUMN = 80
};

typedef struct {
    GString *out;
    const vz_job *job;
    vz_angles angles;
    gsize line_start;
    guint points;         /* that are listed so far */
    GHashTable *labelled; /* vz_label's texts */
    vz_exact scale;       /* in force */
} listing;

static void append_word(GString *out, const char *text)
{
    bool plain = *text != '\0';
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        plain =
            plain && !g_unichar_isspace(c) && !strchr("#=\"", *at) && (c < 0x201C || c > 0x201E);
    }
    g_string_append(out, plain ? "" : "\"");
    for (; *text; text++)
        g_string_append_len(out, *text == '"' ? "\"\"" : (*text == '\n' ? " " : text),
                            1 + (*text == '"'));
    g_string_append(out, plain ? "" : "\"");
}

/* value times numerator over denominator, in units of the last decimal. Returns whether that is exact. */
static bool in_last_decimals(mpz_ptr units, vz_exact value, unsigned long numerator,
                             unsigned long denominator)
{
    mpz_t below;
    mpz_init(below);
    mpz_mul_ui(below, mpq_denref(value), denominator);
    mpz_ui_pow_ui(units, 10, MOST_DECIMALS);
    mpz_mul_ui(units, units, numerator);
    mpz_mul(units, units, mpq_numref(value));
    mpz_abs(units, units);
    const bool exact = mpz_divisible_p(units, below);
    mpz_mul_2exp(units, units, 1);
    mpz_add(units, units, below);
    mpz_mul_2exp(below, below, 1);
    mpz_fdiv_q(units, units, below);
    mpz_clear(below);
    return exact;
}

static void put_decimals(GString *out, mpz_srcptr units, int whole, int least)
{
    char digits[64];
    const int length = gmp_snprintf(digits, sizeof digits, "%0*Zd", MOST_DECIMALS + whole, units);
    int decimals = MOST_DECIMALS;
    while (decimals > least && digits[length - MOST_DECIMALS + decimals - 1] == '0')
        decimals--;
    g_string_append_printf(out, "%.*s%s%.*s", length - MOST_DECIMALS, digits, decimals ? "." : "",
                           decimals, digits + length - MOST_DECIMALS);
}

static void put_number(listing *l, const char *key, vz_exact value, int least)
{
    if (!value)
        return;
    mpz_t units;
    mpz_init(units);
    in_last_decimals(units, value, 1, 1);
    g_string_append_printf(l->out, " %s%s", key, mpq_sgn(value) < 0 ? "-" : "");
    put_decimals(l->out, units, 1, least);
    mpz_clear(units);
}

static const unsigned long per_degree[][2] = {
    [VZ_GON] = {10, 9}, [VZ_DEG] = {1, 1}, [VZ_DMS] = {3600, 1}};

/* With its unit, so that the job's `angles` neither matters nor changes. */
static void put_angle(listing *l, const char *key, vz_exact value)
{
    static const char *const suffixes[] = {[VZ_GON] = "g", [VZ_DEG] = "°", [VZ_DMS] = "\""};
    if (!value)
        return;
    mpz_t units;
    mpz_t minutes;
    mpz_inits(units, minutes, NULL);
    in_last_decimals(units, value, per_degree[l->angles][0], per_degree[l->angles][1]);
    g_string_append_printf(l->out, " %s%s", key, mpq_sgn(value) < 0 ? "-" : "");
    if (l->angles == VZ_DMS) {
        mpz_ui_pow_ui(minutes, 10, MOST_DECIMALS);
        mpz_mul_ui(minutes, minutes, 60);
        mpz_fdiv_qr(minutes, units, units, minutes);
        const unsigned long rest = mpz_fdiv_q_ui(minutes, minutes, 60);
        g_string_append_printf(l->out, "%lu°%02lu'", mpz_get_ui(minutes), rest);
    }
    put_decimals(l->out, units, l->angles == VZ_DMS ? 2 : 1, l->angles == VZ_DMS ? 0 : 4);
    g_string_append(l->out, suffixes[l->angles]);
    mpz_clears(units, minutes, NULL);
}

/* The digits that an angle takes below a whole unit, so that an inexact one is dear. */
static size_t cost_of(listing *l, vz_exact angle)
{
    const gsize start = l->out->len;
    put_angle(l, "", angle);
    size_t cost = 0;
    for (const char *at = strpbrk(l->out->str + start, ".°"); at && *at; at++)
        cost += g_ascii_isdigit(*at) != 0;
    g_string_truncate(l->out, start);
    return cost;
}

static void choose_angles(listing *l)
{
    static const vz_angles units[] = {VZ_GON, VZ_DMS, VZ_DEG};
    vz_angles best = VZ_GON;
    size_t least = G_MAXSIZE;
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
        l->angles = units[i];
        size_t cost = 0;
        VZ_EACH(const vz_job_station *, station, l->job->stations)
            VZ_EACH(const vz_job_sight *, sight, station->sights)
                cost += cost_of(l, sight->dir) + cost_of(l, sight->z ? sight->z : sight->v);
        best = cost < least ? l->angles : best;
        least = MIN(least, cost);
    }
    l->angles = best;
}

static void put_text(listing *l, const char *key, const char *text)
{
    if (text) {
        g_string_append_printf(l->out, " %s", key);
        append_word(l->out, text);
    }
}

static void begin(listing *l, const char *keyword, const char *name)
{
    l->line_start = l->out->len;
    g_string_append_printf(l->out, "%-7s", keyword);
    put_text(l, "", name);
}

static void end(listing *l, vz_where where)
{
    const int width = (int)MIN(g_utf8_strlen(l->out->str + l->line_start, -1), COMMENT_COLUMN);
    if (where.line > 0)
        g_string_append_printf(l->out, "%*s  # line %d", COMMENT_COLUMN - width, "", where.line);
    g_string_append_c(l->out, '\n');
}

static void put_label(listing *l, const char *name)
{
    const vz_label label = vz_job_label_of(l->job, name);
    if ((label.code || label.description) && g_hash_table_add(l->labelled, g_strdup(name))) {
        put_text(l, "code=", label.code);
        put_text(l, "description=", label.description);
    }
}

static void put_point(listing *l, const vz_job_point *point)
{
    const bool x_first = l->job->system->x_first;
    begin(l, "point", point->name);
    put_number(l, "", x_first ? point->x : point->y, 3);
    put_number(l, "", x_first ? point->y : point->x, 3);
    put_number(l, "", point->h, 3);
    if (point->quality)
        g_string_append_printf(l->out, " quality=%d", point->quality);
    put_number(l, "sigma=", point->sigma, 3);
    put_number(l, "sigma_h=", point->sigma_h, 3);
    put_label(l, point->name);
    end(l, point->where);
}

/* A point that a station gave is listed with that station. */
static void put_points_above(listing *l, int line)
{
    for (; l->points < l->job->given->len; l->points++) {
        const vz_job_point *point = l->job->given->pdata[l->points];
        if (point->where.line > line)
            break;
        if (!point->of_station)
            put_point(l, point);
    }
}

static void put_scale(listing *l, vz_exact scale)
{
    if (scale == l->scale)
        return;
    l->scale = scale;
    begin(l, "scale", scale ? NULL : "1");
    put_number(l, "", scale, 0);
    g_string_append_c(l->out, '\n');
}

static void put_sight(listing *l, const vz_job_sight *sight)
{
    if (sight->distance)
        put_scale(l, sight->settings->scale);
    begin(l, "sight", sight->target);
    put_angle(l, "dir=", sight->dir);
    put_angle(l, "v=", sight->v);
    put_angle(l, "z=", sight->z);
    put_number(l, "dist=", sight->dist, 3);
    put_number(l, "slope=", sight->slope, 3);
    put_number(l, "ht=", sight->ht, 3);
    put_text(l, "use=", sight->backsight ? "orientation" : (sight->detail ? "detail" : NULL));
    put_label(l, sight->target);
    end(l, sight->where);
}

static void put_station(listing *l, const vz_job_station *station)
{
    const vz_job_point *at = station->position;
    if (!*station->name && station->sights->len == 0)
        return;
    put_points_above(l, station->where.line);
    g_string_append(
        l->out, *station->name ? "\n" : "\n# The book names no station; complete this line.\n# ");
    begin(l, "station", *station->name ? station->name : "NAME");
    put_number(l, "hi=", station->hi, 3);
    put_angle(l, "orientation=", station->orientation);
    put_angle(l, "preset=", station->preset);
    if (at) {
        put_number(l, "y=", at->y, 3);
        put_number(l, "x=", at->x, 3);
        put_number(l, "h=", at->h, 3);
    }
    end(l, station->where);
    int round = -1;
    VZ_EACH(const vz_job_sight *, sight, station->sights) {
        if (station->in_rounds && sight->round > round)
            g_string_append(l->out, "round\n");
        round = sight->round;
        if (sight->dir || sight->elevation || sight->distance)
            put_sight(l, sight);
    }
}

static void put_parcel(listing *l, const vz_job_parcel *parcel)
{
    if (parcel->rings->len == 0 && parcel->lack)
        g_string_append_printf(l->out, "# Parcel %s, line %d: %s.\n", parcel->name,
                               parcel->where.line, parcel->lack);
    VZ_EACH(const GArray *, ring, parcel->rings) {
        g_autoptr(GString) arcs = g_string_new("");
        begin(l, ring_at == 0 ? "parcel" : "hole", parcel->name);
        for (guint i = 0; i < ring->len; i++) {
            const vz_corner *corner = &g_array_index(ring, vz_corner, i);
            put_text(l, "", corner->name);
            if (corner->on_arc)
                g_string_append_printf(arcs, ",%s", corner->name);
        }
        put_text(l, "arcs=", arcs->len > 0 ? arcs->str + 1 : NULL);
        put_number(l, "registered=", ring_at == 0 ? parcel->registered : NULL, 0);
        end(l, parcel->where);
    }
}

static void put_heading(listing *l, const vz_source *source)
{
    if (source->whole_sha256)
        g_string_append_printf(l->out,
                               "# Read as %s. A protocol carries only an extract of its geometry.\n"
                               "# SHA-256 of the whole file: %s\n# SHA-256 of the extract:    %s\n",
                               source->format, source->whole_sha256, source->sha256);
    else
        g_string_append_printf(l->out, "# Read as %s, in %s.\n",
                               source->format ? source->format : "a coordinate list",
                               source->encoding);
    if (source->columns)
        g_string_append_printf(l->out, "# Columns: %s%s.\n", source->columns,
                               source->columns_guessed ? ", by assumption" : "");
    for (guint i = 0; source->remarks && i < source->remarks->len; i++) {
        const vz_remark *remark = source->remarks->pdata[i];
        g_autofree char *detail =
            g_strdelimit(g_strdup(remark->detail ? remark->detail : ""), "\n", ' ');
        g_string_append_printf(l->out, "# %s%s%s.\n", remark->phrase, *detail ? " " : "", detail);
    }
    if (source->own_coordinates > 0)
        g_string_append(l->out,
                        "# The instrument's own coordinates of its readings are not used.\n");
    for (guint i = 0; source->skipped && i < source->skipped->len; i++)
        g_string_append_printf(l->out, "%s %d%s", i % 12 ? "" : "# Lines passed over:",
                               g_array_index(source->skipped, int, i),
                               i % 12 == 11 || i + 1 == source->skipped->len ? "\n" : ",");
    if (l->job->system != vz_systems)
        g_string_append_printf(l->out, "system  %s\n", l->job->system->keyword);
}

void vz_list_statements(GString *out, const vz_job *job, const vz_source *source)
{
    g_autoptr(GHashTable) labelled = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    listing l = {.out = out, .job = job, .labelled = labelled};
    put_heading(&l, source);
    choose_angles(&l);
    VZ_EACH(const vz_job_station *, station, job->stations)
        put_station(&l, station);
    put_scale(&l, NULL);
    put_points_above(&l, G_MAXINT);
    VZ_EACH(const vz_job_parcel *, parcel, job->extras.parcels)
        if (vz_job_find_parcel(job, parcel->name) == parcel)
            put_parcel(&l, parcel);
}
