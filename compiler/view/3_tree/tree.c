/* Grows the tree of rules for an entity from its templates. */
#include "view/3_tree/tree.h"

#include <string.h>

enum { LEVEL_LIMIT = 64 };

/* A template that is being inserted. */
typedef struct insertion {
    rule_tree *tree;
    mvd_references anchored; /* the templates that wait for a node with their anchor's id */
    const mvd_template *source;
    const char *prefix;
    const struct insertion *outer;
    size_t depth;
} insertion;

static rule_node *add_node(translator *t, const insertion *in, rule_node *parent,
                           const mvd_step *step)
{
    if (parent->level == LEVEL_LIMIT)
        view_give_up(t, view_text(t, "its templates are nested more than %d deep", LEVEL_LIMIT));
    view_spend(t, 2 * sizeof(rule_node));
    rule_node *node = NEW(t->memory, rule_node);
    *node = (rule_node){.step = step,
                        .parent = parent,
                        .id = *step->id ? view_text(t, "%s%s", in->prefix, step->id) : "",
                        .prefix = in->prefix,
                        .level = parent->level + 1,
                        .fate = parent->fate};
    PUSH(t->memory, parent->children, node);
    PUSH(t->memory, in->tree->all, node);
    return node;
}

static void add_ids(translator *t, const mvd_step *step, string_vector *ids)
{
    if (*step->id)
        PUSH(t->memory, *ids, view_text(t, "'%s'", step->id));
    for (size_t i = 0; i < step->steps.count; i++)
        add_ids(t, step->steps.items[i], ids);
}

static void give_up_branch(translator *t, const insertion *in, rule_node *node, const char *why)
{
    string_vector ids = {0};
    add_ids(t, node->step, &ids);
    view_warn(t, node->step->at, "this branch of the template '%s' is not checked%s%s: %s",
              in->source->is.name, ids.count ? ", nor is " : "", view_join(t, ids, " or "), why);
    node->fate = NODE_UNKNOWN;
}

static void insert_template(translator *t, const insertion *outer, rule_node *node,
                            const mvd_reference *reference);
static void add_contents(translator *t, const insertion *in, rule_node *node, const mvd_step *step,
                         ir_types named);

static void insert_anchored(translator *t, const insertion *in, rule_node *node, const char *id)
{
    insertion top = {.tree = in->tree, .prefix = "", .depth = in->depth};
    for (size_t i = 0; *id && i < in->anchored.count; i++)
        if (strcmp(in->anchored.items[i]->anchor, id) == 0)
            insert_template(t, &top, node, in->anchored.items[i]);
}

/* An attribute of one plain type has nothing to select, so a wrong name there is only a slip. */
static bool is_plain(const rule_node *attribute)
{
    return attribute->leaves.count == 1 && attribute->leaves.items[0]->kind != IR_ENTITY &&
           !(attribute->declared && attribute->declared->kind == IR_SELECT);
}

static void add_entity_rule(translator *t, const insertion *in, rule_node *attribute,
                            const mvd_step *step)
{
    rule_node *node = add_node(t, in, attribute, step);
    ir_types named = {0};
    node->leaves = attribute->leaves;
    if (*step->name && node->fate != NODE_UNKNOWN && !is_plain(attribute)) {
        node->wanted = name_map_find(&t->types, step->name);
        if (!node->wanted)
            give_up_branch(t, in, node,
                           view_text(t, "the schema has no type '%s'%s", step->name,
                                     nearest_in(t, &t->types, step->name)));
    }
    if (node->wanted) {
        add_leaves(t, &named, node->wanted);
        node->leaves = narrowed(t, attribute->leaves, node->wanted);
    }
    if (node->wanted && !node->leaves.count) {
        if (node->fate == NODE_POSSIBLE)
            view_warn(t, step->at,
                      "this branch of the template '%s' never has a value: %s.%s holds no %s",
                      in->source->is.name, attribute->owners.items[0]->name, attribute->step->name,
                      node->wanted->name);
        node->fate = NODE_IMPOSSIBLE;
        node->leaves = named;
    }
    add_contents(t, in, node, step, named);
    insert_anchored(t, in, node, node->id);
    insert_anchored(t, in, node, attribute->id);
}

