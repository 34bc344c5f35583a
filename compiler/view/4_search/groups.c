/* Which nodes the parts of a claim wait for, and so which parts are independent. */
#include <string.h>

#include "view/4_search/search.h"

static bool is_empty(const rule_node *node)
{
    for (; node; node = node->parent)
        if (node->state == NODE_EMPTY || node->fate != NODE_POSSIBLE)
            return true;
    return false;
}

const claim *simplified(translator *t, const claim *whole, const claim *part, const claim *truth)
{
    view_spend(t, 1);
    if (whole == part)
        return truth;
    if (whole->connective == MVD_LEAF) {
        if (is_empty(whole->needs[0]) || is_empty(whole->needs[1]))
            return whole->negated ? &true_claim : &false_claim;
        return whole;
    }
    claims parts = {0};
    for (size_t i = 0; i < whole->parts.count; i++)
        PUSH(t->memory, parts, simplified(t, whole->parts.items[i], part, truth));
    return joined_claims(t, whole->connective, parts);
}

/* ---- What a claim waits for ---- */

rule_node *next_on_way(rule_node *node, bool only_aggregates)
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

rule_nodes awaited_by(translator *t, const claim *whole, bool only_aggregates)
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

claims groups_of(translator *t, const claim *whole, bool only_aggregates)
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
bool exclude_each_other(translator *t, const claim *whole, rule_nodes nodes)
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
