/* Finds instances by name. */
#include "model/names.h"

#include "model/model.h"

/* An array by name may have this many slots for each instance that the model has room for. */
enum { XP_SLOTS_PER_INSTANCE = 8, XP_SPARE_SLOTS = 1024 };

uint32_t *xp_names_search(const xp_model *model, uint64_t name)
{
    const xp_names *names = &model->names;
    if (names->direct_count || !names->slot_count)
        return NULL;
    /* The address keeps a file from choosing names that collide. */
    uint64_t hash = (name ^ (uintptr_t)names->slots) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 32) * 0xBF58476D1CE4E5B9U;
    for (size_t place = (size_t)(hash >> 24);; place++) {
        uint32_t *slot = &names->slots[place & (names->slot_count - 1)];
        if (!*slot || model->instances[*slot - 1]->name == name)
            return slot;
    }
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

bool xp_names_reserve(xp_model *model, size_t extra, uint64_t largest)
{
    xp_names old = model->names;
    size_t count = model->count + extra;
    if (!extra || (old.direct_count ? largest < old.direct_count : count <= old.slot_count / 2))
        return true;
    uint64_t direct = direct_slots_for(model, count, largest);
    uint64_t wanted = direct ? direct : 16;
    while (!direct && wanted < (uint64_t)count * 3)
        wanted *= 2;
    uint32_t *slots = wanted <= SIZE_MAX / 8
                          ? xp_allocate_zeroed(&model->allocator, (size_t)wanted, sizeof *slots)
                          : NULL;
    if (!slots)
        return false;
    model->names = (xp_names){slots, (size_t)wanted, (size_t)direct};
    if (direct && old.direct_count) {
        memcpy(slots, old.slots, old.slot_count * sizeof *slots);
    } else {
        for (size_t i = model->count; i-- > 0;)
            *xp_names_slot(model, &model->names, model->instances[i]->name) = (uint32_t)i + 1;
    }
    xp_names_free(&old, &model->allocator);
    return true;
}

xp_instance *xp_names_find(const xp_model *model, uint64_t name)
{
    const uint32_t *slot = xp_names_slot(model, &model->names, name);
    return slot && *slot ? model->instances[*slot - 1] : NULL;
}

void xp_names_free(xp_names *names, const xp_allocator *allocator)
{
    xp_release(allocator, names->slots, names->slot_count, sizeof *names->slots);
    *names = (xp_names){0};
}
