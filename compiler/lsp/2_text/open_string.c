/* Finds a missing apostrophe, which turns all later strings inside out. */
#include "lsp/2_text/open_string.h"

#include <string.h>

#include "lsp/2_text/mend.h"
#include "syntax/lexer.h"

static bool is_string_of_several_lines(source_range at)
{
    const char *start = at.file ? at.file->text + at.start : "";
    return *start == '\'' && memchr(start, '\n', at.end - at.start);
}

static bool has_string_of_several_lines(const source_file *file)
{
    lexer input = {.file = file};
    for (token word; (word = next_token(&input)).kind != TOKEN_EOF;)
        if (is_string_of_several_lines(word.at))
            return true;
    return false;
}

/* The error may be a thousand lines below its cause. */
static void mark_start_of_string(diagnostics *report, const diagnostic *error)
{
    source_range line = error->note_at;
    line.end = line.start + (uint32_t)strcspn(line.file->text + line.start, "\n");
    report_error(report, error->code, line, "%s", error->note);
}

bool report_open_string(diagnostics *report, const source_file *file)
{
    diagnostics found = {.memory = report->memory};
    if (has_string_of_several_lines(file))
        parse_either(&found, file);
    for (size_t i = 0; i < found.all.count; i++) {
        const diagnostic *error = found.all.items[i];
        bool follows_one = is_string_of_several_lines(error->note_at);
        if (!follows_one && !is_string_of_several_lines(error->at))
            continue;
        found.all.count = i + 1;
        if (follows_one)
            mark_start_of_string(&found, error);
        *report = found;
        return true;
    }
    return false;
}
