#include "method/construct/baseline.h"

#include <string.h>

vz_real vz_take_length(vz_work *w, const vz_word *word)
{
    vz_exact length = vz_job_length(w->job, word);
    w->refused = w->refused || (word && !length);
    return length ? vz_of(w, length) : vz_int(w, 0);
}

vz_site vz_take_parent(vz_work *w, const vz_word *word, const char *role)
{
    if (strcmp(word->text, vz_name(w, 0)) == 0) {
        vz_refuse(w, word->where,
                  "%s cannot be constructed from itself; give the new point another name",
                  word->text);
        return (vz_site){.name = word->text};
    }
    w->quality =
        vz_worse_quality(w, w->quality ? w->quality : vz_quality_in_force(w->settings), word->text);
    return vz_take_named(w, word, role);
}

void vz_take_baseline(vz_work *w, vz_baseline *l, size_t first, const vz_word *offset)
{
    vz_need_distinct(w, first, first + 1);
    l->a = vz_take_parent(w, vz_word_at(w->statement, first), l->from);
    l->b = vz_take_parent(w, vz_word_at(w->statement, first + 1), l->to);
    l->moved = offset != NULL;
    l->exact.offset = vz_take_length(w, offset);
}

bool vz_lay_baseline(vz_work *w, vz_baseline *l)
{
    l->solver = (vz_moved_line){vz_local(w, l->a.at), vz_local(w, l->b.at),
                                vz_approximate(l->exact.offset)};
    if (!vz_need_apart(w, l->a, l->b))
        return false;
    l->exact = (vz_ruler){l->a.at, l->b.at, l->exact.offset, vz_leg_between(l->a.at, l->b.at)};
    vz_sketch_line(w, l->a.at, l->b.at, VZ_LINE_BASE, NULL);
    vz_sketch_point(w, l->a.name, l->a.at, VZ_MARK_GIVEN);
    vz_sketch_point(w, l->b.name, l->b.at, VZ_MARK_GIVEN);
    return true;
}

void vz_baseline_steps(vz_work *w, const vz_baseline *l, const double *base)
{
    const vz_leg leg = l->exact.leg;
    vz_difference_steps(w, l->from, l->to, leg);
    vz_record_under(
        w, "base", l->suffix,
        vz_step(w, "Base", vz_printf(w->arena, "d%s = √(Δy² + Δx²)", l->index),
                base ? vz_both(VZ_LENGTH, leg.distance, *base) : vz_as(VZ_LENGTH, leg.distance)));
    vz_record_under(w, "bearing", l->suffix,
                    vz_step(w, "Bearing of the base",
                            vz_printf(w->arena, "σ%s = atan2(Δy, Δx)", l->index),
                            vz_as(VZ_BEARING, leg.bearing)));
    if (l->moved)
        vz_record_under(w, "offset", l->suffix,
                        vz_step(w, "Offset, positive to the right",
                                vz_printf(w->arena, "u%s", l->index),
                                vz_given(VZ_LENGTH, l->exact.offset)));
}

void vz_staking_steps(vz_work *w, const vz_baseline *l, const char *text, vz_fix fix)
{
    const char *i = l->index;
    vz_step(w, text,
            vz_printf(w->arena, "y = y_%s + w%s sin σ%s%s", l->from, i, i,
                      l->moved ? vz_printf(w->arena, " + u%s cos σ%s", i, i) : ""),
            fix.y);
    vz_step(w, NULL,
            vz_printf(w->arena, "x = x_%s + w%s cos σ%s%s", l->from, i, i,
                      l->moved ? vz_printf(w->arena, " − u%s sin σ%s", i, i) : ""),
            fix.x);
}

/* The name of the end that a chainage lies beyond, and how far; NULL if neither. */
static const char *end_passed(vz_work *w, const vz_baseline *l, vz_real chainage, vz_value *by)
{
    *by = vz_as(VZ_LENGTH, vz_neg(chainage));
    if (vz_sign(vz_printed(w, *by)) > 0)
        return l->a.name;
    *by = vz_as(VZ_LENGTH, vz_sub(chainage, l->exact.leg.distance));
    return vz_sign(vz_printed(w, *by)) > 0 ? l->b.name : NULL;
}

