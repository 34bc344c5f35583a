/* What each schema of a compilation has of the others (ISO 10303-11, 11.4). */
#ifndef EXPRESSC_EMIT_CATALOGUE_STANDINGS_H
#define EXPRESSC_EMIT_CATALOGUE_STANDINGS_H

#include "ir/ir.h"

/* Each holds flags of `enum xp_standing`, by the number of a type, a schema or an algorithm. */
typedef struct standings {
    uint8_t *types, *schemas, *algorithms;
} standings;

/* One for each schema. */
standings *find_standings(arena *memory, const ir_program *program);

#endif
