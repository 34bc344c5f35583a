/* Equality by value and by instance (ISO 10303-11, 12.2.1 and 12.2.2), and the hash for it. */
/* Hot: runs for many values of a rule. */
#include "eval/instances/calls.h"
#include "eval/values/compare.h"
#include "eval/values/lookalikes.h"
#include "eval/values/tally.h"

static xp_logical attributes_equal(xp_eval *eval, const xp_instance *a, const xp_instance *b)
{
    xp_logical result = XP_TRUE;
    for (size_t i = 0; i < a->shape->slot_count && result != XP_FALSE; i++) {
        const xp_slot *slot = &a->shape->slots[i];
        xp_value of_a = xp_load(xp_field(a, slot->offset), slot->storage);
        xp_value of_b = xp_load(xp_field(b, slot->offset), slot->storage);
        if (!slot->derived)
            result = xp_and(result, xp_equal(eval, of_a, XP_BY_VALUE, of_b));
    }
    return result;
}

/* A pair that is already being compared counts as equal. Results lean on that assumption, so they
 * are stamped with the outermost comparison, and serve only that one. */
static xp_logical attributes_equal_once(xp_eval *eval, const xp_instance *a, const xp_instance *b)
{
    xp_memo_key key = {&eval->comparison, a, b};
    xp_memo_entry *entry = xp_memo_entry_for(&eval->memo, key);
    if (!entry) {
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
        return XP_UNKNOWN;
    }
    if (entry->stamp == eval->comparison)
        return xp_logical_of(entry->result);
    entry->stamp = eval->comparison;
    entry->result = xp_truth(XP_TRUE);
    xp_logical result = attributes_equal(eval, a, b);
    xp_memo_find(&eval->memo, key)->result = xp_truth(result);
    return result;
}

static xp_logical instances_equal(xp_eval *eval, const xp_instance *a, const xp_instance *b)
{
    if (a->shape != b->shape)
        return XP_FALSE;
    if (!xp_enter(eval))
        return XP_UNKNOWN;
    bool outermost = eval->pairs_compared++ == 0;
    eval->comparison += outermost;
    xp_logical result = eval->pairs_compared > XP_CALLS_BEFORE_MEMO
                            ? attributes_equal_once(eval, a, b)
                            : attributes_equal(eval, a, b);
    if (outermost)
        eval->pairs_compared = 0;
    xp_leave(eval);
    return result;
}

static xp_logical equal_by_position(xp_eval *eval, xp_value a, xp_equality equality, xp_value b)
{
    bool have_bounds =
        a.kind == XP_ARRAY && b.kind == XP_ARRAY && !((a.form | b.form) & XP_ANY_KIND);
    if (have_bounds && xp_first_index(a) != xp_first_index(b))
        return XP_FALSE;
    xp_logical result = XP_TRUE;
    for (size_t i = 0; i < a.count && result != XP_FALSE && xp_step(eval); i++)
        result = xp_and(result, xp_equal(eval, xp_at(a, i), equality, xp_at(b, i)));
    return result;
}

/* Takes from `b` an equal value for each of `rest` that has one. Returns how many are left. */
static size_t take_equals(xp_eval *eval, xp_value *rest, size_t count, xp_tally *b)
{
    xp_lookalikes index;
    bool vague = false;
    if (!xp_lookalikes_init(eval, &index, b->count))
        return count;
    for (size_t i = 0; i < b->count; i++)
        if (b->counts[i] && b->values[i].kind != XP_UNSET)
            xp_add_lookalike(&index, xp_lookalikes_of(eval, &index, b->values[i], &vague), i);
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t *link = xp_lookalikes_of(eval, &index, rest[i], &vague);
        while (*link && xp_step(eval) &&
               xp_equal(eval, rest[i], XP_BY_VALUE, b->values[*link - 1]) != XP_TRUE)
            link = &index.next[*link - 1];
        if (!*link)
            rest[left++] = rest[i];
        else if (--b->counts[*link - 1] == 0)
            *link = index.next[*link - 1];
    }
    return left;
}

/* Takes a value that may be equal from `b`; a `?` only if there is no other. */
static bool take_possible(xp_eval *eval, xp_value value, xp_equality equality, xp_tally *b)
{
    uint32_t *taken = NULL;
    for (size_t i = 0; i < b->count && xp_step(eval); i++) {
        if (!b->counts[i] || xp_equal(eval, value, equality, b->values[i]) == XP_FALSE)
            continue;
        taken = &b->counts[i];
        if (b->values[i].kind != XP_UNSET)
            break;
    }
    if (taken)
        --*taken;
    return taken != NULL;
}

