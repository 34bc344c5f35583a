/* Feeds the parser with tokens, and starts it again at the declaration after a syntax error. */
#include <string.h>

#include "base/name_map.h"
#include "syntax/parser_state.h"

enum { SYNTAX_ERROR_LIMIT = 1000 };

static void begin_declaration(parser *p)
{
    p->names.count = 0;
    p->multiline_string.file = NULL;
}

void open_schema(parser *p, ast_name name, source_range at)
{
    p->schema = NEW(p->memory, ast_schema);
    p->schema->name = name;
    p->schema->at = at;
    offer_words(&p->schema->words, words_before(p, at, &(ast_directions){0}), WORDS_OF_ITS_OWN);
    PUSH(p->memory, p->result.schemas, p->schema);
    begin_declaration(p);
}

void close_schema(parser *p, source_range last)
{
    p->schema->at.end = last.end;
    p->schema = NULL;
}

void add_interface(parser *p, ast_interface interface)
{
    PUSH(p->memory, p->schema->interfaces, interface);
    begin_declaration(p);
}

static void give_scope_to_tags(ast_tags tags, const ast_declaration *around)
{
    for (size_t i = tags.count; i-- > 0 && tags.items[i].name.at.start > around->at.start;)
        if (tags.items[i].name.at.start < around->at.end)
            tags.items[i].declaration = around->name.text;
}

void add_declarations(parser *p, ast_declaration *const *declarations, size_t count)
{
    if (p->damaged)
        return;
    for (size_t i = 0; i < count; i++) {
        give_words(p, declarations[i]);
        give_directions(p, declarations[i]);
        PUSH(p->memory, p->schema->declarations, declarations[i]);
    }
    give_scope_to_tags(p->result.tags, declarations[count - 1]);
    begin_declaration(p);
}

static bool starts_declaration(express_token_kind_t kind)
{
    return kind == TOKEN_ENTITY || kind == TOKEN_TYPE || kind == TOKEN_FUNCTION ||
           kind == TOKEN_PROCEDURE || kind == TOKEN_RULE || kind == TOKEN_SUBTYPE_CONSTRAINT ||
           kind == TOKEN_CONSTANT || kind == TOKEN_USE || kind == TOKEN_REFERENCE ||
           kind == TOKEN_EXTEND;
}

static bool ends_algorithm(express_token_kind_t kind)
{
    return kind == TOKEN_END_FUNCTION || kind == TOKEN_END_PROCEDURE || kind == TOKEN_END_RULE;
}

static bool ends_declaration(express_token_kind_t kind)
{
    return ends_algorithm(kind) || kind == TOKEN_END_ENTITY || kind == TOKEN_END_TYPE ||
           kind == TOKEN_END_CONSTANT || kind == TOKEN_END_SUBTYPE_CONSTRAINT;
}

static bool is_boundary(express_token_kind_t kind)
{
    return starts_declaration(kind) || ends_declaration(kind) || kind == TOKEN_END_SCHEMA ||
           kind == TOKEN_SCHEMA || kind == TOKEN_EOF;
}

static express_token_kind_t peek(const parser *p)
{
    lexer ahead = p->input;
    return next_token(&ahead).kind;
}

/* These two words are names in a 1994 schema; the grammar tells the others apart by itself. */
static void demote_keyword(parser *p)
{
    if (p->current.kind == TOKEN_SUBTYPE_CONSTRAINT) {
        p->in_subtype_constraint = peek(p) == TOKEN_NAME;
        if (!p->in_subtype_constraint)
            p->current.kind = TOKEN_NAME;
    } else if (p->current.kind == TOKEN_END_SUBTYPE_CONSTRAINT) {
        if (!p->in_subtype_constraint)
            p->current.kind = TOKEN_NAME;
        p->in_subtype_constraint = false;
    }
}

/* No name can stand before these keywords, so EXTEND need not be reserved. */
static void promote_name(parser *p, const char *name)
{
    if (!same_name(name, "EXTEND"))
        return;
    express_token_kind_t next = peek(p);
    if (next == TOKEN_ENTITY || next == TOKEN_TYPE || next == TOKEN_FUNCTION || next == TOKEN_RULE)
        p->current.kind = TOKEN_EXTEND;
}

