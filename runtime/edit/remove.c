/* Removes an instance in waves of deletions. Only the checks know what is valid, so they are run on
 * the neighbours of each wave, before it and after it. */
#include "edit/edits.h"
#include "edit/gaps.h"
#include "edit/kept_names.h"
#include "edit/neighbours.h"
#include "edit/relink.h"
#include "edit/unused.h"
#include "model/value.h"
#include "system/error.h"

/* Why a neighbour must go. The plainest reasons are acted on first, as that may mend the others. */
typedef enum xp_fate {
    XP_LACKS_A_PART,
    XP_BREAKS_A_RULE,
    XP_BREAKS_FROM_AFAR,
    XP_UNUSED,
    XP_STAYS
} xp_fate;

typedef struct xp_removal {
    xp_neighbourhood all;
    xp_remove_options options;
    xp_gaps gaps;
    xp_neighbour_list wave, climbing;
    bool has_keys; /* without them, an annotation cannot be told from any other user */
} xp_removal;

static xp_value value_in_slot(const xp_instance *instance, const xp_slot *slot)
{
    return xp_load(xp_field(instance, slot->offset), slot->storage);
}

/* A rule may read through any number of references. */
static void open_users_of_users(xp_removal *removal, xp_neighbour *user)
{
    xp_neighbour_list *climbing = &removal->climbing;
    for (; user; user = climbing->count ? climbing->items[--climbing->count] : NULL) {
        if (user->has_open_users)
            continue;
        user->has_open_users = true;
        xp_refs users = xp_users_of_neighbour(&removal->all, user);
        for (size_t i = 0; i < users.count; i++) {
            xp_neighbour *next = xp_open_neighbour(&removal->all, xp_ref_at(users, i));
            if (next)
                xp_list_neighbour(&removal->all, climbing, next);
        }
    }
}

/* `doomed` holds the value, or is NULL. A key gives a target a life of its own, unless it is the
 * single target of a link that has lost an instance of another kind: it then described that one. */
static void open_targets(xp_removal *removal, xp_value value, const xp_neighbour *doomed,
                         bool is_single)
{
    xp_storage storage = xp_element_storage(value);
    for (size_t i = 0; i < value.count && (storage == XP_AS_REF || storage == XP_AS_VALUE); i++)
        open_targets(removal, xp_at(value, i), doomed, false);
    const xp_instance *instance = xp_ref_of(value);
    xp_neighbour *target = instance ? xp_open_neighbour(&removal->all, instance) : NULL;
    if (!target || !doomed)
        return;
    target->is_adjacent = true;
    target->may_be_unused =
        !xp_has_key(instance) ||
        (is_single && doomed->lost && !xp_are_of_a_kind(instance->shape, doomed->lost));
}

static void open_user(xp_removal *removal, const xp_instance *instance, const xp_instance *doomed)
{
    xp_neighbour *user = xp_open_neighbour(&removal->all, instance);
    if (!user || user->is_doomed)
        return;
    user->is_adjacent = true;
    user->lost = xp_has_key(doomed) ? doomed->shape : user->lost;
    user->annotates_by = removal->has_keys ? xp_annotates_by(instance, doomed) : 0;
    open_users_of_users(removal, user);
    /* The other ends of a link may read the doomed one through an inverse. */
    for (size_t i = 0; i < instance->shape->slot_count; i++) {
        xp_value value = value_in_slot(instance, &instance->shape->slots[i]);
        if (!xp_value_holds(value, doomed))
            open_targets(removal, value, NULL, true);
    }
}

static void open_around(xp_removal *removal, const xp_neighbour *doomed)
{
    const xp_shape *shape = doomed->instance->shape;
    xp_refs users = xp_users_of_neighbour(&removal->all, doomed);
    for (size_t i = 0; i < users.count; i++)
        open_user(removal, xp_ref_at(users, i), doomed->instance);
    for (size_t i = 0; i < shape->slot_count; i++)
        open_targets(removal, value_in_slot(doomed->instance, &shape->slots[i]), doomed, true);
}

static void delete_wave(xp_removal *removal)
{
    xp_neighbourhood *all = &removal->all;
    const xp_neighbour_list *wave = &removal->wave;
    for (size_t i = 0; i < wave->count; i++)
        open_around(removal, wave->items[i]);
    xp_check_neighbours(all, true);
    for (size_t i = 0; removal->options.on_delete && i < wave->count && !all->out_of_memory; i++)
        removal->options.on_delete(removal->options.context, wave->items[i]->instance);
    for (size_t i = 0; i < wave->count && !all->out_of_memory; i++) {
        const xp_instance *doomed = wave->items[i]->instance;
        xp_refs users = xp_users_of_neighbour(all, wave->items[i]);
        for (size_t k = 0; k < users.count; k++)
            all->out_of_memory |= !xp_open_gaps(&removal->gaps, xp_ref_at(users, k), doomed);
        all->out_of_memory |= xp_delete(all->model, doomed, NULL) != XP_OK;
    }
}

