/* The program behind `expressc concepts`: reads the model, and reports each concept's census. */
#include "concepts/concepts.h"

#include <stdlib.h>

#include "common/failure.h"
#include "common/program.h"
#include "concepts/census.h"
#include "model/model.h"
#include "support/escape.h"
#include "support/json_writer.h"
#include "validator/input/input.h"
#include "validator/validator.h"

#define PROGRAM "expressc concepts"

enum { INSTANCES_SHOWN = 10, STACK_SIZE = 1 << 20 };

typedef struct listing {
    text_writer *out;
    json_writer *json;  /* NULL for text */
    concept_entry last; /* that the text has shown */
    size_t shown, idle, unchecked;
} listing;

static void put_instances(json_writer *json, const census *counted, bool used)
{
    json_open(json, used ? "true" : "false", '[');
    for (size_t i = 0; i < counted->instances.count; i++) {
        concept_verdict verdict = counted->verdicts[i];
        if (used ? verdict == CONCEPT_USED
                 : verdict == CONCEPT_PARTLY_USED || verdict == CONCEPT_UNUSED)
            json_put_count(json, NULL, xp_ref_at(counted->instances, i)->name);
    }
    json_close(json, ']');
}

static void put_concept(json_writer *json, const census *counted)
{
    json_open(json, NULL, '{');
    json_put_string(json, "root", counted->concept.root_uuid);
    json_put_string(json, "concept", counted->concept.uuid);
    json_put_string(json, "name", counted->concept.name);
    put_instances(json, counted, true);
    put_instances(json, counted, false);
    json_close(json, '}');
}

static void write_instances(text_writer *out, const census *counted, concept_verdict verdict)
{
    static const char *const labels[] = {"yes", "in part", "no", "undecided"};
    size_t count = counted->counts[verdict], shown = 0;
    if (!count)
        return;
    writer_format(out, "    %-9s", labels[verdict]);
    for (size_t i = 0; i < counted->instances.count && shown < INSTANCES_SHOWN; i++)
        if (counted->verdicts[i] == verdict) {
            writer_text(out, " #");
            writer_number(out, xp_ref_at(counted->instances, i)->name);
            shown++;
        }
    if (shown < count)
        writer_format(out, " and %zu more", count - shown);
    writer_text(out, "\n");
}

static void write_concept(listing *list, const census *counted)
{
    const concept_entry *concept = &counted->concept;
    size_t applicable = counted->instances.count - counted->counts[CONCEPT_ELSEWHERE];
    if (!applicable) {
        ++*(*concept->holds ? &list->idle : &list->unchecked);
        return;
    }
    if (!list->shown || strcmp(list->last.root_uuid, concept->root_uuid) != 0 ||
        strcmp(list->last.root_name, concept->root_name) != 0) {
        writer_text(list->out, list->shown ? "\n" : "");
        write_terminal_text(list->out, concept->root_name);
        writer_text(list->out, "\n");
    }
    list->last = *concept;
    list->shown++;
    writer_text(list->out, "  ");
    write_terminal_text(list->out, concept->name);
    writer_format(list->out, ": used by %zu of %zu\n", counted->counts[CONCEPT_USED], applicable);
    for (concept_verdict verdict = CONCEPT_USED; verdict < CONCEPT_ELSEWHERE; verdict++)
        write_instances(list->out, counted, verdict);
}

static void write_summary(const listing *list)
{
    writer_text(list->out, list->shown ? "\n" : "");
    writer_count(list->out, list->shown + list->idle + list->unchecked, "concept");
    writer_format(list->out, ": %zu with instances, %zu without", list->shown, list->idle);
    if (list->unchecked)
        writer_format(list->out, ", %zu not checked", list->unchecked);
}

/* False if memory runs out. */
static bool list_concepts(listing *list, const xp_model *model, char **fields)
{
    xp_eval eval;
    bool fine = xp_eval_init(&eval, model);
    xp_eval_use_stack(&eval, STACK_SIZE);
    for (; fine && *fields; fields += CONCEPT_ENTRY_FIELDS) {
        census counted = {.concept = {fields[0], fields[1], fields[2], fields[3], fields[4],
                                      fields[5], fields[6]}};
        fine = take_census(&eval, &counted);
        if (fine && list->json)
            put_concept(list->json, &counted);
        else if (fine)
            write_concept(list, &counted);
        free(counted.verdicts);
    }
    xp_eval_free(&eval);
    return fine;
}

static bool write_report(listing *list, const xp_model *model, char **fields)
{
    if (list->json) {
        json_open(list->json, NULL, '{');
        json_put_count(list->json, "format", 1);
        json_open_lines(list->json, "concepts", '[');
    }
    if (!list_concepts(list, model, fields))
        return false;
    if (list->json) {
        json_close(list->json, ']');
        json_close(list->json, '}');
    } else {
        write_summary(list);
    }
    writer_text(list->out, "\n");
    return true;
}

/* Nothing is validated here, so nothing else would tell of another schema or a file cut short. */
static void warn_of_faults(const xp_model *model)
{
    const xp_finding *first = NULL;
    for (size_t i = 0; i < model->findings.count; i++)
        if (!first || model->findings.items[i].line < first->line)
            first = &model->findings.items[i];
    if (!first)
        return;
    text_writer out = {.file = stderr};
    writer_text(&out, PROGRAM ": warning: 'expressc check' has findings for this model, such as: ");
    write_terminal_text(&out, first->message);
    writer_text(&out, "\n");
    writer_flush(&out);
    writer_free(&out);
}

int concepts_main(int argc, char **argv, const xp_schema *schema)
{
    let_writes_fail();
    char **operands = operands_of(argc, argv);
    text_writer out = {.file = stdout};
    json_writer json = {.out = &out, .compact = true};
    listing list = {.out = &out, .json = has_flag(argc, argv, "--json") ? &json : NULL};
    xp_error error;
    char member[ZIP_NAME_SIZE];
    xp_model *model = input_read(operands[0], &(xp_read_options){.schema = schema}, member, &error);
    if (model)
        warn_of_faults(model);
    bool done = model && (write_report(&list, model, operands + 1) || fail_for_memory(&error));
    if (!done)
        print_failure(operands[0], error.message);
    done = done && flush_report(&out, PROGRAM);
    writer_free(&out);
    xp_free(model);
    return done ? VALIDATOR_PASSED : VALIDATOR_FAILED;
}
