#include "job/source.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static bool fits(vz_messages *messages, const char *path, size_t size, size_t largest)
{
    return size <= largest ||
           vz_error(messages, (vz_where){.file = path},
                    "the file is larger than %zu MiB; split it, or check that it is the right file",
                    largest >> 20);
}

static vz_source *holding(vz_arena *arena, const char *path, const char *bytes, size_t size)
{
    vz_source *source = VZ_NEW(arena, vz_source);
    *source = (vz_source){.path = path, .bytes = bytes, .size = size};
    return source;
}

vz_source *vz_source_copy(vz_messages *messages, vz_file file, size_t largest)
{
    vz_arena *arena = messages->arena;
    const char *path = vz_printf(arena, "%s", file.name);
    return fits(messages, path, file.size, largest)
               ? holding(arena, path, vz_copy(arena, file.size ? file.bytes : "", file.size),
                         file.size)
               : NULL;
}

vz_source *vz_source_of(vz_messages *messages, const char *path, const char *bytes, size_t size)
{
    return vz_source_copy(messages, (vz_file){path, bytes, size}, VZ_LARGEST_FILE);
}

static vz_source *unreadable(vz_messages *messages, const char *path)
{
    vz_error(messages, (vz_where){.file = path},
             "cannot read the file: %s; check its name and permissions", strerror(errno));
    return NULL;
}

static vz_source *read_stream(vz_messages *messages, const char *path, FILE *stream, size_t largest)
{
    struct stat status;
    if (fstat(fileno(stream), &status) != 0)
        return unreadable(messages, path);
    /* A pipe or a device does not tell its size, and is refused only once that much is in memory. */
    if (!S_ISREG(status.st_mode))
        largest = MIN(largest, VZ_LARGEST_FILE);
    if (!fits(messages, path, (size_t)status.st_size, largest))
        return NULL;
    g_autoptr(GString) bytes = g_string_sized_new((size_t)status.st_size);
    char block[1 << 14];
    size_t count = 0;
    while (bytes->len <= largest && (count = fread(block, 1, sizeof block, stream)) > 0)
        g_string_append_len(bytes, block, (gssize)count);
    if (ferror(stream))
        return unreadable(messages, path);
    const size_t size = bytes->len;
    if (!fits(messages, path, size, largest))
        return NULL;
    vz_source *source = holding(
        messages->arena, path,
        vz_own(messages->arena, g_string_free(g_steal_pointer(&bytes), FALSE), g_free), size);
    source->on_disk = true;
    source->device = status.st_dev;
    source->inode = status.st_ino;
    return source;
}

vz_source *vz_source_read(vz_messages *messages, const char *path, size_t largest)
{
    if (strcmp(path, "-") == 0)
        return read_stream(messages, "<stdin>", stdin, largest);
    path = vz_printf(messages->arena, "%s", path);
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return unreadable(messages, path);
    vz_source *source = read_stream(messages, path, stream, largest);
    (void)fclose(stream);
    return source;
}

/* On the bytes, before anything is copied. A line may end in CR, LF or both. */
bool vz_source_lines_fit(vz_messages *messages, const vz_source *source, size_t longest)
{
    int feeds = 0;
    int returns = 0;
    size_t start = 0;
    for (size_t i = 0; i < source->size; i++) {
        const char c = source->bytes[i];
        if (c != '\n' && c != '\r') {
            if (i - start < longest)
                continue;
            return vz_error(messages, (vz_where){source->path, MAX(feeds, returns) + 1, 0},
                            "the line is longer than %zu KiB; check that this is the right file",
                            longest >> 10);
        }
        start = i + 1;
        if (++*(c == '\n' ? &feeds : &returns) > VZ_MOST_LINES)
            return vz_error(messages, (vz_where){source->path, VZ_MOST_LINES + 1, 0},
                            "the file has more than 4,000,000 lines; split the job");
    }
    return true;
}

