/* From the types that are written to those of the IR (ISO 10303-11, clause 8 and 9.1). */
#include "semantics/2_types/types.h"

#include "semantics/1_names/scopes.h"

enum { TYPE_COST = sizeof(ir_type) / sizeof(void *) };

ir_type *anonymous_type(analyser *a, ir_type_kind kind, ir_type *element)
{
    a->work += TYPE_COST; /* the next `spend`, which knows a place, reports an excess */
    ir_type *type = NEW(a->memory, ir_type);
    type->kind = kind;
    type->element = element;
    return type;
}

static bool has_label(const scope *where, const char *label)
{
    for (; where; where = where->parent)
        if (name_map_find(&where->type_labels, label))
            return true;
    return false;
}

static void check_generalised(analyser *a, scope *where, const ast_type *syntax, type_use use)
{
    ast_name label = syntax->name;
    if (use == INSTANTIABLE)
        report_error(a->report, "generalised-type", syntax->at,
                     "a generalised type cannot stand here: it is for parameters, results, "
                     "variables and the attributes of abstract entities");
    else if (label.text && use == OF_PARAMETER)
        name_map_add(a->memory, &where->type_labels, label.text, a);
    else if (label.text && use == OF_VARIABLE && !has_label(where, label.text))
        report_error(a->report, "unknown-name", label.at,
                     "no parameter declares the type label '%s'%s", label.text,
                     did_you_mean(a, label.text, &where->type_labels));
}

static void fill_type(analyser *a, scope *where, const ast_type *syntax, type_use use,
                      ir_type *type)
{
    type->kind = syntax->kind;
    type->optional_elements = syntax->optional_elements;
    type->unique_elements = syntax->unique_elements;
    type->fixed_width = syntax->fixed_width;
    if (syntax->kind >= IR_AGGREGATE) {
        check_generalised(a, where, syntax, use);
        type->label = syntax->name.text;
    }
    if (syntax->bounds.high)
        PUSH(a->memory, a->bounds, ((pending_bounds){type, syntax, where}));
    else if (syntax->kind == IR_ARRAY && use == INSTANTIABLE)
        report_error(a->report, "bounds", syntax->at, "an ARRAY needs bounds here");
    if (syntax->element)
        type->element = resolve_type(a, where, syntax->element, use);
}

/* The parser takes this word as a name, which it is in a 1994 schema. */
static ir_type *resolve_named(analyser *a, scope *where, const ast_type *syntax, type_use use)
{
    if (same_name(syntax->name.text, "GENERIC_ENTITY") &&
        !find_declaration(a, where, syntax->name)) {
        check_generalised(a, where, &(ast_type){.at = syntax->at}, use);
        return a->program->builtins[IR_GENERIC_ENTITY];
    }
    ir_type *named = require_type(a, where, syntax->name);
    return named ? named : a->broken;
}

ir_type *resolve_type(analyser *a, scope *where, const ast_type *syntax, type_use use)
{
    if (syntax->kind == IR_ENTITY)
        return resolve_named(a, where, syntax, use);
    if (syntax->kind < IR_LIST && !syntax->bounds.high)
        return a->program->builtins[syntax->kind];
    if (!enter(a, syntax->at))
        return a->broken;
    spend(a, TYPE_COST, syntax->at);
    ir_type *type = NEW(a->memory, ir_type);
    type->at = syntax->at;
    fill_type(a, where, syntax, use, type);
    leave(a);
    return type;
}

static void repeat_underlying(ir_type *type)
{
    const ir_type *source = type->underlying;
    type->kind = source->kind;
    type->element = source->element;
    type->low = source->low;
    type->high = source->high;
    type->optional_elements = source->optional_elements;
    type->unique_elements = source->unique_elements;
    type->fixed_width = source->fixed_width;
    type->items = source->items;
    type->members = source->members;
    type->extensible = source->extensible;
    type->entities_only = source->entities_only;
}

void repeat_underlying_types(analyser *a)
{
    for (size_t i = 0; i < a->bases_first.count; i++)
        if (a->bases_first.items[i]->underlying)
            repeat_underlying(a->bases_first.items[i]);
}

static void break_type(analyser *a, ir_type *type)
{
    type->kind = IR_GENERIC;
    type->element = type->underlying = NULL;
    facts_of(a, type)->damaged = true;
}

static void resolve_definition(analyser *a, symbol *declared)
{
    ir_type *type = declared->type;
    const ast_type *syntax = declared->syntax->type;
    if (syntax->kind == IR_ENUMERATION || syntax->kind == IR_SELECT) {
        type->kind = syntax->kind;
        type->extensible = syntax->extensible;
        type->entities_only = syntax->entities_only;
    } else if (syntax->kind != IR_ENTITY) {
        fill_type(a, new_closed_scope(a, declared->home), syntax, INSTANTIABLE, type);
    } else {
        type->underlying = resolve_named(a, declared->home, syntax, INSTANTIABLE);
        if (type->underlying->kind == IR_ENTITY)
            report_error(a->report, "wrong-kind", syntax->at,
                         "a defined type cannot stand for the entity '%s'; write SELECT (%s)",
                         type->underlying->name, type->underlying->name);
        if (!type->underlying->name || type->underlying->kind == IR_ENTITY)
            break_type(a, type);
    }
}

/* Finishes the defined type that this one is made of, and then this one. */
static void order_definition(analyser *a, symbol *declared)
{
    ir_type *type = declared->type, *part = type->underlying ? type->underlying : type->element;
    declared->progress = STARTED;
    size_t depth = 1;
    for (; part && !part->name; part = part->element)
        depth++;
    if (part && part->kind != IR_ENTITY) {
        symbol *inner = a->types.items[part->number];
        if (inner->progress == STARTED)
            report_error(a->report, "circular-type", type->name_at,
                         "the type '%s' is defined in terms of itself", type->name);
        else if (inner->progress == NOT_STARTED && enter(a, type->name_at)) {
            order_definition(a, inner);
            leave(a);
        }
        depth += inner->facts->depth;
        if (depth > NESTING_LIMIT)
            report_too_deep(a, type->name_at);
        if (inner->progress != FINISHED || inner->facts->damaged || depth > NESTING_LIMIT) {
            break_type(a, type);
            depth = 0;
        }
    }
    declared->facts->depth = depth;
    declared->progress = FINISHED;
    PUSH(a->memory, a->bases_first, type);
}

void resolve_defined_types(analyser *a)
{
    for (size_t i = 0; i < a->types.count; i++)
        if (a->types.items[i]->syntax->kind == AST_TYPE)
            resolve_definition(a, a->types.items[i]);
    for (size_t i = 0; i < a->types.count; i++)
        if (a->types.items[i]->syntax->kind == AST_TYPE && a->types.items[i]->progress != FINISHED)
            order_definition(a, a->types.items[i]);
    repeat_underlying_types(a);
}
