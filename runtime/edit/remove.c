/* Removes an instance in waves of deletions. Only the checks know what is valid, so they are run on
 * the neighbours of each wave, before it and after it. */
#include "check/partial.h"
#include "edit/edits.h"
#include "edit/kept_names.h"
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

typedef struct xp_error_counts {
    uint32_t of_structure, of_rules;
} xp_error_counts;

typedef struct xp_neighbour {
    const xp_instance *instance;
    xp_error_counts before, now;
    const xp_shape *lost; /* that of an instance with a key which it referred to, or NULL */
    xp_id annotated_by;   /* see xp_annotates_by */
    bool is_adjacent, may_be_unused, is_open, is_doomed;
} xp_neighbour;

typedef struct xp_instance_list {
    const xp_instance **items;
    size_t count, capacity;
} xp_instance_list;

typedef struct xp_removal {
    xp_model *model;
    bool has_keys; /* without them, an annotation cannot be told from any other user */
    xp_memo notes; /* `stamp` is a place in `neighbours`, from 1; DONE if kept text names it */
    xp_neighbour *neighbours;
    size_t count, capacity;
    xp_instance_list wave, newcomers, open; /* `open` are those that are yet to be judged */
    bool out_of_memory;
} xp_removal;

static void append_instance(xp_removal *removal, xp_instance_list *list,
                            const xp_instance *instance)
{
    const xp_instance **items = xp_grow(&removal->model->allocator, list->items, &list->capacity,
                                        list->count + 1, sizeof *items);
    removal->out_of_memory |= !items;
    if (items) {
        list->items = items;
        items[list->count++] = instance;
    }
}

static xp_memo_entry *note_on(xp_removal *removal, const xp_instance *instance)
{
    xp_memo_entry *note =
        xp_memo_entry_for(&removal->notes, (xp_memo_key){removal, instance, NULL});
    removal->out_of_memory |= !note;
    return note;
}

static xp_neighbour *known_neighbour(const xp_removal *removal, const xp_instance *instance)
{
    const xp_memo_entry *note =
        xp_memo_find(&removal->notes, (xp_memo_key){removal, instance, NULL});
    return note && note->stamp ? &removal->neighbours[note->stamp - 1] : NULL;
}

/* Opens its case. The result moves with the next call, and is NULL if memory runs out. */
static xp_neighbour *watch_neighbour(xp_removal *removal, const xp_instance *instance)
{
    xp_neighbour *all = xp_grow(&removal->model->allocator, removal->neighbours, &removal->capacity,
                                removal->count + 1, sizeof *all);
    removal->neighbours = all ? all : removal->neighbours;
    xp_memo_entry *note = note_on(removal, instance);
    if (!all || !note) {
        removal->out_of_memory = true;
        return NULL;
    }
    if (!note->stamp) {
        all[removal->count++] = (xp_neighbour){.instance = instance};
        note->stamp = (uint32_t)removal->count;
        append_instance(removal, &removal->newcomers, instance);
    }
    xp_neighbour *neighbour = &all[note->stamp - 1];
    if (!neighbour->is_open)
        append_instance(removal, &removal->open, instance);
    neighbour->is_open = true;
    return neighbour;
}

static xp_refs users_in_removal(xp_removal *removal, const xp_instance *instance)
{
    xp_refs users = xp_referrers(instance);
    removal->out_of_memory |= users.kind == XP_UNSET;
    return users;
}

/* A rule may read through any number of references, so the users of users are watched too. */
static void watch_users(xp_removal *removal, const xp_instance *doomed)
{
    size_t first = removal->open.count;
    xp_refs users = users_in_removal(removal, doomed);
    for (size_t i = 0; i < users.count; i++) {
        xp_neighbour *user = watch_neighbour(removal, xp_ref_at(users, i));
        if (!user || user->is_doomed)
            continue;
        user->is_adjacent = true;
        user->lost = xp_has_key(doomed) ? doomed->shape : user->lost;
        user->annotated_by = xp_annotates_by(user->instance, doomed);
    }
    for (size_t next = first; next < removal->open.count; next++) {
        users = users_in_removal(removal, removal->open.items[next]);
        for (size_t i = 0; i < users.count; i++)
            watch_neighbour(removal, xp_ref_at(users, i));
    }
}

