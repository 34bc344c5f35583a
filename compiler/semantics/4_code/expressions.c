/* The walk over an expression, and its literals and queries (ISO 10303-11, clause 12). */
#include "semantics/4_code/expressions.h"

#include "semantics/2_types/types.h"

enum { NODE_COST = sizeof(ir_expression) / sizeof(void *) };

ir_expression *new_expression(analyser *a, ir_operation operation, ir_type *type, source_range at)
{
    spend(a, NODE_COST, at);
    ir_expression *node = NEW(a->memory, ir_expression);
    node->operation = operation;
    node->type = type;
    node->at = at;
    return node;
}

ir_expression *new_unary(analyser *a, ir_operation operation, ir_type *type, ir_expression *operand,
                         source_range at)
{
    ir_expression *node = new_expression(a, operation, type, at);
    PUSH(a->memory, node->operands, operand);
    return node;
}

ir_expression *broken_expression(analyser *a, source_range at)
{
    return new_expression(a, IR_INDETERMINATE, a->broken, at);
}

static ir_expression *check_literal(analyser *a, const ast_expression *syntax)
{
    ir_expression *node = new_expression(a, syntax->operation, builtin(a, IR_GENERIC), syntax->at);
    if (syntax->operation == IR_INTEGER_LITERAL) {
        node->type = builtin(a, IR_INTEGER);
        node->integer = syntax->integer;
    } else if (syntax->operation == IR_REAL_LITERAL) {
        node->type = builtin(a, IR_REAL);
        node->real = syntax->real;
    } else if (syntax->operation == IR_LOGICAL_LITERAL) {
        node->type = builtin(a, syntax->logical == IR_UNKNOWN ? IR_LOGICAL : IR_BOOLEAN);
        node->logical = syntax->logical;
    } else if (syntax->operation != IR_INDETERMINATE) {
        node->type = builtin(a, syntax->operation == IR_STRING_LITERAL ? IR_STRING : IR_BINARY);
        node->string = syntax->string;
    }
    return node;
}

static ir_expression *check_self(analyser *a, const scope *where, source_range at)
{
    if (where->self)
        return new_expression(a, IR_SELF, where->self, at);
    report_error(a->report, "misplaced", at, "SELF stands only in an entity or in a type's rules");
    return broken_expression(a, at);
}

static ir_expression *check_query(analyser *a, scope *where, const ast_expression *syntax)
{
    ir_expression *source = check_kinds(a, where, syntax->operands.items[0], AGGREGATES);
    ir_type *type = source->type;
    scope *inner = new_scope(a, where);
    ir_variable *element = declare_variable(a, inner, syntax->name, element_of(a, type));
    element->kind = IR_QUERY_ELEMENT;
    note_names_in(a, element, source);

    /* The result is a new value, which neither the name nor the bounds of the source describe. */
    type = anonymous_type(a, ir_is_aggregate(type) ? type->kind : IR_AGGREGATE, element->type);
    ir_expression *node = new_unary(a, IR_QUERY, type, source, syntax->at);
    node->variable = element;
    PUSH(a->memory, node->operands, check_kinds(a, inner, syntax->operands.items[1], LOGICALS));
    return node;
}

void type_aggregate_literal(analyser *a, ir_expression *node)
{
    ir_type *element = NULL;
    for (size_t i = 0; i < node->operands.count; i++) {
        const ir_expression *value = node->operands.items[i];
        if (value->operation != IR_INDETERMINATE || value->type == a->broken)
            element = element ? common_type(a, element, value->type) : value->type;
    }
    node->type = anonymous_type(a, IR_AGGREGATE, element ? element : builtin(a, IR_GENERIC));
}

static bool is_binary_operator(const ast_expression *syntax)
{
    return syntax->operation >= IR_AND && syntax->operation <= IR_POWER
               ? syntax->operands.count == 2
               : syntax->operation == IR_JOIN;
}

static ir_expression *check_node(analyser *a, scope *where, const ast_expression *syntax);

