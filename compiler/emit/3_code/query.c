/* QUERY as a loop (ISO 10303-11, 12.6.7). */
#include "emit/3_code/expression.h"
#include "ir/walk.h"

static operand compile_source(body *code, const ir_expression *query)
{
    const ir_expression *source = part(query, 0);
    operand elements = compile_candidates(code, query);
    if (!elements.text)
        elements = convert(code, compile(code, source), AS_VALUE);
    bool is_named = source->operation == IR_VARIABLE || source->operation == IR_POPULATION;
    if (is_named && elements.binding == BINDS_AS_NAME)
        return elements;
    bool is_attribute = source->operation == IR_ATTRIBUTE && source->attributes.count;
    if (is_attribute && elements.binding == BINDS_AS_NAME)
        return elements;
    return store_in_local(code, elements,
                          is_attribute ? source->attributes.items[0]->name : "source");
}

static bool may_allocate(const ir_expression *expression, const void *unused)
{
    (void)unused;
    switch (expression->operation) {
    case IR_ATTRIBUTE:
        return expression->attributes.count && expression->attributes.items[0]->kind == IR_DERIVED;
    case IR_ADD:
    case IR_SUBTRACT:
    case IR_MULTIPLY:
        return expression->type->kind > IR_NUMBER;
    case IR_CALL:
    case IR_CONSTRUCT:
    case IR_QUERY:
    case IR_USERS:
    case IR_USEDIN:
    case IR_ROLESOF:
        return true;
    default:
        return false;
    }
}

static void declare_element(body *code, const ir_variable *element, const char *source,
                            const char *position)
{
    const variable_facts *facts = name_variable(code, element);
    operand value = call(code, AS_VALUE, "xp_element_at(eval, %s, %s)", source, position);
    value.as_real = format(code, "xp_real_element(%s, %s)", source, position);
    if (facts->representation == AS_REF)
        value = call(code, AS_REF, "xp_ref_element(%s, %s)", source, position);
    add_line(code, "%s%s = %s;", c_type(facts->representation), facts->c_name,
             convert(code, value, facts->representation).text);
    note_declared(code, element);
}

/* Of two terms that must both hold, one that only reads fields goes before one that works. */
static operand compile_filter(body *code, const ir_expression *condition)
{
    if (condition->operation != IR_AND || part(condition, 0)->operation != IR_CALL ||
        any_part(part(condition, 1), may_allocate, NULL))
        return compile_condition(code, condition, true);
    ir_expression swapped = *condition;
    ir_expression *terms[] = {condition->operands.items[1], condition->operands.items[0]};
    swapped.operands.items = terms;
    return compile_condition(code, &swapped, true);
}

static bool runs_code(const ir_expression *expression, const void *unused)
{
    (void)unused;
    return expression->operation == IR_CALL || expression->operation == IR_QUERY;
}

/* In `QUERY(p <* points | p.dim <> points[1].dim)`, one side is worked out before the loop. */
static void compile_fixed_side(body *code, const ir_expression *query, const char *source)
{
    const ir_expression *test = part(query, 1);
    const ir_expression *side = is_comparison(test) ? part(test, 1) : NULL;
    if (!side || side->operation != IR_ATTRIBUTE || !may_allocate(side, NULL) ||
        any_part(side, is_variable, query->variable) || any_part(test, runs_code, NULL))
        return;
    operand value = expression_of(AS_VALUE, BINDS_AS_NAME, local_name(code, "fixed"));
    add_line(code, "xp_value %s = XP_NO_VALUE;\nif (%s.count) {", value.text, source);
    code->conditions++;
    add_line(code, "%s = %s;\n}", value.text, compile_as(code, side, AS_VALUE));
    code->conditions--;
    code->known = side;
    code->known_value = value;
}

/* Leaves two blocks open, the inner one for an element that passes. Returns its position. */
static const char *open_loop(body *code, const ir_expression *query, const char *source,
                             const char *also_while)
{
    compile_fixed_side(code, query, source);
    const char *position = local_name(code, "i");
    add_line(code, "for (size_t %s = 0; %s < %s.count%s && xp_step(eval); %s++) {", position,
             position, source, also_while, position);
    declare_element(code, query->variable, source, position);
    const char *scope =
        any_part(part(query, 1), may_allocate, NULL) ? local_name(code, "scope") : NULL;
    if (scope)
        add_line(code, "xp_scope %s = xp_open_scope(eval);", scope);
    code->conditions++;
    operand passes = compile_filter(code, part(query, 1));
    code->conditions--;
    code->known = NULL;
    if (scope) {
        passes = reusable(code, passes, "passes");
        add_line(code, "xp_close_scope(eval, &%s);", scope);
    }
    add_line(code, "if (%s) {", passes.text);
    return position;
}

operand compile_query(body *code, const ir_expression *query)
{
    const char *source = compile_source(code, query).text;
    operand kept =
        store_in_local(code, call(code, AS_VALUE, "xp_query_start(eval, %s)", source), "kept");
    const char *position = open_loop(code, query, source, "");
    add_line(code, "%s = xp_query_keep(eval, %s, %s, %s);\n}\n}", kept.text, kept.text, source,
             position);
    return kept;
}

operand compile_size(body *code, const ir_expression *aggregate, int64_t enough)
{
    /* A query of an ARRAY keeps its size. */
    bool countable = aggregate->operation == IR_QUERY && is_collection(aggregate->type);
    if (!countable || aggregate == code->known)
        return call(code, AS_INTEGER, "xp_size(%s)",
                    convert(code, compile_inspected(code, aggregate), AS_VALUE).text);
    const char *source = compile_source(code, aggregate).text;
    operand count =
        store_in_local(code, call(code, AS_INTEGER, "xp_count_start(%s)", source), "count");
    open_loop(code, aggregate, source,
              enough >= 0 && enough < INT32_MAX
                  ? format(code, " && %s <= %d", count.text, (int)enough)
                  : "");
    add_line(code, "%s++;\n}\n}", count.text);
    return count;
}
