/* Exports a bridge pier as IFC 4.3: a stem on a pile cap on four piles. Lengths are in metres. */
#include <stdio.h>

#include "ifc.h"
#include "ifc_helpers.h"

/* ---- The design: z is 0 at the underside of the cap ---- */

static const double cap_width = 5, cap_depth = 1.5;
static const double stem_diameter = 1.8, stem_height = 7;
static const double pile_diameter = 0.9;
static const struct planned_pile {
    const char *name;
    double x, y, length;
} plan[] = {
    {"Pile 1", -1.5, -1.5, 14},
    {"Pile 2", 1.5, -1.5, 14},
    {"Pile 3", -1.5, 1.5, 15.5},
    {"Pile 4", 1.5, 1.5, 15.5},
};

enum { PILE_COUNT = sizeof plan / sizeof *plan };

/* All edits are one run: after a failure the rest do nothing, and `error` keeps the cause. */
static xp_model *model;
static xp_error error;

/* ---- Geometry ---- */

static const ifc_IfcAxis2Placement3D *axes_at(double x, double y, double z)
{
    const ifc_IfcCartesianPoint *origin = ifc_IfcCartesianPoint_create(
        model, &(ifc_IfcCartesianPoint_init){.Coordinates = XP_REAL_LIST(x, y, z)}, &error);
    return ifc_IfcAxis2Placement3D_create(
        model, &(ifc_IfcAxis2Placement3D_init){.Location = ifc_to_IfcPoint(origin)}, &error);
}

static const ifc_IfcObjectPlacement *place(const ifc_IfcObjectPlacement *within, double x, double y,
                                           double z)
{
    ifc_IfcLocalPlacement_init placement = {
        .PlacementRelTo = within,
        .RelativePlacement = ifc_to_IfcAxis2Placement(axes_at(x, y, z)),
    };
    return ifc_to_IfcObjectPlacement(ifc_IfcLocalPlacement_create(model, &placement, &error));
}

static const ifc_IfcProfileDef *square(double width)
{
    ifc_IfcRectangleProfileDef_init profile = {
        .ProfileType = ifc_IfcProfileTypeEnum_AREA,
        .XDim = XP_REAL(width),
        .YDim = XP_REAL(width),
    };
    return ifc_to_IfcProfileDef(ifc_IfcRectangleProfileDef_create(model, &profile, &error));
}

static const ifc_IfcProfileDef *circle(double diameter)
{
    ifc_IfcCircleProfileDef_init profile = {
        .ProfileType = ifc_IfcProfileTypeEnum_AREA,
        .Radius = XP_REAL(diameter / 2),
    };
    return ifc_to_IfcProfileDef(ifc_IfcCircleProfileDef_create(model, &profile, &error));
}

static const ifc_IfcProductRepresentation *extrude(const ifc_IfcRepresentationContext *context,
                                                   const ifc_IfcProfileDef *profile, double height)
{
    ifc_IfcDirection_init up = {.DirectionRatios = XP_REAL_LIST(0, 0, 1)};
    ifc_IfcExtrudedAreaSolid_init solid = {
        .SweptArea = profile,
        .ExtrudedDirection = ifc_IfcDirection_create(model, &up, &error),
        .Depth = XP_REAL(height),
    };
    ifc_IfcShapeRepresentation_init body = {
        .ContextOfItems = context,
        .RepresentationIdentifier = "Body",
        .RepresentationType = "SweptSolid",
        .Items =
            ifc_IfcRepresentationItem_list(ifc_IfcExtrudedAreaSolid_create(model, &solid, &error)),
    };
    ifc_IfcProductDefinitionShape_init shape = {
        .Representations =
            ifc_IfcRepresentation_list(ifc_IfcShapeRepresentation_create(model, &body, &error)),
    };
    return ifc_to_IfcProductRepresentation(
        ifc_IfcProductDefinitionShape_create(model, &shape, &error));
}

/* ---- The project ---- */

