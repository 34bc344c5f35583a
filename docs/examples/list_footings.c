/* Lists each footing of a model with its type. */
#include <inttypes.h>
#include <stdio.h>

#include "substructure.h"

static const char *or_else(const char *text, const char *otherwise)
{
    return text ? text : otherwise;
}

/* Casts and accessors take NULL, so only the end of a chain needs a test. */
static const substructure_FootingType *type_of(const substructure_Footing *footing)
{
    const xp_instance *assignment = xp_ref_at(substructure_Element_IsTypedBy(xp_self(footing)), 0);
    return substructure_as_FootingType(
        xp_self(substructure_TypeAssignment_RelatingType(assignment)));
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: list_footings MODEL\n");
        return 2;
    }
    xp_error error;
    xp_model *model =
        xp_read_file(argv[1], &(xp_read_options){.schema = &substructure_schema}, &error);
    if (!model) {
        fprintf(stderr, "%s: %s\n", argv[1], error.message);
        return 2;
    }

    substructure_each_Footing (footing, model) {
        const substructure_FootingType *type = type_of(footing);
        printf("#%" PRIu64 " %s, %s, on %" PRIu32 " piles: %s\n", footing->self.name,
               or_else(footing->Name, "unnamed"),
               or_else(xp_item_name(&substructure_schema, footing->PredefinedType), "of no kind"),
               substructure_Footing_Piles(xp_self(footing)).count,
               type ? or_else(type->Name, "an unnamed type") : "no type");
    }
    xp_free(model);
    return 0;
}
