/* The generations of IFC, and the faults in their official templates that fail good models. */
#include "ifc/tabulate/generation.h"

#include <string.h>

#include "ifc/schemas.h"

static const correction none[] = {{0}};

static const correction of_ifc2x3[] = {
    /* The file lacks this set, which buildingSMART's validation service knows. */
    {"Pset_ProvisionForVoid", .adds_set = true, .applicable_entity = "IfcBuildingElementProxy"},
    {"Pset_ProvisionForVoid", .member = "Width", IFC_SINGLE_VALUE, "IfcLengthMeasure"},
    {"Pset_ProvisionForVoid", .member = "Height", IFC_SINGLE_VALUE, "IfcLengthMeasure"},
    {"Pset_ProvisionForVoid", .member = "Diameter", IFC_SINGLE_VALUE, "IfcLengthMeasure"},
    {"Pset_ProvisionForVoid", .member = "Depth", IFC_SINGLE_VALUE, "IfcLengthMeasure"},
    {"Pset_ProvisionForVoid", .member = "Shape", IFC_SINGLE_VALUE, "IfcLabel"},
    {"Pset_ProvisionForVoid", .member = "System", IFC_SINGLE_VALUE, "IfcLabel"},
    {0}};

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

    /* buildingSMART's validation service has these values, where the file has others. */
    {"Pset_ActuatorTypeCommon", .member = "Application",
     .more_choices = "DamperActuator, EntryExitDevice, FireSmokeDamperActuator, LampActuator, "
                     "SunblindActuator, ValvePositioner"},
    {"Pset_ControllerTypeProgrammable", .member = "Application",
     .more_choices = "BoilerController, ConstantLightController, DischargeAirController, "
                     "FanCoilUnitController, LightingPanelController, ModemController, "
                     "OccupancyController, PartitionWallController, PumpController, "
                     "RealTimeBasedScheduler, RealTimeKeeper, RoofTopUnitController, "
                     "SceneController, SpaceConfortController, SunblindController, "
                     "TelephoneDirectory, UnitVentilatorController"},
    {"Pset_DistributionPortTypeCable", .member = "ConnectionType", .more_choices = "CRIMPCOAXIAL"},
    {"Pset_ElectricalDeviceCommon", .member = "ConductorFunction", .more_choices = "L1, L2, L3"},
    {"Pset_EnvironmentalImpactIndicators", .member = "LifeCyclePhase",
     .more_choices = "Acquisition, Cradletosite, Deconstruction, Disposal, Disposaltransport, "
                     "Growth, Installation, Maintenance, Manufacture, NotDefined, Occupancy, "
                     "Operation, Procurement, Production, Productiontransport, Recovery, "
                     "Refurbishment, Repair, Replacement, Transport, Usage, UserDefined, Waste, "
                     "Wholelifecycle"},
    {"Pset_FireSuppressionTerminalTypeSprinkler", .member = "SprinklerType",
     .more_choices = "CUT-OFF"},
    {"Pset_ProtectiveDeviceTrippingUnitTimeAdjustment", .member = "I2TApplicability",
     .more_choices = "G_FUNCTION, L_FUNCTION, NOTKNOWN, OTHER, S_FUNCTION, UNSET"},
    {"Pset_SanitaryTerminalTypeBath", .member = "BathType",
     .more_choices = "DOMESTICCORNER, JACUZZI, WHIRLPOOL"},
    {"Pset_ShadingDeviceCommon", .member = "ShadingDeviceType",
     .more_choices = "NOTDEFINED, USERDEFINED"},
    {"Pset_SwitchingDeviceTypeSelectorSwitch", .member = "SelectorType",
     .more_choices = "BUTTONS, SLIDE"},
    {"Pset_SystemFurnitureElementTypeWorkSurface", .member = "SupportType",
     .more_choices = "FREESTANDING, SUPPORTED"},
    {"Pset_UnitaryControlElementTypeIndicatorPanel", .member = "Application",
     .more_choices = "LiftArrivalGong, LiftCarDirectionLantern, LiftFireSystemsPort, "
                     "LiftHallLantern, LiftPositionIndicator, LiftVoiceAnnouncer"},
    {"Pset_ValveTypeFaucet", .member = "FaucetOperation", .more_choices = "QUATERTURN"},
    {0}};

static const generation generations[] = {
    {"ifc2x3", &ifc2x3_schema, true, of_ifc2x3},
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
