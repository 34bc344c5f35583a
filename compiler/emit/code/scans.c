/* Loops that look for a character outside a class:
 *
 *   REPEAT i := a TO b; IF NOT (s[i] IN ['0', '1']) THEN ... END_IF; END_REPEAT;
 *
 * EXPRESS has no other way to say that. Each round costs a substring and a search, but those before
 * the first such character do nothing, so the loop may start there. */
#include <string.h>

#include "emit/c_text.h"
#include "emit/code/expression.h"

/* The `x IN y` that is all that the loop's rounds test, or NULL. */
static const ir_expression *only_test(const ir_statement *loop)
{
    if (loop->by || loop->while_true || loop->until || loop->body.count != 1)
        return NULL;
    const ir_statement *choice = loop->body.items[0];
    if (choice->kind != IR_IF || choice->otherwise.count || choice->value->operation != IR_NOT)
        return NULL;
    return part(choice->value, 0)->operation == IR_IN ? part(choice->value, 0) : NULL;
}

static bool is_character_at(const ir_expression *element, const ir_variable *counter)
{
    return element->operation == IR_SUBSTRING && element->operands.count == 2 &&
           element->type->kind == IR_STRING && part(element, 0)->operation == IR_VARIABLE &&
           part(element, 1)->operation == IR_VARIABLE && part(element, 1)->variable == counter;
}

/* The elements as one string, or NULL unless each is a literal of one ASCII character. */
static const char *listed_characters(body *code, const ir_expression *aggregate)
{
    if (aggregate->operation != IR_AGGREGATE_LITERAL)
        return NULL;
    char *characters = NEW_ARRAY(code->memory, char, aggregate->operands.count + 1);
    for (size_t i = 0; i < aggregate->operands.count; i++) {
        const ir_expression *element = part(aggregate, i);
        if (element->operation != IR_STRING_LITERAL || strlen(element->string) != 1)
            return NULL;
        characters[i] = *element->string;
    }
    characters[aggregate->operands.count] = '\0';
    return characters;
}

const char *skip_idle_rounds(body *code, const ir_statement *loop, const char *first)
{
    const ir_expression *test = code->tracing ? NULL : only_test(loop);
    if (!test || !is_character_at(part(test, 0), loop->counter))
        return first;
    const char *characters = listed_characters(code, part(test, 1));
    if (!characters)
        return first;
    return format(code, "xp_skip_characters(eval, %s, %s, %s)",
                  compile_as(code, part(part(test, 0), 0), AS_STRING), first,
                  c_string(code->memory, characters));
}
