/* A model's text, looked at again to give places in characters and with their ends. */
#ifndef VALIDATOR_REPORT_MODEL_TEXT_H
#define VALIDATOR_REPORT_MODEL_TEXT_H

#include "support/line_hashes.h"
#include "support/sarif.h"
#include "system/mapping.h"

typedef struct model_text {
    line_hashes lines; /* has no text if the model's cannot be had */
    xp_mapping mapping;
    /* The last place that was asked for, so that a long line is not counted again and again. */
    const char *counted;
    uint64_t counted_line, counted_column;
} model_text;

/* Only a file can be read twice. One that is packed or in UTF-16 gives no text either. */
void model_text_open(model_text *text, const char *path);
void model_text_close(model_text *text);

/* The record or value that starts at a column in bytes; with `one_word`, up to the next delimiter.
 * Without a text, that one byte. */
sarif_region model_text_region(model_text *text, uint64_t line, uint64_t column, bool one_word);

#endif
