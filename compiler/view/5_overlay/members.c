/* Rules with an applicability of their own, which must hold for each member that it admits. */
#include "view/5_overlay/overlay.h"

static void add_aggregates(translator *t, const claim *whole, name_map *found)
{
    for (size_t i = 0; i < whole->parts.count; i++)
        add_aggregates(t, whole->parts.items[i], found);
    for (size_t i = 0; i < 2; i++)
        for (rule_node *node = whole->needs[i]; node; node = node->parent)
            if (is_aggregate_node(node))
                name_map_add(t->memory, found, view_text(t, "%p", (void *)node), node);
}

/* Those whose members the comparisons of a rule look at, by address. */
static void add_aggregates_of(translator *t, const mvd_rule *rule, name_map *found)
{
    if (rule && rule->connective == MVD_LEAF)
        add_aggregates(t, claim_of(t, &rule->parameters, NULL), found);
    for (size_t i = 0; rule && i < rule->rules.count; i++)
        add_aggregates_of(t, rule->rules.items[i], found);
}

/* The innermost aggregates that both rules look into, or else the root. */
static void add_innermost(translator *t, rule_node *node, const name_map sides[2],
                          rule_nodes *found)
{
    size_t known = found->count;
    for (size_t i = 0; i < node->children.count; i++)
        add_innermost(t, node->children.items[i], sides, found);
    const char *key = is_aggregate_node(node) ? view_text(t, "%p", (void *)node) : "";
    if (found->count == known &&
        (!node->parent || (name_map_find(&sides[0], key) && name_map_find(&sides[1], key))))
        PUSH(t->memory, *found, node);
}

static rule_nodes members_for(translator *t, const mvd_rule *one, const mvd_rule *other)
{
    name_map sides[2] = {{0}, {0}};
    add_aggregates_of(t, one, &sides[0]);
    add_aggregates_of(t, other, &sides[1]);
    rule_nodes found = {0};
    add_innermost(t, t->draft->tree->root, sides, &found);
    return found;
}

static const condition *rule_itself(translator *t, const mvd_rule *rule)
{
    conditions parts = {0};
    for (size_t i = 0; i < rule->rules.count; i++)
        PUSH(t->memory, parts, rule_in_place(t, rule->rules.items[i]));
    const condition *holds = parts.count ? combined(t, rule->connective, parts)
                                         : search_for(t, claim_of(t, &rule->parameters, NULL));
    return rule->negated ? negation_of(t, holds) : holds;
}

static const condition *is_admitted(translator *t, const claim *leaf)
{
    const mvd_rule *admits = ((const mvd_rule *)leaf->detail)->applicability->rule;
    return admits ? rule_in_place(t, admits) : &always;
}

static const condition *is_admitted_but_fails(translator *t, const claim *leaf)
{
    const condition *admitted = is_admitted(t, leaf);
    return both(t, admitted, negation_of(t, rule_itself(t, leaf->detail)));
}

const condition *within_bounds(translator *t, const char *count, const mvd_usage *bounds)
{
    const condition *fits = &always;
    if (bounds->least > 0)
        fits =
            new_condition(t, (condition){.text = view_text(t, "%s >= %ld", count, bounds->least)});
    if (bounds->most >= 0)
        fits = both(
            t, fits,
            new_condition(t, (condition){.text = view_text(t, "%s <= %ld", count, bounds->most)}));
    return fits;
}

const condition *rule_in_place(translator *t, const mvd_rule *rule)
{
    const mvd_usage *scope = rule->applicability;
    if (!scope)
        return rule_itself(t, rule);
    const mvd_rule *admits = scope->rule ? scope->rule : rule;
    const condition *holds = &always;
    if (scope->least > 0 || scope->most >= 0)
        holds = within_bounds(t, count_values(t, members_for(t, admits, admits), is_admitted, rule),
                              scope);
    if (!scope->rule)
        return both(t, holds, rule_itself(t, rule));
    rule_nodes members = members_for(t, admits, rule);
    for (size_t i = 0; i < members.count; i++) {
        claim fails = {.needs = {members.items[i]}, .test = is_admitted_but_fails, .detail = rule};
        holds = both(t, holds, negation_of(t, search_for(t, &fails)));
    }
    return holds;
}
