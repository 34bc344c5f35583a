/* The paths from SELF that a rule reads, whose values a finding shows. */
#include <inttypes.h>

#include "emit/1_catalogue/layout.h"
#include "emit/2_flow/flow.h"
#include "ir/walk.h"

typedef struct path_search {
    arena *memory;
    name_map seen;
    string_vector paths;
} path_search;

/* "" for SELF, and NULL for anything that is no path from it. */
static const char *path_of(arena *memory, const ir_expression *step)
{
    if (step->operation == IR_SELF)
        return step->type->kind == IR_ENTITY ? "" : NULL;
    bool is_attribute = step->operation == IR_ATTRIBUTE && step->attributes.count;
    bool is_element =
        step->operation == IR_INDEX && step->operands.items[1]->operation == IR_INTEGER_LITERAL;
    if (!is_attribute && !is_element && step->operation != IR_GROUP)
        return NULL;
    const char *start = path_of(memory, step->operands.items[0]);
    if (!start || step->operation == IR_GROUP)
        return start;
    if (is_element)
        return arena_format(memory, "%s[%" PRId64 "]", start, step->operands.items[1]->integer);
    return arena_format(memory, "%s%s%s", start, *start ? "." : "",
                        step->attributes.items[0]->name);
}

static void add_path(path_search *search, const char *path)
{
    if (!name_map_add(search->memory, &search->seen, path, search))
        PUSH(search->memory, search->paths, path);
}

static bool note_path(void *context, const ir_expression *expression)
{
    path_search *search = context;
    const char *path = path_of(search->memory, expression);
    if (path && *path)
        add_path(search, path);
    return !path;
}

static bool note_arguments(void *context, const ir_expression *expression)
{
    path_search *search = context;
    for (size_t i = 0; expression->operation == IR_CALL && i < expression->operands.count; i++) {
        const char *path = path_of(search->memory, expression->operands.items[i]);
        if (path)
            add_path(search, *path ? path : "SELF");
    }
    return true;
}

static const char *paths_in(arena *memory, const ir_expression *condition,
                            bool (*note)(void *, const ir_expression *))
{
    path_search search = {.memory = memory};
    ir_visitor visitor = {.expression = note, .context = &search};
    walk_expression(&visitor, condition);
    return joined(memory, search.paths, " ");
}

const char *evidence_paths(arena *memory, const ir_expression *condition)
{
    return paths_in(memory, condition, note_path);
}

const char *argument_paths(arena *memory, const ir_expression *condition)
{
    return paths_in(memory, condition, note_arguments);
}
