/* The entities that `compile --only` left out. An instance of one has the attributes of the
 * supertypes that were compiled, and its record is kept as text. */
#ifndef XP_READER_CAREFUL_PATH_OMITTED_H
#define XP_READER_CAREFUL_PATH_OMITTED_H

#include "model/shape.h"

static inline const char *xp_omitted_name(const xp_schema *schema, const xp_omitted_entity *entity)
{
    return schema->omitted_names[entity->page] + entity->name;
}

static inline xp_span xp_omitted_supertypes(const xp_omitted_entity *entity)
{
    return (xp_span){entity->first, entity->supertype_count};
}

/* The one that `length` bytes name, in any case, or NULL. */
const xp_omitted_entity *xp_omitted_named(const xp_schema *schema, const char *keyword,
                                          size_t length);

/* The parts of a complex record, of both sorts. */
typedef struct xp_mixed_parts {
    xp_id compiled[XP_MAX_PARTS];
    const xp_omitted_entity *omitted[XP_MAX_PARTS];
    size_t compiled_count, omitted_count;
} xp_mixed_parts;

/* As xp_shape_of_parts. */
const xp_shape *xp_shape_of_mixed_parts(xp_model *model, const xp_mixed_parts *parts);

/* The values between one pair of a record's parentheses. Has one of the two lists. */
typedef struct xp_record_part {
    const char *name;
    size_t count;
    const xp_slot *slots;
    const xp_id *attributes; /* as an xp_omitted_entity lists them */
} xp_record_part;

/* NULL for a value that the shape has no place for. */
const xp_slot *xp_slot_of_value(const xp_shape *shape, const xp_record_part *part, size_t index);

#endif
