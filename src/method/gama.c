/* Adjusts a network in GNU Gama's XML: one that a job names, or one that stands for the job. */
#include "import/gama/gama.h"
#include "language/data.h"
#include "method/adjust/drawn.h"
#include "method/adjust/sheet.h"
#include "method/method.h"

#include <string.h>

enum {
    LONGEST_TITLE = 150,
    LONGEST_DESCRIPTION = 1000,
    DECIMALS = 5
};

/* On one line, and cut after so many letters. */
static const char *flowing(vz_work *w, const char *text, size_t size, size_t longest)
{
    g_autoptr(GString) out = g_string_new("");
    size_t letters = 0;
    bool gap = false;
    for (const char *at = text; at < text + size; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        if (g_unichar_isspace(c) || g_unichar_iscntrl(c)) {
            gap = out->len > 0;
            continue;
        }
        if ((letters += 1U + gap) > longest)
            return vz_printf(w->arena, "%s…", out->str);
        g_string_append_unichar(g_string_append(out, gap ? " " : ""), c);
        gap = false;
    }
    return vz_copy(w->arena, out->str, out->len);
}

/* The first line is the title, unless the job has one. */
static void describe(vz_work *w, const char *description)
{
    const char **title = &w->job->fields[VZ_FIELD_TITLE];
    const char *text = description + strspn(description, " \t\r\n");
    const char *whole = flowing(w, text, strlen(text), LONGEST_DESCRIPTION);
    if (!*title)
        *title = flowing(w, text, strcspn(text, "\n"), LONGEST_TITLE);
    if (strcmp(*title, whole) != 0)
        vz_note(w, "Description: %s", whole);
}

static const char *reason_for(vz_work *w, const vz_gama_omission *o)
{
    if (o->reason == VZ_GAMA_UNDECLARED)
        return vz_say(w, "the point %s is not declared", o->point);
    if (o->reason == VZ_GAMA_IDLE)
        return vz_say(w, "%s of the point %s is neither fixed nor adjusted", o->axes, o->point);
    return o->reason == VZ_GAMA_LONE ? vz_say(w, "its set has no second target")
                                     : vz_say(w, "no observation determines its %s", o->axes);
}

static void warn_of(vz_messages *messages, const vz_gama_omission *o)
{
    if (o->reason == VZ_GAMA_UNDECLARED)
        vz_warning(messages, o->where,
                   "<%s> is left out, as the point '%s' is not declared; correct the name, or add "
                   "a <point> with fix or adj",
                   o->element, o->point);
    else if (o->reason == VZ_GAMA_IDLE)
        vz_warning(messages, o->where,
                   "%s<%s> is left out, as %s of the point '%s' is neither fixed nor adjusted; "
                   "give it fix or adj",
                   o->part ? vz_printf(messages->arena, "%s of ", o->part) : "", o->element,
                   o->axes, o->point);
    else if (o->reason == VZ_GAMA_LONE)
        vz_warning(messages, o->where,
                   "<direction> is left out, as its <obs> has no second target; add one, or "
                   "remove this");
    else
        vz_warning(messages, o->where,
                   "%s of the point '%s' is left out, as no observation determines it; observe "
                   "it, or take it out of adj",
                   o->axes, o->point);
}

static void list_omissions(vz_work *w, const GArray *omissions)
{
    static const vz_column columns[] = {{N_("Line"), NULL, VZ_WORDS},
                                        {N_("Element"), NULL, VZ_WORDS},
                                        {N_("Points"), NULL, VZ_WORDS},
                                        {N_("Reason"), NULL, VZ_WORDS},
                                        VZ_END};
    for (guint i = 0; i < omissions->len; i++) {
        const vz_gama_omission *o = &g_array_index(omissions, vz_gama_omission, i);
        vz_open_table(w, "Left out of the adjustment", columns);
        vz_put_text(w, vz_line_name(w, o->where));
        vz_put_text(w, o->part ? vz_printf(w->arena, "%s: %s", o->element, o->part) : o->element);
        vz_put_text(w, o->points);
        vz_put_text(w, reason_for(w, o));
    }
}

