/* Completes text that is half typed. Before a token that the parser refuses, it closes what is open
 * until that token fits; if it never does, it is blanked out. Only the parser knows the grammar. */
#include "lsp/2_text/mend.h"

#include <ctype.h>
#include <string.h>

#include "syntax/lexer.h"
#include "syntax/parse.h"

#define PLACEHOLDER "missing"

enum { MOST_CLOSERS = 40, MOST_OPEN_STRINGS = 3 };
/* In bytes parsed. What is not mended by then stays lost, so that an answer comes soon. */
enum { COST_OF_A_TRIAL = 1000, EFFORT_LIMIT = 1500 * 1000 };

/* The first that fits is taken, so what ends a construct comes before what lengthens one. */
static const char closers[] =
    ") ] } END_ENTITY END_TYPE END_IF END_REPEAT END_CASE END_ALIAS END END_LOCAL END_CONSTANT "
    "END_FUNCTION END_PROCEDURE END_RULE END_SCHEMA WHERE ; THEN OF TO | <* FOR FROM : := "
    "= " PLACEHOLDER " ( < .";

typedef struct mender {
    mended_text *result;
    arena scratch;
    bool is_overlay;
    size_t effort;
    string_vector closers;
} mender;

/* What lies between two whole declarations. It is parsed alone, which keeps trials short. */
typedef struct stretch {
    uint32_t start, end;
    const char *before, *after; /* what stands in for the rest of the schema */
} stretch;

/* A later SCHEMA proves nothing: it may start a longer name, or stem from a broken string. */
bool is_overlay_text(const source_file *file)
{
    lexer input = {.file = file};
    int kind = next_token(&input).kind;
    if (kind == TOKEN_SCHEMA)
        return false;
    while (kind != TOKEN_EOF && kind != TOKEN_END_SCHEMA)
        kind = next_token(&input).kind;
    return kind == TOKEN_EOF;
}

static ast_file parse_as(diagnostics *report, const source_file *file, bool is_overlay)
{
    return (is_overlay ? parse_overlay : parse_schemas)(report->memory, report, file);
}

ast_file parse_either(diagnostics *report, const source_file *file)
{
    return parse_as(report, file, is_overlay_text(file));
}

static ast_file try_parsing(mender *m, const char *bytes)
{
    size_t length = strlen(bytes);
    m->effort += length + COST_OF_A_TRIAL;
    return parse_as(&(diagnostics){.memory = &m->scratch},
                    source_decode(&m->scratch, "", bytes, length), m->is_overlay);
}

/* Whether the parser takes the token that starts `ahead` bytes into `rest`. */
static bool fits(mender *m, const char *head, const char *rest, size_t ahead)
{
    ast_file parsed = try_parsing(m, arena_format(&m->scratch, "%s%s", head, rest));
    return !parsed.misfits.count || parsed.misfits.items[0].start > strlen(head) + ahead;
}

static void insert(mended_text *into, uint32_t at, const char *added)
{
    text *content = &into->content;
    uint32_t length = (uint32_t)strlen(added);
    text_add(content, added);
    memmove(content->bytes + at + length, content->bytes + at, content->length - length - at);
    memcpy(content->bytes + at, added, length);
    PUSH(content->memory, into->insertions, ((insertion){at, length}));
    if (into->cursor != NO_CURSOR && at <= into->cursor)
        into->cursor += length;
}

/* The grammar has signs in apostrophes. */
static bool is_spelt_as(const char *expected, const char *closer)
{
    if (*expected == '\'')
        return strlen(expected) == strlen(closer) + 2 && xp_starts_with(expected + 1, closer);
    return strcmp(strcmp(expected, "a name") == 0 ? PLACEHOLDER : expected, closer) == 0;
}

static const char *fitting_closer(mender *m, const char *head)
{
    string_vector expected = try_parsing(m, head).expected;
    for (size_t i = 0; m->effort <= EFFORT_LIMIT && i < m->closers.count; i++)
        for (size_t k = 0; k < expected.count; k++)
            if (is_spelt_as(expected.items[k], m->closers.items[i]))
                return m->closers.items[i];
    return NULL;
}

/* What must stand at `gap` for the misfit to be taken, or NULL. */
static const char *bridge(mender *m, uint32_t gap, source_range misfit)
{
    const char *all = misfit.file->text, *closer = NULL;
    const char *rest =
        arena_copy(&m->scratch, all + gap, misfit.end + strcspn(all + misfit.end, "\n") - gap);
    text head = {.memory = &m->scratch};
    text_append(&head, all, gap);
    text_add(&head, " ");
    for (int i = 0; i < MOST_CLOSERS && (closer = fitting_closer(m, head.bytes)) != NULL; i++) {
        text_format(&head, "%s ", closer);
        if (fits(m, head.bytes, rest, misfit.start - gap))
            return head.bytes + gap;
    }
    return NULL;
}

