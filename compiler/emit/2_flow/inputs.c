/* What a rule reads of SELF, as far as that helps the runtime to plan its work. */
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"
#include "emit/2_flow/flow.h"
#include "ir/walk.h"

typedef struct input_search {
    const emitter *out;
    const ir_attribute *inputs[2];
    bool calls, reads_more;
} input_search;

static bool is_self_or_its_group(const ir_expression *expression)
{
    while (expression->operation == IR_GROUP)
        expression = expression->operands.items[0];
    return expression->operation == IR_SELF;
}

static bool note_input(void *context, const ir_expression *expression)
{
    input_search *search = context;
    search->calls |= expression->operation == IR_CALL;
    search->reads_more |= expression->operation == IR_SELF;
    if (expression->operation != IR_ATTRIBUTE || expression->attributes.count != 1 ||
        !is_self_or_its_group(expression->operands.items[0]))
        return true;
    const ir_attribute *attribute = expression->attributes.items[0];
    const ir_attribute **input =
        &search->inputs[search->inputs[0] && search->inputs[0] != attribute];
    search->reads_more |= (*input && *input != attribute) || is_ever_computed(attribute) ||
                          representation_of(search->out, attribute->type) != AS_REF;
    *input = attribute;
    return false;
}

const char *sole_inputs(const emitter *out, const ir_expression *condition)
{
    input_search search = {.out = out};
    ir_visitor visitor = {.expression = note_input, .context = &search};
    walk_expression(&visitor, condition);
    if (!search.calls || search.reads_more || !search.inputs[0])
        return NULL;
    return arena_format(out->memory, "%s, %s", out->attributes[search.inputs[0]->number].id,
                        search.inputs[1] ? out->attributes[search.inputs[1]->number].id : "0");
}

typedef struct inverse_search {
    const emitter *out;
    string_vector ids;
} inverse_search;

/* What follows the first operand of AND, OR or QUERY may never be evaluated. */
static bool note_inverse(void *context, const ir_expression *expression)
{
    inverse_search *search = context;
    ir_operation operation = expression->operation;
    if (operation == IR_AND || operation == IR_OR || operation == IR_QUERY) {
        walk_expression(&(ir_visitor){.expression = note_inverse, .context = search},
                        expression->operands.items[0]);
        return false;
    }
    if (operation == IR_ATTRIBUTE && expression->attributes.count == 1 &&
        expression->attributes.items[0]->kind == IR_INVERSE &&
        is_self_or_its_group(expression->operands.items[0]))
        PUSH(search->out->memory, search->ids,
             search->out->attributes[expression->attributes.items[0]->number].id);
    return true;
}

const char *inverses_read(const emitter *out, const ir_expression *condition)
{
    inverse_search search = {.out = out};
    walk_expression(&(ir_visitor){.expression = note_inverse, .context = &search}, condition);
    return search.ids.count ? joined(out->memory, search.ids, ", ") : NULL;
}
