/* The open documents, and the latest analysis of one of them. Each analysis starts from nothing,
 * so none can be out of date in part, and memory does not grow. */
#include "support/posix.h"

#include "lsp/3_analysis/workspace.h"

#include <limits.h>
#include <stdlib.h>

#include "lsp/2_text/open_string.h"
#include "lsp/2_text/positions.h"
#include "support/escape.h"
#include "syntax/lexer.h"

void forget_analysis(workspace *all)
{
    arena_free(&all->latest.memory);
    all->latest = (analysis){.memory = all->latest.memory};
}

static const mended_text *text_of(arena *memory, document *open, bool mends, uint32_t cursor)
{
    if (mends)
        return cursor == NO_CURSOR ? mended_document(open) : mend(memory, open->source, cursor);
    mended_text *untouched = NEW(memory, mended_text);
    untouched->typed = open->source;
    return untouched;
}

/* NULL if there is no such file. */
static const char *real_path(arena *memory, const char *path)
{
    return realpath(path, arena_allocate(memory, PATH_MAX));
}

static void add_text(analysis *to, compile_request *request, const document *open,
                     const mended_text *read)
{
    const char *real = real_path(&to->memory, open->path);
    output_file file = read->content.bytes
                           ? (output_file){open->path, read->content.bytes, read->content.length}
                           : (output_file){open->path, read->typed->text, read->typed->length};
    PUSH(&to->memory, request->unsaved, file);
    PUSH(&to->memory, to->texts, ((open_text){open->uri, real ? real : open->path, read}));
}

typedef enum reading { AS_TYPED, MENDED, MENDED_AND_LAST } reading;

static analysis *analyse(workspace *all, document *subject, reading how, uint32_t cursor)
{
    bool mends = how != AS_TYPED;
    forget_analysis(all);
    analysis *made = &all->latest;
    arena *memory = made->report.memory = &made->memory;
    made->subject = subject;
    made->text = text_of(memory, subject, mends, cursor);
    compile_request request = {.path = subject->path,
                               .is_overlay = is_overlay_text(subject->source),
                               .lints = !mends,
                               .comes_last = how == MENDED_AND_LAST,
                               .state = &made->state};
    /* The subject comes first, as another document may be a link to the same file. */
    add_text(made, &request, subject, made->text);
    for (document *open = all->documents; open; open = open->next)
        if (open != subject)
            add_text(made, &request, open, text_of(memory, open, mends, NO_CURSOR));
    /* The errors after an open string are hundreds, say nothing, and are slow to explain. */
    if (mends || !report_open_string(&made->report, subject->source))
        all->project->compile(all->project->context, &request, &made->report);
    return made;
}

analysis *analyse_as_typed(workspace *all, document *subject)
{
    analysis *made = analyse(all, subject, AS_TYPED, NO_CURSOR);
    made->serves_again = !made->report.errors;
    return made;
}

static bool overlays_follow(analysis *of)
{
    size_t count = of->state ? of->state->program->overlays.count : 0;
    return count &&
           !is_in_subject(of, (source_range){of->state->program->overlays.items[count - 1], 0, 0});
}

static bool touches(const analysis *of, source_range range, uint32_t offset)
{
    source_range typed = as_typed(of->text, range);
    return typed.start <= offset && offset <= typed.end;
}

/* The analysis says nothing about text that is replaced, not even that it is wrong. */
static bool is_mentioned(analysis *of, uint32_t offset)
{
    for (size_t i = 0; i < of->report.all.count; i++) {
        source_range at = of->report.all.items[i]->at;
        if (touches(of, at, offset) && is_in_subject(of, at))
            return true;
    }
    for (size_t i = 0; i < of->state->mentions.count; i++) {
        source_range at = of->state->mentions.items[i].at;
        if (touches(of, at, offset) && is_in_subject(of, at))
            return true;
    }
    return false;
}

static bool is_at_name(const analysis *of, uint32_t offset)
{
    source_file mended = {.text = of->text->content.bytes, .length = of->text->content.length};
    lexer input = {.file = mended.text ? &mended : of->text->typed};
    for (token word; (word = next_token(&input)).kind != TOKEN_EOF;)
        if (word.kind == TOKEN_NAME && touches(of, word.at, offset))
            return true;
    return false;
}

analysis *analyse_mended(workspace *all, document *subject, uint32_t offset, bool makes_up_name)
{
    analysis *of = &all->latest;
    uint32_t cursor = makes_up_name ? offset : NO_CURSOR;
    if (of->subject != subject || !of->serves_again || makes_up_name)
        analyse(all, subject, MENDED, cursor)->serves_again = !makes_up_name;
    bool is_replaced = overlays_follow(of) && !is_mentioned(of, offset) && is_at_name(of, offset) &&
                       !use_at(of, offset);
    return is_replaced ? analyse(all, subject, MENDED_AND_LAST, cursor) : of;
}

static const char *uri_of(arena *memory, const char *path)
{
    text_writer uri = {0};
    write_path_as_uri(&uri, path);
    const char *copy = arena_format(memory, "%s", writer_string(&uri));
    writer_free(&uri);
    return copy;
}

static known_file know(analysis *of, const source_file *file)
{
    for (size_t i = of->files.count; i-- > 0;)
        if (of->files.items[i].analysed == file)
            return of->files.items[i];
    const char *path = real_path(&of->memory, file->path);
    known_file known = {file, path ? uri_of(&of->memory, path) : NULL, NULL};
    for (size_t i = 0; i < of->texts.count && !known.text; i++) {
        open_text open = of->texts.items[i];
        if (strcmp(open.real_path, path ? path : file->path) == 0)
            known = (known_file){file, open.uri, open.text};
    }
    PUSH(&of->memory, of->files, known);
    return known;
}

bool is_in_subject(analysis *of, source_range range)
{
    return range.file && know(of, range.file).text == of->text;
}

name_uses uses_in(analysis *of)
{
    if (of->state && !of->uses.count)
        of->uses = list_uses(&of->memory, of->state);
    return of->uses;
}

const name_use *use_at(analysis *of, uint32_t offset)
{
    name_uses all = uses_in(of);
    for (size_t i = all.count; i-- > 0;) {
        if (!is_in_subject(of, all.items[i].at))
            continue;
        source_range typed = as_typed(of->text, all.items[i].at);
        if (typed.start <= offset && offset <= typed.end && typed.start < typed.end)
            return &all.items[i];
    }
    return NULL;
}

bool has_location(analysis *of, source_range range)
{
    return range.file && know(of, range.file).uri;
}

void json_put_location(json_writer *json, const char *key, analysis *of, source_range range)
{
    known_file file = know(of, range.file);
    json_open(json, key, '{');
    json_put_string(json, "uri", file.uri);
    json_put_range(json, "range", file.text ? as_typed(file.text, range) : range);
    json_close(json, '}');
}
