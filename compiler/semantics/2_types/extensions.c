/* The items of enumerations and the members of selects, with BASED_ON (ISO 10303-11, 8.4). */
#include "semantics/1_names/scopes.h"
#include "semantics/2_types/types.h"

enum { ITEM_COST = 8 };

static bool is_constructed(const symbol *declared)
{
    return declared->syntax->kind == AST_TYPE && (declared->syntax->type->kind == IR_ENUMERATION ||
                                                  declared->syntax->type->kind == IR_SELECT);
}

static void resolve_base(analyser *a, const symbol *declared)
{
    ir_type *type = declared->type;
    ast_name name = declared->syntax->type->name;
    if (!name.text) {
        if (!type->extensible && !declared->syntax->type->listed.count)
            report_error(a->report, "extension", declared->syntax->type->at,
                         "only an EXTENSIBLE type may list nothing");
        return;
    }
    ir_type *base = require_type(a, declared->home, name);
    while (base && base->underlying)
        base = base->underlying;
    if (base && base->kind == type->kind && base->extensible) {
        type->based_on = base;
        return;
    }
    declared->facts->damaged = true;
    if (base && base->kind != IR_GENERIC)
        add_note(report_error(a->report, "extension", name.at, "'%s' is not an EXTENSIBLE %s",
                              name.text, type->kind == IR_SELECT ? "SELECT" : "ENUMERATION"),
                 base->name_at, "it is declared here");
}

static void drop_base(analyser *a, ir_type *type)
{
    type->based_on = NULL;
    facts_of(a, type)->damaged = true;
}

static void break_cycle(analyser *a, ir_type *type)
{
    const ir_type *base = type->based_on;
    for (size_t depth = 0; base && base != type && depth < NESTING_LIMIT; depth++)
        base = base->based_on;
    if (base != type)
        return;
    report_error(a->report, "circular-type", type->name_at, "the type '%s' is based on itself",
                 type->name);
    drop_base(a, type);
}

static void follow_bases(analyser *a, ir_type *type)
{
    const ir_type *base = type->based_on;
    for (size_t depth = 1; base && depth < NESTING_LIMIT; depth++, base = base->based_on)
        type->entities_only |= base->entities_only;
    if (!base)
        return;
    report_too_deep(a, type->name_at);
    drop_base(a, type);
}

/* Adds what the declaration of `source` lists, as far as `type` lacks it. */
static void add_listed(analyser *a, ir_type *type, const ir_type *source)
{
    const symbol *declared = a->types.items[source->number];
    ast_names listed = declared->syntax->type->listed;
    const ast_words *words = declared->syntax->type->listed_words;
    type_facts *facts = facts_of(a, type);
    spend(a, listed.count * ITEM_COST + 1, type->name_at);
    for (size_t i = 0; i < listed.count; i++) {
        ast_name *name = &listed.items[i];
        if (type->kind == IR_ENUMERATION) {
            if (!name_map_add(a->memory, &facts->names, name->text, name)) {
                PUSH(a->memory, type->items, name->text);
                PUSH(a->memory, type->item_descriptions, words ? words[i].text : NULL);
            }
            if (source == type)
                PUSH(a->memory, type->own_items, name->text);
            continue;
        }
        ir_type *member = require_type(a, declared->home, *name);
        if (member)
            PUSH(a->memory, type->members, member);
        else
            facts->damaged = true;
        if (member && source == type)
            PUSH(a->memory, type->own_members, member);
        if (member && source == type && type->entities_only && member->kind != IR_ENTITY &&
            member->kind != IR_SELECT && member->kind != IR_GENERIC)
            report_error(a->report, "extension", name->at,
                         "'%s' is not an entity, but '%s' is a GENERIC_ENTITY select", name->text,
                         type->name);
    }
}

static void add_inherited(analyser *a, ir_type *type, const ir_type *source)
{
    if (source->based_on)
        add_inherited(a, type, source->based_on);
    add_listed(a, type, source);
}

static void drop_repeated_members(analyser *a, ir_type *select)
{
    size_t mark = new_mark(a), kept = 0;
    for (size_t i = 0; i < select->members.count; i++)
        if (mark_type(a, select->members.items[i], mark))
            select->members.items[kept++] = select->members.items[i];
    select->members.count = kept;
}

static void index_items(analyser *a, ir_type *enumeration)
{
    ast_names listed = syntax_of(a, enumeration)->type->listed;
    for (size_t i = 0; i < listed.count; i++) {
        const ast_name *first =
            name_map_find(&facts_of(a, enumeration)->names, listed.items[i].text);
        if (first != &listed.items[i]) {
            report_duplicate(a, "the item", listed.items[i], first->at);
            continue;
        }
        name_entry *entry =
            name_map_enter(a->memory, &a->enumerations_by_item, listed.items[i].text);
        if (!entry->value)
            entry->value = NEW(a->memory, ir_types);
        ir_types *holders = entry->value;
        PUSH(a->memory, *holders, enumeration);
    }
}

void resolve_extensions(analyser *a)
{
    ir_types constructed = {0};
    for (size_t i = 0; i < a->types.count; i++)
        if (is_constructed(a->types.items[i])) {
            PUSH(a->memory, constructed, a->types.items[i]->type);
            resolve_base(a, a->types.items[i]);
        }
    for (size_t i = 0; i < constructed.count; i++)
        break_cycle(a, constructed.items[i]);
    for (size_t i = 0; i < constructed.count; i++)
        follow_bases(a, constructed.items[i]);
    for (size_t i = 0; i < constructed.count; i++)
        add_inherited(a, constructed.items[i], constructed.items[i]);
    for (size_t i = 0; i < constructed.count; i++)
        for (ir_type *base = constructed.items[i]->based_on; base; base = base->based_on) {
            add_listed(a, base, constructed.items[i]);
            PUSH(a->memory, base->extensions, constructed.items[i]);
        }
    for (size_t i = 0; i < constructed.count; i++)
        if (constructed.items[i]->kind == IR_SELECT)
            drop_repeated_members(a, constructed.items[i]);
        else
            index_items(a, constructed.items[i]);
    repeat_underlying_types(a);
}
