/* Parts of the text format that `expressc test` and `expressc explain` show too. */
#include "validator/report/text_parts.h"

#include "support/escape.h"

enum { INDENT = 4, RULE_WIDTH = 96, MAX_ALIGNED_WIDTH = 56, RELATED_SHOWN = 5, FEW_VALUES = 2 };

const char *style_of(xp_severity severity)
{
    return severity == XP_ERROR ? RED : YELLOW;
}

size_t widen_for(size_t width, const char *text)
{
    size_t length = strlen(text);
    return length > width && length <= MAX_ALIGNED_WIDTH ? length : width;
}

void pad_after(text_writer *out, const char *text, size_t width)
{
    size_t length = strlen(text);
    writer_spaces(out, length < width ? width - length : 0);
}

/* How much of a text goes on the next line: up to a line end, or a space that fits. */
static size_t line_length(const char *text)
{
    size_t length = strcspn(text, "\r\n");
    if (length <= RULE_WIDTH)
        return length;
    for (size_t end = RULE_WIDTH; end > RULE_WIDTH / 4; end--)
        if (text[end] == ' ')
            return end;
    return RULE_WIDTH + strcspn(text + RULE_WIDTH, " \r\n");
}

void text_write_paragraph(pen p, const char *style, size_t margin, const char *text)
{
    for (size_t indent = margin; text && *text; indent = margin + 2) {
        size_t length = line_length(text);
        writer_spaces(p.out, indent);
        pen_style(p, style);
        write_terminal_bytes(p.out, text, length);
        pen_style(p, PLAIN);
        writer_text(p.out, "\n");
        text += length + strspn(text + length, " \t\r\n");
    }
}

static void write_values(text_writer *out, const finding_details *details)
{
    size_t width = 0;
    for (size_t i = 0; i < details->value_count; i++)
        width = widen_for(width, details->values[i].expression);
    for (size_t i = 0; i < details->value_count; i++) {
        writer_spaces(out, INDENT);
        write_terminal_text(out, details->values[i].expression);
        pad_after(out, details->values[i].expression, width);
        writer_text(out, " = ");
        write_terminal_text(out, details->values[i].text);
        writer_text(out, "\n");
    }
}

/* "#7 IfcPile 'P1', line 12" */
static void write_instance_and_line(text_writer *out, const xp_instance *instance)
{
    text_writer text = {0};
    write_instance(&text, instance);
    write_terminal_text(out, writer_string(&text));
    writer_format(out, ", line %lu", (unsigned long)instance->line);
    writer_take_error(out, &text);
    writer_free(&text);
}

void text_write_reason(pen p, size_t margin, const xp_why *why)
{
    text_write_paragraph(p, BOLD, margin, why->reason);
    size_t shown = why->related_count < RELATED_SHOWN ? why->related_count : RELATED_SHOWN;
    for (size_t i = 0; i < shown; i++) {
        writer_spaces(p.out, margin + INDENT);
        write_instance_and_line(p.out, why->related[i]);
        if (i + 1 == shown && shown < why->related_count)
            writer_format(p.out, ", and %zu more", why->related_count - shown);
        writer_text(p.out, "\n");
    }
}

static void write_owners(text_writer *out, const xp_why *why)
{
    for (size_t i = 0; i < why->owner_count; i++) {
        writer_spaces(out, INDENT);
        writer_text(out, i ? "       and to " : "It belongs to ");
        write_instance_and_line(out, why->owners[i]);
        writer_text(out, i + 1 == why->owner_count ? ".\n" : ",\n");
    }
}

void text_write_finding(pen p, const char *path, const finding_details *details)
{
    const xp_finding *finding = details->finding;
    pen_place(p, path, finding->line, finding->column);
    pen_text(p, style_of(finding->severity), finding->severity == XP_ERROR ? "error:" : "warning:");
    writer_text(p.out, " ");
    text_writer headline = {0};
    finding_write_headline(&headline, details);
    if (finding->rule && !strstr(finding->message, finding->rule))
        writer_format(&headline, " [%s]", finding->rule);
    if (finding->code)
        writer_format(&headline, " [%s]", finding->code);
    write_terminal_text(p.out, writer_string(&headline));
    writer_take_error(p.out, &headline);
    writer_free(&headline);
    writer_text(p.out, "\n");
    const xp_why *why = &details->why;
    text_write_paragraph(p, PLAIN, INDENT, why->description);
    /* A plain rule on a few values explains itself. An indirect one's text hides the reason. */
    if (!why->is_indirect || !why->reason[0]) {
        text_write_paragraph(p, CYAN, INDENT, finding->rule_text);
        write_values(p.out, details);
    }
    if (!message_is_reason(finding) &&
        (why->is_indirect || why->related_count || details->value_count > FEW_VALUES))
        text_write_reason(p, INDENT, why);
    if (why->is_indirect && !why->reason[0])
        text_write_paragraph(p, FAINT, INDENT, "No reason is given, as finding it passes a limit.");
    write_owners(p.out, why);
}

void text_write_schema(text_writer *out, const xp_schema *schema)
{
    const char *name = NULL;
    write_terminal_text(out, xp_schema_name(schema));
    for (size_t i = 0; (name = xp_schema_overlay(schema, i)) != NULL; i++) {
        writer_text(out, i ? ", " : "; overlays: ");
        write_terminal_text(out, name);
    }
}
