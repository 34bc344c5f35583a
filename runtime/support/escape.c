/* Writes any bytes as valid UTF-8 that stays text in JSON, XML or a terminal. */
#include "support/posix.h"

#include "support/escape.h"

#include <stdlib.h>
#include <unistd.h>

#include "system/utf8.h"

typedef struct character {
    const char *bytes;
    size_t length;
    uint32_t code;
    bool stray; /* `code` is a byte that is not UTF-8 */
} character;

static character decode(const char *text, const char *end)
{
    char bytes[4] = {0};
    memcpy(bytes, text, end - text < 4 ? (size_t)(end - text) : 4);
    uint32_t code;
    const char *next = xp_decode_character(bytes, &code);
    return next ? (character){text, (size_t)(next - bytes), code, false}
                : (character){text, 1, (unsigned char)*text, true};
}

size_t read_character(const char *text, const char *end, uint32_t *code)
{
    character c = decode(text, end);
    *code = c.stray ? 0xFFFD : c.code;
    return c.length;
}

bool is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

static void put_terminal(text_writer *out, character c)
{
    if (c.stray || (c.code < 0x80 && is_control(c.code)))
        writer_format(out, "\\x%02X", (unsigned)c.code);
    else if (is_control(c.code))
        writer_format(out, "\\u%04X", (unsigned)c.code);
    else
        writer_bytes(out, c.bytes, c.length);
}

static void put_valid(text_writer *out, character c)
{
    if (c.stray)
        writer_text(out, "\xEF\xBF\xBD");
    else
        writer_bytes(out, c.bytes, c.length);
}

static void put_json(text_writer *out, character c)
{
    if (c.code == '"')
        writer_text(out, "\\\"");
    else if (c.code == '\\')
        writer_text(out, "\\\\");
    else if (c.code == '\n')
        writer_text(out, "\\n");
    else if (!c.stray && is_control(c.code))
        writer_format(out, "\\u%04x", (unsigned)c.code);
    else
        put_valid(out, c);
}

static void put_xml(text_writer *out, character c)
{
    static const char *const references[] = {
        ['\t'] = "&#9;", ['\n'] = "&#10;", ['\r'] = "&#13;", ['"'] = "&quot;",
        ['&'] = "&amp;", ['<'] = "&lt;",   ['>'] = "&gt;"};
    if (c.code <= '>' && references[c.code])
        writer_text(out, references[c.code]);
    else
        put_terminal(out, c);
}

/* Whether a byte is printable ASCII that every format takes as it is. */
static bool is_plain(unsigned char byte)
{
    static const bool special[128] = {['"'] = 1, ['&'] = 1, ['<'] = 1, ['>'] = 1, ['\\'] = 1};
    return byte >= 0x20 && byte < 0x7F && !special[byte];
}

static void escape(text_writer *out, const char *text, size_t length,
                   void (*put)(text_writer *, character))
{
    const char *end = text + length;
    while (text < end) {
        const char *start = text;
        while (text < end && is_plain((unsigned char)*text))
            text++;
        writer_bytes(out, start, (size_t)(text - start));
        if (text < end) {
            character c = decode(text, end);
            put(out, c);
            text += c.length;
        }
    }
}

void write_json_string(text_writer *out, const char *text)
{
    if (!text) {
        writer_text(out, "null");
        return;
    }
    writer_text(out, "\"");
    escape(out, text, strlen(text), put_json);
    writer_text(out, "\"");
}

void write_xml_text(text_writer *out, const char *text)
{
    escape(out, text, strlen(text), put_xml);
}

void write_terminal_bytes(text_writer *out, const char *bytes, size_t length)
{
    escape(out, bytes, length, put_terminal);
}

void write_terminal_text(text_writer *out, const char *text)
{
    write_terminal_bytes(out, text, strlen(text));
}

void write_valid_utf8(text_writer *out, const char *text)
{
    escape(out, text, strlen(text), put_valid);
}

void write_path_as_uri(text_writer *out, const char *path)
{
    static const char kept[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~/";
    writer_text(out, *path == '/' ? "file://" : "");
#ifdef _WIN32
    if (*path && path[1] == ':') {
        writer_format(out, "file:///%c:", *path);
        path += 2;
    }
#endif
    while (*path) {
        size_t length = strspn(path, kept);
        writer_bytes(out, path, length);
        path += length;
        if (*path)
            writer_format(out, "%%%02X", (unsigned)(unsigned char)*path++);
    }
}

bool is_capable_terminal(FILE *file)
{
    const char *terminal = getenv("TERM");
    return isatty(fileno(file)) && !(terminal && strcmp(terminal, "dumb") == 0);
}

bool wants_colour(FILE *file)
{
    const char *objection = getenv("NO_COLOR");
    return !(objection && *objection) && is_capable_terminal(file);
}
