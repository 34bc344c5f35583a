/* QUERY as a loop (ISO 10303-11, 12.6.7). */
#include "emit/catalogue.h"
#include "emit/code/expression.h"
#include "ir/walk.h"

static bool is_variable(const ir_expression *expression, const void *variable)
{
    return expression->operation == IR_VARIABLE && expression->variable == variable;
}

/* The stored attribute that `access` reads from the query's element, or NULL. */
static const ir_attribute *field_of_element(const ir_expression *access, const ir_variable *element)
{
    if (access->operation != IR_ATTRIBUTE || access->attributes.count != 1 ||
        is_ever_computed(access->attributes.items[0]))
        return NULL;
    const ir_expression *base = part(access, 0);
    while (base->operation == IR_GROUP)
        base = part(base, 0);
    return is_variable(base, element) ? access->attributes.items[0] : NULL;
}

typedef struct join {
    const ir_expression *target;
    const ir_attribute *attribute;
} join;

/* Finds a term `x :=: element.a` or `x IN element.a`, which only users of x can meet. */
static join find_join(const emitter *out, const ir_expression *term, const ir_variable *element)
{
    if (term->operation == IR_AND) {
        join found = find_join(out, part(term, 0), element);
        return found.target ? found : find_join(out, part(term, 1), element);
    }
    size_t sides = term->operation == IR_SAME ? 2 : term->operation == IR_IN ? 1 : 0;
    for (size_t side = 0; side < sides; side++) {
        const ir_expression *target = part(term, side);
        const ir_attribute *attribute = field_of_element(part(term, 1 - side), element);
        if (attribute && representation_of(out, target->type) == AS_REF &&
            !any_part(target, is_variable, element))
            return (join){target, attribute};
    }
    return (join){0};
}

static operand compile_source(body *code, const ir_expression *query)
{
    const ir_expression *source = part(query, 0);
    join found = source->operation == IR_POPULATION && !code->tracing
                     ? find_join(code->out, part(query, 1), query->variable)
                     : (join){0};
    operand elements = found.target ? call(code, AS_VALUE, "xp_population_using(eval, %s, %s, %s)",
                                           type_id(code->out, source->named),
                                           code->out->attributes[found.attribute->number].id,
                                           compile_as(code, found.target, AS_REF))
                                    : convert(code, compile(code, source), AS_VALUE);
    if (source->operation == IR_VARIABLE && elements.binding == BINDS_AS_NAME)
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

/* Leaves two blocks open, the inner one for an element that passes. Returns its position. */
static const char *open_loop(body *code, const ir_expression *query, const char *source,
                             const char *also_while)
{
    const char *position = local_name(code, "i");
    add_line(code, "for (size_t %s = 0; %s < %s.count%s && xp_step(eval); %s++) {", position,
             position, source, also_while, position);
    declare_element(code, query->variable, source, position);
    const char *scope =
        any_part(part(query, 1), may_allocate, NULL) ? local_name(code, "scope") : NULL;
    if (scope)
        add_line(code, "xp_scope %s = xp_open_scope(eval);", scope);
    code->conditions++;
    operand passes = compile_condition(code, part(query, 1), true);
    code->conditions--;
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
    bool countable = aggregate->operation == IR_QUERY && !code->tracing &&
                     aggregate->type->kind >= IR_LIST && aggregate->type->kind <= IR_BAG;
    if (!countable)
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
