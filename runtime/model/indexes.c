/* What a model works out on first use. */
#include "model/indexes.h"

static size_t indexes_size(const xp_schema *schema)
{
    return sizeof(xp_indexes) +
           (2 * (size_t)schema->type_count + schema->attribute_count + 1) * sizeof(xp_lazy);
}

xp_indexes *xp_indexes_new(xp_model *model)
{
    xp_indexes *indexes = xp_allocate_zeroed(&model->allocator, 1, indexes_size(model->schema));
    if (indexes) {
        indexes->storage.allocator = &model->allocator;
        indexes->populations = (xp_lazy *)(indexes + 1);
        indexes->holders = indexes->populations + model->schema->type_count;
        indexes->users = indexes->holders + model->schema->type_count;
    }
    return indexes;
}

void xp_indexes_free(xp_model *model)
{
    xp_indexes *indexes = model->indexes;
    if (!indexes)
        return;
    if (indexes->handed_out)
        indexes->free_handed_out(model);
    xp_arena_free(&indexes->storage);
    xp_release(&model->allocator, indexes, 1, indexes_size(model->schema));
    model->indexes = NULL;
}

void *xp_take_for_index(const xp_model *model, size_t size)
{
    xp_acquire(&model->indexes->lock);
    void *block = xp_arena_take(&model->indexes->storage, size);
    xp_unlock(&model->indexes->lock);
    return block;
}

void xp_claim_index(const xp_model *model, xp_lazy *lazy)
{
    while (!xp_try_to_acquire(&lazy->lock))
        xp_help_crew(&model->indexes->crew);
}

const void *xp_build_index(const xp_model *model, xp_lazy *lazy, xp_index_builder *build,
                           size_t key)
{
    xp_claim_index(model, lazy);
    void *index = lazy->value;
    if (!index) {
        xp_arena arena = {.allocator = &model->allocator};
        index = build(model, key, &arena);
        if (index) {
            xp_acquire(&model->indexes->lock);
            xp_arena_adopt(&model->indexes->storage, &arena);
            xp_unlock(&model->indexes->lock);
        }
        xp_arena_free(&arena);
        lazy->value = index;
    }
    xp_unlock(&lazy->lock);
    return index;
}
