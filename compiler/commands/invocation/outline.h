/* What the tokens of a file tell about its schemas, without parsing it. */
#ifndef EXPRESSC_COMMANDS_INVOCATION_OUTLINE_H
#define EXPRESSC_COMMANDS_INVOCATION_OUTLINE_H

#include "base/name_map.h"
#include "commands/system/sha256.h"
#include "syntax/ast.h"

typedef struct outline {
    ast_name name;
    const char *version; /* the string after the name, or NULL */
    source_range at;     /* up to the next schema */
    ast_names needs;     /* the schemas that it uses or references */
} outline;

typedef VECTOR(outline *) outlines;

/* Takes any text: faults are passed over. */
outlines outline_schemas(arena *memory, const source_file *file);

/* The names of the entities, types, algorithms and subtype constraints in a text. */
name_map declared_names(arena *memory, source_range text);

/* The same for texts that differ only in layout, remarks and the case of words. */
digest fingerprint_of(arena *memory, source_range text);

#endif
