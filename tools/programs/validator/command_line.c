/* What a validator's command line asks for. */
#include "support/posix.h"

#include "validator/settings/settings.h"

#include <errno.h>
#include <strings.h>

#include "common/array.h"
#include "common/failure.h"
#include "common/windows.h"
#include "validator/report/report.h"

enum { MAX_THREADS = 1024 };

static bool add_text(text_list *list, const char *text, xp_error *error)
{
    size_t used = list->items ? list->count + 1 : 0;
    const char **items =
        (const char **)room_for_one_more((void *)list->items, used, &list->capacity, sizeof *items);
    if (!items)
        return fail_for_memory(error);
    items[list->count++] = text;
    items[list->count] = NULL;
    list->items = items;
    return true;
}

static bool has_text(const text_list *list, const char *text)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], text) == 0)
            return true;
    return false;
}

/* Frees `choices`. */
static bool fail_as_unknown(xp_error *error, const char *what, const char *name, text_list *choices)
{
    fail_with(error, XP_INVALID_ARGUMENT, "unknown %s '%.100s'; this validator has%s", what, name,
              choices->count ? "" : " none");
    for (size_t i = 0; i < choices->count; i++) {
        size_t length = strlen(error->message);
        (void)snprintf(error->message + length, sizeof error->message - length, "%s %s",
                       i ? "," : "", choices->items[i]);
    }
    free((void *)choices->items);
    return false;
}

static bool choose_format(validator_settings *settings, const char *name, xp_error *error)
{
    static const report_format *const formats[] = {&text_format,  &json_format,  &jsonl_format,
                                                   &sarif_format, &junit_format, NULL};
    for (size_t i = 0; formats[i]; i++) {
        if (strcmp(formats[i]->name, name) == 0) {
            settings->format = formats[i];
            return true;
        }
    }
    text_list choices = {0};
    for (size_t i = 0; formats[i]; i++)
        add_text(&choices, formats[i]->name, error);
    return fail_as_unknown(error, "format", name, &choices);
}

static bool choose_schema(validator_settings *settings, const char *name, xp_error *error)
{
    const xp_schema *const *schemas = settings->setup->schemas;
    for (size_t i = 0; schemas[i]; i++) {
        settings->schema = xp_schema_named(schemas[i], name);
        if (settings->schema)
            return true;
    }
    text_list choices = {0};
    for (size_t i = 0; schemas[i]; i++)
        for (size_t k = 0; xp_schema_name_at(schemas[i], k); k++)
            add_text(&choices, xp_schema_name_at(schemas[i], k), error);
    return fail_as_unknown(error, "schema", name, &choices);
}

bool settings_add_rule_set(validator_settings *settings, const char *name, xp_error *error)
{
    text_list choices = {0};
    for (const xp_schema *const *schema = settings->setup->schemas; *schema; schema++) {
        const char *set = NULL;
        for (size_t i = 0; (set = xp_rule_set_name(*schema, i)) != NULL; i++) {
            if (strcasecmp(set, name) == 0) {
                free((void *)choices.items);
                return has_text(&settings->rule_sets, set) ||
                       add_text(&settings->rule_sets, set, error);
            }
            if (!has_text(&choices, set))
                add_text(&choices, set, error);
        }
    }
    return fail_as_unknown(error, "rule set", name, &choices);
}

static bool parse_count(const validator_option *option, const char *text, size_t *count,
                        xp_error *error)
{
    char *end = NULL;
    errno = 0;
    unsigned long long number = strtoull(text, &end, 10);
    if (*text < '0' || *text > '9' || *end)
        return fail_with(error, XP_INVALID_ARGUMENT, "%s needs a whole number, not '%.100s'",
                         option->name, text);
    *count = errno || (size_t)number != number ? SIZE_MAX : (size_t)number;
    return true;
}