static xp_logical equal_by_count(xp_eval *eval, xp_value a, xp_equality equality, xp_value b)
{
    xp_tally tally;
    xp_value *rest = xp_scratch(eval, a.count, sizeof *rest);
    if (!rest || !xp_tally_of(eval, &tally, b))
        return XP_UNKNOWN;
    size_t count = 0;
    for (size_t i = 0; i < a.count; i++)
        if (!xp_tally_take(eval, &tally, xp_at(a, i)))
            rest[count++] = xp_at(a, i);
    if (count && equality == XP_BY_VALUE)
        count = take_equals(eval, rest, count, &tally);
    /* Whatever the others leave over will do for a `?`. */
    for (size_t i = 0; i < count; i++)
        if (rest[i].kind != XP_UNSET && !take_possible(eval, rest[i], equality, &tally))
            return XP_FALSE;
    return count ? XP_UNKNOWN : XP_TRUE;
}

static bool is_unordered(xp_value aggregate)
{
    return (aggregate.kind == XP_SET || aggregate.kind == XP_BAG) &&
           !(aggregate.form & XP_ANY_KIND);
}

static xp_logical aggregates_equal(xp_eval *eval, xp_value a, xp_equality equality, xp_value b)
{
    if (a.count != b.count)
        return XP_FALSE;
    if (!xp_enter(eval))
        return XP_UNKNOWN;
    xp_logical result = is_unordered(a) || is_unordered(b)
                            ? equal_by_count(eval, a, equality, b)
                            : equal_by_position(eval, a, equality, b);
    xp_leave(eval);
    return result;
}

/* LABEL('x') is not TEXT('x'), but POSITIVE_LENGTH(1.) is LENGTH(1.). */
static bool selected_types_differ(const xp_schema *schema, xp_value a, xp_value b)
{
    return (a.form & b.form & XP_SELECTED) && a.type != b.type &&
           !xp_span_has(schema, schema->types[a.type].type_of, b.type) &&
           !xp_span_has(schema, schema->types[b.type].type_of, a.type);
}

xp_logical xp_equal(xp_eval *eval, xp_value a, xp_equality equality, xp_value b)
{
    if (a.kind == XP_UNSET || b.kind == XP_UNSET)
        return XP_UNKNOWN;
    if (selected_types_differ(eval->schema, a, b))
        return XP_FALSE;
    if (xp_is_aggregate(a) && xp_is_aggregate(b))
        return aggregates_equal(eval, a, equality, b);
    switch (a.kind == b.kind ? a.kind : XP_REAL) {
    case XP_REAL:
        return xp_bool(xp_number_of(a) == xp_number_of(b));
    case XP_STRING:
    case XP_BINARY:
        return xp_bool(strcmp(a.as.text, b.as.text) == 0);
    case XP_REF:
        if (a.as.instance == b.as.instance || equality == XP_BY_INSTANCE)
            return xp_bool(a.as.instance == b.as.instance);
        return instances_equal(eval, a.as.instance, b.as.instance);
    default:
        return xp_bool(a.as.integer == b.as.integer);
    }
}

static uint64_t mix_hash(uint64_t hash)
{
    hash = (hash ^ hash >> 32) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 29;
}

static uint64_t hash_text(const char *text)
{
    size_t length = strlen(text);
    uint64_t hash = length;
    uint64_t word = 0;
    if (length < sizeof word) {
        for (; *text; text++)
            hash = hash << 8 | (uint8_t)*text;
        return hash;
    }
    for (size_t i = 0; i + sizeof word < length; i += sizeof word) {
        memcpy(&word, text + i, sizeof word);
        hash = mix_hash(hash + word);
    }
    memcpy(&word, text + length - sizeof word, sizeof word);
    return hash + word;
}

uint64_t xp_hash_value(xp_value value)
{
    uint64_t hash = 0;
    if (value.kind == XP_INTEGER || value.kind == XP_REAL) {
        double real = xp_number_of(value) + 0.0; /* -0 becomes +0 */
        memcpy(&hash, &real, sizeof hash);
    } else if (value.kind == XP_STRING || value.kind == XP_BINARY) {
        hash = hash_text(value.as.text);
    } else if (value.kind == XP_REF) {
        hash = (uintptr_t)value.as.instance;
    } else if (value.kind == XP_LOGICAL || value.kind == XP_ITEM) {
        hash = (uint64_t)value.as.integer;
    }
    /* A sum, because a LIST may equal a SET in another order. */
    for (size_t i = 0; i < value.count; i++)
        hash += mix_hash(xp_hash_value(xp_at(value, i)) + 1);
    return mix_hash(hash);
}
