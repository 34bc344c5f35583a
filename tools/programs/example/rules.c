/* The rules that a command line names. */
#include "example/rules.h"

#include "common/array.h"
#include "common/failure.h"
#include "support/nearest.h"

const any_rule *rule_named(const rule_list *list, const char *name)
{
    size_t length = strlen(name);
    for (size_t i = 0; i < list->count; i++)
        if (xp_same_name(list->items[i].name, name, length))
            return &list->items[i];
    return NULL;
}

static void add_rule(rule_list *list, any_rule rule)
{
    if (rule_named(list, rule.name))
        return;
    list->items = room_for_one_more(list->items, list->count, &list->capacity, sizeof rule);
    need_memory(list->items != NULL);
    list->items[list->count++] = rule;
}

rule_list all_rules(const xp_schema *schema)
{
    rule_list list = {0};
    const xp_outline *outline = schema->outlines->rules;
    for (const xp_rule_group *const *group = schema->rule_groups; *group; group++) {
        for (size_t i = 0; i < (*group)->count; i++) {
            const xp_rule *rule = &(*group)->rules[i];
            add_rule(&list, (any_rule){rule->name, rule->owner, {rule, outline++}, NULL});
        }
    }
    for (size_t i = 0; i < schema->unique_count; i++) {
        const xp_unique_rule *rule = &schema->uniques[i];
        add_rule(&list, (any_rule){rule->name, rule->owner, .unique = rule});
    }
    return list;
}

static const char *label_of(const any_rule *rule)
{
    const char *dot = strrchr(rule->name, '.');
    return dot ? dot + 1 : rule->name;
}

static bool is_named_by(const any_rule *rule, const char *word)
{
    size_t length = strlen(word);
    return xp_same_name(rule->name, word, length) || xp_same_name(label_of(rule), word, length) ||
           xp_same_name(word, rule->name, strcspn(rule->name, "."));
}

static void complain_of(const rule_list *list, const char *word, const char *program)
{
    nearest_name full = {.wanted = word, .however_far = true}, label = {.wanted = word};
    for (size_t i = 0; i < list->count; i++) {
        nearest_consider(&full, list->items[i].name);
        nearest_consider(&label, label_of(&list->items[i]));
    }
    text_writer message = {0};
    writer_format(&message, "the schema has no rule '%s'", word);
    if (full.best)
        writer_format(&message, "; the nearest is %s", label.best ? label.best : full.best);
    print_failure(program, writer_string(&message));
    writer_free(&message);
}

bool keep_named_rules(rule_list *list, char *const *words, const char *program)
{
    rule_list kept = {0};
    bool all_known = true;
    for (; *words; words++) {
        bool is_known = false;
        for (size_t i = 0; i < list->count; i++) {
            if (is_named_by(&list->items[i], *words)) {
                is_known = true;
                add_rule(&kept, list->items[i]);
            }
        }
        if (!is_known)
            complain_of(list, *words, program);
        all_known &= is_known;
    }
    free(list->items);
    *list = kept;
    return all_known;
}
