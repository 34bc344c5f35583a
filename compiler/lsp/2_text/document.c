/* A file that is open in the editor. */
#include "support/posix.h"

#include "lsp/2_text/document.h"

#include <stdlib.h>
#include <strings.h>

#include "base/unicode.h"
#include "lsp/2_text/positions.h"
#include "support/escape.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static const char *path_of(arena *memory, const char *uri)
{
    if (strncasecmp(uri, "file:/", strlen("file:/")) != 0)
        return uri;
    const char *rest = uri + strlen("file:");
    if (rest[1] == '/')
        rest += 2 + strcspn(rest + 2, "/");
    text path = {.memory = memory};
    while (*rest) {
        const char *digits = *rest == '%' && rest[1] ? arena_copy(memory, rest + 1, 2) : "";
        bool is_escape = strspn(digits, "0123456789abcdefABCDEF") == 2;
        char byte = (char)(is_escape ? strtol(digits, NULL, 16) : *rest);
        text_append(&path, &byte, 1);
        rest += is_escape ? 3 : 1;
    }
    return text_string(&path);
}

document *new_document(const char *uri, jmp_buf *on_failure)
{
    document *added = calloc(1, sizeof *added);
    if (!added)
        return NULL;
    added->memory.on_failure = on_failure;
    added->uri = arena_format(&added->memory, "%s", uri);
    added->path = path_of(&added->memory, added->uri);
    added->bytes = "";
    return added;
}

void free_document(document *closed)
{
    arena_free(&closed->memory);
    free(closed);
}

/* What the compiler would read as several characters becomes one U+FFFD, so that columns agree:
 * U+0000, half a surrogate pair, and bytes that are not UTF-8. */
static void add_characters(text *out, const char *bytes)
{
    for (const char *end = bytes + strlen(bytes); bytes < end;) {
        uint32_t code;
        size_t length = read_character(bytes, end, &code);
        while (code == 0xFFFD && xp_continues_character(bytes[length]))
            length++;
        utf8_append(out, code ? code : 0xFFFD);
        bytes += length;
    }
}

static void replace(document *open, uint32_t start, uint32_t end, const char *added)
{
    arena old = open->memory;
    arena *memory = &open->memory;
    *memory = (arena){.on_failure = old.on_failure};
    text changed = {.memory = memory};
    text_reserve(&changed, strlen(open->bytes) + strlen(added));
    text_append(&changed, open->bytes, start);
    add_characters(&changed, added);
    text_add(&changed, open->bytes + end);
    /* The compiler would drop it, but an editor that sends it counts it. */
    if (xp_starts_with(changed.bytes, BYTE_ORDER_MARK)) {
        changed.bytes += strlen(BYTE_ORDER_MARK) - 1;
        changed.bytes[0] = ' ';
    }
    open->uri = arena_format(memory, "%s", open->uri);
    open->path = arena_format(memory, "%s", open->path);
    open->bytes = changed.bytes;
    open->source = source_decode(memory, open->path, open->bytes, strlen(open->bytes));
    open->mended = NULL;
    arena_free(&old);
}

static const char *find_span(const document *open, const json_value *range, uint32_t *start,
                             uint32_t *end)
{
    text_position from, to;
    if (!position_at(range, "start", &from) || !position_at(range, "end", &to))
        return "a range needs a start and an end, each with a line and a character";
    /* Editors count a line after the last one even if no line end leads to it. */
    uint32_t before;
    if (!find_offset(open->bytes, from, start) &&
        !find_offset(open->bytes, (text_position){from.line - 1, 0}, &before))
        return "the range starts past the end of the text";
    find_offset(open->bytes, to, end);
    return *start <= *end ? NULL : "the range ends before it starts";
}

const char *change_document(document *open, const json_value *change)
{
    const char *added = string_at(change, "text");
    if (!added)
        return "'text' must be a string";
    uint32_t length = (uint32_t)strlen(open->bytes), start = 0, end = length;
    const json_value *range = json_at(change, "range");
    const char *fault = range->kind > JSON_NULL ? find_span(open, range, &start, &end) : NULL;
    if (fault)
        return fault;
    if (length - (end - start) + strlen(added) > SOURCE_SIZE_LIMIT)
        return "the text is larger than the limit of 32 MB";
    replace(open, start, end, added);
    return NULL;
}

const mended_text *mended_document(document *open)
{
    if (!open->mended)
        open->mended = mend(&open->memory, open->source, NO_CURSOR);
    return open->mended;
}
