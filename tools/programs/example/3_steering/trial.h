/* A sketch made into a model, so that generated code can judge it. */
#ifndef EXAMPLE_STEERING_TRIAL_H
#define EXAMPLE_STEERING_TRIAL_H

#include "check/checker.h"
#include "example/1_sketch/sketch.h"

/* A WHERE, global or UNIQUE rule. */
typedef struct any_rule {
    const char *name;
    xp_id owner; /* 0 for a global rule */
    xp_listed_rule listed;
    const xp_unique_rule *unique; /* or else `listed` is set */
} any_rule;

typedef struct trial {
    studio *in;
    xp_model *model;
    xp_checker checker;
    xp_findings findings;
    const xp_instance *instances[MAX_NODES]; /* by node */
    int nodes[MAX_NODES];                    /* by an instance's index */
} trial;

/* What trials of one schema share. */
typedef struct bench {
    xp_rulebook rulebook;
    size_t stack_size;
    unsigned effort;
} bench;

/* Where an instance holds a value: in a slot, and there perhaps in aggregates. */
typedef struct value_path {
    size_t slot, depth, positions[8];
    xp_value value;
} value_path;

/* Creates the instances in `run->model`, in the order of the nodes. False if it refuses a value. */
bool populate(trial *run, const sketch *draft);
/* Prepares the checker for `run->model`, with limits that suit a small one. */
void start_checker(trial *run, const bench *on);
/* Does both for a new model. After false there is nothing to close. */
bool open_trial(trial *run, const sketch *draft, const bench *on);
void close_trial(trial *run);

/* Fills `run->findings` as validation would. */
void check_all(trial *run);
/* XP_NO_LOGICAL where the rule does not apply or has no verdict. `number` is of the node, unless
 * the rule is global. For a defined type's rule, `path` gets the value that decides. */
xp_logical verdict_of(trial *run, const any_rule *rule, int number, value_path *path);

/* NO_NODE for what is not an instance of the model. */
int node_of(const trial *run, xp_value value);
/* The value as a sketch has it; unset if it can have no such value. */
xp_value sketched(const trial *run, xp_value value);

#endif
