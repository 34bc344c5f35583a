/* Makes a claim of a formula, by tying its ids to the nodes that bind them. */
#include "system/pattern.h"
#include "view/4_search/search.h"

static const claim *cannot_check(translator *t, const mvd_formula *formula, const char *why)
{
    view_warn(t, formula->at, "this rule of %s is not checked: %s", t->what, why);
    t->draft->is_unchecked = true;
    return &false_claim;
}

/* What is required must not go unchecked for a slip of the keys. */
static const claim *cannot_read(translator *t, const mvd_formula *formula, const char *why)
{
    if (!t->is_required)
        return cannot_check(t, formula, why);
    report_error(t->report, "view", formula->at, "this rule of %s cannot be read: %s", t->what,
                 why);
    t->draft->is_unchecked = true;
    return &false_claim;
}

/* ---- Ids ---- */

typedef struct reading {
    translator *t;
    const mvd_formula *formula;
    rule_node *owner;
} reading;

/* In a constraint an id means the nearest nodes that have it. */
static rule_nodes bindings_of(const reading *in, const char *id)
{
    translator *t = in->t;
    rule_nodes found = {0};
    rule_node *home = in->owner ? in->owner : t->draft->tree->root;
    const char *prefixed = view_text(t, "%s%s", home->prefix, id);
    for (rule_node *top = home; *id && top && !found.count; top = top->parent)
        find_bindings(t, top, prefixed, &found);
    if (!found.count && (!*id || same_name(id, "SELF")))
        PUSH(t->memory, found, home);
    return found;
}

static rule_nodes usable(const reading *in, const char *id, rule_nodes found)
{
    translator *t = in->t;
    rule_nodes kept = {0};
    for (size_t i = 0; i < found.count; i++)
        if (found.items[i]->fate != NODE_UNKNOWN)
            PUSH(t->memory, kept, found.items[i]);
    if (kept.count)
        return kept;
    /* No model has a value there. As UNKNOWN, it would keep the `or` from ever being false. */
    if (found.count && t->draft->is_alternative) {
        view_warn(t, in->formula->at,
                  "'%s' is not checked in this rule of %s, and counts as unset: the schema lacks a "
                  "name on the way to it",
                  id, t->what);
        t->draft->lacks_branch = true;
        return kept;
    }
    name_map ids = {.exact = true};
    const rule_tree *tree = t->draft->tree;
    for (size_t i = 0; i < tree->all.count; i++)
        if (*tree->all.items[i]->id)
            name_map_add(t->memory, &ids, tree->all.items[i]->id, t);
    view_spend(t, tree->all.count + 2 * ids.capacity * sizeof *ids.slots);
    cannot_check(t, in->formula,
                 found.count
                     ? view_text(t, "the schema lacks a name on the way to '%s'", id)
                     : view_text(t, "its template has no id '%s'%s", id, nearest_in(t, &ids, id)));
    return kept;
}

/* ---- Comparisons ---- */

static bool is_truth(const char *word)
{
    return same_name(word, "TRUE") || same_name(word, "FALSE");
}

/* A size, or that there is no value, is known once the owner of the attribute is. */
static rule_node *needed_for(rule_node *node, bool owner_will_do)
{
    rule_node *attribute = owner_will_do ? attribute_of(node) : NULL;
    return attribute && attribute->fate == NODE_POSSIBLE ? attribute->parent : node;
}

/* An id that several branches bind stands for any of them. */
static const claim *for_any(translator *t, claim leaf, rule_nodes left, rule_nodes right)
{
    claims choices = {0};
    for (size_t i = 0; i < left.count; i++)
        for (size_t k = 0; k < (right.count ? right.count : 1); k++) {
            leaf.left = left.items[i];
            leaf.right = right.count ? right.items[k] : NULL;
            leaf.needs[0] = needed_for(leaf.left, leaf.test == is_absent ||
                                                      leaf.comparison->left.metric == MVD_SIZE);
            leaf.needs[1] = leaf.right
                                ? needed_for(leaf.right, leaf.comparison->right.metric == MVD_SIZE)
                                : NULL;
            PUSH(t->memory, choices, new_claim(t, leaf));
        }
    return joined_claims(t, MVD_OR, choices);
}

static const claim *claim_of_truth(translator *t, claim leaf, mvd_metric metric, rule_nodes nodes,
                                   bool wanted)
{
    leaf.test = wanted ? is_present : is_absent;
    if (metric == MVD_UNIQUE) {
        leaf.test = wanted ? is_unique : is_repeated;
        leaf.detail = repeated_values(t, nodes);
    }
    return for_any(t, leaf, nodes, (rule_nodes){0});
}

