/* An exporter: turns a program's own data into a model, and lets it out only if it is valid. */
#include <stdio.h>
#include <stdlib.h>

#include "substructure.h"

static const struct surveyed_pile {
    const char *id;
    double east, north, length;
} survey[] = {{"pile-1", -0.9, 0, 12}, {"pile-2", 0.9, 0, 12.5}};

static const substructure_Point *point_at(xp_model *model, double east, double north,
                                          xp_error *error)
{
    return substructure_Point_create(
        model, &(substructure_Point_init){.Coordinates = XP_REAL_LIST(east, north)}, error);
}

static xp_status export_foundation(xp_model *model, double thickness, xp_error *error)
{
    xp_begin_run(model, error);
    const substructure_Footing *pad = substructure_Footing_create(
        model,
        &(substructure_Footing_init){.GlobalId = "pad-1",
                                     .Name = "Pad F1",
                                     .PredefinedType = substructure_FootingKind_PILE_CAP,
                                     .Thickness = XP_REAL(thickness)},
        error);
    const substructure_PileType *bored = substructure_PileType_create(
        model,
        &(substructure_PileType_init){.GlobalId = "bored-900",
                                      .Capacity = substructure_Resistance_Kilonewtons(2400),
                                      .PredefinedType = substructure_PileKind_BORED},
        error);
    const substructure_TypeAssignment *typing = substructure_TypeAssignment_create(
        model,
        &(substructure_TypeAssignment_init){.GlobalId = "typing-1",
                                            .RelatingType = substructure_to_ElementType(bored)},
        error);
    for (size_t i = 0; i < sizeof survey / sizeof *survey; i++) {
        const substructure_Pile *pile = substructure_Pile_create(
            model,
            &(substructure_Pile_init){.GlobalId = survey[i].id,
                                      .Position =
                                          point_at(model, survey[i].east, survey[i].north, error),
                                      .HeadLevel = XP_REAL(0),
                                      .ShaftLength = XP_REAL(survey[i].length),
                                      .Cap = pad},
            error);
        substructure_TypeAssignment_add_RelatedObjects(model, typing, pile, error);
    }
    return xp_end_run(model, error);
}

static void print_evidence(void *model, const char *expression, xp_value value)
{
    char text[100];
    xp_describe_value(model, value, text, sizeof text);
    fprintf(stderr, "    %s = %s\n", expression, text);
}

static void print_finding(void *model, const xp_finding *finding)
{
    const char *id = substructure_Root_GlobalId(finding->instance);
    fprintf(stderr, "%s: %s\n", id ? id : "the model", finding->message);
    if (finding->rule_text)
        fprintf(stderr, "    %s\n", finding->rule_text);
    xp_finding_evidence(finding, print_evidence, model);
}

static bool print_bytes(void *stream, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, stream) == size && fflush(stream) == 0;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: exporter THICKNESS\n");
        return 2;
    }
    xp_error error;
    xp_totals totals = {0};
    xp_model *model = xp_new(&substructure_schema, NULL, &error);
    xp_validate_options options = {.on_finding = print_finding, .context = model, .strict = true};
    bool done =
        model && export_foundation(model, strtod(argv[1], NULL), &error) == XP_OK &&
        xp_validate(model, &options, &totals, &error) == XP_OK &&
        (totals.errors || xp_write_stream(model, print_bytes, stdout, NULL, &error) == XP_OK);
    xp_free(model);
    if (!done)
        fprintf(stderr, "%s\n", error.message);
    return done ? totals.errors > 0 : 2;
}
