/* The search for the attributes of entities (ISO 10303-11, 9.2.1 and 12.7.3). */
#ifndef EXPRESSC_SEMANTICS_ATTRIBUTES_ATTRIBUTES_H
#define EXPRESSC_SEMANTICS_ATTRIBUTES_ATTRIBUTES_H

#include "semantics/0_state/analyser.h"

typedef struct found_attribute {
    ir_attribute *attribute; /* the declaration that is nearest to the entity, or NULL */
    ir_attribute *rival;     /* another of that name, which a different supertype brings */
} found_attribute;

/* Among the entity's own and inherited attributes. */
found_attribute find_attribute(analyser *a, const ir_type *entity, ast_name name);
/* NULL after an error. */
ir_attribute *require_attribute(analyser *a, const ir_type *entity, ast_name name);
void consider_attributes(analyser *a, nearest_name *search, const ir_type *entity);
/* The message, and the note for the diagnostic that carries it. */
const char *ambiguity_text(analyser *a, found_attribute found);

/* What `x.name` may mean, given only the declared type of x. */
typedef struct reached_attributes {
    ir_attributes origins;
    ir_type *type; /* that holds the values of them all */
} reached_attributes;

const reached_attributes *reach_attributes(analyser *a, const ir_type *type, ast_name name);

#endif
