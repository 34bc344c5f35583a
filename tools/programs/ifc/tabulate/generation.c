/* The generations of IFC, and the faults in their official templates that fail good models. */
#include "ifc/tabulate/generation.h"

#include <string.h>

#include "ifc/schemas.h"

static const correction none[] = {{0}};

static const correction of_ifc4[] = {
    /* These records lack an attribute, so their descriptions stand where their names should. */
    {"Pset_RampCommon", .member = "LoadBearing", IFC_SINGLE_VALUE, "IfcBoolean"},
    {"Pset_RoofCommon", .member = "LoadBearing", IFC_SINGLE_VALUE, "IfcBoolean"},
    {"Pset_StairCommon", .member = "LoadBearing", IFC_SINGLE_VALUE, "IfcBoolean"},

    /* Published as NetHeigtht, which stays allowed. */
    {"Qto_BuildingStoreyBaseQuantities", .member = "NetHeight", IFC_LENGTH_QUANTITY},

    /* Published as counts. */
    {"Qto_BuildingElementProxyQuantities", .member = "NetSurfaceArea", IFC_AREA_QUANTITY},
    {"Qto_BuildingElementProxyQuantities", .member = "NetVolume", IFC_VOLUME_QUANTITY},

    /* These name predefined types that the schema does not have. IFC 4.3 mends them like this. */
    {"Pset_SensorTypeLevelSensor", .applicable_entity = "IfcSensor/LEVELSENSOR"},
    {"Pset_TankTypePreformed", .applicable_entity = "IfcTank"},
    {"Pset_TankTypeSectional", .applicable_entity = "IfcTank"},
    {"Pset_FanCentrifugal",
     .applicable_entity = "IfcFan/CENTRIFUGALAIRFOIL, IfcFan/CENTRIFUGALBACKWARDINCLINEDCURVED, "
                          "IfcFan/CENTRIFUGALFORWARDCURVED, IfcFan/CENTRIFUGALRADIAL"},
    {0}};

static const generation generations[] = {
    {"ifc2x3", &ifc2x3_schema, true, none},
    {"ifc4", &ifc4_schema, false, of_ifc4},
    {"ifc4x3", &ifc4x3_schema, false, none},
};

const generation *generation_named(const char *prefix)
{
    for (size_t i = 0; i < sizeof generations / sizeof *generations; i++)
        if (strcmp(generations[i].prefix, prefix) == 0)
            return &generations[i];
    return NULL;
}
