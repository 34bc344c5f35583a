/* References to the items of enumerations (ISO 10303-11, 12.7.2). */
#include "semantics/3_attributes/attributes.h"
#include "semantics/4_code/expressions.h"

static const name_map *items_of(const analyser *a, const ir_type *enumeration)
{
    while (enumeration->underlying)
        enumeration = enumeration->underlying;
    return &facts_of(a, enumeration)->names;
}

/* As declared; NULL if the type has no such item. */
static const char *find_item(const analyser *a, const ir_type *type, const char *name)
{
    const ast_name *item =
        type->kind == IR_ENUMERATION ? name_map_find(items_of(a, type), name) : NULL;
    return item ? item->text : NULL;
}

static ir_expression *new_item(analyser *a, ir_type *enumeration, ast_name name, source_range at)
{
    ir_expression *node = new_expression(a, IR_ITEM, enumeration, at);
    node->string = find_item(a, enumeration, name.text);
    note_mention(a, (mention){.at = name.at, .value = node});
    return node;
}

/* The type of the attribute or variable that has this name, if any. */
static const ir_type *type_of_namesake(analyser *a, const scope *where, ast_name name)
{
    const ir_type *self = where->self;
    for (const scope *outer = where; outer; outer = outer->parent) {
        const symbol *found = find_here(a, outer, name);
        if (found && found->kind == SYMBOL_VARIABLE)
            return found->variable->type;
        if (found && found->kind == SYMBOL_ALIAS)
            return found->place->type;
    }
    const ir_attribute *attribute = self ? find_attribute(a, self, name).attribute : NULL;
    return attribute ? attribute->type : NULL;
}

ir_expression *check_qualified_item(analyser *a, scope *where, const ast_expression *syntax)
{
    const ast_expression *prefix = syntax->operands.items[0];
    const symbol *found =
        prefix->operation == IR_VARIABLE ? find_declaration(a, where, prefix->name) : NULL;
    if (!found || found->syntax->kind != AST_TYPE)
        return NULL;
    const ir_type *namesake = type_of_namesake(a, where, prefix->name);
    if (namesake && (found->type->kind != IR_ENUMERATION || (kinds_of(a, namesake) & INSTANCES)))
        return NULL;

    ast_name name = syntax->name;
    note_mention(a, (mention){.at = prefix->name.at, .symbol = found});
    note_mention(a, (mention){.at = name.at, .holder = found->type});
    if (find_item(a, found->type, name.text))
        return new_item(a, found->type, name, syntax->at);
    if (found->facts->damaged)
        return broken_expression(a, syntax->at);
    if (found->type->kind != IR_ENUMERATION)
        report_wrong_kind(a, found, prefix->name, "an enumeration");
    else
        report_error(a->report, "unknown-item", name.at, "%s has no item '%s'%s", found->name.text,
                     name.text, did_you_mean(a, name.text, items_of(a, found->type)));
    return broken_expression(a, syntax->at);
}

/* Types come along with what is interfaced, so those of every schema count; but less. */
static int visibility(analyser *a, const scope *where, const ir_type *enumeration)
{
    const ir_schema *schema = where->schema;
    const scope *home = a->types.items[enumeration->number]->home;
    for (const scope *outer = where; outer; outer = outer->parent)
        if (outer == home)
            return 2;
    if (home->parent)
        return 0;
    spend(a, enumeration->aliases.count, enumeration->name_at);
    for (size_t i = 0; i < enumeration->aliases.count; i++)
        if (enumeration->aliases.items[i].schema == schema)
            return 2;
    return 1;
}

ir_expression *check_bare_item(analyser *a, const scope *where, ast_name name)
{
    const ir_types *holders = name_map_find(&a->enumerations_by_item, name.text);
    ir_type *best = NULL;
    int best_visibility = 0;
    bool shared = false;
    for (size_t i = 0; holders && i < holders->count && !(shared && best_visibility == 2); i++) {
        int seen = visibility(a, where, holders->items[i]);
        spend(a, 1, name.at);
        if (seen > best_visibility) {
            best = holders->items[i];
            best_visibility = seen;
            shared = false;
        } else if (seen == best_visibility) {
            shared = true;
        }
    }
    if (!best)
        return NULL;
    ir_expression *node = new_item(a, best, name, name.at);
    node->undecided_item = shared;
    if (shared)
        PUSH(a->memory, a->ambiguous_items, node);
    return node;
}

void settle_item(analyser *a, ir_expression *item, const ir_type *type)
{
    if (!item->undecided_item || !type->name)
        return;
    ir_types candidates = {&a->program->types.items[type->number], 1, 1};
    if (type->kind == IR_SELECT)
        candidates = leaves_of(a, type);
    spend(a, candidates.count, item->at);
    for (size_t i = 0; i < candidates.count; i++) {
        const char *declared = find_item(a, candidates.items[i], item->string);
        if (declared) {
            item->type = candidates.items[i];
            item->string = declared;
            item->undecided_item = false;
            return;
        }
    }
}

void report_ambiguous_items(analyser *a)
{
    for (size_t i = 0; i < a->ambiguous_items.count; i++) {
        const ir_expression *item = a->ambiguous_items.items[i];
        if (item->undecided_item)
            report_warning(a->report, "ambiguous-item", item->at,
                           "several enumerations have an item '%s'; it is taken as %s.%s",
                           item->string, item->type->name, item->string);
    }
}
