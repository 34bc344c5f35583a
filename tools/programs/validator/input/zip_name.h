/* The names in a ZIP archive, as UTF-8. */
#ifndef VALIDATOR_INPUT_ZIP_NAME_H
#define VALIDATOR_INPUT_ZIP_NAME_H

#include <stddef.h>

enum { ZIP_NAME_SIZE = 200 };

/* Cuts the name to fit, between two characters. */
void zip_decode_name(const unsigned char *bytes, size_t size, char name[ZIP_NAME_SIZE]);

#endif
