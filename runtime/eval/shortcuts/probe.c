/* Spares a QUERY the instances of a population that a function cannot tell apart. */
#include "eval/shortcuts/probe.h"

#include "eval/instances/attributes.h"
#include "eval/instances/construct.h"
#include "eval/instances/types.h"
#include "eval/values/aggregates.h"
#include "model/model.h"

enum { XP_FEWEST_PROBED = 4, XP_PROBE_STEPS_PER_INSTANCE = 1024 };

bool xp_begin_probe(xp_eval *eval, xp_probe *probe, xp_id entity)
{
    int64_t count = xp_population(eval, entity).count;
    if (count < XP_FEWEST_PROBED || eval->stopped)
        return false;
    probe->stranger = (xp_instance){.index = XP_CONSTRUCTED, .line = XP_FROZEN};
    probe->entity = entity;
    probe->failed = false;
    probe->first = eval->candidate_count;
    probe->scope = xp_open_scope(eval);
    /* Calls with a stranger are not remembered, so they may cost more than all the others. */
    int64_t allowance = count * XP_PROBE_STEPS_PER_INSTANCE;
    probe->withheld_steps = eval->steps > allowance ? eval->steps - allowance : 0;
    eval->steps -= probe->withheld_steps;
    return true;
}

xp_value xp_end_probe(xp_eval *eval, xp_probe *probe, bool stranger_passes)
{
    size_t count = eval->candidate_count - probe->first;
    eval->candidate_count = probe->first;
    xp_close_scope(eval, &probe->scope);
    if (eval->stopped == XP_STOPPED_MEMORY)
        return XP_NO_VALUE;
    /* What stopped the stranger's call may not stop any real one. */
    bool tells_nothing = stranger_passes || probe->failed || eval->stopped;
    eval->stopped = XP_RUNNING;
    eval->steps += probe->withheld_steps;
    if (tells_nothing)
        return xp_population(eval, probe->entity);
    const xp_instance **found = xp_scratch(eval, count, sizeof *found);
    for (size_t i = 0; found && i < count; i++)
        found[i] = eval->candidates[probe->first + i];
    return found ? xp_aggregate(XP_SET, XP_AS_REF, found, xp_sort_distinct(found, count))
                 : XP_NO_VALUE;
}

static void add_candidate(xp_eval *eval, const xp_instance *candidate)
{
    const xp_instance **longer =
        xp_grow(eval->scratch.allocator, eval->candidates, &eval->candidate_capacity,
                eval->candidate_count + 1, sizeof(xp_instance *));
    if (!longer) {
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
        return;
    }
    eval->candidates = longer;
    longer[eval->candidate_count++] = candidate;
}

/* The instance whose inverse attribute lists `user`, or NULL. */
static const xp_instance *target_of_user(const xp_schema *schema, const xp_attribute *inverse,
                                         const xp_instance *user)
{
    bool counts = xp_is(user, schema->types[inverse->type].element) &&
                  user->index != XP_CONSTRUCTED &&
                  !(xp_offset(user, inverse->inverted) & XP_COMPUTED);
    return counts ? xp_ref_field(user, inverse->inverted) : NULL;
}

xp_value xp_users_among(xp_eval *eval, xp_value users, const xp_instance *target, xp_id inverse)
{
    const xp_schema *schema = eval->schema;
    const xp_attribute *declared = &schema->attributes[inverse];
    xp_probe *probe = target && !target->shape ? (xp_probe *)target : NULL;
    if (!xp_is_aggregate(users) || (!probe && !xp_offset(target, inverse)))
        return XP_NO_VALUE;
    if (probe && !xp_span_has(schema, schema->types[probe->entity].members, declared->owner))
        probe->failed = true;

    xp_value common = xp_empty(XP_SET);
    for (size_t i = 0; i < users.count && xp_step(eval); i++) {
        const xp_instance *user = xp_ref_element(users, i);
        const xp_instance *used = target_of_user(schema, declared, user);
        if (used == target)
            common = xp_push(eval, common, xp_ref(user));
        else if (probe && xp_is(used, probe->entity))
            add_candidate(eval, used);
    }
    return common;
}
