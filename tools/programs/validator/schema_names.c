/* A program that tells `expressc check` which schemas its models name. */
#include "validator/schema_names.h"

#include "validator/input/input.h"
#include "validator/settings/setup.h"

static void print_name(void *context, const char *name, size_t length)
{
    enum { LONGEST = 1024 }; /* a refusal that quotes it becomes a program's argument */
    (void)context;
    printf("%.*s%c", length < LONGEST ? (int)length : LONGEST, name, '\0');
}

int print_schema_names(int argc, char **argv)
{
    /* Without a schema, reading stops after the header. */
    static const xp_schema *const schemas[] = {NULL};
    const xp_read_options options = {
        .schemas = schemas, .threads = 1, .on_unknown_schema = print_name};
    for (int i = 1; i < argc; i++) {
        char member[ZIP_NAME_SIZE];
        xp_error error = {0};
        xp_free(input_read(argv[i], &options, member, &error));
        printf("%c%s%c", '\0', error.message, '\0');
    }
    return fflush(stdout) == 0 ? VALIDATOR_PASSED : VALIDATOR_FAILED;
}
