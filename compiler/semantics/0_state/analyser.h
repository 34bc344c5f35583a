/* The state of an analysis, and the passes that work on it. */
#ifndef EXPRESSC_SEMANTICS_STATE_ANALYSER_H
#define EXPRESSC_SEMANTICS_STATE_ANALYSER_H

#include "base/diagnostics.h"
#include "base/name_map.h"
#include "base/suggest.h"
#include "syntax/ast.h"

enum {
    NESTING_LIMIT = 200, /* of declarations, types, supertypes, statements and expressions */
    CHAIN_LIMIT = 2000,  /* of operators in a row, as in `a OR b OR c` */
    WORK_LIMIT = 100 * 1000 * 1000
};

typedef struct scope scope;
typedef struct symbol symbol;
typedef VECTOR(symbol *) symbols;

typedef enum progress { NOT_STARTED, STARTED, FINISHED } progress;

/* What the strings in a value are known to be. */
typedef enum name_kind { NO_NAMES, TYPE_NAMES, ROLE_NAMES } name_kind;

/* An entity stands in this operand of that ONEOF, and in no other. */
typedef struct choice {
    struct oneof *oneof;
    size_t branch;
} choice;

/* What only the analysis needs to know of a named type. */
typedef struct type_facts {
    size_t mark;      /* see `new_mark` */
    size_t depth;     /* of its supertypes, or of the types that it is made of */
    bool damaged;     /* an error has cost it some supertype, member or item */
    name_map names;   /* its own attributes, or its items */
    name_map reached; /* what `x.name` may mean, as far as that was asked */
    size_t family;    /* the same for entities that inheritance connects */
    VECTOR(choice) choices;
    ir_types listed_by; /* selects */
    ir_types leaves;    /* of a select: its members, with nested selects flattened */
    unsigned kinds;     /* of a select: those of its leaves; 0 until they are known */
} type_facts;

struct symbol {
    enum { SYMBOL_TYPE, SYMBOL_CONSTRAINT, SYMBOL_ALGORITHM, SYMBOL_VARIABLE, SYMBOL_ALIAS } kind;
    ast_name name;
    const ast_declaration *syntax; /* NULL for what a statement or QUERY declares */
    scope *home, *inner;
    progress progress;
    bool captures; /* an algorithm that uses variables of those around it */
    union {
        ir_type *type;
        ir_algorithm *algorithm;
        ir_variable *variable;
        ir_expression *place; /* of an alias */
    };
    type_facts *facts;
};

/* A name in a scope. */
typedef struct binding {
    enum { DECLARED, USED, REFERENCED } how;
    symbol *symbol;
    source_range at;
    bool by_name;  /* not merely as part of a whole schema */
    symbol *rival; /* what another whole schema offers under the same name */
} binding;

struct scope {
    scope *parent;
    const ir_schema *schema;
    name_map bindings;
    ir_algorithm *algorithm; /* the innermost */
    ir_type *self;
    name_map type_labels;
    bool closed;  /* what it holds is evaluated outside any call, so variables have no value */
    bool damaged; /* an interface failed, so any name may be missing for that reason */
};

/* The bounds of a type wait until expressions can be checked. */
typedef struct pending_bounds {
    ir_type *type;
    const ast_type *syntax;
    scope *where;
} pending_bounds;

typedef struct nested_call {
    ir_expression *call;
    const scope *where;
} nested_call;

/* An EXTEND, or a declaration of an overlay that has replaced another. */
typedef struct overlay_change {
    const ast_declaration *given, *replaced;
    bool was_tried; /* as the cause of an error */
} overlay_change;

/* What a name in the text was taken for, or where it was sought. Of several at one place that say
 * what it is, the last holds. */
typedef struct mention {
    source_range at;
    const symbol *symbol;
    const ir_attribute *attribute;
    const ir_expression *value; /* an item, or an attribute that several entities may have */
    const ir_type *holder;      /* of what stands before the `.` or the backslash */
    const scope *scope;         /* in which it is unknown */
} mention;

