/* Finds instances by name. */
#include "model/names.h"

#include "model/model.h"

/* An array by name may have this many slots for each instance that the model has room for. */
enum { XP_SLOTS_PER_INSTANCE = 8, XP_SPARE_SLOTS = 1024 };

/* The slot that holds a name, or else the empty one for it. */
static uint32_t *slot_for_name(const xp_model *model, uint64_t name)
{
    const xp_names *names = &model->names;
    /* The address keeps a file from choosing names that collide. */
    uint64_t hash = (name ^ (uintptr_t)names->slots) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 32) * 0xBF58476D1CE4E5B9U;
    for (size_t place = (size_t)(hash >> 24);; place++) {
        uint32_t *slot = &names->slots[place & (names->slot_count - 1)];
        if (!*slot || xp_indexed(model, *slot - 1)->name == name)
            return slot;
    }
}

uint32_t xp_hashed_entry(const xp_model *model, uint64_t name)
{
    return model->names.slots ? *slot_for_name(model, name) : 0;
}

bool xp_enter_far_name(xp_model *model, const xp_instance *instance)
{
    xp_names *names = &model->names;
    if (names->slots) {
        *slot_for_name(model, instance->name) = instance->index + 1;
        return true;
    }
    xp_name_group *group = &names->groups[instance->name / XP_NAMES_IN_GROUP];
    if (!group->distant)
        group->distant =
            xp_arena_take(&names->far_entries, XP_NAMES_IN_GROUP * sizeof *group->distant);
    if (!group->distant)
        return false;
    group->distant[instance->name % XP_NAMES_IN_GROUP] = instance->index + 1;
    names->steps[instance->name] = XP_FAR_NAME;
    return true;
}

/* Guesses that names will go on rising as they have, until the model is full. */
static uint64_t direct_slots_for(const xp_model *model, size_t count, uint64_t largest)
{
    uint64_t most = (uint64_t)model->capacity * XP_SLOTS_PER_INSTANCE + XP_SPARE_SLOTS;
    if (largest >= most)
        return 0;
    double guess = 1.25 * (double)largest * (double)model->capacity / (double)count + 1;
    return guess < (double)most * 1.25 ? (uint64_t)guess : most + most / 4;
}

static size_t name_groups_for(size_t count)
{
    return (count + XP_NAMES_IN_GROUP - 1) / XP_NAMES_IN_GROUP;
}

/* An empty table: by name if `direct` is not 0, and otherwise hashed for `count` names. */
static bool make_names(xp_names *names, const xp_allocator *allocator, uint64_t direct,
                       size_t count)
{
    uint64_t wanted = direct ? direct : 16;
    while (!direct && wanted < (uint64_t)count * 3)
        wanted *= 2;
    *names = (xp_names){.far_entries.allocator = allocator};
    if (wanted > SIZE_MAX / 8)
        return false;
    if (!direct) {
        names->slot_count = (size_t)wanted;
        names->slots = xp_allocate_zeroed(allocator, names->slot_count, sizeof *names->slots);
        return names->slots != NULL;
    }
    names->direct_count = (size_t)wanted;
    names->steps = xp_allocate_sparse(allocator, names->direct_count, 1);
    names->groups =
        xp_allocate_sparse(allocator, name_groups_for(names->direct_count), sizeof *names->groups);
    return names->steps && names->groups;
}

static bool carry_names_over(xp_model *model, xp_names *old)
{
    xp_names *names = &model->names;
    if (names->direct_count && old->direct_count) {
        memcpy(names->steps, old->steps, old->direct_count);
        memcpy(names->groups, old->groups,
               name_groups_for(old->direct_count) * sizeof *old->groups);
        xp_arena_adopt(&names->far_entries, &old->far_entries);
        return true;
    }
    for (size_t i = 0; i < model->count; i++) {
        const xp_instance *instance = xp_indexed(model, i);
        if (!xp_name_is_taken(model, names, instance->name) &&
            !xp_enter_name(model, names, instance))
            return false;
    }
    return true;
}

bool xp_names_reserve(xp_model *model, size_t extra, uint64_t largest)
{
    xp_names old = model->names;
    size_t count = model->count + extra;
    if (!extra || (old.direct_count ? largest < old.direct_count : count <= old.slot_count / 2))
        return true;
    bool done = make_names(&model->names, &model->allocator,
                           direct_slots_for(model, count, largest), count) &&
                carry_names_over(model, &old);
    xp_names_free(done ? &old : &model->names, &model->allocator);
    if (!done)
        model->names = old;
    return done;
}

xp_instance *xp_names_find(const xp_model *model, uint64_t name)
{
    const xp_names *names = &model->names;
    uint32_t entry = name < names->direct_count
                         ? xp_direct_entry(names->groups, names->steps, (size_t)name)
                         : xp_hashed_entry(model, name);
    return entry ? xp_indexed(model, entry - 1) : NULL;
}

void xp_names_free(xp_names *names, const xp_allocator *allocator)
{
    xp_release(allocator, names->groups, name_groups_for(names->direct_count),
               sizeof *names->groups);
    xp_release(allocator, names->steps, names->direct_count, 1);
    xp_release(allocator, names->slots, names->slot_count, sizeof *names->slots);
    xp_arena_free(&names->far_entries);
    *names = (xp_names){0};
}
