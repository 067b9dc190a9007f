/* Points and observations, as the file gives them. */
#include "import/gama/draft.h"

#include <string.h>

#define NO_POINT G_MAXUINT

static guint point_named(vz_gama_draft *d, const char *name)
{
    if (!name)
        return NO_POINT;
    const guint number = GPOINTER_TO_UINT(g_hash_table_lookup(d->numbers, name));
    if (number > 0)
        return number - 1;
    char *kept = vz_copy(d->arena, name, strlen(name));
    const vz_gama_point point = {.point = {.name = kept, .where = d->element->where}};
    g_array_append_val(d->points, point);
    g_hash_table_insert(d->numbers, kept, GUINT_TO_POINTER(d->points->len));
    return d->points->len - 1;
}

static guint point_in(vz_gama_draft *d, const char *attribute)
{
    return vz_gama_needs(d, attribute) ? point_named(d, vz_gama_name(d, attribute)) : NO_POINT;
}

void vz_gama_open_group(vz_gama_draft *d, const char *element)
{
    vz_gama_unit unit = VZ_GAMA_CC;
    d->sets++;
    d->group = (vz_gama_group){.element = element,
                               .first = d->observations->len,
                               .errors_before = d->messages->errors,
                               .where = d->element->where};
    d->group.from_dh = vz_gama_number(d, "from_dh");
    vz_gama_angle(d, "orientation", &unit);
    const char *from = vz_gama_name(d, "from");
    d->group.from = from ? vz_copy(d->arena, from, strlen(from)) : NULL;
}

static void take_roles(vz_gama_draft *d, const char *attribute, vz_role *plan, vz_role *height)
{
    if (vz_gama_choice(d, attribute, "xy z xyz XY Z XYZ XYz xyZ") < 0)
        return;
    const bool fix = *attribute == 'f';
    for (const char *axis = d->word->str; *axis; axis++) {
        const vz_role adjusted = g_ascii_isupper(*axis) ? VZ_ROLE_DATUM : VZ_ROLE_FREE;
        *(g_ascii_tolower(*axis) == 'z' ? height : plan) = fix ? VZ_ROLE_FIXED : adjusted;
    }
}

/* A later declaration wins, as in Gama; but a fixed point does not change unnoticed. */
static void merge(vz_gama_draft *d, vz_net_point *p, const vz_net_point *later)
{
    bool unfixed = false;
    for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
        const vz_role was = axis == VZ_AXIS_H ? p->height : p->plan;
        const vz_role is = axis == VZ_AXIS_H ? later->height : later->plan;
        vz_exact value = later->given[axis];
        unfixed = unfixed || (was == VZ_ROLE_FIXED &&
                              ((is != VZ_ROLE_NONE && is != was) ||
                               (value && p->given[axis] && !mpq_equal(value, p->given[axis]))));
        p->given[axis] = value ? value : p->given[axis];
    }
    if (unfixed)
        vz_warning(d->messages, d->element->where,
                   "this changes the point '%s', which line %d fixes; remove one of the two if "
                   "that is not meant",
                   p->name, p->where.line);
    p->plan = later->plan ? later->plan : p->plan;
    p->height = later->height ? later->height : p->height;
    if (later->plan || later->height)
        p->where = d->element->where;
}

/* Returns the point, and what this element says of it. */
static guint declare(vz_gama_draft *d, vz_net_point *said)
{
    const bool crossed = d->gama->crossed;
    const guint index = point_in(d, "id");
    *said = (vz_net_point){0};
    if (vz_gama_text(d, "x") || vz_gama_text(d, "y"))
        (void)(vz_gama_needs(d, "x") && vz_gama_needs(d, "y"));
    said->given[crossed ? VZ_AXIS_Y : VZ_AXIS_X] = vz_gama_number(d, "x");
    said->given[crossed ? VZ_AXIS_X : VZ_AXIS_Y] = vz_gama_number(d, "y");
    said->given[VZ_AXIS_H] = vz_gama_number(d, "z");
    take_roles(d, "adj", &said->plan, &said->height);
    take_roles(d, "fix", &said->plan, &said->height);
    if (index != NO_POINT) {
        vz_gama_point *p = &g_array_index(d->points, vz_gama_point, index);
        if (!p->declared)
            p->point.where = d->element->where;
        p->declared = true;
        merge(d, &p->point, said);
    }
    return index;
}

void vz_gama_declare(vz_gama_draft *d)
{
    vz_net_point said;
    declare(d, &said);
}

static void add(vz_gama_draft *d, vz_observation o, vz_gama_note note)
{
    o.where = d->element->where;
    g_array_append_val(d->observations, o);
    g_array_append_val(d->notes, note);
}

/* The file's x, y or z, counted from 0, as one of the three kinds that begin with `first`. */
static vz_obs_kind component(const vz_gama_draft *d, vz_obs_kind first, int axis)
{
    return first + (unsigned)(axis == 2 || d->gama->crossed ? axis : 1 - axis);
}

void vz_gama_observe_point(vz_gama_draft *d)
{
    const int errors = d->messages->errors;
    const guint before = d->observations->len;
    vz_net_point said;
    const guint point = declare(d, &said);
    for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
        const vz_obs_kind kind = component(d, VZ_OBS_Y, axis);
        if (said.given[kind - VZ_OBS_Y])
            add(d,
                (vz_observation){
                    .kind = kind, .from = point, .to = point, .value = said.given[kind - VZ_OBS_Y]},
                (vz_gama_note){.element = "point"});
    }
    if (d->observations->len == before && d->messages->errors == errors)
        vz_error(d->messages, d->element->where,
                 "a <point> in <coordinates> has no coordinate; give x and y, or z, or move it "
                 "out of <coordinates>");
}

