/* A model's text, looked at again to give places in characters and with their ends. */
#include "support/posix.h"

#include "validator/report/model_text.h"

#include <sys/stat.h>

#include "support/escape.h"

enum { LONGEST_REGION = 64 * 1024 };

static bool map_again(const char *path, xp_mapping *mapping)
{
    bool named = strcmp(path, "-") != 0;
    /* Opening a pipe again would wait for a writer. */
    struct stat status;
    if (named && (stat(path, &status) != 0 || !S_ISREG(status.st_mode)))
        return false;
    FILE *file = named ? fopen(path, "rb") : stdin;
    bool mapped = file && xp_map_file(file, mapping);
    if (file && named)
        (void)fclose(file);
    return mapped;
}

static void fetch_text(model_text *text)
{
    xp_mapping mapping;
    text->is_fetched = true;
    if (!map_again(text->path, &mapping))
        return;
    text->mapping = mapping;
    text->allocator = xp_default_allocator();
    text->input.allocator = &text->allocator;
    xp_status status = input_whole_text(&mapping, text->member, &text->input);
    text->lines.out_of_memory = status == XP_OUT_OF_MEMORY;
    if (status != XP_OK)
        return;
    /* GitHub's hash of a plain file's first line takes in its byte order mark. */
    text->lines.text = text->input.buffer ? text->input.window.start : mapping.bytes;
    text->lines.length = (size_t)(text->input.window.end - text->lines.text);
}

void model_text_close(model_text *text)
{
    if (text->mapping.bytes) {
        xp_close_input(&text->input);
        xp_unmap_file(&text->mapping);
    }
    line_hashes_free(&text->lines);
}

static const char *end_of_word(const char *at, const char *end)
{
    if (*at == '\r' || *at == '\n')
        return at;
    do
        at++;
    while (at < end && !strchr(" \t\r\n,;()'=", *at));
    return at;
}

/* A record ends with its semicolon, and a value before the comma or bracket after it. */
static const char *end_of_item(const char *start, const char *end)
{
    const char *last = start;
    size_t depth = 0;
    bool in_string = false;
    for (const char *at = start; at < end; at++) {
        if (!in_string && *at == '/' && at + 1 < end && at[1] == '*') {
            for (at += 3; at < end && !(at[-1] == '*' && *at == '/');)
                at++;
            continue;
        }
        in_string ^= *at == '\'';
        if (!in_string && (*at == ';' || (!depth && (*at == ',' || *at == ')'))))
            return *at == ';' || at == start ? at + 1 : last;
        if (!in_string)
            depth += (size_t)((*at == '(') - (*at == ')'));
        if ((unsigned char)*at > ' ')
            last = at + 1;
    }
    return last;
}

/* Moves the end of the region from `at` to `stop`. */
static void extend(sarif_region *region, const char *at, const char *stop)
{
    while (at < stop) {
        uint32_t code;
        at += read_character(at, stop, &code);
        bool ends_line = code == '\n' || (code == '\r' && (at == stop || *at != '\n'));
        region->end_line += ends_line;
        region->end_column = ends_line ? 1 : region->end_column + 1;
    }
}

sarif_region model_text_region(model_text *text, uint64_t line, uint64_t column, bool one_word)
{
    if (!text->is_fetched)
        fetch_text(text);
    const hashed_line *found = line_numbered(&text->lines, line);
    const char *all = text->lines.text;
    size_t length = text->lines.length, start = found ? found->start : 0;
    if (line == 1 && length >= 3 && memcmp(all, "\xEF\xBB\xBF", 3) == 0)
        start = 3;
    if (!found || column - 1 > length - start)
        return (sarif_region){line, column, line, column + 1};

    const char *at = all + start + column - 1;
    bool goes_on = text->counted_line == line && text->counted <= at;
    sarif_region region = {line, 0, line, goes_on ? text->counted_column : 1};
    extend(&region, goes_on ? text->counted : all + start, at);
    text->counted = at;
    text->counted_line = region.end_line = line;
    text->counted_column = region.start_column = region.end_column;

    size_t rest = (size_t)(all + length - at);
    const char *end = at + (rest < LONGEST_REGION ? rest : LONGEST_REGION);
    if (rest)
        extend(&region, at, one_word ? end_of_word(at, end) : end_of_item(at, end));
    return region;
}
