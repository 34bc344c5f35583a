/* The normative rules on a file's header: IFC101, and the header policy. */
#include "ifc/normative/header.h"

#include <stdlib.h>

#include "model/schema/schema.h"
#include "support/writer.h"
#include "system/ascii.h"
#include "system/pattern.h"
#include "system/utf8.h"

enum { OFFICIAL_SCHEMA, VIEWS, COMMENT, TIME_STAMP, SYSTEM, RULE_COUNT };

enum { LONGEST_COMMENT = 256, TEXT_SIZE = 300 };

#define HEADER_RULE(label, its_code, words)                                                        \
    {                                                                                              \
        .name = "Header." label, .code = (its_code), .description = (words),                       \
        .rule_set = IFC_NORMATIVE                                                                  \
    }

static const xp_rule_info rules[RULE_COUNT] = {
    [OFFICIAL_SCHEMA] =
        HEADER_RULE("OfficialSchema", "IFC101",
                    "FILE_SCHEMA must name an official release: IFC2X3, IFC4 or IFC4X3_ADD2."),
    [VIEWS] = HEADER_RULE("ViewDefinition", IFC_HEADER_CODE,
                          "FILE_DESCRIPTION must name the model view as 'ViewDefinition [NAME]', "
                          "and only views that are official for the schema."),
    [COMMENT] =
        HEADER_RULE("CommentLength", IFC_HEADER_CODE,
                    "A 'Comment [...]' in FILE_DESCRIPTION may have at most 256 characters."),
    [TIME_STAMP] = HEADER_RULE("TimeStamp", IFC_HEADER_CODE,
                               "The time stamp in FILE_NAME must be a real date and time such as "
                               "2024-05-31T14:05:00, to which a fraction and a zone may be added."),
    [SYSTEM] = HEADER_RULE(
        "OriginatingSystem", IFC_HEADER_CODE,
        "The originating system in FILE_NAME must read 'company - application - version'. The "
        "first two have no hyphen, and the version is such as 2.1 or 3.0rc1."),
};

static const struct release {
    const char *schema, *views;
} releases[] = {
    {"IFC2X3",
     "CoordinationView_V2.0, SpaceBoundaryAddonView, BasicFMHandoverView, StructuralAnalysisView"},
    {"IFC4", "ReferenceView_V1.2, IFC4Precast"},
    {"IFC4X3_ADD2", "ReferenceView, Alignment-basedView"},
    {NULL, NULL},
};

/* A part of a text. */
typedef struct span {
    const char *start, *end;
} span;

static int length_of(span text)
{
    return (int)(text.end - text.start);
}

static span trimmed(span text)
{
    while (text.start < text.end && *text.start == ' ')
        text.start++;
    while (text.start < text.end && text.end[-1] == ' ')
        text.end--;
    return text;
}

static span whole(const char *text)
{
    return (span){text, text + strlen(text)};
}

/* NULL if the part is not in the text. */
static const char *find(span text, span part)
{
    for (const char *at = text.start; text.end - at >= length_of(part); at++)
        if (memcmp(at, part.start, (size_t)length_of(part)) == 0)
            return at;
    return NULL;
}

/* Takes the first name off a list with commas. False when there is none. */
static bool take_name(span *list, span *name)
{
    for (*name = (span){0}; !length_of(*name) && list->start < list->end;) {
        const char *comma = memchr(list->start, ',', (size_t)length_of(*list));
        *name = trimmed((span){list->start, comma ? comma : list->end});
        list->start = comma ? comma + 1 : list->end;
    }
    return length_of(*name) > 0;
}

static bool lists(span list, span wanted)
{
    for (span name; take_name(&list, &name);)
        if (length_of(name) == length_of(wanted) && find(name, wanted))
            return true;
    return false;
}

/* Walks the fields of the form `Keyword [text]` in the strings of FILE_DESCRIPTION. */
typedef struct fields {
    xp_strings strings;
    size_t next_string;
    const char *rest;
} fields;

static fields fields_of(const xp_model *model)
{
    return (fields){.strings = xp_get_header(model, "description")};
}

static bool take_field(fields *from, const char *keyword, span *text)
{
    while (from->rest || from->next_string < from->strings.count) {
        const char *rest = from->rest ? from->rest : xp_text_at(from->strings, from->next_string++);
        const char *open = rest ? strchr(rest, '[') : NULL,
                   *close = open ? strchr(open, ']') : NULL;
        from->rest = close;
        if (!close)
            continue;
        span before = trimmed((span){rest, open});
        *text = (span){open + 1, close};
        if ((size_t)length_of(before) >= strlen(keyword) &&
            memcmp(before.end - strlen(keyword), keyword, strlen(keyword)) == 0)
            return true;
    }
    return false;
}

bool ifc_declares_view(const xp_model *model, const char *view)
{
    fields all = fields_of(model);
    for (span views; take_field(&all, "ViewDefinition", &views);)
        if (lists(views, whole(view)))
            return true;
    return false;
}

static void report(const ifc_inspection *inspection, int rule, const char *attribute,
                   const char *reason)
{
    xp_finding finding = ifc_finding_of(&rules[rule], NULL);
    finding.kind = XP_FINDING_HEADER;
    finding.attribute = attribute;
    finding.line = xp_header_line(inspection->model, attribute);
    /* Nothing else is checked then, so no baseline may excuse it. */
    finding.cut_off = !inspection->model;
    ifc_add_finding(inspection, finding,
                    (validator_cause){.description = rules[rule].description, .reason = reason});
}

