/* What a number in a rule is the count of. */
#ifndef XP_WHY_CAUSES_SUMS_H
#define XP_WHY_CAUSES_SUMS_H

#include "why/3_causes/causes.h"

enum { XP_MAX_ADDENDS = 4 };

/* A number, as the sum of the sizes of aggregates and of counters that statements raise. */
typedef struct xp_sum {
    xp_fact addends[XP_MAX_ADDENDS]; /* each as it was named, before any variable is followed */
    size_t count;
} xp_sum;

/* Adds to `sum`. False if the number is no such sum. */
bool xp_find_addends(xp_eval *eval, xp_fact number, xp_sum *sum);
/* Follows the value through variables and functions as far as it is only handed on. */
xp_fact xp_handed_on_from(xp_eval *eval, xp_fact fact);
/* The aggregate that a QUERY, or a QUERY of a QUERY, picks from. */
xp_fact xp_searched_by(xp_eval *eval, xp_fact aggregate);
/* Gives "Items" for a subject, "3 matching elements" as found, and whom to suspect. */
xp_clause xp_describe_size(const xp_speaker *speaker, xp_fact aggregate, int64_t count,
                           const char *adjective, xp_culprits *culprits);

#endif
