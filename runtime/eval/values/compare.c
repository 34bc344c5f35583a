/* Comparison (ISO 10303-11, 12.2). */
/* Hot: runs for many values of a rule. */
#include "eval/values/compare.h"

#include "eval/values/sets.h"
#include "eval/values/strings.h"

xp_logical xp_compare_strings(const char *a, xp_relation relation, const char *b)
{
    if (!a || !b)
        return XP_UNKNOWN;
    while (*a && *a == *b)
        a++, b++;
    /* U+0000 starts with the byte C0, but is the lowest character. */
    int rank_a = (uint8_t)*a == 0xC0 ? 1 : 2 * (uint8_t)*a;
    int rank_b = (uint8_t)*b == 0xC0 ? 1 : 2 * (uint8_t)*b;
    return xp_relates(rank_a < rank_b, rank_a == rank_b, relation);
}

static xp_logical order_items(const xp_eval *eval, xp_value a, xp_relation relation, xp_value b)
{
    if (a.as.integer == b.as.integer)
        return xp_relates(false, true, relation);
    const xp_type *type = &eval->schema->types[a.type ? a.type : b.type];
    int64_t a_place = XP_NO_INTEGER;
    int64_t b_place = XP_NO_INTEGER;
    for (int64_t i = 0; type->kind == XP_TYPE_ENUMERATION && i < type->members.count; i++) {
        xp_id item = xp_span_ids(eval->schema, type->members)[i];
        if (item == a.as.integer)
            a_place = i;
        if (item == b.as.integer)
            b_place = i;
    }
    return xp_compare_integers(a_place, relation, b_place);
}

xp_logical xp_compare(xp_eval *eval, xp_value a, xp_relation relation, xp_value b)
{
    if (relation == XP_EQ)
        return xp_equal(eval, a, XP_BY_VALUE, b);
    if (relation == XP_NE)
        return xp_not(xp_equal(eval, a, XP_BY_VALUE, b));
    if (xp_is_aggregate(a) && xp_is_aggregate(b) && (relation & XP_EQ))
        return relation == XP_LE ? xp_subset(eval, a, b) : xp_subset(eval, b, a);

    switch (a.kind == b.kind ? a.kind : XP_REAL) {
    case XP_INTEGER:
        return xp_compare_integers(a.as.integer, relation, b.as.integer);
    case XP_LOGICAL:
        return xp_compare_logicals(xp_logical_of(a), relation, xp_logical_of(b));
    case XP_ITEM:
        return order_items(eval, a, relation, b);
    case XP_STRING:
        return xp_compare_strings(a.as.text, relation, b.as.text);
    case XP_BINARY:
        return xp_compare_strings(xp_bits_of(eval, a.as.text), relation,
                                  xp_bits_of(eval, b.as.text));
    default:
        return xp_compare_reals(xp_number_of(a), relation, xp_number_of(b));
    }
}

xp_logical xp_compare_integers(int64_t a, xp_relation relation, int64_t b)
{
    return a == XP_NO_INTEGER || b == XP_NO_INTEGER ? XP_UNKNOWN
                                                    : xp_relates(a < b, a == b, relation);
}

xp_logical xp_compare_reals(double a, xp_relation relation, double b)
{
    return isunordered(a, b) ? XP_UNKNOWN : xp_relates(a < b, a == b, relation);
}

xp_logical xp_compare_logicals(xp_logical a, xp_relation relation, xp_logical b)
{
    if (a == XP_NO_LOGICAL || b == XP_NO_LOGICAL)
        return XP_UNKNOWN;
    return xp_relates(a != b && (a == XP_FALSE || b == XP_TRUE), a == b, relation);
}

xp_logical xp_compare_items(int a, xp_relation relation, int b)
{
    return a && b ? xp_relates(false, a == b, relation) : XP_UNKNOWN;
}

xp_logical xp_compare_refs(const xp_instance *a, xp_relation relation, const xp_instance *b)
{
    return a && b ? xp_relates(false, a == b, relation) : XP_UNKNOWN;
}
