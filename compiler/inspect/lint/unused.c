/* Finds the types, algorithms, constants and variables that nothing refers to.
 *
 * Entities and global rules are of use by themselves. */
#include "inspect/lint/lint.h"

#include "inspect/declarations.h"
#include "ir/walk.h"
#include "support/name_map.h"
#include "syntax/tokens.h"

typedef struct usage {
    arena *memory;
    bool *types, *algorithms; /* by number */
    name_map names;           /* in strings, and in code of which the IR keeps no parts */
    const void *user;         /* the declaration being read: it cannot make itself useful */
} usage;

static void use_type(usage *used, const ir_type *type)
{
    while (type && !type->name)
        type = type->element;
    if (type && type != used->user)
        used->types[type->number] = true;
}

static void use_types_of(usage *used, ir_variables variables)
{
    for (size_t i = 0; i < variables.count; i++)
        use_type(used, variables.items[i]->type);
}

static bool use_expression(void *context, const ir_expression *expression)
{
    usage *used = context;
    if (expression->operation == IR_CALL && expression->algorithm != used->user)
        used->algorithms[expression->algorithm->number] = true;
    if (expression->operation == IR_ITEM)
        use_type(used, expression->type);
    if (expression->operation == IR_UNTYPED || expression->operation == IR_INDETERMINATE) {
        token_ranges words = tokens_in(used->memory, expression->at);
        for (size_t i = 0; i < words.count; i++)
            name_map_add(used->memory, &used->names, source_excerpt(used->memory, words.items[i]),
                         used);
    }
    return true;
}

static void read_type(usage *used, const ir_type *type)
{
    use_type(used, type->underlying);
    use_type(used, type->based_on);
    use_type(used, type->element);
    for (size_t i = 0; i < type->members.count; i++)
        use_type(used, type->members.items[i]);
    for (size_t i = 0; i < type->attributes.count; i++)
        use_type(used, type->attributes.items[i]->type);
    /* An extension works through its base, and another schema may want what it has asked for. */
    used->types[type->number] |= type->kind == IR_ENTITY || type->based_on || type->aliases.count;
}

static usage find_uses(arena *memory, const ir_program *program)
{
    usage used = {.memory = memory,
                  .types = NEW_ARRAY(memory, bool, program->types.count),
                  .algorithms = NEW_ARRAY(memory, bool, program->algorithms.count)};
    ir_visitor visitor = {.expression = use_expression, .context = &used};
    use_types_of(&used, program->constants);
    for (size_t i = 0; i < program->constants.count; i++)
        walk_expression(&visitor, program->constants.items[i]->initial);
    for (size_t i = 0; i < program->types.count; i++) {
        used.user = program->types.items[i];
        read_type(&used, program->types.items[i]);
        walk_declaration(&visitor, program->types.items[i]);
    }
    for (size_t i = 0; i < program->algorithms.count; i++) {
        const ir_algorithm *algorithm = program->algorithms.items[i];
        used.user = algorithm;
        use_types_of(&used, algorithm->parameters);
        use_types_of(&used, algorithm->locals);
        use_type(&used, algorithm->result);
        walk_algorithm(&visitor, algorithm);
    }
    for (size_t i = 0; i < program->name_strings.count; i++) {
        const char *written = program->name_strings.items[i].written;
        const char *dot = strrchr(written, '.');
        name_map_add(memory, &used.names, dot ? dot + 1 : written, &used);
    }
    return used;
}

static void report_variables(diagnostics *report, ir_variables variables)
{
    static const char *const kinds[] = {[IR_PARAMETER] = "parameter",
                                        [IR_VAR_PARAMETER] = "parameter",
                                        [IR_LOCAL] = "local variable",
                                        [IR_CONSTANT] = "constant"};
    for (size_t i = 0; i < variables.count; i++) {
        const ir_variable *variable = variables.items[i];
        if (!variable->referenced && kinds[variable->kind])
            report_warning(report, variable->owner ? "unused-variable" : "unused-declaration",
                           variable->at, "the %s %s is never used", kinds[variable->kind],
                           variable->name);
    }
}

void lint_unused(diagnostics *report, const ir_program *program)
{
    usage used = find_uses(report->memory, program);
    for (size_t i = 0; i < program->types.count; i++) {
        const ir_type *type = program->types.items[i];
        if (!used.types[i] && !name_map_find(&used.names, type->name))
            report_warning(report, "unused-declaration", type->name_at, "the type %s is never used",
                           type->name);
    }
    for (size_t i = 0; i < program->algorithms.count; i++) {
        const ir_algorithm *algorithm = program->algorithms.items[i];
        if (!used.algorithms[i] && algorithm->kind != IR_GLOBAL_RULE &&
            !name_map_find(&used.names, algorithm->name))
            report_warning(report, "unused-declaration", algorithm->name_at,
                           "the %s %s is never used", algorithm_kind(algorithm), algorithm->name);
        report_variables(report, algorithm->parameters);
        report_variables(report, algorithm->locals);
    }
    report_variables(report, program->constants);
}
