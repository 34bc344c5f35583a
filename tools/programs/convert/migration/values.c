/* Carries a value of any kind into a type of the new schema. */
#include "common/array.h"
#include "convert/migration/migration.h"
#include "model/value_types.h"

static int compare_places(const void *a, const void *b)
{
    uintptr_t first = (uintptr_t)(*(const xp_kept_text *const *)a)->place;
    uintptr_t second = (uintptr_t)(*(const xp_kept_text *const *)b)->place;
    return (first > second) - (first < second);
}

void list_faulty_references(migration *m)
{
    size_t count = 0;
    for (const xp_kept_text *kept = m->old->kept; kept; kept = kept->next)
        count += kept->kind == XP_KEPT_TARGET;
    m->faulty_references = take(m, count, sizeof(xp_kept_text *));
    for (const xp_kept_text *kept = m->old->kept; kept; kept = kept->next)
        if (kept->kind == XP_KEPT_TARGET)
            m->faulty_references[m->faulty_reference_count++] = kept;
    qsort((void *)m->faulty_references, count, sizeof(xp_kept_text *), compare_places);
}

source with_faulty_reference(migration *m, source from)
{
    const xp_kept_text wanted = {.place = from.place}, *key = &wanted;
    const xp_kept_text *const *found =
        from.value.kind == XP_UNSET && from.place
            ? bsearch((const void *)&key, (const void *)m->faulty_references,
                      m->faulty_reference_count, sizeof(xp_kept_text *), compare_places)
            : NULL;
    if (!found)
        return from;
    xp_instance *target = xp_names_find(m->old, (*found)->name);
    if (!target) {
        target = take(m, 1, sizeof *target);
        *target = (xp_instance){.shape = needed(m, xp_shape_of_unknown(m->old)),
                                .name = (*found)->name,
                                .index = XP_CONSTRUCTED};
    }
    return (source){xp_ref(target), 0, NULL};
}

static xp_value misfit(migration *m, source from, xp_id type)
{
    char wanted[200], found[300] = "value";
    xp_value value = from.value;
    xp_describe_type(m->to, type, wanted, sizeof wanted);
    if (value.kind == XP_REF)
        (void)snprintf(found, sizeof found, "%s", xp_entity_name(value.as.instance));
    else if (value.kind == XP_ITEM)
        (void)snprintf(found, sizeof found, "item %s", xp_item_name(m->from, xp_item_of(value)));
    else if (type_of_source(from))
        xp_describe_type(m->from, type_of_source(from), found, sizeof found);
    return lose(m, value, "%s has no place for this %s", wanted, found);
}

static fate *fate_of(const migration *m, xp_value value)
{
    const xp_instance *old = xp_ref_of(value);
    return old && old->index != XP_CONSTRUCTED ? &m->fates[old->index] : NULL;
}

/* False, with a loss, if the replacement would hold itself. */
static bool open_replacement(migration *m, xp_value reference)
{
    fate *end = fate_of(m, reference);
    if (end->is_open || m->depth >= MAX_DEPTH) {
        lose(m, reference,
             "the instances that are to be replaced form a circle, or too long a chain");
        return false;
    }
    m->depth++;
    end->is_open = end->is_used = true;
    return true;
}

static void close_replacement(migration *m, xp_value reference)
{
    m->depth--;
    fate_of(m, reference)->is_open = false;
}

static xp_value carry_reference(migration *m, source from, xp_id type)
{
    const xp_instance *old = from.value.as.instance;
    const fate *end = fate_of(m, from.value);
    xp_type_kind kind = m->to->types[type].kind;
    if (end && end->rule)
        return XP_NO_VALUE;
    if (end && !end->draft)
        return lose(m, from.value, "it refers to %s, which has no place",
                    old->shape->part_count ? xp_entity_name(old) : "a record of no known entity");
    /* A reference that was faulty has no type, and stays as it was. */
    if (!from.type && (end || !old->shape->part_count))
        return kind >= XP_TYPE_SELECT ? from.value : misfit(m, from, type);
    const xp_instance *draft = end ? end->draft : carry_constructed(m, old);
    if (!draft || (kind != XP_TYPE_GENERIC && kind != XP_TYPE_GENERIC_ENTITY &&
                   !xp_is_target_of(m->to, type, draft)))
        return misfit(m, from, type);
    return xp_ref(end ? old : draft);
}

static source element_source(const migration *m, source whole, size_t index)
{
    xp_id element = m->from->types[type_of_source(whole)].element;
    source part = {xp_at(whole.value, index), element ? element : XP_TYPE_GENERIC, NULL};
    if (part.value.kind == XP_UNSET)
        part.place = (const char *)whole.value.as.items +
                     index * xp_storage_size(xp_element_storage(whole.value));
    return part;
}

static bool gather_all(migration *m, source from, const xp_type *aggregate);

