/* `expressc check` without --schema: each model gets the schemas on the path that it names.
 *
 * A small program reads the models' headers, as only the validator's code opens archives. The
 * schemas that they name are then linked into one validator, which writes one report. */
#include "support/posix.h"

#include "commands/mixed_check.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands/invocation/errata.h"
#include "commands/native/executable.h"
#include "commands/system/files.h"
#include "commands/system/terminal.h"

static const program_recipe header_reader = {
    .parts = {"tools/programs/validator/schema_names.c", "tools/programs/validator/input/"},
    .main = "#include \"validator/schema_names.h\"\n"
            "int main(int argc, char **argv)\n"
            "{\n"
            "    return print_schema_names(argc, argv);\n"
            "}\n",
};

/* Its first arguments are the setup's special models, and an empty one ends them. */
static const program_recipe mixed_validator = {
    VALIDATOR_RECIPE("    setup.program = \"expressc check\";\n"
                     "    setup.special_models = ++argv;\n"
                     "    for (argc--; argv[0][0]; argc -= 4)\n"
                     "        argv += 4;\n"
                     "    argv[0] = NULL;\n"),
    .skips_faulty = true,
};

typedef struct model {
    const char *path;
    FILE *copy; /* of what can be read only once */
    const char *source, *refusal;
    schema_heads schemas; /* sorted by name; they are compiled together */
} model;

typedef struct mixed_check {
    const invocation *call;
    schema_path path;
    model *models;
    size_t count;
} mixed_check;

/* The copy has no name, so nothing is left behind, and children inherit its descriptor. */
static bool copy_if_needed(arena *memory, model *each)
{
    struct stat status;
    bool is_standard_input = strcmp(each->path, "-") == 0;
    each->source = each->path;
    if (!is_standard_input &&
        (stat(each->path, &status) != 0 || S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)))
        return true;
    FILE *from = is_standard_input ? stdin : fopen(each->path, "rb");
    if (!from)
        return true; /* the reader will say why */
    each->copy = tmpfile();
    char block[64 * 1024];
    for (size_t size; each->copy && (size = fread(block, 1, sizeof block, from)) > 0;)
        if (fwrite(block, 1, size, each->copy) != size)
            break;
    bool copied = (each->copy && !ferror(from) && !ferror(each->copy) && fflush(each->copy) == 0) ||
                  complain_of_errno("cannot make a temporary copy of", each->path);
    if (from != stdin)
        fclose(from);
    if (copied)
        each->source = arena_format(memory, "/dev/fd/%d", fileno(each->copy));
    return copied;
}

/* Where opening /dev/fd/N shares the descriptor's position. */
static void rewind_copies(const mixed_check *job)
{
    for (size_t i = 0; i < job->count; i++)
        if (job->models[i].copy)
            lseek(fileno(job->models[i].copy), 0, SEEK_SET);
}

/* The schema on the path that files commonly call `name`, or NULL. */
static const char *commonly_called(const mixed_check *job, const char *name)
{
    string_vector schemas = schema_names(&job->path);
    for (size_t i = 0; i < schemas.count; i++) {
        string_vector others = common_names_of(job->call->memory, schemas.items[i]);
        for (size_t k = 0; k < others.count; k++)
            if (same_name(others.items[k], name))
                return schemas.items[i];
    }
    return NULL;
}

static int by_name(const void *left, const void *right)
{
    return strcmp((*(schema_head *const *)left)->name.text,
                  (*(schema_head *const *)right)->name.text);
}

static schema_head *schema_called(const mixed_check *job, const char *name, const char **why)
{
    schema_head *found = find_schema(&job->path, name, why);
    bool is_settled = found || *why || !option_given(job->call, "--errata");
    const char *meant = is_settled ? NULL : commonly_called(job, name);
    return meant ? find_schema(&job->path, meant, why) : found;
}

static void choose_schemas(const mixed_check *job, model *each, string_vector names)
{
    arena *memory = job->call->memory;
    name_map chosen = {0};
    const char *why = NULL;
    for (size_t i = 0; i < names.count && !why; i++) {
        schema_head *found = schema_called(job, names.items[i], &why);
        if (found && !name_map_add(memory, &chosen, found->name.text, found))
            PUSH(memory, each->schemas, found);
    }
    if (why) {
        each->refusal = why;
        each->schemas.count = 0;
    } else if (each->schemas.count) {
        each->refusal = NULL;
        qsort(each->schemas.items, each->schemas.count, sizeof(schema_head *), by_name);
    } else if (names.count) {
        const char *meant = commonly_called(job, names.items[0]);
        each->refusal = meant ? arena_format(memory, "unknown schema '%s'; --errata reads it as %s",
                                             names.items[0], meant)
                              : describe_absence(&job->path, names.items[0]);
    }
}

static const char *next_text(arena *memory, FILE *stream)
{
    text word = {.memory = memory};
    for (int c; (c = getc(stream)) > 0;)
        text_append(&word, &(char){(char)c}, 1);
    return text_string(&word);
}

