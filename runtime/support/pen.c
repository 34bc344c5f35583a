/* Writes for a person: in colour on a terminal, and plainly elsewhere. */
#include "support/pen.h"

#include "support/escape.h"

void pen_style(pen p, const char *style)
{
    if (p.colour)
        writer_text(p.out, style);
}

void pen_text(pen p, const char *style, const char *text)
{
    pen_style(p, style);
    write_terminal_text(p.out, text);
    pen_style(p, PLAIN);
}

void pen_place(pen p, const char *path, uint64_t line, uint64_t column)
{
    pen_style(p, BOLD);
    write_terminal_text(p.out, shown_path(path));
    if (line) {
        writer_text(p.out, ":");
        writer_number(p.out, line);
        writer_text(p.out, ":");
        writer_number(p.out, column);
    }
    writer_text(p.out, ":");
    pen_style(p, PLAIN);
    writer_text(p.out, " ");
}

void pen_declaration(pen p, const char *file, uint32_t line)
{
    const char *slash = strrchr(file, '/');
    pen_style(p, FAINT);
    write_terminal_text(p.out, slash ? slash + 1 : file);
    writer_text(p.out, ":");
    writer_number(p.out, line);
    pen_style(p, PLAIN);
}

const char *shown_path(const char *path)
{
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}
