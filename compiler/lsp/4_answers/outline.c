/* The declarations of a document with their members. It needs no schema but the text. */
#include "lsp/4_answers/answers.h"

/* The protocol's SymbolKind. */
typedef enum outline_kind {
    OUTLINE_MODULE = 2,
    OUTLINE_CLASS = 5,
    OUTLINE_METHOD = 6,
    OUTLINE_FIELD = 8,
    OUTLINE_ENUM = 10,
    OUTLINE_INTERFACE = 11,
    OUTLINE_FUNCTION = 12,
    OUTLINE_CONSTANT = 14,
    OUTLINE_ENUM_MEMBER = 22,
    OUTLINE_STRUCT = 23
} outline_kind;

typedef struct outliner {
    json_writer *json;
    const question *asked;
    const mended_text *text;
} outliner;

/* Its members follow, and then close_entry. */
static void open_entry(const outliner *out, ast_name name, outline_kind kind, source_range whole,
                       const char *container)
{
    json_writer *json = out->json;
    json_open(json, NULL, '{');
    json_put_string(json, "name", name.text);
    json_put_count(json, "kind", kind);
    if (out->asked->abilities.nested_symbols) {
        json_put_range(json, "range", as_typed(out->text, whole));
        json_put_range(json, "selectionRange", as_typed(out->text, name.at));
        json_open(json, "children", '[');
        return;
    }
    if (container)
        json_put_string(json, "containerName", container);
    json_open(json, "location", '{');
    json_put_string(json, "uri", out->asked->document->uri);
    json_put_range(json, "range", as_typed(out->text, whole));
    json_close(json, '}');
    json_close(json, '}');
}

static void close_entry(const outliner *out)
{
    if (out->asked->abilities.nested_symbols) {
        json_close(out->json, ']');
        json_close(out->json, '}');
    }
}

static bool was_typed(const outliner *out, ast_name name)
{
    source_range typed = as_typed(out->text, name.at);
    return name.text && typed.start < typed.end;
}

static void put_member(const outliner *out, ast_name name, outline_kind kind, source_range whole,
                       const ast_declaration *owner)
{
    if (was_typed(out, name)) {
        open_entry(out, name, kind, whole, owner->name.text);
        close_entry(out);
    }
}

static void put_rules(const outliner *out, ast_rules rules, const ast_declaration *owner)
{
    for (size_t i = 0; i < rules.count; i++)
        put_member(out, rules.items[i]->label, OUTLINE_METHOD, rules.items[i]->at, owner);
}

static outline_kind kind_of(const ast_declaration *given)
{
    static const outline_kind kinds[] = {[AST_ENTITY] = OUTLINE_CLASS,
                                         [AST_TYPE] = OUTLINE_STRUCT,
                                         [AST_SUBTYPE_CONSTRAINT] = OUTLINE_INTERFACE,
                                         [AST_FUNCTION] = OUTLINE_FUNCTION,
                                         [AST_PROCEDURE] = OUTLINE_FUNCTION,
                                         [AST_RULE] = OUTLINE_METHOD,
                                         [AST_CONSTANT] = OUTLINE_CONSTANT};
    return given->type && given->type->kind == IR_ENUMERATION ? OUTLINE_ENUM : kinds[given->kind];
}

static void put_declarations(const outliner *out, ast_declarations all, const char *container)
{
    enum { DEEPEST = 32 }; /* editors refuse JSON that is nested much further */
    for (size_t i = 0; i < all.count && out->json->depth < DEEPEST; i++) {
        const ast_declaration *given = all.items[i];
        if (given->kind >= AST_PARAMETER || !was_typed(out, given->name))
            continue;
        open_entry(out, given->name, kind_of(given), given->at, container);
        for (size_t k = 0; k < given->attributes.count; k++) {
            const ast_attribute *member = given->attributes.items[k];
            put_member(out, member->renamed.text ? member->renamed : member->declared.name,
                       OUTLINE_FIELD, member->at, given);
        }
        for (size_t k = 0; kind_of(given) == OUTLINE_ENUM && k < given->type->listed.count; k++) {
            ast_name item = given->type->listed.items[k];
            put_member(out, item, OUTLINE_ENUM_MEMBER, item.at, given);
        }
        put_declarations(out, given->inner, given->name.text);
        put_rules(out, given->uniques, given);
        put_rules(out, given->rules, given);
        close_entry(out);
    }
}

void answer_outline(json_writer *json, const question *asked)
{
    outliner out = {json, asked, mended_document(asked->document)};
    const text *content = &out.text->content;
    ast_file parsed =
        parse_either(&(diagnostics){.memory = asked->memory},
                     source_decode(asked->memory, "", content->bytes, content->length));
    json_open(json, NULL, '[');
    for (size_t i = 0; i < parsed.schemas.count; i++) {
        const ast_schema *schema = parsed.schemas.items[i];
        if (schema->name.text)
            open_entry(&out, schema->name, OUTLINE_MODULE, schema->at, NULL);
        put_declarations(&out, schema->declarations, schema->name.text);
        if (schema->name.text)
            close_entry(&out);
    }
    json_close(json, ']');
}
