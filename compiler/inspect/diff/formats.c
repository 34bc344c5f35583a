/* Writes a change log as text, Markdown or JSON. */
#include "inspect/diff/diff.h"

#include <inttypes.h>

#include "base/text.h"
#include "inspect/report/json.h"
#include "inspect/spelling.h"

static bool only_may_break_files(const change *item)
{
    return (item->effects & (MAY_BREAK_FILES | BREAKS_FILES)) == MAY_BREAK_FILES;
}

const char *spell_effects(arena *memory, const change *item)
{
    string_vector marks = {0};
    if (item->effects & (BREAKS_FILES | MAY_BREAK_FILES))
        PUSH(memory, marks, only_may_break_files(item) ? "may break files" : "breaks files");
    if (item->effects & BREAKS_CODE)
        PUSH(memory, marks, "breaks code");
    return join_names(memory, marks, ", ");
}

static const char *spell_changed_line(arena *memory, changed_line line)
{
    if (!line.new_number)
        return arena_format(memory, "- %" PRIu32 ": %s", line.old_number, line.text);
    if (!line.old_number)
        return arena_format(memory, "+ %" PRIu32 ": %s", line.new_number, line.text);
    return arena_format(memory, "~ %" PRIu32 ": %s  (moved from line %" PRIu32 ")", line.new_number,
                        line.text, line.old_number);
}

static const char *spell_changed_lines(arena *memory, changed_lines all, const char *separator)
{
    string_vector lines = {0};
    for (size_t i = 0; i < all.count; i++)
        PUSH(memory, lines, spell_changed_line(memory, all.items[i]));
    return join_names(memory, lines, separator);
}

static const char *spell_details(arena *memory, const change *item)
{
    if (item->lines.count)
        return spell_changed_lines(memory, item->lines, " ");
    if (item->before && item->after)
        return arena_format(memory, "%s -> %s", item->before, item->after);
    return item->before ? item->before : item->after;
}

static void write_lines(page *to, changes all)
{
    for (size_t i = 0; i < all.count; i++) {
        const change *item = &all.items[i];
        if (i == 0 || item[-1].declaration != item->declaration)
            page_heading(to, 2, item->declaration);
        const char *details = spell_details(to->memory, item);
        text lines = {.memory = to->memory};
        text_add(&lines, item->what);
        if (item->member)
            text_format(&lines, ": %s", item->member);
        if (details && !item->is_code && !item->lines.count)
            text_format(&lines, item->member ? " (%s)" : ": %s", details);
        if (item->effects)
            text_format(&lines, "  [%s]", spell_effects(to->memory, item));
        if (item->is_code && item->before)
            text_format(&lines, "\n  - %s", item->before);
        if (item->is_code && item->after)
            text_format(&lines, "\n  + %s", item->after);
        if (item->lines.count)
            text_format(&lines, "\n  %s", spell_changed_lines(to->memory, item->lines, "\n  "));
        page_code(to, text_string(&lines));
    }
}

static void write_table(page *to, changes all)
{
    table rows = {.titles = {"Declaration", "Change", "Of", "Details", "Effect"}};
    for (size_t i = 0; i < all.count; i++) {
        const change *item = &all.items[i];
        table_row row = {.cells = {item->declaration, item->what, item->member,
                                   spell_details(to->memory, item),
                                   spell_effects(to->memory, item)}};
        PUSH(to->memory, rows.rows, row);
    }
    if (all.count)
        page_table(to, &rows);
}

const char *summarise_changes(arena *memory, changes all)
{
    size_t breaking = 0, doubtful = 0, in_code = 0;
    for (size_t i = 0; i < all.count; i++) {
        breaking += (all.items[i].effects & BREAKS_FILES) != 0;
        doubtful += only_may_break_files(&all.items[i]);
        in_code += (all.items[i].effects & BREAKS_CODE) != 0;
    }
    if (!all.count)
        return "No changes.";
    return arena_format(memory,
                        "%zu change%s. Breaks files: %zu. May break files: %zu. Breaks code: %zu.",
                        all.count, all.count == 1 ? "" : "s", breaking, doubtful, in_code);
}

static void add_finding_rows(arena *memory, table *rows, const char *event, model_findings all)
{
    for (size_t i = 0; i < all.count; i++) {
        const model_finding *each = &all.items[i];
        table_row row = {
            .cells = {event, each->line ? arena_format(memory, "line %" PRIu64, each->line) : NULL,
                      each->severity, each->message}};
        PUSH(memory, rows->rows, row);
    }
}

static void write_model(page *to, const model_change *model)
{
    if (model->failure) {
        page_heading(to, 2,
                     arena_format(to->memory, "%s: not checked: %s", model->path, model->failure));
        return;
    }
    page_heading(to, 2,
                 arena_format(to->memory, "%s: %zu finding%s added, %zu removed, %zu unchanged",
                              model->path, model->added.count, model->added.count == 1 ? "" : "s",
                              model->removed.count, model->unchanged));
    table rows = {.titles = {"Change", "Place", "Severity", "Finding"}};
    add_finding_rows(to->memory, &rows, "added", model->added);
    add_finding_rows(to->memory, &rows, "removed", model->removed);
    if (rows.rows.count)
        page_table(to, &rows);
}

/* Shows only the records. `model` may be NULL. */
static void write_example(page *to, const char *rule, const char *revision, const char *model)
{
    if (!model)
        return;
    const char *start = strstr(model, "\nDATA;\n") + strlen("\nDATA;\n");
    const char *end = strstr(start - 1, "\nENDSEC;\n");
    page_heading(to, 2,
                 arena_format(to->memory, "%s: only the %s revision rejects this", rule, revision));
    page_code(to, arena_copy(to->memory, start, (size_t)(end - start)));
}

