/* Writes what a set applies to: the entities that its template lists, and their type objects. */
#include "ifc/tabulate/targets.h"

#include <stdio.h>
#include <string.h>

#include "ifc/psets/predefined_type.h"
#include "ifc/tabulate/text.h"

enum { IFC_LENGTH = sizeof "Ifc" - 1, SET_PREFIX_LENGTH = sizeof IFC_PROPERTY_SET_PREFIX - 1 };

typedef struct target_list {
    const generation *ifc;
    slice set_name;
    slice applicable_entity; /* "IfcSlab/FLOOR, IfcWall" */
    bool admits_types;
} target_list;

static ifc_driver driver_of(template_source set)
{
    int item = xp_item_of(xp_get_named(set.instance, "TemplateType"));
    const char *kind = item && !set.ifc->is_converted ? xp_item_name(set.read_as, item) : "";
    if (strstr(kind, "TYPEDRIVENONLY"))
        return IFC_TYPE_DRIVEN;
    if (strstr(kind, "OCCURRENCEDRIVEN"))
        return IFC_OCCURRENCE_DRIVEN;
    return strstr(kind, "PERFORMANCEDRIVEN") ? IFC_PERFORMANCE_DRIVEN : IFC_ANY_DRIVER;
}

static bool is_type_object(const xp_schema *schema, xp_id entity)
{
    return entity && xp_type_is_a(schema, entity, xp_type_named(schema, "IfcTypeObject"));
}

static void print_target(const xp_schema *schema, xp_id entity, slice predefined_type)
{
    printf("\n         {");
    print_type(schema, entity);
    if (predefined_type.length) {
        bool is_item =
            ifc_predefined_item(schema, entity, predefined_type.start, predefined_type.length);
        printf(", %s, ", is_item ? "false" : "true");
        print_literal(predefined_type);
        printf("},");
    } else {
        printf(", false, NULL},");
    }
}

/* "Pset_ValveTypeFaucet" on IfcValveType is for FAUCET. */
static slice predefined_type_in_name(const xp_schema *schema, xp_id entity, slice set_name)
{
    const char *stem = xp_type_name(schema, entity) + IFC_LENGTH;
    size_t start = SET_PREFIX_LENGTH + strlen(stem);
    if (!is_type_object(schema, entity) || set_name.length <= start ||
        memcmp(set_name.start + SET_PREFIX_LENGTH, stem, strlen(stem)) != 0)
        return slice_of(NULL);
    int item = ifc_predefined_item(schema, entity, set_name.start + start, set_name.length - start);
    return slice_of(item ? xp_item_name(schema, item) : NULL);
}

static bool is_listed(const target_list *list, xp_id entity)
{
    for (slice rest = list->applicable_entity; rest.length;) {
        slice entry = slice_cut(&rest, ',');
        if (slice_is(slice_cut(&entry, '/'), xp_type_name(list->ifc->schema, entity)))
            return true;
    }
    return false;
}

/* IfcWall has IfcWallType and IfcProduct has IfcTypeProduct. The styles of doors and windows are
 * type objects that stand outside IfcElementType, so supertypes of IfcDoor must name them too. */
static void print_type_objects(const target_list *list, xp_id entity, slice predefined_type)
{
    const xp_schema *schema = list->ifc->schema;
    slice stem = slice_of(xp_type_name(schema, entity) + IFC_LENGTH);
    bool takes_doors = xp_type_is_a(schema, xp_type_named(schema, "IfcDoor"), entity);
    bool takes_windows = xp_type_is_a(schema, xp_type_named(schema, "IfcWindow"), entity);
    const xp_id types[] = {type_spelled(schema, "Ifc", stem, "Type"),
                           type_spelled(schema, "IfcType", stem, ""),
                           takes_doors ? xp_type_named(schema, "IfcDoorStyle") : 0,
                           takes_windows ? xp_type_named(schema, "IfcWindowStyle") : 0};
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (is_type_object(schema, types[i]) && !is_listed(list, types[i]))
            print_target(schema, types[i], predefined_type);
}

/* "IfcWall", "IfcSlab/FLOOR", or "IFCKERNEL/IfcProduct" with the module that declares it. An entity
 * that this revision of the schema lacks is left out. */
static void print_entry(const target_list *list, slice entry)
{
    const xp_schema *schema = list->ifc->schema;
    xp_id entity = 0;
    while (entry.length && !entity)
        entity = type_spelled(schema, "", slice_cut(&entry, '/'), "");
    if (!entity || !xp_starts_with(xp_type_name(schema, entity), "Ifc"))
        return;

    /* After IfcMaterial comes a category, which is free text in any language. */
    bool is_object = xp_type_is_a(schema, entity, xp_type_named(schema, "IfcObjectDefinition"));
    slice predefined_type = is_object ? entry : slice_of(NULL);
    if (list->ifc->is_converted && !predefined_type.length)
        predefined_type = predefined_type_in_name(schema, entity, list->set_name);

    print_target(schema, entity, predefined_type);
    if (list->admits_types && is_object)
        print_type_objects(list, entity, predefined_type);
}

void print_targets(template_source set)
{
    static const char *const driver_names[] = {[IFC_ANY_DRIVER] = "IFC_ANY_DRIVER",
                                               [IFC_TYPE_DRIVEN] = "IFC_TYPE_DRIVEN",
                                               [IFC_OCCURRENCE_DRIVEN] = "IFC_OCCURRENCE_DRIVEN",
                                               [IFC_PERFORMANCE_DRIVEN] = "IFC_PERFORMANCE_DRIVEN"};
    ifc_driver driver = driver_of(set);
    target_list list = {.ifc = set.ifc,
                        .set_name = slice_of(set.name),
                        .applicable_entity = slice_of_attribute(set.instance, "ApplicableEntity"),
                        .admits_types = ifc_driver_admits(driver, true)};
    for (const correction *fix = set.ifc->corrections; fix->set; fix++)
        if (fix->applicable_entity && slice_is(list.set_name, fix->set))
            list.applicable_entity = slice_of(fix->applicable_entity);
    if (!list.applicable_entity.length)
        list.applicable_entity = slice_of("IfcObjectDefinition");

    printf("%s,\n     (const ifc_target[]){", driver_names[driver]);
    for (slice rest = list.applicable_entity; rest.length;)
        print_entry(&list, slice_cut(&rest, ','));
    printf("\n         {0}}");
}
