/* From the schemas and overlays on a command line to the typed program and its C sources. */
#include "support/posix.h"

#include "commands/invocation/load.h"

#include <stdlib.h>

#include "base/side_by_side.h"
#include "commands/invocation/errata.h"
#include "commands/invocation/xml_options.h"
#include "commands/system/files.h"
#include "commands/system/terminal.h"
#include "subset/subset.h"

const option schema_options[] = {
    {"--schema", "FILE",
     "an EXPRESS file, or the name of a schema on the\nschema path (repeatable)"},
    {0},
};

const option overlay_options[] = {
    {"--schema-path", "DIR",
     "find schemas by name in DIR and below, before the\nfolders of $EXPRESS_PATH (repeatable)"},
    {"--errata", NULL, "apply the corrections that ship for the schema"},
    {"--overlay", "FILE", "replace or add the declarations in FILE (repeatable)"},
    {"--rule-set", "NAME=FILE",
     "an overlay whose rules form the optional rule set\nNAME (repeatable)"},
    {"--literal-typeof", NULL, "compare type names in strings exactly, as\nISO 10303-11 says"},
    {"--quiet", NULL, "print no warnings about the schema, and no progress"},
    {0},
};

const option prefix_options[] = {
    {"--prefix", "NAME",
     "start the generated file and C names with NAME\n"
     "(default: the first schema's name in lower case)"},
    {0},
};

const option view_options[] = {
    {"--view", "FILE", "a model view in mvdXML (repeatable)"},
    {0},
};

const option exchange_options[] = {
    {"--exchange", "NAME", "take only this exchange's requirements from the view"},
    {0},
};

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* Why `prefix` cannot be used, or NULL if it can. */
static const char *prefix_fault(arena *memory, const char *prefix)
{
    enum { LONGEST = 200 }; /* it is the start of file names */
    static const char system_files[] =
        " alloca assert complex cpuid ctype endian errno fcntl features fenv float immintrin"
        " inttypes io limits locale main malloc math memory process pthread sched setjmp signal"
        " stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib string strings threads time"
        " unistd wchar windows zlib ";

    if (!strspn(prefix, LETTERS) || prefix[strspn(prefix, LETTERS "0123456789_")])
        return "it must be a letter followed by letters, digits and underscores";
    if (strlen(prefix) > LONGEST)
        return "it is too long for a file name";
    const char *lower = lower_case(memory, prefix);
    const char *start = arena_format(memory, "%s_", lower);
    if (xp_starts_with(start, "xp_") || xp_starts_with(start, "expressc_") ||
        strcmp(lower, "validator") == 0)
        return "expressc's own files and names start with it";
    if (strstr(system_files, arena_format(memory, " %s ", lower)))
        return "a file of that name would hide a standard one";
    return NULL;
}

static bool add_rule_set(const invocation *call, const char *value, analysis_options *inputs)
{
    size_t length = strspn(value, LETTERS "0123456789_-");
    if (!length || value[length] != '=' || !value[length + 1]) {
        usage_error(call,
                    "--rule-set takes NAME=FILE, with a name of letters, digits, '_' and '-', "
                    "not '%s'",
                    value);
        return false;
    }
    overlay_input overlay = {value + length + 1, arena_copy(call->memory, value, length)};
    PUSH(call->memory, inputs->overlays, overlay);
    return true;
}

static bool takes_options(const command *command, const option *group)
{
    for (size_t i = 0; i < MAX_OPTION_GROUPS; i++)
        if (command->options[i] == group)
            return true;
    return false;
}

/* A command may have a --view of its own, which is not compiled in. */
static bool gather_views(const invocation *call, analysis_options *inputs)
{
    if (!takes_options(call->command, view_options))
        return true;
    inputs->view_paths = option_values(call, "--view");
    inputs->exchange = option_value(call, "--exchange");
    if (inputs->exchange && !inputs->view_paths.count)
        usage_error(call, "--exchange needs a --view");
    return !inputs->exchange || inputs->view_paths.count;
}

