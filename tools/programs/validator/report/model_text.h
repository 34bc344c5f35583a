/* A model's text, looked at again to give places in characters and with their ends. */
#ifndef VALIDATOR_REPORT_MODEL_TEXT_H
#define VALIDATOR_REPORT_MODEL_TEXT_H

#include "support/line_hashes.h"
#include "support/sarif.h"
#include "validator/input/input.h"

/* Starts with its `path` and `member`. The text is fetched for the first region, and only from a
 * file, as nothing else can be read twice. */
typedef struct model_text {
    const char *path, *member;
    bool is_fetched;
    line_hashes lines; /* has no text if the model's cannot be had */
    xp_mapping mapping;
    xp_input input;
    xp_allocator allocator;
    /* The last place that was asked for, so that a long line is not counted again and again. */
    const char *counted;
    uint64_t counted_line, counted_column;
} model_text;

void model_text_close(model_text *text);

/* The record or value that starts at a column in bytes; with `one_word`, up to the next delimiter.
 * Without a text, that one byte. */
sarif_region model_text_region(model_text *text, uint64_t line, uint64_t column, bool one_word);

#endif
