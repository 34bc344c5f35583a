/* Headings, tables and code for a person to read, as plain text or as Markdown. */
#include "inspect/report/page.h"

#include "support/escape.h"
#include "support/pen.h"

enum { LINE_WIDTH = 100, INDENT = 2, TAB_WIDTH = 4, WIDEST_ALIGNED = 48 };

static bool is_in_word(char letter)
{
    return (letter >= '0' && letter <= '9') || ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
}

static void put(const page *to, const char *text)
{
    for (const char *start = text; *text;) {
        size_t length = to->markdown ? strcspn(text, "\\`*_[]<>|&~$#@") : strlen(text);
        write_terminal_bytes(to->out, text, length);
        text += length;
        if (!*text)
            break;
        bool harmless = *text == '_' && text > start && is_in_word(text[-1]) && is_in_word(text[1]);
        writer_text(to->out, harmless ? "" : "\\");
        writer_bytes(to->out, text++, 1);
    }
}

static void put_bold(const page *to, const char *text)
{
    writer_text(to->out, to->colour ? BOLD : "");
    put(to, text);
    writer_text(to->out, to->colour ? PLAIN : "");
}

/* Plain text leaves a gap only before a heading or a paragraph. */
static void begin_block(page *to, bool stands_apart)
{
    writer_text(to->out, to->started && (to->markdown || stands_apart) ? "\n" : "");
    to->started = true;
}

void page_heading(page *to, int level, const char *text)
{
    begin_block(to, level < 3);
    if (to->markdown)
        writer_format(to->out, "%.*s ", level, "######");
    else if (level >= 3)
        writer_spaces(to->out, INDENT);
    put_bold(to, text);
    writer_text(to->out, "\n");
}

void page_paragraph(page *to, const char *text)
{
    begin_block(to, true);
    put(to, text);
    writer_text(to->out, "\n");
}

void page_prose(page *to, const char *text)
{
    enum { ROOM = LINE_WIDTH - 2 * INDENT };
    if (to->markdown) {
        page_paragraph(to, text);
        return;
    }
    for (size_t length; *text; text += length + strspn(text + length, " ")) {
        length = strcspn(text, " ");
        for (size_t next;
             text[length] && (next = length + 1 + strcspn(text + length + 1, " ")) <= ROOM;)
            length = next;
        writer_spaces(to->out, 2 * INDENT);
        write_terminal_bytes(to->out, text, length);
        writer_text(to->out, "\n");
    }
}

/* A fence is longer than any run of backticks inside it. */
static void put_fence(const page *to, const char *code, const char *language)
{
    size_t longest = 2;
    for (size_t run; (code = strchr(code, '`')) != NULL; code += run) {
        run = strspn(code, "`");
        longest = run > longest ? run : longest;
    }
    for (size_t i = 0; i <= longest; i++)
        writer_text(to->out, "`");
    writer_format(to->out, "%s\n", language);
}

void page_code(page *to, const char *code)
{
    begin_block(to, false);
    if (to->markdown)
        put_fence(to, code, "express");
    bool at_start = true;
    for (const char *rest = code; *rest; rest += *rest != '\0') {
        size_t length = strcspn(rest, "\t\n");
        if (at_start && *rest != '\n' && !to->markdown)
            writer_spaces(to->out, 2 * INDENT);
        write_terminal_bytes(to->out, rest, length);
        rest += length;
        at_start = *rest != '\t';
        if (at_start)
            writer_text(to->out, "\n");
        else
            writer_spaces(to->out, TAB_WIDTH);
    }
    if (to->markdown)
        put_fence(to, code, "");
}

static void put_markdown_row(const page *to, const table *content, const table_row *row)
{
    for (size_t i = 0; i < MAX_COLUMNS && content->titles[i]; i++) {
        writer_text(to->out, "| ");
        if (row->heading && i == 1) {
            writer_text(to->out, "**");
            put(to, row->heading);
            writer_text(to->out, "**");
        } else if (row->cells[i]) {
            put(to, row->cells[i]);
        }
        writer_text(to->out, " ");
    }
    writer_text(to->out, "|\n");
}

static void put_markdown_table(const page *to, const table *content)
{
    table_row titles = {0};
    memcpy(titles.cells, content->titles, sizeof titles.cells);
    put_markdown_row(to, content, &titles);
    for (size_t i = 0; i < MAX_COLUMNS && content->titles[i]; i++)
        writer_text(to->out, "|---");
    writer_text(to->out, "|\n");
    for (size_t i = 0; i < content->rows.count; i++)
        put_markdown_row(to, content, &content->rows.items[i]);
}

static void put_text_row(const page *to, const table_row *row, const size_t widths[])
{
    if (row->heading) {
        writer_spaces(to->out, INDENT);
        put_bold(to, row->heading);
    }
    size_t owed = 2 * INDENT;
    for (size_t i = 0; i < MAX_COLUMNS; i++) {
        size_t length = row->cells[i] ? strlen(row->cells[i]) : 0;
        if (length) {
            writer_spaces(to->out, owed);
            put(to, row->cells[i]);
            owed = 0;
        }
        if (length || widths[i])
            owed += (length < widths[i] ? widths[i] - length : 0) + 2;
    }
    writer_text(to->out, "\n");
}

void page_table(page *to, const table *content)
{
    begin_block(to, false);
    if (to->markdown) {
        put_markdown_table(to, content);
        return;
    }
    size_t widths[MAX_COLUMNS] = {0};
    for (size_t row = 0; row < content->rows.count; row++)
        for (size_t i = 0; i < MAX_COLUMNS; i++) {
            const char *cell = content->rows.items[row].cells[i];
            if (cell && strlen(cell) > widths[i] && strlen(cell) <= WIDEST_ALIGNED)
                widths[i] = strlen(cell);
        }
    for (size_t row = 0; row < content->rows.count; row++)
        put_text_row(to, &content->rows.items[row], widths);
}

void page_names(page *to, const char *heading, string_vector names)
{
    if (!names.count)
        return;
    page_heading(to, 2, heading);
    begin_block(to, false);
    for (size_t i = 0, column = 0; i < names.count; i++) {
        size_t length = strlen(names.items[i]) + strlen(", ");
        bool wraps = i && column + length > LINE_WIDTH;
        writer_text(to->out, wraps ? ",\n" : i ? ", " : "");
        if (wraps || !i) {
            column = to->markdown ? 0 : 2 * INDENT;
            writer_spaces(to->out, column);
        }
        put(to, names.items[i]);
        column += length;
    }
    writer_text(to->out, "\n");
}
