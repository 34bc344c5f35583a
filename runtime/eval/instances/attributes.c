/* Reading attributes (ISO 10303-11, 12.7). */
/* Hot: runs for many values of a rule. */
#include "eval/instances/attributes.h"

#include "eval/instances/calls.h"
#include "eval/instances/keep.h"
#include "eval/values/aggregates.h"
#include "model/model.h"
#include "model/queries/users.h"

/* A derived value is remembered if its steps and elements are more than this. */
enum { XP_COSTLY_STEPS = 200 };

static XP_NOINLINE xp_value explicit_value(xp_eval *eval, const xp_instance *instance,
                                           xp_id attribute, size_t offset)
{
    xp_id type = eval->schema->attributes[attribute].type;
    const xp_type *declared = &eval->schema->types[type];
    xp_value value = xp_load(xp_field(instance, offset), declared->storage);
    if (declared->kind == XP_TYPE_ARRAY && declared->bounds && xp_enter(eval)) {
        /* The reader could not know the first index. */
        int64_t low = XP_NO_INTEGER;
        int64_t high = XP_NO_INTEGER;
        declared->bounds(eval, instance, &low, &high);
        xp_leave(eval);
        return xp_typed(xp_as_array(eval, value, low), type);
    }
    bool takes_type = !value.type && value.kind != XP_UNSET && value.kind != XP_REF;
    return takes_type ? xp_typed(value, type) : value;
}

static XP_NOINLINE xp_value inverse_value(xp_eval *eval, const xp_instance *instance, xp_id id)
{
    xp_value value;
    if (!xp_inverse_value(instance, id, &value))
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
    return value;
}

static XP_NOINLINE xp_value guarded_derivation(xp_eval *eval, const xp_instance *instance,
                                               const xp_attribute *declared)
{
    xp_call call = {.key = {declared, instance, NULL}};
    if (xp_begin_call(eval, &call))
        xp_end_call(eval, &call, declared->derive(eval, instance));
    return call.result;
}

XP_INLINE xp_value derivation(xp_eval *eval, const xp_instance *instance,
                              const xp_attribute *declared)
{
    /* Most derivations lead to few others, and need no guard but the count. */
    uint32_t calls = eval->depth ? eval->calls + 1 : 0;
    if (XP_UNLIKELY(calls > XP_CALLS_BEFORE_MEMO))
        return guarded_derivation(eval, instance, declared);
    eval->calls = calls;
    eval->depth++;
    xp_value value = declared->derive(eval, instance);
    eval->depth--;
    return value;
}

static xp_memo_key key_of_costly(const xp_attribute *declared, const xp_instance *instance)
{
    return (xp_memo_key){declared, instance, instance};
}

/* Many are used only once, so a value is kept when it has been computed for the second time. */
static XP_NOINLINE xp_value note_costly(xp_eval *eval, const xp_instance *instance, xp_id id,
                                        xp_value value)
{
    if (eval->stopped || instance->index == XP_CONSTRUCTED || eval->memo.count >= XP_MEMO_ENTRIES ||
        eval->memo.values.size >= XP_MEMO_BYTES)
        return value;
    xp_memo_entry *entry =
        xp_memo_entry_for(&eval->memo, key_of_costly(&eval->schema->attributes[id], instance));
    if (!entry || !entry->stamp++)
        return value;
    entry->result = xp_keep(eval, &eval->memo.values, value);
    entry->state = eval->stopped ? XP_MEMO_NEW : XP_MEMO_DONE;
    eval->costly |= (uint64_t)1 << id % 64;
    return entry->result;
}

xp_value xp_attribute_value(xp_eval *eval, const xp_instance *instance, xp_id attribute)
{
    size_t place = xp_offset(instance, attribute);
    if (!(place & XP_COMPUTED))
        return place ? explicit_value(eval, instance, attribute, place) : XP_NO_VALUE;
    xp_id id = (xp_id)(place - XP_COMPUTED);
    const xp_attribute *declared = &eval->schema->attributes[id];
    if (!declared->derive)
        return inverse_value(eval, instance, id);

    if (XP_UNLIKELY(eval->costly >> id % 64 & 1)) {
        const xp_memo_entry *known = xp_memo_find(&eval->memo, key_of_costly(declared, instance));
        if (known && known->state == XP_MEMO_DONE)
            return known->result;
    }
    int64_t steps = eval->steps;
    xp_value value = derivation(eval, instance, declared);
    bool is_costly = steps - eval->steps + value.count > XP_COSTLY_STEPS;
    return XP_UNLIKELY(is_costly) ? note_costly(eval, instance, id, value) : value;
}

xp_value xp_attribute_among(xp_eval *eval, const xp_instance *instance, const xp_id *attributes)
{
    xp_id found = 0;
    for (; *attributes; attributes++) {
        if (!xp_offset(instance, *attributes))
            continue;
        if (found)
            return XP_NO_VALUE;
        found = *attributes;
    }
    return found ? xp_attribute_value(eval, instance, found) : XP_NO_VALUE;
}

int64_t xp_integer_field(const xp_instance *instance, xp_id attribute)
{
    size_t offset = xp_offset(instance, attribute);
    return offset ? *(const int64_t *)xp_field(instance, offset) : XP_NO_INTEGER;
}

double xp_real_field(const xp_instance *instance, xp_id attribute)
{
    size_t offset = xp_offset(instance, attribute);
    return offset ? *(const double *)xp_field(instance, offset) : XP_NO_REAL;
}

xp_logical xp_logical_field(const xp_instance *instance, xp_id attribute)
{
    size_t offset = xp_offset(instance, attribute);
    return offset ? (xp_logical)xp_int_in(xp_field(instance, offset)) : XP_NO_LOGICAL;
}

int xp_item_field(const xp_instance *instance, xp_id attribute)
{
    size_t offset = xp_offset(instance, attribute);
    return offset ? xp_int_in(xp_field(instance, offset)) : 0;
}

const char *xp_text_field(const xp_instance *instance, xp_id attribute)
{
    size_t offset = xp_offset(instance, attribute);
    return offset ? *(const char *const *)xp_field(instance, offset) : NULL;
}

const xp_instance *xp_ref_field(const xp_instance *instance, xp_id attribute)
{
    size_t offset = xp_offset(instance, attribute);
    return offset ? xp_ref_in(xp_field(instance, offset)) : NULL;
}

xp_value xp_value_field(const xp_instance *instance, xp_id attribute)
{
    size_t offset = xp_offset(instance, attribute);
    return offset ? *(const xp_value *)xp_field(instance, offset) : XP_NO_VALUE;
}
