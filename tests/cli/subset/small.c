/* small OUTPUT: validates and writes a site, a footing and a pile of IFC 4.3. */
#include "expressc.h"

extern const xp_schema s_schema;

int main(int argc, char **argv)
{
    const char *const entities[] = {"IfcSite", "IfcFooting", "IfcPile"};
    const char *const ids[] = {"0000000000000000000001", "0000000000000000000002",
                               "0000000000000000000003"};
    xp_model *model = xp_new(&s_schema, NULL, NULL);
    for (size_t i = 0; i < 3; i++)
        xp_set_named(model, xp_create(model, xp_type_named(&s_schema, entities[i]), NULL, NULL),
                     "GlobalId", xp_string(ids[i]), NULL);
    bool fine = argc == 2 && xp_validate(model, NULL, NULL, NULL) == XP_OK &&
                xp_write_file(model, argv[1], NULL, NULL) == XP_OK;
    xp_free(model);
    return !fine;
}
