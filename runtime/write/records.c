/* Writes the record of an instance from its struct (ISO 10303-21, 12). */
#include <stdlib.h>

#include "model/edit_notes.h"
#include "model/value.h"
#include "system/ascii.h"
#include "write/writer.h"

static int compare_lost_places(const void *a, const void *b)
{
    uintptr_t first = (uintptr_t)(*(const xp_kept_text *const *)a)->place;
    uintptr_t second = (uintptr_t)(*(const xp_kept_text *const *)b)->place;
    return (first > second) - (first < second);
}

/* A target of the wrong type is still an instance, and may have been deleted since. */
static bool is_lost_target(const xp_model *model, const xp_kept_text *kept)
{
    return kept->kind == XP_KEPT_TARGET && kept->instance &&
           !xp_is_deleted(xp_names_find(model, kept->name));
}

bool xp_list_lost_targets(xp_writer *writer)
{
    size_t count = 0;
    for (const xp_kept_text *kept = writer->model->kept; kept; kept = kept->next)
        count += is_lost_target(writer->model, kept);
    writer->lost_targets = xp_arena_take(&writer->storage, count * sizeof(xp_kept_text *));
    if (!writer->lost_targets)
        return false;
    for (const xp_kept_text *kept = writer->model->kept; kept; kept = kept->next)
        if (is_lost_target(writer->model, kept))
            writer->lost_targets[writer->lost_count++] = kept;
    qsort(writer->lost_targets, count, sizeof(xp_kept_text *), compare_lost_places);
    return true;
}

static void put_reference(xp_writer *writer, uint64_t name)
{
    xp_put_byte(writer, '#');
    xp_put_unsigned(writer, name);
}

static void put_unset(xp_writer *writer, const void *place)
{
    size_t low = 0;
    for (size_t high = writer->lost_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if ((uintptr_t)writer->lost_targets[middle]->place < (uintptr_t)place)
            low = middle + 1;
        else
            high = middle;
    }
    if (low < writer->lost_count && writer->lost_targets[low]->place == place)
        put_reference(writer, writer->lost_targets[low]->name);
    else
        xp_put_byte(writer, '$');
}

static void put_between(xp_writer *writer, char mark, const char *text)
{
    xp_put_byte(writer, mark);
    xp_put_text(writer, text);
    xp_put_byte(writer, mark);
}

static void put_value(xp_writer *writer, xp_id type, xp_value value, const void *place);

static void put_elements(xp_writer *writer, xp_value aggregate)
{
    size_t size = xp_storage_size(xp_element_storage(aggregate));
    xp_id element = writer->schema->types[aggregate.type].element;
    xp_put_byte(writer, '(');
    for (size_t i = 0; i < aggregate.count; i++) {
        if (i)
            xp_put_byte(writer, ',');
        put_value(writer, element, xp_at(aggregate, i),
                  (const char *)aggregate.as.items + i * size);
    }
    xp_put_byte(writer, ')');
}

static void put_bare_value(xp_writer *writer, xp_value value, const void *place)
{
    static const char *const logicals[] = {[XP_FALSE] = "F", [XP_TRUE] = "T", [XP_UNKNOWN] = "U"};
    switch ((xp_kind)value.kind) {
    case XP_UNSET:
        put_unset(writer, place);
        break;
    case XP_INTEGER:
        xp_put_integer(writer, value.as.integer);
        break;
    case XP_REAL:
        xp_put_real(writer, value.as.real);
        break;
    case XP_LOGICAL:
        put_between(writer, '.', logicals[value.as.integer]);
        break;
    case XP_ITEM:
        put_between(writer, '.', writer->schema->items[value.as.integer]);
        break;
    case XP_STRING:
        xp_put_string(writer, value.as.text);
        break;
    case XP_BINARY:
        put_between(writer, '"', value.as.text);
        break;
    case XP_REF:
        put_reference(writer, value.as.instance->name);
        break;
    default:
        put_elements(writer, value);
    }
}

static void put_value(xp_writer *writer, xp_id type, xp_value value, const void *place)
{
    if (!(value.form & XP_SELECTED)) {
        put_bare_value(writer, value, place);
        return;
    }
    xp_id renaming = xp_renaming_between(writer, type, value.type);
    xp_put_keyword(writer, writer->schema->types[renaming ? renaming : value.type].name);
    xp_put_byte(writer, '(');
    if (renaming)
        put_value(writer, renaming, value, place);
    else
        put_bare_value(writer, value, place);
    xp_put_byte(writer, ')');
}

/* With `own`, only the attributes that the entity itself declares. */
static void put_part(xp_writer *writer, const xp_instance *instance, xp_id entity, bool own)
{
    const xp_shape *shape = instance->shape;
    size_t count = 0;
    xp_put_keyword(writer, shape->schema->types[entity].name);
    xp_put_byte(writer, '(');
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++) {
        const void *field = xp_field(instance, slot->offset);
        if (own && shape->schema->attributes[slot->attribute].owner != entity)
            continue;
        if (count++)
            xp_put_byte(writer, ',');
        if (slot->derived)
            xp_put_byte(writer, '*');
        else
            put_value(writer, slot->type, xp_load(field, slot->storage), field);
    }
    xp_put_byte(writer, ')');
}

static bool keyword_precedes(const char *a, const char *b)
{
    for (; *a && xp_upper(*a) == xp_upper(*b); b++)
        a++;
    return xp_upper(*a) < xp_upper(*b);
}

static const xp_id *parts_in_order(xp_writer *writer, const xp_shape *shape)
{
    if (writer->part_orders[shape->number])
        return writer->part_orders[shape->number];
    const xp_type *types = shape->schema->types;
    xp_id *parts = xp_arena_take(&writer->storage, shape->part_count * sizeof *parts);
    for (size_t i = 0; parts && i < shape->part_count; i++) {
        size_t place = i;
        for (; place && keyword_precedes(types[shape->parts[i]].name, types[parts[place - 1]].name);
             place--)
            parts[place] = parts[place - 1];
        parts[place] = shape->parts[i];
    }
    return writer->part_orders[shape->number] = parts;
}

void xp_put_record(xp_writer *writer, const xp_instance *instance)
{
    const xp_shape *shape = instance->shape;
    writer->schema = shape->schema;
    if (shape->entity) {
        put_part(writer, instance, shape->entity, false);
    } else {
        const xp_id *parts = parts_in_order(writer, shape);
        if (!parts)
            writer->status = XP_OUT_OF_MEMORY;
        xp_put_byte(writer, '(');
        for (size_t i = 0; parts && i < shape->part_count; i++)
            put_part(writer, instance, parts[i], true);
        xp_put_byte(writer, ')');
    }
    xp_put_text(writer, ";\n");
}
