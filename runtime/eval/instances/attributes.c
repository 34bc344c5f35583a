/* Reading attributes (ISO 10303-11, 12.7). */
/* Hot: runs for many values of a rule. */
#include "eval/instances/attributes.h"

#include "eval/instances/calls.h"
#include "eval/instances/first_index.h"
#include "eval/instances/redeclared.h"
#include "eval/instances/remember.h"
#include "eval/values/aggregates.h"
#include "model/model.h"
#include "model/queries/users.h"

/* A computed value is remembered if its steps and elements are more than this. An aggregate is
 * often read once for each of its elements. */
enum { XP_COSTLY_STEPS = 200, XP_COSTLY_AGGREGATE_STEPS = 16 };

/* The reader could not know its first index. */
static XP_NOINLINE xp_value array_value(xp_eval *eval, const xp_instance *instance, xp_id type,
                                        xp_value array)
{
    int64_t low = xp_compute_first_index(eval, &eval->schema->types[type], instance);
    return xp_typed(xp_as_array(eval, array, low), type);
}

/* Not inlined, as the frame of xp_attribute_value is on the stack for each link of a chain. */
static XP_NOINLINE xp_value explicit_value(xp_eval *eval, const xp_instance *instance,
                                           xp_id attribute, size_t offset)
{
    xp_id type = eval->schema->attributes[attribute].type;
    const xp_type *declared = &eval->schema->types[type];
    if (declared->storage == XP_AS_REF)
        return xp_ref(xp_ref_in(xp_field(instance, offset)));
    xp_value value = xp_load(xp_field(instance, offset), declared->storage);
    if (declared->kind == XP_TYPE_ARRAY && declared->bounds)
        return array_value(eval, instance, type, value);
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

XP_INLINE const xp_value *known_value(const xp_eval *eval, const xp_instance *instance, xp_id id)
{
    return XP_UNLIKELY(eval->costly >> id % 64 & 1) ? xp_remembered_value(eval, instance, id)
                                                    : NULL;
}

static XP_NOINLINE xp_value derived_value(xp_eval *eval, const xp_instance *instance, xp_id id,
                                          const xp_attribute *declared)
{
    const xp_value *known = known_value(eval, instance, id);
    if (known)
        return *known;
    int64_t steps = eval->steps;
    uint64_t earlier = eval->constructed;
    xp_value value = derivation(eval, instance, declared);
    int64_t cheap = value.count ? XP_COSTLY_AGGREGATE_STEPS : XP_COSTLY_STEPS;
    /* An instance that is made anew at each use would derive its own aggregates anew too. */
    bool is_costly = steps - eval->steps + value.count > cheap || eval->last_deriving > earlier;
    return XP_UNLIKELY(is_costly) ? xp_offer_value(eval, instance, id, value, earlier) : value;
}

static XP_NOINLINE xp_value redeclared_value(xp_eval *eval, const xp_instance *instance, xp_id id,
                                             size_t offset)
{
    const xp_value *known = known_value(eval, instance, id);
    if (known)
        return *known;
    int64_t steps = eval->steps;
    uint64_t earlier = eval->constructed;
    xp_value value =
        xp_as_redeclared(eval, instance->shape, id, explicit_value(eval, instance, id, offset));
    bool is_costly = steps - eval->steps > XP_COSTLY_STEPS;
    return is_costly ? xp_offer_value(eval, instance, id, value, earlier) : value;
}

xp_value xp_attribute_value(xp_eval *eval, const xp_instance *instance, xp_id attribute)
{
    size_t place = xp_offset(instance, attribute);
    if (place & XP_COMPUTED) {
        xp_id id = (xp_id)(place - XP_COMPUTED);
        const xp_attribute *declared = &eval->schema->attributes[id];
        return declared->derive ? derived_value(eval, instance, id, declared)
                                : inverse_value(eval, instance, id);
    }
    if (!place)
        return XP_NO_VALUE;
    return XP_UNLIKELY(eval->schema->attributes[attribute].is_retyped)
               ? redeclared_value(eval, instance, attribute, place)
               : explicit_value(eval, instance, attribute, place);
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
