#include "render/tex.h"

#include <string.h>

enum {
    LONGEST_UNBROKEN = 24
};

/* What the Liberation fonts hold of the Latin, Greek and Cyrillic scripts, and of the signs used
 * with them. A test typesets every one. */
static const gunichar printable[][2] = {
    {0x20, 0x7E},     {0xA0, 0xAC},     {0xAE, 0x34E},    {0x350, 0x36F},   {0x374, 0x375},
    {0x37A, 0x37E},   {0x384, 0x38A},   {0x38C, 0x38C},   {0x38E, 0x3A1},   {0x3A3, 0x3CE},
    {0x3D0, 0x513},   {0x51A, 0x51D},   {0x1E00, 0x1E9B}, {0x1E9E, 0x1E9E}, {0x1EA0, 0x1EF9},
    {0x1F00, 0x1FFE}, {0x2010, 0x2010}, {0x2012, 0x2022}, {0x2026, 0x2026}, {0x2030, 0x2030},
    {0x2032, 0x2034}, {0x2039, 0x203A}, {0x2074, 0x2079}, {0x2080, 0x2089}, {0x20A0, 0x20B5},
    {0x2116, 0x2116}, {0x2122, 0x2122}, {0x2190, 0x2195}, {0x2202, 0x2202}, {0x2211, 0x2212},
    {0x221A, 0x221A}, {0x221E, 0x221E}, {0x2248, 0x2248}, {0x2260, 0x2260}, {0x2264, 0x2265}};

bool vz_tex_prints(gunichar c)
{
    for (size_t i = 0; i < G_N_ELEMENTS(printable); i++)
        if (c >= printable[i][0] && c <= printable[i][1])
            return g_unichar_isdefined(c);
    return g_unichar_isspace(c);
}

static void put_character(GString *out, gunichar c)
{
    if (g_unichar_isspace(c))
        g_string_append_c(out, c == 0xA0 ? '~' : ' ');
    else if (!vz_tex_prints(c))
        g_string_append_printf(out, "\\vzCode{%04X}", c);
    else if (c < 0x80 && strchr("\\{}$&#^_%~", (int)c))
        g_string_append_printf(out, "\\char%u{}", c);
    else
        g_string_append_unichar(out, c);
}

void vz_tex_text(vz_tex *tex, const char *text)
{
    size_t unbroken = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        if (at == text || at[-1] == ' ')
            unbroken = strcspn(at, " ");
        else if (unbroken > LONGEST_UNBROKEN && *at != ' ')
            g_string_append(tex->out, "\\vzBreak ");
        put_character(tex->out, g_utf8_get_char(at));
    }
}

void vz_tex_command(vz_tex *tex, const char *name, ...)
{
    g_string_append_printf(tex->out, "\\%s", name);
    va_list texts;
    va_start(texts, name);
    for (const char *text = va_arg(texts, const char *); text; text = va_arg(texts, const char *)) {
        g_string_append_c(tex->out, '{');
        vz_tex_text(tex, text);
        g_string_append_c(tex->out, '}');
    }
    va_end(texts);
}
