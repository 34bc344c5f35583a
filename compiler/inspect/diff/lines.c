/* Finds the lines in which two revisions of an algorithm or a constant differ.
 *
 * The code is first set out with one statement a line, so that its own layout does not count. */
#include "inspect/diff/comparison.h"

#include "base/text.h"
#include "syntax/tokens.h"

/* Past this many pairs, all from the first difference to the last counts as changed. */
enum { MOST_PAIRS = 4 * 1024 * 1024 };

typedef struct code_line {
    source_range at;
    const char *words;
} code_line;

typedef VECTOR(code_line) code_lines;

typedef struct difference {
    code_line line;
    bool is_added;         /* or else removed */
    const code_line *twin; /* in the other revision, if it only moved */
    struct difference *next_alike;
} difference;

typedef VECTOR(difference) differences;

static bool ends_line(const char *first, const char *token)
{
    static const char *const enders[] = {";", "THEN", "ELSE", "BEGIN", "LOCAL", "CONSTANT"};
    for (size_t i = 0; i < sizeof enders / sizeof *enders; i++)
        if (same_name(token, enders[i]))
            return true;
    return same_name(first, "CASE") && same_name(token, "OF");
}

static code_lines lines_of(const comparison *c, const revision *in, source_range range)
{
    code_lines all = {0};
    token_ranges tokens = tokens_in(c->memory, range);
    for (size_t first = 0, last = 0; first < tokens.count; first = ++last) {
        source_range at = tokens.items[first];
        const char *opener = source_excerpt(c->memory, at);
        while (last + 1 < tokens.count &&
               !ends_line(opener, source_excerpt(c->memory, tokens.items[last])))
            last++;
        at.end = tokens.items[last].end;
        PUSH(c->memory, all, ((code_line){at, words_of(c, in, at)}));
    }
    return all;
}

static bool are_alike(const code_line *a, const code_line *b)
{
    return strcmp(a->words, b->words) == 0;
}

/* For each pair of places, how many lines from there on can be kept. NULL for too many pairs. */
static uint32_t *count_common_lines(arena *memory, code_lines old, code_lines new)
{
    size_t row = new.count + 1;
    if (old.count + 1 > MOST_PAIRS / row)
        return NULL;
    uint32_t *common = NEW_ARRAY(memory, uint32_t, (old.count + 1) * row);
    for (size_t i = old.count; i-- > 0;) {
        for (size_t k = new.count; k-- > 0;) {
            uint32_t *here = &common[i * row + k], best = here[1] > here[row] ? here[1] : here[row];
            *here = are_alike(&old.items[i], &new.items[k]) ? here[row + 1] + 1 : best;
        }
    }
    return common;
}

static void drop_common_ends(code_lines *old, code_lines *new)
{
    size_t most = old->count < new->count ? old->count : new->count, head = 0, tail = 0;
    while (head < most && are_alike(&old->items[head], &new->items[head]))
        head++;
    while (head + tail < most &&
           are_alike(&old->items[old->count - 1 - tail], &new->items[new->count - 1 - tail]))
        tail++;
    *old = (code_lines){.items = old->items + head, .count = old->count - head - tail};
    *new = (code_lines){.items = new->items + head, .count = new->count - head - tail};
}

/* Pairs each added line with the first removed one of the same words that is still free. */
static void find_moves(arena *memory, differences all)
{
    name_map removed = {.exact = true};
    for (size_t i = all.count; i-- > 0;) {
        if (all.items[i].is_added)
            continue;
        name_entry *first = name_map_enter(memory, &removed, all.items[i].line.words);
        all.items[i].next_alike = first->value;
        first->value = &all.items[i];
    }
    for (size_t i = 0; i < all.count; i++) {
        name_entry *first = name_map_enter(memory, &removed, all.items[i].line.words);
        difference *origin = first->value;
        if (!all.items[i].is_added || !origin)
            continue;
        first->value = origin->next_alike;
        origin->twin = &all.items[i].line;
        all.items[i].twin = &origin->line;
    }
}

/* A line that moved is listed once, at its new place. */
static changed_lines list_lines(arena *memory, differences all)
{
    find_moves(memory, all);
    changed_lines lines = {0};
    for (size_t i = 0; i < all.count; i++) {
        const difference *each = &all.items[i];
        const code_line *old = each->is_added ? each->twin : &each->line;
        if (each->is_added || !each->twin)
            PUSH(memory, lines,
                 ((changed_line){old ? source_line_of(old->at) : 0,
                                 each->is_added ? source_line_of(each->line.at) : 0,
                                 on_one_line(memory, each->line.at)}));
    }
    return lines;
}

changed_lines compare_lines(const comparison *c, source_range before, source_range after)
{
    code_lines old = lines_of(c, &c->old, before), new = lines_of(c, &c->new, after);
    drop_common_ends(&old, &new);
    const uint32_t *common = count_common_lines(c->memory, old, new);
    size_t row = new.count + 1;
    differences found = {0};
    for (size_t i = 0, k = 0; i < old.count || k < new.count;) {
        bool has_both = i < old.count && k < new.count;
        if (has_both && are_alike(&old.items[i], &new.items[k])) {
            i++;
            k++;
            continue;
        }
        bool is_added = i == old.count ||
                        (has_both && common && common[i * row + k + 1] > common[(i + 1) * row + k]);
        code_line line = is_added ? new.items[k++] : old.items[i++];
        PUSH(c->memory, found, ((difference){.line = line, .is_added = is_added}));
    }
    return list_lines(c->memory, found);
}
