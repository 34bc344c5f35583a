/* Errors and warnings about a schema, collected and then printed in source order. */
#include "base/diagnostics.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "support/escape.h"
#include "support/pen.h"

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

void diagnostics_advise_overlay(diagnostics *list, const source_file *schema)
{
    static const char beyond_mending[] =
        " syntax bad-token limit unknown-schema interface duplicate-declaration ";
    for (size_t i = 0; i < list->all.count && !list->overlay_may_mend; i++) {
        const diagnostic *entry = list->all.items[i];
        list->overlay_may_mend =
            entry->severity == SEVERITY_ERROR && entry->at.file == schema &&
            !strstr(beyond_mending, arena_format(list->memory, " %s ", entry->code));
    }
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

static void diagnostics_sort(diagnostics *list)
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

/* Returns the number of columns that it took. */
static int print_plainly(FILE *stream, const char *bytes, size_t length)
{
    int columns = 0;
    for (size_t i = 0, size; i < length; i += size) {
        uint32_t code;
        size = read_character(bytes + i, bytes + length, &code);
        if (code == '\t') {
            columns += fprintf(stream, "%*s", TAB_WIDTH, "");
        } else if (size == 1 && code >= 0x80) {
            columns += fprintf(stream, "<%02X>", (unsigned char)bytes[i]);
        } else if (is_control(code) || code == 0x200E || code == 0x200F) {
            columns += fprintf(stream, "<U+%04X>", (unsigned)code);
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
           (at.start - from < BYTES_BEFORE || xp_continues_character(all[from])))
        from--;
    while (to < at.file->length && all[to] != '\n' &&
           (to - at.start < BYTES_AFTER || xp_continues_character(all[to])))
        to++;
    size_t marked_end = at.end < to ? at.end : to;

    int indent = fprintf(stream, "    %s", from && all[from - 1] != '\n' ? "..." : "");
    indent += print_plainly(stream, all + from, at.start - from);
    int width = print_plainly(stream, all + at.start, marked_end - at.start);
    print_plainly(stream, all + marked_end, to - marked_end);
    fprintf(stream, "%s\n%*s%s^", to < at.file->length && all[to] != '\n' ? "..." : "", indent, "",
            paint(colour, GREEN));
    while (--width > 0)
        fputc('~', stream);
    fprintf(stream, "%s\n", paint(colour, PLAIN));
}

static void print_entry(FILE *stream, source_range at, const char *label, const char *label_colour,
                        const char *message, bool colour)
{
    fputs(paint(colour, BOLD), stream);
    if (at.file) {
        source_position position = source_locate(at);
        print_plainly(stream, at.file->path, strlen(at.file->path));
        fprintf(stream, ":%u:%u: ", (unsigned)position.line, (unsigned)position.column);
    } else {
        fputs("expressc: ", stream);
    }
    fprintf(stream, "%s%s:%s ", paint(colour, label_colour), label, paint(colour, PLAIN));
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
            print_entry(stream, entry->note_at, "note", CYAN, entry->note, colour);
    }
    if (errors > MOST_PRINTED)
        fprintf(stream, "expressc: %zu more errors are not shown\n", errors - MOST_PRINTED);
    if (warnings > MOST_PRINTED)
        fprintf(stream, "expressc: %zu more warnings are not shown\n", warnings - MOST_PRINTED);
    if (list->overlay_may_mend)
        print_entry(stream, (source_range){0}, "note", CYAN,
                    "an overlay can mend a published schema without editing it: put the corrected "
                    "or missing declarations in a file, and give --overlay FILE",
                    colour);
}
