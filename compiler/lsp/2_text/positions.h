/* Places in UTF-8 text as the protocol counts them: from 0, and in units of UTF-16. */
#ifndef EXPRESSC_LSP_TEXT_POSITIONS_H
#define EXPRESSC_LSP_TEXT_POSITIONS_H

#include "base/source.h"
#include "lsp/1_protocol/json_value.h"
#include "support/json_writer.h"

typedef struct text_position {
    uint32_t line, character;
} text_position;

bool position_at(const json_value *value, const char *path, text_position *position);

/* A position past the end of its line is that end. False, with the end of the text as the offset,
 * if there is no such line. */
bool find_offset(const char *bytes, text_position position, uint32_t *offset);

void json_put_range(json_writer *json, const char *key, source_range range);

#endif
