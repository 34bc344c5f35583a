/* Steers counts, queries, and the operators on numbers, strings and aggregates. */
#include "eval/instances/attributes.h"
#include "eval/instances/types.h"
#include "example/3_steering/steer.h"

size_t position_in(helm *at, xp_value aggregate, xp_value element)
{
    size_t position = 0;
    while (position < aggregate.count &&
           xp_equal(at->eval, xp_at(aggregate, position), XP_BY_INSTANCE, element) != XP_TRUE)
        position++;
    return position;
}

static size_t size_for(helm *at, xp_value now, wish wanted)
{
    if (wanted.kind != WISH_RELATED || isnan(xp_number_of(wanted.value)))
        wanted = wish_related(XP_NE, xp_exists(now) ? now : xp_integer(0));
    double other = xp_number_of(wanted.value);
    double size = number_related(at->in, wanted.relation, other, true);
    if (size < 0)
        size = wanted.relation & XP_EQ || other < 0 ? 0 : 1;
    return size > MAX_SIZE ? MAX_SIZE + 1 : (size_t)size;
}

static void steer_type_count(helm *at, xp_fact count, size_t size)
{
    xp_fact operand = xp_operand(at->eval, count, 0);
    bool wants_more = (int64_t)size > xp_integer_of(count.value);
    xp_id chosen[2] = {0};
    size_t total = 0;
    for (const xp_id *type = count.term->ids; *type; type++)
        if (xp_value_is(at->eval, operand.value, *type) != wants_more && draws(at->in, 1, &total))
            chosen[0] = *type;
    if (wants_more)
        steer(at, operand, wish_typed(chosen[0]));
    else
        steer(at, operand, (wish){WISH_NO_TYPE, .types = size ? chosen : count.term->ids});
}

void steer_count(helm *at, xp_fact count, wish wanted)
{
    size_t size = size_for(at, count.value, wanted);
    if (count.term->kind == XP_TERM_COUNT_TYPES)
        steer_type_count(at, count, size);
    else
        steer_operand(at, count, 0, wanted.kind == WISH_ABSENT ? wanted : wish_sized(size));
}

static bool is_about_an_element(wish wanted)
{
    return wanted.kind == WISH_ELEMENT || wanted.kind == WISH_WITHOUT;
}

/* Says a wish about a result in terms of single elements: one more, or one that is to go. */
static wish by_elements(helm *at, xp_value result, wish wanted)
{
    if (wanted.kind == WISH_RELATED && xp_is_aggregate(wanted.value)) {
        size_t size = wanted.value.count;
        if (wanted.relation & XP_EQ && size && size >= result.count)
            return (wish){WISH_HOLDING, .value = elements_of(wanted.value)[roll(at->in, size)]};
        wanted = wish_sized(wanted.relation & XP_EQ ? size : size + 1);
    }
    if (wanted.kind == WISH_CHANGE && chance(at->in, 60))
        wanted = wish_sized(roll(at->in, result.count + 2));
    if (wanted.kind == WISH_SIZE && wanted.size < result.count)
        return (wish){WISH_WITHOUT, .position = roll(at->in, result.count)};
    if (wanted.kind == WISH_ELEMENT && wanted.position >= result.count)
        return wish_sized(result.count + 1);
    return wanted;
}

static void steer_to_pass(helm *at, xp_fact query, xp_fact source)
{
    size_t chosen = 0, total = 0;
    for (size_t i = 0; i < source.value.count; i++)
        if (position_in(at, query.value, xp_at(source.value, i)) == query.value.count &&
            draws(at->in, i + 1, &total))
            chosen = i;
    if (total && chance(at->in, 92))
        steer(at, xp_round_of(at->eval, query, source.value, chosen), wish_truth(true));
    else if (query.value.count && chance(at->in, 25))
        steer(at, source, (wish){WISH_HOLDING, .value = sketched(at->run, xp_at(query.value, 0))});
    else
        steer(at, source, wish_sized(source.value.count + 1));
}

void steer_query(helm *at, xp_fact query, wish wanted)
{
    xp_fact source = xp_operand(at->eval, query, 0);
    wanted = by_elements(at, query.value, wanted);
    if (is_about_an_element(wanted))
        wanted.position = position_in(at, source.value, xp_at(query.value, wanted.position));
    if (wanted.kind == WISH_SIZE && wanted.size)
        steer_to_pass(at, query, source);
    else if (wanted.kind == WISH_WITHOUT && wanted.position < source.value.count &&
             chance(at->in, 80))
        steer(at, xp_round_of(at->eval, query, source.value, wanted.position), wish_truth(false));
    else if (wanted.kind == WISH_HOLDING && source.value.count && chance(at->in, 50))
        steer_to_pass(at, query, source);
    else
        steer(at, source, wanted);
}

