/* What the values of a type can be, and how many instances they need. */
#include "example/1_sketch/studio.h"

#include "model/value_types.h"

static bool is_concrete(const xp_schema *schema, xp_id id)
{
    const xp_type *type = &schema->types[id];
    return type->kind == XP_TYPE_ENTITY && !(type->flags & XP_ABSTRACT) &&
           xp_type_standing(schema, id);
}

static uint32_t cost_of_entity(const studio *in, const xp_type *entity)
{
    uint32_t cost = 1;
    for (size_t i = 0; i < entity->members.count; i++) {
        const xp_type *part = &in->schema->types[xp_span_ids(in->schema, entity->members)[i]];
        const xp_attribute *attribute = &in->schema->attributes[part->first_attribute];
        for (size_t k = 0; k < part->attribute_count; k++, attribute++)
            if (attribute->kind == XP_EXPLICIT && !attribute->optional)
                cost += in->costs[attribute->type];
            else if (attribute->kind == XP_INVERSE)
                cost += !xp_is_aggregate_type(&in->schema->types[attribute->type]) ||
                        in->schema->types[attribute->type].low > 0;
    }
    return cost;
}

static uint32_t own_cost(const studio *in, xp_id id)
{
    const xp_type *type = &in->schema->types[id];
    if (type->kind == XP_TYPE_ENTITY)
        return is_concrete(in->schema, id) ? cost_of_entity(in, type) : ENDLESS_COST;
    if (type->kind == XP_TYPE_SELECT)
        return ENDLESS_COST;
    return type->low > 0 || type->kind == XP_TYPE_ARRAY ? in->costs[type->element] : 0;
}

/* A type costs what its cheapest option does. */
void estimate_costs(studio *in)
{
    const xp_schema *schema = in->schema;
    in->costs = take(in, schema->type_count, sizeof *in->costs);
    in->own_costs = take(in, schema->type_count, sizeof *in->own_costs);
    for (uint32_t id = XP_FIRST_NAMED_TYPE; id < schema->type_count; id++)
        in->costs[id] = in->own_costs[id] = ENDLESS_COST;
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t id = XP_FIRST_NAMED_TYPE; id < schema->type_count; id++) {
            uint32_t cost = own_cost(in, (xp_id)id);
            if (cost >= in->own_costs[id])
                continue;
            changed = true;
            in->own_costs[id] = cost;
            xp_span row = schema->types[id].type_of;
            for (size_t i = 0; i <= row.count; i++) {
                uint32_t *known = &in->costs[i < row.count ? xp_span_ids(schema, row)[i] : id];
                *known = cost < *known ? cost : *known;
            }
        }
    }
}

bool option_is(const studio *in, xp_id option, xp_id type)
{
    const xp_type *own = &in->schema->types[option];
    return option == type || type == XP_TYPE_GENERIC ||
           (type == XP_TYPE_GENERIC_ENTITY && own->kind == XP_TYPE_ENTITY) ||
           (type < XP_FIRST_NAMED_TYPE && own->kind == type) ||
           xp_span_has(in->schema, own->type_of, type);
}

static bool is_option(const studio *in, xp_id id, xp_id type)
{
    const xp_type *types = in->schema->types;
    if (types[id].kind == XP_TYPE_ENTITY)
        return is_concrete(in->schema, id) && option_is(in, id, type);
    if (types[id].kind == XP_TYPE_SELECT || types[id].kind == XP_TYPE_GENERIC_ENTITY)
        return false;
    return id == type || (types[type].kind == XP_TYPE_SELECT && option_is(in, id, type) &&
                          xp_select_lists(in->schema, type, id, false));
}

const xp_id *options_of(studio *in, xp_id type)
{
    if (!in->options[type]) {
        xp_id *next = take(in, in->schema->type_count, sizeof *next);
        in->options[type] = next;
        for (uint32_t id = 1; id < in->schema->type_count; id++)
            if (is_option(in, (xp_id)id, type))
                *next++ = (xp_id)id;
    }
    return in->options[type];
}

