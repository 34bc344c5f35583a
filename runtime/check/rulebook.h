/* The rules that are in force, sorted by what they apply to. */
#ifndef XP_CHECK_RULEBOOK_H
#define XP_CHECK_RULEBOOK_H

#include "model/schema/schema.h"
#include "system/memory.h"

typedef struct xp_listed_rule {
    const xp_rule *rule;
    const xp_outline *outline;
} xp_listed_rule;

typedef struct xp_type_checks {
    const xp_listed_rule *rules; /* its own; those of type 0 are the global rules */
    uint32_t rule_count;
    bool has_rules;   /* its own, or an underlying type's */
    bool has_checks;  /* a value of the type can be wrong in a way that the reader does not see */
    bool nests_rules; /* a select that holds another which has rules */
    bool defers;      /* a select that leaves all checks to the type of its value */
    bool is_plain;    /* there is only its size to check, and what `needs_distinct` says */
    bool needs_distinct; /* an aggregate whose elements must differ */
    bool has_passed;     /* the reader has seen that each field of the type fits */
    int64_t least, most; /* the elements or bytes that are sure to fit; `most` is -1 if not plain */
} xp_type_checks;

typedef struct xp_rulebook {
    xp_type_checks *types;
} xp_rulebook;

/* Whether the rules of `set` run. Either argument may be NULL. */
bool xp_is_in_force(const char *set, const char *const *rule_sets);

/* `rule_sets` may be NULL. False if memory runs out. */
bool xp_open_rulebook(xp_rulebook *book, const xp_schema *schema, const char *const *rule_sets,
                      xp_arena *arena);

/* Spares the checks of a model what reading it has shown. */
void xp_trust_reader(xp_rulebook *book, const xp_model *model);

/* Hands the caller a warning for each of its rule sets that the schema lacks, and counts them. */
size_t xp_warn_of_rule_sets(const xp_schema *schema, const xp_validate_options *options);

#endif
