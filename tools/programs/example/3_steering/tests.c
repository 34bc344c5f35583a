/* Steers logical operators, comparisons and other tests towards TRUE or FALSE. */
#include "eval/instances/attributes.h"
#include "eval/instances/types.h"
#include "example/3_steering/steer.h"

enum { ALL_ORDERS = XP_LT | XP_EQ | XP_GT };

static xp_relation opposite(xp_relation relation)
{
    return (xp_relation)(relation ^ ALL_ORDERS);
}

static xp_relation mirrored(xp_relation relation)
{
    return (xp_relation)((relation & XP_EQ) | (relation & XP_LT) << 2 | (relation & XP_GT) >> 2);
}

/* Where all operands must agree, an early one often guards the later ones, so it is favoured. */
static void steer_chain(helm *at, xp_fact chain, bool truth)
{
    bool needs_all = truth == (chain.term->kind == XP_TERM_AND);
    xp_fact chosen = {0};
    size_t total = 0;
    for (const xp_term *part = chain.term->first; part; part = part->next) {
        xp_fact operand = xp_fact_at(at->eval, part, chain.at);
        if (xp_logical_of(operand.value) == xp_bool(truth) || xp_is_constant(part))
            continue;
        if (draws(at->in, 1, &total))
            chosen = operand;
        if (needs_all && chance(at->in, 50))
            break;
    }
    steer(at, chosen, wish_truth(truth));
}

static void steer_exclusion(helm *at, xp_fact both, bool truth)
{
    size_t side = roll(at->in, 2);
    bool other = xp_logical_of(xp_operand(at->eval, both, 1 - side).value) == XP_TRUE;
    steer_operand(at, both, side, wish_truth(truth != other));
}

static void steer_pair(helm *at, xp_fact left, xp_relation relation, xp_fact right)
{
    bool moves_right =
        xp_is_constant(left.term) || (!xp_is_constant(right.term) && chance(at->in, 50));
    xp_fact moved = moves_right ? right : left, fixed = moves_right ? left : right;
    if (xp_exists(fixed.value))
        steer_related(at, moved, moves_right ? mirrored(relation) : relation, fixed.value);
    else
        steer(at, fixed, wish_for(WISH_PRESENT));
}

static xp_fact typed_operand(helm *at, xp_fact comparison, size_t index)
{
    xp_fact operand = xp_operand(at->eval, comparison, index);
    return operand.term->kind == XP_TERM_TYPES ? xp_operand(at->eval, operand, 0) : operand;
}

static void steer_same_types(helm *at, xp_fact comparison, bool are_same)
{
    size_t side = roll(at->in, 2);
    xp_fact moved = typed_operand(at, comparison, side),
            fixed = typed_operand(at, comparison, 1 - side);
    xp_id types[] = {
        fixed.value.kind == XP_REF ? xp_entity_of(fixed.value.as.instance) : fixed.value.type, 0};
    if (!types[0])
        steer(at, fixed, wish_for(WISH_CHANGE));
    else
        steer(at, moved, are_same ? wish_typed(types[0]) : (wish){WISH_NO_TYPE, .types = types});
}

static void steer_comparison(helm *at, xp_fact comparison, bool truth)
{
    xp_relation relation = (xp_relation)(comparison.term->number & ALL_ORDERS);
    relation = truth ? relation : opposite(relation);
    if (comparison.term->number & XP_COMPARES_TYPES) {
        steer_same_types(at, comparison, relation & XP_EQ);
        return;
    }
    xp_fact left = xp_operand(at->eval, comparison, 0);
    steer_pair(at, left, relation, xp_operand(at->eval, comparison, 1));
}

static void steer_interval(helm *at, xp_fact interval, bool truth)
{
    size_t side = roll(at->in, 2);
    xp_fact lower = xp_operand(at->eval, interval, side);
    xp_fact upper = xp_operand(at->eval, interval, side + 1);
    xp_relation relation = interval.term->number >> side & 1 ? XP_LE : XP_LT;
    steer_pair(at, lower, truth ? relation : opposite(relation), upper);
}

