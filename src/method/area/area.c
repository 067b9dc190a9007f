/* The area statement: what it takes, and its sheet. */
#include "method/area/joints.h"
#include "method/area/measure.h"
#include "method/area/projection.h"
#include "method/method.h"
#include "sheet/parcel.h"

#include <string.h>

typedef struct {
    vz_land own;      /* the boundary and the parcel's holes */
    GArray *less;     /* vz_land */
    GPtrArray *rings; /* of vz_corner, as they were given */
    vz_real registered;
    vz_land given;  /* `own`, before any corner was put into its sides */
    GArray *joints; /* vz_joint_corner; or NULL */
} request;

/* The names in an option's list, each once. */
static GPtrArray *names_in(vz_work *w, const vz_word *option)
{
    GPtrArray *names = vz_list(w->arena);
    GHashTable *seen = vz_map(w->arena);
    g_auto(GStrv) parts = g_strsplit(option ? option->text : "", ",", -1);
    for (char **part = parts; option && *part; part++) {
        char *name = vz_printf(w->arena, "%s", *part);
        if (!*name)
            vz_refuse(w, option->where, "a name is missing in %s=; write %s=A,B with no blank",
                      option->key, option->key);
        else if (!g_hash_table_add(seen, name))
            vz_refuse(w, option->where, "%s is named twice in %s=; remove one", name, option->key);
        else
            g_ptr_array_add(names, name);
    }
    return names;
}

static void mark_arcs(vz_work *w, const GPtrArray *rings)
{
    const vz_word *option = vz_option(w->statement, "arcs");
    GPtrArray *names = names_in(w, option);
    GHashTable *asked = vz_map(w->arena);
    GHashTable *found = vz_map(w->arena);
    VZ_EACH(char *, name, names)
        g_hash_table_add(asked, name);
    VZ_EACH(GArray *, ring, rings)
        for (guint i = 0; i < ring->len; i++) {
            vz_corner *corner = &g_array_index(ring, vz_corner, i);
            char *name = g_hash_table_lookup(asked, corner->name);
            if (name) {
                corner->on_arc = true;
                g_hash_table_add(found, name);
            }
        }
    VZ_EACH(const char *, name, names)
        if (!g_hash_table_contains(found, name))
            vz_refuse(w, option->where,
                      "'%s' is not one of the corners; list it between the ends of its arc", name);
}

static void take_typed(vz_work *w, request *r, GArray *places)
{
    const size_t last = w->statement->words->len - 1;
    GArray *ring = vz_array(w->arena, sizeof(vz_corner));
    vz_need_distinct(w, 1, last - (last > 3 && strcmp(vz_name(w, 1), vz_name(w, last)) == 0));
    for (size_t i = 1; i <= last; i++) {
        const vz_corner corner = {vz_name(w, i), false};
        g_array_append_val(ring, corner);
        g_array_append_val(places, vz_word_at(w->statement, i)->where);
    }
    g_ptr_array_add(r->rings, ring);
}

static void refuse_unknown_parcel(vz_work *w, const vz_word *name)
{
    static const char *const remedy =
        "list its corners after the name, or give it above this line with 'parcel' or 'points'";
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    /* A near miss among numbered parcels is another parcel, not a slip. */
    if (!g_ascii_isdigit(name->text[strlen(name->text) - 1]))
        VZ_EACH(const vz_job_parcel *, parcel, w->job->extras.parcels)
            g_ptr_array_add(names, g_strdup(parcel->name));
    vz_refuse(w, name->where, "unknown parcel '%s'; %s", name->text,
              vz_suggest(w->arena, name->text, names, remedy));
}

static void take_parcel(vz_work *w, request *r, GArray *places)
{
    const vz_word *name = vz_word_at(w->statement, 0);
    const vz_job_parcel *parcel = vz_job_find_parcel(w->job, name->text);
    if (w->job->file_refused) {
        w->refused = true;
    } else if (!parcel) {
        refuse_unknown_parcel(w, name);
    } else if (parcel->rings->len == 0 && parcel->lack) {
        vz_refuse(w, name->where, "%s:%d gives no single boundary of %s: %s", parcel->where.file,
                  parcel->where.line, name->text, parcel->lack);
    } else if (parcel->rings->len == 0) {
        vz_refuse(w, name->where, "%s:%d gives no boundary of %s; list its corners after the name",
                  parcel->where.file, parcel->where.line, name->text);
    } else {
        VZ_EACH(const GArray *, ring, parcel->rings)
            g_ptr_array_add(r->rings, g_array_append_vals(vz_array(w->arena, sizeof(vz_corner)),
                                                          ring->data, ring->len));
        g_array_append_val(places, parcel->where);
        r->registered = r->registered ? r->registered : vz_of(w, parcel->registered);
    }
}

