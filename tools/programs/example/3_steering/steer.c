/* Hands a wish to whatever knows the kind of expression. */
#include "example/3_steering/steer.h"

#include "eval/instances/attributes.h"
#include "eval/instances/types.h"

void steer_operand(helm *at, xp_fact whole, size_t index, wish wanted)
{
    if (index < whole.term->count)
        steer(at, xp_operand(at->eval, whole, index), wanted);
    else
        spoil(at->draft);
}

void steer_any_operand(helm *at, xp_fact whole, wish wanted)
{
    size_t chosen = whole.term->count, total = 0, index = 0;
    for (const xp_term *part = whole.term->first; part; part = part->next, index++)
        if (!xp_is_constant(part) && draws(at->in, 1, &total))
            chosen = index;
    steer_operand(at, whole, chosen, wanted);
}

void steer_related(helm *at, xp_fact fact, xp_relation relation, xp_value other)
{
    xp_value value = sketched(at->run, other);
    steer(at, fact, xp_exists(value) ? wish_related(relation, value) : wish_for(WISH_CHANGE));
}

static void steer_group(helm *at, xp_fact group, wish wanted)
{
    if (wanted.kind == WISH_ABSENT && chance(at->in, 50))
        wanted = (wish){WISH_NO_TYPE, .types = group.term->ids};
    else if (!xp_exists(group.value) && wanted.kind != WISH_RELATED)
        wanted = wish_typed(group.term->ids[0]);
    steer_operand(at, group, 0, wanted);
}

static void steer_default(helm *at, xp_fact choice, wish wanted)
{
    bool has_first = xp_exists(xp_operand(at->eval, choice, 0).value);
    if (has_first && chance(at->in, 15))
        steer_operand(at, choice, 0, wish_for(WISH_ABSENT));
    else if (has_first)
        steer_operand(at, choice, 0, wanted);
    else
        steer_any_operand(at, choice, wanted);
}

/* TYPEOF, where the compiler could not make a plain test of it. */
static void steer_type_names(helm *at, xp_fact names, wish wanted)
{
    xp_value name =
        wanted.kind == WISH_WITHOUT ? xp_at(names.value, wanted.position) : wanted.value;
    const char *text = name.kind == XP_STRING ? name.as.text : "";
    xp_id types[] = {xp_type_for_string(at->eval->schema, text, strlen(text)), 0};
    if (!types[0])
        wanted = wish_for(WISH_CHANGE);
    else
        wanted = wanted.kind == WISH_WITHOUT ? (wish){WISH_NO_TYPE, .types = types}
                                             : wish_typed(types[0]);
    steer_operand(at, names, 0, wanted);
}

/* Of such as LENGTH and a substring, only the kinds of the values are known. */
static void steer_unknown(helm *at, xp_fact fact, wish wanted)
{
    xp_value operand = fact.term->first ? xp_operand(at->eval, fact, 0).value : XP_NO_VALUE;
    if (wanted.kind == WISH_RELATED && wanted.value.kind == XP_INTEGER &&
        (xp_text_of(operand) || xp_is_aggregate(operand)) && chance(at->in, 80))
        steer_count(at, fact, wanted);
    else if (fact.term->first && !xp_exists(operand) && chance(at->in, 80))
        steer_operand(at, fact, 0, wish_for(WISH_PRESENT));
    else if (operand.kind == fact.value.kind && operand.kind != XP_REF && chance(at->in, 50))
        steer_any_operand(at, fact, wanted);
    else
        steer_any_operand(at, fact, wish_for(WISH_CHANGE));
}

static bool truth_for(helm *at, xp_fact test, wish wanted)
{
    xp_logical named = wanted.kind == WISH_RELATED ? xp_logical_of(wanted.value) : XP_UNKNOWN;
    if (named <= XP_TRUE)
        return (named == XP_TRUE) == ((wanted.relation & XP_EQ) != 0);
    xp_logical now = xp_logical_of(test.value);
    return now <= XP_TRUE ? now == XP_FALSE : chance(at->in, 50);
}

