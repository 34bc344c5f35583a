/* Checks a set's name, and its properties or quantities. What is unset passes: either it is
 * optional, or the schema's checks report it. */
#include "support/posix.h"

#include "ifc/psets/contents.h"

#include <string.h>
#include <strings.h>

static void check_members(ifc_survey *survey, ifc_fault *fault, xp_refs members,
                          const ifc_member_template *templates);

static void add(ifc_survey *survey, ifc_fault *fault, ifc_fault_kind kind)
{
    fault->kind = kind;
    ifc_add_fault(survey, *fault);
}

static bool has_type(const xp_schema *schema, xp_value value, xp_id type)
{
    if (value.kind == XP_REF)
        return xp_is_a(xp_ref_of(value), type);
    return value.type == type || xp_type_is_a(schema, value.type, type);
}

static bool is_among(const char *text, const char *const *choices)
{
    for (; text && choices && *choices; choices++)
        if (strcmp(*choices, text) == 0)
            return true;
    return false;
}

/* True if the value has the wrong type. */
static bool check_value(ifc_survey *survey, ifc_fault *fault, xp_value value)
{
    if (value.kind == XP_UNSET)
        return false;
    fault->value = value;
    if (fault->expected_type && !has_type(survey->words->schema, value, fault->expected_type)) {
        add(survey, fault, IFC_WRONG_VALUE_TYPE);
        return true;
    }
    const ifc_member_template *member = fault->member;
    if (member->choices && !is_among(xp_text_of(value), member->choices) &&
        !is_among(xp_text_of(value), member->more_choices))
        add(survey, fault, IFC_WRONG_CHOICE);
    return false;
}

/* A list of the wrong type is one fault. */
static void check_values(ifc_survey *survey, ifc_fault *fault, xp_value values)
{
    ifc_member_kind kind = fault->member->kind;
    if (kind != IFC_ENUMERATED_VALUE && kind != IFC_LIST_VALUE && kind != IFC_TABLE_VALUE) {
        check_value(survey, fault, values);
        return;
    }
    for (size_t i = 0; i < values.count; i++)
        if (check_value(survey, fault, xp_at(values, i)))
            return;
}

static void check_member(ifc_survey *survey, ifc_fault *fault)
{
    const ifc_member_template *template = fault->member;
    const ifc_member_words *words = &survey->words->members[template->kind];
    if (template->kind == IFC_ANY_MEMBER)
        return;
    if (!xp_is_a(fault->subject, words->entity)) {
        add(survey, fault, IFC_WRONG_MEMBER_KIND);
    } else if (template->members) {
        check_members(survey, fault, xp_get(fault->subject, words->values[0]), template->members);
    } else {
        for (size_t i = 0; i < IFC_MAX_VALUE_ATTRIBUTES && words->values[i]; i++) {
            bool is_defined = template->kind == IFC_TABLE_VALUE && i > 0;
            fault->expected_type = is_defined ? template->defined_type : template->type;
            check_values(survey, fault, xp_get(fault->subject, words->values[i]));
        }
    }
}

/* Goes no deeper than the templates do, so a complex property that contains itself is harmless. */
static void check_members(ifc_survey *survey, ifc_fault *fault, xp_refs members,
                          const ifc_member_template *templates)
{
    for (size_t i = 0; i < members.count; i++) {
        fault->subject = xp_ref_at(members, i);
        const char *name = ifc_member_name(survey->words, fault->subject);
        if (!name)
            continue;
        fault->member = ifc_find_member(templates, name);
        if (fault->member) {
            check_member(survey, fault);
        } else {
            fault->member = templates;
            add(survey, fault, IFC_UNKNOWN_MEMBER);
        }
    }
}

/* The prefix in any case, after any spaces, with anything in place of its underscore. */
static bool resembles(const char *name, const char *prefix)
{
    return strncasecmp(name + strspn(name, " "), prefix, strlen(prefix) - 1) == 0;
}

void ifc_check_contents(ifc_survey *survey, const xp_instance *set, ifc_set_kind kind)
{
    const ifc_vocabulary *words = survey->words;
    const char *name = xp_text_of(xp_get(set, words->sets[kind].name));
    if (!name)
        return;
    ifc_fault fault = {.set = set};
    bool names_quantities = xp_starts_with(name, IFC_QUANTITY_SET_PREFIX);
    if (!names_quantities && !xp_starts_with(name, IFC_PROPERTY_SET_PREFIX)) {
        if (resembles(name, IFC_PROPERTY_SET_PREFIX) || resembles(name, IFC_QUANTITY_SET_PREFIX))
            add(survey, &fault, IFC_LOOKALIKE_NAME);
        return;
    }

    fault.template = ifc_find_set(survey->templates, name);
    if (!fault.template) {
        add(survey, &fault, IFC_UNKNOWN_SET);
        return;
    }
    if (names_quantities != (kind == IFC_QUANTITY_SET)) {
        add(survey, &fault, IFC_WRONG_SET_ENTITY);
        return;
    }
    if (kind == IFC_QUANTITY_SET) {
        fault.value = xp_get(set, words->method_of_measurement);
        const char *method = xp_text_of(fault.value);
        if (method ? strcmp(method, IFC_STANDARD_METHOD) != 0
                   : !xp_may_be_lost(set, words->method_of_measurement))
            add(survey, &fault, IFC_WRONG_METHOD);
    }
    check_members(survey, &fault, xp_get(set, words->sets[kind].members), fault.template->members);
}