/* `a OR b OR c` is deep as a tree but flat to its author, so it has a limit of its own. */
static ir_expression *check_chain(analyser *a, scope *where, const ast_expression *syntax)
{
    if (a->chain == CHAIN_LIMIT) {
        report_error(a->report, "limit", syntax->at,
                     "this expression has more operators in a row than the limit of %d",
                     CHAIN_LIMIT);
        return broken_expression(a, syntax->at);
    }
    a->chain++;
    ir_expression *node = check_node(a, where, syntax);
    a->chain--;
    return node;
}

static ir_expression *check_operands(analyser *a, scope *where, const ast_expression *syntax)
{
    ir_expression *node = new_expression(a, syntax->operation, a->broken, syntax->at);
    for (size_t i = 0; i < syntax->operands.count; i++) {
        const ast_expression *operand = syntax->operands.items[i];
        bool chained = i == 0 && is_binary_operator(syntax) && is_binary_operator(operand);
        PUSH(a->memory, node->operands,
             chained ? check_chain(a, where, operand) : check_expression(a, where, operand));
    }
    return node;
}

static ir_expression *type_node(analyser *a, ir_expression *node, const ast_expression *syntax)
{
    ir_operation operation = node->operation;
    if (operation == IR_AGGREGATE_LITERAL) {
        type_aggregate_literal(a, node);
        return node;
    }
    if (operation == IR_REPEATED) {
        node->type = node->operands.items[0]->type;
        node->operands.items[1] = expect_kinds(a, node->operands.items[1], NUMBERS);
        return node;
    }
    if (operation == IR_INDEX || operation == IR_SUBSTRING)
        return type_index(a, node);
    if (operation == IR_INTERVAL) {
        node->low_included = syntax->low_included;
        node->high_included = syntax->high_included;
        return type_comparison(a, node);
    }
    if (operation >= IR_ABS)
        return lower_names(a, type_builtin(a, node));
    if (operation >= IR_EQUAL)
        return lower_names(a, type_comparison(a, node));
    return lower_names(a, fold(a, type_operator(a, node)));
}

static ir_expression *check_comparison(analyser *a, scope *where, const ast_expression *syntax)
{
    const ast_expression *outer = a->comparison;
    bool outer_lacks_parentheses = a->lacks_parentheses;
    a->comparison = syntax;
    a->lacks_parentheses = false;
    ir_expression *node = type_node(a, check_operands(a, where, syntax), syntax);
    a->comparison = outer;
    a->lacks_parentheses = outer_lacks_parentheses;
    return node;
}

static ir_expression *check_node(analyser *a, scope *where, const ast_expression *syntax)
{
    if (syntax->operation <= IR_BINARY_LITERAL)
        return check_literal(a, syntax);
    if (syntax->operation >= IR_EQUAL && syntax->operation <= IR_LIKE)
        return check_comparison(a, where, syntax);
    switch (syntax->operation) {
    case IR_SELF:
        return check_self(a, where, syntax->at);
    case IR_VARIABLE:
        return check_name(a, where, syntax);
    case IR_ATTRIBUTE:
        return check_attribute(a, where, syntax);
    case IR_GROUP:
        return check_group(a, where, syntax);
    case IR_CALL:
        return check_call(a, where, syntax);
    case IR_QUERY:
        return check_query(a, where, syntax);
    default:
        return type_node(a, check_operands(a, where, syntax), syntax);
    }
}

ir_expression *check_expression(analyser *a, scope *where, const ast_expression *syntax)
{
    if (!enter(a, syntax->at))
        return broken_expression(a, syntax->at);
    ir_expression *node = check_node(a, where, syntax);
    leave(a);
    return node;
}

ir_expression *check_kinds(analyser *a, scope *where, const ast_expression *syntax, unsigned kinds)
{
    return expect_kinds(a, check_expression(a, where, syntax), kinds);
}

ir_expression *check_value(analyser *a, scope *where, const ast_expression *syntax, ir_type *type)
{
    return expect_type(a, check_expression(a, where, syntax), type);
}