/* Returns what is wrong with the new token, or NULL. */
static const char *advance(parser *p, EXPRESS_STYPE *value)
{
    express_token_kind_t left = p->current.kind;
    if ((left == TOKEN_FUNCTION || left == TOKEN_PROCEDURE || left == TOKEN_RULE) &&
        (!p->damaged || p->previous.kind == ';'))
        p->open_algorithms++;
    else if (ends_algorithm(left) && p->open_algorithms)
        p->open_algorithms--;

    p->before_previous = p->previous.kind;
    p->previous = p->current;
    uint32_t gap_start = p->input.offset;
    p->current = next_token(&p->input);
    if (p->current.follows_remark)
        note_remarks(p, (source_range){p->input.file, gap_start, p->current.at.start});
    if (p->current.kind == TOKEN_EOF && p->current.at.start < p->current.at.end)
        report_warning(p->report, "padding", p->current.at,
                       "the file ends in zero bytes (NUL) or Ctrl-Z, which are passed over; it may "
                       "be padded, or damaged");
    demote_keyword(p);
    const char *fault = token_value(p->memory, p->current, value);
    if (!fault && p->current.kind == TOKEN_NAME) {
        PUSH(p->memory, p->names, value->TOKEN_NAME.text);
        promote_name(p, value->TOKEN_NAME.text);
    }
    if (!fault && p->current.kind == TOKEN_STRING_LITERAL && !p->multiline_string.file &&
        memchr(p->current.at.file->text + p->current.at.start, '\n',
               p->current.at.end - p->current.at.start))
        p->multiline_string = p->current.at;
    return fault;
}

/* Recovery within a declaration never reads past its end. */
void mark_damage(parser *p)
{
    if (!p->damaged)
        PUSH(p->memory, p->result.misfits, p->current.at);
    p->damaged = true;
    p->abandoned = is_boundary(p->current.kind);
}

int express_lex(EXPRESS_STYPE *value, source_range *at, parser *p)
{
    *at = p->current.at;
    if (p->opening) {
        express_token_kind_t opening = p->opening;
        p->opening = TOKEN_EOF;
        return opening;
    }
    if (p->abandoned)
        return TOKEN_EOF;
    const char *fault = advance(p, value);
    *at = p->current.at;
    if (fault) {
        report_bad_token(p, fault);
        return TOKEN_EXPRESS_error;
    }
    if (p->damaged)
        mark_damage(p);
    return p->abandoned ? TOKEN_EOF : p->current.kind;
}

static bool can_resume(const parser *p)
{
    express_token_kind_t kind = p->current.kind;
    if (kind == TOKEN_EOF || (kind == TOKEN_END_SCHEMA && p->schema && !p->is_overlay))
        return true;
    if (kind == TOKEN_SCHEMA)
        return !p->is_overlay && peek(p) == TOKEN_NAME;
    if (!p->schema || p->open_algorithms || p->previous.kind == TOKEN_EXTEND)
        return false;
    if (kind == TOKEN_EXTEND)
        return p->is_overlay;
    /* Two names after a declaration are a misspelt keyword and its name: the next error. */
    bool misspelt = kind == TOKEN_NAME && ends_declaration(p->before_previous);
    if (!misspelt && !starts_declaration(kind))
        return false;
    if (kind == TOKEN_USE || kind == TOKEN_REFERENCE)
        return !p->is_overlay && peek(p) == TOKEN_FROM;
    return peek(p) == TOKEN_NAME;
}

/* False if nothing is left. The parser never starts twice at one place. */
static bool skip_to_next_declaration(parser *p, uint32_t last_start)
{
    EXPRESS_STYPE ignored;
    p->damaged = true;
    while (p->current.kind != TOKEN_EOF && (p->current.at.start <= last_start || !can_resume(p)))
        advance(p, &ignored);
    for (size_t i = 0; i < p->names.count; i++)
        PUSH(p->memory, p->result.skipped_names, p->names.items[i]);
    begin_declaration(p);
    if (p->current.kind == TOKEN_EOF)
        return false;

    if (p->current.kind == TOKEN_SCHEMA)
        p->schema = NULL;
    p->input.offset = p->current.at.start;
    p->current = (token){.at = p->current.at};
    p->open_algorithms = 0;
    p->damaged = p->abandoned = false;
    return true;
}

static ast_file parse(parser *p, const source_file *file)
{
    p->input.file = p->current.at.file = file;
    for (size_t errors = 0; errors < SYNTAX_ERROR_LIMIT; errors++) {
        uint32_t start = p->input.offset;
        p->opening = p->is_overlay ? TOKEN_AT_OVERLAY
                     : p->schema   ? TOKEN_AT_SCHEMA_BODY
                                   : TOKEN_AT_FILE;
        if ((express_parse(p) == 0 && !p->damaged) || !skip_to_next_declaration(p, start))
            return p->result;
    }
    report_error(p->report, "limit", p->current.at,
                 "reading stops here, after %d declarations with syntax errors",
                 SYNTAX_ERROR_LIMIT);
    return p->result;
}

ast_file parse_schemas(arena *memory, diagnostics *report, const source_file *file)
{
    parser p = {.memory = memory, .report = report};
    return parse(&p, file);
}

ast_file parse_overlay(arena *memory, diagnostics *report, const source_file *file)
{
    parser p = {.memory = memory, .report = report, .is_overlay = true};
    open_schema(&p, (ast_name){0}, (source_range){file, 0, (uint32_t)file->length});
    return parse(&p, file);
}
