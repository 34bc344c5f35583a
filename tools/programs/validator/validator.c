/* The validator program, from its command line to its exit status. */
#include "validator/validator.h"

#include "common/failure.h"
#include "common/program.h"
#include "common/windows.h"
#include "support/escape.h"
#include "validator/batch.h"
#include "validator/catalogue.h"
#include "validator/report/report.h"

static void print_schemas(const validator_setup *setup)
{
    text_writer out = {.file = stdout};
    const char *name = NULL;
    for (const xp_schema *const *schema = setup->schemas; *schema; schema++) {
        writer_format(&out, "  %s\n", xp_schema_name(*schema));
        for (size_t i = 0; (name = xp_schema_overlay(*schema, i)) != NULL; i++) {
            writer_text(&out, "    overlay ");
            write_terminal_text(&out, name);
            writer_text(&out, "\n");
        }
        for (size_t i = 0; (name = xp_rule_set_name(*schema, i)) != NULL; i++)
            writer_format(&out, "    rule set %s\n", name);
    }
    writer_flush(&out);
    writer_free(&out);
}

static void print_help(const validator_setup *setup)
{
    static const validator_option questions[] = {
        {"--list-rules", NULL,
         "list every rule with its description; for one\nschema with --use-schema"},
        {"--help", NULL, "show this help"},
        {"--version", NULL, "show the version and the schemas"},
        {NULL, NULL, NULL}};
    printf("Usage: %s [OPTION]... MODEL...\n\n"
           "Checks STEP physical files and XML against all that their schema demands.\n"
           "A MODEL is a file, plain, ZIP or gzip, or '-' for standard input.\n\nOptions:\n",
           setup->program);
    validator_print_options(stdout, validator_options);
    validator_print_options(stdout, setup->extension ? setup->extension->options : NULL);
    validator_print_options(stdout, questions);
    printf("\nExit status: 0 no errors, 1 errors found, 2 the job could not be done.\n\n"
           "Schemas:\n");
    print_schemas(setup);
}

static int fail_as_misused(const validator_setup *setup, const xp_error *error)
{
    print_failure(setup->program, error->message);
    if (error->status != XP_OUT_OF_MEMORY)
        (void)fprintf(stderr, "Usage: %s [OPTION]... MODEL...  (--help lists the options)\n",
                      setup->program);
    return VALIDATOR_FAILED;
}

static bool wants_report(const validator_settings *settings)
{
    return settings->models.count > 0 || settings->format != &text_format;
}

static int list_rules(const validator_settings *settings)
{
    if (wants_report(settings))
        return fail_as_misused(
            settings->setup,
            &(xp_error){XP_INVALID_ARGUMENT, "--list-rules writes text and checks no model"});
    return catalogue_print(settings) ? VALIDATOR_PASSED : VALIDATOR_FAILED;
}

static int start_extension(validator_settings *settings)
{
    const validator_extension *extension = settings->setup->extension;
    if (!extension)
        return VALIDATOR_CONTINUE;
    const char *name = NULL;
    xp_error error;
    for (size_t i = 0; extension->rule_set && (name = extension->rule_set(extension->context, i));
         i++)
        if (!settings_add_rule_set(settings, name, &error))
            return fail_as_misused(settings->setup, &error);
    return extension->start ? extension->start(extension->context, settings->schema,
                                               settings->rule_sets.items, wants_report(settings))
                            : VALIDATOR_CONTINUE;
}

/* Does what is asked for in place of validation, if anything is. */
static int answer_questions(validator_settings *settings)
{
    int status = VALIDATOR_PASSED;
    if (settings->help) {
        print_help(settings->setup);
    } else if (settings->version) {
        printf("%s " XP_VERSION "\n", settings->setup->program);
        print_schemas(settings->setup);
    } else if (settings->list_rules) {
        status = list_rules(settings);
    } else {
        status = start_extension(settings);
    }
    if (status == VALIDATOR_FAILED || (fflush(stdout) == 0 && !ferror(stdout)))
        return status;
    xp_error error;
    fail_to(&error, "write to standard output");
    print_failure(settings->setup->program, error.message);
    return VALIDATOR_FAILED;
}

static int validate(const validator_settings *settings)
{
    if (settings->models.count == 0)
        return fail_as_misused(settings->setup, &(xp_error){XP_INVALID_ARGUMENT, "no model given"});
    catalogue_check_ignored(settings);
    int status = VALIDATOR_FAILED;
    baseline known = {0};
    xp_error error;
    if (!settings->baseline || baseline_read(&known, settings->baseline, &error))
        status = batch_run(settings, &known);
    else
        print_failure(settings->baseline, error.message);
    baseline_free(&known);
    return status;
}

int validator_main(int argc, char **argv, const validator_setup *setup)
{
    let_writes_fail();
    adapt_to_windows(argc, argv);
    validator_settings settings;
    xp_error error = {XP_INVALID_ARGUMENT, "invalid option"};
    int status = settings_parse(&settings, argc, argv, setup, &error)
                     ? answer_questions(&settings)
                     : fail_as_misused(setup, &error);
    if (status == VALIDATOR_CONTINUE)
        status = validate(&settings);
    settings_free(&settings);
    return status;
}
