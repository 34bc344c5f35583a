/* The program behind `expressc example`: searches on all processors, and reports in order. */
#include "example/example.h"

#include <stdlib.h>

#include "common/failure.h"
#include "common/program.h"
#include "example/rules.h"
#include "example/test_file.h"
#include "support/escape.h"

#define PROGRAM "expressc example"

enum { ALL_FOUND, SOME_NOT_FOUND, FAILED };

typedef struct result {
    test_file test;
    bool is_ready;
} result;

typedef struct session {
    const xp_schema *schema;
    search_options options;
    const char *folder; /* or "" */
    bool is_forced;
    rule_list rules;

    xp_lock lock; /* guards the rest */
    result *results;
    text_writer out;
    size_t reported, found, alone, twins;
    size_t of_size[MAX_NODES + 1];
    bool has_failed;
} session;

static void describe(text_writer *out, const test_file *test, saving how)
{
    writer_text(out, ": ");
    writer_count(out, test->instances, "instance");
    if (test->has_twin)
        writer_text(out, ", with a twin that keeps the rule");
    if (test->others.length) {
        writer_text(out, "; also breaks ");
        writer_append(out, &test->others);
    }
    writer_text(out, how == SAVED_OVER ? " (replaced)\n" : "\n");
}

static void save(session *all, const any_rule *rule, const test_file *test)
{
    text_writer path = {0};
    bool has_slash = all->folder[strlen(all->folder) - 1] == '/';
    writer_format(&path, "%s%s%s.spf", all->folder, has_slash ? "" : "/", rule->name);
    need_memory(!path.error);
    xp_error error;
    saving how = save_test_file(test, writer_string(&path), all->is_forced, &error);
    if (how == NOT_SAVED) {
        print_failure(path.bytes, error.message);
        all->has_failed = true;
    } else {
        write_terminal_text(&all->out, path.bytes);
        describe(&all->out, test, how);
    }
    writer_free(&path);
}

static void report(session *all, const any_rule *rule, const test_file *test)
{
    if (!test->text.length) {
        text_writer errors = {.file = stderr}, *out = *all->folder ? &all->out : &errors;
        writer_format(out, "%s: no example was found, though there may be one\n", rule->name);
        writer_flush(&errors);
        writer_free(&errors);
        return;
    }
    all->found++;
    all->alone += !test->others.length;
    all->twins += test->has_twin;
    all->of_size[test->instances]++;
    if (*all->folder)
        save(all, rule, test);
    else
        writer_append(&all->out, &test->text);
}

static bool run_search(void *context, size_t task, const xp_worker *worker)
{
    session *all = context;
    search_options options = all->options;
    options.stack_size = worker->stack_size;
    found_model found = find_model(all->schema, &all->rules.items[task], options);
    test_file test = make_test_file(all->schema, &all->rules.items[task], &found);
    writer_free(&found.text);

    xp_acquire(&all->lock);
    all->results[task] = (result){test, true};
    for (; all->results[all->reported].is_ready; all->reported++) {
        report(all, &all->rules.items[all->reported], &all->results[all->reported].test);
        free_test_file(&all->results[all->reported].test);
        writer_flush(&all->out);
    }
    xp_unlock(&all->lock);
    return true;
}

static void write_summary(session *all)
{
    size_t median = 0;
    for (size_t passed = all->of_size[0]; passed * 2 < all->found;)
        passed += all->of_size[++median];
    writer_format(&all->out, "Examples for %zu of ", all->found);
    writer_count(&all->out, all->rules.count, "rule");
    if (all->found) {
        writer_format(&all->out, ": %zu with no other rule broken, %zu with a twin, a median of ",
                      all->alone, all->twins);
        writer_count(&all->out, median, "instance");
    }
    writer_text(&all->out, ".\n");
}

static int search_all(session *all, unsigned threads, bool are_named)
{
    if (!*all->folder && all->rules.count != 1) {
        print_failure(PROGRAM, "that names several rules; give a folder for them with -o");
        return FAILED;
    }
    all->results = calloc(all->rules.count + 1, sizeof *all->results);
    need_memory(all->results != NULL);
    xp_run_job(&(xp_job){.run = run_search,
                         .context = all,
                         .tasks = all->rules.count,
                         .workers = xp_worker_count(threads, all->rules.count),
                         .deep_stack = true});
    free(all->results);
    if (!are_named || all->rules.count > 1)
        write_summary(all);
    if (!flush_report(&all->out, PROGRAM) || all->has_failed)
        return FAILED;
    return are_named && all->found < all->rules.count ? SOME_NOT_FOUND : ALL_FOUND;
}

int example_main(int argc, char **argv, const xp_schema *schema)
{
    enum { SEED = 1, EFFORT, THREADS, FOLDER };
    let_writes_fail();
    session all = {.schema = schema,
                   .options = {.seed = strtoull(argv[SEED], NULL, 10),
                               .effort = (unsigned)strtoul(argv[EFFORT], NULL, 10)},
                   .folder = argv[FOLDER],
                   .is_forced = has_flag(argc - FOLDER, argv + FOLDER, "--force"),
                   .rules = all_rules(schema),
                   .out.file = stdout};
    char **words = operands_of(argc - FOLDER, argv + FOLDER);
    int status = FAILED;
    if (!*words || keep_named_rules(&all.rules, words, PROGRAM))
        status = search_all(&all, (unsigned)strtoul(argv[THREADS], NULL, 10), *words != NULL);
    free(all.rules.items);
    writer_free(&all.out);
    return status;
}