/* A key gives an instance a life of its own. It is taken only where it is the single target of a
 * link that has lost an instance of another kind: it then described that one. */
static void watch_targets(xp_removal *removal, xp_value value, const xp_shape *lost)
{
    xp_storage storage = xp_element_storage(value);
    for (size_t i = 0; i < value.count && (storage == XP_AS_REF || storage == XP_AS_VALUE); i++)
        watch_targets(removal, xp_at(value, i), NULL);
    xp_neighbour *target =
        value.kind == XP_REF ? watch_neighbour(removal, value.as.instance) : NULL;
    if (!target)
        return;
    target->is_adjacent = true;
    target->may_be_unused =
        !xp_has_key(target->instance) || (lost && !xp_are_of_a_kind(target->instance->shape, lost));
}

static void watch_around(xp_removal *removal, const xp_instance *doomed)
{
    const xp_shape *shape = doomed->shape, *lost = known_neighbour(removal, doomed)->lost;
    watch_users(removal, doomed);
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
        watch_targets(removal, xp_load(xp_field(doomed, slot->offset), slot->storage), lost);
}

static void count_neighbours_error(void *removal, const xp_finding *finding)
{
    xp_neighbour *neighbour = known_neighbour(removal, finding->instance);
    if (neighbour && finding->severity == XP_ERROR)
        ++*(finding->broken_rule ? &neighbour->now.of_rules : &neighbour->now.of_structure);
}

/* Drops from the list those that are doomed, and counts the errors of the rest. */
static void check_neighbours(xp_removal *removal, xp_instance_list *list)
{
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        xp_neighbour *neighbour = known_neighbour(removal, list->items[i]);
        neighbour->now = (xp_error_counts){0};
        if (!neighbour->is_doomed)
            list->items[kept++] = neighbour->instance;
    }
    list->count = kept;
    xp_validate_options options = {.on_finding = count_neighbours_error, .context = removal};
    removal->out_of_memory |=
        kept && xp_validate_each(removal->model, xp_ref_list(list->items, (uint32_t)kept),
                                 &options) != XP_OK;
}

static void unset_short_aggregates(xp_removal *removal, const xp_instance *user,
                                   const xp_instance *doomed)
{
    const xp_shape *shape = user->shape;
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++) {
        xp_value value = xp_load(xp_field(user, slot->offset), slot->storage);
        if (slot->optional && xp_is_aggregate(value) && value.kind != XP_ARRAY &&
            value.count <= shape->schema->types[value.type].low && xp_value_holds(value, doomed))
            removal->out_of_memory |=
                xp_set(removal->model, user, slot->attribute, XP_NO_VALUE, NULL) != XP_OK;
    }
}

static void delete_wave(xp_removal *removal)
{
    const xp_instance_list *wave = &removal->wave;
    for (size_t i = 0; i < wave->count && !removal->out_of_memory; i++)
        watch_around(removal, wave->items[i]);
    check_neighbours(removal, &removal->newcomers);
    for (; removal->newcomers.count; removal->newcomers.count--) {
        xp_neighbour *neighbour =
            known_neighbour(removal, removal->newcomers.items[removal->newcomers.count - 1]);
        neighbour->before = neighbour->now;
    }
    for (size_t i = 0; i < wave->count && !removal->out_of_memory; i++) {
        xp_refs users = users_in_removal(removal, wave->items[i]);
        for (size_t k = 0; k < users.count; k++)
            unset_short_aggregates(removal, xp_ref_at(users, k), wave->items[i]);
        removal->out_of_memory |= xp_delete(removal->model, wave->items[i], NULL) != XP_OK;
    }
}

