/* Finds the types, algorithms, constants and variables that nothing refers to.
 *
 * Entities and global rules are of use by themselves. */
#include "inspect/lint/lint.h"

#include "base/name_map.h"
#include "inspect/declarations.h"
#include "ir/walk.h"
#include "syntax/tokens.h"

typedef struct usage {
    arena *memory;
    bool *types, *algorithms, *recursive; /* by number */
    name_map names;                       /* in strings, and in declarations with an untyped part */
    const void *user; /* the declaration being read: it cannot make itself useful */
    bool has_untyped; /* so the IR lacks some of what it refers to */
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
    if (expression->operation == IR_CALL) {
        bool *marks = expression->algorithm == used->user ? used->recursive : used->algorithms;
        marks[expression->algorithm->number] = true;
    }
    if (expression->operation == IR_ITEM)
        use_type(used, expression->type);
    used->has_untyped |= expression->operation == IR_UNTYPED;
    return true;
}

static void use_words(usage *used, source_range range)
{
    token_ranges words = tokens_in(used->memory, range);
    for (size_t i = 0; i < words.count; i++)
        name_map_add(used->memory, &used->names, source_excerpt(used->memory, words.items[i]),
                     used);
}

/* Rules that an overlay has brought lie outside the declaration's text. */
static void finish_declaration(usage *used, source_range at, source_range name_at, ir_rules rules)
{
    if (!used->has_untyped)
        return;
    used->has_untyped = false;
    at.start = name_at.end;
    use_words(used, at);
    for (size_t i = 0; i < rules.count; i++)
        use_words(used, rules.items[i]->at);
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
                  .algorithms = NEW_ARRAY(memory, bool, program->algorithms.count),
                  .recursive = NEW_ARRAY(memory, bool, program->algorithms.count)};
    ir_visitor visitor = {.expression = use_expression, .context = &used};
    use_types_of(&used, program->constants);
    for (size_t i = 0; i < program->constants.count; i++) {
        const ir_variable *constant = program->constants.items[i];
        walk_expression(&visitor, constant->initial);
        finish_declaration(&used, through_semicolon(constant->at), constant->at, (ir_rules){0});
    }
    for (size_t i = 0; i < program->types.count; i++) {
        const ir_type *type = program->types.items[i];
        used.user = type;
        read_type(&used, type);
        walk_declaration(&visitor, type);
        for (size_t k = 0; used.has_untyped && k < type->additions.count; k++)
            use_words(&used, type->additions.items[k]);
        finish_declaration(&used, type->at, type->name_at, type->rules);
    }
    for (size_t i = 0; i < program->algorithms.count; i++) {
        const ir_algorithm *algorithm = program->algorithms.items[i];
        used.user = algorithm;
        use_types_of(&used, algorithm->parameters);
        use_types_of(&used, algorithm->locals);
        use_type(&used, algorithm->result);
        walk_algorithm(&visitor, algorithm);
        finish_declaration(&used, algorithm->at, algorithm->name_at, algorithm->rules);
    }
    for (size_t i = 0; i < program->name_strings.count; i++) {
        const char *written = program->name_strings.items[i].written;
        const char *dot = strrchr(written, '.');
        name_map_add(memory, &used.names, dot ? dot + 1 : written, &used);
    }
    return used;
}

/* The variables that loops declare for themselves, by name. */
typedef struct loop_variables {
    arena *memory;
    name_map names;
} loop_variables;

static bool note_counter(void *context, const ir_statement *statement)
{
    loop_variables *loops = context;
    if (statement->counter)
        name_map_add(loops->memory, &loops->names, statement->counter->name, statement->counter);
    return true;
}

static bool note_element(void *context, const ir_expression *expression)
{
    loop_variables *loops = context;
    if (expression->operation == IR_QUERY)
        name_map_add(loops->memory, &loops->names, expression->variable->name,
                     expression->variable);
    return true;
}

static void report_variables(diagnostics *report, ir_variables variables, const name_map *hiding)
{
    static const char *const kinds[] = {[IR_PARAMETER] = "parameter",
                                        [IR_VAR_PARAMETER] = "parameter",
                                        [IR_LOCAL] = "local variable",
                                        [IR_CONSTANT] = "constant"};
    for (size_t i = 0; i < variables.count; i++) {
        const ir_variable *variable = variables.items[i];
        if (variable->referenced)
            continue;
        diagnostic *warning = report_warning(
            report, variable->owner ? "unused-variable" : "unused-declaration", variable->at,
            "the %s %s is never used", kinds[variable->kind], variable->name);
        const ir_variable *namesake = name_map_find(hiding, variable->name);
        if (namesake)
            add_note(warning, namesake->at,
                     "a REPEAT or QUERY declares its own variable, which hides it");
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
                           "the %s %s is never used%s", algorithm_kind(algorithm), algorithm->name,
                           used.recursive[i] ? ", except by itself" : "");
        loop_variables loops = {.memory = report->memory};
        walk_algorithm(&(ir_visitor){note_element, note_counter, &loops}, algorithm);
        report_variables(report, algorithm->parameters, &loops.names);
        report_variables(report, algorithm->locals, &loops.names);
    }
    report_variables(report, program->constants, &(name_map){0});
}
