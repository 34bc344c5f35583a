/* A select that renames another is written around a value that comes through it (ISO 10303-21,
 * 12.1.8). A model does not record that, so the shortest way to the value's type is taken. */
#include "write/writer.h"

static bool renames_select(const xp_type *type)
{
    return type->kind == XP_TYPE_SELECT && type->underlying;
}

bool xp_has_renamed_selects(const xp_schema *schema)
{
    for (uint32_t id = XP_FIRST_NAMED_TYPE; id < schema->type_count; id++)
        if (renames_select(&schema->types[id]))
            return true;
    return false;
}

typedef struct xp_select_way {
    xp_id select;
    xp_id renaming; /* the first on the way to it, or 0 */
} xp_select_way;

/* Breadth first; each array has room for every type. */
static xp_id search_selects(const xp_schema *schema, xp_id type, xp_select_way *queue, bool *seen)
{
    for (size_t next = 0, count = 1; next < count; next++) {
        xp_id member;
        for (size_t i = 0;
             (member = xp_type_row(schema, xp_member_at(schema, queue[next].select, i))) != 0;
             i++) {
            xp_id renaming = queue[next].renaming;
            if (schema->types[member].kind != XP_TYPE_SELECT) {
                if (member == type)
                    return renaming;
            } else if (!seen[member]) {
                seen[member] = true;
                bool is_first = !renaming && renames_select(&schema->types[member]);
                queue[count++] = (xp_select_way){member, is_first ? member : renaming};
            }
        }
    }
    return 0;
}

xp_id xp_renaming_between(xp_writer *writer, xp_id select, xp_id type)
{
    const xp_schema *schema = writer->model->schema;
    if (!writer->has_renamed_selects || schema->types[select].kind != XP_TYPE_SELECT)
        return 0;
    xp_id **known = &writer->renamings[select];
    if (!*known)
        *known = xp_arena_take_zeroed(&writer->storage, schema->type_count * sizeof **known);
    if (*known && (*known)[type])
        return (xp_id)((*known)[type] - 1);

    xp_arena scratch = {.allocator = writer->storage.allocator};
    xp_select_way *queue = xp_arena_take(&scratch, schema->type_count * sizeof *queue);
    bool *seen = xp_arena_take_zeroed(&scratch, schema->type_count * sizeof *seen);
    xp_id renaming = 0;
    if (*known && queue && seen) {
        queue[0] = (xp_select_way){select, 0};
        seen[select] = true;
        renaming = search_selects(schema, type, queue, seen);
        (*known)[type] = (xp_id)(renaming + 1);
    } else {
        writer->status = XP_OUT_OF_MEMORY;
    }
    xp_arena_free(&scratch);
    return renaming;
}
