/* Uses every form of typed writing, as C and as C++, and prints the model. */
#include <assert.h>
#include <stdio.h>

#include "orchard.h"

static xp_model *model;
static xp_error error;

#define CREATE(entity, ...)                                                                        \
    orchard_##entity##_create(model, &(orchard_##entity##_init){__VA_ARGS__}, &error)

static void write_fields(void)
{
    CREATE(Tree, 0);
    CREATE(Tree, .Name = "left out");
    CREATE(Tree, .Name = "", .Bears = orchard_Fruit_OTHER, .Tall = XP_REAL(0), .Age = XP_INTEGER(0),
           .IsPruned = XP_BOOLEAN(false), .IsSound = XP_LOGICAL(XP_FALSE), .Yield = XP_NUMBER(0),
           .Tag = XP_BINARY("0"));
    const orchard_Sapling *young =
        CREATE(Sapling, .Tall = XP_REAL(0.5), .IsSound = XP_LOGICAL(XP_UNKNOWN),
               .Yield = XP_NUMBER(2.5), .Nursery = "North");
    assert(young && young->Tall == 0.5 && orchard_to_Tree(young)->Tall == 0.5);
    const orchard_Post *post = orchard_Post_create(model, NULL, &error);
    CREATE(Vine, .Climbs = orchard_to_Support(post), .Neighbour = orchard_to_Plant(young),
           .Note = orchard_Remark_Height(0));
    CREATE(Creeper, .Climbs = orchard_to_Support(young), .Neighbour = orchard_to_Tree(young),
           .Note = orchard_Remark_Label("shy"));
    const orchard_Shed *shed =
        CREATE(Shed, .Name = "tools", .Store_Name = "pears", .Crates = XP_INTEGER(4));
    assert(orchard_to_Store(shed)->Crates == 4);
    CREATE(Delivery, .Target = orchard_to_Store(shed));
    orchard_Gate_init__ gate = {
        .create = XP_INTEGER(1), .init = XP_INTEGER(2), .errno_ = XP_INTEGER(4)};
    const orchard_Gate *made = orchard_Gate_create_(model, &gate, &error);
    orchard_Gate_set_class_(model, made, 3, &error);
    assert(orchard_Gate_create(xp_self(made)) == 1 && orchard_Gate_init_(xp_self(made)) == 2);
}

static void write_lists(void)
{
    const orchard_Tree *tree = orchard_as_Tree(xp_find(model, 1));
    const orchard_Sapling *young = orchard_as_Sapling(xp_find(model, 4));
    CREATE(Plot, .Plants = orchard_Plant_list(tree, young),
           .Rows = orchard_Tree_list_list(orchard_Tree_list(tree), orchard_Tree_list(young, tree)),
           .Corner = XP_REAL_LIST(0, 1.5),
           .Outline = XP_REAL_ROWS(XP_REAL_LIST(0, 0), XP_REAL_LIST(4, 0)),
           .Faces = XP_INTEGER_ROWS(XP_INTEGER_LIST(1, 2, 3)), .Harvests = XP_INTEGER_LIST(0),
           .Owners = XP_STRING_LIST("Ann", "Bo"),
           .Soils = orchard_Soil_list(orchard_Soil_SAND, orchard_Soil_OTHER),
           .Watered = orchard_LOGICAL_list(false, true),
           .Notes = orchard_Remark_list(young, orchard_Remark_Flag(false),
                                        orchard_Remark_Fruit(orchard_Fruit_PEAR),
                                        orchard_Remark_Span(XP_INTEGER_LIST(1, 9)),
                                        orchard_Remark_Grove(orchard_Tree_list(tree))));

    const orchard_Sapling *saplings[] = {young};
    double outline[][2] = {{1, 2}, {3, 4}, {5, 6}};
    const int32_t faces[][3] = {{1, 2, 3}, {3, 2, 1}};
    const int64_t harvests[] = {7, 5000000000};
    const char *owners[] = {"Cy"};
    const orchard_Soil soils[] = {orchard_Soil_CLAY};
    const orchard_Remark_choice notes[] = {orchard_Remark_Years(3), orchard_to_Remark(tree)};
    CREATE(Plot, .Plants = orchard_Plant_array(saplings, 1), .Corner = XP_REAL_ARRAY(outline[2], 0),
           .Outline = XP_REAL_GRID(outline, 3), .Faces = XP_INTEGER_GRID(faces, 2),
           .Harvests = XP_INTEGER_ARRAY(harvests, 2), .Owners = XP_STRING_ARRAY(owners, 1),
           .Soils = orchard_Soil_array(soils, 1), .Notes = orchard_Remark_array(notes, 2));
}

