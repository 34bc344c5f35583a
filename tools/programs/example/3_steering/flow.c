/* Steers through functions: to what a result or a variable was given, or into another branch. */
#include "eval/instances/attributes.h"
#include "example/3_steering/steer.h"

/* Looks for a decision that bears on the statements of a kind, such as all that set one variable.
 */
typedef struct decision_search {
    xp_term_kind kind;
    int64_t slot;          /* or -1 */
    const xp_event *taken; /* the statement of that kind that counted, or NULL */
    const xp_event *chosen;
    size_t total;
} decision_search;

static void weigh_decisions(helm *at, decision_search *search, const xp_event *event)
{
    for (; event && xp_step(at->eval); event = event->next) {
        bool is_loop = event->term->kind == XP_TERM_REPEAT && event->term->number;
        if (is_loop || (xp_is_choice(event) && !xp_is_constant(event->term->first))) {
            size_t weight = xp_has_term(event->term, search->kind, search->slot) ? 8 : 1;
            weight *= xp_is_within(search->taken, event) ? 3 : 1;
            weight *= is_loop && event->first ? 1 : 4;
            if (draws(at->in, weight, &search->total))
                search->chosen = event;
        }
        weigh_decisions(at, search, event->first);
    }
}

static void steer_case(helm *at, const xp_event *choice)
{
    const xp_term *branch = xp_part(choice->term, 1 + roll(at->in, choice->term->count - 1));
    if (branch && branch != choice->branch && branch->count > 1) {
        const xp_term *label = xp_part(branch, 1 + roll(at->in, branch->count - 1));
        steer_related(at, xp_fact_of(choice), XP_EQ, xp_fact_at(at->eval, label, choice).value);
    } else {
        steer_related(at, xp_fact_of(choice), XP_NE, choice->value);
    }
}

static void steer_decision(helm *at, const xp_frame *frame, decision_search search)
{
    enum { LAST_OF_RANGE = 4 };
    weigh_decisions(at, &search, frame->first);
    const xp_event *event = search.chosen;
    if (!event) {
        spoil(at->draft);
    } else if (event->term->kind == XP_TERM_IF) {
        steer(at, xp_fact_of(event), wish_truth(xp_logical_of(event->value) != XP_TRUE));
    } else if (event->term->kind == XP_TERM_CASE) {
        steer_case(at, event);
    } else {
        xp_fact last = xp_fact_at(at->eval, xp_part(event->term, LAST_OF_RANGE), event);
        steer_related(at, last, event->first && chance(at->in, 30) ? XP_LT : XP_GT, last.value);
    }
}

/* Whether to follow the value of a statement, rather than to get round the statement. */
static bool follows(helm *at, const xp_event *statement, bool has_others)
{
    return statement->term->first && !xp_is_constant(statement->term->first) &&
           chance(at->in, statement->within ? 70
                          : has_others      ? 85
                                            : 100);
}

void steer_result(helm *at, const xp_frame *frame, wish wanted)
{
    if (!frame || at->eval->stopped)
        spoil(at->draft);
    else if (xp_has_result(frame) &&
             follows(at, frame->last, frame->depth && frame->first != frame->last))
        steer(at, xp_fact_of(frame->last), wanted);
    else
        steer_decision(at, frame, (decision_search){XP_TERM_RETURN, -1, .taken = frame->last});
}

static void change_within(helm *at, size_t depth, wish wanted)
{
    if (depth)
        change_within(
            at, depth - 1,
            (wish){WISH_ELEMENT, .position = at->self->positions[depth - 1], .inner = &wanted});
    else
        change_slot(at->draft, at->subject, at->self->slot, wanted);
}

static void change_self(helm *at, wish wanted)
{
    if (at->self)
        change_within(at, at->self->depth, wanted);
    else if (at->subject != NO_NODE && wanted.kind != WISH_RELATED && wanted.kind != WISH_ABSENT)
        change_node(at->draft, at->subject, wanted);
    else
        spoil(at->draft);
}

void steer_variable(helm *at, xp_fact variable, wish wanted)
{
    const xp_frame *frame = variable.at->frame;
    const xp_event *round = xp_round_binding(variable), *setter = xp_setter_of(variable);
    int64_t slot = variable.term->number;
    if (round && round->term->kind == XP_TERM_QUERY) {
        wish element = {WISH_ELEMENT, .position = (size_t)round->result.as.integer,
                        .inner = &wanted};
        steer(at, xp_fact_at(at->eval, round->term->first, round->within), element);
    } else if (round) {
        spoil(at->draft);
    } else if (setter && setter->term->kind == XP_TERM_PERFORM) {
        steer_any_operand(at, (xp_fact){setter->term, .at = setter}, wish_for(WISH_CHANGE));
    } else if (setter && follows(at, setter, false)) {
        steer(at, xp_fact_of(setter),
              setter->term->kind == XP_TERM_ASSIGN ? wanted : wish_for(WISH_CHANGE));
    } else if (!slot && !frame->depth) {
        change_self(at, wanted);
    } else {
        xp_fact argument = setter ? (xp_fact){0} : xp_step_back(at->eval, variable);
        if (argument.term)
            steer(at, argument, wanted);
        else
            steer_decision(at, frame, (decision_search){XP_TERM_ASSIGN, slot, .taken = setter});
    }
}
