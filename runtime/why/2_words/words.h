/* Puts facts into words. A text lives in scratch memory, and is "" if the evaluation has stopped.
 */
#ifndef XP_WHY_WORDS_WORDS_H
#define XP_WHY_WORDS_WORDS_H

#include "eval/values/compare.h"
#include "why/1_trace/trace.h"

typedef struct xp_speaker {
    xp_eval *eval;
    const xp_instance *self; /* NULL for a global rule */
    const char *value_name;  /* of SELF, in the rule of a defined type */
    bool muted;              /* only culprits are sought, so every text is "" */
} xp_speaker;

/* ---- phrases.c ---- */

const char *xp_say(const xp_speaker *speaker, const char *format, ...) XP_PRINTF(2, 3);
/* "an IfcLine" */
const char *xp_say_a(const xp_speaker *speaker, const char *noun);
/* "1 element", "2 elements" */
const char *xp_say_count(const xp_speaker *speaker, int64_t count, const char *noun);
/* "at least 1" */
const char *xp_say_bound(const xp_speaker *speaker, xp_relation relation, const char *bound);
/* Adds item `index` of `count` to a list such as "a, b or c". */
const char *xp_say_next(const xp_speaker *speaker, const char *list, const char *item, size_t index,
                        size_t count, const char *conjunction);
/* "an IfcLine or an IfcConic"; the ids end with 0. */
const char *xp_say_types(const xp_speaker *speaker, const xp_id *types, const char *conjunction);
const char *xp_say_value(const xp_speaker *speaker, xp_value value);
/* The same, with the attributes of an instance. */
const char *xp_say_content(const xp_speaker *speaker, xp_value value);
/* "#1, #2 and 7 more" */
const char *xp_say_elements(const xp_speaker *speaker, xp_value aggregate);

/* ---- names.c ---- */

/* As the schema has it. */
const char *xp_say_term(const xp_speaker *speaker, const xp_term *term);
/* In terms of the model, such as "#9.Points[2]" for `items[i].Points[n + 1]`. */
const char *xp_say_name(const xp_speaker *speaker, xp_fact fact);
/* "2. (Depth / 2.)", or only the value where the name would add nothing. */
const char *xp_say_with_name(const xp_speaker *speaker, xp_fact fact, const char *value);

/* ---- wanted.c ---- */

/* What a count of the aggregate is looking for: "an owner that refers to it by of_part". "" if any
 * element would do. */
const char *xp_say_wanted(const xp_speaker *speaker, xp_fact aggregate);

/* The relation that holds where this one does not. */
static inline xp_relation xp_opposite(xp_relation relation)
{
    return (xp_relation)(relation ^ (XP_LT | XP_EQ | XP_GT));
}

/* The relation with its operands exchanged. */
static inline xp_relation xp_mirrored(xp_relation relation)
{
    return relation == XP_EQ || relation == XP_NE ? relation : (xp_relation)(relation ^ XP_NE);
}

/* That of a comparison, or its opposite if the comparison is wanted false. */
static inline xp_relation xp_relation_wanted(const xp_term *comparison, bool wanted)
{
    xp_relation relation = (xp_relation)(comparison->number & (XP_LT | XP_EQ | XP_GT));
    return wanted ? relation : xp_opposite(relation);
}

/* The QUERY of `SIZEOF(QUERY(...)) > 0`, or NULL for any other test. */
const xp_term *xp_searched_query(const xp_term *test);

#endif