static bool read_headers(const mixed_check *job)
{
    arena *memory = job->call->memory;
    string_vector sources = {0};
    for (size_t i = 0; i < job->count; i++) {
        if (!copy_if_needed(memory, &job->models[i]))
            return false;
        PUSH(memory, sources, job->models[i].source);
    }
    FILE *answer = tmpfile();
    if (!answer)
        return complain_of_errno("cannot make", "a temporary file");
    rewind_copies(job);
    cache store = cache_for(job->call);
    const char *reader = build_executable(job->call, (compilations){0}, &header_reader, &store);
    bool fine = run_built(&store, reader, sources, fileno(answer)) == STATUS_OK;
    rewind_copies(job);
    rewind(answer);
    for (size_t i = 0; fine && i < job->count; i++) {
        string_vector names = {0};
        for (const char *name; *(name = next_text(memory, answer));)
            PUSH(memory, names, name);
        job->models[i].refusal = next_text(memory, answer);
        choose_schemas(job, &job->models[i], names);
    }
    fclose(answer);
    return fine;
}

/* Single schemas come first, as a model gets the first compilation that has the one it names. */
static int compare_choices(const void *left, const void *right)
{
    const schema_heads *a = left, *b = right;
    int order = (a->count > b->count) - (a->count < b->count);
    for (size_t i = 0; !order && i < a->count; i++)
        order = by_name(&a->items[i], &b->items[i]);
    return order;
}

typedef VECTOR(schema_heads) choices;

/* Sorted, so that the cached validator serves any order of the models. */
static choices distinct_choices(const mixed_check *job)
{
    choices all = {0};
    for (const model *each = job->models; each < job->models + job->count; each++) {
        bool is_new = each->schemas.count;
        for (size_t i = 0; is_new && i < all.count; i++)
            is_new = compare_choices(&all.items[i], &each->schemas) != 0;
        if (is_new)
            PUSH(job->call->memory, all, each->schemas);
    }
    if (all.count)
        qsort(all.items, all.count, sizeof *all.items, compare_choices);
    return all;
}

static const char *describe_faulty(arena *memory, schema_heads schemas)
{
    text words = {.memory = memory};
    for (size_t i = 0; i < schemas.count; i++)
        text_format(&words, "%s %s, in %s, ", i ? "with" : "its schema",
                    schemas.items[i]->name.text, schemas.items[i]->at.file->path);
    text_add(&words, "cannot be compiled");
    return text_string(&words);
}

static string_vector special_models(const mixed_check *job, choices wanted, compilations built)
{
    arena *memory = job->call->memory;
    string_vector words = {0};
    for (model *each = job->models; each < job->models + job->count; each++) {
        size_t own = 0, skipped = 0;
        for (; each->schemas.count && compare_choices(&wanted.items[own], &each->schemas); own++)
            skipped += !built.items[own].is_faulty;
        if (each->schemas.count && built.items[own].is_faulty)
            each->refusal = describe_faulty(memory, each->schemas);
        /* An empty path would end the list, and the validator cannot open it anyway. */
        if ((each->refusal || each->copy || each->schemas.count > 1) && *each->path) {
            PUSH(memory, words, each->path);
            PUSH(memory, words, each->source);
            PUSH(memory, words, each->refusal ? each->refusal : "");
            PUSH(memory, words, arena_format(memory, "%zu", skipped));
        }
    }
    PUSH(memory, words, "");
    return words;
}

static int build_and_run(const mixed_check *job, const analysis_options *inputs,
                         string_vector arguments)
{
    arena *memory = job->call->memory;
    choices wanted = distinct_choices(job);
    compilations all = {NEW_ARRAY(memory, compilation, wanted.count + 1), wanted.count};
    for (size_t i = 0; i < wanted.count; i++) {
        analysis_options own = *inputs;
        all.items[i].is_faulty =
            !read_inputs(job->call, &job->path, wanted.items[i], &own, &all.items[i].sources);
    }
    cache store = cache_for(job->call);
    const char *validator = build_executable(job->call, all, &mixed_validator, &store);
    string_vector words = special_models(job, wanted, all);
    for (size_t i = 0; i < arguments.count; i++)
        PUSH(memory, words, arguments.items[i]);
    return run_built(&store, validator, words, STDOUT_FILENO);
}

int check_mixed_models(const invocation *call, const analysis_options *inputs,
                       string_vector arguments)
{
    size_t count = call->operands.count;
    mixed_check job = {call, schema_path_of(call), NEW_ARRAY(call->memory, model, count), count};
    for (size_t i = 0; i < count; i++)
        job.models[i].path = call->operands.items[i];
    int status = read_headers(&job) ? build_and_run(&job, inputs, arguments) : STATUS_FAILED;
    for (size_t i = 0; i < count; i++)
        if (job.models[i].copy)
            fclose(job.models[i].copy);
    return status;
}
