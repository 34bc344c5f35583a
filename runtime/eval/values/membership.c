/* Searching aggregates: IN, VALUE_IN and VALUE_UNIQUE (ISO 10303-11, 12.2.3, 15.28 and 15.29). */
#include "eval/values/aggregates.h"
#include "eval/values/lookalikes.h"
#include "eval/values/sets.h"

/* An aggregate of the model is given a hash table once it is this long, and searched this often. */
enum { XP_TABULATED_COUNT = 256, XP_SEARCHES_BEFORE_TABLE = 8 };

static xp_logical has_ref(xp_eval *eval, xp_value aggregate, const xp_instance *wanted)
{
    xp_logical result = XP_FALSE;
    size_t i = 0;
    for (; i < aggregate.count && result != XP_TRUE; i++) {
        const xp_instance *element = xp_ref_element(aggregate, i);
        if (element == wanted || !element)
            result = element ? XP_TRUE : XP_UNKNOWN;
    }
    xp_steps(eval, (int64_t)(i / 8));
    return result;
}

/* The table has two slots for each element. A slot holds a position + 1. */
static size_t slot_for_ref(xp_value aggregate, const uint32_t *table, const xp_instance *wanted)
{
    size_t size = 2 * (size_t)aggregate.count;
    size_t slot = (size_t)(xp_hash_value(xp_ref(wanted)) % size);
    while (table[slot] && xp_ref_element(aggregate, table[slot] - 1) != wanted)
        slot = slot + 1 == size ? 0 : slot + 1;
    return slot;
}

/* NULL while there is none. Packed references outlast the memo, so their address names them. */
static const uint32_t *table_of_refs(xp_eval *eval, xp_value aggregate)
{
    xp_memo_entry *entry =
        xp_memo_entry_for(&eval->memo, (xp_memo_key){.question = aggregate.as.items});
    if (entry && (entry->state == XP_MEMO_DONE || ++entry->stamp < XP_SEARCHES_BEFORE_TABLE))
        return entry->result.as.items;
    uint32_t *table =
        entry ? xp_arena_take_zeroed(&eval->memo.values, 2 * sizeof *table * aggregate.count)
              : NULL;
    if (!table) {
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
        return NULL;
    }
    for (uint32_t i = 0; i < aggregate.count; i++)
        table[slot_for_ref(aggregate, table, xp_ref_element(aggregate, i))] = i + 1;
    entry->state = XP_MEMO_DONE;
    entry->result.as.items = table;
    return table;
}

static xp_logical find_ref(xp_eval *eval, xp_value aggregate, const xp_instance *wanted)
{
    const uint32_t *table =
        aggregate.count >= XP_TABULATED_COUNT ? table_of_refs(eval, aggregate) : NULL;
    if (!table)
        return has_ref(eval, aggregate, wanted);
    if (table[slot_for_ref(aggregate, table, wanted)])
        return XP_TRUE;
    return table[slot_for_ref(aggregate, table, NULL)] ? XP_UNKNOWN : XP_FALSE;
}

xp_logical xp_member(xp_eval *eval, xp_value element, xp_equality equality, xp_value aggregate)
{
    if (element.kind == XP_UNSET || !xp_is_aggregate(aggregate))
        return XP_UNKNOWN;
    xp_value_index index = xp_growing_index(aggregate);
    if (equality == XP_BY_INSTANCE && index.slots)
        return xp_bool(xp_value_index_find(eval, index, aggregate.as.items, aggregate.count,
                                           element, false) < aggregate.count);
    if (equality == XP_BY_INSTANCE && element.kind == XP_REF &&
        xp_element_storage(aggregate) == XP_AS_REF)
        return find_ref(eval, aggregate, element.as.instance);
    if (!xp_steps(eval, aggregate.count / 8))
        return XP_UNKNOWN;

    xp_logical result = XP_FALSE;
    for (size_t i = 0; i < aggregate.count && result != XP_TRUE; i++)
        result = xp_or(result, xp_equal(eval, element, equality, xp_at(aggregate, i)));
    return result;
}

xp_logical xp_value_in(xp_eval *eval, xp_value aggregate, xp_value element)
{
    return xp_member(eval, element, XP_BY_VALUE, aggregate);
}

xp_logical xp_item_in(int item, const int *items)
{
    while (*items && *items != item)
        items++;
    return item ? xp_bool(*items != 0) : XP_UNKNOWN;
}

xp_logical xp_string_in(const char *string, const char *const *strings)
{
    if (!string)
        return XP_UNKNOWN;
    while (*strings && strcmp(*strings, string) != 0)
        strings++;
    return xp_bool(*strings != NULL);
}

static xp_logical elements_differ(xp_eval *eval, xp_value aggregate, size_t a, size_t b)
{
    return xp_not(xp_equal(eval, xp_at(aggregate, a), XP_BY_VALUE, xp_at(aggregate, b)));
}

xp_logical xp_value_unique(xp_eval *eval, xp_value aggregate)
{
    xp_lookalikes index;
    if (!xp_is_aggregate(aggregate) || !xp_lookalikes_init(eval, &index, aggregate.count))
        return XP_UNKNOWN;
    xp_logical result = XP_TRUE;
    for (size_t i = 0; i < aggregate.count && result != XP_FALSE && xp_step(eval); i++) {
        if (xp_at(aggregate, i).kind == XP_UNSET) {
            result = XP_UNKNOWN;
            continue;
        }
        bool vague = false;
        uint32_t *list = xp_lookalikes_of(eval, &index, xp_at(aggregate, i), &vague);
        for (uint32_t other = *list; other && xp_step(eval); other = index.next[other - 1])
            result = xp_and(result, elements_differ(eval, aggregate, i, other - 1));
        xp_add_lookalike(&index, list, i);
        for (size_t j = 0; vague && j < aggregate.count && result == XP_TRUE && xp_step(eval); j++)
            result = j == i ? XP_TRUE : elements_differ(eval, aggregate, i, j);
    }
    return result;
}
