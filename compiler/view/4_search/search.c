/* Splits a claim into searches that are independent, and nests the rest.
 *
 * Rows differ only in which member of each aggregate they take. So parts of a claim that share no
 * aggregate are sought apart, and the product of sibling branches is never formed. */
#include <string.h>

#include "view/4_search/search.h"

enum { MOST_SPLIT_CHOICES = 6 };

static bool is_empty(const rule_node *node)
{
    for (; node; node = node->parent)
        if (node->state == NODE_EMPTY || node->fate != NODE_POSSIBLE)
            return true;
    return false;
}

/* Without the leaves that need an empty node. */
static const claim *simplified(translator *t, const claim *whole)
{
    view_spend(t, 1);
    if (whole->connective == MVD_LEAF) {
        if (is_empty(whole->needs[0]) || is_empty(whole->needs[1]))
            return whole->negated ? &true_claim : &false_claim;
        return whole;
    }
    claims parts = {0};
    for (size_t i = 0; i < whole->parts.count; i++)
        PUSH(t->memory, parts, simplified(t, whole->parts.items[i]));
    return joined_claims(t, whole->connective, parts);
}

/* ---- What a claim waits for ---- */

/* The first node on the way from the root that is closed, or that is also an aggregate. */
static rule_node *next_on_way(rule_node *node, bool only_aggregates)
{
    rule_node *first = NULL;
    for (; node && node->state == NODE_CLOSED; node = node->parent)
        if (!only_aggregates || is_aggregate_node(node))
            first = node;
    return first;
}

static bool has_node(rule_nodes nodes, const rule_node *node)
{
    for (size_t i = 0; i < nodes.count; i++)
        if (nodes.items[i] == node)
            return true;
    return false;
}

static void add_awaited(translator *t, const claim *whole, bool only_aggregates, rule_nodes *found)
{
    view_spend(t, 1 + found->count);
    for (size_t i = 0; i < 2; i++) {
        rule_node *next = next_on_way(whole->needs[i], only_aggregates);
        if (next && !has_node(*found, next))
            PUSH(t->memory, *found, next);
    }
    for (size_t i = 0; i < whole->parts.count; i++)
        add_awaited(t, whole->parts.items[i], only_aggregates, found);
}

static rule_nodes awaited_by(translator *t, const claim *whole, bool only_aggregates)
{
    rule_nodes found = {0};
    add_awaited(t, whole, only_aggregates, &found);
    return found;
}

/* ---- Independent parts ---- */

static bool share_a_node(rule_nodes a, rule_nodes b)
{
    for (size_t i = 0; i < a.count; i++)
        if (has_node(b, a.items[i]))
            return true;
    return false;
}

/* The parts, joined into groups that wait for no node in common. */
static claims groups_of(translator *t, const claim *whole, bool only_aggregates)
{
    size_t count = whole->parts.count;
    view_spend(t, count * (count + sizeof(rule_nodes)));
    rule_nodes *awaited = NEW_ARRAY(t->memory, rule_nodes, count);
    size_t *group = NEW_ARRAY(t->memory, size_t, count);
    for (size_t i = 0; i < count; i++) {
        awaited[i] = awaited_by(t, whole->parts.items[i], only_aggregates);
        group[i] = i;
        for (size_t j = 0; j < i; j++) {
            if (group[j] == group[i] || !share_a_node(awaited[i], awaited[j]))
                continue;
            size_t kept = group[j] < group[i] ? group[j] : group[i];
            size_t gone = group[j] + group[i] - kept;
            for (size_t k = 0; k <= i; k++)
                group[k] = group[k] == gone ? kept : group[k];
        }
    }
    claims groups = {0};
    for (size_t i = 0; i < count; i++) {
        claims members = {0};
        for (size_t k = i; k < count; k++)
            if (group[k] == i)
                PUSH(t->memory, members, whole->parts.items[k]);
        if (members.count)
            PUSH(t->memory, groups, joined_claims(t, whole->connective, members));
    }
    return groups;
}

static const condition *search_each(translator *t, mvd_connective connective, claims parts)
{
    conditions found = {0};
    for (size_t i = 0; i < parts.count; i++)
        PUSH(t->memory, found, search_for(t, parts.items[i]));
    return combined(t, connective, found);
}

/* ---- Branches of which a row has at most one ---- */

/* Whether the claim has a comparison of the id that waits for the node. */
static bool compares_below(const claim *whole, const rule_node *node, const char *id)
{
    for (size_t i = 0; i < whole->parts.count; i++)
        if (compares_below(whole->parts.items[i], node, id))
            return true;
    return whole->left && next_on_way(whole->needs[0], false) == node &&
           strcmp(whole->left->id, id) == 0;
}

