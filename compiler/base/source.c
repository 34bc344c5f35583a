/* Schema files as UTF-8 text, and places in them. */
#include "base/source.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/unicode.h"
#include "support/escape.h"

enum { COUNTED_BLOCK = 256, REPLACEMENT_CHARACTER = 0xFFFD, CONTROL_Z = 0x1A };

static uint32_t utf16_unit(const char *bytes, bool big_endian)
{
    return (uint32_t)(unsigned char)bytes[!big_endian] << 8 | (unsigned char)bytes[big_endian];
}

static void decode_utf16(text *out, const char *bytes, size_t length, bool big_endian)
{
    for (size_t i = 0; i + 1 < length; i += 2) {
        uint32_t code = utf16_unit(bytes + i, big_endian);
        uint32_t low = i + 3 < length ? utf16_unit(bytes + i + 2, big_endian) : 0;
        if ((code & 0xFC00) == 0xD800 && (low & 0xFC00) == 0xDC00) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
            i += 2;
        }
        utf8_append(out, is_unicode_scalar(code) ? code : REPLACEMENT_CHARACTER);
    }
}

/* Most schemas are ASCII throughout, so eight bytes are tested at a time. */
static size_t ascii_length(const char *bytes, size_t length)
{
    size_t i = 0;
    for (uint64_t word; i + sizeof word <= length; i += sizeof word) {
        memcpy(&word, bytes + i, sizeof word);
        if (word & 0x8080808080808080U)
            break;
    }
    while (i < length && (unsigned char)bytes[i] < 0x80)
        i++;
    return i;
}

/* A byte that is no part of a UTF-8 character is Latin-1, so text pasted from both reads well. */
static void decode_bytes(text *out, const char *bytes, size_t length)
{
    size_t copied = 0;
    for (size_t i = 0; (i += ascii_length(bytes + i, length - i)) < length; i++) {
        uint32_t code;
        size_t size = read_character(bytes + i, bytes + length, &code);
        if (size > 1 && code) {
            i += size - 1;
            continue;
        }
        text_append(out, bytes + copied, i - copied);
        utf8_append(out, (unsigned char)bytes[i]);
        copied = i + 1;
    }
    text_append(out, bytes + copied, length - copied);
}

static void decode(text *out, const char *bytes, size_t length)
{
    /* Without a byte order mark, UTF-16 shows by the zero half of its first character. */
    uint32_t first = length >= 2 ? utf16_unit(bytes, true) : 0;
    if (first == 0xFEFF || (first && !bytes[0]))
        decode_utf16(out, bytes, length, true);
    else if (first == 0xFFFE || (first && !bytes[1]))
        decode_utf16(out, bytes, length, false);
    else
        decode_bytes(out, bytes, length);
    text_append(out, "", 0);
    if (xp_starts_with(out->bytes, "\xEF\xBB\xBF")) {
        out->bytes += 3;
        out->length -= 3;
    }
    if (out->length && out->bytes[out->length - 1] == CONTROL_Z)
        out->length--;
}

static size_t unify_line_ends(char *bytes, size_t length)
{
    char *end = bytes + length, *kept = bytes;
    for (char *rest = bytes; rest < end;) {
        char *stop = memchr(rest, '\r', (size_t)(end - rest));
        size_t line = (size_t)((stop ? stop : end) - rest);
        memmove(kept, rest, line);
        kept += line;
        if (!stop)
            break;
        rest = stop + 1;
        if (rest == end || *rest != '\n')
            *kept++ = '\n';
    }
    *kept = '\0';
    return (size_t)(kept - bytes);
}

static uint32_t count_characters(const char *bytes, size_t length)
{
    size_t count = ascii_length(bytes, length);
    for (size_t i = count; i < length; i++)
        count += !xp_continues_character(bytes[i]);
    return (uint32_t)count;
}

static void index_text(arena *memory, source_file *file)
{
    size_t blocks = file->length / COUNTED_BLOCK;
    uint32_t *counts = NEW_ARRAY(memory, uint32_t, blocks + 1);
    for (size_t i = 0; i < blocks; i++)
        counts[i + 1] = counts[i] + count_characters(file->text + i * COUNTED_BLOCK, COUNTED_BLOCK);
    file->character_counts = counts;

    for (const char *line = file->text; line;) {
        size_t start = (size_t)(line - file->text);
        PUSH(memory, file->line_starts, (uint32_t)start);
        line = memchr(line, '\n', file->length - start);
        line = line ? line + 1 : NULL;
    }
}

source_file *source_decode(arena *memory, const char *path, const char *bytes, size_t length)
{
    text decoded = {.memory = memory};
    decode(&decoded, bytes, length);
    source_file *file = NEW(memory, source_file);
    file->path = path;
    file->text = decoded.bytes;
    file->length = unify_line_ends(decoded.bytes, decoded.length);
    index_text(memory, file);
    return file;
}

static const char *read_stream(FILE *stream, text *content)
{
    char block[16 * 1024];
    long size = fseek(stream, 0, SEEK_END) == 0 ? ftell(stream) : -1;
    if (size >= 0)
        rewind(stream);
    if (size > 0 && size <= SOURCE_SIZE_LIMIT)
        text_reserve(content, (size_t)size);
    while (!feof(stream)) {
        size_t count = fread(block, 1, sizeof block, stream);
        if (ferror(stream))
            return strerror(errno);
        if (content->length + count > SOURCE_SIZE_LIMIT)
            return arena_format(content->memory, "it is larger than the limit of %d MB",
                                SOURCE_SIZE_LIMIT >> 20);
        text_append(content, block, count);
    }
    return NULL;
}

/* Closes the stream even if memory runs out. */
static const char *read_and_close(FILE *stream, text *content)
{
    jmp_buf here, *outer = content->memory->on_failure;
    if (outer) {
        if (setjmp(here)) {
            fclose(stream);
            content->memory->on_failure = outer;
            longjmp(*outer, 1);
        }
        content->memory->on_failure = &here;
    }
    const char *why = read_stream(stream, content);
    content->memory->on_failure = outer;
    fclose(stream);
    return why;
}

source_file *source_read(arena *memory, const char *path, const char **why)
{
    text content = {.memory = memory};
    FILE *stream = fopen(path, "rb");
    *why = stream ? read_and_close(stream, &content) : strerror(errno);
    return *why ? NULL : source_decode(memory, path, text_string(&content), content.length);
}

static uint32_t characters_before(const source_file *file, uint32_t offset)
{
    uint32_t within = offset % COUNTED_BLOCK;
    return file->character_counts[offset / COUNTED_BLOCK] +
           count_characters(file->text + offset - within, within);
}

uint32_t source_line_of(source_range range)
{
    if (!range.file)
        return 0;
    const uint32_t *starts = range.file->line_starts.items;
    size_t low = 0, high = range.file->line_starts.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (starts[middle] <= range.start)
            low = middle;
        else
            high = middle;
    }
    return (uint32_t)low + 1;
}

source_position source_locate(source_range range)
{
    if (!range.file)
        return (source_position){0, 0};
    uint32_t line = source_line_of(range), start = range.file->line_starts.items[line - 1];
    uint32_t column =
        characters_before(range.file, range.start) - characters_before(range.file, start);
    return (source_position){line, column + 1};
}

const char *source_excerpt(arena *memory, source_range range)
{
    if (!range.file)
        return "";
    return arena_copy(memory, range.file->text + range.start, range.end - range.start);
}
