/* Places in UTF-8 text as the protocol counts them: from 0, and in units of UTF-16. */
#include "lsp/2_text/positions.h"

#include "system/utf8.h"

bool position_at(const json_value *value, const char *path, text_position *position)
{
    value = json_at(value, path);
    return count_at(value, "line", &position->line) &&
           count_at(value, "character", &position->character);
}

/* The first byte of a character counts for all of it. */
static uint32_t units_of(char byte)
{
    return xp_continues_character(byte) ? 0 : (unsigned char)byte >= 0xF0 ? 2 : 1;
}

bool find_offset(const char *bytes, text_position position, uint32_t *offset)
{
    const char *at = bytes;
    for (; position.line && *(at += strcspn(at, "\r\n")); position.line--)
        at += at[0] == '\r' && at[1] == '\n' ? 2 : 1;
    const char *end = at + strcspn(at, "\r\n");
    while (at < end && units_of(*at) <= position.character)
        position.character -= units_of(*at++);
    *offset = (uint32_t)(at - bytes);
    return !position.line;
}

static void put_position(json_writer *json, const char *key, const source_file *file,
                         uint32_t offset)
{
    uint32_t line = file ? source_line_of((source_range){file, offset, offset}) - 1 : 0;
    uint32_t character = 0;
    for (uint32_t i = file ? file->line_starts.items[line] : offset; i < offset; i++)
        character += units_of(file->text[i]);
    json_open(json, key, '{');
    json_put_count(json, "line", line);
    json_put_count(json, "character", character);
    json_close(json, '}');
}

void json_put_range(json_writer *json, const char *key, source_range range)
{
    json_open(json, key, '{');
    put_position(json, "start", range.file, range.start);
    put_position(json, "end", range.file, range.end);
    json_close(json, '}');
}
