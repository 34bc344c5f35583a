/* Moves an error that an overlay causes in an earlier file to the declaration that causes it.
 *
 * The text only says which changes are likely. The proof is an analysis without one of them, in
 * which the error is gone. */
#include "semantics/blame.h"

#include <string.h>

#include "base/text.h"
#include "syntax/tokens.h"

enum { MOST_TRIALS = 8, MOST_WEIGHED = 20 };

typedef enum likelihood { IMPOSSIBLE, POSSIBLE, LIKELY, NAMED } likelihood;

/* 0 for a schema's file; overlays count from 1. */
static size_t layer_of(const analyser *a, const source_file *file)
{
    size_t layer = a->program->overlays.count;
    while (layer && a->program->overlays.items[layer - 1] != file)
        layer--;
    return layer;
}

static bool mentions(arena *memory, source_range text, const char *word)
{
    token_ranges words = tokens_in(memory, text);
    for (size_t i = 0; i < words.count; i++)
        if (same_name(source_excerpt(memory, words.items[i]), word))
            return true;
    return false;
}

static likelihood weigh(const analyser *a, const overlay_change *change, const diagnostic *error)
{
    size_t layer = layer_of(a, error->at.file);
    if (!error->at.file || layer >= layer_of(a, change->given->at.file) ||
        strcmp(error->code, "syntax") == 0)
        return IMPOSSIBLE;
    const char *word = source_excerpt(a->memory, error->at);
    if (error->severity == SEVERITY_WARNING && strcmp(error->code, "untyped") == 0)
        return change->replaced && (mentions(a->memory, error->at, change->given->name.text) ||
                                    strstr(error->message, change->given->name.text))
                   ? LIKELY
                   : IMPOSSIBLE;
    if (error->severity == SEVERITY_WARNING)
        return change->replaced && mentions(a->memory, change->replaced->at, word) &&
                       !mentions(a->memory, change->given->at, word)
                   ? LIKELY
                   : IMPOSSIBLE;
    if (lies_within(error->note_at, change->given->at) || same_name(word, change->given->name.text))
        return NAMED;
    if (!change->replaced)
        return IMPOSSIBLE;
    return mentions(a->memory, change->replaced->at, word) ? LIKELY : POSSIBLE;
}

/* NULL if none that is left can be the cause of an error. */
static overlay_change *likeliest_change(const analyser *a, diagnostics errors)
{
    overlay_change *best = NULL;
    likelihood highest = IMPOSSIBLE;
    for (size_t i = a->changes.count; i-- > 0 && highest < NAMED;) {
        overlay_change *change = &a->changes.items[i];
        for (size_t k = 0; !change->was_tried && k < errors.all.count && k < MOST_WEIGHED; k++) {
            likelihood weight = weigh(a, change, errors.all.items[k]);
            best = weight > highest ? change : best;
            highest = weight > highest ? weight : highest;
        }
    }
    return best;
}

static const char *place_key(arena *memory, const diagnostic *error)
{
    return arena_format(memory, "%p %lu %s", (const void *)error->at.file,
                        (unsigned long)error->at.start, error->code);
}

static const char *advice_to_extend(arena *memory, const overlay_change *change)
{
    ast_declaration_kind kind = change->given->kind;
    if (!change->replaced || change->replaced->kind != kind || kind > AST_TYPE)
        return "";
    return arena_format(memory, "; to add to it, write EXTEND %s %s",
                        kind == AST_ENTITY ? "ENTITY" : "TYPE", change->replaced->name.text);
}

static void move_error(arena *memory, diagnostic *error, const overlay_change *change)
{
    const ast_declaration *given = change->given;
    source_range effect = error->at;
    error->at = !change->replaced && lies_within(error->note_at, given->at) ? error->note_at
                                                                            : given->name.at;
    /* What follows a semicolon is advice for whoever wrote the other file. */
    int length = (int)strcspn(error->message, ";");
    if (!change->replaced && strcmp(error->code, "duplicate-declaration") == 0)
        error->message = arena_format(
            memory, "'%s' cannot be added to '%s', as something based on it has that name",
            source_excerpt(memory, effect), given->name.text);
    else
        error->message =
            arena_format(memory, "%s '%s' breaks another declaration: %.*s%s",
                         change->replaced ? "replacing" : "extending", given->name.text, length,
                         error->message, advice_to_extend(memory, change));
    add_note(error, effect, "this is what it breaks");
}

/* Whoever restates an entity without its supertypes most likely meant to add to it. */
static void explain_lost_names(const analyser *a, diagnostics errors, const overlay_change *change)
{
    const ast_declaration *given = change->given, *old = change->replaced;
    if (!old || (given->entities.count >= old->entities.count &&
                 given->attributes.count >= old->attributes.count))
        return;
    for (size_t i = 0; i < errors.all.count; i++) {
        diagnostic *error = errors.all.items[i];
        if (lies_within(error->at, given->at) && !error->note &&
            xp_starts_with(error->code, "unknown-"))
            add_note(error, given->name.at,
                     arena_format(a->memory, "this replaces the whole of '%s'%s", old->name.text,
                                  advice_to_extend(a->memory, change)));
    }
}

/* The errors, or else the warnings that leave a rule undecided. */
static diagnostics faults_from(const analyser *a, size_t first)
{
    diagnostics errors = {0}, warnings = {0};
    for (size_t i = first; i < a->report->all.count; i++) {
        diagnostic *each = a->report->all.items[i];
        if (each->severity == SEVERITY_ERROR)
            PUSH(a->memory, errors.all, each);
        else if (strcmp(each->code, "impossible-attribute") == 0 ||
                 strcmp(each->code, "untyped") == 0)
            PUSH(a->memory, warnings.all, each);
    }
    return errors.all.count ? errors : warnings;
}

void blame_overlays(const analyser *a, size_t first, const analysis_sources *sources,
                    trial_analysis *analyse_without)
{
    arena *memory = a->memory;
    diagnostics errors = faults_from(a, first);
    for (size_t i = 0; i < a->changes.count; i++)
        explain_lost_names(a, errors, &a->changes.items[i]);

    overlay_change *change;
    for (int trials = 0; trials < MOST_TRIALS && (change = likeliest_change(a, errors)); trials++) {
        change->was_tried = true;
        diagnostics without = {.memory = memory};
        if (!analyse_without(&without, sources, change->given->at))
            return;
        name_map remaining = {0};
        for (size_t i = 0; i < without.all.count; i++)
            name_map_add(memory, &remaining, place_key(memory, without.all.items[i]), &remaining);
        for (size_t i = 0; i < errors.all.count; i++) {
            diagnostic *error = errors.all.items[i];
            if (!name_map_find(&remaining, place_key(memory, error)) && weigh(a, change, error))
                move_error(memory, error, change);
        }
    }
}
