/* round_trip OUTPUT_FOLDER MODEL...: writes each model, reads it again and compares the two. Prints
 * a line for each. SCHEMAS lists the schemas, whose headers the compiler is told to include. */
#include <stdio.h>

#include "runtime/same_models.h"

#ifndef SCHEMAS
#include "substructure.h"
#define SCHEMAS &substructure_schema
#endif

static const xp_schema *const schemas[] = {SCHEMAS, NULL};

static uint64_t hash_text(uint64_t hash, const char *text)
{
    for (; text && *text; text++)
        hash = (hash ^ (uint8_t)*text) * 0x100000001B3U;
    return hash;
}

/* A sum, since a record's layout may change the order. */
static void add_error(void *sum, const xp_finding *finding)
{
    uint64_t hash = (finding->instance ? finding->instance->name : 0) * 16 + finding->kind + 1;
    if (finding->severity == XP_ERROR && finding->kind != XP_FINDING_SYNTAX)
        *(uint64_t *)sum += hash_text(hash_text(hash, finding->rule), finding->attribute);
}

static bool have_same_errors(const xp_model *a, const xp_model *b)
{
    uint64_t sums[2] = {0};
    xp_validate_options first = {.on_finding = add_error, .context = &sums[0]};
    xp_validate_options second = {.on_finding = add_error, .context = &sums[1]};
    return xp_validate(a, &first, NULL, NULL) == XP_OK &&
           xp_validate(b, &second, NULL, NULL) == XP_OK && sums[0] == sums[1];
}

static void compare_with_file(const xp_model *model, const char *path)
{
    xp_error error;
    char where[200];
    xp_model *again = xp_read_file(path, &(xp_read_options){.schemas = schemas}, &error);
    if (!again)
        printf("broken: %s\n", error.message);
    else if (!same_models(model, again, false, where, sizeof where))
        printf("broken: %s\n", where);
    else
        puts(have_same_errors(model, again) ? "same" : "broken: the errors");
    xp_free(again);
}

int main(int argc, char **argv)
{
    for (int i = 2; i < argc; i++) {
        xp_error error;
        char path[4096];
        snprintf(path, sizeof path, "%s/%d.spf", argv[1], i - 2);
        xp_model *model = xp_read_file(argv[i], &(xp_read_options){.schemas = schemas}, &error);
        if (!model)
            printf("unread: %s\n", error.message);
        else if (xp_write_file(model, path, NULL, &error) != XP_OK)
            printf("refused: %s\n", error.message);
        else
            compare_with_file(model, path);
        xp_free(model);
    }
    return 0;
}
