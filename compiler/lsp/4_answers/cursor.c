/* What the tokens before a cursor tell of the word that is being typed. */
#include "lsp/4_answers/cursor.h"

#include <ctype.h>
#include <string.h>

static bool is_in_remark(lexer gap, uint32_t cursor)
{
    for (source_range remark; next_remark(&gap, &remark) && remark.start < cursor;)
        if (cursor < remark.end || (cursor == remark.end && gap.file->text[remark.start] == '-'))
            return true;
    return false;
}

cursor_context context_at(arena *memory, const source_file *file, uint32_t cursor)
{
    cursor_context context = {0};
    lexer input = {.file = file};
    for (token word; (word = next_token(&input)).kind != TOKEN_EOF && word.at.start < cursor;) {
        const char *start = file->text + word.at.start;
        size_t typed = cursor - word.at.start;
        bool is_open_string = *start == '\'' && word.fault && strcspn(start, "\n") >= typed;
        if (is_open_string || (*start == '\'' && cursor < word.at.end)) {
            context.string = arena_copy(memory, start + 1, typed - 1);
            return context;
        }
        if (cursor < word.at.end || (cursor == word.at.end && isalpha((unsigned char)*start)))
            break;
        context.before_that = context.before;
        context.before = word;
    }
    context.in_remark = is_in_remark((lexer){file, context.before.at.end}, cursor);
    return context;
}