static const char *lacking(translator *t, ir_types owners, const char *name)
{
    name_map known = {0};
    const ir_type *owner = owners.count == 1 ? owners.items[0] : NULL;
    for (size_t i = 0; owner && i < owner->lineage.count; i++) {
        ir_attributes own = owner->lineage.items[i]->attributes;
        for (size_t k = 0; k < own.count; k++)
            name_map_add(t->memory, &known, own.items[k]->name, t);
    }
    if (!owner || !owner->name)
        return view_text(t, "no value here has an attribute '%s'", name);
    return view_text(t, "%s has no attribute '%s'%s", owner->name, name,
                     nearest_in(t, &known, name));
}

/* `named` are the types that the template was written for. */
static void add_attribute_rule(translator *t, const insertion *in, rule_node *owner,
                               const mvd_step *step, ir_types named)
{
    static const mvd_step any_value = {.name = "", .id = ""};
    rule_node *node = add_node(t, in, owner, step);
    node->is_attribute = true;
    if (node->fate != NODE_UNKNOWN && !resolve_attribute(t, node, owner->leaves)) {
        node->fate = NODE_IMPOSSIBLE;
        if (!resolve_attribute(t, node, named))
            give_up_branch(t, in, node,
                           lacking(t, named.count ? named : owner->leaves, step->name));
    }
    for (size_t i = 0; i < step->steps.count; i++)
        add_entity_rule(t, in, node, step->steps.items[i]);
    if (!step->steps.count && *node->id && in->anchored.count)
        add_entity_rule(t, in, node, &any_value);
}

static void add_contents(translator *t, const insertion *in, rule_node *node, const mvd_step *step,
                         ir_types named)
{
    for (size_t i = 0; i < step->steps.count; i++)
        add_attribute_rule(t, in, node, step->steps.items[i], named);
    for (size_t i = 0; i < step->references.count; i++)
        insert_template(t, in, node, step->references.items[i]);
}

/* ---- References and sub-templates ---- */

typedef struct candidate {
    const mvd_template *source;
    const ir_type *entity; /* NULL for the template that is named, which serves where none fits */
} candidate;

typedef VECTOR(candidate) candidates;

static ir_types entities_of(translator *t, const mvd_template *source)
{
    ir_types entities = {0};
    for (size_t i = 0; i < source->entities.count; i++) {
        const ir_type *type = name_map_find(&t->types, source->entities.items[i]);
        if (type)
            add_leaves(t, &entities, type);
    }
    return entities;
}

/* Of two that fit equally well, the earlier is used. */
static void add_candidates(translator *t, const mvd_template *source, ir_types base,
                           ir_types leaves, candidates *found)
{
    for (size_t i = 0; i < source->subtemplates.count; i++) {
        const mvd_template *inner = source->subtemplates.items[i];
        ir_types entities = entities_of(t, inner);
        view_spend(t, (1 + entities.count) * (1 + base.count + found->count));
        for (size_t j = 0; j < entities.count; j++) {
            bool is_new = narrowed(t, leaves, entities.items[j]).count > 0;
            for (size_t k = 0; k < base.count; k++)
                is_new &= !is_kind_of(base.items[k], entities.items[j]);
            for (size_t k = 0; k < found->count; k++)
                is_new &= found->items[k].entity != entities.items[j];
            if (is_new)
                PUSH(t->memory, *found, ((candidate){inner, entities.items[j]}));
        }
        add_candidates(t, inner, base, leaves, found);
    }
}

static rule_node *add_alternative(translator *t, const insertion *in, rule_node *parent,
                                  const candidates *all, size_t index)
{
    rule_node *node = add_node(t, in, parent, &all->items[index].source->rules);
    const ir_type *own = node->wanted = all->items[index].entity;
    node->alternatives = all->items;
    node->leaves = own ? narrowed(t, parent->leaves, own) : parent->leaves;
    for (size_t i = 0; i < all->count; i++) {
        const ir_type *rival = all->items[i].entity;
        if (rival && i != index &&
            (!own || is_kind_of(rival, own) || (i < index && !is_kind_of(own, rival))))
            PUSH(t->memory, node->unwanted, (ir_type *)rival);
    }
    if (node->fate == NODE_POSSIBLE && type_test(t, "", node->leaves, node->unwanted) == &always)
        node->fate = NODE_IMPOSSIBLE;
    return node;
}