static request take_request(vz_work *w)
{
    const vz_word *registered = vz_option(w->statement, "registered");
    const vz_word *less = vz_option(w->statement, "less");
    request r = {.own = vz_new_land(w, w->sheet->name),
                 .less = vz_array(w->arena, sizeof(vz_land)),
                 .rings = vz_list(w->arena),
                 .registered = vz_of(
                     w, vz_job_positive(w->job, registered, vz_job_number(w->job, registered)))};
    GArray *places = vz_array(w->arena, sizeof(vz_where));
    (w->statement->words->len > 1 ? take_typed : take_parcel)(w, &r, places);
    if (r.rings->len > 0)
        mark_arcs(w, r.rings);
    VZ_EACH(const GArray *, ring, r.rings)
        vz_add_boundary(w, &r.own, ring, places);
    r.given = r.own;
    const GPtrArray *names = names_in(w, less);
    VZ_EACH(const char *, name, names) {
        const vz_land part = vz_take_land(w, name, less->where);
        g_array_append_val(r.less, part);
    }
    return r;
}

static const vz_land *part_at(const request *r, size_t index)
{
    return &g_array_index(r->less, vz_land, index);
}

static bool is_simple(const vz_land *land)
{
    size_t first = 0;
    size_t second = 0;
    for (guint i = 0; i < land->boundaries->len; i++)
        if (vz_ring_crosses(vz_boundary_at(land, i)->ring, &first, &second))
            return false;
    return true;
}

/* Returns whether it changed anything. */
static bool join_corners(vz_work *w, request *r)
{
    GArray *lands = vz_array(w->arena, sizeof(vz_land));
    g_array_append_vals(g_array_append_val(lands, r->own), r->less->data, r->less->len);
    GArray *joints = vz_join_lands(w, lands);
    bool sound = joints->len > 0 && vz_ready(w);
    for (guint i = 0; sound && i < lands->len; i++)
        sound = is_simple(&g_array_index(lands, vz_land, i));
    if (!sound)
        return false;
    r->own = g_array_index(lands, vz_land, 0);
    r->less = g_array_remove_index(lands, 0);
    r->joints = joints;
    return true;
}

static void need_parts_inside(vz_work *w, request *r)
{
    vz_tiling t = vz_lay_parts(w, &r->own, r->less);
    if ((t.outside || t.overlap) && join_corners(w, r))
        t = vz_lay_parts(w, &r->own, r->less);
    if (t.outside)
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "%s is not inside %s, at the side %s – %s, so it cannot be taken out.",
                    part_at(r, t.stray)->name, r->own.name, t.outside->start, t.outside->end);
    else if (t.overlap)
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "%s and %s overlap, at the side %s – %s, so they cannot both be taken out.",
                    part_at(r, t.first)->name, part_at(r, t.second)->name, t.overlap->start,
                    t.overlap->end);
    else if (!t.gap)
        vz_unsolved(w, VZ_SHEET_DEGENERATE, "Nothing is left of %s.", r->own.name);
}

static const vz_quantity *put_part(vz_work *w, const char *name, vz_value area)
{
    static const vz_column columns[] = {
        {N_("Part"), NULL, VZ_WORDS}, {N_("Area"), NULL, VZ_AREA}, VZ_END};
    vz_open_table(w, "Parts", columns);
    vz_put_text(w, name);
    return vz_put(w, area);
}

static vz_value take_out(vz_work *w, vz_value area, const char *name, vz_value part)
{
    put_part(w, name, vz_both(VZ_AREA, vz_neg(part.exact), -part.solver));
    return vz_summed(area, -1, part);
}

