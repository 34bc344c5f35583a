/* The findings of the XML reader. */
#include <stdio.h>

#include "system/ascii.h"
#include "xml/1_state/state.h"

xp_finding xp_xml_finding(const xp_xml_reader *reader, xp_finding_kind kind)
{
    xp_xml_site site = reader->site;
    return (xp_finding){
        .kind = kind,
        .instance = site.instance,
        .attribute = site.attribute ? reader->model->schema->attributes[site.attribute].name : NULL,
        .line = site.position.line,
        .column = site.position.column};
}

void xp_xml_note_slip(xp_xml_reader *reader, xp_xml_slip slip)
{
    if (!reader->slips[slip].count++)
        reader->slips[slip].first = reader->site;
}

void xp_xml_report_slips(xp_xml_reader *reader)
{
    static const char *const messages[XP_SLIP_COUNT] = {
        [XP_SLIP_ENVELOPE] = "the XML Schema has no place for this around the instances",
        [XP_SLIP_NO_NAMESPACE] = "the instances are in no namespace; they need xmlns=\"...\"",
        [XP_SLIP_NAME_CASE] = "a name is in another letter case than in the schema",
        [XP_SLIP_WORD_CASE] = "an item, true, false or unknown is not in lower case",
        [XP_SLIP_WRAPPER] = "the element around a value is not the one that this dialect has there",
        [XP_SLIP_QUALIFIED_POS] = "pos has a prefix, and should have none",
        [XP_SLIP_STRAY_POS] = "pos stands on what is no item of an aggregate, and is passed over",
        [XP_SLIP_ITEM_ORDER] = "items are not in the order of their pos, which is followed",
        [XP_SLIP_LIST_AS_TEXT] = "a list is written as text, and not with an element for each item",
        [XP_SLIP_DECIMAL_COMMA] = "a real has a decimal comma, which is read as a point",
        [XP_SLIP_NAN] = "a real is NaN, which is read as unset",
        [XP_SLIP_EMPTY_VALUE] = "a value is empty, and is read as unset; leave it out instead",
        [XP_SLIP_EMPTY_LIST] = "a list that needs items has none, and is read as unset",
        [XP_SLIP_BARE_HREF] = "href has an id without # before it",
        [XP_SLIP_UNQUALIFIED_NIL] = "nil lacks its prefix; the form is xsi:nil",
        [XP_SLIP_NIL_WITH_VALUE] = "an element is marked nil but holds a value, which is read",
        [XP_SLIP_REFERENCE_CONTENT] = "a reference has content, which is passed over",
        [XP_SLIP_SELECT_WITHOUT_CHILD] =
            "the element of a select stands for its value, and should hold it as a child",
        [XP_SLIP_DERIVED_VALUE] = "a derived attribute has a value, which is passed over"};
    for (size_t slip = 0; slip < XP_SLIP_COUNT; slip++) {
        size_t count = reader->slips[slip].count;
        if (!count)
            continue;
        reader->site = reader->slips[slip].first;
        xp_findings *findings = &reader->model->findings;
        xp_finding finding = xp_xml_finding(reader, XP_FINDING_SYNTAX);
        finding.severity = XP_WARNING;
        xp_add_finding(findings, &finding, "%s", messages[slip]);
        char more[64];
        snprintf(more, sizeof more, "(only the first of %lu is reported)", (unsigned long)count);
        xp_extend_finding(findings, findings->count - 1, " ", count > 1 ? more : "");
    }
}

void xp_xml_damage(xp_xml_reader *reader, const xp_instance *instance, xp_id attribute)
{
    xp_model *model = reader->model;
    if (xp_xml_grow(reader, &model->damages, &model->damage_capacity, model->damage_count + 1,
                    sizeof *model->damages))
        model->damages[model->damage_count++] = (xp_damage){instance->index, attribute};
}

void xp_xml_note_loss(xp_xml_reader *reader)
{
    enum { SIZE = 48 };
    xp_reading *reading = reader->reading;
    xp_kept_text *kept = reading->model->kept ? NULL : xp_xml_take(reader, sizeof *kept + SIZE);
    if (!kept)
        return;
    *kept = (xp_kept_text){.kind = XP_KEPT_UNREAD};
    kept->length = (size_t)snprintf(kept->text, SIZE, "line %llu",
                                    (unsigned long long)reader->site.position.line);
    *reading->kept_end = kept;
    reading->kept_end = &kept->next;
}

static bool has_had_finding(const xp_xml_reader *reader)
{
    const xp_model *model = reader->model;
    const xp_damage *last = model->damage_count ? &model->damages[model->damage_count - 1] : NULL;
    return last && last->instance == reader->site.instance->index &&
           last->attribute == reader->site.attribute;
}

void xp_xml_lose(xp_xml_reader *reader, const char *format, ...)
{
    if (reader->site.attribute && has_had_finding(reader))
        return;
    char message[800];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    xp_finding finding = xp_xml_finding(reader, XP_FINDING_STRUCTURE);
    xp_add_finding(&reader->reading->model->findings, &finding, "%s%s%s",
                   finding.attribute ? finding.attribute : "", finding.attribute ? ": " : "",
                   message);
    if (reader->site.attribute)
        xp_xml_damage(reader, reader->site.instance, reader->site.attribute);
    xp_xml_note_loss(reader);
}

xp_value xp_xml_misfit(xp_xml_reader *reader, xp_id type, const char *format, ...)
{
    char expected[300];
    char found[300];
    xp_describe_expected(reader->model->schema, type, true, expected, sizeof expected);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(found, sizeof found, format, arguments);
    va_end(arguments);
    xp_xml_lose(reader, "expected %s, found %s", expected, found);
    return XP_NO_VALUE;
}

const char *xp_xml_excerpt(char excerpt[XP_EXCERPT_SIZE], const char *text)
{
    return xp_excerpt(excerpt, text, text + strlen(text));
}
