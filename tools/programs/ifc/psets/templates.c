/* Looking things up in the tables of templates. */
#include "ifc/psets/templates.h"

#include <stdlib.h>
#include <string.h>

const ifc_member_kind_names ifc_member_kinds[IFC_MEMBER_KIND_COUNT] = {
    [IFC_ANY_MEMBER] = {"", "", "any kind", {NULL}},
    [IFC_SINGLE_VALUE] = {"P_SINGLEVALUE", "IfcPropertySingleValue", "single", {"NominalValue"}},
    [IFC_ENUMERATED_VALUE] = {"P_ENUMERATEDVALUE",
                              "IfcPropertyEnumeratedValue",
                              "enumerated",
                              {"EnumerationValues"}},
    [IFC_BOUNDED_VALUE] = {"P_BOUNDEDVALUE",
                           "IfcPropertyBoundedValue",
                           "bounded",
                           {"UpperBoundValue", "LowerBoundValue", "SetPointValue"}},
    [IFC_LIST_VALUE] = {"P_LISTVALUE", "IfcPropertyListValue", "list", {"ListValues"}},
    [IFC_TABLE_VALUE] = {"P_TABLEVALUE",
                         "IfcPropertyTableValue",
                         "table",
                         {"DefiningValues", "DefinedValues"}},
    [IFC_REFERENCE_VALUE] = {"P_REFERENCEVALUE",
                             "IfcPropertyReferenceValue",
                             "reference",
                             {"PropertyReference"}},
    [IFC_COMPLEX_PROPERTY] = {"P_COMPLEX", "IfcComplexProperty", "complex", {"HasProperties"}},
    [IFC_LENGTH_QUANTITY] = {"Q_LENGTH", "IfcQuantityLength", "length", {NULL}},
    [IFC_AREA_QUANTITY] = {"Q_AREA", "IfcQuantityArea", "area", {NULL}},
    [IFC_VOLUME_QUANTITY] = {"Q_VOLUME", "IfcQuantityVolume", "volume", {NULL}},
    [IFC_COUNT_QUANTITY] = {"Q_COUNT", "IfcQuantityCount", "count", {NULL}},
    [IFC_WEIGHT_QUANTITY] = {"Q_WEIGHT", "IfcQuantityWeight", "weight", {NULL}},
    [IFC_TIME_QUANTITY] = {"Q_TIME", "IfcQuantityTime", "time", {NULL}},
    [IFC_NUMBER_QUANTITY] = {"Q_NUMBER", "IfcQuantityNumber", "number", {NULL}},
    [IFC_COMPLEX_QUANTITY] = {"Q_COMPLEX",
                              "IfcPhysicalComplexQuantity",
                              "complex",
                              {"HasQuantities"}},
};

static int compare_with_set(const void *name, const void *set)
{
    return strcmp(name, ((const ifc_set_template *)set)->name);
}

const ifc_set_template *ifc_find_set(const ifc_templates *templates, const char *name)
{
    return bsearch(name, templates->sets, templates->count, sizeof *templates->sets,
                   compare_with_set);
}

const ifc_member_template *ifc_find_member(const ifc_member_template *members, const char *name)
{
    for (; members->name; members++)
        if (members->name[0] == name[0] && strcmp(members->name, name) == 0)
            return members;
    return NULL;
}