/* Returns what is left. */
static vz_value put_parts(vz_work *w, const request *r, const vz_measured *rings)
{
    vz_value area = rings->area;
    vz_record(w, "area_gross", put_part(w, vz_say(w, "Within the boundary"), area));
    for (guint i = 1; i < r->rings->len; i++)
        area = take_out(w, area, vz_say(w, "Hole %u", i), rings[i].area);
    for (guint i = 0; i < r->less->len; i++)
        area = take_out(w, area, vz_say(w, "Less %s", part_at(r, i)->name),
                        vz_land_area(w, part_at(r, i)));
    return area;
}

static const char *formula_of(bool arcs, bool parts)
{
    if (parts)
        return "P = P_b − Σ P_h";
    return arcs ? "P = |Σ t / 2 + Σ S|"
                : "P = |Σ t| / 2,  t_i = (x_i − x_1)(y_k − y_j),  j = i − 1,  k = i + 1";
}

static void put_formulas(vz_work *w, bool arcs, bool parts)
{
    if (arcs || parts)
        vz_formula(w, "Term", "t_i = (x_i − x_1)(y_k − y_j),  j = i − 1,  k = i + 1");
    if (arcs) {
        vz_formula(w, "Arc", "s = r |θ| / ρ,  c = 2 r sin(|θ| / 2)");
        vz_formula(w, "Segment", "S = r² (θ / ρ − sin θ) / 2");
    }
    if (parts)
        vz_formula(w, "Within the boundary, or a hole",
                   arcs ? "P_b, P_h = |Σ t / 2 + Σ S|" : "P_b, P_h = |Σ t| / 2");
}

/* `area` is the plane one unless it is `corrected`. */
static const vz_quantity *compare_with_register(vz_work *w, vz_value plane, vz_value area,
                                                bool corrected, vz_real registered)
{
    vz_value difference = vz_as(VZ_AREA, vz_sub(vz_printed(w, plane), registered));
    const vz_quantity *shown = vz_step(w, "Registered area", "P_0", vz_given(VZ_AREA, registered));
    vz_record(w, "difference", vz_step(w, "Their difference", "P − P_0", difference));
    if (corrected) {
        difference = vz_as(VZ_AREA, vz_sub(vz_printed(w, area), registered));
        vz_record(w, "difference_corrected",
                  vz_step(w, "Corrected for the projection", "P_c − P_0", difference));
    }
    vz_at_most(w, "area", "Area against the registered one", difference,
               vz_limit_at(w, VZ_LIMIT_AREA, vz_wider(vz_printed(w, area), registered), NULL));
    return shown;
}

/* `scale` is NULL where the area is not corrected. */
static void put_results(vz_work *w, const request *r, vz_parcel *parcel, vz_value area,
                        vz_value perimeter, vz_real scale)
{
    const vz_rule_set *rules = w->settings->rules;
    const vz_value plane = area;
    vz_record(w, "area", parcel->area);
    vz_deviation_step(w, "sigma_area", "m_P", VZ_AREA, area.exact);
    if (scale) {
        area = vz_as(VZ_AREA, vz_div(area.exact, vz_sq(scale)));
        parcel->corrected = vz_step(w, "Corrected for the projection", "P_c = P / k²", area);
        vz_record(w, "area_corrected", parcel->corrected);
    }
    if (rules && rules->hectares)
        vz_step(w, "The same in hectares", scale ? "P_c / 10000" : "P / 10000",
                vz_finer(vz_as(VZ_COUNT, vz_over(area.exact, 10000)), 4));
    parcel->perimeter = vz_step(w, "Perimeter", "Σ s", perimeter);
    vz_record(w, "perimeter", parcel->perimeter);
    vz_deviation_step(w, "sigma_perimeter", "m", VZ_LENGTH, perimeter.exact);
    if (r->registered)
        parcel->registered = compare_with_register(w, plane, area, scale != NULL, r->registered);
}

static void note_straight_arcs(vz_work *w, const GArray *given, const vz_parcel_ring *ring)
{
    for (guint i = 0; i < ring->corners->len; i++)
        if (g_array_index(given, vz_corner, i).on_arc && !vz_ring_corner(ring, i)->on_arc)
            vz_note(w, "%s is in line with its neighbours, so its arc is taken as straight.",
                    vz_ring_corner(ring, i)->name);
}

