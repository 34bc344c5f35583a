/* The IR as short texts that tests can compare. */
#include "compiler/analysis.h"

static const char *const operations[IR_VALUE_UNIQUE + 1] = {
    [IR_ATTRIBUTE] = ".",
    [IR_GROUP] = "\\",
    [IR_INDEX] = "index",
    [IR_SUBSTRING] = "substring",
    [IR_CALL] = "call",
    [IR_CONSTRUCT] = "new",
    [IR_JOIN] = "||",
    [IR_AGGREGATE_LITERAL] = "list",
    [IR_REPEATED] = ":",
    [IR_QUERY] = "query",
    [IR_INTERVAL] = "interval",
    [IR_NOT] = "not",
    [IR_AND] = "and",
    [IR_OR] = "or",
    [IR_XOR] = "xor",
    [IR_NEGATE] = "negate",
    [IR_ADD] = "+",
    [IR_SUBTRACT] = "-",
    [IR_MULTIPLY] = "*",
    [IR_DIVIDE] = "/",
    [IR_DIV] = "div",
    [IR_MOD] = "mod",
    [IR_POWER] = "**",
    [IR_EQUAL] = "=",
    [IR_NOT_EQUAL] = "<>",
    [IR_LESS] = "<",
    [IR_GREATER] = ">",
    [IR_LESS_EQUAL] = "<=",
    [IR_GREATER_EQUAL] = ">=",
    [IR_SAME] = ":=:",
    [IR_NOT_SAME] = ":<>:",
    [IR_IN] = "in",
    [IR_LIKE] = "like",
    [IR_IS_TYPE] = "is",
    [IR_COUNT_TYPES] = "count",
    [IR_USERS] = "users",
    [IR_POPULATION] = "all",
    [IR_SIZEOF] = "sizeof",
    [IR_TYPEOF] = "typeof",
    [IR_ROLESOF] = "rolesof",
    [IR_USEDIN] = "usedin",
};

const char *static_type_text(analysis *run, const ir_type *type)
{
    static const char *const kinds[IR_BUILTIN_COUNT] = {
        "INTEGER", "REAL", "NUMBER", "BOOLEAN", "LOGICAL",   "STRING",  "BINARY",
        "LIST",    "SET",  "BAG",    "ARRAY",   "AGGREGATE", "GENERIC", "GENERIC_ENTITY"};
    if (type->name)
        return type->name;
    if (!type->element)
        return kinds[type->kind];
    return arena_format(&run->memory, "%s OF %s", kinds[type->kind],
                        static_type_text(run, type->element));
}

const char *type_list_text(analysis *run, ir_types types)
{
    text out = {.memory = &run->memory};
    for (size_t i = 0; i < types.count; i++)
        text_format(&out, "%s%s", i ? " " : "", static_type_text(run, types.items[i]));
    return text_string(&out);
}

static const char *leaf_text(analysis *run, const ir_expression *leaf)
{
    static const char *const logicals[] = {"FALSE", "UNKNOWN", "TRUE"};
    switch (leaf->operation) {
    case IR_INDETERMINATE:
        return "?";
    case IR_INTEGER_LITERAL:
        return arena_format(&run->memory, "%lld", (long long)leaf->integer);
    case IR_REAL_LITERAL:
        return arena_format(&run->memory, "%.2f", leaf->real);
    case IR_LOGICAL_LITERAL:
        return logicals[leaf->logical];
    case IR_STRING_LITERAL:
        return arena_format(&run->memory, "'%s'", leaf->string);
    case IR_BINARY_LITERAL:
        return arena_format(&run->memory, "%%%s", leaf->string);
    case IR_ITEM:
        return arena_format(&run->memory, "%s.%s", leaf->type->name, leaf->string);
    case IR_UNTYPED:
        return "untyped";
    case IR_SELF:
        return "SELF";
    default:
        return leaf->variable->name;
    }
}

static void add_details(analysis *run, text *out, const ir_expression *node)
{
    ir_operation operation = node->operation;
    if (operation == IR_CALL)
        text_format(out, " %s", node->algorithm->name);
    if (operation == IR_QUERY)
        text_format(out, " %s", node->variable->name);
    if (operation == IR_INTERVAL)
        text_format(out, " %c%c", node->low_included ? '[' : '(', node->high_included ? ']' : ')');
    if (operation == IR_GROUP || operation == IR_CONSTRUCT || operation == IR_POPULATION ||
        (operation == IR_USERS && node->named))
        text_format(out, " %s", node->named->name);
    if (operation == IR_IS_TYPE || operation == IR_COUNT_TYPES)
        text_format(out, " {%s}", type_list_text(run, node->types));
    if (operation == IR_ATTRIBUTE || operation == IR_USERS)
        for (size_t i = 0; i < node->attributes.count; i++)
            text_format(out, " %s.%s", node->attributes.items[i]->owner->name,
                        node->attributes.items[i]->name);
}

const char *expression_text(analysis *run, const ir_expression *expression)
{
    if (expression->operation <= IR_VARIABLE)
        return leaf_text(run, expression);
    text out = {.memory = &run->memory};
    const char *name = operations[expression->operation];
    text_format(&out, "(%s", name ? name : "builtin");
    add_details(run, &out, expression);
    for (size_t i = 0; i < expression->operands.count; i++)
        text_format(&out, " %s", expression_text(run, expression->operands.items[i]));
    text_add(&out, ")");
    return text_string(&out);
}

static void add_statement(analysis *run, text *out, const ir_statement *statement)
{
    static const char *const kinds[] = {"assign", "if",   "case", "repeat", "return",
                                        "escape", "skip", "do",   "insert", "remove"};
    const ir_expression *parts[] = {statement->target,     statement->value, statement->position,
                                    statement->from,       statement->to,    statement->by,
                                    statement->while_true, statement->until};
    text_add(out, kinds[statement->kind]);
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i])
            text_format(out, " %s", expression_text(run, parts[i]));
    for (size_t i = 0; i < statement->cases.count; i++) {
        const ir_case *branch = &statement->cases.items[i];
        for (size_t j = 0; j < branch->labels.count; j++)
            text_format(out, " %s:", expression_text(run, branch->labels.items[j]));
        text_format(out, " {%s}", statements_text(run, branch->body));
    }
    if (statement->body.count)
        text_format(out, " {%s}", statements_text(run, statement->body));
    if (statement->otherwise.count)
        text_format(out, " else {%s}", statements_text(run, statement->otherwise));
}

const char *statements_text(analysis *run, ir_statements statements)
{
    text out = {.memory = &run->memory};
    for (size_t i = 0; i < statements.count; i++) {
        text_add(&out, i ? "; " : "");
        add_statement(run, &out, statements.items[i]);
    }
    return text_string(&out);
}
