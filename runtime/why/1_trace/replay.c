/* Runs the statements of an outline, and records each as an event. */
/* Cold: runs only for a rule that is broken. */
#include "eval/instances/attributes.h"
#include "eval/values/aggregates.h"
#include "eval/values/sets.h"
#include "why/1_trace/trace.h"

typedef struct xp_replay {
    xp_eval *eval;
    xp_frame *frame;
    /* Earlier events keep theirs, so a change makes a copy of these two. */
    xp_value *slots;
    const xp_event **setters;
    const xp_event **link; /* where the next event is entered */
} xp_replay;

/* How a statement ends. All stops as at a RETURN once the evaluation has stopped. */
typedef enum xp_jump { XP_GOES_ON, XP_SKIPS, XP_ESCAPES, XP_RETURNS } xp_jump;

enum { XP_DEEP_FRAME = 24, XP_DEEPEST_FRAME = 1000 };

static xp_jump run_block(xp_replay *run, const xp_term *block, const xp_event *within);

/* What is added next is within it, until `link` is set to its `next`. */
static xp_event *add_event(xp_replay *run, const xp_term *term, const xp_event *within)
{
    xp_frame *frame = run->frame;
    if (xp_stack_is_full(run->eval))
        xp_stop_eval(run->eval, XP_STOPPED_DEPTH);
    xp_event *event = xp_step(run->eval) ? xp_scratch(run->eval, 1, sizeof *event) : NULL;
    if (!event)
        return NULL;
    *event = (xp_event){.term = term,
                        .frame = frame,
                        .order = frame->last ? frame->last->order + 1 : 1,
                        .within = within,
                        .slots = run->slots,
                        .setters = run->setters};
    frame->last = *run->link = event;
    run->link = &event->first;
    return event;
}

static bool copy_slots(xp_replay *run)
{
    size_t count = run->frame->slot_count;
    xp_value *slots = xp_scratch(run->eval, count, sizeof *slots);
    const xp_event **setters = xp_scratch(run->eval, count, sizeof *setters);
    if (!slots || !setters)
        return false;
    for (size_t i = 0; i < count; i++) {
        slots[i] = run->slots ? run->slots[i] : XP_NO_VALUE;
        setters[i] = run->setters ? run->setters[i] : NULL;
    }
    run->slots = slots;
    run->setters = setters;
    return true;
}

static const xp_term *branch_for(xp_eval *eval, const xp_event *choice)
{
    for (const xp_term *branch = xp_part(choice->term, 1); branch; branch = branch->next) {
        if (branch->count == 1)
            return branch;
        for (const xp_term *label = branch->first->next; label; label = label->next)
            if (xp_compare(eval, choice->value, XP_EQ, xp_fact_at(eval, label, choice).value) ==
                XP_TRUE)
                return branch;
    }
    return NULL;
}

static xp_jump run_round(xp_replay *run, const xp_event *loop, xp_value counter)
{
    const xp_term *before = loop->term->first;
    if (loop->term->number && copy_slots(run))
        run->slots[loop->term->number] = counter;
    xp_event *round = add_event(run, before->next, loop);
    if (!round)
        return XP_RETURNS;
    round->value = counter;
    xp_jump jump = run_block(run, before, round);
    if (jump == XP_GOES_ON)
        jump = run_block(run, before->next, round);
    if (jump == XP_GOES_ON || jump == XP_SKIPS)
        jump = run_block(run, before->next->next, round);
    run->link = &round->next;
    return jump;
}

static bool is_in_range(xp_eval *eval, xp_value counter, xp_value last, xp_value step)
{
    double size = xp_number_of(step);
    return (size > 0 || size < 0) &&
           xp_compare(eval, counter, size > 0 ? XP_LE : XP_GE, last) == XP_TRUE;
}

static xp_jump run_loop(xp_replay *run, const xp_event *loop)
{
    enum { FROM, TO, BY };
    xp_value range[] = {XP_NO_VALUE, XP_NO_VALUE, xp_integer(1)};
    xp_value *next = range;
    for (const xp_term *term = xp_part(loop->term, 3); term; term = term->next)
        *next++ = xp_fact_at(run->eval, term, loop).value;
    xp_jump jump = XP_GOES_ON;
    for (xp_value counter = range[FROM];
         jump == XP_GOES_ON &&
         (!loop->term->number || is_in_range(run->eval, counter, range[TO], range[BY]));
         counter = xp_add(run->eval, counter, range[BY]))
        jump = run_round(run, loop, counter);
    return jump == XP_RETURNS ? jump : XP_GOES_ON;
}

