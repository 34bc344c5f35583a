/* What values a type may hold, and how two types go together (ISO 10303-11, 12.11 and 13.3). */
#ifndef EXPRESSC_SEMANTICS_TYPES_KINDS_H
#define EXPRESSC_SEMANTICS_TYPES_KINDS_H

#include "semantics/0_state/analyser.h"

/* Sets of the kinds of value. */
enum {
    INTEGERS = 1 << 0,
    REALS = 1 << 1,
    LOGICALS = 1 << 2,
    STRINGS = 1 << 3,
    BINARIES = 1 << 4,
    ITEMS = 1 << 5,
    INSTANCES = 1 << 6,
    AGGREGATES = 1 << 7,
    NUMBERS = INTEGERS | REALS,
    ALL_KINDS = (1 << 8) - 1
};

unsigned kinds_of(analyser *a, const ir_type *type);
/* The members of a select, with nested selects flattened. */
ir_types leaves_of(analyser *a, const ir_type *select);
/* The narrowest built-in type that holds these kinds. */
ir_type *type_for_kinds(const analyser *a, unsigned kinds);
/* The kinds of a sum or product of numbers; 0 if either is no number. */
unsigned arithmetic_kinds(unsigned left, unsigned right);
/* The type of the elements, if a value of this type is an aggregate. */
ir_type *element_of(analyser *a, const ir_type *type);

/* False if no value of one type can be compared with or assigned to the other. */
bool types_agree(analyser *a, const ir_type *one, const ir_type *other);
/* A type that holds the values of both. */
ir_type *common_type(analyser *a, ir_type *one, ir_type *other);

/* As in a declaration, without bounds. */
const char *type_text(const analyser *a, const ir_type *type);

#endif
