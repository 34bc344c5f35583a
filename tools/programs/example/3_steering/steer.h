/* Lets a rule's text choose the next change.
 *
 * A wish for the rule's verdict is handed down its trace: each expression turns the wish for its
 * own value into a wish for one of its operands, until it reaches something that the sketch holds.
 * Dice choose among the ways. The change need not be enough, nor even right: the next trial tells.
 */
#ifndef EXAMPLE_STEERING_STEER_H
#define EXAMPLE_STEERING_STEER_H

#include "example/2_wishes/wish.h"
#include "example/3_steering/trial.h"
#include "why/1_trace/trace.h"

typedef struct helm {
    studio *in;
    trial *run;
    xp_eval *eval;
    sketch *draft;          /* as the trial has it, until the one change is made */
    int subject;            /* the node that the rule is about, or NO_NODE */
    const value_path *self; /* in the subject, for a defined type's rule; or NULL */
    unsigned depth;
} helm;

/* Each function ends in one change to `draft`, or spoils it. */

/* ---- steer.c ---- */

/* `self` is from verdict_of. */
void steer_rule(trial *run, sketch *draft, const any_rule *rule, int number, const value_path *self,
                xp_logical wanted);
void steer(helm *at, xp_fact fact, wish wanted);
void steer_operand(helm *at, xp_fact whole, size_t index, wish wanted);
/* To any operand that is not constant. */
void steer_any_operand(helm *at, xp_fact whole, wish wanted);
/* Towards a relation with a value of the trial. */
void steer_related(helm *at, xp_fact fact, xp_relation relation, xp_value other);

static inline wish wish_truth(bool truth)
{
    return wish_related(XP_EQ, xp_truth(xp_bool(truth)));
}

/* ---- tests.c ---- */

void steer_test(helm *at, xp_fact test, bool truth);

/* ---- quantities.c ---- */

void steer_count(helm *at, xp_fact count, wish wanted);
void steer_query(helm *at, xp_fact query, wish wanted);
/* For +, - and *, on numbers, strings or aggregates. */
void steer_operator(helm *at, xp_fact result, wish wanted);
/* The position of an element, or the size of the aggregate if it lacks it. */
size_t position_in(helm *at, xp_value aggregate, xp_value element);

/* ---- formulas.c ---- */

/* For any other operation on numbers. False, with nothing changed, if it sees no way. */
bool steer_formula(helm *at, xp_fact formula, wish wanted);

/* ---- paths.c ---- */

void steer_attribute(helm *at, xp_fact attribute, wish wanted);
void steer_index(helm *at, xp_fact element, wish wanted);
/* For USEDIN, and for the instances of an entity. */
void steer_instances(helm *at, xp_fact instances, wish wanted);

/* ---- flow.c ---- */

/* `frame` may be NULL. */
void steer_result(helm *at, const xp_frame *frame, wish wanted);
void steer_variable(helm *at, xp_fact variable, wish wanted);

#endif
