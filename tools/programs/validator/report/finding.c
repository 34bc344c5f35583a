/* What the reports say about one finding. */
#include "validator/report/finding.h"
#include "system/affixes.h"
#include "system/utf8.h"

enum { MAX_NAME_BYTES = 80 };

const char *finding_kind_name(xp_finding_kind kind)
{
    static const char *const names[FINDING_KIND_COUNT] = {
        [XP_FINDING_SYNTAX] = "syntax",       [XP_FINDING_HEADER] = "header",
        [XP_FINDING_STRUCTURE] = "structure", [XP_FINDING_INVERSE] = "inverse",
        [XP_FINDING_UNIQUE] = "unique",       [XP_FINDING_WHERE] = "where",
        [XP_FINDING_GLOBAL] = "global",       [XP_FINDING_TEMPLATE] = "template",
        [XP_FINDING_UNDECIDED] = "undecided", [XP_FINDING_CONCEPT] = "concept"};
    return names[kind];
}

const char *finding_severity_name(xp_severity severity)
{
    return severity == XP_ERROR ? "error" : "warning";
}

const char *finding_label(const xp_finding *finding)
{
    return finding->rule ? finding->rule : finding_kind_name(finding->kind);
}

const char *known_entity_name(const xp_instance *instance)
{
    const char *name = instance ? xp_entity_name(instance) : NULL;
    return name && strcmp(name, "?") != 0 ? name : NULL;
}

void finding_values(const xp_finding *finding, xp_evidence_callback *callback, void *context)
{
    if (finding->broken_rule)
        xp_finding_evidence(finding, callback, context);
    else if (finding->value.kind != XP_UNSET)
        callback(context, finding->attribute ? finding->attribute : "SELF", finding->value);
}

static void keep_value(void *context, const char *expression, xp_value value)
{
    finding_details *details = context;
    if (details->value_count == MAX_SHOWN_VALUES)
        return;
    shown_value *shown = &details->values[details->value_count++];
    size_t length = xp_fitting_length(expression, sizeof shown->expression - 1);
    memcpy(shown->expression, expression, length);
    shown->expression[length] = '\0';
    xp_describe_value(details->model, value, shown->text, sizeof shown->text);
}

const char *text_attribute(const xp_instance *instance, const char *name)
{
    const char *text = instance ? xp_text_of(xp_get_named(instance, name)) : NULL;
    return text && *text ? text : NULL;
}

bool finding_look_up(finding_details *details, const xp_model *model, const xp_finding *finding,
                     uint64_t *steps)
{
    details->finding = finding;
    details->model = model;
    details->value_count = 0;
    finding_values(finding, keep_value, details);
    if (!model)
        details->why = (xp_why){0};
    return !model || xp_finding_why(model, finding, &details->why, steps) == XP_OK;
}

size_t related_listed(const xp_why *why)
{
    return why->related_count < XP_MAX_RELATED ? why->related_count : XP_MAX_RELATED;
}

static void write_enclosed(text_writer *out, const char *open, const char *text, const char *close)
{
    if (!text)
        return;
    size_t length = xp_fitting_length(text, MAX_NAME_BYTES);
    writer_text(out, open);
    writer_bytes(out, text, length);
    writer_text(out, text[length] ? "..." : "");
    writer_text(out, close);
}

void write_instance(text_writer *out, const xp_instance *instance)
{
    writer_text(out, "#");
    writer_number(out, instance->name);
    if (known_entity_name(instance)) {
        writer_text(out, " ");
        writer_text(out, xp_entity_name(instance));
    }
    write_enclosed(out, " '", text_attribute(instance, "Name"), "'");
    write_enclosed(out, " (", text_attribute(instance, "GlobalId"), ")");
}

static bool starts_with_verb(const char *message)
{
    return xp_starts_with(message, "breaks ") || xp_starts_with(message, "leaves ");
}

void finding_write_headline(text_writer *out, const finding_details *details)
{
    const xp_finding *finding = details->finding;
    bool lacks_subject = starts_with_verb(finding->message);
    if (finding->instance) {
        write_instance(out, finding->instance);
        writer_text(out, lacks_subject ? " " : ": ");
    } else if (lacks_subject) {
        writer_text(out, "the model ");
    }
    writer_text(out, finding->message);
}

static void write_on_one_line(text_writer *out, const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "\r\n");
        writer_bytes(out, text, length);
        text += length;
        text += strspn(text, "\r\n\t ");
        writer_text(out, *text ? " " : "");
    }
}

void finding_write_message(text_writer *out, const finding_details *details)
{
    finding_write_headline(out, details);
    if (details->finding->rule_text) {
        writer_text(out, ": ");
        write_on_one_line(out, details->finding->rule_text);
    }
    for (size_t i = 0; i < details->value_count; i++) {
        writer_text(out, i == 0 ? "; found " : ", ");
        writer_text(out, details->values[i].expression);
        writer_text(out, " = ");
        writer_text(out, details->values[i].text);
    }
    if (details->why.is_indirect && details->why.reason[0]) {
        writer_text(out, "; why: ");
        writer_text(out, details->why.reason);
    }
}
