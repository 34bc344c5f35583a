/* Turns faults into findings. A finding is on the set, whose name the report shows before it. */
#include "ifc/psets/wording.h"

#include <ctype.h>

#include "ifc/psets/contents.h"

enum { MAX_VALUE_TEXT = 120, MAX_LISTED = 12 };

static void write_between(text_writer *out, const char *before, const char *text, const char *after)
{
    writer_text(out, before);
    writer_text(out, text);
    writer_text(out, after);
}

static void write_value(ifc_wording *wording, xp_value value)
{
    char text[MAX_VALUE_TEXT];
    xp_describe_value(wording->model, value, text, sizeof text);
    writer_text(&wording->text, text);
}

/* "'IsExternal' (#12)" */
static void write_member(ifc_wording *wording, const xp_instance *member)
{
    write_between(&wording->text, "'", ifc_member_name(wording->words, member), "' (#");
    writer_number(&wording->text, member->name);
    writer_text(&wording->text, ")");
}

/* Writes the next of several alternatives. `count` says how many came before. */
static void write_alternative(text_writer *out, const char *text, size_t count)
{
    if (count <= MAX_LISTED)
        write_between(out, count ? ", " : "", count < MAX_LISTED ? text : "...", "");
}

/* Ends the message, and makes the gist that its fingerprint is taken from. */
static void write_suggestion(ifc_wording *wording, const char *before, ifc_suggestion names,
                             const char *after)
{
    writer_append(&wording->gist, &wording->text);
    if (names.fingerprinted)
        write_between(&wording->gist, before, names.fingerprinted, after);
    if (names.likely)
        write_between(&wording->text, before, names.likely, after);
    writer_take_error(&wording->text, &wording->gist);
}

static void word_name(ifc_wording *wording, const ifc_fault *fault, const char *name)
{
    text_writer *out = &wording->text;
    const char *schema = xp_schema_name(wording->words->schema);
    bool of_quantities = toupper((unsigned char)*name) == *IFC_QUANTITY_SET_PREFIX;
    const char *prefix = of_quantities ? IFC_QUANTITY_SET_PREFIX : IFC_PROPERTY_SET_PREFIX;
    if (fault->kind == IFC_LOOKALIKE_NAME) {
        write_between(out, "the name only looks standard: standard names start with exactly ",
                      prefix, "");
        return;
    }
    ifc_suggestion names = ifc_suggest_set(&wording->suggestions, wording->templates, prefix, name);
    write_between(out, "not a standard name in ", schema, "");
    if (!names.fingerprinted)
        write_between(out, ", which has none that starts with ", prefix, "");
    write_suggestion(wording, "; the nearest is ", names, "");
    if (!names.likely)
        write_between(out, "; ", prefix,
                      " is reserved for standard sets, so give a set of your own another prefix");
}

static void word_unknown_member(ifc_wording *wording, const ifc_fault *fault)
{
    const char *name = ifc_member_name(wording->words, fault->subject);
    writer_text(&wording->text, " is not in the template");
    write_suggestion(wording, "; did you mean '",
                     ifc_suggest_member(&wording->suggestions, fault->member, name), "'?");
}

static void word_member(ifc_wording *wording, const ifc_fault *fault)
{
    text_writer *out = &wording->text;
    write_member(wording, fault->subject);
    if (fault->kind == IFC_UNKNOWN_MEMBER) {
        word_unknown_member(wording, fault);
        return;
    }
    writer_text(out, ": expected ");
    if (fault->kind == IFC_WRONG_MEMBER_KIND) {
        write_between(out, ifc_member_kinds[fault->member->kind].entity, ", found ",
                      xp_entity_name(fault->subject));
        return;
    }
    if (fault->kind == IFC_WRONG_VALUE_TYPE) {
        writer_text(out, xp_type_name(wording->words->schema, fault->expected_type));
    } else {
        writer_text(out, "one of ");
        for (size_t i = 0; fault->member->choices[i]; i++)
            write_alternative(out, fault->member->choices[i], i);
    }
    writer_text(out, fault->kind == IFC_WRONG_CHOICE ? "; found " : ", found ");
    write_value(wording, fault->value);
}