static void take_ends(vz_gama_draft *d, vz_observation *o)
{
    o->from = d->group.from && !vz_gama_text(d, "from") ? point_named(d, d->group.from)
              : o->kind == VZ_OBS_DIRECTION             ? NO_POINT
                                                        : point_in(d, "from");
    if (o->kind == VZ_OBS_DIRECTION && !d->group.from)
        vz_error(d->messages, d->element->where,
                 "the <direction> has no station; add from=\"...\" to the <obs> of line %d",
                 d->group.where.line);
    const bool angle = o->kind == VZ_OBS_ANGLE;
    if (angle) {
        const bool old_back = vz_gama_text(d, "to");
        const bool old_fore = vz_gama_text(d, "rs");
        if ((old_back && vz_gama_text(d, "bs")) || (old_fore && vz_gama_text(d, "fs")))
            vz_error(d->messages, d->element->where,
                     "'to' and 'rs' are old names of 'bs' and 'fs'; keep one of each pair");
        o->back = point_in(d, old_back ? "to" : "bs");
        o->to = point_in(d, old_fore ? "rs" : "fs");
    } else {
        o->to = point_in(d, "to");
    }
    const guint twice = angle && (o->back == o->from || o->back == o->to) ? o->back
                        : o->from == o->to                                ? o->to
                                                                          : NO_POINT;
    if (twice != NO_POINT)
        vz_error(d->messages, d->element->where, "<%s> names the point '%s' twice; correct one",
                 d->element->name, g_array_index(d->points, vz_gama_point, twice).point.name);
}

/* Only slope distances and zenith angles take them, but a wrong one is reported anywhere. */
static void take_heights(vz_gama_draft *d, vz_observation *o)
{
    vz_exact hi = vz_gama_number(d, "from_dh");
    vz_exact ht = vz_gama_number(d, "to_dh");
    if (o->kind == VZ_OBS_SLOPE || o->kind == VZ_OBS_ZENITH) {
        o->hi = hi ? hi : d->group.from_dh;
        o->ht = ht;
    } else if (o->kind == VZ_OBS_ANGLE) {
        vz_gama_number(d, "bs_dh");
        vz_gama_number(d, "fs_dh");
    } else if (o->kind == VZ_OBS_DY && ((hi && mpq_sgn(hi)) || (ht && mpq_sgn(ht)))) {
        vz_warning(d->messages, d->element->where,
                   "from_dh and to_dh have no effect on a <vec>, as in Gama; give the vector "
                   "between the marks");
    }
}

/* The angle plus so many degrees, from 0 to below 360. */
static vz_exact in_circle(vz_gama_draft *d, vz_exact angle, int degrees)
{
    if (degrees == 0 && mpq_sgn(angle) >= 0 && mpq_cmp_ui(angle, 360, 1) < 0)
        return angle;
    mpq_set_si(d->a, degrees, 1);
    mpq_add(d->a, d->a, angle);
    mpq_set_ui(d->b, 360, 1);
    mpz_mul(mpq_numref(d->b), mpq_numref(d->b), mpq_denref(d->a));
    mpz_mod(mpq_numref(d->a), mpq_numref(d->a), mpq_numref(d->b));
    mpq_canonicalize(d->a);
    return vz_keep(d->arena, d->a);
}

static vz_exact in_first_face(vz_gama_draft *d, vz_exact zenith, vz_gama_note *note)
{
    const int face = mpq_cmp_ui(zenith, 180, 1);
    if (mpq_sgn(zenith) <= 0 || face == 0 || mpq_cmp_ui(zenith, 360, 1) >= 0)
        vz_error(d->messages, d->element->where,
                 "the zenith angle '%s' is vertical, or outside the circle; correct it, or give a "
                 "<dh> in its place",
                 d->word->str);
    note->reversed = face > 0;
    mpq_set_ui(d->a, 360, 1);
    mpq_sub(d->a, d->a, zenith);
    return face > 0 ? vz_keep(d->arena, d->a) : zenith;
}

static vz_exact value_of(vz_gama_draft *d, vz_obs_kind kind, vz_gama_note *note)
{
    if (!vz_gama_needs(d, "val"))
        return NULL;
    if (kind == VZ_OBS_DH)
        return vz_gama_number(d, "val");
    if (kind == VZ_OBS_DISTANCE || kind == VZ_OBS_SLOPE)
        return vz_gama_positive(d, "val");
    vz_exact angle = vz_gama_angle(d, "val", &note->unit);
    if (!angle)
        return NULL;
    *(note->unit == VZ_GAMA_CC ? &d->has_gons : &d->has_degrees) = true;
    return kind == VZ_OBS_ZENITH ? in_first_face(d, angle, note)
                                 : in_circle(d, angle, kind == VZ_OBS_BEARING ? d->north : 0);
}

void vz_gama_observe(vz_gama_draft *d, const char *element, vz_obs_kind kind)
{
    vz_observation o = {.kind = kind, .set = kind == VZ_OBS_DIRECTION ? d->sets - 1 : 0};
    vz_gama_note note = {.element = element};
    take_ends(d, &o);
    take_heights(d, &o);
    o.value = value_of(d, kind, &note);
    o.variance = o.value ? vz_gama_variance(d, &o, &note) : NULL;
    add(d, o, note);
}

void vz_gama_observe_vector(vz_gama_draft *d)
{
    static const char *const names[] = {"dx", "dy", "dz"};
    vz_observation o = {.kind = VZ_OBS_DY};
    take_ends(d, &o);
    take_heights(d, &o);
    for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
        o.kind = component(d, VZ_OBS_DY, axis);
        o.value = vz_gama_needs(d, names[axis]) ? vz_gama_number(d, names[axis]) : NULL;
        add(d, o, (vz_gama_note){.element = "vec"});
    }
}