bool gather_options(const invocation *call, analysis_options *inputs)
{
    *inputs = (analysis_options){.literal_typeof = option_given(call, "--literal-typeof")};
    inputs->xml_config = option_value(call, "--config");
    const char *prefix = option_value(call, "--prefix");
    const char *fault = prefix ? prefix_fault(call->memory, prefix) : NULL;
    if (fault) {
        usage_error(call, "'%s' cannot be the prefix: %s", prefix, fault);
        return false;
    }
    for (size_t i = 0; i < call->options.count; i++) {
        given_option given = call->options.items[i];
        if (strcmp(given.option->name, "--schema-path") == 0 && !is_folder(given.value))
            return complain("the schema path %s is not a folder", given.value);
        if (strcmp(given.option->name, "--overlay") == 0)
            PUSH(call->memory, inputs->overlays, ((overlay_input){given.value, NULL}));
        else if (strcmp(given.option->name, "--rule-set") == 0 &&
                 !add_rule_set(call, given.value, inputs))
            return false;
    }
    return gather_views(call, inputs);
}

bool gather_inputs(const invocation *call, string_vector schemas, analysis_options *inputs)
{
    if (!schemas.count) {
        usage_error(call, "no schema is named");
        return false;
    }
    bool fine = gather_options(call, inputs);
    inputs->schema_paths = schemas;
    return fine;
}

string_vector input_paths(arena *memory, const analysis_options *inputs)
{
    string_vector paths = {0};
    for (size_t i = 0; i < inputs->schema_paths.count; i++)
        PUSH(memory, paths, inputs->schema_paths.items[i]);
    for (size_t i = 0; i < inputs->overlays.count; i++)
        PUSH(memory, paths, inputs->overlays.items[i].path);
    if (inputs->xml_config)
        PUSH(memory, paths, inputs->xml_config);
    for (size_t i = 0; i < inputs->view_paths.count; i++)
        PUSH(memory, paths, inputs->view_paths.items[i]);
    return paths;
}

bool spares_inputs(arena *memory, const analysis_options *inputs, const char *path)
{
    string_vector paths = input_paths(memory, inputs);
    for (size_t i = 0; i < paths.count; i++)
        if (is_same_file(paths.items[i], path))
            return complain("the output %s would replace the input %s", path, paths.items[i]);
    return true;
}

static const char *as_text(diagnostics *report)
{
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    if (stream)
        diagnostics_print(report, stream, wants_colour(stderr));
    if (!stream || fclose(stream) != 0 || !bytes) {
        free(bytes);
        longjmp(*report->memory->on_failure, 1);
    }
    const char *copy = arena_copy(report->memory, bytes, length);
    free(bytes);
    return copy;
}

/* The errors, and the warnings that `is_wanted` takes, which may be NULL. */
static diagnostics sifted(const diagnostics *report, const analysis_sources *sources,
                          bool is_wanted(const diagnostic *, const analysis_sources *))
{
    diagnostics kept = *report;
    kept.warnings = 0;
    memset(&kept.all, 0, sizeof kept.all);
    for (size_t i = 0; i < report->all.count; i++) {
        diagnostic *each = report->all.items[i];
        bool is_error = each->severity == SEVERITY_ERROR;
        if (is_error || (is_wanted && is_wanted(each, sources))) {
            PUSH(kept.memory, kept.all, each);
            kept.warnings += !is_error;
        }
    }
    return kept;
}

static bool is_about_an_option(const diagnostic *warning, const analysis_sources *sources)
{
    for (size_t i = 0; sources && i < sources->overlays.count; i++)
        if (warning->at.file == sources->overlays.items[i])
            return true;
    return strcmp(warning->code, "errata") == 0 || strcmp(warning->code, "view") == 0 ||
           strcmp(warning->code, "dropped-addition") == 0;
}

