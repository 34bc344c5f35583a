/* The truth of a concept without rules: whether the path of its template has a match.
 *
 * A template also lists what may be there, such as a name or a style. The path leaves that out. */
#include "view/4_search/search.h"

static bool leads_to_constraint(translator *t, const rule_node *node)
{
    view_spend(t, 1);
    bool leads = node->step->constraints.count > 0;
    for (size_t i = 0; i < node->children.count && !leads; i++)
        leads = leads_to_constraint(t, node->children.items[i]);
    return leads && node->fate == NODE_POSSIBLE;
}

static const condition *path_below(translator *t, rule_node *node, const void *unused);

static const condition *paths_of(translator *t, mvd_connective connective, rule_nodes nodes)
{
    conditions all = {0};
    for (size_t i = 0; i < nodes.count; i++) {
        const condition *matches = some_value(t, nodes.items[i], path_below, NULL);
        /* The schema's own checks see to that. */
        bool goes_without_saying = matches->is_existence && nodes.items[i]->is_mandatory &&
                                   nodes.items[i]->is_inherited && connective == MVD_AND;
        PUSH(t->memory, all, goes_without_saying ? &always : matches);
    }
    return all.count ? combined(t, connective, all) : &always;
}

/* The children of a node, by what the path wants of them. */
typedef struct branches {
    rule_nodes types, attributes, constrained, links, mandatory_links;
    bool is_selected; /* by a constraint on or below one of its attributes */
} branches;

static branches branches_of(translator *t, const rule_node *node)
{
    branches found = {0};
    for (size_t i = 0; i < node->children.count; i++) {
        rule_node *child = node->children.items[i];
        if (child->fate == NODE_UNKNOWN)
            continue;
        if (!child->is_attribute) {
            PUSH(t->memory, found.types, child);
            continue;
        }
        PUSH(t->memory, found.attributes, child);
        bool is_link = holds_instances(child), is_constrained = leads_to_constraint(t, child);
        /* filter_of has asked for the constraints on plain values. */
        if (is_constrained && is_link)
            PUSH(t->memory, found.constrained, child);
        found.is_selected |= is_constrained;
        if (is_link)
            PUSH(t->memory, found.links, child);
        if (is_link && child->is_mandatory && child->is_inherited && child->fate == NODE_POSSIBLE)
            PUSH(t->memory, found.mandatory_links, child);
    }
    return found;
}

static const condition *path_below(translator *t, rule_node *node, const void *unused)
{
    (void)unused;
    branches next = branches_of(t, node);
    const condition *of_type = paths_of(t, MVD_OR, next.types);
    bool is_top = node->value == t->subject;
    if (next.constrained.count || (next.is_selected && !(is_top && next.links.count)))
        return both(t, of_type, paths_of(t, MVD_AND, next.constrained));
    if (is_top)
        return both(t, of_type,
                    paths_of(t, MVD_OR, next.links.count ? next.links : next.attributes));
    bool has_one_way = next.attributes.count == 1 && next.links.count;
    return both(t, of_type, paths_of(t, MVD_AND, has_one_way ? next.links : next.mandatory_links));
}

const condition *path_matches(translator *t)
{
    rule_node *root = t->draft->tree->root;
    branches next = branches_of(t, root);
    t->draft->is_unchecked |= root->children.count && !next.types.count && !next.attributes.count;
    return path_below(t, root, NULL);
}
