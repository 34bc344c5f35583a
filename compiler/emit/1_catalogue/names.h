/* The C identifiers for EXPRESS names. */
#ifndef EXPRESSC_EMIT_CATALOGUE_NAMES_H
#define EXPRESSC_EMIT_CATALOGUE_NAMES_H

#include "emit/1_catalogue/emitter.h"

/* Public names are given first, so that they do not depend on rules or algorithms. */
void give_public_names(emitter *out);
/* Sets the `fields` of every entity, which only the headers need. */
void name_fields(emitter *out);
/* As claim_name, for the names of typed writing, which come between the two. */
const char *claim_writing_name(emitter *out, const char *first, const char *second);
void give_code_names(emitter *out);

/* `PREFIX_first_second`, with `_` added until it is new. `second` may be NULL. */
const char *claim_name(emitter *out, const char *first, const char *second);

/* The name of a field or a local variable, which is new in `taken`. */
const char *claim_plain_name(const emitter *out, arena *memory, name_map *taken,
                             const char *wanted);

#endif
