/* Runs the front end on texts, for its suites. */
#include "compiler/analysis.h"

#include <stdlib.h>
#include <string.h>

int open_analysis(void **state)
{
    analysis *run = calloc(1, sizeof *run);
    if (run)
        run->report.memory = &run->memory;
    *state = run;
    return !run;
}

int close_analysis(void **state)
{
    analysis *run = *state;
    arena_free(&run->memory);
    free(run);
    return 0;
}

source_file *source_of(analysis *run, const char *content)
{
    return source_decode(&run->memory, "test.exp", content, strlen(content));
}

void add_overlay(analysis *run, const char *content, const char *rule_set)
{
    source_file *file = source_of(run, content);
    file->number = run->sources.overlays.count + 1;
    PUSH(&run->memory, run->sources.overlays, file);
    PUSH(&run->memory, run->sources.rule_sets, rule_set);
}

const char *diagnostics_text(analysis *run)
{
    text out = {.memory = &run->memory};
    for (size_t i = 0; i < run->report.all.count; i++)
        text_format(&out, "%s%s: %s", i ? "\n" : "", run->report.all.items[i]->code,
                    run->report.all.items[i]->message);
    return text_string(&out);
}

const char *analyse_text(analysis *run, const char *schemas)
{
    run->report = (diagnostics){.memory = &run->memory};
    PUSH(&run->memory, run->sources.schemas, source_of(run, schemas));
    run->program = analyse_sources(&run->memory, &run->report, &run->sources);
    run->sources.schemas.count = run->sources.overlays.count = run->sources.rule_sets.count = 0;
    assert_int_equal(run->program == NULL, run->report.errors > 0);
    return diagnostics_text(run);
}

const char *analyse_declarations(analysis *run, const char *declarations)
{
    return analyse_text(run, arena_format(&run->memory, "SCHEMA s; %s END_SCHEMA;", declarations));
}

ir_type *type_named(const analysis *run, const char *name)
{
    for (size_t i = 0; run->program && i < run->program->types.count; i++)
        if (strcmp(run->program->types.items[i]->name, name) == 0)
            return run->program->types.items[i];
    fail_msg("no type %s", name);
    abort();
}

ir_algorithm *algorithm_named(const analysis *run, const char *name)
{
    for (size_t i = 0; run->program && i < run->program->algorithms.count; i++)
        if (strcmp(run->program->algorithms.items[i]->name, name) == 0)
            return run->program->algorithms.items[i];
    fail_msg("no algorithm %s", name);
    abort();
}

const char *repeated_text(analysis *run, const char *part, size_t times)
{
    text out = {.memory = &run->memory};
    for (size_t i = 0; i < times; i++) {
        size_t number = i;
        const char *rest = part;
        for (const char *hole; (hole = strstr(rest, "%zu")); rest = hole + strlen("%zu"))
            text_format(&out, "%.*s%zu", (int)(hole - rest), rest, number++);
        text_add(&out, rest);
    }
    return text_string(&out);
}
