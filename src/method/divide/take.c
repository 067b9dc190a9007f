/* The words of a divide statement. */
#include "method/divide/problem.h"
#include "reference/vector.h"
#include "survey/inputs.h"
#include "survey/points.h"
#include "write/limits.h"

#include <string.h>

static const char *const rule_keys[] = {"parallel", "perpendicular", "through"};

/* A piece of an option's text, as a word of its own. */
static vz_word piece_of(vz_work *w, const vz_word *option, const char *start, size_t length)
{
    vz_word word = *option;
    word.text = vz_copy(w->arena, start, length);
    word.where.column += (int)g_utf8_strlen(option->text, start - option->text);
    return word;
}

/* False unless the mark stands once, between two texts. */
static bool split(vz_work *w, const vz_word *option, char mark, vz_word pieces[2])
{
    const char *at = strchr(option->text, mark);
    if (!at || at == option->text || !at[1] || strchr(at + 1, mark))
        return false;
    pieces[0] = piece_of(w, option, option->text, (size_t)(at - option->text));
    pieces[1] = piece_of(w, option, at + 1, strlen(at + 1));
    return true;
}

static vz_real take_positive(vz_work *w, const vz_word *word)
{
    vz_real value = vz_of(w, vz_job_positive(w->job, word, vz_job_number(w->job, word)));
    w->refused = w->refused || !value;
    return value;
}

static void take_area(vz_work *w, vz_division *d)
{
    const vz_word *option = vz_option(w->statement, "area");
    vz_word pieces[2];
    if (!split(w, option, '/', pieces)) {
        d->wanted = take_positive(w, option);
        return;
    }
    vz_real over = take_positive(w, &pieces[0]);
    vz_real under = take_positive(w, &pieces[1]);
    if (!over || !under)
        return;
    if (vz_compare(over, under) >= 0)
        vz_refuse(w, option->where,
                  "the share %s leaves nothing of the parcel; give one below 1, such as 1/3",
                  option->text);
    d->wanted = vz_div(over, under);
    d->share = option->text;
}

static vz_site take_guide(vz_work *w, vz_division *d, const vz_word *word, const char *role)
{
    d->quality = vz_worse_quality(w, d->quality, word->text);
    return vz_take_named(w, word, role);
}

static void take_rule(vz_work *w, vz_division *d)
{
    const vz_word *option = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(rule_keys); i++) {
        const vz_word *given = vz_option(w->statement, rule_keys[i]);
        if (given && option) {
            vz_refuse(w, given->key_where, "%s= and %s= each fix the cut; remove one", option->key,
                      given->key);
        } else if (given) {
            option = given;
            d->rule = (vz_cut_rule)i;
        }
    }
    vz_word ends[2];
    if (!option) {
        vz_refuse(
            w, w->statement->end,
            "nothing says how the cut runs; add parallel=A,B, perpendicular=A,B or through=P");
    } else if (d->rule == VZ_THROUGH) {
        d->a = take_guide(w, d, option, NULL);
    } else if (!split(w, option, ',', ends) || strcmp(ends[0].text, ends[1].text) == 0) {
        vz_refuse(w, option->where, "a line needs two points; write %s=A,B with no blank",
                  option->key);
    } else {
        d->a = take_guide(w, d, &ends[0], "A");
        d->b = take_guide(w, d, &ends[1], "B");
    }
}

static void take_names(vz_work *w, vz_division *d)
{
    const vz_word *rest = vz_option(w->statement, "rest");
    const vz_word *through = vz_option(w->statement, "through");
    d->part = w->sheet->name;
    d->rest = rest ? rest->text : vz_printf(w->arena, "%s-rest", d->part);
    if (rest && strcmp(d->rest, d->part) == 0)
        vz_refuse(w, rest->where, "both parts are named %s; give the rest another name", d->part);
    vz_need_distinct(w, 2, 3);
    for (size_t i = 2; i < 4; i++) {
        const vz_word *name = vz_word_at(w->statement, i);
        const vz_job_point *point = vz_job_find(w->job, name->text);
        if (point && point->y && !(i == 2 && through && strcmp(through->text, name->text) == 0))
            vz_refuse(w, name->where,
                      "%s is a point already, from %s:%d; give this end of the cut a new name",
                      name->text, point->where.file, point->where.line);
    }
}

static void take_solution(vz_work *w, vz_division *d)
{
    const vz_word *option = vz_option(w->statement, "solution");
    guint64 number = 0;
    if (option && !g_ascii_string_to_unsigned(option->text, 10, 1, G_MAXINT, &number, NULL))
        vz_refuse(w, option->where,
                  "'%s' is not the number of a solution; give 1, 2 or another that the sheet lists",
                  option->text);
    d->solution = (guint)number;
}

/* Along the boundary, in courses; -1 if it is none of its points. */
static double place_of(const vz_division *d, vz_xy point)
{
    const vz_ring ring = vz_boundary_of(d);
    for (size_t i = 0; i < ring.count; i++) {
        if (vz_same_place(ring.courses[i].from, point))
            return (double)i;
        if (ring.courses[i].via.y && vz_same_place(ring.courses[i].via, point))
            return (double)i + 0.5;
    }
    return -1;
}

static void take_corner(vz_work *w, vz_division *d)
{
    const vz_word *option = vz_option(w->statement, "corner");
    if (!option)
        return;
    const vz_site site = vz_site_named(w, option->text, option->where);
    d->corner = site.at.y ? place_of(d, site.at) : -1;
    if (site.at.y && d->corner < 0)
        vz_refuse(w, option->where,
                  "%s is not a corner of the boundary of %s; name one that %s is to have",
                  option->text, d->ground.name, d->part);
}

static void need_usable_point(vz_work *w, const vz_division *d)
{
    const double place = place_of(d, d->a.at);
    if (place > floor(place))
        vz_refuse(w, vz_option(w->statement, "through")->where,
                  "%s lies within an arc, where a cut cannot end; make it the end of two arcs, or "
                  "a plain corner",
                  d->a.name);
    else if (place < 0 && strcmp(d->a.name, vz_name(w, 2)) == 0)
        vz_refuse(w, vz_word_at(w->statement, 2)->where,
                  "%s is not on the boundary of %s, so the cut does not end there; give this end "
                  "a new name",
                  d->a.name, d->ground.name);
}

vz_division vz_take_division(vz_work *w)
{
    vz_division d = {.corner = -1, .quality = vz_quality_in_force(w->settings)};
    take_names(w, &d);
    take_area(w, &d);
    take_solution(w, &d);
    take_rule(w, &d);
    d.ground =
        vz_take_ground(w, vz_word_at(w->statement, 1), d.rule == VZ_THROUGH ? d.a : (vz_site){0});
    vz_promise(w, vz_name(w, 2));
    vz_promise(w, vz_name(w, 3));
    if (!vz_ready(w))
        return d;
    for (guint i = 0; i < d.ground.boundaries->len; i++) {
        const vz_boundary *b = vz_boundary_at(&d.ground, i);
        for (guint k = 0; k < b->listed.corners->len; k++)
            d.quality = vz_worse_quality(w, d.quality, b->sites[k].name);
    }
    take_corner(w, &d);
    if (d.rule == VZ_THROUGH)
        need_usable_point(w, &d);
    else
        vz_need_apart(w, d.a, d.b);
    return d;
}
