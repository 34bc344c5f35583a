/* Reads a model in either form, and writes it as XML. The schema is compiled with --xml. */
#include <stdio.h>

#include "substructure.h"

static void warn(void *context, const xp_instance *instance, const char *message)
{
    (void)context, (void)instance;
    fprintf(stderr, "warning: %s\n", message);
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: to_xml MODEL OUT.xml\n", stderr);
        return 2;
    }
    xp_error error = {0};
    xp_model *model = xp_read_file(argv[1], &(xp_read_options){.schema = &substructure_schema}, &error);
    if (model)
        xp_write_xml_file(model, argv[2], &(xp_xml_options){.on_warning = warn}, &error);
    if (error.status != XP_OK)
        fprintf(stderr, "%s\n", error.message);
    xp_free(model);
    return error.status != XP_OK;
}