static bool is_neighbour_used(xp_removal *removal, const xp_neighbour *neighbour)
{
    const xp_instance *instance = neighbour->instance;
    bool may_be_annotated = removal->has_keys && !xp_has_key(instance);
    xp_refs users = xp_users_of_neighbour(&removal->all, neighbour);
    for (size_t i = 0; i < users.count; i++) {
        const xp_instance *user = xp_ref_at(users, i);
        if (user != instance && !(may_be_annotated && xp_annotates_by(user, instance)))
            return true;
    }
    return neighbour->is_in_kept_text;
}

static xp_fate fate_of(xp_removal *removal, const xp_neighbour *neighbour)
{
    if (neighbour->is_doomed)
        return XP_STAYS;
    if (xp_has_new_error(neighbour->before.of_structure, neighbour->now.of_structure))
        return XP_LACKS_A_PART;
    if (xp_has_new_error(neighbour->before.of_rules, neighbour->now.of_rules))
        return neighbour->is_adjacent ? XP_BREAKS_A_RULE : XP_BREAKS_FROM_AFAR;
    xp_value annotated = xp_get(neighbour->instance, neighbour->annotates_by);
    if (neighbour->annotates_by && !annotated.count && annotated.kind != XP_REF)
        return XP_UNUSED;
    return neighbour->may_be_unused && !is_neighbour_used(removal, neighbour) ? XP_UNUSED
                                                                              : XP_STAYS;
}

static void doom_neighbour(xp_removal *removal, xp_neighbour *neighbour)
{
    neighbour->is_doomed = true;
    xp_list_neighbour(&removal->all, &removal->wave, neighbour);
}

/* The open neighbours stay so until none of them has a new error. */
static void choose_wave(xp_removal *removal)
{
    xp_neighbour_list *open = &removal->all.open;
    xp_check_neighbours(&removal->all, false);
    xp_fate plainest = XP_STAYS;
    for (size_t i = 0; i < open->count; i++) {
        xp_fate fate = fate_of(removal, open->items[i]);
        plainest = fate < plainest ? fate : plainest;
    }
    removal->wave.count = 0;
    for (size_t i = 0; i < open->count && plainest != XP_STAYS; i++)
        if (fate_of(removal, open->items[i]) == plainest)
            doom_neighbour(removal, open->items[i]);
    for (; plainest == XP_UNUSED && open->count; open->count--)
        open->items[open->count - 1]->is_open = open->items[open->count - 1]->has_open_users =
            false;
}

/* Records that were not understood, and anchors, use instances too. */
static void note_kept_names(xp_neighbourhood *all)
{
    for (const xp_kept_text *kept = all->model->kept; kept; kept = kept->next) {
        xp_kept_names names = xp_names_in(kept);
        while (!xp_is_deleted(kept->instance) && xp_next_kept_name(&names)) {
            const xp_instance *target = xp_find(all->model, names.name);
            xp_neighbour *named =
                target && target != kept->instance ? xp_neighbour_for(all, target) : NULL;
            if (named)
                named->is_in_kept_text = true;
        }
    }
}

xp_status xp_remove_with(xp_model *model, const xp_instance *instance,
                         const xp_remove_options *options, xp_error *error)
{
    xp_status status = xp_begin_edit_of(model, &instance, error);
    if (status != XP_OK)
        return status;
    xp_removal removal = {.all = {model, .known.values.allocator = &model->allocator},
                          .options = options ? *options : (xp_remove_options){0},
                          .has_keys = xp_has_key(instance)};
    xp_neighbourhood *all = &removal.all;
    note_kept_names(all);
    xp_neighbour *first = xp_neighbour_for(all, instance);
    if (first)
        doom_neighbour(&removal, first);
    while (removal.wave.count && !all->out_of_memory) {
        delete_wave(&removal);
        choose_wave(&removal);
    }
    xp_free_neighbour_list(all, &removal.wave);
    xp_free_neighbour_list(all, &removal.climbing);
    xp_free_neighbourhood(all);
    xp_tell_and_free_gaps(&removal.gaps, model, &removal.options);
    return all->out_of_memory ? xp_fail_out_of_memory(error) : XP_OK;
}

xp_status xp_remove(xp_model *model, const xp_instance *instance, xp_error *error)
{
    return xp_remove_with(model, instance, NULL, error);
}