static void write_examples(page *to, const rule_examples *found)
{
    write_example(to, found->rule, "new", found->new_rejects);
    write_example(to, found->rule, "old", found->old_rejects);
    if (!found->new_rejects && !found->old_rejects)
        page_heading(
            to, 2,
            arena_format(
                to->memory,
                "%s: no model was found that only one revision rejects, though there may be one",
                found->rule));
}

static string_vector overlay_paths(arena *memory, const ir_program *program)
{
    string_vector paths = {0};
    for (size_t i = 0; i < program->overlays.count; i++)
        PUSH(memory, paths, program->overlays.items[i]->path);
    return paths;
}

static const char *spell_revision(arena *memory, const ir_program *program)
{
    return arena_format(memory, "%s%s%s", program->sources.items[0]->path,
                        program->overlays.count ? " with " : "",
                        join_names(memory, overlay_paths(memory, program), ", "));
}

void write_change_log(page *to, const change_log *log)
{
    page_heading(to, 1,
                 arena_format(to->memory, "From %s to %s", spell_revision(to->memory, log->old),
                              spell_revision(to->memory, log->new)));
    if (to->markdown)
        write_table(to, log->changes);
    else
        write_lines(to, log->changes);
    page_paragraph(to, summarise_changes(to->memory, log->changes));
    for (size_t i = 0; i < log->examples.count; i++)
        write_examples(to, &log->examples.items[i]);
    for (size_t i = 0; i < log->models.count; i++)
        write_model(to, &log->models.items[i]);
}

static void put_revision(arena *memory, json_writer *json, const char *key,
                         const ir_program *program)
{
    json_open(json, key, '{');
    json_put_string(json, "schema", program->schemas.items[0]->name);
    json_put_string(json, "path", program->sources.items[0]->path);
    json_put_strings(json, "overlays", overlay_paths(memory, program));
    json_close(json, '}');
}

static void put_line(json_writer *json, changed_line line)
{
    json_open(json, NULL, '{');
    json_put_string(json, "change",
                    !line.new_number  ? "removed"
                    : line.old_number ? "moved"
                                      : "added");
    json_put_count(json, "line", line.new_number ? line.new_number : line.old_number);
    if (line.old_number && line.new_number)
        json_put_count(json, "old_line", line.old_number);
    json_put_string(json, "text", line.text);
    json_close(json, '}');
}

static void put_change(json_writer *json, const change *item)
{
    json_open(json, NULL, '{');
    json_put_string(json, "declaration", item->declaration);
    json_put_string(json, "change", item->what);
    json_put_string(json, "member", item->member);
    json_put_string(json, "old", item->before);
    json_put_string(json, "new", item->after);
    json_put_bool(json, "breaks_files", item->effects & BREAKS_FILES);
    json_put_bool(json, "may_break_files", item->effects & (BREAKS_FILES | MAY_BREAK_FILES));
    json_put_bool(json, "breaks_code", item->effects & BREAKS_CODE);
    json_open(json, "lines", '[');
    for (size_t i = 0; i < item->lines.count; i++)
        put_line(json, item->lines.items[i]);
    json_close(json, ']');
    json_close(json, '}');
}

static void put_findings(json_writer *json, const char *key, model_findings all)
{
    json_open(json, key, '[');
    for (size_t i = 0; i < all.count; i++) {
        const model_finding *each = &all.items[i];
        json_open(json, NULL, '{');
        json_put_string(json, "severity", each->severity);
        json_put_string(json, "kind", each->kind);
        json_put_string(json, "rule", each->rule);
        json_put_ordinal(json, "instance", each->instance);
        json_put_string(json, "entity", each->entity);
        json_put_string(json, "attribute", each->attribute);
        json_put_ordinal(json, "line", each->line);
        json_put_ordinal(json, "column", each->column);
        json_put_string(json, "message", each->message);
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void put_model(json_writer *json, const model_change *model)
{
    json_open(json, NULL, '{');
    json_put_string(json, "path", model->path);
    if (model->failure)
        json_put_string(json, "failure", model->failure);
    put_findings(json, "added", model->added);
    put_findings(json, "removed", model->removed);
    json_put_count(json, "unchanged", model->unchanged);
    json_close(json, '}');
}

static void put_examples(json_writer *json, const rule_examples *found)
{
    json_open(json, NULL, '{');
    json_put_string(json, "rule", found->rule);
    json_put_string(json, "new_rejects", found->new_rejects);
    json_put_string(json, "old_rejects", found->old_rejects);
    json_close(json, '}');
}

void write_change_log_json(arena *memory, text_writer *out, const change_log *log)
{
    json_writer json = {.out = out};
    json_open(&json, NULL, '{');
    json_put_count(&json, "format", 1);
    put_revision(memory, &json, "old", log->old);
    put_revision(memory, &json, "new", log->new);
    json_open(&json, "changes", '[');
    for (size_t i = 0; i < log->changes.count; i++)
        put_change(&json, &log->changes.items[i]);
    json_close(&json, ']');
    json_open(&json, "models", '[');
    for (size_t i = 0; i < log->models.count; i++)
        put_model(&json, &log->models.items[i]);
    json_close(&json, ']');
    json_open(&json, "examples", '[');
    for (size_t i = 0; i < log->examples.count; i++)
        put_examples(&json, &log->examples.items[i]);
    json_close(&json, ']');
    json_close(&json, '}');
}
