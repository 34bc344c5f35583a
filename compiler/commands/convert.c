/* `expressc convert`: a model from a STEP physical file to XML or back, or to another revision. */
#include "support/posix.h"

#include <unistd.h>

#include "base/text.h"
#include "commands/authoring.h"
#include "commands/invocation/xml_options.h"
#include "commands/native/executable.h"
#include "commands/system/embedded.h"
#include "commands/system/terminal.h"

static const program_recipe converter = {
    .parts = {"tools/programs/convert/convert.c", "tools/programs/validator/input/", "runtime/"},
    .main = "#include \"convert/convert.h\"\n"
            "int main(int argc, char **argv)\n"
            "{\n"
            "    return convert_main(argc, argv, SCHEMA);\n"
            "}\n",
};

static const program_recipe migrator = {
    .parts = {"tools/programs/convert/", "tools/programs/validator/input/",
              "tools/programs/validator/report/finding.c", "runtime/"},
    .main = "#include \"convert/migration/migrate.h\"\n"
            "int main(int argc, char **argv)\n"
            "{\n"
            "    static const xp_schema *const schemas[] = {SCHEMAS};\n"
            "    return migrate_main(argc, argv, schemas[0], schemas[1]);\n"
            "}\n",
};

static const option convert_options[] = {
    {"-o", "OUT",
     "the file to write: XML if it ends in .xml or .ifcxml,\nelse a STEP physical file"},
    {"--strict", NULL, "refuse a model that the XML Schema cannot hold"},
    {"--lossy", NULL,
     "leave out what was not understood, or has no place\nin XML or in NEW, instead of refusing"},
    {0},
};

static const option revision_options[] = {
    {"--to-schema", "NEW",
     "bring the model to this revision, a file or a name;\noverlays then apply to it (repeatable)"},
    {"--map", "FILE", "renamings and defaults on the way to NEW (repeatable)"},
    {"--no-shipped-maps", NULL, "do without the maps that come with expressc"},
    {"--old-overlay", "FILE", "apply an overlay to the model's own schema (repeatable)"},
    {0},
};

static void add_map(FILE *maps, const char *kind, const char *path, const char *content)
{
    fprintf(maps, "%s%c%s%c%s%c", kind, 0, path, 0, content, 0);
}

/* In the form that migrate_main takes. The user's come first, so their rules win. */
static bool write_maps(const invocation *call, FILE *maps)
{
    string_vector own = option_values(call, "--map");
    for (size_t i = 0; i < own.count; i++) {
        const char *why = NULL;
        const source_file *map = source_read(call->memory, own.items[i], &why);
        if (!map || strlen(map->text) != map->length)
            return complain("cannot read %s: %s", own.items[i], map ? "it has a zero byte" : why);
        add_map(maps, "own", map->path, map->text);
    }
    for (size_t i = 0; i < embedded_file_count && !option_given(call, "--no-shipped-maps"); i++)
        if (xp_starts_with(embedded_files[i].name, "express/revisions/"))
            add_map(maps, "shipped", base_name(embedded_files[i].name), embedded_files[i].bytes);
    return (fflush(maps) == 0 && !ferror(maps)) ||
           complain_of_errno("cannot write", "a temporary file");
}

/* Without the tables for writing XML, a schema's objects are those that `check` has cached. */
static bool read_revision(const invocation *call, analysis_options inputs, const char *output,
                          bool writes_xml, compilation *revision)
{
    revision->writes_xml = writes_xml;
    return read_named_inputs(call, &inputs, &revision->sources) &&
           spares_inputs(call->memory, &inputs, output);
}

static int run_migration(const invocation *call, analysis_options new, const char *output,
                         string_vector words)
{
    arena *memory = call->memory;
    analysis_options old = earlier_inputs(call, new.schema_paths);
    new.schema_paths = option_values(call, "--to-schema");
    const char *ending = lower_case(memory, output);
    bool writes_xml = xp_ends_with(ending, ".xml") || xp_ends_with(ending, ".ifcxml");
    compilation both[2] = {0};
    if (!read_revision(call, old, output, false, &both[0]) ||
        !read_revision(call, new, output, writes_xml, &both[1]))
        return STATUS_FAILED;
    FILE *maps = tmpfile();
    if (!maps) {
        complain_of_errno("cannot make", "a temporary file");
        return STATUS_FAILED;
    }
    PUSH(memory, words, arena_format(memory, "%d", fileno(maps)));
    int status = write_maps(call, maps) ? run_compilations(call, (compilations){both, 2}, &migrator,
                                                           words, STDOUT_FILENO)
                                        : STATUS_FAILED;
    fclose(maps);
    return status;
}

static int run_convert(const invocation *call)
{
    arena *memory = call->memory;
    analysis_options inputs;
    if (!gather_inputs(call, option_values(call, "--schema"), &inputs))
        return STATUS_FAILED;
    if (call->operands.count != 1)
        return usage_error(call, call->operands.count ? "it takes one model" : "no model is named");
    const char *model = call->operands.items[0], *output = option_value(call, "-o");
    if (!output)
        return usage_error(call, "name the file to write with -o");
    const char *ending = lower_case(memory, output);
    if (xp_ends_with(ending, "zip") || xp_ends_with(ending, ".gz"))
        return usage_error(call, "it does not pack its output; write a plain file, and pack that");
    bool migrates = option_given(call, "--to-schema");
    for (const option *each = revision_options; each->name && !migrates; each++)
        if (option_given(call, each->name))
            return usage_error(call, "%s needs --to-schema", each->name);
    analysis_options others = {.schema_paths = option_values(call, "--map")};
    PUSH(memory, others.schema_paths, model);
    if (!spares_inputs(memory, &others, output))
        return STATUS_FAILED;

    string_vector words = {0};
    for (const option *flag = convert_options; flag->name; flag++)
        if (!flag->value_name && option_given(call, flag->name))
            PUSH(memory, words, flag->name);
    PUSH(memory, words, "--");
    PUSH(memory, words, model);
    PUSH(memory, words, output);
    if (migrates)
        return run_migration(call, inputs, output, words);
    compilation only = {0};
    return read_revision(call, inputs, output, true, &only)
               ? run_compilations(call, (compilations){&only, 1}, &converter, words, STDOUT_FILENO)
               : STATUS_FAILED;
}

const command convert_command = {
    .name = "convert",
    .usage = "--schema SCHEMA.exp [--to-schema NEW.exp] [OPTION...] MODEL -o OUT",
    .summary = "turn a model into XML or back, or into another revision",
    .details = "Instances keep their names and values. What the XML Schema cannot hold is written\n"
               "all the same, with a warning. OUT is replaced as a whole, or left as it was.\n"
               "With --to-schema, entities, attributes and items are matched by name, or as a map\n"
               "says. What has no place is listed, and nothing is written. The status is 1 if the\n"
               "model was written and has errors that it did not have before.",
    .options = {schema_options, convert_options, revision_options, xml_options, overlay_options,
                cache_options},
    .run = run_convert,
};