static void use_setters(void)
{
    const orchard_Sapling *young = CREATE(Sapling, .Name = "old name", .Nursery = "South");
    orchard_Sapling_set_Name(model, young, "new name", &error);
    orchard_Sapling_set_Nursery(model, young, NULL, &error);
    orchard_Tree_set_Bears(model, young, orchard_Fruit_APPLE, &error);
    orchard_Tree_set_Tall(model, young, 0, &error);
    orchard_Tree_set_IsPruned(model, young, false, &error);
    const orchard_Vine *vine = CREATE(Vine, .Neighbour = orchard_to_Plant(young));
    orchard_Vine_set_Climbs(model, vine, young, &error);
    orchard_Vine_set_Neighbour(model, vine, NULL, &error);
    orchard_Vine_set_Note(model, vine, orchard_Remark_Years(0), &error);
    const orchard_Plot *plot =
        CREATE(Plot, .Corner = XP_FROM(xp_given_reals, orchard_Plot_Corner(xp_find(model, 11))));
    orchard_Plot_set_Plants(model, plot, orchard_Plant_list(young), &error);
    orchard_Plot_add_Plants(model, plot, vine, &error);
    orchard_Plot_add_Corner(model, plot, 3, &error);
    orchard_Plot_add_Outline(model, plot, XP_REAL_LIST(8, 9), &error);
}

static void run_loops(void)
{
    const orchard_Plot *plot = orchard_as_Plot(xp_find(model, 11));
    orchard_each_Tree (tree, model) {
        if (tree->self.name == 2)
            continue;
        if (tree->self.name > 4)
            break;
        printf("tree %d, ", (int)tree->self.name);
    }
    orchard_each_Store (store, model)
        printf("%s, ", store->Name);
    orchard_each_Sapling (young, plot->Plants)
        printf("%s, ", young->Nursery);
    XP_EACH_VALUE (row, plot->Outline)
        XP_EACH_REAL (x, row)
            printf("%g, ", x);
    XP_EACH_INTEGER (crates, plot->Harvests)
        printf("%d, ", (int)crates);
    XP_EACH_STRING (owner, plot->Owners)
        printf("%s, ", owner);
    XP_EACH_INSTANCE (note, plot->Notes)
        printf("%s\n", xp_entity_name(note));
}

#ifdef __cplusplus
#include <vector>

/* The lists outlive the statements that made them. */
static void use_plain_values(void)
{
    orchard_Tree_init tree;
    tree.Tall = 0;
    tree.Age = 0;
    tree.IsPruned = false;
    const orchard_Tree *made = orchard_Tree_create(model, tree, &error);
    orchard_Plot_init plot;
    plot.Plants = std::vector<const orchard_Tree *>{made};
    plot.Corner = {1, 2.5};
    plot.Outline = std::vector<std::vector<float>>{{1, 2}, {3}};
    plot.Faces = {{1, 2}, {3, 4}};
    plot.Notes = {made, orchard_Remark_Span(XP_INTEGER_LIST(1, 2))};
    orchard_Plot_init copy = plot;
    plot = {};
    orchard_Plot_create(model, &copy, &error);
    orchard_Vine_create(model, {.Climbs = made, .Neighbour = made}, &error);
}
#endif

static bool print_bytes(void *stream, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, (FILE *)stream) == size;
}

int main(void)
{
    model = xp_new(&orchard_schema, NULL, &error);
    xp_begin_run(model, &error);
    write_fields();
    write_lists();
    use_setters();
    run_loops();
#ifdef __cplusplus
    use_plain_values();
#endif
    if (xp_end_run(model, &error) != XP_OK ||
        xp_write_stream(model, print_bytes, stdout, NULL, &error) != XP_OK)
        fprintf(stderr, "%s\n", error.message);
    xp_free(model);
    return error.status;
}
