/* The program behind `expressc explain`: finds what is asked about, and frames the answer. */
#include "explain/explain.h"

#include <errno.h>
#include <stdlib.h>

#include "common/failure.h"
#include "common/program.h"
#include "explain/rules.h"
#include "support/escape.h"
#include "validator/input/input.h"
#include "validator/report/text_parts.h"
#include "validator/validator.h"

#define PROGRAM "expressc explain"

typedef struct session {
    pen p;
    const char *path;
    question asked;
    answer result;
    size_t other_findings, other_errors;
} session;

/* `operands` are an instance and perhaps a rule, or a global rule alone. */
static bool find_subject(question *asked, char **operands, xp_error *error)
{
    const char *digits = operands[0] + (operands[0][0] == '#');
    bool is_number = *digits && !digits[strspn(digits, "0123456789")];
    if (!is_number && (operands[1] || digits > operands[0] || (*digits >= '0' && *digits <= '9')))
        return fail_with(error, XP_INVALID_ARGUMENT,
                         "'%.100s' is not an instance's name, such as 7 or #7", operands[0]);
    asked->pattern = operands[is_number];
    if (!is_number)
        return true;
    errno = 0;
    uint64_t name = strtoull(digits, NULL, 10);
    asked->instance = errno ? NULL : xp_find(asked->model, name);
    return asked->instance ||
           fail_with(error, XP_INVALID_ARGUMENT, "there is no instance #%.100s", digits);
}

static void write_subject(const session *run)
{
    const xp_instance *instance = run->asked.instance;
    text_writer subject = {0};
    if (instance)
        write_instance(&subject, instance);
    else
        writer_text(&subject, "the model");
    pen_style(run->p, BOLD);
    write_terminal_text(run->p.out, shown_path(run->path));
    if (instance)
        writer_format(run->p.out, ":%lu", (unsigned long)instance->line);
    writer_text(run->p.out, ": ");
    pen_text(run->p, BOLD, writer_string(&subject));
    writer_text(run->p.out, "\n");
    writer_take_error(run->p.out, &subject);
    writer_free(&subject);
}

static void write_other_finding(void *context, const xp_finding *finding)
{
    session *run = context;
    if (finding->instance != run->asked.instance || finding->broken_rule ||
        !rule_fits(run->asked.pattern, finding_label(finding)))
        return;
    finding_details details;
    finding_look_up(&details, run->asked.model, finding);
    writer_text(run->p.out, run->other_findings++ ? "" : "\n");
    text_write_finding(run->p, run->path, &details);
    run->other_errors += finding->severity == XP_ERROR;
}

/* A bad value, an inverse's bounds or a UNIQUE rule have no tree, but belong to the picture. */
static bool show_other_findings(session *run, xp_error *error)
{
    if (!run->asked.instance || (run->asked.pattern && run->result.matched))
        return true;
    xp_validate_options options = {.on_finding = write_other_finding, .context = run};
    return xp_validate(run->asked.model, &options, NULL, error) == XP_OK;
}

static void write_summary(const session *run)
{
    const answer *result = &run->result;
    text_writer *out = run->p.out;
    writer_text(out, "\n");
    writer_count(out, result->matched, "verdict");
    writer_format(out, ": %llu FALSE, %llu UNKNOWN, %llu TRUE",
                  (unsigned long long)result->verdicts[XP_FALSE],
                  (unsigned long long)result->verdicts[XP_UNKNOWN],
                  (unsigned long long)result->verdicts[XP_TRUE]);
    if (result->undecided)
        writer_format(out, ", %llu undecided", (unsigned long long)result->undecided);
    writer_text(out, " (");
    text_write_schema(out, xp_schema_of(run->asked.model));
    writer_text(out, ")\n");
}

static int refuse_pattern(session *run)
{
    const char *kind = run->asked.instance ? "WHERE rule of the instance" : "global rule";
    const char *others = writer_string(&run->result.others);
    xp_error error;
    fail_with(&error, XP_INVALID_ARGUMENT, "no %s is named '%.100s'; %s", kind, run->asked.pattern,
              *others ? "these are:" : "there are none");
    print_failure(PROGRAM, error.message);
    (void)fputs(others, stderr);
    return VALIDATOR_FAILED;
}

static int explain_model(session *run, char **operands)
{
    xp_error error;
    bool done = find_subject(&run->asked, operands, &error);
    if (done)
        write_subject(run);
    done = done && show_rules(run->p, &run->asked, &run->result, &error) &&
           show_other_findings(run, &error);
    if (!done) {
        print_failure(run->path, error.message);
        return VALIDATOR_FAILED;
    }
    if (run->asked.pattern && !run->result.matched && !run->other_findings && !run->p.out->error)
        return refuse_pattern(run);
    write_summary(run);
    if (!flush_report(run->p.out, PROGRAM))
        return VALIDATOR_FAILED;
    return run->result.verdicts[XP_FALSE] || run->other_errors ? VALIDATOR_FOUND_ERRORS
                                                               : VALIDATOR_PASSED;
}

int explain_main(int argc, char **argv, const xp_schema *schema)
{
    let_writes_fail();
    char **operands = operands_of(argc, argv);
    text_writer out = {.file = stdout};
    const char **rule_sets = all_rule_sets(schema);
    xp_error error;
    fail_for_memory(&error);
    char member[ZIP_NAME_SIZE];
    xp_read_options options = {.schema = schema};
    xp_model *model = rule_sets ? input_read(operands[0], &options, member, &error) : NULL;
    session run = {
        .p = {&out, wants_colour(stdout)},
        .path = operands[0],
        .asked = {.model = model, .rule_sets = rule_sets, .all = has_flag(argc, argv, "--all")}};
    int status = VALIDATOR_FAILED;
    if (model)
        status = explain_model(&run, operands + 1);
    else
        print_failure(run.path, error.message);
    writer_free(&run.result.others);
    writer_free(&out);
    xp_free(model);
    free((void *)rule_sets);
    return status;
}