/* The metrics Exists and Unique. */
static const claim *claim_of_truths(translator *t, claim leaf, rule_nodes left, rule_nodes right)
{
    const mvd_expression *test = leaf.comparison;
    bool is_equal = test->comparison == MVD_EQUAL;
    if (test->comparison > MVD_NOT_EQUAL ||
        (right.count ? test->right.metric < MVD_EXISTS : !is_truth(test->right.text)))
        return cannot_read(t, leaf.formula,
                           view_text(t, "[%s] takes = or !=, and TRUE or FALSE",
                                     mvd_metric_names[test->left.metric]));
    if (!right.count)
        return claim_of_truth(t, leaf, test->left.metric, left,
                              same_name(test->right.text, "TRUE") == is_equal);
    const claim *first = claim_of_truth(t, leaf, test->left.metric, left, true);
    const claim *differ =
        paired(t, MVD_XOR, first, claim_of_truth(t, leaf, test->right.metric, right, true));
    return is_equal ? denied(t, differ) : differ;
}

/* NULL if the two sides can be compared. */
static const char *fault_of(translator *t, const mvd_expression *test, bool against_id)
{
    double number;
    if (against_id)
        return test->right.metric >= MVD_EXISTS ||
                       (test->left.metric == MVD_TYPE) != (test->right.metric == MVD_TYPE)
                   ? view_text(t, "[%s] cannot be compared with [%s]",
                               mvd_metric_names[test->left.metric],
                               mvd_metric_names[test->right.metric])
                   : NULL;
    if (test->left.metric == MVD_SIZE &&
        (test->right.kind == MVD_PATTERN || !read_number(test->right.text, &number)))
        return view_text(t, "[Size] takes a number, not '%s'", test->right.text);
    if (test->right.kind != MVD_PATTERN)
        return NULL;
    xp_pattern pattern;
    const char *fault = xp_compile_pattern(&pattern, test->right.text);
    fault = fault ? fault : xp_compile_pattern(&pattern, anchored_pattern(t, test->right.text));
    if (fault)
        return view_text(t, "'%s' is no regular expression, as %s", test->right.text, fault);
    return test->comparison > MVD_NOT_EQUAL ? "a regular expression takes = or !=" : NULL;
}

static const claim *claim_of_comparison(const reading *in, const mvd_expression *test)
{
    translator *t = in->t;
    rule_nodes left = bindings_of(in, test->left.text), right = {0};
    /* Generated files lose the id of the very attribute that a constraint is on. */
    if (!left.count && in->owner && !holds_instances(in->owner))
        PUSH(t->memory, left, in->owner);
    const char *word = test->right.text;
    if (test->right.kind == MVD_ID || (test->right.kind == MVD_WORD && *word && !is_truth(word)))
        right = bindings_of(in, word);
    bool against_id = right.count || test->right.kind == MVD_ID;
    left = usable(in, test->left.text, left);
    right = against_id ? usable(in, word, right) : right;
    if (!left.count || (against_id && !right.count))
        return &false_claim;

    claim leaf = {.comparison = test, .formula = in->formula, .is_constraint = in->owner};
    if (test->left.metric >= MVD_EXISTS)
        return claim_of_truths(t, leaf, left, right);
    const char *fault = fault_of(t, test, against_id);
    if (fault)
        return cannot_read(t, in->formula, fault);
    leaf.test = against_id                      ? compare_ids
                : test->left.metric == MVD_SIZE ? compare_size
                                                : compare_with_literal;
    return for_any(t, leaf, left, right);
}

static const claim *claim_of_expression(const reading *in, const mvd_expression *expression)
{
    translator *t = in->t;
    claims parts = {0};
    for (size_t i = 0; i < expression->operands.count; i++)
        PUSH(t->memory, parts, claim_of_expression(in, expression->operands.items[i]));
    const claim *stated = parts.count ? joined_claims(t, expression->connective, parts)
                                      : claim_of_comparison(in, expression);
    return expression->negated ? denied(t, stated) : stated;
}

const claim *claim_of(translator *t, const mvd_formula *formula, rule_node *owner)
{
    if (formula->fault)
        return cannot_read(t, formula, formula->fault);
    if (formula->mixes_connectives)
        view_warn(t, formula->at,
                  "this mixes connectives without parentheses; AND is taken to bind tighter than "
                  "OR and XOR, and equals go from left to right");
    return claim_of_expression(&(reading){t, formula, owner}, formula->expression);
}