static const ifc_IfcSIUnit *si_unit(ifc_IfcUnitEnum type, ifc_IfcSIUnitName name)
{
    return ifc_IfcSIUnit_create(model, &(ifc_IfcSIUnit_init){.UnitType = type, .Name = name},
                                &error);
}

/* With its origin on the map, in UTM zone 32 north. */
static const ifc_IfcGeometricRepresentationContext *add_world(void)
{
    ifc_IfcGeometricRepresentationContext_init space = {
        .ContextType = "Model",
        .CoordinateSpaceDimension = XP_INTEGER(3),
        .Precision = XP_REAL(1e-5),
        .WorldCoordinateSystem = ifc_to_IfcAxis2Placement(axes_at(0, 0, 0)),
    };
    const ifc_IfcGeometricRepresentationContext *world =
        ifc_IfcGeometricRepresentationContext_create(model, &space, &error);
    const ifc_IfcProjectedCRS *map = ifc_IfcProjectedCRS_create(
        model, &(ifc_IfcProjectedCRS_init){.Name = "EPSG:25832"}, &error);
    ifc_IfcMapConversion_init conversion = {
        .SourceCRS = ifc_to_IfcCoordinateReferenceSystemSelect(world),
        .TargetCRS = ifc_to_IfcCoordinateReferenceSystem(map),
        .Eastings = XP_REAL(512300),
        .Northings = XP_REAL(5403800),
        .OrthogonalHeight = XP_REAL(214.5),
    };
    ifc_IfcMapConversion_create(model, &conversion, &error);
    return world;
}

static const ifc_IfcRepresentationContext *
add_body_context(const ifc_IfcGeometricRepresentationContext *world)
{
    ifc_IfcGeometricRepresentationSubContext_init body = {
        .ContextIdentifier = "Body",
        .ContextType = "Model",
        .ParentContext = world,
        .TargetView = ifc_IfcGeometricProjectionEnum_MODEL_VIEW,
    };
    return ifc_to_IfcRepresentationContext(
        ifc_IfcGeometricRepresentationSubContext_create(model, &body, &error));
}

/* The formatter would push each of these initialisers far to the right. */
// clang-format off
static const ifc_IfcProject *add_project(const ifc_IfcGeometricRepresentationContext *world)
{
    ifc_IfcUnitAssignment_init units = {
        .Units = ifc_IfcUnit_list(
            si_unit(ifc_IfcUnitEnum_LENGTHUNIT, ifc_IfcSIUnitName_METRE),
            si_unit(ifc_IfcUnitEnum_PLANEANGLEUNIT, ifc_IfcSIUnitName_RADIAN)),
    };
    return ifc_IfcProject_create(model, &(ifc_IfcProject_init){
        .GlobalId = ifc_new_global_id().text,
        .Name = "River crossing",
        .RepresentationContexts = ifc_IfcRepresentationContext_list(world),
        .UnitsInContext = ifc_IfcUnitAssignment_create(model, &units, &error),
    }, &error);
}

static void aggregate(const ifc_IfcObjectDefinition *whole, ifc_IfcObjectDefinition_list parts)
{
    ifc_IfcRelAggregates_create(model, &(ifc_IfcRelAggregates_init){
        .GlobalId = ifc_new_global_id().text,
        .RelatingObject = whole,
        .RelatedObjects = parts,
    }, &error);
}

