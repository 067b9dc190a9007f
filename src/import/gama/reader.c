/* The elements of a Gama file: where each may stand, and what it may carry. */
#include "import/gama/draft.h"

#include <string.h>

#define GAMA_SPACE "http://www.gnu.org/software/gama/gama-local"
#define SCHEMA_SPACE "http://www.w3.org/2001/XMLSchema-instance "
#define SIGHT "to val stdev from_dh to_dh extern"

typedef enum {
    TOP,
    ROOT,
    NETWORK,
    DESCRIPTION,
    PARAMETERS,
    DATA,
    POINT,
    OBS,
    LEVELLING,
    VECTORS,
    COORDINATES,
    OBSERVATION,
    VECTOR,
    OBSERVED_POINT,
    MATRIX
} place;

#define IN(place) (1U << (place))
#define IN_A_GROUP (IN(OBS) | IN(LEVELLING) | IN(VECTORS) | IN(COORDINATES))

typedef struct {
    const char *name;
    unsigned parents;
    place is;
    const char *attributes;
    vz_obs_kind kind;
} rule;

static const rule rules[] = {
    {"direction", IN(OBS), OBSERVATION, SIGHT, VZ_OBS_DIRECTION},
    {"distance", IN(OBS), OBSERVATION, SIGHT " from", VZ_OBS_DISTANCE},
    {"s-distance", IN(OBS), OBSERVATION, SIGHT " from", VZ_OBS_SLOPE},
    {"z-angle", IN(OBS), OBSERVATION, SIGHT " from", VZ_OBS_ZENITH},
    {"azimuth", IN(OBS), OBSERVATION, SIGHT " from", VZ_OBS_BEARING},
    {"angle", IN(OBS), OBSERVATION, "from bs fs val stdev from_dh bs_dh fs_dh extern to rs",
     VZ_OBS_ANGLE},
    {"dh", IN(OBS) | IN(LEVELLING), OBSERVATION, "from to val stdev dist extern", VZ_OBS_DH},
    {"vec", IN(VECTORS), VECTOR, "from to dx dy dz from_dh to_dh extern", 0},
    {"point", IN(DATA), POINT, "id x y z fix adj", 0},
    {"point", IN(COORDINATES), OBSERVED_POINT, "id x y z fix adj extern", 0},
    {"cov-mat", IN_A_GROUP, MATRIX, "dim band", 0},
    {"obs", IN(DATA), OBS, "from from_dh orientation", 0},
    {"height-differences", IN(DATA), LEVELLING, "", 0},
    {"vectors", IN(DATA), VECTORS, "", 0},
    {"coordinates", IN(DATA), COORDINATES, "extern", 0},
    {"description", IN(NETWORK), DESCRIPTION, "", 0},
    {"parameters", IN(NETWORK), PARAMETERS,
     "sigma-apr sigma-act conf-pr tol-abs algorithm cov-band angular angles "
     "update-constrained-coordinates",
     0},
    {"points-observations", IN(NETWORK), DATA,
     "direction-stdev angle-stdev zenith-angle-stdev azimuth-stdev distance-stdev", 0},
    {"network", IN(ROOT), NETWORK, "axes-xy angles epoch", 0},
    {"gama-local", IN(TOP), ROOT, "version", 0},
    {"gama-xml", IN(TOP), ROOT, "version", 0},
};

typedef struct {
    vz_gama_draft draft;
    const rule *open[6]; /* the top, and the elements that are open */
    int depth;
    int refused; /* the depth within an element that is refused */
    bool has_network;
    GString *description;
} reader;

static bool lists(const char *words, const char *word)
{
    const size_t length = strlen(word);
    for (const char *at = words; (at = strstr(at, word)); at++)
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            return true;
    return false;
}

static void check_attributes(vz_gama_draft *d, const rule *r)
{
    for (const char *const *a = d->element->attributes; *a; a += 2) {
        if (lists(r->attributes, *a) || g_str_has_prefix(*a, SCHEMA_SPACE))
            continue;
        if (r->is == PARAMETERS && lists("latitude ellipsoid", *a))
            vz_error(d->messages, d->element->where,
                     "'%s' asks for a reduction to the ellipsoid, which is not supported; remove "
                     "it to adjust in the plane",
                     *a);
        else
            vz_error(d->messages, d->element->where,
                     "the attribute '%s' of <%s> is not supported; %s%s", *a, r->name,
                     *r->attributes ? "it takes: " : "remove it", r->attributes);
    }
}

