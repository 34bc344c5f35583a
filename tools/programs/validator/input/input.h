/* Reads the model that an argument names: a file, a pipe or "-", plain or packed. */
#ifndef VALIDATOR_INPUT_INPUT_H
#define VALIDATOR_INPUT_INPUT_H

#include "reader/1_input/input.h"
#include "validator/input/zip.h"

/* NULL on an error. For a ZIP archive, `member` gets the name of the model in it. */
xp_model *input_read(const char *path, const xp_read_options *options, char member[ZIP_NAME_SIZE],
                     xp_error *error);

/* Makes the window of `text` hold all that the reader saw of a model: unpacked, and in UTF-8.
 * `text` starts with only its allocator. */
xp_status input_whole_text(const xp_mapping *file, const char *member, xp_input *text);

/* Whether the model may be of `size` bytes or more. Takes no bytes from a pipe. */
bool input_may_reach(const char *path, uint64_t size);

#endif