/* Returns the pier, which is in a bridge on a site. */
static const ifc_IfcBridgePart *add_spatial_structure(const ifc_IfcProject *project)
{
    const ifc_IfcObjectPlacement *on_site = place(NULL, 0, 0, 0);
    const ifc_IfcObjectPlacement *on_bridge = place(on_site, 0, 0, 0);
    const ifc_IfcSite *site = ifc_IfcSite_create(model, &(ifc_IfcSite_init){
        .GlobalId = ifc_new_global_id().text,
        .Name = "East bank",
        .ObjectPlacement = on_site,
    }, &error);
    const ifc_IfcBridge *bridge = ifc_IfcBridge_create(model, &(ifc_IfcBridge_init){
        .GlobalId = ifc_new_global_id().text,
        .Name = "Bridge",
        .ObjectPlacement = on_bridge,
        .PredefinedType = ifc_IfcBridgeTypeEnum_GIRDER,
    }, &error);
    const ifc_IfcBridgePart *pier = ifc_IfcBridgePart_create(model, &(ifc_IfcBridgePart_init){
        .GlobalId = ifc_new_global_id().text,
        .Name = "Pier 2",
        .ObjectPlacement = place(on_bridge, 40, 0, 0),
        .UsageType = ifc_IfcFacilityUsageEnum_VERTICAL,
        .PredefinedType = ifc_IfcBridgePartTypeEnum_PIER,
    }, &error);
    aggregate(ifc_to_IfcObjectDefinition(project), ifc_IfcObjectDefinition_list(site));
    aggregate(ifc_to_IfcObjectDefinition(site), ifc_IfcObjectDefinition_list(bridge));
    aggregate(ifc_to_IfcObjectDefinition(bridge), ifc_IfcObjectDefinition_list(pier));
    return pier;
}

/* ---- The elements ---- */

static const ifc_IfcPropertySingleValue *property(const char *name, ifc_IfcValue_choice value)
{
    return ifc_IfcPropertySingleValue_create(model, &(ifc_IfcPropertySingleValue_init){
        .Name = name,
        .NominalValue = value,
    }, &error);
}

static void describe_concrete(ifc_IfcObjectDefinition_list objects, const char *strength_class,
                              double cover)
{
    const ifc_IfcPropertySet *set = ifc_IfcPropertySet_create(model, &(ifc_IfcPropertySet_init){
        .GlobalId = ifc_new_global_id().text,
        .Name = "Pset_ConcreteElementGeneral",
        .HasProperties = ifc_IfcProperty_list(
            property("StrengthClass", ifc_IfcValue_IfcLabel(strength_class)),
            property("ConcreteCover", ifc_IfcValue_IfcPositiveLengthMeasure(cover))),
    }, &error);
    ifc_IfcRelDefinesByProperties_create(model, &(ifc_IfcRelDefinesByProperties_init){
        .GlobalId = ifc_new_global_id().text,
        .RelatedObjects = objects,
        .RelatingPropertyDefinition = ifc_to_IfcPropertySetDefinitionSelect(set),
    }, &error);
}

static void assign_type(const ifc_IfcTypeObject *type, ifc_IfcObject_list objects)
{
    ifc_IfcRelDefinesByType_create(model, &(ifc_IfcRelDefinesByType_init){
        .GlobalId = ifc_new_global_id().text,
        .RelatedObjects = objects,
        .RelatingType = type,
    }, &error);
}

static void contain(const ifc_IfcBridgePart *pier, ifc_IfcProduct_list elements)
{
    ifc_IfcRelContainedInSpatialStructure_create(model,
        &(ifc_IfcRelContainedInSpatialStructure_init){
            .GlobalId = ifc_new_global_id().text,
            .RelatedElements = elements,
            .RelatingStructure = ifc_to_IfcSpatialElement(pier),
        }, &error);
}

static void add_cap_and_stem(const ifc_IfcBridgePart *pier,
                             const ifc_IfcRepresentationContext *body)
{
    const ifc_IfcFootingType *type = ifc_IfcFootingType_create(model, &(ifc_IfcFootingType_init){
        .GlobalId = ifc_new_global_id().text,
        .Name = "Four-pile cap",
        .PredefinedType = ifc_IfcFootingTypeEnum_PILE_CAP,
    }, &error);
    const ifc_IfcFooting *cap = ifc_IfcFooting_create(model, &(ifc_IfcFooting_init){
        .GlobalId = ifc_new_global_id().text,
        .Name = "Cap",
        .ObjectPlacement = place(pier->ObjectPlacement, 0, 0, 0),
        .Representation = extrude(body, square(cap_width), cap_depth),
    }, &error);
    const ifc_IfcColumn *stem = ifc_IfcColumn_create(model, &(ifc_IfcColumn_init){
        .GlobalId = ifc_new_global_id().text,
        .Name = "Stem",
        .ObjectPlacement = place(pier->ObjectPlacement, 0, 0, cap_depth),
        .Representation = extrude(body, circle(stem_diameter), stem_height),
        .PredefinedType = ifc_IfcColumnTypeEnum_PIERSTEM,
    }, &error);
    assign_type(ifc_to_IfcTypeObject(type), ifc_IfcObject_list(cap));
    describe_concrete(ifc_IfcObjectDefinition_list(cap, stem), "C35/45", 0.05);
    contain(pier, ifc_IfcProduct_list(cap, stem));
}

