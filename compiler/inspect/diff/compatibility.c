/* Whether what was written for one type, in a file or in C, still serves for another. */
#include "inspect/diff/comparison.h"

#include "inspect/spelling.h"

/* An abstract entity may be gone, as when it is renamed: its subtypes decide. One of those that is
 * gone is a change of its own. */
static bool takes_subtypes(const comparison *c, const ir_type *old, const ir_type *new)
{
    ir_types concrete = concrete_types(c->memory, old);
    bool any_is_left = !concrete.count;
    for (size_t i = 0; i < concrete.count; i++) {
        const ir_type *twin = new_twin(c, concrete.items[i]);
        if (twin && !lists_type(twin->type_of, new))
            return false;
        any_is_left |= twin != NULL;
    }
    return any_is_left;
}

/* A value that is no instance is written with the name of its type, so that very type must be
 * listed. TYPEOF tells, unless it has the select from an underlying type. */
static bool takes_value(const comparison *c, const ir_type *old, const ir_type *select)
{
    const ir_type *twin = new_twin(c, old);
    if (!twin || !lists_type(twin->type_of, select))
        return false;
    return !twin->underlying || !lists_type(twin->underlying->type_of, select) ||
           lists_type(possible_types(c->memory, select), twin);
}

bool still_takes_member(const comparison *c, const ir_type *old, const ir_type *select)
{
    ir_types before = possible_types(c->memory, old);
    for (size_t i = 0; i < before.count; i++)
        if (!(before.items[i]->kind == IR_ENTITY ? takes_subtypes : takes_value)(c, before.items[i],
                                                                                 select))
            return false;
    return true;
}

static bool is_number(const ir_expression *bound)
{
    return !bound || bound->operation == IR_INTEGER_LITERAL;
}

static unsigned effects_of_bounds(const comparison *c, const ir_type *old, const ir_type *new)
{
    if (!is_number(old->low) || !is_number(old->high) || !is_number(new->low) ||
        !is_number(new->high))
        return same_name(spell_bounds(c->memory, old), spell_bounds(c->memory, new))
                   ? HARMLESS
                   : MAY_BREAK_FILES;
    int64_t fewest[2], most[2];
    for (int i = 0; i < 2; i++) {
        const ir_type *type = i ? new : old;
        most[i] = type->high ? type->high->integer : INT64_MAX;
        fewest[i] = type->fixed_width ? most[i] : type->low ? type->low->integer : 0;
        if (type->kind == IR_ARRAY)
            fewest[i] = most[i] = (int64_t)((uint64_t)most[i] - (uint64_t)fewest[i] + 1);
    }
    return fewest[1] > fewest[0] || most[1] < most[0] ? BREAKS_FILES : HARMLESS;
}

static bool is_unique(const ir_type *aggregate)
{
    return aggregate->kind == IR_SET || aggregate->unique_elements;
}

static unsigned effects_of_items(const comparison *c, const ir_type *old, const ir_type *new)
{
    name_map items = {0};
    for (size_t i = 0; i < new->items.count; i++)
        name_map_add(c->memory, &items, new->items.items[i], (void *)new);
    unsigned effects = same_name(old->name, new->name) ? HARMLESS : BREAKS_CODE;
    for (size_t i = 0; i < old->items.count; i++)
        if (!name_map_find(&items, old->items.items[i]))
            return BREAKS_FILES | BREAKS_CODE;
    return effects;
}

static bool is_reference(const ir_type *type)
{
    return type->kind == IR_ENTITY || type->kind == IR_SELECT;
}

static unsigned effects_of_elements(const comparison *c, const ir_type *old, const ir_type *new)
{
    if (new_twin(c, old) == new)
        return HARMLESS;
    /* All aggregates of instances share one C type. */
    bool same_in_c = old->kind == IR_ENTITY && new->kind == IR_ENTITY;
    return effects_of_retyping(c, old, new) & ~(unsigned)(same_in_c ? BREAKS_CODE : HARMLESS);
}

static unsigned effects_of_form(const comparison *c, const ir_type *old, const ir_type *new)
{
    /* A field points to its entity's struct, but all selects share one C type. */
    bool same_field = old->kind == new->kind && (old->kind == IR_SELECT || new_twin(c, old) == new);
    if (is_reference(old) && is_reference(new))
        return (still_takes_member(c, old, new) ? HARMLESS : BREAKS_FILES) |
               (same_field ? HARMLESS : BREAKS_CODE);
    if (ir_is_aggregate(old) && ir_is_aggregate(new)) {
        bool stricter = (is_unique(new) && !is_unique(old)) ||
                        (old->optional_elements && !new->optional_elements);
        return effects_of_bounds(c, old, new) | (stricter ? BREAKS_FILES : HARMLESS) |
               effects_of_elements(c, old->element, new->element);
    }
    if (old->kind == IR_ENUMERATION && new->kind == IR_ENUMERATION)
        return effects_of_items(c, old, new);
    if (old->kind == new->kind)
        return old->kind == IR_STRING || old->kind == IR_BINARY ? effects_of_bounds(c, old, new)
                                                                : HARMLESS;
    if ((old->kind == IR_REAL && new->kind == IR_NUMBER) ||
        (old->kind == IR_NUMBER && new->kind == IR_REAL))
        return new->kind == IR_REAL ? MAY_BREAK_FILES : HARMLESS;
    if ((old->kind == IR_INTEGER && new->kind == IR_NUMBER) ||
        (old->kind == IR_BOOLEAN && new->kind == IR_LOGICAL))
        return BREAKS_CODE;
    return BREAKS_FILES | BREAKS_CODE;
}

static bool gains_rules(const comparison *c, const ir_type *old, const ir_type *new)
{
    for (; new &&new->kind != IR_ENTITY; new = new->underlying)
        if (new->rules.count && !lists_type(old->type_of, old_twin(c, new)))
            return true;
    return false;
}

unsigned effects_of_retyping(const comparison *c, const ir_type *old, const ir_type *new)
{
    return effects_of_form(c, old, new) |
           (changes_field_type(c, old, new) ? BREAKS_CODE : HARMLESS) |
           (gains_rules(c, old, new) ? MAY_BREAK_FILES : HARMLESS);
}
