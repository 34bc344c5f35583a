/* From what a rule claims of one row of a template to nested searches that build no row. */
#ifndef EXPRESSC_VIEW_4_SEARCH_SEARCH_H
#define EXPRESSC_VIEW_4_SEARCH_SEARCH_H

#include "view/3_tree/tree.h"

typedef VECTOR(const struct claim *) claims;
typedef const condition *claim_test(translator *t, const struct claim *leaf);

/* Other claims joined, or a leaf, which alone may be negated. A leaf is not true
 * unless the nodes that it needs have values. */
typedef struct claim {
    mvd_connective connective;
    claims parts;
    bool negated, is_constraint;
    rule_node *needs[2]; /* the second may be NULL */
    claim_test *test;    /* NULL if it only asks for those values */
    rule_node *left, *right;
    const mvd_expression *comparison;
    const mvd_formula *formula;
    const void *detail; /* for its test */
} claim;

extern const claim true_claim, false_claim;

/* ---- claims.c ---- */

const claim *new_claim(translator *t, claim fields);
const claim *joined_claims(translator *t, mvd_connective connective, claims parts);
const claim *paired(translator *t, mvd_connective connective, const claim *a, const claim *b);
const claim *denied(translator *t, const claim *stated);

/* ---- bindings.c ---- */

/* `owner` is the node whose constraint it is, or NULL. */
const claim *claim_of(translator *t, const mvd_formula *formula, rule_node *owner);

/* ---- groups.c ---- */

/* The claim where `part`, if not NULL, is `truth`, and without what needs an empty node. */
const claim *simplified(translator *t, const claim *whole, const claim *part, const claim *truth);
/* For each leaf the first node on its way that is closed, or that is also an aggregate. */
rule_nodes awaited_by(translator *t, const claim *whole, bool only_aggregates);
/* The parts, joined into groups that wait for no such node in common. */
claims groups_of(translator *t, const claim *whole, bool only_aggregates);
/* Whether a row has a value for at most one of the nodes that the claim waits for. */
bool exclude_each_other(translator *t, const claim *whole, rule_nodes nodes);
rule_node *next_on_way(rule_node *node, bool only_aggregates);

/* ---- search.c ---- */

/* Whether some row that agrees with the nodes that are open or empty meets the claim. */
const condition *search_for(translator *t, const claim *wanted);
/* Whether some value of the node, whose parent is open, is in a row that meets the claim. */
const condition *search_in(translator *t, rule_node *node, const claim *wanted);

/* ---- steps.c ---- */

typedef const condition *continuation(translator *t, rule_node *node, const void *argument);

/* Whether some value of the node passes its constraints and `then`, which sees it open. */
const condition *some_value(translator *t, rule_node *node, continuation *then,
                            const void *argument);
/* What constraints ask of an open node. */
const condition *filter_of(translator *t, rule_node *node);
/* The claim that a value of an attribute matches one of its entity rules, if it has any. */
const claim *matches_a_rule(translator *t, rule_node *attribute);
/* An attribute, whose parent is open, in EXPRESS. */
const char *path_of(translator *t, const rule_node *attribute);
bool is_aggregate_node(const rule_node *node);

/* ---- comparisons.c ---- */

/* Against a literal, by the metric Value or Type. */
claim_test compare_with_literal;
/* The types that the values of a node may have, once its entity rules have selected them. */
ir_types value_leaves(translator *t, const rule_node *node);
bool may_be_string(ir_types leaves);
bool read_number(const char *word, double *number);
extern const char *const express_signs[];
/* What MATCHES takes for a pattern of mvdXML. */
const char *anchored_pattern(translator *t, const char *pattern);

/* ---- metrics.c ---- */

claim_test is_present, is_absent, is_unique, is_repeated, compare_size, compare_ids;
/* The attribute that holds the node's value, or NULL. */
rule_node *attribute_of(rule_node *node);

/* ---- paths.c ---- */

/* Whether the path of the templates has a match: the truth of a concept without rules. */
const condition *path_matches(translator *t);

/* ---- gathering.c ---- */

/* A call that gives the values at these nodes which other instances have too. */
const char *repeated_values(translator *t, rule_nodes nodes);
/* A call that counts the values of these nodes for which the test holds. */
const char *count_values(translator *t, rule_nodes nodes, claim_test *test, const void *detail);

#endif