static void refuse_element(vz_gama_draft *d, const rule *parent)
{
    const vz_xml_element *e = d->element;
    g_autoptr(GString) allowed = g_string_new("");
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++)
        if (rules[i].parents & IN(parent->is))
            g_string_append_printf(allowed, " <%s>", rules[i].name);
    if (parent->is == TOP)
        vz_error(d->messages, e->where,
                 "XML that begins with <%s> is not supported; give the input of gama-local, which "
                 "begins with <gama-local>",
                 e->name);
    else
        vz_error(d->messages, e->where, "<%s> is not supported inside <%s>; %s%s", e->name,
                 parent->name, allowed->len ? "that holds:" : "close that one first", allowed->str);
}

/* NULL after an error. */
static const rule *rule_for(reader *r)
{
    vz_gama_draft *d = &r->draft;
    const vz_xml_element *e = d->element;
    const rule *parent = r->open[r->depth];
    const rule *found = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(rules) && !found; i++)
        if (rules[i].parents & IN(parent->is) && strcmp(rules[i].name, e->name) == 0)
            found = &rules[i];
    if (!found)
        refuse_element(d, parent);
    else if (*e->space && strcmp(e->space, GAMA_SPACE) != 0)
        vz_error(d->messages, e->where,
                 "the namespace '%s' is not supported; write xmlns=\"" GAMA_SPACE "\"", e->space);
    else if (IN(parent->is) & IN_A_GROUP && d->group.has_matrix)
        vz_error(d->messages, e->where,
                 "<%s> follows the <cov-mat>; put one <cov-mat> last in <%s>", e->name,
                 parent->name);
    else if (found->is == NETWORK && r->has_network)
        vz_error(d->messages, e->where,
                 "a second <network> is not supported; give each a file of its own");
    else
        return found;
    return NULL;
}

static void read_axes(vz_gama_draft *d)
{
    static const char clockwise[] = "nesw";
    vz_gama *g = d->gama;
    g->anticlockwise = vz_gama_choice(d, "angles", "left-handed right-handed") == 1;
    const int choice = vz_gama_choice(d, "axes-xy", "ne sw es wn en nw se ws");
    const char *axes = choice < 0 ? "ne" : d->word->str;
    g->crossed = (choice >= 4) != g->anticlockwise;
    g->compass[0] = axes[g->crossed];
    g->compass[1] = axes[!g->crossed];
    d->north = (int)(strchr(clockwise, g->compass[0]) - clockwise) * (g->anticlockwise ? 90 : -90);
    if (vz_gama_number(d, "epoch"))
        g->epoch = vz_copy(d->arena, d->word->str, d->word->len);
}

static void read_parameters(vz_gama_draft *d)
{
    vz_network *n = &d->gama->network;
    vz_exact sigma = vz_gama_positive(d, "sigma-apr");
    if (sigma && mpq_get_d(sigma) < 1e-9)
        vz_error(d->messages, d->element->where, "sigma-apr is below 1e-9; write 1 or 10");
    n->sigma_apriori = sigma ? sigma : n->sigma_apriori;
    vz_exact confidence = vz_gama_positive(d, "conf-pr");
    if (confidence && mpq_cmp_ui(confidence, 1, 1) >= 0)
        vz_error(d->messages, d->element->where,
                 "conf-pr=\"%s\" is not below 1; write a probability such as 0.95", d->word->str);
    n->confidence = confidence ? confidence : n->confidence;
    const int act = vz_gama_choice(d, "sigma-act", "apriori aposteriori");
    n->aposteriori = act < 0 ? n->aposteriori : act == 1;
    vz_gama_positive(d, "tol-abs");
    vz_gama_number(d, "cov-band");
    vz_gama_choice(d, "update-constrained-coordinates", "no");
    const int unit =
        MAX(vz_gama_choice(d, "angular", "400 360"), vz_gama_choice(d, "angles", "400 360"));
    if (unit >= 0)
        d->angular = unit ? 360 : 400;
}

