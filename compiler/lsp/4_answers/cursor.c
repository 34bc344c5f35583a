/* What the tokens before a cursor tell of the word that is being typed. */
#include "lsp/4_answers/cursor.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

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
    token *before = context.before;
    text joined = {.memory = memory};
    lexer input = {.file = file};
    for (token word; (word = next_token(&input)).kind != TOKEN_EOF && word.at.start < cursor;) {
        const char *start = file->text + word.at.start;
        size_t typed = cursor - word.at.start;
        bool is_open_string = *start == '\'' && word.fault && strcspn(start, "\n") >= typed;
        if (is_open_string || (*start == '\'' && cursor < word.at.end)) {
            text_append(&joined, start + 1, typed - 1);
            context.string = text_string(&joined);
            return context;
        }
        if (cursor < word.at.end || (cursor == word.at.end && isalpha((unsigned char)*start)))
            break;
        if (word.kind == TOKEN_STRING_LITERAL)
            text_append(&joined, start + 1, word.at.end - word.at.start - 2);
        else if (word.kind != '+')
            joined = (text){.memory = memory};
        before[2] = before[1];
        before[1] = before[0];
        before[0] = word;
    }
    context.in_remark = is_in_remark((lexer){file, before[0].at.end}, cursor);
    return context;
}