static void steer_membership(helm *at, xp_fact test, bool truth)
{
    xp_fact element = xp_operand(at->eval, test, 0), all = xp_operand(at->eval, test, 1);
    bool moves_element =
        xp_is_constant(all.term) || (!xp_is_constant(element.term) && chance(at->in, 50));
    xp_value value = sketched(at->run, element.value);
    if (moves_element && truth && all.value.count)
        steer_related(at, element, XP_EQ, xp_at(all.value, roll(at->in, all.value.count)));
    else if (!xp_exists(value))
        steer(at, element, wish_for(WISH_PRESENT));
    else if (truth)
        steer(at, all, (wish){WISH_HOLDING, .value = value});
    else if (!xp_exists(all.value))
        steer(at, all, wish_for(WISH_PRESENT));
    else if (moves_element)
        steer(at, element, wish_related(XP_NE, value));
    else
        steer(at, all, (wish){WISH_WITHOUT, .position = position_in(at, all.value, element.value)});
}

static void steer_type_name(helm *at, xp_fact test, bool truth)
{
    const char *name = xp_text_of(xp_operand(at->eval, test, 0).value);
    xp_id types[] = {name ? xp_type_for_string(at->eval->schema, name, strlen(name)) : 0, 0};
    if (types[0])
        steer(at, typed_operand(at, test, 1),
              truth ? wish_typed(types[0]) : (wish){WISH_NO_TYPE, .types = types});
    else
        steer_any_operand(at, test, wish_for(WISH_CHANGE));
}

/* The outline does not tell LIKE from MATCHES. */
static void steer_likeness(helm *at, xp_fact test, bool truth)
{
    xp_value pattern = sketched(at->run, xp_operand(at->eval, test, 1).value);
    if (truth && pattern.kind == XP_STRING)
        steer_operand(at, test, 0,
                      (wish){chance(at->in, 50) ? WISH_LIKE : WISH_MATCHING, .value = pattern});
    else if (chance(at->in, 20))
        steer_operand(at, test, 0, wish_sized(roll(at->in, 2)));
    else
        steer_any_operand(at, test, wish_for(WISH_CHANGE));
}

static void steer_uniqueness(helm *at, xp_fact test, bool truth)
{
    xp_fact all = xp_operand(at->eval, test, 0);
    xp_value first = sketched(at->run, xp_at(all.value, 0));
    wish repeated = wish_related(XP_EQ, first);
    if (truth || !xp_exists(first))
        steer(at, all, wish_for(WISH_CHANGE));
    else
        steer(at, all, (wish){WISH_ELEMENT, .position = 1, .inner = &repeated});
}

void steer_test(helm *at, xp_fact test, bool truth)
{
    switch (test.term->kind) {
    case XP_TERM_AND:
    case XP_TERM_OR:
        steer_chain(at, test, truth);
        break;
    case XP_TERM_NOT:
        steer_operand(at, test, 0, wish_truth(!truth));
        break;
    case XP_TERM_XOR:
        steer_exclusion(at, test, truth);
        break;
    case XP_TERM_COMPARE:
        steer_comparison(at, test, truth);
        break;
    case XP_TERM_INTERVAL:
        steer_interval(at, test, truth);
        break;
    case XP_TERM_EXISTS:
        steer_operand(at, test, 0, wish_for(truth ? WISH_PRESENT : WISH_ABSENT));
        break;
    case XP_TERM_IS_TYPE:
        steer_operand(at, test, 0,
                      truth ? wish_typed(test.term->ids[0])
                            : (wish){WISH_NO_TYPE, .types = test.term->ids});
        break;
    case XP_TERM_NAMES_TYPE:
        steer_type_name(at, test, truth);
        break;
    case XP_TERM_IN:
        steer_membership(at, test, truth);
        break;
    case XP_TERM_LIKE:
        steer_likeness(at, test, truth);
        break;
    case XP_TERM_UNIQUE:
        steer_uniqueness(at, test, truth);
        break;
    default:
        steer_any_operand(at, test, wish_for(WISH_CHANGE));
    }
}