/* The file states its data, its weights and its model, so a job may state none of them. */
static bool stands_alone(vz_work *w)
{
    const vz_job *job = w->job;
    const vz_settings *s = w->settings;
    if (job->has_data || w->run->document->sheets->len > 0)
        vz_refuse(w, w->statement->keyword.where,
                  "'network' takes all its data from its file; leave only settings above it, and "
                  "give the rest a job of its own");
    else if (s->sigma_dist || s->sigma_dir || s->sigma_angle || s->sigma_v || s->sigma_point ||
             s->sigma_centring || s->sigma_height || s->sigma_level || vz_is_scaled(s) || s->radius)
        vz_refuse(w, w->statement->keyword.where,
                  "'network' takes its weights from its file, on a flat earth without a scale; "
                  "remove 'sigma', 'scale' and 'earth'");
    return !w->refused;
}

static bool take_axes(vz_work *w, const vz_gama *g)
{
    const vz_system *named = w->job->system;
    if (named != vz_systems && strcmp(named->compass, g->compass) != 0) {
        vz_refuse(w, w->statement->keyword.where,
                  "the file's axes-xy and angles are not those of %s; correct them, or remove "
                  "'system'",
                  named->name);
        return false;
    }
    vz_system *system = VZ_NEW(w->arena, vz_system);
    *system = (vz_system){named->keyword,
                          named->name,
                          g->crossed ? "x" : "y",
                          g->crossed ? "y" : "x",
                          .x_first = !g->crossed,
                          .compass = {g->compass[0], g->compass[1]},
                          .of_file = true,
                          .crossed = g->crossed,
                          .anticlockwise = g->anticlockwise};
    w->job->system = system;
    return true;
}

static void take_units(vz_work *w, const vz_gama *g)
{
    vz_settings *settings = VZ_NEW(w->arena, vz_settings);
    *settings = *w->settings;
    settings->length_decimals = DECIMALS;
    settings->angles = g->sexagesimal ? VZ_DMS : VZ_GON;
    w->settings = w->job->settings = w->run->first = w->run->latest = settings;
    w->sheet->section.remark = NULL;
}

static const vz_source *source_of(vz_work *w)
{
    const vz_word *word = vz_word_at(w->statement, 0);
    if (!word)
        return w->job->sources->pdata[0];
    vz_source *source = stands_alone(w) ? vz_attach_file(w->job, word) : NULL;
    if (source && !vz_source_is_xml(source)) {
        vz_refuse(w, word->where,
                  "'%s' is not XML; give the input of gama-local, or use 'points', 'book' and "
                  "'adjust'",
                  word->text);
        return NULL;
    }
    return source && vz_source_decode_xml(w->job->messages, source) ? source : NULL;
}

static void put_remarks(vz_work *w, const vz_gama *g)
{
    if (g->description)
        describe(w, g->description);
    if (g->epoch)
        vz_note(w, "Epoch: %s", g->epoch);
    if (g->has_azimuths && *g->compass != 'n')
        vz_note(w, "The file's azimuths count from north, and are printed as bearings from +%s.",
                w->job->system->x);
}

/* First on the sheet, and in the summary: a mistyped name leaves an observation out. */
static void announce_omissions(vz_work *w, guint count)
{
    vz_record(w, "left_out", vz_print(w, vz_as(VZ_COUNT, vz_int(w, count))));
    const vz_block block = {.note = vz_say(w,
                                           "Observations and coordinates that are left out, and "
                                           "listed at the end of this sheet: %u.",
                                           count),
                            .strong = true,
                            .blame = true};
    if (count > 0)
        g_array_insert_val(w->sheet->section.blocks, w->sheet->changes_settings, block);
}

