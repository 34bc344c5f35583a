/* Loops that look for a character outside a class:
 *
 *   REPEAT i := a TO b; IF NOT (s[i] IN ['0', '1']) THEN ... END_IF; END_REPEAT;
 *
 * EXPRESS has no other way to say that. Each round costs a substring and a search, but those before
 * the first such character do nothing, so the loop may start there. */
#include <inttypes.h>
#include <string.h>

#include "emit/3_code/expression.h"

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
           is_variable(part(element, 1), counter);
}

/* Sets a bit for each element. False unless each is a literal of one ASCII character. */
static bool list_characters(const ir_expression *aggregate, uint64_t bits[2])
{
    for (size_t i = 0; i < aggregate->operands.count; i++) {
        const ir_expression *element = part(aggregate, i);
        if (element->operation != IR_STRING_LITERAL || strlen(element->string) != 1)
            return false;
        unsigned character = (unsigned char)*element->string % 128;
        bits[character / 64] |= (uint64_t)1 << character % 64;
    }
    return aggregate->operation == IR_AGGREGATE_LITERAL;
}

const char *skip_idle_rounds(body *code, const ir_statement *loop, const char *first)
{
    const ir_expression *test = only_test(loop);
    if (!test || !is_character_at(part(test, 0), loop->counter))
        return first;
    uint64_t bits[2] = {0};
    if (!list_characters(part(test, 1), bits))
        return first;
    return format(code, "xp_skip_characters(eval, %s, %s, 0x%016" PRIX64 "U, 0x%016" PRIX64 "U)",
                  compile_as(code, part(part(test, 0), 0), AS_STRING), first, bits[0], bits[1]);
}