static bool set_option(validator_settings *settings, const validator_option *option,
                       const char *value, xp_error *error)
{
    size_t threads = 0;
    switch (option - validator_options) {
    case VALIDATOR_OPTION_FORMAT:
        return choose_format(settings, value, error);
    case VALIDATOR_OPTION_USE_SCHEMA:
        return choose_schema(settings, value, error);
    case VALIDATOR_OPTION_RULE_SET:
        return settings_add_rule_set(settings, value, error);
    case VALIDATOR_OPTION_IGNORE:
        return add_text(&settings->ignored, value, error);
    case VALIDATOR_OPTION_MAX_FINDINGS:
        settings->has_max_findings = true;
        return parse_count(option, value, &settings->max_findings, error);
    case VALIDATOR_OPTION_THREADS:
        if (!parse_count(option, value, &threads, error))
            return false;
        settings->threads = threads < MAX_THREADS ? (unsigned)threads : MAX_THREADS;
        return true;
    case VALIDATOR_OPTION_BASELINE:
        if (settings->baseline)
            return fail_with(error, XP_INVALID_ARGUMENT,
                             "--baseline is given twice; join the reports with cat");
        settings->baseline = value;
        return true;
    case VALIDATOR_OPTION_STRICT:
        settings->strict = true;
        return true;
    default:
        settings->timings = true;
        return true;
    }
}

/* Moves `*index` on if the option's value is the next argument. */
static bool parse_option(validator_settings *settings, int argc, char **argv, int *index,
                         xp_error *error)
{
    const char *argument = argv[*index];
    const validator_extension *extension = settings->setup->extension;
    const validator_option *own = validator_find_option(validator_options, argument);
    const validator_option *option =
        own || !extension ? own : validator_find_option(extension->options, argument);
    if (!option)
        return fail_with(error, XP_INVALID_ARGUMENT, "unknown option '%.100s'", argument);

    const char *equals = strchr(argument, '=');
    const char *value = equals ? equals + 1 : "";
    if (equals && !option->value_name)
        return fail_with(error, XP_INVALID_ARGUMENT, "%s takes no value", option->name);
    if (!equals && option->value_name && *index + 1 < argc)
        value = argv[++*index];
    if (option->value_name && !*value)
        return fail_with(error, XP_INVALID_ARGUMENT, "%s needs a value: %s %s", option->name,
                         option->name, option->value_name);
    if (own)
        return set_option(settings, option, value, error);
    return !extension->set_option ||
           extension->set_option(extension->context, option, *value ? value : NULL, error);
}

static bool add_model(validator_settings *settings, const char *path, xp_error *error)
{
    if (strcmp(path, "-") == 0 && has_text(&settings->models, "-"))
        return fail_with(error, XP_INVALID_ARGUMENT, "standard input ('-') can be read only once");
    return add_text(&settings->models, path, error);
}

bool settings_parse(validator_settings *settings, int argc, char **argv,
                    const validator_setup *setup, xp_error *error)
{
    *settings = (validator_settings){.setup = setup, .format = &text_format};
    bool options_ended = false;
    bool valid = true;
    for (int i = 1; valid && i < argc && !settings->help && !settings->version; i++) {
        const char *argument = argv[i];
        if (options_ended || argument[0] != '-' || argument[1] == '\0')
            valid = add_model(settings, argument, error);
        else if (strcmp(argument, "--") == 0)
            options_ended = true;
        else if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0)
            settings->help = true;
        else if (strcmp(argument, "--version") == 0)
            settings->version = true;
        else if (strcmp(argument, "--list-rules") == 0)
            settings->list_rules = true;
        else
            valid = parse_option(settings, argc, argv, &i, error);
    }
    return valid;
}

void settings_free(validator_settings *settings)
{
    free((void *)settings->models.items);
    free((void *)settings->ignored.items);
    free((void *)settings->rule_sets.items);
}

/* Kinds match only in lower case, so that '*Global*' does not take in every global rule. */
bool pattern_matches(const char *pattern, const char *kind, const char *rule, const char *code)
{
    return (kind && fnmatch(pattern, kind, 0) == 0) ||
           (rule && fnmatch(pattern, rule, FNM_CASEFOLD) == 0) ||
           (code && fnmatch(pattern, code, FNM_CASEFOLD) == 0);
}

bool settings_ignore(const validator_settings *settings, const xp_finding *finding)
{
    for (size_t i = 0; i < settings->ignored.count; i++)
        if (pattern_matches(settings->ignored.items[i], finding_kind_name(finding->kind),
                            finding->rule, finding->code))
            return true;
    return false;
}
