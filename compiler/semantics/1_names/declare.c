/* The first pass: a symbol, and an empty shell in the IR, for every declaration. */
#include "semantics/1_names/scopes.h"

static void declare(analyser *a, scope *where, const ast_declaration *syntax);

static void declare_type(analyser *a, symbol *declared)
{
    ir_type *type = NEW(a->memory, ir_type);
    type->kind = declared->syntax->kind == AST_ENTITY ? IR_ENTITY : IR_GENERIC;
    type->name = declared->name.text;
    type->number = a->types.count;
    type->schema = declared->home->schema;
    type->at = declared->syntax->at;
    type->name_at = declared->name.at;
    type->additions = declared->syntax->additions;
    type->description = declared->syntax->words.text;
    type->abstract = declared->syntax->abstract;

    declared->kind = SYMBOL_TYPE;
    declared->type = type;
    declared->facts = NEW(a->memory, type_facts);
    declared->inner = new_closed_scope(a, declared->home);
    declared->inner->self = type;
    PUSH(a->memory, a->types, declared);
    PUSH(a->memory, a->program->types, type);
    name_map_add(a->memory, &a->types_by_name, type->name, type);
}

static void declare_algorithm(analyser *a, symbol *declared)
{
    const ast_declaration *syntax = declared->syntax;
    ir_algorithm *algorithm = NEW(a->memory, ir_algorithm);
    algorithm->kind = syntax->kind == AST_FUNCTION    ? IR_FUNCTION
                      : syntax->kind == AST_PROCEDURE ? IR_PROCEDURE
                                                      : IR_GLOBAL_RULE;
    algorithm->name = declared->name.text;
    algorithm->number = a->algorithms.count;
    algorithm->schema = declared->home->schema;
    algorithm->at = syntax->at;
    algorithm->name_at = declared->name.at;
    algorithm->description = syntax->words.text;
    algorithm->parent = declared->home->algorithm;

    declared->kind = SYMBOL_ALGORITHM;
    declared->algorithm = algorithm;
    declared->inner = new_scope(a, declared->home);
    declared->inner->algorithm = algorithm;
    PUSH(a->memory, a->algorithms, declared);
    PUSH(a->memory, a->program->algorithms, algorithm);
    for (size_t i = 0; i < syntax->inner.count; i++)
        declare(a, declared->inner, syntax->inner.items[i]);
}

static void declare_value(analyser *a, symbol *declared)
{
    ir_variable *variable = new_variable(a, declared->home, declared->name, a->broken);
    declared->kind = SYMBOL_VARIABLE;
    declared->variable = variable;
    PUSH(a->memory, a->variables, declared);
    if (declared->syntax->kind == AST_CONSTANT) {
        variable->kind = IR_CONSTANT;
        variable->description = declared->syntax->words.text;
        PUSH(a->memory, a->program->constants, variable);
    } else if (declared->syntax->kind == AST_LOCAL) {
        variable->kind = IR_LOCAL;
        PUSH(a->memory, variable->owner->locals, variable);
    } else {
        variable->kind = declared->syntax->kind == AST_PARAMETER ? IR_PARAMETER : IR_VAR_PARAMETER;
        PUSH(a->memory, variable->owner->parameters, variable);
    }
}

static void declare(analyser *a, scope *where, const ast_declaration *syntax)
{
    if (!enter(a, syntax->name.at))
        longjmp(a->give_up, 1);
    symbol *declared = declare_symbol(a, where, syntax->name);
    declared->syntax = syntax;
    switch (syntax->kind) {
    case AST_ENTITY:
    case AST_TYPE:
        declare_type(a, declared);
        break;
    case AST_SUBTYPE_CONSTRAINT:
        declared->kind = SYMBOL_CONSTRAINT;
        PUSH(a->memory, a->constraints, declared);
        break;
    case AST_FUNCTION:
    case AST_PROCEDURE:
    case AST_RULE:
        declare_algorithm(a, declared);
        break;
    default:
        declare_value(a, declared);
    }
    leave(a);
}

void declare_schemas(analyser *a)
{
    for (size_t i = 0; i < a->schemas.count; i++) {
        const ast_schema *syntax = a->schemas.items[i];
        ir_schema *schema = NEW(a->memory, ir_schema);
        *schema = (ir_schema){.name = syntax->name.text,
                              .number = i,
                              .at = syntax->at,
                              .description = syntax->words.text};
        scope *where = new_scope(a, NULL);
        where->schema = schema;
        PUSH(a->memory, a->program->schemas, schema);
        PUSH(a->memory, a->schema_scopes, where);

        const scope *first = name_map_add(a->memory, &a->schemas_by_name, schema->name, where);
        if (first)
            report_duplicate(a, "the schema", syntax->name, first->schema->at);
        for (size_t j = 0; j < syntax->declarations.count; j++)
            declare(a, where, syntax->declarations.items[j]);
    }
}
