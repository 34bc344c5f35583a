/* What each name in the sources stands for. */
#ifndef EXPRESSC_LSP_ANALYSIS_USES_H
#define EXPRESSC_LSP_ANALYSIS_USES_H

#include "semantics/0_state/analyser.h"

/* One of `symbol`, `attributes`, `item`, `rule` and `schema` is set. */
typedef struct name_use {
    source_range at;
    size_t order;
    const symbol *symbol;
    ir_attributes attributes; /* several if the type of an instance decides */
    const ast_name *item;
    const ast_rule *rule;
    const ast_schema *schema;
    const symbol *owner; /* of an item or a rule */
} name_use;

typedef VECTOR(name_use) name_uses;

/* Declarations too, in the order of the text. */
name_uses list_uses(arena *memory, const analyser *state);

/* A redeclared attribute counts as its origin. */
bool name_the_same(const name_use *one, const name_use *other);
/* Where the name is declared. */
source_ranges definitions_of(arena *memory, const name_use *use);
bool is_definition(arena *memory, const name_use *use);
/* The type of what it names, if that has a value; else NULL. */
const ir_type *value_type_of(const name_use *use);

#endif
