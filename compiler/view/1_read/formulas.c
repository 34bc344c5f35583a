/* Parses the Parameters of a rule and the Expression of a constraint. */
#include <string.h>

#include "base/text.h"
#include "system/ascii.h"
#include "system/utf8.h"
#include "view/1_read/reader.h"

const char *const mvd_metric_names[] = {"Value", "Type", "Size", "Exists", "Unique"};

enum { NESTING_LIMIT = 32, TERM_LIMIT = 500, SHOWN_LIMIT = 40 };

#define BLANKS " \t\r\n"

typedef struct formula_parser {
    arena *memory;
    mvd_formula *formula;
    const char *next;
    size_t parentheses, nesting, terms;
} formula_parser;

typedef struct connective_word {
    const char *word;
    mvd_connective connective;
    bool negated;
} connective_word;

static const connective_word connectives[] = {
    {"&&", MVD_AND, false},  {"&", MVD_AND, false},   {";", MVD_AND, false},
    {"and", MVD_AND, false}, {"nand", MVD_AND, true}, {"||", MVD_OR, false},
    {"|", MVD_OR, false},    {"or", MVD_OR, false},   {"nor", MVD_OR, true},
    {"xor", MVD_XOR, false}, {"nxor", MVD_XOR, true}};

/* Keeps the first fault, and ends the text. */
static void fail(formula_parser *p, const char *what)
{
    int shown = (int)xp_fitting_length(p->next, SHOWN_LIMIT);
    if (!p->formula->fault)
        p->formula->fault = *p->next ? arena_format(p->memory, "%s at \"%.*s%s\"", what, shown,
                                                    p->next, p->next[shown] ? "..." : "")
                                     : arena_format(p->memory, "%s at the end", what);
    p->next = "";
}

static const char *past_blanks(const char *at)
{
    return at + strspn(at, BLANKS);
}

/* `word` is in lower case. */
static bool starts_in_any_case(const char *at, const char *word)
{
    for (; *word && xp_lower(*at) == *word; at++)
        word++;
    return !*word;
}

/* After a word of letters, a blank, a parenthesis or the end must follow. */
static bool starts_with_word(const char *at, const char *word)
{
    return starts_in_any_case(at, word) &&
           (*word < 'a' || *word > 'z' || strchr(BLANKS "(![", at[strlen(word)]));
}

static bool take(formula_parser *p, const char *word)
{
    p->next = past_blanks(p->next);
    bool found = starts_with_word(p->next, word);
    p->next += found ? strlen(word) : 0;
    return found;
}

static const connective_word *connective_at(const char *at)
{
    for (size_t i = 0; i < sizeof connectives / sizeof *connectives; i++)
        if (starts_with_word(at, connectives[i].word))
            return &connectives[i];
    return NULL;
}

/* Real files have ids and values with blanks and dots in them, and no quotes around them. */
static const char *read_word(formula_parser *p, const char *stops)
{
    const char *start = p->next = past_blanks(p->next), *end = start;
    while (*end && !strchr(stops, *end) && !(*end == ')' && p->parentheses)) {
        const char *after = past_blanks(end);
        if (after > end && (!*after || strchr(stops, *after) || connective_at(after) ||
                            (*after == ')' && p->parentheses)))
            break;
        end = after > end ? after : end + 1;
    }
    p->next = end;
    return arena_copy(p->memory, start, (size_t)(end - start));
}

static bool read_metric(formula_parser *p, mvd_operand *operand)
{
    if (!take(p, "["))
        return false;
    const char *start = p->next, *name = read_word(p, "]");
    for (mvd_metric metric = MVD_VALUE; metric <= MVD_UNIQUE; metric++)
        if (same_name(name, mvd_metric_names[metric]) && take(p, "]")) {
            operand->metric = metric;
            return true;
        }
    p->next = start;
    fail(p, "expected Value, Type, Size, Exists or Unique, and ']'");
    return true;
}

/* A backslash that starts no escape stays, as in a pattern. */
static const char *read_quoted(formula_parser *p)
{
    static const char written[] = "btnfr\"'\\", meant[] = "\b\t\n\f\r\"'\\";
    text value = {.memory = p->memory};
    const char *at = p->next;
    for (; *at && *at != '\''; at++) {
        const char *escape = *at == '\\' && at[1] ? strchr(written, at[1]) : NULL;
        text_append(&value, escape ? &meant[escape - written] : at, 1);
        at += escape != NULL;
    }
    if (*at) {
        p->next = at + 1;
    } else {
        p->next--;
        fail(p, "a quote is not closed");
    }
    return text_string(&value);
}

static mvd_operand read_right(formula_parser *p)
{
    p->next = past_blanks(p->next);
    if (starts_in_any_case(p->next, "reg") && *past_blanks(p->next + 3) == '\'') {
        p->next = past_blanks(p->next + 3) + 1;
        return (mvd_operand){.kind = MVD_PATTERN, .text = read_quoted(p)};
    }
    if (take(p, "'"))
        return (mvd_operand){.kind = MVD_TEXT, .text = read_quoted(p)};
    /* Other quotes, such as the curly ones of a word processor, would become part of the text. */
    if (*p->next == '"' || xp_starts_with(p->next, "\xE2\x80"))
        fail(p, "a text must stand in straight single quotes");
    mvd_operand word = {.kind = MVD_WORD, .text = read_word(p, ";&|[=<>")};
    if (xp_ends_with(word.text, "'"))
        fail(p, "a quote is not opened");
    if (read_metric(p, &word))
        word.kind = MVD_ID;
    else if (!*word.text && *past_blanks(p->next) != ';')
        fail(p, "expected a value");
    return word;
}