static void put_joints(vz_work *w, const GArray *joints)
{
    static const vz_column columns[] = {
        {N_("Point"), NULL, VZ_WORDS},   {N_("Parcel"), NULL, VZ_WORDS},
        {N_("From"), NULL, VZ_WORDS},    {N_("To"), NULL, VZ_WORDS},
        {N_("Offset"), NULL, VZ_LENGTH}, VZ_END};
    for (guint i = 0; i < joints->len; i++) {
        const vz_joint_corner *joint = &g_array_index(joints, vz_joint_corner, i);
        vz_open_table(w, "Points that count as lying on a side", columns);
        vz_put_text(w, joint->corner);
        vz_put_text(w, joint->land);
        vz_put_text(w, joint->start);
        vz_put_text(w, joint->end);
        vz_put(w, vz_finer(vz_as(VZ_LENGTH, joint->off), 2));
    }
}

static void put_notes(vz_work *w, const request *r, const vz_measured *rings, bool corrected)
{
    const vz_rule_set *rules = w->settings->rules;
    for (guint i = 0; i < r->rings->len; i++) {
        note_straight_arcs(w, r->rings->pdata[i], &vz_boundary_at(&r->given, i)->listed);
        vz_note_flat_arcs(w, &rings[i]);
    }
    if (r->joints)
        vz_note(w, "A point less than %s from a side is taken as a corner of that boundary too.",
                vz_spell(w, vz_given(VZ_LENGTH, vz_last_digit(w, VZ_LENGTH))));
    if (r->rings->len > 1 || r->less->len > 0)
        vz_note(w, "The perimeter is that of the boundary, whatever is taken out of it.");
    if (!corrected && vz_corrects_areas(w))
        vz_note(w, "%s lies in no zone of PL-2000, so it has no projection correction.",
                r->own.name);
    if (!corrected && rules && rules->area_note)
        vz_note(w, "%s", vz_phrase(w, rules->area_note));
}

static void put_sheet(vz_work *w, const request *r)
{
    const guint count = r->rings->len;
    const bool parts = count > 1 || r->less->len > 0;
    bool arcs = false;
    if (r->joints)
        put_joints(w, r->joints);
    vz_measured *rings = vz_alloc(w->arena, count * sizeof(vz_measured));
    for (guint i = 0; i < count; i++) {
        const vz_boundary *b = vz_boundary_at(&r->own, i);
        rings[i] = vz_measure_ring(w, b);
        arcs = arcs || b->ring.count < b->listed.corners->len;
        vz_put_corners(w, i ? vz_say(w, "Corners of hole %u", i) : N_("Corners"), &rings[i]);
    }
    for (guint i = 0; i < count; i++)
        vz_put_arcs(w, &rings[i]);
    const vz_value area = parts ? put_parts(w, r, rings) : rings->area;
    const vz_land rest = vz_land_less(w, &r->own, r->less);
    vz_real scale = vz_corrects_areas(w) ? vz_put_scale_at(w, &rest) : NULL;
    vz_parcel *parcel = vz_list_land(w, &rest);
    put_formulas(w, arcs, parts);
    w->quality = r->registered ? rest.quality : 0;
    vz_steps(w, "Result");
    parcel->area = vz_step(w, "Area", formula_of(arcs, parts), area);
    put_results(w, r, parcel, area, rings->perimeter, scale);
    put_notes(w, r, rings, scale != NULL);
}

static void compute(vz_work *w)
{
    request r = take_request(w);
    const bool taken = vz_ready(w);
    if (taken)
        vz_need_sound(w, &r.own);
    if (vz_ready(w) && r.less->len > 0)
        need_parts_inside(w, &r);
    if (vz_ready(w))
        put_sheet(w, &r);
    else
        vz_list_land(w, &r.own);
    for (guint i = 0; taken && i <= r.less->len; i++)
        vz_sketch_land(w, i ? part_at(&r, i - 1) : &r.own);
}

const vz_method vz_area_method = {
    "area NAME [CORNER...] [arcs=M,N] [less=A,B] [registered=AREA]", N_("Area"),
    N_("For any number of corners, the area is the sum of the triangles from the first corner to "
       "each side. An arc passes through its three points, and adds its sector less its triangle."),
    compute};
