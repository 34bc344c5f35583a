/* Compares the attributes that two revisions of an entity declare. */
#include "inspect/diff/comparison.h"

#include "inspect/spelling.h"
#include "syntax/tokens.h"

typedef struct slot {
    seen_attribute seen;
    struct slot *partner;
    bool reordered;
} slot;

typedef VECTOR(slot) slots;

typedef struct entity_pair {
    comparison *c;
    const ir_type *old, *new;
    slots before, after; /* inherited attributes too */
} entity_pair;

static slots slots_of(arena *memory, const ir_type *entity)
{
    slots all = {0};
    seen_attributes seen = attributes_seen_by(memory, entity);
    for (size_t i = 0; i < seen.count; i++)
        PUSH(memory, all, ((slot){.seen = seen.items[i]}));
    return all;
}

static const char *noun_for(const ir_attribute *attribute)
{
    static const char *const nouns[] = {
        [IR_EXPLICIT] = "attribute", [IR_DERIVED] = "derived attribute", [IR_INVERSE] = "inverse"};
    return nouns[attribute->kind];
}

static void join(slot *old, slot *new)
{
    old->partner = new;
    new->partner = old;
}

/* Two supertypes may each bring an attribute of one name, so owners are tried first. */
static void pair_by_name(const entity_pair *pair, bool with_owner)
{
    arena *memory = pair->c->memory;
    name_map names = {0};
    for (size_t i = 0; i < pair->before.count + pair->after.count; i++) {
        bool is_old = i < pair->before.count;
        slot *each = is_old ? &pair->before.items[i] : &pair->after.items[i - pair->before.count];
        const ir_attribute *origin = each->seen.origin;
        const char *key = arena_format(memory, "%s %s.%s", noun_for(origin),
                                       with_owner ? in_new_names(pair->c, origin->owner->name) : "",
                                       origin->name);
        if (each->partner)
            continue;
        slot *namesake =
            is_old ? name_map_add(memory, &names, key, each) : name_map_find(&names, key);
        if (!is_old && namesake && !namesake->partner)
            join(namesake, each);
    }
}

/* An attribute that takes the place and the type of one that is gone is that one, renamed. */
static void pair_by_place(const entity_pair *pair)
{
    arena *memory = pair->c->memory;
    slot **by_position = NEW_ARRAY(memory, slot *, pair->before.count + pair->after.count + 1);
    for (size_t i = 0; i < pair->before.count; i++)
        by_position[pair->before.items[i].seen.position] = &pair->before.items[i];
    for (size_t i = 0; i < pair->after.count; i++) {
        slot *new = &pair->after.items[i], *old = by_position[new->seen.position];
        if (new->seen.position && old && !old->partner && !new->partner &&
            !(effects_of_retyping(pair->c, old->seen.origin->type, new->seen.origin->type) &
              BREAKS_FILES))
            join(old, new);
    }
}

static bool keeps_a_place(const slot *each, const ir_type *owner, const ir_type *other_owner)
{
    return each->seen.position && each->partner && each->seen.origin->owner == owner &&
           each->partner->seen.origin->owner == other_owner;
}

/* Being pushed along by an attribute that comes or goes is no move. */
static void mark_reordered(const entity_pair *pair)
{
    const slot *old = pair->before.items;
    for (size_t i = 0; i < pair->after.count; i++) {
        slot *new = &pair->after.items[i];
        if (!keeps_a_place(new, pair->new, pair->old))
            continue;
        while (!keeps_a_place(old, pair->old, pair->new))
            old++;
        new->reordered = old++ != new->partner;
    }
}

static void note(const entity_pair *pair, const ir_attribute *attribute, const char *event,
                 const char *before, const char *after, unsigned effects)
{
    add_replacement(pair->c, arena_format(pair->c->memory, "%s %s", noun_for(attribute), event),
                    attribute->name, before, after, effects);
}

static bool writes_attribute(const ir_type *entity, const char *name)
{
    for (size_t i = 0; i < entity->lineage.count; i++) {
        ir_attributes own = entity->lineage.items[i]->attributes;
        for (size_t k = 0; k < own.count; k++)
            if (own.items[k]->kind == IR_EXPLICIT && same_name(own.items[k]->name, name))
                return true;
    }
    return false;
}

/* An attribute may move between an abstract entity and all of its subtypes, and no record changes.
 * This finds a record of `old` or below that lacks the name, in the old revision or in the new. */
static bool some_record_lacks(const comparison *c, const ir_type *old, const char *name,
                              bool in_new)
{
    if (!old->abstract)
        return true;
    ir_types types = concrete_types(c->memory, old);
    for (size_t i = 0; i < types.count; i++) {
        const ir_type *entity = types.items[i], *twin = new_twin(c, entity);
        if (twin && !writes_attribute(in_new ? twin : entity, name))
            return true;
    }
    return false;
}

static bool limits_count(const ir_attribute *inverse)
{
    const ir_type *type = inverse->type;
    return !ir_is_aggregate(type) || type->high ||
           (type->low && (type->low->operation != IR_INTEGER_LITERAL || type->low->integer > 0));
}

