/* The metrics Exists, Unique and Size, and comparisons between two ids. */
#include "view/4_search/search.h"

rule_node *attribute_of(rule_node *node)
{
    if (node->is_attribute)
        return node;
    return node->parent && node->parent->is_attribute ? node->parent : NULL;
}

/* A blank string counts as no value. */
const condition *is_present(translator *t, const claim *leaf)
{
    if (!may_be_string(value_leaves(t, leaf->left)))
        return &always;
    condition is_blank = {.text = view_text(t, "MATCHES(%s, '^\\s*$')", leaf->left->value),
                          .is_primary = true,
                          .is_vague = true};
    return negation_of(t, new_condition(t, is_blank));
}

/* The claim that one of the branches below `top` that share the node's id has a value. */
static const claim *any_namesake(translator *t, rule_node *top, rule_node *node, claim_test *test)
{
    rule_nodes nodes = {0};
    if (*node->id)
        find_bindings(t, top, node->id, &nodes);
    else
        PUSH(t->memory, nodes, node);
    claims each = {0};
    for (size_t i = 0; i < nodes.count; i++)
        PUSH(
            t->memory, each,
            new_claim(t, (claim){.needs = {nodes.items[i]}, .test = test, .left = nodes.items[i]}));
    return joined_claims(t, MVD_OR, each);
}

const condition *is_absent(translator *t, const claim *leaf)
{
    const rule_node *attribute = attribute_of(leaf->left);
    if (!attribute)
        return &never;
    rule_node *owner = attribute->parent;
    const condition *could_have =
        attribute->is_inherited ? &always
                                : type_test(t, owner->value, owner->leaves, attribute->owners);
    const claim *present = any_namesake(t, owner, leaf->left, is_present);
    return both(t, could_have, negation_of(t, search_for(t, present)));
}

const condition *is_repeated(translator *t, const claim *leaf)
{
    return relation(t, leaf->left->value, "IN", leaf->detail);
}

const condition *is_unique(translator *t, const claim *leaf)
{
    return negation_of(t, is_repeated(t, leaf));
}

static const char *size_of_any_value(translator *t, const char *value)
{
    const char *function =
        view_define(t, "size_of", "The metric Size of a value of any type.",
                    "(item : GENERIC) : INTEGER;\n"
                    "  IF NOT EXISTS(item) THEN\n"
                    "    RETURN (0);\n"
                    "  END_IF;\n"
                    "  IF 'STRING' IN TYPEOF(item) THEN\n"
                    "    RETURN (LENGTH(item));\n"
                    "  END_IF;\n"
                    "  IF SIZEOF(['LIST', 'SET', 'BAG', 'ARRAY'] * TYPEOF(item)) > 0 THEN\n"
                    "    RETURN (SIZEOF(item));\n"
                    "  END_IF;\n"
                    "  RETURN (1);");
    return view_text(t, "%s(%s)", function, value);
}

/* Counts the members that the entity rules select. */
static const char *size_of(translator *t, rule_node *node)
{
    rule_node *attribute = attribute_of(node);
    if (!attribute)
        return "1";
    const condition *some = search_in(t, attribute, any_namesake(t, attribute, node, NULL));
    if (some == &never)
        return "0";
    if (!attribute->may_be_single)
        return some->is_vague ? view_text(t, "NVL(%s, 0)", some->count) : some->count;
    const char *size = size_of_any_value(t, path_of(t, attribute));
    return some->is_existence
               ? size
               : view_text(t, "SIZEOF(QUERY(holds <* [%s] | holds)) * %s", some->text, size);
}

const condition *compare_size(translator *t, const claim *leaf)
{
    double bound;
    read_number(leaf->comparison->right.text, &bound);
    condition test = {.text = view_text(t, "%s %s %s", size_of(t, leaf->left),
                                        express_signs[leaf->comparison->comparison],
                                        view_number(t, bound))};
    return new_condition(t, test);
}

/* ---- Two ids ---- */

enum { NUMBERS = 1 << IR_INTEGER | 1 << IR_REAL | 1 << IR_NUMBER };
enum { LOGICALS = 1 << IR_BOOLEAN | 1 << IR_LOGICAL };

typedef struct side {
    const char *text;
    unsigned kinds; /* a bit for each ir_type_kind */
} side;

static side side_of(translator *t, rule_node *node, mvd_metric metric)
{
    if (metric == MVD_SIZE)
        return (side){size_of(t, node), NUMBERS};
    side found = {node->value, 0};
    ir_types leaves = value_leaves(t, node);
    for (size_t i = 0; i < leaves.count; i++)
        found.kinds |= 1U << leaves.items[i]->kind;
    found.kinds |= (found.kinds & NUMBERS ? NUMBERS : 0) | (found.kinds & LOGICALS ? LOGICALS : 0);
    return found;
}

/* The types of a subtype include those of its supertype. */
static const condition *compare_type_sets(translator *t, const claim *leaf)
{
    mvd_comparison wanted = leaf->comparison->comparison;
    const char *left = view_text(t, "TYPEOF(%s)", leaf->left->value);
    const char *right = view_text(t, "TYPEOF(%s)", leaf->right->value);
    if (wanted != MVD_LESS && wanted != MVD_GREATER)
        return relation(t, left, express_signs[wanted], right);
    return both(t, relation(t, left, wanted == MVD_LESS ? "<=" : ">=", right),
                relation(t, left, "<>", right));
}

static const condition *compare_nearly(translator *t, const claim *leaf, side left, side right)
{
    const mvd_formula *formula = leaf->formula;
    mvd_comparison wanted = leaf->comparison->comparison;
    const char *slack = view_number(t, formula->precision);
    if (!formula->absolute_precision)
        slack = view_text(t, "%s * ABS(%s)", slack, right.text);
    const condition *is_near =
        relation(t, view_text(t, "ABS(%s - %s)", left.text, right.text), "<=", slack);
    const condition *exactly = relation(t, left.text, express_signs[wanted], right.text);
    bool admits_equal =
        wanted == MVD_EQUAL || wanted == MVD_LESS_EQUAL || wanted == MVD_GREATER_EQUAL;
    return admits_equal ? either(t, exactly, is_near) : both(t, exactly, negation_of(t, is_near));
}

const condition *compare_ids(translator *t, const claim *leaf)
{
    const mvd_expression *test = leaf->comparison;
    if (test->left.metric == MVD_TYPE)
        return compare_type_sets(t, leaf);
    side left = side_of(t, leaf->left, test->left.metric);
    side right = side_of(t, leaf->right, test->right.metric);
    unsigned common = left.kinds & right.kinds;
    if (!common)
        return test->comparison == MVD_NOT_EQUAL ? &always : &never;
    if (common == 1U << IR_ENTITY)
        return test->comparison > MVD_NOT_EQUAL
                   ? &never
                   : relation(t, left.text,
                              test->comparison == MVD_EQUAL ? ":=:" : ":<>:", right.text);
    if ((common & NUMBERS) && leaf->formula->precision > 0)
        return compare_nearly(t, leaf, left, right);
    return relation(t, left.text, express_signs[test->comparison], right.text);
}