static bool share_an_id(translator *t, const claim *whole, const claim *part, const rule_node *a,
                        const rule_node *b)
{
    view_spend(t, 1 + whole->parts.count);
    for (size_t i = 0; i < part->parts.count; i++)
        if (share_an_id(t, whole, part->parts.items[i], a, b))
            return true;
    return part->left && !part->right && *part->left->id &&
           next_on_way(part->needs[0], false) == a && compares_below(whole, b, part->left->id);
}

/* Attributes that bind the same id are alternatives, as one row has one value for it. */
static bool exclude_each_other(translator *t, const claim *whole, rule_nodes nodes)
{
    for (size_t i = 0; i < nodes.count; i++)
        for (size_t k = 0; k < i; k++) {
            const rule_node *a = nodes.items[i], *b = nodes.items[k];
            bool exclude = a->is_attribute && b->is_attribute
                               ? whole->connective == MVD_AND && share_an_id(t, whole, whole, a, b)
                               : (a->alternatives && a->alternatives == b->alternatives) ||
                                     (a->wanted && b->wanted && a->parent == b->parent &&
                                      are_disjoint(t, a->wanted, b->wanted));
            if (!exclude)
                return false;
        }
    return true;
}

static void set_state(rule_nodes nodes, bool are_empty)
{
    for (size_t i = 0; i < nodes.count; i++)
        nodes.items[i]->state = are_empty ? NODE_EMPTY : NODE_CLOSED;
}

/* A member that matches no entity rule is in no row. */
static const condition *search_below(translator *t, rule_node *node, const void *argument)
{
    const claim *parts[] = {&true_claim, argument};
    if (node->is_attribute) {
        rule_nodes closed = {0};
        for (size_t i = 0; i < node->children.count; i++)
            if (node->children.items[i]->state == NODE_CLOSED)
                PUSH(t->memory, closed, node->children.items[i]);
        set_state(closed, true);
        bool needs_a_rule = simplified(t, parts[1]) == &false_claim;
        set_state(closed, false);
        parts[0] = needs_a_rule ? &true_claim : matches_a_rule(t, node);
    }
    return search_for(t, joined_claims(t, MVD_AND, (claims){parts, 2, 2}));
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

/* `a AND (b OR c)` as `(a AND b) OR (a AND c)`, for a choice between branches. No parts if there is
 * none, or if there are so many that the text would explode. */
static claims split_choice(translator *t, const claim *whole)
{
    size_t choices = 0, chosen = 0;
    for (size_t i = whole->parts.count; i-- > 0;)
        if (whole->parts.items[i]->connective == MVD_OR &&
            awaited_by(t, whole->parts.items[i], false).count > 1) {
            choices++;
            chosen = i;
        }
    claims cases = {0};
    if (!choices || choices > MOST_SPLIT_CHOICES)
        return cases;
    claims ways = whole->parts.items[chosen]->parts;
    for (size_t i = 0; i < ways.count; i++) {
        claims parts = {0};
        for (size_t k = 0; k < whole->parts.count; k++)
            PUSH(t->memory, parts, k == chosen ? ways.items[i] : whole->parts.items[k]);
        PUSH(t->memory, cases, joined_claims(t, MVD_AND, parts));
    }
    return cases;
}

const condition *search_for(translator *t, const claim *wanted)
{
    const claim *whole = simplified(t, wanted);
    rule_nodes awaited = awaited_by(t, whole, false);
    if (whole->connective == MVD_LEAF && whole->negated && !awaited_by(t, whole, true).count) {
        claim stated = *whole;
        stated.negated = false;
        return negation_of(t, search_for(t, &stated));
    }
    if (whole->connective == MVD_LEAF && !awaited.count)
        return whole->test ? whole->test(t, whole) : &always;
    claims groups = groups_of(t, whole, false);
    if (whole->connective != MVD_LEAF && groups.count != 1)
        return search_each(t, whole->connective, groups);
    if (exclude_each_other(t, whole, awaited))
        return search_cases(t, whole, awaited);
    if (whole->connective == MVD_OR)
        return search_each(t, MVD_OR, whole->parts);
    groups = groups_of(t, whole, true);
    if (groups.count > 1)
        return search_each(t, MVD_AND, groups);
    groups = split_choice(t, whole);
    if (groups.count)
        return search_each(t, MVD_OR, groups);
    return search_cases(t, whole, (rule_nodes){awaited.items, 1, 1});
}
