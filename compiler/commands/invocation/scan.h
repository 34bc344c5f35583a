/* What the tokens of a file tell about its schemas, without parsing it. */
#ifndef EXPRESSC_COMMANDS_INVOCATION_SCAN_H
#define EXPRESSC_COMMANDS_INVOCATION_SCAN_H

#include "base/name_map.h"
#include "commands/system/sha256.h"
#include "syntax/ast.h"

typedef struct schema_head {
    ast_name name;
    const char *version; /* the string after the name, or NULL */
    source_range at;     /* up to the next schema */
    ast_names needs;     /* the schemas that it uses or references */
    bool is_declared;    /* or else the words may be prose, or a head with a fault */
} schema_head;

typedef VECTOR(schema_head *) schema_heads;

/* Takes any text: faults are passed over. */
schema_heads scan_schemas(arena *memory, const source_file *file);

/* Whether a string follows the name of the schema that starts there. */
bool has_version(source_range schema);

/* Where a line or a statement starts with `SCHEMA name`, be it in a string or a remark. It has no
 * file if none does. */
source_range seeming_head(const source_file *file, const char *name);

/* The names of the entities, types, algorithms and subtype constraints in a text. */
name_map declared_names(arena *memory, source_range text);

/* The same for texts that differ only in layout, remarks and the case of words. */
digest fingerprint_of(arena *memory, source_range whole);

#endif
