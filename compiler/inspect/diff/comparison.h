/* What the parts of a comparison of two revisions share. */
#ifndef EXPRESSC_INSPECT_DIFF_COMPARISON_H
#define EXPRESSC_INSPECT_DIFF_COMPARISON_H

#include "base/name_map.h"
#include "emit/1_catalogue/emitter.h"
#include "inspect/diff/diff.h"

typedef struct revision {
    const ir_program *program;
    declarations all;
    name_map schemas;
    name_map name_strings; /* the strings that it uses as names of types and roles */
    const ir_type **twins; /* by a type's number: the same type in the other revision, or NULL */
    emitter bindings;
    bool *types_an_attribute; /* by a type's number */
} revision;

typedef struct comparison {
    arena *memory;
    revision old, new;
    name_map new_names;      /* of the entities that were renamed, by their old ones */
    const char *declaration; /* the one being compared */
    changes found;
} comparison;

/* Returns it for the details to be filled in, before the next is added. */
change *add_change(comparison *c, const char *what, const char *member, unsigned effects);
void add_replacement(comparison *c, const char *what, const char *member, const char *before,
                     const char *after, unsigned effects);

static inline const ir_type *new_twin(const comparison *c, const ir_type *old)
{
    return old->name ? c->old.twins[old->number] : NULL;
}

static inline const ir_type *old_twin(const comparison *c, const ir_type *new)
{
    return new->name ? c->new.twins[new->number] : NULL;
}

static inline void join_twins(comparison *c, const ir_type *old, const ir_type *new)
{
    c->old.twins[old->number] = new;
    c->new.twins[new->number] = old;
}

/* ---- renamings.c ---- */

/* Makes twins of them, once those of one name are. */
void find_renamings(comparison *c);
/* Words of the old revision, with the names that its entities have in the new. */
const char *in_new_names(const comparison *c, const char *words);

static inline bool same_but_for_renamings(const comparison *c, const char *old, const char *new)
{
    return same_name(in_new_names(c, old), in_new_names(c, new));
}

/* ---- entities.c, attributes.c and types.c ---- */

void compare_entities(comparison *c, const ir_type *old, const ir_type *new);
void compare_attributes(comparison *c, const ir_type *old, const ir_type *new);
void compare_defined_types(comparison *c, const ir_type *old, const ir_type *new);

/* ---- compatibility.c ---- */

/* The effects of putting one type where the other stood. */
unsigned effects_of_retyping(const comparison *c, const ir_type *old, const ir_type *new);
/* Whether `select` takes all values of `old`, a member that it no longer lists. */
bool still_takes_member(const comparison *c, const ir_type *old, const ir_type *select);

/* ---- bindings.c ---- */

void study_bindings(arena *memory, revision *in);
bool changes_field_type(const comparison *c, const ir_type *old, const ir_type *new);
/* A type's C form also depends on other declarations: its members, its subtypes, its supertypes. */
void compare_bindings(comparison *c, const ir_type *old, const ir_type *new);

/* ---- code.c ---- */

/* Neither text has layout, remarks, letter case or the schema's name. */
typedef struct signature {
    const char *words;
    const char *meaning; /* has no needless parentheses either, but has the values of constants */
} signature;

signature expression_signature(const comparison *c, const revision *in, source_range written,
                               const ir_expression *expression);
signature algorithm_signature(const comparison *c, const revision *in,
                              const ir_algorithm *algorithm);
bool same_code(signature a, signature b);
/* Only the words. */
const char *words_of(const comparison *c, const revision *in, source_range range);
/* A global rule's WHERE rules are left out, to be compared one by one. */
source_range body_range(const ir_algorithm *algorithm);

/* ---- lines.c ---- */

changed_lines compare_lines(const comparison *c, source_range before, source_range after);

/* ---- rules.c ---- */

void compare_where_rules(comparison *c, ir_rules old, ir_rules new);
void compare_unique_rules(comparison *c, const ir_type *old, const ir_type *new);

#endif