static void check_views(const ifc_inspection *inspection, const struct release *release,
                        text_writer *reason)
{
    bool has_view = false, is_coordination = false;
    fields all = fields_of(inspection->model);
    for (span views, view; take_field(&all, "ViewDefinition", &views);) {
        is_coordination |= find(views, whole("CoordinationView")) != NULL;
        has_view |= take_name(&views, &view);
    }
    all = fields_of(inspection->model);
    for (span views, view; take_field(&all, "ViewDefinition", &views);)
        while (take_name(&views, &view))
            if (!lists(whole(release->views), view) &&
                !(is_coordination && find(view, whole("AddOnView"))))
                writer_format(reason, "%s'%.*s'", reason->length ? " and " : "It names ",
                              length_of(view), view.start);
    if (has_view && !reason->length)
        return;
    writer_format(reason, "%s; the views of %s are %s.", has_view ? "" : "It names no view",
                  release->schema, release->views);
    report(inspection, VIEWS, "description", writer_string(reason));
}

static void check_comments(const ifc_inspection *inspection)
{
    fields all = fields_of(inspection->model);
    for (span comment; take_field(&all, "Comment", &comment);) {
        size_t characters = 0;
        for (comment = trimmed(comment); comment.start < comment.end; comment.start++)
            characters += !xp_continues_character(*comment.start);
        char reason[TEXT_SIZE];
        (void)snprintf(reason, sizeof reason, "The comment has %zu characters.", characters);
        if (characters > LONGEST_COMMENT)
            report(inspection, COMMENT, "description", reason);
    }
}

static bool matches(const char *text, const char *source)
{
    xp_pattern pattern;
    return !xp_compile_pattern(&pattern, source) && xp_pattern_finds(&pattern, text);
}

/* Each of these two gives what is wrong with a text, or NULL. */
static const char *time_stamp_fault(const char *text)
{
    if (!matches(
            text,
            "^\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d([.,]\\d+)?(Z|[+-]\\d\\d(:?\\d\\d)?)?$"))
        return "is not of that form";
    if (!matches(text,
                 "T([01].|2[0-3]):[0-5].:[0-5].([.,]\\d+)?(Z|[+-]([01].|2[0-3])(:?[0-5].)?)?$"))
        return "has no real time of day or zone";
    long year = strtol(text, NULL, 10), month = strtol(text + 5, NULL, 10),
         day = strtol(text + 8, NULL, 10);
    bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    const int days[] = {31, 28 + is_leap, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool is_real = year > 0 && month >= 1 && month <= 12 && day >= 1 && day <= days[month - 1];
    return is_real ? NULL : "has no real date";
}

/* The version is one that Python's PEP 440 accepts. */
static const char *system_fault(const char *text)
{
    if (!matches(text, "^.+ - .+ - .+$"))
        return "does not have three parts with ' - ' between them";
    if (!matches(text, "^([^- ]([^-]*[^- ])? - ){2}"))
        return "has a hyphen in its company or application, or a blank around one";
    char version[TEXT_SIZE] = "";
    const char *written = strchr(strchr(text, '-') + 1, '-') + 2;
    for (size_t i = 0, length = strlen(written); length < sizeof version && i < length; i++)
        version[i] = (char)xp_lower(written[i]);
    return matches(version, "^ *v?(\\d+!)?\\d+(\\.\\d+)*"
                            "([-_.]?(a|b|c|rc|alpha|beta|pre|preview)[-_.]?\\d*)?"
                            "(-\\d+|[-_.]?(post|rev|r)[-_.]?\\d*)?([-_.]?dev[-_.]?\\d*)?"
                            "(\\+[a-z0-9]+([-_.][a-z0-9]+)*)? *$")
               ? NULL
               : "does not end with a version number";
}

/* What is no text has a finding from the reader. */
static void check_text(const ifc_inspection *inspection, int rule, const char *attribute,
                       const char *(*fault_of)(const char *))
{
    xp_value value = xp_get_header(inspection->model, attribute);
    const char *fault = xp_text_of(value) ? fault_of(xp_text_of(value)) : NULL;
    char shown[TEXT_SIZE], reason[2 * TEXT_SIZE];
    if (!fault)
        return;
    xp_describe_value(inspection->model, value, shown, sizeof shown);
    (void)snprintf(reason, sizeof reason, "%s %s.", shown, fault);
    report(inspection, rule, attribute, reason);
}

bool ifc_check_header(const ifc_inspection *inspection)
{
    const char *schema = xp_text_at(xp_get_header(inspection->model, "schema_identifiers"), 0);
    const struct release *release = releases;
    while (release->schema && !(schema && xp_same_name(release->schema, schema, strlen(schema))))
        release++;
    text_writer reason = {0};
    if (release->schema) {
        check_views(inspection, release, &reason);
    } else {
        writer_format(&reason, schema ? "It names '%s'." : "It names no schema.", schema);
        report(inspection, OFFICIAL_SCHEMA, "schema_identifiers", writer_string(&reason));
    }
    check_comments(inspection);
    check_text(inspection, TIME_STAMP, "time_stamp", time_stamp_fault);
    check_text(inspection, SYSTEM, "originating_system", system_fault);
    bool had_memory = !reason.error;
    writer_free(&reason);
    return had_memory;
}

void ifc_refuse_schema(const ifc_inspection *inspection, const char *failure)
{
    report(inspection, OFFICIAL_SCHEMA, "schema_identifiers", failure);
}

void ifc_list_header_rules(validator_visit_rule *visit, void *visitor)
{
    for (int i = 0; i < RULE_COUNT; i++)
        visit(visitor, rules[i]);
}
