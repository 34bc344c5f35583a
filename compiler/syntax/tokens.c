/* Pieces of a schema's text, without their layout and remarks. */
#include "syntax/tokens.h"

#include "base/text.h"
#include "syntax/lexer.h"

token_ranges tokens_in(arena *memory, source_range range)
{
    token_ranges all = {0};
    lexer input = {.file = range.file, .offset = range.start};
    while (range.file && input.offset < range.end) {
        token word = next_token(&input);
        if (word.kind == TOKEN_EOF || word.at.start >= range.end)
            break;
        PUSH(memory, all, word.at);
    }
    return all;
}

source_range through_semicolon(source_range range)
{
    lexer input = {.file = range.file, .offset = range.start};
    for (int kind = TOKEN_NAME; kind != ';' && kind != TOKEN_EOF;)
        kind = next_token(&input).kind;
    range.end = input.offset;
    return range;
}

source_range closest_operands(source_range comparison)
{
    source_range part = comparison;
    lexer input = {.file = comparison.file, .offset = comparison.start};
    int depth = 0;
    bool at_start = true, has_operator = false;
    for (token word; (word = next_token(&input)).at.start < comparison.end;) {
        int kind = word.kind;
        depth += (kind == '(' || kind == '[' || kind == '{') -
                 (kind == ')' || kind == ']' || kind == '}');
        bool is_logical = !depth && (kind == TOKEN_AND || kind == TOKEN_OR || kind == TOKEN_XOR ||
                                     (kind == TOKEN_NOT && !has_operator));
        if (is_logical && has_operator)
            break;
        part = (source_range){part.file, at_start ? word.at.start : part.start, word.at.end};
        at_start = is_logical;
        has_operator |= !depth && is_comparison(word.kind);
    }
    return part;
}

static bool is_qualifier(source_range word)
{
    return word.file->text[word.start] == '.' || word.file->text[word.start] == '\\';
}

const char *on_one_line(arena *memory, source_range range)
{
    text line = {.memory = memory};
    token_ranges all = tokens_in(memory, range);
    for (size_t i = 0; i < all.count; i++) {
        source_range word = all.items[i];
        if (i && all.items[i - 1].end < word.start && !is_qualifier(all.items[i - 1]))
            text_add(&line, " ");
        text_append(&line, word.file->text + word.start, word.end - word.start);
    }
    return text_string(&line);
}
