/* A program that tells `expressc check` which schemas its models name. */
#ifndef VALIDATOR_SCHEMA_NAMES_H
#define VALIDATOR_SCHEMA_NAMES_H

/* Each argument is a model. Writes for each the names in its FILE_SCHEMA, an empty text, and why it
 * cannot be read without a schema. Each text ends with a zero byte. Returns the exit status. */
int print_schema_names(int argc, char **argv);

#endif
