/* What most IFC programs need beside the generated code. */
#ifdef _WIN32
#define _CRT_RAND_S
#endif

#include "ifc_helpers.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A faulty model may have a whole that is its own part, or a unit that is defined by itself. */
enum { MAX_NESTING = 64, MAX_UNIT_NESTING = 6 };

static const xp_instance *ref(const xp_instance *instance, const char *attribute)
{
    return xp_ref_of(xp_get_named(instance, attribute));
}

/* The first of these attributes that has a value, or else the last. The list ends with NULL. */
static const char *first_given(const xp_instance *instance, const char *const *attributes)
{
    while (attributes[1] && xp_get_named(instance, *attributes).kind == XP_UNSET)
        attributes++;
    return *attributes;
}

/* The other end of the first relationship in an inverse that has such an end. */
static const xp_instance *related(const xp_instance *object, const char *inverse, const char *end)
{
    xp_value relationships = xp_get_named(object, inverse);
    const xp_instance *found = ref(xp_ref_of(relationships), end);
    for (size_t i = 0; i < relationships.count && !found; i++)
        found = ref(xp_ref_at(relationships, i), end);
    return found;
}

/* ---- GlobalIds ---- */

static bool fill_at_random(uint8_t *bytes, size_t count)
{
#ifdef _WIN32
    for (unsigned number; count && rand_s(&number) == 0; count--)
        *bytes++ = (uint8_t)number;
    return count == 0;
#else
    FILE *source = fopen("/dev/urandom", "rb");
    if (!source)
        return false;
    setvbuf(source, NULL, _IONBF, 0);
    bool is_full = fread(bytes, 1, count, source) == count;
    fclose(source);
    return is_full;
#endif
}

