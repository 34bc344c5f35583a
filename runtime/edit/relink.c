/* Keeps the populations and inverses that a model has built in step with edits. */
#include "edit/relink.h"

#include "edit/edits.h"
#include "model/indexes.h"
#include "model/value.h"

/* In a list that is in file order, the first place whose index is not below `index`. */
static size_t place_in_order(xp_refs list, size_t index)
{
    const xp_instance *const *items = list.as.items;
    size_t low = 0;
    for (size_t high = list.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (items[middle]->index < index)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool insert_in_order(xp_model *model, xp_refs *list, uint32_t *room,
                            const xp_instance *instance)
{
    const size_t size = sizeof(xp_instance *);
    const xp_instance **items = (const xp_instance **)list->as.items;
    if (!*room) {
        uint32_t extra = list->count / 2 + 1;
        items = xp_arena_take(&model->edits->lists.values, ((size_t)list->count + extra) * size);
        if (!items)
            return false;
        list->as.items = memcpy(items, list->as.items, list->count * size);
        *room = extra;
    }
    size_t place = place_in_order(*list, (size_t)instance->index + 1);
    memmove(items + place + 1, items + place, (list->count - place) * size);
    items[place] = instance;
    list->count++;
    --*room;
    return true;
}

/* Moves those before it rather than those after, which a caller's loop has yet to come to. */
static void remove_in_order(xp_refs *list, uint32_t *room, const xp_instance *instance)
{
    const xp_instance **items = (const xp_instance **)list->as.items;
    size_t place = place_in_order(*list, instance->index);
    if (place == --list->count) {
        ++*room;
        return;
    }
    memmove(items + 1, items, place * sizeof(xp_instance *));
    list->as.items = items + 1;
}

void xp_enter_populations(xp_model *model, const xp_instance *instance)
{
    model->indexes->extents.value = NULL;
    for (size_t type = 0; type < model->schema->type_count; type++) {
        xp_lazy *lazy = &model->indexes->populations[type];
        uint32_t *room = &model->edits->population_rooms[type];
        if (instance->shape->is[type] && lazy->value &&
            !insert_in_order(model, lazy->value, room, instance))
            lazy->value = NULL;
    }
}

void xp_leave_populations(xp_model *model, const xp_instance *instance)
{
    model->indexes->extents.value = NULL;
    for (size_t type = 0; type < model->schema->type_count; type++) {
        xp_lazy *lazy = &model->indexes->populations[type];
        if (instance->shape->is[type] && lazy->value)
            remove_in_order(lazy->value, &model->edits->population_rooms[type], instance);
    }
}

/* The update of one index of users. */
typedef struct xp_relinking {
    xp_model *model;
    xp_lazy *lazy;
    const xp_instance *user;
    xp_value before;
    bool every_reference; /* otherwise a user counts once for each attribute */
    uint32_t held, seen;  /* marks: in the value before, and dealt with */
} xp_relinking;

typedef void xp_target_visitor(const xp_relinking *relinking, const xp_instance *target);

static void visit_targets(const xp_relinking *relinking, xp_value value, xp_target_visitor *visit)
{
    xp_storage storage = xp_element_storage(value);
    if (value.kind == XP_REF && relinking->lazy->value)
        visit(relinking, value.as.instance);
    for (size_t i = 0; i < value.count && (storage == XP_AS_REF || storage == XP_AS_VALUE); i++)
        visit_targets(relinking, xp_at(value, i), visit);
}

/* NULL if the index had to be dropped. */
static xp_memo_entry *changed_users(const xp_relinking *relinking, const xp_instance *target)
{
    xp_users *index = relinking->lazy->value;
    xp_refs users = xp_users_of(index, target);
    index->changed = &relinking->model->edits->lists;
    xp_memo_entry *entry = xp_memo_entry_for(index->changed, (xp_memo_key){index, target, NULL});
    if (entry)
        entry->result = users;
    else
        relinking->lazy->value = NULL;
    return entry;
}

static void add_user(const xp_relinking *relinking, const xp_instance *target)
{
    xp_users *index = relinking->lazy->value;
    xp_memo_entry *entry = changed_users(relinking, target);
    if (!entry ||
        !insert_in_order(relinking->model, &entry->result, &entry->stamp, relinking->user))
        relinking->lazy->value = NULL;
    else if (entry->result.count > index->most)
        index->most = entry->result.count;
}

static void remove_user(const xp_relinking *relinking, const xp_instance *target)
{
    xp_memo_entry *entry = changed_users(relinking, target);
    if (entry)
        remove_in_order(&entry->result, &entry->stamp, relinking->user);
}

static uint32_t *mark_of(const xp_relinking *relinking, const xp_instance *target)
{
    return &relinking->model->edits->notes[target->index].mark;
}

static void mark_held(const xp_relinking *relinking, const xp_instance *target)
{
    *mark_of(relinking, target) = relinking->held;
}

static void add_user_if_new(const xp_relinking *relinking, const xp_instance *target)
{
    uint32_t *mark = mark_of(relinking, target);
    if (*mark != relinking->held && *mark != relinking->seen)
        add_user(relinking, target);
    *mark = relinking->seen;
}

static void remove_user_if_gone(const xp_relinking *relinking, const xp_instance *target)
{
    uint32_t *mark = mark_of(relinking, target);
    if (*mark == relinking->held)
        remove_user(relinking, target);
    *mark = relinking->seen;
}

bool xp_value_holds(xp_value value, const xp_instance *target)
{
    for (size_t i = 0; i < value.count; i++)
        if (xp_value_holds(xp_at(value, i), target))
            return true;
    return xp_ref_of(value) == target;
}

/* Searches the aggregate only for a target that already has this user, which is rare. */
static void add_user_of_element(const xp_relinking *relinking, const xp_instance *target)
{
    xp_refs users = xp_users_of(relinking->lazy->value, target);
    if (xp_ref_at(users, place_in_order(users, relinking->user->index)) == relinking->user &&
        xp_value_holds(relinking->before, target))
        return;
    add_user_if_new(relinking, target);
}

static void update_index(xp_relinking *relinking, xp_value after, bool is_element)
{
    relinking->held = xp_new_mark(relinking->model);
    relinking->seen = relinking->held + 1;
    if (is_element) {
        visit_targets(relinking, after,
                      relinking->every_reference ? add_user : add_user_of_element);
    } else if (relinking->every_reference) {
        visit_targets(relinking, after, add_user);
        visit_targets(relinking, relinking->before, remove_user);
    } else {
        visit_targets(relinking, relinking->before, mark_held);
        visit_targets(relinking, after, add_user_if_new);
        visit_targets(relinking, relinking->before, remove_user_if_gone);
    }
}

/* Those of all attributes, of this one, and of each inverse of it. */
static void update_indexes(xp_relinking relinking, xp_id attribute, xp_value after, bool is_element)
{
    xp_model *model = relinking.model;
    const xp_type *types = model->schema->types;
    const xp_attribute *attributes = model->schema->attributes;
    if (!(types[attributes[attribute].type].flags & XP_HOLDS_REFS))
        return;
    relinking.lazy = &model->indexes->users[0];
    if (relinking.lazy->value)
        update_index(&relinking, after, is_element);
    for (xp_id id = attribute; id; id = model->edits->next_inverse[id]) {
        const xp_type *type = &types[attributes[id].type];
        xp_id entity = xp_is_aggregate_type(type) ? type->element : attributes[id].type;
        relinking.lazy = &model->indexes->users[id];
        relinking.every_reference = id != attribute && type->kind == XP_TYPE_BAG;
        if (relinking.lazy->value && (id == attribute || xp_is(relinking.user, entity)))
            update_index(&relinking, after, is_element);
    }
}

void xp_relink(xp_model *model, const xp_instance *user, xp_id attribute, xp_value before,
               xp_value after)
{
    update_indexes((xp_relinking){model, .user = user, .before = before}, attribute, after, false);
}

void xp_link_element(xp_model *model, const xp_instance *user, xp_id attribute, xp_value before,
                     xp_value element)
{
    update_indexes((xp_relinking){model, .user = user, .before = before}, attribute, element, true);
}
