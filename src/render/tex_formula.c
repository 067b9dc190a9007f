/* Sets the one-line formulas of a sheet as mathematics. */
#include "render/tex.h"

#include <string.h>

typedef struct {
    const char *from, *to;
} span;

typedef struct {
    GString *tex, *glyphs;
} output;

typedef struct {
    double width;
    bool tall; /* it holds a fraction */
} size;

static bool starts(span s, const char *text)
{
    return (size_t)(s.to - s.from) >= strlen(text) && strncmp(s.from, text, strlen(text)) == 0;
}

/* After the bracket that closes the one at the start; or after the first character, if that is none. */
static const char *after_group(span s)
{
    const char *bar = *s.from == '|' ? memchr(s.from + 1, '|', (size_t)(s.to - s.from - 1)) : NULL;
    int depth = 0;
    for (const char *at = s.from; *s.from == '(' && at < s.to; at++)
        if ((depth += (*at == '(') - (*at == ')')) == 0)
            return at + 1;
    return bar ? bar + 1 : g_utf8_next_char(s.from);
}

/* The first of the signs outside all brackets, or the end. */
static const char *find(span s, const char *const *signs)
{
    for (; s.from < s.to; s.from = after_group(s))
        for (const char *const *sign = signs; *sign; sign++)
            if (starts(s, *sign))
                return s.from;
    return s.to;
}

static span trimmed(span s)
{
    while (s.from < s.to && *s.from == ' ')
        s.from++;
    while (s.from < s.to && s.to[-1] == ' ')
        s.to--;
    return s;
}

static span unwrapped(span s)
{
    s = trimmed(s);
    return *s.from == '(' && after_group(s) == s.to && s.to[-1] == ')'
               ? (span){s.from + 1, s.to - 1}
               : s;
}

static size joined(size a, size b)
{
    return (size){a.width + b.width, a.tall || b.tall};
}

/* `command` may be NULL. */
static size put_piece(output *o, const char *command, span s, vz_face face)
{
    g_autofree char *text = g_strndup(s.from, (gsize)(s.to - s.from));
    vz_tex tex = {o->tex, NULL};
    if (command)
        vz_tex_command(&tex, command, text, NULL);
    else
        vz_tex_text(&tex, text);
    g_string_append(o->glyphs, text);
    return (size){vz_tex_width_in(text, face) + (face == VZ_ITALIC ? 0.045 * VZ_EM : 0), false};
}

/* A word, an index or one sign. */
static size put_atom(output *o, span *s)
{
    const gunichar c = g_utf8_get_char(s->from);
    const bool index = c == '_';
    span atom = {s->from + index, s->from + index};
    while (atom.to < s->to && (index ? g_ascii_isalnum(*atom.to) : g_ascii_isalpha(*atom.to)))
        atom.to++;
    const bool variable = !index && (atom.to - atom.from == 1 || (c >= 0x3B1 && c <= 0x3C9));
    s->from = atom.to = atom.to > s->from ? atom.to : g_utf8_next_char(s->from);
    if (index)
        return (size){put_piece(o, "vzSub", atom, VZ_SERIF).width * 8 / 11, false};
    return put_piece(o, variable ? "vzVar" : NULL, atom, variable ? VZ_ITALIC : VZ_SERIF);
}

// NOLINTBEGIN(misc-no-recursion): as deep as the brackets of our own formulas
static size put_sum(output *o, span s, bool flat);

static size put_brackets(output *o, span group, bool flat)
{
    const gssize start = (gssize)o->tex->len;
    g_string_append_c(o->glyphs, '(');
    const size inner = put_sum(o, (span){group.from + 1, group.to - 1}, flat);
    g_string_insert(o->tex, start, inner.tall ? "\\vzTall(" : "(");
    g_string_append(o->tex, inner.tall ? "\\vzTall)" : ")");
    g_string_append_c(o->glyphs, ')');
    return (size){inner.width + vz_tex_width_in("()", VZ_SERIF) * (inner.tall ? 2 : 1), inner.tall};
}

static size put_root(output *o, span under, bool flat)
{
    g_string_append(o->tex, "\\vzRoot{");
    g_string_append(o->glyphs, "√");
    const size inner = put_sum(o, unwrapped(under), flat);
    g_string_append_c(o->tex, '}');
    return (size){inner.width + VZ_EM * (inner.tall ? 1.8 : 0.95), inner.tall};
}

static size put_product(output *o, span s, bool flat)
{
    size all = {0};
    while (s.from < s.to) {
        if (starts(s, "√")) {
            span under = {s.from + strlen("√"), s.to};
            s.from = under.to = *under.from == '(' ? after_group(under) : trimmed(under).to;
            all = joined(all, put_root(o, under, flat));
        } else if (*s.from == '(' && after_group(s) > s.from + 1) {
            all = joined(all, put_brackets(o, (span){s.from, after_group(s)}, flat));
            s.from = after_group(s);
        } else {
            all = joined(all, put_atom(o, &s));
        }
    }
    return all;
}

/* Within a fraction, another stays `flat` on its line. */
static size put_term(output *o, span s, bool flat)
{
    const char *stroke = find(s, (const char *const[]){" / ", NULL});
    if (flat || stroke == s.to)
        return put_product(o, s, flat);
    const span term = trimmed(s);
    g_string_append(o->tex, term.from > s.from ? " \\vzFrac{" : "\\vzFrac{");
    const size above = put_sum(o, unwrapped((span){term.from, stroke}), true);
    g_string_append(o->tex, "}{");
    const size below = put_sum(o, unwrapped((span){stroke + strlen(" / "), term.to}), true);
    g_string_append(o->tex, term.to < s.to ? "} " : "}");
    return (size){fmax(above.width, below.width) + 1.1 * VZ_EM, true};
}

static size put_sum(output *o, span s, bool flat)
{
    static const char *const signs[] = {"=", "+", "−", "·", "→", ",", NULL};
    size all = {0};
    while (s.from < s.to) {
        const char *sign = find(s, signs);
        all = joined(all, put_term(o, (span){s.from, sign}, flat));
        s.from = sign;
        if (starts(s, ",  ")) {
            g_string_append(o->tex, ",\\vzNext{}");
            g_string_append_c(o->glyphs, ',');
            all.width += 1.4 * VZ_EM;
            s.from += strlen(",  ");

        } else if (s.from < s.to) {
            all = joined(all, put_atom(o, &s));
        }
    }
    return all;
}
// NOLINTEND(misc-no-recursion)

/* Either string may be NULL. */
static size set(const char *formula, GString *tex, GString *glyphs)
{
    g_autoptr(GString) unused = g_string_new("");
    g_autoptr(GString) spare = g_string_new("");
    return put_sum(&(output){tex ? tex : unused, glyphs ? glyphs : spare},
                   (span){formula, formula + strlen(formula)}, false);
}

void vz_tex_formula(vz_tex *tex, const char *formula)
{
    g_string_append(tex->out, "\\vzFormula{");
    set(formula, tex->out, NULL);
    g_string_append_c(tex->out, '}');
}

vz_extent vz_tex_formula_extent(const char *formula)
{
    const size s = set(formula, NULL, NULL);
    return (vz_extent){s.width, s.tall ? 2.3 * VZ_LINE : VZ_LINE};
}

char *vz_tex_formula_glyphs(const char *formula, bool in_line)
{
    GString *glyphs = g_string_new(in_line ? formula : "");
    if (in_line)
        g_string_replace(glyphs, "_", "", 0);
    else
        set(formula, NULL, glyphs);
    return g_string_free(glyphs, FALSE);
}
