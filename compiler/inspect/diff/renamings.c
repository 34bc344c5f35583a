/* Finds the entities that only got another name.
 *
 * An entity is known by its traits: its attributes and rules, its supertypes and subtypes, and what
 * refers to it. One that is gone and one that is new are the same if they have most of their traits
 * in common, and neither is as near to any other. */
#include "inspect/diff/comparison.h"

#include "base/text.h"
#include "inspect/spelling.h"
#include "system/ascii.h"

/* A renaming that is found may make the traits of others alike. */
enum { MOST_ROUNDS = 4 };
/* Many entities have just a name and a description. An attribute gives two traits. */
enum { FEWEST_SHARED_OF_ATTRIBUTES_ALONE = 6 };

typedef struct candidate {
    const ir_type *entity;
    string_vector traits;
    size_t shared; /* with the one that is being tried */
    bool shares_more_than_attributes;
    struct candidate *nearest;
    double likeness; /* to that one */
    bool is_tied;
} candidate;

typedef VECTOR(candidate *) candidates;

const char *in_new_names(const comparison *c, const char *words)
{
    text out = {.memory = c->memory};
    while (c->new_names.count && *words) {
        size_t length = 0;
        while (xp_is_letter(words[length]) || xp_is_digit(words[length]))
            length++;
        const char *word = arena_copy(c->memory, words, length ? length : 1);
        const char *renamed = name_map_find(&c->new_names, word);
        text_add(&out, renamed ? renamed : word);
        words += strlen(word);
    }
    return out.length ? text_string(&out) : words;
}

static const ir_type *innermost_type(const ir_type *type)
{
    while (!type->name && type->element)
        type = type->element;
    return type;
}

static void add_trait(const comparison *c, candidate *to, const char *kind, const char *first,
                      const char *second)
{
    if (to)
        PUSH(c->memory, to->traits,
             in_new_names(c, arena_format(c->memory, "%s %s %s", kind, first, second)));
}

static void add_own_traits(const comparison *c, const revision *in, candidate *to)
{
    const ir_type *entity = to->entity;
    for (size_t i = 0; i < entity->supertypes.count; i++)
        add_trait(c, to, "<", entity->supertypes.items[i]->name, "");
    for (size_t i = 0; i < entity->attributes.count; i++) {
        const ir_attribute *attribute = entity->attributes.items[i];
        add_trait(c, to, ".", attribute->name, "");
        add_trait(c, to, ":", attribute->name,
                  innermost_type(attribute->type) == entity
                      ? ""
                      : spell_type(c->memory, attribute->type));
    }
    for (size_t i = 0; i < entity->rules.count; i++) {
        const ir_rule *rule = entity->rules.items[i];
        source_range written = condition_range(c->memory, rule);
        add_trait(c, to, "?", rule->label, "");
        add_trait(c, to, "!", rule->label, words_of(c, in, written));
    }
}

/* `all` is by a type's number. */
static void add_mentions(const comparison *c, const ir_type *type, candidate *const *all)
{
    for (size_t i = 0; i < type->supertypes.count; i++)
        add_trait(c, all[type->supertypes.items[i]->number], ">", type->name, "");
    for (size_t i = 0; i < type->members.count; i++)
        add_trait(c, all[type->members.items[i]->number], "|", type->name, "");
    for (size_t i = 0; i < type->attributes.count; i++) {
        const ir_attribute *attribute = type->attributes.items[i];
        const ir_type *target = innermost_type(attribute->type);
        if (target != type && target->name)
            add_trait(c, all[target->number], "@", type->name, attribute->name);
    }
}

static candidates entities_without_twin(const comparison *c, const revision *in)
{
    candidates found = {0};
    candidate **by_number = NEW_ARRAY(c->memory, candidate *, in->program->types.count);
    for (size_t i = 0; i < in->all.count; i++) {
        const ir_type *type = in->all.items[i].type;
        if (!type || type->kind != IR_ENTITY || in->twins[type->number])
            continue;
        candidate *each = by_number[type->number] = NEW(c->memory, candidate);
        each->entity = type;
        add_own_traits(c, in, each);
        PUSH(c->memory, found, each);
    }
    for (size_t i = 0; found.count && i < in->all.count; i++)
        if (in->all.items[i].type)
            add_mentions(c, in->all.items[i].type, by_number);
    return found;
}

static void consider(candidate *each, candidate *other, double likeness)
{
    if (likeness < each->likeness)
        return;
    each->is_tied = likeness == each->likeness;
    each->likeness = likeness;
    each->nearest = other;
}

static void find_nearest(arena *memory, candidates gone, candidates added)
{
    name_map holders = {0};
    for (size_t i = 0; i < added.count; i++) {
        for (size_t k = 0; k < added.items[i]->traits.count; k++) {
            name_entry *entry = name_map_enter(memory, &holders, added.items[i]->traits.items[k]);
            candidates *list = entry->value = entry->value ? entry->value : NEW(memory, candidates);
            PUSH(memory, *list, added.items[i]);
        }
    }
    candidates alike = {0};
    for (size_t i = 0; i < gone.count; i++) {
        candidate *old = gone.items[i];
        for (size_t k = 0; k < old->traits.count; k++) {
            const candidates *list = name_map_find(&holders, old->traits.items[k]);
            for (size_t n = 0; list && n < list->count; n++) {
                list->items[n]->shares_more_than_attributes |= !strchr(".:", *old->traits.items[k]);
                if (!list->items[n]->shared++)
                    PUSH(memory, alike, list->items[n]);
            }
        }
        while (alike.count) {
            candidate *new = alike.items[--alike.count];
            double likeness =
                2.0 * (double)new->shared / (double)(old->traits.count + new->traits.count);
            if (new->shares_more_than_attributes ||
                new->shared >= FEWEST_SHARED_OF_ATTRIBUTES_ALONE) {
                consider(old, new, likeness);
                consider(new, old, likeness);
            }
            new->shared = 0;
            new->shares_more_than_attributes = false;
        }
    }
}

static bool join_nearest(comparison *c)
{
    candidates gone = entities_without_twin(c, &c->old);
    if (gone.count)
        find_nearest(c->memory, gone, entities_without_twin(c, &c->new));
    bool found_any = false;
    for (size_t i = 0; i < gone.count; i++) {
        const candidate *old = gone.items[i], *new = old->nearest;
        if (old->likeness <= 2.0 / 3 || old->is_tied || new->is_tied || new->nearest != old ||
            same_name(old->entity->name, new->entity->name))
            continue;
        join_twins(c, old->entity, new->entity);
        name_map_add(c->memory, &c->new_names, old->entity->name, (void *)new->entity->name);
        found_any = true;
    }
    return found_any;
}

void find_renamings(comparison *c)
{
    for (int round = 0; round < MOST_ROUNDS && join_nearest(c); round++)
        continue;
}
