/* Finds out why a logical fact does not have the value that is wanted of it, and who is at fault.
 */
#ifndef XP_WHY_CAUSES_CAUSES_H
#define XP_WHY_CAUSES_CAUSES_H

#include "why/2_words/words.h"

/* Where several things decide together, as in `NOT EXISTS(a) OR (a > 0)`, the heaviest is taken for
 * the fault, and the others for its circumstances. */
typedef enum xp_weight {
    XP_GUARD,     /* something is there */
    XP_CONDITION, /* something is of a certain kind */
    XP_MISMATCH,  /* something is missing, or not as it should be */
    XP_INTRICATE  /* it takes a QUERY or a function to see */
} xp_weight;

/* Reads "[lead] subject found[, not instead][tail]", with any `link` in the place of ", not ". Only
 * `found` is never NULL. */
typedef struct xp_clause {
    const char *lead, *subject, *found, *link, *instead, *tail;
    xp_weight weight;
} xp_clause;

typedef struct xp_culprit {
    const xp_instance *instance;
    struct xp_culprit *next;
} xp_culprit;

/* They outlast scopes, and may repeat. */
typedef struct xp_culprits {
    xp_culprit *first, *last;
    bool
        are_singled_out; /* by a round or a repeat; otherwise they only hold the values concerned */
} xp_culprits;

enum { XP_MAX_CLAUSES = 8 };

/* One without clauses says that the fact is as wanted, or that nothing was found. */
typedef struct xp_cause {
    const xp_clause *clauses;
    size_t count;
    xp_weight weight;
    /* Where one thing is missing because another is there, the first is the fault. */
    enum { XP_NEITHER, XP_ABSENCE, XP_PRESENCE } nature;
    const xp_event *at; /* where it was decided */
    xp_culprits culprits;
} xp_cause;

static inline bool xp_is_as_wanted(xp_value value, bool wanted)
{
    return xp_logical_of(value) == xp_bool(wanted);
}

/* ---- cause.c ---- */

xp_cause xp_cause_from(const xp_speaker *speaker, const xp_event *at, xp_clause clause);
/* Both were needed. The heavier, or else the second, gives the culprits. */
xp_cause xp_join_causes(const xp_speaker *speaker, xp_cause first, xp_cause second);
/* The same, but both give culprits. */
xp_cause xp_join_equals(const xp_speaker *speaker, xp_cause first, xp_cause second);
/* Sums the cause up under a lead, such as "1 of 3 fails: ". */
xp_cause xp_lead_cause(const xp_speaker *speaker, const char *lead, xp_cause cause);
const char *xp_say_cause(const xp_speaker *speaker, xp_cause cause);

/* ---- culprits.c ---- */

/* Passes over all but an instance of the model. */
void xp_blame(const xp_speaker *speaker, xp_culprits *culprits, xp_value value);
void xp_add_culprits(xp_culprits *culprits, xp_culprits more);
/* Blames the elements of the round that an event is in, unless something inside them is at fault.
 */
void xp_blame_round(const xp_speaker *speaker, xp_cause *cause, const xp_event *event);

/* Explains one of several things that each spoil a rule. */
typedef xp_cause xp_spoiler(xp_speaker *speaker, const void *context, size_t index);
/* The first cause, with the culprits of all. `reached`, if given, is told for how many the
 * steps lasted. */
xp_cause xp_gather(xp_speaker *speaker, xp_spoiler *explain, const void *context, size_t count,
                   size_t *reached);

/* ---- logic.c ---- */

xp_cause xp_explain(xp_speaker *speaker, xp_fact fact, bool wanted);
/* The same for what a statement evaluated. */
xp_cause xp_explain_event(xp_speaker *speaker, const xp_event *event, bool wanted);

/* ---- tests.c ---- */

/* A comparison, or any other test of values. */
xp_cause xp_explain_test(xp_speaker *speaker, xp_fact test, bool wanted);

/* ---- values.c ---- */

/* Completes a clause that has the value's text for `found`. */
xp_cause xp_state(xp_speaker *speaker, xp_fact fact, xp_clause clause);
/* "name is value, not instead". `instead` may be NULL. */
xp_cause xp_state_as(xp_speaker *speaker, xp_fact fact, const char *value, const char *instead,
                     xp_weight weight);
