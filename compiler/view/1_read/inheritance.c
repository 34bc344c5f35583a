/* Which concepts an entity has from its supertypes, and which of them it overrides. */
#include "view/mvd.h"

const mvd_template *mvd_template_of(const mvd_concept *concept)
{
    return concept->usage.templates.count ? concept->usage.templates.items[0]->target : NULL;
}

bool mvd_replaces(const mvd_concept *concept, const mvd_concept *inherited)
{
    if (!concept->overrides || concept->root == inherited->root)
        return false;
    if (*concept->base_uuid)
        return same_name(concept->base_uuid, inherited->is.uuid);
    return mvd_template_of(concept) && mvd_template_of(concept) == mvd_template_of(inherited) &&
           !same_name(concept->root->entity, inherited->root->entity);
}

bool mvd_cancels(const mvd_concept *concept)
{
    return concept->overrides && !concept->usage.rule &&
           (!concept->base || mvd_template_of(concept->base) == mvd_template_of(concept));
}

/* An override under an applicability leaves the other instances with what they inherit. */
static void hold(arena *memory, mvd_held_concepts *held, const ir_type *declarer,
                 const mvd_concept *concept)
{
    const mvd_usage *condition = concept->root->applicability;
    bool is_for_all = !(condition && condition->rule);
    for (size_t i = 0; is_for_all && i < held->count; i++) {
        mvd_held_concept *each = &held->items[i];
        bool is_replaced =
            inherits_from(declarer, each->declarer) && mvd_replaces(concept, each->concept);
        each->replaced_by = is_replaced ? concept : each->replaced_by;
    }
    PUSH(memory, *held, ((mvd_held_concept){declarer, concept, NULL}));
}

mvd_held_concepts mvd_concepts_of(arena *memory, const mvd_model *model, const ir_type *entity)
{
    mvd_held_concepts held = {0};
    for (size_t i = 0; i < entity->lineage.count; i++)
        for (size_t j = 0; j < model->roots.count; j++) {
            const ir_type *declarer = entity->lineage.items[i];
            const mvd_root *root = model->roots.items[j];
            if (!same_name(root->entity, declarer->name))
                continue;
            for (size_t k = 0; k < root->concepts.count; k++)
                hold(memory, &held, declarer, root->concepts.items[k]);
        }
    return held;
}