bool vz_within_step(vz_work *w, const char *prefix, const vz_baseline *l, vz_real chainage)
{
    vz_value by;
    const bool within = !end_passed(w, l, chainage, &by);
    vz_record_under(w, prefix, vz_printf(w->arena, "within%s", l->suffix),
                    vz_step(w, "Within the segment (1 yes, 0 no)",
                            vz_printf(w->arena, "0 ≤ w%s ≤ d%s", l->index, l->index),
                            vz_as(VZ_COUNT, vz_int(w, within))));
    return within;
}

void vz_tell_place(vz_work *w, const vz_baseline *l, const char *name, vz_real chainage)
{
    vz_value by;
    const char *end = end_passed(w, l, chainage, &by);
    if (end)
        vz_note(w, "%s lies outside the segment %s–%s, %s beyond its end %s.", name, l->a.name,
                l->b.name, vz_spell(w, by), end);
    else if (vz_sign(l->exact.offset) != 0)
        vz_note(w, "%s lies within the segment %s–%s, as moved by its offset.", name, l->a.name,
                l->b.name);
    else
        vz_note(w, "%s lies within the segment %s–%s.", name, l->a.name, l->b.name);
}

void vz_check_on_baseline(vz_work *w, const vz_baseline *l, vz_xy point, vz_real chainage)
{
    const vz_xy printed = vz_printed_point(w, point);
    const vz_limit limit = vz_rounding_limit(w, VZ_LENGTH, 1);
    vz_at_most(w, vz_printf(w->arena, "on_line%s", l->suffix),
               vz_say(w, "Offset from %s–%s, by the coordinates, less the intended one", l->a.name,
                      l->b.name),
               vz_as(VZ_LENGTH, vz_sub(vz_offset_of(&l->exact, printed), l->exact.offset)), limit);
    if (chainage)
        vz_at_most(w, "at_chainage", "Chainage, by the coordinates, less w",
                   vz_as(VZ_LENGTH, vz_sub(vz_chainage_of(&l->exact, printed), chainage)), limit);
}

void vz_sketch_reach(vz_work *w, const vz_baseline *l, vz_real chainage)
{
    const double reach = vz_approximate(chainage);
    vz_real zero = vz_int(w, 0);
    vz_real base = l->exact.leg.distance;
    vz_real start = reach < 0 ? chainage : zero;
    vz_real end = reach > vz_approximate(base) ? chainage : base;
    if (vz_sign(l->exact.offset) != 0)
        vz_sketch_line(w, vz_at_chainage(&l->exact, start), vz_at_chainage(&l->exact, end),
                       VZ_LINE_HELPER, NULL);
    else if (start != zero || end != base)
        vz_sketch_line(w, reach < 0 ? l->a.at : l->b.at, vz_at_chainage(&l->exact, chainage),
                       VZ_LINE_HELPER, NULL);
}

void vz_tell_unscaled(vz_work *w)
{
    if (vz_is_scaled(w->settings))
        vz_note(w, "The lengths of a construction are those of the grid; 'scale' is not applied to "
                   "them.");
}

void vz_deliver_staked(vz_work *w, const vz_baseline *l, vz_real chainage, const vz_point *solved)
{
    const char *name = vz_name(w, 0);
    const vz_xy point = vz_at_chainage(&l->exact, chainage);
    const vz_fix fix = vz_fix_of(w, point, solved);
    vz_within_step(w, "", l, chainage);
    vz_staking_steps(w, l, N_("From A"), fix);
    vz_deliver(w, name, "", fix);
    vz_tell_place(w, l, name, chainage);
    vz_tell_unscaled(w);
    vz_propagate_accuracy(w, point);
    vz_check_on_baseline(w, l, point, chainage);
    vz_sketch_reach(w, l, chainage);
    vz_sketch_point(w, name, point, VZ_MARK_NEW);
}
