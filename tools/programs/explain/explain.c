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

/* The first instance whose UNIQUE key is this one string, as a GlobalId is. */
static const xp_instance *find_by_key(const xp_model *model, const char *text)
{
    const xp_instance *instance = NULL;
    for (size_t i = 0; (instance = xp_instance_at(model, i)) != NULL; i++) {
        xp_value key;
        if (xp_unique_key(instance, &key, 1) && xp_text_of(key) && strcmp(key.as.text, text) == 0)
            break;
    }
    return instance;
}

static bool names_a_rule(const xp_schema *schema, const char *pattern)
{
    const char *rule = NULL;
    for (size_t i = 0; (rule = xp_rule_name(schema, i)) != NULL && !rule_fits(pattern, rule);)
        i++;
    return rule != NULL;
}

/* `operands` are an instance and perhaps a rule, or a global rule alone. */
static bool find_subject(question *asked, char **operands, xp_error *error)
{
    const char *word = operands[0];
    const char *digits = word + (*word == '#');
    bool is_number = *digits && !digits[strspn(digits, "0123456789")];
    errno = 0;
    uint64_t name = is_number ? strtoull(digits, NULL, 10) : 0;
    asked->instance = is_number && !errno ? xp_find(asked->model, name) : NULL;
    /* A key may be all digits, but nobody writes a name with a zero before it. */
    bool may_be_key = is_number ? !asked->instance || (word[0] == '0' && word[1])
                                : operands[1] || !names_a_rule(xp_schema_of(asked->model), word);
    const xp_instance *keyed = may_be_key ? find_by_key(asked->model, word) : NULL;
    asked->instance = keyed ? keyed : asked->instance;
    asked->pattern = operands[asked->instance != NULL];
    if (!asked->instance && is_number)
        return fail_with(error, XP_INVALID_ARGUMENT, "there is no instance #%.100s", digits);
    if (!asked->instance && (operands[1] || digits > word || (*digits >= '0' && *digits <= '9')))
        return fail_with(error, XP_INVALID_ARGUMENT,
                         "'%.100s' is not an instance's name, such as 7 or #7, and no instance has "
                         "it as its GlobalId or other UNIQUE key",
                         word);
    return true;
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
    finding_look_up(&details, run->asked.model, finding, NULL);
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
