/* Finds the model among the members of a ZIP archive, by their content. */
#ifndef VALIDATOR_INPUT_ZIP_MODEL_H
#define VALIDATOR_INPUT_ZIP_MODEL_H

#include "validator/input/zip.h"

/* The only STEP physical file, or else the only one outside the archive's folders. */
bool zip_find_model(const unsigned char *archive, size_t size, zip_member *model, xp_error *error);

#endif