const char *vz_evident_encoding(const vz_source *source)
{
    static const struct {
        const char *mark, *encoding;
        size_t size;
    } marks[] = {{"\xFF\xFE\0\0", "UTF-32LE", 4},
                 {"\0\0\xFE\xFF", "UTF-32BE", 4},
                 {"\xFF\xFE", "UTF-16LE", 2},
                 {"\xFE\xFF", "UTF-16BE", 2},
                 {"\xEF\xBB\xBF", "UTF-8", 3}};
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++)
        if (source->size >= marks[i].size &&
            memcmp(source->bytes, marks[i].mark, marks[i].size) == 0)
            return marks[i].encoding;
    /* Digits and blanks make up most of any input, and in UTF-16 each has a null byte. */
    size_t nulls[2] = {0, 0};
    for (size_t i = strnlen(source->bytes, source->size); i < source->size; i++)
        nulls[i % 2] += source->bytes[i] == 0;
    if (MAX(nulls[0], nulls[1]) > 4 * MIN(nulls[0], nulls[1]) + source->size / 8)
        return nulls[1] > nulls[0] ? "UTF-16LE" : "UTF-16BE";
    return g_utf8_validate(source->bytes, -1, NULL) ? "UTF-8" : NULL;
}

static int line_at(const char *bytes, size_t offset)
{
    int line = 1;
    for (size_t i = 0; i < offset; i++)
        line += bytes[i] == '\n';
    return line;
}

/* Counted in the decoded text, since in UTF-16 the byte of a line feed is also a part of letters. */
static int line_after(const vz_source *source, size_t good)
{
    gsize size = 0;
    g_autofree char *text =
        g_convert(source->bytes, (gssize)good, "UTF-8", source->encoding, NULL, &size, NULL);
    return text ? line_at(text, size) : line_at(source->bytes, good);
}

/* The length of what a serial line puts around an SDR file: STX, or ETX with a checksum. */
static size_t frame_at(const char *at, const char *text, size_t size)
{
    size_t length = *at == '\2' || *at == '\3';
    while (*at == '\3' && at + length < text + size && g_ascii_isdigit(at[length]))
        length++;
    return length > 0 && g_strstr_len(text, (gssize)MIN(size, 1024), "SDR") ? length : 0;
}

/* DOS ends a text with 0x1A, and a transfer may add a line end to that. */
static size_t without_padding(const char *text, size_t size)
{
    static const char padding[] = "\x1A\r\n \t";
    for (size_t i = size; i > 0 && memchr(padding, text[i - 1], sizeof padding); i--)
        if (text[i - 1] == '\0' || text[i - 1] == '\x1A')
            size = i - 1;
    return size;
}

/* Unifies line ends, and drops the invisible marks that editors and DOS leave behind. */
static bool tidy(vz_messages *messages, vz_source *source, const char *text, size_t size)
{
    g_autoptr(GString) out = g_string_sized_new(size + 1);
    size = without_padding(text, size);
    bool ascii = true;
    for (const char *at = text; at < text + size; at = g_utf8_next_char(at)) {
        const char *plain = at;
        while (at < text + size && ((*at >= ' ' && *at <= '~') || *at == '\n'))
            at++;
        g_string_append_len(out, plain, at - plain);
        if (at == text + size)
            break;
        const gunichar c = g_utf8_get_char(at);
        /* iconv lets values beyond Unicode through. */
        if (!g_unichar_validate(c))
            return vz_error(messages, (vz_where){source->path, line_at(out->str, out->len), 0},
                            "this is not text in %s; save the file as UTF-8", source->encoding);
        const size_t frame = frame_at(at, text, size);
        at += frame > 0 ? frame - 1 : 0;
        if (frame > 0 || c == 0xFEFF || c == 0x200B || c == 0x200E || c == 0x200F || c == '\f' ||
            (c == '\r' && (at[1] == '\n' || strncmp(at, "\r\r\n", 3) == 0)))
            continue;
        if (c == '\r' || c == '\n' || c == 0x85 || c == 0x2028 || c == 0x2029)
            g_string_append_c(out, '\n');
        else if (c == '\t' || !g_unichar_iscntrl(c))
            g_string_append_unichar(out, c);
        else
            return vz_error(messages, (vz_where){source->path, line_at(out->str, out->len), 0},
                            "control character U+%04X: this is not a text file; save it as plain "
                            "text in UTF-8",
                            c);
        ascii = ascii && c < 0x80;
    }
    source->text = vz_own(messages->arena,
                          ascii ? g_string_free(g_steal_pointer(&out), FALSE)
                                : g_utf8_normalize(out->str, -1, G_NORMALIZE_NFC),
                          g_free);
    return true;
}

