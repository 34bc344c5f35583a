/* Counts what has no place by entity, attribute and cause, and lists it. */
#include "common/hash.h"
#include "convert/migration/migration.h"
#include "reader/2_values/complaints.h"

enum { WORDS_SIZE = 1024, EXAMPLE_SIZE = 80 };

typedef struct loss {
    const char *words;
    size_t count;
    const xp_instance *first; /* or NULL */
    char example[EXAMPLE_SIZE];
    struct loss *next, *next_in_bucket;
} loss;

/* Returns it if this is the first in the file, for its example. */
static loss *count_loss(migration *m, const char *cause)
{
    char words[WORDS_SIZE];
    const xp_instance *instance = m->at.instance;
    const char *attribute = m->at.attribute;
    if (instance && instance->shape->part_count)
        (void)snprintf(words, sizeof words, "%s%s%s: %s", xp_entity_name(instance),
                       attribute ? "." : "", attribute ? attribute : "", cause);
    else
        (void)snprintf(words, sizeof words, "%s", cause);
    loss **link = &m->loss_buckets[hash_with_text(HASH_START, words) % LOSS_BUCKETS];
    while (*link && strcmp((*link)->words, words) != 0)
        link = &(*link)->next_in_bucket;
    if (!*link) {
        *link = *m->losses_end = take(m, 1, sizeof **link);
        m->losses_end = &(*link)->next;
        (*link)->words = copy_text(m, words, strlen(words));
    }
    loss *found = *link;
    if (found->count++ && !(instance && found->first && instance->index < found->first->index))
        return NULL;
    found->first = instance;
    return found;
}

xp_value lose(migration *m, xp_value example, const char *format, ...)
{
    char cause[WORDS_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    loss *first = count_loss(m, cause);
    const xp_instance *target = xp_ref_of(example);
    if (first && target && target->name)
        (void)snprintf(first->example, EXAMPLE_SIZE, "#%llu", (unsigned long long)target->name);
    else if (first && example.kind != XP_UNSET)
        xp_describe_value(m->old, example, first->example, EXAMPLE_SIZE);
    return XP_NO_VALUE;
}

void lose_text(migration *m, const xp_kept_text *kept, const char *words)
{
    char excerpt[XP_EXCERPT_SIZE];
    m->at = (site){kept->kind == XP_KEPT_RECORD ? kept->instance : NULL, NULL};
    loss *first = count_loss(m, words);
    if (first)
        (void)snprintf(first->example, EXAMPLE_SIZE, "%s",
                       xp_excerpt(excerpt, kept->text, kept->text + kept->length));
}

void list_losses(migration *m)
{
    conversion *job = &m->job;
    for (const loss *each = m->losses; each; each = each->next) {
        text_writer line = {0};
        writer_format(&line, "%s (", each->words);
        if (each->count > 1)
            writer_format(&line, "%zu times, first", each->count);
        else
            writer_text(&line, "once");
        if (each->first && each->first->index != XP_CONSTRUCTED)
            writer_format(&line, " in #%llu", (unsigned long long)each->first->name);
        writer_format(&line, "%s%s)", *each->example ? ": " : "", each->example);
        say(job, job->source, each->first ? each->first->line : 0,
            job->may_lose ? "warning: left out" : "error", writer_string(&line));
        writer_free(&line);
    }
    if (m->losses && !job->may_lose)
        writer_text(&job->messages, "Nothing was written. --map FILE can say where these go, and "
                                    "--lossy writes the rest.\n");
}
