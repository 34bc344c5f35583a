/* The value of a term at an event. */
#include "eval/instances/attributes.h"
#include "eval/instances/types.h"
#include "eval/values/aggregates.h"
#include "why/1_trace/trace.h"

static xp_value value_of_term(xp_eval *eval, const xp_term *term, const xp_event *at);

xp_value xp_operate(xp_eval *eval, const xp_term *term, xp_value *slots, const xp_value *operands)
{
    return eval->schema->outlines->operations[term->operation](eval, xp_ref_of(slots[0]), slots,
                                                               operands);
}

static XP_NOINLINE xp_value operation_value(xp_eval *eval, const xp_term *term, const xp_event *at)
{
    xp_value few[3];
    xp_value *operands = term->count <= 3 ? few : xp_scratch(eval, term->count, sizeof *few);
    xp_value *next = operands;
    for (const xp_term *operand = term->first; operands && operand; operand = operand->next)
        *next++ = value_of_term(eval, operand, at);
    return eval->stopped ? XP_NO_VALUE : xp_operate(eval, term, at->slots, operands);
}

static xp_value chain_value(xp_eval *eval, const xp_term *chain, const xp_event *at)
{
    xp_logical decisive = chain->kind == XP_TERM_AND ? XP_FALSE : XP_TRUE;
    xp_logical result = xp_not(decisive);
    for (const xp_term *term = chain->first; term && result != decisive; term = term->next) {
        xp_logical next = xp_logical_of(value_of_term(eval, term, at));
        result = decisive == XP_FALSE ? xp_and(result, next) : xp_or(result, next);
    }
    return xp_truth(result);
}

/* Nothing else uses the element's slot, so it is set in place. */
static XP_NOINLINE xp_value query_value(xp_eval *eval, const xp_term *query, const xp_event *at)
{
    xp_value source = query->operation ? xp_operate(eval, query, at->slots, NULL)
                                       : value_of_term(eval, query->first, at);
    xp_value kept = xp_query_start(eval, source);
    for (size_t i = 0; i < source.count && !eval->stopped; i++) {
        at->slots[query->number] = xp_element_at(eval, source, i);
        xp_scope scope = xp_open_scope(eval);
        bool passes = xp_logical_of(value_of_term(eval, query->first->next, at)) == XP_TRUE;
        xp_close_scope(eval, &scope);
        if (passes)
            kept = xp_query_keep(eval, kept, source, i);
    }
    return kept;
}

/* Whoever looks into a fact asks for its QUERY again, so that is remembered, unless it is in memory
 * that an open scope will take back. */
static XP_NOINLINE xp_value remembered_query(xp_eval *eval, const xp_term *query,
                                             const xp_event *at)
{
    xp_memo_key key = {query, (const void *)at, NULL};
    xp_memo_entry *known = eval->scope ? NULL : xp_memo_find(&eval->memo, key);
    xp_value kept = known ? known->result : query_value(eval, query, at);
    if (!eval->scope && !eval->stopped && (known = xp_memo_entry_for(&eval->memo, key)) != NULL)
        known->result = kept;
    return kept;
}

static xp_value path_value(xp_eval *eval, const xp_term *term, const xp_event *at)
{
    xp_value from = value_of_term(eval, term->first, at);
    switch (term->kind) {
    case XP_TERM_ATTRIBUTE:
        return xp_attribute_among(eval, xp_ref_of(from), term->ids);
    case XP_TERM_GROUP:
        return xp_ref(xp_group(xp_ref_of(from), term->ids[0]));
    case XP_TERM_USERS:
        return term->ids[0] ? xp_users_in(eval, xp_ref_of(from), term->ids[0], term->ids[1])
                            : xp_empty(XP_BAG);
    case XP_TERM_NVL:
        return xp_exists(from) ? from : value_of_term(eval, term->first->next, at);
    default: {
        int64_t count = xp_count_value_types(eval, from, term->ids);
        return term->kind == XP_TERM_IS_TYPE ? xp_truth(xp_bool(count > 0)) : xp_integer(count);
    }
    }
}

static xp_value value_of_term(xp_eval *eval, const xp_term *term, const xp_event *at)
{
    if (xp_stack_is_full(eval))
        xp_stop_eval(eval, XP_STOPPED_DEPTH);
    if (!xp_step(eval))
        return XP_NO_VALUE;
    switch (term->kind) {
    case XP_TERM_INTEGER:
        return xp_integer(term->number);
    case XP_TERM_REAL:
        return (xp_value){.as.integer = term->number, .kind = XP_REAL};
    case XP_TERM_ITEM:
        return xp_typed(xp_item((int)term->number), term->ids[0]);
    case XP_TERM_STRING:
        return xp_string(term->first->tail);
    case XP_TERM_VARIABLE:
        return at->slots[term->number];
    case XP_TERM_POPULATION:
        return xp_population(eval, term->ids[0]);
    case XP_TERM_AND:
    case XP_TERM_OR:
        return chain_value(eval, term, at);
    case XP_TERM_QUERY:
        return remembered_query(eval, term, at);
    default:
        return term->operation ? operation_value(eval, term, at) : path_value(eval, term, at);
    }
}

xp_fact xp_fact_at(xp_eval *eval, const xp_term *term, const xp_event *at)
{
    return (xp_fact){term, at, value_of_term(eval, term, at)};
}

xp_fact xp_operand(xp_eval *eval, xp_fact whole, size_t index)
{
    return xp_fact_at(eval, xp_part(whole.term, index), whole.at);
}

xp_fact xp_round_of(xp_eval *eval, xp_fact query, xp_value source, size_t position)
{
    const xp_frame *frame = query.at->frame;
    xp_event *round = xp_scratch(eval, 1, sizeof *round);
    xp_value *slots = xp_scratch(eval, frame->slot_count, sizeof *slots);
    if (!round || !slots)
        return (xp_fact){query.term->first->next, query.at, XP_NO_VALUE};
    *round = (xp_event){.term = query.term,
                        .frame = frame,
                        .order = query.at->order,
                        .setters = query.at->setters,
                        .result = xp_integer((int64_t)position),
                        .within = query.at,
                        .slots = memcpy(slots, query.at->slots, frame->slot_count * sizeof *slots),
                        .value = xp_element_at(eval, source, position)};
    slots[query.term->number] = round->value;
    return xp_fact_at(eval, query.term->first->next, round);
}
