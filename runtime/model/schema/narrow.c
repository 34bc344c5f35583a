/* The tables of several schemas, cut down to what one of them declares or interfaces. */
#include "model/schema/narrow.h"

#include <string.h>

/* Spans only shrink, so each is rewritten where it stands. */
typedef struct xp_narrowing {
    xp_schema *schema;
    xp_type *types;
    xp_id *lists;
    bool *marks; /* by type; all false between uses */
} xp_narrowing;

static void *copy_of(xp_arena *arena, const void *bytes, size_t size)
{
    void *copy = xp_arena_take(arena, size);
    return copy ? memcpy(copy, bytes, size) : NULL;
}

static void apply_additions(const xp_narrowing *job)
{
    const xp_schema *schema = job->schema;
    for (size_t i = 0; i < schema->addition_count; i++) {
        const xp_addition *addition = &schema->additions[i];
        xp_type *type = &job->types[addition->type];
        bool is_entity = type->kind == XP_TYPE_ENTITY;
        xp_span *span = is_entity ? &type->constraints : &type->members;
        if (i == 0 || addition[-1].type != addition->type) {
            span->count = 0;
            type->flags &= (uint8_t)~XP_ABSTRACT;
        }
        if (!(is_entity ? xp_schema_standing(schema, addition->source)
                        : xp_type_standing(schema, addition->source)))
            continue;
        type->flags |= addition->makes_abstract ? XP_ABSTRACT : 0;
        for (size_t k = 0; k < addition->ids.count; k++) {
            xp_id id = xp_span_ids(schema, addition->ids)[k];
            if (is_entity || !xp_span_has(schema, *span, id))
                job->lists[span->first + span->count++] = id;
        }
    }
}

/* Keeps the marked ones. */
static void filter_span(const xp_narrowing *job, xp_span *span)
{
    xp_id *ids = job->lists + span->first;
    uint16_t kept = 0;
    for (size_t i = 0; i < span->count; i++)
        if (job->marks[ids[i]])
            ids[kept++] = ids[i];
    span->count = kept;
}

static void drop_absent_members(const xp_narrowing *job)
{
    const xp_schema *schema = job->schema;
    for (xp_id id = XP_FIRST_NAMED_TYPE; id < schema->named_type_end; id++)
        job->marks[id] = xp_type_standing(schema, id);
    for (xp_id id = XP_FIRST_NAMED_TYPE; id < schema->named_type_end; id++)
        if (job->types[id].kind == XP_TYPE_SELECT)
            filter_span(job, &job->types[id].members);
    memset(job->marks, 0, schema->named_type_end * sizeof *job->marks);
}

static bool holds_marked(const xp_narrowing *job, const xp_type *select)
{
    if (!xp_schema_standing(job->schema, select->schema))
        return false;
    if (select->underlying)
        return job->marks[select->underlying];
    for (size_t i = 0; i < select->members.count; i++)
        if (job->marks[job->lists[select->members.first + i]])
            return true;
    return false;
}

/* Drops the selects that no longer hold the type. */
static void narrow_type_of(const xp_narrowing *job, xp_id id)
{
    xp_span *row = &job->types[id].type_of;
    const xp_id *ids = job->lists + row->first;
    for (xp_id base = id; base; base = job->types[base].underlying)
        job->marks[base] = true;
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = 0; i < row->count; i++) {
            const xp_type *type = &job->types[ids[i]];
            if (!job->marks[ids[i]] && (type->kind != XP_TYPE_SELECT || holds_marked(job, type)))
                grew = job->marks[ids[i]] = true;
        }
    }
    filter_span(job, row);
    for (size_t i = 0; i < row->count; i++)
        job->marks[ids[i]] = false;
}

static void rename_types(const xp_narrowing *job)
{
    const xp_schema *schema = job->schema;
    for (size_t i = 0; i < schema->alias_count; i++) {
        const xp_type_alias *alias = &schema->aliases[i];
        if ((xp_schema_standing(schema, alias->schema) & XP_NAMED) &&
            !(xp_type_standing(schema, alias->type) & XP_NAMED))
            job->types[alias->type].name = alias->name;
    }
}

const xp_schema *xp_narrow_schema(const xp_schema *single, xp_arena *arena)
{
    xp_narrowing job = {copy_of(arena, single, sizeof *single),
                        copy_of(arena, single->types, single->type_count * sizeof(xp_type)),
                        copy_of(arena, single->lists, single->list_length * sizeof(xp_id)),
                        xp_arena_take_zeroed(arena, single->named_type_end * sizeof(bool))};
    if (!job.schema || !job.types || !job.lists || !job.marks)
        return NULL;
    job.schema->types = job.types;
    job.schema->lists = job.lists;
    apply_additions(&job);
    drop_absent_members(&job);
    for (xp_id id = XP_FIRST_NAMED_TYPE; id < single->named_type_end; id++)
        narrow_type_of(&job, id);
    rename_types(&job);
    return job.schema;
}

const xp_schema *xp_unite_schemas(const xp_schema *first, const xp_schema *second, xp_arena *arena)
{
    xp_schema *both = copy_of(arena, first, sizeof *first);
    uint32_t *words = copy_of(arena, first->standings, first->standing_words * sizeof *words);
    if (!both || !words)
        return NULL;
    for (size_t i = 0; i < first->standing_words; i++)
        words[i] |= second->standings[i];
    both->standings = words;
    return both;
}
