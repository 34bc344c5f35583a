/* Tells whether two pieces of code say the same.
 *
 * The tokens say all but what parentheses decide, and the shape of the IR says that. */
#include "inspect/diff/comparison.h"

#include <inttypes.h>
#include <stdlib.h>

#include "ir/walk.h"
#include "support/text.h"
#include "syntax/tokens.h"

/* With several schemas, a prefix that both revisions know tells their types apart. */
static bool is_telling_prefix(const comparison *c, const char *prefix)
{
    return c->new.schemas.count > 1 && name_map_find(&c->old.schemas, prefix) &&
           name_map_find(&c->new.schemas, prefix);
}

static const char *without_schema_name(const comparison *c, const revision *in, const char *token)
{
    const char *value = arena_copy(c->memory, token + 1, strlen(token) - 2);
    size_t length = strcspn(value, ".");
    const char *prefix = arena_copy(c->memory, value, length);
    bool is_literal = in->program->literal_typeof;
    bool is_name = !is_literal && name_map_find(&in->name_strings, value);
    bool is_own = name_map_find(&in->schemas, prefix) != NULL;
    if (!is_own && !is_name)
        return token;
    const char *rest =
        is_telling_prefix(c, prefix) || (!is_own && !value[length]) ? value : value + length;
    return arena_format(c->memory, "<%s>", is_literal ? rest : upper_case(c->memory, rest));
}

static void add_tokens(const comparison *c, const revision *in, source_range range, text *signature)
{
    token_ranges all = tokens_in(c->memory, range);
    for (size_t i = 0; i < all.count; i++) {
        const char *token = source_excerpt(c->memory, all.items[i]);
        if (*token == '\'')
            text_format(signature, "%s ", without_schema_name(c, in, token));
        else if (same_name(token, "WHERE"))
            return; /* of a global rule, whose WHERE rules are compared one by one */
        else if (*token >= '0' && *token <= '9')
            text_format(signature, "%a ", strtod(token, NULL)); /* 1. is 1.0 */
        else if (*token != '(' && *token != ')')
            text_format(signature, "%s ", upper_case(c->memory, token));
    }
}

static bool add_shape(void *context, const ir_expression *expression)
{
    text *signature = context;
    ir_operation operation = expression->operation;
    if (operation == IR_INTEGER_LITERAL)
        text_format(signature, "=%" PRId64, expression->integer);
    else if (operation == IR_REAL_LITERAL)
        text_format(signature, "=%a", expression->real);
    else if (expression->operands.count)
        text_format(signature, "%d/%zu", (int)operation, expression->operands.count);
    text_add(signature, ",");
    return true;
}

const char *expression_signature(const comparison *c, const revision *in, source_range written,
                                 const ir_expression *expression)
{
    text signature = {.memory = c->memory};
    add_tokens(c, in, written, &signature);
    walk_expression(&(ir_visitor){.expression = add_shape, .context = &signature}, expression);
    return text_string(&signature);
}

static bool lies_in(const ir_algorithm *inner, const ir_algorithm *outer)
{
    while (inner && inner != outer)
        inner = inner->parent;
    return inner != NULL;
}

const char *algorithm_signature(const comparison *c, const revision *in,
                                const ir_algorithm *algorithm)
{
    text signature = {.memory = c->memory};
    add_tokens(c, in, algorithm->at, &signature);
    const ir_program *program = in->program;
    for (size_t i = algorithm->number;
         i < program->algorithms.count && lies_in(program->algorithms.items[i], algorithm); i++) {
        ir_algorithm without_rules = *program->algorithms.items[i];
        without_rules.rules.count = 0;
        walk_algorithm(&(ir_visitor){.expression = add_shape, .context = &signature},
                       &without_rules);
    }
    return text_string(&signature);
}
