/* Finds a plain value that is equal to another, or less, or greater. */
#include "example/2_wishes/wish.h"

/* One of XP_LT, XP_EQ and XP_GT that the relation allows. */
static xp_relation some_order(studio *in, xp_relation relation)
{
    xp_relation chosen = XP_EQ;
    size_t total = 0;
    for (unsigned bit = XP_LT; bit <= XP_GT; bit *= 2)
        if ((relation & bit) && draws(in, bit == XP_EQ ? 2 : 1, &total))
            chosen = (xp_relation)bit;
    return chosen;
}

double number_related(studio *in, xp_relation relation, double other, bool is_whole)
{
    static const double steps[] = {1, 1, 1, 1, 1, 2, 0.5, 0.5, 0.125, 10};
    xp_relation order = some_order(in, relation);
    if (order == XP_EQ && (!is_whole || other == floor(other)))
        return other;
    bool goes_down = order == XP_LT || (order == XP_EQ && (relation & XP_LT));
    if (is_whole)
        return goes_down ? ceil(other) - 1 : floor(other) + 1;
    double step = steps[roll(in, sizeof steps / sizeof *steps)];
    /* A narrow range may end soon after a small number, and a large one swallows the step. */
    if (other != 0 && (fabs(other) > 1e15 || (fabs(other) < 1 && chance(in, 50))))
        step = fabs(other) / 2;
    return goes_down ? other - step : other + step;
}

static xp_value related_number(sketch *draft, const xp_type *type, wish wanted)
{
    bool is_whole = type->kind == XP_TYPE_INTEGER;
    int64_t exact = xp_integer_of(wanted.value);
    if (is_whole && exact > INT64_MIN + 1 && exact < INT64_MAX)
        return xp_integer(exact + (int64_t)number_related(draft->in, wanted.relation, 0, true));
    double number =
        number_related(draft->in, wanted.relation, xp_number_of(wanted.value), is_whole);
    if (!isfinite(number) || (is_whole && fabs(number) > 9e18))
        return spoil(draft);
    return is_whole ? xp_integer((int64_t)number) : xp_real(number + 0.0);
}

xp_value plain_value_related(sketch *draft, place at, xp_id id, wish wanted)
{
    const xp_type *type = &draft->in->schema->types[id];
    if (type->kind <= XP_TYPE_NUMBER)
        return related_number(draft, type, wanted);
    xp_relation order = some_order(draft->in, wanted.relation);
    if (order == XP_EQ)
        return wanted.value;
    if (wanted.value.kind == XP_STRING && wanted.relation != XP_NE) {
        size_t length = strlen(wanted.value.as.text);
        return with_length(draft, wanted.value, order == XP_GT ? length + 1 : length / 2);
    }
    xp_value value = wanted.value;
    for (at.variety = 1; at.variety < 8 && are_same(value, wanted.value); at.variety++)
        value = new_plain_value(draft, at, id);
    return value;
}
