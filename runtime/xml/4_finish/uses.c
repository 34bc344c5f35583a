/* Restores the attributes that a document gives only through their inverses. */
#include <stdlib.h>

#include "reader/2_values/tokens.h"
#include "reader/6_link/link.h"
#include "xml/1_state/ids.h"
#include "xml/2_values/values.h"
#include "xml/4_finish/finish.h"

static void focus_on(xp_xml_reader *reader, const xp_instance *instance, xp_id attribute)
{
    xp_finding place = xp_finding_at(XP_FINDING_STRUCTURE, instance);
    reader->site = (xp_xml_site){
        xp_indexed(reader->model, instance->index), attribute, {place.line, place.column}};
}

/* Whether the user is there and has the attribute. If so, the use now has that in place of the
 * inverse. */
static bool resolve_use(xp_xml_reader *reader, xp_xml_use *use)
{
    const xp_model *model = reader->model;
    uint64_t name = xp_pending_name(&use->user);
    use->user = xp_names_find(model, name);
    if (!use->attribute)
        return use->user != NULL;
    const xp_attribute *inverse = &model->schema->attributes[use->attribute];
    xp_id entity =
        reader->types[inverse->type].element ? reader->types[inverse->type].element : inverse->type;
    if (xp_is(use->user, entity) && !(use->user->shape->places[inverse->inverted] & XP_COMPUTED) &&
        use->user->shape->places[inverse->inverted]) {
        use->attribute = inverse->inverted;
        return true;
    }
    focus_on(reader, xp_indexed(model, use->owner), use->attribute);
    char target[XP_TARGET_SIZE];
    if (use->user && use->user->shape->part_count)
        xp_xml_misfit(reader, entity, "#%llu %s", (unsigned long long)name, use->user->shape->name);
    else if (!use->user && !reader->is_cut_off)
        xp_xml_lose(reader, "refers to %s, which is not in the file",
                    xp_spell_target(&reader->reading->missing_ids, name, target));
    else
        xp_xml_damage(reader, reader->site.instance, use->attribute);
    return false;
}

static int compare_uses(const void *left, const void *right)
{
    const xp_xml_use *a = left;
    const xp_xml_use *b = right;
    uint32_t keys[][2] = {{a->user->index, b->user->index},
                          {a->attribute, b->attribute},
                          {a->order, b->order},
                          {a->owner, b->owner}};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

/* Marks the instances that a value holds, however deep. */
static void mark_pending(const xp_model *model, xp_value value, uint32_t *marks, uint32_t mark)
{
    const xp_instance *held =
        value.kind == XP_REF ? xp_names_find(model, xp_pending_name(&value.as)) : NULL;
    if (held)
        marks[held->index] = mark;
    for (size_t i = 0; xp_is_aggregate(value) && i < value.count; i++)
        mark_pending(model, xp_at(value, i), marks, mark);
}

/* The uses are of one attribute of one instance, which is the current site. */
static void restore_attribute(xp_xml_reader *reader, xp_xml_use *uses, size_t count,
                              uint32_t *marks, uint32_t mark)
{
    const xp_model *model = reader->model;
    xp_id id = model->schema->attributes[uses->attribute].type;
    const xp_type *type = &reader->types[id];
    void *field = (char *)reader->site.instance + uses->user->shape->places[uses->attribute];
    xp_value old = xp_load(field, type->storage);
    mark_pending(model, old, marks, mark);
    size_t added = 0;
    for (size_t i = 0; i < count; i++) {
        if (marks[uses[i].owner] != mark)
            uses[added++].owner = uses[i].owner;
        marks[uses[i].owner] = mark;
    }
    if (!added)
        return;
    if (!type->element && !old.kind) {
        xp_store(field, type->storage, xp_ref(xp_xml_refer_to(xp_indexed(model, uses++->owner))));
        if (--added == 0)
            return;
    }
    if (!type->element || reader->types[type->element].element) {
        const xp_instance *owner = xp_indexed(model, uses->owner);
        xp_xml_lose(
            reader, "it has another value, but the instance also stands under #%llu %s on line %lu",
            (unsigned long long)owner->name, owner->shape->name, (unsigned long)owner->line);
        return;
    }
    xp_storage storage = reader->types[type->element].storage;
    xp_value all = xp_xml_new_aggregate(reader, id, storage, old.count + added);
    for (size_t i = 0; i < all.count; i++)
        xp_store((char *)all.as.items + i * xp_storage_size(storage), storage,
                 i < old.count
                     ? xp_at(old, i)
                     : xp_ref(xp_xml_refer_to(xp_indexed(model, uses[i - old.count].owner))));
    xp_store(field, type->storage, all);
}

bool xp_xml_restore_uses(xp_xml_reader *reader)
{
    xp_xml_use *uses = reader->uses.items;
    size_t count = 0;
    for (size_t i = 0; i < reader->uses.count; i++)
        if (resolve_use(reader, &uses[i]))
            uses[count++] = uses[i];
    reader->uses.count = count;
    if (!count)
        return !xp_xml_has_failed(reader);
    uint32_t *marks = xp_allocate_zeroed(reader->allocator, reader->model->count, sizeof *marks);
    if (!marks)
        return xp_xml_out_of_memory(reader);
    qsort(uses, count, sizeof *uses, compare_uses);
    uint32_t mark = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && uses[end].user == uses[first].user &&
               uses[end].attribute == uses[first].attribute)
            end++;
        focus_on(reader, uses[first].user, uses[first].attribute);
        if (uses[first].attribute)
            restore_attribute(reader, uses + first, end - first, marks, ++mark);
    }
    xp_release(reader->allocator, marks, reader->model->count, sizeof *marks);
    return !xp_xml_has_failed(reader);
}
