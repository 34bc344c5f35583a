/* probe OUTPUT_FOLDER MODEL...: validates and writes each model with the schema of the prefix
 * `s`. Prints a line for each finding, and one for the outcome. */
#include <stdio.h>

#include "expressc.h"

extern const xp_schema s_schema;

static void print_finding(void *number, const xp_finding *finding)
{
    printf("%d\t%s\t%llu\t%s\t%s\n", *(int *)number,
           finding->severity == XP_ERROR           ? "error"
           : finding->kind == XP_FINDING_UNDECIDED ? "undecided"
                                                   : "warning",
           (unsigned long long)(finding->instance ? finding->instance->name : 0),
           finding->rule ? finding->rule : "", finding->message);
}

int main(int argc, char **argv)
{
    for (int number = 0; number + 2 < argc; number++) {
        xp_error error = {XP_OK, "written"};
        char path[4096];
        snprintf(path, sizeof path, "%s/%d.spf", argv[1], number);
        xp_read_options reading = {.schema = &s_schema, .ignore_schema_name = true};
        xp_validate_options checking = {.on_finding = print_finding, .context = &number};
        xp_model *model = xp_read_file(argv[number + 2], &reading, &error);
        if (model && xp_validate(model, &checking, NULL, &error) == XP_OK)
            xp_write_file(model, path, NULL, &error);
        printf("%d\toutcome\t0\t\t%s\n", number, error.message);
        xp_free(model);
    }
    return 0;
}