size_t weight_of(const studio *in, xp_id option)
{
    size_t cost = in->own_costs[option] + 1;
    return 1 + (20000 / (cost * cost * cost));
}

/* The types that lead to this one, which may contain itself. */
typedef struct type_trail {
    xp_id type;
    const struct type_trail *before;
} type_trail;

static bool holds(const xp_schema *schema, type_trail trail, xp_id inner)
{
    const xp_type *type = &schema->types[trail.type];
    for (const type_trail *earlier = trail.before; earlier; earlier = earlier->before)
        if (earlier->type == trail.type)
            return false;
    for (xp_id base = trail.type; base; base = schema->types[base].underlying)
        if (base == inner)
            return true;
    for (size_t i = 0; type->kind == XP_TYPE_SELECT && i < type->members.count; i++)
        if (holds(schema, (type_trail){xp_span_ids(schema, type->members)[i], &trail}, inner))
            return true;
    return type->element && holds(schema, (type_trail){type->element, &trail}, inner);
}

bool may_hold(const studio *in, xp_id type, xp_id inner)
{
    return holds(in->schema, (type_trail){type, NULL}, inner);
}

xp_id slot_type(const xp_shape *shape, size_t slot)
{
    for (size_t i = shape->part_count; i-- > 0;) {
        const xp_type *part = &shape->schema->types[shape->parts[i]];
        const xp_attribute *attribute = &shape->schema->attributes[part->first_attribute];
        for (size_t k = 0; k < part->attribute_count; k++, attribute++)
            if (attribute->origin == shape->slots[slot].attribute)
                return attribute->type;
    }
    return shape->slots[slot].type;
}

int slot_of(const xp_shape *shape, xp_id attribute)
{
    xp_id origin = shape->schema->attributes[attribute].origin;
    for (int i = 0; i < shape->slot_count; i++)
        if (shape->slots[i].attribute == (origin ? origin : attribute))
            return shape->slots[i].derived ? -1 : i;
    return -1;
}

static const xp_shape *joined(studio *in, const xp_shape *base, xp_id entity)
{
    enum { MOST_SHAPES = 4000 };
    xp_span lineage = in->schema->types[entity].members;
    xp_id parts[XP_MAX_PARTS];
    size_t count = base ? base->part_count : 0;
    if (count + lineage.count > XP_MAX_PARTS || (base && in->shapes->shape_count > MOST_SHAPES))
        return NULL;
    if (base)
        memcpy(parts, base->parts, count * sizeof *parts);
    memcpy(parts + count, xp_span_ids(in->schema, lineage), lineage.count * sizeof *parts);
    const xp_shape *shape = base ? xp_shape_of_parts(in->shapes, parts, count + lineage.count)
                                 : xp_shape_of_entity(in->shapes, entity);
    need_memory(shape != NULL);
    return shape;
}

/* A supertype constraint with AND or TOTAL_OVER may ask for a relative. */
static xp_id some_relative(studio *in, const xp_shape *shape)
{
    xp_id relative = 0;
    size_t total = 0;
    for (size_t i = 0; i < shape->part_count; i++) {
        xp_span constraints = in->schema->types[shape->parts[i]].constraints;
        const xp_id *word = xp_span_ids(in->schema, constraints), *end = word + constraints.count;
        bool asks_for_more = false;
        for (; word < end; word += *word < XP_FIRST_NAMED_TYPE ? 2 : 1) {
            asks_for_more |= *word == XP_BOTH || *word == XP_TOTAL_OVER;
            if (asks_for_more && *word >= XP_FIRST_NAMED_TYPE && !shape->is[*word] &&
                draws(in, 1, &total))
                relative = *word;
        }
    }
    return relative;
}

const xp_shape *shape_with(studio *in, const xp_shape *base, xp_id entity)
{
    enum { MOST_RELATIVES = 4 };
    const xp_shape *shape = joined(in, base, entity);
    for (int i = 0; shape && shape->fault; i++) {
        xp_id relative = i < MOST_RELATIVES ? some_relative(in, shape) : 0;
        shape = relative ? joined(in, shape, relative) : NULL;
    }
    return shape;
}
