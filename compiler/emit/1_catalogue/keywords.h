/* Finds the perfect hash of the types' names that runtime/model/schema/keyword_hash.h reads. */
#ifndef EXPRESSC_EMIT_CATALOGUE_KEYWORDS_H
#define EXPRESSC_EMIT_CATALOGUE_KEYWORDS_H

#include "ir/ir.h"

typedef struct keyword_table {
    uint32_t mask;         /* 0 if there is no table, and the runtime is to search */
    uint16_t *seeds;       /* mask / 4 + 1 of them */
    const ir_type **types; /* mask + 1 of them */
} keyword_table;

/* Of several types with one name, the table has the first. */
keyword_table hash_keywords(arena *memory, ir_types types);

#endif