static void take(reader *r, const rule *found)
{
    vz_gama_draft *d = &r->draft;
    r->has_network = r->has_network || found->is == NETWORK;
    switch (found->is) {
    case NETWORK:
        read_axes(d);
        break;
    case PARAMETERS:
        read_parameters(d);
        break;
    case DATA:
        vz_gama_read_defaults(d);
        break;
    case POINT:
        vz_gama_declare(d);
        break;
    case OBSERVATION:
        vz_gama_observe(d, found->name, found->kind);
        break;
    case VECTOR:
        vz_gama_observe_vector(d);
        break;
    case OBSERVED_POINT:
        vz_gama_observe_point(d);
        break;
    case MATRIX:
        vz_gama_open_matrix(d);
        break;
    default:
        if (IN(found->is) & IN_A_GROUP)
            vz_gama_open_group(d, found->name);
    }
}

static bool on_open(void *context, const vz_xml_element *element)
{
    reader *r = context;
    r->draft.element = element;
    const rule *found = r->refused > 0 ? NULL : rule_for(r);
    if (found) {
        r->open[++r->depth] = found;
        check_attributes(&r->draft, found);
        take(r, found);
    } else {
        r->refused++;
    }
    return r->depth > 0 && !vz_enough_errors(r->draft.messages);
}

static bool on_text(void *context, const char *text, vz_where where)
{
    reader *r = context;
    const rule *parent = r->open[r->depth];
    if (r->refused > 0)
        return true;
    if (parent->is == DESCRIPTION) {
        g_string_append_printf(r->description, "%s\n", text);
    } else if (parent->is == MATRIX) {
        vz_gama_fill_matrix(&r->draft, text, where);
    } else {
        for (; g_ascii_isspace(*text); text++)
            where = (vz_where){where.file, where.line + (*text == '\n'), 0};
        vz_error(r->draft.messages, where,
                 "the text '%.*s' stands inside <%s>; remove it, or put it in <!-- -->",
                 (int)strcspn(text, "\n"), text, parent->name);
    }
    return true;
}

static bool on_close(void *context)
{
    reader *r = context;
    if (r->refused > 0)
        r->refused--;
    else if (IN(r->open[r->depth--]->is) & IN_A_GROUP)
        vz_gama_close_group(&r->draft);
    return true;
}

bool vz_is_gama(const vz_source *source)
{
    g_autofree char *root = vz_xml_root(source);
    return root && lists("gama-local gama-xml", root);
}

static void read_all(reader *r, const vz_source *source)
{
    static const vz_xml_handlers handlers = {on_open, on_text, on_close};
    vz_gama_draft *d = &r->draft;
    const int errors = d->messages->errors;
    if (!vz_xml_read(d->messages, source, &handlers, r) || d->messages->errors > errors)
        return;
    vz_gama_settle(d);
    d->gama->sexagesimal = d->angular ? d->angular == 360 : d->has_degrees && !d->has_gons;
    if (r->description->len > 0)
        d->gama->description = vz_copy(d->arena, r->description->str, r->description->len);
}

const vz_gama *vz_read_gama(vz_messages *messages, const vz_source *source)
{
    static const rule top = {.is = TOP};
    vz_arena *arena = messages->arena;
    const int errors = messages->errors;
    vz_gama *gama = VZ_NEW(arena, vz_gama);
    *gama = (vz_gama){.network = {.points = vz_array(arena, sizeof(vz_net_point)),
                                  .blocks = vz_array(arena, sizeof(vz_obs_block)),
                                  .sigma_apriori = vz_keep_ratio(arena, 10, 1),
                                  .aposteriori = true},
                      .compass = "ne",
                      .omissions = vz_array(arena, sizeof(vz_gama_omission))};
    vz_arena *scratch = vz_arena_new();
    g_autoptr(GString) word = g_string_new("");
    g_autoptr(GString) description = g_string_new("");
    reader r = {.draft = {.arena = arena,
                          .messages = messages,
                          .gama = gama,
                          .scratch = scratch,
                          .points = vz_array(scratch, sizeof(vz_gama_point)),
                          .numbers = vz_map(scratch),
                          .observations = vz_array(arena, sizeof(vz_observation)),
                          .notes = vz_array(scratch, sizeof(vz_gama_note)),
                          .blocks = vz_array(scratch, sizeof(vz_obs_block)),
                          .word = word},
                .open = {&top},
                .description = description};
    mpq_inits(r.draft.a, r.draft.b, NULL);
    read_all(&r, source);
    mpq_clears(r.draft.a, r.draft.b, NULL);
    vz_arena_free(scratch);
    return messages->errors == errors ? gama : NULL;
}
