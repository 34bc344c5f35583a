/* Compares the WHERE and UNIQUE rules of a declaration. */
#include "inspect/diff/comparison.h"

#include "base/text.h"
#include "inspect/spelling.h"
#include "syntax/tokens.h"

typedef struct listed_rule {
    const char *label, *text;
    signature code;
    struct listed_rule *partner;
    struct listed_rule *next_alike; /* with the same meaning */
} listed_rule;

typedef VECTOR(listed_rule) listed_rules;

static void join(listed_rule *old, listed_rule *new)
{
    old->partner = new;
    new->partner = old;
}

static void pair_by_label(arena *memory, listed_rules old, listed_rules new, bool only_alike)
{
    name_map labels = {0};
    for (size_t i = 0; i < old.count; i++)
        if (!old.items[i].partner)
            name_map_add(memory, &labels, old.items[i].label, &old.items[i]);
    for (size_t i = 0; i < new.count; i++) {
        listed_rule *rule = &new.items[i], *namesake = name_map_find(&labels, rule->label);
        if (namesake && !rule->partner && (!only_alike || same_code(namesake->code, rule->code)))
            join(namesake, rule);
    }
}

static void pair_by_meaning(arena *memory, listed_rules old, listed_rules new)
{
    name_map meanings = {.exact = true};
    for (size_t i = old.count; i-- > 0;) {
        if (old.items[i].partner)
            continue;
        name_entry *entry = name_map_enter(memory, &meanings, old.items[i].code.meaning);
        old.items[i].next_alike = entry->value;
        entry->value = &old.items[i];
    }
    for (size_t i = 0; i < new.count; i++) {
        name_entry *entry = name_map_enter(memory, &meanings, new.items[i].code.meaning);
        listed_rule *alike = entry->value;
        if (alike && !new.items[i].partner) {
            join(alike, &new.items[i]);
            entry->value = alike->next_alike;
        }
    }
}

static void note_rule(comparison *c, const char *kind, const char *event, const listed_rule *old,
                      const listed_rule *new)
{
    change *added = add_change(c, arena_format(c->memory, "%s rule %s", kind, event),
                               (new ? new : old)->label, new ? MAY_BREAK_FILES : HARMLESS);
    added->before = old ? old->text : NULL;
    added->after = new ? new->text : NULL;
    added->is_code = true;
}

/* Equal texts are paired before equal labels, so that renumbering WR1, WR2, ... changes no rule. */
static void compare_lists(comparison *c, const char *kind, listed_rules old, listed_rules new)
{
    pair_by_label(c->memory, old, new, true);
    pair_by_meaning(c->memory, old, new);
    pair_by_label(c->memory, old, new, false);
    for (size_t i = 0; i < old.count; i++)
        if (!old.items[i].partner)
            note_rule(c, kind, "removed", &old.items[i], NULL);
    for (size_t i = 0; i < new.count; i++) {
        const listed_rule *rule = &new.items[i], *earlier = rule->partner;
        if (!earlier)
            note_rule(c, kind, "added", NULL, rule);
        else if (!same_code(earlier->code, rule->code))
            note_rule(c, kind, "changed", earlier, rule);
        else if (!same_name(earlier->label, rule->label))
            add_replacement(c, arena_format(c->memory, "%s rule renamed", kind), rule->label,
                            earlier->label, rule->label, HARMLESS);
    }
}

static listed_rules list_where_rules(const comparison *c, const revision *in, ir_rules rules)
{
    listed_rules all = {0};
    for (size_t i = 0; i < rules.count; i++) {
        const ir_rule *rule = rules.items[i];
        source_range written = condition_range(c->memory, rule);
        listed_rule entry = {.label = rule->label,
                             .text = on_one_line(c->memory, written),
                             .code = expression_signature(c, in, written, rule->condition)};
        PUSH(c->memory, all, entry);
    }
    return all;
}

void compare_where_rules(comparison *c, ir_rules old, ir_rules new)
{
    compare_lists(c, "where", list_where_rules(c, &c->old, old), list_where_rules(c, &c->new, new));
}

static listed_rules list_unique_rules(arena *memory, const ir_type *entity)
{
    listed_rules all = {0};
    for (size_t i = 0; i < entity->uniques.count; i++) {
        const ir_unique *unique = entity->uniques.items[i];
        listed_rule entry = {.label = unique->label, .text = spell_unique(memory, unique)};
        entry.code.words = entry.code.meaning = lower_case(memory, entry.text);
        PUSH(memory, all, entry);
    }
    return all;
}

void compare_unique_rules(comparison *c, const ir_type *old, const ir_type *new)
{
    compare_lists(c, "unique", list_unique_rules(c->memory, old),
                  list_unique_rules(c->memory, new));
}
