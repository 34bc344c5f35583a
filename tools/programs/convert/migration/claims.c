/* Compares values that the old model stored with those that the new schema computes for them. */
#include "common/hash.h"
#include "convert/migration/migration.h"

typedef struct claim {
    site at;
    xp_value stored, carried;
    uint64_t name;
    xp_id attribute;
    struct claim *next;
} claim;

/* What a few operations may cost a real, as a share of it. */
#define ROUNDING 1e-12

void claim_computed(migration *m, const xp_instance *draft, xp_id attribute, source from)
{
    xp_value carried = carry(m, from, m->to->attributes[attribute].type);
    if (carried.kind == XP_UNSET)
        return;
    claim *made = take(m, 1, sizeof *made);
    *made = (claim){m->at, from.value, carried, draft->name, attribute, m->claims};
    m->claims = made;
}

/* Does not depend on the order of the elements. 0 unless all are references. */
static uint64_t hash_of_references(xp_value aggregate)
{
    uint64_t sum = 1;
    for (size_t i = 0; i < aggregate.count; i++) {
        const xp_instance *each = xp_ref_at(aggregate, i);
        if (!each || !each->name)
            return 0;
        uint64_t hash = hash_with_number(HASH_START, each->name);
        sum += hash_with_number(hash, hash >> 32);
    }
    return sum;
}

static bool is_same(const xp_model *new, xp_value carried, xp_value computed, unsigned depth);

/* One that an expression made stands for any that has its values. */
static bool is_same_instance(const xp_model *new, uint64_t name, const xp_instance *computed,
                             unsigned depth)
{
    if (computed->index != XP_CONSTRUCTED)
        return computed->name == name;
    const xp_instance *stored = xp_find(new, name);
    bool is_alike = stored && stored->shape == computed->shape && depth < MAX_DEPTH;
    for (size_t i = 0; is_alike && i < computed->shape->slot_count; i++) {
        xp_slot slot = computed->shape->slots[i];
        is_alike = is_same(new, xp_load(xp_field(stored, slot.offset), slot.storage),
                           xp_load(xp_field(computed, slot.offset), slot.storage), depth + 1);
    }
    return is_alike;
}

static bool is_same(const xp_model *new, xp_value carried, xp_value computed, unsigned depth)
{
    if (xp_is_aggregate(carried) && xp_is_aggregate(computed)) {
        bool is_alike = carried.count == computed.count;
        if (is_alike && (computed.kind == XP_SET || computed.kind == XP_BAG) &&
            hash_of_references(computed))
            return hash_of_references(carried) == hash_of_references(computed);
        for (size_t i = 0; is_alike && i < carried.count; i++)
            is_alike = is_same(new, xp_at(carried, i), xp_at(computed, i), depth);
        return is_alike;
    }
    if (carried.kind == XP_REAL || computed.kind == XP_REAL)
        return fabs(xp_number_of(carried) - xp_number_of(computed)) <=
               ROUNDING * fabs(xp_number_of(carried));
    if (carried.kind != computed.kind)
        return false;
    if (carried.kind == XP_REF)
        return is_same_instance(new, carried.as.instance->name, computed.as.instance, depth);
    return xp_text_of(carried)
               ? strcmp(carried.as.text, computed.as.text) == 0
               : carried.kind == XP_UNSET || carried.as.integer == computed.as.integer;
}

void check_claims(migration *m, const xp_model *new)
{
    for (const claim *each = m->claims; each; each = each->next) {
        m->at = each->at;
        if (!is_same(new, each->carried, xp_get(xp_find(new, each->name), each->attribute), 0))
            lose(m, each->stored, "%s computes it, and gets another value", m->to_name);
    }
}