static void write_entities(ifc_wording *wording, const ifc_target *targets)
{
    size_t count = 0;
    for (const ifc_target *target = targets; target->entity; target++) {
        const ifc_target *first = targets;
        while (first->entity != target->entity)
            first++;
        if (first == target)
            write_alternative(&wording->text, xp_type_name(wording->words->schema, target->entity),
                              count++);
    }
    writer_text(&wording->text, count ? "" : "nothing in this revision of the schema");
}

static void write_predefined_types(text_writer *out, const ifc_fault *fault)
{
    size_t count = 0;
    const ifc_target *targets = fault->template->targets;
    for (const ifc_target *target = targets; target->entity; target++)
        if (xp_is_a(fault->subject, target->entity))
            write_alternative(out, target->predefined_type, count++);
    if (count == 0) /* it was judged by its type */
        writer_text(out, targets->predefined_type ? targets->predefined_type : "");
}

static void word_attachment(ifc_wording *wording, const ifc_fault *fault)
{
    text_writer *out = &wording->text;
    writer_text(out, "does not apply to #");
    writer_number(out, fault->subject->name);
    write_between(out, " ", xp_entity_name(fault->subject), "");
    if (fault->kind == IFC_WRONG_OBJECT) {
        writer_text(out, "; it is for ");
        write_entities(wording, fault->template->targets);
    } else if (fault->kind == IFC_WRONG_PREDEFINED_TYPE) {
        const char *found = xp_text_of(fault->value);
        write_between(out, ", whose predefined type is ", found ? found : "not defined",
                      "; it is for ");
        write_predefined_types(out, fault);
    } else {
        write_between(out, "; it is only for ",
                      fault->kind == IFC_NOT_FOR_TYPES ? "occurrences" : "type objects", "");
    }
}

/* Returns the set's attribute that is at fault, or 0. */
static xp_id write_message(ifc_wording *wording, const ifc_fault *fault)
{
    const ifc_vocabulary *words = wording->words;
    ifc_set_kind kind = ifc_set_kind_of(words, fault->set);
    const ifc_set_words *set = &words->sets[kind];
    switch (fault->kind) {
    case IFC_LOOKALIKE_NAME:
    case IFC_UNKNOWN_SET:
        word_name(wording, fault, xp_text_of(xp_get(fault->set, set->name)));
        return set->name;
    case IFC_WRONG_SET_ENTITY:
        writer_text(&wording->text,
                    kind == IFC_QUANTITY_SET
                        ? "the name is that of a property set; use an IfcPropertySet"
                        : "the name is that of a quantity set; use an IfcElementQuantity");
        return set->name;
    case IFC_WRONG_METHOD:
        writer_text(&wording->text,
                    "MethodOfMeasurement: expected '" IFC_STANDARD_METHOD "', found ");
        write_value(wording, fault->value);
        return words->method_of_measurement;
    case IFC_UNKNOWN_MEMBER:
    case IFC_WRONG_MEMBER_KIND:
    case IFC_WRONG_VALUE_TYPE:
    case IFC_WRONG_CHOICE:
        word_member(wording, fault);
        return set->members;
    default:
        word_attachment(wording, fault);
        return set->owner;
    }
}

xp_finding ifc_word_fault(ifc_wording *wording, const ifc_fault *fault)
{
    wording->text.length = wording->gist.length = 0;
    xp_id attribute = write_message(wording, fault);
    xp_rule_info rule = ifc_template_rule(fault->kind, ifc_set_kind_of(wording->words, fault->set));
    return (xp_finding){
        .severity = rule.severity,
        .kind = XP_FINDING_TEMPLATE,
        .rule = rule.name,
        .instance = fault->set,
        .attribute = attribute ? xp_about_attribute(wording->words->schema, attribute).name : NULL,
        .message = writer_string(&wording->text),
        .gist = wording->gist.length ? writer_string(&wording->gist) : NULL};
}
