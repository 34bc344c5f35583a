/* Looks up the attribute of an AttributeRule, which subtypes alone may have. */
#include "view/3_tree/tree.h"

/* The last declaration that the entity inherits, or NULL. */
static const ir_attribute *inherited_by(const ir_type *entity, ir_attributes namesakes)
{
    const ir_attribute *found = NULL;
    for (size_t i = 0; i < namesakes.count; i++) {
        const ir_attribute *each = namesakes.items[i];
        if (inherits_from(entity, each->owner) &&
            (!found || inherits_from(each->owner, found->owner)))
            found = each;
    }
    return found;
}

/* A select may hold a list of instances in place of one. */
static void add_selected_lists(translator *t, rule_node *node, ir_types leaves)
{
    for (size_t i = 0; i < leaves.count; i++) {
        ir_type *list = leaves.items[i];
        if (!ir_is_aggregate(list) || list->kind == IR_ARRAY || list->element->kind != IR_ENTITY)
            continue;
        PUSH(t->memory, node->selected_lists, list);
        add_leaves(t, &node->leaves, list->element);
        node->declared = NULL;
    }
}

static void add_declaration(translator *t, rule_node *node, const ir_attribute *attribute)
{
    for (size_t i = 0; i < node->owners.count; i++)
        if (node->owners.items[i] == attribute->owner)
            return;
    const ir_type *type = attribute->type;
    size_t depth = 0;
    for (; ir_is_aggregate(type); type = type->element, depth++)
        node->has_array |= type->kind == IR_ARRAY;
    node->declared = node->owners.count || node->has_array ? NULL : type;
    node->depth = depth > node->depth ? depth : node->depth;
    node->may_be_single |= !depth;
    node->is_inverse &= attribute->kind == IR_INVERSE;
    node->is_mandatory &= attribute->kind == IR_EXPLICIT && !attribute->optional;
    PUSH(t->memory, node->owners, attribute->owner);
    size_t known = node->leaves.count;
    add_leaves(t, &node->leaves, type);
    if (!depth)
        add_selected_lists(t, node,
                           (ir_types){node->leaves.items + known, node->leaves.count - known, 0});
}

bool resolve_attribute(translator *t, rule_node *node, ir_types owners)
{
    const ir_attributes *namesakes = name_map_find(&t->attributes, node->step->name);
    node->is_inherited = node->is_inverse = node->is_mandatory = true;
    for (size_t i = 0; namesakes && i < owners.count; i++) {
        view_spend(t, namesakes->count / 8);
        const ir_attribute *inherited = inherited_by(owners.items[i], *namesakes);
        node->is_inherited &= inherited != NULL;
        if (inherited)
            add_declaration(t, node, inherited);
        for (size_t k = 0; !inherited && k < namesakes->count; k++)
            if (!are_disjoint(t, owners.items[i], namesakes->items[k]->owner))
                add_declaration(t, node, namesakes->items[k]);
    }
    return node->owners.count > 0;
}

bool holds_instances(const rule_node *node)
{
    for (size_t i = 0; i < node->leaves.count; i++)
        if (node->leaves.items[i]->kind == IR_ENTITY)
            return true;
    return false;
}
