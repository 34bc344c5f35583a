/* Checks that sets are attached to objects that they apply to. */
#include "support/posix.h"

#include "ifc/psets/attachment.h"

#include <string.h>
#include <strings.h>

/* What an object says that it is. */
typedef struct object_kind {
    const char *predefined; /* an item, but never NOTDEFINED */
    const char *free_text;
    bool may_be_lost; /* to a fault that has a finding of its own */
} object_kind;

static size_t count_of(xp_value references)
{
    return references.kind == XP_REF ? 1 : references.count;
}

static const xp_instance *reference_at(xp_value references, size_t index)
{
    return references.kind == XP_REF ? xp_ref_of(references) : xp_ref_at(references, index);
}

/* IFC2X3 has an object's type among all of its sets, each of which may ask for it. */
static struct ifc_typing typing_of(ifc_survey *survey, const xp_instance *object)
{
    struct ifc_typing *known = &survey->typings[object->index % IFC_REMEMBERED_TYPES];
    if (known->object == object)
        return *known;
    *known = (struct ifc_typing){object, NULL, xp_may_be_lost(object, survey->words->typed_by)};
    xp_refs links = xp_get(object, survey->words->typed_by);
    for (size_t i = 0; i < links.count && !known->type; i++) {
        const xp_instance *link = xp_ref_at(links, i);
        known->type = xp_ref_of(xp_get(link, survey->words->relating_type));
        known->may_be_lost |= xp_may_be_lost(link, survey->words->relating_type);
    }
    known->may_be_lost &= !known->type;
    return *known;
}

static xp_value read_named(const ifc_vocabulary *words, const xp_instance *object, const char *name,
                           object_kind *kind)
{
    xp_value value = xp_get_named(object, name);
    if (object && value.kind == XP_UNSET)
        kind->may_be_lost |=
            xp_may_be_lost(object, xp_attribute_named(words->schema, xp_entity_of(object), name));
    return value;
}

static object_kind own_kind(const ifc_vocabulary *words, const xp_instance *object)
{
    static const char *const free_texts[] = {"ObjectType", "ElementType", "ProcessType",
                                             "ResourceType"};
    object_kind kind = {0};
    int item = xp_item_of(read_named(words, object, "PredefinedType", &kind));
    if (item && strcmp(xp_item_name(words->schema, item), "NOTDEFINED") != 0)
        kind.predefined = xp_item_name(words->schema, item);
    if (!kind.predefined || strcmp(kind.predefined, "USERDEFINED") == 0)
        for (size_t i = 0; i < sizeof free_texts / sizeof *free_texts && !kind.free_text; i++)
            kind.free_text = xp_text_of(read_named(words, object, free_texts[i], &kind));
    return kind;
}

/* An occurrence that leaves its kind open takes that of its type. */
static object_kind kind_of(ifc_survey *survey, const xp_instance *object)
{
    object_kind own = own_kind(survey->words, object);
    if (own.predefined && (own.free_text || strcmp(own.predefined, "USERDEFINED") != 0))
        return own;
    struct ifc_typing typing = typing_of(survey, object);
    object_kind of_type = own_kind(survey->words, typing.type);
    object_kind kind = of_type.predefined ? of_type : own;
    kind.may_be_lost = own.may_be_lost || typing.may_be_lost || of_type.may_be_lost;
    return kind;
}

static bool is_wanted(object_kind kind, const ifc_target *target)
{
    if (kind.predefined && strcasecmp(kind.predefined, target->predefined_type) == 0)
        return true;
    return kind.free_text && (kind.predefined || target->free_text) &&
           strcasecmp(kind.free_text, target->predefined_type) == 0;
}

