/* Scopes and the search for names in them (ISO 10303-11, clause 10). */
#include "semantics/1_names/scopes.h"

scope *new_scope(analyser *a, scope *parent)
{
    scope *added = NEW(a->memory, scope);
    if (parent)
        *added = (scope){.parent = parent,
                         .schema = parent->schema,
                         .algorithm = parent->algorithm,
                         .self = parent->self};
    return added;
}

scope *new_closed_scope(analyser *a, scope *parent)
{
    scope *added = new_scope(a, parent);
    added->closed = true;
    added->algorithm = NULL;
    return added;
}

symbol *declare_symbol(analyser *a, scope *where, ast_name name)
{
    symbol *added = NEW(a->memory, symbol);
    added->name = name;
    added->home = where;
    note_mention(a, (mention){.at = name.at, .symbol = added});
    binding *bound = NEW(a->memory, binding);
    *bound = (binding){.how = DECLARED, .symbol = added, .at = name.at, .by_name = true};
    const binding *first = name_map_add(a->memory, &where->bindings, name.text, bound);
    if (first)
        report_duplicate(a, "the name", name, first->at);
    return added;
}

ir_variable *new_variable(analyser *a, const scope *where, ast_name name, ir_type *type)
{
    ir_variable *added = NEW(a->memory, ir_variable);
    *added = (ir_variable){.name = name.text,
                           .number = a->program->variable_count++,
                           .at = name.at,
                           .type = type,
                           .owner = where->algorithm};
    PUSH(a->memory, a->variable_names, NO_NAMES);
    return added;
}

ir_variable *declare_variable(analyser *a, scope *where, ast_name name, ir_type *type)
{
    symbol *added = declare_symbol(a, where, name);
    added->kind = SYMBOL_VARIABLE;
    added->variable = new_variable(a, where, name, type);
    return added->variable;
}

symbol *find_here(analyser *a, const scope *where, ast_name name)
{
    const binding *bound = name_map_find(&where->bindings, name.text);
    if (bound && bound->rival)
        add_note(report_error(a->report, "ambiguous-name", name.at,
                              "'%s' comes from both %s and %s; give one another name with AS",
                              name.text, bound->symbol->home->schema->name,
                              bound->rival->home->schema->name),
                 bound->at, "one is interfaced here");
    if (bound)
        note_mention(a, (mention){.at = name.at, .symbol = bound->symbol});
    return bound ? bound->symbol : NULL;
}

symbol *find_declaration(analyser *a, const scope *where, ast_name name)
{
    for (; where; where = where->parent) {
        symbol *found = find_here(a, where, name);
        if (found && found->kind != SYMBOL_VARIABLE && found->kind != SYMBOL_ALIAS)
            return found;
    }
    return NULL;
}

static bool has_subtype_in(analyser *a, const scope *schema, const ir_type *entity)
{
    for (size_t i = 0; i < schema->bindings.capacity; i++) {
        const binding *bound = schema->bindings.slots[i].value;
        if (!bound || bound->symbol->kind != SYMBOL_TYPE)
            continue;
        spend(a, bound->symbol->type->lineage.count + 1, bound->at);
        if (inherits_from(bound->symbol->type, entity))
            return true;
    }
    return false;
}

symbol *find_even_implicit(analyser *a, const scope *where, ast_name name)
{
    symbol *found = find_declaration(a, where, name);
    const ir_type *entity = found ? NULL : name_map_find(&a->types_by_name, name.text);
    while (where->parent)
        where = where->parent;
    if (!entity || !has_subtype_in(a, where, entity))
        return found;
    report_warning(a->report, "implicit-interface", name.at,
                   "'%s' is only implicitly interfaced; add it to a REFERENCE FROM %s", name.text,
                   entity->schema->name);
    return a->types.items[entity->number];
}

static const char *kind_of_symbol(const symbol *found)
{
    static const char *const kinds[] = {
        [AST_ENTITY] = "an entity",
        [AST_TYPE] = "a type",
        [AST_SUBTYPE_CONSTRAINT] = "a subtype constraint",
        [AST_FUNCTION] = "a function",
        [AST_PROCEDURE] = "a procedure",
        [AST_RULE] = "a rule",
        [AST_CONSTANT] = "a constant",
        [AST_PARAMETER] = "a parameter",
        [AST_VAR_PARAMETER] = "a parameter",
        [AST_LOCAL] = "a variable",
    };
    return kinds[found->syntax ? found->syntax->kind : AST_LOCAL];
}

void report_wrong_kind(analyser *a, const symbol *found, ast_name name, const char *wanted)
{
    add_note(report_error(a->report, "wrong-kind", name.at, "'%s' is %s, not %s", name.text,
                          kind_of_symbol(found), wanted),
             found->name.at, "it is declared here");
}

/* True if the name is declared, but as something else or out of sight. */
static bool note_elsewhere(analyser *a, const scope *where, diagnostic *error, const char *name)
{
    for (; where; where = where->parent) {
        const binding *bound = name_map_find(&where->bindings, name);
        if (bound) {
            add_note(error, bound->at,
                     arena_format(a->memory, "'%s' is %s", name, kind_of_symbol(bound->symbol)));
            return true;
        }
    }
    spend(a, a->schema_scopes.count, error->at);
    for (size_t i = 0; i < a->schema_scopes.count; i++) {
        const scope *other = a->schema_scopes.items[i];
        const binding *bound = name_map_find(&other->bindings, name);
        if (bound && bound->how == DECLARED) {
            add_note(error, bound->at,
                     arena_format(a->memory, "%s declares it; is a USE or REFERENCE missing?",
                                  other->schema->name));
            return true;
        }
    }
    return false;
}

void report_unknown(analyser *a, const scope *where, const char *what, ast_name name,
                    nearest_name *search)
{
    note_mention(a, (mention){.at = name.at, .scope = where});
    if (name_map_find(&a->skipped_names, name.text))
        return;
    for (const scope *outer = where; outer; outer = outer->parent)
        if (outer->damaged)
            return;
    diagnostic *error =
        report_error(a->report, "unknown-name", name.at, "unknown %s '%s'", what, name.text);
    if (note_elsewhere(a, where, error, name.text))
        return;
    for (; where; where = where->parent)
        consider_names(a, search, &where->bindings);
    error->message =
        arena_format(a->memory, "%s%s", error->message, suggestion_text(a->memory, search));
}

ir_type *require_type(analyser *a, const scope *where, ast_name name)
{
    const symbol *found = find_declaration(a, where, name);
    if (found && found->kind == SYMBOL_TYPE)
        return found->type;
    if (found)
        report_wrong_kind(a, found, name, "a type");
    else
        report_unknown(a, where, "type", name, &(nearest_name){.wanted = name.text});
    return NULL;
}

ir_type *require_entity(analyser *a, const scope *where, ast_name name)
{
    const symbol *found = find_declaration(a, where, name);
    if (found && found->syntax->kind == AST_ENTITY)
        return found->type;
    if (found)
        report_wrong_kind(a, found, name, "an entity");
    else
        report_unknown(a, where, "entity", name, &(nearest_name){.wanted = name.text});
    return NULL;
}
