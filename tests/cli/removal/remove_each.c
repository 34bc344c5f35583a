/* remove_each MODEL NAME...: removes each instance from a fresh copy of an IFC2X3 model, and prints
 * a line with the number of errors then, and the names of all that went. */
#include <stdio.h>
#include <stdlib.h>

#include "xp_typed.h"

extern const xp_schema ifc2x3_schema;

int main(int argc, char **argv)
{
    xp_read_options options = {.schema = &ifc2x3_schema};
    xp_model *whole = xp_read_file(argv[1], &options, NULL);
    for (int i = 2; i < argc; i++) {
        xp_model *model = xp_read_file(argv[1], &options, NULL);
        xp_totals totals;
        if (xp_remove(model, xp_find(model, strtoull(argv[i], NULL, 10)), NULL) != XP_OK ||
            xp_validate(model, NULL, &totals, NULL) != XP_OK)
            exit(1);
        printf("%zu", totals.errors);
        XP_EACH_INSTANCE (each, whole)
            if (!xp_find(model, each->name))
                printf(" %llu", (unsigned long long)each->name);
        printf("\n");
        xp_free(model);
    }
    xp_free(whole);
    return 0;
}
