/* Builds a pile, validates it, mends it and writes it. */
#include <stdio.h>

#include "substructure.h"

static void print_finding(void *context, const xp_finding *finding)
{
    (void)context;
    printf("%s %s\n", xp_entity_name(finding->instance), finding->message);
}

static xp_status build_and_write(xp_model *model, const char *path, xp_error *error)
{
    const xp_instance *rock =
        xp_create(model, SUBSTRUCTURE_Stratum,
                  (xp_setting[]){
                      {SUBSTRUCTURE_Root_GlobalId, xp_string("ground-1")},
                      {SUBSTRUCTURE_Stratum_PredefinedType, xp_item(substructure_StratumKind_ROCK)},
                      {SUBSTRUCTURE_Stratum_TopLevel, xp_real(-8)},
                      {SUBSTRUCTURE_Stratum_Thickness, xp_real(20)},
                      {0}},
                  error);
    const xp_instance *pile = xp_create(
        model, SUBSTRUCTURE_Pile,
        (xp_setting[]){{SUBSTRUCTURE_Root_GlobalId, xp_string("pile-1")},
                       {SUBSTRUCTURE_Root_Name, xp_string("Pfahl Süd")},
                       {SUBSTRUCTURE_Pile_PredefinedType, xp_item(substructure_PileKind_BORED)},
                       {SUBSTRUCTURE_Pile_HeadLevel, xp_real(-1.5)},
                       {SUBSTRUCTURE_Pile_ShaftLength, xp_real(6)},
                       {SUBSTRUCTURE_Pile_FoundedIn, xp_ref(rock)},
                       {0}},
        error);
    if (!rock || !pile)
        return error->status;

    /* The pile stops short of the rock. ToeLevel is derived, and follows the change. */
    xp_validate_options options = {.on_finding = print_finding};
    xp_totals totals;
    if (xp_validate_instance(pile, &options, &totals, error) != XP_OK ||
        xp_set(model, pile, SUBSTRUCTURE_Pile_ShaftLength, xp_real(9), error) != XP_OK ||
        xp_validate(model, &options, &totals, error) != XP_OK)
        return error->status;
    printf("With the toe at %g there are %zu errors\n", substructure_Pile_ToeLevel(pile),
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