static void steer_by_kind(helm *at, xp_fact fact, wish wanted)
{
    switch (fact.term->kind) {
    case XP_TERM_VARIABLE:
        steer_variable(at, fact, wanted);
        break;
    case XP_TERM_CALL:
        if (chance(at->in, 92))
            steer_result(at, xp_replay_inside(at->eval, fact), wanted);
        else
            steer_any_operand(at, fact, wish_for(WISH_CHANGE));
        break;
    case XP_TERM_ATTRIBUTE:
        steer_attribute(at, fact, wanted);
        break;
    case XP_TERM_INDEX:
        steer_index(at, fact, wanted);
        break;
    case XP_TERM_POPULATION:
    case XP_TERM_USERS:
    case XP_TERM_USED_IN:
        steer_instances(at, fact, wanted);
        break;
    case XP_TERM_GROUP:
        steer_group(at, fact, wanted);
        break;
    case XP_TERM_NVL:
        steer_default(at, fact, wanted);
        break;
    case XP_TERM_TYPES:
        steer_type_names(at, fact, wanted);
        break;
    case XP_TERM_SIZE:
    case XP_TERM_COUNT_TYPES:
        steer_count(at, fact, wanted);
        break;
    case XP_TERM_QUERY:
        steer_query(at, fact, wanted);
        break;
    case XP_TERM_ADD:
    case XP_TERM_SUBTRACT:
    case XP_TERM_MULTIPLY:
    case XP_TERM_LIST:
        steer_operator(at, fact, wanted);
        break;
    case XP_TERM_OTHER:
        if (!steer_formula(at, fact, wanted))
            steer_unknown(at, fact, wanted);
        break;
    default:
        steer_test(at, fact, truth_for(at, fact, wanted));
    }
}

void steer(helm *at, xp_fact fact, wish wanted)
{
    enum { DEEPEST = 200 };
    int number = node_of(at->run, fact.value);
    bool is_about_types = wanted.kind == WISH_TYPE || wanted.kind == WISH_NO_TYPE;
    if (!fact.term || at->eval->stopped || at->depth++ > DEEPEST || xp_is_constant(fact.term))
        spoil(at->draft);
    else if (number != NO_NODE && (is_about_types || wanted.kind == WISH_CHANGE) &&
             chance(at->in, 25))
        change_node(at->draft, number, wanted);
    else
        steer_by_kind(at, fact, wanted);
}

/* Gives two instances the same key, or parts them. */
static void steer_key(helm *at, const any_rule *rule, bool parts_them)
{
    const xp_id *key = xp_span_ids(at->eval->schema, rule->unique->attributes);
    xp_id attribute = key[roll(at->in, rule->unique->attributes.count)];
    int slot = slot_of(at->draft->nodes[at->subject].shape, attribute);
    int other = some_node(at->draft, rule->owner);
    xp_value value = XP_NO_VALUE;
    if (other != NO_NODE)
        value =
            sketched(at->run, xp_attribute_value(at->eval, at->run->instances[other], attribute));
    if (slot < 0)
        change_node(at->draft, at->subject, wish_for(WISH_CHANGE));
    else
        change_slot(at->draft, at->subject, (size_t)slot,
                    parts_them || !xp_exists(value) ? wish_for(WISH_PRESENT)
                                                    : wish_related(XP_EQ, value));
}

void steer_rule(trial *run, sketch *draft, const any_rule *rule, int number, const value_path *self,
                xp_logical wanted)
{
    helm at = {run->in, run, &run->checker.eval, draft, number, NULL, 0};
    if (rule->unique) {
        steer_key(&at, rule, wanted == XP_TRUE);
        return;
    }
    at.self = rule->listed.rule->of_value ? self : NULL;
    xp_value value = rule->owner ? xp_ref(run->instances[number]) : XP_NO_VALUE;
    steer_result(&at, xp_replay_rule(at.eval, rule->listed.outline, at.self ? self->value : value),
                 wish_truth(wanted == XP_TRUE));
}
