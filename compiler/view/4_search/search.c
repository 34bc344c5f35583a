/* Splits a claim into searches that are independent, and nests the rest.
 *
 * Rows differ only in which member of each aggregate they take. So parts of a claim that share no
 * aggregate are sought apart, and the product of sibling branches is never formed. */
#include "view/4_search/search.h"

enum { MOST_DECISIONS = 6 };

static const condition *search_each(translator *t, mvd_connective connective, claims parts)
{
    conditions found = {0};
    for (size_t i = 0; i < parts.count; i++)
        PUSH(t->memory, found, search_for(t, parts.items[i]));
    return combined(t, connective, found);
}

static void set_state(rule_nodes nodes, bool are_empty)
{
    for (size_t i = 0; i < nodes.count; i++)
        nodes.items[i]->state = are_empty ? NODE_EMPTY : NODE_CLOSED;
}

/* What is left of a claim if the nodes, which are closed, have no values. */
static const claim *left_without(translator *t, const claim *whole, rule_nodes nodes)
{
    set_state(nodes, true);
    const claim *left = simplified(t, whole, NULL, NULL);
    set_state(nodes, false);
    return left;
}

/* A member that matches no entity rule is in no row. */
static const condition *search_below(translator *t, rule_node *node, const void *wanted)
{
    rule_nodes rules = {0};
    for (size_t i = 0; node->is_attribute && i < node->children.count; i++)
        if (node->children.items[i]->state == NODE_CLOSED)
            PUSH(t->memory, rules, node->children.items[i]);
    if (node->is_attribute && left_without(t, wanted, rules) != &false_claim)
        wanted = paired(t, MVD_AND, matches_a_rule(t, node), wanted);
    return search_for(t, wanted);
}

const condition *search_in(translator *t, rule_node *node, const claim *wanted)
{
    return some_value(t, node, search_below, wanted);
}

/* A row has a value for one of the nodes, or else, if none has any, a row has none. */
static const condition *search_cases(translator *t, const claim *whole, rule_nodes nodes)
{
    conditions cases = {0};
    set_state(nodes, true);
    for (size_t i = 0; i < nodes.count; i++)
        PUSH(t->memory, cases, search_in(t, nodes.items[i], whole));
    const condition *without = search_for(t, whole);
    set_state(nodes, false);
    for (size_t i = 0; without != &never && i < nodes.count; i++)
        without = both(t, negation_of(t, search_in(t, nodes.items[i], &true_claim)), without);
    PUSH(t->memory, cases, without);
    return combined(t, MVD_OR, cases);
}

/* ---- Parts that tie several aggregates together ---- */

typedef struct decision {
    const claim *part; /* it waits for one aggregate, and stands in a claim that waits for more */
    bool is_in_parity;
} decision;

typedef VECTOR(decision) decisions;

static void add_decisions(translator *t, const claim *tie, bool is_in_parity, decisions *found)
{
    is_in_parity |= tie->connective == MVD_XOR;
    for (size_t i = 0; i < tie->parts.count; i++) {
        const claim *part = tie->parts.items[i];
        size_t count = awaited_by(t, part, true).count;
        if (count > 1)
            add_decisions(t, part, is_in_parity, found);
        else if (count)
            PUSH(t->memory, *found, ((decision){part, is_in_parity}));
    }
}

/* Unties the claim by taking one part as true and then as false. NULL if it has no such part, or
 * so many that the text would explode. */
static const condition *search_both_ways(translator *t, const claim *whole)
{
    decisions all = {0};
    claims ties = whole->connective == MVD_AND ? whole->parts : (claims){&whole, 1, 1};
    for (size_t i = 0; i < ties.count; i++)
        if (awaited_by(t, ties.items[i], true).count > 1)
            add_decisions(t, ties.items[i], false, &all);
    if (!all.count || all.count > MOST_DECISIONS)
        return NULL;
    const claim *part = all.items[0].part;
    const claim *unmet = all.items[0].is_in_parity ? denied(t, part) : &true_claim;
    const condition *with =
        search_for(t, paired(t, MVD_AND, part, simplified(t, whole, part, &true_claim)));
    return either(
        t, with,
        search_for(t, paired(t, MVD_AND, unmet, simplified(t, whole, part, &false_claim))));
}

/* With no aggregate ahead there is only one row. Steps that all parts need are still taken once. */
static const condition *search_one_row(translator *t, const claim *whole, rule_nodes awaited)
{
    if (whole->negated)
        return negation_of(t, search_for(t, denied(t, whole)));
    if (whole->connective == MVD_LEAF && !awaited.count)
        return whole->test ? whole->test(t, whole) : &always;
    if (whole->connective == MVD_LEAF)
        return search_in(t, awaited.items[0], whole);
    if (awaited.count && exclude_each_other(t, whole, awaited) &&
        left_without(t, whole, awaited) == &false_claim)
        return search_cases(t, whole, awaited);
    return search_each(t, whole->connective, whole->parts);
}

const condition *search_for(translator *t, const claim *wanted)
{
    const claim *whole = simplified(t, wanted, NULL, NULL);
    bool can_part = whole->connective == MVD_AND || whole->connective == MVD_OR;
    claims groups = can_part ? groups_of(t, whole, false) : (claims){0};
    if (can_part && groups.count != 1)
        return search_each(t, whole->connective, groups);
    rule_nodes awaited = awaited_by(t, whole, false), aggregates = awaited_by(t, whole, true);
    if (!aggregates.count)
        return search_one_row(t, whole, awaited);
    if (exclude_each_other(t, whole, awaited))
        return search_cases(t, whole, awaited);
    if (whole->connective == MVD_OR)
        return search_each(t, MVD_OR, whole->parts);
    groups = can_part ? groups_of(t, whole, true) : groups;
    if (groups.count > 1)
        return search_each(t, MVD_AND, groups);
    const condition *untied = search_both_ways(t, whole);
    rule_node *next = next_on_way(aggregates.items[0], false);
    return untied ? untied : search_cases(t, whole, (rule_nodes){&next, 1, 1});
}
