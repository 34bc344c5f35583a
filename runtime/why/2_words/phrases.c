/* The small parts of a sentence: counts, lists, types and values. */
/* Cold: runs only for a rule that is broken. */
#include <stdarg.h>
#include <stdio.h>

#include "eval/values/aggregates.h"
#include "why/2_words/words.h"

enum {
    XP_LONGEST_PHRASE = 1100,
    XP_LONGEST_VALUE = 240,
    XP_ELEMENTS_NAMED = 4,
    XP_TYPES_NAMED = 12
};

const char *xp_say(const xp_speaker *speaker, const char *format, ...)
{
    if (speaker->muted)
        return "";
    char text[XP_LONGEST_PHRASE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    size_t size = strlen(text) + 1;
    char *copy = xp_step(speaker->eval) ? xp_scratch(speaker->eval, size, 1) : NULL;
    return copy ? memcpy(copy, text, size) : "";
}

const char *xp_say_a(const xp_speaker *speaker, const char *noun)
{
    return xp_say(speaker, "%s %s", strspn(noun, "AEIOaeio") ? "an" : "a", noun);
}

const char *xp_say_count(const xp_speaker *speaker, int64_t count, const char *noun)
{
    return xp_say(speaker, "%lld %s%s", (long long)count, noun, count == 1 ? "" : "s");
}

const char *xp_say_bound(const xp_speaker *speaker, xp_relation relation, const char *bound)
{
    static const char *const words[] = {
        [XP_LT] = "less than ",  [XP_EQ] = "",         [XP_LE] = "at most ", [XP_GT] = "more than ",
        [XP_NE] = "other than ", [XP_GE] = "at least "};
    return xp_say(speaker, "%s%s", words[relation], bound);
}

const char *xp_say_next(const xp_speaker *speaker, const char *list, const char *item, size_t index,
                        size_t count, const char *conjunction)
{
    if (index == 0)
        return item;
    return index + 1 == count ? xp_say(speaker, "%s %s %s", list, conjunction, item)
                              : xp_say(speaker, "%s, %s", list, item);
}

const char *xp_say_types(const xp_speaker *speaker, const xp_id *types, const char *conjunction)
{
    size_t count = 0;
    while (types[count])
        count++;
    size_t named = count < XP_TYPES_NAMED ? count : XP_TYPES_NAMED;
    const char *list = count ? "" : "of the type that the rule names, which the schema lacks";
    for (size_t i = 0; i < named; i++) {
        char name[XP_LONGEST_VALUE];
        if (i + 1 == named && named < count)
            snprintf(name, sizeof name, "%lu others", (unsigned long)(count - i));
        else
            xp_describe_type(speaker->eval->schema, types[i], name, sizeof name);
        list = xp_say_next(speaker, list, i ? xp_say(speaker, "%s", name) : xp_say_a(speaker, name),
                           i, named, conjunction);
    }
    return list;
}

const char *xp_say_value(const xp_speaker *speaker, xp_value value)
{
    static const char *const truths[] = {"FALSE", "TRUE", "UNKNOWN"};
    if (value.kind == XP_UNSET || value.kind == XP_LOGICAL)
        return value.kind == XP_UNSET ? "?" : truths[value.as.integer];
    char text[XP_LONGEST_VALUE];
    xp_describe_value(speaker->eval->model, value, text, speaker->muted ? 1 : sizeof text);
    return xp_say(speaker, "%s", text);
}

const char *xp_say_content(const xp_speaker *speaker, xp_value value)
{
    const xp_instance *instance = xp_model_instance(value);
    if (!instance)
        return xp_say_value(speaker, value);
    const xp_shape *shape = instance->shape;
    xp_value fields = xp_empty(XP_LIST);
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
        fields = xp_push(speaker->eval, fields,
                         xp_load(xp_field(instance, slot->offset), slot->storage));
    return xp_say(speaker, "%s=%s%s", xp_say_value(speaker, value), shape->name,
                  xp_say_value(speaker, fields));
}

const char *xp_say_elements(const xp_speaker *speaker, xp_value aggregate)
{
    size_t count = aggregate.count <= XP_ELEMENTS_NAMED ? aggregate.count : XP_ELEMENTS_NAMED;
    const char *list = "";
    for (size_t i = 0; i < count; i++) {
        bool sums_up = i + 1 == count && count < aggregate.count;
        list =
            xp_say_next(speaker, list,
                        sums_up ? xp_say(speaker, "%lu more", (unsigned long)(aggregate.count - i))
                                : xp_say_value(speaker, xp_at(aggregate, i)),
                        i, count, "and");
    }
    return list;
}
