/* Builds a schema's code, the runtime and a program from tools/ into a cached executable. */
#ifndef EXPRESSC_COMMANDS_NATIVE_EXECUTABLE_H
#define EXPRESSC_COMMANDS_NATIVE_EXECUTABLE_H

#include "commands/invocation/load.h"
#include "commands/native/cache.h"
#include "commands/native/units.h"

extern const option cache_options[]; /* --no-cache */
cache cache_for(const invocation *call);

typedef struct program_recipe {
    /* Folders or single files of tools/programs/, besides common/. */
    const char *parts[MAX_RECIPE_PARTS];
    /* The C text of main. It may use SCHEMAS, the `const xp_schema *` of each compilation with a
     * comma after it. Of a sole one it may use SCHEMA, and SCHEMA_COUNT, the number of EXPRESS
     * schemas that went into it. */
    const char *main;
    bool skips_faulty; /* builds the program without the compilations that have errors */
} program_recipe;

/* The fields of a recipe for the validator. `prepare` is C text that fills in its `setup`. */
#define VALIDATOR_RECIPE(prepare)                                                                  \
    .parts = {"tools/programs/validator/"},                                                        \
    .main = "#include <string.h>\n"                                                                \
            "#include \"validator/validator.h\"\n"                                                 \
            "int main(int argc, char **argv)\n"                                                    \
            "{\n"                                                                                  \
            "    static const xp_schema *const schemas[] = {SCHEMAS NULL};\n"                      \
            "    validator_setup setup = {.schemas = schemas};\n" prepare                          \
            "    return validator_main(argc, argv, &setup);\n"                                     \
            "}\n"

typedef struct compilation {
    analysis_sources sources;
    bool writes_xml; /* as --config and --namespace say */
    bool is_faulty;  /* building sets it */
} compilation;

typedef struct compilations {
    compilation *items;
    size_t count;
} compilations;

/* Prints the schemas' errors and warnings, also when nothing needs building. Returns the path of
 * the executable, which is good until `store` is closed, or NULL after a complaint. */
const char *build_executable(const invocation *call, compilations schemas,
                             const program_recipe *recipe, cache *store);

/* Runs what build_executable gave, with its standard output on the descriptor `output`, and closes
 * `store`. Returns its exit status, or STATUS_FAILED. */
int run_built(cache *store, const char *executable, string_vector arguments, int output);

int run_compilations(const invocation *call, compilations schemas, const program_recipe *recipe,
                     string_vector arguments, int output);

/* Reads the inputs, builds, and runs. */
int run_executable(const invocation *call, const analysis_options *inputs,
                   const program_recipe *recipe, string_vector arguments, int output);

#endif
