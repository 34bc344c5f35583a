/* Templates for one entity, with their references inserted and their names looked up. */
#ifndef EXPRESSC_VIEW_3_TREE_TREE_H
#define EXPRESSC_VIEW_3_TREE_TREE_H

#include "view/3_tree/types.h"

typedef VECTOR(struct rule_node *) rule_nodes;

/* A node that is no attribute stands for the value of its parent, if that has the right type. */
typedef struct rule_node {
    const mvd_step *step;
    struct rule_node *parent;
    rule_nodes children;
    const char *id, *prefix; /* the id has the prefix, or is "" */
    size_t level;
    enum {
        NODE_POSSIBLE,
        NODE_IMPOSSIBLE, /* no instance has a value here */
        NODE_UNKNOWN     /* the schema lacks a name on the way */
    } fate;
    ir_types leaves; /* the types that its values may have */

    bool is_attribute;
    ir_types owners;   /* the entities that declare it */
    bool is_inherited; /* by every value of the parent */
    bool is_mandatory, is_inverse, has_array;
    bool may_be_single;      /* no aggregate */
    size_t depth;            /* of the aggregates that it may be */
    ir_types selected_lists; /* the aggregates among what it selects */
    const ir_type *declared; /* what EXPRESS takes one of its values to be; NULL if unsure */

    const ir_type *wanted;    /* may be NULL */
    ir_types unwanted;        /* those that a sub-template fits better */
    const void *alternatives; /* the same for the templates of which one is used */

    /* While a search is being written. */
    enum { NODE_CLOSED, NODE_OPEN, NODE_EMPTY } state;
    const char *value; /* of an open node, in EXPRESS */
    bool is_being_filtered;
} rule_node;

typedef struct rule_tree {
    const ir_type *entity;
    const mvd_template *first; /* NULL if no template is defined */
    rule_node *root;
    rule_nodes all;
} rule_tree;

rule_tree *tree_for(translator *t, const ir_type *entity, mvd_references templates);

/* Fills in what the schema says of an attribute of these types. False if none can have it. */
bool resolve_attribute(translator *t, rule_node *node, ir_types owners);

/* Adds those that have the id, from `top` down. */
void find_bindings(translator *t, rule_node *top, const char *id, rule_nodes *found);
bool holds_instances(const rule_node *node);

#endif
