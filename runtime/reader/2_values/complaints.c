/* The careful path's findings, and the places that they name. */
#include "reader/2_values/complaints.h"

#include <stdio.h>

#include "reader/2_values/header_schema.h"

void xp_count_lines(xp_lines *lines, const char *to, const char *end)
{
    for (const char *at = lines->counted; at < to; at++) {
        if (XP_UNLIKELY((uint8_t)*at <= '\r') &&
            (*at == '\n' || (*at == '\r' && (at + 1 == end || at[1] != '\n')))) {
            lines->line++;
            lines->line_start = at + 1;
        }
    }
    lines->counted = to;
}

xp_file_position xp_locate(xp_parser *parser, const char *at)
{
    if (at < parser->located.counted)
        parser->located = parser->lines;
    xp_count_lines(&parser->located, at, parser->visible_end);
    return (xp_file_position){parser->located.line,
                              (uint64_t)(at - parser->located.line_start) + 1};
}

const char *xp_original(const xp_parser *parser, const char *copied)
{
    const xp_clean_copy *copy = &parser->copy;
    size_t offset = (size_t)(copied - copy->text);
    size_t low = 0;
    for (size_t high = copy->origin_count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        if (copy->origins[middle].copied <= offset)
            low = middle;
        else
            high = middle;
    }
    size_t further = offset - copy->origins[low].copied;
    const char *original = copy->origins[low].original;
    return further < (size_t)(parser->at - original) ? original + further : parser->at;
}

const char *xp_excerpt(char excerpt[XP_EXCERPT_SIZE], const char *text, const char *end)
{
    char *out = excerpt;
    for (; text < end && out < excerpt + XP_EXCERPT_SIZE - sizeof "\\xFF..."; text++) {
        if (*text & 0x80)
            out += snprintf(out, sizeof "\\xFF", "\\x%02X", (uint8_t)*text);
        else if (*text >= ' ' && *text != 0x7F)
            *out++ = *text;
    }
    snprintf(out, sizeof "...", "%s", text < end ? "..." : "");
    return excerpt;
}

void xp_complain(xp_parser *parser, xp_complaint complaint, const char *at, const char *format, ...)
{
    const xp_schema *schema = parser->model->schema;
    xp_file_position position = xp_locate(parser, at);
    xp_finding finding = {
        .severity = complaint == XP_ODD_SYNTAX || complaint == XP_UNCHECKED ? XP_WARNING : XP_ERROR,
        .kind = complaint < XP_BAD_STRUCTURE ? XP_FINDING_SYNTAX : XP_FINDING_STRUCTURE,
        .attribute = parser->attribute ? schema->attributes[parser->attribute].name : NULL,
        .line = position.line,
        .column = position.column,
        .cut_off = complaint == XP_EARLY_END};
    if (complaint == XP_BAD_STRUCTURE && schema == &xp_header_schema)
        finding.kind = XP_FINDING_HEADER;
    if (finding.cut_off)
        parser->segment->section = XP_CUT_OFF;
    va_list arguments;
    va_start(arguments, format);
    xp_add_finding_v(&parser->segment->findings, &finding, format, arguments);
    va_end(arguments);
}

void xp_note_form(xp_parser *parser, xp_odd_form form, const char *at)
{
    xp_segment *segment = parser->segment;
    if (!(segment->forms >> form & 1))
        segment->first_uses[form] = (xp_form_use){xp_locate(parser, at), NULL};
    segment->forms |= 1U << form;
}

bool xp_accept_forms(xp_parser *parser, unsigned forms, const char *at)
{
    forms &= ~parser->segment->forms;
    if (!parser->careful)
        return !forms;
    for (; forms; forms &= forms - 1)
        xp_note_form(parser, (xp_odd_form)xp_lowest_bit(forms), xp_original(parser, at));
    return true;
}

xp_kept_text *xp_keep_text(xp_parser *parser, xp_kept_kind kind, const char *start)
{
    size_t length = (size_t)(parser->at - start);
    xp_kept_text *kept = xp_parser_take(parser, sizeof *kept + length + 1);
    if (!kept)
        return NULL;
    *kept = (xp_kept_text){.next = parser->segment->kept, .kind = kind, .length = length};
    memcpy(kept->text, start, length);
    kept->text[length] = '\0';
    parser->segment->kept = kept;
    return kept;
}

void xp_note_mention(xp_parser *parser, xp_mention_kind kind, const char *at, const char *text)
{
    size_t size = text ? strlen(text) + 1 : 0;
    xp_mention *mention = xp_parser_take(parser, sizeof *mention + size);
    if (!mention)
        return;
    *mention = (xp_mention){parser->segment->mentions, kind, xp_locate(parser, at),
                            text ? memcpy(mention + 1, text, size) : NULL};
    parser->segment->mentions = mention;
}
