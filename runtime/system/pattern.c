/* Compiles a regular expression to steps, and follows all ways through them at once. */
/* Cold: few schemas have a regular expression. */
#include "system/pattern.h"

#include <string.h>

#include "system/affixes.h"
#include "system/ascii.h"
#include "system/utf8.h"

enum { XP_PATTERN_DEPTH = 50 };

#define XP_PATTERN_TOO_LARGE "it is too large"

/* ---- Items, each of which takes one character ---- */

/* `ranges` has the first and the last character of each. */
static bool is_in_ranges(const char *ranges, uint32_t code)
{
    for (; *ranges; ranges += 2)
        if (code >= (uint8_t)ranges[0] && code <= (uint8_t)ranges[1])
            return true;
    return false;
}

/* Passes a class such as `[:digit:]` or `\d`, if one stands there. */
static bool take_class(const char **at, uint32_t code, bool *fits)
{
    static const char *const classes[][2] = {
        {"\\d", "09"},           {"\\s", "\t\r  "},     {"\\w", "09AZ__az"},
        {"[:alnum:]", "09AZaz"}, {"[:alpha:]", "AZaz"}, {"[:blank:]", "\t\t  "},
        {"[:digit:]", "09"},     {"[:graph:]", "!~"},   {"[:cntrl:]", "\1\37\177\177"},
        {"[:lower:]", "az"},     {"[:print:]", " ~"},   {"[:punct:]", "!/:@[`{~"},
        {"[:space:]", "\t\r  "}, {"[:upper:]", "AZ"},   {"[:xdigit:]", "09AFaf"}};
    for (size_t i = 0; (**at == '\\' || **at == '[') && i < sizeof classes / sizeof *classes; i++) {
        const char *name = classes[i][0];
        bool is_opposite = **at == '\\' && *name == '\\' && (*at)[1] == xp_upper(name[1]);
        if (is_opposite || xp_starts_with(*at, name)) {
            *fits |= is_in_ranges(classes[i][1], code) != is_opposite;
            *at += strlen(name);
            return true;
        }
    }
    return false;
}

static uint32_t take_literal(const char **at, const char **fault)
{
    if (**at == '\\' && (!(*at)[1] || xp_is_digit((*at)[1]) || xp_is_letter((*at)[1])))
        *fault = "a backslash must stand before a sign, or before d, s, w, D, S or W";
    *at += **at == '\\' && (*at)[1];
    return xp_take_character(at);
}

static bool take_bracket(const char **at, uint32_t code, const char **fault)
{
    bool is_negated = *++*at == '^', fits = false;
    const char *first = *at += is_negated;
    while (**at && (**at != ']' || *at == first)) {
        if (take_class(at, code, &fits))
            continue;
        if (**at == '[' && (*at)[1] == ':')
            *fault = "it names an unknown class of characters";
        uint32_t low = take_literal(at, fault), high = low;
        if (**at == '-' && (*at)[1] && (*at)[1] != ']') {
            ++*at;
            high = take_literal(at, fault);
        }
        if (high < low)
            *fault = "a range of characters runs backwards";
        fits |= code >= low && code <= high;
    }
    if (**at)
        ++*at;
    else
        *fault = "a '[' is not closed";
    return fits != is_negated;
}

/* Passes an item, and tells whether the character fits it. */
static bool take_pattern_item(const char **at, uint32_t code, const char **fault)
{
    bool fits = false;
    if (**at == '[')
        return take_bracket(at, code, fault);
    if (take_class(at, code, &fits))
        return fits;
    bool is_any = **at == '.';
    return take_literal(at, fault) == code || is_any;
}

/* ---- Compiling ---- */

typedef struct xp_pattern_builder {
    xp_pattern *pattern;
    const char *at, *fault;
} xp_pattern_builder;

static void insert_step(xp_pattern_builder *builder, int32_t place, xp_pattern_step step)
{
    xp_pattern *pattern = builder->pattern;
    if (pattern->count == XP_PATTERN_STEPS) {
        builder->fault = XP_PATTERN_TOO_LARGE;
        return;
    }
    memmove(&pattern->steps[place + 1], &pattern->steps[place],
            (size_t)(pattern->count++ - place) * sizeof step);
    pattern->steps[place] = step;
}

static void append_step(xp_pattern_builder *builder, xp_pattern_step step)
{
    insert_step(builder, builder->pattern->count, step);
}

/* Repeats the steps from `start` on. `most` is -1 for no limit. */
static void repeat_steps(xp_pattern_builder *builder, int32_t start, int32_t least, int32_t most)
{
    xp_pattern *pattern = builder->pattern;
    int32_t length = pattern->count - start, copies = most < 0 ? (least ? least : 1) : most;
    pattern->count = copies ? pattern->count : start;
    for (int32_t i = length; i < length * copies && !builder->fault; i++)
        append_step(builder, pattern->steps[start + i - length]);
    if (most < 0)
        append_step(builder, (xp_pattern_step){XP_FORK, -length});
    for (int32_t i = copies; length && i-- > least && !builder->fault;) {
        int32_t place = start + i * length;
        insert_step(builder, place, (xp_pattern_step){XP_FORK, pattern->count + 1 - place});
    }
}

