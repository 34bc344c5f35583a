/* ifc-validate: one validator for IFC2X3, IFC4 and IFC4X3. */
#include "validator/validator.h"

/* tools/make/ifc.mk says which revision stands behind each. */
extern const xp_schema ifc2x3_schema, ifc4_schema, ifc4x3_schema;

int main(int argc, char **argv)
{
    static const xp_schema *const schemas[] = {&ifc2x3_schema, &ifc4_schema, &ifc4x3_schema, NULL};
    validator_setup setup = {.program = "ifc-validate", .schemas = schemas};
    return validator_main(argc, argv, &setup);
}
