/* Errors and warnings about a schema, collected and then printed in source order. */
#include "base/diagnostics.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"

enum { MOST_PRINTED = 1000, BYTES_BEFORE = 100, BYTES_AFTER = 120, TAB_WIDTH = 4 };

static diagnostic *add(diagnostics *list, diagnostic fields, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

static diagnostic *add(diagnostics *list, diagnostic fields, const char *format, va_list arguments)
{
    text message = {.memory = list->memory};
    text_vformat(&message, format, arguments);
    diagnostic *added = NEW(list->memory, diagnostic);
    *added = fields;
    added->message = text_string(&message);
    PUSH(list->memory, list->all, added);
    ++*(fields.severity == SEVERITY_ERROR ? &list->errors : &list->warnings);
    return added;
}

diagnostic *report_error(diagnostics *list, const char *code, source_range at, const char *format,
                         ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnostic *added = add(list, (diagnostic){.severity = SEVERITY_ERROR, .code = code, .at = at},
                            format, arguments);
    va_end(arguments);
    return added;
}

diagnostic *report_warning(diagnostics *list, const char *code, source_range at, const char *format,
                           ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnostic *added =
        add(list, (diagnostic){.severity = SEVERITY_WARNING, .code = code, .at = at}, format,
            arguments);
    va_end(arguments);
    return added;
}

static int compare_places(const void *left, const void *right)
{
    const diagnostic *a = *(diagnostic *const *)left, *b = *(diagnostic *const *)right;
    size_t file_a = a->at.file ? a->at.file->number + 1 : 0;
    size_t file_b = b->at.file ? b->at.file->number + 1 : 0;
    if (file_a != file_b)
        return file_a < file_b ? -1 : 1;
    if (a->at.start != b->at.start)
        return a->at.start < b->at.start ? -1 : 1;
    return strcmp(a->message, b->message);
}

void diagnostics_sort(diagnostics *list)
{
    if (list->all.count)
        qsort(list->all.items, list->all.count, sizeof *list->all.items, compare_places);
}

void diagnostics_drop_repeats(diagnostics *list)
{
    diagnostics_sort(list);
    diagnostic **all = list->all.items;
    size_t kept = 0;
    for (size_t i = 0; i < list->all.count; i++)
        if (kept && all[i]->at.file == all[kept - 1]->at.file &&
            compare_places(&all[i], &all[kept - 1]) == 0)
            --*(all[i]->severity == SEVERITY_ERROR ? &list->errors : &list->warnings);
        else
            all[kept++] = all[i];
    list->all.count = kept;
}

/* Controls, and the marks that change the direction of text or break its lines. */
static bool steers_terminal(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0x200E || code == 0x200F ||
           (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

/* Returns the number of columns that it took. */
static int print_plainly(FILE *stream, const char *bytes, size_t length)
{
    int columns = 0;
    for (size_t i = 0, size; i < length; i += size ? size : 1) {
        uint32_t code;
        size = utf8_decode(bytes + i, length - i, &code);
        if (code == '\t') {
            columns += fprintf(stream, "%*s", TAB_WIDTH, "");
        } else if (!size || steers_terminal(code)) {
            columns += fprintf(stream, size ? "<U+%04X>" : "<%02X>", (unsigned)code);
        } else {
            fwrite(bytes + i, 1, size, stream);
            columns++;
        }
    }
    return columns;
}

static const char *paint(bool colour, const char *sequence)
{
    return colour ? sequence : "";
}

/* Of a long line, only what surrounds the place is shown. */
static void print_source_line(FILE *stream, source_range at, bool colour)
{
    const char *all = at.file->text;
    size_t from = at.start, to = at.start;
    while (from && all[from - 1] != '\n' &&
           (at.start - from < BYTES_BEFORE || utf8_continues(all[from])))
        from--;
    while (to < at.file->length && all[to] != '\n' &&
           (to - at.start < BYTES_AFTER || utf8_continues(all[to])))
        to++;
    size_t marked_end = at.end < to ? at.end : to;

    int indent = fprintf(stream, "    %s", from && all[from - 1] != '\n' ? "..." : "");
    indent += print_plainly(stream, all + from, at.start - from);
    int width = print_plainly(stream, all + at.start, marked_end - at.start);
    print_plainly(stream, all + marked_end, to - marked_end);
    fprintf(stream, "%s\n%*s%s^", to < at.file->length && all[to] != '\n' ? "..." : "", indent, "",
            paint(colour, "\033[1;32m"));
    while (--width > 0)
        fputc('~', stream);
    fprintf(stream, "%s\n", paint(colour, "\033[0m"));
}

static void print_entry(FILE *stream, source_range at, const char *label, const char *label_colour,
                        const char *message, bool colour)
{
    fputs(paint(colour, "\033[1m"), stream);
    if (at.file) {
        source_position position = source_locate(at);
        print_plainly(stream, at.file->path, strlen(at.file->path));
        fprintf(stream, ":%u:%u: ", (unsigned)position.line, (unsigned)position.column);
    } else {
        fputs("expressc: ", stream);
    }
    fprintf(stream, "%s%s:%s ", paint(colour, label_colour), label, paint(colour, "\033[0m"));
    print_plainly(stream, message, strlen(message));
    fputc('\n', stream);
    if (at.file)
        print_source_line(stream, at, colour);
}

void diagnostics_print(diagnostics *list, FILE *stream, bool colour)
{
    size_t errors = 0, warnings = 0;
    diagnostics_sort(list);
    for (size_t i = 0; i < list->all.count; i++) {
        const diagnostic *entry = list->all.items[i];
        bool is_error = entry->severity == SEVERITY_ERROR;
        if (++*(is_error ? &errors : &warnings) > MOST_PRINTED)
            continue;
        print_entry(stream, entry->at, is_error ? "error" : "warning",
                    is_error ? "\033[31m" : "\033[35m", entry->message, colour);
        if (entry->note)
            print_entry(stream, entry->note_at, "note", "\033[36m", entry->note, colour);
    }
    if (errors > MOST_PRINTED)
        fprintf(stream, "expressc: %zu more errors are not shown\n", errors - MOST_PRINTED);
    if (warnings > MOST_PRINTED)
        fprintf(stream, "expressc: %zu more warnings are not shown\n", warnings - MOST_PRINTED);
}
