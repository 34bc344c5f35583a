/* The program behind `expressc diff --examples`: models that only one revision accepts. */
#include <stdlib.h>

#include "common/failure.h"
#include "common/program.h"
#include "example/example.h"
#include "example/rules.h"
#include "example/test_file.h"

typedef struct contrast {
    const xp_schema *const *schemas;
    rule_list rules[2];
    char **names;
    test_file *tests; /* two for each name */
} contrast;

static bool run_search(void *context, size_t task, const xp_worker *worker)
{
    contrast *all = context;
    size_t rejecting = 1 - (task % 2);
    const any_rule *rule = rule_named(&all->rules[rejecting], all->names[task / 2]);
    if (!rule)
        return true;
    search_options options = {1, 1, all->schemas[1 - rejecting], worker->stack_size};
    found_model found = find_model(all->schemas[rejecting], rule, options);
    all->tests[task] = make_test_file(all->schemas[rejecting], rule, &found);
    writer_free(&found.text);
    return true;
}

int contrast_main(int argc, char **argv, const xp_schema *const schemas[2])
{
    contrast all = {
        schemas, {all_rules(schemas[0]), all_rules(schemas[1])}, operands_of(argc, argv), NULL};
    size_t tasks = 2 * (size_t)(argv + argc - all.names);
    all.tests = calloc(tasks + 1, sizeof *all.tests);
    need_memory(all.tests != NULL);
    xp_run_job(&(xp_job){.run = run_search,
                         .context = &all,
                         .tasks = tasks,
                         .workers = xp_worker_count(0, tasks),
                         .deep_stack = true});
    text_writer out = {.file = stdout};
    for (size_t i = 0; i < tasks; i++) {
        writer_append(&out, &all.tests[i].text);
        writer_bytes(&out, "", 1);
        free_test_file(&all.tests[i]);
    }
    bool is_written = flush_report(&out, "expressc diff");
    writer_free(&out);
    free(all.tests);
    free(all.rules[0].items);
    free(all.rules[1].items);
    return is_written ? 0 : 2;
}
