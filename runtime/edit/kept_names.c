/* Finds the instance names in text that was kept as it came. */
#include "edit/kept_names.h"

#include "reader/1_input/escapes.h"
#include "system/ascii.h"

xp_kept_names xp_names_in(const xp_kept_text *kept)
{
    return (xp_kept_names){.at = kept->text,
                           .end = kept->text + kept->length,
                           .has_resources =
                               kept->kind == XP_KEPT_ANCHOR || kept->kind == XP_KEPT_REFERENCE};
}

/* A line may be wrapped anywhere, so control characters count for nothing. 0 at the end. */
static char peek_kept(xp_kept_names *names)
{
    while (names->at < names->end && ((uint8_t)*names->at < ' ' || *names->at == 0x7F))
        names->at++;
    return names->at < names->end ? *names->at : '\0';
}

static char take_kept(xp_kept_names *names)
{
    char c = peek_kept(names);
    names->at += c != '\0';
    return c;
}

static void pass_kept_escape(xp_kept_names *names)
{
    xp_kept_names ahead = *names;
    char escape[4] = {'\\'};
    for (size_t i = 1; i < sizeof escape; i++)
        escape[i] = take_kept(&ahead);
    for (size_t length = xp_escape_length(escape); length > 1; length--)
        take_kept(names);
}

static void pass_kept_until(xp_kept_names *names, char closer)
{
    char c;
    while ((c = take_kept(names)) && (c != closer || (c == '*' && peek_kept(names) != '/')))
        if (c == '\\' && closer == '\'')
            pass_kept_escape(names);
    if (c == '*')
        take_kept(names);
    names->left_open |= !c;
}

static bool take_kept_name(xp_kept_names *names)
{
    bool fits = xp_is_digit(peek_kept(names));
    for (names->name = 0; xp_is_digit(peek_kept(names));) {
        uint64_t digit = (uint64_t)(take_kept(names) - '0');
        fits &= names->name <= (UINT64_MAX - digit) / 10;
        names->name = names->name * 10 + digit;
    }
    return fits;
}

bool xp_next_kept_name(xp_kept_names *names)
{
    for (char c; (c = take_kept(names)) != '\0';) {
        if (c == '#' && take_kept_name(names))
            return true;
        if (c == '\'')
            pass_kept_until(names, '\'');
        else if (c == '<' && names->has_resources)
            pass_kept_until(names, '>');
        else if (c == '/' && peek_kept(names) == '*' && take_kept(names))
            pass_kept_until(names, '*');
    }
    return false;
}
