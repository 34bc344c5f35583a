/* The rules that are in force, sorted by what they apply to. */
#include "check/rulebook.h"

#include <stdio.h>
#include <string.h>

#include "model/model.h"

bool xp_is_in_force(const char *set, const char *const *rule_sets)
{
    for (; set && rule_sets && *rule_sets; rule_sets++)
        if (strcmp(set, *rule_sets) == 0)
            return true;
    return !set;
}

/* A type's rules stand together in the tables, but global rules may be in any group. */
static xp_listed_rule *list_rules(xp_rulebook *book, const xp_schema *schema,
                                  const char *const *rule_sets, bool global, xp_listed_rule *next)
{
    size_t number = 0, global_number = 0;
    for (const xp_rule_group *const *group = schema->rule_groups; *group; group++) {
        for (size_t i = 0; i < (*group)->count; i++, number++) {
            const xp_rule *rule = &(*group)->rules[i];
            bool is_present = rule->owner || xp_global_rule_standing(schema, global_number++);
            if (global != !rule->owner || !is_present || !xp_is_in_force(rule->set, rule_sets))
                continue;
            xp_type_checks *owner = &book->types[rule->owner];
            if (!owner->rule_count++)
                owner->rules = next;
            *next++ = (xp_listed_rule){rule, &schema->outlines->rules[number]};
        }
    }
    return next;
}

static void note_own_checks(xp_rulebook *book, const xp_schema *schema, xp_id id)
{
    const xp_type *type = &schema->types[id];
    xp_type_checks *checks = &book->types[id];
    for (xp_id base = id; base; base = schema->types[base].underlying)
        checks->has_rules |= book->types[base].rule_count > 0;
    bool has_size =
        xp_is_aggregate_type(type) || type->kind == XP_TYPE_STRING || type->kind == XP_TYPE_BINARY;
    checks->has_checks =
        checks->has_rules || (type->flags & XP_UNIQUE_ELEMENTS) ||
        (has_size && (type->low > 0 || type->high != XP_UNBOUNDED || type->bounds));
    if (type->kind != XP_TYPE_SELECT || !checks->rule_count)
        return;
    for (size_t i = 0; i < type->type_of.count; i++) {
        xp_id outer = xp_span_ids(schema, type->type_of)[i];
        book->types[outer].nests_rules |= outer != id;
    }
}

static bool holds_checked_values(const xp_rulebook *book, const xp_schema *schema,
                                 const xp_type *type)
{
    for (size_t i = 0; type->kind == XP_TYPE_SELECT && i < type->members.count; i++)
        if (book->types[xp_span_ids(schema, type->members)[i]].has_checks)
            return true;
    return type->element && book->types[type->element].has_checks;
}

static void note_plain_values(xp_rulebook *book, const xp_type *type, xp_type_checks *checks)
{
    bool is_plain_aggregate = xp_is_aggregate_type(type) && type->kind != XP_TYPE_ARRAY &&
                              !book->types[type->element].has_checks;
    checks->is_plain =
        (type->kind == XP_TYPE_STRING || is_plain_aggregate) && !type->bounds && !checks->has_rules;
    checks->defers = type->kind == XP_TYPE_SELECT && !checks->has_rules && !checks->nests_rules;
    checks->needs_distinct = type->flags & XP_UNIQUE_ELEMENTS;
    checks->least = type->low;
    checks->most = checks->is_plain && !(type->flags & XP_FIXED_WIDTH) ? type->high : -1;
}

bool xp_open_rulebook(xp_rulebook *book, const xp_schema *schema, const char *const *rule_sets,
                      xp_arena *arena)
{
    size_t rule_count = 0;
    for (const xp_rule_group *const *group = schema->rule_groups; *group; group++)
        rule_count += (*group)->count;
    book->types = xp_arena_take_zeroed(arena, schema->type_count * sizeof *book->types);
    xp_listed_rule *rules = xp_arena_take(arena, rule_count * sizeof *rules);
    if (!book->types || !rules)
        return false;
    list_rules(book, schema, rule_sets, false, list_rules(book, schema, rule_sets, true, rules));

    for (uint32_t id = 1; id < schema->type_count; id++)
        if (schema->types[id].kind != XP_TYPE_ENTITY)
            note_own_checks(book, schema, (xp_id)id);
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t id = 1; id < schema->type_count; id++)
            if (!book->types[id].has_checks &&
                holds_checked_values(book, schema, &schema->types[id]))
                changed = book->types[id].has_checks = true;
    }
    for (uint32_t id = 1; id < schema->type_count; id++)
        note_plain_values(book, &schema->types[id], &book->types[id]);
    return true;
}

void xp_trust_reader(xp_rulebook *book, const xp_model *model)
{
    for (uint32_t id = 1; model->odd_sizes && !model->edits && id < model->schema->type_count;
         id++) {
        xp_type_checks *checks = &book->types[id];
        checks->has_passed = checks->is_plain && !checks->needs_distinct && !model->odd_sizes[id];
    }
}

/* `strict` leaves these as they are: a program may name the same sets for several schemas. */
size_t xp_warn_of_rule_sets(const xp_schema *schema, const xp_validate_options *options)
{
    size_t count = 0;
    for (const char *const *set = options->rule_sets; set && *set; set++) {
        if (schema->lacks_rules || (schema->rule_sets && xp_is_word_among(*set, schema->rule_sets)))
            continue;
        char message[300];
        snprintf(message, sizeof message, "%.100s has no rule set '%.100s', so that is not checked",
                 xp_schema_name(schema), *set);
        xp_finding finding = {
            .severity = XP_WARNING, .kind = XP_FINDING_UNDECIDED, .message = message};
        if (options->on_finding)
            options->on_finding(options->context, &finding);
        count++;
    }
    return count;
}