ifc_global_id ifc_global_id_of(const uint8_t uuid[16])
{
    static const char digits[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
    ifc_global_id id = {{0}};
    /* Four zero bits in front make the 128 bits 22 digits of six. */
    unsigned bits = 0, bit_count = 4;
    for (size_t i = 0, length = 0; i < 16; i++) {
        bits = (bits & 0xFF) << 8 | uuid[i];
        for (bit_count += 8; bit_count >= 6; bit_count -= 6)
            id.text[length++] = digits[bits >> (bit_count - 6) & 63];
    }
    return id;
}

ifc_global_id ifc_new_global_id(void)
{
    uint8_t uuid[16];
    if (!fill_at_random(uuid, sizeof uuid))
        return (ifc_global_id){{0}};
    uuid[6] = (uuid[6] & 0x0F) | 0x40; /* version 4 */
    uuid[8] = (uuid[8] & 0x3F) | 0x80; /* the variant of RFC 4122 */
    return ifc_global_id_of(uuid);
}

/* ---- Objects ---- */

const xp_instance *ifc_type_of(const xp_instance *object)
{
    const xp_instance *type = related(object, "IsTypedBy", "RelatingType");
    return type ? type : related(object, "IsDefinedBy", "RelatingType"); /* IFC2X3 */
}

static const xp_instance *host_of(const xp_instance *object)
{
    static const char *const ways[][2] = {{"ContainedInStructure", "RelatingStructure"},
                                          {"Decomposes", "RelatingObject"},
                                          {"Nests", "RelatingObject"},
                                          {"FillsVoids", "RelatingOpeningElement"},
                                          {"VoidsElements", "RelatingBuildingElement"},
                                          {"ProjectsElements", "RelatingElement"},
                                          {"AdheresToElement", "RelatingElement"}};
    const xp_instance *host = NULL;
    for (size_t i = 0; i < sizeof ways / sizeof *ways && !host; i++)
        host = related(object, ways[i][0], ways[i][1]);
    return host;
}

const xp_instance *ifc_container_of(const xp_instance *object)
{
    for (int depth = 0; depth < MAX_NESTING && (object = host_of(object)) != NULL; depth++)
        if (xp_get_named(object, "ContainsElements").kind != XP_UNSET)
            return object;
    return NULL;
}

/* ---- Properties and quantities ---- */

/* Of one set, or of an aggregate of them. Past the last, `index` is left counting from there. */
static const xp_instance *set_among(xp_value sets, size_t *index)
{
    if (sets.kind == XP_REF)
        return (*index)-- == 0 ? xp_ref_of(sets) : NULL;
    const xp_instance *set = NULL;
    for (size_t i = 0; i < sets.count && !set; i++)
        set = set_among(xp_at(sets, i), index);
    return set;
}

const xp_instance *ifc_property_set_at(const xp_instance *object, size_t index)
{
    xp_refs definitions = xp_get_named(object, "IsDefinedBy");
    const xp_instance *set = set_among(xp_get_named(object, "HasPropertySets"), &index);
    for (size_t i = 0; i < definitions.count && !set; i++)
        set = set_among(xp_get_named(xp_ref_at(definitions, i), "RelatingPropertyDefinition"),
                        &index);
    return set ? set : set_among(xp_get_named(ifc_type_of(object), "HasPropertySets"), &index);
}

xp_refs ifc_properties_in(const xp_instance *set)
{
    static const char *const lists[] = {"HasProperties", "Quantities", "HasQuantities", NULL};
    return xp_get_named(set, first_given(set, lists));
}

static bool is_called(const xp_instance *instance, const char *name)
{
    const char *own = xp_text_of(xp_get_named(instance, "Name"));
    return own && strcmp(own, name) == 0;
}

const xp_instance *ifc_property_of(const xp_instance *object, const char *set_name,
                                   const char *name)
{
    const xp_instance *set;
    for (size_t i = 0; (set = ifc_property_set_at(object, i)) != NULL; i++) {
        if (set_name && !is_called(set, set_name))
            continue;
        xp_refs properties = ifc_properties_in(set);
        for (size_t k = 0; k < properties.count; k++)
            if (is_called(xp_ref_at(properties, k), name))
                return xp_ref_at(properties, k);
    }
    return NULL;
}

static const char *value_attribute(const xp_instance *property)
{
    static const char *const values[] = {
        "NominalValue", "EnumerationValues", "ListValues",  "LengthValue",
        "AreaValue",    "VolumeValue",       "WeightValue", "CountValue",
        "TimeValue",    "NumberValue",       NULL};
    return first_given(property, values);
}

xp_value ifc_value_of(const xp_instance *property)
{
    return xp_get_named(property, value_attribute(property));
}

/* ---- Units ---- */

const xp_instance *ifc_project_unit(const xp_model *model, const char *unit_type)
{
    const xp_schema *schema = xp_schema_of(model);
    xp_refs projects = xp_instances_of(model, xp_type_named(schema, "IfcProject"));
    xp_refs units = xp_get_named(ref(xp_ref_at(projects, 0), "UnitsInContext"), "Units");
    int wanted = xp_item_named(schema, unit_type);
    for (size_t i = 0; wanted && i < units.count; i++)
        if (xp_item_of(xp_get_named(xp_ref_at(units, i), "UnitType")) == wanted)
            return xp_ref_at(units, i);
    return NULL;
}

/* IfcLengthMeasure has the LENGTHUNIT, and so on with two exceptions. */
static const xp_instance *unit_of_measure(const xp_model *model, const char *measure)
{
    if (strcmp(measure, "IfcThermalConductivityMeasure") == 0)
        return ifc_project_unit(model, "THERMALCONDUCTANCEUNIT");
    if (strcmp(measure, "IfcSectionalAreaIntegralMeasure") == 0)
        return ifc_project_unit(model, "SECTIONAREAINTEGRALUNIT");
    const char *end = strstr(measure, "Measure");
    if (!end || strncmp(measure, "Ifc", 3) != 0)
        return NULL;
    char unit_type[100];
    snprintf(unit_type, sizeof unit_type, "%.*sUNIT", (int)(end - measure - 3), measure + 3);
    return ifc_project_unit(model, unit_type);
}

/* A property's value says its type, and a quantity's entity does. */
static xp_id type_of_value(const xp_schema *schema, const xp_instance *property)
{
    xp_value value = ifc_value_of(property);
    xp_id type = value.count ? xp_at(value, 0).type : value.type;
    xp_id attribute = xp_attribute_named(schema, xp_entity_of(property), value_attribute(property));
    return type || value.kind == XP_UNSET ? type : xp_about_attribute(schema, attribute).type;
}

const xp_instance *ifc_unit_of(const xp_model *model, const xp_instance *property)
{
    const xp_schema *schema = xp_schema_of(model);
    const xp_instance *unit = ref(property, "Unit");
    if (!unit)
        unit = ref(ref(property, "EnumerationReference"), "Unit");
    for (xp_id type = type_of_value(schema, property); !unit && type;) {
        xp_type_info measure = xp_about_type(schema, type);
        unit = measure.name ? unit_of_measure(model, measure.name) : NULL;
        type = measure.underlying;
    }
    return unit;
}

static double factor_of_si_unit(const char *prefix, const char *name)
{
    static const struct {
        const char *name;
        double factor;
    } prefixes[] = {{"EXA", 1e18},  {"PETA", 1e15},  {"TERA", 1e12},   {"GIGA", 1e9},
                    {"MEGA", 1e6},  {"KILO", 1e3},   {"HECTO", 1e2},   {"DECA", 1e1},
                    {"DECI", 1e-1}, {"CENTI", 1e-2}, {"MILLI", 1e-3},  {"MICRO", 1e-6},
                    {"NANO", 1e-9}, {"PICO", 1e-12}, {"FEMTO", 1e-15}, {"ATTO", 1e-18}};
    double factor = 1;
    for (size_t i = 0; prefix && i < sizeof prefixes / sizeof *prefixes; i++)
        if (strcmp(prefix, prefixes[i].name) == 0)
            factor = prefixes[i].factor;
    return strcmp(name, "SQUARE_METRE") == 0  ? factor * factor
           : strcmp(name, "CUBIC_METRE") == 0 ? factor * factor * factor
           : strcmp(name, "GRAM") == 0        ? factor / 1000
                                              : factor;
}

static double factor_of(const xp_schema *schema, const xp_instance *unit, int depth)
{
    if (depth > MAX_UNIT_NESTING)
        return NAN;
    const char *si_name = xp_item_name(schema, xp_item_of(xp_get_named(unit, "Name")));
    if (si_name)
        return factor_of_si_unit(xp_item_name(schema, xp_item_of(xp_get_named(unit, "Prefix"))),
                                 si_name);
    const xp_instance *conversion = ref(unit, "ConversionFactor");
    if (conversion)
        return xp_real_of(xp_get_named(conversion, "ValueComponent")) *
               factor_of(schema, ref(conversion, "UnitComponent"), depth + 1);
    xp_refs elements = xp_get_named(unit, "Elements");
    double factor = elements.count ? 1 : NAN;
    for (size_t i = 0; i < elements.count; i++)
        factor *= pow(factor_of(schema, ref(xp_ref_at(elements, i), "Unit"), depth + 1),
                      xp_real_of(xp_get_named(xp_ref_at(elements, i), "Exponent")));
    return factor;
}

double ifc_si_factor(const xp_model *model, const xp_instance *unit)
{
    return factor_of(xp_schema_of(model), unit, 0);
}
