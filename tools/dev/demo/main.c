/* The validator of the embedded schema. */
#include "substructure.h"
#include "validator/validator.h"

int main(int argc, char **argv)
{
    static const xp_schema *const schemas[] = {&substructure_schema, NULL};
    validator_setup setup = {.program = "substructure-validate", .schemas = schemas};
    return validator_main(argc, argv, &setup);
}