/* Whoever checks a model cannot mend the schema that it names. */
static diagnostics summed_up(const invocation *call, const diagnostics *report,
                             const analysis_sources *sources)
{
    arena *memory = call->memory;
    diagnostics kept = sifted(report, sources, is_about_an_option);
    size_t count = report->warnings - kept.warnings;
    text names = {.memory = memory}, options = {.memory = memory};
    for (size_t i = 0; i < sources->named_by_models.count; i++)
        text_format(&names, " %s", sources->named_by_models.items[i]);
    string_vector folders = option_values(call, "--schema-path");
    for (size_t i = 0; i < folders.count; i++)
        text_format(&options, " --schema-path %s", quoted_word(memory, folders.items[i]));
    if (count)
        report_warning(&kept, "summary", (source_range){0},
                       "the schema itself has %zu warning%s; to see %s: expressc lint%s%s%s", count,
                       count > 1 ? "s" : "", count > 1 ? "them" : "it", text_string(&names),
                       text_string(&options), option_given(call, "--errata") ? " --errata" : "");
    return kept;
}

static void show(const invocation *call, const diagnostics *report)
{
    diagnostics shown = option_given(call, "--quiet") ? sifted(report, NULL, NULL) : *report;
    fputs(as_text(&shown), stderr);
}

bool read_inputs(const invocation *call, const schema_path *path, schema_heads roots,
                 analysis_options *inputs, analysis_sources *sources)
{
    diagnostics report = {.memory = call->memory};
    if (!read_sources(&report, path, roots, inputs, sources)) {
        show(call, &report);
        return false;
    }
    name_map listed = {.exact = true};
    inputs->schema_paths = (string_vector){0};
    for (size_t i = 0; i < sources->schemas.count; i++)
        if (!name_map_add(call->memory, &listed, sources->schemas.items[i]->path, &listed))
            PUSH(call->memory, inputs->schema_paths, sources->schemas.items[i]->path);
    return true;
}

bool read_named_inputs(const invocation *call, analysis_options *inputs, analysis_sources *sources)
{
    schema_path path = schema_path_of(call);
    return read_inputs(call, &path, (schema_heads){0}, inputs, sources);
}

typedef struct scanned_schemas {
    schema_heads all;
    name_map by_name;
} scanned_schemas;

/* Scans once, and only when it is called for: it takes a third as long as parsing. */
static scanned_schemas *scanned(arena *memory, const analysis_sources *sources,
                                scanned_schemas *known)
{
    if (known->all.count)
        return known;
    for (size_t i = 0; i < sources->schemas.count; i++) {
        schema_heads inside = scan_schemas(memory, sources->schemas.items[i]);
        for (size_t k = 0; k < inside.count; k++)
            if (!name_map_add(memory, &known->by_name, inside.items[k]->name.text, inside.items[k]))
                PUSH(memory, known->all, inside.items[k]);
    }
    return known;
}

static ir_program *analyse_texts(const invocation *call, diagnostics *report,
                                 analysis_sources sources)
{
    arena *memory = call->memory;
    scanned_schemas heads = {0};
    bool with_errata = option_given(call, "--errata");
    if (with_errata)
        add_errata(report, scanned(memory, &sources, &heads)->all, &sources);
    ir_program *program = analyse_sources(memory, report, &sources);
    for (size_t i = 0; !program && i < sources.schemas.count; i++)
        diagnostics_advise_overlay(report, sources.schemas.items[i]);
    for (size_t i = 0; program && i < program->schemas.count; i++) {
        ir_schema *schema = program->schemas.items[i];
        if (may_have_edition(memory, schema)) {
            const schema_head *head =
                name_map_find(&scanned(memory, &sources, &heads)->by_name, schema->name);
            schema->edition = head ? edition_of(memory, head) : NULL;
        }
        if (with_errata)
            schema->common_names = common_names_of(memory, schema->name);
    }
    return program;
}

/* A view is read against the schema with its overlays, whose warnings wait for the next analysis.
 */
static bool replace_views(const invocation *call, diagnostics *report, analysis_sources *sources,
                          view_purpose purpose, view_overlay *overlay)
{
    diagnostics first = {.memory = call->memory};
    const ir_program *program = analyse_texts(call, &first, *sources);
    if (!program) {
        *report = first;
        return false;
    }
    view_request request = {sources->views.items, sources->views.count, sources->exchange, purpose};
    if (!translate_views(report, program, &request, overlay))
        return false;
    sources->views.count = 0;
    PUSH(call->memory, sources->overlays, overlay->file);
    PUSH(call->memory, sources->rule_sets, NULL);
    sources->made = overlay->file;
    return true;
}