/* To an operand that gives the element, or is it. */
static void steer_element_of(helm *at, xp_fact result, wish wanted)
{
    xp_value element = xp_at(result.value, wanted.position);
    xp_fact chosen = {0};
    size_t total = 0;
    for (const xp_term *part = result.term->first; part; part = part->next) {
        xp_fact operand = xp_fact_at(at->eval, part, result.at);
        bool gives_it = position_in(at, operand.value, element) < operand.value.count ||
                        xp_equal(at->eval, operand.value, XP_BY_INSTANCE, element) == XP_TRUE;
        if (gives_it && !xp_is_constant(part) && draws(at->in, 1, &total))
            chosen = operand;
    }
    wanted.position = position_in(at, chosen.value, element);
    if (wanted.position == chosen.value.count)
        wanted = wanted.kind == WISH_ELEMENT ? *wanted.inner : wish_for(WISH_CHANGE);
    steer(at, chosen, wanted);
}

static void steer_aggregates(helm *at, xp_fact result, wish wanted)
{
    wanted = by_elements(at, result.value, wanted);
    bool has_two = result.term->kind != XP_TERM_LIST;
    bool takes_away = result.term->kind == XP_TERM_SUBTRACT;
    if (wanted.kind == WISH_WITHOUT && takes_away && chance(at->in, 60)) {
        xp_value element = sketched(at->run, xp_at(result.value, wanted.position));
        steer_operand(at, result, 1, (wish){WISH_HOLDING, .value = element});
        return;
    }
    if (is_about_an_element(wanted)) {
        steer_element_of(at, result, wanted);
        return;
    }
    size_t side = roll(at->in, result.term->count);
    xp_fact moved = xp_operand(at->eval, result, side);
    xp_value other = has_two ? xp_operand(at->eval, result, 1 - side).value : XP_NO_VALUE;
    if (!has_two || (xp_exists(moved.value) && !xp_is_aggregate(moved.value)))
        wanted =
            wanted.kind == WISH_HOLDING ? wish_related(XP_EQ, wanted.value) : wish_for(WISH_CHANGE);
    else if (takes_away && side == 1)
        wanted = (wish){WISH_WITHOUT, .position = roll(at->in, moved.value.count)};
    else if (wanted.kind == WISH_SIZE && result.term->kind == XP_TERM_MULTIPLY && other.count)
        wanted = (wish){WISH_HOLDING,
                        .value = sketched(at->run, xp_at(other, roll(at->in, other.count)))};
    else if (wanted.kind == WISH_SIZE)
        wanted.size = moved.value.count + 1;
    steer(at, moved, wanted);
}

/* Solves for one operand. */
static void steer_arithmetic(helm *at, xp_fact result, wish wanted)
{
    size_t side = roll(at->in, 2);
    side = xp_is_constant(xp_part(result.term, side)) ? 1 - side : side;
    xp_fact fixed = xp_operand(at->eval, result, 1 - side);
    double other = xp_number_of(fixed.value), goal = xp_number_of(wanted.value);
    if (!xp_exists(fixed.value)) {
        steer(at, fixed, wish_for(WISH_PRESENT));
        return;
    }
    if (wanted.kind == WISH_RELATED && !isnan(goal))
        goal = number_related(at->in, wanted.relation, goal, result.value.kind == XP_INTEGER);
    double solution = goal - other;
    if (result.term->kind == XP_TERM_MULTIPLY)
        solution = other != 0 ? goal / other : XP_NO_REAL;
    else if (result.term->kind == XP_TERM_SUBTRACT)
        solution = side ? other - goal : goal + other;
    bool is_whole = fabs(solution) < 1e15 && solution == floor(solution);
    steer_related(at, xp_operand(at->eval, result, side), XP_EQ,
                  is_whole ? xp_integer((int64_t)solution) : xp_real(solution));
}

/* An operand is to be what the other leaves of the text, or else any part from its own end. */
static void steer_joining(helm *at, xp_fact result, const char *goal)
{
    size_t side = roll(at->in, 2);
    side = xp_is_constant(xp_part(result.term, side)) ? 1 - side : side;
    const char *other = xp_text_of(xp_operand(at->eval, result, 1 - side).value);
    size_t length = strlen(goal), taken = other ? strlen(other) : SIZE_MAX;
    size_t cut = side ? taken : length - taken;
    if (taken > length || strncmp(side ? goal : goal + cut, other, taken) != 0)
        cut = roll(at->in, length + 1);
    char *start = memcpy(take(at->in, cut + 1, 1), goal, cut);
    steer_operand(at, result, side, wish_related(XP_EQ, xp_string(side ? goal + cut : start)));
}

void steer_operator(helm *at, xp_fact result, wish wanted)
{
    if (xp_is_aggregate(result.value) || result.term->kind == XP_TERM_LIST)
        steer_aggregates(at, result, wanted);
    else if (wanted.kind == WISH_RELATED && wanted.relation == XP_EQ &&
             wanted.value.kind == XP_STRING)
        steer_joining(at, result, wanted.value.as.text);
    else
        steer_arithmetic(at, result, wanted);
}