bool vz_source_decode(vz_messages *messages, vz_source *source, const char *encoding)
{
    static const char declaration[] =
        "the first line, as in <?xml version=\"1.0\" encoding=\"iso-8859-2\"?>";
    const char *evident = vz_evident_encoding(source);
    source->sha256 = vz_own(
        messages->arena,
        g_compute_checksum_for_data(G_CHECKSUM_SHA256, (const guchar *)source->bytes, source->size),
        g_free);
    source->guessed = !evident && !encoding;
    source->encoding = evident ? evident : encoding;
    if (source->guessed)
        source->encoding = "Windows-1250";
    if (g_strcmp0(evident, "UTF-8") == 0 && g_utf8_validate_len(source->bytes, source->size, NULL))
        return tidy(messages, source, source->bytes, source->size);
    gsize read = 0;
    gsize size = 0;
    g_autoptr(GError) error = NULL;
    g_autofree char *text = g_convert(source->bytes, (gssize)source->size, "UTF-8",
                                      source->encoding, &read, &size, &error);
    if (error && error->code != G_CONVERT_ERROR_ILLEGAL_SEQUENCE && read == 0)
        return vz_error(messages, (vz_where){.file = source->path},
                        "unknown encoding '%s'; 'iconv --list' shows the names", source->encoding);
    if (!text || read < source->size)
        return vz_error(
            messages, (vz_where){source->path, line_after(source, read), 0},
            "this is not text in %s; save the file as UTF-8, or name its encoding in %s",
            source->encoding, source->xml ? declaration : "the job, as in 'encoding windows-1251'");
    if (!tidy(messages, source, text, size))
        return false;
    if (source->guessed) {
        const char *first = NULL;
        g_utf8_validate(source->bytes, -1, &first);
        vz_warning(
            messages,
            (vz_where){source->path, line_at(source->bytes, (size_t)(first - source->bytes)), 0},
            "the file is not UTF-8 and is read as Windows-1250; if a name prints wrongly, "
            "name the encoding in %s",
            source->xml ? declaration : "the job, as in 'encoding windows-1252'");
    }
    return true;
}

bool vz_source_is_xml(const vz_source *source)
{
    /* Blanks, and the bytes that byte order marks and wide characters add. */
    static const char before[] = " \t\r\n\xEF\xBB\xBF\xFE\xFF";
    size_t i = 0;
    while (i < source->size && memchr(before, source->bytes[i], sizeof before))
        i++;
    if (i == source->size || source->bytes[i] != '<')
        return false;
    /* A list may have a title such as <Points>, and then has no further markup. */
    const char *rest = source->bytes + i + strspn(source->bytes + i, "<");
    const size_t left = source->size - (size_t)(rest - source->bytes);
    return *rest == '?' || *rest == '!' || memchr(rest, '<', left) ||
           g_strstr_len(rest, (gssize)left, "/>");
}

bool vz_source_decode_xml(vz_messages *messages, vz_source *source)
{
    const char *start = source->bytes + strspn(source->bytes, " \t\r\n");
    const char *at = g_str_has_prefix(start, "<?xml")
                         ? g_strstr_len(start, (gssize)strcspn(start, ">"), "encoding")
                         : NULL;
    const char *name = at ? at + 8 + strspn(at + 8, " \t\r\n=\"'") : "";
    const int size = (int)MIN(strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_."), 40);
    const char *encoding = size > 0 ? vz_printf(messages->arena, "%.*s", size, name) : NULL;
    if (encoding && g_ascii_strncasecmp(encoding, "cp-", 3) == 0)
        encoding = vz_printf(messages->arena, "cp%s", encoding + 3);
    source->xml = true;
    return vz_source_decode(messages, source, encoding);
}

void vz_source_skip(vz_arena *arena, vz_source *source, int line)
{
    if (!source->skipped)
        source->skipped = vz_array(arena, sizeof line);
    g_array_append_val(source->skipped, line);
}