bool load_views(const invocation *call, analysis_sources *sources, view_purpose purpose,
                view_overlay *overlay)
{
    diagnostics report = {.memory = call->memory};
    bool fine = replace_views(call, &report, sources, purpose, overlay);
    diagnostics_drop_repeats(&report);
    show(call, &report);
    return fine;
}

static bool is_about_an_input(const diagnostic *warning, const analysis_sources *sources)
{
    return !sources->made || warning->at.file != sources->made ||
           strcmp(warning->code, "untyped") == 0;
}

ir_program *analyse_read_inputs(const invocation *call, diagnostics *report,
                                analysis_sources sources)
{
    view_overlay overlay;
    ir_program *program = NULL;
    if (!sources.views.count || replace_views(call, report, &sources, VIEW_TO_CHECK, &overlay))
        program = analyse_texts(call, report, sources);
    diagnostics_drop_repeats(report);
    *report = sifted(report, &sources, is_about_an_input);
    return program;
}

ir_program *analyse_inputs(const invocation *call, diagnostics *report,
                           const analysis_options *inputs)
{
    schema_path path = schema_path_of(call);
    analysis_sources sources;
    return read_sources(report, &path, (schema_heads){0}, inputs, &sources)
               ? analyse_read_inputs(call, report, sources)
               : NULL;
}

ir_program *load_program(const invocation *call, const analysis_options *inputs)
{
    diagnostics report = {.memory = call->memory};
    ir_program *program = analyse_inputs(call, &report, inputs);
    report = sifted(&report, NULL, is_about_an_option);
    show(call, &report);
    return program;
}

const char *prefix_for(const invocation *call, const ir_program *program)
{
    const char *name = lower_case(call->memory, program->schemas.items[0]->name);
    return prefix_fault(call->memory, name) ? arena_format(call->memory, "schema_%.64s", name)
                                            : name;
}

static subset_request subset_asked_for(const invocation *call)
{
    subset_request request = {.without_rules = option_given(call, "--no-rules")};
    const char *list = join_names(call->memory, option_values(call, "--only"), ",");
    for (const char *at = list; *(at += strspn(at, ", ")); at += strcspn(at, ", "))
        PUSH(call->memory, request.entities, arena_copy(call->memory, at, strcspn(at, ", ")));
    if (*list && !request.entities.count)
        PUSH(call->memory, request.entities, list); /* so that it is refused */
    return request;
}

typedef struct analysis_job {
    const invocation *call;
    const analysis_sources *sources;
    diagnostics *report;
    ir_program *program;
} analysis_job;

static void run_analysis(void *context, arena *memory)
{
    (void)memory;
    analysis_job *job = context;
    job->program = analyse_read_inputs(job->call, job->report, *job->sources);
}

/* About what the calling thread takes to turn published schemas into C. */
static size_t memory_to_expect(const analysis_sources *sources)
{
    enum { BYTES_PER_CHARACTER = 55 };
    size_t length = 0;
    for (size_t i = 0; i < sources->schemas.count; i++)
        length += sources->schemas.items[i]->length;
    return length * BYTES_PER_CHARACTER;
}

bool generate_bindings(const invocation *call, const analysis_sources *sources,
                       emit_options options, bindings *result)
{
    diagnostics report = {.memory = call->memory};
    analysis_job job = {call, sources, &report, NULL};
    run_while_mapping(call->memory, (task){run_analysis, &job}, memory_to_expect(sources));
    ir_program *program = job.program;
    subset_request subset = subset_asked_for(call);
    *result = (bindings){.program = program};
    bool fine = program && !report.errors && cut_to_subset(&report, program, &subset);
    if (fine && option_given(call, "--xml"))
        fine = (options.xml = mapping_asked_for(call, &report, result->program)) != NULL;
    if (fine) {
        options.prefix = options.prefix ? options.prefix : prefix_for(call, result->program);
        result->prefix = options.prefix;
        fine = emit_program(call->memory, &report, result->program, &options, &result->files);
    }
    if (sources->named_by_models.count)
        report = summed_up(call, &report, sources);
    show(call, &report);
    result->warnings = fine ? as_text(&report) : "";
    return fine;
}
