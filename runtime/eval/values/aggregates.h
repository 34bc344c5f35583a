/* Making, reading and changing aggregates (ISO 10303-11, 12.6, 12.9, 13.3 and 16). */
#ifndef XP_EVAL_VALUES_AGGREGATES_H
#define XP_EVAL_VALUES_AGGREGATES_H

#include "eval/values/growing.h"
#include "eval/values/numbers.h"

/* ---- Reading. A position counts from 0, and may be out of range. ---- */

XP_INLINE int64_t xp_size(xp_value aggregate)
{
    return xp_is_aggregate(aggregate) ? (int64_t)aggregate.count : XP_NO_INTEGER;
}

XP_PURE int64_t xp_low_index(xp_value aggregate);
XP_PURE int64_t xp_high_index(xp_value aggregate);

XP_INLINE size_t xp_position(xp_value aggregate, int64_t index)
{
    uint64_t position = (uint64_t)index - (uint64_t)xp_first_index(aggregate);
    return position < aggregate.count ? (size_t)position : SIZE_MAX;
}

XP_INLINE const xp_instance *xp_ref_element(xp_value aggregate, size_t position)
{
    if (XP_LIKELY(xp_element_storage(aggregate) == XP_AS_REF && position < aggregate.count))
        return xp_ref_in((const xp_instance *const *)aggregate.as.items + position);
    return xp_ref_at(aggregate, position);
}

XP_INLINE double xp_real_element(xp_value aggregate, size_t position)
{
    if (XP_LIKELY(xp_element_storage(aggregate) == XP_AS_REAL && position < aggregate.count))
        return ((const double *)aggregate.as.items)[position];
    return xp_real_at(aggregate, position);
}

/* As xp_at, but the element has its defined type. */
xp_value xp_element_at(const xp_eval *eval, xp_value aggregate, size_t position);

/* `aggregate[index]` */
XP_PURE const xp_instance *xp_index_ref(xp_value aggregate, int64_t index);
XP_PURE double xp_index_real(xp_value aggregate, int64_t index);

/* Takes a string or a binary too. */
xp_value xp_index_value(xp_eval *eval, xp_value value, int64_t index);

/* LOBOUND and HIBOUND; `declared` serves for a value that has no type of its own. */
int64_t xp_low_bound(const xp_eval *eval, xp_value aggregate, int64_t declared);
int64_t xp_high_bound(const xp_eval *eval, xp_value aggregate, int64_t declared);

/* ---- Making ---- */

/* Each is a LIST of a copy of the elements; a literal takes another kind where it is asked to. */
xp_value xp_new_list(xp_eval *eval, size_t count, const xp_value *elements);
xp_value xp_new_real_list(xp_eval *eval, size_t count, const double *elements);
xp_value xp_literal(xp_eval *eval, size_t count, const xp_value *elements);
xp_value xp_push_repeated(xp_eval *eval, xp_value aggregate, xp_value element, int64_t times);

/* For assignment: a LIST, SET or BAG of the same elements; a SET loses duplicates. */
xp_value xp_as_kind(xp_eval *eval, xp_value aggregate, xp_kind kind);
/* With `?` for `first`, an ARRAY stays as it is and any other aggregate starts at 1. */
xp_value xp_as_array(xp_eval *eval, xp_value aggregate, int64_t first);
/* The same for each aggregate that lies `depth` levels inside this one. */
xp_value xp_with_arrays(xp_eval *eval, xp_value aggregate, unsigned depth, int64_t first);
/* The ARRAY itself, or for `?` one with these bounds and every element `?`. */
xp_value xp_array_or_blank(xp_eval *eval, xp_value array, int64_t first, int64_t last);

/* QUERY: start a result, and offer it each element of the source in turn. */
xp_value xp_query_start(xp_eval *eval, xp_value source);
xp_value xp_query_keep(xp_eval *eval, xp_value result, xp_value source, size_t position);

/* The count of a QUERY that is not built, before it has any element. */
XP_INLINE int64_t xp_count_start(xp_value source)
{
    return xp_is_aggregate(source) ? 0 : XP_NO_INTEGER;
}

/* ---- Changing. An index out of range, or `?`, changes nothing. ---- */

/* `*owned`, if given, names elements that nothing else refers to, which are changed in place. */
xp_value xp_with_element(xp_eval *eval, xp_value aggregate, int64_t index, xp_value element,
                         const void **owned);
xp_value xp_insert(xp_eval *eval, xp_value list, xp_value element, int64_t after);
xp_value xp_remove_element(xp_eval *eval, xp_value list, int64_t index);

#endif