static bool read_comparison(formula_parser *p, mvd_comparison *comparison)
{
    static const struct {
        const char *sign;
        mvd_comparison comparison;
    } signs[] = {{"==", MVD_EQUAL},         {"=", MVD_EQUAL},       {"!=", MVD_NOT_EQUAL},
                 {"<>", MVD_NOT_EQUAL},     {"<=", MVD_LESS_EQUAL}, {"<", MVD_LESS},
                 {">=", MVD_GREATER_EQUAL}, {">", MVD_GREATER}};
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
        if (take(p, signs[i].sign)) {
            *comparison = signs[i].comparison;
            return true;
        }
    return false;
}

/* An id by itself, as early files have it, asks for a value. */
static mvd_expression *read_leaf(formula_parser *p)
{
    mvd_expression *leaf = NEW(p->memory, mvd_expression);
    leaf->left = (mvd_operand){.kind = MVD_ID, .text = read_word(p, ";&|[]=!<>'()")};
    bool has_metric = read_metric(p, &leaf->left);
    if (same_name(leaf->left.text, "SELF_TYPE") && !has_metric)
        leaf->left = (mvd_operand){MVD_ID, "SELF", MVD_TYPE};
    if (!has_metric && !*leaf->left.text)
        fail(p, "expected an id");
    if (++p->terms > TERM_LIMIT)
        fail(p, arena_format(p->memory, "there are more than %d comparisons", TERM_LIMIT));
    if (read_comparison(p, &leaf->comparison)) {
        leaf->right = read_right(p);
    } else if (has_metric && leaf->left.metric < MVD_EXISTS) {
        fail(p, "expected a comparison");
    } else {
        leaf->left.metric = has_metric ? leaf->left.metric : MVD_EXISTS;
        leaf->right = (mvd_operand){.kind = MVD_WORD, .text = "TRUE"};
    }
    return leaf;
}

static mvd_expression *read_chain(formula_parser *p, bool is_conjunction);

static mvd_expression *read_term(formula_parser *p)
{
    bool negated = false;
    while (take(p, "not") || take(p, "!"))
        negated = !negated;
    mvd_expression *term;
    if (take(p, "(")) {
        if (++p->parentheses + p->nesting > NESTING_LIMIT)
            fail(p, arena_format(p->memory, "it is nested more than %d deep", NESTING_LIMIT));
        term = read_chain(p, false);
        p->parentheses--;
        if (!take(p, ")"))
            fail(p, "expected ')'");
    } else {
        term = read_leaf(p);
    }
    term->negated ^= negated;
    return term;
}

/* NULL at the end of a chain, which may have a ';' before it. */
static const connective_word *take_connective(formula_parser *p, bool is_conjunction)
{
    const connective_word *found = connective_at(p->next = past_blanks(p->next));
    if (!found || (found->connective == MVD_AND) != is_conjunction)
        return NULL;
    p->next = past_blanks(p->next + strlen(found->word));
    return *found->word == ';' && (!*p->next || *p->next == ')') ? NULL : found;
}

/* AND and NAND bind tighter than the others. Equals go from left to right. */
static mvd_expression *read_chain(formula_parser *p, bool is_conjunction)
{
    mvd_expression *chain = NULL, *first = NULL;
    size_t outer_nesting = p->nesting;
    bool has_conjunction = false;
    for (const connective_word *link = NULL;
         !first || (link = take_connective(p, is_conjunction));) {
        const char *start = past_blanks(p->next);
        mvd_expression *next = is_conjunction ? read_term(p) : read_chain(p, true);
        has_conjunction |= !is_conjunction && next->connective == MVD_AND && *start != '(';
        if (!link) {
            first = next;
            continue;
        }
        if (!chain || link->connective != chain->connective || link->negated || chain->negated) {
            if (++p->nesting + p->parentheses > NESTING_LIMIT)
                fail(p, arena_format(p->memory, "it is nested more than %d deep", NESTING_LIMIT));
            p->formula->mixes_connectives |= chain != NULL;
            mvd_expression *left = chain ? chain : first;
            chain = NEW(p->memory, mvd_expression);
            *chain = (mvd_expression){.connective = link->connective, .negated = link->negated};
            PUSH(p->memory, chain->operands, left);
        }
        PUSH(p->memory, chain->operands, next);
    }
    p->nesting = outer_nesting;
    p->formula->mixes_connectives |= chain && has_conjunction;
    return chain ? chain : first;
}

void mvd_parse_formula(arena *memory, mvd_formula *formula)
{
    formula_parser p = {.memory = memory, .formula = formula, .next = formula->text};
    if (!p.next[strspn(p.next, BLANKS ";")])
        return;
    const mvd_expression *expression = read_chain(&p, false);
    if (*(p.next = past_blanks(p.next)))
        fail(&p, "expected AND, OR or another connective");
    formula->expression = formula->fault ? NULL : expression;
}
