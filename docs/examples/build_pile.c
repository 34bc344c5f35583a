/* Builds a pile, validates it, mends it and writes it. */
#include <stdio.h>

#include "substructure.h"

static void print_finding(void *context, const xp_finding *finding)
{
    (void)context;
    /* A global rule concerns no one instance. */
    printf("%s %s\n", finding->instance ? xp_entity_name(finding->instance) : "The model",
           finding->message);
}

static xp_status build_and_write(xp_model *model, const char *path, xp_error *error)
{
    xp_begin_run(model, error);
    const substructure_Stratum *rock = substructure_Stratum_create(
        model,
        &(substructure_Stratum_init){.GlobalId = "ground-1",
                                     .PredefinedType = substructure_StratumKind_ROCK,
                                     .TopLevel = XP_REAL(-8),
                                     .Thickness = XP_REAL(20)},
        error);
    const substructure_Pile *pile = substructure_Pile_create(
        model,
        &(substructure_Pile_init){.GlobalId = "pile-1",
                                  .Name = "Pfahl Süd",
                                  .PredefinedType = substructure_PileKind_BORED,
                                  .HeadLevel = XP_REAL(-1.5),
                                  .ShaftLength = XP_REAL(6),
                                  .FoundedIn = rock},
        error);
    if (xp_end_run(model, error) != XP_OK)
        return error->status;

    /* The pile stops short of the rock. ToeLevel is derived, and follows the change. */
    xp_validate_options options = {.on_finding = print_finding};
    xp_totals totals;
    if (xp_validate_instance(xp_self(pile), &options, &totals, error) != XP_OK ||
        substructure_Pile_set_ShaftLength(model, pile, 9, error) != XP_OK ||
        xp_validate(model, &options, &totals, error) != XP_OK)
        return error->status;
    printf("With the toe at %g there are %zu errors\n", substructure_Pile_ToeLevel(xp_self(pile)),
           totals.errors);
    return xp_write_file(model, path, NULL, error);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: build_pile OUTPUT\n");
        return 2;
    }
    xp_error error;
    xp_model *model = xp_new(&substructure_schema, NULL, &error);
    xp_status status = model ? build_and_write(model, argv[1], &error) : error.status;
    xp_free(model);
    if (status != XP_OK)
        fprintf(stderr, "%s: %s\n", argv[1], error.message);
    return status == XP_OK ? 0 : 2;
}
