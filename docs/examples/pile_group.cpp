// Writes a cap on a row of piles, from C++20. Before C++20, assign to the fields of an `_init`.
#include <iostream>
#include <memory>
#include <string>
#include <vector>

#include "substructure.h"

static xp_status build(xp_model *model, xp_error *error)
{
    xp_begin_run(model, error);
    auto cap = substructure_Footing_create(
        model,
        {.GlobalId = "cap", .PredefinedType = substructure_FootingKind_PILE_CAP, .Thickness = 1.2},
        error);
    std::vector<const substructure_Pile *> piles;
    for (double east : {-1.8, 0.0, 1.8}) {
        std::string id = "pile-" + std::to_string(piles.size() + 1);
        auto place = substructure_Point_create(model, {.Coordinates = {east, 0}}, error);
        piles.push_back(substructure_Pile_create(model,
                                                 {.GlobalId = id.c_str(),
                                                  .Position = place,
                                                  .HeadLevel = 0,
                                                  .ShaftLength = 12,
                                                  .Cap = cap},
                                                 error));
    }
    auto bored =
        substructure_PileType_create(model,
                                     {.GlobalId = "bored-900",
                                      .Capacity = substructure_Resistance_Kilonewtons(2400),
                                      .PredefinedType = substructure_PileKind_BORED},
                                     error);
    substructure_TypeAssignment_create(
        model, {.GlobalId = "typing", .RelatedObjects = piles, .RelatingType = bored}, error);
    return xp_end_run(model, error);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        std::cerr << "usage: pile_group OUTPUT\n";
        return 2;
    }
    xp_error error;
    std::unique_ptr<xp_model, decltype(&xp_free)> model(
        xp_new(&substructure_schema, nullptr, &error), xp_free);
    if (!model || build(model.get(), &error) != XP_OK ||
        xp_write_file(model.get(), argv[1], nullptr, &error) != XP_OK) {
        std::cerr << error.message << '\n';
        return 2;
    }
    substructure_each_Pile (pile, model.get())
        std::cout << pile->GlobalId << " stands at " << xp_real_at(pile->Position->Coordinates, 0)
                  << '\n';
}