static bool is_used(xp_removal *removal, const xp_instance *instance)
{
    xp_refs users = users_in_removal(removal, instance);
    for (size_t i = 0; i < users.count; i++) {
        const xp_instance *user = xp_ref_at(users, i);
        if (user != instance &&
            (!removal->has_keys || xp_has_key(instance) || !xp_annotates_by(user, instance)))
            return true;
    }
    return xp_memo_find(&removal->notes, (xp_memo_key){removal, instance, NULL})->state ==
           XP_MEMO_DONE;
}

static xp_fate fate_of(xp_removal *removal, const xp_neighbour *neighbour)
{
    if (neighbour->now.of_structure > neighbour->before.of_structure)
        return XP_LACKS_A_PART;
    if (neighbour->now.of_rules > neighbour->before.of_rules)
        return neighbour->is_adjacent ? XP_BREAKS_A_RULE : XP_BREAKS_FROM_AFAR;
    xp_value annotated = xp_get(neighbour->instance, neighbour->annotated_by);
    if (removal->has_keys && neighbour->annotated_by && !annotated.count &&
        annotated.kind != XP_REF)
        return XP_UNUSED;
    return neighbour->may_be_unused && !is_used(removal, neighbour->instance) ? XP_UNUSED
                                                                              : XP_STAYS;
}

static void doom_neighbour(xp_removal *removal, xp_neighbour *neighbour)
{
    neighbour->is_doomed = true;
    append_instance(removal, &removal->wave, neighbour->instance);
}

static void choose_wave(xp_removal *removal)
{
    xp_instance_list *open = &removal->open;
    check_neighbours(removal, open);
    xp_fate plainest = XP_STAYS;
    for (size_t i = 0; i < open->count; i++) {
        xp_fate fate = fate_of(removal, known_neighbour(removal, open->items[i]));
        plainest = fate < plainest ? fate : plainest;
    }
    removal->wave.count = 0;
    for (size_t i = 0; i < open->count && plainest != XP_STAYS; i++) {
        xp_neighbour *neighbour = known_neighbour(removal, open->items[i]);
        if (fate_of(removal, neighbour) == plainest)
            doom_neighbour(removal, neighbour);
        neighbour->is_open = neighbour->is_doomed || plainest != XP_UNUSED;
    }
    open->count = plainest == XP_UNUSED ? 0 : open->count;
}

/* Records that were not understood, and anchors, use instances too. */
static void note_kept_names(xp_removal *removal)
{
    for (const xp_kept_text *kept = removal->model->kept; kept; kept = kept->next) {
        for (xp_kept_names names = xp_names_in(kept);
             !xp_is_deleted(kept->instance) && xp_next_kept_name(&names);) {
            const xp_instance *target = xp_find(removal->model, names.name);
            xp_memo_entry *note =
                target && target != kept->instance ? note_on(removal, target) : NULL;
            if (note)
                note->state = XP_MEMO_DONE;
        }
    }
}

xp_status xp_remove(xp_model *model, const xp_instance *instance, xp_error *error)
{
    xp_status status = xp_begin_edit_of(model, &instance, error);
    if (status != XP_OK)
        return status;
    const xp_allocator *allocator = &model->allocator;
    xp_removal removal = {model, xp_has_key(instance), .notes.values.allocator = allocator};
    note_kept_names(&removal);
    xp_neighbour *first = watch_neighbour(&removal, instance);
    if (first)
        doom_neighbour(&removal, first);
    while (removal.wave.count && !removal.out_of_memory) {
        delete_wave(&removal);
        if (!removal.out_of_memory)
            choose_wave(&removal);
    }
    const xp_instance_list *lists[] = {&removal.wave, &removal.newcomers, &removal.open};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        xp_release(allocator, lists[i]->items, lists[i]->capacity, sizeof *lists[i]->items);
    xp_release(allocator, removal.neighbours, removal.capacity, sizeof *removal.neighbours);
    xp_memo_clear(&removal.notes);
    return removal.out_of_memory ? xp_fail_out_of_memory(error) : XP_OK;
}
