/* The arrays that a model has beside its instances. */
#include "model/instances.h"

#include "model/model.h"

typedef struct xp_instance_arrays {
    xp_instance_table table;
    uint32_t *columns;
} xp_instance_arrays;

static size_t groups_for(size_t count)
{
    return (count + XP_GROUP_SIZE - 1) / XP_GROUP_SIZE;
}

static void release_instance_arrays(const xp_allocator *allocator, xp_instance_arrays arrays,
                                    size_t capacity)
{
    xp_release(allocator, arrays.table.groups, groups_for(capacity), sizeof *arrays.table.groups);
    xp_release(allocator, arrays.table.entries, capacity, sizeof *arrays.table.entries);
    xp_release(allocator, arrays.columns, capacity, sizeof *arrays.columns);
}

static xp_instance_arrays arrays_of(const xp_model *model)
{
    return (xp_instance_arrays){model->table, model->columns};
}

static void *copy_with_room(const xp_allocator *allocator, const void *items, size_t count,
                            size_t capacity, size_t size)
{
    void *copy = xp_allocate(allocator, capacity, size);
    return copy && count ? memcpy(copy, items, count * size) : copy;
}

bool xp_reserve_instances(xp_model *model, size_t capacity)
{
    const xp_allocator *allocator = &model->allocator;
    size_t count = model->count;
    if (capacity <= model->capacity)
        return true;
    xp_instance_arrays old = arrays_of(model), larger = {.columns = NULL};
    larger.table.groups = copy_with_room(allocator, old.table.groups, groups_for(count),
                                         groups_for(capacity), sizeof *old.table.groups);
    larger.table.entries =
        copy_with_room(allocator, old.table.entries, count, capacity, sizeof *old.table.entries);
    if (old.columns)
        larger.columns =
            copy_with_room(allocator, old.columns, count, capacity, sizeof *old.columns);
    if (!larger.table.groups || !larger.table.entries || (old.columns && !larger.columns)) {
        release_instance_arrays(allocator, larger, capacity);
        return false;
    }
    release_instance_arrays(allocator, old, model->capacity);
    model->table = larger.table;
    model->columns = larger.columns;
    model->capacity = capacity;
    return true;
}

void xp_free_instance_table(xp_model *model)
{
    release_instance_arrays(&model->allocator, arrays_of(model), model->capacity);
    xp_arena_free(&model->far_instances);
}

bool xp_note_far_instance(xp_model *model, size_t index, xp_instance *instance)
{
    xp_instance_group *group = &model->table.groups[index / XP_GROUP_SIZE];
    if (!group->distant)
        group->distant =
            xp_arena_take(&model->far_instances, XP_GROUP_SIZE * sizeof(xp_instance *));
    if (!group->distant)
        return false;
    group->distant[index % XP_GROUP_SIZE] = instance;
    model->table.entries[index].offset = XP_FAR_INSTANCE;
    return true;
}

bool xp_append_instance(xp_model *model, xp_instance *instance)
{
    bool entered = xp_enter_instance(model, model->table, model->count, instance);
    model->count += entered;
    return entered;
}
