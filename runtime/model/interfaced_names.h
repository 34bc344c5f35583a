/* Clauses for messages about a name that means one thing in the schema that declares it, and
 * another or nothing in the schema of the model (ISO 10303-11, 11). */
#ifndef XP_MODEL_INTERFACED_NAMES_H
#define XP_MODEL_INTERFACED_NAMES_H

#include "model/shape.h"

/* Each is "" if it has nothing to say. */
typedef struct xp_name_clause {
    char text[300];
} xp_name_clause;

/* "app does not interface lib.nut", for a keyword that `select` does not take. 0 stands for the
 * entities. */
xp_name_clause xp_explain_keyword(const xp_schema *schema, const char *keyword, size_t length,
                                  xp_id select);
/* ", which is app.washer, not lib.washer", for an instance that is not of the `expected` type. */
xp_name_clause xp_explain_namesake(const xp_shape *found, xp_id expected);

#endif
