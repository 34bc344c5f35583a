/* Gets rid of a candidate's other findings, one at a time. */
#include "example/4_search/search.h"

#include "eval/instances/attributes.h"
#include "eval/instances/types.h"

static void mend_inverse(trial *run, sketch *draft, int number, const xp_attribute *inverse)
{
    const xp_type *type = &run->in->schema->types[inverse->type];
    const xp_instance *instance = run->instances[number];
    xp_id entity = type->element ? type->element : inverse->type;
    xp_value users = xp_users_in(&run->checker.eval, instance, entity, inverse->inverted);
    int64_t low = 1, high = 1;
    if (type->element)
        xp_bounds_for(&run->checker, (xp_subject){instance, inverse->name}, type, &low, &high);
    if (users.count > high)
        remove_user(draft, number, node_of(run, xp_at(users, roll(run->in, users.count))),
                    inverse->inverted);
    for (int64_t count = users.count; count < low && count < MAX_NODES && !draft->is_spoilt;
         count++)
        add_user(draft, number, NO_NODE, entity, inverse->inverted);
}

/* Only bounds that are computed can be wrong in a sketch. */
static void mend_size(trial *run, sketch *draft, int number, size_t slot)
{
    const xp_type *types = run->in->schema->types;
    const node *holder = &draft->nodes[number];
    const xp_type *type = &types[slot_type(holder->shape, slot)];
    bool is_outer = type->bounds && (!types[type->element].bounds || chance(run->in, 50));
    type = is_outer ? type : &types[type->element];
    int64_t low = 0, high = 0;
    xp_bounds_for(&run->checker, (xp_subject){run->instances[number], NULL}, type, &low, &high);
    uint64_t size = (uint64_t)(low > 0 && chance(run->in, 70) ? low : high);
    wish sized = wish_sized(
        (size_t)(type->kind == XP_TYPE_ARRAY ? (uint64_t)high - (uint64_t)low + 1 : size));
    if (!type->bounds || is_outer)
        change_slot(draft, number, slot, is_outer ? sized : wish_for(WISH_CHANGE));
    else
        for (size_t i = 0; i < holder->values[slot].count && !draft->is_spoilt; i++)
            change_slot(draft, number, slot, (wish){WISH_ELEMENT, .position = i, .inner = &sized});
}

static void mend_attribute(search *job, sketch *draft, const fault *found)
{
    const xp_shape *shape = draft->nodes[found->node].shape;
    xp_id id = xp_shape_attribute(shape, found->attribute, strlen(found->attribute));
    size_t offset = shape->places[id];
    trial run;
    if (!id || !open_trial(&run, draft, &job->on))
        return;
    if (found->kind == XP_FINDING_INVERSE && (offset & XP_COMPUTED))
        mend_inverse(&run, draft, found->node, &shape->schema->attributes[offset - XP_COMPUTED]);
    else if (slot_of(shape, id) >= 0)
        mend_size(&run, draft, found->node, (size_t)slot_of(shape, id));
    close_trial(&run);
}

/* Does without the instance at fault, or makes it something else. */
static void evade(sketch *draft, int number)
{
    studio *in = draft->in;
    const xp_shape *shape = draft->nodes[number].shape;
    if (number == draft->subject || chance(in, 60)) {
        xp_id types[] = {chance(in, 70) ? shape->parts[roll(in, shape->part_count)] : 0, 0};
        change_node(draft, number,
                    (wish){chance(in, 80) ? WISH_NO_TYPE : WISH_CHANGE, .types = types});
    } else {
        remove_node(draft, number, chance(in, 50) ? some_node(draft, shape->parts[0]) : NO_NODE);
    }
}

static void mend_fault(search *job, sketch *draft, const fault *found)
{
    bool has_way = found->kind != XP_FINDING_UNDECIDED && (found->rule.name || found->attribute);
    int number = found->node;
    if (!has_way && number == NO_NODE)
        number = some_node(draft, XP_TYPE_GENERIC_ENTITY);
    if (number != NO_NODE && (!has_way || chance(&job->in, 15)))
        evade(draft, number);
    else if (found->rule.name)
        draft->is_spoilt |=
            !walk(job, draft, &found->rule, number, NOT_BROKEN, 6 << roll(&job->in, 4));
    else if (number != NO_NODE)
        mend_attribute(job, draft, found);
}

static bool has_fault_like(const candidate *it, const fault *found)
{
    for (const fault *each = it->faults; each < it->faults + it->fault_count; each++)
        if (each->rule.name == found->rule.name && each->attribute == found->attribute)
            return true;
    return false;
}

/* Mostly one that the detour from `best` has brought. */
static const fault *some_fault(studio *in, const candidate *current, const candidate *best)
{
    const fault *chosen = current->faults;
    size_t total = 0;
    for (const fault *each = chosen; each < current->faults + current->fault_count; each++)
        if (draws(in, has_fault_like(best, each) ? 1 : 10, &total))
            chosen = each;
    return chosen;
}

/* To mend one fault often brings in instances that have their own, so detours are allowed. */
void mend(search *job, candidate *best, int patience)
{
    enum { SLACK = 12, LONGEST_DETOUR = 12 };
    candidate current = *best;
    for (int misses = 0; best->fault_count && misses < patience && has_work_left(&job->in);) {
        if (++misses % LONGEST_DETOUR == 0 || !current.fault_count)
            current = *best;
        candidate next = current;
        mend_fault(job, &next.draft, some_fault(&job->in, &current, best));
        if (!tidy(&next.draft) ||
            !walk(job, &next.draft, &job->rule, next.draft.subject, BROKEN, 3) ||
            !judge(job, &next))
            continue;
        bool is_on_detour = current.penalty > best->penalty;
        if (next.penalty <= current.penalty ||
            (next.penalty <= best->penalty + SLACK && chance(&job->in, is_on_detour ? 30 : 80)))
            current = next;
        if (is_better(&next, best)) {
            misses = next.penalty < best->penalty ? 0 : misses;
            *best = next;
        }
    }
}
