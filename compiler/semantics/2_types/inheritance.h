/* Which entities an instance may belong to (ISO 10303-11, 9.2.3 to 9.2.5 and 9.7). */
#ifndef EXPRESSC_SEMANTICS_TYPES_INHERITANCE_H
#define EXPRESSC_SEMANTICS_TYPES_INHERITANCE_H

#include "semantics/0_state/analyser.h"

/* False if no inheritance connects the two entities, or a ONEOF keeps them apart. */
bool may_combine(analyser *a, const ir_type *one, const ir_type *other);

#endif
