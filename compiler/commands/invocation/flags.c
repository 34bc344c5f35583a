/* expressc.flags: default arguments for the commands that are run in its folder or below. */
#include "support/posix.h"

#include "commands/invocation/flags.h"

#include <errno.h>
#include <unistd.h>

#include "base/suggest.h"
#include "commands/invocation/schema_path.h"
#include "commands/system/files.h"
#include "commands/system/terminal.h"

#define FLAGS_FILE "expressc.flags"

#define PATH_VALUES " FILE DIR OLD.json NAME=FILE "
#define SCHEMA_OPTIONS " --schema --previous "

/* The file may be somebody else's, so it has no say in where a command writes, in what it replaces
 * or loses, or in what it runs. A new option counts there only once it is listed here. */
static const char harmless_options[] =
    " --schema --schema-path --errata --overlay --old-overlay --rule-set --literal-typeof"
    " --view --exchange --config --namespace --use-schema --previous --tables"
    " --prefix --amalgamate --only --no-rules --no-runtime --xml --no-xml"
    " --format --quiet --strict --ignore --baseline --max-findings --only-overlays --timings"
    " --coverage --full-coverage --attributes --depth --seed --effort --threads --no-cache"
    " --stdio ";

typedef struct flags_reader {
    arena *memory;
    diagnostics *report;
    const invocation *typed;
    invocation *merged;
    const option *own;
    const char *folder; /* empty, or ends with a slash */
    source_range line;  /* without the blanks around it */
} flags_reader;

static bool is_among(arena *memory, const char *word, const char *list)
{
    return strstr(list, arena_format(memory, " %s ", word)) != NULL;
}

const char *nearest_flags_file(arena *memory, const char *folder)
{
    for (folder = *folder ? join_path(memory, folder, "") : "";;) {
        const char *path = arena_format(memory, "%s" FLAGS_FILE, folder);
        const char *above = arena_format(memory, "%s../", folder);
        if (access(path, F_OK) == 0)
            return path;
        if (!is_folder(above) || is_same_file(*folder ? folder : ".", above))
            return NULL;
        folder = above;
    }
}

/* Passes over blank lines and comments. NULL at the end of the file. */
static const char *next_line(flags_reader *in)
{
    const char *all = in->line.file->text;
    for (uint32_t next = in->line.end; all[next += (uint32_t)strspn(all + next, " \t\n")];) {
        uint32_t start = next, end = next += (uint32_t)strcspn(all + next, "\n");
        if (all[start] == '#')
            continue;
        while (all[end - 1] == ' ' || all[end - 1] == '\t')
            end--;
        in->line.start = start;
        in->line.end = end;
        return source_excerpt(in->memory, in->line);
    }
    return NULL;
}

/* NULL, after an error, if no command has it. */
static const option *option_of_any_command(const flags_reader *in, const char *name)
{
    nearest_name search = {.wanted = name};
    for (const command *const *each = commands; *each; each++)
        for (const option *entry = options_of(in->memory, *each); entry->name; entry++) {
            if (strcmp(entry->name, name) == 0)
                return entry;
            nearest_consider(&search, entry->name);
        }
    report_error(in->report, "flags", in->line, "no command has the option '%s'%s", name,
                 suggestion_text(in->memory, &search));
    return NULL;
}

/* The path as seen from the current folder. A schema's name stays as it is. */
static const char *located(const flags_reader *in, const char *path, bool may_be_name)
{
    const char *whole = *path == '/' ? path : arena_format(in->memory, "%s%s", in->folder, path);
    bool exists = access(whole, F_OK) == 0;
    if (may_be_name && !strpbrk(path, "./") && (!exists || is_folder(whole)))
        return path;
    if (!exists)
        report_error(in->report, "flags", in->line, "cannot read %s: %s", whole, strerror(errno));
    return whole;
}

/* An overlay that is named in both places is applied once. */
static bool is_also_typed(const flags_reader *in, const char *name, const char *path)
{
    string_vector values = option_values(in->typed, name);
    for (size_t i = 0; i < values.count; i++) {
        const char *equals = strcmp(name, "--rule-set") == 0 ? strchr(values.items[i], '=') : NULL;
        if (is_same_file(equals ? equals + 1 : values.items[i], path))
            return true;
    }
    return false;
}

