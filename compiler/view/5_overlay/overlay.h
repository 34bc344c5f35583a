/* From concepts and their requirements to the rules and functions of the overlay. */
#ifndef EXPRESSC_VIEW_5_OVERLAY_OVERLAY_H
#define EXPRESSC_VIEW_5_OVERLAY_OVERLAY_H

#include "view/4_search/search.h"

/* ---- members.c ---- */

/* A rule within the function that is being written, with its applicability if it has one. */
const condition *rule_in_place(translator *t, const mvd_rule *rule);
/* Whether a count is within the occurrences of an applicability. */
const condition *within_bounds(translator *t, const char *count, const mvd_usage *bounds);

/* ---- usages.c ---- */

/* Where a truth is wanted: of `instance`, which is an `entity`, in EXPRESS. */
typedef struct place {
    const ir_type *entity;
    const char *instance;
} place;

/* Calls of the functions for the templates. `rule` is that of the usage, a part of it, or NULL. */
const condition *truth_of(translator *t, place where, const mvd_usage *usage, const mvd_rule *rule);
/* `name(subject : entity; ...) : result`, which returns the condition. */
const char *define_condition(translator *t, const char *name, const char *remark,
                             const char *heading, const condition *truth);

/* ---- demands.c ---- */

typedef struct demand {
    mvd_level level;
    const char *exchange; /* its name, or "" */
    const mvd_rule *rule; /* the part of the concept that it is for */
    source_range at;
} demand;

typedef VECTOR(demand) demands;

/* False after an error. */
bool choose_exchange(translator *t);
/* Those that can give a finding. */
demands demands_of(translator *t, const mvd_concept *concept);

static inline bool wants_truth(mvd_level level)
{
    return level == MVD_MANDATORY || level == MVD_RECOMMENDED;
}

/* ---- scopes.c ---- */

/* NULL if the schema has no such entity. */
const ir_type *entity_of(const translator *t, const mvd_root *root);
/* The function that tells whether the root applies to an instance of its entity, or NULL if it
 * applies to all. */
const char *applicability_of(translator *t, const mvd_root *root);
/* Whether a concept that `root` has or borrows is in force for SELF. */
const condition *is_in_force(translator *t, const mvd_root *root, const mvd_concept *concept);
/* Its own, and those of the roots that it specializes. */
mvd_concepts concepts_of(translator *t, const mvd_root *root);
/* The global rule for the occurrences of a root, if it limits them. */
void write_occurrences(translator *t, const mvd_root *root);

#endif
