/* Finds the model among the members of a ZIP archive, by their content. */
#ifndef VALIDATOR_INPUT_ZIP_MODEL_H
#define VALIDATOR_INPUT_ZIP_MODEL_H

#include "validator/input/zip.h"

/* Of the STEP physical files whose schema the options know, the one that stands above the others:
 * they are in its subfolders, or it is the ISO-10303.p21 of their folder. */
bool zip_find_model(const unsigned char *archive, size_t size, const xp_read_options *options,
                    zip_member *model, xp_error *error);
/* Finds that member again. */
bool zip_find_named(const unsigned char *archive, size_t size, const char *name, zip_member *model,
                    xp_error *error);

#endif