static void take_option(const flags_reader *in, const option *own, const char *value)
{
    if (!is_among(in->memory, own->name, harmless_options)) {
        report_warning(in->report, "flags", in->line,
                       "%s counts only on the command line, so it is passed over", own->name);
        return;
    }
    if (value && is_among(in->memory, own->value_name, PATH_VALUES)) {
        const char *equals = strchr(own->value_name, '=') ? strchr(value, '=') : NULL;
        int label = equals ? (int)(equals + 1 - value) : 0;
        const char *path =
            located(in, value + label, is_among(in->memory, own->name, SCHEMA_OPTIONS));
        if (is_also_typed(in, own->name, path))
            return;
        value = arena_format(in->memory, "%.*s%s", label, value, path);
    }
    PUSH(in->memory, in->merged->options, ((given_option){own, value}));
}

static void take_schema(const flags_reader *in, const char *schema)
{
    const option *own = validator_find_option(in->own, "--schema");
    if (own)
        take_option(in, own, schema);
    else
        PUSH(in->memory, in->merged->operands, located(in, schema, true));
}

/* The value follows `=` or a blank, or is the next line. False after an error. */
static bool read_option(flags_reader *in, const char *line)
{
    const char *name = arena_copy(in->memory, line, strcspn(line, "= \t"));
    const option *own = validator_find_option(in->own, name);
    const option *known = own ? own : option_of_any_command(in, name);
    if (!known)
        return false;
    source_range at = in->line;
    const char *rest = line + strlen(name), *value = NULL;
    if (*rest)
        value = *rest == '=' ? rest + 1 : rest + strspn(rest, " \t");
    else if (known->value_name)
        value = next_line(in);
    if (value && !known->value_name)
        report_error(in->report, "flags", at, "%s takes no value; each argument has its own line",
                     name);
    else if (known->value_name && (!value || !*value || (!*rest && xp_starts_with(value, "--"))))
        report_error(in->report, "flags", at, "%s needs a value: %s", name, known->value_name);
    else if (value && strcmp(name, "--schema") == 0)
        take_schema(in, value);
    else if (own)
        take_option(in, own, value);
    return true;
}

bool read_flags(invocation *call, const char *path, diagnostics *report)
{
    arena *memory = call->memory;
    size_t earlier_errors = report->errors;
    text bytes = {.memory = memory};
    if (!read_regular_file(path, SOURCE_SIZE_LIMIT, &bytes)) {
        report_error(report, "flags", (source_range){0}, "cannot read %s: %s", path,
                     errno == EINVAL ? "it is no plain file" : strerror(errno));
        return false;
    }
    invocation typed = *call;
    memset(&call->options, 0, sizeof call->options);
    call->flags_path = path;
    flags_reader in = {.memory = memory,
                       .report = report,
                       .typed = &typed,
                       .merged = call,
                       .own = options_of(memory, call->command),
                       .folder = arena_copy(memory, path, (size_t)(base_name(path) - path)),
                       .line.file = source_decode(memory, path, bytes.bytes, bytes.length)};
    for (const char *line; (line = next_line(&in)) != NULL;)
        if (*line != '-')
            take_schema(&in, line);
        else if (!read_option(&in, line))
            break;
    uint32_t end = (uint32_t)strlen(in.line.file->text);
    if (end < in.line.file->length)
        report_error(report, "flags", (source_range){in.line.file, end, end + 1},
                     "a zero byte (NUL) cannot be part of an argument");
    for (size_t i = 0; i < typed.options.count; i++)
        PUSH(memory, call->options, typed.options.items[i]);
    return report->errors == earlier_errors;
}

static bool lacks_schema(const invocation *call)
{
    const option *own = options_of(call->memory, call->command);
    if (!validator_find_option(own, "--schema"))
        return validator_find_option(own, "--schema-path") && !call->operands.count;
    return !option_given(call, "--schema") &&
           !(option_given(call, "--use-schema") && schema_path_of(call).folders.count);
}

bool add_default_flags(invocation *call)
{
    if (call->command->reads_flags_itself || !lacks_schema(call))
        return true;
    const char *path = nearest_flags_file(call->memory, "");
    diagnostics report = {.memory = call->memory};
    bool fine = !path || read_flags(call, path, &report);
    diagnostics_print(&report, stderr, wants_colour(stderr));
    return fine;
}
