/* Runs a rule again from its outline, and lets any step of that be looked into.
 *
 * Only statements are recorded, as events. The value of an expression is worked out when it is
 * asked for, and a call runs as compiled code until someone asks to go inside it. So the cost
 * follows what is looked at. All lives in the evaluation's scratch memory; once the evaluation has
 * stopped, every function here still returns, with results that mean nothing. */
#ifndef XP_WHY_TRACE_TRACE_H
#define XP_WHY_TRACE_TRACE_H

#include "eval/eval.h"

typedef struct xp_term {
    xp_term_kind kind;
    bool hidden;
    uint32_t operation, line, count; /* `count` is of its parts */
    int64_t number;
    const xp_id *ids;        /* ends with 0 */
    const char *lead, *tail; /* the text before it in its whole, and after its own last part */
    const struct xp_term *first, *next;
} xp_term;

/* An expression, at one moment. */
typedef struct xp_fact {
    const xp_term *term;
    const struct xp_event *at;
    xp_value value;
} xp_fact;

/* One run of a rule, function or derivation. */
typedef struct xp_frame {
    const xp_outline *outline;
    size_t slot_count, depth;
    xp_fact caller;               /* has no term in a rule's frame */
    const struct xp_event *first; /* of the outermost statements */
    const struct xp_event *last;  /* of all: the RETURN, if it got so far */
} xp_frame;

/* A statement that has run, or a round of a REPEAT or a QUERY. */
typedef struct xp_event {
    const xp_term *term; /* for a round, the body or the QUERY */
    const xp_frame *frame;
    size_t order;                        /* grows with time in its frame */
    const struct xp_event *within;       /* the IF, CASE, REPEAT or round around it */
    const struct xp_event *first, *next; /* the first within it, and the next beside it */
    xp_value *slots;                     /* as they were before it */
    const xp_value *after;               /* the same after it, if it can change them */
    const struct xp_event **setters;     /* by slot: the statement that gave it that value */
    xp_value value;                      /* of its first part; a round's counter or element */
    xp_value result;       /* what it assigned or returned; the position of a QUERY's element */
    const xp_term *branch; /* that an IF or a CASE took, or NULL */
} xp_event;

/* ---- terms.c ---- */

/* NULL if the evaluation stops. */
const xp_term *xp_terms_of(xp_eval *eval, const xp_outline *outline);
/* NULL past the last. */
const xp_term *xp_part(const xp_term *term, size_t index);
/* Whether the term or any within it is of the kind, and has the number unless that is negative. */
bool xp_has_term(const xp_term *term, xp_term_kind kind, int64_t number);
/* Whether it has the same value wherever it stands. */
bool xp_is_constant(const xp_term *term);

/* ---- evaluate.c ---- */

xp_fact xp_fact_at(xp_eval *eval, const xp_term *term, const xp_event *at);
xp_fact xp_operand(xp_eval *eval, xp_fact whole, size_t index);
/* A QUERY's condition for the element at a position of its source. */
xp_fact xp_round_of(xp_eval *eval, xp_fact query, xp_value source, size_t position);
/* Runs a term's operation; `slots` may be changed by that of a statement. */
xp_value xp_operate(xp_eval *eval, const xp_term *term, xp_value *slots, const xp_value *operands);

/* ---- replay.c ---- */

/* NULL if the evaluation stops before it begins. `self` is unset for a global rule. */
const xp_frame *xp_replay_rule(xp_eval *eval, const xp_outline *rule, xp_value self);
/* Goes inside a call or a derived attribute. NULL for any other fact, and for a deep one once half
 * of the steps are spent. */
const xp_frame *xp_replay_inside(xp_eval *eval, xp_fact fact);

/* ---- origin.c ---- */

/* The statement that last set a variable. NULL for any other fact. */
const xp_event *xp_setter_of(xp_fact fact);
/* The round whose counter or element a variable is. NULL for any other fact. */
const xp_event *xp_round_binding(xp_fact fact);
/* The nearest round of a REPEAT around an event, in its frame, or NULL. */
const xp_event *xp_loop_round(const xp_event *event);
/* What a variable, a group or NVL only hands on. Has no term for any other fact. */
xp_fact xp_step_back(xp_eval *eval, xp_fact fact);
/* The same, as often as it goes. */
xp_fact xp_source_of(xp_eval *eval, xp_fact fact);
/* The same, and through what calls and derived attributes return. */
xp_fact xp_origin_of(xp_eval *eval, xp_fact fact);
/* The instance of the model that a value was read from, or NULL. */
const xp_instance *xp_holder_of(xp_eval *eval, xp_fact fact);
/* NULL for any other value, and for an instance that a rule has constructed. */
const xp_instance *xp_model_instance(xp_value value);

/* What an assignment, IF, CASE or RETURN evaluated. */
static inline xp_fact xp_fact_of(const xp_event *event)
{
    return (xp_fact){event->term->first, event, event->value};
}

static inline const xp_event *xp_first_beside(const xp_event *event)
{
    return event->within ? event->within->first : event->frame->first;
}

/* Some of its parts may not have been evaluated, and may have no end. */
static inline bool xp_skips_parts(const xp_term *term)
{
    return term->kind == XP_TERM_AND || term->kind == XP_TERM_OR || term->kind == XP_TERM_QUERY;
}

static inline bool xp_has_result(const xp_frame *frame)
{
    return frame && frame->last->term->kind == XP_TERM_RETURN && frame->last->term->first;
}

static inline bool xp_is_choice(const xp_event *event)
{
    return event && (event->term->kind == XP_TERM_IF || event->term->kind == XP_TERM_CASE);
}

static inline bool xp_is_within(const xp_event *event, const xp_event *outer)
{
    while (event && event != outer)
        event = event->within;
    return event != NULL;
}

static inline bool xp_is_round(const xp_event *event)
{
    return event->term->kind == XP_TERM_BLOCK || event->term->kind == XP_TERM_QUERY;
}

#endif
