/* The closing account of a migration: what the maps did, and which errors are new. */
#include "support/posix.h"

#include <sys/stat.h>
#include <unistd.h>

#include "common/array.h"
#include "common/failure.h"
#include "common/hash.h"
#include "common/program.h"
#include "convert/migration/migration.h"
#include "support/escape.h"
#include "support/pen.h"
#include "system/ascii.h"
#include "validator/report/finding.h"
#include "validator/settings/setup.h"

enum { SHOWN_OF_A_KIND = 3 };

/* An error is the same if its instance is, and either its rule's name or its rule's text. */
typedef struct old_error {
    uint64_t instance, by_name, by_text;
    bool is_matched;
} old_error;

typedef struct error_kind {
    const char *label;
    size_t count;
    struct error_kind *next;
} error_kind;

typedef struct account {
    migration *m;
    const xp_model *new;
    text_writer out;
    old_error *errors; /* sorted by instance and name */
    size_t count, capacity, kept, added;
    error_kind *kinds;
} account;

static uint64_t hash_with_name(uint64_t hash, const char *name)
{
    for (; name && *name; name++)
        hash = hash_with_byte(hash, (unsigned char)xp_upper(*name));
    return hash;
}

/* Leaves out layout, parentheses, and the schema's name in strings. */
static uint64_t hash_of_rule_text(const char *text)
{
    uint64_t hash = HASH_START;
    for (bool is_quoted = false; *text; text++) {
        is_quoted ^= *text == '\'';
        if (is_quoted && *text == '\'' && text[1 + strcspn(text + 1, ".'")] == '.')
            text += 1 + strcspn(text + 1, ".'");
        if (!strchr(" \t\n()", *text))
            hash = hash_with_byte(hash, (unsigned char)xp_upper(*text));
    }
    return hash;
}

static const char *new_attribute_name(const migration *m, const xp_finding *old)
{
    for (const map_rule *rule = m->rules; rule && old->attribute; rule = rule->next)
        if (rule->uses && rule->verb == MAP_RENAME && rule->old_attribute &&
            xp_is_a(old->instance, rule->old_type) &&
            xp_same_name(rule->member, old->attribute, strlen(old->attribute)))
            return rule->target->text;
    return old->attribute;
}

/* In the names of the new schema. Digits in a message give lines and counts, so they are left out.
 */
static old_error identify(const migration *m, const xp_finding *finding, bool is_old)
{
    const char *attribute = is_old ? new_attribute_name(m, finding) : finding->attribute;
    uint64_t hash = hash_with_name(hash_with_number(HASH_START, finding->kind), attribute);
    const char *rule = finding->rule, *label = rule ? strchr(rule, '.') : NULL;
    xp_id owner = is_old && label ? xp_keyword_type(m->from, rule, (size_t)(label - rule)) : 0;
    if (owner && m->counterparts[owner])
        hash = hash_with_name(hash_with_name(hash, xp_type_name(m->to, m->counterparts[owner])),
                              label);
    else
        hash = hash_with_name(hash, rule);
    for (const char *at = finding->message; !rule && !attribute && !finding->instance && *at; at++)
        hash = xp_is_digit(*at) ? hash : hash_with_byte(hash, (unsigned char)*at);
    return (old_error){finding->instance ? finding->instance->name : 0, hash,
                       finding->rule_text ? hash_of_rule_text(finding->rule_text) : hash, false};
}

static void note_old_error(void *context, const xp_finding *finding)
{
    account *a = context;
    if (finding->severity != XP_ERROR)
        return;
    a->errors =
        needed(a->m, room_for_one_more(a->errors, a->count, &a->capacity, sizeof *a->errors));
    a->errors[a->count++] = identify(a->m, finding, true);
}

static int compare_errors(const void *left, const void *right)
{
    const old_error *a = left, *b = right;
    return (a->instance > b->instance) - (a->instance < b->instance);
}

/* Those that are matched move to the front of their instance's, where the search passes them by. */
static bool was_there(account *a, old_error wanted)
{
    size_t low = 0;
    for (size_t high = a->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        int order = compare_errors(&a->errors[middle], &wanted);
        if (order < 0 || (order == 0 && a->errors[middle].is_matched))
            low = middle + 1;
        else
            high = middle;
    }
    for (size_t i = low; i < a->count && a->errors[i].instance == wanted.instance; i++) {
        if (a->errors[i].by_name != wanted.by_name && a->errors[i].by_text != wanted.by_text)
            continue;
        a->errors[i] = a->errors[low];
        a->errors[low].is_matched = true;
        return true;
    }
    return false;
}

