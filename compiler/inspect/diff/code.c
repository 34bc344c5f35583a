/* Tells whether two pieces of code say the same.
 *
 * The tokens say all but what parentheses decide, and the shape of the IR says that. */
#include "inspect/diff/comparison.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/text.h"
#include "ir/walk.h"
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
    /* In the new revision, a string that still has an old name no longer means that entity. */
    if (in == &c->old)
        rest = in_new_names(c, rest);
    return arena_format(c->memory, "<%s>", is_literal ? rest : upper_case(c->memory, rest));
}

static const char *plain_token(const comparison *c, const revision *in, const char *token)
{
    if (*token == '\'')
        return without_schema_name(c, in, token);
    if (*token >= '0' && *token <= '9' && strchr(token, '.'))
        return arena_format(c->memory, "%a", strtod(token, NULL));
    return upper_case(c->memory, in_new_names(c, token));
}

/* Returns the words, and adds all but the parentheses to `meaning`. */
static const char *read_words(const comparison *c, const revision *in, source_range range,
                              text *meaning)
{
    text words = {.memory = c->memory};
    token_ranges all = tokens_in(c->memory, range);
    for (size_t i = 0; i < all.count; i++) {
        const char *token = plain_token(c, in, source_excerpt(c->memory, all.items[i]));
        text_format(&words, "%s ", token);
        if (*token != '(' && *token != ')')
            text_format(meaning, "%s ", token);
    }
    return text_string(&words);
}

const char *words_of(const comparison *c, const revision *in, source_range range)
{
    return read_words(c, in, range, &(text){.memory = c->memory});
}

static bool add_shape(void *context, const ir_expression *expression)
{
    text *shape = context;
    ir_operation operation = expression->operation;
    if (operation == IR_INTEGER_LITERAL)
        text_format(shape, "=%" PRId64, expression->integer);
    else if (operation == IR_REAL_LITERAL)
        text_format(shape, "=%a", expression->real);
    else if (expression->operands.count)
        text_format(shape, "%d/%zu", (int)operation, expression->operands.count);
    text_add(shape, ",");
    return true;
}

signature expression_signature(const comparison *c, const revision *in, source_range written,
                               const ir_expression *expression)
{
    text meaning = {.memory = c->memory};
    const char *words = read_words(c, in, written, &meaning);
    walk_expression(&(ir_visitor){.expression = add_shape, .context = &meaning}, expression);
    return (signature){words, text_string(&meaning)};
}

static bool lies_in(const ir_algorithm *inner, const ir_algorithm *outer)
{
    while (inner && inner != outer)
        inner = inner->parent;
    return inner != NULL;
}

source_range body_range(const ir_algorithm *algorithm)
{
    source_range written = algorithm->at;
    if (algorithm->rules.count && algorithm->rules.items[0]->at.file == written.file)
        written.end = algorithm->rules.items[0]->at.start;
    return written;
}

signature algorithm_signature(const comparison *c, const revision *in,
                              const ir_algorithm *algorithm)
{
    text meaning = {.memory = c->memory};
    const char *words = read_words(c, in, body_range(algorithm), &meaning);
    const ir_program *program = in->program;
    for (size_t i = algorithm->number;
         i < program->algorithms.count && lies_in(program->algorithms.items[i], algorithm); i++) {
        ir_algorithm without_rules = *program->algorithms.items[i];
        without_rules.rules.count = 0;
        walk_algorithm(&(ir_visitor){.expression = add_shape, .context = &meaning}, &without_rules);
    }
    return (signature){words, text_string(&meaning)};
}

bool same_code(signature a, signature b)
{
    return strcmp(a.words, b.words) == 0 || strcmp(a.meaning, b.meaning) == 0;
}