static int32_t take_bound(xp_pattern_builder *builder, int32_t otherwise)
{
    int32_t bound = xp_is_digit(*builder->at) ? 0 : otherwise;
    for (; xp_is_digit(*builder->at); builder->at++)
        bound = bound > XP_PATTERN_STEPS ? bound : 10 * bound + (*builder->at - '0');
    return bound;
}

static void compile_repetition(xp_pattern_builder *builder, int32_t start)
{
    char sign = *builder->at++;
    int32_t least = sign == '+', most = sign == '?' ? 1 : -1;
    if (sign == '{') {
        most = least = take_bound(builder, -1);
        if (*builder->at == ',') {
            builder->at++;
            most = take_bound(builder, -1);
        }
        if (least < 0 || (most >= 0 && most < least) || *builder->at++ != '}')
            builder->fault = "a bound must be {n}, {n,} or {n,m}, where m is not below n";
    }
    if (!builder->fault)
        repeat_steps(builder, start, least, most);
}

static void compile_alternatives(xp_pattern_builder *builder, int depth);

static void compile_piece(xp_pattern_builder *builder, int depth)
{
    int32_t start = builder->pattern->count;
    if (strchr("*+?{", *builder->at)) {
        builder->fault = "a repetition has nothing to repeat";
    } else if (*builder->at == '(') {
        builder->at++;
        compile_alternatives(builder, depth + 1);
        if (!builder->fault && *builder->at++ != ')')
            builder->fault = "a '(' is not closed";
    } else if (*builder->at == '^' || *builder->at == '$') {
        append_step(builder, (xp_pattern_step){*builder->at++ == '^' ? XP_AT_START : XP_AT_END, 0});
    } else {
        append_step(builder,
                    (xp_pattern_step){XP_TAKE, (int32_t)(builder->at - builder->pattern->source)});
        take_pattern_item(&builder->at, 0, &builder->fault);
    }
    while (!builder->fault && *builder->at && strchr("*+?{", *builder->at))
        compile_repetition(builder, start);
}

static void compile_alternatives(xp_pattern_builder *builder, int depth)
{
    xp_pattern *pattern = builder->pattern;
    int32_t start = pattern->count, jump = -1;
    if (depth > XP_PATTERN_DEPTH)
        builder->fault = XP_PATTERN_TOO_LARGE;
    while (!builder->fault) {
        if (*builder->at && *builder->at != '|' && *builder->at != ')') {
            compile_piece(builder, depth);
            continue;
        }
        if (jump >= 0)
            pattern->steps[jump].operand = pattern->count - jump;
        if (*builder->at != '|')
            return;
        builder->at++;
        insert_step(builder, start, (xp_pattern_step){XP_FORK, pattern->count + 2 - start});
        jump = pattern->count;
        append_step(builder, (xp_pattern_step){XP_JUMP, 0});
    }
}

const char *xp_compile_pattern(xp_pattern *pattern, const char *source)
{
    xp_pattern_builder builder = {pattern, source, NULL};
    pattern->source = source;
    pattern->count = 0;
    if (strlen(source) > (size_t)4 * XP_PATTERN_STEPS)
        return XP_PATTERN_TOO_LARGE;
    compile_alternatives(&builder, 0);
    return builder.fault || !*builder.at ? builder.fault : "a ')' closes nothing";
}

/* ---- Matching ---- */

/* The steps that some way has come to at one place of the text, each once. */
typedef struct xp_pattern_ways {
    int32_t count;
    int16_t steps[XP_PATTERN_STEPS + 1];
    bool has[XP_PATTERN_STEPS + 1];
} xp_pattern_ways;

static void add_way(xp_pattern_ways *ways, int32_t step)
{
    if (!ways->has[step])
        ways->steps[ways->count++] = (int16_t)step;
    ways->has[step] = true;
}

bool xp_pattern_finds(const xp_pattern *pattern, const char *text)
{
    xp_pattern_ways both[2], *now = &both[0], *next = &both[1];
    const char *unused = NULL;
    now->count = 0;
    memset(now->has, 0, (size_t)pattern->count + 1);
    for (const char *at = text, *after = at;; at = after) {
        uint32_t code = *at ? xp_take_character(&after) : 0;
        next->count = 0;
        memset(next->has, 0, (size_t)pattern->count + 1);
        add_way(now, 0);
        for (int32_t i = 0; i < now->count; i++) {
            int32_t here = now->steps[i];
            if (here == pattern->count)
                return true;
            xp_pattern_step step = pattern->steps[here];
            const char *item = pattern->source + (step.action == XP_TAKE ? step.operand : 0);
            if (step.action == XP_TAKE && take_pattern_item(&item, code, &unused))
                add_way(next, here + 1);
            if (step.action == XP_FORK || step.action == XP_JUMP)
                add_way(now, here + step.operand);
            if (step.action == XP_FORK || (step.action == XP_AT_START && at == text) ||
                (step.action == XP_AT_END && !*at))
                add_way(now, here + 1);
        }
        if (!*at)
            return false;
        xp_pattern_ways *used = now;
        now = next;
        next = used;
    }
}