static void add_piles(const ifc_IfcBridgePart *pier, const ifc_IfcRepresentationContext *body)
{
    const ifc_IfcPileType *type = ifc_IfcPileType_create(model, &(ifc_IfcPileType_init){
        .GlobalId = ifc_new_global_id().text,
        .Name = "Bored pile 900",
        .PredefinedType = ifc_IfcPileTypeEnum_BORED,
    }, &error);
    const ifc_IfcProfileDef *shaft = circle(pile_diameter);
    const ifc_IfcPile *piles[PILE_COUNT];
    for (size_t i = 0; i < PILE_COUNT; i++)
        piles[i] = ifc_IfcPile_create(model, &(ifc_IfcPile_init){
            .GlobalId = ifc_new_global_id().text,
            .Name = plan[i].name,
            .ObjectPlacement = place(pier->ObjectPlacement, plan[i].x, plan[i].y, -plan[i].length),
            .Representation = extrude(body, shaft, plan[i].length),
        }, &error);
    assign_type(ifc_to_IfcTypeObject(type), ifc_IfcObject_array(piles, PILE_COUNT));
    describe_concrete(ifc_IfcObjectDefinition_array(piles, PILE_COUNT), "C30/37", 0.075);
    contain(pier, ifc_IfcProduct_array(piles, PILE_COUNT));
}

// clang-format on

/* ---- The file ---- */

/* buildingSMART wants a model view, and the program as "company - name - version". */
static void fill_header(const char *path)
{
    const char *view = "ViewDefinition [ReferenceView]";
    xp_set_header(model, "description", xp_string_list(&view, 1), &error);
    xp_set_header(model, "name", xp_string(path), &error);
    xp_set_header(model, "originating_system", xp_string("Example - export_pier - 1.0"), &error);
}

static xp_status build_model(const char *path)
{
    xp_begin_run(model, &error);
    fill_header(path);
    const ifc_IfcGeometricRepresentationContext *world = add_world();
    const ifc_IfcRepresentationContext *body = add_body_context(world);
    const ifc_IfcBridgePart *pier = add_spatial_structure(add_project(world));
    if (pier) {
        add_cap_and_stem(pier, body);
        add_piles(pier, body);
    }
    return xp_end_run(model, &error);
}

static void print_error(void *context, const xp_finding *finding)
{
    (void)context;
    if (finding->severity == XP_ERROR)
        fprintf(stderr, "%s: %s\n", finding->instance ? xp_entity_name(finding->instance) : "model",
                finding->message);
}

int main(int argc, char **argv)
{
    if (argc != 2)
        return fprintf(stderr, "usage: export_pier OUT.ifc\n"), 2;
    xp_validate_options checks = {.on_finding = print_error};
    xp_totals totals = {0};
    model = xp_new(&ifc_schema, NULL, &error);
    bool is_written = model && build_model(argv[1]) == XP_OK &&
                      xp_validate(model, &checks, &totals, &error) == XP_OK && !totals.errors &&
                      xp_write_file(model, argv[1], NULL, &error) == XP_OK;
    if (!is_written)
        fprintf(stderr, "%s\n", totals.errors ? "the model is not valid" : error.message);
    xp_free(model);
    return is_written ? 0 : 1;
}
