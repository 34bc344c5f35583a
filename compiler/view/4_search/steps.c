/* One step of a search: from a value to one of an attribute, or to the same of a certain type. */
#include <string.h>

#include "view/4_search/search.h"

bool is_aggregate_node(const rule_node *node)
{
    return node->depth || node->selected_lists.count;
}

static void note_need(draft *function, const ir_type *owner)
{
    const ir_type *entity = function->tree->entity;
    if (!inherits_from(entity, owner))
        owner = entity;
    if (!function->needs || inherits_from(owner, function->needs))
        function->needs = owner;
    else if (!inherits_from(function->needs, owner))
        function->needs = entity;
}

const char *path_of(translator *t, const rule_node *attribute)
{
    const rule_node *holder = attribute->parent;
    while (holder->parent && !holder->is_attribute)
        holder = holder->parent;
    const ir_type *owner = attribute->owners.count == 1 ? attribute->owners.items[0] : NULL;
    if (!holder->parent)
        note_need(t->draft, owner ? owner : holder->declared);
    if (owner && !(holder->declared && inherits_from(holder->declared, owner)))
        return view_text(t, "%s\\%s.%s", holder->value, owner->name, attribute->step->name);
    return view_text(t, "%s.%s", holder->value, attribute->step->name);
}

const claim *matches_a_rule(translator *t, rule_node *attribute)
{
    claims rules = {0};
    for (size_t i = 0; i < attribute->children.count; i++)
        if (attribute->children.items[i]->fate != NODE_UNKNOWN)
            PUSH(t->memory, rules, new_claim(t, (claim){.needs = {attribute->children.items[i]}}));
    return rules.count ? joined_claims(t, MVD_OR, rules) : &true_claim;
}

/* ---- Constraints ---- */

static const condition *own_constraints(translator *t, rule_node *node)
{
    claims all = {0};
    if (node->is_being_filtered)
        return &always;
    node->is_being_filtered = true;
    for (size_t i = 0; i < node->step->constraints.count; i++)
        PUSH(t->memory, all, claim_of(t, &node->step->constraints.items[i], node));
    const condition *holds = search_for(t, joined_claims(t, MVD_AND, all));
    node->is_being_filtered = false;
    return holds;
}

static bool constrains_plain_value(const rule_node *attribute)
{
    for (size_t i = 0; i < attribute->children.count; i++) {
        const rule_node *rule = attribute->children.items[i];
        if (rule->step->constraints.count && !holds_instances(rule) && !rule->is_being_filtered)
            return true;
    }
    return false;
}

/* A constraint on an attribute, or on a plain value in it, selects the instance that has it. */
const condition *filter_of(translator *t, rule_node *node)
{
    const condition *passes = node->step->constraints.count ? own_constraints(t, node) : &always;
    for (size_t i = 0; i < node->children.count; i++) {
        rule_node *child = node->children.items[i];
        if (!child->is_attribute || child->fate == NODE_UNKNOWN)
            continue;
        if (child->step->constraints.count)
            passes = both(t, passes, own_constraints(t, child));
        if (constrains_plain_value(child))
            passes = both(t, passes, search_for(t, matches_a_rule(t, child)));
    }
    return passes;
}

/* ---- Values ---- */

typedef struct step {
    rule_node *node;
    continuation *then;
    const void *argument;
} step;

static const condition *at_value(translator *t, step taken, const char *value)
{
    taken.node->value = value;
    const condition *passes = filter_of(t, taken.node);
    return both(t, passes, taken.then(t, taken.node, taken.argument));
}

static const char *new_variable(translator *t, const char *attribute)
{
    string_vector scope = t->draft->variables;
    const char *name = view_text(t, "each_%.100s", attribute);
    for (size_t i = 0; i < scope.count; i++)
        if (same_name(scope.items[i], name))
            return view_text(t, "each%zu_%.100s", scope.count + 1, attribute);
    return name;
}

/* A QUERY of an ARRAY keeps the size of that ARRAY. */
static const char *as_list(translator *t, const char *array)
{
    const char *function = view_define(t, "elements_of", "The elements of an array that are set.",
                                       "(all : AGGREGATE OF GENERIC:t) : LIST OF GENERIC:t;\n"
                                       "  LOCAL\n"
                                       "    found : LIST OF GENERIC:t := [];\n"
                                       "  END_LOCAL;\n"
                                       "  REPEAT i := LOINDEX(all) TO HIINDEX(all);\n"
                                       "    IF EXISTS(all[i]) THEN\n"
                                       "      INSERT(found, all[i], SIZEOF(found));\n"
                                       "    END_IF;\n"
                                       "  END_REPEAT;\n"
                                       "  RETURN (found);");
    return view_text(t, "%s(%s)", function, array);
}

static const condition *at_elements(translator *t, step taken, const char *source, size_t depth)
{
    const rule_node *node = taken.node;
    condition search = {.source = source,
                        .variable = new_variable(t, node->step->name),
                        .is_vague = !node->is_inverse || !node->is_inherited};
    PUSH(t->memory, t->draft->variables, search.variable);
    const condition *test = depth > 1 ? at_elements(t, taken, search.variable, depth - 1)
                                      : at_value(t, taken, search.variable);
    t->draft->variables.count--;
    return some_element(t, search, node->has_array ? as_list(t, source) : source, test);
}

static const condition *at_attribute(translator *t, step taken)
{
    const rule_node *node = taken.node;
    const char *path = path_of(t, node);
    const condition *found =
        node->may_be_single ? with_value(t, path, at_value(t, taken, path)) : &never;
    if (node->depth)
        return either(t, found, at_elements(t, taken, path, node->depth));
    if (!node->selected_lists.count)
        return found;
    const condition *is_list = type_test(t, path, node->leaves, node->selected_lists);
    return either(t, found, both(t, is_list, at_elements(t, taken, path, 1)));
}

static const condition *at_type(translator *t, step taken)
{
    const rule_node *node = taken.node, *parent = node->parent;
    const condition *fits =
        node->wanted ? type_test(t, parent->value, parent->leaves, only_type(&node->wanted))
                     : &always;
    fits = both(t, fits, negation_of(t, type_test(t, parent->value, node->leaves, node->unwanted)));
    return both(t, fits, at_value(t, taken, parent->value));
}

const condition *some_value(translator *t, rule_node *node, continuation *then,
                            const void *argument)
{
    if (node->fate != NODE_POSSIBLE)
        return &never;
    rule_node before = *node;
    node->state = NODE_OPEN;
    step taken = {node, then, argument};
    const condition *found = node->is_attribute ? at_attribute(t, taken) : at_type(t, taken);
    *node = before;
    return found;
}
