/* The text and the value of one line of a tree. */
#include "explain/line.h"

#include "support/escape.h"
#include "support/pen.h"
#include "system/ascii.h"
#include "system/utf8.h"

enum { SHORT_VALUE = 72, LONG_VALUE = 64 * 1024 };

const char *verdict_name(xp_logical verdict)
{
    static const char *const names[] = {
        [XP_FALSE] = "FALSE", [XP_TRUE] = "TRUE", [XP_UNKNOWN] = "UNKNOWN"};
    return names[verdict];
}

/* In the notation of a file, but with the words of EXPRESS for logicals and for no value. */
static void write_value(text_writer *out, const xp_model *model, xp_value value, bool whole)
{
    if (value.kind == XP_UNSET || value.kind == XP_LOGICAL) {
        writer_text(out, value.kind == XP_UNSET ? "?" : verdict_name(xp_logical_of(value)));
        return;
    }
    char text[LONG_VALUE];
    xp_describe_value(model, value, text, whole ? LONG_VALUE : SHORT_VALUE);
    writer_text(out, text);
    if (value.kind == XP_REF && text[0] == '#')
        writer_format(out, " %s", xp_entity_name(xp_ref_of(value)));
    else if (value.kind >= XP_LIST && text[strlen(text) - 1] != ')')
        writer_format(out, " (%lu elements)", (unsigned long)value.count);
}

void write_line_value(text_writer *out, const xp_model *model, const tree_node *node, bool whole)
{
    xp_term_kind kind = node->kind == NODE_STATEMENT ? node->term->kind : XP_TERM_OTHER;
    if (node->kind == NODE_UNDECIDED)
        writer_text(out, "undecided");
    else if (kind == XP_TERM_REPEAT)
        writer_count(out, node->number, "round");
    else if (node->kind == NODE_ROUND && node->event->within->term->number)
        write_value(out, model, node->event->value, whole);
    else if (node->kind <= NODE_STATEMENT && kind != XP_TERM_PERFORM &&
             (node->kind == NODE_EXPRESSION || node->term->first || kind == XP_TERM_CHANGE))
        write_value(out, model, node->value, whole);
    if (kind == XP_TERM_CASE && node->event->branch)
        writer_format(out, ", the branch on line %lu", (unsigned long)node->event->branch->line);
    else if (kind == XP_TERM_CASE)
        writer_text(out, ", which has no branch");
}

static void write_term(text_writer *out, const xp_term *term)
{
    for (const xp_term *part = term->first; part; part = part->next) {
        writer_text(out, part->lead);
        if (!part->hidden)
            write_term(out, part);
    }
    writer_text(out, term->tail);
}

void write_line_text(text_writer *out, const tree_node *node)
{
    if (node->kind == NODE_FRAME) {
        const xp_outline *outline = node->event->frame->outline;
        writer_format(out, "in %s%s  ", outline->name, node->term ? node->term->tail : "");
        pen_declaration((pen){.out = out}, outline->file, outline->line);
    } else if (node->kind == NODE_GAP) {
        writer_text(out, "... ");
        writer_count(out, node->number, "other round");
    } else if (node->kind == NODE_ROUND) {
        const xp_term *from = xp_part(node->event->within->term, 3);
        /* The counter's name stands between "REPEAT " and " := ". */
        const char *counter = from ? strchr(from->lead, ' ') + 1 : "";
        writer_format(out, "round %llu%s%.*s", (unsigned long long)node->number, from ? ": " : "",
                      (int)strcspn(counter, " "), counter);
    } else {
        write_term(out, node->term);
    }
}

static bool is_inside_name(const char *place)
{
    return (xp_is_letter(place[-1]) || xp_is_digit(place[-1])) &&
           (xp_is_letter(place[0]) || xp_is_digit(place[0]));
}

void write_shortened(text_writer *out, const char *text, size_t width)
{
    static const char gap[] = " ... ";
    size_t length = strlen(text);
    if (length > width) {
        size_t room = width - strlen(gap);
        size_t head = xp_fitting_length(text, room / 2);
        size_t tail = xp_fitting_length(text, length - (room / 2));
        while (head && is_inside_name(text + head))
            head--;
        while (is_inside_name(text + tail))
            tail++;
        write_terminal_bytes(out, text, head - (head && text[head - 1] == ' '));
        writer_text(out, gap);
        text += tail + (text[tail] == ' ');
    }
    write_terminal_text(out, text);
}
