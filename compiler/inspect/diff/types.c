/* Compares two revisions of a defined type. */
#include "inspect/diff/comparison.h"

#include "inspect/spelling.h"

static name_map set_of(arena *memory, string_vector names)
{
    name_map set = {0};
    for (size_t i = 0; i < names.count; i++)
        name_map_add(memory, &set, names.items[i], (void *)&names.items[i]);
    return set;
}

static void compare_items(comparison *c, string_vector old, string_vector new)
{
    name_map before = set_of(c->memory, old), after = set_of(c->memory, new);
    for (size_t i = 0; i < old.count; i++)
        if (!name_map_find(&after, old.items[i]))
            add_change(c, "enumeration item removed", old.items[i], BREAKS_FILES | BREAKS_CODE);
    const char **previous = old.items;
    bool reordered = false;
    for (size_t i = 0; i < new.count; i++) {
        const char **earlier = name_map_find(&before, new.items[i]);
        if (!earlier) {
            add_change(c, "enumeration item added", new.items[i], HARMLESS);
            continue;
        }
        reordered |= earlier < previous;
        previous = earlier;
    }
    if (reordered)
        add_change(c, "enumeration items reordered", NULL, HARMLESS);
}

static void compare_members(comparison *c, const ir_type *old, const ir_type *new)
{
    name_map before = set_of(c->memory, names_of(c->memory, old->members));
    name_map after = set_of(c->memory, names_of(c->memory, new->members));
    for (size_t i = 0; i < old->members.count; i++) {
        const ir_type *member = old->members.items[i];
        if (!name_map_find(&after, in_new_names(c, member->name)))
            add_change(c, "select member removed", member->name,
                       still_takes_member(c, member, new) ? HARMLESS : BREAKS_FILES);
    }
    for (size_t i = 0; i < new->members.count; i++) {
        const ir_type *member = new->members.items[i], *twin = old_twin(c, member);
        if (!name_map_find(&before, (twin ? twin : member)->name))
            add_change(c, "select member added", member->name, HARMLESS);
    }
}

void compare_defined_types(comparison *c, const ir_type *old, const ir_type *new)
{
    const char *before = spell_definition(c->memory, old),
               *after = spell_definition(c->memory, new);
    if (!same_but_for_renamings(c, before, after)) {
        /* The type's own rules are compared apart. */
        ir_type was = *old, is = *new;
        was.rules.count = is.rules.count = 0;
        add_replacement(c, "underlying type changed", NULL, before, after,
                        effects_of_retyping(c, &was, &is));
    }
    if (old->kind == new->kind && !old->underlying && !new->underlying) {
        compare_items(c, old->items, new->items);
        compare_members(c, old, new);
    }
}