static const vz_quantity *given(vz_work *w, const vz_net_point *p, int axis)
{
    const vz_role role = axis == VZ_AXIS_H ? p->height : p->plan;
    return role != VZ_ROLE_FREE && p->given[axis]
               ? vz_print(w, vz_given(VZ_LENGTH, vz_of(w, p->given[axis])))
               : NULL;
}

/* As the file would write them. */
static const char *roles_of(vz_work *w, const vz_net_point *p)
{
    static const char *const plans[] = {[VZ_ROLE_NONE] = "",
                                        [VZ_ROLE_FIXED] = "fix=xy ",
                                        [VZ_ROLE_FREE] = "",
                                        [VZ_ROLE_DATUM] = "adj=XY "};
    static const char *const heights[] = {[VZ_ROLE_NONE] = "",
                                          [VZ_ROLE_FIXED] = "fix=z",
                                          [VZ_ROLE_FREE] = "",
                                          [VZ_ROLE_DATUM] = "adj=Z"};
    if (p->plan == p->height)
        return p->plan == VZ_ROLE_FIXED ? "fix=xyz" : "adj=XYZ";
    g_autofree char *both = g_strconcat(plans[p->plan], heights[p->height], NULL);
    return vz_printf(w->arena, "%s", g_strchomp(both));
}

/* The fixed and the constrained coordinates. */
static void list_given_points(vz_work *w, const GArray *points)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS}, VZ_AXES,
                                        {NULL, "H", VZ_LENGTH},        {NULL, "", VZ_WORDS},
                                        {N_("Line"), NULL, VZ_WORDS},  VZ_END};
    for (guint i = 0; i < points->len; i++) {
        const vz_net_point *p = &g_array_index(points, vz_net_point, i);
        const unsigned mark = vz_calc_mark(w->calc);
        const vz_new_point shown = {.name = p->name,
                                    .y = given(w, p, VZ_AXIS_Y),
                                    .x = given(w, p, VZ_AXIS_X),
                                    .h = given(w, p, VZ_AXIS_H)};
        vz_calc_release(w->calc, mark);
        if (!shown.y && !shown.h)
            continue;
        vz_open_table(w, "Given points", columns);
        vz_put_text(w, p->name);
        vz_put_pair(w, shown.y, shown.x);
        vz_put_quantity(w, shown.h);
        vz_put_text(w, roles_of(w, p));
        vz_put_text(w, vz_line_name(w, p->where));
        if (p->plan == VZ_ROLE_FIXED) {
            vz_new_point *drawn = VZ_NEW(w->arena, vz_new_point);
            *drawn = shown;
            g_ptr_array_add(w->run->document->given_points, drawn);
        }
    }
}

static void compute(vz_work *w)
{
    const vz_source *source = source_of(w);
    const vz_gama *g = source ? vz_read_gama(w->job->messages, source) : NULL;
    w->sheet->method = "adjust";
    w->sheet->name = "";
    w->job->closed = true;
    if (!g || !take_axes(w, g)) {
        w->refused = true;
        return;
    }
    for (guint i = 0; i < g->omissions->len; i++)
        warn_of(w->job->messages, &g_array_index(g->omissions, vz_gama_omission, i));
    if (g->network.observations->len == 0) {
        vz_refuse(w, (vz_where){source->path, 1, 1},
                  "the file has no observation that can be used; add some between points that "
                  "have fix or adj");
        return;
    }
    if (source == w->job->sources->pdata[0])
        take_units(w, g);
    put_remarks(w, g);
    vz_draw_network(w, &g->network);
    vz_write_network(w, &g->network);
    if (w->sheet->status != VZ_SHEET_OK)
        vz_note(w, "In GNU Gama's XML, a given point has fix, a datum point has adj in upper case, "
                   "and approximate coordinates are the x, y and z of a point with adj.");
    announce_omissions(w, g->omissions->len);
    list_given_points(w, g->network.points);
    list_omissions(w, g->omissions);
}

const vz_method vz_gama_method = {"network FILE", N_("Adjustment of a GNU Gama network"), NULL,
                                  compute};
