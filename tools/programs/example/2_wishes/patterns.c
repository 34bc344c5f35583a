/* Makes a string that a pattern of LIKE or a regular expression accepts. */
#include "example/2_wishes/wish.h"
#include "system/pattern.h"
#include "system/utf8.h"

enum { LONGEST = 300, WIDEST = 4 /* bytes of a character */ };

static void follow_like(studio *in, const char *pattern, char *text)
{
    static const char signs[] = "@^#?", firsts[] = "aA0a";
    for (const char *end = text + LONGEST; *pattern && text < end; pattern++) {
        bool is_negated = *pattern == '!' && pattern[1];
        pattern += is_negated;
        bool is_literal = *pattern == '\\' && pattern[1];
        pattern += is_literal;
        const char *sign = is_literal ? NULL : strchr(signs, *pattern);
        while (is_negated && xp_continues_character(pattern[1]))
            pattern++;
        if (is_negated)
            *text++ = *pattern == '-' ? '_' : '-';
        else if (sign)
            *text++ = (char)(firsts[sign - signs] + roll(in, *sign == '#' ? 10 : 26));
        else if (is_literal || !strchr("*&$", *pattern))
            *text++ = *pattern;
        else if (chance(in, 30))
            *text++ = 'x';
    }
}

/* `probe` is a pattern of one step. Letters and digits are tried first, then the rest of ASCII,
 * and then the characters that the pattern has. Returns the end of what it wrote. */
static char *put_character(studio *in, const xp_pattern *probe, char *out)
{
    static const char liked[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    char text[WIDEST + 1] = "";
    for (int i = 0; i < 30 && !xp_pattern_finds(probe, text); i++)
        text[0] = liked[roll(in, sizeof liked - 1)];
    for (char next = '~'; next >= ' ' && !xp_pattern_finds(probe, text); next--)
        text[0] = next;
    const char *item = probe->source + probe->steps[0].operand;
    while (*item && !xp_pattern_finds(probe, text))
        *xp_put_string_character(text, xp_take_character(&item)) = '\0';
    return (char *)memcpy(out, text, strlen(text) + 1) + strlen(text);
}

static void follow_expression(studio *in, const char *source, char *text)
{
    xp_pattern pattern, probe = {source, .count = 1};
    if (xp_compile_pattern(&pattern, source))
        return;
    int32_t at = 0;
    for (int steps = 0; at < pattern.count && steps < LONGEST; steps++) {
        xp_pattern_step step = probe.steps[0] = pattern.steps[at];
        if (step.action == XP_TAKE)
            text = put_character(in, &probe, text);
        at +=
            step.action == XP_JUMP || (step.action == XP_FORK && chance(in, 50)) ? step.operand : 1;
    }
}

xp_value string_for_pattern(sketch *draft, wish wanted)
{
    char text[(LONGEST * WIDEST) + 1] = "";
    if (wanted.kind == WISH_LIKE)
        follow_like(draft->in, wanted.value.as.text, text);
    else
        follow_expression(draft->in, wanted.value.as.text, text);
    return kept_string(draft->in, text);
}
