/* What expressc carries about published schemas: errata, editions, and names in common use. */
#ifndef EXPRESSC_COMMANDS_INVOCATION_ERRATA_H
#define EXPRESSC_COMMANDS_INVOCATION_ERRATA_H

#include "commands/invocation/scan.h"
#include "semantics/analyse.h"

/* Puts the errata for the schemas before the overlays. Warns of those that cannot be applied. */
void add_errata(diagnostics *report, schema_heads schemas, analysis_sources *sources);

/* The names that files commonly have for a schema, beside its own. */
string_vector common_names_of(arena *memory, const char *schema);

/* False tells that edition_of would give NULL, without a scan of the schema's file. */
bool may_have_edition(arena *memory, const ir_schema *schema);

/* The object identifier of this edition of a schema or the start of it, in braces, or NULL. */
const char *edition_of(arena *memory, const schema_head *schema);

#endif
