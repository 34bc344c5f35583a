/* The limits of a translation, its warnings, and the functions that it has written. */
#include "view/2_express/translator.h"

#include <string.h>

/* The last two keep the time of the C compiler in bounds. */
enum { WORK_LIMIT = 400 * 1000 * 1000, OVERLAY_LIMIT = 8 << 20, FUNCTION_LIMIT = 200 << 10 };

void view_give_up(translator *t, const char *why)
{
    report_error(t->report, "view", t->at, "%s cannot be translated: %s", t->what, why);
    longjmp(t->give_up, 1);
}

void view_spend(translator *t, size_t bytes)
{
    t->work += bytes;
    if (t->work > WORK_LIMIT || t->rules.length + t->definitions.length > OVERLAY_LIMIT)
        view_give_up(t, "the templates and rules up to here multiply past the limit on size");
}

static const char *formatted(translator *t, const char *format, va_list arguments)
    PRINTF_LIKE(2, 0);

static const char *formatted(translator *t, const char *format, va_list arguments)
{
    text out = {.memory = t->memory};
    text_vformat(&out, format, arguments);
    view_spend(t, out.capacity);
    return text_string(&out);
}

const char *view_text(translator *t, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *result = formatted(t, format, arguments);
    va_end(arguments);
    return result;
}

void view_warn(translator *t, source_range at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = formatted(t, format, arguments);
    va_end(arguments);
    const char *key =
        view_text(t, "%p %lu %s", (const void *)at.file, (unsigned long)at.start, message);
    if (!name_map_add(t->memory, &t->warned, key, t))
        report_warning(t->report, "view", at, "%s", message);
}

const char *view_join(translator *t, string_vector parts, const char *joint)
{
    size_t length = 0;
    for (size_t i = 0; i < parts.count; i++)
        length += strlen(joint) + strlen(parts.items[i]);
    view_spend(t, length);
    return join_names(t->memory, parts, joint);
}

const char *view_define(translator *t, const char *name, const char *remark, const char *rest)
{
    if (strlen(rest) > FUNCTION_LIMIT)
        view_give_up(t, "one of its rules is too intricate; split it into several");
    name_entry *entry = name_map_enter(t->memory, &t->functions, view_text(t, "%s%s", name, rest));
    if (entry->value)
        return entry->value;
    const char *claimed = view_claim_name(t, &t->taken, "", name);
    entry->value = (void *)claimed;
    text_add(&t->definitions, "\n");
    view_add_remark(&t->definitions, 0, remark);
    text_format(&t->definitions, "FUNCTION %s%s\nEND_FUNCTION;\n", claimed, rest);
    return claimed;
}