/* False once the stretch is whole, or beyond mending. */
static bool mend_first_fault(mender *m, stretch *part)
{
    char *bytes = m->result->content.bytes + part->start;
    uint32_t length = part->end - part->start, lead = (uint32_t)strlen(part->before);
    ast_file parsed = try_parsing(
        m, arena_format(&m->scratch, "%s%.*s%s", part->before, (int)length, bytes, part->after));
    if (!parsed.misfits.count)
        return false;
    source_range misfit = parsed.misfits.items[0];
    lexer input = {misfit.file, lead};
    uint32_t gap = lead;
    token word;
    while ((word = next_token(&input)).kind != TOKEN_EOF && word.at.start < misfit.start)
        gap = word.at.end;
    if (gap > lead + length)
        return false;
    const char *added = word.fault ? NULL : bridge(m, gap, misfit);
    if (added) {
        insert(m->result, part->start + gap - lead, added);
        part->end += (uint32_t)strlen(added);
        return true;
    }
    uint32_t at = misfit.start - lead;
    for (; at < misfit.end - lead && at < length && bytes[at] != '\n'; at++)
        bytes[at] = ' ';
    return at > misfit.start - lead;
}

static stretch stretch_around(const mender *m, const ast_file *parsed, source_range misfit)
{
    stretch part = {0, (uint32_t)misfit.file->length, "", ""};
    for (size_t i = 0; i < parsed->schemas.count; i++) {
        ast_declarations whole = parsed->schemas.items[i]->declarations;
        for (size_t k = 0; k < whole.count; k++) {
            source_range at = whole.items[k]->at;
            if (whole.items[k]->kind == AST_CONSTANT)
                continue;
            if (at.end > misfit.start)
                return (stretch){part.start, at.start, part.before,
                                 m->is_overlay ? "" : "\nEND_SCHEMA;"};
            part.start = at.end;
            part.before = m->is_overlay ? "" : "SCHEMA s;";
        }
    }
    return part;
}

/* A missing apostrophe turns all later strings inside out, so it cannot wait for its stretch.
 * Without a fault to go by, a string is open only if it ends where another seems to start. */
static bool close_open_string(mended_text *in, source_range suspect, bool has_fault)
{
    lexer input = {suspect.file, suspect.start};
    for (token word;
         (word = next_token(&input)).kind != TOKEN_EOF && word.at.start <= suspect.end;) {
        const char *all = suspect.file->text;
        if (all[word.at.start] != '\'')
            continue;
        uint32_t line_end = word.at.start + (uint32_t)strcspn(all + word.at.start, "\n");
        bool runs_on = word.at.end > line_end, never_ends = word.at.end == word.at.start + 1;
        if (has_fault ? runs_on || never_ends
                      : runs_on && isalpha((unsigned char)all[word.at.end])) {
            insert(in, line_end, " '");
            return true;
        }
    }
    return false;
}

static ast_file parse_with_closed_strings(mender *m)
{
    const text *content = &m->result->content;
    source_file whole = {.text = content->bytes, .length = content->length};
    close_open_string(m->result, (source_range){&whole, 0, UINT32_MAX}, false);
    ast_file parsed = try_parsing(m, content->bytes);
    for (int i = 0; i < MOST_OPEN_STRINGS && parsed.misfits.count; i++) {
        source_range misfit = parsed.misfits.items[0];
        source_range suspect = {misfit.file, stretch_around(m, &parsed, misfit).start,
                                misfit.start};
        if (!close_open_string(m->result, suspect, true))
            break;
        parsed = try_parsing(m, content->bytes);
    }
    return parsed;
}

const mended_text *mend(arena *memory, const source_file *typed, uint32_t cursor)
{
    mended_text *result = NEW(memory, mended_text);
    *result = (mended_text){.typed = typed, .content.memory = memory, .cursor = NO_CURSOR};
    text_append(&result->content, typed->text, typed->length);
    if (cursor != NO_CURSOR)
        insert(result, cursor, PLACEHOLDER);
    result->cursor = cursor;

    mender m = {.result = result,
                .scratch.on_failure = memory->on_failure,
                .is_overlay = is_overlay_text(typed),
                .closers = split_at_spaces(memory, closers)};
    ast_file parsed = parse_with_closed_strings(&m);

    /* From the end, so that insertions move no stretch that is still to come. */
    m.effort = 0;
    uint32_t done = UINT32_MAX;
    for (size_t i = parsed.misfits.count; i-- > 0;) {
        stretch part = stretch_around(&m, &parsed, parsed.misfits.items[i]);
        if (part.start >= done)
            continue;
        if (part.start <= result->cursor && result->cursor < part.end)
            m.effort = 0;
        while (m.effort <= EFFORT_LIMIT && mend_first_fault(&m, &part))
            continue;
        done = part.start;
    }
    arena_free(&m.scratch);
    return result;
}

static uint32_t typed_offset(const mended_text *mended, uint32_t offset)
{
    for (size_t i = mended->insertions.count; i-- > 0;) {
        insertion added = mended->insertions.items[i];
        if (offset > added.at)
            offset = offset - added.at > added.length ? offset - added.length : added.at;
    }
    return offset;
}

source_range as_typed(const mended_text *mended, source_range range)
{
    return (source_range){mended->typed, typed_offset(mended, range.start),
                          typed_offset(mended, range.end)};
}
