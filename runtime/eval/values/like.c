/* The LIKE operator (ISO 10303-11, 12.2.5), and MATCHES, which the standard does not have. */
#include "eval/logic.h"
#include "eval/values/strings.h"
#include "system/pattern.h"

/* Whether the character at `string` fits the item at `*pattern`, which is passed over. */
static bool character_fits(const char *string, const char **pattern)
{
    const char *item = *pattern;
    bool negated = *item == '!' && item[1];
    item += negated;
    bool literal = *item == '\\' && item[1];
    item += literal;
    *pattern = xp_next_character(item);

    bool capital = *string >= 'A' && *string <= 'Z';
    switch (literal ? '\0' : *item) {
    case '@':
        return negated != (capital || (*string >= 'a' && *string <= 'z'));
    case '^':
        return negated != capital;
    case '#':
        return negated != (*string >= '0' && *string <= '9');
    case '?':
        return !negated;
    default:
        return negated != (strncmp(string, item, (size_t)(*pattern - item)) == 0);
    }
}

/* Only the latest `*` ever needs to take more, so there is no backtracking beyond it. */
xp_logical xp_like(xp_eval *eval, const char *string, const char *pattern)
{
    if (!string || !pattern)
        return XP_UNKNOWN;
    const char *after_star = NULL;
    const char *star_end = NULL;
    while (xp_step(eval)) {
        if (*pattern == '*') {
            after_star = ++pattern;
            star_end = string;
        } else if (*pattern == '&' || *pattern == '$') {
            string += strcspn(string, *pattern++ == '$' ? " " : "");
        } else if (!*pattern && !*string) {
            return XP_TRUE;
        } else if (*pattern && *string && character_fits(string, &pattern)) {
            string = xp_next_character(string);
        } else if (after_star && *star_end) {
            string = star_end = xp_next_character(star_end);
            pattern = after_star;
        } else {
            return XP_FALSE;
        }
    }
    return XP_UNKNOWN;
}

xp_logical xp_matches(xp_eval *eval, const char *string, const char *pattern)
{
    xp_pattern compiled;
    if (!string || !pattern || xp_compile_pattern(&compiled, pattern) ||
        !xp_steps(eval, (int64_t)(strlen(string) * strlen(pattern) / 8) +
                            (int64_t)strlen(string) * compiled.count / 8))
        return XP_UNKNOWN;
    return xp_bool(xp_pattern_finds(&compiled, string));
}