static xp_jump run_change(xp_replay *run, xp_event *event)
{
    const xp_term *term = event->term;
    if (!copy_slots(run))
        return XP_RETURNS;
    event->after = run->slots;
    xp_value fitted = xp_operate(run->eval, term, run->slots, &event->value);
    if (term->kind == XP_TERM_ASSIGN)
        run->slots[term->number] = fitted;
    if (term->kind != XP_TERM_PERFORM && term->number) {
        event->result = run->slots[term->number];
        run->setters[term->number] = event;
    }
    for (size_t i = 1; term->kind == XP_TERM_PERFORM && i < run->frame->slot_count; i++) {
        xp_value was = event->slots[i];
        if (was.kind != run->slots[i].kind || was.count != run->slots[i].count ||
            was.as.integer != run->slots[i].as.integer)
            run->setters[i] = event;
    }
    return XP_GOES_ON;
}

static xp_jump run_statement(xp_replay *run, xp_event *event)
{
    const xp_term *term = event->term;
    if (term->kind == XP_TERM_REPEAT)
        return run_loop(run, event);
    if (term->first && term->kind != XP_TERM_PERFORM)
        event->value = xp_fact_at(run->eval, term->first, event).value;
    switch (term->kind) {
    case XP_TERM_IF:
        event->branch = xp_part(term, xp_logical_of(event->value) == XP_TRUE ? 1 : 2);
        return run_block(run, event->branch, event);
    case XP_TERM_CASE:
        event->branch = branch_for(run->eval, event);
        return event->branch ? run_block(run, event->branch->first, event) : XP_GOES_ON;
    case XP_TERM_RETURN:
        if (term->first)
            event->result = xp_operate(run->eval, term, run->slots, &event->value);
        return XP_RETURNS;
    case XP_TERM_ESCAPE:
        return XP_ESCAPES;
    case XP_TERM_SKIP:
        return XP_SKIPS;
    default:
        return run_change(run, event);
    }
}

static xp_jump run_block(xp_replay *run, const xp_term *block, const xp_event *within)
{
    xp_jump jump = XP_GOES_ON;
    for (const xp_term *term = block->first; term && jump == XP_GOES_ON; term = term->next) {
        xp_event *event = add_event(run, term, within);
        if (!event)
            return XP_RETURNS;
        jump = run_statement(run, event);
        run->link = &event->next;
    }
    return jump;
}

static const xp_frame *replay(xp_eval *eval, const xp_outline *outline, xp_fact caller,
                              xp_value self)
{
    size_t depth = caller.term ? caller.at->frame->depth + 1 : 0;
    bool is_too_deep =
        depth > XP_DEEP_FRAME && (depth > XP_DEEPEST_FRAME || eval->steps < eval->step_limit / 2);
    const xp_term *body = !is_too_deep ? xp_terms_of(eval, outline) : NULL;
    xp_replay run = {.eval = eval, .frame = body ? xp_scratch(eval, 1, sizeof(xp_frame)) : NULL};
    if (!run.frame)
        return NULL;
    *run.frame = (xp_frame){outline, (size_t)body->number, depth, caller, NULL, NULL};
    run.link = &run.frame->first;
    if (!copy_slots(&run))
        return NULL;
    run.slots[0] = self;
    xp_value *parameter = run.slots + 1;
    if (caller.term && caller.term->kind != XP_TERM_ATTRIBUTE)
        for (const xp_term *argument = caller.term->first; argument; argument = argument->next)
            *parameter++ = xp_fact_at(eval, argument, caller.at).value;
    run_block(&run, body, NULL);
    return run.frame->first ? run.frame : NULL;
}

const xp_frame *xp_replay_rule(xp_eval *eval, const xp_outline *rule, xp_value self)
{
    return replay(eval, rule, (xp_fact){0}, self);
}

const xp_frame *xp_replay_inside(xp_eval *eval, xp_fact fact)
{
    const xp_outlines *outlines = eval->schema->outlines;
    if (fact.term->kind == XP_TERM_CALL || fact.term->kind == XP_TERM_PERFORM)
        return replay(eval, &outlines->functions[fact.term->number], fact, XP_NO_VALUE);
    if (fact.term->kind != XP_TERM_ATTRIBUTE)
        return NULL;
    xp_value self = xp_operand(eval, fact, 0).value;
    for (const xp_id *id = fact.term->ids; *id; id++) {
        size_t place = xp_offset(xp_ref_of(self), *id);
        for (const xp_outline *each = outlines->derivations; (place & XP_COMPUTED) && each->derives;
             each++)
            if (each->derives == place - XP_COMPUTED)
                return replay(eval, each, fact, self);
    }
    return NULL;
}
