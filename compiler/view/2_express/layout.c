/* Writes logical expressions in lines, or as statements. */
#include <string.h>

#include "view/2_express/conditions.h"

enum { LINE_WIDTH = 96, SHORT_OPENING = 6 };

static int column_of(const text *out)
{
    size_t start = out->length;
    while (start && out->bytes[start - 1] != '\n')
        start--;
    return (int)(out->length - start);
}

static void write_operands(text *out, conditions parts, const char *joint)
{
    int column = column_of(out);
    for (size_t i = 0; i < parts.count; i++) {
        if (i)
            text_format(out, "%s\n%*s", joint, column, "");
        bool is_enclosed = parts.count > 1 && !parts.items[i]->is_primary;
        text_add(out, is_enclosed ? "(" : "");
        write_condition(out, parts.items[i]);
        text_add(out, is_enclosed ? ")" : "");
    }
}

void write_condition(text *out, const condition *whole)
{
    int column = column_of(out);
    if (!whole->parts.count || (size_t)column + strlen(whole->text) <= LINE_WIDTH) {
        text_add(out, whole->text);
    } else if (whole->connective != MVD_LEAF) {
        write_operands(out, whole->parts, whole->after);
    } else {
        int length = (int)strlen(whole->before);
        if (length > SHORT_OPENING)
            text_format(out, "%.*s\n%*s", length - 1, whole->before, column + 2, "");
        else
            text_add(out, whole->before);
        write_condition(out, whole->parts.items[0]);
        text_add(out, whole->after);
    }
}

static void write_loop(text *out, const condition *search, int indent)
{
    const char *source = search->source, *name = search->variable;
    text_format(out, "%*sREPEAT at_%s := LOINDEX(%s) TO HIINDEX(%s);\n", indent, "", name, source,
                source);
    text_format(out, "%*s  ALIAS %s FOR %s[at_%s];\n", indent, "", name, source, name);
    write_statements(out, search->parts.items[0], indent + 4);
    text_format(out, "%*s  END_ALIAS;\n%*sEND_REPEAT;\n", indent, "", indent, "");
}

void write_statements(text *out, const condition *whole, int indent)
{
    if (!whole->acts)
        return;
    if (whole->variable) {
        write_loop(out, whole, indent);
        return;
    }
    conditions guards = {0};
    for (size_t i = 0; whole->connective == MVD_AND && i < whole->parts.count; i++)
        if (!whole->parts.items[i]->acts)
            PUSH(out->memory, guards, whole->parts.items[i]);
    if (guards.count) {
        text_format(out, "%*sIF ", indent, "");
        write_operands(out, guards, " AND");
        text_add(out, " THEN\n");
    }
    if (!whole->parts.count)
        text_format(out, "%*s%s\n", indent, "", whole->text);
    for (size_t i = 0; i < whole->parts.count; i++)
        write_statements(out, whole->parts.items[i], indent + (guards.count ? 2 : 0));
    if (guards.count)
        text_format(out, "%*sEND_IF;\n", indent, "");
}