static void note_added(const entity_pair *pair, const ir_attribute *new)
{
    unsigned effects = HARMLESS;
    if (new->kind == IR_INVERSE && limits_count(new))
        effects = MAY_BREAK_FILES;
    if (new->kind == IR_EXPLICIT && some_record_lacks(pair->c, pair->old, new->name, false))
        effects = BREAKS_FILES;
    note(pair, new, "added", NULL, spell_attribute_type(pair->c->memory, new), effects);
}

static void note_removed(const entity_pair *pair, const ir_attribute *old)
{
    bool shortens =
        old->kind == IR_EXPLICIT && some_record_lacks(pair->c, pair->old, old->name, true);
    note(pair, old, "removed", spell_attribute_type(pair->c->memory, old), NULL,
         BREAKS_CODE | (shortens ? BREAKS_FILES : HARMLESS));
}

static const char *spell_slot(arena *memory, const slot *each)
{
    const char *owner = each->seen.origin->owner->name;
    return each->seen.position ? arena_format(memory, "%s no. %zu", owner, each->seen.position)
                               : owner;
}

/* An accessor is named after the entity that declares its attribute. */
static void compare_places(const entity_pair *pair, const slot *old, const slot *new)
{
    arena *memory = pair->c->memory;
    const ir_attribute *was = old->seen.origin, *is = new->seen.origin;
    bool was_own = was->owner == pair->old, is_own = is->owner == pair->new;
    if (was_own != is_own || new->reordered)
        note(pair, is, "moved", spell_slot(memory, old), spell_slot(memory, new),
             (old->seen.position != new->seen.position ? BREAKS_FILES : HARMLESS) |
                 (was_own != is_own ? BREAKS_CODE : HARMLESS));
    if (strcmp(old->seen.latest->name, new->seen.latest->name) != 0)
        note(pair, new->seen.latest, "renamed", old->seen.latest->name, new->seen.latest->name,
             BREAKS_CODE);
}

static void compare_derivations(const entity_pair *pair, const ir_attribute *old,
                                const ir_attribute *new)
{
    comparison *c = pair->c;
    source_range before = derivation_range(c->memory, old),
                 after = derivation_range(c->memory, new);
    if (same_code(expression_signature(c, &c->old, before, old->derivation),
                  expression_signature(c, &c->new, after, new->derivation)))
        return;
    note(pair, new, "changed", on_one_line(c->memory, before), on_one_line(c->memory, after),
         MAY_BREAK_FILES);
    c->found.items[c->found.count - 1].is_code = true;
}

static void compare_declared(const entity_pair *pair, const ir_attribute *old,
                             const ir_attribute *new)
{
    arena *memory = pair->c->memory;
    if (old->kind != new->kind) {
        note(pair, new->origin, new->kind == IR_DERIVED ? "made derived" : "made explicit", NULL,
             NULL, BREAKS_FILES | BREAKS_CODE);
        return;
    }
    const char *before = spell_type(memory, old->type), *after = spell_type(memory, new->type);
    unsigned effects = same_but_for_renamings(pair->c, before, after)
                           ? HARMLESS
                           : effects_of_retyping(pair->c, old->type, new->type);
    if (new->kind == IR_INVERSE) {
        before = spell_attribute_type(memory, old);
        after = spell_attribute_type(memory, new);
        effects = (effects & BREAKS_CODE) | (limits_count(new) ? MAY_BREAK_FILES : HARMLESS);
    } else if (new->kind == IR_DERIVED) {
        effects &= BREAKS_CODE;
        compare_derivations(pair, old, new);
    }
    if (!same_but_for_renamings(pair->c, before, after))
        note(pair, new, new->kind == IR_INVERSE ? "changed" : "retyped", before, after, effects);
    /* Code that never had to allow for an unset value now does. */
    if (old->optional != new->optional)
        note(pair, new, new->optional ? "made optional" : "made mandatory", NULL, NULL,
             new->optional ? BREAKS_CODE : BREAKS_FILES);
}

void compare_attributes(comparison *c, const ir_type *old, const ir_type *new)
{
    entity_pair pair = {c, old, new, slots_of(c->memory, old), slots_of(c->memory, new)};
    pair_by_name(&pair, true);
    pair_by_name(&pair, false);
    pair_by_place(&pair);
    mark_reordered(&pair);
    for (size_t i = 0; i < pair.before.count; i++) {
        const slot *was = &pair.before.items[i];
        if (!was->partner && was->seen.origin->owner == old)
            note_removed(&pair, was->seen.origin);
    }
    for (size_t i = 0; i < pair.after.count; i++) {
        const slot *is = &pair.after.items[i], *was = is->partner;
        if (!was && is->seen.origin->owner == new)
            note_added(&pair, is->seen.origin);
        if (was && (is->seen.latest->owner == new || was->seen.latest->owner == old)) {
            compare_places(&pair, was, is);
            compare_declared(&pair, was->seen.latest, is->seen.latest);
        }
    }
}
