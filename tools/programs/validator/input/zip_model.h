/* Finds the model among the members of a ZIP archive, by their content. */
#ifndef VALIDATOR_INPUT_ZIP_MODEL_H
#define VALIDATOR_INPUT_ZIP_MODEL_H

#include "validator/input/zip.h"

/* The STEP physical file that stands highest: ISO-10303.p21, then those at the top, then those in
 * folders. Among equals, it is the only one whose schema the options know. */
bool zip_find_model(const unsigned char *archive, size_t size, const xp_read_options *options,
                    zip_member *model, xp_error *error);

#endif
