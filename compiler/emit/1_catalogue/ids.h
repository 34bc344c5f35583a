/* The ids that programs see, and the rows of the tables that they stand for. See `id_shift` in
 * runtime/model/schema/schema.h. */
#ifndef EXPRESSC_EMIT_CATALOGUE_IDS_H
#define EXPRESSC_EMIT_CATALOGUE_IDS_H

#include "emit/1_catalogue/emitter.h"

/* 0 for a schema that needs more than half of all ids. */
size_t choose_id_shift(const emitter *out);
bool has_shifted_id(const emitter *out, const ir_type *type);

/* The constants for programs, and the further ones for generated code. */
void write_ids(const emitter *out, text *file);
void write_rows(const emitter *out, text *file);

#endif
