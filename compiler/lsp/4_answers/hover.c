/* The page of `expressc describe` for a declaration or a rule, and a few lines for smaller things.
 */
#include "inspect/description.h"
#include "inspect/spelling.h"
#include "lsp/4_answers/answers.h"
#include "syntax/tokens.h"

enum { MOST_ATTRIBUTES = 8 };

/* `words` has a line for each paragraph, or is NULL. */
static void write_words(page *to, const char *words)
{
    for (size_t length; words && *words; words += length + (words[length] == '\n')) {
        length = strcspn(words, "\n");
        page_paragraph(to, arena_copy(to->memory, words, length));
    }
}

static void write_brief(page *to, const char *code, const char *what, source_range at)
{
    page_code(to, code);
    page_paragraph(
        to, arena_format(to->memory, "%s, declared at %s.", what, spell_place(to->memory, at)));
}

static void write_attribute(page *to, const ir_attribute *attribute)
{
    static const char *const kinds[] = {
        [IR_EXPLICIT] = "An explicit", [IR_DERIVED] = "A derived", [IR_INVERSE] = "An inverse"};
    arena *memory = to->memory;
    text code = {.memory = memory};
    text_format(&code, "%s : %s", attribute->name, spell_attribute_type(memory, attribute));
    if (attribute->derivation)
        text_format(&code, " := %s", on_one_line(memory, derivation_range(memory, attribute)));
    write_brief(
        to, text_string(&code),
        arena_format(memory, "%s attribute of %s", kinds[attribute->kind], attribute->owner->name),
        attribute->at);
    write_words(to,
                attribute->description ? attribute->description : attribute->origin->description);
}

static void write_item(page *to, const ir_type *enumeration, const ast_name *item)
{
    write_brief(to, arena_format(to->memory, "%s.%s", enumeration->name, item->text), "An item",
                item->at);
    for (size_t i = 0; i < enumeration->item_descriptions.count; i++)
        if (same_name(enumeration->items.items[i], item->text))
            write_words(to, enumeration->item_descriptions.items[i]);
}

/* NULL for what is declared inside an algorithm, or is a subtype constraint. */
static const declaration *declaration_of(arena *memory, const ir_program *program,
                                         const symbol *named)
{
    declarations all = list_declarations(memory, program);
    for (const declaration *each = all.items; each && each < all.items + all.count; each++)
        if ((named->kind == SYMBOL_TYPE && each->type == named->type) ||
            (named->kind == SYMBOL_ALGORITHM && each->algorithm == named->algorithm) ||
            (named->kind == SYMBOL_VARIABLE && each->constant == named->variable))
            return each;
    return NULL;
}

static void write_symbol(page *to, const ir_program *program, const name_use *use)
{
    arena *memory = to->memory;
    const symbol *named = use->symbol;
    const declaration *subject = declaration_of(memory, program, named);
    const ir_type *type = value_type_of(use);
    if (subject) {
        description about = describe_declaration(memory, program, subject);
        write_words(to, subject->words);
        write_description(to, &about);
    } else if (type) {
        write_brief(to, arena_format(memory, "%s : %s", named->name.text, spell_type(memory, type)),
                    named->kind == SYMBOL_ALIAS                 ? "An alias"
                    : named->variable->kind <= IR_VAR_PARAMETER ? "A parameter"
                    : named->variable->kind == IR_CONSTANT      ? "A constant"
                                                                : "A variable",
                    named->name.at);
    } else {
        page_code(to, source_excerpt(memory, named->syntax->at));
    }
}

static void write_rule(page *to, const ir_program *program, const name_use *use)
{
    const declaration *owner = declaration_of(to->memory, program, use->owner);
    const char *why;
    description about;
    if (owner && describe(to->memory, program,
                          arena_format(to->memory, "%s.%s", owner->key, use->rule->label.text),
                          &about, &why))
        write_description(to, &about);
}

static void write_use(page *to, const ir_program *program, const name_use *use)
{
    for (size_t i = 0; i < use->attributes.count && i < MOST_ATTRIBUTES; i++)
        write_attribute(to, use->attributes.items[i]);
    if (use->attributes.count > MOST_ATTRIBUTES)
        page_paragraph(to, arena_format(to->memory, "And %zu more of this name.",
                                        use->attributes.count - MOST_ATTRIBUTES));
    if (use->symbol)
        write_symbol(to, program, use);
    if (use->item)
        write_item(to, use->owner->type, use->item);
    if (use->rule)
        write_rule(to, program, use);
    if (use->schema) {
        write_brief(to, use->schema->name.text, "A schema", use->schema->at);
        write_words(to, use->schema->words.text);
    }
}

void answer_hover(json_writer *json, const question *asked)
{
    analysis *of = analyse_mended(asked->workspace, asked->document, asked->offset, false);
    const name_use *use = use_at(of, asked->offset);
    if (!use)
        return;
    text_writer content = {0};
    page to = {.memory = asked->memory, .out = &content, .markdown = asked->abilities.markdown};
    write_use(&to, of->state->program, use);
    json_open(json, NULL, '{');
    json_open(json, "contents", '{');
    json_put_string(json, "kind", to.markdown ? "markdown" : "plaintext");
    json_put_written(json, "value", &content);
    json_close(json, '}');
    json_put_range(json, "range", as_typed(of->text, use->at));
    json_close(json, '}');
}