typedef struct analyser {
    arena *memory;
    diagnostics *report;
    ir_program *program;
    bool pedantic;
    jmp_buf give_up;
    size_t work, suggestion_effort, last_mark;

    VECTOR(ast_schema *) schemas;
    VECTOR(scope *) schema_scopes; /* in the same order */
    name_map schemas_by_name;      /* scopes */
    name_map skipped_names;        /* lost to syntax errors */
    ast_tags family_tags;
    VECTOR(overlay_change) changes;
    name_map originals;    /* declarations as the schemas had them, once an overlay names them */
    source_range left_out; /* a declaration that is to be passed over, if any */
    name_map strict_files; /* by path: the overlays in which all must be typed */
    size_t strict_errors;  /* those that leave a whole program */

    symbols types; /* by number */
    symbols constraints, algorithms, variables;
    ir_types bases_first;   /* named types, each after its supertypes or its underlying type */
    name_map types_by_name; /* the first of each name, from all schemas */
    name_map attributes_by_name, enumerations_by_item;
    name_map reached_from_any; /* as `type_facts.reached`, for generic values */
    const struct reached_attributes **last_reached; /* by the number of an attribute */
    VECTOR(pending_bounds) bounds;

    ir_type *broken; /* the type of what an error has made meaningless; it sets off no more */
    ir_type *string_set, *instance_bag;
    size_t nesting, chain, open_loops;
    const ast_expression *comparison; /* the innermost that is being checked */
    bool lacks_parentheses;           /* and that has been said of it */
    bool too_deep;                    /* the present nest has been reported */
    VECTOR(name_kind) variable_names;
    ir_expressions ambiguous_items;
    VECTOR(nested_call) nested_calls;
    name_map reported_prefixes;
    bool keeps_mentions;
    VECTOR(mention) mentions;
} analyser;

/* The passes, in their order. */
void apply_overlay(analyser *a, const ast_schema *overlay, const char *rule_set);
/* Tags speak of the rules as they are by then. Those of families wait for the last overlay. */
void apply_tags(analyser *a, ast_tags tags, bool of_overlay);
void apply_family_tags(analyser *a);
void declare_schemas(analyser *a);
void resolve_interfaces(analyser *a);
void resolve_defined_types(analyser *a);
void resolve_extensions(analyser *a);
void resolve_inheritance(analyser *a);
void resolve_constraints(analyser *a);
void build_type_table(analyser *a);
void resolve_attributes(analyser *a);
void resolve_signatures(analyser *a);
void check_bodies(analyser *a);
void check_nested_calls(analyser *a);

/* Counts work that a small text can multiply, and ends the analysis at WORK_LIMIT. */
void spend(analyser *a, size_t steps, source_range at);

/* False, after an error, at NESTING_LIMIT; otherwise `leave` must follow. */
bool enter(analyser *a, source_range at);
void leave(analyser *a);
void report_too_deep(analyser *a, source_range at);

void report_duplicate(analyser *a, const char *what, ast_name name, source_range first);
/* "; did you mean 'NAME'?" or "". Searches stop once they have cost much in all. */
const char *did_you_mean(analyser *a, const char *name, const name_map *candidates);
/* A name keeps the letter case of the first map that has it, so the innermost goes first. */
void consider_names(analyser *a, nearest_name *search, const name_map *candidates);

static inline void note_mention(analyser *a, mention said)
{
    if (a->keeps_mentions)
        PUSH(a->memory, a->mentions, said);
}

static inline type_facts *facts_of(const analyser *a, const ir_type *named)
{
    return a->types.items[named->number]->facts;
}

static inline const ast_declaration *syntax_of(const analyser *a, const ir_type *named)
{
    return a->types.items[named->number]->syntax;
}

/* A set of named types is those that bear one mark. A type bears only its latest. */
static inline size_t new_mark(analyser *a)
{
    return ++a->last_mark;
}

/* False if the type had the mark already. */
static inline bool mark_type(const analyser *a, const ir_type *named, size_t mark)
{
    type_facts *facts = facts_of(a, named);
    bool is_new = facts->mark != mark;
    facts->mark = mark;
    return is_new;
}

#endif
