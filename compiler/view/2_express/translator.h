/* The state of a translation, and how the texts of a view become names, strings and remarks. */
#ifndef EXPRESSC_VIEW_2_EXPRESS_TRANSLATOR_H
#define EXPRESSC_VIEW_2_EXPRESS_TRANSLATOR_H

#include "base/text.h"
#include "view/view.h"

/* The function that is being written. */
typedef struct draft {
    struct rule_tree *tree;
    const ir_type *needs; /* the most general entity that its subject may be declared as */
    bool takes_strings;   /* as parameters, so that concepts can share it */
    bool is_unchecked;    /* it rests on something that the view or the schema lacks */
    bool is_alternative;  /* the rule stands in an `or` */
    bool lacks_branch;    /* such a rule names an id that the schema has no way to */
    string_vector parameters, arguments;
    name_map parameter_names, parameters_by_use;
    string_vector variables; /* those in scope */
} draft;

typedef struct translator {
    arena *memory;
    diagnostics *report;
    const ir_program *program;
    const mvd_model *model;
    view_request request;

    name_map types, attributes; /* the schema's, by name; for an attribute, an ir_attributes */
    ir_types mixtures;          /* the entities that have several supertypes */
    name_map taken;             /* the names of declarations, and "Entity.Label" */
    const char *subject;        /* the name of every function's first parameter */

    name_map exchanges; /* by uuid */
    name_map trees, functions, applicabilities, warned;
    text rules, definitions;
    draft *draft;

    /* What is being translated. */
    const char *what; /* "the concept 'Axis' of 'Pile'" */
    source_range at;
    bool is_required;
    const char *scope; /* the function that admits the root's instances, or NULL for all */

    size_t work;
    jmp_buf give_up;
} translator;

/* Counts work that a small file can multiply, and ends the translation past a limit. */
void view_spend(translator *t, size_t bytes);
_Noreturn void view_give_up(translator *t, const char *why);
/* Says the same of one place only once. */
void view_warn(translator *t, source_range at, const char *format, ...) PRINTF_LIKE(3, 4);
const char *view_text(translator *t, const char *format, ...) PRINTF_LIKE(2, 3);
const char *view_join(translator *t, string_vector parts, const char *joint);

/* `prefix` and the letters and digits of `words`, with a number if `taken` has that. */
const char *view_claim_name(translator *t, name_map *taken, const char *prefix, const char *words);
const char *view_string(translator *t, const char *value);
const char *view_number(translator *t, double value);
/* On one line, cut to a length, and unable to open or close a remark. */
const char *view_prose(translator *t, const char *words);
/* The same, without the markup of HTML. */
const char *view_definition(translator *t, const char *html);
/* "wall.mvdxml:12" */
const char *view_place(translator *t, source_range at);
/* `prose` must come from the functions above. */
void view_add_remark(text *out, int indent, const char *prose);

/* Adds a function unless the same one is there, and gives its name. `rest` follows the name. */
const char *view_define(translator *t, const char *name, const char *remark, const char *rest);

#endif