static error_kind *kind_of(account *a, const xp_finding *finding)
{
    char label[400];
    if (finding->rule || !finding->attribute || !finding->instance)
        (void)snprintf(label, sizeof label, "%s", finding_label(finding));
    else
        (void)snprintf(label, sizeof label, "%s.%s", xp_entity_name(finding->instance),
                       finding->attribute);
    error_kind **link = &a->kinds;
    while (*link && strcmp((*link)->label, label) != 0)
        link = &(*link)->next;
    if (!*link) {
        *link = take(a->m, 1, sizeof **link);
        (*link)->label = copy_text(a->m, label, strlen(label));
    }
    return *link;
}

static void judge_new_error(void *context, const xp_finding *finding)
{
    account *a = context;
    if (finding->severity != XP_ERROR)
        return;
    if (was_there(a, identify(a->m, finding, false))) {
        a->kept++;
        return;
    }
    a->added++;
    if (kind_of(a, finding)->count++ >= SHOWN_OF_A_KIND)
        return;
    finding_details details = {0};
    text_writer message = {0};
    const char *output = a->m->job.output;
    if (!finding_look_up(&details, a->new, finding, NULL))
        run_out_of_memory(a->m);
    finding_write_message(&message, &details);
    pen_place((pen){&a->out, false}, output, names_xml(output) ? 0 : finding->line,
              finding->column);
    writer_text(&a->out, "new error: ");
    write_terminal_text(&a->out, writer_string(&message));
    writer_text(&a->out, "\n");
    writer_free(&message);
}

static bool validate(account *a, const xp_model *model, void on_finding(void *, const xp_finding *))
{
    const char **sets = needed(a->m, (const void *)all_rule_sets(xp_schema_of(model)));
    xp_validate_options options = {.on_finding = on_finding, .context = a, .rule_sets = sets};
    xp_error error;
    bool done = xp_validate(model, &options, NULL, &error) == XP_OK;
    if (!done)
        say(&a->m->job, a->m->job.output, 0, "error: written, but not checked", error.message);
    free((void *)sets);
    return done;
}

static void list_used_rules(account *a)
{
    const map_file *file = NULL;
    for (const map_rule *rule = a->m->rules; rule; rule = rule->next) {
        if (!rule->uses)
            continue;
        if (rule->file != file) {
            file = rule->file;
            writer_text(&a->out, file->is_shipped ? "By the shipped map " : "By the map ");
            write_terminal_text(&a->out, file->path);
            writer_text(&a->out, ":\n");
        }
        writer_format(&a->out, "%8zu  ", rule->uses);
        write_terminal_text(&a->out, rule->text);
        writer_text(&a->out, "\n");
    }
}

static void sum_up(account *a)
{
    const migration *m = a->m;
    writer_text(&a->out, a->added ? "New errors:\n" : "");
    for (const error_kind *kind = a->kinds; kind; kind = kind->next)
        writer_format(&a->out, "%8zu  %s\n", kind->count, kind->label);
    write_terminal_text(&a->out, m->job.output);
    writer_format(&a->out, ": from %s to %s, ", m->from_name, m->to_name);
    writer_count(&a->out, a->new->count, "instance");
    size_t gone = m->old->count + m->added - a->new->count;
    if (m->added || gone)
        writer_format(&a->out, " (%zu added, %zu gone)", m->added, gone);
    writer_text(&a->out, "; ");
    writer_count(&a->out, a->added, "new error");
    writer_format(&a->out, ", %zu as before, %zu gone\n", a->kept, a->count - a->kept);
}

static bool is_standard_output(const char *path)
{
    struct stat own, other;
    return fstat(STDOUT_FILENO, &own) == 0 && stat(path, &other) == 0 &&
           own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

int give_account(migration *m, const xp_model *new)
{
    account a = {m, new, .out.file = is_standard_output(m->job.output) ? stderr : stdout};
    writer_flush(&m->job.messages);
    list_used_rules(&a);
    bool done = validate(&a, m->old, note_old_error);
    if (a.count)
        qsort(a.errors, a.count, sizeof *a.errors, compare_errors);
    done = done && validate(&a, new, judge_new_error);
    if (done)
        sum_up(&a);
    done &= flush_report(&a.out, "expressc convert");
    writer_free(&a.out);
    free(a.errors);
    return !done ? VALIDATOR_FAILED : a.added ? VALIDATOR_FOUND_ERRORS : VALIDATOR_PASSED;
}
