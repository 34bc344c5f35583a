/* The search for one example: break the rule, mend the others, shrink, and add a twin. */
#ifndef EXAMPLE_SEARCH_SEARCH_H
#define EXAMPLE_SEARCH_SEARCH_H

#include "example/3_steering/steer.h"
#include "support/writer.h"

/* In units of about what it takes to make and check one instance. */
enum { WORK_TO_FIND = 250000, WORK_TO_IMPROVE = 150000, WORK_TO_FINISH = 40000 };

typedef struct search {
    studio in;
    bench on;
    const xp_schema *schema; /* that the file is to name */
    const xp_schema *rival;  /* another revision, which must accept the model; or NULL */
    any_rule rule;
} search;

/* A finding other than the one that is wanted. */
typedef struct fault {
    xp_finding_kind kind;
    int node;
    any_rule rule;         /* has no name unless a rule is broken */
    const char *attribute; /* or NULL */
} fault;

enum { MAX_FAULTS = 16 };

typedef struct candidate {
    sketch draft;
    bool meets_goal; /* the subject breaks the rule, and any twin keeps it */
    fault faults[MAX_FAULTS];
    size_t fault_count;
    size_t flaws;       /* findings that no example may have */
    size_t other_rules; /* that it breaks */
    size_t penalty;     /* for all findings but the one that is wanted */
    size_t bulk;
} candidate;

/* ---- judge.c ---- */

/* Tidies the draft, and fills in the rest. Returns `meets_goal`. */
bool judge(search *job, candidate *it);
/* Both must meet the goal. */
bool is_better(const candidate *it, const candidate *other);
/* The sketch as a STEP physical file, with a record on each line. */
void write_sketch(search *job, const sketch *draft, text_writer *out);
bool rival_breaks_rule(search *job, const sketch *draft);

/* ---- walk.c ---- */

typedef enum outcome { BROKEN, KEPT, NOT_BROKEN } outcome;

/* Makes at most so many changes until the rule has that outcome for the node. */
bool walk(search *job, sketch *draft, const any_rule *rule, int number, outcome wanted, int steps);
/* A first sketch, with a subject that the rule applies to. It may be spoilt. */
sketch first_sketch(search *job);

/* ---- mend.c, shrink.c and twin.c: each leaves `best` as it is, or makes it better ---- */

void mend(search *job, candidate *best, int patience);
void shrink(search *job, candidate *best);
/* Changes no values: it merges nodes that are alike. While there are more than `enough`, it also
 * merges others of one shape, and drops those that stand alone. */
void merge_nodes(search *job, candidate *best, size_t enough);
void add_twin(search *job, candidate *best);

/* ---- search.c ---- */

typedef struct search_options {
    uint64_t seed;
    unsigned effort; /* a factor on the work, from 1 */
    const xp_schema *rival;
    size_t stack_size;
} search_options;

typedef struct found_model {
    text_writer text;       /* empty if nothing was found */
    uint64_t subject, twin; /* the names of instances, or 0 */
} found_model;

found_model find_model(const xp_schema *schema, const any_rule *rule, search_options options);

#endif