xp_cause xp_state_fact(xp_speaker *speaker, xp_fact fact, const char *instead, xp_weight weight);
/* "#5, an IfcLine", or only "an IfcLine" where #5 is its name. */
const char *xp_say_with_type(const xp_speaker *speaker, xp_fact fact);
/* Blames the instance that a value is or was read from, or those that it was computed from. */
void xp_suspect(const xp_speaker *speaker, xp_cause *cause, xp_fact fact);

/* ---- counts.c ---- */

/* Of a count that does not stand in the wanted relation to its bound. */
static inline bool xp_is_too_low(int64_t count, xp_relation wanted, int64_t bound)
{
    return count < bound || (count == bound && (wanted == XP_GT || count == 0));
}

/* No clauses if `found` is not a count. */
xp_cause xp_explain_count(xp_speaker *speaker, xp_fact found, xp_relation wanted, xp_fact bound);
/* The same for an aggregate that must be empty, or must not. */
xp_cause xp_explain_emptiness(xp_speaker *speaker, xp_fact aggregate, bool wanted);

/* ---- near_miss.c ---- */

/* Why the element that got furthest through a QUERY's condition still fails it. */
xp_cause xp_explain_near_miss(xp_speaker *speaker, xp_fact query);

/* ---- spoilers.c ---- */

/* `wanted` is what the QUERY's condition should be for every element. */
xp_cause xp_explain_spoilers(xp_speaker *speaker, xp_fact query, bool wanted);

/* ---- repeats.c. No clauses if nothing repeats. ---- */

/* Looks at all that went into the aggregate. */
xp_cause xp_explain_repeats(xp_speaker *speaker, xp_fact aggregate, xp_equality equality);
/* What a loop added to the aggregate that has this value. Has no term if there is none. */
xp_fact xp_entry_equal_to(xp_eval *eval, xp_fact aggregate, xp_value value);

/* ---- flow.c ---- */

enum { XP_GOAL_JUMP = -1, XP_GOAL_RETURN = 0 };

/* The statements that would have helped, had they run. */
typedef struct xp_goal {
    int64_t slot;      /* that they set, or one of these two */
    xp_logical wanted; /* XP_NO_LOGICAL for any value */
} xp_goal;

bool xp_could_reach(xp_eval *eval, const xp_term *term, const xp_event *at, xp_goal goal);
/* Why a statement that could have reached the goal did not. */
xp_cause xp_explain_missed(xp_speaker *speaker, const xp_event *event, xp_goal goal);
/* The same for those from `first` on whose order is between the two. */
xp_cause xp_explain_all_missed(xp_speaker *speaker, const xp_event *first, size_t after,
                               size_t before, xp_goal goal);
/* Why nothing after a variable's setter, and before its use, reached the goal. */
xp_cause xp_explain_unchanged(xp_speaker *speaker, const xp_event *setter, const xp_event *use,
                              xp_goal goal);
/* Why a statement ran. For a RETURN, that includes why no earlier one gave what is wanted. */
xp_cause xp_explain_arrival(xp_speaker *speaker, const xp_event *event, bool wanted);
/* Adds the simple conditions around a statement, such as the type that a check applies to. */
xp_cause xp_add_circumstances(xp_speaker *speaker, xp_cause cause, const xp_event *around);

/* ---- flags.c ---- */

/* A logical variable. */
xp_cause xp_explain_flag(xp_speaker *speaker, xp_fact flag, bool wanted);

/* ---- tallies.c: numbers and collections that statements build up ---- */

/* Whether a statement changes the variable, rather than giving it a new start. */
bool xp_is_step(const xp_event *setter, int64_t slot);
/* The statement that gave a variable its start, or NULL. */
const xp_event *xp_start_of(xp_fact variable);
/* The steps that took it the wrong way. */
xp_cause xp_explain_wrong_steps(xp_speaker *speaker, xp_fact variable, bool is_too_low);
/* The rounds that took no step. */
xp_cause xp_explain_idle_rounds(xp_speaker *speaker, xp_fact variable);
/* Why there was no step at all. */
xp_cause xp_explain_standstill(xp_speaker *speaker, xp_fact variable);

#endif