/* Returns whether an instance gave way to what replaces it, which may be several elements. */
static bool gather(migration *m, source from, const xp_type *aggregate)
{
    xp_id element = aggregate->element ? aggregate->element : XP_TYPE_GENERIC;
    bool is_array = aggregate->kind == XP_TYPE_ARRAY;
    from = with_faulty_reference(m, from);
    if (is_replaced(fate_of(m, from.value)) && !is_array &&
        !xp_is_aggregate_type(&m->to->types[element])) {
        if (open_replacement(m, from.value)) {
            gather_all(m, replacement_of(m, from.value.as.instance), aggregate);
            close_replacement(m, from.value);
        }
        return true;
    }
    if (from.value.kind == XP_UNSET && from.place && !is_array)
        lose(m, XP_NO_VALUE, "only an ARRAY has a place for an unset element");
    xp_value value = carry(m, from, element);
    if (value.kind != XP_UNSET || is_array) {
        m->elements = needed(m, room_for_one_more(m->elements, m->element_count,
                                                  &m->element_capacity, sizeof value));
        m->elements[m->element_count++] = value;
    }
    return false;
}

static bool gather_all(migration *m, source from, const xp_type *aggregate)
{
    from = with_faulty_reference(m, from);
    if (!xp_is_aggregate(from.value))
        return from.value.kind != XP_UNSET && gather(m, from, aggregate);
    bool has_replacement = false;
    for (size_t i = 0; i < from.value.count; i++)
        has_replacement |= gather(m, element_source(m, from, i), aggregate);
    return has_replacement;
}

/* A single value becomes the only element. */
static xp_value carry_aggregate(migration *m, source from, xp_id type)
{
    const xp_type *aggregate = &m->to->types[type];
    size_t first = m->element_count, count = 0;
    bool may_repeat = gather_all(m, from, aggregate) && aggregate->kind == XP_TYPE_SET;
    xp_value *elements = take(m, m->element_count - first, sizeof *elements);
    m->last_mark += may_repeat;
    for (size_t i = first; i < m->element_count; i++) {
        fate *end = may_repeat ? fate_of(m, m->elements[i]) : NULL;
        if (!end || end->mark != m->last_mark)
            elements[count++] = m->elements[i];
        if (end)
            end->mark = m->last_mark;
    }
    m->element_count = first;
    bool is_emptied = !count && (from.value.count || !xp_is_aggregate(from.value));
    return is_emptied ? XP_NO_VALUE : xp_typed(xp_list(elements, (uint32_t)count), type);
}

/* A value that leaves a select keeps its meaning only in a type that is akin to its own. */
static bool keeps_meaning(const migration *m, source from, xp_id type)
{
    if (!(from.value.form & XP_SELECTED) || from.value.kind == XP_ITEM ||
        type < XP_FIRST_NAMED_TYPE || !m->to->types[type].name)
        return true;
    for (xp_id old = from.value.type; old; old = m->from->types[old].underlying)
        if (xp_type_is_a(m->to, m->counterparts[old], type) ||
            xp_type_is_a(m->to, type, m->counterparts[old]))
            return true;
    return false;
}

/* `type` is no select. */
static xp_value carry_bare(migration *m, source from, xp_id type)
{
    if (xp_is_aggregate_type(&m->to->types[type]) ||
        (type == XP_TYPE_GENERIC && xp_is_aggregate(from.value)))
        return carry_aggregate(m, from, type);
    xp_value value = xp_is_aggregate(from.value) ? XP_NO_VALUE : plain_value(m, from, type);
    if (value.kind == XP_UNSET)
        return misfit(m, from, type);
    map_rule *rule = rule_for_item(m, from);
    if (rule)
        rule->uses++;
    return value;
}

static xp_value carry_within_limit(migration *m, source from, xp_id type)
{
    const xp_type *wanted = &m->to->types[type];
    if (xp_is_aggregate_type(wanted))
        return carry_aggregate(m, from, type);
    if (from.value.kind == XP_REF)
        return carry_reference(m, from, type);
    xp_id listed = 0;
    if (wanted->kind == XP_TYPE_SELECT)
        listed = listed_type(m, from, type);
    else if (wanted->kind == XP_TYPE_GENERIC && (from.value.form & XP_SELECTED))
        listed = m->counterparts[from.value.type];
    if (listed)
        return as_selected(carry_bare(m, from, listed), listed);
    if (xp_is_aggregate(from.value) && from.value.count <= 1 && wanted->kind != XP_TYPE_GENERIC)
        return from.value.count ? carry(m, element_source(m, from, 0), type) : XP_NO_VALUE;
    return keeps_meaning(m, from, type) ? carry_bare(m, from, type) : misfit(m, from, type);
}

xp_value carry(migration *m, source from, xp_id type)
{
    from = with_faulty_reference(m, from);
    if (is_dropped_item(m, from)) {
        rule_for_item(m, from)->uses++;
        return XP_NO_VALUE;
    }
    if (from.value.kind == XP_UNSET)
        return XP_NO_VALUE;
    if (is_replaced(fate_of(m, from.value))) {
        if (!open_replacement(m, from.value))
            return XP_NO_VALUE;
        xp_value value = carry(m, replacement_of(m, from.value.as.instance), type);
        close_replacement(m, from.value);
        return value;
    }
    if (m->depth >= MAX_DEPTH)
        return lose(m, XP_NO_VALUE, "the value nests too deeply");
    m->depth++;
    xp_value value = carry_within_limit(m, from, type);
    m->depth--;
    return value;
}
