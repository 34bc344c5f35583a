/* The outline of a rule, function or derivation: its structure, from which a trace is made.
 *
 * A second, traced copy of all code would double the time to build a validator. An outline is a
 * string, which costs a C compiler nothing. The runtime follows its branches, loops and paths. It
 * leaves all that computes, calls included, to operations that the same back end has compiled.
 *
 * A term is `{`, a kind, fields, `:`, its EXPRESS text with its parts in their places, and `}`.
 * A field is a letter and a number: `o` an operation, `l` a line, `n` the number that the kind
 * asks for, and `i` one of its ids. `h` marks a part that has no place in the text. In text, a
 * backtick takes the meaning from the character after it. */
#ifndef XP_MODEL_SCHEMA_OUTLINE_H
#define XP_MODEL_SCHEMA_OUTLINE_H

#include "expressc.h"

struct xp_eval;

/* Each comment gives the fields, then the parts. A kind without one has an operation, whose
 * operands are its parts. */
typedef enum xp_term_kind {
    XP_TERM_INTEGER = 'n', /* n */
    XP_TERM_REAL = 'r',    /* n: its bits */
    XP_TERM_ITEM = 'e',    /* n, i: its type */
    XP_TERM_STRING = 's',  /* a part whose text is the value */
    XP_TERM_CONSTANT = 'k',
    XP_TERM_VARIABLE = 'v',    /* n: its slot */
    XP_TERM_POPULATION = 'p',  /* i */
    XP_TERM_ATTRIBUTE = '.',   /* i...; the instance */
    XP_TERM_GROUP = 'g',       /* i; the instance */
    XP_TERM_USERS = 'u',       /* i: the entity and the attribute; the instance */
    XP_TERM_IS_TYPE = 't',     /* i; the value */
    XP_TERM_COUNT_TYPES = 'c', /* i...; the value */
    XP_TERM_AND = '&',         /* two or more operands */
    XP_TERM_OR = '|',          /* likewise */
    XP_TERM_NVL = 'd',         /* two operands */
    /* n: the element's slot, o: if given, the part of the source that can pass, i: the source's
     * entity, if the test reads only the element's types; source, test */
    XP_TERM_QUERY = 'q',
    XP_TERM_CALL = 'f',    /* o, n: the function's outline; arguments, then captured variables */
    XP_TERM_COMPARE = '=', /* o, n: an xp_relation, plus one of the bits below */
    XP_TERM_NOT = '!',
    XP_TERM_XOR = '^',
    XP_TERM_IN = 'm',
    XP_TERM_NAMES_TYPE = 'N', /* `a IN TYPEOF(b)`, for a name that is not constant */
    XP_TERM_TYPES = 'T',
    XP_TERM_LIKE = '~',
    XP_TERM_INTERVAL = '<', /* o, n: 1 if the low end is included, plus 2 if the high end is */
    XP_TERM_EXISTS = 'x',
    XP_TERM_UNIQUE = '1',
    XP_TERM_USED_IN = 'U', /* where XP_TERM_USERS does not serve */
    XP_TERM_SIZE = '#',
    XP_TERM_INDEX = '[',
    XP_TERM_ADD = '+',
    XP_TERM_SUBTRACT = '-',
    XP_TERM_MULTIPLY = '*',
    XP_TERM_LIST = ',',
    XP_TERM_OTHER = 'o',

    /* A whole outline is a block, and n is its number of slots. SELF has the first, and parameters
     * the next. Its text is that of the parameters, such as "(a, b)". Every statement has l. */
    XP_TERM_BLOCK = 'B',   /* statements */
    XP_TERM_ASSIGN = 'A',  /* n: the slot, o: fits the value to it; the value */
    XP_TERM_CHANGE = 'P',  /* n: the slot, o: changes a part of it; perhaps a value */
    XP_TERM_PERFORM = 'F', /* o: calls a procedure, n: its outline; as for a call */
    XP_TERM_IF = 'I',      /* the condition, two blocks */
    XP_TERM_CASE = 'C',    /* the selector, branches */
    XP_TERM_BRANCH = 'W',  /* a block, then labels, of which OTHERWISE has none */
    /* n: the counter's slot, or 0; blocks for WHILE, the body and UNTIL, then from, to and by */
    XP_TERM_REPEAT = 'L',
    XP_TERM_RETURN = 'R', /* o: fits the value to the result's type; the value, if any */
    XP_TERM_ESCAPE = 'E',
    XP_TERM_SKIP = 'S'
} xp_term_kind;

enum { XP_COMPARES_INSTANCES = 8, XP_COMPARES_TYPES = 16 };

typedef xp_value xp_operation(struct xp_eval *eval, const xp_instance *self, xp_value *slots,
                              const xp_value *operands);

typedef struct xp_outline {
    const char *name, *file;
    uint32_t line;
    xp_id derives;           /* the attribute, for a derivation */
    const char *description; /* of a rule, or NULL */
    const char *terms;
} xp_outline;

typedef struct xp_outlines {
    const xp_outline *functions;     /* by number */
    const xp_outline *derivations;   /* ends with one that derives nothing */
    const xp_outline *rules;         /* in the order of the groups */
    xp_operation *const *operations; /* by number, from 1 */
} xp_outlines;

#endif
