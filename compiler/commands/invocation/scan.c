/* What the tokens of a file tell about its schemas, without parsing it. */
#include "commands/invocation/scan.h"

#include "base/text.h"
#include "syntax/lexer.h"
#include "system/ascii.h"

static bool is_within(token word, source_range text)
{
    return word.kind != TOKEN_EOF && word.at.start < text.end;
}

static ast_name name_of(arena *memory, token word)
{
    return (ast_name){source_excerpt(memory, word.at), word.at};
}

/* NULL unless a name follows. */
static schema_head *read_head(arena *memory, lexer input, token keyword)
{
    token name = next_token(&input), after = next_token(&input);
    if (name.kind != TOKEN_NAME)
        return NULL;
    schema_head *found = NEW(memory, schema_head);
    *found = (schema_head){.name = name_of(memory, name),
                           .at = {input.file, keyword.at.start, (uint32_t)input.file->length}};
    if (after.kind == TOKEN_STRING_LITERAL) {
        found->version = source_excerpt(memory, after.at);
        after = next_token(&input);
    }
    found->is_declared = after.kind == ';';
    return found;
}

/* Prose may say "the schema shop; it is", so a head after other words needs its END_SCHEMA too. */
schema_heads scan_schemas(arena *memory, const source_file *file)
{
    schema_heads all = {0};
    schema_head *last = NULL;
    bool awaits_end = false;
    lexer input = {file, 0};
    for (token word, before = {.kind = ';'}; (word = next_token(&input)).kind != TOKEN_EOF;
         before = word) {
        schema_head *next = word.kind == TOKEN_SCHEMA ? read_head(memory, input, word) : NULL;
        if (next) {
            if (last)
                last->at.end = word.at.start;
            PUSH(memory, all, next);
            last = next;
            awaits_end = next->is_declared && before.kind != ';';
            next->is_declared &= !awaits_end;
        } else if (awaits_end && word.kind == TOKEN_END_SCHEMA) {
            last->is_declared = true;
        } else if (last && before.kind == TOKEN_FROM && word.kind == TOKEN_NAME) {
            PUSH(memory, last->needs, name_of(memory, word));
        }
    }
    return all;
}

bool has_version(source_range schema)
{
    lexer input = {schema.file, schema.start};
    next_token(&input); /* SCHEMA */
    next_token(&input);
    return next_token(&input).kind == TOKEN_STRING_LITERAL;
}

static bool is_word_at(const char *place, const char *word)
{
    for (; *word; word++, place++)
        if (xp_upper(*place) != xp_upper(*word))
            return false;
    return !xp_is_letter(*place) && !xp_is_digit(*place);
}

source_range seeming_head(const source_file *file, const char *name)
{
    for (const char *next = file->text, *end = next + file->length; next < end; next++) {
        next += strspn(next, " \t");
        const char *after = is_word_at(next, "SCHEMA") ? next + strlen("SCHEMA") : NULL;
        if (after && is_word_at(after + strspn(after, " \t\r\n"), name))
            return (source_range){file, (uint32_t)(next - file->text),
                                  (uint32_t)(after - file->text)};
        next += strcspn(next, ";\n");
    }
    return (source_range){0};
}

static bool starts_declaration(token word)
{
    return word.kind == TOKEN_ENTITY || word.kind == TOKEN_TYPE || word.kind == TOKEN_FUNCTION ||
           word.kind == TOKEN_PROCEDURE || word.kind == TOKEN_RULE ||
           word.kind == TOKEN_SUBTYPE_CONSTRAINT;
}

name_map declared_names(arena *memory, source_range text)
{
    name_map names = {0};
    lexer input = {text.file, text.start};
    for (token word, before = {0}; is_within(word = next_token(&input), text); before = word)
        if (starts_declaration(before))
            name_map_add(memory, &names, source_excerpt(memory, word.at), memory);
    return names;
}

digest fingerprint_of(arena *memory, source_range whole)
{
    text words = {.memory = memory};
    lexer input = {whole.file, whole.start};
    for (token word; is_within(word = next_token(&input), whole);) {
        size_t start = words.length;
        text_append(&words, whole.file->text + word.at.start, word.at.end - word.at.start);
        for (char *c = words.bytes + start; word.kind != TOKEN_STRING_LITERAL && *c; c++)
            *c = xp_lower(*c);
        text_add(&words, " ");
    }
    sha256 hash = sha256_start();
    sha256_add(&hash, text_string(&words), words.length);
    return sha256_finish(hash);
}
