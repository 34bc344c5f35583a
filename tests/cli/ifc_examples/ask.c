/* ask MODEL: prints what docs/examples/ifc/ifc_helpers.h answers for each product of a model. */
#include <stdio.h>

#include "../../../docs/examples/ifc/ifc_helpers.h"

extern const xp_schema ifc2x3_schema, ifc4_schema, ifc4x3_schema;

static unsigned long long name_of(const xp_instance *instance)
{
    return instance ? instance->name : 0;
}

static void print_answers(const xp_model *model, const xp_instance *product)
{
    printf("#%llu type %llu in %llu", name_of(product), name_of(ifc_type_of(product)),
           name_of(ifc_container_of(product)));
    const xp_instance *set;
    for (size_t i = 0; (set = ifc_property_set_at(product, i)) != NULL; i++) {
        printf(" set %llu", name_of(set));
        xp_refs properties = ifc_properties_in(set);
        for (size_t k = 0; k < properties.count; k++) {
            const xp_instance *unit = ifc_unit_of(model, xp_ref_at(properties, k));
            if (unit)
                printf(" *%g", ifc_si_factor(model, unit));
        }
    }
    putchar('\n');
}

int main(int argc, char **argv)
{
    const xp_schema *const schemas[] = {&ifc2x3_schema, &ifc4_schema, &ifc4x3_schema, NULL};
    xp_model *model =
        argc == 2 ? xp_read_file(argv[1], &(xp_read_options){.schemas = schemas}, NULL) : NULL;
    if (!model)
        return 2;
    const uint8_t uuid[16] = {0xFE, 0xDC, 0xBA, 0x98, 0x76, 0x54, 0x32, 0x10,
                              0x01, 0x23, 0x45, 0x67, 0x89, 0xAB, 0xCD, 0xEF};
    puts(ifc_global_id_of(uuid).text);
    xp_id entity = xp_type_named(xp_schema_of(model), "IfcProduct");
    xp_refs products = xp_instances_of(model, entity);
    for (size_t i = 0; i < products.count; i++)
        print_answers(model, xp_ref_at(products, i));
    xp_free(model);
    return 0;
}