/* On a wrong predefined type, `found` gets the object's. */
static ifc_fault_kind match_targets(ifc_survey *survey, const ifc_target *targets,
                                    const xp_instance *object, xp_value *found)
{
    ifc_fault_kind fault = IFC_WRONG_OBJECT;
    object_kind kind = {0};
    for (const ifc_target *target = targets; target->entity; target++) {
        if (!xp_is_a(object, target->entity))
            continue;
        if (!target->predefined_type)
            return IFC_NO_FAULT;
        if (fault == IFC_WRONG_OBJECT)
            kind = kind_of(survey, object);
        if (kind.may_be_lost || is_wanted(kind, target))
            return IFC_NO_FAULT;
        fault = IFC_WRONG_PREDEFINED_TYPE;
        *found = xp_string(kind.predefined && kind.free_text ? kind.free_text : kind.predefined);
    }
    return fault;
}

/* A history stands for the objects that it is assigned to. One of them must fit, if it has any. */
static ifc_fault_kind match_history(ifc_survey *survey, ifc_fault *fault)
{
    ifc_fault_kind result = IFC_NO_FAULT;
    xp_refs links = xp_get(fault->subject, survey->words->controls);
    for (size_t i = 0; i < links.count; i++) {
        xp_refs objects = xp_get(xp_ref_at(links, i), survey->words->controlled_objects);
        for (size_t j = 0; j < objects.count; j++) {
            if (!xp_ref_at(objects, j))
                continue;
            fault->subject = xp_ref_at(objects, j);
            result = match_targets(survey, fault->template->targets, fault->subject, &fault->value);
            if (result == IFC_NO_FAULT)
                return result;
        }
    }
    return result;
}

/* An occurrence may override its type's sets. IFC2X3 has IfcValveType but no IfcValve, so its
 * templates for valves list only the type. */
static ifc_fault_kind match_through_type(ifc_survey *survey, ifc_fault *fault)
{
    const ifc_target *targets = fault->template->targets;
    if (!xp_type_is_a(survey->words->schema, targets->entity, survey->words->type_object))
        return IFC_WRONG_OBJECT;
    struct ifc_typing typing = typing_of(survey, fault->subject);
    return typing.may_be_lost ? IFC_NO_FAULT
                              : match_targets(survey, targets, typing.type, &fault->value);
}

static ifc_fault_kind judge(ifc_survey *survey, ifc_fault *fault)
{
    const ifc_set_template *template = fault->template;
    const xp_instance *object = fault->subject;
    bool is_type = xp_is_a(object, survey->words->type_object);
    if (!ifc_driver_admits(template->driver, is_type))
        return is_type ? IFC_NOT_FOR_TYPES : IFC_NOT_FOR_OCCURRENCES;

    ifc_fault_kind result = match_targets(survey, template->targets, object, &fault->value);
    if (result != IFC_WRONG_OBJECT)
        return result;
    if (template->driver == IFC_PERFORMANCE_DRIVEN &&
        xp_is_a(object, survey->words->performance_history))
        return match_history(survey, fault);
    return match_through_type(survey, fault);
}

static const ifc_set_template *template_of(const ifc_survey *survey, const xp_instance *set)
{
    ifc_set_kind kind = ifc_set_kind_of(survey->words, set);
    if (kind == IFC_SET_KIND_COUNT)
        return NULL;
    const char *name = xp_text_of(xp_get(set, survey->words->sets[kind].name));
    const char *prefix =
        kind == IFC_QUANTITY_SET ? IFC_QUANTITY_SET_PREFIX : IFC_PROPERTY_SET_PREFIX;
    return name && xp_starts_with(name, prefix) ? ifc_find_set(survey->templates, name) : NULL;
}

void ifc_check_attachment(ifc_survey *survey, xp_value sets, xp_value objects)
{
    for (size_t i = 0; i < count_of(sets); i++) {
        const xp_instance *set = reference_at(sets, i);
        const ifc_set_template *template = template_of(survey, set);
        for (size_t j = 0; template && j < count_of(objects); j++) {
            ifc_fault fault = {
                .set = set, .template = template, .subject = reference_at(objects, j)};
            fault.kind = fault.subject ? judge(survey, &fault) : IFC_NO_FAULT;
            if (fault.kind != IFC_NO_FAULT)
                ifc_add_fault(survey, fault);
        }
    }
}