static bool is_being_inserted(const insertion *in, const mvd_template *source)
{
    return in && (in->source == source || is_being_inserted(in->outer, source));
}

static void insert_template(translator *t, const insertion *outer, rule_node *node,
                            const mvd_reference *reference)
{
    const mvd_template *target = reference->target;
    const char *user =
        outer->source ? view_text(t, "the template '%s'", outer->source->is.name) : t->what;
    if (!target) {
        view_warn(t, reference->at,
                  "the template %s is defined in none of the files, so what it adds to %s is not "
                  "checked",
                  reference->uuid, user);
        return;
    }
    insertion in = *outer;
    in.outer = outer;
    in.prefix = view_text(t, "%s%s", outer->prefix, reference->prefix);
    if (++in.depth > LEVEL_LIMIT)
        view_give_up(t, view_text(t, "its templates are nested more than %d deep", LEVEL_LIMIT));
    candidates all = {0};
    add_candidates(t, target, entities_of(t, target), node->leaves, &all);
    PUSH(t->memory, all, ((candidate){target, NULL}));
    for (size_t i = 0; i < all.count; i++) {
        in.source = all.items[i].source;
        if (!is_being_inserted(outer, in.source))
            add_contents(t, &in, all.count > 1 ? add_alternative(t, &in, node, &all, i) : node,
                         &in.source->rules, entities_of(t, in.source));
        else if (node->fate == NODE_POSSIBLE)
            view_warn(t, reference->at,
                      "the template '%s' leads back to itself, so what it adds to %s here is not "
                      "checked",
                      in.source->is.name, user);
    }
}

static rule_tree *grow_tree(translator *t, const ir_type *entity, mvd_references templates)
{
    static const mvd_step no_step = {.name = "", .id = ""};
    rule_tree *tree = NEW(t->memory, rule_tree);
    *tree = (rule_tree){.entity = entity, .root = NEW(t->memory, rule_node)};
    *tree->root = (rule_node){.step = &no_step,
                              .id = "",
                              .prefix = "",
                              .declared = entity,
                              .state = NODE_OPEN,
                              .value = t->subject};
    add_leaves(t, &tree->root->leaves, entity);
    insertion top = {.tree = tree, .prefix = ""};
    for (size_t i = 0; i < templates.count; i++)
        if (*templates.items[i]->anchor)
            PUSH(t->memory, top.anchored, templates.items[i]);
    for (size_t i = 0; i < templates.count; i++) {
        tree->first = tree->first ? tree->first : templates.items[i]->target;
        if (!*templates.items[i]->anchor)
            insert_template(t, &top, tree->root, templates.items[i]);
    }
    return tree;
}

rule_tree *tree_for(translator *t, const ir_type *entity, mvd_references templates)
{
    text key = {.memory = t->memory};
    name_map seen = {.exact = true};
    mvd_references distinct = {0};
    text_format(&key, "%zu", entity->number);
    for (size_t i = 0; i < templates.count; i++) {
        mvd_reference *each = templates.items[i];
        const char *use = view_text(t, "\t%s\t%s\t%s", each->uuid, each->prefix, each->anchor);
        if (name_map_add(t->memory, &seen, use, t))
            continue;
        text_add(&key, use);
        PUSH(t->memory, distinct, each);
    }
    rule_tree *tree = name_map_find(&t->trees, key.bytes);
    if (!tree) {
        tree = grow_tree(t, entity, distinct);
        name_map_add(t->memory, &t->trees, key.bytes, tree);
    }
    return tree;
}

void find_bindings(translator *t, rule_node *top, const char *id, rule_nodes *found)
{
    view_spend(t, 1);
    if (strcmp(top->id, id) == 0)
        PUSH(t->memory, *found, top);
    for (size_t i = 0; i < top->children.count; i++)
        find_bindings(t, top->children.items[i], id, found);
}
