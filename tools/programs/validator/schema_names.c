/* A program that tells `expressc check` which schemas its models name. */
#include "validator/schema_names.h"

#include "model/schema/schema.h"
#include "validator/input/input.h"
#include "validator/settings/setup.h"

static void print_name(void *context, const char *name, size_t length)
{
    (void)context;
    printf("%.*s%c", (int)length, name, '\0');
}

int print_schema_names(int argc, char **argv)
{
    /* No file can name it, so reading stops after the header. */
    static const char *const no_names[] = {NULL};
    static const xp_schema nameless = {.names = no_names};
    static const xp_schema *const schemas[] = {&nameless, NULL};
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
