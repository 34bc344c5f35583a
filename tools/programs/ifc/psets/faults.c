/* Collects faults, and names the rules that they break. */
#include "ifc/psets/faults.h"

#include "common/array.h"

void ifc_add_fault(ifc_survey *survey, ifc_fault fault)
{
    ifc_fault *faults =
        room_for_one_more(survey->faults, survey->count, &survey->capacity, sizeof *faults);
    if (!faults) {
        survey->out_of_memory = true;
        return;
    }
    survey->faults = faults;
    faults[survey->count++] = fault;
}

/* Users' scripts and baselines hold these names. */
static const xp_rule_info rules[IFC_NO_FAULT] = {
    [IFC_LOOKALIKE_NAME] = {.name = "Template.LookalikeName",
                            .code = "PSE002",
                            .severity = XP_WARNING,
                            .description = "A set's name should not look like a standard one "
                                           "unless it starts with exactly Pset_ or Qto_."},
    [IFC_UNKNOWN_SET] = {.name = "Template.SetName",
                         .description =
                             "Only standard sets may have a name that starts with Pset_ or Qto_."},
    [IFC_WRONG_SET_ENTITY] = {.name = "Template.SetKind",
                              .description = "A set with a Pset_ name must be a property set, and "
                                             "one with a Qto_ name a quantity set."},
    [IFC_WRONG_METHOD] =
        {.name = "Template.MethodOfMeasurement",
         .code = "QTY001",
         .description =
             "A standard quantity set must have the MethodOfMeasurement 'BaseQuantities'."},
    [IFC_UNKNOWN_MEMBER] =
        {.name = "Template.PropertyName",
         .description =
             "A standard set may hold only the properties or quantities of its template."},
    [IFC_WRONG_MEMBER_KIND] =
        {.name = "Template.PropertyKind",
         .description =
             "A standard property or quantity must be of the entity that its template names."},
    [IFC_WRONG_VALUE_TYPE] =
        {.name = "Template.ValueType",
         .code = "PSE001",
         .description = "A standard property's value must be of the type that its template names."},
    [IFC_WRONG_CHOICE] =
        {.name = "Template.EnumeratedValue",
         .code = "PSE001",
         .description = "A standard enumerated property may have only the values of its template."},
    [IFC_WRONG_OBJECT] =
        {.name = "Template.ApplicableEntity",
         .description = "A standard set may be attached only to the entities that it is for."},
    [IFC_WRONG_PREDEFINED_TYPE] =
        {.name = "Template.PredefinedType",
         .description =
             "A standard set may be attached only to the predefined types that it is for."},
    [IFC_NOT_FOR_TYPES] =
        {.name = "Template.TypeOrOccurrence",
         .description =
             "A standard set that is for occurrences must not be attached to a type object."},
    [IFC_NOT_FOR_OCCURRENCES] =
        {.name = "Template.TypeOrOccurrence",
         .description =
             "A standard set that is for type objects must not be attached to an occurrence."},
};

xp_rule_info ifc_template_rule(ifc_fault_kind fault, ifc_set_kind set)
{
    xp_rule_info rule = rules[fault];
    rule.rule_set = "psets";
    if (!rule.code)
        rule.code = set == IFC_QUANTITY_SET ? "QTY001" : "PSE001";
    return rule;
}
